//! Guesses a family of terms `P(n)` from two calls of a run, and runs it for all `n` at once.

use super::lemma::{Lemma, accelerate};
use super::machine::{Machine, Move, Role};
use super::towers::{Tower, Towers};
use crate::foundations::budget::Search;
use ampo_formats::term::{Position, Term};

/// The most symbols of a context that is repeated, and how far down its holes may be.
const CONTEXT_SIZE: usize = 40;
const CONTEXT_DEPTH: usize = 3;
/// The most pairs of subterms that a comparison of two calls looks at.
const COMPARISONS: usize = 100;
/// The most contexts that a tower gains from `n` to `n + 1`.
const MAX_SLOPE: usize = 6;
/// A run may need to see the top of a tower, so it is tried from `P(n)` up to `P(n + MAX_SHIFT)`.
const MAX_SHIFT: usize = 5;
const MAX_STEPS: usize = 200;
/// Each nests the proof two levels deeper, and a certificate may have 200.
const MAX_LEMMAS: usize = 40;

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

pub enum Segment {
    Steps(Vec<Move>),
    Lemma(Position, Lemma),
}

/// `P(n)` rewrites to a term that has `P(factor * n + shift)` at the position.
pub struct Recurrence {
    pub start: Term,
    pub towers: Towers,
    pub segments: Vec<Segment>,
    pub position: Position,
    pub factor: usize,
    pub shift: usize,
    /// Each tower of the start, with the one that it has become.
    pub successors: Vec<[Tower; 2]>,
}

/// The families that have both calls as members, the densest first.
pub fn through(m: &mut Machine, earlier: Term, later: Term) -> Vec<Family> {
    let mut parts = Vec::new();
    let skeleton = compare(m, earlier, later, &mut parts, &mut { COMPARISONS });
    let Some(skeleton) = skeleton.filter(|&term| m.small(term)) else { return Vec::new() };
    let least = parts.iter().map(|part| part.slope).min().unwrap_or(0);
    let family = |distance: usize| {
        let mut parts = parts.clone();
        for part in &mut parts {
            let slope = part.slope / distance;
            (slope * distance == part.slope && slope <= MAX_SLOPE).then_some(())?;
            part.slope = slope;
        }
        let before = parts.iter().map(|part| part.offset / part.slope).min()?;
        parts.iter_mut().for_each(|part| part.offset -= before * part.slope);
        Some(Family { skeleton, parts })
    };
    (1..=least).rev().filter_map(family).collect()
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
    pub fn recurrence(&self, m: &mut Machine) -> Search<Option<Recurrence>> {
        for shift in 0..=MAX_SHIFT {
            let mut towers = Towers::default();
            let Some(start) = self.member(m, &mut towers, shift) else { break };
            if let Some(found) = run(m, towers, start)? {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// `P(n + shift)`, if it is small.
    fn member(&self, m: &mut Machine, towers: &mut Towers, shift: usize) -> Option<Term> {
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

fn run(m: &mut Machine, mut towers: Towers, start: Term) -> Search<Option<Recurrence>> {
    let (mut term, mut segments, mut lemmas) = (start, Vec::new(), 0);
    for steps in 0..MAX_STEPS {
        m.charge()?;
        let Some(next) = m.next_move(term) else { break };
        let (position, redex) = (next.0.clone(), m.at(term, &next.0));
        if steps == 0 {
            // A pattern rule begins with a step at the root.
            if !position.is_empty() {
                break;
            }
        } else if let Some((factor, shift, successors)) = later_member(m, &towers, start, redex) {
            let found = Recurrence { start, towers, segments, position, factor, shift, successors };
            return Ok(Some(found));
        }
        if let Some(lemma) = accelerate(m, &mut towers, redex) {
            (term, lemmas) = (m.put(term, &position, lemma.reduct), lemmas + 1);
            segments.push(Segment::Lemma(position, lemma));
        } else {
            term = m.make(term, &next).expect("it is a redex");
            match segments.last_mut() {
                Some(Segment::Steps(moves)) => moves.push(next),
                _ => segments.push(Segment::Steps(vec![next])),
            }
        }
        if lemmas > MAX_LEMMAS || !m.small(term) {
            break;
        }
    }
    Ok(None)
}

/// The factor, the shift and the successors with which `redex` is in the family of `start`.
fn later_member(
    m: &mut Machine,
    towers: &Towers,
    start: Term,
    redex: Term,
) -> Option<(usize, usize, Vec<[Tower; 2]>)> {
    let (hole, mut common, mut successors) = (m.hole(), None, Vec::new());
    for (x, image) in m.matcher(start, redex)? {
        let Some(old) = towers.named(x) else {
            (x == image).then_some(())?;
            continue;
        };
        let (shift, below) = m.peel_all(old.context, image);
        let new = towers.named(below).filter(|new| new.bottom == old.bottom)?;
        let (factor, rest) = m.peel_all(old.context, new.context);
        (rest == hole && *common.get_or_insert((factor, shift)) == (factor, shift)).then_some(())?;
        successors.push([old, new]);
    }
    common.map(|(factor, shift)| (factor, shift, successors))
}
