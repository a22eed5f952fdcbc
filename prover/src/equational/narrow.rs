//! Narrowing of a goal, beside ordered completion of the equations.
//!
//! A goal is kept as one term with a dummy root. Its arguments are the two sides, and then, if all
//! answers are wanted, what the variables of the first goal have become.

use super::facts::{Derivation, FactId, Step};
use super::flat::{
    Cell, Renaming, arguments, matches, offset_of, position, substitute, subterm, tuple,
    variable_bound,
};
use super::index::{Cursor, Fingerprints, Tree};
use super::saturate::{Saturation, Weigh};
use super::unify::Unifier;
use crate::budget::{Budget, Search};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// In place of a direction: the goal has only been rewritten.
const NO_STEP: u32 = u32::MAX;

struct Goal {
    term: Vec<Cell>,
    parent: usize,
    /// The peak is an instance of the parent, and the chains start from its two sides.
    derivation: Derivation,
    alive: bool,
}

/// A parent, a direction, and the offset in the parent where it applies.
type Candidate = (u32, u32, u32);

pub struct Narrowing<'a> {
    budget: &'a Budget,
    weigh: Weigh<'a>,
    /// The first is the goal as given, and is never narrowed itself.
    goals: Vec<Goal>,
    passive: BinaryHeap<Reverse<(u32, Candidate)>>,
    subterms: Fingerprints<(u32, u32)>,
    /// The living goals, to recognise their instances.
    living: Tree,
    cursor: Cursor,
    unifier: Unifier,
    /// How many directions have been applied to the goals.
    applied: usize,
    /// The ticks that completion and narrowing have taken, each weighted by its share.
    spent: [u64; 2],
    /// Ticks of completion for each tick of narrowing.
    ratio: f64,
    dropped: bool,
}

fn sides(goal: &[Cell]) -> [&[Cell]; 2] {
    [subterm(goal, 1), subterm(goal, 1 + goal[1].size())]
}

impl<'a> Narrowing<'a> {
    /// With `answers`, the variables of the goal, every solution in normal form is an instance of
    /// one that is found. Without, some solution is found if there is one.
    pub fn new(
        goal: [&[Cell]; 2],
        answers: &[Cell],
        weigh: Weigh<'a>,
        ratio: f64,
        budget: &'a Budget,
    ) -> Self {
        let term = tuple(goal.into_iter().chain(answers.chunks(1)));
        let goals = vec![Goal { term, parent: 0, derivation: Derivation::default(), alive: false }];
        let passive = BinaryHeap::from([Reverse((0, (0, NO_STEP, 0)))]);
        let (subterms, living, cursor, unifier, applied, spent, dropped) = Default::default();
        Narrowing {
            budget,
            weigh,
            goals,
            passive,
            subterms,
            living,
            cursor,
            unifier,
            applied,
            spent,
            ratio,
            dropped,
        }
    }

    /// False if a size limit has cost a goal.
    pub fn is_exact(&self) -> bool {
        !self.dropped
    }

    /// The next solution, as the fact that is the goal's instance. `None` once neither completion
    /// nor narrowing has anything left to do.
    pub fn next(&mut self, saturation: &mut Saturation) -> Search<Option<FactId>> {
        loop {
            let (start, lightest) = (self.budget.ticks(), self.passive.peek().map(|top| top.0.0));
            let due = self.spent[1] as f64 * self.ratio <= self.spent[0] as f64;
            if lightest.is_none_or(|weight| weight > 0 && !due) && saturation.step()?.is_some() {
                let middle = self.budget.ticks();
                self.apply_new_directions(saturation)?;
                self.spent =
                    [self.spent[0] + middle - start, self.spent[1] + self.budget.ticks() - middle];
                continue;
            }
            let Some(Reverse((_, candidate))) = self.passive.pop() else { return Ok(None) };
            let solution = self.activate(saturation, candidate)?;
            self.spent[1] += self.budget.ticks() - start;
            if solution.is_some() {
                return Ok(solution);
            }
        }
    }

    fn apply_new_directions(&mut self, saturation: &mut Saturation) -> Search<()> {
        for index in self.applied..saturation.system.directed.len() {
            let lhs = saturation.system.directed[index].equation.lhs().to_vec();
            let places: Vec<(u32, u32)> = match lhs[0].is_variable() {
                true => (1..self.goals.len() as u32).map(|goal| (goal, 1)).collect(),
                false => self.subterms.unifiable(&lhs).collect(),
            };
            self.budget.spend(1 + self.subterms.cost(&lhs) / 32 + places.len())?;
            for &(parent, at) in &places {
                let goal = &mut self.goals[parent as usize];
                if goal.alive && saturation.system.rewrites(index, subterm(&goal.term, at as usize))
                {
                    goal.alive = false;
                    self.living.remove(&goal.term, parent as usize);
                    self.passive.push(Reverse((0, (parent, NO_STEP, 0))));
                }
            }
            for (parent, at) in places {
                self.enqueue(saturation, (parent, index as u32, at))?;
            }
        }
        self.applied = saturation.system.directed.len();
        Ok(())
    }

    fn enqueue(&mut self, saturation: &mut Saturation, candidate: Candidate) -> Search<()> {
        self.budget.spend(2)?;
        let Some(narrowed) = self.narrow(saturation, candidate) else { return Ok(()) };
        let rewriter = &mut saturation.rewriter;
        rewriter.out.clear();
        rewriter.out.push(narrowed[0]);
        sides(&narrowed).iter().for_each(|side| rewriter.normalize(&saturation.system, side));
        let [s, t] = sides(&rewriter.out);
        let answers = narrowed.len() - 1 - sides(&narrowed).map(<[_]>::len).iter().sum::<usize>();
        let solved =
            answers == 0 && self.unifier.unify([&rewriter.out; 2], (0, 1), (0, 1 + s.len()));
        let weight = if solved { 0 } else { 1 + (self.weigh)(s, t) + answers };
        self.passive.push(Reverse((weight.min(u32::MAX as usize) as u32, candidate)));
        self.budget.spend((narrowed.len() + rewriter.out.len()) / 8)
    }

    /// The goal after the step. The unifier stays for the caller.
    fn narrow(
        &mut self,
        saturation: &mut Saturation,
        (parent, index, at): Candidate,
    ) -> Option<Vec<Cell>> {
        let (goal, directed) =
            (&self.goals[parent as usize], &saturation.system.directed[index as usize]);
        let (arrays, rhs) =
            ([&goal.term, directed.equation.cells()], (1, directed.equation.lhs().len()));
        if !(goal.alive && directed.alive && self.unifier.unify(arrays, (0, at as usize), (1, 0))) {
            return None;
        }
        let (mut redex, mut narrowed) = (Vec::new(), Vec::with_capacity(2 * goal.term.len()));
        if !self.unifier.instantiate(arrays, (1, 0), &mut redex)
            || !self.unifier.instantiate_with(
                arrays,
                (0, 0),
                Some((at as usize, rhs)),
                &mut narrowed,
            )
        {
            self.dropped = true;
            return None;
        }
        let contractum =
            subterm(&narrowed, offset_of(&narrowed, &position(&goal.term, at as usize)));
        let increases = !directed.oriented
            && (redex == contractum || saturation.system.order.greater(contractum, &redex));
        // Only solutions in normal form are needed, and innermost steps reach those.
        let answers = &narrowed[1 + sides(&narrowed).map(<[_]>::len).iter().sum::<usize>()..];
        let reducible = [&redex[1..], answers]
            .iter()
            .any(|cells| saturation.rewriter.has_redex(&saturation.system, cells));
        (!increases && !reducible).then_some(narrowed)
    }

    /// The step with its derivation, unless it has become redundant.
    fn derive(
        &mut self,
        saturation: &mut Saturation,
        candidate: Candidate,
    ) -> Option<(Vec<Cell>, Derivation)> {
        let (parent, index, at) = candidate;
        let mut derivation = Derivation::default();
        let narrowed = if index == NO_STEP {
            derivation.peak.clone_from(&self.goals[parent as usize].term);
            derivation.peak.clone()
        } else {
            let narrowed = self.narrow(saturation, candidate)?;
            let (term, directed) =
                (&self.goals[parent as usize].term, &saturation.system.directed[index as usize]);
            if !self.unifier.instantiate(
                [term, directed.equation.cells()],
                (0, 0),
                &mut derivation.peak,
            ) {
                self.dropped = true;
                return None;
            }
            let mut position = position(term, at as usize);
            let replacement = subterm(&narrowed, offset_of(&narrowed, &position)).to_vec();
            let side = position.remove(0);
            derivation.chains[side].push(Step {
                fact: directed.fact,
                forward: directed.forward,
                position,
                replacement,
            });
            narrowed
        };
        derivation.ends = sides(&narrowed).map(<[_]>::to_vec);
        (0..2).for_each(|side| {
            _ = saturation.rewriter.continue_chain(&saturation.system, &mut derivation, side)
        });
        let parts = derivation.ends.iter().map(Vec::as_slice).chain(arguments(&narrowed).skip(2));
        let mut renaming = Renaming::default();
        let term = tuple(parts).into_iter().map(|cell| renaming.rename(cell)).collect();
        derivation.terms_mut().flatten().for_each(|cell| *cell = renaming.rename(*cell));
        Some((term, derivation))
    }

    fn activate(
        &mut self,
        saturation: &mut Saturation,
        candidate: Candidate,
    ) -> Search<Option<FactId>> {
        self.budget.spend(5)?;
        let Some((term, derivation)) = self.derive(saturation, candidate) else { return Ok(None) };
        self.budget.spend(10 + 2 * term.len())?;
        if self.living.find(&term, &mut self.cursor, |_, _| true).is_some() {
            return Ok(None);
        }
        let (id, [s, t]) = (self.goals.len(), sides(&term));
        self.living.insert(&term, id);
        let mut candidates = Vec::new();
        for at in (1..=s.len() + t.len()).filter(|&at| !term[at].is_variable()) {
            self.subterms.insert(subterm(&term, at), (id as u32, at as u32));
            candidates.extend(
                saturation.unifiable(subterm(&term, at)).map(|index| (id as u32, index, at as u32)),
            );
        }
        let solved = self.unifier.unify([&term; 2], (0, 1), (0, 1 + s.len()));
        let (mut instance, identical) = (Vec::new(), s == t);
        let solved = solved && {
            let built = self.unifier.instantiate([&term; 2], (0, 0), &mut instance);
            self.dropped |= !built;
            built
        };
        self.goals.push(Goal { term, parent: candidate.0 as usize, derivation, alive: true });
        // Whatever follows from a goal with identical sides is an instance of its solution.
        for candidate in candidates.into_iter().filter(|_| !identical) {
            self.enqueue(saturation, candidate)?;
        }
        Ok(solved.then(|| saturation.facts.add(self.solution(id, instance))))
    }

    /// Follows a solved `instance` of a goal back to the first goal, and reverses the steps.
    fn solution(&self, mut id: usize, mut instance: Vec<Cell>) -> Derivation {
        let mut solution =
            Derivation { peak: sides(&instance)[0].to_vec(), ..Derivation::default() };
        let mut fresh = variable_bound(&instance);
        while id != 0 {
            let (goal, mut bindings) = (&self.goals[id], Vec::new());
            matches(&goal.term, &instance, &mut bindings);
            let (first, mut derivation) = (fresh, goal.derivation.clone());
            for term in derivation.terms_mut() {
                let mut image = |x: usize, out: &mut Vec<Cell>| match bindings.get(x) {
                    Some(bound) => out.extend_from_slice(bound),
                    None => {
                        fresh = fresh.max(first + x + 1);
                        out.push(Cell::variable(first + x));
                    }
                };
                substitute(&std::mem::take(term), term, &mut image);
            }
            for (side, chain) in derivation.chains.into_iter().enumerate() {
                solution.chains[side]
                    .extend(Step::reverse_all(sides(&derivation.peak)[side], chain));
            }
            (id, instance) = (goal.parent, derivation.peak);
        }
        solution.ends = sides(&instance).map(<[_]>::to_vec);
        solution
    }
}
