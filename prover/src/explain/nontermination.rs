//! Why rules do not terminate.

use super::account::{Account, Worded, division, findings_below};
use super::chain::Reason;
use super::order::Detail;
use super::outline::Outline;
use super::{chain, derivation_pattern, pattern_rule, termination};
use crate::foundations::variable_condition::extra_variable;
use ampo_checker::Place;
use ampo_checker::findings::Finding;
use ampo_formats::certificate::nontermination::dp::{DpEnd, Processor};
use ampo_formats::certificate::nontermination::regular::RegularLanguage;
use ampo_formats::certificate::nontermination::{
    End, Loop, NonterminationProof, RewriteStep, Step,
};
use ampo_formats::certificate::{Subproof, Table};
use ampo_formats::hash::Set;
use ampo_formats::notation::{Notation, Printer};
use ampo_formats::rule::Rule;
use ampo_formats::term::Terms;

pub fn proof(out: &mut Outline, terms: &Terms, notation: &Notation, proof: &NonterminationProof) {
    let findings = out.findings.clone();
    let mut account = Account::new(terms, notation, Detail::Derivations);
    account.proof(out, proof, Place::End, &findings.termination);
}

impl Worded for Step {
    fn word(&self, account: &mut Account, out: &mut Outline, found: Option<&Finding>) {
        out.mark_weak(found);
        match (self, found) {
            (Step::RuleRemoval(step), Some(found)) => {
                let (kept, _) = division(found, &step.rules, |problem| &problem.rules);
                account.rules(out, "It is enough that these rules do not terminate:", &kept);
            }
            (Step::RuleRemoval(step), None) => {
                account.unreached(out, self.name(), None, &step.rules)
            }
            (Step::Reversal(step), _) => termination::reversal(account, out, step, found),
            _ => account.plainly(out, self, found),
        }
        out.gap();
    }
}

impl Worded for End {
    fn word(&self, account: &mut Account, out: &mut Outline, found: Option<&Finding>) {
        out.mark_weak(None);
        match self {
            End::VariableCondition => match found.and_then(|found| found.notes.witness) {
                Some(rule) => variable_condition(out, &account.printer, rule),
                None => {
                    out.line("Some rule has a variable as its left side, or only on its right.")
                }
            },
            End::Loop(proof) => {
                looping(out, &account.printer, "The rules loop:", proof, &proof.relative)
            }
            End::DependencyPairs(end) => {
                let title = "It is enough that these dependency pairs have an infinite chain:";
                account.introduce(out, title, &end.pairs);
                out.gap();
                account.subproof(out, Subproof::Infiniteness(&end.proof), findings_below(found, 0));
            }
            End::NonLoop(proof) => pattern_rule::proof(out, &account.printer, proof, found),
            End::RegularLanguage(proof) => language(out, &account.printer, proof),
            End::DerivationPatterns(proof) => {
                derivation_pattern::proof(out, &account.printer, proof)
            }
        }
    }
}

impl Worded for Processor {
    fn word(&self, account: &mut Account, out: &mut Outline, found: Option<&Finding>) {
        account.plainly(out, self, found);
        out.gap();
    }
}

impl Worded for DpEnd {
    fn word(&self, account: &mut Account, out: &mut Outline, found: Option<&Finding>) {
        match self {
            DpEnd::Loop(proof) => {
                looping(out, &account.printer, "The pairs and rules loop:", proof, &Set::default())
            }
            DpEnd::NonLoop(proof) => pattern_rule::proof(out, &account.printer, proof, found),
        }
    }
}

fn variable_condition(out: &mut Outline, printer: &Printer, rule: Rule) {
    let why = match extra_variable(printer.terms, rule) {
        Some(x) if !printer.terms.is_variable(rule.lhs) => format!(
            "The variable {} is only on the right of this rule, so it can become the left side \
             again, for ever:",
            printer.term(x)
        ),
        _ => "The left side of this rule is a variable, so it rewrites its own result, for ever:"
            .into(),
    };
    out.list(why, [printer.rule(rule)]);
}

fn language(out: &mut Outline, printer: &Printer, proof: &RegularLanguage) {
    let (terms, name) = (printer.terms, |state: &usize| &proof.states[*state][..]);
    let names = |states: &[usize]| Vec::from_iter(states.iter().map(name)).join(", ");
    let transitions = proof.transitions.iter().map(|transition| {
        let (f, target) = (terms.spell(terms.name_of(transition.symbol)), name(&transition.target));
        match &transition.arguments[..] {
            [] => format!("{f} => {target}"),
            below => format!("{f}({}) => {target}", names(below)),
        }
    });
    let epsilon = proof.epsilon.iter().map(|(p, q)| format!("state {} => {}", name(p), name(q)));
    out.line("A tree automaton accepts some term, no normal form, and with each term its reducts.");
    let title =
        format!("Its final states are {{{}}}, and its transitions:", names(&proof.accepting));
    out.list(title, transitions.chain(epsilon));
}

/// `weak` has the indexes of the steps by weak rules.
fn looping(out: &mut Outline, printer: &Printer, title: &str, proof: &Loop, weak: &Set<usize>) {
    let strict = if weak.is_empty() { "->" } else { "-> " };
    let arrow = |index: usize| if weak.contains(&index) { "->=" } else { strict };
    out.line(title);
    out.indented(|out| {
        let results = proof.steps.iter().map(|step| step.result);
        chain::show_mixed(out, printer, arrow, (proof.start, ""), results, |index, step| {
            let RewriteStep { position, rule, .. } = &proof.steps[index];
            Reason::at(
                printer.terms,
                step,
                position,
                printer.related(*rule, arrow(index).trim_end()),
            )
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
