//! The value that only a successful check produces.

use ampo_formats::Answer;
use ampo_formats::certificate::{Certificate, Proof};
use ampo_formats::notation::{Notation, Printer};
use std::fmt;

/// A claim that the checker has verified. It prints as the claim, the problem and its digest.
#[derive(Clone, Debug)]
pub struct Certified {
    certificate: Certificate,
    digest: String,
}

impl Certified {
    pub(crate) fn new(certificate: Certificate, digest: String) -> Certified {
        Certified { certificate, digest }
    }

    /// The answer that the proof shows.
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
        let Certificate { terms, input, proof, .. } = &self.certificate;
        let printer = Printer::new(terms, &Notation::suited_to(terms, input));
        let claim = match proof {
            Proof::Termination(_) => "the rules terminate",
            Proof::Nontermination(_) => "the rules do not terminate",
            Proof::Completion(_) => "the equations have a convergent system",
            Proof::NormalForm(_) => "the term has a normal form",
        };
        writeln!(f, "Claim: {}, {claim}.\nProblem:", self.answer())?;
        for &rule in input {
            writeln!(f, "  {}", printer.rule(rule))?;
        }
        write!(f, "SHA-256: {}", self.digest)
    }
}
