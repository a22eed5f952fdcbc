//! Dependency pairs for relative termination.

use super::subterm::subterm;
use super::{DONE, assert_leaves, divided, graph, innermost, list, step, under_innermost};
use crate::interpretation::linear;
use crate::labelling::model;
use crate::relative::relative;
use crate::support::{Case, Expect, tag};
use crate::uncurry::information;
use ampo_checker::Fault::*;

/// The `lists` are the promoted rules, the strict pairs and the weak pairs.
fn case(strict: &str, weak: &str, lists: [&str; 3], proof: &str) -> Case {
    let lists = list("trs", lists[0]) + &list("dps", lists[1]) + &list("dps", lists[2]);
    let end = format!("<ampo:relativeDpTrans version='1'>{lists}{proof}</ampo:relativeDpTrans>");
    relative(strict, weak, &end)
}

#[test]
fn weak_rules_that_make_no_call_need_no_pairs() {
    case("f(x) -> c(x, x)", "a -> s(a); c(f(x), y) -> c(y, x)", [""; 3], DONE).accepted();
}

#[test]
fn each_call_of_a_strict_rule_needs_a_strict_pair() {
    let with = |lists| case("f(s(x)) -> f(x)", "a -> s(a)", lists, DONE);
    with([""; 3]).rejected(PairMissing, "the pair f#(s(x)) -> f#(x) is missing");
    let pair = "f_(s(x)) -> f_(x)";
    with(["", "", pair]).rejected(PairMissing, "is missing");
    assert_leaves(with(["", pair, pair]), "f#(s(x)) -> f#(x)");
}

#[test]
fn a_tail_call_needs_a_weak_pair() {
    let with = |lists| case("f(s(x), y) -> x", "f(x, y) -> f(y, x)", lists, DONE);
    with(["", "", "f_(x, y) -> f_(y, x)"]).accepted();
    with([""; 3]).rejected(PairMissing, "the weak pair f#(x, y) -> f#(y, x) is missing");
}

#[test]
fn weak_pairs_close_cycles() {
    let (strict, weak) = ("f_(a) -> f_(b)", "f_(b) -> f_(a)");
    let with = |proof: &str| case("f(a) -> f(b)", "f(b) -> f(a)", ["", strict, weak], proof);
    with(&graph(&[(strict, "")])).rejected(PairMissing, "no component has f#(b) -> f#(a)");
}

#[test]
fn a_weak_rule_makes_no_other_call() {
    for weak in ["d -> c(f(a), d)", "d -> f(d)", "f(x) -> f(f(x))", "f(x) -> c(f(x), a)"] {
        case("f(x) -> x", weak, ["", "", "f_(x) -> f_(f(x))"], DONE)
            .rejected(DefinedRoot, "calls f/1, and that is no tail call");
    }
}

#[test]
fn a_weak_rule_duplicates_nothing() {
    case("a -> b", "g(x) -> c(x, g(x))", [""; 3], DONE)
        .rejected(RepeatedVariable, "duplicates a variable");
    case("f(a, b) -> c", "f(x, y) -> f(x, x)", ["", "", "f_(x, y) -> f_(x, x)"], DONE)
        .rejected(RepeatedVariable, "duplicates a variable");
    case("a -> b", "g(x, x) -> c(x, x)", [""; 3], DONE).accepted();
}

#[test]
fn a_promoted_rule_counts_as_strict() {
    let with = |weak, pairs, proof: &str| case("a -> b", weak, [weak, pairs, ""], proof);
    with("g(x) -> c(x, x)", "", DONE).accepted();
    with("d -> c(a, a)", "d_ -> a_", &graph(&[("d_ -> a_", "")])).accepted();
    with("d -> c(a, d)", "d_ -> a_", DONE).rejected(PairMissing, "d# -> d#");
    case("a -> b", "e -> c(d, e); d -> a", ["d -> a", "d_ -> a_", ""], DONE)
        .rejected(DefinedRoot, "calls d");
}

#[test]
fn all_rules_meet_the_variable_condition() {
    case("a -> x", "c -> d", [""; 3], DONE).rejected(NotExecutable, "has a variable");
    case("a -> b", "c -> x", [""; 3], DONE).rejected(NotExecutable, "has a variable");
    case("a -> b", "x -> c(x)", [""; 3], DONE).rejected(NotExecutable, "has a variable");
}

const PAIR: &str = "f_(s(x)) -> f_(x)";

/// A system that does not terminate, though its pair has no infinite minimal chain.
#[track_caller]
fn assert_needs_minimal_chains(proof: &str) {
    case("f(s(x)) -> f(x)", "a -> s(a)", ["", PAIR, ""], proof).unsupported("need not be minimal");
}

#[test]
fn chains_are_not_minimal() {
    let (order, none) = (linear(""), list("usableRules", ""));
    let orient = format!("{order}{}", divided("dps", "", PAIR));
    for proof in [
        subterm("f_/1 to 1", "", PAIR, DONE),
        innermost(DONE),
        step("redPairUrProc", &format!("{orient}{none}"), DONE),
        step("monoRedPairUrProc", &format!("{orient}{}{none}", divided("trs", "", "")), DONE),
        step("sizeChangeProc", "<subtermCriterion/>", ""),
        step("sizeChangeProc", &tag("reductionPair", format!("{order}{none}")), ""),
    ] {
        assert_needs_minimal_chains(&proof);
    }
}

#[test]
fn no_processor_makes_chains_minimal() {
    let (last, rules) = (&subterm("", "", "", DONE), list("trs", "f(s(x)) -> f(x); a -> s(a)"));
    for proof in [
        graph(&[(PAIR, last)]),
        step("splitProc", &(list("dps", PAIR) + &list("trs", "") + last), DONE),
        step("innermostLhssRemovalProc", "<innermostLhss/>", last),
        step(
            "uncurryProc",
            &(information("ap", "a/0 a, f/1 f, s/1 s, f_/1 F", "", "")
                + &list("dps", "F(s(x)) -> F(x)")
                + &rules),
            last,
        ),
    ] {
        assert_needs_minimal_chains(&proof);
    }
    let labelled = model(1, "") + &list("dps", "F__0(x) -> F__0(x)") + &list("trs", "a__ -> b__");
    case("a -> b", "", ["", "F(x) -> F(x)", ""], &step("semlabProc", &labelled, last))
        .unsupported("need not be minimal");
}

#[test]
fn rewriting_is_full() {
    let mut case = case("a -> b", "", [""; 3], DONE);
    case.input = Case::termination("a -> b", "").input;
    under_innermost(case).unsupported("the innermost strategy is not supported in this rule");
}
