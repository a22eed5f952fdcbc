//! The value that only a successful check produces.

use crate::Claim;
use ampo_formats::Answer;
use ampo_formats::certificate::{Certificate, Proof};
use ampo_formats::notation::Notation;
use std::fmt;

/// A claim that the checker has verified. It prints as the claim, the problem and its digest.
#[derive(Clone, Debug)]
pub struct Certified {
    certificate: Certificate,
    digest: String,
}

/// The question that an answer is to, by the command of `ampo` that asks it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Task {
    /// Whether the rules terminate.
    Terminate,
    /// A convergent system for the equations.
    Complete,
    /// Whether the goal follows from the equations.
    Prove,
    /// Unifiers of the goal's sides.
    Unify,
    /// Whether the goal holds for all constructor instances.
    Induct,
    /// A word problem. In plain CPF it is one of `Complete` and `Prove`.
    Word,
    /// The normal form of a term.
    Normalize,
}

impl Certified {
    pub(crate) fn new(certificate: Certificate, digest: String) -> Certified {
        Certified { certificate, digest }
    }

    /// What the answer is to. One problem can have certificates of several tasks.
    pub fn task(&self) -> Task {
        match self.certificate.proof {
            Proof::Termination(_) | Proof::Nontermination(_) => Task::Terminate,
            Proof::Completion(_) => Task::Complete,
            Proof::Equational(_)
            | Proof::EquationalTree(..)
            | Proof::EquationalJoin(..)
            | Proof::EquationalDisproof(_) => Task::Prove,
            Proof::Unification(_) => Task::Unify,
            Proof::Induction(_) => Task::Induct,
            Proof::Words(_) => Task::Word,
            Proof::NormalForm(_) => Task::Normalize,
        }
    }

    /// The answer that the proof shows, to its [`task`](Certified::task).
    pub fn answer(&self) -> Answer {
        self.certificate.proof.answer()
    }

    /// The SHA-256 digest of the problem in its canonical form, in hexadecimal.
    pub fn digest(&self) -> &str {
        &self.digest
    }

    #[doc(hidden)]
    pub fn certificate(&self) -> &Certificate {
        &self.certificate
    }
}

impl fmt::Display for Certified {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let certificate = &self.certificate;
        let notation = &Notation::suited_to(&certificate.terms, &certificate.input);
        let claim = Claim { certificate, notation, limit: usize::MAX };
        write!(f, "{claim}SHA-256: {}", self.digest)
    }
}
