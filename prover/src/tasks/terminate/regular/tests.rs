use super::automaton;
use crate::tasks::terminate::search::Row;
use crate::tasks::terminate::technique::Technique::Termination;
use crate::tasks::terminate::tests::steps;
use crate::testing::term;
use fastrand::Rng;

/// The steps before the automaton, if one is found in so many ticks. The checker has to agree.
fn found(rules: &str, ticks: u64) -> Option<Vec<&'static str>> {
    let text = format!("vars x y\n{}", rules.replace(';', "\n"));
    steps(&text, &[Row::once(ticks, Termination(automaton))]).ok().map(|(_, steps)| steps)
}

#[test]
fn growing_terms_stay_in_a_regular_language() {
    for rules in [
        "f(s(x), y) -> f(x, d(y)); f(o, y) -> f(s(y), s(o)); d(x) -> s(s(x))",
        "go(ok, x) -> go(tree(x), n(x, x)); tree(n(x, y)) -> both(tree(x), tree(y)); \
         tree(leaf) -> ok; both(ok, x) -> x",
        "a(b(x)) -> b(a(a(b(x))))",
    ] {
        assert_eq!(found(rules, 5_000_000), Some(vec![]), "{rules}");
    }
}

#[test]
fn rules_that_are_not_left_linear_are_removed() {
    assert_eq!(found("f(x, x) -> a; f(x, y) -> f(y, x)", 1_000_000), Some(vec!["ruleRemoval"]));
    assert_eq!(found("f(x, x) -> f(x, x)", 1_000_000), None);
}

#[test]
fn rules_that_can_always_stop_have_no_such_language() {
    for rules in ["f(s(x)) -> f(x)", "a -> f(a); a -> b"] {
        assert_eq!(found(rules, 100_000), None, "{rules}");
    }
}

#[test]
fn automata_for_random_rules_pass_the_checker() {
    let (mut random, symbols) = (Rng::with_seed(1), [("a", 0), ("g", 1), ("h", 1), ("f", 2)]);
    let mut side = || term(&mut random, &symbols, 2);
    let systems =
        (0..150).map(|_| format!("g({}) -> {}; {} -> {}", side(), side(), side(), side()));
    let count = systems.filter(|rules| found(rules, 10_000).is_some()).count();
    assert!(count > 10, "{count}");
}
