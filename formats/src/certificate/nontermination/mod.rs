//! Proofs of non-termination: transformations of the rules, and an infinite rewrite sequence.

pub mod derivation_pattern;
pub mod dp;
mod looping;
pub mod pattern_rule;
pub mod regular;
pub mod relative;
pub mod rule_removal;
pub mod strategy;

pub use looping::{Frame, Loop, RewriteStep};

use super::proof_rule::{Steps, proof_rules};
use super::termination::constants::ConstantsToUnary;
use super::termination::reversal::Reversal;
use super::termination::uncurry::Uncurry;

pub type NonterminationProof = Steps<Step, End>;

proof_rules! {
    /// Hands on rules whose non-termination is enough.
    pub enum Step {
        RuleRemoval(rule_removal::RuleRemoval),
        Reversal(Reversal),
        RelativeReversal(relative::RelativeReversal),
        Uncurry(Uncurry),
        ConstantsToUnary(ConstantsToUnary),
        Increase(strategy::Increase),
    }
}

proof_rules! {
    pub enum End {
        /// Some rule has a variable as its left side, or a variable only on its right.
        VariableCondition = "variableConditionViolated",
        Loop(Loop),
        NonLoop(pattern_rule::NonLoop),
        DerivationPatterns(derivation_pattern::DerivationPatterns),
        RegularLanguage(regular::RegularLanguage),
        DependencyPairs(dp::DependencyPairs),
    }
}

#[cfg(feature = "write")]
impl super::Writer<'_> {
    pub fn nontermination_proof(&mut self, proof: &NonterminationProof, weak: bool) {
        self.proof(if weak { relative::RELATIVE } else { "trsNonterminationProof" }, proof);
    }
}
