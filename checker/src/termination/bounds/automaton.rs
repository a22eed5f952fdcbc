//! How a tree automaton reads terms whose variables stand for states.

use crate::kernel::{Kernel, within_limit};
use crate::refusal::Checked;
use ampo_formats::certificate::tree_automaton::{State, Transition};
use ampo_formats::hash::{Map, Set};
use ampo_formats::rule::Rule;
use ampo_formats::term::{Symbol, Term};

/// The most words that the runs on one side of a rule may take.
const MAX_WORDS: usize = 1 << 26;

pub struct Automaton<'a> {
    pub kernel: &'a Kernel,
    /// The states that a transition leads to. No term has another.
    pub reached: Set<State>,
    by_symbol: Map<Symbol, Vec<&'a Transition>>,
    by_first: Map<(Symbol, u64, Option<State>), Vec<&'a Transition>>,
    epsilon: Map<State, Vec<State>>,
}

/// One way to read a subterm of a left side, with any heights.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Run {
    /// The least height of the symbols that count.
    pub least: u32,
    /// A state for each variable that the right side has too.
    pub states: Vec<(Term, State)>,
}

impl<'a> Automaton<'a> {
    pub fn new(
        kernel: &'a Kernel,
        transitions: &'a [Transition],
        edges: &[(State, State)],
    ) -> Checked<Automaton<'a>> {
        let (reached, by_symbol, by_first, epsilon) = Default::default();
        let mut new = Automaton { kernel, reached, by_symbol, by_first, epsilon };
        for t in transitions {
            new.by_symbol.entry(t.symbol).or_default().push(t);
            let first = t.arguments.first().copied();
            new.by_first.entry((t.symbol, t.height.into(), first)).or_default().push(t);
        }
        edges.iter().for_each(|&(p, q)| new.epsilon.entry(p).or_default().push(q));
        new.reached = new.closure(transitions.iter().map(|t| t.target).collect())?;
        Ok(new)
    }

    pub fn transitions(&self, symbol: Symbol) -> impl Iterator<Item = &'a Transition> {
        self.by_symbol.get(&symbol).into_iter().flatten().copied()
    }

    /// These states, and those that epsilon transitions lead to from them.
    pub fn closure(&self, mut pending: Vec<State>) -> Checked<Set<State>> {
        let mut found = Set::default();
        while let Some(state) = pending.pop() {
            self.kernel.tick()?;
            if found.insert(state) {
                pending.extend(self.epsilon.get(&state).into_iter().flatten());
            }
        }
        Ok(found)
    }

    /// The states of the last of the `subterms`, if each symbol has this `height`.
    pub fn states(&self, subterms: &[Term], height: u64, run: &Run) -> Checked<Set<State>> {
        let (terms, mut known) = (&self.kernel.terms, Map::<Term, Set<State>>::default());
        let mut words = 0;
        for &term in subterms {
            let mut targets = Vec::new();
            if let Some(symbol) = terms.root(term) {
                let below = terms.arguments(term);
                let firsts = match below.first() {
                    Some(first) => known[first].iter().copied().map(Some).collect(),
                    None => vec![None],
                };
                let fitting =
                    firsts.iter().filter_map(|&q| self.by_first.get(&(symbol, height, q)));
                for transition in fitting.flatten() {
                    self.kernel.spend(1 + below.len())?;
                    if below.iter().zip(&transition.arguments).all(|(t, q)| known[t].contains(q)) {
                        targets.push(transition.target);
                    }
                }
            } else {
                self.kernel.spend(run.states.len())?;
                targets
                    .extend(run.states.iter().find(|entry| entry.0 == term).map(|entry| entry.1));
            }
            if targets.is_empty() {
                return Ok(Set::default());
            }
            let states = self.closure(targets)?;
            count(&mut words, 2 * states.len())?;
            known.insert(term, states);
        }
        Ok(subterms.last().and_then(|term| known.remove(term)).unwrap_or_default())
    }

    /// The runs on a linear left side that is no variable, by the state that they end in.
    pub fn runs(&self, Rule { lhs, rhs }: Rule, roof: bool) -> Checked<Runs> {
        let kept = Set::from_iter(self.kernel.terms.variables([rhs]));
        let (terms, mut known) = (&self.kernel.terms, Map::<Term, Runs>::default());
        let mut words = 0;
        for term in terms.subterms([lhs]) {
            let Some(symbol) = terms.root(term) else { continue };
            let mut runs = Runs::default();
            let below = Vec::from_iter(terms.arguments(term).iter().map(|t| (*t, known.get(t))));
            for transition in self.transitions(symbol) {
                self.kernel.spend(1 + below.len())?;
                let arguments = below.iter().zip(&transition.arguments);
                if !arguments.clone().all(|((_, runs), state)| match runs {
                    Some(runs) => runs.contains_key(state),
                    None => self.reached.contains(state),
                }) {
                    continue;
                }
                let mut choices = vec![Run { least: u32::MAX, states: Vec::new() }];
                for (&(argument, runs), &state) in arguments {
                    if let Some(runs) = runs {
                        choices = self.combine(&choices, &runs[&state])?;
                    } else if kept.contains(&argument) {
                        self.kernel.spend(choices.len())?;
                        count(&mut words, 2 * choices.len())?;
                        choices.iter_mut().for_each(|run| run.states.push((argument, state)));
                    }
                }
                let targets = self.closure(vec![transition.target])?;
                for mut run in choices {
                    if !roof || run.states.len() == kept.len() {
                        run.least = run.least.min(transition.height);
                    }
                    let size = 12 + 2 * run.states.len();
                    for &target in &targets {
                        self.kernel.spend(size)?;
                        let is_new = runs.entry(target).or_default().insert(run.clone());
                        count(&mut words, size * usize::from(is_new))?;
                    }
                }
            }
            if runs.is_empty() {
                return Ok(runs);
            }
            known.insert(term, runs);
        }
        Ok(known.remove(&lhs).unwrap_or_default())
    }

    /// Each of the `choices` for the earlier arguments with each of the `runs` on the next.
    fn combine(&self, choices: &[Run], runs: &Set<Run>) -> Checked<Vec<Run>> {
        let (mut longer, mut words) = (Set::default(), 0);
        for (run, choice) in runs.iter().flat_map(|r| choices.iter().map(move |c| (r, c))) {
            let states = [&choice.states[..], &run.states].concat();
            self.kernel.spend(1 + states.len())?;
            count(&mut words, 12 + 2 * states.len())?;
            longer.insert(Run { least: choice.least.min(run.least), states });
        }
        Ok(Vec::from_iter(longer))
    }
}

pub type Runs = Map<State, Set<Run>>;

fn count(words: &mut usize, more: usize) -> Checked {
    *words += more;
    within_limit(*words <= MAX_WORDS, "the automaton has too many runs")
}
