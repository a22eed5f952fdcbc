//! Techniques under the checker's eye, and what the tests of this folder share.

use super::dp::{pairs, reduction_pair};
use super::problem::{Problem, TerminationProblem};
use super::search::Row;
use super::technique::Technique::Termination;
use super::technique::{Step, Yes};
use super::{Prover, loops, reversal, rule_removal, schedule};
use crate::engines::order::Family;
use crate::foundations::budget::{Budget, GiveUp, Search};
use crate::foundations::variable_condition::meets_variable_condition;
use crate::tasks::options::Options;
use crate::testing::{budget, check, termination};
use ampo_checker::{Fault, Refusal};
use ampo_formats::Dialect;
use ampo_formats::certificate::dp::{DpEnd, DpProof};
use ampo_formats::certificate::{Proof, Table};
use std::sync::Arc;

pub(super) fn with_prover<T>(
    text: &str,
    budget: &Budget,
    body: impl FnOnce(&mut Prover, TerminationProblem) -> T,
) -> T {
    let problem = ampo_formats::Problem::parse(text).unwrap();
    let (terms, options) = (Arc::new(problem.terms().clone()), &Options::default());
    let (system, notation) = (problem.system(), problem.notation());
    let mut prover = Prover { terms, system, notation, options, budget, level: 0, top_level: 2 };
    body(&mut prover, TerminationProblem::of(problem.system()))
}

/// Whether there are dependency pairs, and the `family` alone removes them. The checker has to
/// agree with every step.
pub fn removes_pairs(text: &str, family: Family, monotone: bool) -> bool {
    let remove = if monotone {
        reduction_pair::remove_pairs_and_rules
    } else {
        reduction_pair::remove_pairs
    };
    let budget = &budget();
    with_prover(text, budget, |prover, given| {
        if !given.rules.iter().all(|&rule| meets_variable_condition(&prover.terms, rule)) {
            return false;
        }
        let (mut next, mut carries) = (pairs::dependency_pairs(prover, &given).ok(), Vec::new());
        let mut left = 0;
        while let Some(Step::Reduced(problems, carry)) = next.take() {
            let [Problem::Dp(open)] = &problems[..] else { panic!("one problem is left") };
            carries.push(carry.yes.unwrap());
            left = open.pairs.len();
            if left > 0 {
                next = budget.within(200_000, || remove(prover, open, family)).unwrap();
            }
        }
        let removed = carries.len() > 1 && left == 0;
        let end = Yes::Dp(DpProof { steps: Vec::new(), end: DpEnd::NoPairs });
        let proof = carries.into_iter().rfold(end, |proof, carry| carry(vec![proof]));
        let proof = Proof::Termination(proof.termination());
        let certificate = termination((*prover.terms).clone(), &given.rules, proof);
        for dialect in [Dialect::Cpf2, Dialect::Cpf3] {
            let refusal = check(&certificate, dialect).err();
            let expected = (left > 0).then_some(Some(Fault::PairsRemain));
            let fault = refusal.as_ref().map(Refusal::fault);
            assert_eq!(fault, expected, "{family:?}: {refusal:?}\n{text}");
        }
        removed
    })
}

/// The answer by these rows with the names of its first steps. The checker has to agree.
pub(super) fn steps(text: &str, rows: &[Row]) -> Search<(&'static str, Vec<&'static str>)> {
    with_prover(text, &budget(), |prover, given| {
        let proof = prover.follow(rows, given.clone())?;
        let found = match &proof {
            Proof::Termination(yes) => ("YES", yes.steps.iter().map(|s| s.name()).collect()),
            Proof::Nontermination(no) => ("NO", no.steps.iter().map(|s| s.name()).collect()),
            _ => panic!("it is about termination"),
        };
        let mut certificate = termination((*prover.terms).clone(), &given.rules, proof);
        certificate.claim.question.system = prover.system.clone();
        for dialect in [Dialect::Native, Dialect::Cpf2, Dialect::Cpf3] {
            check(&certificate, dialect).unwrap();
        }
        Ok(found)
    })
}

/// Whatever these rows settle has been reversed, after the rules that sums remove.
const REVERSING: &[Row] = &[
    Row::always(u64::MAX, Termination(|p, rules| rule_removal::some(p, rules, schedule::SUMS))),
    Row::beside(1, Termination(reversal::reverse)).then(&[
        Row::once(
            10_000,
            Termination(|p, rules| loops::unfold(p, rules, loops::Direction::Forward)),
        ),
        Row::once(
            u64::MAX,
            Termination(|p, rules| p.follow(schedule::TERMS, rules.clone()).map(settled)),
        ),
    ]),
];

fn settled(proof: Proof) -> Step {
    let Proof::Termination(proof) = proof else { panic!("the loop was not found") };
    Step::terminating(proof)
}

#[test]
fn no_is_carried_back_through_reversal_and_rule_removal() {
    let text = "vars x\na(b(x)) -> b(b(a(a(x))))\nc(c(x)) -> c(x)";
    assert_eq!(steps(text, REVERSING), Ok(("NO", vec!["ruleRemoval", "stringReversal"])));
}

#[test]
fn yes_is_carried_back_through_reversal() {
    let (answer, steps) = steps("vars x\na(b(x)) -> b(b(a(x)))", REVERSING).unwrap();
    assert_eq!((answer, steps[0]), ("YES", "stringReversal"));
}

#[test]
fn only_strings_that_change_are_reversed() {
    for (rule, why) in [
        ("a(b(x)) -> a(b(c))", "a symbol is not unary"),
        ("a(a(x)) -> a(b(a(x)))", "the rules read the same backwards"),
    ] {
        let reverse = |prover: &mut Prover, given| reversal::reverse(prover, &given).err();
        let failure = with_prover(&format!("vars x\n{rule}"), &budget(), reverse);
        assert_eq!(failure, Some(GiveUp::Inapplicable(why.into())));
    }
}
