//! The linear program for the weights of tiles.
//!
//! A rule has a tiled copy for each left and each right context, but these are never listed. If both
//! sides are as long as a context, no tile meets both contexts. Then the least loss of weight is the
//! sum of the least loss at the left end, the loss inside, and the least loss at the right end.

use super::Tiles;
use crate::foundations::budget::{Budget, Search};
use crate::foundations::cone::{Cone, Form, value};
use crate::tasks::terminate::problem::require;
use crate::tasks::terminate::strings::words::{Letter, Word, WordRule};
use ampo_formats::hash::Map;

/// The most tiles that all inequalities together may name, which bounds the memory.
const MAX_ENTRIES: usize = 2_000_000;
const ENTRIES_PER_TICK: usize = 2;

pub struct Weighed {
    /// For each tile.
    pub weights: Vec<i64>,
    /// For each rule, whether it loses weight in every context.
    pub removes: Vec<bool>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum End {
    Left,
    Right,
}

struct Program<'a> {
    tiles: Tiles,
    cone: Cone,
    /// For the letters that two sides have at one end, an unknown that is at most their least loss.
    ends: Map<(End, [Word; 2]), usize>,
    entries: usize,
    budget: &'a Budget,
}

/// Weights with which no rule gains in any context, and some rule loses in all.
pub fn weigh(tiles: Tiles, rules: &[WordRule], budget: &Budget) -> Search<Option<Weighed>> {
    let cone = Cone::of_naturals(tiles.count());
    let mut program = Program { tiles, cone, ends: Map::default(), entries: 0, budget };
    let losses: Vec<_> = rules.iter().map(|rule| program.add(rule)).collect::<Search<_>>()?;
    let Some(mut weights) = program.cone.solve(budget)? else { return Ok(None) };
    let loses = |losses: &Vec<Form>| losses.iter().all(|loss| value(loss, &weights) > 0);
    let removes: Vec<bool> = losses.iter().map(loses).collect();
    weights.truncate(tiles.count());
    Ok(removes.contains(&true).then_some(Weighed { weights, removes }))
}

impl Program<'_> {
    /// The least loss of a rule, for each way to pad it on the right until its sides are long enough.
    fn add(&mut self, WordRule { lhs, rhs }: &WordRule) -> Search<Vec<Form>> {
        let (reach, mut losses) = (self.tiles.width - 1, Vec::new());
        for padding in self.tiles.words(reach.saturating_sub(lhs.len().min(rhs.len()))) {
            let sides = [lhs, rhs].map(|side| [&side[..], &padding].concat());
            let mut loss = self.loss(&sides)?;
            let firsts = sides.each_ref().map(|side| &side[..reach]);
            let lasts = sides.each_ref().map(|side| &side[side.len() - reach..]);
            for (end, letters) in [(End::Left, firsts), (End::Right, lasts)] {
                if letters[0] != letters[1] {
                    loss.push((self.least_loss(end, letters)?, 1));
                }
            }
            self.cone.want(loss.clone());
            losses.push(loss);
        }
        Ok(losses)
    }

    fn least_loss(&mut self, end: End, letters: [&[Letter]; 2]) -> Search<usize> {
        let key = (end, letters.map(<[Letter]>::to_vec));
        if let Some(&known) = self.ends.get(&key) {
            return Ok(known);
        }
        let least = self.cone.integer();
        self.ends.insert(key, least);
        for context in self.tiles.words(self.tiles.width - 1) {
            let mut excess = self.loss(&letters.map(|letters| match end {
                End::Left => [&context, letters].concat(),
                End::Right => [letters, &context].concat(),
            }))?;
            excess.push((least, -1));
            self.cone.require(excess);
        }
        Ok(least)
    }

    /// The tiles within the first word, less those within the second.
    fn loss(&mut self, [from, to]: &[Word; 2]) -> Search<Form> {
        let counted = |sign| move |tile| (tile, sign);
        let loss: Form = self
            .tiles
            .within(from)
            .map(counted(1))
            .chain(self.tiles.within(to).map(counted(-1)))
            .collect();
        self.entries += 1 + loss.len();
        require(self.entries <= MAX_ENTRIES, "there are too many contexts")?;
        self.budget.spend(2 + loss.len() / ENTRIES_PER_TICK).map(|()| loss)
    }
}
