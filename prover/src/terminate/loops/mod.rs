//! Loops `t ->+ C[tσ]`, found by unfolding dependency pairs (Payet).
//!
//! A *pair* of terms `s` and `t` stands for a rewrite sequence from `s` to a term that contains `t`.
//! Narrowing `t`, or narrowing `s` with the reversed rules, gives the pair of a longer sequence.

mod replay;
mod semiunify;
mod system;
#[cfg(test)]
mod tests;
mod unfold;

use crate::budget::{Budget, Search};
use ampo_formats::certificate::nontermination::Loop;
use ampo_formats::rule::Rule;
use ampo_formats::term::Terms;
use system::System;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Backward,
}

/// A loop of the executable `rules` along `calls`, which are unmarked dependency pairs of them.
pub fn find(
    terms: &mut Terms,
    rules: &[Rule],
    calls: &[Rule],
    direction: Direction,
    budget: &Budget,
) -> Search<Loop> {
    let system = System::new(terms, rules, calls, direction, budget)?;
    let (start, steps) = unfold::search(&system, direction, budget)?;
    replay::replay(terms, rules, calls, &start, &steps, budget)
}
