//! Which model to label by. A wide one is the likeliest to have weights, but the length of a
//! certificate grows with the square of the number of states. So the widths are tried in turn, and
//! the weights that are found tell which states the model can do without.

use super::program::{Weighed, weigh};
use super::tiles::{MAX_TILES, Tiles};
use crate::foundations::budget::{Budget, Search};
use crate::tasks::terminate::problem::require;
use crate::tasks::terminate::strings::words::{Letter, Strings, WordRule};
use std::ops::Range;

/// Up to this size of the tiled rules, a shift model is kept, since it is the easiest to read.
const SMALL_LETTERS: usize = 20_000;

/// Bisection stops when its range is about this fraction of the candidates.
const PRECISION: usize = 48;

/// Weights in a model whose number of tiles is among the `counts`, and whose tiled rules have at
/// most `max_letters`.
pub fn search(
    Strings { alphabet, rules, .. }: &Strings,
    counts: Range<usize>,
    max_letters: usize,
    budget: &Budget,
) -> Search<Option<Weighed>> {
    for width in 1.. {
        let base = Tiles::shift(alphabet.len(), width)?;
        let chosen = candidates(&base, rules, budget)?;
        let tiles = base.refined(&chosen);
        if chosen.is_empty() || tiles.count() >= counts.end {
            break;
        } else if tiles.count() < counts.start {
            continue;
        }
        require(base.size(rules, budget)? <= max_letters, "the tiled rules are too long")?;
        let Some(mut found) = weigh(&tiles, rules, budget)? else { continue };
        if tiles.size(rules, budget)? > SMALL_LETTERS {
            found = coarsen(&base, chosen, found, rules, budget)?;
        }
        require(found.tiles.size(rules, budget)? <= max_letters, "the tiled rules are too long")?;
        return Ok(Some(found));
    }
    Ok(None)
}

/// The tiles of a shift model that are to become states: all of them if that is not too many, and
/// otherwise the most frequent, if these at least double the states.
fn candidates(base: &Tiles, rules: &[WordRule], budget: &Budget) -> Search<Vec<usize>> {
    let (mut tiles, room) = (Vec::from_iter(0..base.count()), MAX_TILES / base.letters);
    if tiles.len() > room {
        let mut frequency = vec![0; base.count()];
        for side in rules.iter().flat_map(|rule| [&rule.lhs, &rule.rhs]) {
            budget.tick().and(budget.pass(side.len()))?;
            base.along(side, 0).for_each(|tile| frequency[tile] += 1);
        }
        tiles.sort_by_key(|&tile| std::cmp::Reverse(frequency[tile]));
        tiles.truncate(if room >= 2 * base.states() { room - base.states() } else { 0 });
    }
    Ok(tiles)
}

/// Weights that remove as many rules as those `found`, with fewer of the `chosen` states.
fn coarsen(
    base: &Tiles,
    mut chosen: Vec<usize>,
    mut found: Weighed,
    rules: &[WordRule],
    budget: &Budget,
) -> Search<Weighed> {
    let influences = influences(base, &found);
    chosen.sort_by(|&a, &b| influences[b].total_cmp(&influences[a]));
    let removed = |found: &Weighed| found.removes.iter().filter(|&&goes| goes).count();
    let (mut too_few, mut enough) = (0, chosen.len());
    while enough - too_few > 1 + chosen.len() / PRECISION {
        // Few are often enough, and their programs are the cheapest.
        let count = too_few + (enough - too_few).div_ceil(3);
        match weigh(&base.refined(&chosen[..count]), rules, budget)? {
            Some(coarser) if removed(&coarser) >= removed(&found) => {
                (found, enough) = (coarser, count)
            }
            _ => too_few = count,
        }
    }
    Ok(found)
}

/// For each tile of the `base`, how much the weight of a letter before it depends on its last letter.
/// A part that is the same for all letters does not count, since a narrower tile could bear it.
fn influences(base: &Tiles, Weighed { tiles, weights, .. }: &Weighed) -> Vec<f64> {
    let (letters, states) = (base.letters, base.states());
    let weight = |letter: usize, before: usize| {
        let rest = std::iter::successors(Some((before, base.count())), |&(rest, count)| {
            (count > letters).then_some((rest / letters, count / letters))
        });
        let word = Vec::from_iter(rest.map(|(rest, _)| (rest % letters) as Letter));
        weights[tiles.tile(letter as Letter, tiles.state(&word, 0))] as f64
    };
    let table: Vec<Vec<f64>> =
        (0..base.count()).map(|tile| (0..letters).map(|a| weight(a, tile)).collect()).collect();
    let influence = |tile: usize| {
        let siblings = || table[tile % states..].iter().step_by(states);
        let mean = |letter: usize| siblings().map(|row| row[letter]).sum::<f64>() / letters as f64;
        let deviations = Vec::from_iter((0..letters).map(|a| table[tile][a] - mean(a)));
        let common = deviations.iter().sum::<f64>() / letters as f64;
        deviations.iter().map(|deviation| (deviation - common) * (deviation - common)).sum()
    };
    (0..base.count()).map(influence).collect()
}
