//! Non-termination by a tree automaton (Endrullis and Zantema, "Proving non-termination by finite
//! automata", 2015).
//!
//! If it accepts some term, no normal form, and with each term its reducts, then that term
//! rewrites for ever.

use crate::kernel::{Kernel, within_limit};
use crate::refusal::{Checked, ensure};
use crate::termination::bounds::automaton::Automaton;
use crate::termination::dp::narrowing::is_linear;
use crate::termination::framework::{Trs, TrsScope};
use ampo_formats::certificate::nontermination::regular::RegularLanguage;
use ampo_formats::certificate::tree_automaton::{State, Transition};
use ampo_formats::hash::{Map, Set};
use ampo_formats::rule::Rule;
use ampo_formats::term::Term;

pub const SCOPE: TrsScope = TrsScope::PLAIN;

/// The most words that the search for normal forms may hold.
const MAX_WORDS: usize = 1 << 26;

/// For each state, the kinds of normal form that have it. A *kind* lists the subterms of left sides
/// that match, except for variables.
type Kinds = Map<State, Set<Vec<Term>>>;

pub fn apply(kernel: &Kernel, trs: &Trs, proof: &RegularLanguage) -> Checked {
    let (terms, show) = (&kernel.terms, |rule| kernel.show().rule(rule));
    for &rule in &trs.strict {
        let closed = terms.variables(rule.sides()).len() == terms.variables([rule.lhs]).len();
        ensure!(closed, NotExecutable, "{} has a variable only on its right", show(rule));
        ensure!(is_linear(terms, rule.lhs), RepeatedVariable, "{} is not left-linear", show(rule));
    }
    let automaton = Automaton::new(kernel, &proof.transitions, &proof.epsilon)?;
    // Without rules, every term is a normal form.
    ensure!(accepts_normal_form(&automaton, proof, &[])?, NotAccepted, "no term is accepted");
    for &rule in &trs.strict {
        let subterms = terms.subterms([rule.rhs]);
        for (state, runs) in automaton.runs(rule, false)? {
            for run in runs {
                ensure!(
                    automaton.states(&subterms, 0, &run)?.contains(&state),
                    NotClosed,
                    "state {} has a redex of {}, but not its reduct",
                    proof.states[state],
                    show(rule)
                );
            }
        }
    }
    let stops = accepts_normal_form(&automaton, proof, &trs.strict)?;
    ensure!(!stops, NormalFormAccepted, "a normal form is accepted");
    Ok(())
}

/// The `rules` are left-linear.
fn accepts_normal_form(a: &Automaton, proof: &RegularLanguage, rules: &[Rule]) -> Checked<bool> {
    let (terms, left_sides) = (&a.kernel.terms, Set::from_iter(rules.iter().map(|rule| rule.lhs)));
    if left_sides.iter().any(|&lhs| terms.is_variable(lhs)) {
        return Ok(false);
    }
    let patterns = terms.subterms(left_sides.iter().copied());
    let (mut kinds, mut words, mut grown) = (Kinds::default(), 0, true);
    while std::mem::take(&mut grown) {
        for transition in &proof.transitions {
            let targets = a.closure(vec![transition.target])?;
            for kind in results(a.kernel, transition, &patterns, &kinds)? {
                if kind.iter().any(|pattern| left_sides.contains(pattern)) {
                    continue;
                }
                for &target in &targets {
                    a.kernel.spend(1 + kind.len())?;
                    if kinds.entry(target).or_default().insert(kind.clone()) {
                        (words, grown) = (words + 12 + kind.len(), true);
                        within_limit(words <= MAX_WORDS, "the automaton has too many runs")?;
                    }
                }
            }
        }
    }
    Ok(proof.accepting.iter().any(|state| kinds.contains_key(state)))
}

/// The kinds of the terms that a transition makes of the known normal forms.
fn results(
    kernel: &Kernel,
    transition: &Transition,
    patterns: &[Term],
    kinds: &Kinds,
) -> Checked<Set<Vec<Term>>> {
    let terms = &kernel.terms;
    kernel.spend(patterns.len())?;
    let rooted = patterns.iter().copied().filter(|&t| terms.root(t) == Some(transition.symbol));
    let mut cases = Set::from_iter([Vec::from_iter(rooted)]);
    for (index, state) in transition.arguments.iter().enumerate() {
        let (mut narrower, mut words) = (Set::default(), 0);
        for (kind, case) in
            kinds.get(state).into_iter().flatten().flat_map(|k| cases.iter().map(move |c| (k, c)))
        {
            kernel.spend((1 + case.len()).saturating_mul(1 + kind.len()))?;
            let mut fitting = case.clone();
            fitting.retain(|&pattern| {
                let argument = terms.arguments(pattern)[index];
                terms.is_variable(argument) || kind.contains(&argument)
            });
            words += (12 + fitting.len()) * usize::from(narrower.insert(fitting));
            within_limit(words <= MAX_WORDS, "the automaton has too many runs")?;
        }
        cases = narrower;
    }
    Ok(cases)
}
