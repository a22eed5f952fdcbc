//! Innermost chains are enough if the rules are locally confluent and do not overlap the pairs
//! (Thiemann, "The DP Framework for Proving Termination of Term Rewriting").

use crate::foundations::budget::Search;
use crate::foundations::flat::Cell;
use crate::foundations::index::Indexed;
use crate::tasks::terminate::Prover;
use crate::tasks::terminate::icap::Icap;
use crate::tasks::terminate::problem::{DpProblem, require};
use crate::tasks::terminate::technique::Step;
use ampo_formats::certificate::dp::Processor;
use ampo_formats::certificate::dp::innermost::Innermost;
use ampo_formats::certificate::dp::usable_rules::UsableRules;
use ampo_formats::certificate::joins::Joins;
use std::sync::Arc;

/// How many reducts of one side of a critical pair are looked at, and how large each may be. The
/// switch is tried after every step, so it has to fail fast.
const MAX_REDUCTS: usize = 100;
const MAX_CELLS: usize = 100;

pub fn switch(prover: &mut Prover, problem: &DpProblem) -> Search<Step> {
    problem.require_standard()?;
    let (terms, budget) = (&*prover.terms, prover.budget);
    let Icap { rules, forward, innermost, .. } = &*problem.icap;
    let joins = |s: &[Cell], t: &[Cell]| {
        Ok(s == t || normal_form(forward, s).is_some_and(|s| Some(s) == normal_form(forward, t)))
    };
    require(innermost.is_none(), "rewriting is innermost already")?;
    let pairs = Indexed::of(terms, &problem.pairs);
    let apart = forward.all_critical_pairs(&pairs, |_, _| Ok(false), budget)?;
    require(apart, "a rule overlaps a pair")?;
    require(forward.all_critical_pairs(forward, joins, budget)?, "a critical pair may not join")?;
    let mut rest = problem.with_pairs(problem.pairs.clone());
    rest.icap = Arc::new(Icap::new(terms, rules.clone(), Some(Arc::new(forward.clone())), budget)?);
    Ok(Step::processors(rest, vec![Processor::Innermost(Innermost { joins: Joins::NormalForms })]))
}

/// In an innermost chain only the usable rules apply. Fewer rules overlap less, which lets pairs be
/// rewritten.
pub fn usable_rules(prover: &mut Prover, problem: &DpProblem) -> Search<Step> {
    problem.require_not_relative()?;
    let (terms, budget, icap) = (&*prover.terms, prover.budget, &problem.icap);
    require(icap.innermost.is_some(), "rewriting is not innermost")?;
    let rules = icap.select(&icap.usable_for(terms, &problem.pairs, budget)?);
    require(rules.len() < icap.rules.len(), "all rules are usable")?;
    let mut rest = problem.with_pairs(problem.pairs.clone());
    rest.icap = Arc::new(Icap::new(terms, rules.clone(), icap.innermost.clone(), budget)?);
    Ok(Step::processors(rest, vec![Processor::UsableRules(UsableRules { rules })]))
}

/// The term in which every rewrite sequence ends, so that a checker may follow any strategy.
fn normal_form(rules: &Indexed, term: &[Cell]) -> Option<Vec<Cell>> {
    let (mut pending, mut found) = (vec![term.to_vec()], None);
    for _ in 0..MAX_REDUCTS {
        let Some(term) = pending.pop() else { return found };
        if term.len() > MAX_CELLS {
            return None;
        }
        let before = pending.len();
        pending.extend(rules.steps(&term).map(|(.., reduct)| reduct));
        if pending.len() == before && *found.get_or_insert_with(|| term.clone()) != term {
            return None;
        }
    }
    None
}
