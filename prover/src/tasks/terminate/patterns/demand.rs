//! How to instantiate a start term, so that its run gets further.

use super::machine::{Machine, Role};
use ampo_formats::certificate::nontermination::pattern_rule::Bindings;
use ampo_formats::hash::Set;
use ampo_formats::term::Term;

/// What keeps a rule from a call.
#[derive(Clone, Copy)]
enum Obstacle {
    /// The variable would have to be this term.
    Variable(Term, Term),
    /// This inner call would have to go on.
    Call(Term),
}

/// Instances of `start`, one for each way in which a call that is stuck in `end` might go on.
pub fn instances(m: &mut Machine, start: Term, end: Term) -> Vec<Term> {
    let mut choices = Vec::new();
    demands(m, end, &mut Set::default(), &mut choices);
    let instance = |choice| {
        let instance = Some(m.replace(start, &[choice])).filter(|&term| m.small(term))?;
        Some(with_free_variables(m, instance))
    };
    choices.into_iter().filter_map(instance).collect()
}

/// The variant whose variables are numbered from left to right.
pub fn with_free_variables(m: &mut Machine, term: Term) -> Term {
    let variables = m.terms.variables([term]).into_iter().enumerate();
    let renaming = Vec::from_iter(variables.map(|(n, x)| (x, m.variable(Role::Free, n))));
    m.replace(term, &renaming)
}

fn demands(m: &mut Machine, term: Term, seen: &mut Set<Term>, choices: &mut Bindings) {
    if m.terms.is_ground(term) || !seen.insert(term) {
        return;
    }
    let before = choices.len();
    for rule in m.rules_for(term).to_vec() {
        let (mut images, mut first) = (Vec::new(), None);
        let below = m.decompose(rule.lhs, term).unwrap_or_default();
        if below.into_iter().all(|(s, t)| may_match(m, s, t, &mut images, &mut first)) {
            match first {
                Some(Obstacle::Variable(x, image)) => choices.push((x, image)),
                Some(Obstacle::Call(inner)) => demands(m, inner, seen, choices),
                None => {}
            }
        }
    }
    for argument in m.terms.arguments(term).to_vec() {
        if choices.len() == before {
            demands(m, argument, seen, choices);
        }
    }
}

/// Whether no constructor is in the way. It notes the first obstacle.
fn may_match(
    m: &mut Machine,
    pattern: Term,
    term: Term,
    images: &mut Bindings,
    first: &mut Option<Obstacle>,
) -> bool {
    let obstacle = if m.terms.is_variable(pattern) {
        let known = images.iter().find(|entry| entry.0 == pattern).map(|entry| entry.1);
        images.push((pattern, term));
        match known {
            Some(other) if other != term => difference(m, other, term),
            _ => return true,
        }
    } else if let Some(below) = m.decompose(pattern, term) {
        return below.into_iter().all(|(s, t)| may_match(m, s, t, images, first));
    } else {
        obstacle(m, term, pattern)
    };
    *first = first.or(obstacle);
    obstacle.is_some()
}

/// The first obstacle to the equality of two different terms.
fn difference(m: &mut Machine, s: Term, t: Term) -> Option<Obstacle> {
    match m.decompose(s, t) {
        Some(below) => {
            below.into_iter().find(|(s, t)| s != t).and_then(|p| difference(m, p.0, p.1))
        }
        None => obstacle(m, s, t).or_else(|| obstacle(m, t, s)),
    }
}

/// What might still give `term` the root of `wanted`.
fn obstacle(m: &mut Machine, term: Term, wanted: Term) -> Option<Obstacle> {
    if m.terms.is_variable(term) {
        (m.small(wanted) && !m.contains(wanted, term)).then_some(Obstacle::Variable(term, wanted))
    } else {
        (!m.terms.is_ground(term) && !m.rules_for(term).is_empty()).then_some(Obstacle::Call(term))
    }
}
