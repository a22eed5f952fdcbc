use super::transform::{at, usable};
use super::{DONE, assert_leaves, assert_survives, chains, divided, step, under_innermost};
use crate::conversion::rule;
use crate::filter::filter;
use crate::interpretation::linear;
use crate::support::{Case, Expect, each, tag};
use ampo_checker::Fault::*;

pub fn subterm(projection: &str, kept: &str, removed: &str, next: &str) -> String {
    step("subtermProc", &(filter(projection) + &divided("dps", kept, removed)), next)
}

fn projected(rules: &str, pair: &str, projection: &str) -> Case {
    chains(rules, pair, &subterm(projection, "", pair, DONE))
}

#[test]
fn a_removed_pair_leads_to_a_proper_subterm() {
    let (rules, pair) = ("f(x, s(y)) -> f(x, y)", "f_(x, s(y)) -> f_(x, y)");
    projected(rules, pair, "f_/2 to 2").accepted();
    projected(rules, pair, "f_/2 to 1").rejected(NotStrictlyDecreasing, "proper subterm");
    projected(rules, pair, "f_/2 keep 2").rejected(NotStrictlyDecreasing, "proper subterm");
}

#[test]
fn the_first_argument_is_the_default() {
    projected("", "F(s(x), y) -> F(x, s(y))", "").accepted();
}

#[test]
fn the_projection_cannot_be_left_out() {
    let case = projected("", "F(s(x)) -> F(x)", "").with("<argumentFilter></argumentFilter>", "");
    case.unsupported("lacks <argumentFilter>");
    let case =
        rewritten("F(s(x)) -> F(x)", "s(x)", &[]).with("<argumentFilter></argumentFilter>", "");
    case.unsupported("lacks <argumentFilter>");
}

#[test]
fn a_kept_pair_keeps_its_projection() {
    let case = |pair| chains("", pair, &subterm("F/2 to 1", pair, "", DONE));
    assert_leaves(case("F(x, y) -> F(x, x)"), "F(x, y) -> F(x, x)");
    case("F(x, y) -> F(s(x), y)").rejected(NotWeaklyDecreasing, "changes its projection");
}

#[test]
fn a_projection_names_one_argument() {
    projected("", "F(s(x)) -> F(x)", "F/1 to 2").rejected(NotStrictlyDecreasing, "F(s(x))");
    projected("", "F(s(F(x))) -> F(x)", "F/1 to 2").accepted();
    projected("", "F(s(x)) -> F(x)", "F/1 to 1, F/1 to 1").unsupported("F/1 has two entries");
}

/// Each step is its rule and its result, at the root.
fn rewritten(pair: &str, start: &str, steps: &[(&str, &str)]) -> Case {
    let one =
        |(by, to): &(&str, &str)| tag("rewriteStep", format!("{}{}{{{to}}}", at(&[]), rule(by)));
    let steps: String = steps.iter().map(one).collect();
    let sequence = tag("rewriteSequence", tag("startTerm ", format!("{{{start}}}")) + &steps);
    let sequence = tag("projectedRewriteSequence", rule(pair) + &sequence);
    projected("g(x) -> x", pair, "")
        .with("</argumentFilter>", &format!("</argumentFilter>{sequence}"))
}

#[test]
fn a_sequence_for_another_pair_is_ignored() {
    let with = |pair| {
        let wrong = tag("rewriteSequence", tag("startTerm ", "{g(g(x))}"));
        let sequence = tag("projectedRewriteSequence", rule("F(x) -> G(x)") + &wrong);
        projected("g(x) -> x", pair, "")
            .with("</argumentFilter>", &format!("</argumentFilter>{sequence}"))
    };
    with("F(s(x)) -> F(x)").accepted();
    with("F(g(x)) -> F(g(x))").rejected(NotStrictlyDecreasing, "proper subterm");
}

#[test]
fn a_projection_may_be_rewritten_first() {
    let (pair, by) = ("F(g(s(g(x)))) -> F(s(g(x)))", "g(x) -> x");
    rewritten(pair, "g(s(g(x)))", &[(by, "s(g(x))")]).accepted();
    rewritten(pair, "g(s(g(x)))", &[]).accepted();
    rewritten(pair, "g(s(x))", &[]).rejected(WrongEnds, "start at g(s(g(x)))");
    let pair = "F(g(x)) -> F(g(x))";
    rewritten(pair, "g(x)", &[]).rejected(NotStrictlyDecreasing, pair);
    rewritten(pair, "g(x)", &[(by, "x")]).rejected(NotStrictlyDecreasing, pair);
    rewritten(pair, "g(x)", &[(by, "g(x)")]).rejected(NotAnInstance, "no instance");
    rewritten(pair, "g(x)", &[("g(x) -> g(x)", "g(x)")]).rejected(NoSuchRule, "g(x) -> g(x)");
    let twice = || rewritten("F(g(g(x))) -> F(x)", "g(g(x))", &[(by, "g(x)"), (by, "x")]);
    assert_survives(twice());
    under_innermost(twice()).rejected(WrongStrategy, "exactly one step");
}

fn size_change(rules: &str, pairs: &str, graphs: &[(&str, &str)]) -> Case {
    compared_by("<subtermCriterion/>", rules, pairs, graphs)
}

/// An edge is written `1 > 2` or `1 >= 2`.
fn compared_by(order: &str, rules: &str, pairs: &str, graphs: &[(&str, &str)]) -> Case {
    let graph = |&(pair, edges): &(&str, &str)| {
        let edges = each(edges, |e| {
            tag(
                "edge",
                tag("position", e[0]) + &tag("strict", e[1] == ">") + &tag("position", e[2]),
            )
        });
        tag("sizeChangeGraph", rule(pair) + &edges)
    };
    let graphs: String = graphs.iter().map(graph).collect();
    chains(rules, pairs, &step("sizeChangeProc", order, &graphs))
}

fn one_graph(pair: &str, edges: &str) -> Case {
    size_change("", pair, &[(pair, edges)])
}

#[test]
fn no_step_is_at_the_root() {
    let (rules, pair) = ("G(x) -> F(s(x))", "F(s(x)) -> G(x)");
    projected(rules, pair, "").rejected(DefinedRoot, pair);
    size_change(rules, pair, &[(pair, "1 > 1")]).rejected(DefinedRoot, pair);
    projected("", "F(s(x)) -> x", "").rejected(DefinedRoot, "is a variable");
}

const SWAP: &str = "F(s(x), y) -> F(y, x)";

#[test]
fn an_argument_may_shrink_only_on_a_longer_cycle() {
    one_graph(SWAP, "1 > 2, 2 >= 1").accepted();
    one_graph(SWAP, "1 > 2").rejected(NoDecrease, SWAP);
    one_graph(SWAP, "1 >= 2, 2 >= 1").rejected(NoDecrease, SWAP);
}

#[test]
fn edges_are_subterm_steps() {
    one_graph(SWAP, "1 > 2, 2 > 1").rejected(NotASubterm, "y is no proper subterm of y");
    one_graph(SWAP, "1 >= 1").rejected(NotASubterm, "y is no subterm of s(x)");
    one_graph(SWAP, "3 > 1").rejected(NoSuchArgument, "3 and 1");
    one_graph(SWAP, "1 > 3").rejected(NoSuchArgument, "1 and 3");
    one_graph("F(s(F(x))) -> F(x)", "0 > 0").accepted();
}

#[test]
fn cycles_of_several_pairs_count_if_the_graph_has_them() {
    let case =
        |p: &str, q: &str| size_change("", &format!("{p}; {q}"), &[(p, "1 > 1"), (q, "2 > 2")]);
    case("F(s(x), y, z) -> F(x, s(y), z)", "F(x, s(y), z) -> F(s(x), y, z)")
        .rejected(NoDecrease, "cycle");
    case("F(s(x), y, a) -> F(x, s(y), a)", "F(x, s(y), b) -> F(s(x), y, b)").accepted();
}

#[test]
fn every_pair_has_a_graph() {
    size_change("", SWAP, &[]).rejected(PairMissing, "has no size-change graph");
}

#[test]
fn a_graph_of_another_pair_counts_for_nothing() {
    size_change("", "", &[(SWAP, "")]).accepted();
}

#[test]
fn the_shrinking_argument_returns_to_its_place() {
    one_graph("F(s(x), y) -> F(s(x), x)", "1 >= 1, 1 > 2").rejected(NoDecrease, "cycle");
}

#[test]
fn one_strict_edge_on_a_cycle_is_enough() {
    let (p, q) = ("F(x) -> G(x)", "G(s(x)) -> F(x)");
    size_change("", &format!("{p}; {q}"), &[(p, "1 >= 1"), (q, "1 > 1")]).accepted();
}

#[test]
fn an_order_compares_sizes_if_no_usable_rule_increases() {
    let (pair, both) = ("F(s(x), y, z) -> F(y, g(x), a)", "g(x) -> x; a -> s(b)");
    let case = |entries: &str, listed, edges| {
        let order = linear(&format!("s/1 = x + 2; b/0 = 0; {entries}"));
        let order = tag("orderingConstraintProof", tag("redPair", order)) + &usable(listed);
        compared_by(&tag("reductionPair", order), both, pair, &[(pair, edges)])
    };
    let (swap, only) = ("1 > 2, 2 >= 1", Some("g(x) -> x"));
    case("g/1 = x + 1; a/0 = 2", None, swap).accepted();
    assert_survives(case("g/1 = x + 1; a/0 = 0", only, swap));
    case("g/1 = x + 1; a/0 = 0", None, swap).rejected(NotWeaklyDecreasing, "a -> s(b)");
    case("g/1 = 0", only, swap).rejected(NotWeaklyDecreasing, "g(x) -> x");
    case("g/1 = x + 2", only, swap).rejected(NotStrictlyDecreasing, "s(x) -> g(x)");
    case("g/1 = x + 1", only, "1 > 2, 3 >= 1").rejected(NotWeaklyDecreasing, "z -> y");
    case("g/1 = x + 1", Some(""), swap).rejected(UsableRuleMissing, "g(x) -> x");
    case("g/1 = x + 1", only, "1 > 2").rejected(NoDecrease, "cycle");
}
