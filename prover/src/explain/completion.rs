//! A completed system, as a problem in the plain syntax with its order in comments.

use super::outline::Outline;
use super::termination::{self, Detail};
use ampo_formats::certificate::completion::CompletionProof;
use ampo_formats::notation::{Notation, Printer, quote};
use ampo_formats::rule::sides;
use ampo_formats::term::Terms;

pub fn proof(out: &mut Outline, terms: &Terms, notation: &Notation, proof: &CompletionProof) {
    let variables = terms.variables(sides(&proof.rules)).into_iter();
    let names: String =
        variables.map(|x| format!(" {}", quote(&terms.spell_variable(x)))).collect();
    out.line(format!("vars{names}"));
    let printer = Printer::new(terms, notation);
    proof.rules.iter().for_each(|&rule| out.line(printer.rule(rule)));
    out.gap();
    out.line("# These rules are convergent, and have the same theory as the equations.");
    let mut order = Outline::default();
    termination::proof(
        &mut order,
        terms,
        notation,
        &proof.rules,
        &proof.termination,
        Detail::Orders,
    );
    for line in order.to_string().lines().filter(|line| !line.is_empty()) {
        out.line(format!("# {line}"));
    }
}
