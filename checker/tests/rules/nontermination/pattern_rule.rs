//! A substitution is written as `x s(x); y a`.

use super::dp::infinite;
use super::relative::modulo;
use super::strategy::innermost;
use super::{position, round_trip, sequence};
use crate::conversion::rule;
use crate::support::{Case, Expect, tag};
use ampo_checker::Fault::*;

const RULES: &str = "p(t, x) -> p(n(x), s(x)); n(o) -> t; n(s(x)) -> n(x); f(x) -> k(f(x), f(x))";
const PUMP: &str = "x s(x)";

fn by(entries: &str) -> String {
    let entries = entries.split(';').filter_map(|entry| entry.trim().split_once(' '));
    let entries = entries.map(|(x, image)| tag("substEntry", format!("{{{x}}}{{{image}}}")));
    tag("substitution", entries.collect::<String>())
}

fn infer(name: &str, parts: String) -> String {
    let stated = tag("patternTerm", "{x}".to_owned() + &by("") + &by(""));
    tag("patternRule", stated.repeat(2) + &tag(name, parts))
}

fn original(text: &str) -> String {
    infer("originalRule", rule(text) + &tag("isPair", text.contains('_')))
}

fn instance(premise: String, rho: &str, part: &str) -> String {
    infer("instantiation", premise + &by(rho) + &tag(part, ""))
}

fn equivalent(premise: String, side: &str, how: &str, all: &[&str]) -> String {
    let how = tag(how, all.iter().map(|entries| by(entries)).collect::<String>());
    infer("equivalence", premise + &tag(side, "") + &tag("patternEquivalence", how))
}

fn narrowing(outer: String, inner: &str, at: &str) -> String {
    infer("narrowing", outer + inner + &position(at))
}

fn non_loop(rule: String, [sigma, mu]: [&str; 2], [m, b]: [u32; 2], at: &str) -> String {
    let numbers = tag("natural", m) + &tag("natural", b);
    tag("nonLoop", rule + &by(sigma) + &by(mu) + &numbers + &position(at))
}

fn case(rule: String, rest: [&str; 2], exponents: [u32; 2], at: &str) -> Case {
    Case::nontermination(RULES, &non_loop(rule, rest, exponents, at))
}

/// For a rule whose second argument is its left side.
fn ending(rule: String) -> Case {
    case(rule, ["", ""], [1, 0], "2")
}

fn doubling() -> String {
    original("f(x) -> k(f(x), f(x))")
}

fn pumped() -> String {
    instance(doubling(), PUMP, "pumping")
}

/// `n(s(x)) σⁿ μ -> t σⁿ μ`
fn numeral() -> String {
    let down = infer("initialPumping", original("n(s(x)) -> n(x)") + &by(PUMP) + &by(""));
    let zero =
        equivalent(instance(down, "x o", "closing"), "right", "simplification", &["x o", ""]);
    let done = infer("rewriting", zero + &sequence("n(o)", &["| n(o) -> t | t"]) + "<base/>");
    equivalent(done, "right", "irrelevant", &[PUMP, "x o"])
}

/// `p(t, s(x)) σⁿ μ -> p(n(s(x)), s(s(x))) σⁿ μ`, with `p` or `p#`.
fn counting(p: &str) -> String {
    let once = instance(original(&format!("{p}(t, x) -> {p}(n(x), s(x))")), PUMP, "base");
    instance(instance(once, PUMP, "pumping"), "x o", "closing")
}

#[test]
fn a_system_without_a_loop_does_not_terminate() {
    let rule = |p| narrowing(counting(p), &numeral(), "1");
    round_trip(case(rule("p"), ["", ""], [1, 1], ""));
    let end = non_loop(rule("p_"), ["", ""], [1, 1], "");
    let with_pairs = || infinite(RULES, "p_(t, x) -> p_(n(x), s(x))", &[], &end);
    round_trip(with_pairs());
    innermost(with_pairs()).unsupported("innermost");
    innermost(case(rule("p"), ["", ""], [1, 1], "")).unsupported("innermost");
}

#[test]
fn the_right_side_contains_the_left_side() {
    ending(pumped()).accepted();
    case(pumped(), [PUMP, ""], [0, 0], "2").accepted();
    case(pumped(), ["", ""], [2, 0], "2").rejected(NotEqual, "pumping substitutions");
    case(pumped(), ["", "x a"], [1, 0], "2").rejected(NotEqual, "closing substitutions");
    case(pumped(), ["", ""], [1, 1], "2").rejected(WrongEnds, "f(x) is not f(s(x))");
    case(pumped(), ["x a", ""], [0, 0], "2").rejected(NotCommuting, "nonLoop: the subst");
    case(instance(pumped(), "x a", "closing"), [PUMP, ""], [0, 0], "2")
        .rejected(NotCommuting, "nonLoop: the subst");
    case(pumped(), ["", ""], [u32::MAX, 0], "2").unsupported("too often");
}

#[test]
fn a_derivation_starts_from_rules_and_pairs() {
    ending(original("f(x) -> k(x, f(x))")).rejected(NoSuchRule, "is no rule");
    ending(original("f_(x) -> k(x, f_(x))")).rejected(NoSuchRule, "is no pair");
}

#[test]
fn a_pair_applies_only_at_the_root() {
    let pair = "f_(x) -> k(f(x), f(x))";
    let case = |rule| infinite(RULES, pair, &[], &non_loop(rule, ["", ""], [0, 0], "2"));
    let context = original(pair) + &by("") + &position("1") + "{z}";
    case(original(pair)).rejected(WrongPremise, "(nonLoop): a pair");
    case(narrowing(original(pair), &doubling(), "1")).rejected(WrongPremise, "(nonLoop): a pair");
    case(narrowing(doubling(), &original(pair), "1")).rejected(WrongPremise, "(narrowing)");
    case(infer("initialPumpingContext", context)).rejected(WrongPremise, "Context): a pair");
}

#[test]
fn initial_pumping_repeats_a_plain_rule() {
    let case =
        |rule, sigma, theta| ending(infer("initialPumping", rule + &*by(sigma) + &*by(theta)));
    let down = || original("n(s(x)) -> n(x)");
    case(down(), "", "").rejected(WrongEnds, "n(x) is not n(s(x))");
    case(down(), "x s(x); y a", "y b").rejected(NotCommuting, "(initialPumping)");
    case(instance(down(), "y a", "closing"), PUMP, "").rejected(WrongPremise, "already");
}

#[test]
fn a_context_is_pumped_by_a_fresh_variable() {
    let context = |rule: String, sigma, fresh| {
        infer("initialPumpingContext", rule + &by(sigma) + &position("1") + fresh)
    };
    round_trip(case(context(doubling(), "", "{z}"), ["z k(z, f(x))", "z f(x)"], [0, 0], "2"));
    ending(context(doubling(), PUMP, "{z}")).rejected(WrongEnds, "f(s(x)) is not f(x)");
    ending(context(doubling(), "", "{x}")).rejected(NotFresh, "x is not fresh");
    ending(context(doubling(), "y z", "{z}")).rejected(NotFresh, "z is not fresh");
    ending(context(pumped(), "", "{z}")).rejected(WrongPremise, "already");
}

#[test]
fn narrowing_joins_rules_with_the_same_substitutions() {
    ending(narrowing(pumped(), &pumped(), "1")).accepted();
    ending(narrowing(pumped(), &pumped(), "")).rejected(WrongEnds, "(narrowing)");
    ending(narrowing(pumped(), &doubling(), "1")).rejected(NotEqual, "differ");
    let closed = instance(pumped(), "x a", "closing");
    ending(narrowing(pumped(), &closed, "1")).rejected(NotEqual, "differ");
}

#[test]
fn an_instantiation_does_not_interfere() {
    ending(instance(instance(doubling(), "x k(x, y)", "pumping"), "y a", "base")).accepted();
    ending(instance(pumped(), "x a", "base")).rejected(NotFresh, "substitutes x");
    ending(instance(pumped(), "y x", "base")).rejected(NotFresh, "substitutes x");
    ending(instance(pumped(), "x a", "pumping")).rejected(NotCommuting, "(instantiation)");
    let closed = instance(doubling(), "x a", "closing");
    ending(instance(closed, PUMP, "pumping")).rejected(NotCommuting, "(instantiation)");
    let later = || infer("instantiationPumping", pumped() + "<power>2</power>");
    round_trip(ending(later()));
    case(later(), ["", ""], [1, 1], "2").rejected(WrongEnds, "f(s(s(x))) is not");
}

#[test]
fn an_equivalence_keeps_the_terms() {
    let left = |how, all: &[&str]| equivalent(pumped(), "left", how, all);
    round_trip(ending(equivalent(
        left("domainRenaming", &["x y"]),
        "right",
        "domainRenaming",
        &["x y"],
    )));
    ending(left("domainRenaming", &["y z"])).rejected(WrongPremise, "y is in no domain");
    ending(left("domainRenaming", &["x a"])).rejected(NotFresh, "a is no fresh variable");
    let two =
        |rho| equivalent(instance(pumped(), "y a", "closing"), "left", "domainRenaming", &[rho]);
    ending(two("x y")).rejected(NotFresh, "y is no fresh variable");
    ending(two("x z; y z")).rejected(NotFresh, "z is no fresh variable");
    ending(left("irrelevant", &["", ""])).rejected(NotEqual, "x is relevant");
    ending(left("irrelevant", &[PUMP, "x a"])).rejected(NotEqual, "x is relevant");
    let reached = instance(doubling(), "x y", "pumping");
    ending(equivalent(reached, "left", "irrelevant", &["x y", "y a"])).rejected(NotEqual, "y is");
    ending(left("simplification", &["y a", ""])).rejected(NotEqual, "the parts");
    ending(equivalent(
        instance(pumped(), "x a", "closing"),
        "left",
        "simplification",
        &["x a", ""],
    ))
    .rejected(NotCommuting, "(equivalence)");
}

#[test]
fn the_right_side_may_be_rewritten_in_each_part() {
    for part in ["pumping", "closing"] {
        let rewritten = |start, steps: &[&str]| {
            let premise = instance(doubling(), "y n(o)", part);
            ending(infer("rewriting", premise + &sequence(start, steps) + &tag(part, "{y}")))
        };
        round_trip(rewritten("n(o)", &[]));
        rewritten("n(o)", &["| n(o) -> t | t"]).rejected(NotEqual, part);
        rewritten("n(o)", &["| n(o) -> o | o"]).rejected(NoSuchRule, "step 1");
        rewritten("t", &[]).rejected(WrongEnds, "n(o) is not t");
    }
}

#[test]
fn weak_rules_are_out_of_scope() {
    modulo("a -> a", ending(pumped())).unsupported("<nonLoop> is not supported");
    let weak = case(original("a -> a"), ["", ""], [0, 0], "");
    modulo("a -> a", weak).unsupported("<nonLoop> is not supported");
}

#[test]
fn a_position_lies_in_its_term() {
    let context = infer("initialPumpingContext", doubling() + &by("") + &position("3") + "{z}");
    ending(context).rejected(NoSuchPosition, "(initialPumpingContext)");
    ending(narrowing(pumped(), &pumped(), "3")).rejected(NoSuchPosition, "(narrowing)");
    case(pumped(), ["", ""], [1, 0], "3").rejected(NoSuchPosition, "nonLoop");
}

#[test]
fn a_pair_never_passes_for_a_rule() {
    let (rules, pair) = ("f(x) -> k(f(x), f(x)); i(x) -> x", "f_(x) -> k(f(x), f(x))");
    let case = |rule| infinite(rules, pair, &[], &non_loop(rule, ["", ""], [0, 0], "2"));
    case(original(pair).replace("true", "false")).rejected(NoSuchRule, "is no rule");
    case(doubling().replace("false", "true")).rejected(NoSuchRule, "is no pair");
    let outer = || instance(original("i(x) -> x"), "x f_(x)", "base");
    case(narrowing(outer(), &original(pair), "")).rejected(WrongPremise, "(nonLoop): a pair");
    let step = sequence("f_(x)", &[&format!("| {pair} | k(f(x), f(x))")]);
    case(infer("rewriting", outer() + &step + "<base/>")).rejected(NoSuchRule, "step 1");
}

#[test]
fn each_side_meets_the_conditions_by_itself() {
    for (side, both) in ["left", "right"]
        .into_iter()
        .flat_map(|side| [(side, ["y s(y)", ""]), (side, ["", "y s(y)"])])
    {
        let uneven = || equivalent(doubling(), side, "irrelevant", &both);
        ending(instance(uneven(), "x y", "base")).rejected(NotFresh, "substitutes y");
        ending(instance(uneven(), "y a", "pumping")).rejected(NotCommuting, "(instantiation)");
        ending(narrowing(uneven(), &doubling(), "1")).rejected(NotEqual, "differ");
        ending(narrowing(doubling(), &uneven(), "1")).rejected(NotEqual, "differ");
        let again = infer("initialPumping", uneven() + &by("") + &by(""));
        ending(again).rejected(WrongPremise, "already");
        let again = infer("initialPumpingContext", uneven() + &by("") + &position("1") + "{z}");
        ending(again).rejected(WrongPremise, "already");
    }
}

#[test]
fn a_fresh_variable_occurs_nowhere() {
    let context = doubling() + &by("z a") + &position("1") + "{z}";
    ending(infer("initialPumpingContext", context)).rejected(NotFresh, "z is not fresh");
    let renamed = |premise, rho| ending(equivalent(premise, "left", "domainRenaming", &[rho]));
    renamed(instance(doubling(), "y a", "closing"), "y x").rejected(NotFresh, "x is no fresh");
    for part in ["pumping", "closing"] {
        renamed(instance(doubling(), "x s(y)", part), "x y").rejected(NotFresh, "y is no fresh");
    }
}

#[test]
fn the_base_is_rewritten_by_the_rules() {
    let rewritten = |start, steps: &[&str]| {
        ending(infer("rewriting", doubling() + &sequence(start, steps) + "<base/>"))
    };
    rewritten("k(f(x), f(x))", &[]).accepted();
    rewritten("k(t, f(x))", &[]).rejected(WrongEnds, "(rewriting)");
    rewritten("k(f(x), f(x))", &["1 | f(x) -> t | k(t, f(x))"]).rejected(NoSuchRule, "step 1");
    rewritten("k(f(x), f(x))", &["1 | n(o) -> t | k(t, f(x))"]).rejected(NotAnInstance, "step 1");
}
