//! Replaces a pair by what it can be in a chain: its narrowings, its reduct, or its instances
//! (Giesl, Thiemann, Schneider-Kamp and Falke, "Mechanizing and Improving Dependency Pairs").

use super::graph::Graph;
use crate::foundations::budget::Search;
use crate::foundations::flat;
use crate::foundations::flat::{Cell, Equation, Exporter};
use crate::foundations::unification::{Place, Sides, Unifier};
use crate::tasks::terminate::Prover;
use crate::tasks::terminate::problem::DpProblem;
use ampo_formats::certificate::dp::transform::Transform;
use ampo_formats::certificate::dp::{Processor, Transformation};
use ampo_formats::rule::Rule;

/// Beyond these, transformations cost the orders more than they give. Each level adds as many.
const MAX_PAIRS: usize = 120;
const MAX_CELLS: usize = 250;

type Steps = Search<Vec<Processor>>;

/// The pairs to transform.
pub type Chosen<'a> = &'a [Rule];

/// It keeps termination only under the innermost strategy, for rules without proper overlaps.
pub fn rewriting(prover: &mut Prover, problem: &mut DpProblem, chosen: Chosen) -> Steps {
    let (rules, innermost) = (&problem.icap.forward, problem.icap.innermost.is_some());
    match innermost && rules.all_critical_pairs(rules, |s, t| Ok(s == t), prover.budget)? {
        true => each_pair(prover, problem, chosen, |at| at.rewriting()),
        false => Ok(Vec::new()),
    }
}

pub fn narrowing(prover: &mut Prover, problem: &mut DpProblem, chosen: Chosen) -> Steps {
    each_pair(prover, problem, chosen, |at| at.narrowing())
}

pub fn instantiation(prover: &mut Prover, problem: &mut DpProblem, chosen: Chosen) -> Steps {
    each_pair(prover, problem, chosen, |at| at.instantiation())
}

pub fn forward_instantiation(
    prover: &mut Prover,
    problem: &mut DpProblem,
    chosen: Chosen,
) -> Steps {
    each_pair(prover, problem, chosen, |at| at.forward_instantiation())
}

/// Transforms each chosen pair once, where that changes it.
fn each_pair(
    prover: &mut Prover,
    DpProblem { pairs, icap, .. }: &mut DpProblem,
    chosen: Chosen,
    transform: fn(&Transformer) -> Found,
) -> Steps {
    let [max_pairs, max_cells] = [MAX_PAIRS, MAX_CELLS].map(|most| most * (1 + prover.level));
    let (budget, terms) = (prover.budget, prover.terms_mut());
    let example = terms.variables(pairs.iter().map(|pair| pair.lhs)).first().copied();
    let (mut exporter, mut steps) = (Exporter::new(terms, example), Vec::new());
    let mut graph = Graph::new(terms, pairs, icap, budget)?;
    for &pair in chosen {
        let Some(index) = pairs.iter().position(|&other| other == pair) else { continue };
        let at = Transformer { graph: &graph, index };
        budget.spend(pairs.len() + at.pair().cells().len())?;
        let Some((how, found)) = transform(&at) else { continue };
        let found = most_general(found);
        if found.contains(at.pair())
            || found.iter().any(|result| result.cells().len() > max_cells)
            || found.len() > 1 && pairs.len() + found.len() > max_pairs
        {
            continue;
        }
        // A reduct keeps the variables of its pair.
        let mut own = matches!(how, Transformation::Rewriting { .. }).then(|| exporter.clone());
        if let Some(own) = &mut own {
            let names =
                terms.variables([pair.lhs]).into_iter().filter_map(|x| terms.variable_name(x));
            own.name_variables(&names.map(String::from).collect::<Vec<_>>());
        }
        let exporter = own.as_mut().unwrap_or(&mut exporter);
        let results: Vec<Rule> =
            found.iter().map(|e| exporter.rule(terms, e.lhs(), e.rhs())).collect();
        pairs.remove(index);
        pairs.retain(|other| !results.contains(other));
        pairs.extend(&results);
        steps.push(Processor::Transform(Transform { pair, how, results }));
        graph = Graph::new(terms, pairs, icap, budget)?;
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
    graph: &'a Graph<'a>,
    index: usize,
}

impl Transformer<'_> {
    fn pair(&self) -> &Equation {
        &self.graph.pairs.equations[self.index]
    }

    fn usable(&self) -> Option<Vec<Rule>> {
        Some(self.graph.icap.select(&self.graph.rules_after(self.index)))
    }

    fn rewriting(&self) -> Found {
        let (icap, pair) = (self.graph.icap, self.pair());
        let (at, rule, reduct) = icap.forward.steps(pair.rhs()).next()?;
        let (position, rule) = (flat::position(pair.rhs(), at), icap.rules[rule]);
        let how = Transformation::Rewriting { position, rule, reduct: None, usable: self.usable() };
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
        let usable = self.graph.icap.innermost.as_ref().and_then(|_| self.usable());
        Some((Transformation::ForwardInstantiation { usable }, results))
    }

    /// At the subterm with the fewest narrowings, among those that must be rewritten before the
    /// next pair and that no step above them can move.
    fn narrowing(&self) -> Found {
        let (icap, pair) = (self.graph.icap, self.pair());
        let mut variables: Vec<&Cell> =
            pair.rhs().iter().filter(|cell| cell.is_variable()).collect();
        variables.sort_unstable();
        if icap.innermost.is_none() && variables.windows(2).any(|two| two[0] == two[1]) {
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
        let (icap, pair) = (self.graph.icap, self.pair());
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
                    || (0..2).any(|side| !icap.stays_normal(&unifier, sides, side))
            })
        };
        !icap.is_normal(flat::subterm(pair.cells(), at))
            || self.graph.successors[self.index].iter().all(differs)
    }

    fn narrowings(&self, top: usize) -> Option<Vec<Equation>> {
        let (icap, cells) = (self.graph.icap, self.pair().cells());
        let (mut unifier, mut results) = (Unifier::default(), Vec::new());
        for at in (top..top + cells[top].size()).filter(|&at| !cells[at].is_variable()) {
            for (_, rule) in icap.forward.candidates(cells[at]) {
                let sides = [cells, rule.cells()];
                if icap.meets(&mut unifier, sides, at) {
                    results.push(instance(&unifier, sides, 0, Some((at, (1, rule.lhs().len()))))?);
                }
            }
        }
        Some(results)
    }
}
