//! Tiling: each letter is labelled with the letters that follow it, so that it stands for a factor
//! of fixed width (Geser, Hofbauer and Waldmann, "Sparse Tiling Through Overlap Closures for
//! Termination of String Rewriting"; here no tile is left out). Width 2 is root labelling.
//!
//! A rule whose tiled copies can all be removed goes by `split`, and the others stay untiled.

mod choice;
mod program;
#[cfg(test)]
mod tests;
mod tiled;
mod tiles;

use super::weights;
use super::words::Strings;
use crate::foundations::budget::{GiveUp, Search, attempt};
use crate::tasks::terminate::Prover;
use crate::tasks::terminate::problem::{Problem, TerminationProblem, require};
use crate::tasks::terminate::rule_removal::{self, removal};
use crate::tasks::terminate::technique::{Carry, Step, Yes};
use ampo_formats::Dialect;
use ampo_formats::certificate::termination::rule_removal::RuleRemoval;
use ampo_formats::certificate::termination::split::Split;
use ampo_formats::certificate::termination::{self, End, TerminationProof};
use ampo_formats::hash::{Map, Set};
use ampo_formats::question::Strategy;
use ampo_formats::rule::Rule;
use ampo_formats::term::{Symbol, Term};
use std::ops::Range;
use tiled::Tiled;
use tiles::Tiles;

/// The most letters of the tiled rules in a certificate, which takes about a microsecond for each to
/// write and to check. CPF 2 cannot share terms, and needs 120 bytes for a letter.
const CERTIFIED_LETTERS: usize = 6_000_000;
const CPF2_LETTERS: usize = 1_500_000;

/// The most that are handed to other techniques at level 0. In a `split`, each level doubles them.
const SEARCHED_LETTERS: usize = 10_000;

/// Removes the rules that lose weight in every context, by the narrowest tiles that remove any. It
/// tries each model whose number of tiles is among the `counts`.
pub fn remove_rules(
    prover: &mut Prover,
    problem: &TerminationProblem,
    counts: Range<usize>,
) -> Search<Step> {
    let (strings, budget) = (spelled(prover, problem)?, prover.budget);
    let letters =
        if prover.options.dialect == Dialect::Cpf2 { CPF2_LETTERS } else { CERTIFIED_LETTERS };
    let none = || GiveUp::Inapplicable("no weights of tiles remove a rule".into());
    let program::Weighed { tiles, weights, removes } =
        &choice::search(&strings, counts, letters, budget)?.ok_or_else(none)?;
    let terms = prover.terms_mut();
    let tiled = Tiled::new(terms, tiles, &problem.all_rules(), &strings, budget)?;
    let weights = tiled.symbols.iter().copied().zip(weights.iter().copied());
    let of: Map<Symbol, i64> = weights.clone().collect();
    let weight = |side: Term| -> i128 {
        let below = std::iter::successors(Some(side), |&t| terms.arguments(t).first().copied());
        below.filter_map(|term| terms.root(term)).map(|tile| i128::from(of[&tile])).sum()
    };
    let [rules, _] = tiled.divide(|_| true);
    let rules = removal(&rules, rules.iter().map(|rule| weight(rule.lhs) > weight(rule.rhs))).0;
    let mut steps = tiled.steps;
    steps.push(termination::Step::RuleRemoval(RuleRemoval {
        order: weights::order(weights),
        rules,
    }));
    Ok(split_off(problem, removes, TerminationProof { steps, end: End::NoRules }))
}

/// Hands on the tiled rules. It carries only YES.
pub fn tile(prover: &mut Prover, problem: &TerminationProblem, width: usize) -> Search<Step> {
    let (tiled, rest) = tiled_problem(prover, problem, width)?;
    Ok(Step::sound(vec![Problem::Termination(rest)], |mut proofs| {
        let mut proof = proofs.remove(0).termination();
        proof.steps.splice(..0, tiled.steps);
        Yes::Termination(proof)
    }))
}

/// Removes tiled rules by weights, and where these fail by `remove`, until some given rule has no
/// copy left. `remove` has to make its steps by `rule_removal::step`, which hold whichever rules are
/// strict.
pub fn split(
    prover: &mut Prover,
    problem: &TerminationProblem,
    width: usize,
    remove: impl Fn(&mut Prover, &TerminationProblem) -> Search<Step>,
) -> Search<Step> {
    let (tiled, mut rest) = tiled_problem(prover, problem, width)?;
    let (mut carries, mut removes) = (Vec::new(), vec![false; problem.all_rules().len()]);
    while !removes[..problem.rules.len()].iter().all(|&goes| goes) {
        let step = match attempt(weights::remove_rules(prover, &rest))? {
            Some(step) => step,
            None if removes.contains(&true) => break,
            None => remove(prover, &rest)?,
        };
        let unfit = || GiveUp::Inapplicable("the step is no removal of rules".into());
        let Step::Reduced(mut next, Carry { yes: Some(yes), .. }) = step else {
            return Err(unfit());
        };
        let Some(Problem::Termination(next)) = next.pop() else { return Err(unfit()) };
        carries.push(yes);
        rest = next;
        let left: Set<Rule> = rest.all_rules().into_iter().collect();
        let stay = tiled.groups.iter().filter(|(_, rules)| rules.iter().any(|r| left.contains(r)));
        removes.fill(true);
        stay.flat_map(|(origins, _)| origins).for_each(|&origin| removes[origin] = false);
    }
    require(!carries.is_empty(), "there are no strict rules")?;
    let end = Yes::Termination(TerminationProof { steps: Vec::new(), end: End::NoRules });
    let mut proof = carries.into_iter().rfold(end, |proof, carry| carry(vec![proof])).termination();
    proof.steps.splice(..0, tiled.steps);
    Ok(split_off(problem, &removes, proof))
}

fn tiled_problem(
    prover: &mut Prover,
    problem: &TerminationProblem,
    width: usize,
) -> Search<(Tiled, TerminationProblem)> {
    let (strings, budget) = (spelled(prover, problem)?, prover.budget);
    let tiles = Tiles::shift(strings.alphabet.len(), width)?;
    if tiles.size(&strings.rules, budget)? > CPF2_LETTERS.min(SEARCHED_LETTERS << prover.level) {
        return Err(GiveUp::Exhausted("the tiled rules are too long".into()));
    }
    let tiled = Tiled::new(prover.terms_mut(), &tiles, &problem.all_rules(), &strings, budget)?;
    let [rules, weak_rules] = tiled.divide(|origin| origin < strings.strict);
    Ok((tiled, TerminationProblem { weak_rules, ..problem.with_rules(rules) }))
}

fn spelled(prover: &Prover, problem: &TerminationProblem) -> Search<Strings> {
    require(problem.strategy == Strategy::Full, "tiling would drop the strategy")?;
    Strings::of(&prover.terms, problem, prover.budget)
}

/// The step for a `proof` that the rules which it `removes` terminate relative to the others.
fn split_off(problem: &TerminationProblem, removes: &[bool], proof: TerminationProof) -> Step {
    if removes[..problem.rules.len()].iter().all(|&goes| goes) {
        return Step::terminating(proof);
    }
    let removed = removal(&problem.all_rules(), removes.iter().map(|goes| !goes)).1;
    rule_removal::justified(problem, removes, |_| {
        termination::Step::Split(Split { removed, proof })
    })
}
