//! Proofs of non-termination.

use crate::kernel::Kernel;
use crate::refusal::{Checked, ensure};
use ampo_formats::certificate::nontermination::NonterminationProof;
use ampo_formats::rule::Rule;
use ampo_formats::term::Terms;

pub fn check(kernel: &mut Kernel, rules: &[Rule], proof: &NonterminationProof) -> Checked {
    match proof {
        NonterminationProof::VariableCondition => variable_condition(kernel, rules)
            .map_err(|refusal| refusal.within("variableConditionViolated")),
    }
}

/// A variable on the left matches the rule's own result, and a variable only on the right may
/// become the left side.
fn variable_condition(kernel: &Kernel, rules: &[Rule]) -> Checked {
    ensure!(
        !rules.iter().all(|&rule| is_executable(&kernel.terms, rule)),
        VariableConditionHolds,
        "no left side is a variable, and no variable is only on the right"
    );
    Ok(())
}

pub fn is_executable(terms: &Terms, rule: Rule) -> bool {
    !terms.is_variable(rule.lhs)
        && terms.variables([rule.lhs]).len() == terms.variables(rule.sides()).len()
}

pub fn require_executable(kernel: &Kernel, rule: Rule) -> Checked {
    ensure!(
        is_executable(&kernel.terms, rule),
        NotExecutable,
        "the rule {} has a variable as its left side, or only on its right",
        kernel.show().rule(rule)
    );
    Ok(())
}
