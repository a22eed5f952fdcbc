mod constants;
mod derivation_pattern;
mod dp;
mod pattern_rule;
mod regular;
mod relative;
mod strategy;
mod transform;
mod uncurry;

use crate::support::{Case, Cpf, Expect, tag, verdict};
use ampo_checker::Fault::*;
use ampo_formats::certificate::{Certificate, Dialect};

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

const RULES: &str = "f(x) -> g(a, h(s(x)), b); h(x) -> f(x)";
const FIRST: &str = "| f(x) -> g(a, h(s(x)), b) | g(a, h(s(y)), b)";
const SECOND: &str = "2 | h(x) -> f(x) | g(a, f(s(y)), b)";
const CONTEXT: &str =
    "<funContext><name>g</name><before>{a}</before><box/><after>{b}</after></funContext>";

fn position(indexes: &str) -> String {
    tag(
        "positionInTerm",
        indexes.split_whitespace().map(|i| tag("position", i)).collect::<String>(),
    )
}

/// A step is a position, a rule and the result. After `~` it is relative.
fn rewrite_step(step: &str) -> String {
    let mark = if step.starts_with('~') { "<relative/>" } else { "" };
    let parts: Vec<&str> = step.trim_start_matches('~').split('|').collect();
    let (position, rule) = (position(parts[0]), crate::conversion::rule(parts[1]));
    tag("rewriteStep", format!("{position}{rule}{mark}{{{}}}", parts[2]))
}

fn sequence(start: &str, steps: &[&str]) -> String {
    let steps: String = steps.iter().map(|step| rewrite_step(step)).collect();
    // CPF 3 has this wrapper too, and the space keeps it from being stripped.
    tag("rewriteSequence", format!("<startTerm >{{{start}}}</startTerm >{steps}"))
}

/// An entry is a variable and its image.
fn loop_element(start: &str, steps: &[&str], entries: &[&str], context: &str) -> String {
    let entries: String = entries.iter().map(|entry| tag("substEntry", entry)).collect();
    tag("loop", sequence(start, steps) + &tag("substitution", entries) + context)
}

fn looping(rules: &str, start: &str, steps: &[&str], entries: &[&str], context: &str) -> Case {
    Case::nontermination(rules, &loop_element(start, steps, entries, context))
}

/// It is accepted, and so is what is written for it.
#[track_caller]
fn round_trip(case: Case) {
    case.accepted();
    for (cpf, dialect) in [(Cpf::Two, Dialect::Cpf2), (Cpf::Three, Dialect::Cpf3)] {
        let read = Certificate::read("", case.xml(cpf).as_bytes(), None).unwrap();
        verdict(&read.write(dialect).unwrap()).accepted();
    }
}

fn with_second(step: &str) -> Case {
    looping(RULES, "f(y)", &[FIRST, step], &["{y}{s(y)}"], CONTEXT)
}

#[test]
fn a_loop_reaches_an_instance_of_its_start_in_a_context() {
    with_second(SECOND).accepted();
    looping("a -> a", "a", &["| a -> a | a"], &[], "<box/>").accepted();
    let swap = "f(x, y) -> f(y, x)";
    looping(swap, "f(x, y)", &[&format!("| {swap} | f(y, x)")], &["{x}{y}", "{y}{x}"], "<box/>")
        .accepted();
}

#[test]
fn a_loop_has_a_step() {
    looping(RULES, "f(y)", &[], &[], "<box/>").rejected(NoSteps, "loop: the rewrite sequence");
}

#[test]
fn a_step_uses_a_rule_up_to_renaming() {
    with_second("2 | h(z) -> f(z) | g(a, f(s(y)), b)").accepted();
    for rule in ["h(s(x)) -> f(s(x))", "h(x) -> f(y)", "f(x) -> h(x)"] {
        with_second(&format!("2 | {rule} | g(a, f(s(y)), b)")).rejected(NoSuchRule, "step 2");
    }
}

#[test]
fn a_step_rewrites_at_its_position_and_nowhere_else() {
    let step = |position, result| with_second(&format!("{position} | h(x) -> f(x) | {result}"));
    step("4", "g(a, f(s(y)), b)").rejected(NoSuchPosition, "has no argument 4");
    step("2", "g(b, f(s(y)), b)").rejected(ContextChanged, "step 2");
    step("2", "g(a, f(y), b)").rejected(NotAnInstance, "h(s(y)) = f(y)");
    step("", "g(a, f(s(y)), b)").rejected(NotAnInstance, "step 2");
    looping("a -> a", "x", &["| a -> a | a"], &["{x}{a}"], "<box/>")
        .rejected(NotAnInstance, "step 1");
}

#[test]
fn the_context_and_the_substitution_give_the_last_term() {
    let ending = |entries, context| looping(RULES, "f(y)", &[FIRST, SECOND], entries, context);
    ending(&[], CONTEXT).rejected(WrongEnds, "give g(a, f(y), b)");
    ending(&["{y}{s(y)}"], "<box/>").rejected(WrongEnds, "give f(s(y))");
    with_second(SECOND).with("<after>{b}", "<after>{a}").rejected(WrongEnds, "g(a, f(s(y)), a)");
    with_second(SECOND).with("<before>{a}", "<before>").rejected(WrongEnds, "g(f(s(y)), b)");
    ending(&["{y}{s(y)}", "{y}{a}"], CONTEXT).accepted();
    ending(&["{y}{a}", "{y}{s(y)}"], CONTEXT).rejected(WrongEnds, "give g(a, f(a), b)");
}

#[test]
fn a_loop_has_no_relative_steps_and_substitutes_only_variables() {
    with_second(SECOND).with("{ g(a, f(s", "<relative/>{ g(a, f(s").unsupported("<relative>");
    with_second(SECOND).with("{y}{s(y)}", "{a}{s(y)}").unsupported("expected <var>");
}

#[test]
fn a_deep_context_needs_no_stack() {
    let depth = 50_000;
    let context = "<funContext><name>s</name><before/>".repeat(depth)
        + "<box/>"
        + &"<after/></funContext>".repeat(depth);
    looping("a -> a", "a", &["| a -> a | a"], &[], &context).rejected(WrongEnds, "ends in a");
}

/// `name` holds the rules `trs`, and goes on with the proof of `rest`.
fn step(name: &str, rules: &str, trs: &str, rest: Case) -> Case {
    Case::nontermination(rules, &tag(name, format!("<trs>{{{trs}}}</trs>{}", rest.proof)))
}

fn repeating(rule: &str) -> Case {
    let (start, result) = rule.split_once("->").unwrap();
    looping("", start, &[&format!("| {rule} | {result}")], &[], "<box/>")
}

#[test]
fn rules_may_be_removed() {
    let removal = |trs, rest| step("ruleRemoval", "a -> a; b -> x", trs, rest);
    removal("a -> a || b -> x", repeating("a -> a")).accepted();
    removal("b -> x || a -> a", violated("")).accepted();
}

#[test]
fn a_removed_rule_is_gone() {
    let removal = |trs, rest| step("ruleRemoval", "a -> a; b -> x", trs, rest);
    removal("b -> x || a -> a", repeating("a -> a")).rejected(NoSuchRule, "loop: step 1");
    removal("a -> a || b -> x", violated("")).rejected(VariableConditionHolds, "no left side");
}

#[test]
fn removal_adds_no_rule() {
    step("ruleRemoval", "a -> b", "a -> a", repeating("a -> a")).rejected(NoSuchRule, "a -> a");
}

const WORDS: &str = "a(b(x)) -> a(b(c(x)))";

fn growing(rule: &str, context: &str, entries: &[&str]) -> Case {
    let (start, result) = rule.split_once("->").unwrap();
    looping("", start, &[&format!("| {rule} | {result}")], entries, context)
}

#[test]
fn a_loop_of_the_reversed_rules_is_enough() {
    let rule = "b(a(x)) -> c(b(a(x)))";
    let context = "<funContext><name>c</name><before/><box/><after/></funContext>";
    step("stringReversal", WORDS, rule, growing(rule, context, &[])).accepted();
    step("stringReversal", WORDS, rule, growing(WORDS, "<box/>", &["{x}{c(x)}"]))
        .rejected(NoSuchRule, "loop: step 1");
}

#[test]
fn reversal_has_one_list() {
    let rule = "a(x) -> a(x)";
    let xml = step("stringReversal", rule, rule, repeating(rule)).xml(crate::support::Cpf::Two);
    crate::support::verdict(&xml).accepted();
    let twice = xml.replace("<stringReversal>", "<stringReversal><trs><rules/></trs>");
    crate::support::verdict(&twice).unsupported("trsNonterminationProof");
}

#[test]
fn reversal_ignores_its_list() {
    step("stringReversal", WORDS, "a(x) -> a(x)", repeating("a(x) -> a(x)"))
        .rejected(NoSuchRule, "a(x) -> a(x) is not a rule");
    for listed in ["", "c(x) -> x"] {
        let next = repeating("b(a(x)) -> b(a(x))");
        step("stringReversal", "a(b(x)) -> a(b(x))", listed, next).accepted();
    }
}

#[test]
fn reversal_needs_unary_symbols() {
    step("stringReversal", "f(a) -> f(a)", "f(a) -> f(a)", repeating("f(a) -> f(a)"))
        .rejected(NotWords, "a/0 is not unary");
}

#[test]
fn steps_are_written_as_they_were_read() {
    let (rules, kept) = ("a(b(x)) -> a(b(x)); c(x) -> x", "b(a(x)) -> b(a(x))");
    let reversed = step("stringReversal", "", kept, repeating(kept));
    let case = step("ruleRemoval", rules, "a(b(x)) -> a(b(x)) || c(x) -> x", reversed);
    for (cpf, dialect) in [(Cpf::Two, Dialect::Cpf2), (Cpf::Three, Dialect::Cpf3)] {
        let read = Certificate::read("", case.xml(cpf).as_bytes(), None).unwrap();
        let written = read.write(dialect).unwrap();
        assert!(written.contains("<ruleRemoval>") && written.contains("<stringReversal>"));
        verdict(&written).accepted();
    }
}
