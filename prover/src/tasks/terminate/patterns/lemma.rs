//! Acceleration: a few steps that take one round off a tower can be repeated until it is gone.

use super::machine::{Machine, Move, Role};
use super::towers::{Tower, Towers, substitutions};
use ampo_formats::certificate::nontermination::pattern_rule::Bindings;
use ampo_formats::term::{Position, Term};

/// The most steps of a round.
const ROUND: usize = 24;
/// The most steps for a call that is left at the bottom of a tower.
const BOTTOM: usize = 100;

/// A pattern rule for a redex with towers, in variables of its own.
pub struct Lemma {
    /// One round `s ->+ t`, whose first step is at the root.
    pub start: Term,
    pub moves: Vec<Move>,
    /// The `σ` and `μ` of the left side.
    pub pumping: Bindings,
    pub closing: Bindings,
    pub recursion: Recursion,
    /// For each side, the term with towers that each of its variables stands for.
    pub meanings: [Bindings; 2],
    pub reduct: Term,
}

pub enum Recursion {
    /// With this `θ`, `sθ = tσ`.
    Tail(Bindings),
    /// At the position `t` has an `r` with `rσ = s`, and the moves normalize `rμ`.
    Nested { position: Position, fresh: Term, bottom: Vec<Move> },
}

pub fn accelerate(m: &mut Machine, towers: &mut Towers, redex: Term) -> Option<Lemma> {
    let own = Some(towers.within(m, redex)).filter(|own| !own.is_empty())?;
    let [pumping, _] = substitutions(m, &own);
    let lowered = m.replace(redex, &Vec::from_iter(pumping.iter().map(|&(x, image)| (image, x))));
    let mut call = (m.replace(lowered, &pumping) == redex).then_some(lowered);
    let (mut term, mut moves) = (redex, Vec::new());
    while moves.len() < ROUND {
        term = m.step(term, &mut moves)?;
        if m.terms.root(term) == m.terms.root(redex)
            && m.next_move(term).is_none_or(|(position, _)| position.is_empty())
        {
            let pumped = m.replace(term, &pumping);
            if let Some(lemma) = tail(m, towers, [redex, pumped], &moves) {
                return Some(lemma);
            }
        }
        let call = call.take_if(|call| m.contains(term, *call));
        if let Some(lemma) = call.and_then(|call| nested(m, towers, [redex, term, call], &moves)) {
            return Some(lemma);
        }
    }
    None
}

/// The round ends in a call like the redex, in which other arguments may have grown.
fn tail(
    m: &mut Machine,
    towers: &mut Towers,
    [redex, pumped]: [Term; 2],
    moves: &[Move],
) -> Option<Lemma> {
    let (hole, mut changes) = (m.hole(), Vec::new());
    let start = generalize(m, towers, redex, pumped, &mut changes)?;
    let end = m.replay(start, moves)?.pop()?.result;
    // A part without towers is a tower of empty contexts.
    let own = Vec::from_iter(changes.iter().enumerate().map(|(number, &(part, _))| {
        let variable = m.variable(Role::Lemma, number);
        let (context, bottom) = towers.named(part).map_or((hole, part), |t| (t.context, t.bottom));
        Tower { variable, context, bottom }
    }));
    let [pumping, closing] = substitutions(m, &own);
    let pumped = m.replace(end, &pumping);
    let theta = m.matcher(start, pumped).filter(|_| m.small(pumped))?;
    let (mut after, mut used_up) = (Vec::new(), false);
    for &(x, image) in theta.iter() {
        let Some(tower) = own.iter().find(|tower| tower.variable == x) else {
            (x == image).then_some(())?;
            continue;
        };
        let context = m.replace(image, &[(x, hole)]);
        let is_tower = m.contains(context, hole)
            && !own.iter().any(|other| m.contains(context, other.variable))
            && m.commute(context, tower.context);
        is_tower.then_some(())?;
        used_up |= context == hole && tower.context != hole;
        after.push(Tower { context, ..*tower });
    }
    used_up.then_some(())?;
    let meanings = [&own, &after].map(|side| meanings(m, towers, side));
    let (reduct, recursion) = (m.replace(end, &meanings[1]), Recursion::Tail(theta));
    Some(Lemma { start, moves: moves.to_vec(), pumping, closing, recursion, meanings, reduct })
}

/// `s` with a variable for each pair of a tower or another part, and what `t` has in its place.
fn generalize(
    m: &mut Machine,
    towers: &Towers,
    s: Term,
    t: Term,
    changes: &mut Vec<(Term, Term)>,
) -> Option<Term> {
    let has_towers = !towers.within(m, s).is_empty();
    if s == t && !has_towers {
        return Some(s);
    } else if let Some(below) = m.decompose(s, t) {
        let below = below.into_iter().map(|(s, t)| generalize(m, towers, s, t, changes));
        let arguments = below.collect::<Option<Vec<_>>>()?;
        return Some(m.terms.with_arguments(s, &arguments));
    } else if has_towers && !m.terms.is_variable(s) {
        return None;
    }
    let number = changes.iter().position(|&change| change == (s, t)).unwrap_or(changes.len());
    changes.extend((number == changes.len()).then_some((s, t)));
    Some(m.variable(Role::Lemma, number))
}

/// The round ends in a `term` that contains the `call`, which is the redex with one round less.
fn nested(
    m: &mut Machine,
    towers: &mut Towers,
    [redex, term, call]: [Term; 3],
    moves: &[Move],
) -> Option<Lemma> {
    let hole = m.hole();
    let context = m.replace(term, &[(call, hole)]);
    let (context, more) = m.normalize(context, ROUND)?;
    let position = m.find(context, hole)?;
    let rest = m.put(context, &position, call);
    (!m.contains(rest, hole) && towers.within(m, context).is_empty()).then_some(())?;
    let (mut own, mut renaming) = (towers.within(m, redex), Vec::new());
    for (number, tower) in own.iter_mut().enumerate() {
        let variable = m.variable(Role::Lemma, number);
        renaming.push((std::mem::replace(&mut tower.variable, variable), variable));
    }
    let [start, call] = [redex, call].map(|term| m.replace(term, &renaming));
    let [pumping, closing] = substitutions(m, &own);
    let last_call = m.replace(call, &closing);
    let (value, bottom) = m.normalize(last_call, BOTTOM)?;
    let fresh = m.variable(Role::Lemma, own.len());
    let result = [Tower { variable: fresh, context, bottom: value }];
    let meanings = [&own[..], &result].map(|side| meanings(m, towers, side));
    let reduct = m.fill(context, meanings[1][0].1);
    let (moves, recursion) =
        ([moves, &more].concat(), Recursion::Nested { position, fresh, bottom });
    Some(Lemma { start, moves, pumping, closing, recursion, meanings, reduct })
}

fn meanings(m: &mut Machine, towers: &mut Towers, side: &[Tower]) -> Bindings {
    side.iter().map(|t| (t.variable, towers.raise(m, t.context, t.bottom))).collect()
}
