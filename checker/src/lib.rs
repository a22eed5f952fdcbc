//! Checks certificates of term rewriting: CPF 2, CPF 3 and ampo's native dialect.
//!
//! The checker does not search and shares no reasoning with the prover. It reads the bytes of a
//! certificate afresh and recomputes everything that it relies on.
//!
//! ```
//! use ampo_checker::{Options, Task, check};
//! use ampo_formats::{Answer, Problem};
//!
//! let certificate = "<certificationProblem><cpfVersion>3.0</cpfVersion><lookupTables/><proof>
//!     <trsNonterminationProof><variableConditionViolated/></trsNonterminationProof>
//!     </proof></certificationProblem>";
//! let problem = Problem::parse("vars x y\nf(x) -> y")?;
//! let certified = check(certificate.as_bytes(), &Options::default().problem(&problem))?;
//! assert_eq!((certified.task(), certified.answer()), (Task::Terminate, Answer::No));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![warn(missing_docs)]

mod claim;
#[doc(hidden)]
pub mod cli;
mod completion;
mod conversion;
mod equational;
mod goal;
mod induction;
mod kernel;
mod nontermination;
mod normal_form;
mod order;
mod refusal;
mod termination;
mod unification;
mod verdict;
mod word;

#[doc(hidden)]
pub use claim::Claim;
#[doc(hidden)]
pub use refusal::Fault;
pub use refusal::Refusal;
pub use verdict::{Certified, Task};

use ampo_formats::Problem;
use ampo_formats::certificate::{Certificate, Proof};
use ampo_formats::digest::of_rules;
use ampo_formats::notation::Notation;
use kernel::Kernel;
use refusal::{Checked, ensure};
use std::time::Instant;

/// What a check depends on besides the certificate.
#[derive(Clone, Copy, Debug, Default)]
#[must_use]
pub struct Options<'a> {
    name: Option<&'a str>,
    problem: Option<&'a Problem>,
    deadline: Option<Instant>,
}

impl<'a> Options<'a> {
    /// Names the certificate's file in messages.
    pub fn name(self, name: &'a str) -> Self {
        Options { name: Some(name), ..self }
    }

    /// Rejects a certificate that is about any other problem, or does not answer its goal.
    pub fn problem(self, problem: &'a Problem) -> Self {
        Options { problem: Some(problem), ..self }
    }

    /// Gives up at this time, with a refusal that is no rejection.
    pub fn deadline(self, deadline: Instant) -> Self {
        Options { deadline: Some(deadline), ..self }
    }
}

/// Checks the bytes of a certificate in any dialect.
pub fn check(bytes: &[u8], options: &Options) -> Result<Certified, Refusal> {
    let name = options.name.unwrap_or("<certificate>");
    let mut certificate = Certificate::read(name, bytes, options.problem)?;
    if let Some(problem) = options.problem {
        same_rules(problem, &certificate).map_err(|refusal| refusal.within("input"))?;
    }
    let answer = certificate.proof.answer();
    if let Some(stated) = certificate.stated.iter().find(|&&stated| stated != answer) {
        let detail = format!("the certificate says {stated}, but its proof is one of {answer}");
        return Err(Refusal::rejected(Fault::WrongAnswer, detail).within("answer"));
    }
    let notation = Notation::suited_to(&certificate.terms, &certificate.input);
    let mut kernel = Kernel::new(certificate.terms, notation, options.deadline);
    if let Some(problem) = options.problem {
        goal::same(&mut kernel, problem, &certificate.input, &mut certificate.proof)
            .map_err(|refusal| refusal.within("input"))?;
    }
    kernel.with_stack(|kernel| match &certificate.proof {
        Proof::Termination(proof) => termination::check(kernel, &certificate.input, proof),
        Proof::Nontermination(proof) => nontermination::check(kernel, &certificate.input, proof),
        Proof::Completion(proof) => completion::check(kernel, &certificate.input, proof).map(drop),
        Proof::Equational(proof) => equational::lemmas(kernel, &certificate.input, proof),
        Proof::EquationalTree(goal, tree) => {
            equational::tree(kernel, &certificate.input, *goal, tree)
        }
        Proof::EquationalJoin(goal, proof) => {
            equational::join(kernel, &certificate.input, *goal, proof)
        }
        Proof::EquationalDisproof(proof) => equational::disproof(kernel, &certificate.input, proof),
        Proof::Unification(proof) => unification::check(kernel, &certificate.input, proof),
        Proof::Induction(proof) => induction::check(kernel, &certificate.input, proof),
        Proof::Words(proof) => word::check(kernel, &certificate.input, proof),
        Proof::NormalForm(proof) => normal_form::check(kernel, &certificate.input, proof),
    })?;
    certificate.terms = kernel.terms;
    let digest = certificate.digest();
    Ok(Certified::new(certificate, digest))
}

fn same_rules(problem: &Problem, certificate: &Certificate) -> Checked {
    let Certificate { terms, input, proof, .. } = certificate;
    if !proof.is_about_equations() {
        problem.require_rules()?;
    }
    let (digest, expected) = (of_rules(terms, input), of_rules(&problem.terms, &problem.rules));
    ensure!(
        digest == expected,
        OtherProblem,
        "the certificate is about another problem: its digest is {digest}, not {expected}"
    );
    match proof {
        Proof::Induction(proof) => induction::same_data(problem, certificate, proof),
        Proof::Words(proof) => word::same_question(problem, proof),
        _ => Ok(()),
    }
}
