use crate::support::{Case, Expect};
use ampo_checker::Fault::*;

pub fn violated(rules: &str) -> Case {
    Case::nontermination(rules, "<variableConditionViolated/>")
}

#[test]
fn a_variable_as_left_side_does_not_terminate() {
    violated("a -> b; x -> a").accepted();
}

#[test]
fn a_variable_only_on_the_right_does_not_terminate() {
    violated("g(y) -> y; f(x) -> g(y)").accepted();
    violated("a -> x").accepted();
}

#[test]
fn some_rule_must_violate_the_condition() {
    for rules in ["", "f(x, y) -> g(y, y)", "a -> a"] {
        violated(rules).rejected(VariableConditionHolds, "variableConditionViolated");
    }
}
