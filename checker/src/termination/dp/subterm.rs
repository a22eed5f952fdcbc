//! The subterm criterion (Hirokawa and Middeldorp): a terminating term has no infinite sequence of
//! rewrite steps and steps to a proper subterm.

use crate::conversion::rewrite_step;
use crate::kernel::{Kernel, Substitution};
use crate::order::table;
use crate::refusal::{Checked, ensure, supported};
use crate::termination::framework::{Chains, DpProblem, DpScope};
use ampo_formats::certificate::conversion::Rewrite;
use ampo_formats::certificate::dp::subterm::{Projected, Subterm};
use ampo_formats::certificate::nontermination::RewriteStep;
use ampo_formats::certificate::order::Filter;
use ampo_formats::hash::{Map, Set};
use ampo_formats::rule::Rule;
use ampo_formats::term::{Term, Terms};

pub const SCOPE: DpScope = DpScope { chains: Chains::MinimalOrInnermost, ..DpScope::ANY };

pub fn apply(kernel: &mut Kernel, problem: &DpProblem, step: &Subterm) -> Checked<DpProblem> {
    let Subterm { projection, sequences, pairs } = step;
    problem.require_stable_roots(kernel)?;
    let filters = table(kernel, projection.iter().map(|(symbol, filter)| (*symbol, filter)))?;
    // As in CeTA, a symbol without an entry is projected to its first argument, and one without
    // the argument that its entry names is not projected.
    let project = |terms: &Terms, term: Term| match terms
        .root(term)
        .and_then(|root| filters.get(&root))
    {
        Some(Filter::Collapse(index)) => terms.arguments(term).get(*index).copied().unwrap_or(term),
        Some(Filter::Keep(_)) => term,
        None => terms.arguments(term).first().copied().unwrap_or(term),
    };
    let (kept, removed) = pairs.divide(&problem.pairs);
    let (rules, mut reducts) = (Set::from_iter(&problem.rules.list), Map::default());
    // As in CeTA, a sequence for a pair that the problem lacks counts for nothing.
    let present = Set::from_iter(&problem.pairs);
    for sequence in sequences.iter().filter(|sequence| present.contains(&sequence.pair)) {
        let start = project(&kernel.terms, sequence.pair.lhs);
        let shown = |term| kernel.show().term(term);
        ensure!(
            sequence.start == start,
            WrongEnds,
            "a sequence does not start at {}",
            shown(start)
        );
        // Only the first step is known to be one that the strategy allows.
        let allowed = problem.strategy.q().is_none() || sequence.steps.len() == 1;
        ensure!(allowed, WrongStrategy, "under a strategy, a sequence has exactly one step");
        let earlier = reducts.insert(sequence.pair, last_term(kernel, &rules, sequence)?);
        supported!(earlier.is_none(), "a pair has two sequences");
    }
    let project = |term| project(&kernel.terms, term);
    for pair in removed {
        let (reduct, part) = (reducts.get(&pair).copied().flatten(), project(pair.rhs));
        ensure!(
            reduct == Some(part)
                || is_proper_subterm(kernel, part, reduct.unwrap_or(project(pair.lhs)))?,
            NotStrictlyDecreasing,
            "{} does not lead to a proper subterm",
            kernel.show().rule(pair)
        );
    }
    for &pair in &kept {
        ensure!(
            project(pair.lhs) == project(pair.rhs),
            NotWeaklyDecreasing,
            "{} stays, but changes its projection",
            kernel.show().rule(pair)
        );
    }
    Ok(problem.with_pairs(kept))
}

/// None if there is no step.
fn last_term(
    kernel: &mut Kernel,
    rules: &Set<&Rule>,
    sequence: &Projected,
) -> Checked<Option<Term>> {
    let mut last = None;
    for &RewriteStep { ref position, rule, result } in &sequence.steps {
        ensure!(rules.contains(&rule), NoSuchRule, "{} is no rule", kernel.show().rule(rule));
        let by = Rewrite { position: position.clone(), rule, forward: true };
        let from = last.replace(result).unwrap_or(sequence.start);
        rewrite_step(kernel, from, result, &by, &mut Substitution::default())?;
    }
    Ok(last)
}

pub fn is_proper_subterm(kernel: &Kernel, part: Term, whole: Term) -> Checked<bool> {
    let subterms = kernel.terms.subterms([whole]);
    kernel.spend(subterms.len()).map(|()| part != whole && subterms.contains(&part))
}
