//! The schedule for terms with weak rules. The rows for terms take over once these are all gone.

use super::{CHEAP, GLANCE, RPO, TERMS, algebra};
use crate::engines::order::interpretation::Kind::{Linear, Mixed};
use crate::engines::order::{Family, Maxima};
use crate::foundations::budget::Search;
use crate::tasks::terminate::dp::{pairs, reduction_pair, relative_pairs};
use crate::tasks::terminate::loops::{Direction, relative};
use crate::tasks::terminate::problem::{DpProblem, TerminationProblem, require};
use crate::tasks::terminate::search::Row;
use crate::tasks::terminate::technique::Step;
use crate::tasks::terminate::technique::Technique::{Dp, Termination};
use crate::tasks::terminate::{Prover, rule_removal};
use std::sync::LazyLock;

pub static RELATIVE: LazyLock<Vec<Row>> = LazyLock::new(|| [TERMS, WITH_WEAK_RULES].concat());

macro_rules! removal {
    ($family:expr) => {
        Termination(|prover, problem| remove(prover, problem, $family))
    };
}

const WITH_WEAK_RULES: &[Row] = &[
    Row::always(GLANCE, Termination(|p, rules| relative::narrow(p, rules, Direction::Forward))),
    Row::always(GLANCE, Termination(|p, rules| relative::narrow(p, rules, Direction::Backward))),
    Row::always(CHEAP, removal!(RPO)),
    Row::always(CHEAP, removal!(algebra(Linear, 2, [1, 1, 3]))),
    Row::always(CHEAP, Dp(by_weighted_paths)),
    Row::race(4, Dp(by_weighted_paths)),
    Row::beside(4, Termination(relative_pairs::dependency_pairs)).then_all_others(),
    Row::race(16, removal!(algebra(Linear, 2, [1, 1, 3]))),
    Row::race(8, removal!(algebra(Linear, 1, [2, 3, 6]))),
    Row::race(16, removal!(algebra(Mixed, 1, [1, 2, 5]))),
    Row::race(8, removal!(algebra(Linear, 3, [1, 1, 2]))),
    Row::race(16, removal!(algebra(Linear, 2, [2, 2, 4]))),
    Row::race(16, removal!(algebra(Linear, 4, [1, 1, 2]))),
    Row::race(32, removal!(Family::KnuthBendix)),
    Row::race(24, Termination(|p, rules| relative::narrow(p, rules, Direction::Forward))),
    Row::race(32, Termination(|p, rules| relative::narrow(p, rules, Direction::Backward))),
    Row::beside(16, Termination(pairs::of_all_rules)).then_all_others(),
];

/// Without minimality, the weak rules have to be oriented even where no pair calls them. Only this
/// order puts `g(x)` of `g(x) ->= x` and `g(x) ->= g(s(x))` above all of an ascending `s(..s(x))`.
fn by_weighted_paths(prover: &mut Prover, problem: &DpProblem) -> Search<Step> {
    require(!problem.minimal, "chains are minimal")?;
    reduction_pair::remove_pairs(prover, problem, Family::WeightedPath(Maxima::Duplicating, 2))
}

/// Without weak rules, dependency pairs do better.
fn remove(prover: &mut Prover, problem: &TerminationProblem, family: Family) -> Search<Step> {
    require(!problem.weak_rules.is_empty(), "there are no relative rules")?;
    rule_removal::some(prover, problem, family)
}
