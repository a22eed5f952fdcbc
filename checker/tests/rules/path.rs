use crate::rule_removal::{assert_not_strict, assert_not_weak, assert_only_weak, oriented};
use crate::support::{Expect, each, tag};

/// An entry is a symbol, its precedence and its status: `f/2 1 lex`.
pub fn path(entries: &str, filter: &str) -> String {
    let entries = each(entries, |e| {
        let content = format!("{{{}}}{}<{}/>", e[0], tag("precedence", e[1]), e[2]);
        tag("statusPrecedenceEntry", content)
    });
    tag("pathOrder", tag("statusPrecedence", entries) + filter)
}

#[test]
fn a_term_is_above_its_subterms_and_no_other_variable() {
    oriented("f(g(x)) -> x; f(g(x)) -> g(x)", &path("", "")).accepted();
    assert_not_weak("f(x) -> y", &path("f/1 1 lex", ""));
    assert_not_weak("x -> y", &path("", ""));
    assert_only_weak("f(x) -> f(x)", &path("", ""));
}

#[test]
fn a_greater_root_must_be_above_each_argument() {
    let order = path("f/1 2 lex, g/2 1 lex", "");
    oriented("f(x) -> g(x, g(x, x))", &order).accepted();
    assert_not_weak("f(x) -> g(x, f(x))", &order);
    assert_not_weak("g(x, x) -> f(x)", &order);
}

#[test]
fn lexicographic_status_compares_from_the_left() {
    let order = path("f/2 1 lex", "");
    oriented("f(s(x), y) -> f(x, s(y))", &order).accepted();
    assert_not_weak("f(x, s(y)) -> f(s(x), y)", &order);
    assert_not_weak("f(s(x), y) -> f(x, f(s(x), y))", &order);
}

#[test]
fn a_proper_prefix_is_smaller() {
    oriented("f(x, y) -> g(x)", &path("", "")).accepted();
    assert_not_weak("g(x) -> f(x, x)", &path("", ""));
}

#[test]
fn multiset_status_ignores_places_but_counts() {
    let order = path("f/2 1 mul", "");
    oriented("f(s(x), y) -> f(y, x); f(s(x), y) -> f(x, x)", &order).accepted();
    assert_only_weak("f(x, y) -> f(y, x)", &order);
    assert_not_weak("f(x, y) -> f(x, x)", &order);
    assert_not_weak("f(s(x), y) -> f(s(x), x)", &order);
}

#[test]
fn equivalent_symbols_compare_by_arguments() {
    let order = path("f/1 1 mul, g/1 1 mul", "");
    oriented("f(s(x)) -> g(x); g(s(x)) -> f(x)", &order).accepted();
    assert_only_weak("f(x) -> g(x)", &order);
}

#[test]
fn different_statuses_compare_only_with_a_constant() {
    let order = path("f/2 1 lex, g/2 1 mul, c/0 1 lex", "");
    oriented("g(x, y) -> c", &order).accepted();
    assert_not_weak("f(s(x), y) -> g(x, y)", &order);
    assert_not_weak("g(s(x), y) -> f(x, y)", &order);
}

#[test]
fn a_variable_is_weakly_above_a_least_constant_only() {
    assert_only_weak("f(x) -> f(c)", &path("f/1 1 lex, c/0 0 lex", ""));
    assert_not_weak("f(x) -> f(c)", &path("f/1 2 lex, c/0 1 lex", ""));
    assert_not_weak("f(x) -> f(s(c))", &path("f/1 1 lex", ""));
}

#[test]
fn an_entry_is_for_one_arity() {
    assert_not_strict("f(x) -> g(x)", &path("f/2 1 lex", ""));
}

#[test]
fn a_symbol_has_one_entry() {
    oriented("a -> b", &path("a/0 1 lex, a/0 2 lex", "")).unsupported("a/0 has two entries");
}
