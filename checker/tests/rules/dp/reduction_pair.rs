use super::{DONE, assert_leaves, chains, divided, graph, innermost, list, step};
use crate::filter::filter;
use crate::interpretation::linear;
use crate::knuth_bendix::kbo;
use crate::max_polynomial::max_poly;
use crate::path::path;
use crate::support::{Case, Cpf, Expect, tag, verdict};
use crate::weighted_path::{filtered, wpo};
use ampo_checker::Fault::*;

/// A step that removes all pairs but the `kept` ones.
#[derive(Clone, Copy)]
struct Orient<'a> {
    rules: &'a str,
    removed: &'a str,
    kept: &'a str,
    precedence: &'a str,
    filter: &'a str,
    /// The rules that a monotone order keeps and removes.
    monotone: Option<(&'a str, &'a str)>,
    usable: Option<&'a str>,
    next: &'a str,
}

const BASE: Orient = Orient {
    rules: "g(x) -> x; a -> b",
    removed: "F(s(x)) -> F(g(x))",
    kept: "",
    precedence: "s/1 2 lex, a/0 1 lex",
    filter: "",
    monotone: None,
    usable: None,
    next: DONE,
};

/// The rule `a -> b` increases.
const USABLE: Orient =
    Orient { precedence: "s/1 2 lex, b/0 1 lex", usable: Some("g(x) -> x"), ..BASE };

impl Orient<'_> {
    fn proof(self) -> String {
        let order = path(self.precedence, &filter(self.filter));
        let mut content = tag("orderingConstraintProof", tag("redPair", order));
        content += &divided("dps", self.kept, self.removed);
        content.extend(self.monotone.map(|(kept, removed)| divided("trs", kept, removed)));
        content.extend(self.usable.map(|usable| list("usableRules", usable)));
        let kind = if self.monotone.is_some() { "monoRedPair" } else { "redPair" };
        let usable = if self.usable.is_some() { "Ur" } else { "" };
        step(&format!("{kind}{usable}Proc"), &content, self.next)
    }

    fn under(self, before: impl Fn(&str) -> String) -> Case {
        chains(self.rules, &format!("{}; {}", self.removed, self.kept), &before(&self.proof()))
    }

    fn case(self) -> Case {
        self.under(str::to_owned)
    }
}

#[test]
fn removed_pairs_decrease_and_nothing_increases() {
    for monotone in [None, Some((BASE.rules, ""))] {
        for usable in [None, Some(BASE.rules)] {
            let base = Orient { monotone, usable, ..BASE };
            base.case().accepted();
            assert_leaves(Orient { kept: "F(x) -> F(x)", ..base }.case(), "F(x) -> F(x)");
            Orient { removed: "F(x) -> F(x)", ..base }
                .case()
                .rejected(NotStrictlyDecreasing, "F(x)");
            Orient { kept: "F(x) -> F(s(x))", ..base }.case().rejected(NotWeaklyDecreasing, "F(x)");
            let precedence = "s/1 2 lex, F/1 0 lex, b/0 1 lex";
            Orient { precedence, ..base }.case().rejected(NotWeaklyDecreasing, "a -> b");
        }
    }
}

#[test]
fn only_usable_rules_need_to_be_oriented() {
    USABLE.case().accepted();
    for monotone in [None, Some(("", BASE.rules))] {
        Orient { usable: Some(""), monotone, ..USABLE }
            .case()
            .rejected(UsableRuleMissing, "lack g(x) -> x, which might rewrite F(g(x))");
    }
}

#[test]
fn usable_rules_are_closed() {
    let (rules, usable) = ("g(x) -> h(x); h(x) -> x", Some("g(x) -> h(x)"));
    let (removed, precedence) =
        ("F(s(x)) -> F(g(x)); g_(x) -> h_(x)", "s/1 2 lex, g/1 1 lex, g_/1 1 lex");
    let base = Orient { rules, removed, precedence, usable, ..BASE };
    base.case().rejected(UsableRuleMissing, "lack h(x) -> x");
    base.under(innermost).rejected(UsableRuleMissing, "lack h(x) -> x");
    Orient { usable: Some(rules), ..base }.case().accepted();
}

#[test]
fn an_ignored_argument_uses_no_rules() {
    let case = |order: String| {
        let pair = "F(s(x), y) -> F(x, g(a))";
        let order = tag("orderingConstraintProof", tag("redPair", order));
        let content = order + &divided("dps", "", pair) + &list("usableRules", "");
        chains("a -> b", pair, &step("redPairUrProc", &content, DONE))
    };
    let path = |entries| path("s/1 1 lex", &filter(entries));
    let kbo = |entries| kbo(1, "s/1 0 9", &filter(entries));
    let linear = |entries| linear(&format!("s/1 = x + 9; {entries}"));
    let max = |entries| max_poly(&format!("s/1 + x1 1 ., {entries}"));
    for (ignoring, regarding) in [
        (path("F/2 keep 1"), [path(""), path("F/2 keep 1 2")]),
        (kbo("F/2 collapse 1"), [kbo(""), kbo("F/2 keep 2 1")]),
        (linear("F/2 = x + 0 y"), [linear(""), linear("F/2 = x + y")]),
        (max("F/2 + x1 * 0 x2 . ."), [max(""), max("F/2 + x1 x2 0 .")]),
        (wpo("F/2 0 1", &max("F/2 x1")), [wpo("", &max("")), wpo("F/2 0 1", &max(""))]),
        (
            filtered("F/2 collapse 1", &wpo("F/2 0 1", &max("F/2 x1"))),
            [filtered("g/1 collapse 1", &wpo("g/1 0", &max(""))), filtered("", &wpo("", &max("")))],
        ),
    ] {
        case(ignoring).accepted();
        for order in regarding {
            case(order).rejected(UsableRuleMissing, "a -> b");
        }
    }
}

#[test]
fn the_argument_that_a_root_collapses_to_uses_rules() {
    let pair = "F(x, s(y)) -> F(x, a)";
    let order = filtered("F/2 collapse 2", &wpo("F/2 0", &max_poly("F/2 x2, s/1 + x1 1 .")));
    let order = tag("orderingConstraintProof", tag("redPair", order));
    let content = order + &divided("dps", "", pair) + &list("usableRules", "");
    chains("a -> s(b)", pair, &step("redPairUrProc", &content, DONE))
        .rejected(UsableRuleMissing, "a -> s(b)");
}

#[test]
fn an_ignored_argument_can_still_make_a_redex() {
    let (rules, removed) = ("g(b) -> c; a -> b", "F(s(x)) -> F(g(a))");
    Orient { rules, removed, filter: "g/1 keep", usable: Some(""), ..BASE }
        .case()
        .rejected(UsableRuleMissing, "g(b) -> c");
}

#[test]
fn innermost_variables_are_not_rewritten() {
    let (rules, removed) = ("g(a, b) -> s(c)", "F(s(x)) -> F(g(x, x))");
    let base = Orient { rules, removed, usable: Some(""), ..BASE };
    base.under(innermost).accepted();
    base.case().rejected(UsableRuleMissing, "g(a, b) -> s(c)");
}

#[test]
fn an_innermost_redex_has_normal_arguments() {
    let (rules, usable) = ("g(a) -> c; a -> b; g(b) -> c; k(x) -> b", Some("g(b) -> c; k(x) -> b"));
    for removed in ["F(s(x)) -> F(g(x))", "F(s(x)) -> F(g(k(x)))"] {
        let base = Orient { rules, removed, precedence: "s/1 2 lex, g/1 1 lex", usable, ..BASE };
        base.under(innermost).accepted();
        base.case().rejected(UsableRuleMissing, "g(a) -> c");
    }
}

#[test]
fn only_a_monotone_order_removes_rules() {
    for usable in [None, Some(BASE.rules)] {
        let base = Orient { monotone: Some(("", BASE.rules)), usable, ..BASE };
        base.case().accepted();
        Orient { filter: "h/2 keep 1", ..base }.case().rejected(NotMonotone, "h/2");
        Orient { filter: "g/1 to 1", ..base }.case().rejected(NotStrictlyDecreasing, "g(x) -> x");
    }
}

#[test]
fn removed_rules_are_gone_and_unusable_ones_go_for_free() {
    let kept = "F(s(x)) -> F(g(x))";
    let next = &graph(&[(kept, "")]);
    let base = Orient { removed: "", kept, next, ..USABLE };
    Orient { monotone: Some(("", BASE.rules)), ..base }.case().accepted();
    Orient { monotone: Some(("g(x) -> x", "a -> b")), ..base }
        .case()
        .rejected(ComponentUnproved, kept);
}

#[test]
fn a_symbol_that_nothing_produces_runs_out() {
    let base = Orient {
        removed: "F(s(x)) -> F(x)",
        filter: "s/1 to 1",
        monotone: Some(("", "")),
        rules: "",
        ..BASE
    };
    Orient { usable: Some(""), ..base }.case().accepted();
    base.case().rejected(NotStrictlyDecreasing, "F(s(x))");
    Orient { usable: Some(""), kept: "F(x) -> F(s(x))", ..base }
        .case()
        .rejected(NotStrictlyDecreasing, "F(s(x))");
    let rules = "g(x) -> s(x)";
    Orient { rules, usable: Some(rules), monotone: Some((rules, "")), ..base }
        .case()
        .rejected(NotStrictlyDecreasing, "F(s(x))");
}

#[test]
fn cpf_3_removes_the_rules_that_are_not_usable_without_listing_them() {
    let (rules, kept) = ("G(a) -> b", "F(s(x)) -> G(s(x))");
    let next = &super::subterm::subterm("", kept, "", &graph(&[(kept, "")]));
    let (monotone, usable, precedence) = (Some((rules, "")), Some(""), "F/1 1 lex");
    let case =
        Orient { rules, removed: "", kept, precedence, monotone, usable, next, ..BASE }.case();
    verdict(&case.xml(Cpf::Three)).accepted();
    verdict(&case.xml(Cpf::Two)).rejected(DefinedRoot, kept);
}
