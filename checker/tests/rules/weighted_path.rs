use crate::filter::filter;
use crate::max_polynomial::max_poly;
use crate::path::path;
use crate::rule_removal::{assert_not_weak, assert_only_weak, oriented};
use crate::support::{Cpf, Expect, each, tag, tags, verdict};
use ampo_checker::Fault::*;

/// An entry is a symbol, its precedence and its status: `f/2 1 2 1`.
pub fn wpo(entries: &str, base: &str) -> String {
    let entries = each(entries, |e| {
        let (precedence, status) = (tag("precedence", e[1]), tags("position", &e[2..]));
        tag("precedenceStatusEntry", format!("{{{}}}{precedence}{}", e[0], tag("status", status)))
    });
    tag("weightedPathOrder", tag("precedenceStatus", entries) + base)
}

pub fn filtered(entries: &str, order: &str) -> String {
    tag("filteredRedPair", filter(entries) + order)
}

#[test]
fn the_base_decides_first() {
    let order = wpo("f/1 0 1, g/1 1 1", &max_poly("f/1 + x1 1 ."));
    oriented("f(x) -> g(g(x))", &order).accepted();
    assert_not_weak("g(x) -> f(x)", &order);
}

#[test]
fn equal_weights_leave_it_to_subterms_and_the_precedence() {
    let order = wpo("f/1 2 1, g/2 1 1 2, h/1 2 1", &max_poly(""));
    oriented("f(x) -> g(x, x); g(f(x), y) -> f(x)", &order).accepted();
    assert_only_weak("f(x) -> h(x)", &order);
    assert_not_weak("g(x, x) -> f(x)", &order);
    assert_not_weak("f(x) -> g(f(x), x)", &order);
}

#[test]
fn the_status_orders_the_arguments() {
    let rule = "f(x, s(y)) -> f(s(x), y)";
    oriented(rule, &wpo("f/2 1 2 1", &max_poly(""))).accepted();
    assert_not_weak(rule, &wpo("f/2 1 1 2", &max_poly("")));
}

#[test]
fn a_variable_is_at_least_a_least_constant_without_weight() {
    let rule = "f(x) -> f(a)";
    assert_only_weak(rule, &wpo("", &max_poly("")));
    assert_not_weak(rule, &wpo("a/0 1", &max_poly("")));
    assert_not_weak(rule, &wpo("", &max_poly("a/0 1, f/1 max x1 1 .")));
}

#[test]
fn the_base_may_be_a_path_order() {
    let base = path("", &filter("f/1 collapse 1, g/1 collapse 1"));
    oriented("f(x) -> g(g(x))", &wpo("f/1 1 1", &base)).accepted();
}

#[test]
fn a_symbol_weighs_at_least_as_much_as_the_arguments_in_its_status() {
    for base in [max_poly("f/2 + x1 9 ."), path("", &filter("f/2 keep 1"))] {
        for entries in ["", "f/2 0 2 1"] {
            oriented("f(x, y) -> x", &wpo(entries, &base)).rejected(NotSimple, "argument 2");
        }
    }
}

#[test]
fn rule_removal_needs_every_argument_in_the_status() {
    for entry in ["f/2 0 1", "f/2 0 1 1"] {
        oriented("f(x, y) -> x", &wpo(entry, &max_poly(""))).rejected(NotMonotone, "f/2");
    }
}

#[test]
fn entries_are_well_formed() {
    let case = |entries, base| oriented("f(x) -> x", &wpo(entries, &max_poly(base)));
    case("f/1 0 1 2", "").rejected(NoSuchArgument, "f/1");
    case("f/1 0 1, f/1 1 1", "").unsupported("f/1 has two entries");
    case("", "f/1 x2").unsupported("an argument that f/1 does not have");
    case("", "g/4000000000 0").unsupported("too many arguments");
    case("", "g/6000 0, h/6000 0").unsupported("too many arguments");
}

#[test]
fn multisets_and_nesting_are_unsupported() {
    let order = wpo("f/1 0 1", &max_poly(""));
    let with = |kind| oriented("f(x) -> x", &order).with("<status>", &format!("<{kind}/><status>"));
    verdict(&with("lex").xml(Cpf::Three)).accepted();
    with("mul").unsupported("mul");
    oriented("f(x) -> x", &wpo("", &order)).unsupported("over another");
}

#[test]
fn a_symbol_that_collapses_is_not_seen() {
    let plain = wpo("f/1 1 1, m/1 2 1", &max_poly(""));
    let order = filtered("m/1 collapse 1", &plain);
    let rule = "f(s(x)) -> s(f(m(x)))";
    assert_not_weak(rule, &plain);
    oriented(rule, &order).accepted();
    oriented(rule, &order).survives_writing();
    assert_only_weak("m(x) -> x", &order);
    assert_only_weak("f(x) -> m(f(m(x)))", &order);
    assert_not_weak("m(x) -> f(x)", &order);
}

#[test]
fn a_symbol_that_collapses_weighs_the_same_as_its_argument() {
    for base in ["m/1 + x1 1 .", "m/1 0"] {
        let order = filtered("m/1 collapse 1", &wpo("", &max_poly(base)));
        oriented("m(x) -> x", &order).unsupported("does not weigh the same");
    }
}

#[test]
fn rule_removal_collapses_only_unary_symbols() {
    let order = filtered("g/2 collapse 1", &wpo("g/2 0 1", &max_poly("g/2 x1")));
    oriented("f(g(x, y)) -> x", &order).rejected(NotMonotone, "drops an argument of g/2");
}

#[test]
fn the_status_of_a_symbol_that_collapses_is_still_checked() {
    for entries in ["", "g/2 0 2"] {
        let order = filtered("g/2 collapse 1", &wpo(entries, &max_poly("g/2 x1")));
        oriented("f(g(x, y)) -> x", &order).rejected(NotSimple, "argument 2");
    }
    let order = filtered("m/1 collapse 1", &wpo("m/1 0", &max_poly("")));
    oriented("f(m(x)) -> x", &order).rejected(NotMonotone, "leaves out an argument of m/1");
}

#[test]
fn a_repeated_argument_makes_the_status_longer() {
    let order = wpo("f/2 1 1 2 1, g/2 1 1 2, h/2 1 1 2 1", &max_poly(""));
    oriented("f(x, y) -> g(x, y)", &order).accepted();
    assert_only_weak("f(x, y) -> h(x, y)", &order);
    assert_not_weak("g(x, y) -> f(x, y)", &order);
}

#[test]
fn a_filter_only_collapses_and_only_around_a_weighted_path_order() {
    let order = wpo("", &max_poly(""));
    let case = |order: String| oriented("f(x) -> x", &order);
    case(filtered("f/1 collapse 2", &order)).rejected(NoSuchArgument, "f/1");
    case(filtered("f/1 collapse 1, f/1 collapse 1", &order)).unsupported("f/1 has two entries");
    case(filtered("f/1 keep 1", &order)).unsupported("may only collapse");
    case(filtered("", &max_poly(""))).unsupported("only a <weightedPathOrder>");
    case(filtered("", &filtered("", &order))).unsupported("only a <weightedPathOrder>");
    case(wpo("", &filtered("", &order))).unsupported("over another");
}
