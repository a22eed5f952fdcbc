use super::subterm::subterm;
use super::transform::instantiation;
use super::{DONE, assert_leaves, chains, graph, innermost, list, step};
use crate::support::{Case, Expect, tag};
use crate::uncurry::information;
use ampo_checker::Fault::*;

#[derive(Clone, Copy)]
struct Uncurry<'a> {
    top: Option<usize>,
    application: &'a str,
    rules: &'a str,
    pairs: &'a str,
    symbols: &'a str,
    uncurry: &'a str,
    eta: &'a str,
    new_pairs: &'a str,
    new_rules: &'a str,
    next: &'a str,
}

const ALL: Uncurry = Uncurry {
    top: None,
    application: "ap",
    rules: "k -> s",
    pairs: "F(s x) -> F(x)",
    symbols: "F/1 F, k/0 k0 k1, s/0 s0 s1",
    uncurry: "k0 x -> k1(x); s0 x -> s1(x)",
    eta: "k x -> s x",
    new_pairs: "F(s1(x)) -> F(x)",
    new_rules: "k0 -> s0; k1(x) -> s1(x); k0 x -> k1(x); s0 x -> s1(x)",
    next: DONE,
};

const TOP: Uncurry = Uncurry {
    top: Some(3),
    application: "A",
    rules: "k -> s",
    pairs: "A(s, c(x), y) -> A(k, x, y)",
    symbols: "c/1 c, k/0 k0 k1, s/0 s0 s1",
    uncurry: "A(k0, x, y) -> k1(x, y); A(s0, x, y) -> s1(x, y)",
    eta: "A(k, x, y) -> A(s, x, y)",
    new_pairs: "s1(c(x), y) -> k1(x, y); k1(x, y) -> s1(x, y); \
                A(k0, x, y) -> k1(x, y); A(s0, x, y) -> s1(x, y)",
    new_rules: "k0 -> s0",
    next: DONE,
};

impl Uncurry<'_> {
    fn proof(self) -> String {
        let content = self.top.map(|arity| tag("applicativeTop", arity)).unwrap_or_default()
            + &information(self.application, self.symbols, self.uncurry, self.eta)
            + &list("dps", self.new_pairs)
            + &list("trs", self.new_rules);
        step("uncurryProc", &content, self.next)
    }

    fn case(self) -> Case {
        chains(self.rules, self.pairs, &self.proof())
    }
}

#[test]
fn pairs_and_rules_are_uncurried() {
    Uncurry { next: &subterm("", "", ALL.new_pairs, DONE), ..ALL }.case().accepted();
    assert_leaves(ALL.case(), ALL.new_pairs);
}

#[test]
fn pairs_that_stand_for_rewrite_steps_may_remain() {
    let (strict, eta) = ("s1(c(x), y) -> k1(x, y)", "k1(x, y) -> s1(x, y)");
    let symbols = "k0/0 k0, s0/0 s0, k1/2 k1, s1/2 s1";
    let again = Uncurry { symbols, uncurry: "", eta: "", new_pairs: eta, ..TOP }.proof();
    for last in [DONE, &again, &instantiation("instantiationProc", eta, eta, None, DONE)] {
        let (cycle, proof) = (format!("{strict}; {eta}"), subterm("", eta, strict, last));
        Uncurry { next: &graph(&[(TOP.uncurry, ""), (&cycle, &proof)]), ..TOP }.case().accepted();
    }
    assert_leaves(TOP.case(), strict);
}

#[test]
fn both_forms_need_their_rules_and_list_their_results() {
    for base in [ALL, TOP] {
        Uncurry { eta: "", ..base }.case().rejected(EtaRuleMissing, "k -> s");
        let uncurry = base.uncurry.split(';').next().unwrap();
        Uncurry { uncurry, ..base }.case().rejected(UncurryRuleMissing, "from s0/0");
        Uncurry { new_pairs: "", ..base }.case().rejected(UncurriedRuleMissing, "new pairs lack");
        Uncurry { new_rules: "", ..base }.case().rejected(UncurriedRuleMissing, "lack k0 -> s0");
        chains(base.rules, "", &innermost(&base.proof()))
            .unsupported("the innermost strategy is not supported in this rule");
    }
    let new_pairs = TOP.new_pairs.rsplit_once(';').unwrap().0;
    Uncurry { new_pairs, ..TOP }.case().rejected(UncurriedRuleMissing, "pairs lack A(s0, x, y)");
}

#[test]
fn symbols_stay_distinct() {
    for base in [ALL, TOP] {
        let with = |symbols: &str| Uncurry { symbols, ..base }.case();
        with(&base.symbols.replace("s0", "k0")).rejected(SymbolClash, "k0/0 has two meanings");
        with(&format!("{}, k/0", base.symbols)).unsupported("k/0 has two entries");
        let (name, arity) = (base.application, base.top.unwrap_or(2));
        with(&format!("{}, g/{arity} {name}", base.symbols)).rejected(SymbolClash, "two meanings");
        with(&format!("{}, {name}/{arity} g", base.symbols)).rejected(SymbolClash, "is uncurried");
    }
}

#[test]
fn every_symbol_has_a_new_name() {
    for base in [ALL, TOP] {
        let symbols = &format!("{}, m/0", base.symbols);
        for unnamed in [
            Uncurry { pairs: "m -> s", ..base },
            Uncurry { rules: "m -> s", ..base },
            Uncurry { eta: "m -> s", ..base },
            Uncurry { rules: "m -> s", symbols, ..base },
        ] {
            unnamed.case().rejected(UndeclaredSymbol, "m/0 has no new name");
        }
    }
}

#[test]
fn no_other_rule_is_added() {
    for eta in ["k x -> s x; s x -> k x", "k x -> s x; F(x) -> x"] {
        Uncurry { eta, ..ALL }.case().rejected(NotMinimal, "no eta expansion");
    }
    for extra in ["s0 -> s0", "s0 x -> k1(x)"] {
        let uncurry = &format!("{}; {extra}", ALL.uncurry);
        Uncurry { uncurry, ..ALL }.case().rejected(NotMinimal, "no uncurry rule");
    }
}

#[test]
fn a_further_instance_is_no_fault() {
    Uncurry { eta: "k x -> s x; k s -> s s", ..ALL }.case().unsupported("instance of an eta");
    let uncurry = &format!("{}; s0 k0 -> s1(k0)", ALL.uncurry);
    Uncurry { uncurry, ..ALL }.case().unsupported("instance of an uncurry rule");
}

#[test]
fn no_pair_applies_a_variable_on_its_left() {
    Uncurry { pairs: "F(x y) -> F(x)", ..ALL }.case().rejected(HeadVariable, "applies a variable");
    Uncurry { pairs: "A(z, x, y) -> A(k, x, y)", ..TOP }
        .case()
        .rejected(HeadVariable, "A(z, x, y)");
    for eta in ["A(z, x, y) -> A(k, x, y)", "A(k, x, y) -> x", "x -> k"] {
        Uncurry { eta, ..TOP }.case().rejected(HeadVariable, eta);
    }
}

#[test]
fn a_head_that_cannot_change_needs_no_further_pairs() {
    let (pairs, new_pairs) = ("A(s, c(x), y) -> A(s, x, y)", "s1(c(x), y) -> s1(x, y)");
    let next = &subterm("", "", new_pairs, DONE);
    let base = Uncurry { pairs, new_pairs, eta: "", uncurry: "", next, ..TOP };
    base.case().accepted();
    Uncurry { pairs: "A(s, x, y) -> A(x, x, y)", ..base }
        .case()
        .rejected(UncurryRuleMissing, "no uncurry");
}

#[test]
fn the_top_is_never_rewritten() {
    Uncurry { pairs: "A(s, x, y) -> k", ..TOP }.case().rejected(DefinedRoot, "-> k is");
    let (rules, pairs) = ("A(x, y, z) -> x", "A(s, x, y) -> c(x)");
    Uncurry { rules, pairs, ..TOP }.case().rejected(DefinedRoot, "application is defined");
    Uncurry { top: Some(0), ..TOP }.case().rejected(NotAnApplication, "no argument");
}
