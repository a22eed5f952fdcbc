//! Whatever a model claims of its interpretation, the checker has to confirm.

use super::Kind::*;
use super::Shape;
use crate::order::Family;
use crate::terminate::dp::{self, reduction_pair};
use crate::terminate::is_executable;
use crate::testing::{budget, term};
use crate::{Dialect, Problem};
use ampo_formats::certificate::dp::{DpEnd, DpProof};
use ampo_formats::certificate::termination::{End, TerminationProof};
use ampo_formats::certificate::{Certificate, Proof};
use fastrand::Rng;

/// Whether orders of this shape remove all dependency pairs.
fn proves(problem: &Problem, shape: Shape, monotone: bool) -> bool {
    let (mut terms, budget) = (problem.terms.clone(), budget());
    let mut open = dp::Problem::of(&mut terms, &problem.rules, &budget).unwrap();
    let (pairs, mut steps) = (open.pairs.clone(), Vec::new());
    while !open.pairs.is_empty() {
        let family = Family::Interpretation(shape);
        let search = || reduction_pair::search(&terms, &open, family, monotone, &budget);
        let Some((step, rest)) = budget.within(200_000, search).unwrap() else { return false };
        steps.push(step);
        open = rest;
    }
    let needed = !steps.is_empty();
    let end = End::DependencyPairs(pairs, DpProof { steps, end: DpEnd::NoPairs });
    let proof = Proof::Termination(TerminationProof { steps: Vec::new(), end });
    let certificate = Certificate::new(terms, problem.rules.clone(), proof);
    for dialect in [Dialect::Cpf2, Dialect::Cpf3] {
        let xml = certificate.write(dialect).unwrap();
        if let Err(refusal) = ampo_checker::check(xml.as_bytes(), &Default::default()) {
            panic!("{shape:?}: {refusal}\n{xml}");
        }
    }
    needed
}

#[test]
fn the_checker_confirms_every_model() {
    let mut random = Rng::with_seed(1);
    let signatures =
        [&[("f", 2), ("h", 3), ("g", 1), ("s", 1), ("a", 0)][..], &[("g", 1), ("s", 1)]];
    let kinds = [Linear, Negative, Mixed, Multilinear, Arctic, BelowZero].map(|kind| (kind, 1));
    for (kind, dimension) in kinds.into_iter().chain([(Linear, 2), (Arctic, 2), (BelowZero, 2)]) {
        let mut proved = [0; 2];
        for round in 0..300 {
            let mut side = || term(&mut random, signatures[round % 2], 3);
            let text = format!("vars x y\ng({}) -> {}\n{} -> {}", side(), side(), side(), side());
            let problem = Problem::parse(&text).unwrap();
            // Narrow results saturate often.
            let shape =
                Shape::new(kind, dimension, [1 + round % 3 / 2, 2, [2, 2, 3, 4, 4][round % 5]]);
            if problem.rules.iter().all(|&rule| is_executable(&problem.terms, rule)) {
                proved[0] += usize::from(proves(&problem, shape, false));
                proved[1] += usize::from(proves(&problem, shape, true));
            }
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
        let problem = Problem::parse(&format!("vars x y\n{rules}")).unwrap();
        assert!(proves(&problem, Shape::new(kind, dimension, [1, 2, 4]), false), "{kind:?}");
        assert!(!proves(&problem, Shape::new(Linear, 1, [2, 2, 4]), false), "{kind:?}");
    }
}
