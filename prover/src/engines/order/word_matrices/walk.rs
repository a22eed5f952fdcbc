//! One run of the local search, from random matrices of one dimension.
//!
//! A matrix is a weighted graph, and the entry of a word comes from the paths that spell it. A
//! move picks an entry in which a rule fails to decrease, and mends it: it strengthens a path of
//! the left side, or weakens one of the right side. The rule of Metropolis accepts or undoes a move.

use super::Solution;
use super::goal::{EMPTY, Goal, Suffix};
use super::semiring::{Entry, MAX_ENTRY, Matrix, Semiring};
use super::values::Values;
use crate::foundations::budget::{Budget, Search};
use crate::foundations::cost::Cost;
use fastrand::Rng;

/// A move, by the entries that it computes and the suffixes and rules that it looks at.
const MOVE: Cost = Cost::one_per(80).plus(2);

/// The share of the first edges that weigh more than the least, and of the moves that weaken.
const HEAVY_EDGES: f32 = 0.4;
const WEAKENING_MOVES: f32 = 0.36;
/// The chance of a missing edge on a drawn path, relative to one that is there.
const NEW_EDGES: f32 = 0.35;
/// Heavier edges are rarely needed, and make the search slower.
const MAX_WEIGHT: Entry = 2;
const _: () = assert!(MAX_WEIGHT <= MAX_ENTRY);

/// How often a move adds 1 to a path before it settles for less than the rule needs.
const MAX_INCREMENTS: usize = 3;

/// How often the length of a walk may double.
const MAX_DOUBLINGS: u32 = 2;

struct Tuning {
    /// The mean number of edges in a row at the start.
    first_edges: f32,
    /// The factor on the cost of the lack of a strict decrease.
    strictness: f32,
    /// A move that adds this to the cost is accepted once in e times.
    temperature: f32,
    /// The moves of a short walk, for each entry of the matrices.
    moves_per_entry: usize,
}

const NATURAL: Tuning =
    Tuning { first_edges: 0.5, strictness: 8.0, temperature: 3.0, moves_per_entry: 1 };
const ARCTIC: Tuning =
    Tuning { first_edges: 1.2, strictness: 1.5, temperature: 2.0, moves_per_entry: 3 };

/// An entry of the matrix of a letter.
#[derive(Clone, Copy)]
struct Edge {
    letter: usize,
    from: usize,
    to: usize,
}

/// An entry in which the left side is less than the right side plus the margin.
#[derive(Clone, Copy)]
struct Violation {
    sides: [Suffix; 2],
    from: usize,
    to: usize,
    margin: Entry,
}

pub struct Walk<'a, S, const N: usize> {
    goal: &'a Goal,
    random: &'a mut Rng,
    letters: Vec<Matrix>,
    values: Values<'a, S, N>,
    /// The rule that is nearest to a strict decrease.
    target: usize,
    /// Empty until a move needs them.
    violations: Vec<Violation>,
    path: Vec<Edge>,
    /// The entries that the present move has overwritten.
    undo: Vec<(Edge, Entry)>,
    budget: &'a Budget,
}

impl<'a, S: Semiring, const N: usize> Walk<'a, S, N> {
    const TUNING: Tuning = if S::IS_ARCTIC { ARCTIC } else { NATURAL };

    pub fn new(goal: &'a Goal, random: &'a mut Rng, budget: &'a Budget) -> Self {
        let letters = vec![Values::<S, N>::identity(); goal.is_root.len()];
        let values = Values::new(goal, super::dimension::<S>(goal, N));
        let (target, violations, path, undo) = Default::default();
        Walk { goal, random, letters, values, target, violations, path, undo, budget }
    }

    pub fn run(&mut self) -> Search<Option<Solution>> {
        // Most walks are short, and a few are long, as in the restarts of Luby.
        let doublings = self.random.u32(..).trailing_zeros().min(MAX_DOUBLINGS);
        let moves = (Self::TUNING.moves_per_entry * self.letters.len() * N * N) << doublings;
        for letter in 0..self.letters.len() {
            for (from, to) in (0..self.rows(letter)).flat_map(|i| (0..N).map(move |j| (i, j))) {
                let is_edge = self.random.f32() * (N as f32) < Self::TUNING.first_edges;
                self.letters[letter][from][to] = if is_edge { self.weight() } else { S::ZERO };
            }
            let column = self.random.usize(..2) * (N - 1);
            self.make_admissible(letter, column);
        }
        let mut differ = vec![true; self.letters.len()];
        self.update(&differ)?;
        differ.fill(false);
        let mut cost;
        (cost, self.target) = self.cost();
        for _ in 0..moves {
            if cost == 0.0 {
                break;
            }
            self.undo.clear();
            self.change();
            let Some(&(Edge { letter, to, .. }, _)) = self.undo.first() else { continue };
            self.make_admissible(letter, if to == 0 { N - 1 } else { 0 });
            self.undo.iter().for_each(|(edge, _)| differ[edge.letter] = true);
            self.update(&differ)?;
            self.undo.iter().for_each(|(edge, _)| differ[edge.letter] = false);
            let (new, target) = self.cost();
            if new <= cost || self.random.f32() < ((cost - new) / Self::TUNING.temperature).exp() {
                (cost, self.target) = (new, target);
                self.violations.clear();
            } else {
                self.values.revert();
                while let Some((Edge { letter, from, to }, old)) = self.undo.pop() {
                    self.letters[letter][from][to] = old;
                }
            }
        }
        let strict = self.values.penalties.iter().map(|penalty| penalty.strict == 0);
        Ok((cost == 0.0).then(|| Solution::new::<S>(self.goal, N, &self.letters, strict.collect())))
    }

    fn update(&mut self, differ: &[bool]) -> Search<()> {
        let products = self.values.update(&self.letters, differ);
        self.budget
            .spend(MOVE.of(products * N * N + self.goal.size() + self.values.penalties.len()))
    }

    /// It is 0 if all rules decrease, and one strictly. The rule nearest to that comes with it.
    fn cost(&self) -> (f32, usize) {
        let (mut weak, mut nearest) = (0, (u32::MAX, 0));
        for (index, penalty) in self.values.penalties.iter().enumerate() {
            weak += penalty.weak;
            nearest = nearest.min((penalty.strict, index));
        }
        (weak as f32 + Self::TUNING.strictness * nearest.0 as f32, nearest.1)
    }

    fn rows(&self, letter: usize) -> usize {
        if self.goal.is_root[letter] { 1 } else { super::dimension::<S>(self.goal, N) }
    }

    fn get(&self, Edge { letter, from, to }: Edge) -> Entry {
        self.letters[letter][from][to]
    }

    fn set(&mut self, edge: Edge, value: Entry) {
        self.undo.push((edge, self.get(edge)));
        self.letters[edge.letter][edge.from][edge.to] = value;
    }

    fn weight(&mut self) -> Entry {
        S::ONE + Entry::from(self.random.f32() < HEAVY_EDGES)
    }

    /// A monotone order needs a first entry. Any arctic one needs that or a first constant, and
    /// gets it in this `column`.
    fn make_admissible(&mut self, letter: usize, column: usize) {
        let first = &self.letters[letter][0];
        if self.goal.monotone && S::is_zero(first[0]) {
            self.set(Edge { letter, from: 0, to: 0 }, S::ONE);
        } else if S::IS_ARCTIC && S::is_zero(first[0]) && S::is_zero(first[N - 1]) {
            self.set(Edge { letter, from: 0, to: column }, S::ONE);
        }
    }

    fn change(&mut self) {
        let violation = self.violation();
        let [left, right] =
            violation.sides.map(|side| self.values.of(side)[violation.from][violation.to]);
        let can_weaken = violation.sides[1] != EMPTY && !S::is_zero(right);
        if can_weaken && self.random.f32() < WEAKENING_MOVES {
            self.weaken(violation, S::is_zero(left));
        } else {
            self.strengthen(violation, right + violation.margin);
        }
    }

    fn violation(&mut self) -> Violation {
        if self.violations.is_empty() {
            let inequalities = self.goal.inequalities.iter().zip(&self.values.penalties);
            for (index, (inequality, penalty)) in inequalities.enumerate() {
                let (sides, strict) = (inequality.sides, index == self.target);
                for from in
                    0..if strict || penalty.weak > 0 { self.values.rows(sides[0]) } else { 0 }
                {
                    let margins = Values::<S, N>::margins(from, strict);
                    let penalties = self.values.violations(sides, from, margins);
                    let failing = (0..N).filter(|&to| penalties[to] > 0);
                    let at = |to| Violation { sides, from, to, margin: margins[to] };
                    self.violations.extend(failing.map(at));
                }
            }
        }
        self.violations[self.random.usize(..self.violations.len())]
    }

    /// Draws a path that spells `suffix`. The `chance` of an edge is relative, and is given the
    /// values of the edge, of the rest of the word and of both together.
    fn draw_path(
        &mut self,
        mut suffix: Suffix,
        Violation { mut from, to: end, .. }: Violation,
        chance: impl Fn([Entry; 3]) -> f32,
    ) {
        self.path.clear();
        // The row of the constants has a fixed loop, and no way out.
        let free = super::dimension::<S>(self.goal, N);
        let reachable = if end < free { free } else { N };
        while suffix != EMPTY && from < free {
            let (letter, rest) = self.goal.suffixes[suffix];
            let mut to = end;
            if rest != EMPTY {
                let (edges, after) = (&self.letters[letter][from], self.values.of(rest));
                let (whole, mut sum) = (self.values.of(suffix)[from][end], 0.0);
                let sums: [f32; N] = std::array::from_fn(|k| {
                    sum +=
                        if k < reachable { chance([edges[k], after[k][end], whole]) } else { 0.0 };
                    sum
                });
                let drawn = self.random.f32() * sum;
                to = sums.iter().filter(|&&sum| sum <= drawn).count().min(reachable - 1);
            }
            self.path.push(Edge { letter, from, to });
            (suffix, from) = (rest, to);
        }
    }

    /// Lowers an edge of a path that adds to the right side.
    fn weaken(&mut self, violation: Violation, must_vanish: bool) {
        self.draw_path(violation.sides[1], violation, |[edge, rest, whole]| {
            let through = S::multiply(edge, rest);
            f32::from(if S::IS_ARCTIC { Entry::from(through == whole) } else { through })
        });
        let edge = self.path[self.random.usize(..self.path.len())];
        let old = self.get(edge);
        self.set(edge, if must_vanish || old == S::ONE { S::ZERO } else { old - 1 });
    }

    /// Completes a path of the left side, by old edges where it can, and makes it heavier.
    fn strengthen(&mut self, violation: Violation, needed: Entry) {
        let chance = |value| if S::is_zero(value) { NEW_EDGES } else { 1.0 };
        self.draw_path(violation.sides[0], violation, |[edge, rest, _]| {
            chance(edge) * chance(rest)
        });
        for index in 0..self.path.len() {
            if S::is_zero(self.get(self.path[index])) {
                self.set(self.path[index], S::ONE);
            }
        }
        for _ in 0..MAX_INCREMENTS {
            let weights = self.path.iter().map(|&edge| self.get(edge));
            let is_enough =
                if S::IS_ARCTIC { weights.sum::<Entry>() >= needed } else { !self.undo.is_empty() };
            if is_enough || self.path.is_empty() {
                break;
            }
            let edge = self.path[self.random.usize(..self.path.len())];
            if self.get(edge) < MAX_WEIGHT {
                self.set(edge, self.get(edge) + 1);
            }
        }
    }
}
