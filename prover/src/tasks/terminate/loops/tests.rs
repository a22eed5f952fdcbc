use super::Direction;
use super::Direction::{Backward, Forward};
use super::semiunify::semiunify;
use crate::foundations::flat::{Cell, Equation, import, matches, substitute};
use crate::foundations::variable_condition::meets_variable_condition;
use crate::tasks::terminate::dp::pairs::calls;
use crate::testing::{budget, term};
use ampo_formats::Problem;
use ampo_formats::certificate::Proof;
use ampo_formats::certificate::nontermination::{self, NonterminationProof};
use fastrand::Rng;

const SYMBOLS: [(&str, usize); 3] = [("f", 2), ("g", 1), ("a", 0)];

fn problem(rules: &str) -> Problem {
    Problem::parse(&format!("vars x y z\n{}", rules.replace(';', "\n"))).unwrap()
}

/// Whether a loop is found. It has to pass the checker.
fn loops(rules: &str, direction: Direction, effort: u64) -> bool {
    let (problem, budget) = (problem(rules), budget());
    let (mut terms, rules) = (problem.terms().clone(), &problem.system().rules);
    let calls = calls(&terms, rules);
    let wanted = super::Wanted { strict: rules.iter().copied().collect(), q: None };
    let find = || super::find(&mut terms, rules, &calls, wanted, direction, 0, &budget);
    let Some(found) = budget.within(effort, find).unwrap() else { return false };
    let proof = Proof::Nontermination(NonterminationProof {
        steps: Vec::new(),
        end: nontermination::End::Loop(found),
    });
    let certificate = crate::testing::termination(terms, rules, proof);
    let outcome = crate::tasks::outcome::Outcome::of(
        ampo_checker::Task::Terminate,
        &problem,
        &Default::default(),
        |_| Ok(certificate),
    );
    assert_eq!(outcome.unwrap().answer(), Some(ampo_formats::Answer::No));
    true
}

#[test]
fn both_directions_find_loops() {
    for rules in [
        "f(x) -> g(f(s(x)))",
        "f(x, s(y)) -> f(s(x), x)",
        "f(s(x)) -> g(h(x)); h(a) -> b; g(b) -> c(f(s(a)))",
        // Forwards this takes narrowing at a variable.
        "f(a, b, x) -> f(x, x, x); g(x, y) -> x; g(x, y) -> y",
        "f(x, x) -> f(a, b); a -> c; b -> c",
    ] {
        assert!(loops(rules, Forward, 100_000) && loops(rules, Backward, 100_000), "{rules}");
    }
}

#[test]
fn terminating_rules_have_none() {
    for rules in ["f(s(x)) -> f(x)", "f(x, x) -> f(x, s(x))", "f(f(x)) -> f(g(f(x)))"] {
        assert!(!loops(rules, Forward, 10_000) && !loops(rules, Backward, 10_000), "{rules}");
    }
}

#[test]
fn loops_of_random_rules_pass_the_checker() {
    let (mut random, mut found) = (Rng::with_seed(1), 0);
    for _ in 0..600 {
        let mut side = || term(&mut random, &SYMBOLS, 3);
        let rules = format!("{} -> {}; {} -> {}", side(), side(), side(), side());
        let (terms, parsed) = problem(&rules).into_rules();
        if parsed.iter().all(|&rule| meets_variable_condition(&terms, rule)) {
            found += [Forward, Backward].into_iter().filter(|&d| loops(&rules, d, 3000)).count();
        }
    }
    assert!(found > 50, "{found}");
}

#[test]
fn semi_unification_succeeds_where_a_small_instance_matches() {
    let (mut random, mut solved) = (Rng::with_seed(2), 0);
    for _ in 0..500 {
        let mut side = |depth| term(&mut random, &SYMBOLS, depth);
        let mut text = format!("f({}, {}) -> f({}, {})", side(1), side(2), side(2), side(1));
        (0..8).for_each(|_| text += &format!("; {} -> {}", side(1), side(1)));
        let ((terms, rules), mut variables) = (problem(&text).into_rules(), Vec::new());
        let flat: Vec<_> = (rules.iter().flat_map(|rule| rule.sides()))
            .map(|side| import(&terms, side, &mut variables))
            .collect();
        let instance = |side: &[Cell], images: [&Vec<Cell>; 2]| {
            let mut out = Vec::new();
            substitute(side, &mut out, &mut |x, out| out.extend(images[x]));
            out
        };
        let solves = |pair: Equation| matches(pair.lhs(), pair.rhs(), &mut Vec::new());
        let mut guesses = flat.iter().flat_map(|u| flat.iter().map(move |v| [u, v]));
        match semiunify(&flat[0], &flat[1], &mut Default::default(), &budget()).unwrap() {
            Some(pair) => {
                let mut images = Vec::new();
                assert!(matches(&flat[0], pair.lhs(), &mut images), "{text}");
                assert!(matches(&flat[1], pair.rhs(), &mut images) && solves(pair.clone()));
                solved += 1;
            }
            None => assert!(
                !guesses
                    .any(|g| solves(Equation::new(&instance(&flat[0], g), &instance(&flat[1], g)))),
                "{text}"
            ),
        }
    }
    assert!(solved > 30, "{solved}");
}
