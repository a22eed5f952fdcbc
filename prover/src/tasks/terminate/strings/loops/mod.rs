//! Loops `u ->+ x u y` of string rewriting, with or without weak rules.

mod closures;
mod cycles;
mod periodic;
mod replay;
mod system;
#[cfg(test)]
mod tests;

use super::words::Strings;
use crate::foundations::budget::{Budget, Search};
use crate::tasks::terminate::Prover;
use crate::tasks::terminate::problem::{TerminationProblem, require};
use crate::tasks::terminate::technique::Step;
use ampo_formats::certificate::nontermination::End;
use ampo_formats::question::Strategy;
use replay::{Derivation, replay};
use system::System;

/// Looks for a loop among the forward closures of the rules and of their mirror images.
pub fn by_closures(prover: &mut Prover, problem: &TerminationProblem) -> Search<Step> {
    find(prover, problem, closures::search)
}

/// Looks for a long loop from a left side that one of its ends continues periodically.
pub fn from_periodic_words(prover: &mut Prover, problem: &TerminationProblem) -> Search<Step> {
    find(prover, problem, periodic::search)
}

/// Looks for a cycle from random words, if all rules keep the length of a word.
pub fn from_random_words(prover: &mut Prover, problem: &TerminationProblem) -> Search<Step> {
    find(prover, problem, cycles::search)
}

fn find(
    prover: &mut Prover,
    problem: &TerminationProblem,
    search: fn(&[System; 2], usize, &Budget) -> Search<Derivation>,
) -> Search<Step> {
    require(problem.strategy == Strategy::Full, "rewriting is innermost")?;
    require(!problem.rules.is_empty(), "no rule is strict")?;
    let budget = prover.budget;
    let strings = Strings::of(&prover.terms, problem, budget)?;
    let systems = [System::new(&strings, false, budget)?, System::new(&strings, true, budget)?];
    let derivation = search(&systems, prover.level, budget)?;
    let found = replay(prover.terms_mut(), &problem.all_rules(), &strings, derivation, budget)?;
    Ok(Step::nonterminating(End::Loop(found)))
}
