//! Which files a batch runs on.

use super::cannot;
use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

/// Files that lie beside problems. Any other file gets a row, if only to say it is unreadable.
const NOT_PROBLEMS: [&str; 8] = ["csv", "html", "json", "jsonl", "log", "md", "pdf", "tsv"];
const NOTICES: [&str; 3] = ["COPYING", "LICENSE", "README"];

/// The files in the order given, with each directory in sorted order, and none twice.
/// What the batch itself reads or writes is its `own`, and no problem.
pub fn find<'a>(
    paths: &[PathBuf],
    own: impl Iterator<Item = &'a PathBuf>,
) -> Result<Vec<PathBuf>, String> {
    let mut walk = Walk { found: Vec::new(), seen: own.map(|path| identity(path)).collect() };
    for path in paths {
        let kind = fs::metadata(path).map_err(|error| cannot("read", path, error))?;
        if !kind.is_file() && !kind.is_dir() {
            return Err(format!("{} is neither a file nor a directory", path.display()));
        }
        walk.visit(path)?;
    }
    if walk.found.is_empty() {
        return Err("there are no problem files in the given paths".into());
    }
    Ok(walk.found)
}

/// Equal for all names of one file.
pub fn identity(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.into())
}

struct Walk {
    found: Vec<PathBuf>,
    /// Canonical paths, which also ends cycles of links.
    seen: HashSet<PathBuf>,
}

impl Walk {
    fn visit(&mut self, path: &Path) -> Result<(), String> {
        if !self.seen.insert(identity(path)) {
            return Ok(());
        }
        if !path.is_dir() {
            self.found.push(path.into());
            return Ok(());
        }
        let entries = fs::read_dir(path).and_then(|list| list.map(|e| Ok(e?.path())).collect());
        let mut entries: Vec<PathBuf> = entries.map_err(|error| cannot("read", path, error))?;
        entries.sort();
        entries.iter().filter(|entry| !is_skipped(entry)).try_for_each(|entry| self.visit(entry))
    }
}

fn is_skipped(path: &Path) -> bool {
    let [name, stem, extension] = [path.file_name(), path.file_stem(), path.extension()]
        .map(|part| part.unwrap_or_default().to_string_lossy());
    let beside = NOT_PROBLEMS.contains(&&*extension.to_lowercase()) || NOTICES.contains(&&*stem);
    // Reading a pipe could block for ever. A dangling link stays, and is reported in its row.
    let special = path.exists() && !path.is_file();
    name.starts_with('.') || !path.is_dir() && (beside || special || name.ends_with('~'))
}
