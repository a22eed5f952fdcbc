//! Loops `t ->+ C[tσ]`, found by unfolding dependency pairs (Payet, "Loop Detection in Term
//! Rewriting Using the Eliminating Unfoldings").
//!
//! A *pair* of terms `s` and `t` stands for a rewrite sequence from `s` to a term that contains `t`.
//! Narrowing `t`, or narrowing `s` with the reversed rules, gives the pair of a longer sequence.

mod innermost;
pub mod relative;
mod replay;
mod scope;
mod semiunify;
mod system;
#[cfg(test)]
mod tests;
mod unfold;

pub use replay::context_at;

use super::Prover;
use super::claim::applicable;
use super::dp::pairs::{calls, mark};
use super::problem::TerminationProblem;
use super::technique::Step;
use crate::foundations::budget::{Budget, Search};
use crate::foundations::flat::import;
use crate::foundations::index::Indexed;
use crate::foundations::unification::Unifier;
use crate::foundations::variable_condition::meets_variable_condition;
use ampo_formats::certificate::nontermination::{End, Loop};
use ampo_formats::hash::Set;
use ampo_formats::rule::Rule;
use ampo_formats::term::{Term, Terms};
use innermost::follows_strategy;
use replay::replay;
use semiunify::semiunify;
use system::System;
use unfold::Unfolding;

/// For each step of a loop, whose terms have been put into the table.
const REPLAY_TICKS: usize = 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Backward,
}

/// Looks for a loop along the open pairs, or along all if those belong to transformed rules.
/// Weak rules take part if they meet the variable condition.
pub fn unfold(
    prover: &mut Prover,
    problem: &TerminationProblem,
    direction: Direction,
) -> Search<Step> {
    let (budget, level, q) = (prover.budget, prover.level, prover.q(problem));
    let terms = prover.terms_mut();
    let mut rules = applicable(terms, &problem.all_rules(), q.as_ref());
    rules.retain(|&rule| meets_variable_condition(terms, rule));
    let (rules, strict) = (&rules, problem.rules.iter().copied().collect());
    let mut calls = calls(terms, rules);
    if let Some(open) = &problem.open_pairs {
        let mut is_open = |call: &Rule| open.contains(&call.map(|side| mark(terms, side)));
        let open_calls: Vec<Rule> = calls.iter().copied().filter(|call| is_open(call)).collect();
        if open_calls.len() == open.len() {
            calls = open_calls;
        }
    }
    let found =
        find(terms, rules, &calls, Wanted { strict, q: q.as_ref() }, direction, level, budget)?;
    Ok(Step::nonterminating(End::Loop(found)))
}

/// A loop counts if it has a step by a `strict` rule, and is innermost if there is a `q`.
struct Wanted<'a> {
    strict: Set<Rule>,
    q: Option<&'a Indexed>,
}

impl Wanted<'_> {
    fn is(&self, terms: &mut Terms, found: &Loop, budget: &Budget) -> Search<bool> {
        budget.spend(REPLAY_TICKS * found.steps.len())?;
        let is_strict = found.steps.iter().any(|step| self.strict.contains(&step.rule));
        Ok(is_strict && follows_strategy(terms, self.q, found, budget)?)
    }
}

/// A loop along `calls`, which are unmarked dependency pairs. The `rules` meet the variable condition.
fn find(
    terms: &mut Terms,
    rules: &[Rule],
    calls: &[Rule],
    wanted: Wanted,
    direction: Direction,
    level: usize,
    budget: &Budget,
) -> Search<Loop> {
    // Large systems may run out of time before the unfolding starts, so
    // calls that loop by themselves come first.
    for (number, call) in (rules.len()..).zip(calls) {
        budget.tick()?;
        if !have_clash(terms, call.lhs, call.rhs) {
            let mut variables = Vec::new();
            let [s, t] = call.sides().map(|side| import(terms, side, &mut variables));
            if let Some(pair) = semiunify(&s, &t, &mut Unifier::default(), budget)? {
                let found =
                    replay(terms, rules, calls, pair.lhs(), &[(Vec::new(), number)], budget)?;
                if wanted.is(terms, &found, budget)? {
                    return Ok(found);
                }
            }
        }
    }
    let system = System::new(terms, rules, calls, direction, budget)?;
    let mut search = Unfolding::new(&system, wanted.q, direction, level, budget);
    loop {
        let (start, steps) = search.next_loop()?;
        let found = replay(terms, rules, calls, &start, &steps, budget)?;
        if wanted.is(terms, &found, budget)? {
            return Ok(found);
        }
    }
}

fn have_clash(terms: &Terms, s: Term, t: Term) -> bool {
    let (Some(f), Some(g)) = (terms.root(s), terms.root(t)) else { return false };
    let mut below = terms.arguments(s).iter().zip(terms.arguments(t));
    f != g || s != t && below.any(|(&s, &t)| have_clash(terms, s, t))
}
