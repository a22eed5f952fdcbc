//! Derivations in the embedding path order.

use super::ampo::leftmost;
use super::derivation::{Line, speller, trees};
use super::order::{Detail, precedence};
use super::outline::Outline;
use ampo_formats::certificate::termination::epo::{EpoProof, EpoRule, Inference};
use ampo_formats::notation::Printer;

pub fn proof(out: &mut Outline, printer: &Printer, proof: &EpoProof, detail: Detail) {
    let name = speller(printer);
    out.line("Every rule decreases in the embedding path order (EPO).");
    out.indented(|out| {
        // No rule of the order asks that two constants rank alike, so ties are broken at will.
        let mut constants = proof.constants.clone();
        constants.sort_by_key(|&(_, rank)| rank);
        precedence(out, (0..).zip(constants.into_iter().map(|(f, _)| name(f))));
        if detail != Detail::Orders {
            out.line("To chop a term is to drop its head: f s t becomes s t.");
            trees(out, &proof.steps, &proof.conclusions, &|step| line(printer, step));
        }
    });
}

fn line(printer: &Printer, step: &Inference) -> Line {
    let sides = [step.greater, step.smaller];
    let [f, g] = sides.map(|side| printer.term(leftmost(printer, side)));
    let why = match step.by {
        EpoRule::Chop => "chop the left side".into(),
        EpoRule::Precedence => format!("{f} > {g}"),
        EpoRule::SameConstant | EpoRule::SameVariable => format!("the arguments of {f} decrease"),
    };
    let sides = sides.map(|side| printer.term(side));
    Line { sides, rule: step.by.number(), why, premises: step.premises.clone() }
}
