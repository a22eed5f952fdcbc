//! The estimated dependency graph. A pair can follow another if the cap of the first one's right
//! side unifies with its left side, and the same holds with the rules reversed (Giesl, Thiemann and
//! Schneider-Kamp, "Proving and Disproving Termination of Higher-Order Functions").

use crate::foundations::budget::{Budget, Search};
use crate::foundations::flat::Cell;
use crate::foundations::graph::components;
use crate::foundations::index::Indexed;
use crate::foundations::unification::Unifier;
use crate::tasks::terminate::Prover;
use crate::tasks::terminate::icap::{Capped, Icap};
use crate::tasks::terminate::problem::{DpProblem, Problem, require};
use crate::tasks::terminate::technique::{Step, Yes};
use ampo_formats::certificate::dp::{Component, DpEnd, DpProof};
use ampo_formats::hash::Map;
use ampo_formats::rule::Rule;
use ampo_formats::term::Terms;

/// Readers limit the nesting of graph steps.
const MAX_GRAPH_STEPS: usize = 150;

/// Splits a problem into the strongly connected components of its graph that have an edge.
pub fn split(prover: &mut Prover, problem: &DpProblem) -> Search<Step> {
    problem.require_weak_rules()?;
    if problem.pairs.is_empty() {
        return Ok(Step::finite(DpEnd::NoPairs));
    }
    let successors = of(prover, problem)?;
    let parts = components(successors);
    let cyclic = |part: &[usize]| is_cyclic(successors, part);
    require(parts.len() > 1 || !cyclic(&parts[0]), "the graph is strongly connected")?;
    require(problem.history.graph_steps < MAX_GRAPH_STEPS, "the proof would nest too deeply")?;
    let all = problem.all_pairs();
    let pairs = |part: &[usize]| part.iter().map(|&index| all[index]).collect();
    let parts: Vec<(Vec<Rule>, bool)> =
        parts.iter().rev().map(|part| (pairs(part), cyclic(part))).collect();
    let subproblems = parts.iter().filter(|(_, cyclic)| *cyclic).map(|(pairs, _)| {
        let mut rest = problem.keeping(pairs);
        rest.history.graph_steps += 1;
        Problem::Dp(rest)
    });
    Ok(Step::sound(subproblems.collect(), |proofs| {
        let mut proofs = proofs.into_iter().map(Yes::dp);
        let component =
            |(pairs, cyclic)| Component { pairs, proof: if cyclic { proofs.next() } else { None } };
        let end = DpEnd::Graph(parts.into_iter().map(component).collect());
        Yes::Dp(DpProof { steps: Vec::new(), end })
    }))
}

/// Whether a strongly connected component has an edge.
pub fn is_cyclic(successors: &[Vec<usize>], component: &[usize]) -> bool {
    component.len() > 1 || successors[component[0]].contains(&component[0])
}

/// The indexes of `all_pairs` that can follow each. They are computed once for a problem.
pub fn of<'a>(prover: &Prover, problem: &'a DpProblem) -> Search<&'a [Vec<usize>]> {
    if let Some(known) = problem.successors.get() {
        return Ok(known);
    }
    let graph = Graph::new(&prover.terms, &problem.all_pairs(), &problem.icap, prover.budget)?;
    Ok(problem.successors.get_or_init(|| graph.successors))
}

pub struct Graph<'a> {
    pub icap: &'a Icap,
    pub pairs: Indexed,
    pub caps: Vec<Capped>,
    pub successors: Vec<Vec<usize>>,
}

impl<'a> Graph<'a> {
    pub fn new(
        terms: &Terms,
        given: &[Rule],
        icap: &'a Icap,
        budget: &Budget,
    ) -> Search<Graph<'a>> {
        let pairs = Indexed::of(terms, given);
        let caps = given.iter().map(|&pair| icap.cap(terms, pair, budget));
        let caps = caps.collect::<Search<_>>()?;
        let mut graph = Graph { icap, pairs, caps, successors: Vec::new() };
        let (mut unifier, mut reverse_caps) = (Unifier::default(), Map::default());
        for (from, pair) in graph.pairs.equations.iter().enumerate() {
            let (allowed, mut successors) = (graph.rules_after(from), Vec::new());
            // Only innermost chains allow other rules after each pair.
            if icap.innermost.is_some() {
                reverse_caps.clear();
            }
            for (to, next) in graph.pairs.candidates(pair.rhs()[0]) {
                budget.spend(2 + next.lhs().len() / 4)?;
                let sides = [&graph.caps[from].cells, next.cells()];
                if icap.meets(&mut unifier, sides, pair.lhs().len()) {
                    let cap = || icap.reverse_cap(next.lhs(), &allowed);
                    let cap = reverse_caps.entry(given[to].lhs).or_insert_with(cap);
                    successors.extend(graph.ends_in(&mut unifier, from, cap).then_some(to));
                }
            }
            graph.successors.push(successors);
        }
        Ok(graph)
    }

    /// The rules that might rewrite the right side of a pair.
    pub fn rules_after(&self, pair: usize) -> Vec<bool> {
        match self.icap.innermost {
            Some(_) => self.icap.usable(&self.caps[pair].uses, |_, _| true),
            None => vec![true; self.icap.rules.len()],
        }
    }

    /// The reverse cap of the left side of `to`, if the right side of `from` unifies with it.
    pub fn reaches_back(
        &self,
        unifier: &mut Unifier,
        from: usize,
        to: usize,
        allowed: &[bool],
    ) -> Option<Vec<Cell>> {
        let cap = self.icap.reverse_cap(self.pairs.equations[to].lhs(), allowed);
        self.ends_in(unifier, from, &cap).then_some(cap)
    }

    /// Whether the right side of a pair unifies with a reverse `cap`.
    fn ends_in(&self, unifier: &mut Unifier, pair: usize, cap: &[Cell]) -> bool {
        let pair = &self.pairs.equations[pair];
        let sides = [pair.cells(), cap];
        unifier.unify(sides, (0, pair.lhs().len()), (1, 0))
            && self.icap.stays_normal(unifier, sides, 0)
    }
}
