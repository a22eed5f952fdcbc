//! The steps of a termination proof, and proofs of non-termination.

use super::chain::{self, Reason};
use super::outline::Outline;
use super::{TERM_LIMIT, ampo, dp, order};
use crate::terminate::is_executable;
use ampo_formats::certificate::nontermination::{Loop, NonterminationProof, RewriteStep};
use ampo_formats::certificate::termination::{End, Step, TerminationProof};
use ampo_formats::notation::{Notation, Printer};
use ampo_formats::rule::Rule;
use ampo_formats::term::{Term, Terms};
use std::borrow::Cow;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Detail {
    /// Only the orders and their parameters.
    Orders,
    /// Also why each rule decreases.
    Derivations,
}

pub fn proof(
    out: &mut Outline,
    terms: &Terms,
    notation: &Notation,
    rules: &[Rule],
    proof: &TerminationProof,
    detail: Detail,
) {
    let (mut terms, mut rules) = (Cow::Borrowed(terms), rules.to_vec());
    let mut notation = notation.clone();
    for (number, step) in (1..).zip(&proof.steps) {
        if !out.has_room() && !out.awaits("step") {
            return;
        }
        out.gap();
        out.step(format_args!("step {number}"), |out| match step {
            Step::RuleRemoval { order, rules: removal } => {
                let (kept, removed) = removal.divide(&rules);
                order::removal(out, &printer(&terms, &notation), order, &removed, &kept, detail);
                rules = kept;
            }
            Step::Uncurry { how, result } => {
                notation.application = None;
                let printer = printer(&terms, &notation);
                let title = match how.eta_rules.len() {
                    0 => "Uncurrying gives these rules:",
                    _ => "Eta expansion and uncurrying give these rules:",
                };
                match detail {
                    Detail::Orders => out.line("The rules are uncurried."),
                    Detail::Derivations => out.list(title, result.iter().map(|&r| printer.rule(r))),
                }
                rules.clone_from(result);
            }
            // The checker ignores the stated result, so only a refused proof goes on with it.
            Step::Reversal { result } => {
                rules = match out.refused {
                    true => result.clone(),
                    false => rules.iter().map(|r| r.map(|t| reverse(terms.to_mut(), t))).collect(),
                };
                let printer = printer(&terms, &notation);
                let title = "The rules are reversed: f(g(x)) becomes g(f(x)).";
                out.list(title, rules.iter().map(|&rule| printer.rule(rule)));
            }
            Step::Curry { application } => {
                notation.application = Some(terms.spell(*application));
                out.line("The rules are curried: f(x, y) becomes f x y.");
            }
        });
    }
    let name = format_args!("step {}", proof.steps.len() + 1);
    let fails = out.fails_at(name);
    out.item(name, |out| match &proof.end {
        End::NoRules if proof.steps.is_empty() => out.line("There are no rules."),
        End::NoRules if fails => out.line("No rule remains."),
        End::NoRules => {}
        End::DependencyPairs(pairs, proof) => {
            out.gap();
            dp::proof(out, &printer(&terms, &notation), &rules, pairs, proof, detail);
        }
        End::Ampo(proof) => {
            out.gap();
            notation.application = Some(terms.spell(proof.application));
            ampo::proof(out, &printer(&terms, &notation), proof, detail);
        }
    });
}

/// The whole proof, as a part of another.
pub fn section(
    out: &mut Outline,
    terms: &Terms,
    notation: &Notation,
    rules: &[Rule],
    termination: &TerminationProof,
) {
    out.item("termination", |out| {
        out.section("The rules terminate.", |out| {
            proof(out, terms, notation, rules, termination, Detail::Derivations);
        });
    });
}

fn printer<'a>(terms: &'a Terms, notation: &Notation) -> Printer<'a> {
    Printer::new(terms, notation).abbreviating(TERM_LIMIT)
}

/// For a term of unary symbols.
fn reverse(terms: &mut Terms, term: Term) -> Term {
    let upwards = terms.subterms([term]);
    upwards[1..].iter().rfold(upwards[0], |below, &old| terms.with_arguments(old, &[below]))
}

pub fn disproof(
    out: &mut Outline,
    terms: &Terms,
    notation: &Notation,
    rules: &[Rule],
    proof: &NonterminationProof,
) {
    let printer = printer(terms, notation);
    match proof {
        NonterminationProof::VariableCondition => {
            let Some(&rule) = rules.iter().find(|&&rule| !is_executable(terms, rule)) else {
                let claim = "Some rule has a variable as its left side, or only on its right.";
                return out.step("variableConditionViolated", |out| out.line(claim));
            };
            let bound = terms.variables([rule.lhs]).len();
            let why = match terms.variables(rule.sides()).get(bound) {
                Some(&x) if !terms.is_variable(rule.lhs) => format!(
                    "The variable {} is only on the right of this rule, so it can become the left \
                     side again, for ever:",
                    printer.term(x)
                ),
                _ => {
                    "The left side of this rule is a variable, so it rewrites its own result, for \
                      ever:"
                        .into()
                }
            };
            out.list(why, [printer.rule(rule)]);
        }
        NonterminationProof::Loop(proof) => out.step("loop", |out| looping(out, &printer, proof)),
    }
}

fn looping(out: &mut Outline, printer: &Printer, proof: &Loop) {
    out.line("The rules loop:");
    out.indented(|out| {
        let results = proof.steps.iter().map(|step| step.result);
        chain::show(out, printer, "->", (proof.start, ""), results, |index, step| {
            let RewriteStep { position, rule, .. } = &proof.steps[index];
            Reason::at(printer.terms, step, position, printer.rule(*rule))
        });
    });
    let verb = if proof.context.is_empty() { "is" } else { "contains" };
    let again = format!("The last term {verb} the first, so these steps repeat for ever");
    let entry = |&(x, image)| format!("{} := {}", printer.term(x), printer.term(image));
    match proof.substitution.is_empty() {
        true => out.line(again + "."),
        false => out.list(again + ", each time with:", proof.substitution.iter().map(entry)),
    }
}
