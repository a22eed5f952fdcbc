//! From a point that is nearly inside the cone to small integers that are in it.
//!
//! Rounding each unknown would break the rows that have to be 0. So these are solved exactly, and
//! what is rounded are the coordinates in a basis of their solutions, on ever finer grids.

use super::interior::Point;
use super::{Form, Inequality, value};
use crate::foundations::budget::{Budget, Search};

/// No number is larger, so that the weight of a long word still fits 64 bits.
const MAX_VALUE: i128 = 1 << 44;

/// Each grid is this much finer than the last. Less gives smaller numbers, after more attempts.
const REFINEMENT: f64 = 1.25;

/// Numbers are made small, for a reader, if the rows times the basis have at most this many entries.
const READABLE_WORK: usize = 100_000;
const SHRINKING_ROUNDS: usize = 30;

const PRODUCTS_PER_TICK: usize = 50;

/// A vector of the basis. No other one has an entry at its `own` place.
struct Generator {
    own: usize,
    entries: Vec<i64>,
}

pub fn round(rows: &[Inequality], point: &Point, budget: &Budget) -> Search<Option<Vec<i64>>> {
    let classified = || rows.iter().zip(&point.positive);
    let goal = classified().filter(|&(row, &positive)| row.wanted && positive).count();
    if goal == 0 {
        return Ok(None);
    }
    let zeros = classified().filter(|&(_, &positive)| !positive).map(|(row, _)| &row.form);
    let Some(basis) = kernel(zeros.collect(), point.values.len(), budget)? else { return Ok(None) };
    let largest = point.values.iter().fold(f64::MIN_POSITIVE, |most, x| most.max(x.abs()));
    let coordinate = |g: &Generator| point.values[g.own] / largest / g.entries[g.own] as f64;
    let coordinates: Vec<f64> = basis.iter().map(coordinate).collect();
    let sparse =
        |g: &Generator| g.entries.iter().copied().enumerate().filter(|e| e.1 != 0).collect();
    let vectors: Vec<Form> = basis.iter().map(sparse).collect();
    let entries: usize = rows.iter().map(|row| &row.form).chain(&vectors).map(Vec::len).sum();
    let (mut best, mut most, mut scale) = (None, 0, 1.0);
    while most < goal && scale < MAX_VALUE as f64 {
        budget.spend(1 + entries / PRODUCTS_PER_TICK)?;
        let mut sums = vec![0; point.values.len()];
        for (vector, coordinate) in vectors.iter().zip(&coordinates) {
            let times = i128::from((scale * coordinate).round() as i64);
            vector.iter().for_each(|&(x, entry)| sums[x] += times * i128::from(entry));
        }
        if let Some(values) = sums.into_iter().map(bounded).collect::<Option<Vec<_>>>()
            && let Some(count) = positives(rows, &values).filter(|&count| count > most)
        {
            (best, most) = (Some(values), count);
        }
        scale *= REFINEMENT;
    }
    if let Some(values) = &mut best
        && entries * basis.len() <= READABLE_WORK
    {
        shrink(rows, &basis, values, budget)?;
    }
    Ok(best)
}

fn bounded(number: i128) -> Option<i64> {
    (number.abs() <= MAX_VALUE).then_some(number as i64)
}

/// How many wanted rows are positive, if no row is negative.
fn positives(rows: &[Inequality], values: &[i64]) -> Option<usize> {
    rows.iter().try_fold(0, |count, row| {
        let value = value(&row.form, values);
        (value >= 0).then_some(count + usize::from(row.wanted && value > 0))
    })
}

/// A basis of the vectors that make all `forms` 0, unless its numbers grow too large.
fn kernel(mut forms: Vec<&Form>, size: usize, budget: &Budget) -> Search<Option<Vec<Generator>>> {
    let unit = |own| Generator { own, entries: (0..size).map(|x| i64::from(x == own)).collect() };
    let mut basis: Vec<Generator> = (0..size).map(unit).collect();
    // Short forms keep the numbers small, and leave little for the long ones to do.
    forms.sort_by_key(|form| form.len());
    for form in forms {
        let mut values: Vec<i128> = basis.iter().map(|g| value(form, &g.entries)).collect();
        let changed = || (0..values.len()).filter(|&index| values[index] != 0);
        let products = (1 + form.len()) * basis.len() + 2 * size * changed().count();
        budget.spend(1 + products / PRODUCTS_PER_TICK)?;
        let Some(index) = changed().min_by_key(|&index| values[index].abs()) else { continue };
        let (pivot, at_pivot) = (basis.swap_remove(index), values.swap_remove(index));
        for (generator, at) in basis.iter_mut().zip(values).filter(|&(_, at)| at != 0) {
            let divisor = gcd(at, at_pivot) * at_pivot.signum();
            let factors = bounded(at_pivot / divisor).zip(bounded(at / divisor));
            if factors.and_then(|(own, other)| generator.combine(own, other, &pivot)).is_none() {
                return Ok(None);
            }
        }
    }
    Ok(Some(basis))
}

impl Generator {
    /// Becomes `own · self - other · pivot`, in lowest terms.
    fn combine(&mut self, own: i64, other: i64, pivot: &Generator) -> Option<()> {
        let (own, other) = (i128::from(own), i128::from(other));
        let new = |a: i64, b: i64| own * i128::from(a) - other * i128::from(b);
        let mut divisor = 0;
        let first = (&self.entries[self.own], &0);
        for (&a, &b) in [first].into_iter().chain(self.entries.iter().zip(&pivot.entries)) {
            divisor = gcd(new(a, b), divisor);
            if divisor == 1 {
                break;
            }
        }
        for (a, &b) in self.entries.iter_mut().zip(&pivot.entries) {
            *a = bounded(if divisor == 1 { new(*a, b) } else { new(*a, b) / divisor })?;
        }
        Some(())
    }
}

fn gcd(mut a: i128, mut b: i128) -> i128 {
    while a != 0 {
        (a, b) = (b % a, a);
    }
    b.abs()
}

/// Subtracts generators for as long as no wanted row that is positive becomes 0.
fn shrink(
    rows: &[Inequality],
    basis: &[Generator],
    values: &mut [i64],
    budget: &Budget,
) -> Search<()> {
    let at = |values: &[i64]| Vec::from_iter(rows.iter().map(|row| value(&row.form, values)));
    let spare = |(value, row): (i128, &Inequality)| value - i128::from(row.wanted && value > 0);
    let mut slacks: Vec<i128> = at(values).into_iter().zip(rows).map(spare).collect();
    let lowering = basis.iter().filter(|g| g.entries.iter().all(|&entry| entry >= 0));
    let moves: Vec<_> = lowering.map(|g| (&g.entries, at(&g.entries))).collect();
    for _ in 0..SHRINKING_ROUNDS {
        budget.spend(1 + 4 * moves.len() * rows.len() / PRODUCTS_PER_TICK)?;
        let mut is_least = true;
        for (entries, costs) in &moves {
            let limits = slacks.iter().zip(costs).filter(|&(_, &cost)| cost > 0);
            let to_zero = values.iter().zip(*entries).filter(|&(_, &entry)| entry > 0);
            let to_zero = to_zero.map(|(&value, entry)| i128::from(value.max(0) / entry));
            let times = limits.map(|(slack, cost)| slack / cost).chain(to_zero).min().unwrap_or(0);
            slacks.iter_mut().zip(costs).for_each(|(slack, cost)| *slack -= times * cost);
            values.iter_mut().zip(*entries).for_each(|(value, e)| *value -= times as i64 * e);
            is_least &= times == 0;
        }
        if is_least {
            break;
        }
    }
    Ok(())
}
