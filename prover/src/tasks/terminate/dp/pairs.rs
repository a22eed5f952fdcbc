//! Dependency pairs: Arts and Giesl, "Termination of Term Rewriting Using Dependency Pairs".

use crate::foundations::budget::Search;
use crate::tasks::terminate::Prover;
use crate::tasks::terminate::claim::applicable;
use crate::tasks::terminate::icap::Icap;
use crate::tasks::terminate::problem::{DpProblem, Problem, TerminationProblem, require};
use crate::tasks::terminate::technique::{Step, Yes};
use ampo_formats::certificate::termination::dependency_pairs::DependencyPairs;
use ampo_formats::certificate::termination::{End, TerminationProof};
use ampo_formats::hash::Set;
use ampo_formats::rule::Rule;
use ampo_formats::term::{NameKind, Term, Terms};
use std::sync::Arc;

/// The rules terminate if their dependency pairs have no infinite minimal chain.
pub fn dependency_pairs(prover: &mut Prover, problem: &TerminationProblem) -> Search<Step> {
    problem.only_rules()?;
    of_all_rules(prover, problem)
}

/// The same with the weak rules taken as strict.
pub fn of_all_rules(prover: &mut Prover, problem: &TerminationProblem) -> Search<Step> {
    let (rules, budget, q) = (problem.all_rules(), prover.budget, prover.q(problem));
    require(prover.meet_variable_condition(&rules), "a rule violates the variable condition")?;
    let terms = prover.terms_mut();
    let calls = calls(terms, &applicable(terms, &rules, q.as_ref()));
    let pairs: Vec<Rule> = calls.iter().map(|call| call.map(|side| mark(terms, side))).collect();
    let rest = DpProblem::new(pairs.clone(), Icap::new(terms, rules, q.map(Arc::new), budget)?);
    Ok(Step::sound(vec![Problem::Dp(rest)], |mut proofs| {
        let end = End::DependencyPairs(DependencyPairs { pairs, proof: proofs.remove(0).dp() });
        Yes::Termination(TerminationProof { steps: Vec::new(), end })
    }))
}

/// The dependency pairs without their marks: each left side with the subterms of its right side
/// that have a defined root and are not inside the left side.
pub fn calls(terms: &Terms, rules: &[Rule]) -> Vec<Rule> {
    let defined: Set<_> = rules.iter().map(|rule| terms.root(rule.lhs)).collect();
    let (mut calls, mut seen) = (Vec::new(), Set::default());
    for rule in rules {
        let inside: Set<Term> =
            terms.subterms(terms.arguments(rule.lhs).to_vec()).into_iter().collect();
        for term in terms.subterms([rule.rhs]).into_iter().rev() {
            let call = Rule::new(rule.lhs, term);
            if defined.contains(&terms.root(term)) && !inside.contains(&term) && seen.insert(call) {
                calls.push(call);
            }
        }
    }
    calls
}

pub fn mark(terms: &mut Terms, term: Term) -> Term {
    let Some(root) = terms.root(term) else { return term };
    let name = terms.compound_name(NameKind::Sharp(terms.name_of(root)));
    let (marked, arguments) =
        (terms.symbol(name, terms.arity(root)), terms.arguments(term).to_vec());
    terms.apply(marked, &arguments)
}
