//! Lists derivations by size: first overlap closures, and then the patterns that come from them.

use super::derivation::{Derivation, Embedding, Part, Pattern, Site, chain, embedding};
use crate::foundations::budget::{Budget, Search};
use crate::tasks::terminate::strings::words::{Letter, Word, WordRule};
use ampo_formats::hash::{Map, Set};
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hash::BuildHasher;

/// Longer rules are left out, and longer derivations dropped.
const MAX_SIZE: usize = 100;
const TICKS_PER_DERIVATION: usize = 8;
const BYTES_PER_DERIVATION: usize = 400;
const COMPARISONS_PER_TICK: usize = 12;
const PATTERNS_PER_TICK: usize = 4;

/// It refers to earlier derivations by their numbers.
#[derive(Clone, Copy)]
pub enum Origin {
    Rule,
    /// The repetition of a closure.
    Pumped(usize),
    Lifted(usize),
    Chained(usize, usize, Site),
}

pub struct Derived {
    /// In normal form, unless it is pumped.
    pub sides: Derivation,
    pub origin: Origin,
}

pub struct Derivations<'a> {
    rules: &'a [WordRule],
    budget: &'a Budget,
    /// The rules come first.
    pub all: Vec<Derived>,
    rule_count: usize,
    /// The pumped closures, by the base of their start.
    pumped: Map<Word, Vec<usize>>,
    waiting: BinaryHeap<Reverse<(usize, usize)>>,
    /// Only hashes: a collision loses a derivation, and does no other harm.
    seen: Set<u64>,
    found: Option<(usize, Embedding)>,
}

impl<'a> Derivations<'a> {
    pub fn new(rules: &'a [WordRule], budget: &'a Budget) -> Derivations<'a> {
        let (all, rule_count, pumped, waiting, seen, found) = Default::default();
        Derivations { rules, budget, all, rule_count, pumped, waiting, seen, found }
    }

    /// The number of a derivation that embeds itself, among about so many closures and patterns.
    pub fn search(
        &mut self,
        closures: usize,
        patterns: usize,
    ) -> Search<Option<(usize, Embedding)>> {
        for WordRule { lhs, rhs } in self.rules {
            self.add([Pattern::word(lhs), Pattern::word(rhs)], Origin::Rule)?;
        }
        self.rule_count = self.all.len();
        self.grow(closures)?;
        self.waiting.clear();
        (0..self.all.len()).try_for_each(|closure| self.pump(closure))?;
        self.grow(patterns)?;
        Ok(self.found.take())
    }

    fn grow(&mut self, count: usize) -> Search<()> {
        let limit = self.all.len() + count;
        while self.found.is_none() && self.all.len() < limit {
            let Some(Reverse((_, next))) = self.waiting.pop() else { break };
            self.expand(next)?;
            self.budget.hold(self.all.len() * BYTES_PER_DERIVATION);
        }
        Ok(())
    }

    /// Returns whether it is new.
    fn add(&mut self, sides: Derivation, origin: Origin) -> Search<bool> {
        self.budget.spend(TICKS_PER_DERIVATION)?;
        let sides = if let Origin::Pumped(_) = origin { sides } else { sides.map(Pattern::normal) };
        let [start, end] = &sides;
        // A power must not vanish.
        let is_fit = start.is_word() == end.is_word() && start.size() + end.size() <= MAX_SIZE;
        if !is_fit || !self.seen.insert(self.seen.hasher().hash_one(&sides)) {
            return Ok(false);
        }
        let number = self.all.len();
        if let Origin::Pumped(_) = origin {
            self.pumped.entry(start.base.clone()).or_default().push(number);
        }
        if let Some(embedding) = embedding(&sides) {
            self.found.get_or_insert((number, embedding));
        }
        // A letter of a power counts twice.
        let cost = start.size() + end.size() + start.base.len() + end.base.len();
        self.waiting.push(Reverse((cost, number)));
        self.all.push(Derived { sides, origin });
        Ok(true)
    }

    /// From `l c -> c r` follows `lⁿ c -> c rⁿ`, and from `c l -> r c` follows `c lⁿ -> rⁿ c`.
    fn pump(&mut self, closure: usize) -> Search<()> {
        let [u, v] = self.all[closure].sides.clone().map(|side| side.after);
        self.budget.spend(TICKS_PER_DERIVATION)?;
        let pattern = |before: &[Letter], base: &[Letter], after: &[Letter]| Pattern {
            before: before.to_vec(),
            base: base.to_vec(),
            after: after.to_vec(),
        };
        for length in 1..u.len().min(v.len()) {
            let (l, c) = u.split_at(u.len() - length);
            if let Some(r) = v.strip_prefix(c) {
                self.add([pattern(&[], l, c), pattern(c, r, &[])], Origin::Pumped(closure))?;
            }
            let (c, l) = u.split_at(length);
            if let Some(r) = v.strip_suffix(c) {
                self.add([pattern(c, l, &[]), pattern(&[], r, c)], Origin::Pumped(closure))?;
            }
        }
        Ok(())
    }

    fn expand(&mut self, number: usize) -> Search<()> {
        let [start, end] = self.all[number].sides.clone();
        let end = end.normal();
        let slack = end.slack();
        for shift in 0..=slack {
            let end = end.shifted(shift);
            let mut sites = Vec::new();
            // Each part is longest, or has each of its rotations, at these shifts.
            let parts = [
                (Part::After, shift == 0),
                (Part::Base, shift < end.base.len()),
                (Part::Before, shift == slack && !end.is_word()),
            ];
            for (part, _) in parts.into_iter().filter(|&(_, is_due)| is_due) {
                self.redexes(&end, part, shift, &mut sites)?;
            }
            let pumped = self.pumped.get(&end.base).map_or(&[][..], Vec::as_slice);
            self.budget.spend(TICKS_PER_DERIVATION + pumped.len() / PATTERNS_PER_TICK)?;
            let fitting = pumped.iter().filter(|&&other| {
                let Pattern { before, after, .. } = &self.all[other].sides[0];
                agree(before.iter().rev(), end.before.iter().rev())
                    && agree(after.iter(), end.after.iter())
            });
            sites.extend(fitting.map(|&other| (other, Site::Power { shift })));
            for (other, site) in sites {
                let sides = chain([&start, &end], &self.all[other].sides, site);
                self.add(sides, Origin::Chained(number, other, site))?;
            }
        }
        if !end.is_word() {
            let lifted = self.all[number].sides.each_ref().map(Pattern::lifted);
            self.add(lifted, Origin::Lifted(number))?;
        }
        Ok(())
    }

    /// A redex may stick out of a part only at an end of the whole pattern.
    fn redexes(
        &self,
        end: &Pattern,
        part: Part,
        shift: usize,
        sites: &mut Vec<(usize, Site)>,
    ) -> Search<()> {
        let word = end.part(part);
        let open = [part == Part::Before || end.is_word(), part == Part::After];
        for (rule, Derived { sides: [lhs, _], .. }) in
            self.all[..self.rule_count].iter().enumerate()
        {
            let (lhs, length) = (&lhs.after, lhs.after.len() as isize);
            self.budget.spend(1 + (word.len() + lhs.len()) / COMPARISONS_PER_TICK)?;
            let first = if open[0] && !word.is_empty() { 1 - length } else { 0 };
            let last = word.len() as isize - if open[1] { 1 } else { length };
            let fits = |&at: &isize| {
                agree(word[at.max(0) as usize..].iter(), lhs[(-at).max(0) as usize..].iter())
            };
            sites.extend(
                (first..=last).filter(fits).map(|at| (rule, Site::Part { shift, part, at })),
            );
        }
        Ok(())
    }
}

/// Whether one word is a prefix of the other.
fn agree<'a>(u: impl Iterator<Item = &'a Letter>, v: impl Iterator<Item = &'a Letter>) -> bool {
    u.zip(v).all(|(a, b)| a == b)
}
