use super::{QUICK, THOROUGH, remove_pairs};
use crate::tasks::terminate::dp::{constant_removal, graph, innermost, pairs};
use crate::tasks::terminate::dp::{size_change, subterm};
use crate::tasks::terminate::search::Row;
use crate::tasks::terminate::technique::Technique::{Dp, Termination};
use crate::tasks::terminate::tests::steps;
use crate::testing::term;

const ALL: u64 = u64::MAX;

const BASIC: &[Row] = &[
    Row::always(ALL, Termination(pairs::dependency_pairs)),
    Row::always(ALL, Dp(graph::split)),
    Row::always(ALL, Dp(subterm::project)),
    Row::always(ALL, Dp(size_change::analyse)),
    Row::always(ALL, Dp(innermost::switch)),
];
const QUICKLY: Row = Row::always(ALL, Dp(|prover, problem| remove_pairs(prover, problem, QUICK)));
const THOROUGHLY: Row =
    Row::always(ALL, Dp(|prover, problem| remove_pairs(prover, problem, THOROUGH)));

const ARITHMETIC: &str = "vars x y z
    below(x, 0) -> no\nbelow(0, s(y)) -> yes\nbelow(s(x), s(y)) -> below(x, y)
    add(0, y) -> y\nadd(s(x), y) -> s(add(x, y))
    twice(0) -> 0\ntwice(s(x)) -> s(s(twice(x)))\n";

/// The checker has to agree with a proof.
fn proves(program: &str, rows: &[Row]) -> bool {
    steps(&format!("{ARITHMETIC}{program}"), &[BASIC, rows].concat()).is_ok()
}

#[test]
fn a_counter_runs_up_to_a_limit() {
    let program = "from(x, y) -> go(below(x, y), x, y)\ngo(yes, x, y) -> cons(x, from(s(x), y))";
    assert_eq!([&[][..], &[QUICKLY]].map(|rows| proves(program, rows)), [false, true]);
}

#[test]
fn a_counter_that_misses_its_limit_has_no_proof() {
    for step in [
        "go(no, x, y) -> from(s(x), y)",
        "go(yes, x, y) -> from(s(x), s(y))",
        "go(yes, x, y) -> from(twice(x), y)",
        "go(yes, x, y) -> from(s(x), add(x, y))",
    ] {
        let program = format!("from(x, y) -> go(below(x, y), x, y)\n{step}");
        assert!(!proves(&program, &[QUICKLY, THOROUGHLY]), "{step}");
    }
}

#[test]
fn harder_loops_need_the_further_attempts() {
    for program in [
        // The guard tests the value before the step.
        "run(yes, x, y) -> run(below(x, y), s(x), add(0, y))",
        // The counter doubles.
        "from(s(x), y) -> go(below(x, y), s(x), y)\ngo(yes, x, y) -> from(twice(x), y)",
        // The guard computes, and so inductions nest.
        "from(x, y) -> go(below(twice(x), y), x, y)\ngo(yes, x, y) -> from(s(x), y)",
        // The counter is multiplied.
        "from(s(x), y) -> go(below(x, y), s(x), y)\ngo(yes, x, y) -> from(mul(x, s(s(y))), y)
         mul(0, y) -> 0\nmul(s(x), y) -> add(y, mul(x, y))",
        // The distance shrinks from either side.
        "meet(x, y) -> up(below(x, y), x, y)\nup(yes, x, y) -> meet(s(x), y)
         up(no, x, y) -> down(below(y, x), x, y)\ndown(yes, x, y) -> meet(x, s(y))",
    ] {
        assert!(proves(program, &[QUICKLY, THOROUGHLY]), "{program}");
    }
}

#[test]
fn a_large_limit_becomes_a_variable() {
    let twelve = format!("{}0{}", "s(".repeat(12), ")".repeat(12));
    let generalising = [QUICKLY, Row::always(ALL, Dp(constant_removal::generalise))];
    let counting_to = |limit: &str| {
        format!("from(x) -> go(below(x, {limit}), x)\ngo(yes, x) -> from(s(x))\ndozen -> {twelve}")
    };
    for limit in [&twelve, "dozen", "add(dozen, dozen)"] {
        assert!(!proves(&counting_to(limit), &[QUICKLY]), "{limit}");
        assert!(proves(&counting_to(limit), &generalising), "{limit}");
    }
}

#[test]
fn the_checker_agrees_on_random_loops() {
    let symbols = [("s", 1), ("s", 1), ("add", 2), ("twice", 1), ("0", 0)];
    let rows = [
        QUICKLY,
        Row::always(ALL, Dp(constant_removal::generalise)),
        Row::always(100_000, Dp(|prover, problem| remove_pairs(prover, problem, THOROUGH))),
    ];
    let mut random = fastrand::Rng::with_seed(1);
    let proved = (0..150).filter(|_| {
        let [a, b, c, d] = [1, 0, 1, 0].map(|depth| term(&mut random, &symbols, depth));
        let result = ["yes", "yes", "no"][random.usize(..3)];
        let program = format!(
            "from(x, y) -> go(below({a}, {b}), x, y)\ngo({result}, x, y) -> from(s({c}), {d})"
        );
        proves(&program, &rows)
    });
    assert!(proved.count() >= 15);
}
