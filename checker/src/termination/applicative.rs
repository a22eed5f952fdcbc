//! What uncurrying and AMPO ask of rules with an application symbol.

use super::dp::subsumed;
use crate::kernel::Kernel;
use crate::refusal::{Checked, ensure};
use ampo_formats::rule::Rule;
use ampo_formats::term::{Symbol, Terms};

/// No left side has a subterm that applies a variable.
pub fn no_head_variables(kernel: &Kernel, application: Symbol, rules: &[Rule]) -> Checked {
    let terms = &kernel.terms;
    for term in terms.subterms(rules.iter().map(|rule| rule.lhs)) {
        ensure!(
            terms.root(term) != Some(application) || !terms.is_variable(terms.arguments(term)[0]),
            HeadVariable,
            "a left side applies a variable, in {}",
            kernel.show().term(term)
        );
    }
    Ok(())
}

/// The rule `l -> r` whose eta expansion `l x -> r x` this is, with `x` in neither `l` nor `r`.
pub fn eta_reduct(terms: &Terms, application: Symbol, rule: Rule) -> Option<Rule> {
    let (&lhs, added) = terms.arguments(rule.lhs).split_first()?;
    let (&rhs, same) = terms.arguments(rule.rhs).split_first()?;
    let applied = rule.sides().iter().all(|&side| terms.root(side) == Some(application));
    let (old, all) = (terms.variables([lhs, rhs]), [&[lhs, rhs], added].concat());
    let fresh = added == same && terms.variables(all)[old.len()..] == *added;
    (applied && fresh).then_some(Rule::new(lhs, rhs))
}

/// Whether `rule` is an instance of one of the `rules`, applied to one more term. That one is then
/// smaller, so no expansion rests on itself.
pub fn is_expansion(kernel: &mut Kernel, rule: Rule, rules: &[Rule]) -> Checked<bool> {
    let terms = &kernel.terms;
    let (&[lhs, x], &[rhs, y]) = (terms.arguments(rule.lhs), terms.arguments(rule.rhs)) else {
        return Ok(false);
    };
    Ok(x == y
        && terms.root(rule.lhs) == terms.root(rule.rhs)
        && subsumed(kernel, rules, Rule::new(lhs, rhs))?)
}
