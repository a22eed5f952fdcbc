//! One model of certificates for all dialects.
//!
//! Each file holds a family of proofs beside its XML form. The dialects differ only there.

pub mod ampo;
mod claim;
pub mod completion;
pub mod conversion;
pub mod dp;
mod envelope;
pub mod equational;
pub mod induction;
pub mod interpretation;
pub mod max_polynomial;
pub mod nontermination;
pub mod normal_form;
pub mod order;
pub mod proof_tree;
mod reader;
pub mod termination;
pub mod uncurry;
pub mod unification;
pub mod weighted_path;
pub mod word;
mod writer;

pub use writer::WriteError;

use crate::digest;
use crate::hash::Set;
use crate::rule::{Goal, Rule};
use crate::term::Terms;
use completion::CompletionProof;
use equational::{EquationalDisproof, EquationalProof};
use induction::InductionProof;
use nontermination::NonterminationProof;
use normal_form::NormalFormProof;
use proof_tree::Inference;
use std::fmt;
use std::str::FromStr;
use termination::TerminationProof;
use unification::UnificationProof;
use word::WordProof;

/// The version of the native elements that this release writes, and the newest that it reads.
const NATIVE_VERSION: &str = "1";

/// The kind of XML that a certificate is written in. `FromStr` takes the names of `--dialect`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dialect {
    /// CPF 3, plus ampo's own elements where CPF has no words.
    #[default]
    Native,
    /// Plain CPF 3, for CeTA 3.
    Cpf3,
    /// Plain CPF 2, for CeTA 2.
    Cpf2,
}

impl FromStr for Dialect {
    type Err = String;

    fn from_str(name: &str) -> Result<Dialect, String> {
        let all = [Dialect::Native, Dialect::Cpf3, Dialect::Cpf2];
        let found = all.into_iter().find(|dialect| dialect.to_string() == name);
        found.ok_or_else(|| "the dialects are native, cpf3 and cpf2".into())
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Dialect::Native => "native",
            Dialect::Cpf3 => "cpf3",
            Dialect::Cpf2 => "cpf2",
        })
    }
}

/// What a proof shows. It prints as `YES` or `NO`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    /// The property holds.
    Yes,
    /// It does not.
    No,
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if *self == Answer::Yes { "YES" } else { "NO" })
    }
}

#[derive(Clone, Debug)]
pub struct Certificate {
    pub terms: Terms,
    /// The rules or equations of the problem.
    pub input: Vec<Rule>,
    pub proof: Proof,
    /// The answers that the file states, in front of the XML or inside it.
    pub stated: Vec<Answer>,
}

/// A proof, with what its question has beyond the input.
#[derive(Clone, Debug)]
pub enum Proof {
    Termination(TerminationProof),
    Nontermination(NonterminationProof),
    Completion(CompletionProof),
    Equational(EquationalProof),
    EquationalTree(Goal, Vec<Inference>),
    /// The sides of the goal have one normal form.
    EquationalJoin(Goal, CompletionProof),
    EquationalDisproof(EquationalDisproof),
    NormalForm(NormalFormProof),
    Unification(UnificationProof),
    Induction(InductionProof),
    Words(WordProof),
}

impl Proof {
    /// The equation that the proof is about. The digest covers it, and `--goal` pins it.
    pub fn goal(&self) -> Option<Goal> {
        match self {
            Proof::Unification(proof) => Some(Goal { equation: proof.goal, existential: true }),
            Proof::Induction(proof) => {
                Some(Goal { equation: proof.goal.equation, existential: false })
            }
            _ => self.entailment(),
        }
    }

    /// The goal, if the proof says whether it follows from the input.
    pub fn entailment(&self) -> Option<Goal> {
        match self {
            Proof::Equational(EquationalProof { goal, .. })
            | Proof::EquationalTree(goal, _)
            | Proof::EquationalJoin(goal, _)
            | Proof::EquationalDisproof(EquationalDisproof { goal, .. }) => Some(*goal),
            _ => None,
        }
    }

    /// Whether the input is read as equations, and not as rules.
    pub fn is_about_equations(&self) -> bool {
        matches!(self, Proof::Completion(_) | Proof::Unification(_) | Proof::Words(_))
            || self.entailment().is_some()
    }

    pub fn answer(&self) -> Answer {
        match self {
            Proof::Termination(_) | Proof::Completion(_) | Proof::NormalForm(_) => Answer::Yes,
            Proof::Nontermination(_) => Answer::No,
            Proof::Unification(proof) => proof.answer(),
            Proof::Induction(proof) => proof.answer(),
            Proof::Words(proof) => proof.answer(),
            Proof::Equational(_) | Proof::EquationalTree(..) | Proof::EquationalJoin(..) => {
                Answer::Yes
            }
            Proof::EquationalDisproof(_) => Answer::No,
        }
    }
}

impl Certificate {
    pub fn new(terms: Terms, input: Vec<Rule>, proof: Proof) -> Certificate {
        Certificate { terms, input, proof, stated: Vec::new() }
    }

    /// The digest of the problem, computed from the input and the goal.
    pub fn digest(&self) -> String {
        let Certificate { terms, input, .. } = self;
        match &self.proof {
            Proof::Induction(p) => digest::of_induction(terms, input, &p.sorts, &p.goal),
            Proof::Words(p) => digest::of_words(terms, input, &p.alphabet, &p.question()),
            proof => digest::of_problem(terms, input, proof.goal().as_slice()),
        }
    }
}

/// How a step divides a set of rules. CPF 2 lists what is kept, and CPF 3 what is removed.
#[derive(Clone, Debug)]
pub enum Removal {
    Kept(Vec<Rule>),
    Removed(Vec<Rule>),
    /// From the prover, so that either version can be written.
    Both {
        kept: Vec<Rule>,
        removed: Vec<Rule>,
    },
}

impl Removal {
    /// The rules that are kept and those that are removed. As in CeTA, a listed rule that is not
    /// among `rules`, with these very variable names, counts for nothing.
    pub fn divide(&self, rules: &[Rule]) -> (Vec<Rule>, Vec<Rule>) {
        let (listed, kept) = match self {
            Removal::Kept(listed) | Removal::Both { kept: listed, .. } => (listed, true),
            Removal::Removed(listed) => (listed, false),
        };
        let listed: Set<&Rule> = listed.iter().collect();
        rules.iter().partition(|rule| listed.contains(rule) == kept)
    }
}
