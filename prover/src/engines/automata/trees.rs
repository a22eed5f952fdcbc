//! Completion of a tree automaton under left-linear rules that raise heights (Geser, Hofbauer,
//! Waldmann and Zantema, "On Tree Automata that Certify Termination of Left-Linear Term Rewriting
//! Systems").
//!
//! Where a left side with states for its variables has a state, the right side must have it too,
//! one above the least height that counts on the left. Each round adds the reducts that are missing.
//! All reducts of one rule and height share the states for their proper subterms. That accepts more
//! than the reducts, but each height has few states.

use crate::foundations::budget::{Budget, Search};
use ampo_formats::certificate::termination::bounds::{State, Transition};
use ampo_formats::hash::{Map, Set};
use ampo_formats::rule::Rule;
use ampo_formats::term::{Symbol, Term, Terms};

/// Where heights rise this far, they hardly ever stop.
const MAX_HEIGHT: u32 = 12;
const WORDS_PER_TICK: usize = 6;
const TICKS_PER_RUN: usize = 2;

/// Which symbols of a left side count for the height of the reduct.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Enrichment {
    Match,
    /// Those above all variables of the right side.
    Roof,
}

#[derive(Default)]
pub struct Automaton {
    pub transitions: Vec<Transition>,
    /// For each state: itself, and those that epsilon transitions lead to from it.
    pub above: Vec<Vec<State>>,
    by_symbol: Map<Symbol, Vec<usize>>,
    by_label: Map<(Symbol, u32), Vec<usize>>,
    /// The state for a proper subterm of a right side, at a height.
    shared: Map<(Rule, Term, u32), State>,
}

/// One way to read a subterm of a left side.
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Run {
    least: u32,
    /// A state for each variable that the right side has too.
    states: Vec<(Term, State)>,
}

impl Automaton {
    /// All terms over the `signature` at height 0, with the state 0.
    pub fn all_terms(terms: &Terms, signature: &[Symbol]) -> Automaton {
        let mut automaton = Automaton::default();
        let target = automaton.new_state();
        for &symbol in signature {
            automaton.add(Transition {
                symbol,
                height: 0,
                arguments: vec![target; terms.arity(symbol)],
                target,
            });
        }
        automaton
    }

    /// Closes the automaton under the `rules`, or returns false if the heights keep growing.
    ///
    /// It can take very long, so the caller has to limit the ticks. That limits the memory too.
    /// The `rules` are left-linear, and meet the variable condition.
    pub fn complete(
        &mut self,
        terms: &Terms,
        rules: &[Rule],
        enrichment: Enrichment,
        budget: &Budget,
    ) -> Search<bool> {
        let mut is_closed = false;
        while !std::mem::replace(&mut is_closed, true) {
            for &rule in rules {
                let subterms = terms.subterms([rule.rhs]);
                for (state, run) in self.redexes(terms, rule, enrichment, budget)? {
                    if run.least >= MAX_HEIGHT {
                        return Ok(false);
                    }
                    if !self.read(terms, &subterms, &run, budget)?[&rule.rhs].contains(&state) {
                        is_closed = false;
                        self.add_reduct(terms, rule, &subterms, &run, state, budget)?;
                    }
                }
            }
        }
        Ok(true)
    }

    /// The runs on the left side, each with the target of its last transition.
    fn redexes(
        &self,
        terms: &Terms,
        rule: Rule,
        enrichment: Enrichment,
        budget: &Budget,
    ) -> Search<Vec<(State, Run)>> {
        budget.spend(terms.size(rule.lhs).saturating_add(terms.size(rule.rhs)))?;
        let kept = Set::from_iter(terms.variables([rule.rhs]));
        let (mut known, mut found) = (Map::<Term, Map<State, Set<Run>>>::default(), Vec::new());
        for term in terms.subterms([rule.lhs]) {
            let Some(symbol) = terms.root(term) else { continue };
            let mut by_state = Map::<State, Set<Run>>::default();
            for &at in self.by_symbol.get(&symbol).into_iter().flatten() {
                let transition = &self.transitions[at];
                budget.tick()?;
                let mut runs = vec![Run { least: u32::MAX, states: Vec::new() }];
                for (argument, state) in terms.arguments(term).iter().zip(&transition.arguments) {
                    if let Some(below) = known.get(argument) {
                        runs = product(&runs, below.get(state), budget)?;
                    } else if kept.contains(argument) {
                        runs.iter_mut().for_each(|run| run.states.push((*argument, *state)));
                    }
                }
                for mut run in runs {
                    if enrichment == Enrichment::Match || run.states.len() == kept.len() {
                        run.least = run.least.min(transition.height);
                    }
                    if term == rule.lhs {
                        found.push((transition.target, run));
                        continue;
                    }
                    for &state in &self.above[transition.target] {
                        budget.spend(TICKS_PER_RUN + run.states.len() / WORDS_PER_TICK)?;
                        by_state.entry(state).or_default().insert(run.clone());
                    }
                }
            }
            known.insert(term, by_state);
        }
        found.sort_unstable();
        found.dedup();
        Ok(found)
    }

    /// The states of each of the `subterms` of a reduct.
    fn read(
        &self,
        terms: &Terms,
        subterms: &[Term],
        run: &Run,
        budget: &Budget,
    ) -> Search<Map<Term, Set<State>>> {
        let closure = |state: State| self.above[state].iter().copied();
        let mut known: Map<Term, Set<State>> =
            run.states.iter().map(|&(x, state)| (x, closure(state).collect())).collect();
        for &term in subterms {
            if let Some(symbol) = terms.root(term) {
                let labelled = self.labelled(symbol, run.least + 1);
                budget.spend(labelled.len() / WORDS_PER_TICK)?;
                let below = Vec::from_iter(terms.arguments(term).iter().map(|t| &known[t]));
                let fits = |t: &&Transition| {
                    below.iter().zip(&t.arguments).all(|(all, q)| all.contains(q))
                };
                let states = labelled.filter(fits).flat_map(|t| closure(t.target)).collect();
                known.insert(term, states);
            }
            budget.spend(TICKS_PER_RUN + known[&term].len() / WORDS_PER_TICK)?;
        }
        Ok(known)
    }

    fn add_reduct(
        &mut self,
        terms: &Terms,
        rule: Rule,
        subterms: &[Term],
        run: &Run,
        end: State,
        budget: &Budget,
    ) -> Search<()> {
        let (mut states, height) = (Map::from_iter(run.states.iter().copied()), run.least + 1);
        if let Some(&state) = states.get(&rule.rhs) {
            return self.link(state, end, budget);
        }
        for &term in subterms {
            let Some(symbol) = terms.root(term) else { continue };
            let arguments = Vec::from_iter(terms.arguments(term).iter().map(|t| states[t]));
            let new = self.above.len();
            let target = match term == rule.rhs {
                true => end,
                false => *self.shared.entry((rule, term, height)).or_insert(new),
            };
            if target == new {
                self.new_state();
            }
            let count = self.labelled(symbol, height).len();
            budget.spend(TICKS_PER_RUN + arguments.len() + count / WORDS_PER_TICK)?;
            if !self
                .labelled(symbol, height)
                .any(|t| t.target == target && t.arguments == arguments)
            {
                self.add(Transition { symbol, height, arguments, target });
            }
            states.insert(term, target);
        }
        Ok(())
    }

    fn labelled(&self, symbol: Symbol, height: u32) -> impl ExactSizeIterator<Item = &Transition> {
        let indexes = self.by_label.get(&(symbol, height)).map_or(&[][..], Vec::as_slice);
        indexes.iter().map(|&at| &self.transitions[at])
    }

    fn new_state(&mut self) -> State {
        let state = self.above.len();
        self.above.push(vec![state]);
        state
    }

    fn add(&mut self, transition: Transition) {
        let (at, Transition { symbol, height, .. }) = (self.transitions.len(), &transition);
        self.by_symbol.entry(*symbol).or_default().push(at);
        self.by_label.entry((*symbol, *height)).or_default().push(at);
        self.transitions.push(transition);
    }

    /// Adds an epsilon transition, and those that keep them transitive.
    fn link(&mut self, from: State, to: State, budget: &Budget) -> Search<()> {
        let more = self.above[to].clone();
        for above in &mut self.above {
            budget.spend(1 + above.len() / WORDS_PER_TICK)?;
            if above.contains(&from) {
                budget.spend(more.len())?;
                above.extend(&more);
                above.sort_unstable();
                above.dedup();
            }
        }
        Ok(())
    }
}

/// Each of the `runs` on the earlier arguments with each run on the `next`.
fn product(runs: &[Run], next: Option<&Set<Run>>, budget: &Budget) -> Search<Vec<Run>> {
    let mut longer = Vec::new();
    for (a, b) in next.into_iter().flatten().flat_map(|b| runs.iter().map(move |a| (a, b))) {
        let states = [&a.states[..], &b.states].concat();
        budget.spend(TICKS_PER_RUN + states.len() / WORDS_PER_TICK)?;
        longer.push(Run { least: a.least.min(b.least), states });
    }
    longer.sort_unstable();
    longer.dedup();
    Ok(longer)
}
