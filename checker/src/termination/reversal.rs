//! String reversal: `f(g(x))` becomes `g(f(x))`.
//!
//! Over unary symbols, a rewrite step read backwards is a step of the reversed rule. A rule with
//! two variables keeps them, and so still does not terminate.

use super::framework::{Strategy, Trs, TrsScope};
use super::images;
use crate::kernel::Kernel;
use crate::refusal::{Checked, ensure};
use ampo_formats::certificate::termination::reversal::Reversal;
use ampo_formats::term::Term;

pub const SCOPE: TrsScope = TrsScope::ANY;

/// As in CeTA, the result that the step lists is ignored. A reversed step need not be innermost,
/// so the reversed rules have to terminate under full rewriting.
pub fn apply(kernel: &mut Kernel, trs: &Trs, _: &Reversal) -> Checked<Trs> {
    reversed(kernel, trs)
}

pub fn reversed(kernel: &mut Kernel, trs: &Trs) -> Checked<Trs> {
    let strict = images(kernel, &trs.strict, reverse)?;
    Ok(Trs { strict, weak: images(kernel, &trs.weak, reverse)?, strategy: Strategy::Full })
}

pub fn reverse(kernel: &mut Kernel, mut term: Term) -> Checked<Term> {
    let mut symbols = Vec::new();
    while let Some(symbol) = kernel.terms.root(term) {
        let unary = kernel.terms.arity(symbol) == 1;
        ensure!(unary, NotWords, "{} is not unary", kernel.show_symbol(symbol));
        symbols.push(symbol);
        term = kernel.terms.arguments(term)[0];
    }
    for symbol in symbols {
        kernel.tick()?;
        term = kernel.terms.apply(symbol, &[term]);
    }
    Ok(term)
}
