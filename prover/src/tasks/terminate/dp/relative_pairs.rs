//! Dependency pairs for relative termination: Iborra, Nishida, Vidal and Yamada, "Reducing Relative
//! Termination to Dependency Pair Problems". Weak rules may also make tail calls, which become weak
//! pairs. `docs/native.md` states the conditions.

use super::pairs::{calls, mark};
use crate::foundations::budget::{Budget, Search};
use crate::foundations::flat::{Equation, variable_bound};
use crate::tasks::terminate::Prover;
use crate::tasks::terminate::icap::Icap;
use crate::tasks::terminate::problem::{DpProblem, Problem, TerminationProblem, require};
use crate::tasks::terminate::technique::{Step, Yes};
use ampo_formats::Dialect;
use ampo_formats::certificate::termination::relative_pairs::RelativePairs;
use ampo_formats::certificate::termination::{End, TerminationProof};
use ampo_formats::hash::Set;
use ampo_formats::question::Strategy;
use ampo_formats::rule::Rule;
use ampo_formats::term::{Symbol, Term, Terms};

pub fn dependency_pairs(prover: &mut Prover, problem: &TerminationProblem) -> Search<Step> {
    require(prover.options.dialect == Dialect::Native, "CPF has no relative dependency pairs")?;
    require(problem.strategy == Strategy::Full, "rewriting is innermost")?;
    let is_proper = prover.meet_variable_condition(&problem.all_rules());
    require(is_proper, "a rule violates the variable condition")?;
    let promoted = promoted(&prover.terms, problem, prover.budget)?;
    require(promoted.len() < problem.weak_rules.len(), "no rule can stay weak")?;
    promoting(prover, problem, promoted)
}

/// The weak rules that have to count as strict. Each may turn the right sides of others into calls.
fn promoted(terms: &Terms, problem: &TerminationProblem, budget: &Budget) -> Search<Vec<Rule>> {
    let (mut defined, mut weak) = (roots(terms, &problem.rules), problem.weak_rules.clone());
    let mut promoted = Vec::new();
    loop {
        budget.spend(weak.iter().map(|rule| terms.size(rule.lhs) + terms.size(rule.rhs)).sum())?;
        let may_stay = |&rule: &Rule| {
            let is_tail_call = is_between_calls(terms, &defined, rule);
            let rest = if is_tail_call { terms.arguments(rule.rhs) } else { &[rule.rhs] };
            let signature = terms.signature(rest.iter().copied());
            !signature.iter().any(|f| defined.contains(f)) && !duplicates(terms, rule)
        };
        let new: Vec<Rule>;
        (weak, new) = weak.into_iter().partition(may_stay);
        if new.is_empty() {
            return Ok(promoted);
        }
        defined.extend(roots(terms, &new));
        promoted.extend(new);
    }
}

/// The step in which these weak rules count as strict.
pub fn promoting(
    prover: &mut Prover,
    problem: &TerminationProblem,
    promoted: Vec<Rule>,
) -> Search<Step> {
    let (budget, terms) = (prover.budget, prover.terms_mut());
    let strict = [&problem.rules[..], &promoted].concat();
    let (defined, calls) = (roots(terms, &strict), calls(terms, &strict));
    let mut seen: Set<Rule> = calls.iter().chain(&promoted).copied().collect();
    let mut tail_calls = problem.weak_rules.clone();
    tail_calls.retain(|&rule| is_between_calls(terms, &defined, rule) && seen.insert(rule));
    let [pairs, weak_pairs] = [calls, tail_calls]
        .map(|calls| Vec::from_iter(calls.iter().map(|call| call.map(|side| mark(terms, side)))));
    let mut rest =
        DpProblem::new(pairs.clone(), Icap::new(terms, problem.all_rules(), None, budget)?);
    (rest.weak_pairs, rest.minimal) = (weak_pairs.clone(), false);
    Ok(Step::sound(vec![Problem::Dp(rest)], |mut proofs| {
        let end = RelativePairs { promoted, pairs, weak_pairs, proof: proofs.remove(0).dp() };
        Yes::Termination(TerminationProof { steps: Vec::new(), end: End::RelativePairs(end) })
    }))
}

fn roots(terms: &Terms, rules: &[Rule]) -> Set<Symbol> {
    rules.iter().filter_map(|rule| terms.root(rule.lhs)).collect()
}

fn is_between_calls(terms: &Terms, defined: &Set<Symbol>, rule: Rule) -> bool {
    let is_call = |side: Term| terms.root(side).is_some_and(|root| defined.contains(&root));
    rule.sides().into_iter().all(is_call)
}

fn duplicates(terms: &Terms, rule: Rule) -> bool {
    let rule = Equation::of(terms, rule);
    let mut surplus = vec![0; variable_bound(rule.cells())];
    for (side, sign) in [(rule.lhs(), -1), (rule.rhs(), 1)] {
        side.iter().filter_map(|cell| cell.as_variable()).for_each(|x| surplus[x] += sign);
    }
    surplus.iter().any(|&more: &isize| more > 0)
}
