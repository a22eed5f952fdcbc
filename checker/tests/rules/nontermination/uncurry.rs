use super::{repeating, round_trip};
use crate::support::{Case, Expect, tag};
use crate::uncurry::information;
use ampo_checker::Fault::*;

const SYMBOLS: &str = "f/0 f0 f1, g/0 g0 g1";
const LOOP: &str = "f1(x) -> f1(x)";

fn case(symbols: &str, uncurry: &str, eta: &str, result: &str) -> Case {
    let how = information("ap", symbols, uncurry, eta);
    let step = format!("{how}<trs>{{{result}}}</trs>{}", repeating(LOOP).proof);
    Case::nontermination("f -> f; g x -> f x", &tag("uncurry", step))
}

#[test]
fn a_loop_of_the_uncurried_rules_is_enough() {
    let result = "f1(x) -> f1(x); g1(x) -> f1(x); f0 x -> f1(x)";
    round_trip(case(SYMBOLS, "f0 x -> f1(x)", "f x -> f x", result));
}

#[test]
fn no_symbol_has_two_meanings() {
    case("f/0 f0 f1, g/0 g0 f1", "", "", LOOP).rejected(SymbolClash, "f1/1");
    case("f/0 f0 f1 ap, g/0 g0", "", "", LOOP).rejected(SymbolClash, "ap/2");
    case("f/0 f0, g/0 g0, ap/2 h", "", "", LOOP).rejected(SymbolClash, "two meanings");
    case("f/0 g f1", "", "", LOOP).unsupported("g/0 needs an entry");
}

#[test]
fn further_rules_have_their_form() {
    for eta in ["g x -> g x", "f x -> f (g x)", "g -> g"] {
        case(SYMBOLS, "", eta, LOOP).rejected(NoSuchRule, "no eta expansion");
    }
    for uncurry in ["f0 x -> g1(x)", "f0 x -> f1(f0)", LOOP] {
        case(SYMBOLS, uncurry, "", LOOP).rejected(NoSuchRule, "no uncurry rule");
    }
    case(SYMBOLS, "f0 g0 -> f1(g0)", "", LOOP).unsupported("only an instance of an uncurry rule");
    case(SYMBOLS, "", "", LOOP).rejected(NoSuchRule, "no uncurried rule");
}
