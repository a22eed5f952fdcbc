//! Derivations in the embedding path order.

use crate::relative::extended;
use crate::support::{Case, Expect, each, tag, tags};
use ampo_checker::Fault::*;

/// A constant is `name precedence`. A step is `s > t by rule premise ..`.
fn proof(rules: &str, constants: &str, steps: &[&str], conclusions: &str) -> Case {
    let constant = |c: &[&str]| format!("<name>{}</name>{}", c[0], tag("precedence", c[1]));
    let mut parts = each(constants, |c| tag("ampo:constant", constant(c)));
    for step in steps {
        let (sides, by) = step.split_once(" by ").unwrap();
        let words: Vec<_> = by.split(' ').collect();
        let rule = tag(&format!("ampo:{}", words[0]), tags("ampo:premise", &words[1..]));
        parts += &tag("ampo:step", format!("{{{}}}{rule}", sides.replace(" > ", "}{")));
    }
    parts += &each(conclusions, |index| tag("ampo:conclusion", index[0]));
    Case::termination(rules, &format!("<ampo:epo version='1'><name>ap</name>{parts}</ampo:epo>"))
}

/// Steps before the one that orients the rule, with f above g, and a beside b.
fn steps(steps: &[&str]) -> Case {
    let last = (steps.len() + 1).to_string();
    proof("f x -> x", "f 2, g 1, a 0, b 0", &[steps, &[CHOP]].concat(), &last)
}

const CHOP: &str = "f x > x by chop";

#[test]
fn a_derivation_uses_all_four_rules() {
    let steps = [
        "f > g by precedence",
        "x f > x g by sameVariable 1 1",
        "g (x f) > x g by chop 2",
        "g (x f) > g (x g) by sameConstant 2 3",
        "f x y > x y by chop",
        "f x y > g x y by precedence 5",
    ];
    proof("g (y f) -> g (y g); f x y -> g x y", "f 1, g 0", &steps, "4, 6").accepted();
}

#[test]
fn more_arguments_are_greater() {
    steps(&["f x > f by sameConstant", "x y > x by sameVariable"]).accepted();
    let longer = ["x y > x by sameVariable", "z x y > z x by sameVariable 1"];
    steps(&longer).accepted();
    steps(&["f x > f x y by sameConstant"]).rejected(NoDecrease, "more arguments");
    steps(&["x > x y by sameVariable"]).rejected(NoDecrease, "more arguments");
}

#[test]
fn equal_arguments_do_not_decrease() {
    steps(&[CHOP, "f x > f x by sameConstant 1"]).rejected(NoDecrease, "are the same");
    steps(&["x > x by sameVariable"]).rejected(NoDecrease, "are the same");
}

#[test]
fn the_first_different_arguments_decrease() {
    let swap = ["f > g by precedence", "a g f > a f g by sameConstant 1 1"];
    steps(&swap).rejected(WrongPremise, "is not g > f");
}

#[test]
fn only_an_application_is_chopped() {
    steps(&["f > a by chop"]).rejected(NotAnApplication, "cannot be chopped");
}

#[test]
fn chopping_keeps_the_other_arguments() {
    steps(&["f x y > x by chop"]).rejected(ArgumentCount, "1 needed");
    steps(&[CHOP, "f x y > x by chop 1"]).rejected(WrongPremise, "is not x y > x");
}

#[test]
fn the_precedence_is_strict_and_on_constants() {
    for step in ["g > f", "a > b", "f > f", "f x > x", "x a > a"] {
        steps(&[&format!("{step} by precedence")]).rejected(HeadNotGreater, "not greater");
    }
}

#[test]
fn the_greater_side_is_above_the_chopped_smaller_one() {
    steps(&["f x > g x by precedence"]).rejected(ArgumentCount, "1 needed");
    steps(&[CHOP, "f x > g x x by precedence 1"]).rejected(WrongPremise, "is not f x > x x");
    steps(&["f x y > f (f x y) by sameConstant"]).rejected(ArgumentCount, "1 needed");
}

#[test]
fn under_a_variable_both_sides_are_chopped() {
    let unchopped = ["f > g by precedence", "x f > g by chop 1", "x f > x g by sameVariable 1 2"];
    steps(&unchopped).rejected(WrongPremise, "is not f > g");
}

#[test]
fn the_heads_are_the_same_and_of_the_kind_of_the_rule() {
    for step in ["a x > b", "x y > x"] {
        steps(&[&format!("{step} by sameConstant")]).rejected(HeadsNotEquivalent, "same constant");
    }
    for step in ["x z > y", "f x > f"] {
        steps(&[&format!("{step} by sameVariable")]).rejected(HeadsNotEquivalent, "same variable");
    }
}

#[test]
fn premises_come_earlier() {
    let circular = ["f > g f by precedence 2", "f > f by chop"];
    steps(&circular).rejected(LaterPremise, "premise 2");
    steps(&[CHOP, "f x > x by chop 1"]).rejected(ArgumentCount, "0 needed");
}

#[test]
fn every_symbol_is_a_constant_with_one_entry() {
    proof("f(x) -> x", "f 0", &[CHOP], "1").rejected(UndeclaredSymbol, "f/1");
    proof("", "", &[CHOP], "").rejected(UndeclaredSymbol, "f/0");
    proof("", "f 0, f 1", &[], "").unsupported("f/0 has two entries");
}

#[test]
fn every_rule_is_a_conclusion() {
    proof("f x -> x", "f 0", &[CHOP], "").rejected(NotOriented, "orients f x -> x");
    proof("f x -> y", "f 0", &[CHOP], "1").rejected(NotOriented, "orients f x -> y");
    proof("f x -> x", "f 0", &[CHOP], "2").rejected(LaterPremise, "no inference 2");
}

#[test]
fn a_rule_of_another_order_is_unknown() {
    steps(&["f x > x by splitLeft"]).unsupported("ampo:splitLeft");
}

#[test]
fn weak_rules_are_not_ignored() {
    extended(steps(&[]), &tag("relativeRules", "{a -> f a}"))
        .unsupported("relative rules are not supported in this rule");
}
