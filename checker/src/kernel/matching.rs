//! Matching and unification.

use super::Kernel;
use super::substitution::{SMALL, Substitution};
use crate::refusal::Checked;
use ampo_formats::hash::Set;
use ampo_formats::rule::Rule;
use ampo_formats::term::Term;

impl Kernel {
    pub fn is_instance(&mut self, instance: Rule, of: Rule) -> Checked<bool> {
        self.matches(
            &[(of.lhs, instance.lhs), (of.rhs, instance.rhs)],
            &mut Substitution::default(),
        )
    }

    /// Whether one substitution takes each pattern to its term. If so, it is left in `matcher`.
    pub fn matches(&mut self, pairs: &[(Term, Term)], matcher: &mut Substitution) -> Checked<bool> {
        let (terms, pending, mut seen) = (&self.terms, &mut self.scratch.pairs, Set::default());
        matcher.clear();
        pending.clear();
        pending.extend(pairs);
        while let Some((pattern, term)) = pending.pop() {
            self.budget.tick(terms)?;
            let agree = if terms.is_ground(pattern) {
                pattern == term
            } else if terms.is_variable(pattern) {
                *matcher.entry(pattern).or_insert(term) == term
            } else {
                let below = terms.arguments(pattern);
                if terms.size(pattern) <= SMALL || below.len() == 1 || seen.insert((pattern, term))
                {
                    pending.extend(below.iter().zip(terms.arguments(term)).map(|(&p, &t)| (p, t)));
                }
                terms.root(pattern) == terms.root(term)
            };
            if !agree {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// A most general unifier. No variable that it binds occurs in its images.
    pub fn unify(&mut self, s: Term, t: Term) -> Checked<Option<Substitution>> {
        let (mut unifier, mut seen) = (Substitution::default(), Set::default());
        let mut pending = vec![(s, t)];
        while let Some(pair) = pending.pop() {
            self.tick()?;
            let [s, t] = [pair.0, pair.1].map(|term| unifier.get(&term).copied().unwrap_or(term));
            let terms = &self.terms;
            let (variable, term) = match (terms.root(s), terms.root(t)) {
                _ if s == t => continue,
                (_, None) => (t, s),
                (None, _) => (s, t),
                (f, g) if f != g => return Ok(None),
                _ => {
                    if terms.size(s).max(terms.size(t)) <= SMALL || seen.insert((s, t)) {
                        let below = terms.arguments(s).iter().zip(terms.arguments(t));
                        pending.extend(below.map(|(&s, &t)| (s, t)));
                    }
                    continue;
                }
            };
            let term = if unifier.is_empty() { term } else { self.substitute(term, &unifier)? };
            let mask = self.terms.variable_mask(variable);
            let may_occur = |kernel: &Kernel, term| kernel.terms.variable_mask(term) & mask != 0;
            if may_occur(self, term) {
                self.spend(self.terms.size(term))?;
                if self.terms.variables([term]).contains(&variable) {
                    return Ok(None);
                }
            }
            self.spend(unifier.len())?;
            for image in unifier.values_mut() {
                if may_occur(self, *image) {
                    *image = self.substitute(*image, &[(variable, term)].into_iter().collect())?;
                }
            }
            unifier.insert(variable, term);
        }
        Ok(Some(unifier))
    }
}
