//! A problem as read from a file.

use crate::notation::Notation;
use crate::read::{self, Format, Signature};
use crate::rule::Rule;
use crate::source::Source;
use crate::term::{Term, Terms};
use crate::{Error, digest};
use std::sync::Arc;

/// A list of rules or equations, with the notation that they were written in.
#[derive(Clone, Debug)]
pub struct Problem {
    #[doc(hidden)]
    pub terms: Terms,
    #[doc(hidden)]
    pub rules: Vec<Rule>,
    #[doc(hidden)]
    pub notation: Notation,
    pub(crate) signature: Signature,
    pub(crate) source: Arc<Source>,
    /// Where each rule starts in the source.
    pub(crate) offsets: Vec<usize>,
    /// The first rule that was written as an equation.
    pub(crate) first_equation: Option<usize>,
    /// Whether the file itself writes application as juxtaposition.
    pub(crate) juxtaposed: bool,
}

impl Problem {
    /// Reads a problem in any format, which is detected from the text.
    pub fn parse(text: &str) -> Result<Problem, Error> {
        Problem::read("<input>", text.as_bytes(), None)
    }

    /// Reads the bytes of a file. `name` appears in errors, and `format` overrides detection.
    pub fn read(name: &str, bytes: &[u8], format: Option<Format>) -> Result<Problem, Error> {
        read::problem(Source::decode(name, bytes)?, format)
    }

    /// The SHA-256 digest of the rules, in hexadecimal. Variable names, the order of the rules and
    /// the file format do not change it.
    pub fn digest(&self) -> String {
        digest::of_rules(&self.terms, &self.rules)
    }

    pub(crate) fn empty(source: Arc<Source>) -> Problem {
        Problem {
            terms: Terms::default(),
            rules: Vec::new(),
            notation: Notation::default(),
            signature: Signature::default(),
            source,
            offsets: Vec::new(),
            first_equation: None,
            juxtaposed: false,
        }
    }

    pub(crate) fn push(&mut self, rule: Rule, offset: usize) {
        self.rules.push(rule);
        self.offsets.push(offset);
    }

    /// Reads a term in the plain syntax with the problem's variables, whatever its format. An
    /// unknown name becomes a new symbol, at the end of `terms.symbols()`. `name` appears in errors.
    #[doc(hidden)]
    pub fn read_term(&mut self, name: &str, bytes: &[u8]) -> Result<Term, Error> {
        read::query::read(&Source::decode(name, bytes)?, self).map(|[term]| term)
    }

    /// Reads `s = t`, with each side as in `read_term`.
    #[doc(hidden)]
    pub fn read_equation(&mut self, name: &str, bytes: &[u8]) -> Result<Rule, Error> {
        read::query::read(&Source::decode(name, bytes)?, self).map(|[s, t]| Rule::new(s, t))
    }

    /// An error that points at the rule with this index.
    #[doc(hidden)]
    pub fn error_at(&self, rule: usize, message: impl Into<String>) -> Error {
        self.source.error(self.offsets[rule], message)
    }

    /// Fails on an equation: guessing its direction would change the problem.
    #[doc(hidden)]
    pub fn require_rules(&self) -> Result<(), Error> {
        let message = "this is an equation, but the task needs rules: write `->`";
        self.first_equation.map_or(Ok(()), |index| Err(self.error_at(index, message)))
    }
}
