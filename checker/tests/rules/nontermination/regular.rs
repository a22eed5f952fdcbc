use super::relative::modulo;
use super::round_trip;
use super::strategy::innermost;
use crate::support::{Case, Expect, each, tag, tags};
use ampo_checker::Fault::*;

/// A transition is `f ARGUMENTS TARGET`, or `= SOURCE TARGET`. The state `F` accepts.
fn language(rules: &str, transitions: &str) -> Case {
    let transitions = each(transitions, |words| {
        let [f, below @ .., target] = words else { panic!("{words:?}") };
        let name = if *f == "=" { String::new() } else { tag("name", f) };
        let (below, target) = (tags("state", below), tag("state", target));
        tag("transition", format!("<lhs >{name}{below}</lhs ><rhs >{target}</rhs >"))
    });
    let automaton = tag("finalStates", tag("state", "F")) + &tag("transitions", transitions);
    let content = tag("treeAutomaton", automaton) + &tag("criterion", "<compatibility/>");
    Case::nontermination(rules, &tag("notWNTreeAutomaton", content))
}

const COUNTER: &str = "f(s(x), y) -> f(x, s(y)); f(o, y) -> f(s(y), o)";
const NUMBERS: &str = "o n, s n n, f n n F";

#[test]
fn a_closed_language_without_normal_forms_is_enough() {
    round_trip(language(COUNTER, NUMBERS));
    language("f(x) -> f(g(x, x))", "new n, g n n n, f n F").accepted();
    language("x -> f(x)", "a F, f F F").accepted();
}

#[test]
fn some_term_is_accepted() {
    language(COUNTER, "s n n, f n n F").rejected(NotAccepted, "no term");
    language(COUNTER, "o n, s n n").rejected(NotAccepted, "no term");
}

#[test]
fn each_reduct_has_the_states_of_its_redex() {
    language(COUNTER, "o n, f n n F").rejected(NotClosed, "state F has a redex of f(o,");
    language(&format!("{COUNTER}; o -> a"), NUMBERS).rejected(NotClosed, "state n");
    language("f(x) -> f(g(x, x))", "a n, a m, g n m n, f n F").rejected(NotClosed, "state F");
}

#[test]
fn no_normal_form_is_accepted() {
    for more in ["o F", "new n", "f n n m, f m n F, s m m, = n F", "g n n n"] {
        let case = language(COUNTER, &format!("{NUMBERS}, {more}"));
        case.rejected(NormalFormAccepted, "a normal form");
    }
    language("", "a F").rejected(NormalFormAccepted, "a normal form");
}

#[test]
fn a_redex_may_be_anywhere_and_has_to_match_in_full() {
    language("a -> a", "a p, b q, g q p F").accepted();
    let rules = "f(g(a), b) -> f(g(a), b)";
    language(rules, "a p, b q, g p r, f r q F").accepted();
    for more in ["b p", "a q", "g r r"] {
        let case = language(rules, &format!("a p, b q, g p r, f r q F, {more}"));
        case.rejected(NormalFormAccepted, "a normal form");
    }
}

#[test]
fn epsilon_transitions_count() {
    let rules = "f(x) -> x; a -> f(a)";
    round_trip(language(rules, "a p, f p p, f p F, = p F"));
    language(rules, "a p, f p p, f p F").rejected(NotClosed, "state F");
    language("a -> a", "a F, b p, = p q, = q F").rejected(NormalFormAccepted, "a normal form");
}

#[test]
fn a_variable_stands_for_a_state_that_only_epsilon_transitions_reach() {
    language("f(x) -> x", "a p, = p q, f q F").rejected(NotClosed, "state F");
}

#[test]
fn the_rules_are_left_linear_and_have_no_extra_variables() {
    language("f(x, x) -> f(x, x)", "a p, b q, f p q F").rejected(RepeatedVariable, "left-linear");
    language("a -> x", "a F").rejected(NotExecutable, "only on its right");
}

#[test]
fn strategies_weak_rules_and_other_criteria_are_unsupported() {
    innermost(language(COUNTER, NUMBERS)).unsupported("innermost");
    modulo("a -> a", language(COUNTER, NUMBERS)).unsupported("<notWNTreeAutomaton>");
    let decided = language(COUNTER, NUMBERS).with("compatibility", "decisionProcedure");
    decided.unsupported("<decisionProcedure>");
}
