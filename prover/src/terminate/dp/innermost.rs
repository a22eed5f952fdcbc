//! Innermost chains are enough if the rules are locally confluent and do not overlap the pairs.

use super::Problem;
use super::estimate::{Estimate, Indexed};
use crate::budget::{Budget, Search};
use crate::equational::flat::{Cell, Equation};
use crate::equational::unify::Unifier;
use ampo_formats::term::Terms;
use std::sync::Arc;

/// How many terms are looked at below one side of a critical pair.
const MAX_REDUCTS: usize = 100;

pub fn switch(terms: &Terms, problem: &Problem, budget: &Budget) -> Search<Option<Problem>> {
    let Estimate { rules, forward, innermost, .. } = &*problem.estimate;
    let pairs: Vec<Equation> =
        problem.pairs.iter().map(|&pair| Equation::of(terms, pair)).collect();
    let joins = |s: &[Cell], t: &[Cell]| {
        s == t || normal_form(forward, s).is_some_and(|s| Some(s) == normal_form(forward, t))
    };
    if innermost.is_some()
        || !all_critical_pairs(&pairs, forward, |_, _| false, budget)?
        || !all_critical_pairs(&forward.equations, forward, joins, budget)?
    {
        return Ok(None);
    }
    let normal = Arc::new(Indexed::new(forward.equations.clone()));
    let estimate = Arc::new(Estimate::new(terms, rules.clone(), Some(normal), budget)?);
    Ok(Some(Problem { pairs: problem.pairs.clone(), estimate }))
}

/// Whether the overlaps of `inner` rules into the left sides of `outer` ones all pass the `test`.
pub fn all_critical_pairs(
    outer: &[Equation],
    inner: &Indexed,
    test: impl Fn(&[Cell], &[Cell]) -> bool,
    budget: &Budget,
) -> Search<bool> {
    let mut unifier = Unifier::default();
    for first in outer {
        for (at, &root) in first.lhs().iter().enumerate().filter(|(_, cell)| !cell.is_variable()) {
            for (_, second) in inner.candidates(root) {
                budget.tick()?;
                let (sides, mut s, mut t) =
                    ([first.cells(), second.cells()], Vec::new(), Vec::new());
                let hole = Some((at, (1, second.lhs().len())));
                if unifier.unify(sides, (0, at), (1, 0))
                    && !(unifier.instantiate(sides, (0, first.lhs().len()), &mut s)
                        && unifier.instantiate_with(sides, (0, 0), hole, &mut t)
                        && test(&s, &t))
                {
                    return Ok(false);
                }
            }
        }
    }
    Ok(true)
}

/// The term in which every rewrite sequence ends, so that a checker may follow any strategy.
fn normal_form(rules: &Indexed, term: &[Cell]) -> Option<Vec<Cell>> {
    let (mut pending, mut found) = (vec![term.to_vec()], None);
    for _ in 0..MAX_REDUCTS {
        let Some(term) = pending.pop() else { return found };
        if term.len() > MAX_REDUCTS {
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
