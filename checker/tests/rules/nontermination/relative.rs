use super::{looping, round_trip, violated};
use crate::support::{Case, Expect, tag};
use ampo_checker::Fault::*;

const RELATIVE: &str = "relativeNonterminationProof";

pub fn modulo(weak: &str, case: Case) -> Case {
    let end = format!("<relativeRules>{{{weak}}}</relativeRules></trsInput>");
    let proof = case.proof.replace("trsNonterminationProof", RELATIVE);
    Case { input: case.input.replace("</trsInput>", &end), proof, ..case }
}

fn cycle(steps: &[&str]) -> Case {
    modulo("b -> a; a -> a", looping("a -> b", "a", steps, &[], "<box/>"))
}

#[test]
fn a_loop_may_have_weak_steps() {
    round_trip(cycle(&["| a -> b | b", "~| b -> a | a"]));
}

#[test]
fn a_loop_has_a_strict_step() {
    cycle(&["~| a -> a | a"]).rejected(NoSteps, "no strict step");
}

#[test]
fn a_step_uses_the_kind_of_rule_that_it_says() {
    cycle(&["| a -> a | a"]).rejected(NoSuchRule, "step 1");
    cycle(&["| a -> b | b", "~| b -> a | a", "~| a -> b | b"]).rejected(NoSuchRule, "step 3");
}

#[test]
fn a_weak_rule_makes_no_symbol_that_the_system_lacks() {
    let context = "<funContext><name>g</name><before>{b}</before><box/><after/></funContext>";
    let steps = ["~| a -> x | g(a, a)", "1 | a -> b | g(b, a)"];
    let case = |weak| modulo(weak, looping("a -> b", "a", &steps, &[], context));
    case("a -> x; g(x, y) -> x").accepted();
    case("a -> x").unsupported("might need g/2");
}

#[test]
fn only_a_strict_rule_violates_the_variable_condition() {
    round_trip(modulo("a -> b", violated("a -> x")));
    modulo("a -> x", violated("a -> b")).unsupported("weak rule");
    modulo("b -> a", violated("a -> b")).rejected(VariableConditionHolds, "no left side");
}

#[test]
fn reversal_keeps_strict_and_weak_rules_apart() {
    let (strict, weak) = ("b(a(x)) -> c(x)", "c(x) -> b(a(x))");
    let case = |steps: &[&str], strict: &str, weak: &str| {
        let rest = looping("", "b(a(x))", steps, &[], "<box/>").proof;
        let step = format!("<trs>{{{strict}}}</trs><trs>{{{weak}}}</trs>{rest}");
        let plain = Case::nontermination("a(b(x)) -> c(x)", &tag("stringReversal", step));
        modulo("c(x) -> a(b(x))", plain)
    };
    let steps = ["| b(a(x)) -> c(x) | c(x)", "~| c(x) -> b(a(x)) | b(a(x))"];
    round_trip(case(&steps, strict, weak));
    // The lists are ignored: they neither spoil a proof nor help one.
    case(&steps, weak, "").accepted();
    let swapped = ["~| b(a(x)) -> c(x) | c(x)", "| c(x) -> b(a(x)) | b(a(x))"];
    case(&swapped, weak, strict).rejected(NoSuchRule, "b(a(x)) -> c(x) is not a rule");
}

#[test]
fn the_element_of_the_proof_suits_the_claim() {
    modulo("", violated("a -> x")).unsupported("needs relative rules");
    Case { proof: violated("").proof, ..modulo("a -> b", violated("a -> x")) }
        .unsupported("relative rules are not supported");
}
