//! The parameters and conclusions of a derivation. Its five rules are in `inferences`.

mod inferences;

use crate::support::{Case, Expect, each, tag, tags};
use ampo_checker::Fault::*;

/// A constant is `name arity precedence`, and `•` has precedence 9. A step is `s > t by rule ..`,
/// with `•` before a split side. Premises follow the rule, and a cover is `argument[:premise]`.
pub fn derivation(constants: &str, steps: &[&str], conclusions: &str) -> String {
    let constants = each(constants, |c| {
        tag("ampo:constant", format!("{{{}/{}}}{}", c[0], c[1], tag("precedence", c[2])))
    });
    let steps: String = steps.iter().map(|step| inference(step)).collect();
    let conclusions = each(conclusions, |index| tag("ampo:conclusion", index[0]));
    format!(
        "<ampo:ampo version='1'><name>ap</name><ampo:bullet><precedence>9</precedence>\
         </ampo:bullet>{constants}{steps}{conclusions}</ampo:ampo>"
    )
}

fn inference(step: &str) -> String {
    let (sides, by) = step.split_once(" by ").unwrap();
    let sides = sides.split(" > ").map(|side| match side.strip_prefix('•') {
        Some(term) => tag("ampo:split", format!("{{{term}}}")),
        None => format!("{{{side}}}"),
    });
    let cover = |cover: &&str| {
        let numbers: Vec<_> = cover.split(':').collect();
        tag("position", numbers[0]) + &tags("ampo:premise", &numbers[1..])
    };
    let words: Vec<_> = by.split(' ').collect();
    let content = match words[0] {
        "subterm" => cover(&words[1]),
        "multiset" => words[1..].iter().map(|word| tag("ampo:cover", cover(word))).collect(),
        _ => tags("ampo:premise", &words[1..]),
    };
    tag("ampo:step", sides.collect::<String>() + &tag(&format!("ampo:{}", words[0]), content))
}

fn proof(rules: &str, constants: &str, steps: &[&str], conclusions: &str) -> Case {
    Case::termination(rules, &derivation(constants, steps, conclusions))
}

const PROJECTION: &[&str] = &["f x > x by subterm 1"];

#[test]
fn a_higher_order_recursion_uses_all_five_rules() {
    let steps = [
        "s y > y by subterm 1",
        "each x (s y) > • x y by multiset 1 2:1",
        "each x (s y) > x y by splitRight 2",
        "each x (s y) > each x y by multiset 1 2:1",
        "each x (s y) > both (x y) (each x y) by precedence 3 4",
        "• s y z > z by subterm 2",
        "s y z > z by splitLeft 6",
    ];
    let rules = "each x (s y) -> both (x y) (each x y); s y z -> z";
    proof(rules, "each 2 9, both 2 0, s 1 0", &steps, "5, 7").accepted();
}

#[test]
fn a_conclusion_may_rename_variables() {
    proof("f y -> y", "f 1 0", PROJECTION, "1").accepted();
}

#[test]
fn no_constant_is_above_the_bullet() {
    proof("f x -> x", "f 1 9", PROJECTION, "1").accepted();
    proof("f x -> x", "f 1 10", PROJECTION, "1").rejected(BulletNotGreatest, "f is above");
}

#[test]
fn a_constant_has_one_entry() {
    proof("f x -> x", "f 1 0, f 2 0", PROJECTION, "1").unsupported("f/0 has two entries");
}

#[test]
fn every_symbol_is_a_declared_constant() {
    proof("f a -> a", "f 1 0", &["f a > a by subterm 1"], "1").rejected(UndeclaredSymbol, "a/0");
    proof("f(x) -> x", "f 1 0", PROJECTION, "1").rejected(UndeclaredSymbol, "f/1");
    proof("", "", PROJECTION, "1").rejected(UndeclaredSymbol, "inference 1");
}

#[test]
fn no_left_side_applies_a_variable() {
    let steps = ["• x y > y by subterm 2", "x y > y by splitLeft 1", "f (x y) > y by subterm 1:2"];
    proof("f (x y) -> y", "f 1 0", &steps, "3").rejected(HeadVariable, "x y");
}

#[test]
fn every_rule_is_a_conclusion() {
    let unoriented = |rules, conclusions, rule| {
        proof(rules, "f 1 0", PROJECTION, conclusions).rejected(NotOriented, rule);
    };
    unoriented("f x -> x", "", "orients f x -> x");
    unoriented("f x -> x; f x -> f x", "1", "orients f x -> f x");
    unoriented("f x -> y", "1", "orients f x -> y");
}

#[test]
fn a_conclusion_is_an_inference() {
    proof("f x -> x", "f 1 0", PROJECTION, "2").rejected(LaterPremise, "no inference 2");
}

#[test]
fn a_conclusion_has_no_split_side() {
    proof("f x -> x", "f 1 0", &["• f x > x by subterm 2"], "1").rejected(NotOriented, "holds •");
    let steps = ["f x y z > • x y by multiset 1 2"];
    proof("f x y z -> x y", "f 3 9", &steps, "1").rejected(NotOriented, "holds •");
}

#[test]
fn an_unsaturated_rule_is_oriented_with_fresh_arguments() {
    let steps = [
        "• f x > x by subterm 2",
        "f x > x by splitLeft 1",
        "• f x y > • x y by multiset 1:2 2",
        "• f x y > x y by splitRight 3",
        "f x y > x y by splitLeft 4",
        "f x y z > x by subterm 1",
    ];
    let with = |f, conclusions| proof("f x -> x", f, &steps[..5], conclusions);
    with("f 3 9", "2").rejected(EtaRuleMissing, "expansion of f x -> x");
    with("f 3 9", "2, 5").rejected(EtaRuleMissing, "expansion of f x y -> x y");
    with("f 4000000000 9", "2, 5").rejected(EtaRuleMissing, "f x y -> x y");
    proof("f x -> x", "f 3 9", &steps, "2, 5, 6").rejected(EtaRuleMissing, "f x y -> x y");
}

#[test]
fn the_added_argument_is_a_fresh_variable() {
    let with = |z: &str| {
        let steps = [
            "• f (s x) > s x by subterm 2",
            "s x > x by subterm 1",
            "• f (s x) > x by subterm 2:2",
            "f (s x) > x by splitLeft 3",
            &format!("f (s x) {z} > • x {z} by multiset 1:2 2"),
            &format!("f (s x) {z} > x {z} by splitRight 5"),
        ];
        proof("f (s x) -> x", "f 2 9, s 1 0", &steps, "4, 6")
    };
    with("z").accepted();
    with("x").rejected(EtaRuleMissing, "f (s x) -> x");
    with("s").rejected(EtaRuleMissing, "f (s x) -> x");
}
