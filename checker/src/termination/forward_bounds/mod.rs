//! Match bounds on the right sides of forward closures (Dershowitz, "Termination of linear
//! rewriting systems", 1981; Geser, Hofbauer and Waldmann, "Match-bounded string rewriting
//! systems", 2004).
//!
//! The root of a term is the first letter of its word. A word is *accepted* if it leads from some
//! state to the final one. The height of a path is the least of its letters, or infinite if it has
//! none. Each rule `l -> r` has a left side that is not empty, and:
//!
//! 1. `r` is accepted.
//! 2. If `l = l1 l2` with neither part empty, and `l1` leads from a state to the final one, so
//!    does `r`.
//! 3. If a path reads `l`, a higher path with the same ends reads `r`.
//!
//! Suppose that some word does not terminate, and take a shortest. Its proper suffixes terminate,
//! so an infinite sequence from it comes to rewrite the first letter, in a step `l v -> r v`. Here
//! `v` terminates, since it is a suffix of a reduct of a proper suffix. By 1, the word is now `u v`
//! with an accepting path for `u`, and a `v` that terminates. Each further step keeps that form:
//!
//! - A step within `v` rewrites `v`.
//! - A step across the border turns `u' l1` and `l2 v'` into `u' r` and `v'`. The first is accepted
//!   by 2, and the second is a proper suffix of `v`.
//! - A step within `u` leaves `v` alone. By 3, it replaces letters of the path by letters that are
//!   all higher than one of those.
//!
//! Rewriting together with taking proper suffixes is well-founded on words that terminate, so from
//! some point on all steps are of the third kind. There are finitely many heights, so each of these
//! steps lowers the multiset of the path's heights in a well-founded order: a contradiction.

mod automaton;

use super::framework::{Trs, TrsScope};
use crate::kernel::Kernel;
use crate::refusal::{Checked, ensure};
use ampo_formats::certificate::termination::forward_bounds::ForwardBounds;
use ampo_formats::hash::Map;
use ampo_formats::rule::Rule;
use ampo_formats::term::{Symbol, Term};
use automaton::{Automaton, END, Paths};

/// The argument needs words that terminate under all rules, so none may be weak.
pub const SCOPE: TrsScope = TrsScope::PLAIN;

/// A node in the tree of the suffixes of the left sides.
#[derive(Default)]
struct Suffix {
    longer: Map<Symbol, usize>,
    /// The rules whose whole left side it is, each with its right side as a word.
    rules: Vec<(Rule, Vec<Symbol>)>,
}

pub fn apply(kernel: &Kernel, trs: &Trs, proof: &ForwardBounds) -> Checked {
    let (mut automaton, mut suffixes) = (Automaton::new(kernel, proof), vec![Suffix::default()]);
    for &rule in &trs.strict {
        kernel.require_variable_condition(rule)?;
        let (lhs, rhs) = (spell(kernel, rule.lhs)?, spell(kernel, rule.rhs)?);
        require_forward_closed(&mut automaton, rule, &lhs, &rhs)?;
        let mut at = 0;
        for &letter in lhs.iter().rev() {
            let new = suffixes.len();
            at = *suffixes[at].longer.entry(letter).or_insert(new);
            suffixes.extend((at == new).then(Suffix::default));
        }
        suffixes[at].rules.push((rule, rhs));
    }
    (0..automaton.names.len()).try_for_each(|end| require_raised(&mut automaton, &suffixes, end))
}

fn spell(kernel: &Kernel, mut term: Term) -> Checked<Vec<Symbol>> {
    let mut word = Vec::new();
    while let Some(symbol) = kernel.terms.root(term) {
        kernel.tick()?;
        let unary = kernel.terms.arity(symbol) == 1;
        ensure!(unary, NotWords, "{} is not unary", kernel.show_symbol(symbol));
        word.push(symbol);
        term = kernel.terms.arguments(term)[0];
    }
    Ok(word)
}

/// Conditions 1 and 2. Epsilon transitions before a prefix may stand before the right side too.
fn require_forward_closed(
    automaton: &mut Automaton,
    rule: Rule,
    lhs: &[Symbol],
    rhs: &[Symbol],
) -> Checked {
    let kernel = automaton.kernel;
    let shown = || kernel.show().rule(rule);
    let accepting = automaton.highest(rhs, END)?;
    ensure!(!accepting.is_empty(), NotAccepted, "the right side of {} is not accepted", shown());
    for length in 1..lhs.len() {
        for (start, _) in automaton.read(&lhs[..length], END)? {
            ensure!(
                accepting.contains_key(&start),
                NotClosed,
                "state {} accepts a prefix of the left side of {}, but not its right side",
                automaton.names[start],
                shown()
            );
        }
    }
    Ok(())
}

/// Condition 3, for the paths whose last letter leads to `end`, and which begin with a letter. The
/// others only have more epsilon transitions at their ends.
fn require_raised(automaton: &mut Automaton, suffixes: &[Suffix], end: usize) -> Checked {
    let extend = |automaton: &Automaton, at: usize, paths: &Paths| {
        automaton.prepend(paths, |letter| suffixes[at].longer.get(&letter).copied())
    };
    let mut pending = Vec::from_iter(extend(automaton, 0, &Automaton::empty_path(end))?);
    while let Some((at, redexes)) = pending.pop() {
        for (rule, rhs) in &suffixes[at].rules {
            let reducts = automaton.highest(rhs, end)?;
            for &(start, height) in &redexes {
                ensure!(
                    reducts.get(&start).is_some_and(|&reduct| reduct > height),
                    NotClosed,
                    "from state {} to {} there is a redex of {} at height {height}, but no higher reduct",
                    automaton.names[start],
                    automaton.names[end],
                    automaton.kernel.show().rule(*rule)
                );
            }
        }
        if !suffixes[at].longer.is_empty() {
            let paths = automaton.closure(redexes)?;
            pending.extend(extend(automaton, at, &paths)?);
        }
    }
    Ok(())
}
