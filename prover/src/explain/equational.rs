//! Equational proofs as a chain of lemmas, and disproofs by their normal forms.

use super::TERM_LIMIT;
use super::citation::{Citations, matcher};
use super::outline::Outline;
use super::termination::{self, Detail};
use crate::normalize::normal_forms;
use ampo_formats::certificate::completion::CompletionProof;
use ampo_formats::certificate::conversion::{Conversion, Lemma};
use ampo_formats::certificate::equational::EquationalProof;
use ampo_formats::notation::{Notation, Printer};
use ampo_formats::rule::{Goal, Rule};
use ampo_formats::term::Terms;

/// Axioms keep their numbers in the input, and only those that are cited are listed.
pub fn lemmas(
    out: &mut Outline,
    terms: &Terms,
    notation: &Notation,
    axioms: &[Rule],
    EquationalProof { goal, lemmas }: &EquationalProof,
) {
    let printer = Printer::new(terms, notation).abbreviating(TERM_LIMIT);
    let mut citations = Citations::new(terms);
    (1..).zip(axioms).for_each(|(number, &axiom)| citations.add(axiom, format!("axiom {number}")));
    let mut reasons = Vec::new();
    for (number, Lemma { equation, conversion }) in (1..).zip(lemmas) {
        reasons.push(steps(conversion).map(|step| citations.cite(step)).collect::<Vec<_>>());
        citations.add(*equation, format!("lemma {number}"));
    }
    for (index, &axiom) in axioms.iter().enumerate().filter(|(i, _)| citations.used.contains(i)) {
        out.line(format!("Axiom {}: {}", index + 1, printer.equation(axiom)));
    }
    let answers = |lemma: &Lemma| match goal.existential {
        true => matcher(terms, goal.equation, lemma.equation),
        false => (lemma.equation == goal.equation).then(Vec::new),
    };
    let last = lemmas.iter().rposition(|lemma| answers(lemma).is_some());
    for (index, (lemma, reasons)) in lemmas.iter().zip(reasons).enumerate() {
        out.gap();
        let Some(values) = answers(lemma).filter(|_| Some(index) == last) else {
            out.line(format!("Lemma {}: {}", index + 1, printer.equation(lemma.equation)));
            calculation(out, &printer, &lemma.conversion, reasons);
            continue;
        };
        out.line(format!("Goal: {}", printer.goal(*goal)));
        if !values.is_empty() {
            let values: Vec<String> = values.iter().map(|&v| printer.related(v, ":=")).collect();
            out.line(format!("Take {}.", values.join(", ")));
        }
        calculation(out, &printer, &lemma.conversion, reasons);
    }
}

fn steps(Conversion { start, links }: &Conversion) -> impl Iterator<Item = Rule> {
    links.iter().scan(*start, |term, link| {
        Some(Rule::new(std::mem::replace(term, link.result), link.result))
    })
}

fn calculation(out: &mut Outline, printer: &Printer, conversion: &Conversion, why: Vec<String>) {
    out.indented(|out| {
        let trivial = if conversion.links.is_empty() { "both sides are this term" } else { "" };
        out.noted(format!("  {}", printer.term(conversion.start)), trivial);
        for (link, reason) in conversion.links.iter().zip(why) {
            out.noted(format!("= {}", printer.term(link.result)), reason);
        }
    });
}

/// `verdict` says how the normal forms of the goal's sides compare.
pub fn by_normal_forms(
    out: &mut Outline,
    terms: &Terms,
    notation: &Notation,
    (goal, verdict): (Goal, &str),
    proof: &CompletionProof,
) {
    let mut terms = terms.clone();
    let forms = normal_forms(&mut terms, &proof.rules, goal.equation);
    let printer = Printer::new(&terms, notation).abbreviating(TERM_LIMIT);
    out.line(format!("Goal: {}", printer.goal(goal)));
    out.gap();
    let title = "These rules are convergent, and have the same theory as the equations:";
    let none = proof.rules.is_empty().then(|| "(none)".to_owned());
    out.list(title, proof.rules.iter().map(|&rule| printer.rule(rule)).chain(none));
    out.gap();
    let lines = match forms {
        Some(forms) => (goal.equation.sides().into_iter().zip(forms.sides()))
            .map(|(side, form)| printer.related(Rule::new(side, form), "->*"))
            .collect(),
        None => vec!["(too large to show)".into()],
    };
    out.list(format!("The sides of the goal have {verdict}:"), lines);
    out.gap();
    termination::proof(out, &terms, notation, &proof.rules, &proof.termination, Detail::Orders);
}
