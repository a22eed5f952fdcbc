//! Natural and arctic matrices for string rewriting, found by local search.
//!
//! The orders are those of Hofbauer and Waldmann, "Termination of String Rewriting with Matrix
//! Interpretations", and of Koprowski and Waldmann, "Arctic Termination ... Below Zero". A small
//! system is evaluated in a fraction of a microsecond, so a walk through many candidates finds
//! matrices sooner than a SAT solver does. It never learns that there are none.

mod goal;
mod semiring;
#[cfg(test)]
mod tests;
mod values;
mod walk;

pub use goal::Goal;
pub use semiring::MAX_LENGTH;

use crate::foundations::budget::{Budget, Search};
use fastrand::Rng;
use semiring::{Arctic, Entry, LANES, Matrix, Natural, Semiring};
use walk::Walk;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Numbers {
    Natural,
    Arctic,
}

/// The function of a letter: a square matrix, row after row, and a constant. `None` is minus infinity.
pub struct Function {
    pub matrix: Vec<Option<i64>>,
    pub constant: Vec<Option<i64>>,
}

pub struct Solution {
    pub dimension: usize,
    pub letters: Vec<Function>,
    /// For each rule, whether it is removable and decreases strictly.
    pub strict: Vec<bool>,
}

impl Solution {
    fn new<S: Semiring>(goal: &Goal, size: usize, letters: &[Matrix], strict: Vec<bool>) -> Self {
        let dimension = dimension::<S>(goal, size);
        let value = |entry: Entry| (entry >= 0).then_some(entry.into());
        let function = |(matrix, &is_root): (&Matrix, &bool)| {
            let row = |i: usize| if is_root && i > 0 { [S::ZERO; LANES] } else { matrix[i] };
            let constant = |i| if dimension < size { row(i)[dimension] } else { S::ZERO };
            Function {
                matrix: (0..dimension)
                    .flat_map(|i| row(i).into_iter().take(dimension))
                    .map(value)
                    .collect(),
                constant: (0..dimension).map(constant).map(value).collect(),
            }
        };
        Solution {
            dimension,
            letters: letters.iter().zip(&goal.is_root).map(function).collect(),
            strict,
        }
    }
}

/// The last of the `size` columns holds the constants, except that monotone arctic orders have none.
fn dimension<S: Semiring>(goal: &Goal, size: usize) -> usize {
    if S::IS_ARCTIC && goal.monotone { size } else { size - 1 }
}

/// One walk with matrices of this `size`, from 2 to 8. The `goal` has a removable rule, and no word
/// of more than `MAX_LENGTH` letters.
pub fn walk(
    goal: &Goal,
    numbers: Numbers,
    size: usize,
    random: &mut Rng,
    budget: &Budget,
) -> Search<Option<Solution>> {
    let sized = match numbers {
        Numbers::Natural => sized::<Natural>,
        Numbers::Arctic => sized::<Arctic>,
    };
    sized(goal, size, random, budget)
}

fn sized<S: Semiring>(
    goal: &Goal,
    size: usize,
    random: &mut Rng,
    budget: &Budget,
) -> Search<Option<Solution>> {
    match size {
        ..=2 => Walk::<S, 2>::new(goal, random, budget).run(),
        3 => Walk::<S, 3>::new(goal, random, budget).run(),
        4 => Walk::<S, 4>::new(goal, random, budget).run(),
        5 => Walk::<S, 5>::new(goal, random, budget).run(),
        6 => Walk::<S, 6>::new(goal, random, budget).run(),
        7 => Walk::<S, 7>::new(goal, random, budget).run(),
        _ => Walk::<S, LANES>::new(goal, random, budget).run(),
    }
}
