//! Symmetric positive semidefinite systems, solved by the factorisation `Uᵀ D U`.
//!
//! Near the end of an interior-point method some pivots are mere rounding noise. They are skipped,
//! which is harmless (Wright, "Modified Cholesky Factorizations in Interior-Point Algorithms for
//! Linear Programming").

use crate::foundations::budget::{Budget, Search};

/// A pivot that has shrunk to this share of its first value is noise.
const NOISE: f64 = 1e-14;

/// So many pivots are applied to a row in one pass, which saves most of the loads and stores.
const BLOCK: usize = 4;

const PRODUCTS_PER_TICK: usize = 300;

pub struct Symmetric {
    size: usize,
    /// By rows. Only the diagonal and the entries to its right are used.
    entries: Vec<f64>,
    /// After `factor`, the inverse of each pivot, or 0 if it is skipped.
    inverses: Vec<f64>,
}

impl Symmetric {
    pub fn zero(size: usize) -> Symmetric {
        Symmetric { size, entries: vec![0.0; size * size], inverses: vec![0.0; size] }
    }

    pub fn clear(&mut self) {
        self.entries.fill(0.0);
    }

    /// Adds `weight · v vᵀ`, for a vector whose entries are sorted by their places.
    pub fn add_square(&mut self, weight: f64, vector: &[(usize, f64)]) {
        for (first, &(i, a)) in vector.iter().enumerate() {
            let (row, factor) = (&mut self.entries[i * self.size..][..self.size], weight * a);
            for &(j, b) in &vector[first..] {
                row[j] += factor * b;
            }
        }
    }

    pub fn factor(&mut self, budget: &Budget) -> Search<()> {
        let n = self.size;
        let floors: Vec<f64> = (0..n).map(|i| NOISE * self.entries[i * n + i]).collect();
        for start in (0..n).step_by(BLOCK) {
            let end = n.min(start + BLOCK);
            for p in start..end {
                let pivot = self.entries[p * n + p];
                self.inverses[p] = if pivot > floors[p] { 1.0 / pivot } else { 0.0 };
                let (above, below) = self.entries.split_at_mut((p + 1) * n);
                for (i, row) in (p + 1..end).zip(below.chunks_exact_mut(n)) {
                    let factor = above[p * n + i] * self.inverses[p];
                    subtract(&mut row[i..], factor, &above[p * n + i..]);
                }
            }
            let (above, below) = self.entries.split_at_mut(end * n);
            let mut products = 2 * BLOCK * BLOCK * (n - start);
            for (i, row) in (end..n).zip(below.chunks_exact_mut(n)) {
                let pivots: [&[f64]; BLOCK] =
                    std::array::from_fn(|p| &above[(start + p) * n..][i..n]);
                let factors = std::array::from_fn(|p| pivots[p][0] * self.inverses[start + p]);
                if factors != [0.0; BLOCK] {
                    subtract_block(&mut row[i..], factors, pivots);
                    products += BLOCK * (n - i);
                }
            }
            budget.spend(1 + products / PRODUCTS_PER_TICK)?;
        }
        Ok(())
    }

    /// Replaces a right side by its solution, after `factor`.
    pub fn solve(&self, vector: &mut [f64]) {
        let n = self.size;
        let right_of = |i: usize| &self.entries[i * n..][i + 1..n];
        for i in 0..n {
            let factor = vector[i] * self.inverses[i];
            subtract(&mut vector[i + 1..], factor, right_of(i));
        }
        for i in (0..n).rev() {
            let known: f64 = right_of(i).iter().zip(&vector[i + 1..]).map(|(a, x)| a * x).sum();
            vector[i] = (vector[i] - known) * self.inverses[i];
        }
    }
}

fn subtract(row: &mut [f64], factor: f64, other: &[f64]) {
    row.iter_mut().zip(other).for_each(|(entry, other)| *entry -= factor * other);
}

fn subtract_block(row: &mut [f64], [p, q, r, s]: [f64; BLOCK], others: [&[f64]; BLOCK]) {
    let [a, b, c, d] = others;
    let (a, b, c, d) = (&a[..row.len()], &b[..row.len()], &c[..row.len()], &d[..row.len()]);
    for (j, entry) in row.iter_mut().enumerate() {
        *entry -= (p * a[j] + q * b[j]) + (r * c[j] + s * d[j]);
    }
}
