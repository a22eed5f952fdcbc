//! Non-termination without a loop, by derivation patterns (Oppelt, "Automatische Erkennung von
//! Ableitungsmustern in nichtterminierenden Wortersetzungssystemen").
//!
//! An overlap closure `l c ->+ c r` can be repeated, which gives the pattern `lⁿ c ->+ c rⁿ`. Rules
//! and other such patterns carry it on, until its end contains its start for a larger `n`.

mod derivation;
mod proof;
mod search;
#[cfg(test)]
mod tests;

use super::words::Strings;
use crate::foundations::budget::{GiveUp, Search};
use crate::tasks::terminate::Prover;
use crate::tasks::terminate::problem::{TerminationProblem, require};
use crate::tasks::terminate::technique::Step;
use ampo_formats::certificate::nontermination::End;
use search::Derivations;

/// The overlap closures of each round at level 0. Each level doubles them.
const CLOSURES: [usize; 3] = [40, 300, 2000];
/// Beyond this level the search would need too much memory.
const LAST_LEVEL: usize = 2;
const PATTERNS_PER_CLOSURE: usize = 30;

pub fn find(prover: &mut Prover, problem: &TerminationProblem) -> Search<Step> {
    prover.require_any_disproof()?;
    require(prover.level <= LAST_LEVEL, "there are too many derivation patterns")?;
    let strings = Strings::new(&prover.terms, problem.standard_rules()?, &[], prover.budget)?;
    for closures in CLOSURES.map(|closures| closures << prover.level) {
        let mut derivations = Derivations::new(&strings.rules, prover.budget);
        if let Some(embedding) = derivations.search(closures, closures * PATTERNS_PER_CLOSURE)? {
            let proof = proof::write(&derivations.all, &embedding, &strings.alphabet);
            return Ok(Step::nonterminating(End::DerivationPatterns(proof)));
        }
    }
    Err(GiveUp::Exhausted("no small derivation pattern embeds itself".into()))
}
