//! The files that are being read, from the problem to the innermost `include`.

use super::lexer::{Lexer, Word};
use crate::hash::Map;
use crate::source::{Source, load};
use crate::{Error, limit};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// Files that each include the next one twice would otherwise take exponential time.
const MAX_INCLUDES: usize = 10_000;

/// `include('path')` or `include('path', [names])`.
pub struct Include {
    path: Word,
    selection: Option<Vec<Word>>,
}

impl Include {
    /// Reads what stands between the parentheses.
    pub fn read(lexer: &mut Lexer) -> Result<Include, Error> {
        if lexer.peek()? != Some('\'') {
            return Err(lexer.0.expected("a path in single quotes"));
        }
        let (path, mut selection) = (lexer.word("a path")?, None);
        if lexer.eat(",")? && !lexer.eat("*")? {
            lexer.expect("[")?;
            let names: &mut Vec<Word> = selection.insert(Vec::new());
            while names.is_empty() || lexer.eat(",")? {
                names.push(lexer.word("the name of a formula")?);
            }
            lexer.expect("]")?;
        }
        Ok(Include { path, selection })
    }

    fn resolve(&self, from: &Source) -> Result<PathBuf, String> {
        let beside = Path::new(&from.name).parent().map(Path::to_owned).unwrap_or_default();
        let library = std::env::var_os("TPTP").filter(|root| !root.is_empty()).map(PathBuf::from);
        let unset = if library.is_none() { ", and $TPTP is not set" } else { "" };
        let places: Vec<PathBuf> =
            [beside].into_iter().chain(library).map(|root| root.join(&self.path.text)).collect();
        places.iter().find(|path| path.is_file()).cloned().ok_or_else(|| {
            let tried: Vec<String> = places.iter().map(|path| path.display().to_string()).collect();
            let (path, tried) = (&self.path.text, tried.join(" or "));
            format!("cannot find the included file `{path}`: there is no file {tried}{unset}")
        })
    }
}

pub struct File {
    pub source: Arc<Source>,
    /// Where the next statement starts.
    pub offset: usize,
    identity: Option<PathBuf>,
    /// The selected names, each with its place in the including file until it is found.
    selection: Option<Map<String, Option<usize>>>,
}

pub struct Files {
    pub open: Vec<File>,
    included: usize,
    /// The size of all files so far.
    bytes: u64,
}

impl Files {
    pub fn new(source: Arc<Source>) -> Files {
        let identity = Path::new(&source.name).canonicalize().ok();
        let bytes = source.text.len() as u64;
        let open = vec![File { source, offset: 0, identity, selection: None }];
        Files { open, included: 0, bytes }
    }

    pub fn enter(&mut self, from: &Source, include: Include) -> Result<(), Error> {
        let fail = |message: String| from.error(include.path.at, message);
        let path = include.resolve(from).map_err(fail)?;
        let name = path.display().to_string();
        let identity = path.canonicalize().map_err(|e| fail(format!("cannot read {name}: {e}")))?;
        if let Some(first) = self.open.iter().position(|f| f.identity.as_ref() == Some(&identity)) {
            let cycle: Vec<&str> = self.open[first..].iter().map(|f| &*f.source.name).collect();
            return Err(fail(format!("an include cycle: {} -> {name}", cycle.join(" -> "))));
        } else if self.included == MAX_INCLUDES {
            return Err(fail(format!("the problem has more than {MAX_INCLUDES} includes")));
        }
        self.included += 1;
        let (_, bytes) = load(&identity).map_err(|error| fail(error.to_string()))?;
        self.bytes += bytes.len() as u64;
        limit::PROBLEM.allows(self.bytes).map_err(|why| fail(format!("with this file, {why}")))?;
        let wanted = |names: Vec<Word>| names.into_iter().map(|n| (n.text, Some(n.at))).collect();
        self.open.push(File {
            source: Arc::new(Source::decode(&name, &bytes)?),
            offset: 0,
            identity: Some(identity),
            selection: include.selection.map(wanted),
        });
        Ok(())
    }

    /// Whether every `include` on the way to the present file lets this formula through.
    pub fn select(&mut self, name: &str) -> bool {
        let mut selections = self.open.iter_mut().rev().filter_map(|file| file.selection.as_mut());
        selections.all(|selection| selection.get_mut(name).map(Option::take).is_some())
    }

    /// Closes the present file, which must have had all that was selected from it.
    pub fn leave(&mut self) -> Result<(), Error> {
        let (Some(file), Some(parent)) = (self.open.pop(), self.open.last()) else { return Ok(()) };
        let missing = file.selection.iter().flatten().filter_map(|(name, at)| Some(((*at)?, name)));
        missing.min().map_or(Ok(()), |(at, name)| {
            Err(parent.source.error(at, format!("{} has no formula `{name}`", file.source.name)))
        })
    }
}
