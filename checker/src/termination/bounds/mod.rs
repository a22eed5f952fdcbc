//! Match bounds and roof bounds (Geser, Hofbauer, Waldmann and Zantema, "On tree automata that
//! certify termination of left-linear term rewriting systems", 2007).
//!
//! Each symbol gets a height, at first 0. A step gives its right side a height one above the least
//! in its left side, or for roof bounds, the least above all variables that the step keeps. The
//! rules terminate if the heights are bounded. They are if a tree automaton accepts all terms of
//! height 0, and with each term its reducts.

pub mod automaton;

use super::dp::narrowing::is_linear;
use super::framework::{Trs, TrsScope};
use crate::kernel::Kernel;
use crate::refusal::{Checked, Refusal, ensure};
use ampo_formats::certificate::termination::bounds::{Bounds, State};
use ampo_formats::hash::{Map, Set};
use ampo_formats::rule::Rule;
use ampo_formats::term::Symbol;
use automaton::{Automaton, Run};

/// The proof is one of all rules under full rewriting, which is more than any problem asks.
pub const SCOPE: TrsScope = TrsScope::ANY;

pub fn apply(kernel: &Kernel, trs: &Trs, bounds: &Bounds) -> Checked {
    for transition in &bounds.transitions {
        let (height, bound) = (transition.height, bounds.bound);
        ensure!(height <= bound, BoundExceeded, "the height {height} is above the bound {bound}");
    }
    let rules = [&trs.strict[..], &trs.weak].concat();
    for &rule in &rules {
        kernel.require_variable_condition(rule)?;
        if !is_linear(&kernel.terms, rule.lhs) {
            let rule = kernel.show().rule(rule);
            let unknown = format!("{rule} is not left-linear, which is not supported in this rule");
            return Err(Refusal::unsupported(unknown));
        }
        ensure!(
            bounds.roof || is_linear(&kernel.terms, rule.rhs),
            RepeatedVariable,
            "the rule {} duplicates a variable",
            kernel.show().rule(rule)
        );
    }
    let automaton = Automaton::new(kernel, &bounds.transitions, &bounds.epsilon)?;
    let signature = kernel.terms.signature(rules.iter().flat_map(|rule| rule.sides()));
    require_start(bounds, &automaton, &signature)?;
    rules.iter().try_for_each(|&rule| require_closed(bounds, &automaton, rule))
}

/// Every term of height 0 has a start state. One that is reached stands for the variables.
fn require_start(bounds: &Bounds, automaton: &Automaton, signature: &[Symbol]) -> Checked {
    let (kernel, start) = (automaton.kernel, Set::from_iter(bounds.start.iter().copied()));
    let accepting = Set::from_iter(bounds.accepting.iter().copied());
    ensure!(start.is_subset(&accepting), NotAccepted, "a listed state is not final");
    ensure!(!start.is_disjoint(&automaton.reached), NotAccepted, "no listed state is reached");
    for &symbol in signature {
        let mut covered = Set::default();
        for transition in automaton.transitions(symbol).filter(|t| t.height == 0) {
            if transition.arguments.iter().all(|state| start.contains(state))
                && !automaton.closure(vec![transition.target])?.is_disjoint(&start)
            {
                covered.insert(&transition.arguments);
            }
        }
        let tuples = (0..kernel.terms.arity(symbol)).fold(1, |n, _| start.len().saturating_mul(n));
        ensure!(
            covered.len() == tuples,
            NotAccepted,
            "{} at height 0 does not lead from all listed states to one",
            kernel.show_symbol(symbol)
        );
    }
    Ok(())
}

/// Each state of a redex is one of its reduct.
fn require_closed(bounds: &Bounds, automaton: &Automaton, rule: Rule) -> Checked {
    let kernel = automaton.kernel;
    let (runs, subterms) = (automaton.runs(rule, bounds.roof)?, kernel.terms.subterms([rule.rhs]));
    let mut ends = Map::<&Run, Vec<State>>::default();
    for (&state, runs) in &runs {
        runs.iter().for_each(|run| ends.entry(run).or_default().push(state));
    }
    for (run, ends) in ends {
        let reduct = automaton.states(&subterms, u64::from(run.least) + 1, run)?;
        for state in ends {
            ensure!(
                reduct.contains(&state),
                NotClosed,
                "state {} has a redex of {} at height {}, but not its reduct",
                bounds.states[state],
                kernel.show().rule(rule),
                run.least
            );
        }
    }
    Ok(())
}
