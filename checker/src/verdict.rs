//! The value that only a successful check produces.

use crate::Claim;
use ampo_formats::Answer;
use ampo_formats::certificate::Certificate;
use ampo_formats::notation::Notation;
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
        let certificate = &self.certificate;
        let notation = &Notation::suited_to(&certificate.terms, &certificate.input);
        let claim = Claim { certificate, notation, limit: usize::MAX };
        write!(f, "{claim}SHA-256: {}", self.digest)
    }
}
