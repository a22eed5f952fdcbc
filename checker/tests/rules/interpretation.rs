use crate::rule_removal::{assert_not_weak, assert_only_weak, oriented};
use crate::support::{Case, Cpf, Expect, tag, verdict};
use ampo_checker::Fault::*;

pub const NATURALS: &str = "<domain><naturals/></domain>";
const ARCTIC: &str = "<domain><arctic><domain><integers/></domain></arctic></domain>";

/// An element that only CPF 2 has.
fn wrapper(name: &str, content: String) -> String {
    format!("<how><{name}></how>{content}<how></{name}></how>")
}

/// An integer, a fraction `1/2`, or `-` for minus infinity.
pub fn number(text: &str) -> String {
    match text.split_once('/') {
        Some((above, below)) => {
            tag("rational", tag("numerator", above) + &tag("denominator", below))
        }
        None if text == "-" => "<minusInfinity/>".into(),
        None => tag("integer", text),
    }
}

fn scalar(text: &str) -> String {
    wrapper("coefficient", number(text))
}

/// `x`, `y`, a number, a vector `1,0`, or a matrix of vectors `1,0|0,1`.
fn factor(text: &str) -> String {
    let vector = |text: &str| tag("vector", text.split(',').map(scalar).collect::<String>());
    let content = match text {
        "x" => tag("variable", 1),
        "y" => tag("variable", 2),
        _ if text.contains('|') => {
            wrapper("coefficient", tag("matrix", text.split('|').map(vector).collect::<String>()))
        }
        _ if text.contains(',') => wrapper("coefficient", vector(text)),
        _ => scalar(text),
    };
    wrapper("polynomial", content)
}

/// The entries read `f/2 = 2 x y + 1; a/0 = 0`.
pub fn interpretation(kind: String, entries: &str) -> String {
    let operation = |name, operands: String| wrapper("polynomial", tag(name, operands));
    let product = |text: &str| operation("product", text.split_whitespace().map(factor).collect());
    let entries = entries.split(';').filter_map(|entry| entry.split_once('=')).map(|(f, sum)| {
        let sum = operation("sum", sum.split('+').map(product).collect());
        tag("interpret", format!("{{{f}}}{sum}"))
    });
    tag("interpretation", tag("type", kind) + &entries.collect::<String>())
}

pub fn numbers(domain: &str, degree: u8, entries: &str) -> String {
    interpretation(tag("polynomial", format!("{domain}<degree>{degree}</degree>")), entries)
}

pub fn linear(entries: &str) -> String {
    numbers(NATURALS, 1, entries)
}

fn mixed(entries: &str) -> String {
    numbers(NATURALS, 2, entries)
}

fn arctic(entries: &str) -> String {
    numbers(ARCTIC, 1, entries)
}

fn sizes(dimension: usize, strict: usize) -> String {
    tag("dimension", dimension) + &tag("strictDimension", strict)
}

pub fn matrices(domain: &str, dimension: usize, strict: usize, entries: &str) -> String {
    let kind = tag("matrixInterpretation", format!("{domain}{}", sizes(dimension, strict)));
    interpretation(kind, entries)
}

/// The claim that the only pair of `h(s) -> h(t)` decreases in an order that need not be monotone.
pub fn pair(s: &str, t: &str, order: &str) -> Case {
    let marked =
        |term| format!("<funapp><sharp><name>h</name></sharp>{}</funapp>", wrapper("arg", term));
    let [lhs, rhs] = [s, t].map(|side| marked(format!("{{{side}}}")));
    let pairs = tag("rules", tag("rule", tag("lhs", lhs) + &tag("rhs", rhs)));
    let proof = format!(
        "<dpTrans><dps>{pairs}</dps><how><markedSymbols>true</markedSymbols></how><dpProof>\
         <redPairUrProc><orderingConstraintProof><redPair>{order}</redPair></orderingConstraintProof>\
         <dps>REMOVAL</dps><usableRules>{{}}</usableRules><dpProof><pIsEmpty/></dpProof>\
         </redPairUrProc></dpProof></dpTrans>"
    );
    // CPF 2 lists the pairs that stay, so it sees the removed one in a comment.
    let removal = format!("<how><rules/><!--</how>{pairs}<how>--></how>");
    Case::termination(&format!("h({s}) -> h({t})"), &proof.replace("REMOVAL", &removal))
}

#[test]
fn linear_polynomials_compare_by_coefficients() {
    let order = linear("f/2 = 2 x + y + 1; g/2 = x + y + 1; a/0 = 0");
    oriented("f(f(x, y), z) -> f(x, f(y, z))", &order).accepted();
    assert_only_weak("f(x, y) -> g(x, y)", &order);
    assert_not_weak("g(g(x, y), a) -> f(x, y)", &order);
    assert_not_weak("f(x, a) -> g(x, g(a, a))", &order);
}

#[test]
fn a_symbol_without_an_entry_adds_one_to_its_arguments() {
    for order in [linear(""), mixed(""), matrices(NATURALS, 2, 1, "")] {
        oriented("f(x, a) -> g(x)", &order).accepted();
        assert_only_weak("f(x, y) -> g(y, x)", &order);
        assert_not_weak("f(f(x)) -> g(x, x)", &order);
    }
}

#[test]
fn entries_are_well_formed() {
    let rule = "f(x) -> x";
    oriented(rule, &linear("f/1 = x + 1; f/1 = x + 2")).unsupported("f/1 has two entries");
    oriented(rule, &linear("f/1 = x + y + 1")).unsupported("no argument 2");
    oriented(rule, &matrices(NATURALS, 2, 1, "f/1 = x + 1,0,0")).unsupported("stated dimension");
    oriented(rule, &linear("f/1 = x x + x + 1")).rejected(NotLinear, "f/1");
    oriented(rule, &matrices(NATURALS, 2, 1, "f/1 = x x")).rejected(NotLinear, "f/1");
    oriented(rule, &numbers(ARCTIC, 2, "f/1 = 1 x x")).rejected(NotLinear, "f/1");
    oriented(rule, &linear("f/1 = x + -")).rejected(BadCoefficients, "minus infinity");
    oriented(rule, &linear("g/1 = -1 x")).rejected(BadCoefficients, "negative coefficient");
}

#[test]
fn rule_removal_needs_strict_monotonicity() {
    let orders = [
        linear("g/2 = x"),
        linear("g/2 = x + y + -1"),
        mixed("g/2 = x y + x"),
        matrices(NATURALS, 2, 1, "g/2 = x + 0,1|1,1 y"),
        matrices(NATURALS, 2, 2, "g/2 = x + 1,0|0,0 y"),
        matrices(NATURALS, 2, 1, "g/2 = x + y + 0,-1"),
        arctic("f/1 = 1 x; g/2 = x + y"),
    ];
    for order in orders {
        oriented("f(x) -> x", &order).rejected(NotMonotone, "g/2");
    }
    oriented("f(x) -> x", &arctic("f/1 = 1 x")).accepted();
    oriented("f(x) -> x", &arctic("f/1 = 1 x + 0")).rejected(NotMonotone, "f/1");
    oriented("f(g(x, x)) -> x", &arctic("f/1 = 1 x")).rejected(NotMonotone, "g/2 has no");
}

#[test]
fn mixed_polynomials_are_multiplied_out() {
    let order = mixed("f/2 = x y + x + y; s/1 = x + 1; q/1 = x x + 1");
    oriented("f(s(x), s(y)) -> s(s(f(y, x))); q(s(x)) -> f(x, x)", &order).accepted();
    assert_not_weak("f(s(x), s(y)) -> q(x)", &order);
}

#[test]
fn a_non_linear_polynomial_is_natural_and_never_falls() {
    pair("s(x)", "x", &mixed("s/1 = x + 1; g/1 = x x + -1 x")).accepted();
    pair("s(x)", "x", &mixed("g/1 = x x + -2 x + 1")).rejected(BadCoefficients, "may fall");
    pair("s(x)", "x", &mixed("g/1 = x + -1")).rejected(BadCoefficients, "negative constant");
}

#[test]
fn negative_constants_are_estimated_on_both_sides() {
    let order = linear("s/1 = x + 2; p/1 = x + -1; o/0 = 0; m/1 = x + -5");
    pair("s(x)", "p(s(x))", &order).accepted();
    pair("s(m(o))", "o", &order).accepted();
    pair("x", "p(x)", &order).rejected(NotStrictlyDecreasing, "h");
    pair("s(x)", "s(p(x))", &order).rejected(NotStrictlyDecreasing, "h");
    pair("s(p(p(x)))", "x", &order).rejected(NotStrictlyDecreasing, "h");
}

#[test]
fn matrices_decrease_in_the_strict_block_and_increase_nowhere() {
    let entries = "a/0 = 1,0; b/0 = 0,1; c/0 = 0,0";
    let kind = tag("domain", tag("matrices", sizes(2, 1) + NATURALS)) + &tag("degree", 1);
    let other_spelling = interpretation(tag("polynomial", kind), entries);
    for order in [matrices(NATURALS, 2, 1, entries), other_spelling] {
        oriented("a -> c", &order).accepted();
        assert_only_weak("b -> c", &order);
        assert_not_weak("a -> b", &order);
    }
    oriented("b -> c", &matrices(NATURALS, 2, 2, entries)).accepted();
    assert_only_weak("a -> c", &matrices(NATURALS, 2, 1, "a/0 = 0,1|1,0; c/0 = 0,0"));
}

#[test]
fn cpf2_lists_columns_and_cpf3_rows() {
    for (lines, good, bad) in [("1,1|0,1", Cpf::Three, Cpf::Two), ("1,0|1,1", Cpf::Two, Cpf::Three)]
    {
        let order = matrices(NATURALS, 2, 1, &format!("f/1 = {lines} x; b/0 = 0,1"));
        let case = oriented("f(b) -> b", &order);
        verdict(&case.xml(good)).accepted();
        verdict(&case.xml(bad)).rejected(NotStrictlyDecreasing, "f(b) -> b");
    }
}

#[test]
fn dimensions_have_to_fit() {
    let case = |order: String| oriented("f(a) -> a", &order);
    for (dimension, strict) in [(2, 0), (2, 3), (0, 0)] {
        case(matrices(NATURALS, dimension, strict, "")).rejected(WrongDimension, "not between");
    }
    case(matrices(ARCTIC, 0, 1, "")).rejected(WrongDimension, "not between");
    for entry in ["a/0 = 1", "a/0 = 1,0", "a/0 = 1,0|0,1"] {
        case(matrices(NATURALS, 3, 1, entry)).unsupported("a/0: a coefficient does not have");
    }
    case(linear("a/0 = 1,0")).unsupported("a/0: a coefficient does not have");
    let vector = tag("vector", scalar("7"));
    for single in [tag("matrix", &vector), vector] {
        let order = linear("a/0 = 7").replace(&scalar("7"), &wrapper("coefficient", single));
        case(order).unsupported("a/0: a coefficient does not have");
    }
    case(matrices(NATURALS, 2, 1, "a/0 = 1,0|0")).unsupported("not square");
}

#[test]
fn arctic_values_decrease_in_every_finite_entry() {
    let order = arctic("h_/1 = x; f/2 = 1 x + y; s/1 = 2 x; p/1 = -1 x + 0; t/1 = 2 x + 1");
    pair("f(s(x), s(y))", "f(x, y)", &order).accepted();
    pair("t(x)", "p(s(x))", &order).accepted();
    pair("f(s(x), y)", "f(x, y)", &order).rejected(NotStrictlyDecreasing, "h");
    let order = matrices(ARCTIC, 2, 1, "a/0 = 1,-; b/0 = 0,-; c/0 = 1,0; d/0 = 0,0");
    oriented("a -> b; c -> b", &order).accepted();
    assert_only_weak("c -> d", &order);
    assert_not_weak("a -> d", &order);
}

#[test]
fn an_arctic_function_is_somewhere_positive() {
    for order in [arctic("p/1 = -1 x + -1"), matrices(ARCTIC, 2, 1, "p/1 = -,0|0,0 x + -,0")] {
        pair("x", "p(x)", &order).rejected(BadCoefficients, "p/1: no coefficient");
    }
}

#[test]
fn enormous_numbers_are_exact_or_refused() {
    let order = linear("f/1 = 4294967296 x; a/0 = 1");
    oriented("f(f(f(a))) -> f(a)", &order).accepted();
    assert_not_weak("f(a) -> f(f(f(a)))", &order);
    oriented("a -> b", &linear("a/0 = 18446744073709551618")).unsupported("too large");
    oriented("a -> b", &matrices(NATURALS, 1 << 32, 1, "")).unsupported("dimension");
    let tower = |leaf| format!("{}{leaf}{} -> a", "q(".repeat(40), ")".repeat(40));
    oriented(&tower("x"), &mixed("q/1 = x x")).unsupported("degree");
    oriented(&tower("a"), &mixed("q/1 = x x; a/0 = 2")).unsupported("coefficient is too large");
}

#[test]
fn other_domains_are_unsupported_by_name() {
    for name in ["negativeIntegers", "algebraicNumbers", "tropical"] {
        let order = numbers(&tag("domain", tag(name, "")), 1, "");
        oriented("f(x) -> x", &order).unsupported(&format!("the domain <{name}>"));
    }
}
