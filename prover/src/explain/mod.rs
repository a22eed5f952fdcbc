//! Certificates in words, for people. Nothing here decides whether a proof is right.

mod ampo;
mod citation;
mod completion;
mod dp;
mod equational;
mod induction;
mod interpretation;
mod knuth_bendix;
mod max_polynomial;
mod normal_form;
mod order;
mod outline;
mod path;
mod termination;
#[cfg(test)]
mod tests;
mod unification;
pub mod word;

use ampo_formats::certificate::{Certificate, Proof};
use ampo_formats::notation::Notation;
use outline::Outline;
use termination::Detail;

/// Terms are cut off after this many bytes, since a shared term can be exponentially long.
pub const TERM_LIMIT: usize = 2000;

pub fn proof(certificate: &Certificate, notation: &Notation) -> Outline {
    let mut out = Outline::default();
    let Certificate { terms, input, proof, .. } = certificate;
    match proof {
        Proof::Termination(proof) => {
            termination::proof(&mut out, terms, notation, input, proof, Detail::Derivations)
        }
        Proof::Nontermination(proof) => {
            termination::disproof(&mut out, terms, notation, input, proof)
        }
        Proof::Completion(proof) => completion::proof(&mut out, terms, notation, proof),
        Proof::Equational(proof) => equational::lemmas(&mut out, terms, notation, input, proof),
        Proof::EquationalTree(..) => out.line("The goal follows by the certificate's proof tree."),
        Proof::EquationalJoin(goal, proof) => {
            let verdict = "one normal form";
            equational::by_normal_forms(&mut out, terms, notation, (*goal, verdict), proof)
        }
        Proof::EquationalDisproof(proof) => {
            let verdict = "distinct normal forms";
            equational::by_normal_forms(
                &mut out,
                terms,
                notation,
                (proof.goal, verdict),
                &proof.completion,
            )
        }
        Proof::Unification(proof) => unification::proof(&mut out, terms, notation, proof),
        Proof::Induction(proof) => induction::proof(&mut out, terms, notation, input, proof),
        Proof::Words(proof) => {
            let input = &proof.alphabet.to_words(terms, input).unwrap_or_default();
            out = word::Words { proof, input, syntax: proof.alphabet.syntax() }.outline();
        }
        Proof::NormalForm(proof) => normal_form::proof(&mut out, terms, notation, proof),
    }
    out
}
