//! Runs a family of terms `P(n)` for all `n` at once, until a later member turns up.

use super::family::Family;
use super::lemma::{Lemma, accelerate};
use super::machine::{Machine, Move};
use super::towers::{Tower, Towers};
use crate::foundations::budget::Search;
use ampo_formats::term::{Position, Term};

/// A run may need to see the top of a tower, so it is tried from `P(n)` up to `P(n + MAX_SHIFT)`.
const MAX_SHIFT: usize = 5;
const MAX_STEPS: usize = 200;
/// Each nests the proof two levels deeper, and a certificate may have 200.
const MAX_LEMMAS: usize = 40;

pub enum Segment {
    Steps(Vec<Move>),
    Lemma(Position, Lemma),
}

/// `P(n)` rewrites to a term that has a later member at the position.
pub struct Recurrence {
    pub start: Term,
    pub towers: Towers,
    pub segments: Vec<Segment>,
    pub position: Position,
    pub member: Member,
}

/// An instance of `P(factor * n + shift)`.
pub struct Member {
    pub factor: usize,
    pub shift: usize,
    /// Each tower of `P(n)`, with the one that it has become. An open one is the last.
    pub successors: Vec<[Tower; 2]>,
    /// What has taken the place of the open bottom.
    pub surplus: Option<Tower>,
}

enum Outcome {
    Recurs(Recurrence),
    /// It might get further if more of the towers were visible.
    Stuck,
    /// It might recur if the tower with this context had kept this bottom.
    Overshot((Term, Term)),
    Fails,
}

pub fn find(m: &mut Machine, family: &Family) -> Search<Option<Recurrence>> {
    let (mut shift, mut kept) = (0, None);
    while shift <= MAX_SHIFT {
        let mut towers = Towers::keeping(kept);
        let Some(start) = family.member(m, &mut towers, shift) else { break };
        match run(m, towers, start)? {
            Outcome::Recurs(found) => return Ok(Some(found)),
            Outcome::Overshot(tower) if kept.is_none() => kept = Some(tower),
            Outcome::Stuck | Outcome::Overshot(_) => (shift, kept) = (shift + 1, None),
            Outcome::Fails => break,
        }
    }
    Ok(None)
}

fn run(m: &mut Machine, mut towers: Towers, start: Term) -> Search<Outcome> {
    let mut overshot = None;
    let (mut term, mut segments, mut lemmas) = (start, Vec::new(), 0);
    for steps in 0..MAX_STEPS {
        m.charge()?;
        let Some(next) = m.next_move(term) else { return Ok(Outcome::Stuck) };
        let (position, redex) = (next.0.clone(), m.at(term, &next.0));
        if steps == 0 {
            // A pattern rule begins with a step at the root.
            if !position.is_empty() {
                break;
            }
        } else if let Some(member) = later_member(m, &towers, start, redex, &mut overshot) {
            // The surplus must not get anywhere else.
            let (open, contexts) = (m.open(), towers.all.iter().map(|tower| tower.context));
            let clean = !contexts.chain([term]).any(|part| m.contains(part, open));
            let found = Recurrence { start, towers, segments, position, member };
            return Ok(if clean { Outcome::Recurs(found) } else { Outcome::Fails });
        } else if let Some(tower) = overshot {
            return Ok(Outcome::Overshot(tower));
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
    Ok(Outcome::Fails)
}

fn later_member(
    m: &mut Machine,
    towers: &Towers,
    start: Term,
    redex: Term,
    overshot: &mut Option<(Term, Term)>,
) -> Option<Member> {
    let (hole, mut common, mut successors, mut open) = (m.hole(), None, Vec::new(), None);
    for (x, image) in m.matcher(start, redex)? {
        let Some(old) = towers.named(x) else {
            (x == image).then_some(())?;
            continue;
        };
        if old.bottom == m.open() {
            open = Some((old, image));
            continue;
        }
        let (shift, below) = m.peel_all(old.context, image);
        let new = towers.named(below).filter(|new| new.bottom == old.bottom)?;
        let (factor, rest) = m.peel_all(old.context, new.context);
        (rest == hole && *common.get_or_insert((factor, shift)) == (factor, shift)).then_some(())?;
        successors.push([old, new]);
    }
    let (factor, shift) = common?;
    let Some((old, image)) = open else {
        return Some(Member { factor, shift, successors, surplus: None });
    };
    let below = m.peel_often(old.context, shift, image)?;
    let [new] = towers.within(m, below)[..] else { return None };
    if below != new.variable {
        let excess = m.replace(below, &[(new.variable, hole)]);
        *overshot =
            m.commute(excess, new.context).then(|| (new.context, m.fill(excess, new.bottom)));
        return None;
    }
    let context = m.peel_often(old.context, factor, new.context)?;
    let is_taken = successors.iter().any(|[_, other]| other.variable == new.variable);
    (!is_taken && m.commute(context, old.context)).then_some(())?;
    successors.push([old, new]);
    let surplus = Some(Tower { variable: old.bottom, context, bottom: new.bottom });
    Some(Member { factor, shift, successors, surplus })
}
