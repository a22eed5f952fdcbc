//! A point inside the cone `A x ≥ 0`, by the homogeneous interior-point method with Mehrotra's
//! predictor and corrector (Andersen and Andersen, "The MOSEK Interior Point Optimizer for Linear
//! Programming").
//!
//! It approaches slacks `s = A x ≥ 0` and multipliers `y ≥ 0` with `Aᵀ y = 0`, such that each row has
//! exactly one of the two positive. A positive multiplier shows that its row is 0 in all solutions.
//! Every row meets the origin, which stalls a simplex method but does not slow this one.

use super::Inequality;
use super::cholesky::Symmetric;
use crate::foundations::budget::{Budget, Search};

const MAX_ITERATIONS: usize = 60;

/// The share of the way to the boundary that a step goes.
const DAMPING: f64 = 0.98;

/// Centring is the cube of the share that the predictor misses, with one factor at least this.
const LEAST_CENTRING_FACTOR: f64 = 0.1;

/// The search ends when the mean of `s y` is below `SMALL_GAP` and in each row one of the two is
/// `CLEAR` times the other. Below `LEAST_GAP` the precision is used up.
const SMALL_GAP: f64 = 1e-8;
const CLEAR: f64 = 100.0;
const LEAST_GAP: f64 = 1e-13;

/// For the costs of one iteration, apart from the factorisation.
const ENTRIES_PER_TICK: usize = 10;
const SCATTERED_PRODUCTS_PER_TICK: usize = 100;
const MATRIX_CELLS_PER_TICK: usize = 60;

pub struct Point {
    pub values: Vec<f64>,
    /// For each row, whether it seems positive.
    pub positive: Vec<bool>,
}

/// An iterate, or a direction.
struct Variables {
    x: Vec<f64>,
    s: Vec<f64>,
    y: Vec<f64>,
}

struct Method {
    /// Scaled to length 1.
    rows: Vec<Vec<(usize, f64)>>,
    /// `Aᵀ (y / s) A`
    normal: Symmetric,
    at: Variables,
}

pub fn approach(rows: &[Inequality], unknowns: usize, budget: &Budget) -> Search<Point> {
    let ones = vec![1.0; rows.len()];
    let at = Variables { x: vec![0.0; unknowns], s: ones.clone(), y: ones };
    let rows: Vec<_> = rows.iter().map(scaled).collect();
    let sum = |power| rows.iter().map(|row| row.len().pow(power)).sum::<usize>();
    let ticks = rows.len()
        + sum(1) / ENTRIES_PER_TICK
        + sum(2) / 2 / SCATTERED_PRODUCTS_PER_TICK
        + unknowns.pow(2) / MATRIX_CELLS_PER_TICK;
    let mut method = Method { rows, normal: Symmetric::zero(unknowns), at };
    for _ in 0..MAX_ITERATIONS {
        budget.spend(ticks)?;
        let (values, Variables { s, y, .. }) = (method.times(&method.at.x), &method.at);
        if values.iter().zip(s).all(|(value, s)| 2.0 * value > *s) {
            return Ok(Point { values: method.at.x, positive: vec![true; values.len()] });
        }
        let gap = s.iter().zip(y).map(|(s, y)| s * y).sum::<f64>() / s.len() as f64;
        let is_clear = || s.iter().zip(y).all(|(s, y)| s.max(*y) > CLEAR * s.min(*y));
        if !gap.is_finite() || gap < LEAST_GAP || gap < SMALL_GAP && is_clear() {
            break;
        }
        method.advance(&values, gap, budget)?;
    }
    let Variables { x, s, y } = method.at;
    Ok(Point { values: x, positive: s.iter().zip(&y).map(|(s, y)| s > y).collect() })
}

fn scaled(Inequality { form, .. }: &Inequality) -> Vec<(usize, f64)> {
    let length = form.iter().map(|&(_, a)| a as f64 * a as f64).sum::<f64>().sqrt();
    form.iter().map(|&(x, a)| (x, a as f64 / length)).collect()
}

impl Method {
    fn times(&self, x: &[f64]) -> Vec<f64> {
        self.rows.iter().map(|row| row.iter().map(|&(j, a)| a * x[j]).sum()).collect()
    }

    /// One iteration, where `values` is `A x`.
    fn advance(&mut self, values: &[f64], gap: f64, budget: &Budget) -> Search<()> {
        let Variables { s, y, .. } = &self.at;
        self.normal.clear();
        for (i, row) in self.rows.iter().enumerate() {
            self.normal.add_square(y[i] / s[i], row);
        }
        self.normal.factor(budget)?;
        let mut change: Vec<f64> = s.iter().zip(y).map(|(s, y)| -s * y).collect();
        let predictor = self.direction(values, 1.0, &change);
        let missed = 1.0 - self.room(&predictor).min(1.0);
        let centring = missed * missed * missed.max(LEAST_CENTRING_FACTOR);
        for (i, change) in change.iter_mut().enumerate() {
            *change += centring * gap - predictor.s[i] * predictor.y[i];
        }
        let by = self.direction(values, 1.0 - centring, &change);
        let length = (DAMPING * self.room(&by)).min(1.0);
        let Variables { x, s, y } = &mut self.at;
        for (old, by) in [(x, by.x), (s, by.s), (y, by.y)] {
            old.iter_mut().zip(by).for_each(|(old, by)| *old += length * by);
        }
        Ok(())
    }

    /// Newton's direction to take away a `share` of both residuals, and to `change` each `s y`.
    fn direction(&self, values: &[f64], share: f64, change: &[f64]) -> Variables {
        let Variables { x, s, y } = &self.at;
        let excess = |i: usize| share * (s[i] - values[i]);
        let mut dx = vec![0.0; x.len()];
        for (i, row) in self.rows.iter().enumerate() {
            let factor = (change[i] + y[i] * excess(i)) / s[i] + share * y[i];
            row.iter().for_each(|&(j, a)| dx[j] += factor * a);
        }
        self.normal.solve(&mut dx);
        let mut ds = self.times(&dx);
        ds.iter_mut().enumerate().for_each(|(i, ds)| *ds -= excess(i));
        let dy = ds.iter().enumerate().map(|(i, ds)| (change[i] - y[i] * ds) / s[i]).collect();
        Variables { x: dx, s: ds, y: dy }
    }

    /// The longest step that leaves no slack or multiplier negative.
    fn room(&self, by: &Variables) -> f64 {
        let pairs = self.at.s.iter().zip(&by.s).chain(self.at.y.iter().zip(&by.y));
        1.0 / pairs.map(|(old, by)| -by / old).fold(f64::MIN_POSITIVE, f64::max)
    }
}
