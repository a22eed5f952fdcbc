//! The shape of a technique: a function from a problem to a step, which holds the subproblems and
//! says how their answers carry back.
//!
//! A technique fails with `Exhausted` if a higher level might do better, and with `Inapplicable` if
//! none would.
//!
//! It also has to fail if it would change nothing, or an `always` row would keep applying it.

use super::Prover;
use super::problem::{DpProblem, Problem, TerminationProblem};
use crate::foundations::budget::Search;
use ampo_formats::certificate::dp::{DpEnd, DpProof, Processor};
use ampo_formats::certificate::nontermination::{self, NonterminationProof};
use ampo_formats::certificate::termination::{self, TerminationProof};

#[derive(Clone, Copy)]
pub enum Technique {
    Termination(fn(&mut Prover, &TerminationProblem) -> Search<Step>),
    Dp(fn(&mut Prover, &DpProblem) -> Search<Step>),
}

impl Technique {
    pub fn fits(self, problem: &Problem) -> bool {
        matches!(self, Technique::Dp(_)) == matches!(problem, Problem::Dp(_))
    }

    pub fn apply(self, prover: &mut Prover, problem: &Problem) -> Search<Step> {
        match (self, problem) {
            (Technique::Termination(apply), Problem::Termination(problem)) => {
                apply(prover, problem)
            }
            (Technique::Dp(apply), Problem::Dp(problem)) => apply(prover, problem),
            _ => unreachable!("a technique gets only problems that it fits"),
        }
    }
}

/// A proof of YES, of the same kind as its problem.
pub enum Yes {
    Termination(TerminationProof),
    Dp(DpProof),
}

impl Yes {
    pub fn termination(self) -> TerminationProof {
        let Yes::Termination(proof) = self else { unreachable!("the problem had pairs") };
        proof
    }

    pub fn dp(self) -> DpProof {
        let Yes::Dp(proof) = self else { unreachable!("the problem had no pairs") };
        proof
    }
}

pub type No = NonterminationProof;

pub enum Verdict {
    Yes(Yes),
    No(No),
}

pub enum Step {
    Settled(Verdict),
    Reduced(Vec<Problem>, Carry),
}

/// How the answers to the subproblems become an answer to the problem.
pub struct Carry {
    /// From the proofs of all subproblems, in their order. A step that has this is *sound*.
    pub yes: Option<Box<dyn FnOnce(Vec<Yes>) -> Yes + Send>>,
    /// From the disproof of any one. A step that has this is *complete*.
    pub no: Option<Box<dyn FnOnce(No) -> No + Send>>,
}

impl Step {
    pub fn terminating(proof: TerminationProof) -> Step {
        Step::Settled(Verdict::Yes(Yes::Termination(proof)))
    }

    pub fn nonterminating(end: nontermination::End) -> Step {
        Step::Settled(Verdict::No(NonterminationProof { steps: Vec::new(), end }))
    }

    /// Shows that there is no infinite chain.
    pub fn finite(end: DpEnd) -> Step {
        Step::Settled(Verdict::Yes(Yes::Dp(DpProof { steps: Vec::new(), end })))
    }

    /// A step to any number of subproblems of any kind, which carries YES.
    pub fn sound(to: Vec<Problem>, yes: impl FnOnce(Vec<Yes>) -> Yes + Send + 'static) -> Step {
        Step::Reduced(to, Carry { yes: Some(Box::new(yes)), no: None })
    }

    /// Changes the rules. It carries each answer for which the certificate has a step.
    pub fn rules(
        rest: TerminationProblem,
        yes: Option<termination::Step>,
        no: Option<nontermination::Step>,
    ) -> Step {
        let yes = yes.map(|step| {
            Box::new(|mut proofs: Vec<Yes>| {
                let mut proof = proofs.remove(0).termination();
                proof.steps.insert(0, step);
                Yes::Termination(proof)
            }) as _
        });
        let no = no.map(|step| {
            Box::new(|mut proof: No| {
                proof.steps.insert(0, step);
                proof
            }) as _
        });
        Step::Reduced(vec![Problem::Termination(rest)], Carry { yes, no })
    }

    /// Applies processors one after the other, and carries YES.
    pub fn processors(rest: DpProblem, processors: Vec<Processor>) -> Step {
        Step::sound(vec![Problem::Dp(rest)], |mut proofs| {
            let mut proof = proofs.remove(0).dp();
            proof.steps.splice(..0, processors);
            Yes::Dp(proof)
        })
    }
}

/// The one technique that changes nothing. It lets a row hand its problem to another schedule.
pub fn unchanged(_: &mut Prover, problem: &TerminationProblem) -> Search<Step> {
    let yes = Box::new(|mut proofs: Vec<Yes>| proofs.remove(0));
    let carry = Carry { yes: Some(yes), no: Some(Box::new(|proof| proof)) };
    Ok(Step::Reduced(vec![Problem::Termination(problem.clone())], carry))
}
