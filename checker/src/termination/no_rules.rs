//! Without strict rules, there is no strict step.

use super::framework::{Trs, TrsScope};
use super::uncurry::absorption;
use crate::kernel::Kernel;
use crate::refusal::{Checked, reject, supported};
use ampo_formats::rule::Rule;

pub const SCOPE: TrsScope = TrsScope::ANY;

pub fn apply(kernel: &Kernel, trs: &Trs) -> Checked {
    // After `uncurry`, CeTA counts these as weak. Rules of their form do terminate.
    let terms = &kernel.terms;
    let uncurries =
        |&rule: &Rule| terms.arguments(rule.lhs).len() == 2 && absorption(terms, rule).is_some();
    let others = trs.strict.iter().find(|rule| !uncurries(rule));
    supported!(others.is_some() || trs.strict.is_empty(), "only uncurry rules remain");
    match others {
        Some(&rule) => reject!(RulesRemain, "the rule {} remains", kernel.show().rule(rule)),
        None => Ok(()),
    }
}
