//! The schedule for string rewriting, with or without weak rules.
//!
//! Dependency pairs look at one end of a word, and at single letters. So several searches with
//! pairs race: on the rules, on their reversal, and on the tilings of both.

use super::{CHEAP, RPO, SUMS, UNLIMITED, algebra};
use crate::engines::order::Family;
use crate::engines::order::interpretation::Kind::{Arctic, Linear};
use crate::engines::order::word_matrices::Numbers::{self, Natural};
use crate::foundations::budget::Search;
use crate::tasks::terminate::dp::{graph, pairs, reduction_pair, subterm};
use crate::tasks::terminate::problem::TerminationProblem;
use crate::tasks::terminate::search::Row;
use crate::tasks::terminate::strings::matrices::{self, Kinds};
use crate::tasks::terminate::strings::{bounds, derivation_patterns, loops, tiling, weights};
use crate::tasks::terminate::technique::Technique::{Dp, Termination};
use crate::tasks::terminate::technique::{self, Step};
use crate::tasks::terminate::{Prover, reversal, rule_removal};

/// The ticks for a first look for loops, and for a search that seldom needs more.
const CLOSURE_GLANCE: u64 = 20_000;
const BRIEF: u64 = 50_000;
/// The ticks for the weights of up to `FEW_TILES`, which settle most large systems.
const WEIGHING: u64 = 6_000_000;
const FEW_TILES: usize = 260;
const MANY_TILES: usize = 751;
/// The effort for match bounds in a race, as a multiple of that of the first try.
const LARGE_AUTOMATA: u64 = 30;

const MATRICES: Family = algebra(Linear, 2, [1, 1, 3]);
const ARCTIC: Kinds =
    &[(Numbers::Arctic, 3), (Numbers::Arctic, 4), (Numbers::Arctic, 4), (Numbers::Arctic, 5)];
const NATURAL: Kinds = &[(Natural, 3), (Natural, 4), (Natural, 5), (Natural, 6)];

/// Rule removal with a family of orders.
macro_rules! removal {
    ($family:expr) => {
        Termination(|prover, problem| rule_removal::some(prover, problem, $family))
    };
}

pub const STRINGS: &[Row] = &[
    Row::always(UNLIMITED, Termination(rule_removal::no_rules)),
    Row::once(CLOSURE_GLANCE, Termination(loops::by_closures)),
    Row::always(CHEAP, Termination(weights::remove_rules)),
    Row::once(BRIEF, Termination(|p, rules| rule_removal::all(p, rules, RPO))),
    Row::always(CHEAP, Termination(|p, rules| bounds::prove(p, rules, 1))),
    Row::always(WEIGHING, Termination(|p, rules| tiling::remove_rules(p, rules, 0..FEW_TILES))),
    Row::race(4, Termination(pairs::of_all_rules)).then_only(PAIRS),
    Row::race(4, Termination(reversal::reverse)).then_only(PAIRS),
    Row::race(8, Termination(loops::from_periodic_words)),
    Row::race(8, Termination(|p, rules| bounds::prove(p, rules, LARGE_AUTOMATA))),
    Row::race(8, Termination(|p, rules| tiling::tile(p, rules, 2))).then_only(WEIGHED_PAIRS),
    Row::race(8, Termination(reversal::reverse)).then_only(TILED),
    Row::race(16, Termination(|p, rules| tiling::tile(p, rules, 3))).then_only(WEIGHED_PAIRS),
    Row::race(16, Termination(|p, rules| tiling::split(p, rules, 2, by_matrices))),
    Row::race(16, removal!(algebra(Arctic, 3, [1, 1, 3]))),
    Row::race(16, Termination(|p, rules| matrices::remove_rules(p, rules, NATURAL))),
    Row::race(16, Termination(loops::by_closures)),
    Row::race(32, Termination(by_matrices)),
    Row::race(32, removal!(algebra(Arctic, 4, [1, 1, 2]))),
    Row::race(32, Termination(|p, rules| tiling::remove_rules(p, rules, FEW_TILES..MANY_TILES))),
    Row::race(64, Termination(loops::from_random_words)),
    Row::race(64, Termination(derivation_patterns::find)),
    Row::race(16, Termination(technique::unchanged)).then_only(super::TERMS),
    Row::race(16, removal!(algebra(Arctic, 5, [1, 1, 2]))).joining_at(1),
];

const PAIRS: &[Row] = &[
    Row::always(UNLIMITED, Termination(pairs::of_all_rules)),
    Row::always(UNLIMITED, Dp(graph::split)),
    Row::always(UNLIMITED, Dp(subterm::project)),
    Row::always(CHEAP, Dp(weights::remove_pairs)),
    Row::always(CHEAP, order!(SUMS)),
    Row::race(4, Dp(|p, pairs| matrices::remove_pairs(p, pairs, ARCTIC))),
    Row::race(8, Dp(|p, pairs| matrices::remove_pairs(p, pairs, NATURAL))),
    Row::race(16, order!(algebra(Arctic, 2, [1, 1, 3]))),
    Row::race(16, order!(algebra(Arctic, 3, [1, 1, 2]))),
    Row::race(16, order!(algebra(Arctic, 5, [1, 1, 2]))),
    Row::race(16, order!(algebra(Arctic, 4, [1, 1, 3]))).joining_at(1),
];

const TILED: &[Row] = &[
    Row::race(1, Termination(|p, rules| tiling::tile(p, rules, 2))).then_only(WEIGHED_PAIRS),
    Row::race(2, Termination(|p, rules| tiling::tile(p, rules, 3))).then_only(WEIGHED_PAIRS),
];

const WEIGHED_PAIRS: &[Row] = &[
    Row::always(UNLIMITED, Termination(pairs::of_all_rules)),
    Row::always(UNLIMITED, Dp(graph::split)),
    Row::always(UNLIMITED, Dp(weights::remove_pairs)),
];

fn by_matrices(prover: &mut Prover, problem: &TerminationProblem) -> Search<Step> {
    rule_removal::some(prover, problem, MATRICES)
}
