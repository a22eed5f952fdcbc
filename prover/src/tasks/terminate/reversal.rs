//! String reversal: `f(g(x))` becomes `g(f(x))` (Zantema, "Termination of String Rewriting Proved
//! Automatically"). It keeps the answer, but the dependency pairs then look at the other end.
//!
//! A reversed step need not be innermost, so the strategy is dropped, and then only YES carries back.

use super::Prover;
use super::problem::{TerminationProblem, require};
use super::technique::Step;
use crate::foundations::budget::Search;
use ampo_formats::certificate::termination::reversal::Reversal;
use ampo_formats::certificate::{nontermination, termination};
use ampo_formats::hash::Set;
use ampo_formats::question::Strategy;
use ampo_formats::rule::{Rule, sides};
use ampo_formats::term::{Term, Terms};

pub fn reverse(prover: &mut Prover, problem: &TerminationProblem) -> Search<Step> {
    let rules = &problem.all_rules();
    require(are_words(&prover.terms, rules), "a symbol is not unary")?;
    prover.budget.spend(sides(rules).map(|side| prover.terms.size(side)).sum())?;
    let terms = prover.terms_mut();
    let result: Vec<Rule> = rules.iter().map(|rule| rule.map(|t| reversed(terms, t))).collect();
    let (strict, weak) = result.split_at(problem.rules.len());
    let differs = |old: &[Rule], new: &[Rule]| Set::from_iter(old) != Set::from_iter(new);
    let is_full = problem.strategy == Strategy::Full;
    let changes = differs(&problem.rules, strict) || differs(&problem.weak_rules, weak) || !is_full;
    require(changes, "the rules read the same backwards")?;
    let (weak_rules, strategy) = (weak.to_vec(), Strategy::Full);
    let rest = TerminationProblem { weak_rules, strategy, ..problem.with_rules(strict.to_vec()) };
    let step = Reversal { result };
    // A relative NO cannot remove rules before it reverses them.
    let is_expressible =
        !prover.is_relative() || are_words(&prover.terms, &prover.system.all_rules());
    let no = (is_full && is_expressible).then(|| nontermination::Step::Reversal(step.clone()));
    Ok(Step::rules(rest, Some(termination::Step::Reversal(step)), no))
}

pub fn are_words(terms: &Terms, rules: &[Rule]) -> bool {
    terms.signature(sides(rules)).iter().all(|&f| terms.arity(f) == 1)
}

pub fn reversed(terms: &mut Terms, mut word: Term) -> Term {
    let mut letters = Vec::new();
    while let Some(letter) = terms.root(word) {
        letters.push(letter);
        word = terms.arguments(word)[0];
    }
    letters.into_iter().fold(word, |rest, letter| terms.apply(letter, &[rest]))
}
