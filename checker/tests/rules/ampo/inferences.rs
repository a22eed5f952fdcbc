use super::proof;
use crate::support::{Case, Expect};
use ampo_checker::Fault::*;

/// Inferences alone, under `• ~ top > f ~ g ~ h > s ~ a`.
fn steps(steps: &[&str]) -> Case {
    proof("", "top 3 9, f 2 1, g 2 1, h 1 1, s 1 0, a 0 0", steps, "")
}

const S_X: &str = "s x > x by subterm 1";
const H_X: &str = "h x > x by subterm 1";

#[test]
fn subterm_takes_an_equal_or_greater_argument() {
    steps(&[S_X, "f y (s x) > y by subterm 1", "f y (s x) > x by subterm 2:1"]).accepted();
    steps(&["f x y > y by subterm 1"]).rejected(NotEqual, "inference 1 (rule 1): x is not y");
    steps(&["h (s x) > • s x by subterm 1"]).rejected(NotEqual, "the split of");
    steps(&["f x y > y by subterm 3"]).rejected(NoSuchArgument, "argument 3");
}

#[test]
fn subterm_needs_a_saturated_term() {
    for step in ["f x > x by subterm 1", "h x y > x by subterm 1", "y x > x by subterm 1"] {
        steps(&[step]).rejected(NotSaturated, "rule 1");
    }
}

#[test]
fn a_premise_shows_the_very_pair() {
    steps(&[S_X, "h (s y) > x by subterm 1:1"]).rejected(WrongPremise, "premise 1");
    steps(&[S_X, "h (s x) > y by subterm 1:1"]).rejected(WrongPremise, "premise 1");
    steps(&["• s x > s by subterm 1", "h (s x) > s by subterm 1:1"])
        .rejected(WrongPremise, "premise 1");
}

#[test]
fn a_premise_comes_earlier() {
    steps(&["h (s x) > x by subterm 1:2", S_X]).rejected(LaterPremise, "premise 2");
    steps(&["h (s x) > x by subterm 1:1"]).rejected(LaterPremise, "premise 1");
}

#[test]
fn precedence_needs_a_greater_head() {
    steps(&[H_X, "h x > s x by precedence 1", "h x > a by precedence"]).accepted();
    steps(&[S_X, "s x > h x by precedence 1"]).rejected(HeadNotGreater, "rule 2");
    steps(&[H_X, "h x > h x by precedence 1"]).rejected(HeadNotGreater, "rule 2");
}

#[test]
fn precedence_needs_saturated_terms() {
    steps(&["f x > a by precedence"]).rejected(NotSaturated, "is not saturated");
    steps(&["h x > s by precedence"]).rejected(NotSaturated, "s is not saturated");
    steps(&["h x > y by precedence"]).rejected(NotSaturated, "y is not saturated");
}

#[test]
fn precedence_needs_a_premise_for_each_argument() {
    steps(&["h x > s y by precedence"]).rejected(ArgumentCount, "0 of 1");
    steps(&[H_X, "h x > s x by precedence 1 1"]).rejected(ArgumentCount, "2 of 1");
    steps(&[H_X, "h x > s y by precedence 1"]).rejected(WrongPremise, "rule 2");
}

#[test]
fn multiset_replaces_or_drops_arguments() {
    steps(&[S_X, "f (s x) y > g y x by multiset 2 1:1"]).accepted();
    steps(&[S_X, "h (s x) > f x x by multiset 1:1 1:1"]).accepted();
    steps(&["f x y > h y by multiset 2"]).accepted();
}

#[test]
fn multiset_needs_equivalent_heads() {
    steps(&["f x y > s x by multiset 1"]).rejected(HeadsNotEquivalent, "rule 3");
    steps(&[S_X, "s (s x) > h x by multiset 1:1"]).rejected(HeadsNotEquivalent, "rule 3");
}

#[test]
fn multiset_needs_saturated_terms() {
    steps(&["h x y > h x by multiset 1"]).rejected(NotSaturated, "rule 3");
    steps(&["f x y > g x by multiset 1"]).rejected(NotSaturated, "rule 3");
}

#[test]
fn multiset_covers_each_argument() {
    steps(&["f x y > f x z by multiset 1"]).rejected(ArgumentCount, "1 of 2");
    steps(&["f x y > h z by multiset 1"]).rejected(NotEqual, "x is not z");
    steps(&["f x y > h x by multiset 3"]).rejected(NoSuchArgument, "argument 3");
    steps(&[S_X, "h (s x) > h y by multiset 1:1"]).rejected(WrongPremise, "rule 3");
}

#[test]
fn a_cancelled_argument_is_used_once() {
    steps(&["f x y > f x x by multiset 1 1"]).rejected(CancelledArgument, "rule 3");
    steps(&[S_X, "f (s x) y > f (s x) x by multiset 1 1:1"]).rejected(CancelledArgument, "rule 3");
}

#[test]
fn some_argument_does_not_cancel() {
    steps(&["f x y > g y x by multiset 2 1"]).rejected(NoDecrease, "rule 3");
    steps(&["a > a by multiset"]).rejected(NoDecrease, "rule 3");
}

#[test]
fn split_left_takes_too_few_or_too_many_arguments() {
    steps(&["• f x > f by subterm 1", "f x > f by splitLeft 1"]).accepted();
    steps(&["• h x y > y by subterm 2", "h x y > y by splitLeft 1"]).accepted();
    steps(&["• h x > h by subterm 1", "h x > h by splitLeft 1"]).rejected(Saturated, "rule 4");
    steps(&["• f x > f by subterm 1", "• f x > f by splitLeft 1"]).rejected(Saturated, "rule 4");
    steps(&["• f x > f by subterm 1", "f x > y by splitLeft 1"]).rejected(WrongPremise, "rule 4");
}

#[test]
fn split_right_needs_a_saturated_left_and_an_unsplit_right() {
    let after = |step| steps(&["top x y z > • x y by multiset 1 2", step]);
    after("top x y z > x y by splitRight 1").accepted();
    after("top x y > x y by splitRight 1").rejected(NotSaturated, "rule 5");
    after("top x y z > • x y by splitRight 1").rejected(SplitTwice, "rule 5");
    after("top x y z > y x by splitRight 1").rejected(WrongPremise, "rule 5");
}

#[test]
fn only_an_application_splits() {
    steps(&["• x > x by subterm 1"]).rejected(NotAnApplication, "x has no argument");
    steps(&["• f(x, y) > x by subterm 1"]).rejected(NotAnApplication, "no argument");
    steps(&["top x y z > • a by multiset"]).rejected(NotAnApplication, "a has no argument");
}

#[test]
fn an_unknown_inference_is_named() {
    steps(&["h x > x by embedding"]).unsupported("<ampo:embedding>");
}
