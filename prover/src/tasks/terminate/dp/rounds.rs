//! Rounds of transformations, each of which treats every pair once, or only what one pair has become.

use super::graph;
use super::transform::{Chosen, forward_instantiation, instantiation, narrowing, rewriting};
use crate::foundations::budget::{GiveUp, Search};
use crate::foundations::graph::components;
use crate::tasks::terminate::Prover;
use crate::tasks::terminate::problem::DpProblem;
use crate::tasks::terminate::technique::Step;
use ampo_formats::certificate::dp::Processor;
use ampo_formats::rule::Rule;

/// Changes the pairs of a problem, and says how.
type Round = fn(&mut Prover, &mut DpProblem, Chosen) -> Search<Vec<Processor>>;

const CYCLE: &[Round] =
    &[rewriting, instantiation, forward_instantiation, narrowing, rewriting, rewriting];

/// Each cycle can multiply the pairs, and most proofs need one or two.
const CYCLES_PER_LEVEL: usize = 4;

/// The cycles on a single pair. Each level adds one.
const CYCLES_FOR_A_PAIR: usize = 2;
/// The most pairs that one pair may become on the way to a smaller component.
const MAX_DESCENDANTS: usize = 12;

/// The next round that changes the pairs.
pub fn specialise(prover: &mut Prover, problem: &DpProblem) -> Search<Step> {
    problem.require_standard()?;
    let mut rest = problem.with_pairs(problem.pairs.clone());
    let rounds = CYCLE.iter().cycle().take(CYCLE.len() * CYCLES_PER_LEVEL * (1 + prover.level));
    // A whole cycle that changes nothing would change nothing the next time either.
    for round in rounds.skip(rest.history.transformation_rounds).take(CYCLE.len()) {
        let processors = round(prover, &mut rest, &problem.pairs)?;
        rest.history.transformation_rounds += 1;
        if !processors.is_empty() {
            return Ok(Step::processors(rest, processors));
        }
    }
    Err(GiveUp::Exhausted("no transformation is left".into()))
}

/// Transforms one pair, and then what it becomes, until every component of the graph has fewer pairs
/// than the problem had. Attempts that do not get there are undone (Giesl, Thiemann, Schneider-Kamp
/// and Falke call such transformations safe).
pub fn shrink(prover: &mut Prover, problem: &DpProblem) -> Search<Step> {
    problem.require_standard()?;
    for &pair in &problem.pairs {
        let is_new = |other: &Rule| *other == pair || !problem.pairs.contains(other);
        let (mut rest, mut chosen) = (problem.with_pairs(problem.pairs.clone()), vec![pair]);
        let mut processors = Vec::new();
        for round in CYCLE.iter().cycle().take(CYCLE.len() * (CYCLES_FOR_A_PAIR + prover.level)) {
            let steps = round(prover, &mut rest, &chosen)?;
            if steps.is_empty() {
                continue;
            }
            processors.extend(steps);
            let changed = rest.with_pairs(rest.pairs.clone());
            let successors = graph::of(prover, &changed)?;
            let mut parts = components(successors);
            parts.retain(|part| graph::is_cyclic(successors, part));
            if parts.iter().all(|part| part.len() < problem.pairs.len()) {
                return Ok(Step::processors(rest, processors));
            }
            chosen =
                parts.iter().flatten().map(|&index| rest.pairs[index]).filter(is_new).collect();
            if chosen.len() > MAX_DESCENDANTS {
                break;
            }
        }
    }
    Err(GiveUp::Exhausted("no transformation makes the component smaller".into()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tasks::terminate::dp::{innermost, pairs, subterm};
    use crate::tasks::terminate::search::Row;
    use crate::tasks::terminate::technique::Technique::{Dp, Termination};
    use crate::tasks::terminate::tests::steps;
    use crate::testing::term;

    const SHRINKING: &[Row] = &[
        Row::always(u64::MAX, Termination(pairs::dependency_pairs)),
        Row::always(u64::MAX, Dp(graph::split)),
        Row::always(u64::MAX, Dp(subterm::project)),
        Row::always(u64::MAX, Dp(innermost::switch)),
        Row::always(100_000, Dp(shrink)),
    ];

    #[test]
    fn a_pair_is_narrowed_until_it_leaves_its_cycle() {
        let text = "vars x\nf(a) -> f(g(b))\ng(x) -> h(x)\nh(b) -> c\nh(d) -> a";
        assert!(steps(text, &SHRINKING[..4]).is_err());
        assert!(steps(text, SHRINKING).is_ok());
        assert!(steps(&format!("{text}\nb -> d"), SHRINKING).is_err());
    }

    #[test]
    fn the_checker_confirms_what_shrinks() {
        let mut random = fastrand::Rng::with_seed(1);
        let symbols = [("g", 1), ("h", 2), ("s", 1), ("a", 0), ("b", 0)];
        let gained = (0..600).filter(|_| {
            let [a, b, c, d] = [1, 2, 2, 1].map(|depth| term(&mut random, &symbols, depth));
            let text = format!("vars x y\nf(s(x), y, {a}) -> f(g({b}), {d}, y)\ng(h(x, y)) -> {c}");
            steps(&text, SHRINKING).is_ok() && steps(&text, &SHRINKING[..4]).is_err()
        });
        assert!(gained.count() >= 2);
    }
}
