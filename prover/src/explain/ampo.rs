//! AMPO derivations.

use super::derivation::{Line, speller, trees};
use super::order::{Detail, precedence};
use super::outline::Outline;
use ampo_formats::certificate::ampo::{AmpoProof, Inference, Justification, Side};
use ampo_formats::notation::Printer;
use ampo_formats::term::Term;

pub fn proof(out: &mut Outline, printer: &Printer, proof: &AmpoProof, detail: Detail) {
    let name = speller(printer);
    out.line("Every rule decreases in the applicative multiset path order (AMPO).");
    out.indented(|out| {
        let ranks = proof.constants.iter().map(|f| (f.precedence, name(f.name)));
        precedence(out, [(proof.bullet, "•".into())].into_iter().chain(ranks));
        let arities = proof.constants.iter().map(|f| format!("{}/{}", name(f.name), f.arity));
        out.stated("Arities: ", arities.collect::<Vec<_>>().join(", "));
        if detail != Detail::Orders {
            trees(out, &proof.steps, &proof.conclusions, &|step| line(printer, step));
        }
    });
}

fn line(printer: &Printer, Inference { greater, smaller, by }: &Inference) -> Line {
    let (f, g) = (head(printer, *greater), head(printer, *smaller));
    let why = match by {
        Justification::Subterm(cover) if cover.premise.is_none() => "an argument".into(),
        Justification::Subterm(cover) => format!("through argument {}", cover.argument + 1),
        Justification::Precedence(_) => format!("{f} > {g}"),
        Justification::Multiset(_) if f == g => "the arguments decrease".into(),
        Justification::Multiset(_) => format!("{f} ~ {g}, and the arguments decrease"),
        Justification::SplitLeft(_) => "split the left side".into(),
        Justification::SplitRight(_) => "split the right side".into(),
    };
    let sides = [side(printer, *greater), side(printer, *smaller)];
    Line { sides, rule: by.number(), why, premises: by.premises() }
}

fn side(printer: &Printer, side: Side) -> String {
    match printer.terms.arguments(side.term) {
        &[s, t] if side.split => format!("• {} {}", printer.argument(s), printer.argument(t)),
        _ => printer.term(side.term),
    }
}

fn head(printer: &Printer, side: Side) -> String {
    let terms = printer.terms;
    let symbol = terms.root(leftmost(printer, side.term)).filter(|_| !side.split);
    symbol.map_or("•".into(), |symbol| printer.symbol(symbol))
}

/// The head of a curried term.
pub fn leftmost(printer: &Printer, mut term: Term) -> Term {
    while let Some(&first) = printer.terms.arguments(term).first() {
        term = first;
    }
    term
}
