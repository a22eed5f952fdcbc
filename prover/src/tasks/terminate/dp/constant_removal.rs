//! A ground term in a guard, such as the 10 in `le(x, 10)`, gives way to a variable that the pairs
//! hand on. Bounded increase can then take it for a limit, without counting up to it. This is CPF's
//! `complexConstantRemovalProc`.

use crate::foundations::budget::Search;
use crate::foundations::flat::Cell;
use crate::tasks::terminate::Prover;
use crate::tasks::terminate::problem::{DpProblem, require};
use crate::tasks::terminate::technique::Step;
use ampo_formats::certificate::dp::Processor;
use ampo_formats::certificate::dp::constant_removal::ConstantRemoval;
use ampo_formats::hash::{Map, Set};
use ampo_formats::rule::{Rule, sides};
use ampo_formats::term::{Symbol, Term, Terms};

/// A case distinction gets through a smaller value, and learns more from it.
const LEAST_SIZE: usize = 4;
/// Each adds an argument to every pair.
const MAX_CONSTANTS: usize = 4;

pub fn generalise(prover: &mut Prover, problem: &DpProblem) -> Search<Step> {
    let (icap, budget) = (&problem.icap, prover.budget);
    require(icap.innermost.is_some(), "chains are not innermost")?;
    problem.require_not_relative()?;
    let terms = &*prover.terms;
    let is_defined = |f: Symbol| icap.forward.candidates(Cell::constant(f)).next().is_some();
    let is_call = |term: Term| terms.root(term).is_some_and(is_defined);
    let is_stable = |side| !terms.is_variable(side) && !is_call(side);
    require(sides(&problem.pairs).all(is_stable), "a pair has a defined root")?;

    let subterms = terms.subterms(problem.pairs.iter().map(|pair| pair.rhs));
    budget.spend(subterms.len())?;
    let guards = subterms.into_iter().filter(|&term| is_call(term) && !terms.is_ground(term));
    let (mut constants, mut seen) = (Vec::new(), Set::default());
    for &limit in guards.flat_map(|guard| terms.arguments(guard)) {
        let is_large = is_call(limit) || terms.size(limit) >= LEAST_SIZE;
        constants
            .extend((terms.is_ground(limit) && is_large && seen.insert(limit)).then_some(limit));
    }
    constants.truncate(MAX_CONSTANTS);
    let is_value = |&term: &Term| !terms.signature([term]).into_iter().any(is_defined);
    let rules = &icap.forward;
    if !constants.iter().all(is_value)
        && !rules.all_critical_pairs(rules, |s, t| Ok(s == t), budget)?
    {
        constants.retain(is_value);
    }
    require(!constants.is_empty(), "no guard has a large ground argument")?;

    // A constant may be a part of a larger one.
    constants.sort_by_key(|&constant| std::cmp::Reverse(terms.size(constant)));
    let (mut pairs, mut processors) = (problem.pairs.clone(), Vec::new());
    for constant in constants {
        let general = without(prover.terms_mut(), &pairs, constant);
        let replaced = std::mem::replace(&mut pairs, general).into_iter();
        let pairs = replaced.zip(pairs.iter().copied()).collect();
        processors.push(Processor::ConstantRemoval(ConstantRemoval { constant, pairs }));
    }
    Ok(Step::processors(problem.with_pairs(pairs), processors))
}

/// Each side gets a new root, with a variable for the `constant` as its last argument.
fn without(terms: &mut Terms, pairs: &[Rule], constant: Term) -> Vec<Rule> {
    let (variable, mut roots) = (terms.fresh_variable("limit"), Map::default());
    let mut extended = |terms: &mut Terms, side: Term| {
        let Some(root) = terms.root(side) else { return side };
        let root = *roots.entry(root).or_insert_with(|| {
            let name = terms.fresh_name(&terms.spell(terms.name_of(root)).replace('#', "'"));
            terms.symbol(name, terms.arity(root) + 1)
        });
        terms.apply(root, &[terms.arguments(side), &[variable]].concat())
    };
    let general = |pair: &Rule| {
        let Rule { lhs, rhs } = pair.map(|side| extended(terms, side));
        let rhs = terms.transform(rhs, |terms, term, arguments| match term == constant {
            true => variable,
            false => terms.with_arguments(term, arguments),
        });
        Rule::new(lhs, rhs)
    };
    pairs.iter().map(general).collect()
}
