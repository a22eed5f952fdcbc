//! Removes the pairs that decrease strictly in an order in which the others, and the usable rules,
//! decrease weakly. Which rules are usable depends on the order, so the solver chooses both
//! (Giesl, Thiemann, Schneider-Kamp and Falke, "Mechanizing and Improving Dependency Pairs").
//! If chains are neither minimal nor innermost, all rules are usable.

use crate::engines::order::{Context, Family};
use crate::foundations::budget::{Budget, GiveUp, Search};
use crate::foundations::sat::{Bit, Circuit, FALSE, Model, Solver, TRUE};
use crate::tasks::terminate::Prover;
use crate::tasks::terminate::growth::grown;
use crate::tasks::terminate::icap::{Icap, Use};
use crate::tasks::terminate::problem::DpProblem;
use crate::tasks::terminate::rule_removal::removal;
use crate::tasks::terminate::technique::Step;
use ampo_formats::certificate::dp::Processor;
use ampo_formats::certificate::dp::reduction_pair::ReductionPair;
use ampo_formats::hash::Map;
use ampo_formats::rule::{Rule, sides};
use std::sync::Arc;

/// Estimates of the memory for a tick of encoding, which covers the gates and the values of the
/// subterms, and of the solver's memory for a gate.
const BYTES_PER_ENCODING_TICK: usize = 30;
const SOLVER_BYTES_PER_GATE: usize = 400;

pub fn remove_pairs(prover: &mut Prover, problem: &DpProblem, family: Family) -> Search<Step> {
    search(prover, problem, family, false)
}

/// With a monotone order, which also removes the rules that decrease strictly or are not usable.
pub fn remove_pairs_and_rules(
    prover: &mut Prover,
    problem: &DpProblem,
    family: Family,
) -> Search<Step> {
    search(prover, problem, family, true)
}

fn search(prover: &Prover, problem: &DpProblem, family: Family, monotone: bool) -> Search<Step> {
    problem.require_weak_rules()?;
    let restricts = problem.minimal || problem.icap.innermost.is_some();
    let (terms, budget, family) = (&*prover.terms, prover.budget, grown(family, prover.level)?);
    let (pairs, icap) = (&problem.all_pairs(), &problem.icap);
    let caps = pairs.iter().map(|&pair| Ok(icap.cap(terms, pair, budget)?.uses));
    let uses: Vec<Use> = caps.collect::<Search<Vec<_>>>()?.into_iter().flatten().collect();
    let possible =
        if restricts { icap.usable(&uses, |_, _| true) } else { vec![true; icap.rules.len()] };
    let (mut c, start) = (Circuit::default(), budget.ticks());
    let encoded = || BYTES_PER_ENCODING_TICK * (budget.ticks() - start) as usize;
    let rules = &[&pairs[..], &icap.select(&possible)].concat();
    let signature = terms.signature(sides(rules));
    let mut order = family.encode(&mut c, Context { terms, rules, signature, monotone, budget });

    let unknown = |&possible: &bool| {
        if possible && restricts && !monotone { c.input() } else { possible.into() }
    };
    let usable: Vec<Bit> = possible.iter().map(unknown).collect();
    let owned = icap.uses.iter().zip(&usable).filter(|&(_, &owner)| owner != FALSE);
    let mut regards = Map::default();
    for (uses, &owner) in owned.chain([(&uses, &TRUE)]) {
        for Use { above, rules } in uses {
            budget.spend(above.len() + rules.len())?;
            let bit =
                |&(f, i)| *regards.entry((f, i)).or_insert_with(|| order.regards(&mut c, f, i));
            let conditions: Vec<Bit> = above.iter().map(bit).chain([owner]).collect();
            let (reached, all) = (c.all(conditions), c.all(rules.iter().map(|&rule| usable[rule])));
            c.require_implication(reached, all);
        }
    }
    let mut compare = |c: &mut Circuit, rule: &Rule| {
        budget.hold(encoded());
        order.compare(c, rule.lhs, rule.rhs)
    };
    let of_pairs: Vec<_> = pairs.iter().map(|pair| compare(&mut c, pair)).collect::<Search<_>>()?;
    of_pairs.iter().for_each(|decrease| c.require(decrease.weak));
    let mut removes_rule = Vec::new();
    for (rule, &usable) in icap.rules.iter().zip(&usable) {
        let decrease = (usable != FALSE).then(|| compare(&mut c, rule)).transpose()?;
        decrease.iter().for_each(|decrease| c.require_implication(usable, decrease.weak));
        removes_rule.push(if monotone { decrease.map_or(TRUE, |d| d.strict) } else { FALSE });
    }
    order.close(&mut c);
    let removes_pair = of_pairs.iter().map(|decrease| decrease.strict);
    let progress = c.any(removes_pair.clone().chain(removes_rule.iter().copied()));
    c.require(progress);
    budget.hold(encoded() + SOLVER_BYTES_PER_GATE * c.size());

    let model = most_removed(&c, removes_pair.clone().collect(), budget)?;
    let model = model.ok_or_else(|| GiveUp::Exhausted(family.name()))?;
    let (of_pairs, pairs) = removal(pairs, removes_pair.map(|bit| model.holds(bit)));
    let usable = icap.select(&icap.usable(&uses, |f, i| model.holds(regards[&(f, i)])));
    let (mut rules, mut rest) = (None, problem.keeping(&pairs));
    if monotone {
        let (of_rules, kept) =
            removal(&icap.rules, removes_rule.iter().map(|&bit| model.holds(bit)));
        rules = Some(of_rules);
        rest.icap = Arc::new(Icap::new(terms, kept, icap.innermost.clone(), budget)?);
    }
    let order = order.decode(&model);
    let step = Processor::ReductionPair(ReductionPair {
        order,
        pairs: of_pairs,
        rules,
        usable: restricts.then_some(usable),
    });
    Ok(Step::processors(rest, vec![step]))
}

/// A solver that has one model finds a better one far faster than a new solver finds the next. It
/// may take as many ticks for that as the search has taken so far.
fn most_removed(c: &Circuit, removes: Vec<Bit>, budget: &Budget) -> Search<Option<Model>> {
    let mut solver = Solver::new(c, budget);
    let Some(mut model) = solver.solve(&[])? else { return Ok(None) };
    let held = |model: &Model| removes.iter().copied().filter(|&bit| model.holds(bit)).collect();
    let (mut goals, until): (Vec<Bit>, _) = (held(&model), 2 * budget.ticks());
    for &next in &removes {
        if !model.holds(next)
            && budget.ticks() < until
            && let Some(better) = solver.solve_briefly(&[&goals[..], &[next]].concat())?
        {
            (goals, model) = (held(&better), better);
        }
    }
    Ok(Some(solver.tidy(&goals, model)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engines::order::{Maxima, Statuses};

    use crate::testing::{removes_pairs, term};

    #[test]
    fn the_checker_agrees_with_models_of_maxima_paths_and_filters() {
        let maxima = [Maxima::Duplicating, Maxima::All];
        let families = [
            maxima.map(|maxima| Family::MaxPolynomial(maxima, 2)),
            maxima.map(|maxima| Family::WeightedPath(maxima, 2)),
            [1, 2].map(|bits| Family::WeightedPath(Maxima::Branching, bits)),
            [Statuses::Lexicographic, Statuses::Either].map(Family::Path),
        ];
        let mut random = fastrand::Rng::with_seed(1);
        for family in families.into_iter().flatten() {
            let proved = (0..400).filter(|round| {
                let symbols = [("f", 2), ("g", 3), ("s", 1), ("p", 1), ("a", 0)];
                let mut side = |depth| term(&mut random, &symbols, depth);
                let [a, b, c, d, e] = [1, 1, 3, 2, 2].map(&mut side);
                let text = format!("vars x y\nf({a}, {b}) -> {c}\np({d}) -> {e}");
                removes_pairs(&text, family, round % 4 == 0)
            });
            assert!(proved.count() >= 20, "{family:?}");
        }
    }

    #[test]
    fn a_maximum_does_not_count_a_duplicated_variable_twice() {
        let text = "vars x y\nf(s(x)) -> f(c(x, x))\nf(c(s(x), y)) -> f(x)\nf(c(x, s(y))) -> f(y)";
        let with = |maxima| removes_pairs(text, Family::MaxPolynomial(maxima, 2), false);
        assert_eq!([Maxima::Duplicating, Maxima::All].map(with), [true, true]);
        assert!(!removes_pairs(text, crate::tasks::terminate::schedule::SUMS, false));
    }

    #[test]
    fn a_weighted_path_order_collapses_markers_and_breaks_ties_by_repetitions() {
        let marked = "vars x y\ntop(m(x)) -> top(go(x))\np(x, m(y)) -> m(p(x, y))\n\
                      p(m(x), y) -> m(p(x, y))\ngo(p(x, y)) -> p(go(x), go(y))\n\
                      go(p(x, s(y))) -> m(u(x, y))\ngo(u(x, y)) -> m(v(x, y))\n\
                      go(v(x, y)) -> m(c(p(x, y), p(x, y)))\n\
                      go(c(x, y)) -> m(x)\ngo(c(x, y)) -> m(s(y))";
        assert!(removes_pairs(marked, Family::WeightedPath(Maxima::Branching, 2), false));
    }

    #[test]
    fn a_filter_lets_a_path_order_prove_division() {
        let text = "vars x y\nm(x, 0) -> x\nm(s(x), s(y)) -> m(x, y)\n\
                    q(s(x), s(y)) -> s(q(m(x, y), s(y)))";
        let with = |monotone| removes_pairs(text, Family::Path(Statuses::Either), monotone);
        assert_eq!([true, false].map(with), [false, true]);
    }
}
