//! The reduction orders on words.

use crate::kernel::Kernel;
use crate::refusal::Checked;
use ampo_formats::word::{Letter, WordOrder};

pub fn greater(kernel: &Kernel, order: WordOrder, u: &[Letter], v: &[Letter]) -> Checked<bool> {
    match order {
        WordOrder::Shortlex => Ok((u.len(), u) > (v.len(), v)),
        WordOrder::Recursive => recursive(kernel, u, v),
    }
}

/// The order is total, so the three cases of a path order for `ua > vb` become: `u > v` if `a = b`,
/// `ua > v` if `a > b`, and `u >= vb` if `a < b`.
fn recursive(kernel: &Kernel, mut u: &[Letter], mut v: &[Letter]) -> Checked<bool> {
    let mut or_equal = false;
    while let ([before_a @ .., a], [before_b @ .., b]) = (u, v) {
        kernel.tick()?;
        if a != b {
            or_equal = a < b;
        }
        (u, v) = (if a <= b { before_a } else { u }, if a >= b { before_b } else { v });
    }
    Ok(v.is_empty() && (or_equal || !u.is_empty()))
}
