use crate::path::path;
use crate::rule_removal::{EMPTY, removal};
use crate::support::{Case, Expect};
use ampo_checker::Fault::*;

/// After the reversal, a path order with `f` above `g` removes the rules that are `stated`.
fn reversed(rules: &str, stated: &str) -> Case {
    let next = removal(&path("f/1 1 lex", ""), "", stated, EMPTY);
    let proof = format!(
        "<stringReversal><trs>{{{stated}}}</trs>\
         <trsTerminationProof>{next}</trsTerminationProof></stringReversal>"
    );
    Case::termination(rules, &proof)
}

#[test]
fn both_sides_are_reversed() {
    reversed("", "").accepted();
    reversed("g(f(x)) -> f(g(g(x))); f(y) -> y", "f(g(x)) -> g(g(f(x))); f(y) -> y").accepted();
    reversed("f(g(x)) -> g(f(x))", "g(f(x)) -> f(g(x))").rejected(NotStrictlyDecreasing, "step 2");
}

#[test]
fn every_symbol_is_unary() {
    reversed("f(a) -> g(a)", "").rejected(NotWords, "step 1 (stringReversal): a");
    reversed("f(x) -> g(h(x, x))", "").rejected(NotWords, "is not unary");
}

#[test]
fn each_side_keeps_its_variable() {
    reversed("f(x) -> g(y)", "f(x) -> g(y)").rejected(NotStrictlyDecreasing, "f(x) -> g(y)");
}

#[test]
fn the_stated_rules_count_for_nothing() {
    let proof = format!(
        "<stringReversal><trs>{{}}</trs>\
         <trsTerminationProof>{EMPTY}</trsTerminationProof></stringReversal>"
    );
    Case::termination("f(g(x)) -> x", &proof).rejected(RulesRemain, "g(f(x)) -> x");
}
