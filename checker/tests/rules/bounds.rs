use crate::support::{Case, Expect, each, tag};
use ampo_checker::Fault::*;

fn states(names: &[&str]) -> String {
    names.iter().map(|name| tag("state", name)).collect()
}

/// A transition is `f HEIGHT ARGUMENTS TARGET`, or two states. The states `p` and `P` are final,
/// and `p` is listed. Both versions have `lhs` and `rhs` here, and a space keeps them in the case.
fn bounds(rules: &str, kind: &str, transitions: &str) -> Case {
    let transitions = each(transitions, |words| {
        let (target, source) = words.split_last().unwrap();
        let lhs = match source {
            [f, height, below @ ..] => tag("name", f) + &tag("height", height) + &states(below),
            _ => states(source),
        };
        tag("transition", format!("<lhs >{lhs}</lhs ><rhs >{}</rhs >", states(&[target])))
    });
    let automaton = tag("finalStates", states(&["P", "p"])) + &tag("transitions", transitions);
    let (listed, automaton) = (tag("finalStates", states(&["p"])), tag("treeAutomaton", automaton));
    let content = format!("<type><{kind}/></type><bound>2</bound>{listed}{automaton}");
    Case::termination(rules, &tag("bounds", content))
}

fn matched(rules: &str, transitions: &str) -> Case {
    bounds(rules, "match", transitions)
}

const WORDS: &str = "a(a(x)) -> a(b(a(x)))";
const CLOSED: &str = "a 0 p p, b 0 p p, a 1 p q, b 1 q r, a 1 r p, a 1 r q, a 1 r s, \
                      a 2 r t, b 2 t u, a 2 u q";
const SMALL: &str = "f 0 p p, g 0 p p, g 1 p p";

#[test]
fn the_automaton_is_closed_under_rewriting() {
    matched(WORDS, CLOSED).accepted();
    for needed in ["a 1 r p,", "a 1 r q,", "a 2 r t,"] {
        matched(WORDS, &CLOSED.replace(needed, "")).rejected(NotClosed, "but not its reduct");
    }
}

#[test]
fn a_reduct_is_one_above_the_least_height() {
    matched("f(x) -> g(x)", SMALL).accepted();
    matched("f(x) -> g(x)", "f 0 p p, g 0 p p, g 2 p p").rejected(NotClosed, "at height 0");
    matched("f(x) -> f(x)", "f 0 p p, f 1 p p, f 2 p p").rejected(NotClosed, "at height 2");
    matched("f(g(x)) -> g(x)", SMALL).accepted();
}

#[test]
fn no_height_is_above_the_bound() {
    matched("f(x) -> g(x)", &format!("{SMALL}, g 3 p p")).rejected(BoundExceeded, "height 3");
}

#[test]
fn the_greatest_height_does_not_wrap() {
    matched("f(x) -> g(x)", &format!("{SMALL}, f 4294967295 p p, g 4294967295 p p"))
        .with("<bound>2", "<bound>4294967295")
        .rejected(NotClosed, "at height 4294967295");
}

#[test]
fn epsilon_transitions_count_on_both_sides() {
    let case = matched("f(x) -> g(x)", "f 0 p p, g 0 p q, g 1 p q, q p");
    case.accepted();
    case.assert_rewritable();
    matched("f(g(x)) -> x", "f 0 p p, g 0 p p, g 1 p q, q r, f 1 r s")
        .rejected(NotClosed, "state s");
    matched("f(g(x)) -> x", "f 0 p p, g 0 p p, g 1 p q, q r, f 1 r s, p s").accepted();
}

#[test]
fn a_variable_stands_for_each_state_that_is_reached() {
    let with = |more| matched("f(x) -> g(x)", &format!("{SMALL}, f 0 r s{more}"));
    with("").accepted();
    with(", g 0 p r").rejected(NotClosed, "state s");
    with(", p q, q r").rejected(NotClosed, "state s");
}

#[test]
fn all_terms_of_height_zero_are_accepted() {
    for wrong in ["g 0 p p, g 1 p p", "f 0 p q, g 0 p p, g 1 p p", "f 0 q p, g 0 p p, f 1 p p"] {
        matched("f(x) -> g(x)", wrong).rejected(NotAccepted, "f/1 at height 0");
    }
    let listing = |case: Case, names| {
        case.with("<finalStates><state>p</state>", &format!("<finalStates>{}", states(names)))
    };
    listing(matched("f(x, y) -> x", "f 0 p p p, f 0 P P p, f 0 p P p, f 0 p P P"), &["p", "P"])
        .rejected(NotAccepted, "f/2 at height 0");
    listing(matched("f(x) -> g(x)", SMALL), &["p", "q"]).rejected(NotAccepted, "not final");
    listing(matched("f(x) -> f(x)", ""), &[]).rejected(NotAccepted, "no listed state is reached");
}

#[test]
fn rules_meet_the_variable_condition() {
    matched("f(x) -> g(y)", SMALL).rejected(NotExecutable, "f(x) -> g(y)");
}

#[test]
fn only_roof_bounds_allow_duplication() {
    let (rule, automaton) = ("f(x) -> g(x, x)", "f 0 p p, g 0 p p p, g 1 p p p");
    bounds(rule, "roof", automaton).accepted();
    matched(rule, automaton).rejected(RepeatedVariable, "duplicates");
}

#[test]
fn the_roof_is_above_all_variables_of_the_right_side() {
    let (rule, automaton) = ("f(a, x) -> f(b, x)", "a 0 p, b 0 p, f 0 p p p, b 1 p, f 1 p p p");
    matched(rule, automaton).accepted();
    bounds(rule, "roof", automaton).rejected(NotClosed, "at height 1");
    bounds("f(g(x)) -> f(x)", "roof", "f 0 p p, g 0 p p, f 1 p p").accepted();
}

#[test]
fn rules_are_left_linear() {
    matched("f(x, x) -> a", "f 0 p p p, a 0 p, a 1 p").unsupported("not left-linear");
    matched("f(x, y) -> a", "f 0 p p p, a 0 p, a 1 p").accepted();
}

#[test]
fn weak_rules_count_as_strict() {
    let relative = |weak: &str| {
        let input = format!("<trs>{{f(x) -> g(x)}}</trs><relativeRules>{{{weak}}}</relativeRules>");
        Case { input: tag("trsInput", input), ..matched("", SMALL) }
    };
    relative("f(f(x)) -> x").accepted();
    relative("g(x) -> f(x)").rejected(NotClosed, "g(x) -> f(x)");
}
