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
mod template;
#[cfg(test)]
mod tests;

use super::graph;
use crate::foundations::budget::{GiveUp, Search};
use crate::foundations::cost::Cost;
use crate::foundations::flat::Cell;
use crate::foundations::sat::{Bit, Model, Solver};
use crate::tasks::terminate::Prover;
use crate::tasks::terminate::problem::{DpProblem, Problem, require};
use crate::tasks::terminate::technique::{Step, Yes};
use ampo_formats::certificate::dp::bounded_increase::BoundedIncrease;
use ampo_formats::certificate::dp::{DpEnd, DpProof};
use ampo_formats::certificate::interpretation::{Carrier, Interpretation, Semiring};
use ampo_formats::certificate::order::Order;
use ampo_formats::rule::{Rule, sides};
use ampo_formats::term::{Symbol, Term, Terms};
use calculus::{Calculus, Claim};
use chains::{Chain, Writer};
use definitions::{Definitions, is_small};
use derivations::{Ending, Verdicts};
use encoding::Encoding;
use template::Shape::{self, Square, Unit, Wide};

/// Each path has a proof in the certificate.
const MAX_PATHS: usize = 100;
/// CeTA lists all sequences of pairs, before it looks which of them are paths.
const MAX_SEQUENCES: usize = 200_000;
/// Steps with subproblems above this one. Readers limit the nesting, and inductions add to it.
const MAX_NESTING: usize = 100;
/// The trees grow with the level up to this one.
const LAST_LEVEL: usize = 2;
/// The calculus, by the cells that it visits.
const CALCULUS: Cost = Cost::each(1);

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
    Attempt { neighbours: [1, 1], nodes: 150, shapes: &[Unit, Wide] },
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
    let successors = graph::of(prover, problem)?;
    for attempt in attempts {
        let edges = attempt.neighbours.iter().sum();
        let is_checkable = successors.len().saturating_pow(1 + edges as u32) <= MAX_SEQUENCES;
        let Some(paths) = chains::paths(successors, edges, MAX_PATHS).filter(|_| is_checkable)
        else {
            continue;
        };
        prover.budget.spend(Cost::one_per(8).of(prover.terms.count()))?;
        let mut terms = (*prover.terms).clone();
        let mut calculus = Calculus::new(&mut terms, &definitions);
        let chains = paths.iter().map(|path| {
            let path = path.iter().map(|&index| problem.pairs[index]).collect();
            explore(prover, &mut calculus, path, attempt)
        });
        let mut chains = chains.collect::<Search<Vec<Chain>>>()?;
        // Without a premise to reason about, the ordinary orders do as well.
        if chains.iter().all(|c| !c.derivations.refuted && c.derivations.inductions.is_empty()) {
            continue;
        }
        for &shape in attempt.shapes {
            let mut encoding =
                Encoding::new(&terms, &definitions, &problem.pairs, shape, prover.budget)?;
            if let Some(solution) = solve(prover, &mut encoding, &problem.pairs, &mut chains)? {
                let rule = write(prover, &definitions, &encoding, &chains, solution, attempt)?;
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

fn too_large() -> GiveUp {
    GiveUp::Inapplicable("a term is too large".into())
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

struct Solution {
    model: Model,
    strict: Vec<Rule>,
    bounded: Vec<Rule>,
}

fn solve(
    prover: &Prover,
    encoding: &mut Encoding,
    pairs: &[Rule],
    chains: &mut [Chain],
) -> Search<Option<Solution>> {
    let mut verdicts: Vec<(Rule, Verdicts)> = Vec::new();
    for Chain { path, middle, outright, derivations } in chains {
        let (plain, derived) = (encoding.ending(outright)?, encoding.derivations(derivations)?);
        verdicts
            .push((path[*middle], [0, 1, 2].map(|i| encoding.circuit.or(plain[i], derived[i]))));
    }
    let c = &mut encoding.circuit;
    let [weak, strict, bounded] = [0, 1, 2].map(|claim| {
        let of = |pair| verdicts.iter().filter(move |v| v.0 == pair).map(|v| v.1[claim]);
        pairs.iter().map(|&pair| c.all(of(pair))).collect::<Vec<Bit>>()
    });
    for required in [c.all(weak), c.any(strict.clone()), c.any(bounded.clone())] {
        c.require(required);
    }
    let mut solver = Solver::new(c, prover.budget);
    let Some(mut model) = solver.solve(&[])? else { return Ok(None) };
    let (wishes, mut met) = ([&strict[..], &bounded].concat(), Vec::new());
    for &wish in &wishes {
        met = wishes.iter().copied().filter(|&bit| model.holds(bit)).collect();
        if !model.holds(wish) {
            model = solver.solve_briefly(&[&met[..], &[wish]].concat())?.unwrap_or(model);
        }
    }
    met.extend(wishes.last().filter(|&&wish| model.holds(wish)));
    let model = solver.tidy(&met, model);
    let [strict, bounded] = [strict, bounded].map(|bits| {
        pairs.iter().zip(bits).filter(|&(_, bit)| model.holds(bit)).map(|(&pair, _)| pair).collect()
    });
    Ok(Some(Solution { model, strict, bounded }))
}

/// The rule of the certificate, still without the proofs of its subproblems.
fn write(
    prover: &mut Prover,
    definitions: &Definitions,
    encoding: &Encoding,
    chains: &[Chain],
    Solution { model, strict, bounded }: Solution,
    &Attempt { neighbours: [before, after], .. }: &Attempt,
) -> Search<BoundedIncrease> {
    let terms: &mut Terms = prover.terms_mut();
    let bound = terms.fresh_name("bound");
    let symbol = terms.symbol(bound, 0);
    let above = Claim::Bounded(terms.apply(symbol, &[]));
    let calculus = Calculus::new(terms, definitions);
    let (mut writer, mut conditions) =
        (Writer { calculus, model: &model, floors: Vec::new() }, Vec::new());
    for chain in chains {
        let pair = &chain.path[before];
        let decrease = if strict.contains(pair) { Claim::Strict } else { Claim::Weak };
        for claim in [Some(decrease), bounded.contains(pair).then_some(above)].into_iter().flatten()
        {
            conditions.push(writer.condition(chain, claim).ok_or_else(too_large)?);
        }
    }
    let floor = writer.floors.iter().map(|&lhs| encoding.floor(lhs, &model)).min().unwrap_or(0);
    let mut entries = encoding.decode(&model);
    entries.push((symbol, template::integer(floor)));
    let (semiring, carrier) = (Semiring::Integers, Carrier::Numbers { degree: 2 });
    let order = Order::Interpretation(Interpretation { semiring, carrier, entries });
    let proofs = Vec::new();
    Ok(BoundedIncrease { order, strict, bounded, bound, before, after, conditions, proofs })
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
