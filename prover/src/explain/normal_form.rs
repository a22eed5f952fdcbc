//! The ends of a rewrite sequence.

use super::TERM_LIMIT;
use super::outline::Outline;
use ampo_formats::certificate::normal_form::NormalFormProof;
use ampo_formats::notation::{Notation, Printer};
use ampo_formats::term::Terms;

pub fn proof(out: &mut Outline, terms: &Terms, notation: &Notation, proof: &NormalFormProof) {
    let printer = Printer::new(terms, notation).abbreviating(TERM_LIMIT);
    out.list("The term", [printer.term(proof.start)]);
    let title = match proof.steps.len() {
        0 => return out.line("is a normal form."),
        1 => "rewrites in 1 step to the normal form".into(),
        steps => format!("rewrites in {steps} steps to the normal form"),
    };
    out.list(title, [printer.term(proof.result)]);
}
