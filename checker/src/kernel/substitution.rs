//! Substitution and renaming.

use super::{Kernel, Scratch};
use crate::refusal::Checked;
use ampo_formats::hash::Map;
use ampo_formats::rule::Rule;
use ampo_formats::term::Term;

/// From variables to terms.
pub type Substitution = Map<Term, Term>;

/// A term larger than this may be a DAG with exponentially many paths, so its parts are memoised.
pub(super) const SMALL: usize = 48;

impl Kernel {
    pub fn substitute(&mut self, term: Term, substitution: &Substitution) -> Checked<Term> {
        let mut known: Map<Term, Term> = Map::default();
        let Scratch { pending, done, .. } = &mut self.scratch;
        pending.clear();
        done.clear();
        pending.push((term, false));
        while let Some((term, arguments_done)) = pending.pop() {
            self.budget.tick(&self.terms)?;
            let (terms, large) = (&mut self.terms, |size| size > SMALL);
            if arguments_done {
                let first = done.len() - terms.arguments(term).len();
                let image = terms.with_arguments(term, &done[first..]);
                done.truncate(first);
                done.push(image);
                if large(terms.size(term)) {
                    known.insert(term, image);
                }
            } else if terms.is_ground(term) {
                done.push(term);
            } else if terms.is_variable(term) {
                done.push(substitution.get(&term).copied().unwrap_or(term));
            } else if let Some(&image) = known.get(&term) {
                done.push(image);
            } else {
                pending.push((term, true));
                pending.extend(terms.arguments(term).iter().rev().map(|&below| (below, false)));
            }
        }
        Ok(done[0])
    }

    pub fn instantiate(&mut self, rule: Rule, substitution: &Substitution) -> Checked<Rule> {
        let lhs = self.substitute(rule.lhs, substitution)?;
        Ok(Rule::new(lhs, self.substitute(rule.rhs, substitution)?))
    }

    /// The same result for all rules that differ only in the names of their variables.
    pub fn variant(&mut self, rule: Rule) -> Checked<Rule> {
        self.spend(self.terms.size(rule.lhs).max(self.terms.size(rule.rhs)))?;
        let variables = self.terms.variables(rule.sides()).into_iter().enumerate();
        let renaming = variables.map(|(index, x)| (x, self.spare_variable(index))).collect();
        self.instantiate(rule, &renaming)
    }
}
