//! The matrices of all suffixes, and how far each rule is from decreasing. After a change to some
//! letters only what holds them is computed again, and the change can be taken back.

use super::goal::{EMPTY, Goal, Suffix};
use super::semiring::{Entry, LANES, Matrix, Row, Semiring};
use std::marker::PhantomData;

/// A failing entry costs 1, and its shortfall up to this.
const COUNTED_SHORTFALL: Entry = 2;

/// The penalty of a rule for not decreasing weakly, and what is added to it for a strict decrease.
#[derive(Clone, Copy)]
pub struct Penalty {
    pub weak: u32,
    pub strict: u32,
}

pub struct Values<'a, S, const N: usize> {
    goal: &'a Goal,
    /// The rows below these are those of the identity.
    free_rows: usize,
    /// Two for each suffix. `current` tells which holds, and the other is the one before.
    matrices: Vec<[Matrix; 2]>,
    current: Vec<bool>,
    pub penalties: Vec<Penalty>,
    /// What the last update has changed.
    is_changed: Vec<bool>,
    changed: Vec<Suffix>,
    old_penalties: Vec<(usize, Penalty)>,
    semiring: PhantomData<S>,
}

impl<'a, S: Semiring, const N: usize> Values<'a, S, N> {
    pub fn new(goal: &'a Goal, free_rows: usize) -> Self {
        let count = goal.suffixes.len();
        Values {
            goal,
            free_rows,
            matrices: vec![[Self::identity(); 2]; count],
            current: vec![false; count],
            // No update reaches a rule with two empty sides, so it keeps this penalty.
            penalties: vec![Penalty { weak: 0, strict: u32::MAX }; goal.inequalities.len()],
            is_changed: vec![false; count],
            changed: Vec::new(),
            old_penalties: Vec::new(),
            semiring: PhantomData,
        }
    }

    pub fn identity() -> Matrix {
        let entry = |i, j| if i == j && i < N { S::ONE } else { S::ZERO };
        std::array::from_fn(|i| std::array::from_fn(|j| entry(i, j)))
    }

    #[inline]
    pub fn of(&self, suffix: Suffix) -> &Matrix {
        &self.matrices[suffix][usize::from(self.current[suffix])]
    }

    /// How many rows of a suffix depend on the letters.
    #[inline]
    pub fn rows(&self, suffix: Suffix) -> usize {
        if self.goal.starts_with_root(suffix) { 1 } else { self.free_rows }
    }

    /// Brings all up to date after a change to the letters that `differ`. Returns the number of
    /// products.
    pub fn update(&mut self, letters: &[Matrix], differ: &[bool]) -> usize {
        self.changed.clear();
        self.old_penalties.clear();
        for (suffix, &(letter, rest)) in self.goal.suffixes.iter().enumerate().skip(1) {
            self.is_changed[suffix] = differ[letter] || self.is_changed[rest];
            if !self.is_changed[suffix] {
                continue;
            }
            self.changed.push(suffix);
            self.current[suffix] ^= true;
            let (earlier, later) = self.matrices.split_at_mut(suffix);
            let right = &earlier[rest][usize::from(self.current[rest])];
            let (left, product) =
                (&letters[letter], &mut later[0][usize::from(self.current[suffix])]);
            if rest == EMPTY {
                *product = *left;
            } else if self.goal.is_root[letter] {
                product[0] = S::product::<N>(&left[0], right);
            } else {
                (0..N - 1).for_each(|i| product[i] = S::product::<N>(&left[i], right));
                if self.free_rows == N {
                    product[N - 1] = S::product::<N>(&left[N - 1], right);
                }
            }
        }
        for (index, inequality) in self.goal.inequalities.iter().enumerate() {
            if inequality.sides.iter().any(|&side| self.is_changed[side]) {
                self.old_penalties.push((index, self.penalties[index]));
                self.penalties[index] = self.penalty(inequality.sides, inequality.is_removable);
            }
        }
        self.changed.len()
    }

    /// Takes back the last update.
    pub fn revert(&mut self) {
        self.changed.drain(..).for_each(|suffix| self.current[suffix] ^= true);
        self.old_penalties.drain(..).for_each(|(index, old)| self.penalties[index] = old);
    }

    /// By how much the left side has to exceed the right one in a row, for a `strict` decrease.
    #[inline]
    pub fn margins(row: usize, strict: bool) -> Row {
        let counts = |column| S::IS_ARCTIC || row == 0 && column == N - 1;
        std::array::from_fn(|column| Entry::from(strict && counts(column)))
    }

    /// The penalty of each entry in a row of a rule.
    #[inline]
    pub fn violations(&self, [left, right]: [Suffix; 2], row: usize, margins: Row) -> Row {
        let (left, right) = (&self.of(left)[row], &self.of(right)[row]);
        std::array::from_fn(|j| {
            let shortfall = S::shortfall(left[j], right[j], margins[j]);
            if shortfall > 0 { shortfall.min(COUNTED_SHORTFALL) + 1 } else { 0 }
        })
    }

    #[inline]
    fn penalty(&self, sides: [Suffix; 2], is_removable: bool) -> Penalty {
        let total = |strict| {
            let mut sums: Row = [0; LANES];
            for row in 0..self.rows(sides[0]) {
                let violations = self.violations(sides, row, Self::margins(row, strict));
                sums = std::array::from_fn(|j| sums[j].wrapping_add(violations[j]));
            }
            sums.into_iter().fold(0, Entry::wrapping_add) as u32
        };
        let weak = total(false);
        Penalty { weak, strict: if is_removable { total(true) - weak } else { u32::MAX } }
    }
}
