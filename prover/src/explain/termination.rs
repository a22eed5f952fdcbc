//! The steps of a termination proof.

use super::account::{Account, Worded, division, findings_below, handed_on};
use super::listing::Need;
use super::order::Detail;
use super::outline::Outline;
use super::{ampo, epo, order};
use ampo_checker::Place;
use ampo_checker::findings::Finding;
use ampo_formats::certificate::termination::dependency_pairs::DependencyPairs;
use ampo_formats::certificate::termination::relative_pairs::RelativePairs;
use ampo_formats::certificate::termination::reversal::Reversal;
use ampo_formats::certificate::termination::rule_removal::RuleRemoval;
use ampo_formats::certificate::termination::split::Split;
use ampo_formats::certificate::termination::uncurry::Uncurry;
use ampo_formats::certificate::termination::{End, Step, TerminationProof};
use ampo_formats::certificate::{Subproof, Table};
use ampo_formats::notation::Notation;
use ampo_formats::term::Terms;

pub fn proof(
    out: &mut Outline,
    terms: &Terms,
    notation: &Notation,
    proof: &TerminationProof,
    detail: Detail,
) {
    let findings = out.findings.clone();
    if proof.steps.is_empty() && matches!(proof.end, End::NoRules) {
        let has_weak = |found: &Finding| found.given.rules.len() > found.given.strict_rules.len();
        let relative = findings.termination.first().is_some_and(has_weak);
        let text = if relative { "There are no strict rules." } else { "There are no rules." };
        return out.item(Place::Step(1), |out| out.line(text));
    }
    let mut account = Account::new(terms, notation, detail);
    account.subproof(out, Subproof::Termination(proof), &findings.termination);
}

/// The whole proof, as a part of another.
pub fn section(out: &mut Outline, terms: &Terms, notation: &Notation, whole: &TerminationProof) {
    out.item(Place::Termination, |out| {
        out.section("The rules terminate.", |out| {
            proof(out, terms, notation, whole, Detail::Derivations);
        });
    });
}

/// The orders alone, as lines without gaps, for a part of `within`.
pub fn orders(
    within: &Outline,
    terms: &Terms,
    notation: &Notation,
    termination: &TerminationProof,
) -> Vec<String> {
    let mut out = Outline::brief(within.findings.clone());
    proof(&mut out, terms, notation, termination, Detail::Orders);
    out.to_string().lines().filter(|line| !line.is_empty()).map(String::from).collect()
}

impl Worded for Step {
    fn word(&self, account: &mut Account, out: &mut Outline, found: Option<&Finding>) {
        out.gap();
        out.mark_weak(found);
        match self {
            Step::RuleRemoval(RuleRemoval { order, rules }) => {
                let Some(found) = found else {
                    return account.unreached(out, self.name(), Some(order), rules);
                };
                let (kept, removed) = division(found, rules, |problem| &problem.rules);
                order::removal(out, &account.printer, order, &removed, &kept, account.detail);
            }
            Step::Uncurry(Uncurry { how, result }) => {
                account.apply_by(None);
                let title = match how.eta_rules.len() {
                    0 => "Uncurrying gives these rules:",
                    _ => "Eta expansion and uncurrying give these rules:",
                };
                let rules = handed_on(found, result, |problem| &problem.rules);
                match account.detail {
                    Detail::Orders => out.line("The rules are uncurried."),
                    Detail::Derivations => account.rules(out, title, rules),
                }
            }
            Step::Reversal(step) => reversal(account, out, step, found),
            Step::Innermost(_) => out.line(
                "The rules are locally confluent and overlap only at their roots, so innermost \
                 termination is enough.",
            ),
            Step::Curry(step) => {
                account.apply_by(Some(account.printer.terms.spell(step.application)));
                out.line("The rules are curried: f(x, y) becomes f x y.");
            }
            Step::Split(Split { removed, proof }) => {
                let title = "These rules can go, since they terminate relative to the others:";
                account.rules(out, title, removed);
                out.indented(|out| {
                    account.subproof(out, Subproof::Termination(proof), findings_below(found, 0));
                });
            }
            Step::FlatContexts(step) => account.closure(out, step, found),
            Step::Labelling(step) => account.labelling(out, step, None, found),
            Step::EqualityRemoval => out.line("Weak rules whose sides are the same are removed."),
            #[allow(unreachable_patterns, reason = "a new rule needs no words of its own")]
            _ => account.plainly(out, self, found),
        }
    }
}

impl Worded for End {
    fn word(&self, account: &mut Account, out: &mut Outline, found: Option<&Finding>) {
        out.mark_weak(None);
        match self {
            End::NoRules if out.is_at_fault() => out.line("No rule remains."),
            End::NoRules if !out.refused() && found.is_some_and(|f| !f.given.rules.is_empty()) => {
                out.gap();
                out.line("Only weak rules remain.");
            }
            End::NoRules => {}
            End::DependencyPairs(DependencyPairs { pairs, proof }) => {
                out.gap();
                if pairs.is_empty() && !out.refused() {
                    let has_strategy = found.is_some_and(|found| !found.given.strategy.is_empty());
                    let rule = if has_strategy { "rule that the strategy allows" } else { "rule" };
                    return out.line(format!(
                        "There are no dependency pairs: no {rule} makes a new call."
                    ));
                }
                let title =
                    "The rules terminate if there is no infinite chain of these dependency pairs:";
                account.introduce(out, title, pairs);
                out.gap();
                account.subproof(out, Subproof::Finiteness(proof), findings_below(found, 0));
            }
            End::RelativePairs(RelativePairs { promoted, pairs, weak_pairs, proof }) => {
                out.gap();
                if !promoted.is_empty() {
                    account.rules(out, "These weak rules count as strict:", promoted);
                }
                out.line(
                    "No weak rule duplicates a variable, or calls a strict rule but by a tail call.",
                );
                if pairs.is_empty() && !out.refused() {
                    return out.line("There are no dependency pairs: no strict rule makes a call.");
                }
                let title = "So the rules terminate if no chain, minimal or not, has infinitely \
                             many of these dependency pairs:";
                account.introduce(out, title, pairs);
                if !weak_pairs.is_empty() {
                    account.introduce(out, "These weak pairs may come between them:", weak_pairs);
                }
                out.gap();
                account.subproof(out, Subproof::Finiteness(proof), findings_below(found, 0));
            }
            End::Bounds(proof) => {
                out.gap();
                out.line(format!(
                    "The rules are {}-bounded by {}: a tree automaton accepts all terms of height \
                     0, and with each term its reducts. States: {}, transitions: {}.",
                    if proof.roof { "roof" } else { "match" },
                    proof.bound,
                    proof.states.len(),
                    proof.transitions.len() + proof.epsilon.len()
                ));
            }
            End::ForwardBounds(proof) => {
                let transitions = proof.letters.iter().flat_map(|(_, transitions)| transitions);
                let bound = transitions.clone().map(|transition| transition.height).max();
                out.gap();
                out.line(format!(
                    "The rules are match-bounded by {} on the right sides of their forward \
                     closures: a word automaton accepts these, and with each word its reducts at \
                     a greater height. Transitions: {}.",
                    bound.unwrap_or(0),
                    transitions.count() + proof.epsilon.len()
                ));
            }
            End::Ampo(proof) => {
                out.gap();
                account.apply_by(Some(account.printer.terms.spell(proof.application)));
                ampo::proof(out, &account.printer, proof, account.detail);
            }
            End::Epo(proof) => {
                out.gap();
                account.apply_by(Some(account.printer.terms.spell(proof.application)));
                epo::proof(out, &account.printer, proof, account.detail);
            }
            #[allow(unreachable_patterns, reason = "a new rule needs no words of its own")]
            _ => account.plainly(out, self, found),
        }
    }
}

pub fn reversal(account: &Account, out: &mut Outline, step: &Reversal, found: Option<&Finding>) {
    let rules = handed_on(found, &step.result, |problem| &problem.rules);
    let title = "The rules are reversed: f(g(x)) becomes g(f(x)).";
    out.rules(title, Need::Sample, &account.printer, rules);
}
