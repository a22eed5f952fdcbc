use crate::rule_removal::{assert_not_weak, assert_only_weak, oriented};
use crate::support::{Expect, each, tag};
use crate::weighted_path::wpo;
use ampo_checker::Fault::*;

/// An entry is in prefix notation, where `.` ends the operands: `f/2 max x1 + x2 1 . .`.
pub fn max_poly(entries: &str) -> String {
    let entries = each(entries, |e| {
        let mut open = Vec::new();
        let words = e[1..].iter().map(|&word| {
            let name = match word {
                "+" => "sum",
                "*" => "product",
                "max" => "max",
                "." => return format!("</{}>", open.pop().unwrap()),
                _ if word.starts_with('x') => return tag("variable", &word[1..]),
                _ => return tag("constant", word),
            };
            open.push(name);
            format!("<{name}>")
        });
        tag("interpret", format!("{{{}}}{}", e[0], words.collect::<String>()))
    });
    tag("maxPoly", entries)
}

/// Rule removal takes max-polynomials only below a weighted path order.
fn order(entries: &str) -> String {
    wpo("", &max_poly(entries))
}

#[test]
fn every_case_on_the_right_is_below_one_on_the_left() {
    let order = order("f/2 max + x1 2 . + x2 1 . ., g/2 max + x1 1 . x2 ., h/2 + x1 x2 .");
    oriented("f(x, y) -> g(x, y); f(x, x) -> g(x, x)", &order).accepted();
    assert_not_weak("f(x, y) -> f(y, x)", &order);
    assert_not_weak("f(x, y) -> h(x, y)", &order);
    assert_not_weak("f(x, x) -> h(x, x)", &order);
}

#[test]
fn sums_and_products_distribute_over_maxima() {
    let order = order("f/2 * 2 max x1 x2 . ., g/2 max + x1 x1 . * x2 2 . ., h/2 + x1 x2 .");
    assert_only_weak("f(x, y) -> g(x, y)", &order);
    assert_not_weak("h(x, y) -> f(x, y)", &order);
}

#[test]
fn a_symbol_without_an_entry_is_a_maximum() {
    let order = order("f/1 + x1 1 .");
    oriented("f(x) -> g(x, g(x, a))", &order).accepted();
    assert_not_weak("g(g(x, x), x) -> f(x)", &order);
}

#[test]
fn a_max_polynomial_is_not_monotone() {
    oriented("f(x) -> x", &max_poly("f/1 + x1 1 .")).rejected(NotMonotone, "max-polynomials");
}

#[test]
fn entries_are_well_formed() {
    let case = |entries| oriented("f(x) -> x", &order(entries));
    case("f/1 + x1 x2 .").unsupported("an argument that f/1 does not have");
    case("f/1 x1, f/1 x1").unsupported("f/1 has two entries");
    case("f/1 x0").unsupported("counts from 1");
    case("f/1 max .").unsupported("max");
    case("f/1 + x1 -1 .").unsupported("-1");
    case("f/1 * x1 x1 .").unsupported("<product> of variables");
}

#[test]
fn large_numbers_are_exact_or_refused() {
    let order = order(&format!("f/1 * x1 {} ., a/0 1", 1_u64 << 63));
    oriented("f(f(a)) -> f(a)", &order).accepted();
    oriented("f(a) -> f(f(f(a)))", &order).unsupported("128 bits");
    oriented("f(x) -> x", &max_poly("a/0 18446744073709551616")).unsupported("too large");
}

#[test]
fn the_work_on_maxima_is_limited() {
    let choices: String = (1..=10).map(|i| format!("max x{} x{} . ", 2 * i - 1, 2 * i)).collect();
    let case =
        |zeros| oriented("f(x) -> x", &order(&format!("g/20 + {choices}{}.", "0 ".repeat(zeros))));
    case(1).accepted();
    case(3000).unsupported("too many comparisons");
}
