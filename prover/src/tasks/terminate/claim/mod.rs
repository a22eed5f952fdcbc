//! What weak rules and the strategy of the claim mean for a search, and for its proof of NO.

use super::Prover;
use super::problem::{TerminationProblem, require};
use super::reversal::{are_words, reversed};
use crate::foundations::budget::{GiveUp, Search};
use crate::foundations::flat::{self, Equation};
use crate::foundations::index::Indexed;
use crate::foundations::variable_condition::meets_variable_condition;
use crate::tasks::error::Error;
use crate::tasks::options::{Method, Options, TerminationStrategy};
use ampo_formats::Problem;
use ampo_formats::certificate::nontermination::relative::RelativeReversal;
use ampo_formats::certificate::nontermination::{End, NonterminationProof, Step};
use ampo_formats::hash::Set;
use ampo_formats::question::Strategy;
use ampo_formats::rule::Rule;
use ampo_formats::term::Terms;
use std::borrow::Cow;

/// The problem under the strategy of the options.
pub fn asked<'a>(problem: &'a Problem, options: &Options) -> Result<Cow<'a, Problem>, Error> {
    problem.require_rules()?;
    let problem = match options.strategy {
        None => Cow::Borrowed(problem),
        Some(strategy) => Cow::Owned(problem.clone().with_strategy(match strategy {
            TerminationStrategy::Full => Strategy::Full,
            TerminationStrategy::Innermost => Strategy::Innermost,
        })?),
    };
    problem.require_no_strategy_if_relative()?;
    Ok(problem)
}

/// The rules that the strategy can allow: no argument of their left side is reducible by `q`.
pub fn applicable(terms: &Terms, rules: &[Rule], q: Option<&Indexed>) -> Vec<Rule> {
    let Some(q) = q else { return rules.to_vec() };
    let allowed = |rule: &Rule| {
        let lhs = flat::import(terms, rule.lhs, &mut Vec::new());
        flat::arguments(&lhs).all(|argument| q.is_normal(argument))
    };
    rules.iter().copied().filter(allowed).collect()
}

impl Prover<'_> {
    /// Whether the claim has weak rules, even if the problem at hand has none left.
    pub(super) fn is_relative(&self) -> bool {
        !self.system.weak.is_empty()
    }

    /// For a technique whose proof of NO is no loop, or has other steps than rule removal and
    /// reversal. A relative claim has no words for that.
    pub(super) fn require_any_disproof(&self) -> Search<()> {
        require(!self.is_relative(), "only a loop refutes relative termination")
    }

    /// The rules that decide what a normal form is, if rewriting is innermost.
    pub(super) fn q(&self, problem: &TerminationProblem) -> Option<Indexed> {
        let is_innermost = problem.strategy == Strategy::Innermost;
        is_innermost.then(|| Indexed::of(&self.terms, &self.system.rules))
    }

    pub(super) fn meet_variable_condition(&self, rules: &[Rule]) -> bool {
        rules.iter().all(|&rule| meets_variable_condition(&self.terms, rule))
    }

    /// Whether a strict rule that the strategy allows violates it, which means NO.
    pub(super) fn violates_variable_condition(&self) -> Search<bool> {
        let mut rules = self.system.rules.clone();
        rules.retain(|&rule| !meets_variable_condition(&self.terms, rule));
        self.budget.spend(rules.iter().map(|rule| self.terms.size(rule.lhs)).sum())?;
        let q = (!rules.is_empty()).then(|| self.q(&TerminationProblem::of(self.system)));
        Ok(!applicable(&self.terms, &rules, q.flatten().as_ref()).is_empty())
    }

    /// A named order compares all rules, even those that are weak or that the strategy never allows.
    pub(super) fn require_method_applies(&self) -> Search<()> {
        let method = self.options.method;
        if method == Method::Auto || self.system.rules.is_empty() {
            return Ok(());
        }
        let is_first_order =
            matches!(method, Method::Mpo | Method::Lpo | Method::Rpo | Method::Kbo | Method::Wpo);
        require(is_first_order || !self.is_relative(), "it knows no relative rules.")?;
        let mut rules = self.system.all_rules();
        rules.retain(|&rule| !meets_variable_condition(&self.terms, rule));
        let why = "a left side is a variable, or a variable is only on the right, in:";
        require(rules.is_empty(), &format!("{why}{}", self.listing(&rules)))
    }

    /// A relative proof of NO has only reversals and then a loop, which marks its weak steps. A loop
    /// of fewer rules is one of all, and two reversals cancel.
    pub(super) fn disproof(&mut self, proof: NonterminationProof) -> Search<NonterminationProof> {
        if !self.is_relative() {
            return Ok(proof);
        }
        let inexpressible = || GiveUp::Inapplicable("CPF lacks this relative proof of NO.".into());
        let mut is_reversed = false;
        for step in &proof.steps {
            match step {
                Step::RuleRemoval(_) => {}
                Step::Reversal(_) | Step::RelativeReversal(_) => is_reversed = !is_reversed,
                _ => return Err(inexpressible()),
            }
        }
        let End::Loop(mut found) = proof.end else { return Err(inexpressible()) };
        let (system, terms) = (self.system, self.terms_mut());
        let mut lists = [system.rules.clone(), system.weak.clone()];
        if is_reversed {
            if !are_words(terms, &system.all_rules()) {
                return Err(inexpressible());
            }
            lists.iter_mut().flatten().for_each(|rule| *rule = rule.map(|t| reversed(terms, t)));
        }
        let [strict, weak] = lists;
        let variants: Set<Equation> = strict.iter().map(|&r| Equation::of(terms, r)).collect();
        let is_weak = |&at: &usize| !variants.contains(&Equation::of(terms, found.steps[at].rule));
        found.relative = (0..found.steps.len()).filter(is_weak).collect();
        let reversal = is_reversed.then(|| RelativeReversal { strict, weak }.into());
        Ok(NonterminationProof { steps: Vec::from_iter(reversal), end: End::Loop(found) })
    }
}

#[cfg(test)]
mod tests;
