//! Long loops, found by rewriting under a fixed strategy until the start returns. For such loops see
//! Geser, "Loops of Superexponential Lengths in One-Rule String Rewriting".
//!
//! A rule like `b aᵐ -> aⁿ b b` carries letters through a periodic word. Its loop may take hundreds
//! of steps, in more orders than closures can list. So the starts here are `l sᵏ`, for a left side
//! `l` with a suffix `s`, and each is rewritten only at its rightmost redex.

use super::replay::Derivation;
use super::system::System;
use crate::foundations::budget::{Budget, GiveUp, Search};
use crate::tasks::terminate::problem::require;

/// The limits at level 0, which each level doubles. A certificate spells out every word, so its size
/// is the product of the steps and the length.
const STEPS: usize = 600;
const LONGEST_WORD: usize = 4000;
const LONGEST_START: usize = 160;
const LAST_LEVEL: usize = 2;
/// A period is given up after this many derivations beyond the limits, since more of it seldom
/// makes them shorter.
const PATIENCE: usize = 3;
const POSITIONS_PER_TICK: usize = 6;
const MOVED_LETTERS_PER_TICK: usize = 2000;

/// The starts `l sᵏ` for one `l` and `s`.
struct Family<'a> {
    system: &'a System,
    lhs: &'a [u8],
    period: &'a [u8],
    overruns: usize,
}

enum Ending {
    Loop(Vec<(usize, usize)>),
    NormalForm,
    Overrun,
}

pub fn search(systems: &[System; 2], level: usize, budget: &Budget) -> Search<Derivation> {
    require(systems[0].insertions == 0, "a left side is empty")?;
    // The look for one redex can take the square of that length, with no check of the budget.
    let are_short = systems[0].rules.iter().all(|rule| rule.lhs.len() <= LONGEST_WORD);
    require(are_short, "a left side is too long")?;
    require(level <= LAST_LEVEL, "a longer loop is too large to write down")?;
    let (mut families, longest) = (Vec::new(), LONGEST_START << level);
    for system in systems {
        for rule in system.rules.chunk_by(|a, b| a.lhs == b.lhs).map(|same| &same[0]) {
            let lhs = &rule.lhs[..];
            budget.spend(lhs.len())?;
            let suffixes = (1..=lhs.len().min(longest)).map(|length| &lhs[lhs.len() - length..]);
            let periods = suffixes.filter(|suffix| is_primitive(suffix));
            families.extend(periods.map(|period| Family { system, lhs, period, overruns: 0 }));
        }
    }
    for repeats in 0..=longest {
        families.retain(|f| f.overruns < PATIENCE && repeats * f.period.len() <= longest);
        // Without repeats, one period of each left side is enough.
        for family in families.iter_mut().filter(|f| repeats > 0 || f.period.len() == 1) {
            let start = [family.lhs, &family.period.repeat(repeats)].concat();
            match rewrite(family.system, &start, level, budget)? {
                Ending::Loop(steps) => {
                    return Ok(Derivation { start, steps, is_mirrored: family.system.is_mirrored });
                }
                Ending::NormalForm => {}
                Ending::Overrun => family.overruns += 1,
            }
        }
    }
    Err(GiveUp::Exhausted("no periodic word loops".into()))
}

/// Whether it is no power of a shorter word.
fn is_primitive(word: &[u8]) -> bool {
    let mut divisors = (1..word.len()).filter(|&length| word.len().is_multiple_of(length));
    divisors.all(|length| !word.starts_with(&word[length..]))
}

fn rewrite(system: &System, start: &[u8], level: usize, budget: &Budget) -> Search<Ending> {
    let (mut word, mut steps, mut is_strict) = (start.to_vec(), Vec::new(), false);
    // No redex starts at or after `normal`.
    let mut normal = word.len();
    while steps.len() < STEPS << level && word.len() < start.len() + (LONGEST_WORD << level) {
        let redex = (0..normal).rev().find_map(|at| {
            let mut first = None;
            system.matching(&word[at..], |rule| first = first.or(Some(rule)));
            first.map(|rule| (at, &system.rules[rule]))
        });
        let scanned = normal - redex.map_or(0, |(at, _)| at);
        budget.spend(1 + scanned / POSITIONS_PER_TICK + word.len() / MOVED_LETTERS_PER_TICK)?;
        let Some((at, rule)) = redex else { return Ok(Ending::NormalForm) };
        // A copy of the start has its rightmost redex in the same place.
        let copy = steps.first().and_then(|&(first, _)| at.checked_sub(first));
        if is_strict && copy.is_some_and(|copy| word[copy..].starts_with(start)) {
            return Ok(Ending::Loop(steps));
        }
        word.splice(at..at + rule.lhs.len(), rule.rhs.iter().copied());
        steps.push((at, rule.number));
        is_strict |= rule.is_strict;
        normal = at + rule.rhs.len();
    }
    Ok(Ending::Overrun)
}
