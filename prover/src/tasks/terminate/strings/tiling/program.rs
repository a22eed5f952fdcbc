//! The linear program for the weights of tiles.
//!
//! A rule has a tiled copy for each left and each right context, but these are never listed. Unless
//! a side is very short, no tile depends on both contexts. Then the least loss of weight is the sum
//! of the least loss at the left end, the loss inside, and the least loss at the right end.

use super::tiles::{States, Tiles};
use crate::foundations::budget::{Budget, Search};
use crate::foundations::cone::{Cone, Form, value};
use crate::tasks::terminate::problem::require;
use crate::tasks::terminate::strings::words::{Letter, WordRule};
use ampo_formats::hash::Map;

/// The most tiles that all inequalities together may name, which bounds the memory.
const MAX_ENTRIES: usize = 2_000_000;
const ENTRIES_PER_TICK: usize = 2;

pub struct Weighed {
    pub tiles: Tiles,
    /// For each tile.
    pub weights: Vec<i64>,
    /// For each rule, whether it loses weight in every context.
    pub removes: Vec<bool>,
}

struct Program<'a> {
    tiles: &'a Tiles,
    cone: Cone,
    /// For the states of two sides, an unknown that is at most the loss in each left context.
    lefts: Map<States, usize>,
    /// For the last letters of two sides, the same for their loss before each right context.
    rights: Map<[&'a [Letter]; 2], usize>,
    entries: usize,
    budget: &'a Budget,
}

/// Weights with which no rule gains in any context, and some rule loses in all.
pub fn weigh(tiles: &Tiles, rules: &[WordRule], budget: &Budget) -> Search<Option<Weighed>> {
    let (cone, (lefts, rights)) = (Cone::of_naturals(tiles.count()), Default::default());
    let mut program = Program { tiles, cone, lefts, rights, entries: 0, budget };
    let losses: Vec<_> = rules.iter().map(|rule| program.add(rule)).collect::<Search<_>>()?;
    let Some(mut weights) = program.cone.solve(budget)? else { return Ok(None) };
    let loses = |losses: &Vec<Form>| losses.iter().all(|loss| value(loss, &weights) > 0);
    let removes: Vec<bool> = losses.iter().map(loses).collect();
    weights.truncate(tiles.count());
    Ok(removes.contains(&true).then(|| Weighed { tiles: tiles.clone(), weights, removes }))
}

impl<'a> Program<'a> {
    /// Forms of which one is at most the loss of the rule, whatever the context.
    fn add(&mut self, WordRule { lhs, rhs }: &'a WordRule) -> Search<Vec<Form>> {
        let (tiles, mut losses) = (self.tiles, Vec::new());
        self.budget.spend(tiles.states())?;
        if let Some((left, right)) = tiles.settled(lhs).zip(tiles.settled(rhs)) {
            let lasts = [&lhs[left..], &rhs[right..]];
            let states = lasts.map(|letters| tiles.state(letters, 0));
            let mut loss = self.least_loss([&lhs[..left], &rhs[..right]], states)?;
            loss.extend(self.at_the_right(lasts)?.map(|least| (least, 1)));
            losses.push(loss);
        } else {
            for state in 0..tiles.states() {
                losses.push(self.least_loss([lhs, rhs], [state; 2])?);
            }
        }
        losses.iter().for_each(|loss| self.cone.want(loss.clone()));
        Ok(losses)
    }

    /// The loss in two words that stand before these `states`, and in any left context.
    fn least_loss(&mut self, words: [&[Letter]; 2], states: States) -> Search<Form> {
        let mut loss = self.loss(words, states)?;
        let states = [0, 1].map(|side| self.tiles.state(words[side], states[side]));
        loss.extend(self.at_the_left(states)?.map(|least| (least, 1)));
        Ok(loss)
    }

    fn at_the_left(&mut self, states: States) -> Search<Option<usize>> {
        if states[0] == states[1] || self.lefts.contains_key(&states) {
            return Ok(self.lefts.get(&states).copied());
        }
        let least = self.cone.integer();
        self.lefts.insert(states, least);
        let mut pending = vec![(states, vec![(least, -1)])];
        while let Some((states, excess)) = pending.pop() {
            if states[0] == states[1] {
                self.count(excess.len())?;
                self.cone.require(excess);
                continue;
            }
            for letter in 0..self.tiles.letters as Letter {
                let [from, to] = states.map(|state| self.tiles.tile(letter, state));
                let next = states.map(|state| self.tiles.after(letter, state));
                pending.push((next, [&excess[..], &[(from, 1), (to, -1)]].concat()));
            }
        }
        Ok(Some(least))
    }

    fn at_the_right(&mut self, lasts: [&'a [Letter]; 2]) -> Search<Option<usize>> {
        if lasts[0] == lasts[1] || self.rights.contains_key(&lasts) {
            return Ok(self.rights.get(&lasts).copied());
        }
        let least = self.cone.integer();
        self.rights.insert(lasts, least);
        for state in 0..self.tiles.states() {
            let mut excess = self.loss(lasts, [state; 2])?;
            excess.push((least, -1));
            self.cone.require(excess);
        }
        Ok(Some(least))
    }

    /// The tiles of the first word, less those of the second.
    fn loss(&mut self, [from, to]: [&[Letter]; 2], states: States) -> Search<Form> {
        self.count(from.len() + to.len())?;
        let from = self.tiles.along(from, states[0]).map(|tile| (tile, 1));
        Ok(from.chain(self.tiles.along(to, states[1]).map(|tile| (tile, -1))).collect())
    }

    fn count(&mut self, entries: usize) -> Search<()> {
        self.entries += 1 + entries;
        require(self.entries <= MAX_ENTRIES, "there are too many contexts")?;
        self.budget.spend(2 + entries / ENTRIES_PER_TICK)
    }
}
