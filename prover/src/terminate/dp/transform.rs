//! Replaces a pair by what it can be in a chain: its narrowings, its reduct, or its instances.

use super::graph::Graph;
use super::innermost::all_critical_pairs;
use super::{Problem, uncurry};
use crate::budget::{Budget, Search};
use crate::equational::flat::{self, Cell, Equation, Exporter};
use crate::equational::unify::{Place, Sides, Unifier};
use ampo_formats::certificate::dp::{Processor, Transformation};
use ampo_formats::rule::Rule;
use ampo_formats::term::Terms;

/// Beyond these, transformations cost the orders more than they give.
const MAX_PAIRS: usize = 120;
const MAX_CELLS: usize = 250;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Rewriting,
    Narrowing,
    Instantiation,
    ForwardInstantiation,
    Uncurrying,
}

/// Transforms each pair once, where that changes it.
pub fn round(
    terms: &mut Terms,
    problem: &mut Problem,
    kind: Kind,
    budget: &Budget,
) -> Search<Vec<Processor>> {
    if kind == Kind::Uncurrying {
        return uncurry::round(terms, problem, budget);
    }
    let (rules, mut steps) = (&problem.estimate.forward, Vec::new());
    if kind == Kind::Rewriting
        && !(problem.estimate.innermost.is_some()
            && all_critical_pairs(&rules.equations, rules, |s, t| s == t, budget)?)
    {
        return Ok(steps);
    }
    let example = terms.variables(problem.pairs.iter().map(|pair| pair.lhs)).first().copied();
    let mut exporter = Exporter::new(terms, example);
    for pair in problem.pairs.clone() {
        let Some(index) = problem.pairs.iter().position(|&other| other == pair) else { continue };
        let at = Transformer { problem, graph: Graph::new(terms, problem, budget)?, index };
        let Some((how, found)) = (match kind {
            Kind::Rewriting => at.rewriting(),
            Kind::Narrowing => at.narrowing(),
            Kind::Instantiation => at.instantiation(),
            _ => at.forward_instantiation(),
        }) else {
            continue;
        };
        let found = most_general(found);
        if found.contains(at.pair())
            || found.iter().any(|result| result.cells().len() > MAX_CELLS)
            || found.len() > 1 && problem.pairs.len() + found.len() > MAX_PAIRS
        {
            continue;
        }
        // A reduct keeps the variables of its pair.
        let mut own = exporter.clone();
        let names = terms.variables([pair.lhs]).into_iter().filter_map(|x| terms.variable_name(x));
        own.name_variables(&names.map(String::from).collect::<Vec<_>>());
        let exporter = if kind == Kind::Rewriting { &mut own } else { &mut exporter };
        let export =
            |e: &Equation| Rule::new(exporter.term(terms, e.lhs()), exporter.term(terms, e.rhs()));
        let results: Vec<Rule> = found.iter().map(export).collect();
        problem.pairs.remove(index);
        problem.pairs.retain(|other| !results.contains(other));
        problem.pairs.extend(&results);
        steps.push(Processor::Transform { pair, how, results });
    }
    Ok(steps)
}

fn most_general(mut pairs: Vec<Equation>) -> Vec<Equation> {
    pairs.sort_unstable();
    pairs.dedup();
    let subsumes = |general: &Equation, special: &Equation| {
        let mut bindings = Vec::new();
        general != special
            && flat::matches(general.lhs(), special.lhs(), &mut bindings)
            && flat::matches(general.rhs(), special.rhs(), &mut bindings)
    };
    pairs.iter().filter(|pair| !pairs.iter().any(|other| subsumes(other, pair))).cloned().collect()
}

/// The instance of the pair that is one of the `sides`, perhaps with a subterm replaced.
fn instance(
    unifier: &Unifier,
    sides: Sides,
    side: usize,
    hole: Option<(usize, Place)>,
) -> Option<Equation> {
    let (mut lhs, mut rhs) = (Vec::new(), Vec::new());
    let built = unifier.instantiate(sides, (side, 0), &mut lhs)
        && unifier.instantiate_with(sides, (side, sides[side][0].size()), hole, &mut rhs);
    built.then(|| Equation::new(&lhs, &rhs))
}

type Found = Option<(Transformation, Vec<Equation>)>;

struct Transformer<'a> {
    problem: &'a Problem,
    graph: Graph<'a>,
    index: usize,
}

impl Transformer<'_> {
    fn pair(&self) -> &Equation {
        &self.graph.pairs.equations[self.index]
    }

    fn usable(&self) -> Option<Vec<Rule>> {
        Some(self.problem.estimate.select(&self.graph.rules_after(self.index)))
    }

    fn rewriting(&self) -> Found {
        let (estimate, pair) = (&self.problem.estimate, self.pair());
        let (at, rule, reduct) = estimate.forward.steps(pair.rhs()).next()?;
        let (position, rule) = (flat::position(pair.rhs(), at), estimate.rules[rule]);
        let how = Transformation::Rewriting { position, rule, usable: self.usable() };
        Some((how, vec![Equation::new(pair.lhs(), &reduct)]))
    }

    fn instantiation(&self) -> Found {
        let (mut unifier, mut results) = (Unifier::default(), Vec::new());
        for (cap, successors) in self.graph.caps.iter().zip(&self.graph.successors) {
            let sides = [&cap.cells, self.pair().cells()];
            if successors.contains(&self.index)
                && unifier.unify(sides, (0, cap.cells[0].size()), (1, 0))
            {
                results.push(instance(&unifier, sides, 1, None)?);
            }
        }
        Some((Transformation::Instantiation, results))
    }

    fn forward_instantiation(&self) -> Found {
        let (mut unifier, mut results) = (Unifier::default(), Vec::new());
        let allowed = self.graph.rules_after(self.index);
        for &next in &self.graph.successors[self.index] {
            let cap = self.graph.reaches_back(&mut unifier, self.index, next, &allowed)?;
            results.push(instance(&unifier, [self.pair().cells(), &cap], 0, None)?);
        }
        let usable = self.problem.estimate.innermost.as_ref().and_then(|_| self.usable());
        Some((Transformation::ForwardInstantiation { usable }, results))
    }

    /// At the subterm with the fewest narrowings, among those that must be rewritten before the
    /// next pair and that no step above them can move.
    fn narrowing(&self) -> Found {
        let (estimate, pair) = (&self.problem.estimate, self.pair());
        let mut variables: Vec<&Cell> =
            pair.rhs().iter().filter(|cell| cell.is_variable()).collect();
        variables.sort_unstable();
        if estimate.innermost.is_none() && variables.windows(2).any(|two| two[0] == two[1]) {
            return None;
        }
        let cap = &self.graph.caps[self.index].cells[pair.lhs().len()..];
        let positions = (0..cap.len()).rev().map(|at| flat::position(cap, at));
        let forced = positions.filter(|position| self.is_forced(position));
        let narrowed = forced.filter_map(|position| {
            let results =
                self.narrowings(pair.lhs().len() + flat::offset_of(pair.rhs(), &position))?;
            Some((Transformation::Narrowing(position), results))
        });
        narrowed.min_by_key(|(_, results)| results.len())
    }

    fn is_forced(&self, position: &[usize]) -> bool {
        let (estimate, pair) = (&self.problem.estimate, self.pair());
        let at = pair.lhs().len() + flat::offset_of(pair.rhs(), position);
        let differs = |&next: &usize| {
            let next = &self.graph.pairs.equations[next];
            let there = position.iter().try_fold(0, |at, &index| {
                let before = flat::arguments(flat::subterm(next.lhs(), at)).map(<[Cell]>::len);
                (before.clone().count() > index).then(|| at + 1 + before.take(index).sum::<usize>())
            });
            let (sides, mut unifier) = ([pair.cells(), next.cells()], Unifier::default());
            there.is_some_and(|there| {
                !unifier.unify(sides, (0, at), (1, there))
                    || (0..2).any(|side| !estimate.stays_normal(&unifier, sides, side))
            })
        };
        !estimate.is_normal(flat::subterm(pair.cells(), at))
            || self.graph.successors[self.index].iter().all(differs)
    }

    fn narrowings(&self, top: usize) -> Option<Vec<Equation>> {
        let (estimate, cells) = (&self.problem.estimate, self.pair().cells());
        let (mut unifier, mut results) = (Unifier::default(), Vec::new());
        for at in (top..top + cells[top].size()).filter(|&at| !cells[at].is_variable()) {
            for (_, rule) in estimate.forward.candidates(cells[at]) {
                let sides = [cells, rule.cells()];
                if estimate.meets(&mut unifier, sides, at) {
                    results.push(instance(&unifier, sides, 0, Some((at, (1, rule.lhs().len()))))?);
                }
            }
        }
        Some(results)
    }
}
