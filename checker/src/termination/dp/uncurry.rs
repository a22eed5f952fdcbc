//! Uncurrying of a problem (Sternagel and Thiemann), everywhere or only at the roots of the pairs.
//!
//! Chains must stay minimal, so the new rules may do nothing that the old ones could not: distinct
//! symbols stay distinct, and no rule is added but eta expansions and uncurry rules.

use crate::Fault;
use crate::kernel::Kernel;
use crate::order::table;
use crate::refusal::{Checked, ensure, reject, supported};
use crate::termination::applicative::{eta_reduct, is_expansion, no_head_variables};
use crate::termination::framework::{DpProblem, DpScope, Strategies};
use crate::termination::images;
use crate::termination::uncurry::{Uncurrier, require_listed};
use ampo_formats::certificate::dp::uncurry::Uncurry;
use ampo_formats::certificate::uncurry::Uncurrying;
use ampo_formats::hash::Set;
use ampo_formats::rule::{Rule, sides};
use ampo_formats::term::{Term, Terms};

pub const SCOPE: DpScope = DpScope { strategies: Strategies::Full, ..DpScope::WEAK_RULES };

pub fn apply(kernel: &mut Kernel, problem: &DpProblem, step: &Uncurry) -> Checked<DpProblem> {
    let &Uncurry { top, ref how, .. } = step;
    ensure!(top != Some(0), NotAnApplication, "application has no argument");
    let uncurrier = Uncurrier::new(kernel, how, top.unwrap_or(2))?;
    injective(kernel, problem, &uncurrier, how)?;
    let (pairs, rules) = match top {
        None => everywhere(kernel, problem, &uncurrier, how)?,
        Some(_) => at_the_top(kernel, problem, &uncurrier, how)?,
    };
    require_listed(kernel, "pairs", &pairs, &step.pairs)?;
    require_listed(kernel, "rules", &rules, &step.rules)?;
    // The images of the old pairs come first.
    let images = problem.pairs.iter().zip(&pairs);
    let strict = images.filter(|(old, _)| !problem.weak_pairs.contains(old));
    let strict: Set<&Rule> = strict.map(|(_, new)| new).collect();
    let weak_pairs = pairs.iter().copied().filter(|pair| !strict.contains(pair)).collect();
    Ok(DpProblem {
        weak_pairs,
        minimal: problem.minimal,
        ..DpProblem::new(kernel, &pairs, &rules)?
    })
}

/// Each symbol but application has an entry, and no two stages are the same.
fn injective(kernel: &Kernel, problem: &DpProblem, by: &Uncurrier, how: &Uncurrying) -> Checked {
    let entries = table(kernel, how.symbols.iter().map(|(symbol, _)| (*symbol, ())))?;
    ensure!(!entries.contains_key(&by.application), SymbolClash, "application is uncurried");
    let mut seen = Set::from_iter([by.application]);
    for &stage in by.stages.values().flatten() {
        ensure!(seen.insert(stage), SymbolClash, "{} has two meanings", kernel.show_symbol(stage));
    }
    let all = sides(&problem.pairs).chain(sides(&problem.rules.list)).chain(sides(&how.eta_rules));
    for symbol in kernel.terms.signature(all) {
        ensure!(
            symbol == by.application || by.stages.contains_key(&symbol),
            UndeclaredSymbol,
            "{} has no new name",
            kernel.show_symbol(symbol)
        );
    }
    Ok(())
}

fn everywhere(
    kernel: &mut Kernel,
    problem: &DpProblem,
    by: &Uncurrier,
    how: &Uncurrying,
) -> Checked<(Vec<Rule>, Vec<Rule>)> {
    let rules = by.system(kernel, &problem.rules.list, how)?;
    let saturated = [&problem.rules.list[..], &how.eta_rules].concat();
    let known = saturated.iter().map(|&rule| kernel.variant(rule));
    let known = known.collect::<Checked<Set<Rule>>>()?;
    for &rule in &how.eta_rules {
        let reduct = eta_reduct(&kernel.terms, by.application, rule);
        let reduct = reduct.map(|reduct| kernel.variant(reduct)).transpose()?;
        if !reduct.is_some_and(|reduct| known.contains(&reduct)) {
            let instance = is_expansion(kernel, rule, &saturated)?;
            let rule = kernel.show().rule(rule);
            supported!(!instance, "{rule} is only an instance of an eta expansion");
            reject!(NotMinimal, "{rule} is no eta expansion of a rule");
        }
    }
    by.only_uncurry_rules(kernel, &how.uncurry_rules, Fault::NotMinimal)?;
    no_head_variables(kernel, by.application, &problem.pairs)?;
    Ok((images(kernel, &problem.pairs, |kernel, side| by.term(kernel, side))?, rules))
}

/// The rules are only renamed. Eta expansions and uncurry rules become pairs, and are needed only
/// if the head of a right side can change.
fn at_the_top(
    kernel: &mut Kernel,
    problem: &DpProblem,
    by: &Uncurrier,
    how: &Uncurrying,
) -> Checked<(Vec<Rule>, Vec<Rule>)> {
    problem.require_stable_roots(kernel)?;
    ensure!(!problem.rules.defines(by.application), DefinedRoot, "application is defined");
    let pairs = [&problem.pairs[..], &how.eta_rules].concat();
    for &pair in &pairs {
        let head = applied(&kernel.terms, by, pair.lhs).map_or(pair.lhs, |(head, _)| head);
        ensure!(
            !kernel.terms.is_variable(head) && !kernel.terms.is_variable(pair.rhs),
            HeadVariable,
            "{} applies a variable on its left, or has one as a side",
            kernel.show().rule(pair)
        );
    }
    for pair in &problem.pairs {
        let Some((head, _)) = applied(&kernel.terms, by, pair.rhs) else { continue };
        let cap = problem.cap(kernel, &[], head)?;
        if kernel.terms.is_variable(cap) {
            by.has_uncurry_rules(kernel, &how.uncurry_rules)?;
            by.eta_closed(kernel, &problem.rules.list, &how.eta_rules, |_, lhs| (lhs, 0))?;
            break;
        }
    }
    let rename = |kernel: &mut Kernel, term| {
        kernel.transform(term, |terms, term, arguments| match terms.root(term) {
            Some(root) => terms.apply(by.stage(root, 0).unwrap_or(root), arguments),
            None => term,
        })
    };
    let mut pairs = images(kernel, &pairs, |kernel, side| {
        let renamed = rename(kernel, side)?;
        let terms = &mut kernel.terms;
        let next = applied(terms, by, side).and_then(|(head, _)| by.stage(terms.root(head)?, 1));
        let (Some(next), Some((head, rest))) = (next, applied(terms, by, renamed)) else {
            return Ok(renamed);
        };
        let arguments = [terms.arguments(head), rest].concat();
        Ok(terms.apply(next, &arguments))
    })?;
    pairs.extend(&how.uncurry_rules);
    Ok((pairs, images(kernel, &problem.rules.list, rename)?))
}

/// The head of an application, and its other arguments.
fn applied<'a>(terms: &'a Terms, by: &Uncurrier, term: Term) -> Option<(Term, &'a [Term])> {
    let (&head, rest) = terms.arguments(term).split_first()?;
    (terms.root(term) == Some(by.application)).then_some((head, rest))
}
