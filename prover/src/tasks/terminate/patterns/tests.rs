use super::accelerate;
use super::machine::{Machine, Role};
use super::towers::{Towers, substitutions};
use crate::tasks::terminate::technique::{Step, Verdict};
use crate::tasks::terminate::tests::with_prover;
use crate::testing::{budget, check, term, termination};
use ampo_formats::Dialect;
use ampo_formats::certificate::Proof;
use ampo_formats::certificate::nontermination::End;
use fastrand::Rng;

/// How the rules fail to terminate: `P(n)` leads to `P(factor * n + b)`, or they loop.
#[derive(Debug, PartialEq)]
enum Found {
    Factor(u32),
    Loop,
}

/// The checker has to agree.
fn found(rules: &str, ticks: u64) -> Option<Found> {
    let budget = &budget();
    with_prover(&format!("vars x y z\n{}", rules.replace(';', "\n")), budget, |prover, given| {
        let step = budget.within(ticks, || accelerate(prover, &given)).unwrap()?;
        let Step::Settled(Verdict::No(proof)) = step else { panic!("it can only say NO") };
        let found =
            if let End::NonLoop(end) = &proof.end { Found::Factor(end.m) } else { Found::Loop };
        let proof = Proof::Nontermination(proof);
        let certificate = termination((*prover.terms).clone(), &given.rules, proof);
        for dialect in [Dialect::Native, Dialect::Cpf2, Dialect::Cpf3] {
            check(&certificate, dialect).unwrap_or_else(|why| panic!("{rules}: {why}"));
        }
        Some(found)
    })
}

const EVEN: &str = "even(s(s(x))) -> even(x); even(o) -> ok";

#[test]
fn counters_that_grow_by_a_constant_are_accelerated() {
    for rules in [
        // Only every second number will do.
        &format!("go(ok, x) -> go(even(x), s(s(s(s(x))))); {EVEN}"),
        // An argument accumulates.
        "f(s(x), y) -> f(x, c(y)); f(o, y) -> g(y, s(o)); g(c(x), y) -> g(x, s(y)); \
         g(e, y) -> f(y, e)",
        // The context has two holes.
        "go(ok, x) -> go(full(x), n(x, x)); full(n(x, x)) -> full(x); full(leaf) -> ok",
        // It has two symbols, and is taken off in another rotation.
        "go(ok, x) -> go(p(x), a(b(x))); p(a(x)) -> q(x); q(b(a(x))) -> q(x); q(b(e)) -> ok",
        // The recursion is in a context, which collapses.
        "go(ok, x) -> k(go(all(x), s(x))); all(s(x)) -> and(ok, all(x)); all(o) -> ok; \
         and(ok, x) -> x",
        // The first rule that applies would stop.
        &format!("go(ok, x) -> o; go(ok, x) -> go(even(x), s(s(x))); {EVEN}"),
    ] {
        assert_eq!(found(rules, 200_000), Some(Found::Factor(1)), "{rules}");
    }
}

#[test]
fn a_counter_may_be_multiplied() {
    let rules = "go(ok, x) -> go(pos(x), t(x)); t(s(x)) -> s(s(s(t(x)))); t(o) -> o; \
                 pos(s(s(x))) -> pos(s(x)); pos(s(o)) -> ok";
    assert_eq!(found(rules, 200_000), Some(Found::Factor(3)));
}

#[test]
fn one_counter_may_outgrow_another() {
    let race = "go(ok, x, y) -> go(ahead(x, y), t(x), s(y)); t(o) -> o; \
                ahead(s(x), s(y)) -> ahead(x, y); ahead(s(x), o) -> ok";
    for times in [
        "t(s(x)) -> s(s(s(t(x))))",
        "t(s(x)) -> add(t(x), s(s(o))); add(x, o) -> x; add(x, s(y)) -> add(s(x), y)",
    ] {
        assert_eq!(
            found(&format!("{race}; {times}"), 1_000_000),
            Some(Found::Factor(1)),
            "{times}"
        );
    }
}

#[test]
fn a_run_that_repeats_itself_is_a_loop() {
    for rules in ["f(x) -> k(g(s(x)), a); g(x) -> f(x)", "f(s(x)) -> f(x); f(o) -> f(s(s(o)))"] {
        assert_eq!(found(rules, 200_000), Some(Found::Loop), "{rules}");
    }
}

#[test]
fn long_runs_of_terminating_rules_prove_nothing() {
    let power = "p(s(x)) -> d(p(x)); p(o) -> s(o); d(s(x)) -> s(s(d(x))); d(o) -> o";
    let climb = "up(s(x), y) -> up(x, n(y, y)); a -> up(p(p(p(p(p(o))))), o)";
    assert_eq!(found(&format!("{power}; {climb}"), 200_000), None);
}

#[test]
fn proofs_for_random_counters_pass_the_checker() {
    let (mut random, mut count) = (Rng::with_seed(1), 0);
    let symbols = [("s", 1), ("s", 1), ("s", 1), ("o", 0), ("d", 1), ("f", 2)];
    for _ in 0..300 {
        let [a, b, c, d, e] = [2, 2, 2, 1, 2].map(|depth| term(&mut random, &symbols, depth));
        let rules = format!(
            "go(o, x, y) -> go(f({a}, {b}), s(x), {c}); f(s(x), y) -> f(x, {d}); f(o, y) -> o; \
             d(s(x)) -> {}; d(o) -> o",
            e.replace('y', "d(x)")
        );
        count += usize::from(matches!(found(&rules, 20_000), Some(Found::Factor(_))));
    }
    assert!(count > 30, "{count}");
}

#[test]
fn a_tower_stands_for_its_context_repeated() {
    let (mut random, symbols) = (Rng::with_seed(2), [("a", 0), ("g", 1), ("h", 1), ("f", 2)]);
    let budget = &budget();
    for _ in 0..300 {
        let [context, bottom] = [2, 3].map(|depth| term(&mut random, &symbols, depth));
        let text = format!("vars x\ng({context}) -> g({bottom})").replace('y', "x");
        with_prover(&text, budget, |prover, given| {
            let mut m = Machine::new((*prover.terms).clone(), &[], budget);
            let (x, rule) = (m.terms.variable("x"), given.rules[0]);
            let [hole, free] = [Role::Hole, Role::Free].map(|role| m.variable(role, 0));
            let [context, bottom] =
                [(rule.lhs, hole), (rule.rhs, free)].map(|(side, by)| m.replace(side, &[(x, by)]));
            if m.contains(context, hole) {
                let mut towers = Towers::default();
                let mut pumped = towers.raise(&mut m, context, bottom);
                let [pumping, closing] = substitutions(&mut m, &towers.all);
                for n in 0..3 {
                    assert_eq!(m.replace(pumped, &closing), m.fill_often(context, n, bottom));
                    pumped = m.replace(pumped, &pumping);
                }
            }
        });
    }
}
