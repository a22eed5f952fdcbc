//! Cycles `u ->+ u` of rules that keep the length of a word.
//!
//! Such rules reach only finitely many words from each start. A random word seldom lies on a cycle,
//! but often leads to one, and depth-first search notices every return to its own path.

use super::replay::Derivation;
use super::system::System;
use crate::foundations::budget::{Budget, GiveUp, Search};
use crate::tasks::terminate::problem::require;
use ampo_formats::hash::Map;
use fastrand::Rng;

/// A word is packed into one number, with its first letter in the lowest bits.
type Packed = u64;

const SHORTEST_START: usize = 8;
const LONGEST_START: usize = 31;
/// The starts at level 0. Each level doubles them.
const STARTS: usize = 4000;
const WORDS_PER_START: usize = 20_000;
/// It bounds the size of a certificate.
const LONGEST_PATH: usize = 2000;
const MATCHES_PER_TICK: usize = 64;

struct PackedRule {
    sides: [Packed; 2],
    length: usize,
    is_strict: bool,
    number: usize,
}

/// A word, and how the search came to it.
#[derive(Clone, Copy, Default)]
struct Visit {
    word: Packed,
    depth: usize,
    strict_steps: usize,
    /// The position and the number of the rule.
    step: (usize, usize),
}

pub fn search([system, _]: &[System; 2], level: usize, budget: &Budget) -> Search<Derivation> {
    let bits = system.letters.max(2).next_power_of_two().ilog2() as usize;
    let longest = LONGEST_START.min((Packed::BITS as usize - 1) / bits);
    let pack = |word: &[u8]| word.iter().rfold(0, |rest, &c| rest << bits | Packed::from(c));
    let mut rules = Vec::new();
    for rule in &system.rules {
        let (length, is_strict, number) = (rule.lhs.len(), rule.is_strict, rule.number);
        require(rule.rhs.len() == length, "a rule changes the length of a word")?;
        if (1..=longest).contains(&length) {
            let sides = [pack(&rule.lhs), pack(&rule.rhs)];
            rules.push(PackedRule { sides, length, is_strict, number });
        }
    }
    require(rules.iter().any(|rule| rule.is_strict), "the strict rules are too long")?;
    let mut random = Rng::with_seed(level as u64);
    for round in 0..STARTS << level {
        let length = random.usize(SHORTEST_START.min(longest)..=longest);
        let start = Vec::from_iter((0..length).map(|_| random.u8(..system.letters as u8)));
        // Some cycles are easier to reach against the direction of the rules.
        rules.iter_mut().for_each(|rule| rule.sides.reverse());
        if let Some(cycle) = explore(&rules, pack(&start), length, bits, budget)? {
            let letter = |at: usize| ((cycle[0].word >> (at * bits)) & ((1 << bits) - 1)) as u8;
            let mut steps = Vec::from_iter(cycle[1..].iter().map(|visit| visit.step));
            if round % 2 == 0 {
                steps.reverse();
            }
            let start = (0..length).map(letter).collect();
            return Ok(Derivation { start, steps, is_mirrored: system.is_mirrored });
        }
    }
    Err(GiveUp::Exhausted("no random word leads to a cycle".into()))
}

/// A path with a strict step whose ends are the same word.
fn explore(
    rules: &[PackedRule],
    start: Packed,
    length: usize,
    bits: usize,
    budget: &Budget,
) -> Search<Option<Vec<Visit>>> {
    let (mut depths, mut path) = (Map::<Packed, usize>::default(), Vec::new());
    let mut open = vec![Visit { word: start, ..Visit::default() }];
    while let Some(visit @ Visit { word, depth, strict_steps, .. }) = open.pop() {
        budget.tick()?;
        path.truncate(depth);
        path.push(visit);
        if let Some(&earlier) = depths.get(&word) {
            let is_cycle = |first: &Visit| first.word == word && first.strict_steps < strict_steps;
            if path.get(earlier).is_some_and(is_cycle) {
                return Ok(Some(path.split_off(earlier)));
            }
        } else if depths.len() < WORDS_PER_START && depth < LONGEST_PATH {
            depths.insert(word, depth);
            budget.spend(rules.len() * length / MATCHES_PER_TICK)?;
            for rule in rules {
                let ([lhs, rhs], mask) = (rule.sides, (1 << (rule.length * bits)) - 1);
                let places = 0..(length + 1).saturating_sub(rule.length);
                open.extend(places.filter(|at| (word >> (at * bits)) & mask == lhs).map(|at| {
                    Visit {
                        word: word ^ ((lhs ^ rhs) << (at * bits)),
                        depth: depth + 1,
                        strict_steps: strict_steps + usize::from(rule.is_strict),
                        step: (at, rule.number),
                    }
                }));
            }
        }
    }
    Ok(None)
}
