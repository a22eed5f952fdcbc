//! A set of tuples of terms, which is asked for those that match or unify.

use super::{Index, Kernel, Substitution};
use crate::refusal::Checked;
use ampo_formats::term::Term;

pub struct Patterns<const N: usize> {
    list: Vec<[Term; N]>,
    index: Index,
    matcher: Substitution,
}

impl<const N: usize> Patterns<N> {
    pub fn new() -> Self {
        Patterns { list: Vec::new(), index: Index::new(), matcher: Substitution::default() }
    }

    pub fn insert(&mut self, kernel: &Kernel, pattern: [Term; N]) -> Checked {
        self.list.push(pattern);
        self.index.insert(kernel, &pattern, self.list.len() - 1)
    }

    /// Whether one substitution takes a pattern to `terms`.
    pub fn generalise(&mut self, kernel: &mut Kernel, terms: [Term; N]) -> Checked<bool> {
        for &number in self.index.generalisations(kernel, &terms)? {
            let pairs: [_; N] = std::array::from_fn(|i| (self.list[number][i], terms[i]));
            if kernel.matches(&pairs, &mut self.matcher)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

impl Patterns<1> {
    /// A most general unifier for each pattern that has one with `term`. Nothing is renamed.
    pub fn unifiers(&mut self, kernel: &mut Kernel, term: Term) -> Checked<Vec<Substitution>> {
        let mut unifiers = Vec::new();
        for &number in self.index.unifiable(kernel, &[term])? {
            unifiers.extend(kernel.unify(term, self.list[number][0])?);
        }
        Ok(unifiers)
    }
}
