//! The search against a plain evaluation of what it finds.

use super::*;
use crate::testing::budget;

type Value = Option<i64>;

/// The rows of the function of a word, each with the constant last.
fn naive(solution: &Solution, numbers: Numbers, word: &[u32]) -> Vec<Vec<Value>> {
    let (n, is_arctic) = (solution.dimension, numbers == Numbers::Arctic);
    let [zero, one] = if is_arctic { [None, Some(0)] } else { [Some(0), Some(1)] };
    let add = |a: Value, b: Value| if is_arctic { a.max(b) } else { Some(a? + b?) };
    let times = |a: Value, b: Value| Some(if is_arctic { a? + b? } else { a? * b? });
    let table = |entry: &dyn Fn(usize, usize) -> Value| -> Vec<Vec<Value>> {
        (0..n).map(|i| (0..=n).map(|j| entry(i, j)).collect()).collect()
    };
    word.iter().rfold(table(&|i, j| if i == j { one } else { zero }), |rest, &letter| {
        let Function { matrix, constant } = &solution.letters[letter as usize];
        table(&|i, j| {
            let products = (0..n).map(|k| times(matrix[i * n + k], rest[k][j]));
            products.fold(if j == n { constant[i] } else { zero }, add)
        })
    })
}

#[test]
fn what_a_walk_finds_orients_the_rules() {
    let (mut random, mut found) = (Rng::with_seed(1), 0);
    for round in 0..800 {
        let numbers = [Numbers::Natural, Numbers::Arctic][round % 2];
        let monotone = round % 4 < 2;
        let mut word = || Vec::from_iter((0..random.usize(..5)).map(|_| random.u32(..2)));
        let mut rules = [[word(), word()], [word(), word()]];
        let mut goal = Goal::new(vec![false, false, true], monotone);
        if !monotone {
            rules[0].iter_mut().for_each(|side| side.insert(0, 2));
        }
        goal.require([&rules[0][0], &rules[0][1]], true);
        goal.require([&rules[1][0], &rules[1][1]], monotone);
        let size = random.usize(2..=LANES);
        let Some(solution) = walk(&goal, numbers, size, &mut random, &budget()).unwrap() else {
            continue;
        };
        found += 1;
        assert!(solution.strict.contains(&true) && (monotone || !solution.strict[1]));
        for (rule, &strict) in rules.iter().zip(&solution.strict) {
            let [left, right] = rule.each_ref().map(|side| naive(&solution, numbers, side));
            let mut entries = left.iter().flatten().zip(right.iter().flatten());
            assert!(entries.clone().all(|(a, b)| a >= b), "{rules:?}");
            let falls = match numbers {
                Numbers::Natural => left[0].last() > right[0].last(),
                Numbers::Arctic => entries.all(|(a, b)| a > b || b.is_none()),
            };
            assert!(falls || !strict, "{rules:?}");
        }
    }
    assert!(found > 100, "{found}");
}

#[test]
fn a_value_that_saturates_is_below_nothing() {
    let twice: Matrix = std::array::from_fn(|_| [2; LANES]);
    let mut row = twice[0];
    (0..20).for_each(|_| row = Natural::product::<LANES>(&twice[0], &[row; LANES]));
    assert!(Natural::shortfall(row[0], row[0], 0) > 0);
}
