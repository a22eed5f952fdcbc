//! The model that labels letters. The *state* of a word tells how it begins, and a *tile* is a letter
//! with the state of the word after it.
//!
//! In the shift model of width `k`, the state is the first `k - 1` letters. Between two widths lie
//! the models in which only some chosen beginnings have a letter more.

use crate::foundations::budget::{Budget, Search};
use crate::tasks::terminate::problem::require;
use crate::tasks::terminate::strings::words::{Letter, WordRule};

/// Each tile is an unknown of a linear program, whose cost grows with the cube of their number.
pub const MAX_TILES: usize = 750;

const TICKS_PER_STATE: usize = 4;

/// The states of two words.
pub type States = [usize; 2];

#[derive(Clone)]
pub struct Tiles {
    pub letters: usize,
    /// For the tile `state * letters + letter`, the state of a word that starts with it.
    next: Vec<usize>,
}

impl Tiles {
    /// The number of a word has its letters as digits, and the first is the least significant.
    pub fn shift(letters: usize, width: usize) -> Search<Tiles> {
        require(letters >= 2, "tiles would tell no more than letters")?;
        let count = letters.saturating_pow(width as u32);
        require(count <= MAX_TILES, "there are too many tiles")?;
        Ok(Tiles { letters, next: (0..count).map(|tile| tile % (count / letters)).collect() })
    }

    /// This shift model, with a state of its own for the words that start with each `chosen` tile.
    /// If all are chosen, it is the next wider one.
    pub fn refined(&self, chosen: &[usize]) -> Tiles {
        let mut targets = self.next.clone();
        chosen.iter().for_each(|&tile| targets[tile] = self.states() + tile);
        let mut states = targets.clone();
        states.sort_unstable();
        states.dedup();
        let old = |state: usize| state % self.states();
        let tiles = states.iter().flat_map(|&state| self.tiles_of(old(state)));
        let next = tiles.map(|tile| states.partition_point(|&state| state < targets[tile]));
        Tiles { letters: self.letters, next: next.collect() }
    }

    pub fn count(&self) -> usize {
        self.next.len()
    }

    pub fn states(&self) -> usize {
        self.count() / self.letters
    }

    pub fn is_shift(&self) -> bool {
        self.next.iter().enumerate().all(|(tile, &next)| next == tile % self.states())
    }

    fn tiles_of(&self, state: usize) -> std::ops::Range<usize> {
        state * self.letters..(state + 1) * self.letters
    }

    pub fn tile(&self, letter: Letter, state: usize) -> usize {
        state * self.letters + letter as usize
    }

    /// The state of a word that is a `letter` before a word in this `state`.
    pub fn after(&self, letter: Letter, state: usize) -> usize {
        self.next[self.tile(letter, state)]
    }

    pub fn state(&self, word: &[Letter], state: usize) -> usize {
        word.iter().rfold(state, |state, &letter| self.after(letter, state))
    }

    /// The tile of each letter of a `word` before one in this `state`, from the last to the first.
    pub fn along(&self, word: &[Letter], state: usize) -> impl Iterator<Item = usize> {
        word.iter().rev().scan(state, |state, &letter| {
            let tile = self.tile(letter, *state);
            *state = self.next[tile];
            Some(tile)
        })
    }

    /// Where the shortest end of a word starts whose state does not depend on what follows it.
    pub fn settled(&self, word: &[Letter]) -> Option<usize> {
        (0..word.len()).rev().find(|&start| {
            let first = self.state(&word[start..], 0);
            (1..self.states()).all(|state| self.state(&word[start..], state) == first)
        })
    }

    /// The ways in which the two sides can have different states.
    pub fn differences(&self, WordRule { lhs, rhs }: &WordRule) -> Vec<States> {
        let sides = [lhs, rhs];
        let contexts =
            if sides.iter().all(|s| self.settled(s).is_some()) { 1 } else { self.states() };
        distinct((0..contexts).map(|state| sides.map(|side| self.state(side, state))))
    }

    /// The `differences` that are left with a `letter` before both sides.
    pub fn differences_after(&self, letter: Letter, differences: &[States]) -> Vec<States> {
        distinct(differences.iter().map(|states| states.map(|state| self.after(letter, state))))
    }

    /// About how many letters the tiled rules have.
    pub fn size(&self, rules: &[WordRule], budget: &Budget) -> Search<usize> {
        let mut size: usize = 0;
        for rule in rules {
            let length = 1 + rule.lhs.len() + rule.rhs.len();
            budget.spend(TICKS_PER_STATE * self.states()).and(budget.pass(length))?;
            size = size.saturating_add(self.closed_size(&self.differences(rule), length));
        }
        Ok(size.saturating_mul(self.states()))
    }

    fn closed_size(&self, differences: &[States], length: usize) -> usize {
        let below =
            |letter| self.closed_size(&self.differences_after(letter, differences), length + 2);
        if differences.is_empty() { length } else { (0..self.letters as Letter).map(below).sum() }
    }
}

fn distinct(all: impl Iterator<Item = States>) -> Vec<States> {
    let mut distinct = Vec::from_iter(all.filter(|[left, right]| left != right));
    distinct.sort_unstable();
    distinct.dedup();
    distinct
}
