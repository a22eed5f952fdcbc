//! Guesses a family of terms `P(n)` from two calls of a run.

use super::machine::{Machine, Role};
use super::towers::Towers;
use ampo_formats::term::Term;

/// The most symbols of a context that is repeated, and how far down its holes may be.
const CONTEXT_SIZE: usize = 40;
const CONTEXT_DEPTH: usize = 3;
/// The most pairs of subterms that a comparison of two calls looks at.
const COMPARISONS: usize = 100;
/// The most contexts that a tower gains from `n` to `n + 1`.
const MAX_SLOPE: usize = 6;

/// `context` stands `slope * n + offset` times on `bottom`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Growth {
    context: Term,
    slope: usize,
    offset: usize,
    bottom: Term,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Family {
    /// It has a numbered variable for each growing part.
    skeleton: Term,
    parts: Vec<Growth>,
}

/// The families that have both calls as members, the densest first.
pub fn through(m: &mut Machine, earlier: Term, later: Term) -> Vec<Family> {
    let mut parts = Vec::new();
    let skeleton = compare(m, earlier, later, &mut parts, &mut { COMPARISONS });
    let Some(skeleton) = skeleton.filter(|&term| m.small(term)) else { return Vec::new() };
    let least = parts.iter().map(|part| part.slope).min().unwrap_or(0);
    // A part may outgrow the others without bound. Then it only has to keep up with them, and a
    // variable as its *open* bottom stands for the surplus.
    let mut open = parts.clone();
    if let Some(part) = open.iter_mut().max_by_key(|part| part.slope).filter(|p| p.slope > least) {
        (part.slope, part.bottom) = (least, m.open());
    }
    let family = |parts: &[Growth], distance: usize| {
        let mut parts = parts.to_vec();
        for part in &mut parts {
            let slope = part.slope / distance;
            (slope * distance == part.slope && slope <= MAX_SLOPE).then_some(())?;
            part.slope = slope;
        }
        let before = parts.iter().map(|part| part.offset / part.slope).min()?;
        parts.iter_mut().for_each(|part| part.offset -= before * part.slope);
        Some(Family { skeleton, parts })
    };
    let both = (1..=least).rev().flat_map(|distance| [&parts, &open].map(|p| family(p, distance)));
    both.flatten().collect()
}

/// What the terms have in common, if `t` is `s` with contexts repeated more often.
fn compare(
    m: &mut Machine,
    s: Term,
    t: Term,
    parts: &mut Vec<Growth>,
    fuel: &mut usize,
) -> Option<Term> {
    *fuel = fuel.checked_sub(1)?;
    if s == t {
        return Some(s);
    } else if m.terms.size(s) > m.terms.size(t) {
        return None;
    } else if let Some(part) = growth(m, s, t) {
        let number = parts.iter().position(|&known| known == part).unwrap_or(parts.len());
        parts.extend((number == parts.len()).then_some(part));
        return Some(m.variable(Role::Lemma, number));
    }
    let below = m.decompose(s, t)?.into_iter().map(|(s, t)| compare(m, s, t, parts, fuel));
    let arguments = below.collect::<Option<Vec<_>>>()?;
    Some(m.terms.with_arguments(s, &arguments))
}

fn growth(m: &mut Machine, s: Term, t: Term) -> Option<Growth> {
    let mut layer = vec![t];
    for _ in 0..CONTEXT_DEPTH {
        layer = layer.iter().flat_map(|&term| m.terms.arguments(term)).copied().collect();
        layer.truncate(CONTEXT_SIZE);
        for &inner in &layer {
            let Some(context) = cut(m, t, inner, &mut { CONTEXT_SIZE }) else { continue };
            let [(offset, bottom), (height, below)] = [s, t].map(|term| m.peel_all(context, term));
            if bottom == below && height > offset && m.small(bottom) {
                return Some(Growth { context, slope: height - offset, offset, bottom });
            }
        }
    }
    None
}

/// `term` with holes for `inner`, if that leaves at most so many symbols.
fn cut(m: &mut Machine, term: Term, inner: Term, room: &mut usize) -> Option<Term> {
    *room = room.checked_sub(1)?;
    if term == inner {
        return Some(m.hole());
    }
    let below = m.decompose(term, term).unwrap_or_default();
    let arguments = below.into_iter().map(|(term, _)| cut(m, term, inner, room));
    let arguments = arguments.collect::<Option<Vec<_>>>()?;
    Some(m.terms.with_arguments(term, &arguments))
}

impl Family {
    /// `P(n + shift)`, if it is small.
    pub fn member(&self, m: &mut Machine, towers: &mut Towers, shift: usize) -> Option<Term> {
        let (hole, mut images) = (m.hole(), Vec::new());
        for (number, part) in self.parts.iter().enumerate() {
            let round = Some(m.fill_often(part.context, part.slope, hole));
            let round = round.filter(|&round| m.small(round))?;
            let tower = towers.raise(m, round, part.bottom);
            let image = m.fill_often(part.context, part.offset + shift * part.slope, tower);
            images.push((m.variable(Role::Lemma, number), image));
        }
        Some(m.replace(self.skeleton, &images)).filter(|&member| m.small(member))
    }
}
