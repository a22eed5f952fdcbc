//! A word automaton with heights, in which each state has at most one transition that reads a
//! letter, and any number of epsilon transitions.

use ampo_formats::hash::Set;

pub type Letter = u32;
pub type State = u32;

#[derive(Clone, Copy)]
pub struct Transition {
    pub letter: Letter,
    pub height: u32,
    pub target: State,
}

#[derive(Default)]
pub struct Node {
    pub transition: Option<Transition>,
    pub epsilon: Vec<State>,
}

#[derive(Default)]
pub struct Automaton {
    pub states: Vec<Node>,
    linked: Set<(State, State)>,
}

impl Automaton {
    /// The final state.
    pub const END: State = 0;

    /// The number of states and epsilon transitions.
    pub fn size(&self) -> usize {
        self.states.len() + self.linked.len()
    }

    pub fn transitions(&self) -> impl Iterator<Item = (State, Transition)> {
        (0..).zip(&self.states).filter_map(|(source, node)| Some((source, node.transition?)))
    }

    pub fn epsilon(&self) -> impl Iterator<Item = (State, State)> {
        (0..)
            .zip(&self.states)
            .flat_map(|(from, node)| node.epsilon.iter().map(move |&q| (from, q)))
    }

    pub(super) fn add(&mut self, transition: Option<Transition>) -> State {
        self.states.push(Node { transition, epsilon: Vec::new() });
        self.states.len() as State - 1
    }

    /// Adds an epsilon transition, and tells whether it is new.
    pub(super) fn link(&mut self, from: State, to: State) -> bool {
        let is_new = from != to && self.linked.insert((from, to));
        if is_new {
            self.states[from as usize].epsilon.push(to);
        }
        is_new
    }
}

/// A set of states that is emptied in constant time.
#[derive(Default)]
pub struct Marks {
    stamps: Vec<u64>,
    now: u64,
}

impl Marks {
    /// Empties it, and makes room for this many states.
    pub fn reset(&mut self, states: usize) {
        self.stamps.resize(states, 0);
        self.now += 1;
    }

    pub fn insert(&mut self, state: State) -> bool {
        std::mem::replace(&mut self.stamps[state as usize], self.now) != self.now
    }

    pub fn contains(&self, state: State) -> bool {
        self.stamps[state as usize] == self.now
    }
}
