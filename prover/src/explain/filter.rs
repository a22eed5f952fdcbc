//! Terms as an argument filter shows them to an order.

use ampo_formats::certificate::order::{ArgumentFilter, Filter};
use ampo_formats::hash::Map;
use ampo_formats::term::{Symbol, Term, Terms};

pub struct View<'a> {
    pub terms: &'a Terms,
    filters: Map<Symbol, &'a Filter>,
}

impl<'a> View<'a> {
    pub fn new(terms: &'a Terms, filter: &'a ArgumentFilter) -> View<'a> {
        View { terms, filters: filter.iter().map(|(symbol, how)| (*symbol, how)).collect() }
    }

    fn filter(&self, term: Term) -> Option<&Filter> {
        self.filters.get(&self.terms.root(term)?).copied()
    }

    /// The subterm that the root of `term` collapses to.
    pub fn top(&self, mut term: Term) -> Term {
        while let Some(&Filter::Collapse(index)) = self.filter(term) {
            term = self.terms.arguments(term)[index];
        }
        term
    }

    pub fn arguments(&self, term: Term) -> Vec<Term> {
        let all = self.terms.arguments(term);
        match self.filter(term) {
            Some(Filter::Keep(kept)) => kept.iter().map(|&index| self.top(all[index])).collect(),
            _ => all.iter().map(|&argument| self.top(argument)).collect(),
        }
    }
}
