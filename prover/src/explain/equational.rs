//! Equational proofs as a chain of lemmas, and disproofs by their normal forms.

use super::TERM_LIMIT;
use super::outline::Outline;
use super::termination::{self, Detail};
use ampo_formats::certificate::completion::CompletionProof;
use ampo_formats::certificate::conversion::{Lemma, Link};
use ampo_formats::certificate::equational::EquationalProof;
use ampo_formats::hash::{Map, Set};
use ampo_formats::notation::{Notation, Printer};
use ampo_formats::rule::{Goal, Rule};
use ampo_formats::term::{Term, Terms};

pub fn lemmas(
    out: &mut Outline,
    terms: &Terms,
    notation: &Notation,
    axioms: &[Rule],
    EquationalProof { goal, lemmas }: &EquationalProof,
) {
    let printer = Printer::new(terms, notation).abbreviating(TERM_LIMIT);
    let links = lemmas.iter().flat_map(|lemma| &lemma.conversion.links);
    let used: Set<Rule> = links.filter_map(|link| Some(link.by.as_ref()?.rule)).collect();
    let mut names: Map<Rule, String> = Map::default();
    for (number, &axiom) in (1..).zip(axioms) {
        if used.contains(&axiom) && !names.contains_key(&axiom) {
            out.line(format!("Axiom {number}: {}", printer.equation(axiom)));
            names.insert(axiom, format!("axiom {number}"));
        }
    }
    for (number, Lemma { equation, conversion }) in (1..).zip(lemmas) {
        out.gap();
        if number < lemmas.len() {
            out.line(format!("Lemma {number}: {}", printer.equation(*equation)));
        } else {
            out.line(format!("Goal: {}", printer.goal(*goal)));
            if goal.has_unknowns(terms) {
                let values = witnesses(terms, goal.equation, *equation).into_iter();
                let values: Vec<String> = values.map(|pair| printer.related(pair, ":=")).collect();
                out.line(format!("Take {}.", values.join(", ")));
            }
        }
        out.indented(|out| {
            let trivial = if conversion.links.is_empty() { "both sides are this term" } else { "" };
            out.noted(format!("  {}", printer.term(conversion.start)), trivial);
            for Link { by, result } in &conversion.links {
                let cited = by.as_ref().and_then(|by| {
                    let direction = if by.forward { "" } else { ", right to left" };
                    Some(format!("{}{direction}", names.get(&by.rule)?))
                });
                out.noted(format!("= {}", printer.term(*result)), cited.unwrap_or_default());
            }
        });
        names.entry(*equation).or_insert_with(|| format!("lemma {number}"));
    }
}

/// Each variable of `general`, with what stands in its place in `instance`.
fn witnesses(terms: &Terms, general: Rule, instance: Rule) -> Vec<Rule> {
    let mut pending: Vec<(Term, Term)> =
        vec![(general.rhs, instance.rhs), (general.lhs, instance.lhs)];
    let (mut seen, mut found) = (Set::default(), Vec::new());
    while let Some((pattern, term)) = pending.pop() {
        if !seen.insert(pattern) {
            continue;
        } else if terms.is_variable(pattern) {
            found.push(Rule::new(pattern, term));
        }
        let below = terms.arguments(pattern).iter().zip(terms.arguments(term));
        pending.extend(below.rev().map(|(&pattern, &term)| (pattern, term)));
    }
    found
}

/// `verdict` says what the normal forms of the goal's sides are.
pub fn by_normal_forms(
    out: &mut Outline,
    terms: &Terms,
    notation: &Notation,
    (goal, verdict): (Goal, String),
    proof: &CompletionProof,
) {
    let printer = Printer::new(terms, notation).abbreviating(TERM_LIMIT);
    out.line(format!("Goal: {}", printer.goal(goal)));
    out.gap();
    let title = "These rules are convergent, and have the same theory as the equations:";
    out.list(title, proof.rules.iter().map(|&rule| printer.rule(rule)));
    out.gap();
    out.line(verdict);
    out.gap();
    termination::proof(out, terms, notation, &proof.rules, &proof.termination, Detail::Orders);
}
