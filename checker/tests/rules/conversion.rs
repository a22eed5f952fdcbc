use crate::completion::{Completion, LPO};
use crate::support::{Case, Cpf, Expect, tag, verdict};
use ampo_checker::Fault::*;

/// A step is a position, an equation with its direction, and the result: `1 2 | a -> b | < | f(a)`.
pub fn lemma(equation: &str, start: &str, steps: &[&str]) -> String {
    let steps = steps.iter().map(|step| {
        let parts: Vec<&str> = step.split('|').map(str::trim).collect();
        let position: String = parts[0].split_whitespace().map(|i| tag("position", i)).collect();
        let direction = if parts[2] == ">" { "<leftRight/>" } else { "<rightLeft/>" };
        let how = format!("{}{}{direction}", tag("positionInTerm", position), rule(parts[1]));
        tag("equationStep", format!("{}{{{}}}", tag("how", how), parts[3]))
    });
    let conversion = tag("startTerm", format!("{{{start}}}")) + &steps.collect::<String>();
    tag("ruleSubsumptionProof", rule(equation) + &tag("conversion", conversion))
}

pub fn rule(rule: &str) -> String {
    let (lhs, rhs) = rule.split_once("->").unwrap();
    tag("rule", tag("lhs", format!("{{{lhs}}}")) + &tag("rhs", format!("{{{rhs}}}")))
}

/// The lemma that repeats a given equation.
pub fn given(equation: &str) -> String {
    let (lhs, rhs) = equation.split_once("->").unwrap();
    lemma(equation, lhs, &[&format!("| {equation} | > | {rhs}")])
}

/// These lemmas follow those that a right proof needs.
fn with_lemmas(lemmas: &[String]) -> Case {
    let rules = "f(x, x) -> c; a -> b; g(x) -> x";
    let mut completion = Completion::trivial(rules, LPO);
    completion.lemmas += &lemmas.concat();
    completion.case()
}

fn with_step(from: &str, how: &str, to: &str) -> Case {
    with_lemmas(&[lemma(&format!("{from} -> {to}"), from, &[&format!("{how} | {to}")])])
}

#[test]
fn a_step_replaces_an_instance_in_either_direction() {
    with_step("g(f(a, a))", "1 | f(x, x) -> c | >", "g(c)").accepted();
    with_step("f(y, c)", "2 | f(x, x) -> c | <", "f(y, f(g(z), g(z)))").accepted();
    with_lemmas(&[lemma("x -> x", "x", &[])]).accepted();
}

#[test]
fn both_sides_are_instances_by_one_substitution() {
    with_step("f(a, b)", "| f(x, x) -> c | >", "c").rejected(NotAnInstance, "lemma 4: step 1");
    with_step("g(y)", "| g(x) -> x | >", "z").rejected(NotAnInstance, "g(y) = z");
    with_step("x", "| a -> b | >", "b").rejected(NotAnInstance, "x = b");
    with_step("x", "| a -> b | >", "y").rejected(NotAnInstance, "x = y");
}

#[test]
fn a_stated_step_is_taken_at_its_word() {
    let two = |from, how, to| verdict(&with_step(from, how, to).xml(Cpf::Two));
    two("a", "| a -> b | <", "b").rejected(NotAnInstance, "a = b is no instance of b = a");
    two("g(a)", "2 | a -> b | >", "g(b)").rejected(NoSuchPosition, "g(a) has no argument 2");
    two("g(a)", "1 | a -> b | >", "h(b)").rejected(ContextChanged, "g(a) = h(b)");
    two("f(a, a)", "1 | a -> b | >", "f(b, b)").rejected(ContextChanged, "differ outside");
    two("g(a)", "| g(y) -> y | >", "a").rejected(UnknownEquation, "g(y) = y is neither");
}

#[test]
fn an_inferred_step_is_parallel_but_not_nested() {
    let three = |from, to| verdict(&with_step(from, "| a -> b | >", to).xml(Cpf::Three));
    three("f(a, h(b))", "f(b, h(a))").accepted();
    three("f(a, a)", "f(a, a)").accepted();
    three("g(a)", "b").rejected(NotAnInstance, "gives g(a) = b in one parallel step");
    three("f(a, a)", "f(b, c)").rejected(NotAnInstance, "f(a, a) = f(b, c)");
    three("f(c, a)", "f(a, b)").rejected(NotAnInstance, "f(c, a) = f(a, b)");
}

#[test]
fn a_conversion_connects_the_sides_of_its_lemma() {
    let step = ["| a -> b | > | b"];
    with_lemmas(&[lemma("a -> c", "a", &step)]).rejected(WrongEnds, "shows a = b, not a = c");
    with_lemmas(&[lemma("c -> b", "a", &step)]).rejected(WrongEnds, "shows a = b, not c = b");
    with_lemmas(&[lemma("a -> c", "a", &[])]).rejected(WrongEnds, "shows a = a");
}

#[test]
fn a_lemma_may_use_only_earlier_ones() {
    let first = lemma("g(a) -> b", "g(a)", &["| g(x) -> x | > | a", "| a -> b | > | b"]);
    let second = lemma("h(g(a)) -> h(b)", "h(g(a))", &["1 | g(a) -> b | > | h(b)"]);
    with_lemmas(&[first.clone(), second.clone()]).accepted();
    for case in [with_lemmas(&[second, first]), with_lemmas(&[given("a -> c")])] {
        verdict(&case.xml(Cpf::Two)).rejected(UnknownEquation, "lemma 4: step 1");
        verdict(&case.xml(Cpf::Three)).rejected(NotAnInstance, "lemma 4: step 1");
    }
}
