//! Unifiers, one a line, and why there is no other.

use super::outline::Outline;
use ampo_formats::certificate::unification::UnificationProof;
use ampo_formats::notation::{Notation, Printer};
use ampo_formats::term::Terms;

pub fn proof(out: &mut Outline, terms: &Terms, notation: &Notation, proof: &UnificationProof) {
    let printer = Printer::new(terms, notation);
    proof.listing(&printer).into_iter().for_each(|unifier| out.line(unifier));
    let Some(closure) = &proof.closure else { return };
    out.line(match proof.unifiers.len() {
        0 => "There is no unifier, and this was checked.",
        _ => "The set is complete, and this was checked.",
    });
    match &closure.completion.rules[..] {
        [] => out.line("The equations relate no different terms."),
        rules => out.list(
            "Narrowing closes with these convergent rules for the equations:",
            rules.iter().map(|&rule| printer.rule(rule)),
        ),
    }
}
