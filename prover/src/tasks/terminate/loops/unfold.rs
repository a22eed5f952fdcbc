//! The best-first search among pairs. The left side of each is the end that stays, and the right
//! side is narrowed, in a scope that widens.

use super::Direction;
use super::innermost::{allows, first_redex};
use super::scope::{Narrowing, Scope, all_narrowings, narrowings};
use super::semiunify::semiunify;
use super::system::{Roots, System, may_reach};
use crate::foundations::budget::{Budget, GiveUp, Search};
use crate::foundations::flat::{Cell, Equation, position, subterm};
use crate::foundations::index::Indexed;
use crate::foundations::unification::Unifier;
use ampo_formats::hash::Set;
use ampo_formats::term::Position;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hash::BuildHasher;

/// Roughly the most bytes that a search keeps at level 0. Each level adds half as many.
const MAX_BYTES: usize = 150 << 20;

/// The pair with the least sum of these comes next: for each of its symbols, for each doubling of the
/// choices on the way to it, and for each widening of the scope. Each level makes the last two
/// dearer, so that the search follows forced steps to larger terms.
const SYMBOL_COST: u32 = 2;
const CHOICE_COST: u32 = 4;
const SCOPE_COST: u32 = 24;

/// A pair that waits. Most never get their turn, so it is built again from its parent.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    parent: Option<u32>,
    step: Narrowing,
    /// How unlikely the choices that led here are.
    cost: u32,
    scope: Scope,
}

/// A pair that has been narrowed, which its children refer to.
struct Expanded {
    pair: Equation,
    candidate: Candidate,
}

pub struct Unfolding<'a> {
    system: &'a System,
    /// Under the innermost strategy, the rules that decide what a normal form is.
    q: Option<&'a Indexed>,
    /// The siblings that have yet to be tested, the next one last.
    untested: Vec<Candidate>,
    direction: Direction,
    level: u32,
    budget: &'a Budget,
    expanded: Vec<Expanded>,
    queue: BinaryHeap<Reverse<(u32, Candidate)>>,
    /// Hashes of pairs. A collision only loses a pair.
    seen: Set<u64>,
    bytes: usize,
    unifier: Unifier,
    buffer: Vec<Cell>,
    reducts: Vec<Roots>,
}

/// The start of a loop and its steps, as equations of the system. A position is one in the right
/// side of the last call.
pub type Found = (Vec<Cell>, Vec<(Position, usize)>);

impl<'a> Unfolding<'a> {
    pub fn new(
        system: &'a System,
        q: Option<&'a Indexed>,
        direction: Direction,
        level: usize,
        budget: &'a Budget,
    ) -> Unfolding<'a> {
        let (expanded, queue, seen, bytes, unifier, buffer, reducts) = Default::default();
        let untested = (system.calls.clone().rev())
            .map(|call| Narrowing { at: 0, equation: call as u32 })
            .map(|step| Candidate { parent: None, step, cost: 0, scope: Scope::Needed })
            .collect();
        Unfolding {
            system,
            q,
            untested,
            direction,
            level: level as u32,
            budget,
            expanded,
            queue,
            seen,
            bytes,
            unifier,
            buffer,
            reducts,
        }
    }

    /// It goes on where it stopped, since the caller may refuse a loop.
    pub fn next_loop(&mut self) -> Search<Found> {
        loop {
            if let Some(found) = self.offer()? {
                return Ok(found);
            }
            self.budget.hold(self.bytes);
            if self.bytes >= MAX_BYTES + self.level as usize * MAX_BYTES / 2 {
                return Err(GiveUp::Exhausted("no loop was found".into()));
            }
            let Some(Reverse((_, candidate))) = self.queue.pop() else {
                return Err(GiveUp::Inapplicable("no pair is left to unfold".into()));
            };
            self.untested = self.expand(candidate)?;
            self.untested.reverse();
        }
    }

    fn pair(&mut self, Candidate { parent, step, .. }: Candidate) -> Search<Option<Equation>> {
        let equation = &self.system.equations[step.equation as usize];
        let Some(parent) = parent else { return Ok(Some(equation.clone())) };
        let pair = &self.expanded[parent as usize].pair;
        let (sides, middle) = ([pair.cells(), equation.cells()], pair.lhs().len());
        let (at, out) = (middle + step.at as usize, &mut self.buffer);
        let hole = Some((at, (1, equation.lhs().len())));
        out.clear();
        let forward = self.direction == Direction::Forward;
        let built = self.unifier.unify(sides, (0, at), (1, 0))
            && self.q.is_none_or(|q| allows(q, &self.unifier, sides, forward))
            && self.unifier.instantiate(sides, (0, 0), out)
            && self.unifier.instantiate_with(sides, (0, middle), hole, out);
        self.budget.spend(2 + out.len() / if self.q.is_some() { 1 } else { 4 })?;
        Ok(built.then(|| Equation::new(subterm(out, 0), &out[out[0].size()..])))
    }

    /// Tests the pairs of sibling candidates, and queues those that are new and may go on.
    fn offer(&mut self) -> Search<Option<Found>> {
        let (system, mut alive, mut found) = (self.system, Vec::new(), None);
        while found.is_none()
            && let Some(candidate) = self.untested.pop()
        {
            let Some(pair) = self.pair(candidate)? else { continue };
            if !self.seen.insert(self.seen.hasher().hash_one(&pair)) {
                continue;
            }
            self.bytes += 2 * size_of::<u64>();
            let (fixed, term) = (pair.lhs(), pair.rhs());
            let (s, t) =
                if self.direction == Direction::Forward { (fixed, term) } else { (term, fixed) };
            if let Some(instance) = semiunify(s, t, &mut self.unifier, self.budget)? {
                found = Some((instance.lhs().to_vec(), self.steps(candidate)));
            }
            system.reduct_roots(term, 1, &mut self.reducts, self.budget)?;
            let goes_on =
                |&call: &usize| may_reach(term, &self.reducts, system.equations[call].lhs());
            if system.candidates(term, 0).iter().any(goes_on) {
                alive.push((pair.cells().len(), candidate));
            }
        }
        let choice = CHOICE_COST * alive.len().pow(2).max(1).ilog2() / 2;
        for (size, candidate) in alive {
            self.enqueue(size, Candidate { cost: candidate.cost + choice, ..candidate });
        }
        Ok(found)
    }

    fn enqueue(&mut self, size: usize, candidate: Candidate) {
        self.bytes += size_of::<(u32, Candidate)>();
        let priority = SYMBOL_COST * size as u32 + candidate.cost * (1 + 2 * self.level);
        self.queue.push(Reverse((priority, candidate)));
    }

    /// The narrowing steps in the scope of a candidate. It comes back later with a wider one.
    fn expand(&mut self, candidate: Candidate) -> Search<Vec<Candidate>> {
        let Some(pair) = self.pair(candidate)? else { return Ok(Vec::new()) };
        self.system.reduct_roots(pair.rhs(), 1, &mut self.reducts, self.budget)?;
        let forced = self.q.filter(|_| self.direction == Direction::Forward);
        let forced = forced.and_then(|q| first_redex(q, pair.rhs()));
        let steps = match forced.clone() {
            Some(redex) => all_narrowings(self.system, pair.rhs(), redex),
            None => {
                let (reducts, unifier) = (&self.reducts, &mut self.unifier);
                narrowings(self.system, &pair, reducts, candidate.scope, unifier, self.budget)?
            }
        };
        let wider = match candidate.scope {
            _ if forced.is_some() => None,
            Scope::Needed => Some(Scope::Variables),
            Scope::Variables => Some(Scope::Everywhere),
            Scope::Everywhere => None,
        };
        if let Some(scope) = wider {
            self.enqueue(
                pair.cells().len(),
                Candidate { scope, cost: candidate.cost + SCOPE_COST, ..candidate },
            );
        }
        let parent = Some(self.expanded.len() as u32);
        if !steps.is_empty() {
            self.bytes += size_of::<Expanded>() + size_of_val(pair.cells());
            self.expanded.push(Expanded { pair, candidate });
        }
        let child = |step| Candidate { parent, step, cost: candidate.cost, scope: Scope::Needed };
        Ok(steps.into_iter().map(child).collect())
    }

    fn steps(&self, mut candidate: Candidate) -> Vec<(Position, usize)> {
        let mut steps = Vec::new();
        while let Some(parent) = candidate.parent {
            let (parent, step) = (&self.expanded[parent as usize], candidate.step);
            steps.push((position(parent.pair.rhs(), step.at as usize), step.equation as usize));
            candidate = parent.candidate;
        }
        steps.push((Vec::new(), candidate.step.equation as usize));
        if self.direction == Direction::Forward {
            steps.reverse();
        }
        steps
    }
}
