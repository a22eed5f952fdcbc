//! `f_` is the marked `f`. A problem may have more pairs than its rules need, so most cases make up
//! their pairs, with capital letters as roots.

mod bounded_increase;
mod constant_removal;
mod flat_contexts;
mod graph;
mod induction_calculus;
mod innermost;
mod labelling;
mod pairs;
mod reduction_pair;
mod relative_pairs;
mod split;
mod strategy;
mod subterm;
mod transform;
mod uncurry;

use crate::support::{Case, Cpf, Expect, tag, verdict};
use ampo_checker::Fault::PairsRemain;
use ampo_formats::certificate::Dialect;

const DONE: &str = "<dpProof><pIsEmpty/></dpProof>";

fn chains(rules: &str, pairs: &str, proof: &str) -> Case {
    let marked = "<how><markedSymbols>true</markedSymbols></how>";
    Case::termination(rules, &format!("<dpTrans><dps>{{{pairs}}}</dps>{marked}{proof}</dpTrans>"))
}

/// The same proof, for the claim of innermost termination.
fn under_innermost(case: Case) -> Case {
    let input = case.input.replace("</trs>", "</trs><strategy><innermost/></strategy>");
    Case { input, ..case }
}

fn step(name: &str, content: &str, next: &str) -> String {
    tag("dpProof", tag(name, format!("{content}{next}")))
}

fn list(name: &str, rules: &str) -> String {
    tag(name, format!("{{{rules}}}"))
}

fn divided(name: &str, kept: &str, removed: &str) -> String {
    list(name, &format!("{kept} || {removed}"))
}

fn innermost(next: &str) -> String {
    step("switchInnermostProc", "<wcrProof><joinableCriticalPairsAuto/></wcrProof>", next)
}

/// Each component is its pairs and its proof, which may be empty.
fn graph(components: &[(&str, &str)]) -> String {
    let component = |&(pairs, proof): &(&str, &str)| {
        let real = tag("how", tag("realScc", !proof.is_empty()));
        tag("component", list("dps", pairs) + &real + proof)
    };
    step("depGraphProc", &components.iter().map(component).collect::<String>(), "")
}

/// All steps are right, and only the end of the proof fails.
#[track_caller]
fn assert_leaves(case: Case, pair: &str) {
    case.rejected(PairsRemain, &format!("(pIsEmpty): the pair {pair} remains"));
}

/// The proof is accepted in both versions, also once it is written again.
#[track_caller]
fn assert_survives(case: Case) {
    for (cpf, dialect) in [(Cpf::Two, Dialect::Cpf2), (Cpf::Three, Dialect::Cpf3)] {
        let certified = verdict(&case.xml(cpf)).unwrap();
        verdict(&certified.certificate().write(dialect).unwrap()).accepted();
    }
}
