//! The paths of a word automaton that end in one state, found from the last letter to the first.

use crate::kernel::Kernel;
use crate::refusal::Checked;
use ampo_formats::certificate::termination::forward_bounds::{FINAL, ForwardBounds, State};
use ampo_formats::hash::Map;
use ampo_formats::term::Symbol;

/// The index of the final state.
pub const END: usize = 0;

/// The first state and the height of each.
pub type Paths = Vec<(usize, u64)>;

pub struct Automaton<'a> {
    pub kernel: &'a Kernel,
    /// What the certificate calls each state.
    pub names: Vec<State>,
    /// By their target: the letter, source and height of transitions.
    transitions: Vec<Vec<(Symbol, usize, u32)>>,
    /// By their target: the sources of epsilon transitions.
    epsilon: Vec<Vec<usize>>,
    /// For each state, the number of the last closure that held it.
    seen: Vec<u64>,
    closures: u64,
}

impl<'a> Automaton<'a> {
    pub fn new(kernel: &'a Kernel, proof: &ForwardBounds) -> Automaton<'a> {
        let letters = || proof.letters.iter().flat_map(|(a, all)| all.iter().map(|t| (*a, t)));
        let mut names = vec![FINAL];
        names.extend(letters().flat_map(|(_, t)| [t.source, t.target]));
        names.extend(proof.epsilon.iter().flatten());
        names.sort_unstable();
        names.dedup();
        let (index, count) = (|name| names.partition_point(|&other| other < name), names.len());
        let (mut transitions, mut epsilon) = (vec![Vec::new(); count], vec![Vec::new(); count]);
        for (letter, t) in letters() {
            transitions[index(t.target)].push((letter, index(t.source), t.height));
        }
        proof.epsilon.iter().for_each(|&[from, to]| epsilon[index(to)].push(index(from)));
        Automaton { kernel, names, transitions, epsilon, seen: vec![0; count], closures: 0 }
    }

    /// It is higher than any letter.
    pub fn empty_path(end: usize) -> Paths {
        vec![(end, u64::MAX)]
    }

    /// The `paths` with any epsilon transitions before them, and only the highest from each state.
    pub fn closure(&mut self, mut paths: Paths) -> Checked<Paths> {
        self.closures += 1;
        paths.sort_unstable_by_key(|&(_, height)| height);
        let mut found = Paths::new();
        while let Some((state, height)) = paths.pop() {
            self.kernel.tick()?;
            if std::mem::replace(&mut self.seen[state], self.closures) != self.closures {
                found.push((state, height));
                paths.extend(self.epsilon[state].iter().map(|&source| (source, height)));
            }
        }
        Ok(found)
    }

    /// The `paths` with one more letter before them, by the `group` of the letter if it has one.
    pub fn prepend(
        &self,
        paths: &Paths,
        group: impl Fn(Symbol) -> Option<usize>,
    ) -> Checked<Map<usize, Paths>> {
        let mut longer = Map::<usize, Paths>::default();
        for &(state, least) in paths {
            self.kernel.spend(1 + self.transitions[state].len())?;
            for &(letter, source, height) in &self.transitions[state] {
                if let Some(group) = group(letter) {
                    longer.entry(group).or_default().push((source, least.min(height.into())));
                }
            }
        }
        Ok(longer)
    }

    /// The paths for `word`, without epsilon transitions at their start.
    pub fn read(&mut self, word: &[Symbol], end: usize) -> Checked<Paths> {
        let mut paths = Automaton::empty_path(end);
        for &letter in word.iter().rev() {
            paths = self.closure(paths)?;
            let mut longer = self.prepend(&paths, |other| (other == letter).then_some(0))?;
            let Some(longer) = longer.remove(&0) else { return Ok(Paths::new()) };
            paths = longer;
        }
        Ok(paths)
    }

    /// For each state from which `word` leads to `end`, the height of the highest such path.
    pub fn highest(&mut self, word: &[Symbol], end: usize) -> Checked<Map<usize, u64>> {
        let paths = self.read(word, end)?;
        self.closure(paths).map(Map::from_iter)
    }
}
