use crate::knuth_bendix::kbo;
use crate::path::path;
use crate::rule_removal::{assert_not_weak, assert_only_weak, oriented};
use crate::support::{Expect, each, tag, tags};
use ampo_checker::Fault::*;

/// An entry is `f/2 keep 2 1` or `f/2 collapse 1`.
pub fn filter(entries: &str) -> String {
    let entries = each(entries, |e| {
        let how = match e[1] {
            "keep" => tag("nonCollapsing", tags("position", &e[2..])),
            _ => tag("collapsing", e[2]),
        };
        tag("argumentFilterEntry", format!("{{{}}}{how}", e[0]))
    });
    tag("argumentFilter", entries)
}

fn orders(entries: &str) -> [String; 2] {
    [path("f/2 1 lex", &filter(entries)), kbo(1, "", &filter(entries))]
}

#[test]
fn arguments_may_be_permuted() {
    for order in orders("f/2 keep 2 1") {
        oriented("f(x, s(y)) -> f(s(x), y)", &order).accepted();
        assert_not_weak("f(s(x), y) -> f(x, s(y))", &order);
    }
}

#[test]
fn a_unary_symbol_may_collapse() {
    for order in orders("s/1 collapse 1") {
        oriented("f(x, y) -> s(s(x))", &order).accepted();
        assert_only_weak("f(s(x), y) -> s(f(x, y))", &order);
    }
}

#[test]
fn a_repeated_argument_counts_twice() {
    assert_not_weak("g(g(g(x))) -> s(x)", &kbo(1, "", &filter("s/1 keep 1 1")));
}

#[test]
fn rule_removal_drops_no_argument() {
    for entry in ["f/2 keep 1", "f/2 keep 1 1", "f/2 collapse 1"] {
        for order in orders(entry) {
            oriented("g(g(g(x))) -> f(x, g(g(g(x))))", &order).rejected(NotMonotone, "f/2");
        }
    }
}

#[test]
fn a_filter_names_only_arguments_that_exist() {
    for order in ["f/2 keep 1 3", "f/2 collapse 3"].into_iter().flat_map(orders) {
        oriented("f(x, y) -> x", &order).rejected(NoSuchArgument, "f/2");
    }
    oriented("f(x, y) -> x", &orders("f/2 collapse 0")[0]).unsupported("counts from 1");
}

#[test]
fn a_symbol_has_one_filter() {
    for order in orders("f/2 keep 1 2, f/2 keep 2 1") {
        oriented("f(x, y) -> x", &order).unsupported("f/2 has two entries");
    }
}

#[test]
fn admissibility_goes_by_the_filtered_arity() {
    let order = kbo(1, "f/2 0 0, g/1 1 1", &filter("f/2 keep 1"));
    oriented("g(x) -> x", &order).rejected(InadmissibleWeight, "f/2");
    oriented("g(x) -> x", &kbo(1, "f/2 0 0", &filter("f/2 keep"))).rejected(LightConstant, "f/2");
}

#[test]
fn the_weight_and_precedence_of_a_collapsed_symbol_do_not_count() {
    let order = kbo(1, "s/1 9 0, i/1 1 0", &filter("s/1 collapse 1"));
    oriented("i(x) -> s(x)", &order).accepted();
    let order = kbo(1, "s/1 0 1, a/0 1 1", &filter("s/1 collapse 1"));
    assert_only_weak("g(x) -> g(s(a))", &order);
}
