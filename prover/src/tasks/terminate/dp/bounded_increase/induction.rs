//! The induction rule, and the use of its hypotheses.
//!
//! If a call rewrites to a term with another root, its first step is by a rule of its own root. That
//! gives a case for each such rule.

use super::calculus::{Calculus, Hypothesis, Implication, occurs};
use crate::foundations::substitution::arguments;
use ampo_formats::certificate::dp::constraint::Inference;
use ampo_formats::rule::Rule;
use ampo_formats::term::Term;

/// The most premises that are compared with those of one hypothesis.
const MAX_COMPARISONS: usize = 200;
/// Each nests in the certificate, and readers limit the nesting.
const MAX_QUANTIFIERS: usize = 32;

/// What the cases keep beside the call. A hypothesis asks for all of that again, so less may be more.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Keep {
    Nothing,
    /// The premises that compute the arguments of the call.
    Arguments,
    Premises,
    /// Also the hypotheses at hand, and so there are no new ones: a mere case distinction.
    Everything,
}

pub struct Induction {
    pub call: Rule,
    pub kept: Implication,
    pub cases: Vec<Case>,
}

pub struct Case {
    pub rule: Rule,
    /// The recursive calls that give hypotheses, each with the variables that it quantifies.
    pub calls: Vec<(Term, Vec<Term>)>,
    pub claim: Implication,
}

impl Calculus<'_> {
    /// Whether the call in a premise cannot already be its result.
    pub fn must_step(&self, Rule { lhs, rhs }: Rule) -> bool {
        match self.terms.root(rhs) {
            None => self.terms.arguments(lhs).contains(&rhs),
            root => root != self.terms.root(lhs),
        }
    }

    /// For each premise, whether the arguments of `call` depend on its result.
    pub fn feeding(&self, premises: &[Rule], call: Term) -> Vec<bool> {
        let (mut feeds, mut pending) = (vec![false; premises.len()], vec![call]);
        while let Some(user) = pending.pop() {
            for (premise, feeds) in premises.iter().zip(&mut feeds) {
                if !*feeds && self.share_variable(premise.rhs, user) {
                    *feeds = true;
                    pending.push(premise.lhs);
                }
            }
        }
        feeds
    }

    fn share_variable(&self, s: Term, t: Term) -> bool {
        self.terms.is_variable(s) && occurs(self.terms, s, t)
            || self.terms.arguments(s).iter().any(|&below| self.share_variable(below, t))
    }

    /// The arguments that are no variables, or that repeat one.
    fn unnamed(&self, call: Term) -> Vec<usize> {
        let all = self.terms.arguments(call);
        let is_named = |i: usize| self.terms.is_variable(all[i]) && !all[..i].contains(&all[i]);
        (0..all.len()).filter(|&i| !is_named(i)).collect()
    }

    pub fn induct(&mut self, of: &Implication, index: usize, keep: Keep) -> Option<Induction> {
        let mut kept = match keep {
            Keep::Everything => of.clone(),
            _ => Implication::new(of.premises.clone(), of.goal, of.variables),
        };
        let premise = kept.spend(self.terms, index);
        kept.premises.insert(0, premise);
        for argument in self.unnamed(premise.lhs) {
            self.name_argument(&mut kept, 0, argument);
        }
        let call = kept.premises.remove(0);
        match keep {
            Keep::Nothing => kept.premises.clear(),
            Keep::Arguments => {
                let mut feeds = self.feeding(&kept.premises, call.lhs).into_iter();
                kept.premises.retain(|_| feeds.next() == Some(true));
            }
            Keep::Premises | Keep::Everything => {}
        }
        let rules = self.definitions.at(self.terms, call.lhs).iter();
        let cases = rules.map(|&rule| self.case(&kept, call, rule, keep != Keep::Everything));
        let cases = cases.collect::<Option<_>>()?;
        Some(Induction { call, kept, cases })
    }

    fn case(&mut self, kept: &Implication, call: Rule, rule: Rule, recurs: bool) -> Option<Case> {
        let mut claim = kept.clone();
        let rule = self.renamed(rule, &mut claim.variables)?;
        claim.premises.insert(0, call);
        let (mut calls, mut hypotheses) = (Vec::new(), Vec::new());
        let recursive = recurs.then(|| self.definitions.recursive_calls(self.terms, rule));
        for inner in recursive.into_iter().flatten() {
            let mut general = self.terms.variables(claim.premises.iter().flat_map(|p| p.sides()));
            general.retain(|variable| !self.terms.arguments(call.lhs).contains(variable));
            if general.len() > MAX_QUANTIFIERS {
                return None;
            }
            let quantified: Vec<_> =
                general.iter().map(|_| self.fresh(&mut claim.variables)).collect();
            let mut by = self.parameters(call.lhs, inner);
            by.extend(general.iter().copied().zip(quantified.iter().copied()));
            let mut assumed = claim.clone();
            self.instantiate(&mut assumed, &by)?;
            let Implication { premises, goal, .. } = assumed;
            hypotheses.push(Hypothesis { quantified, premises, goal });
            calls.push((inner, general));
        }
        self.instantiate(&mut claim, &self.parameters(call.lhs, rule.lhs))?;
        claim.premises[0].lhs = rule.rhs;
        claim.hypotheses.extend(hypotheses);
        Some(Case { rule, calls, claim })
    }

    fn parameters(&self, call: Term, instance: Term) -> Vec<(Term, Term)> {
        arguments(self.terms, Rule::new(call, instance)).map(|pair| (pair.lhs, pair.rhs)).collect()
    }

    /// Turns each hypothesis into a fact, if an instance of its premises is known.
    pub fn use_hypotheses(&mut self, of: &mut Implication) -> Option<()> {
        for index in (0..of.hypotheses.len()).rev() {
            let (hypothesis, known) =
                (&of.hypotheses[index], [&of.premises[..], &of.spent].concat());
            let (mut by, mut left) = (Vec::new(), MAX_COMPARISONS);
            let holds = self.discharge(hypothesis, 0, &known, &mut by, &mut left);
            self.work += MAX_COMPARISONS - left;
            if holds {
                let hypothesis = of.hypotheses.remove(index);
                of.facts.push(self.substitute_sides(hypothesis.goal, &by)?);
                self.note(of, |claim| Inference::Instantiate(claim.hypothesis(&hypothesis), by));
            }
        }
        Some(())
    }

    /// Extends `by` so that the premises from `next` on become `known` ones.
    fn discharge(
        &self,
        hypothesis: &Hypothesis,
        next: usize,
        known: &[Rule],
        by: &mut Vec<(Term, Term)>,
        comparisons_left: &mut usize,
    ) -> bool {
        let (Some(wanted), before) = (hypothesis.premises.get(next), by.len()) else { return true };
        known.iter().any(|given| {
            by.truncate(before);
            *comparisons_left = comparisons_left.saturating_sub(1);
            *comparisons_left > 0
                && self.matches(&hypothesis.quantified, wanted.lhs, given.lhs, by)
                && self.matches(&hypothesis.quantified, wanted.rhs, given.rhs, by)
                && self.discharge(hypothesis, next + 1, known, by, comparisons_left)
        })
    }

    /// Only the `free` variables get values, and only such as are sure to be normal forms.
    fn matches(
        &self,
        free: &[Term],
        pattern: Term,
        term: Term,
        by: &mut Vec<(Term, Term)>,
    ) -> bool {
        let terms = &*self.terms;
        if let Some(&(_, value)) = by.iter().find(|binding| binding.0 == pattern) {
            value == term
        } else if free.contains(&pattern) {
            by.push((pattern, term));
            !self.definitions.has_call(terms, term)
        } else if terms.is_variable(pattern) || terms.root(pattern) != terms.root(term) {
            pattern == term
        } else {
            arguments(terms, Rule::new(pattern, term)).all(|p| self.matches(free, p.lhs, p.rhs, by))
        }
    }
}
