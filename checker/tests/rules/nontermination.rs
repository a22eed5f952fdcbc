use crate::support::{Case, Expect, tag};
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

const RULES: &str = "f(x) -> g(a, h(s(x)), b); h(x) -> f(x)";
const FIRST: &str = "| f(x) -> g(a, h(s(x)), b) | g(a, h(s(y)), b)";
const SECOND: &str = "2 | h(x) -> f(x) | g(a, f(s(y)), b)";
const CONTEXT: &str =
    "<funContext><name>g</name><before>{a}</before><box/><after>{b}</after></funContext>";

/// A step is a position, a rule and the result. An entry is a variable and its image.
fn looping(rules: &str, start: &str, steps: &[&str], entries: &[&str], context: &str) -> Case {
    let steps = steps.iter().map(|step| {
        let parts: Vec<&str> = step.split('|').collect();
        let position: String = parts[0].split_whitespace().map(|i| tag("position", i)).collect();
        let (position, rule) = (tag("positionInTerm", position), crate::conversion::rule(parts[1]));
        tag("rewriteStep", format!("{position}{rule}{{{}}}", parts[2]))
    });
    // CPF 3 has this wrapper too, and the space keeps it from being stripped.
    let sequence = format!("<startTerm >{{{start}}}</startTerm >{}", steps.collect::<String>());
    let entries: String = entries.iter().map(|entry| tag("substEntry", entry)).collect();
    let parts = tag("rewriteSequence", sequence) + &tag("substitution", entries) + context;
    Case::nontermination(rules, &tag("loop", parts))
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
