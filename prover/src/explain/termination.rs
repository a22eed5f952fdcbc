//! The steps of a termination proof, and proofs of non-termination.

use super::outline::Outline;
use super::{TERM_LIMIT, ampo, dp, order};
use crate::terminate::is_executable;
use ampo_formats::certificate::nontermination::{Loop, NonterminationProof};
use ampo_formats::certificate::termination::{End, Step, TerminationProof};
use ampo_formats::notation::{Notation, Printer};
use ampo_formats::rule::Rule;
use ampo_formats::term::Terms;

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
    let printer = |notation: &Notation| Printer::new(terms, notation).abbreviating(TERM_LIMIT);
    let (mut rules, mut notation) = (rules.to_vec(), notation.clone());
    for step in &proof.steps {
        out.gap();
        match step {
            Step::RuleRemoval { order, rules: removal } => {
                let (kept, removed) = removal.divide(&rules);
                order::removal(out, &printer(&notation), order, &removed, &kept, detail);
                rules = kept;
            }
            Step::Uncurry { how, result } => {
                notation.application = None;
                let printer = printer(&notation);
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
            Step::Reversal { result } => {
                out.line("The rules are reversed: f(g(x)) becomes g(f(x)).");
                rules.clone_from(result);
            }
            Step::Curry { application } => {
                notation.application = Some(terms.spell(*application));
                out.line("The rules are curried: f(x, y) becomes f x y.");
            }
        }
    }
    match &proof.end {
        End::NoRules if proof.steps.is_empty() => out.line("There are no rules."),
        End::NoRules => {}
        End::DependencyPairs(pairs, proof) => {
            out.gap();
            dp::proof(out, &printer(&notation), &rules, pairs, proof, detail);
        }
        End::Ampo(proof) => {
            out.gap();
            notation.application = Some(terms.spell(proof.application));
            ampo::proof(out, &printer(&notation), proof, detail);
        }
    }
}

pub fn disproof(
    out: &mut Outline,
    terms: &Terms,
    notation: &Notation,
    rules: &[Rule],
    proof: &NonterminationProof,
) {
    let printer = Printer::new(terms, notation).abbreviating(TERM_LIMIT);
    match proof {
        NonterminationProof::VariableCondition => {
            let Some(&rule) = rules.iter().find(|&&rule| !is_executable(terms, rule)) else {
                return;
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
        NonterminationProof::Loop(proof) => looping(out, &printer, proof),
    }
}

fn looping(out: &mut Outline, printer: &Printer, proof: &Loop) {
    out.line("The rules loop:");
    out.indented(|out| {
        out.line(format!("   {}", printer.term(proof.start)));
        for step in &proof.steps {
            out.noted(format!("-> {}", printer.term(step.result)), printer.rule(step.rule));
        }
    });
    let verb = if proof.context.is_empty() { "is" } else { "contains" };
    let again = format!("The last term {verb} the first, so these steps repeat for ever");
    let entry = |&(x, image)| format!("{} := {}", printer.term(x), printer.term(image));
    match proof.substitution.is_empty() {
        true => out.line(again + "."),
        false => out.list(again + ", each time with:", proof.substitution.iter().map(entry)),
    }
}
