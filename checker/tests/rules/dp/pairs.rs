use super::{DONE, assert_leaves, chains, graph};
use crate::support::{Cpf, Expect, verdict};
use ampo_checker::Fault::*;

#[test]
fn rules_without_calls_terminate() {
    chains("f(x) -> g(x, x)", "", DONE).accepted();
}

#[test]
fn no_pair_may_remain() {
    assert_leaves(chains("f(x) -> f(x)", "f_(x) -> f_(x)", DONE), "f#(x) -> f#(x)");
}

#[test]
fn every_call_has_a_pair_under_any_variables() {
    let (rules, outer, inner) =
        ("f(x) -> g(h(x)); g(x) -> x; h(x) -> x", "f_(y) -> g_(h(y))", "f_(x) -> h_(x)");
    let case = |pairs: &str| chains(rules, pairs, &graph(&[(pairs, "")]));
    case(&format!("{outer}; {inner}")).accepted();
    case(outer).rejected(PairMissing, "step 1 (dpTrans): the pair f#(x) -> h#(x) is missing");
    case(inner).rejected(PairMissing, "f#(x) -> g#(h(x))");
    case(&format!("{outer}; f_(a) -> h_(a)")).rejected(PairMissing, "f#(x) -> h#(x)");
}

#[test]
fn only_a_proper_subterm_of_the_left_side_needs_no_pair() {
    chains("f(f(x)) -> g(f(x))", "", DONE).accepted();
    chains("f(x) -> g(f(x))", "", DONE).rejected(PairMissing, "f#(x) -> f#(x)");
}

#[test]
fn the_rules_meet_the_variable_conditions() {
    chains("f(x) -> y", "", DONE).rejected(NotExecutable, "f(x) -> y");
    chains("x -> a", "", DONE).rejected(NotExecutable, "x -> a");
}

#[test]
fn a_marked_symbol_is_not_defined() {
    chains("f(x) -> f_(x)", "", DONE).accepted();
    chains("f(x) -> x; f_(x) -> x", "", DONE).rejected(DefinedRoot, "f#/1 is defined");
}

#[test]
fn pairs_with_free_variables_or_without_marks_are_unsupported() {
    chains("", "F(x) -> F(y)", DONE).unsupported("F(x) -> F(y) has a variable");
    chains("", "x -> F(x)", DONE).unsupported("x -> F(x) has a variable");
    chains("", "", &graph(&[("F(x) -> G(y)", "")])).unsupported("F(x) -> G(y) has a variable");
    verdict(&chains("", "", DONE).with(">true<", ">false<").xml(Cpf::Two))
        .unsupported("without marks");
}
