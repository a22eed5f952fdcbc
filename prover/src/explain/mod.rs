//! Certificates in words, for people. Nothing here decides whether a proof is right.

mod ampo;
mod chain;
mod citation;
mod completion;
mod dependency_graph;
mod dp;
mod equational;
mod fault;
mod filter;
mod induction;
mod interpretation;
mod knuth_bendix;
mod lemmas;
mod max_polynomial;
mod nontermination;
mod normal_form;
mod order;
mod outline;
mod page;
mod path;
mod proof_tree;
mod report;
mod termination;
#[cfg(test)]
mod tests;
mod unification;
pub mod word;

pub use outline::Form;
pub use page::{Text, page};
pub use report::Report;

use ampo_formats::certificate::{Certificate, Proof};
use ampo_formats::notation::Notation;
use outline::Outline;
use termination::Detail;

/// Terms are cut off after this many bytes, since a shared term can be exponentially long.
pub const TERM_LIMIT: usize = 2000;

/// What a task prints after its answer.
pub fn proof(certificate: &Certificate, notation: &Notation) -> Outline {
    let mut out = Outline::default();
    write(&mut out, certificate, notation);
    out
}

fn write(out: &mut Outline, certificate: &Certificate, notation: &Notation) {
    let Certificate { terms, input, proof, .. } = certificate;
    match proof {
        Proof::Termination(proof) => {
            termination::proof(out, terms, notation, input, proof, Detail::Derivations)
        }
        Proof::Nontermination(proof) => nontermination::proof(out, terms, notation, input, proof),
        Proof::Completion(proof) if out.is_brief() => {
            completion::brief(out, terms, notation, proof)
        }
        Proof::Completion(proof) => completion::proof(out, terms, notation, input, proof),
        Proof::Equational(proof) => equational::proof(out, terms, notation, input, proof),
        Proof::EquationalTree(_, tree) => proof_tree::proof(out, terms, notation, tree),
        Proof::EquationalJoin(goal, proof) => {
            let goal = (*goal, "one normal form");
            equational::by_normal_forms(out, terms, notation, input, goal, proof)
        }
        Proof::EquationalDisproof(proof) => {
            let goal = (proof.goal, "distinct normal forms");
            equational::by_normal_forms(out, terms, notation, input, goal, &proof.completion)
        }
        Proof::Unification(proof) => unification::proof(out, terms, notation, input, proof),
        Proof::Induction(proof) => induction::proof(out, terms, notation, input, proof),
        Proof::Words(proof) => {
            let input = &proof.alphabet.to_words(terms, input).unwrap_or_default();
            word::Words { proof, input, syntax: proof.alphabet.syntax() }.write(out);
        }
        Proof::NormalForm(proof) => normal_form::proof(out, terms, notation, input, proof),
    }
}
