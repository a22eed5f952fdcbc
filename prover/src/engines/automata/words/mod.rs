//! Completion of a word automaton under rules that raise heights (Geser, Hofbauer and Waldmann,
//! "Match-Bounded String Rewriting Systems").
//!
//! Where a path reads a left side, another with the same ends has to read the right side, above the
//! least height of the first. What is missing is added, and joined to the ends by epsilon
//! transitions. Redexes of one rule share the new path if they have their lowest transition in
//! common, at the same place (Endrullis, Hofbauer and Waldmann, "Decomposing Terminating Rewrite
//! Relations"). The start of one and the end of another make such a redex too, so no word is
//! accepted without need, and completion ends if the heights are bounded.

mod graph;
mod walk;

pub use graph::Automaton;

use crate::foundations::budget::{Budget, GiveUp, Search};
use ampo_formats::hash::Map;
use graph::{Letter, Marks, State, Transition};
use std::collections::VecDeque;
use walk::{Path, Prefix, Walk};

/// Where heights rise this far, they hardly ever stop.
const MAX_HEIGHT: u32 = 40;
const STATES_PER_TICK: usize = 6;
const TICKS_PER_ENTRY: usize = 3;
const BYTES_PER_ENTRY: usize = 100;
const BYTES_PER_WATCH: usize = 12;

/// The pivot of the right sides that forward closures start with, which come from no redex.
const NO_PIVOT: (State, u32) = (Automaton::END, 0);

/// A left side, which is not empty, and a right side.
pub type Sides<'a> = [&'a [Letter]; 2];

/// The words that an automaton starts with, at height 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    /// All words over this many letters, from the final state to itself. Each reduct is exactly one
    /// above its redex.
    All(usize),
    /// The right sides, which lead to the final state. If a proper prefix of a left side leads
    /// there, so does the right side. A reduct may have any height above its redex.
    ForwardClosures,
}

struct Completion<'a> {
    rules: &'a [Sides<'a>],
    language: Language,
    automaton: Automaton,
    /// The first state of each reduct, by its rule, its height and the pivot of its redexes.
    reducts: Map<(usize, u32, (State, u32)), State>,
    /// For a prefix, a state from which the right sides of its rules lead to the final state.
    sequels: Map<u32, State>,
    /// The states whose redexes are to be looked at.
    queue: VecDeque<State>,
    watches: Vec<Watch>,
    watch_count: usize,
    marks: Marks,
    /// The size of the automaton that has been paid for.
    charged: usize,
}

#[derive(Default)]
struct Watch {
    is_queued: bool,
    /// The states that the walks from this one have passed, and those whose walks have passed it.
    passed: Vec<State>,
    passed_by: Vec<State>,
}

/// A closed automaton. There may be none, so the caller has to limit the ticks. That limits the
/// memory too.
pub fn complete(rules: &[Sides], language: Language, budget: &Budget) -> Search<Automaton> {
    budget.spend(rules.iter().map(|[lhs, rhs]| lhs.len() + rhs.len()).sum())?;
    let (automaton, reducts, sequels, queue, watches, watch_count, marks) = Default::default();
    let mut completion = Completion {
        rules,
        language,
        automaton,
        reducts,
        sequels,
        queue,
        watches,
        watch_count,
        marks,
        charged: 0,
    };
    let (prefixes, mut walk) = (walk::prefixes(rules), Walk::default());
    completion.begin();
    while let Some(start) = completion.queue.pop_front() {
        completion.close(start, &prefixes, &mut walk, budget)?;
        completion.charge(&mut walk, budget)?;
    }
    Ok(completion.automaton)
}

impl Completion<'_> {
    fn begin(&mut self) {
        self.add(None);
        if let Language::All(letters) = self.language {
            for letter in 0..letters as Letter {
                let state =
                    self.add(Some(Transition { letter, height: 0, target: Automaton::END }));
                self.link(Automaton::END, state);
            }
        } else {
            for (rule, [_, rhs]) in self.rules.iter().enumerate() {
                let first = self.reduct(rule, 0, NO_PIVOT);
                self.link(first + rhs.len() as State, Automaton::END);
            }
        }
    }

    /// Adds the reducts of the redexes that begin with the transition of `start`.
    fn close(
        &mut self,
        start: State,
        prefixes: &[Prefix],
        walk: &mut Walk,
        budget: &Budget,
    ) -> Search<()> {
        let exact = self.language != Language::ForwardClosures;
        walk.left_sides(&self.automaton, prefixes, start, exact);
        self.watch(start, &walk.visited);
        for &prefix in walk.unfinished.iter().filter(|_| !exact) {
            let sequel = self.sequel(prefix, &prefixes[prefix as usize].proper);
            self.link(start, sequel);
        }
        let redexes = std::mem::take(&mut walk.redexes);
        for alike in redexes.chunk_by(|a, b| (a.prefix, a.height) == (b.prefix, b.height)) {
            let height = alike[0].height + 1;
            if height > MAX_HEIGHT {
                return Err(GiveUp::Inapplicable("the heights keep growing".into()));
            }
            for &rule in &prefixes[alike[0].prefix as usize].whole {
                let heights = height..=if exact { height } else { u32::MAX };
                walk.read(&self.automaton, start, self.rules[rule][1], heights);
                for redex in alike {
                    if !walk.reached.contains(redex.end) {
                        self.rewrite(start, rule, redex);
                        self.charge(walk, budget)?;
                    }
                }
                self.charge(walk, budget)?;
            }
        }
        walk.redexes = redexes;
        Ok(())
    }

    fn charge(&mut self, walk: &mut Walk, budget: &Budget) -> Search<()> {
        let size = self.automaton.size();
        let added = size - std::mem::replace(&mut self.charged, size);
        budget.hold(size * BYTES_PER_ENTRY + self.watch_count * BYTES_PER_WATCH);
        budget.spend(1 + added * TICKS_PER_ENTRY + walk.take_work() / STATES_PER_TICK)
    }

    /// Adds a path from `start` to the end of the `redex` that reads the right side.
    fn rewrite(&mut self, start: State, rule: usize, redex: &Path) {
        let length = self.rules[rule][1].len() as State;
        if length == 0 {
            return self.link(start, redex.end);
        }
        let first = self.reduct(rule, redex.height + 1, redex.pivot);
        self.link(start, first);
        self.link(first + length, redex.end);
    }

    /// The first of the consecutive states of a path that reads the right side.
    fn reduct(&mut self, rule: usize, height: u32, pivot: (State, u32)) -> State {
        let new = self.automaton.states.len() as State;
        let first = *self.reducts.entry((rule, height, pivot)).or_insert(new);
        if first == new {
            for (target, &letter) in (new + 1..).zip(self.rules[rule][1]) {
                self.add(Some(Transition { letter, height, target }));
            }
            self.add(None);
        }
        first
    }

    fn sequel(&mut self, prefix: u32, rules: &[usize]) -> State {
        let new = self.automaton.states.len() as State;
        let sequel = *self.sequels.entry(prefix).or_insert(new);
        if sequel == new {
            self.add(None);
            for &rule in rules {
                self.link(sequel, self.reducts[&(rule, 0, NO_PIVOT)]);
            }
        }
        sequel
    }

    fn add(&mut self, transition: Option<Transition>) -> State {
        let (state, is_queued) = (self.automaton.add(transition), transition.is_some());
        self.watches.push(Watch { is_queued, ..Watch::default() });
        self.queue.extend(is_queued.then_some(state));
        state
    }

    fn link(&mut self, from: State, to: State) {
        if self.automaton.link(from, to) {
            for at in 0..self.watches[from as usize].passed_by.len() {
                let start = self.watches[from as usize].passed_by[at];
                if !std::mem::replace(&mut self.watches[start as usize].is_queued, true) {
                    self.queue.push_back(start);
                }
            }
        }
    }

    /// `start` comes up again when one of the `visited` states gets an epsilon transition.
    fn watch(&mut self, start: State, visited: &[State]) {
        let mut passed = std::mem::take(&mut self.watches[start as usize].passed);
        self.marks.reset(self.watches.len());
        passed.iter().for_each(|&state| _ = self.marks.insert(state));
        for &state in visited.iter().filter(|&&state| self.marks.insert(state)) {
            passed.push(state);
            self.watches[state as usize].passed_by.push(start);
            self.watch_count += 1;
        }
        let watch = &mut self.watches[start as usize];
        (watch.passed, watch.is_queued) = (passed, false);
    }
}
