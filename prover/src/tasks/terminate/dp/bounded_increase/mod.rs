//! Bounded increase (Giesl, Thiemann, Swiderski and Schneider-Kamp, "Proving termination by bounded
//! increase", 2007), for loops whose counter runs up to a limit.
//!
//! The interpretation may be negative, as in `limit - counter`. If no pair increases in it, no chain
//! has both infinitely many pairs that decrease and infinitely many that are above a bound. A pair is
//! compared only in those instances that its neighbours in an innermost chain allow.

mod calculus;
mod chains;
mod definitions;
mod derivations;
mod encoding;
mod induction;
mod polynomial;
mod solution;
mod template;
#[cfg(test)]
mod tests;

use super::graph;
use crate::foundations::budget::{GiveUp, Search};
use crate::foundations::cost::Cost;
use crate::foundations::flat::Cell;
use crate::tasks::terminate::Prover;
use crate::tasks::terminate::problem::{DpProblem, Problem, require};
use crate::tasks::terminate::technique::{Step, Yes};
use ampo_formats::certificate::dp::bounded_increase::BoundedIncrease;
use ampo_formats::certificate::dp::{DpEnd, DpProof};
use ampo_formats::rule::{Rule, sides};
use ampo_formats::term::{Symbol, Term};
use calculus::Calculus;
use chains::{Chain, too_large};
use definitions::{Definitions, is_small};
use derivations::Ending;
use encoding::Encoding;
use solution::{solve, write};
use template::Shape::{self, Square, Unit, Wide};

/// Each path has a proof in the certificate.
const MAX_PATHS: usize = 100;
/// CeTA lists all sequences of pairs, before it looks which of them are paths.
const MAX_SEQUENCES: usize = 50_000;
/// Steps with subproblems above this one. Readers limit the nesting, and inductions add to it.
const MAX_NESTING: usize = 100;
/// The ticks for one shape of interpretation, so that a hard one does not hold up the others.
const SHAPE_TICKS: u64 = 500_000;
/// The trees and the ticks grow with the level up to this one.
const LAST_LEVEL: usize = 2;
/// The calculus, by the cells that it visits.
const CALCULUS: Cost = Cost::each(1);
/// The search works on a copy of the table of terms, so that its many terms do not stay there.
const COPY: Cost = Cost::one_per(8);

#[derive(Clone, Copy)]
pub struct Attempt {
    /// How many neighbours of a pair are assumed, `before` it and after it.
    neighbours: [usize; 2],
    /// The size of the tree of derivations for one path.
    nodes: usize,
    shapes: &'static [Shape],
}

/// For a loop that tests its guard, and then takes a step.
pub const QUICK: &[Attempt] = &[Attempt { neighbours: [1, 0], nodes: 40, shapes: &[Unit] }];

/// For guards that come after the step or are tested one after the other, and for harder arithmetic.
pub const THOROUGH: &[Attempt] = &[
    Attempt { neighbours: [0, 1], nodes: 40, shapes: &[Unit] },
    Attempt { neighbours: [1, 0], nodes: 400, shapes: &[Unit, Wide] },
    Attempt { neighbours: [2, 0], nodes: 150, shapes: &[Square, Unit] },
    Attempt { neighbours: [0, 1], nodes: 400, shapes: &[Wide] },
    Attempt { neighbours: [1, 0], nodes: 2000, shapes: &[Unit] },
    Attempt { neighbours: [1, 1], nodes: 150, shapes: &[Unit, Square, Wide] },
    Attempt { neighbours: [3, 0], nodes: 150, shapes: &[Unit] },
];

/// The step of the first attempt that succeeds.
pub fn remove_pairs(
    prover: &mut Prover,
    problem: &DpProblem,
    attempts: &[Attempt],
) -> Search<Step> {
    require(problem.icap.innermost.is_some() && problem.minimal, "chains are not innermost")?;
    problem.require_not_relative()?;
    require(problem.history.graph_steps < MAX_NESTING, "the proof would nest too deeply")?;
    let definitions = suitable(prover, problem)?;
    let (pairs, budget, successors) = (&problem.pairs, prover.budget, graph::of(prover, problem)?);
    let effort = SHAPE_TICKS << (2 * prover.level.min(LAST_LEVEL));
    for attempt in attempts {
        let edges = attempt.neighbours.iter().sum();
        let is_checkable = successors.len().saturating_pow(1 + edges as u32) <= MAX_SEQUENCES;
        let Some(paths) = chains::paths(successors, edges, MAX_PATHS).filter(|_| is_checkable)
        else {
            continue;
        };
        budget.spend(COPY.of(prover.terms.count()))?;
        let mut terms = (*prover.terms).clone();
        let mut calculus = Calculus::new(&mut terms, &definitions);
        let chains = paths.iter().map(|path| {
            let path = path.iter().map(|&index| pairs[index]).collect();
            explore(prover, &mut calculus, path, attempt)
        });
        let mut chains = chains.collect::<Search<Vec<Chain>>>()?;
        // Without a premise to reason about, the ordinary orders do as well.
        if chains.iter().all(|c| !c.derivations.refuted && c.derivations.inductions.is_empty()) {
            continue;
        }
        for &shape in attempt.shapes {
            let search = || {
                let mut encoding = Encoding::new(&terms, &definitions, pairs, shape, budget)?;
                Ok((solve(&mut encoding, pairs, &mut chains, budget)?, encoding))
            };
            if let Some((Some(solution), encoding)) = budget.within(effort, search)? {
                let rule =
                    write(prover, &definitions, &encoding, &chains, solution, attempt.neighbours)?;
                return Ok(step(problem, rule));
            }
        }
    }
    require(prover.level < LAST_LEVEL, "no interpretation shows a bounded increase")?;
    Err(GiveUp::Exhausted("no interpretation shows a bounded increase".into()))
}

/// The rules by their roots, if the pairs have calls and roots that may be interpreted freely.
fn suitable(prover: &Prover, problem: &DpProblem) -> Search<Definitions> {
    let (terms, DpProblem { pairs, icap, .. }) = (&*prover.terms, problem);
    require(pairs.iter().all(|&pair| is_small(terms, pair)), "a term is too large")?;
    prover.budget.spend(sides(pairs).chain(sides(&icap.rules)).map(|t| terms.size(t)).sum())?;
    let definitions = Definitions::new(terms, &icap.rules);
    require(pairs.iter().any(|pair| definitions.has_call(terms, pair.rhs)), "no pair has a call")?;
    let arguments = sides(pairs).flat_map(|side| terms.arguments(side)).copied();
    let signature = terms.signature(arguments.chain(sides(&icap.rules)));
    let in_strategy = |root: Symbol| {
        let mut left_sides = icap.innermost.iter().flat_map(|q| &q.equations).map(|e| e.lhs());
        left_sides.any(|lhs| lhs.iter().any(|cell| cell.head == Cell::constant(root).head))
    };
    let is_tuple = |root: Symbol| signature.binary_search(&root).is_err() && !in_strategy(root);
    let has_tuple_root = |side: Term| terms.root(side).is_some_and(is_tuple);
    require(sides(pairs).all(has_tuple_root), "the root of a pair occurs elsewhere")?;
    Ok(definitions)
}

fn explore(
    prover: &Prover,
    calculus: &mut Calculus,
    path: Vec<Rule>,
    attempt: &Attempt,
) -> Search<Chain> {
    let (middle, nodes) = (attempt.neighbours[0], attempt.nodes << prover.level.min(LAST_LEVEL));
    let (_, root) = chains::linked(calculus, &path, middle).ok_or_else(too_large)?;
    let derivations = derivations::explore(calculus, &root, nodes);
    prover.budget.spend(CALCULUS.of(std::mem::take(&mut calculus.work)))?;
    Ok(Chain { path, middle, outright: Ending::new(root.goal, None), derivations })
}

fn step(problem: &DpProblem, mut rule: BoundedIncrease) -> Step {
    let includes = |all: &[Rule], some: &[Rule]| some.iter().all(|pair| all.contains(pair));
    let removals = match (&rule.strict, &rule.bounded) {
        (strict, bounded) if includes(bounded, strict) => vec![strict],
        (strict, bounded) if includes(strict, bounded) => vec![bounded],
        (strict, bounded) => vec![strict, bounded],
    };
    let subproblems = removals.into_iter().map(|removed| {
        let kept = problem.pairs.iter().copied().filter(|pair| !removed.contains(pair));
        let mut rest = problem.with_pairs(kept.collect());
        rest.history.graph_steps += 1;
        Problem::Dp(rest)
    });
    Step::sound(subproblems.collect(), |proofs| {
        rule.proofs = proofs.into_iter().map(Yes::dp).collect();
        Yes::Dp(DpProof { steps: Vec::new(), end: DpEnd::BoundedIncrease(rule.into()) })
    })
}
