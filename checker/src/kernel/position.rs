//! Positions in terms.

use super::{Kernel, within_limit};
use crate::refusal::{Checked, reject};
use ampo_formats::rule::Rule;
use ampo_formats::term::Term;

/// The most symbols in a term that is walked as a tree. Shared, it could have exponentially many.
const MAX_SIZE: usize = 1 << 22;

impl Kernel {
    /// Comes before every recursion over all positions of a term.
    pub fn may_walk(&self, term: Term) -> Checked {
        self.may_recurse(Rule::new(term, term))?;
        within_limit(self.terms.size(term) <= MAX_SIZE, "a term has too many positions")
    }

    /// The subterm at a position that the certificate gives.
    pub fn subterm_at(&self, term: Term, position: &[usize]) -> Checked<Term> {
        match self.terms.subterm_at(term, position) {
            Some(subterm) => Ok(subterm),
            None => reject!(NoSuchPosition, "{} has no such position", self.show().term(term)),
        }
    }

    /// Replaces the subterm at a position that `term` is known to have.
    pub fn replace_at(&mut self, term: Term, position: &[usize], by: Term) -> Term {
        self.terms.replace_at(term, position, by).expect("the position is that of a subterm")
    }
}
