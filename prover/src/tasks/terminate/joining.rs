//! Adds rules that make a system locally confluent, such as `b -> c` beside `a -> b` and `a -> c`.
//! The larger system terminates only if the given one does, and for it innermost chains are enough.
//!
//! CPF has no rule that just adds rules. But semantic labelling may list more than the labelled
//! rules, and in the model with one value the labels only rename the symbols.

use super::Prover;
use super::problem::{TerminationProblem, require};
use super::technique::Step;
use crate::foundations::budget::{Budget, GiveUp, Search};
use crate::foundations::flat::{self, Cell, Equation, Exporter};
use crate::foundations::index::Indexed;
use ampo_formats::certificate::model::Model;
use ampo_formats::certificate::termination::{self, labelling::Labelling};
use ampo_formats::hash::Set;
use ampo_formats::rule::Rule;
use ampo_formats::term::{Label, NameKind, Term, Terms};
use std::cell::OnceCell;
use std::num::NonZeroU32;

const MAX_NEW_RULES: usize = 8;
/// How many steps a side of a critical pair may take, and how large it may become.
const MAX_STEPS: usize = 50;
const MAX_CELLS: usize = 100;

pub fn join(prover: &mut Prover, problem: &TerminationProblem) -> Search<Step> {
    let (given, budget) = (problem.standard_rules()?, prover.budget);
    let mut rules = Indexed::of(&prover.terms, given);
    let patterns = rules.equations.iter().flat_map(|rule| &rule.lhs()[1..]);
    let inspected: Set<u32> = patterns.map(|cell| cell.head).collect();
    budget.spend(rules.equations.iter().map(|rule| rule.cells().len()).sum())?;
    // A rule for a symbol that a left side looks for, such as `true`, would change the program.
    let is_inert = |term: &[Cell]| !term[0].is_variable() && !inspected.contains(&term[0].head);
    let mut end = None;
    while let Some(mut sides) = unjoined(&rules, budget)? {
        let may_join = sides.iter().all(|side| is_inert(side));
        require(may_join, "the results of a critical pair matter")?;
        require(rules.equations.len() < given.len() + MAX_NEW_RULES, "too many rules are missing")?;
        sides.sort_by_key(|side| (end.is_none_or(|end| side[0] != end), side.len()));
        let rule = match &sides {
            [small, large] if small.len() == 1 && end.is_none() => Equation::new(large, small),
            // Two branches of a loop never meet, unless every call may also give up.
            [_, call] => {
                let end = *end.get_or_insert_with(|| fresh_constant(prover.terms_mut()));
                Equation::new(&most_general(call), &[end])
            }
        };
        rules = Indexed::new([rules.equations, vec![rule]].concat());
    }
    require(rules.equations.len() > given.len(), "the rules are locally confluent")?;

    let terms = prover.terms_mut();
    let example = terms.variables(given.iter().map(|rule| rule.lhs)).first().copied();
    let (mut exporter, mut all) = (Exporter::new(terms, example), given.to_vec());
    all.extend(
        rules.equations[given.len()..].iter().map(|e| exporter.rule(terms, e.lhs(), e.rhs())),
    );
    let rules: Vec<Rule> = all.iter().map(|rule| rule.map(|side| labelled(terms, side))).collect();
    let model = Model::Finite { size: NonZeroU32::MIN, entries: Vec::new() };
    let step = Labelling { model, rules: rules.clone(), left_sides: Vec::new() };
    Ok(Step::rules(problem.with_rules(rules), Some(termination::Step::Labelling(step)), None))
}

fn fresh_constant(terms: &mut Terms) -> Cell {
    let name = terms.fresh_name("abort");
    Cell::constant(terms.symbol(name, 0))
}

/// The root of the term, over distinct variables.
fn most_general(term: &[Cell]) -> Vec<Cell> {
    let variables = (0..flat::arguments(term).count()).map(Cell::variable);
    let mut general: Vec<Cell> = [term[0]].into_iter().chain(variables).collect();
    flat::close(&mut general, 0);
    general
}

/// Different normal forms of the sides of some critical pair.
fn unjoined(rules: &Indexed, budget: &Budget) -> Search<Option<[Vec<Cell>; 2]>> {
    let found = OnceCell::new();
    let joins = |s: &[Cell], t: &[Cell]| {
        let sides = [normal_form(rules, s, budget)?, normal_form(rules, t, budget)?];
        Ok(sides[0] == sides[1] || found.set(sides).is_err())
    };
    let is_confluent = rules.all_critical_pairs(rules, joins, budget)?;
    require(is_confluent || found.get().is_some(), "a critical pair is too large")?;
    Ok(found.into_inner())
}

fn normal_form(rules: &Indexed, term: &[Cell], budget: &Budget) -> Search<Vec<Cell>> {
    let mut term = term.to_vec();
    for _ in 0..MAX_STEPS {
        budget.spend(term.len())?;
        let step = rules.steps(&term).next();
        match step {
            None => return Ok(term),
            Some((.., reduct)) if reduct.len() <= MAX_CELLS => term = reduct,
            Some(_) => break,
        }
    }
    Err(GiveUp::Inapplicable("a critical pair may have no normal form".into()))
}

fn labelled(terms: &mut Terms, term: Term) -> Term {
    terms.transform(term, |terms, term, arguments| {
        let Some(root) = terms.root(term) else { return term };
        let label = Label::Numbers(vec![0; arguments.len()]);
        let name = terms.compound_name(NameKind::Labeled(terms.name_of(root), label));
        let symbol = terms.symbol(name, arguments.len());
        terms.apply(symbol, arguments)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tasks::terminate::dp::bounded_increase::{QUICK, remove_pairs};
    use crate::tasks::terminate::dp::{graph, innermost, pairs, subterm};
    use crate::tasks::terminate::search::Row;
    use crate::tasks::terminate::technique::Technique::{Dp, Termination};
    use crate::tasks::terminate::tests::{steps, with_prover};
    use crate::testing::budget;

    const ROWS: &[Row] = &[
        Row::once(u64::MAX, Termination(join)),
        Row::always(u64::MAX, Termination(pairs::dependency_pairs)),
        Row::always(u64::MAX, Dp(graph::split)),
        Row::always(u64::MAX, Dp(subterm::project)),
        Row::always(u64::MAX, Dp(innermost::switch)),
        Row::always(u64::MAX, Dp(|prover, problem| remove_pairs(prover, problem, QUICK))),
    ];

    #[test]
    fn a_choice_elsewhere_does_not_keep_a_loop_from_being_innermost() {
        let text = "vars x y\nbelow(0, s(y)) -> yes\nbelow(s(x), s(y)) -> below(x, y)
                    run(yes, x, y) -> run(below(s(x), y), s(x), y)
                    toss(x) -> heads\ntoss(x) -> tails\ntoss(0) -> edge(0)";
        assert!(steps(text, &ROWS[1..]).is_err());
        assert_eq!(steps(text, ROWS), Ok(("YES", vec!["semlab"])));
    }

    #[test]
    fn the_branches_of_a_loop_are_joined_by_letting_it_abort() {
        let text = "vars x y\nbelow(0, s(y)) -> yes\nbelow(s(x), s(y)) -> below(x, y)
                    run(yes, x, y) -> run(below(x, y), s(x), y)
                    run(yes, x, y) -> run(below(x, y), s(s(x)), y)";
        assert!(steps(text, &ROWS[1..]).is_err());
        assert_eq!(steps(text, ROWS), Ok(("YES", vec!["semlab"])));
    }

    #[test]
    fn only_results_that_no_rule_looks_at_are_joined() {
        for (rules, why) in [
            ("a -> b\nf(x) -> x", "the rules are locally confluent"),
            ("a -> b\na -> c\nf(b) -> a", "the results of a critical pair matter"),
            ("f(x) -> x\nf(x) -> c", "the results of a critical pair matter"),
            ("a -> f(a)\na -> b", "a critical pair may have no normal form"),
        ] {
            let join = |prover: &mut Prover, given| join(prover, &given).err();
            let failure = with_prover(&format!("vars x\n{rules}"), &budget(), join);
            assert_eq!(failure, Some(GiveUp::Inapplicable(why.into())), "{rules}");
        }
    }
}
