use crate::rule_removal::{assert_not_weak, assert_only_weak, oriented};
use crate::support::{Expect, each, tag, tags};
use ampo_checker::Fault::*;

/// An entry is a symbol, its precedence, its weight and any coefficients: `f/2 1 0 2 1`.
pub fn kbo(w0: u64, entries: &str, filter: &str) -> String {
    let entries = each(entries, |e| {
        let mut entry = format!("{{{}}}{}{}", e[0], tag("precedence", e[1]), tag("weight", e[2]));
        if e.len() > 3 {
            entry += &tag("subtermCoefficientEntries", tags("entry", &e[3..]));
        }
        tag("precedenceWeightEntry", entry)
    });
    tag("knuthBendixOrder", tag("w0", w0) + &tag("precedenceWeight", entries) + filter)
}

#[test]
fn weight_decides_first() {
    let order = kbo(1, "f/1 0 3, g/1 1 1", "");
    oriented("f(x) -> g(g(x))", &order).accepted();
    assert_not_weak("g(g(x)) -> f(x)", &order);
}

#[test]
fn precedence_decides_between_equal_weights() {
    let order = kbo(1, "f/1 1 1, g/1 0 1", "");
    oriented("f(g(x)) -> g(f(x))", &order).accepted();
    assert_not_weak("g(f(x)) -> f(g(x))", &order);
}

#[test]
fn arguments_decide_between_equivalent_symbols() {
    let order = kbo(1, "f/2 0 0, g/2 0 0", "");
    oriented("f(f(x, y), z) -> g(x, g(y, z))", &order).accepted();
    assert_not_weak("f(x, f(y, z)) -> f(f(x, y), z)", &order);
    assert_only_weak("f(x, y) -> g(x, y)", &order);
}

#[test]
fn no_variable_may_multiply() {
    let order = kbo(1, "f/1 1 9, g/2 0 0", "");
    assert_not_weak("f(x) -> g(x, x)", &order);
    assert_not_weak("f(x) -> y", &order);
}

#[test]
fn coefficients_scale_weights_and_variables() {
    oriented("f(x) -> g(x, x)", &kbo(1, "f/1 1 1 2, g/2 0 0", "")).accepted();
    oriented("f(s(x)) -> s(s(f(x)))", &kbo(1, "f/1 0 1 3, s/1 1 1", "")).accepted();
    assert_not_weak("f(x) -> s(x)", &kbo(1, "f/1 1 9, s/1 0 1 2", ""));
}

#[test]
fn weights_do_not_overflow() {
    let order = kbo(1, &format!("f/1 0 {0} {0}, a/0 0 1", u64::MAX), "");
    oriented("f(f(f(a))) -> f(f(a))", &order).accepted();
    assert_not_weak("f(a) -> f(f(f(a)))", &order);
}

#[test]
fn a_variable_is_weakly_above_the_least_constant_only() {
    let order = kbo(1, "a/0 1 1, b/0 2 1, heavy/0 0 2, f/1 0 1", "");
    assert_only_weak("f(x) -> f(a)", &order);
    assert_not_weak("f(x) -> f(b)", &order);
    assert_not_weak("f(x) -> f(c)", &kbo(1, "", ""));
    assert_not_weak("f(x) -> f(i(x))", &kbo(1, "i/1 0 0, a/0 0 1", ""));
}

#[test]
fn symbols_without_an_entry_are_incomparable() {
    assert_not_weak("f(x) -> g(x)", &kbo(1, "", ""));
}

#[test]
fn variables_weigh_something() {
    oriented("f(x) -> x", &kbo(0, "f/1 0 1", "")).rejected(ZeroVariableWeight, "weigh nothing");
}

#[test]
fn a_constant_weighs_at_least_as_much_as_a_variable() {
    oriented("f(x) -> a", &kbo(2, "a/0 0 2", "")).accepted();
    oriented("f(x) -> f(a)", &kbo(2, "a/0 0 1", "")).rejected(LightConstant, "a/0");
}

#[test]
fn a_weightless_unary_symbol_is_greatest() {
    oriented("i(a) -> a; i(x) -> x", &kbo(1, "i/1 1 0, a/0 1 1", "")).accepted();
    oriented("a -> i(a)", &kbo(1, "i/1 0 0, a/0 1 1", "")).rejected(InadmissibleWeight, "i/1");
}

#[test]
fn each_argument_has_a_positive_coefficient() {
    for entry in ["f/2 0 1 1 0", "f/2 0 1 1", "f/2 0 1 1 1 1"] {
        oriented("f(x, y) -> x", &kbo(1, entry, "")).rejected(BadCoefficients, "f/2");
    }
}

#[test]
fn a_symbol_has_one_entry() {
    oriented("f(x) -> x", &kbo(1, "f/1 0 1, f/1 0 2", "")).unsupported("f/1 has two entries");
}
