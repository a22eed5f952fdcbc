//! Proofs of non-termination: each step turns the rules into others whose non-termination is enough.

mod constants;
mod dependency_pairs;
mod derivation_pattern;
mod dp;
mod looping;
mod pattern_rule;
mod regular;
mod relative_reversal;
mod reversal;
mod rule_removal;
mod strategy;
mod substitution;
mod uncurry;
mod variable_condition;

use crate::Place;
use crate::kernel::Kernel;
use crate::refusal::Checked;
use crate::termination::framework::{self, Strategies, Trs, TrsScope, rule_table};
use ampo_formats::certificate::nontermination::{End, NonterminationProof, Step};

const ANY_STRATEGY: TrsScope = TrsScope { strategies: Strategies::Any, weak_rules: false };

rule_table! {
    Step: Trs => Trs {
        RuleRemoval(step) => rule_removal,
        Reversal(step) => reversal,
        RelativeReversal(step) => relative_reversal,
        Uncurry(step) => uncurry,
        ConstantsToUnary(step) => constants,
        Increase(step) => strategy,
    }
}

rule_table! {
    End: Trs => () {
        VariableCondition => variable_condition,
        Loop(proof) => looping,
        NonLoop(proof) => pattern_rule,
        DerivationPatterns(proof) => derivation_pattern,
        RegularLanguage(proof) => regular,
        DependencyPairs(end) => dependency_pairs,
    }
}

pub fn check(kernel: &mut Kernel, trs: Trs, proof: &NonterminationProof) -> Checked {
    framework::record(kernel, trs, |kernel, trs, given, found| {
        framework::prove(kernel, trs, proof, Place::End, given, found)
    })
}
