//! Narrowing and rewriting of a pair. Without a strategy, a step by a new pair is one by the old pair
//! and one by a rule. In an innermost sequence, the arguments of the redex would be normalised first.
//! That gives the same result if their usable rules have unique normal forms and keep the redex, and
//! if none of their normal forms is blocked by Q (Thiemann, "The DP framework for proving
//! termination of term rewriting", 2007).

use crate::kernel::{Kernel, Substitution};
use crate::refusal::{Checked, Refusal, ensure, reject, supported};
use crate::termination::dp::cap::Ignored;
use crate::termination::dp::rewriting;
use crate::termination::framework::{DpProblem, DpScope, distinct};
use ampo_formats::certificate::dp::transform::{Transform, Transformation};
use ampo_formats::hash::Set;
use ampo_formats::rule::Rule;
use ampo_formats::term::Term;

pub const SCOPE: DpScope = super::ANY_STRATEGY;

pub fn apply(kernel: &mut Kernel, problem: &DpProblem, step: &Transform) -> Checked<DpProblem> {
    let &Transform { pair, ref how, ref results } = step;
    // CeTA then goes on with the same problem.
    supported!(problem.pairs.contains(&pair), "{} is no pair", kernel.show().rule(pair));
    match *how {
        Transformation::Narrowing(ref position) => {
            for &new in results {
                let Err(refusal) = narrowing(kernel, problem, pair, position, new) else {
                    continue;
                };
                // CeTA also allows a step to the right of the position.
                let elsewhere = narrowing(kernel, problem, pair, &[], new).is_ok();
                supported!(!elsewhere, "{} has its step elsewhere", kernel.show().rule(new));
                return Err(refusal);
            }
        }
        Transformation::Rewriting { ref position, rule, reduct, ref usable } => {
            let usable = usable.as_deref();
            let (redex, new) = rewriting::step(kernel, problem, pair, position, rule, usable)?;
            rewriting::require_result(kernel, new, reduct, results)?;
            may_come_first(kernel, problem, pair.lhs, redex, rule, usable)?;
        }
        Transformation::Instantiation | Transformation::ForwardInstantiation { .. } => {
            return Err(Refusal::unsupported("this rule is not supported in a proof of NO"));
        }
    }
    let others = Vec::from_iter(problem.pairs.iter().copied().filter(|&other| other != pair));
    Ok(problem.with_pairs(distinct(&[&others[..], results].concat())))
}

/// An instance of `pair` becomes `new` by some step at or below the `position`.
fn narrowing(
    kernel: &mut Kernel,
    problem: &DpProblem,
    pair: Rule,
    position: &[usize],
    new: Rule,
) -> Checked {
    let (mut matcher, mut refusal) = (Substitution::default(), None);
    kernel.may_walk(new.rhs)?;
    let mut pending = Vec::new();
    if kernel.matches(&[(pair.lhs, new.lhs)], &mut matcher)? {
        pending.push((kernel.substitute(pair.rhs, &matcher)?, new.rhs, 0));
    }
    while let Some((from, to, depth)) = pending.pop() {
        kernel.tick()?;
        for number in problem.rules.candidates(kernel, from)? {
            let rule = problem.rules.list[number];
            if depth < position.len() || !kernel.is_instance(Rule::new(from, to), rule)? {
                continue;
            } else if problem.strategy.q().is_none() {
                return Ok(());
            }
            match may_come_first(kernel, problem, new.lhs, from, rule, None) {
                Err(why) if why.is_rejection() => refusal = Some(why),
                checked => return checked,
            }
        }
        let [left, right] = [from, to].map(|term| kernel.terms.arguments(term));
        if kernel.terms.root(from) == kernel.terms.root(to) {
            let changed = left.iter().zip(right).filter(|(s, t)| s != t).count();
            for (index, (&s, &t)) in left.iter().zip(right).enumerate() {
                let on_the_way = position.get(depth).is_none_or(|&next| next == index);
                if on_the_way && changed == usize::from(s != t) {
                    pending.push((s, t, depth + 1));
                }
            }
        }
    }
    refusal.map_or(Ok(()), Err)?;
    reject!(NotAnInstance, "{} is no narrowing of the pair", kernel.show().rule(new));
}

/// Whether `rule` may be applied to a `redex` in a pair with this `lhs`, ahead of its arguments.
fn may_come_first(
    kernel: &mut Kernel,
    problem: &DpProblem,
    lhs: Term,
    redex: Term,
    rule: Rule,
    listed: Option<&[Rule]>,
) -> Checked {
    problem.require_innermost()?;
    let [normal, arguments] = [lhs, redex].map(|term| kernel.terms.arguments(term).to_vec());
    let usable = match listed {
        Some(listed) => listed.to_vec(),
        None => usable_rules(kernel, problem, &[lhs], &arguments)?,
    };
    let present: Set<&Rule> = usable.iter().collect();
    for rule in usable_rules(kernel, problem, &normal, &arguments)? {
        let listed = present.contains(&rule);
        ensure!(listed, UsableRuleMissing, "the usable rules lack {}", kernel.show().rule(rule));
    }
    problem.require_usable(kernel, &[], &usable, &Ignored::default())?;
    rewriting::require_one_normal_form(kernel, usable, rule)?;
    never_blocked(kernel, problem, &normal, redex)?;
    for rule in usable_rules(kernel, problem, &normal, &[redex])? {
        let normal = kernel.terms.arguments(rule.lhs).to_vec();
        never_blocked(kernel, problem, &normal, rule.rhs)?;
    }
    Ok(())
}

/// Those of `terms`, in instances that make the `normal` terms normal forms.
fn usable_rules(
    kernel: &mut Kernel,
    problem: &DpProblem,
    normal: &[Term],
    terms: &[Term],
) -> Checked<Vec<Rule>> {
    let mut pending = Vec::from_iter(terms.iter().map(|&term| (normal.to_vec(), term)));
    let (mut usable, mut seen) = (Vec::new(), Set::default());
    while let Some((normal, term)) = pending.pop() {
        for number in problem.uses(kernel, &normal, term, &Ignored::default())? {
            if seen.insert(number) {
                let rule = problem.rules.list[number];
                usable.push(rule);
                pending.push((kernel.terms.arguments(rule.lhs).to_vec(), rule.rhs));
            }
        }
    }
    Ok(usable)
}

/// No subterm can become an instance of a term of Q to which no rule applies.
fn never_blocked(kernel: &mut Kernel, problem: &DpProblem, normal: &[Term], term: Term) -> Checked {
    let Some(q) = problem.strategy.q() else { return Ok(()) };
    // Under a new symbol, which no rule has, only the arguments of a term are capped.
    let name = kernel.terms.fresh_name("tuple");
    for subterm in kernel.terms.subterms([term]) {
        let Some(root) = kernel.terms.root(subterm) else { continue };
        let arguments = kernel.terms.arguments(subterm).to_vec();
        let tuple = kernel.terms.symbol(name, arguments.len());
        let tuple = kernel.terms.apply(tuple, &arguments);
        let tuple = problem.cap(kernel, normal, tuple)?;
        let arguments = kernel.terms.arguments(tuple).to_vec();
        let cap = kernel.terms.apply(root, &arguments);
        for number in q.candidates(kernel, cap)? {
            let Some(unifier) = kernel.unify(cap, q.renamed[number].lhs)? else { continue };
            let instance = kernel.substitute(cap, &unifier)?;
            ensure!(
                !(problem.normal(kernel, normal, &unifier)?
                    && problem.rules.is_normal(kernel, instance)?),
                WrongStrategy,
                "{} might become an instance of {} to which no rule applies",
                kernel.show().term(subterm),
                kernel.show().term(q.list[number].lhs)
            );
        }
    }
    Ok(())
}
