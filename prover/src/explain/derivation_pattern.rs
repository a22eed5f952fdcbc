//! Non-termination of string rewriting, by derivations between words with a growing power.

use super::outline::Outline;
use super::pattern_rule::linear;
use crate::foundations::TERM_LIMIT;
use ampo_checker::Place;
use ampo_formats::certificate::nontermination::derivation_pattern::{
    Derivation, DerivationPatterns, Inference, Piece, Power,
};
use ampo_formats::hash::Map;
use ampo_formats::notation::Printer;

pub fn proof(out: &mut Outline, printer: &Printer, proof: &DerivationPatterns) {
    let DerivationPatterns { inferences, embedding } = proof;
    let has_powers = !embedding.derivations.is_empty();
    let each = if has_powers { ", for each positive n" } else { "" };
    out.line(format!(
        "Read f(g(x)) as the word f g. These left sides rewrite to their right sides{each}:"
    ));
    let mut numbers: Map<&Derivation, usize> = Map::default();
    let cite = |numbers: &Map<&Derivation, usize>, derivation: &Derivation| {
        numbers.get(derivation).map_or("?".into(), usize::to_string)
    };
    out.indented(|out| {
        for (number, Inference { name, derivations, .. }) in (1..).zip(inferences) {
            let Some((new @ [from, to], premises)) = derivations.split_first() else { continue };
            out.step(Place::Inference(number), |out| {
                let premises = Vec::from_iter(premises.iter().map(|old| cite(&numbers, old)));
                let (from, to) = (word(printer, from), word(printer, to));
                out.noted(format!("{number}. {from} ->+ {to}"), reason(name, &premises));
            });
            numbers.entry(new).or_insert(number);
        }
    });
    let last = match (&embedding.derivations[..], &embedding.words[..]) {
        ([], [l, m, r]) => cite(&numbers, &[m.clone(), [&l[..], m, r].concat()]),
        ([stated], _) => cite(&numbers, stated),
        _ => return,
    };
    let later = if has_powers { " for some n that is no smaller, once n is large" } else { "" };
    out.line(format!(
        "The right side of {last} contains its left side{later}. So rewriting goes on for ever."
    ));
}

fn reason(name: &str, premises: &[String]) -> String {
    match (name, premises) {
        ("OCintoDP1" | "OCintoDP2", [of]) => format!("{of}, n times"),
        ("lift", [of]) => format!("{of} for n + 1"),
        (_, [of]) => format!("{of}, written differently"),
        ("DP_OC_2", [first, last]) => format!("{first}, then {last} in each repetition"),
        ("OC3prime", [last, first]) | (_, [first, last]) => format!("{first}, then {last}"),
        _ => "a rule".into(),
    }
}

fn word(printer: &Printer, pieces: &[Piece]) -> String {
    let shown = pieces.iter().take(TERM_LIMIT).map(|piece| match piece {
        Piece::Letter(symbol) => printer.symbol(*symbol),
        Piece::Power(power) => {
            let Power { base, factor, constant } = &**power;
            match (word(printer, base), factor, constant) {
                (base, 1, 0) => format!("({base})ⁿ"),
                (base, ..) => format!("({base})^({})", linear(*factor, *constant)),
            }
        }
    });
    let shown = Vec::from_iter(shown.chain((pieces.len() > TERM_LIMIT).then(|| "…".into())));
    if shown.is_empty() { "ε".into() } else { shown.join(" ") }
}
