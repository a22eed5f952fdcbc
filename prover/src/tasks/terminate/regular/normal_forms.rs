//! The deterministic automaton for the normal forms of left-linear rules.

use crate::foundations::budget::{Budget, Search};
use crate::tasks::terminate::problem::require;
use ampo_formats::hash::Set;
use ampo_formats::rule::Rule;
use ampo_formats::term::{Symbol, Term, Terms};

const MAX_TRANSITIONS: usize = 2000;

/// A state is the set of those proper subterms of left sides that match.
pub struct Matcher {
    pub states: usize,
    pub transitions: Vec<Transition>,
}

pub struct Transition {
    pub symbol: Symbol,
    /// For each argument, states that the symbol does not tell apart.
    pub arguments: Vec<Vec<usize>>,
    pub target: usize,
}

impl Matcher {
    pub fn new(
        terms: &Terms,
        rules: &[Rule],
        signature: &[Symbol],
        budget: &Budget,
    ) -> Search<Matcher> {
        let inner = terms.subterms(rules.iter().flat_map(|r| terms.arguments(r.lhs)).copied());
        let mut states = Vec::<Vec<Term>>::new();
        loop {
            let (known, mut transitions) = (states.len(), Vec::new());
            for &symbol in signature {
                budget.spend(1 + (inner.len() + rules.len()) / 8)?;
                let rooted = |term: &Term| terms.root(*term) == Some(symbol);
                let patterns = Vec::from_iter(inner.iter().copied().filter(rooted));
                let own = Vec::from_iter(rules.iter().map(|rule| rule.lhs).filter(rooted));
                let all = patterns.iter().chain(&own).copied();
                let mut tuples = vec![Vec::<Vec<usize>>::new()];
                for index in 0..terms.arity(symbol) {
                    let asked = all.clone().map(|term| terms.arguments(term)[index]).collect();
                    let classes = classes(&states[..known], &asked);
                    let count = transitions.len() + tuples.len() * classes.len();
                    require(count <= MAX_TRANSITIONS, "the left sides have too many cases")?;
                    budget.spend(known * (1 + tuples.len()))?;
                    let longer = |tuple: &Vec<_>| {
                        Vec::from_iter(classes.iter().map(|c| [tuple, &[c.clone()][..]].concat()))
                    };
                    tuples = tuples.iter().flat_map(longer).collect();
                }
                for arguments in tuples {
                    budget.spend(1 + (patterns.len() + own.len() + states.len()) / 4)?;
                    let matches = |pattern: Term| {
                        let mut below = terms.arguments(pattern).iter().zip(&arguments);
                        below
                            .all(|(t, class)| terms.is_variable(*t) || states[class[0]].contains(t))
                    };
                    if own.iter().any(|&lhs| matches(lhs)) {
                        continue;
                    }
                    let state = Vec::from_iter(patterns.iter().copied().filter(|&t| matches(t)));
                    let target = states.iter().position(|s| *s == state).unwrap_or(states.len());
                    states.extend((target == states.len()).then_some(state));
                    transitions.push(Transition { symbol, arguments, target });
                }
            }
            if states.len() == known {
                return Ok(Matcher { states: known, transitions });
            }
        }
    }
}

/// The states, grouped by which of the `asked` patterns they have.
fn classes(states: &[Vec<Term>], asked: &Set<Term>) -> Vec<Vec<usize>> {
    let answers = |state: &Vec<Term>| state.iter().copied().filter(|t| asked.contains(t)).collect();
    let mut keyed: Vec<(Vec<Term>, usize)> = states.iter().map(answers).zip(0..).collect();
    keyed.sort_unstable();
    let groups = keyed.chunk_by(|a, b| a.0 == b.0);
    groups.map(|group| group.iter().map(|entry| entry.1).collect()).collect()
}
