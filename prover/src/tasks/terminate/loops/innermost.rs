//! Loops under the innermost strategy: the arguments of each redex are normal forms in every round
//! (Thiemann, Giesl and Schneider-Kamp, "Deciding Innermost Loops").

use crate::foundations::budget::{Budget, Search};
use crate::foundations::flat::{Cell, Exporter, arguments, subterm};
use crate::foundations::index::Indexed;
use crate::foundations::substitution::{instance, matcher};
use crate::foundations::unification::{Sides, Unifier};
use ampo_formats::certificate::nontermination::Loop;
use ampo_formats::rule::Rule;
use ampo_formats::term::{Term, Terms};
use std::ops::Range;

/// Most loops fail in so many rounds, while the terms are small.
const EARLY_ROUNDS: usize = 3;

/// Whether narrowing the pair on side 0 with the equation on side 1 leaves normal arguments in the
/// new redex, and in the first one if the unfolding goes `forward`.
pub fn allows(q: &Indexed, unifier: &Unifier, sides: Sides, forward: bool) -> bool {
    let mut redex = Vec::new();
    let places = if forward { &[(1, 0), (0, 0)][..] } else { &[(1, sides[1][0].size())] };
    places.iter().all(|&place| {
        redex.clear();
        unifier.instantiate(sides, place, &mut redex) && arguments(&redex).all(|t| q.is_normal(t))
    })
}

/// The offsets of an innermost redex below the root. Some step among them comes before the next call.
pub fn first_redex(q: &Indexed, term: &[Cell]) -> Option<Range<usize>> {
    let at = (1..term.len()).rev().find(|&at| q.is_redex(subterm(term, at)))?;
    Some(at..at + term[at].size())
}

/// A reducible argument stays so in later rounds, so one late round decides for all. With `n`
/// variables, every `n` rounds settle one level of symbols, and `n` more which subterms are equal.
pub fn follows_strategy(
    terms: &mut Terms,
    q: Option<&Indexed>,
    found: &Loop,
    budget: &Budget,
) -> Search<bool> {
    let Some(q) = q else { return Ok(true) };
    let mut exporter = Exporter::new(terms, None);
    let mut left_sides = Vec::new();
    for rule in &q.equations {
        budget.spend(rule.lhs().len())?;
        left_sides.push(exporter.term(terms, rule.lhs()));
    }
    let (mut pending, mut from) = (Vec::new(), found.start);
    for step in &found.steps {
        let redex = step.position.iter().fold(from, |term, &index| terms.arguments(term)[index]);
        pending.extend_from_slice(terms.arguments(redex));
        from = step.result;
    }
    let sigma: Vec<Rule> = found.substitution.iter().map(|&(x, t)| Rule::new(x, t)).collect();
    let depth = left_sides.iter().map(|&lhs| terms.depth(lhs)).max().unwrap_or(0);
    let rounds =
        if sigma.is_empty() { 0 } else { terms.variables([found.start]).len() * (depth + 3) };
    for round in 0..=rounds {
        if (round < EARLY_ROUNDS || round == rounds)
            && !are_normal(terms, &left_sides, &pending, budget)?
        {
            return Ok(false);
        }
        for term in &mut pending {
            budget.spend(2 * terms.subterms([*term]).len())?;
            *term = instance(terms, *term, &sigma);
        }
    }
    Ok(true)
}

fn are_normal(terms: &Terms, left_sides: &[Term], all: &[Term], budget: &Budget) -> Search<bool> {
    for term in terms.subterms(all.iter().copied()) {
        budget.spend(1 + left_sides.len() / 4)?;
        let applies = |&lhs: &Term| matcher(terms, Rule::new(lhs, lhs), Rule::new(term, term));
        if left_sides.iter().any(|lhs| applies(lhs).is_some()) {
            return Ok(false);
        }
    }
    Ok(true)
}
