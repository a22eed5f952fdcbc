//! Currying: `f(s, t)` becomes `f s t`.
//!
//! The map commutes with substitution and keeps every argument, so each rewrite step becomes a
//! step of the curried rules. That holds even where two symbols get the same constant, so there is
//! no side condition.

use super::framework::{Trs, TrsScope};
use super::images;
use crate::kernel::Kernel;
use crate::refusal::Checked;
use ampo_formats::certificate::termination::curry::Curry;
use ampo_formats::term::{Term, Terms};

/// The strategy is dropped.
pub const SCOPE: TrsScope = TrsScope { weak_rules: false, ..TrsScope::ANY };

pub fn apply(kernel: &mut Kernel, trs: &Trs, step: &Curry) -> Checked<Trs> {
    let application = kernel.terms.symbol(step.application, 2);
    let curry = |terms: &mut Terms, term: Term, arguments: &[Term]| match terms.root(term) {
        Some(symbol) if symbol != application => {
            let constant = terms.symbol(terms.name_of(symbol), 0);
            let head = terms.apply(constant, &[]);
            terms.apply_all(application, head, arguments)
        }
        _ => terms.with_arguments(term, arguments),
    };
    images(kernel, &trs.strict, |kernel, side| kernel.transform(side, curry)).map(Trs::plain)
}
