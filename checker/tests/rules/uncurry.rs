use crate::path::path;
use crate::rule_removal::{EMPTY, removal};
use crate::support::{Case, Expect, each, tag, tags};
use ampo_checker::Fault::*;

/// An entry of `symbols` is a symbol and its stages: `f/0 f0 f1`.
pub fn information(application: &str, symbols: &str, uncurry: &str, eta: &str) -> String {
    let symbols = each(symbols, |e| {
        tag("uncurriedSymbolEntry", format!("{{{}}}{}", e[0], tags("name", &e[1..])))
    });
    format!(
        "<uncurryInformation><name>{application}</name><uncurriedSymbols>{symbols}</uncurriedSymbols>\
         <uncurryRules>{{{uncurry}}}</uncurryRules><etaRules>{{{eta}}}</etaRules></uncurryInformation>"
    )
}

#[derive(Clone, Copy)]
struct Uncurry<'a> {
    rules: &'a str,
    symbols: &'a str,
    uncurry: &'a str,
    eta: &'a str,
    /// The new rules, but for the uncurry rules.
    uncurried: &'a str,
    precedence: &'a str,
}

const ALIAS: Uncurry = Uncurry {
    rules: "id x -> x; same -> id",
    symbols: "id/0 id0 id1, same/0 same0 same1",
    uncurry: "id0 x -> id1(x); same0 x -> same1(x)",
    eta: "same x -> id x",
    uncurried: "id1(x) -> x; same0 -> id0; same1(x) -> id1(x)",
    precedence: "ap/2 2 lex, same0/0 1 lex, same1/1 1 lex",
};

impl Uncurry<'_> {
    fn case(self) -> Case {
        let Uncurry { uncurry, eta, .. } = self;
        let how = information("ap", self.symbols, uncurry, eta);
        let result = format!("{}; {uncurry}", self.uncurried);
        let next = removal(&path(self.precedence, ""), "", &result, EMPTY);
        let proof = format!(
            "<uncurry>{how}<trs>{{{result}}}</trs>\
             <trsTerminationProof>{next}</trsTerminationProof></uncurry>"
        );
        Case::termination(self.rules, &proof)
    }
}

#[test]
fn rules_and_eta_rules_are_uncurried() {
    ALIAS.case().accepted();
}

#[test]
fn an_eta_rule_may_have_other_variables() {
    let uncurried = "id1(x) -> x; same0 -> id0; same1(y) -> id1(y)";
    Uncurry { eta: "same y -> id y", uncurried, ..ALIAS }.case().accepted();
}

#[test]
fn the_eta_rule_of_a_more_general_rule_is_no_fault() {
    let (rules, eta) = ("k(x) -> x; k(a) -> a", "ap(k(x), y) -> ap(x, y)");
    Uncurry { rules, eta, ..PAIR }.case().unsupported("more general than k(a) -> a");
}

#[test]
fn uncurry_rules_that_remain_are_no_fault() {
    let Uncurry { symbols, uncurry, uncurried, precedence, .. } = PAIR;
    let case = |kept: &str, removed: &str| {
        let next = removal(&path(precedence, ""), kept, removed, EMPTY);
        let step = information("ap", symbols, uncurry, "")
            + &tag("trs", format!("{{{uncurried}; {uncurry}}}"))
            + &tag("trsTerminationProof", next);
        Case::termination(PAIR.rules, &tag("uncurry", step))
    };
    case(uncurry, uncurried).unsupported("only uncurry rules remain");
    case(uncurried, uncurry).rejected(RulesRemain, "k2(x, y) -> x");
}

#[test]
fn surplus_arguments_stay_applied() {
    let (rules, uncurried) = ("id x y -> x y", "ap(id1(x), y) -> ap(x, y)");
    Uncurry { rules, eta: "", uncurried, ..ALIAS }.case().accepted();
}

const PAIR: Uncurry = Uncurry {
    rules: "ap(k(x), y) -> x",
    symbols: "k/1 k1 k2",
    uncurry: "ap(k1(x), y) -> k2(x, y)",
    eta: "",
    uncurried: "k2(x, y) -> x",
    precedence: "ap/2 1 lex",
};

#[test]
fn a_symbol_may_have_arguments_of_its_own() {
    PAIR.case().accepted();
}

#[test]
fn no_left_side_applies_a_variable() {
    Uncurry { rules: "id (x y) -> y", ..ALIAS }.case().rejected(HeadVariable, "x y");
    Uncurry { eta: "same x -> id x; x y -> y", ..ALIAS }.case().rejected(HeadVariable, "x y");
}

#[test]
fn a_rule_that_can_absorb_an_argument_has_its_eta_rule() {
    for eta in [
        "",
        "same x -> id y",
        "same a -> id a",
        "same x -> a x",
        "same x -> f(id, x)",
        "f(same, x) -> id x",
    ] {
        Uncurry { eta, ..ALIAS }.case().rejected(EtaRuleMissing, "same -> id");
    }
}

#[test]
fn the_variable_of_an_eta_rule_is_fresh() {
    let (rules, eta) = ("k(x) -> x", "ap(k(x), x) -> ap(x, x)");
    Uncurry { rules, eta, ..PAIR }.case().rejected(EtaRuleMissing, "k(x) -> x");
}

#[test]
fn eta_rules_have_eta_rules_too() {
    let symbols = "id/0 id0 id1, same/0 same0 same1 same2";
    Uncurry { symbols, ..ALIAS }.case().rejected(EtaRuleMissing, "same x -> id x");
}

#[test]
fn each_stage_has_a_general_uncurry_rule() {
    for uncurry in [
        "",
        "ap(k1(x), x) -> k2(x, x)",
        "ap(k1(x), a) -> k2(x, a)",
        "ap(k1(x), y) -> k2(y, x)",
        "ap(k1(x), y) -> k2(s(x), y)",
        "ap(k1(x), y) -> g(x, y)",
        "g(k1(x), y) -> k2(x, y)",
    ] {
        Uncurry { uncurry, ..PAIR }.case().rejected(UncurryRuleMissing, "from k1/1 to k2/2");
    }
}

#[test]
fn the_new_rules_hold_every_image() {
    let lacks = |case: Case, rule| case.rejected(UncurriedRuleMissing, rule);
    lacks(Uncurry { uncurried: "same0 -> id0; same1(x) -> id1(x)", ..ALIAS }.case(), "id1(x) -> x");
    lacks(Uncurry { uncurried: "id1(x) -> x; same0 -> id0", ..ALIAS }.case(), "same1(x) -> id1(x)");
    let listed = "<trs>{k2(x, y) -> x; ap(k1(x), y) -> k2(x, y)}";
    lacks(PAIR.case().with(listed, "<trs>{k2(x, y) -> x}"), "-> k2(x, y)");
}

#[test]
fn the_uncurry_rules_must_terminate_too() {
    let case = Uncurry { precedence: "k2/2 1 lex", ..PAIR }.case();
    case.rejected(NotStrictlyDecreasing, "step 2");
}

#[test]
fn a_symbol_has_one_entry() {
    Uncurry { symbols: "k/1 k1 k2, k/1 k1", ..PAIR }.case().unsupported("k/1 has two entries");
}
