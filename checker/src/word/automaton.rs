//! The Aho-Corasick automaton of a set of left sides. A state is a prefix of a left side, and
//! reading a word leads to the longest of its suffixes that is one.

use crate::kernel::{Kernel, within_limit};
use crate::refusal::Checked;
use ampo_formats::word::Letter;
use num_bigint::BigUint;

pub type State = u32;
pub const START: State = 0;
const NONE: u32 = u32::MAX;

/// The table has an entry for each state and letter.
const MAX_TABLE: usize = 1 << 28;

pub struct Automaton {
    letters: usize,
    table: Vec<State>,
    depth: Vec<u32>,
    /// The first of the rules whose left side is a suffix of each state, longest first.
    first: Vec<u32>,
    /// For each rule, the next in such a list.
    later: Vec<u32>,
}

impl Automaton {
    /// No left side is empty.
    pub fn new(kernel: &Kernel, letters: usize, sides: &[&[Letter]]) -> Checked<Automaton> {
        let (mut table, mut depth, mut first) = (vec![START; letters], vec![0], vec![NONE]);
        let (mut later, mut last) = (Vec::new(), vec![NONE]);
        for (rule, side) in (0..).zip(sides) {
            let mut state = 0;
            for &letter in *side {
                kernel.tick()?;
                let edge = state * letters + letter as usize;
                if table[edge] == START {
                    within_limit(table.len() < MAX_TABLE, "the automaton needs more than 1 GiB")?;
                    table[edge] = depth.len() as State;
                    table.resize(table.len() + letters, START);
                    depth.push(depth[state] + 1);
                    first.push(NONE);
                    last.push(NONE);
                }
                state = table[edge] as usize;
            }
            later.push(std::mem::replace(&mut first[state], rule));
            last[state] = last[state].min(rule);
        }
        // Breadth first, each state with its longest proper suffix that is a state.
        let children = table[..letters].iter().filter(|&&child| child != START);
        let mut queue: Vec<(State, State)> = children.map(|&child| (child, START)).collect();
        let mut done = 0;
        while let Some(&(state, suffix)) = queue.get(done) {
            kernel.tick()?;
            let (state, suffix) = (state as usize, suffix as usize);
            match last[state] {
                NONE => first[state] = first[suffix],
                rule => later[rule as usize] = first[suffix],
            }
            for letter in 0..letters {
                let fallback = table[suffix * letters + letter];
                match &mut table[state * letters + letter] {
                    missing @ &mut START => *missing = fallback,
                    child => queue.push((*child, fallback)),
                }
            }
            done += 1;
        }
        Ok(Automaton { letters, table, depth, first, later })
    }

    pub fn letters(&self) -> impl Iterator<Item = Letter> + use<> {
        (0..self.letters).map(|letter| letter as Letter)
    }

    #[inline]
    pub fn next(&self, state: State, letter: Letter) -> State {
        self.table[state as usize * self.letters + letter as usize]
    }

    pub fn depth(&self, state: State) -> usize {
        self.depth[state as usize] as usize
    }

    /// The rules whose left side ends where this state is reached.
    #[inline]
    pub fn matches(&self, state: State) -> impl Iterator<Item = usize> + '_ {
        let rule = |rule: u32| (rule != NONE).then_some(rule as usize);
        std::iter::successors(rule(self.first[state as usize]), move |&r| rule(self.later[r]))
    }

    /// The number of words that contain no left side, if it is finite. They are the paths that
    /// avoid all matches, and are counted in topological order, which a cycle prevents.
    pub fn irreducible_words(&self, kernel: &Kernel) -> Checked<Option<BigUint>> {
        let successors = |state| {
            let all = self.letters().map(move |letter| self.next(state, letter));
            all.filter(|&next| self.first[next as usize] == NONE)
        };
        let (mut incoming, mut pending) = (vec![0_usize; self.depth.len()], vec![START]);
        while let Some(state) = pending.pop() {
            kernel.tick()?;
            for next in successors(state) {
                incoming[next as usize] += 1;
                pending.extend((incoming[next as usize] == 1 && next != START).then_some(next));
            }
        }
        let (mut paths, mut total) = (vec![BigUint::ZERO; self.depth.len()], BigUint::ZERO);
        paths[START as usize] += 1_u8;
        pending.extend((incoming[START as usize] == 0).then_some(START));
        while let Some(state) = pending.pop() {
            kernel.tick()?;
            let here = std::mem::take(&mut paths[state as usize]);
            for next in successors(state) {
                paths[next as usize] += &here;
                incoming[next as usize] -= 1;
                pending.extend((incoming[next as usize] == 0).then_some(next));
            }
            total += here;
        }
        Ok(incoming.iter().all(|&edges| edges == 0).then_some(total))
    }
}
