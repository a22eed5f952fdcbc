//! Loops among forward closures (Geser and Zantema, "Non-Looping String Rewriting").
//!
//! A *closure* of words `u` and `v` stands for a derivation from `u` to a word that ends in `v`. It
//! grows by a step in `v`, or by a step whose redex sticks out of `v` to the right, which lengthens
//! `u` as well. It loops if `v` contains `u`.
//!
//! The search is best-first. It prefers short closures, and above all those in which `v` already
//! holds a long prefix of `u`, since derivations tend to rebuild their start from one end.

use super::replay::Derivation;
use super::system::System;
use crate::foundations::budget::{Budget, GiveUp, Search};
use ampo_formats::hash::{Set, mix};
use std::collections::VecDeque;

/// The prefixes of `u` are the bits of one machine word.
const LONGEST_START: usize = u64::BITS as usize;
const LONGEST_END: usize = 512;
/// What the searches may hold together at level 0. Each level adds as much.
const ROOM: usize = 100 << 20;
const TICKS_PER_CLOSURE: usize = 3;
const LETTERS_PER_TICK: usize = 32;
/// Looking for redexes is slower than copying and hashing.
const POSITIONS_PER_TICK: usize = 6;

/// How one search ranks closures, and which prefixes of `v` it forgets.
#[derive(Clone, Copy)]
struct Heuristic {
    /// Whether it follows dependency pairs: a step at the front of `v` may forget any prefix of its
    /// right side. Otherwise only letters go that no redex can touch, which makes fewer closures.
    follows_calls: bool,
    /// The cost of a letter of `u`, where one of `v` costs 1.
    start: usize,
    /// The cost of a letter of `u` beyond the longest prefix that `v` contains.
    missing: usize,
}

/// The first suits rules that lengthen words, and the second those that keep their length.
const HEURISTICS: [Heuristic; 2] = [
    Heuristic { follows_calls: true, start: 1, missing: 16 },
    Heuristic { follows_calls: false, start: 2, missing: 4 },
];

/// Gives each heuristic on each system the same work.
pub fn search(systems: &[System; 2], level: usize, budget: &Budget) -> Search<Derivation> {
    let mut searches = Vec::new();
    for heuristic in HEURISTICS {
        searches.extend(systems.iter().map(|system| (0, Closures::new(system, heuristic))));
    }
    while let Some(next) = (0..searches.len()).min_by_key(|&index| searches[index].0) {
        let ((work, closures), before) = (&mut searches[next], budget.ticks());
        if let Some(found) = closures.expand(budget)? {
            return Ok(found);
        }
        *work += budget.ticks() - before;
        if !closures.advance() {
            searches.remove(next);
        }
        let held = searches.iter().map(|(_, closures)| closures.bytes()).sum();
        budget.hold(held);
        if held > ROOM * (1 + level) {
            return Err(GiveUp::Exhausted("no short forward closure loops".into()));
        }
    }
    Err(GiveUp::Inapplicable("no short forward closure loops".into()))
}

/// How a closure comes from an expanded one. Most closures never get their turn, so this is all
/// that is kept of them.
#[derive(Clone, Copy, Default)]
struct Move {
    parent: u32,
    /// A number past the rules stands for a letter that is appended without a step. An empty left
    /// side needs that, since it overlaps nothing that would fetch the letters around it.
    rule: u32,
    at: u16,
    /// How many letters at the front of `v` it forgets.
    forgotten: u16,
}

#[derive(Clone, Copy, Default)]
struct Expanded {
    origin: Move,
    /// Where `u` and then `v` are among the letters.
    offset: u32,
    lengths: [u16; 2],
    is_strict: bool,
}

struct Closures<'a> {
    system: &'a System,
    heuristic: Heuristic,
    /// The first is the empty closure, and the last is the one to expand.
    expanded: Vec<Expanded>,
    letters: Vec<u8>,
    /// By cost. None is cheaper than `cheapest`.
    waiting: Vec<VecDeque<Move>>,
    cheapest: usize,
    /// Only hashes: a collision loses a closure, and does no other harm.
    seen: Set<u64>,
    redexes: Vec<(usize, usize)>,
    /// The words `u` and `v` of the closure that was built last.
    built: Vec<u8>,
}

impl<'a> Closures<'a> {
    fn new(system: &'a System, heuristic: Heuristic) -> Closures<'a> {
        let (letters, waiting, cheapest, seen, redexes, built) = Default::default();
        let expanded = vec![Expanded::default()];
        Closures { system, heuristic, expanded, letters, waiting, cheapest, seen, redexes, built }
    }

    fn bytes(&self) -> usize {
        // Tables and queues grow by doubling.
        let closures =
            self.seen.capacity() * size_of::<u64>() + self.seen.len() * size_of::<Move>();
        closures * 3 / 2 + self.expanded.len() * size_of::<Expanded>() + self.letters.len()
    }

    /// Turns to the cheapest closure that waits, if there is one.
    fn advance(&mut self) -> bool {
        while let Some(queue) = self.waiting.get_mut(self.cheapest) {
            if let Some(origin) = queue.pop_front() {
                let (start, is_strict) = self.build(origin);
                let lengths = [start as u16, (self.built.len() - start) as u16];
                let offset = self.letters.len() as u32;
                self.expanded.push(Expanded { origin, offset, lengths, is_strict });
                self.letters.extend_from_slice(&self.built);
                return true;
            }
            self.cheapest += 1;
        }
        false
    }

    /// Makes all successors of the present closure.
    fn expand(&mut self, budget: &Budget) -> Search<Option<Derivation>> {
        let (system, parent) = (self.system, self.expanded.len() - 1);
        let [_, v] = words(&self.letters, self.expanded[parent]);
        budget.spend(1 + v.len() / POSITIONS_PER_TICK)?;
        let redexes = &mut self.redexes;
        for at in 0..=v.len() {
            let longer = system.matching(&v[at..], |rule| redexes.push((at, rule)));
            redexes.extend(longer.map(|rule| (at, rule)));
        }
        if parent == 0 {
            redexes.extend((system.insertions..system.rules.len()).map(|rule| (0, rule)));
        }
        if system.insertions > 0 {
            redexes.extend((0..system.letters).map(|c| (v.len(), system.rules.len() + c)));
        }
        while let Some((at, rule)) = self.redexes.pop() {
            let rhs = system.rules.get(rule).filter(|_| at == 0).map_or(&[][..], |rule| &rule.rhs);
            let calls = (0..rhs.len().min(LONGEST_END)).filter(|&at| system.is_defined(rhs[at]));
            let followed = if self.heuristic.follows_calls { rhs.len() } else { 1 };
            for forgotten in calls.take(followed).chain(rhs.is_empty().then_some(0)) {
                let (parent, rule) = (parent as u32, rule as u32);
                let next = Move { parent, rule, at: at as u16, forgotten: forgotten as u16 };
                if self.add(next, budget)? {
                    return Ok(Some(self.derivation(next)));
                }
            }
        }
        Ok(None)
    }

    /// Returns the length of `u`, and whether the closure has a strict step.
    fn build(&mut self, Move { parent, rule, at, forgotten }: Move) -> (usize, bool) {
        let (parent, rules) = (self.expanded[parent as usize], &self.system.rules);
        let letter = [(rule as usize).saturating_sub(rules.len()) as u8];
        let (lhs, rhs, is_strict) = match rules.get(rule as usize) {
            Some(rule) => (&rule.lhs[..], &rule.rhs[..], rule.is_strict),
            None => (&letter[..], &letter[..], false),
        };
        let [u, v] = words(&self.letters, parent);
        let (before, rest) = v.split_at(at.into());
        let overlap = lhs.len().min(rest.len());
        self.built.clear();
        for part in [u, &lhs[overlap..], before, &rhs[forgotten.into()..], &rest[overlap..]] {
            self.built.extend_from_slice(part);
        }
        (u.len() + lhs.len() - overlap, parent.is_strict || is_strict)
    }

    /// Whether the closure loops. Otherwise it waits, if it is new.
    fn add(&mut self, next: Move, budget: &Budget) -> Search<bool> {
        let (start, is_strict) = self.build(next);
        budget.spend(TICKS_PER_CLOSURE + self.built.len() / LETTERS_PER_TICK)?;
        let (u, v) = self.built.split_at(start);
        let is_short = u.len() <= LONGEST_START && v.len() <= LONGEST_END;
        if !is_short || !self.seen.insert(hash(&self.built, 2 * start + usize::from(is_strict))) {
            return Ok(false);
        }
        let missing = u.len() - longest_prefix(u, v);
        let cost = self.heuristic.start * u.len() + v.len() + self.heuristic.missing * missing;
        if self.waiting.len() <= cost {
            self.waiting.resize(cost + 1, VecDeque::new());
        }
        self.waiting[cost].push_back(next);
        self.cheapest = self.cheapest.min(cost);
        Ok(missing == 0 && is_strict)
    }

    fn derivation(&mut self, last: Move) -> Derivation {
        let (length, _) = self.build(last);
        let earlier = |m: &Move| (m.parent > 0).then(|| self.expanded[m.parent as usize].origin);
        let moves = Vec::from_iter(std::iter::successors(Some(last), earlier));
        let (mut steps, mut offset) = (Vec::new(), 0);
        for &Move { rule, at, forgotten, .. } in moves.iter().rev() {
            let rule = self.system.rules.get(rule as usize);
            steps.extend(rule.map(|rule| (offset + usize::from(at), rule.number)));
            offset += usize::from(forgotten);
        }
        let start = self.built[..length].to_vec();
        Derivation { start, steps, is_mirrored: self.system.is_mirrored }
    }
}

fn words(letters: &[u8], Expanded { offset, lengths: [u, v], .. }: Expanded) -> [&[u8]; 2] {
    let (u, rest) = letters[offset as usize..].split_at(u.into());
    [u, &rest[..v.into()]]
}

fn hash(word: &[u8], seed: usize) -> u64 {
    let (chunks, rest) = word.as_chunks();
    let rest = rest.iter().fold(1, |bits, &letter| bits << 8 | u64::from(letter));
    let chunks = chunks.iter().map(|&chunk| u64::from_le_bytes(chunk));
    chunks.chain([rest]).fold(mix(1, seed as u64), mix)
}

/// The length of the longest prefix of `u` that occurs in `v`, by the shift-and method.
pub(super) fn longest_prefix(u: &[u8], v: &[u8]) -> usize {
    let mut places = [0u64; 256];
    u.iter().enumerate().for_each(|(at, &letter)| places[usize::from(letter)] |= 1 << at);
    let (mut ending_here, mut occurring) = (0u64, 0);
    for &letter in v {
        ending_here = (ending_here << 1 | 1) & places[usize::from(letter)];
        occurring |= ending_here;
    }
    (u64::BITS - occurring.leading_zeros()) as usize
}
