//! Linear programming without constants: integers that make given linear forms nonnegative, and as
//! many of them positive as any solution does.
//!
//! The solutions form a cone, and the sum of two makes every form positive that either does. So any
//! point inside the cone is a best one. `interior` approaches such a point in floating-point
//! numbers, and `rounding` finds integers near it and verifies them exactly.

mod cholesky;
mod interior;
mod rounding;
#[cfg(test)]
mod tests;

use super::budget::{Budget, GiveUp, Search};
use ampo_formats::hash::Map;

/// The solver holds two square matrices with a row for each unknown that occurs.
const MAX_UNKNOWNS: usize = 2500;

const BYTES_PER_ENTRY: usize = 32;
const BYTES_PER_ROW: usize = 160;

/// A sum of unknowns, each with its coefficient.
pub type Form = Vec<(usize, i64)>;

pub fn value(form: &[(usize, i64)], solution: &[i64]) -> i128 {
    form.iter().map(|&(x, coefficient)| i128::from(coefficient) * i128::from(solution[x])).sum()
}

struct Inequality {
    form: Form,
    /// Whether it matters that the form is positive.
    wanted: bool,
}

pub struct Cone {
    /// The unknowns below this are natural numbers, and the others integers.
    naturals: usize,
    unknowns: usize,
    /// Each form with its place in `wanted`.
    forms: Map<Form, usize>,
    wanted: Vec<bool>,
}

impl Cone {
    pub fn of_naturals(naturals: usize) -> Cone {
        Cone { naturals, unknowns: naturals, forms: Map::default(), wanted: Vec::new() }
    }

    /// A further unknown, which may be negative.
    pub fn integer(&mut self) -> usize {
        self.unknowns += 1;
        self.unknowns - 1
    }

    /// The `form` may not be negative. It may name an unknown more than once.
    pub fn require(&mut self, form: Form) {
        self.add(form, false);
    }

    /// The same, and it is to be positive if it can.
    pub fn want(&mut self, form: Form) {
        self.add(form, true);
    }

    fn add(&mut self, mut form: Form, wanted: bool) {
        form.sort_unstable();
        form.dedup_by(|next, first| {
            let same = next.0 == first.0;
            first.1 += if same { next.1 } else { 0 };
            same
        });
        form.retain(|&(_, coefficient)| coefficient != 0);
        if !form.is_empty() {
            let place = *self.forms.entry(form).or_insert(self.wanted.len());
            self.wanted.resize(self.forms.len(), false);
            self.wanted[place] |= wanted;
        }
    }

    /// A solution in which some wanted form is positive. Where the numbers would have to differ by
    /// many orders of magnitude, it may miss some such forms, or all.
    pub fn solve(self, budget: &Budget) -> Search<Option<Vec<i64>>> {
        if !self.wanted.contains(&true) {
            return Ok(None);
        }
        let mut solution = vec![0; self.unknowns];
        let (rows, used) = self.into_rows();
        if used.len() > MAX_UNKNOWNS {
            return Err(GiveUp::Inapplicable("the linear program is too large".into()));
        }
        let entries: usize = rows.iter().map(|row| row.form.len()).sum();
        let matrix = size_of::<f64>() * used.len().pow(2);
        budget.hold(matrix + BYTES_PER_ENTRY * entries + BYTES_PER_ROW * rows.len());
        budget.spend(entries)?;
        let point = interior::approach(&rows, used.len(), budget)?;
        let Some(values) = rounding::round(&rows, &point, budget)? else { return Ok(None) };
        used.into_iter().zip(values).for_each(|(x, value)| solution[x] = value);
        Ok(Some(solution))
    }

    /// All inequalities, over a new numbering of the unknowns that occur, and these unknowns. The
    /// rarest come first, so that their elimination fills in few entries.
    fn into_rows(self) -> (Vec<Inequality>, Vec<usize>) {
        let mut forms = Vec::from_iter(self.forms);
        forms.sort_unstable_by_key(|&(_, place)| place);
        let mut counts = vec![0; self.unknowns];
        forms.iter().flat_map(|(form, _)| form).for_each(|&(x, _)| counts[x] += 1);
        let mut used = Vec::from_iter((0..self.unknowns).filter(|&x| counts[x] > 0));
        used.sort_by_key(|&x| (x < self.naturals, counts[x]));
        let mut numbers = vec![0; self.unknowns];
        used.iter().enumerate().for_each(|(number, &x)| numbers[x] = number);
        let bounds = used.iter().filter(|&&x| x < self.naturals).map(|&x| (vec![(x, 1)], false));
        let given = forms.into_iter().map(|(form, place)| (form, self.wanted[place]));
        let rows = bounds.chain(given).map(|(mut form, wanted)| {
            form.iter_mut().for_each(|(x, _)| *x = numbers[*x]);
            form.sort_unstable();
            Inequality { form, wanted }
        });
        (rows.collect(), used)
    }
}
