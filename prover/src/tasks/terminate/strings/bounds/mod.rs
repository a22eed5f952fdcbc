//! Match bounds (Geser, Hofbauer and Waldmann, "Match-Bounded String Rewriting Systems"): a letter
//! of a reduct is higher than the lowest of its redex, and an automaton shows that the heights are
//! bounded. It is enough, and far more often true, that they are bounded on the right sides of
//! forward closures. Weak rules count as strict.

#[cfg(test)]
mod tests;

use super::words::{Strings, WordRule};
use crate::engines::automata::words::{Automaton, Language, complete};
use crate::foundations::budget::{GiveUp, Search};
use crate::tasks::terminate::problem::{TerminationProblem, require};
use crate::tasks::terminate::technique::Step;
use crate::tasks::terminate::{Prover, reversal};
use ampo_formats::Dialect;
use ampo_formats::certificate::termination::bounds::{self, Bounds};
use ampo_formats::certificate::termination::forward_bounds::{self, ForwardBounds};
use ampo_formats::certificate::termination::reversal::Reversal;
use ampo_formats::certificate::termination::split::Split;
use ampo_formats::certificate::termination::{self, End, TerminationProof};
use ampo_formats::question::Strategy;
use ampo_formats::rule::Rule;

/// The least ticks for one automaton, and those added for each letter in the rules. Small systems
/// succeed at once or not at all.
const EFFORT: u64 = 8_000;
const EFFORT_PER_LETTER: u64 = 150;
const EFFORT_GROWTH: u64 = 8;
/// This limits the memory, and the time of the check.
const MAX_EFFORT: u64 = 3_000_000;
/// The ticks for a bound on all words at level 0. They allow some hundred states, which CeTA checks
/// in seconds.
const PORTABLE: u64 = 4_000;

/// Bounds the heights on forward closures if the dialect can say so, and otherwise on all words.
/// Forward closures get `scale` times the least effort.
pub fn prove(prover: &mut Prover, given: &TerminationProblem, scale: u64) -> Search<Step> {
    let weak_rules = Vec::from_iter(given.weak_rules.iter().copied().filter(|r| r.lhs != r.rhs));
    let is_trimmed = weak_rules.len() < given.weak_rules.len();
    let problem = &TerminationProblem { weak_rules, ..given.clone() };
    let strings = &Strings::of(&prover.terms, problem, prover.budget)?;
    require(strings.strict > 0, "there are no strict rules")?;
    require(strings.rules.iter().all(|rule| !rule.lhs.is_empty()), "a left side is empty")?;
    let letters: usize = strings.rules.iter().map(|rule| rule.lhs.len() + rule.rhs.len()).sum();
    let native = prover.options.dialect == Dialect::Native && problem.strategy == Strategy::Full;
    let least = (EFFORT + EFFORT_PER_LETTER * letters as u64).saturating_mul(scale);
    let growth = EFFORT_GROWTH.saturating_pow(prover.level as u32);
    let effort = growth.saturating_mul(if native { least } else { PORTABLE }).min(MAX_EFFORT);
    let found = if native {
        match on_forward_closures(prover, problem, strings, effort)? {
            // More checkers can read a bound on all words.
            Some(proof) => on_all_words(prover, strings, PORTABLE)?.or(Some(proof)),
            None => None,
        }
    } else {
        on_all_words(prover, strings, effort)?
    };
    let Some(mut proof) = found else {
        require(effort < MAX_EFFORT, "no automaton of a reasonable size bounds the heights")?;
        return Err(GiveUp::Exhausted("no small automaton bounds the heights".into()));
    };
    proof.steps.splice(..0, is_trimmed.then_some(termination::Step::EqualityRemoval));
    Ok(Step::terminating(proof))
}

fn closed(
    prover: &Prover,
    rules: &[WordRule],
    language: Language,
    effort: u64,
) -> Search<Option<Automaton>> {
    let sides = Vec::from_iter(rules.iter().map(|rule| [&rule.lhs[..], &rule.rhs[..]]));
    prover.budget.within(effort, || complete(&sides, language, prover.budget))
}

/// A tree automaton reads a word from its end, so each transition is turned around.
fn on_all_words(
    prover: &Prover,
    strings: &Strings,
    effort: u64,
) -> Search<Option<TerminationProof>> {
    let language = Language::All(strings.alphabet.len());
    let Some(automaton) = closed(prover, &strings.rules, language, effort)? else {
        return Ok(None);
    };
    let transitions =
        Vec::from_iter(automaton.transitions().map(|(source, t)| bounds::Transition {
            symbol: strings.alphabet[t.letter as usize],
            height: t.height,
            arguments: vec![t.target as usize],
            target: source as usize,
        }));
    let bounds = Bounds {
        roof: false,
        bound: transitions.iter().map(|t| t.height).max().unwrap_or(0),
        states: (0..automaton.states.len()).map(|state| state.to_string()).collect(),
        start: vec![Automaton::END as usize],
        accepting: vec![Automaton::END as usize],
        transitions,
        epsilon: automaton.epsilon().map(|(from, to)| (to as usize, from as usize)).collect(),
    };
    Ok(Some(TerminationProof { steps: Vec::new(), end: End::Bounds(bounds.into()) }))
}

/// Those of the rules, or else those of the reversed rules.
fn on_forward_closures(
    prover: &mut Prover,
    problem: &TerminationProblem,
    strings: &Strings,
    effort: u64,
) -> Search<Option<TerminationProof>> {
    let (rules, mut steps) = (problem.all_rules(), Vec::new());
    let mut found = closed(prover, &strings.rules, Language::ForwardClosures, effort)?;
    if found.is_none() {
        let mut backwards = strings.rules.clone();
        for WordRule { lhs, rhs } in &mut backwards {
            lhs.reverse();
            rhs.reverse();
        }
        found = closed(prover, &backwards, Language::ForwardClosures, effort)?;
        if found.is_some() {
            let terms = prover.terms_mut();
            let reversed = |rule: &Rule| rule.map(|side| reversal::reversed(terms, side));
            steps.push(Reversal { result: rules.iter().map(reversed).collect() }.into());
        }
    }
    let Some(automaton) = found else { return Ok(None) };
    let mut letters = Vec::from_iter(strings.alphabet.iter().map(|&letter| (letter, Vec::new())));
    for (source, t) in automaton.transitions() {
        let transition = forward_bounds::Transition { source, height: t.height, target: t.target };
        letters[t.letter as usize].1.push(transition);
    }
    let epsilon = automaton.epsilon().map(<[_; 2]>::from).collect();
    let mut proof = TerminationProof { steps, end: ForwardBounds { letters, epsilon }.into() };
    if !problem.weak_rules.is_empty() {
        // In the branch of a split that removes all rules, all are strict.
        let steps = vec![Split { removed: rules, proof }.into()];
        proof = TerminationProof { steps, end: End::NoRules };
    }
    Ok(Some(proof))
}
