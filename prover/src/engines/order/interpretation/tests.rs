//! Whatever a model claims of its interpretation, the checker has to confirm.

use super::Kind::*;
use super::Shape;
use crate::engines::order::Family;
use crate::testing::{removes_pairs, term};
use fastrand::Rng;

fn proves(text: &str, shape: Shape, monotone: bool) -> bool {
    removes_pairs(text, Family::Interpretation(shape), monotone)
}

#[test]
fn the_checker_confirms_every_model() {
    let mut random = Rng::with_seed(1);
    let signatures =
        [&[("f", 2), ("h", 3), ("g", 1), ("s", 1), ("a", 0)][..], &[("g", 1), ("s", 1)]];
    let kinds = [Linear, Negative, Rational, Mixed, Quadratic, Multilinear, Arctic, BelowZero];
    let kinds = kinds.map(|kind| (kind, 1));
    for (kind, dimension) in kinds.into_iter().chain([(Linear, 2), (Arctic, 2), (BelowZero, 2)]) {
        let mut proved = [0; 2];
        for round in 0..300 {
            let mut side = || term(&mut random, signatures[round % 2], 3);
            let text = format!("vars x y\ng({}) -> {}\n{} -> {}", side(), side(), side(), side());

            // Narrow results saturate often.
            let shape =
                Shape::new(kind, dimension, [1 + round % 3 / 2, 2, [2, 2, 3, 4, 4][round % 5]]);
            proved[0] += usize::from(proves(&text, shape, false));
            proved[1] += usize::from(proves(&text, shape, true));
        }
        assert!(proved.iter().all(|&count| count >= 3), "{kind:?} {dimension}: {proved:?}");
    }
}

#[test]
fn richer_kinds_prove_what_linear_polynomials_cannot() {
    let cases = [
        (Negative, 1, "f(s(x)) -> f(p(s(x)))\np(s(x)) -> x"),
        (BelowZero, 1, "f(s(x)) -> f(p(s(x)))\np(s(x)) -> x"),
        (Linear, 2, "a(a(x)) -> a(b(a(x)))\nb(c(x)) -> x"),
        (Arctic, 2, "a(a(x)) -> a(b(a(x)))\nb(c(x)) -> x"),
    ];
    for (kind, dimension, rules) in cases {
        let text = format!("vars x y\n{rules}");
        assert!(proves(&text, Shape::new(kind, dimension, [1, 2, 4]), false), "{kind:?}");
        assert!(!proves(&text, Shape::new(Linear, 1, [2, 2, 4]), false), "{kind:?}");
    }
}

#[test]
fn a_half_undoes_a_doubling() {
    let text = "vars x\nf(s(x)) -> f(h(d(x)))\nh(s(s(x))) -> s(h(x))\nd(s(x)) -> s(s(d(x)))";
    assert!(proves(text, Shape::new(Rational, 1, [3, 3, 5]), false));
    assert!(!proves(text, Shape::new(Linear, 1, [3, 3, 5]), false));
}
