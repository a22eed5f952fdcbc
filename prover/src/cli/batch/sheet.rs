//! Reading the tables that users write, and finding the problems that they name.

use super::cell;
use ampo_formats::source::{self, Source};
use std::path::{Path, PathBuf};

pub struct Sheet {
    source: Source,
    /// Where a name is looked up, in this order.
    bases: Vec<PathBuf>,
}

impl Sheet {
    /// `paths` are those of the command line.
    pub fn open(file: &Path, paths: &[PathBuf]) -> Result<Sheet, String> {
        let (name, bytes) = source::load_large(file).map_err(|error| error.to_string())?;
        let source = Source::decode(&name, &bytes).map_err(|error| error.to_string())?;
        let near = [file.parent().unwrap_or(file).into(), PathBuf::new()];
        let directories = paths.iter().filter(|path| path.is_dir()).cloned();
        Ok(Sheet { source, bases: near.into_iter().chain(directories).collect() })
    }

    /// The lines that are not blank, each with its offset.
    pub fn lines(&self) -> impl Iterator<Item = (usize, &str)> {
        let lines = self.source.text.split('\n').scan(0, |next, line| {
            let offset = std::mem::replace(next, *next + line.len() + 1);
            Some((offset, line))
        });
        lines.filter(|(_, line)| !line.trim().is_empty())
    }

    pub fn error(&self, offset: usize, message: impl Into<String>) -> String {
        self.source.error(offset, message).to_string()
    }

    /// The canonical path of the file that a cell names.
    pub fn locate(&self, name: &str) -> Option<PathBuf> {
        let name = cell::path(name);
        let places = self.bases.iter().map(|base| base.join(&name));
        places.filter(|place| place.is_file()).find_map(|place| place.canonicalize().ok())
    }
}
