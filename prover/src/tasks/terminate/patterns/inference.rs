//! Spells a recurrence out in the inference rules for pattern rules.
//!
//! Narrowing needs the same substitutions on all sides. So every rule is brought to those of all
//! towers of the run.

use super::lemma::{Lemma, Recursion};
use super::machine::{Machine, Move, Role};
use super::recurrence::{Member, Recurrence, Segment};
use super::towers::{Tower, substitutions};
use ampo_formats::certificate::nontermination::pattern_rule::{
    Bindings, Equivalence, Inference, NonLoop, Part, PatternRule,
};
use ampo_formats::term::Term;

type Side = (Term, Bindings, Bindings);

const LEFT: usize = 0;
const RIGHT: usize = 1;

/// Fails if a term of the proof is too large.
pub fn prove(m: &mut Machine, found: &Recurrence) -> Option<NonLoop> {
    let all = substitutions(m, &found.towers.all);
    let mut rule = match found.segments.first()? {
        Segment::Lemma(_, first) => lemma(m, first, &all)?,
        Segment::Steps(moves) => {
            let (plain, [pumping, closing]) = (sequence(m, found.start, moves)?, all.clone());
            let inference = Inference::Instantiation(pumping.clone(), Part::Pumping);
            let pumped = infer(plain, inference, |[s, t]| (s.1, t.1) = (pumping.clone(), pumping));
            close(m, pumped, &closing)
        }
    };
    for segment in &found.segments[1..] {
        rule = match segment {
            Segment::Steps(moves) => rewrite(m, rule, moves, None)?,
            Segment::Lemma(position, inner) => {
                let (inner, mut stated) = (lemma(m, inner, &all)?, rule.stated.clone());
                stated[RIGHT].0 = m.put(stated[RIGHT].0, position, inner.stated[RIGHT].0);
                let inference = Inference::Narrowing(position.clone());
                PatternRule { stated, premises: vec![rule, inner], inference }
            }
        };
    }
    Some(conclude(m, rule, found))
}

fn conclude(m: &mut Machine, mut rule: PatternRule, found: &Recurrence) -> NonLoop {
    let Member { factor, shift, ref successors, surplus } = found.member;
    let [mut pumping, mut closing] = [Vec::new(), Vec::new()];
    if factor > 1 || surplus.is_some() {
        // A tower and its successor have to get the same variable.
        let variables = Vec::from_iter((0..successors.len()).map(|n| m.variable(Role::Lemma, n)));
        let mut others = found.towers.all.clone();
        others.retain(|t| successors.iter().all(|[_, new]| new.variable != t.variable));
        others.extend(surplus);
        [pumping, closing] = substitutions(m, &others);
        if let (Some(surplus), Some(&last)) = (surplus, variables.last()) {
            pumping.push((last, m.fill(surplus.context, last)));
        }
        for (side, mut towers) in [(LEFT, Vec::new()), (RIGHT, others)] {
            let mut renaming = Vec::new();
            for (pair, &variable) in successors.iter().zip(&variables) {
                renaming.push((pair[side].variable, variable));
                towers.push(Tower { variable, ..pair[side] });
            }
            let target = substitutions(m, &towers);
            rule = translate(m, rule, side, &renaming, &target);
        }
    }
    let (rule, position) = (Box::new(rule), found.position.clone());
    NonLoop { rule, pumping, closing, m: factor as u32, b: shift as u32, position }
}

fn infer(
    premise: PatternRule,
    inference: Inference,
    change: impl FnOnce(&mut [Side; 2]),
) -> PatternRule {
    let mut stated = premise.stated.clone();
    change(&mut stated);
    PatternRule { stated, premises: vec![premise], inference }
}

fn proper(bindings: &[(Term, Term)]) -> Bindings {
    bindings.iter().copied().filter(|(x, image)| x != image).collect()
}

/// The rule without substitutions for moves of which the first is at the root.
fn sequence(m: &mut Machine, start: Term, moves: &[Move]) -> Option<PatternRule> {
    let (&(_, rule), rest) = moves.split_first()?;
    let stated = rule.sides().map(|side| (side, Vec::new(), Vec::new()));
    let inference = Inference::Original { rule, pair: false };
    let original = PatternRule { stated, premises: Vec::new(), inference };
    let by = proper(&m.matcher(rule.lhs, start)?);
    let reduct = m.replace(rule.rhs, &by);
    let inference = Inference::Instantiation(by, Part::Base);
    let instance = infer(original, inference, |[s, t]| (s.0, t.0) = (start, reduct));
    rewrite(m, instance, rest, None)
}

/// Rewrites the base of the right side, or what its closing substitution makes of a variable.
fn rewrite(
    m: &mut Machine,
    premise: PatternRule,
    moves: &[Move],
    variable: Option<Term>,
) -> Option<PatternRule> {
    let mut right = premise.stated[RIGHT].clone();
    let (term, part) = match variable {
        Some(x) => (&mut right.2.iter_mut().find(|entry| entry.0 == x)?.1, Part::Closing),
        None => (&mut right.0, Part::Base),
    };
    let (start, steps) = (*term, m.replay(*term, moves)?);
    let Some(last) = steps.last() else { return Some(premise) };
    *term = last.result;
    let inference = Inference::Rewriting { start, steps, part, variable };
    Some(infer(premise, inference, |sides| sides[RIGHT] = right))
}

/// `by` binds no variable that the closing substitutions bind.
fn close(m: &mut Machine, premise: PatternRule, by: &Bindings) -> PatternRule {
    infer(premise, Inference::Instantiation(by.clone(), Part::Closing), |sides| {
        for (_, _, closing) in sides {
            closing.iter_mut().for_each(|entry| entry.1 = m.replace(entry.1, by));
            closing.extend(by);
        }
    })
}

fn lemma(m: &mut Machine, lemma: &Lemma, all: &[Bindings; 2]) -> Option<PatternRule> {
    let (round, sigma) = (sequence(m, lemma.start, &lemma.moves)?, proper(&lemma.pumping));
    let rule = match &lemma.recursion {
        Recursion::Tail(theta) => {
            let inference = Inference::InitialPumping([sigma.clone(), proper(theta)]);
            let pumped = infer(round, inference, |[s, t]| (s.1, t.1) = (sigma, proper(theta)));
            close(m, pumped, &lemma.closing)
        }
        &Recursion::Nested { ref position, fresh, ref bottom } => {
            let end = round.stated[RIGHT].0;
            let (call, context) = (m.at(end, position), m.put(end, position, fresh));
            let (pumping, position) = (sigma.clone(), position.clone());
            let inference = Inference::InitialPumpingContext { pumping, position, fresh };
            let pumped = infer(round, inference, |[s, t]| {
                *t = (context, [&sigma[..], &[(fresh, context)]].concat(), vec![(fresh, call)]);
                s.1 = sigma;
            });
            let closed = close(m, pumped, &lemma.closing);
            rewrite(m, closed, bottom, Some(fresh))?
        }
    };
    let rule = translate(m, rule, LEFT, &lemma.meanings[LEFT], all);
    Some(translate(m, rule, RIGHT, &lemma.meanings[RIGHT], all))
}

/// Gives a side the `target` substitutions, under which variables have these `meanings`.
///
/// The target is added, which is irrelevant so far. The meanings then are a first part of the
/// closing substitution that commutes with the pumping one. After that the old variables are
/// irrelevant.
fn translate(
    m: &mut Machine,
    premise: PatternRule,
    side: usize,
    meanings: &Bindings,
    target: &[Bindings; 2],
) -> PatternRule {
    let (base, pumping, closing) = premise.stated[side].clone();
    let both = [(pumping, &target[0]), (closing, &target[1])].map(|(mut old, new)| {
        old.retain(|entry| meanings.iter().any(|meaning| meaning.0 == entry.0));
        [&old[..], new].concat()
    });
    let new_base = m.replace(base, meanings);
    let simplification = Equivalence::Simplification([meanings.clone(), target[1].clone()]);
    let steps = [
        (Equivalence::Irrelevant(both.clone()), base, [&both[0], &both[1]]),
        (simplification, new_base, [&both[0], &target[1]]),
        (Equivalence::Irrelevant(target.clone()), new_base, [&target[0], &target[1]]),
    ];
    steps.into_iter().fold(premise, |premise, (how, base, [pumping, closing])| {
        let inference = Inference::Equivalence { left: side == LEFT, how };
        infer(premise, inference, |sides| sides[side] = (base, pumping.clone(), closing.clone()))
    })
}
