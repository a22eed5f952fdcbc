//! The rules of a completion: rewriting with them, finding the redundant ones, and their overlaps.

use super::equation::{Side, step};
use super::index::{Index, START, State};
use crate::budget::{Budget, GiveUp, Search};
use crate::word::log::Log;
use ampo_formats::word::{Letter, Presentation, Word};

const MAX_LENGTH: usize = 1 << 26;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Status {
    /// It rewrites, but has not been overlapped.
    Passive,
    Active,
    /// It is about to be overlapped with the active and the chosen rules.
    Chosen,
    Removed,
}

#[derive(Clone, Copy)]
pub struct Rule {
    pub fact: u32,
    pub status: Status,
}

/// The left sides of two rules, as the start and the end of a word of this length.
#[derive(Clone, Copy)]
pub struct Overlap {
    pub length: u32,
    pub rules: [u32; 2],
}

pub struct Rules<'a> {
    pub log: Log,
    pub all: Vec<Rule>,
    /// The numbers of those that are not removed.
    pub live: Vec<u32>,
    pub index: Index,
    budget: &'a Budget,
    /// Room for `reduce`: the letters to read, backwards, and the states on the way.
    unread: Word,
    states: Vec<State>,
}

impl<'a> Rules<'a> {
    pub fn new(presentation: &Presentation, budget: &'a Budget) -> Rules<'a> {
        let (log, index) =
            (Log::new(&presentation.equations), Index::new(presentation.alphabet.0.len()));
        Rules { log, all: vec![], live: vec![], index, budget, unread: vec![], states: vec![] }
    }

    #[inline]
    pub fn sides(&self, rule: u32) -> [&[Letter]; 2] {
        self.log.sides(self.all[rule as usize].fact)
    }

    pub fn status(&self, rule: u32) -> Status {
        self.all[rule as usize].status
    }

    pub fn add(&mut self, fact: u32) -> Search<()> {
        let rule = self.all.len() as u32;
        self.all.push(Rule { fact, status: Status::Passive });
        self.live.push(rule);
        self.index.insert(self.log.sides(fact)[0], rule, self.budget)
    }

    /// The steps lead to the word even if the budget ends on the way.
    pub fn reduce(&mut self, side: &mut Side) -> Search<()> {
        self.rewrite(side).inspect_err(|_| side.word.extend(self.unread.drain(..).rev()))
    }

    fn rewrite(&mut self, Side { word, steps }: &mut Side) -> Search<()> {
        let Rules { log, all, index, budget, unread, states, .. } = self;
        budget.spend(1 + word.len() / 16)?;
        unread.extend(word.drain(..).rev());
        states.clear();
        let mut state = START;
        while let Some(letter) = unread.pop() {
            states.push(state);
            word.push(letter);
            state = index.next(state, letter);
            if let Some(rule) = index.rule(state) {
                let fact = all[rule as usize].fact;
                let [lhs, rhs] = log.sides(fact);
                let position = word.len() - lhs.len();
                state = states[position];
                states.truncate(position);
                word.truncate(position);
                unread.extend(rhs.iter().rev());
                steps.push(step(fact, position));
                budget.spend(1 + rhs.len() / 16)?;
                if position + unread.len() > MAX_LENGTH {
                    return Err(GiveUp::Exhausted("a word has more than 2^26 letters".into()));
                }
            }
        }
        Ok(())
    }

    /// Makes the index exact, and removes the rules whose left side contains another. Returns their
    /// facts. They stay in the index, where the other left side always matches first.
    pub fn interreduce(&mut self) -> Search<Vec<u32>> {
        self.index.clear();
        for &rule in &self.live {
            let lhs = self.log.sides(self.all[rule as usize].fact)[0];
            self.index.insert(lhs, rule, self.budget)?;
        }
        self.index.link(self.budget)?;
        let (mut removed, mut side) = (Vec::new(), Side::default());
        for rule in std::mem::take(&mut self.live) {
            let (fact, [lhs, rhs]) = (self.all[rule as usize].fact, self.sides(rule));
            if self.first_match(lhs) != Some(rule) {
                self.all[rule as usize].status = Status::Removed;
                removed.push(fact);
                continue;
            }
            if self.first_match(rhs).is_some() {
                let lhs = lhs.to_vec();
                side.set([rhs, &[]], Some(step(fact, 0)));
                self.reduce(&mut side)?;
                self.all[rule as usize].fact =
                    self.log.add([&lhs, &side.word], side.steps.drain(..));
            }
            self.live.push(rule);
        }
        Ok(removed)
    }

    fn first_match(&self, word: &[Letter]) -> Option<u32> {
        let mut state = START;
        word.iter().find_map(|&letter| {
            state = self.index.next(state, letter);
            self.index.rule(state)
        })
    }

    /// The overlaps of the chosen rules, which become active. Only *prime* overlaps count: a redex
    /// strictly inside one splits its peak into two shorter ones. The index must be exact.
    pub fn overlaps(&mut self) -> Search<Vec<Overlap>> {
        let Rules { log, all, live, index, budget, .. } = self;
        let mut ends = Vec::new();
        for &number in &*live {
            let Rule { fact, status } = all[number as usize];
            if status != Status::Passive {
                ends.push((number, status, index.raise(log.sides(fact)[0], status as u32)));
            }
        }
        let (mut overlaps, mut pending) = (Vec::new(), Vec::new());
        for &(first, status, end) in &ends {
            let wanted = if status == Status::Chosen { Status::Active } else { Status::Chosen };
            // `second` spells the start of another left side, and `inside` has read all letters
            // of the overlap but the first.
            let (inside, mut second) = (index.suffix(end), index.suffix(end));
            while second != START {
                budget.tick()?;
                if index.rank(second) >= wanted as u32 {
                    pending.push((second, inside, index.depth(end) as u32));
                }
                second = index.suffix(second);
            }
            while let Some((second, inside, length)) = pending.pop() {
                budget.tick()?;
                for letter in index.letters() {
                    let next = index.next(second, letter);
                    if index.depth(next) <= index.depth(second) || index.rank(next) < wanted as u32
                    {
                        continue;
                    }
                    let (inside, length) = (index.next(inside, letter), length + 1);
                    if let Some(rule) = index.rule(next) {
                        overlaps.push(Overlap { length, rules: [first, rule] });
                    } else if index.rule(inside).is_none() {
                        pending.push((next, inside, length));
                    }
                }
            }
        }
        ends.iter().for_each(|&(rule, ..)| all[rule as usize].status = Status::Active);
        Ok(overlaps)
    }
}
