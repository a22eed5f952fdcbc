//! Removes rules or dependency pairs over unary symbols, by matrices that a local search finds.

#[cfg(test)]
mod tests;

use super::words::Strings;
use crate::engines::order::interpretation::polynomial;
use crate::engines::order::word_matrices::{self, Function, Goal, MAX_LENGTH, Numbers, Solution};
use crate::foundations::budget::{GiveUp, Search};
use crate::tasks::terminate::Prover;
use crate::tasks::terminate::problem::{DpProblem, TerminationProblem, require};
use crate::tasks::terminate::rule_removal::{self, removal};
use crate::tasks::terminate::technique::Step;
use ampo_formats::certificate::dp::Processor;
use ampo_formats::certificate::dp::reduction_pair::ReductionPair;
use ampo_formats::certificate::interpretation::{Carrier, Interpretation, Semiring};
use ampo_formats::certificate::order::Order;

/// With more distinct suffixes than this, a walk is too slow to get anywhere.
const MAX_SUFFIXES: usize = 1500;

/// Walks never show that there are no matrices, so they stop after this many ticks at level 0. Each
/// level doubles them.
const EFFORT: u64 = 20_000_000;

/// The kinds of matrices that are tried in turn, each with its number of columns. The last column
/// holds the constants, except in monotone arctic matrices.
pub type Kinds<'a> = &'a [(Numbers, usize)];

pub fn remove_rules(
    prover: &mut Prover,
    problem: &TerminationProblem,
    kinds: Kinds,
) -> Search<Step> {
    let strings = Strings::of(&prover.terms, problem, prover.budget)?;
    let (order, strict) = search(prover, &strings, None, kinds)?;
    Ok(rule_removal::step(problem, order, &strict))
}

/// Only the usable rules are oriented.
pub fn remove_pairs(prover: &mut Prover, problem: &DpProblem, kinds: Kinds) -> Search<Step> {
    problem.require_standard()?;
    let (terms, budget, icap) = (&*prover.terms, prover.budget, &problem.icap);
    let usable = icap.select(&icap.usable_for(terms, &problem.pairs, budget)?);
    let strings = Strings::new(terms, &problem.pairs, &usable, budget)?;
    let (order, strict) = search(prover, &strings, Some(problem.pairs.len()), kinds)?;
    let (pairs, kept) = removal(&problem.pairs, strict);
    let step = ReductionPair { order, pairs, rules: None, usable: Some(usable) };
    Ok(Step::processors(problem.with_pairs(kept), vec![Processor::ReductionPair(step)]))
}

/// An order, and the rules that decrease strictly in it. If the first rules are `pairs`, one of those
/// does. Otherwise the order is monotone.
fn search(
    prover: &Prover,
    strings: &Strings,
    pairs: Option<usize>,
    kinds: Kinds,
) -> Search<(Order, Vec<bool>)> {
    let goal = goal(strings, pairs)?;
    let mut random = fastrand::Rng::with_seed(prover.budget.ticks() + prover.level as u64);
    let until = prover.budget.ticks() + (EFFORT << prover.level);
    while prover.budget.ticks() < until {
        for &(numbers, size) in kinds {
            if let Some(solution) =
                word_matrices::walk(&goal, numbers, size, &mut random, prover.budget)?
            {
                return Ok((order(strings, numbers, &solution), solution.strict));
            }
        }
    }
    Err(GiveUp::Exhausted("no walk found matrices".into()))
}

fn goal(strings: &Strings, pairs: Option<usize>) -> Search<Goal> {
    require(strings.strict > 0 && !strings.alphabet.is_empty(), "there is nothing to remove")?;
    let mut is_root = vec![true; strings.alphabet.len()];
    let sides = |index: usize| [&strings.rules[index].lhs[..], &strings.rules[index].rhs];
    let is_pair = |index| pairs.is_some_and(|pairs| index < pairs);
    for index in 0..strings.rules.len() {
        for side in sides(index) {
            require(side.len() <= MAX_LENGTH, "a word is too long for matrices")?;
            let inner = side.iter().skip(usize::from(is_pair(index)));
            inner.for_each(|&letter| is_root[letter as usize] = false);
        }
    }
    let is_marked = |side: &[u32]| side.first().is_some_and(|&letter| is_root[letter as usize]);
    let marked = (0..pairs.unwrap_or(0)).flat_map(sides).all(is_marked);
    require(marked, "the root of a pair occurs elsewhere too")?;
    let mut goal = Goal::new(is_root, pairs.is_none());
    for index in 0..strings.rules.len() {
        goal.require(sides(index), pairs.is_none() || is_pair(index));
    }
    require(goal.size() <= MAX_SUFFIXES, "the rules are too large for matrices")?;
    Ok(goal)
}

fn order(strings: &Strings, numbers: Numbers, solution: &Solution) -> Order {
    let (semiring, units) = match numbers {
        Numbers::Natural => (Semiring::Naturals, [Some(0), Some(1)]),
        Numbers::Arctic => (Semiring::Arctic { below_zero: false }, [None, Some(0)]),
    };
    let carrier = match solution.dimension {
        1 => Carrier::Numbers { degree: 1 },
        dimension => Carrier::Matrices { dimension, strict: 1 },
    };
    let function = |Function { matrix, constant }: &Function| {
        polynomial([(&[0][..], matrix.clone()), (&[], constant.clone())], solution.dimension, units)
    };
    let entries = strings.alphabet.iter().copied().zip(solution.letters.iter().map(function));
    Order::Interpretation(Interpretation { semiring, carrier, entries: entries.collect() })
}
