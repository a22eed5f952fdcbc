//! Rules over bytes, sorted so that those which fit a word are found by binary search.

use crate::foundations::budget::{Budget, Search};
use crate::tasks::terminate::problem::require;
use crate::tasks::terminate::strings::words::{Strings, Word};
use std::ops::Range;

const TICKS_PER_RULE: usize = 2;

pub struct ByteRule {
    pub lhs: Vec<u8>,
    pub rhs: Vec<u8>,
    pub is_strict: bool,
    /// Its index among the rules of the problem.
    pub number: usize,
}

pub struct System {
    /// Sorted by their left sides.
    pub rules: Vec<ByteRule>,
    pub letters: usize,
    /// Whether all words are read backwards.
    pub is_mirrored: bool,
    /// How many left sides are empty.
    pub insertions: usize,
    /// For each letter, the rules that start with it.
    starting: Vec<Range<usize>>,
}

impl System {
    pub fn new(strings: &Strings, is_mirrored: bool, budget: &Budget) -> Search<System> {
        let letters = strings.alphabet.len();
        require(u8::try_from(letters).is_ok(), "there are too many letters")?;
        budget.spend(TICKS_PER_RULE * strings.rules.len())?;
        let bytes = |word: &Word| {
            let bytes = word.iter().map(|&letter| letter as u8);
            if is_mirrored { bytes.rev().collect() } else { bytes.collect() }
        };
        let mut rules = Vec::from_iter(strings.rules.iter().enumerate().map(|(number, rule)| {
            let is_strict = number < strings.strict;
            ByteRule { lhs: bytes(&rule.lhs), rhs: bytes(&rule.rhs), is_strict, number }
        }));
        rules.sort_by(|a, b| a.lhs.cmp(&b.lhs));
        let below = |letter: u8| rules.partition_point(|rule| rule.lhs.first() < Some(&letter));
        let starting = (0..letters as u8).map(|letter| below(letter)..below(letter + 1)).collect();
        Ok(System { insertions: below(0), rules, letters, is_mirrored, starting })
    }

    /// Whether a redex can start before this letter.
    pub fn is_defined(&self, letter: u8) -> bool {
        self.insertions > 0 || !self.starting[usize::from(letter)].is_empty()
    }

    /// Calls `visit` on each rule whose left side is a prefix of `word`. It returns the rules whose
    /// left side has `word` as a proper prefix, if that is not empty.
    #[inline]
    pub fn matching(&self, word: &[u8], mut visit: impl FnMut(usize)) -> Range<usize> {
        (0..self.insertions).for_each(&mut visit);
        let Some(&first) = word.first() else { return 0..0 };
        let Range { mut start, mut end } = self.starting[usize::from(first)];
        let mut depth = 1;
        while start < end {
            if self.rules[start].lhs.len() == depth {
                visit(start);
                start += 1;
                continue;
            }
            let Some(&letter) = word.get(depth) else { break };
            let rules = &self.rules[start..end];
            if rules[0].lhs[depth] != letter || rules[rules.len() - 1].lhs[depth] != letter {
                end = start + rules.partition_point(|rule| rule.lhs[depth] <= letter);
                start += rules.partition_point(|rule| rule.lhs[depth] < letter);
            }
            depth += 1;
        }
        start..end
    }
}
