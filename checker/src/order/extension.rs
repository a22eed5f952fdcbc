//! The lexicographic and multiset extensions of a pair of orders.

use super::{Compare, Decrease};
use crate::kernel::Kernel;
use crate::refusal::{Checked, Refusal};
use ampo_formats::term::Term;

/// With a weak order that is more than equivalence, the multiset extension is NP-complete.
const MAX_ATTEMPTS: usize = 10_000_000;

/// A proper prefix is smaller. That is well-founded because the arities of a problem are bounded.
pub fn lexicographic(order: &mut impl Compare, ss: &[Term], ts: &[Term]) -> Checked<Decrease> {
    for (&s, &t) in ss.iter().zip(ts) {
        match order.compare(s, t)? {
            Decrease::Weak => {}
            decided => return Ok(decided),
        }
    }
    Ok(match ss.len().cmp(&ts.len()) {
        std::cmp::Ordering::Greater => Decrease::Strict,
        std::cmp::Ordering::Equal => Decrease::Weak,
        std::cmp::Ordering::Less => Decrease::No,
    })
}

/// Some of `ss` pair off weakly with some of `ts`, and each other `t` is strictly below one of the
/// other `ss`. The decrease is strict if any of `ss` is not paired off.
pub fn multiset(
    kernel: &Kernel,
    order: &mut impl Compare,
    ss: &[Term],
    ts: &[Term],
) -> Checked<Decrease> {
    let (mut ss, mut rest) = (ss.to_vec(), Vec::new());
    for &t in ts {
        kernel.spend(ss.len())?;
        match ss.iter().position(|&s| s == t) {
            Some(index) => _ = ss.swap_remove(index),
            None => rest.push(t),
        }
    }
    let mut columns = Vec::new();
    for t in rest {
        columns.push(ss.iter().map(|&s| order.compare(s, t)).collect::<Checked<Vec<_>>>()?);
    }
    best_cover(kernel, ss.len(), &columns)
}

/// Backtracks over which left element covers each right one; `columns[t][s]` compares the two.
fn best_cover(kernel: &Kernel, lefts: usize, columns: &[Vec<Decrease>]) -> Checked<Decrease> {
    if columns.iter().any(|column| column.iter().all(|&decrease| decrease == Decrease::No)) {
        return Ok(Decrease::No);
    }
    // How many right elements each left one covers strictly, and whether it is paired off.
    let (mut dominates, mut paired) = (vec![0_usize; lefts], vec![false; lefts]);
    let (mut chosen, mut next, mut best) = (Vec::<usize>::new(), 0, Decrease::No);
    for _ in 0..MAX_ATTEMPTS {
        kernel.spend(lefts)?;
        let choice = match columns.get(chosen.len()) {
            None if paired.contains(&false) => return Ok(Decrease::Strict),
            None => {
                best = Decrease::Weak;
                None
            }
            Some(column) => (next..lefts).find(|&s| match column[s] {
                Decrease::No => false,
                Decrease::Weak => !paired[s] && dominates[s] == 0,
                Decrease::Strict => !paired[s],
            }),
        };
        if let Some(s) = choice {
            match columns[chosen.len()][s] {
                Decrease::Strict => dominates[s] += 1,
                _ => paired[s] = true,
            }
            chosen.push(s);
            next = 0;
        } else if let Some(s) = chosen.pop() {
            match columns[chosen.len()][s] {
                Decrease::Strict => dominates[s] -= 1,
                _ => paired[s] = false,
            }
            next = s + 1;
        } else {
            return Ok(best);
        }
    }
    Err(Refusal::limit("a multiset comparison is too hard"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::tests::kernel;
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    /// Tries every map from right elements to left ones.
    fn naive(lefts: usize, columns: &[Vec<Decrease>]) -> Decrease {
        let judge = |code: usize| {
            let cover = |t: usize| code / lefts.pow(t as u32) % lefts;
            let of =
                |s| (0..columns.len()).filter(move |&t| cover(t) == s).map(move |t| columns[t][s]);
            let strict = |s| of(s).all(|decrease| decrease == Decrease::Strict);
            if !(0..lefts).all(|s| strict(s) || of(s).eq([Decrease::Weak])) {
                Decrease::No
            } else if (0..lefts).any(strict) {
                Decrease::Strict
            } else {
                Decrease::Weak
            }
        };
        (0..lefts.pow(columns.len() as u32)).map(judge).max().unwrap()
    }

    proptest! {
        #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), cases: 2000, ..Config::default() })]
        #[test]
        fn backtracking_finds_the_best_cover(
            lefts in 1..5_usize,
            cells in prop::collection::vec(prop::array::uniform4(0..3_usize), 0..5),
        ) {
            let all = [Decrease::No, Decrease::Weak, Decrease::Strict];
            let columns: Vec<Vec<_>> =
                cells.iter().map(|column| column[..lefts].iter().map(|&i| all[i]).collect()).collect();
            prop_assert_eq!(best_cover(&kernel(), lefts, &columns).unwrap(), naive(lefts, &columns));
        }
    }
}
