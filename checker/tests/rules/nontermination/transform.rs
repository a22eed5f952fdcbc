use super::dp::{at_once, infinite};
use super::{position, rewrite_step, round_trip};
use crate::conversion::rule;
use crate::support::{Case, Expect, tag};
use ampo_checker::Fault::*;

/// The rule `f(lhs) -> f(rhs)` gives the pair. The strategy has its left side and `q`, unless that
/// is empty. The proof ends with the pair `f#(a) -> f#(a)`.
fn transformed([lhs, rhs]: [&str; 2], rules: &str, q: &str, name: &str, rest: &str) -> Case {
    let pair = format!("f_({lhs}) -> f_({rhs})");
    let q = tag("innermostLhss", if q.is_empty() { q.into() } else { format!("{{f(x)}}{q}") });
    let steps = [("innermostLhssIncreaseProc", &*q), (name, &*(rule(&pair) + rest))];
    infinite(&format!("f({lhs}) -> f({rhs}); {rules}"), &pair, &steps, &at_once("f_(a)"))
}

fn narrowed(sides: [&str; 2], rules: &str, q: &str, at: &str, results: &str) -> Case {
    let rest = format!("{}<narrowings>{{{results}}}</narrowings>", position(at));
    transformed(sides, rules, q, "narrowingProc", &rest)
}

const LOOP: &str = "f_(a) -> f_(a)";

#[test]
fn a_pair_may_become_some_of_its_narrowings() {
    for q in ["", "{g(x)}"] {
        for at in ["", "1"] {
            round_trip(narrowed(["x", "g(x)"], "g(a) -> a; g(b) -> b", q, at, LOOP));
        }
    }
}

#[test]
fn a_narrowing_is_one_step_from_an_instance() {
    let case = |sides, at, results| narrowed(sides, "g(a) -> a", "", at, results);
    for case in [
        case(["b", "g(a)"], "", LOOP),
        case(["x", "g(b)"], "", LOOP),
        case(["x", "g(b)"], "2", LOOP),
        case(["x", "h(g(x), g(x))"], "", "f_(a) -> f_(h(a, a))"),
        case(["x", "h(g(x), b)"], "", "f_(a) -> f_(k(a, b))"),
    ] {
        case.rejected(NotAnInstance, "is no narrowing");
    }
    for at in ["1 1", "2"] {
        case(["x", "g(x)"], at, LOOP).unsupported("has its step elsewhere");
    }
}

#[test]
fn an_innermost_narrowing_does_not_depend_on_the_order_of_steps() {
    let case = |q| narrowed(["a", "g(b)"], "g(b) -> a; b -> c", q, "1", LOOP);
    case("").accepted();
    case("{g(x)}{b}").rejected(Overlap, "distinct results");
    case("{g(x)}").rejected(WrongStrategy, "not innermost");
}

const Q: &str = "{g(x)}{b}";

/// It rewrites `f#(g(b))` to `f#(a)`.
fn rewritten(by: &str, rules: &str, q: &str, usable: &str) -> Case {
    let step = rewrite_step(&format!("1 | {by} | f_(a)"));
    let rest = format!("{step}{}<usableRules>{{{usable}}}</usableRules>", rule(LOOP));
    transformed(["a", "g(b)"], rules, q, "rewritingProc", &rest)
}

#[test]
fn a_pair_may_be_rewritten_ahead_of_its_arguments() {
    round_trip(rewritten("g(x) -> a", "g(x) -> a; b -> c", Q, "b -> c"));
}

#[test]
fn rewriting_is_by_a_rule_and_innermost() {
    rewritten("g(x) -> a", "b -> c", Q, "b -> c").rejected(NoSuchRule, "g(x) -> a");
    rewritten("g(x) -> c", "g(x) -> c", Q, "").rejected(NotAnInstance, "the new pair is not");
    rewritten("g(x) -> a", "g(x) -> a", "", "").rejected(WrongStrategy, "not innermost");
}

#[test]
fn the_usable_rules_of_the_arguments_are_listed() {
    let case = |usable| rewritten("g(x) -> a", "g(x) -> a; b -> g(c)", Q, usable);
    case("b -> g(c); g(x) -> a").accepted();
    case("").rejected(UsableRuleMissing, "lack");
    case("b -> g(c)").rejected(UsableRuleMissing, "g(x) -> a");
    case("b -> g(c); g(x) -> a; c -> c").rejected(NoSuchRule, "c -> c");
}

#[test]
fn the_arguments_have_one_normal_form_and_keep_the_redex() {
    rewritten("g(x) -> a", "g(x) -> a; b -> c; b -> d", Q, "b -> c; b -> d")
        .rejected(Overlap, "distinct results");
    rewritten("g(b) -> a", "g(b) -> a; b -> c", Q, "b -> c").rejected(Overlap, "distinct results");
}

#[test]
fn no_argument_gets_stuck_in_the_strategy() {
    rewritten("g(x) -> a", "g(x) -> a", Q, "").rejected(WrongStrategy, "an instance of b");
    rewritten("g(x) -> a", "g(x) -> a; b -> h(c)", "{g(x)}{b}{h(x)}", "b -> h(c)")
        .rejected(WrongStrategy, "an instance of h(x)");
}

#[test]
fn only_a_pair_of_the_problem_is_transformed() {
    let step =
        format!("{}{}<narrowings>{{{LOOP}}}</narrowings>", rule("f_(a) -> f_(b)"), position(""));
    infinite("b -> a", "", &[("narrowingProc", &step)], &at_once("f_(a)"))
        .unsupported("is no pair");
}
