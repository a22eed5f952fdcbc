//! Loops with a strict step, by narrowing whole terms.
//!
//! Dependency pairs would miss those in which weak rules loop and only shed strict redexes on their
//! way. Weak rules may have a variable as their left side, and variables only on their right.

use super::Direction;
use super::replay::closed;
use super::semiunify::semiunify;
use crate::foundations::budget::{Budget, GiveUp, Search};
use crate::foundations::flat::{self, Cell, Equation, Exporter, subterm};
use crate::foundations::index::Indexed;
use crate::foundations::unification::Unifier;
use crate::tasks::terminate::Prover;
use crate::tasks::terminate::problem::{TerminationProblem, require};
use crate::tasks::terminate::technique::Step;
use ampo_formats::certificate::nontermination::{End, RewriteStep};
use ampo_formats::hash::Set;
use ampo_formats::question::Strategy;
use ampo_formats::term::Position;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hash::BuildHasher;

/// Roughly the most bytes that a search keeps at level 0. Each level adds half as many.
const MAX_BYTES: usize = 60 << 20;

/// The sequence with the least sum of these comes next: for each symbol of its ends, for each step,
/// for each step at a variable, and for having no strict step yet.
const SYMBOL_COST: usize = 2;
const STEP_COST: usize = 1;
const VARIABLE_COST: usize = 4;
const WEAK_COST: usize = 4;

/// A rewrite sequence, by its ends and its last step.
struct Sequence {
    ends: Equation,
    parent: Option<usize>,
    /// The offset in the end of the parent, and the rule.
    step: (usize, usize),
    is_strict: bool,
    cost: usize,
}

pub fn narrow(
    prover: &mut Prover,
    problem: &TerminationProblem,
    direction: Direction,
) -> Search<Step> {
    require(!problem.weak_rules.is_empty(), "there are no relative rules")?;
    require(problem.strategy == Strategy::Full, "rewriting is innermost")?;
    let (rules, budget, level) = (problem.all_rules(), prover.budget, prover.level);
    let terms = prover.terms_mut();
    budget.spend(rules.iter().map(|rule| terms.size(rule.lhs) + terms.size(rule.rhs)).sum())?;
    let forward = direction == Direction::Forward;
    let directed = rules.iter().map(|&rule| if forward { rule } else { rule.reversed() });
    let mut search = Narrower {
        rules: Indexed::of(terms, &directed.collect::<Vec<_>>()),
        strict: problem.rules.len(),
        forward,
        budget,
        sequences: Vec::new(),
        queue: BinaryHeap::new(),
        seen: Set::default(),
        bytes: 0,
        unifier: Unifier::default(),
    };
    let (last, hole, instance) = search.run(MAX_BYTES + level * MAX_BYTES / 2)?;
    let (mut cells, mut steps) = search.replay(last)?;
    if !forward {
        cells.reverse();
        steps.reverse();
    }
    let cells = instantiate(&cells, &hole, &instance);
    let example = terms.variables(rules.iter().map(|rule| rule.lhs)).first().copied();
    let mut exporter = Exporter::new(terms, example);
    let mut sequence = Vec::new();
    for ((position, rule), result) in steps.into_iter().zip(&cells[1..]) {
        let result = exporter.term(terms, result);
        sequence.push(RewriteStep { position, rule: rules[rule], result });
    }
    let ends = [&cells[0][..], &cells[cells.len() - 1]];
    Ok(Step::nonterminating(End::Loop(closed(terms, &mut exporter, ends, sequence, &hole))))
}

/// The instances of a sequence in which its start and the `hole` of its end are the given `pair`.
fn instantiate(terms: &[Vec<Cell>], hole: &[usize], pair: &Equation) -> Vec<Vec<Cell>> {
    let (end, mut images) = (&terms[terms.len() - 1], Vec::new());
    let inner = subterm(end, flat::offset_of(end, hole));
    let fits = flat::matches(&terms[0], pair.lhs(), &mut images)
        && flat::matches(inner, pair.rhs(), &mut images);
    assert!(fits, "semi-unification gives an instance");
    let unused = flat::variable_bound(pair.cells());
    let mut image = |x: usize, out: &mut Vec<Cell>| match images.get(x) {
        Some(image) if !image.is_empty() => out.extend_from_slice(image),
        _ => out.push(Cell::variable(unused + x)),
    };
    let instance = |term: &Vec<Cell>| {
        let mut out = Vec::new();
        flat::substitute(term, &mut out, &mut image);
        out
    };
    terms.iter().map(instance).collect()
}

/// The terms of a sequence, and the position and the rule of each step.
type Replayed = (Vec<Vec<Cell>>, Vec<(Position, usize)>);

/// The last sequence, the position in its end where its start comes back, and the instance of these two.
type Found = (usize, Position, Equation);

struct Narrower<'a> {
    rules: Indexed,
    /// How many of the rules are strict.
    strict: usize,
    forward: bool,
    budget: &'a Budget,
    sequences: Vec<Sequence>,
    queue: BinaryHeap<Reverse<(usize, usize)>>,
    /// Hashes of sequences. A collision only loses one.
    seen: Set<u64>,
    bytes: usize,
    unifier: Unifier,
}

impl Narrower<'_> {
    fn run(&mut self, max_bytes: usize) -> Search<Found> {
        for rule in 0..self.rules.equations.len() {
            let (ends, is_strict) = (self.rules.equations[rule].clone(), rule < self.strict);
            let first = Sequence { ends, parent: None, step: (0, rule), is_strict, cost: 0 };
            if let Some(found) = self.offer(first)? {
                return Ok(found);
            }
        }
        while let Some(Reverse((_, parent))) = self.queue.pop() {
            self.budget.hold(self.bytes);
            for child in self.children(parent)? {
                if let Some(found) = self.offer(child)? {
                    return Ok(found);
                }
            }
            if self.bytes >= max_bytes {
                return Err(GiveUp::Exhausted("no loop was found".into()));
            }
        }
        Err(GiveUp::Inapplicable("no sequence is left to narrow".into()))
    }

    fn children(&mut self, parent: usize) -> Search<Vec<Sequence>> {
        let Sequence { ref ends, is_strict, cost, .. } = self.sequences[parent];
        let (mut children, mut out, middle) = (Vec::new(), Vec::new(), ends.lhs().len());
        let mut bytes = 0;
        for (at, &cell) in ends.rhs().iter().enumerate() {
            let all = self.rules.equations.iter().enumerate().filter(|_| cell.is_variable());
            let fitting = self.rules.candidates(cell).filter(|_| !cell.is_variable());
            for (rule, equation) in all.chain(fitting) {
                let (sides, unifier) = ([ends.cells(), equation.cells()], &mut self.unifier);
                let hole = Some((middle + at, (1, equation.lhs().len())));
                out.clear();
                let built = unifier.unify(sides, (0, middle + at), (1, 0))
                    && unifier.instantiate(sides, (0, 0), &mut out)
                    && unifier.instantiate_with(sides, (0, middle), hole, &mut out);
                self.budget.spend(1 + out.len() / 4)?;
                // The children of one large term are quadratic in its size.
                bytes += size_of_val(&out[..]);
                if bytes > MAX_BYTES {
                    return Ok(children);
                }
                children.extend(built.then(|| Sequence {
                    ends: Equation::new(subterm(&out, 0), &out[out[0].size()..]),
                    parent: Some(parent),
                    step: (at, rule),
                    is_strict: is_strict || rule < self.strict,
                    cost: cost + if cell.is_variable() { VARIABLE_COST } else { STEP_COST },
                }));
            }
        }
        Ok(children)
    }

    /// Queues a sequence that is new, and tests it.
    fn offer(&mut self, sequence: Sequence) -> Search<Option<Found>> {
        let Sequence { ref ends, is_strict, cost, .. } = sequence;
        if !self.seen.insert(self.seen.hasher().hash_one((ends, is_strict))) {
            return Ok(None);
        }
        let (start, end) =
            if self.forward { (ends.lhs(), ends.rhs()) } else { (ends.rhs(), ends.lhs()) };
        let (index, mut found) = (self.sequences.len(), None);
        self.budget.spend(2 + end.len() / 4)?;
        for at in (0..end.len()).filter(|_| is_strict) {
            self.budget.pass(start.len().min(end[at].size()))?;
            if let Some(pair) = semiunify(start, subterm(end, at), &mut self.unifier, self.budget)?
            {
                found = Some((index, flat::position(end, at), pair));
                break;
            }
        }
        let weak = if is_strict { 0 } else { WEAK_COST };
        self.queue.push(Reverse((SYMBOL_COST * ends.cells().len() + cost + weak, index)));
        self.bytes += 2 * size_of::<Sequence>() + size_of_val(ends.cells());
        self.sequences.push(sequence);
        Ok(found)
    }

    /// Narrows again, with all terms on the way.
    fn replay(&mut self, last: usize) -> Search<Replayed> {
        let path = std::iter::successors(Some(last), |&index| self.sequences[index].parent);
        let path: Vec<usize> = path.collect();
        let (mut terms, mut steps) = (vec![vec![Cell::variable(0)]], Vec::new());
        for &index in path.iter().rev() {
            let Sequence { parent, step: (at, rule), .. } = self.sequences[index];
            let end = parent.map_or(&terms[0][..], |parent| self.sequences[parent].ends.rhs());
            let (position, equation) = (flat::position(end, at), &self.rules.equations[rule]);
            let (end, mut all) = (&terms[terms.len() - 1], terms.concat());
            let at = all.len() + flat::offset_of(end, &position);
            all.extend_from_slice(end);
            let (sides, mut out) = ([&all[..], equation.cells()], Vec::new());
            let (mut next, hole) = (0, Some((at, (1, equation.lhs().len()))));
            assert!(self.unifier.unify(sides, (0, at), (1, 0)), "it did so before");
            let mut renaming = flat::Renaming::default();
            terms.clear();
            while next < all.len() {
                out.clear();
                let fits = self.unifier.instantiate_with(sides, (0, next), hole, &mut out);
                require(fits, "the loop is too large")?;
                self.budget.spend(1 + out.len() / 4)?;
                terms.push(out.iter().map(|&cell| renaming.rename(cell)).collect());
                next += all[next].size();
            }
            steps.push((position, rule));
        }
        Ok((terms, steps))
    }
}
