//! Termination proofs: transformations of the rules, and a last step.

pub mod bounds;
pub mod constants;
pub mod curry;
pub mod dependency_pairs;
pub mod epo;
pub mod flat_contexts;
pub mod forward_bounds;
pub mod innermost;
pub mod labelling;
pub(super) mod relative;
pub mod relative_pairs;
pub mod reversal;
pub mod rule_removal;
pub mod split;
pub mod uncurry;

use super::ampo::AmpoProof;
use super::proof_rule::{Steps, proof_rules};

pub type TerminationProof = Steps<Step, End>;

proof_rules! {
    /// Hands on rules whose termination is enough.
    pub enum Step {
        RuleRemoval(rule_removal::RuleRemoval),
        Uncurry(uncurry::Uncurry),
        FlatContexts(flat_contexts::FlatContexts),
        Labelling(labelling::Labelling),
        ConstantsToUnary(constants::ConstantsToUnary),
        Reversal(reversal::Reversal),
        Curry(curry::Curry),
        Split(split::Split),
        /// Removes the weak rules whose sides are the same.
        EqualityRemoval = "equalityRemoval",
        Innermost(innermost::Innermost),
    }
}

proof_rules! {
    pub enum End {
        NoRules = "rIsEmpty",
        Ampo(Box<AmpoProof>),
        Epo(Box<epo::EpoProof>),
        Bounds(Box<bounds::Bounds>),
        ForwardBounds(forward_bounds::ForwardBounds),
        DependencyPairs(dependency_pairs::DependencyPairs),
        RelativePairs(relative_pairs::RelativePairs),
    }
}

#[cfg(feature = "write")]
impl super::Writer<'_> {
    pub fn termination_proof(&mut self, proof: &TerminationProof) {
        self.proof(relative::PLAIN, proof);
    }
}
