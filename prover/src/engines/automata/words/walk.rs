//! The paths from one state that read a left side, or a right side.

use super::Sides;
use super::graph::{Automaton, Letter, Marks, State};
use std::cmp::Reverse;
use std::ops::RangeInclusive;

/// A prefix of some left sides. The empty one has the index 0.
#[derive(Default)]
pub struct Prefix {
    longer: Vec<(Letter, u32)>,
    length: u32,
    /// The rules whose left side it is.
    pub whole: Vec<usize>,
    /// The rules whose left side goes on.
    pub proper: Vec<usize>,
}

impl Prefix {
    fn after(&self, letter: Letter) -> Option<u32> {
        let at = self.longer.binary_search_by_key(&letter, |entry| entry.0).ok()?;
        Some(self.longer[at].1)
    }
}

pub fn prefixes(rules: &[Sides]) -> Vec<Prefix> {
    let mut prefixes = vec![Prefix::default()];
    for (rule, [lhs, _]) in rules.iter().enumerate() {
        let mut at = 0;
        for (length, &letter) in (1..).zip(*lhs) {
            let new = prefixes.len() as u32;
            let prefix = &mut prefixes[at];
            prefix.proper.push(rule);
            at = prefix.after(letter).unwrap_or(new) as usize;
            if at == new as usize {
                let place = prefix.longer.partition_point(|entry| entry.0 < letter);
                prefix.longer.insert(place, (letter, new));
                prefixes.push(Prefix { length, ..Prefix::default() });
            }
        }
        prefixes[at].whole.push(rule);
    }
    prefixes
}

/// A path that reads a prefix.
#[derive(Clone, Copy)]
pub struct Path {
    pub prefix: u32,
    pub end: State,
    /// The least on the path.
    pub height: u32,
    /// The source of the first transition of that height, and the number of letters before it.
    pub pivot: (State, u32),
}

#[derive(Default)]
pub struct Walk {
    /// The paths for whole left sides, by prefix and then by height.
    pub redexes: Vec<Path>,
    /// The proper prefixes that lead to the final state.
    pub unfinished: Vec<u32>,
    /// The states whose epsilon transitions were followed, some of them more than once.
    pub visited: Vec<State>,
    /// The states that the last word led to.
    pub reached: Marks,
    work: usize,
    paths: Vec<Path>,
    longer: Vec<Path>,
    pending: Vec<State>,
    next: Vec<State>,
}

impl Walk {
    /// How many states were looked at since the last call.
    pub fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work)
    }

    /// Finds the redexes that begin with the transition of `start`. Of those that differ only in
    /// their height it finds the highest, or `all`.
    pub fn left_sides(
        &mut self,
        automaton: &Automaton,
        prefixes: &[Prefix],
        start: State,
        all: bool,
    ) {
        self.redexes.clear();
        self.unfinished.clear();
        self.visited.clear();
        let Some(first) = automaton.states[start as usize].transition else { return };
        let Some(prefix) = prefixes[0].after(first.letter) else { return };
        self.paths.push(Path {
            prefix,
            end: first.target,
            height: first.height,
            pivot: (start, 0),
        });
        let mut last = None;
        while let Some(path) = self.paths.pop() {
            let (prefix, group) =
                (&prefixes[path.prefix as usize], (path.prefix, all.then_some(path.height)));
            if last.replace(group) != Some(group) {
                self.reached.reset(automaton.states.len());
            }
            if !prefix.whole.is_empty() {
                self.redexes.push(path);
            }
            if !prefix.proper.is_empty() {
                self.extend(automaton, prefix, path);
            }
            if self.paths.last().is_none_or(|next| next.prefix != path.prefix) {
                self.longer
                    .sort_unstable_by_key(|path| (Reverse(path.prefix), path.height, path.end));
                self.paths.append(&mut self.longer);
            }
        }
    }

    /// Continues a path by epsilon transitions and one letter. Higher paths have had their turn.
    fn extend(&mut self, automaton: &Automaton, prefix: &Prefix, path: Path) {
        self.pending.push(path.end);
        while let Some(state) = self.pending.pop() {
            self.work += 1;
            if !self.reached.insert(state) {
                continue;
            }
            self.visited.push(state);
            if state == Automaton::END {
                self.unfinished.push(path.prefix);
            }
            let node = &automaton.states[state as usize];
            self.pending.extend(&node.epsilon);
            if let Some(next) = node.transition
                && let Some(longer) = prefix.after(next.letter)
            {
                let pivot =
                    if next.height < path.height { (state, prefix.length) } else { path.pivot };
                let height = path.height.min(next.height);
                self.longer.push(Path { prefix: longer, end: next.target, height, pivot });
            }
        }
    }

    /// Sets `reached` to the states that `word` leads to from `start`, at these `heights`.
    pub fn read(
        &mut self,
        automaton: &Automaton,
        start: State,
        word: &[Letter],
        heights: RangeInclusive<u32>,
    ) {
        self.pending.push(start);
        for letter in word.iter().map(Some).chain([None]) {
            self.reached.reset(automaton.states.len());
            if self.pending.is_empty() {
                return;
            }
            while let Some(state) = self.pending.pop() {
                self.work += 1;
                if self.reached.insert(state) {
                    let node = &automaton.states[state as usize];
                    self.pending.extend(&node.epsilon);
                    let fitting = node.transition.filter(|next| {
                        Some(&next.letter) == letter && heights.contains(&next.height)
                    });
                    self.next.extend(fitting.map(|next| next.target));
                }
            }
            std::mem::swap(&mut self.pending, &mut self.next);
        }
    }
}
