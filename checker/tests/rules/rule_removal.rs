use crate::path::path;
use crate::support::{Case, Expect};
use ampo_checker::Fault::*;

pub const EMPTY: &str = "<rIsEmpty/>";

pub fn removal(order: &str, kept: &str, removed: &str, next: &str) -> String {
    format!(
        "<ruleRemoval><orderingConstraintProof><redPair>{order}</redPair></orderingConstraintProof>\
         <trs>{{{kept} || {removed}}}</trs><trsTerminationProof>{next}</trsTerminationProof>\
         </ruleRemoval>"
    )
}

/// The claim that all rules decrease strictly.
pub fn oriented(rules: &str, order: &str) -> Case {
    Case::termination(rules, &removal(order, "", rules, EMPTY))
}

#[track_caller]
pub fn assert_not_strict(rule: &str, order: &str) {
    oriented(rule, order).rejected(NotStrictlyDecreasing, "does not decrease strictly");
}

/// The rule may stay, so that only the end of the proof fails, but it may not go.
#[track_caller]
pub fn assert_only_weak(rule: &str, order: &str) {
    Case::termination(rule, &removal(order, rule, "", EMPTY)).rejected(RulesRemain, "step 2");
    assert_not_strict(rule, order);
}

#[track_caller]
pub fn assert_not_weak(rule: &str, order: &str) {
    Case::termination(rule, &removal(order, rule, "", EMPTY))
        .rejected(NotWeaklyDecreasing, "does not decrease weakly");
}

#[test]
fn no_rules_terminate() {
    Case::termination("", EMPTY).accepted();
}

#[test]
fn no_rule_may_remain() {
    Case::termination("a -> b", EMPTY).rejected(RulesRemain, "step 1 (rIsEmpty): the rule a -> b");
}

#[test]
fn rules_go_in_stages() {
    let second = removal(&path("b/0 1 lex", ""), "", "b -> c", EMPTY);
    let first = removal(&path("a/0 1 lex", ""), "b -> c", "a -> b", &second);
    Case::termination("a -> b; b -> c", &first).accepted();
}

#[test]
fn a_removed_rule_decreases_strictly() {
    oriented("a -> b; b -> a", &path("a/0 1 lex", ""))
        .rejected(NotStrictlyDecreasing, "step 1 (ruleRemoval): b -> a");
}

#[test]
fn a_kept_rule_decreases_weakly() {
    let second = removal(&path("b/0 1 lex", ""), "", "b -> a", EMPTY);
    let first = removal(&path("a/0 1 lex", ""), "b -> a", "a -> b", &second);
    Case::termination("a -> b; b -> a", &first).rejected(NotWeaklyDecreasing, "b -> a");
}

#[test]
fn listing_another_rule_hides_none() {
    let proof = removal(&path("a/0 1 lex", ""), "c -> c", "a -> b; c -> b", EMPTY);
    Case::termination("a -> b; c -> c", &proof).rejected(RulesRemain, "c -> c");
}
