//! Match bounds for linear rules, and roof bounds for left-linear ones (Geser, Hofbauer, Waldmann
//! and Zantema, "On Tree Automata that Certify Termination of Left-Linear Term Rewriting Systems").
//! Weak rules count as strict, and the strategy is ignored.

use super::Prover;
use super::problem::{TerminationProblem, require};
use super::technique::Step;
use crate::engines::automata::trees::{Automaton, Enrichment};
use crate::foundations::budget::{GiveUp, Search};
use crate::foundations::variable_condition::meets_variable_condition;
use ampo_formats::certificate::termination::bounds::Bounds;
use ampo_formats::certificate::termination::{End, TerminationProof};
use ampo_formats::rule::sides;
use ampo_formats::term::{Term, Terms};

/// The ticks at level 0. Most bounds are found at once or not at all.
const EFFORT: u64 = 200_000;
/// Each level doubles them up to this one, which limits the memory.
const LAST_LEVEL: usize = 3;

pub fn prove(prover: &mut Prover, problem: &TerminationProblem) -> Search<Step> {
    let (terms, budget, rules) = (&*prover.terms, prover.budget, &problem.all_rules());
    require(!problem.rules.is_empty(), "there are no strict rules")?;
    budget.spend(sides(rules).map(|side| terms.size(side)).fold(0, usize::saturating_add))?;
    for &rule in rules {
        require(meets_variable_condition(terms, rule), "a rule violates the variable condition")?;
        require(is_linear(terms, rule.lhs), "a rule is not left-linear")?;
    }
    let roof = !rules.iter().all(|rule| is_linear(terms, rule.rhs));
    let enrichment = if roof { Enrichment::Roof } else { Enrichment::Match };
    let signature = terms.signature(sides(rules));
    let mut automaton = Automaton::all_terms(terms, &signature);
    let complete = || automaton.complete(terms, rules, enrichment, budget);
    let Some(is_bounded) = budget.within(EFFORT << prover.level.min(LAST_LEVEL), complete)? else {
        require(prover.level < LAST_LEVEL, "no automaton of a reasonable size bounds the heights")?;
        return Err(GiveUp::Exhausted("no small automaton bounds the heights".into()));
    };
    require(is_bounded, "the heights keep growing")?;
    let end = End::Bounds(certificate(automaton, roof).into());
    Ok(Step::terminating(TerminationProof { steps: Vec::new(), end }))
}

pub fn is_linear(terms: &Terms, term: Term) -> bool {
    let (mut pending, mut occurrences) = (vec![term], 0);
    while let Some(term) = pending.pop() {
        occurrences += usize::from(terms.is_variable(term));
        pending.extend(terms.arguments(term));
    }
    occurrences == terms.variables([term]).len()
}

fn certificate(Automaton { transitions, above, .. }: Automaton, roof: bool) -> Bounds {
    let links =
        above.iter().enumerate().flat_map(|(from, all)| all.iter().map(move |&to| (from, to)));
    Bounds {
        roof,
        bound: transitions.iter().map(|transition| transition.height).max().unwrap_or(0),
        states: (0..above.len()).map(|state| state.to_string()).collect(),
        start: vec![0],
        accepting: vec![0],
        epsilon: links.filter(|(from, to)| from != to).collect(),
        transitions,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tasks::terminate::search::Row;
    use crate::tasks::terminate::technique::Technique::Termination;
    use crate::tasks::terminate::tests::steps;
    use crate::testing::term;

    /// The checker has to agree.
    fn is_bounded(rules: &str) -> bool {
        steps(&format!("vars x y\n{rules}"), &[Row::once(5_000, Termination(prove))]).is_ok()
    }

    #[test]
    fn linear_rules_get_match_bounds() {
        assert!(is_bounded("a(a(x)) -> a(b(a(x)))"));
        assert!(is_bounded("f(c, x) -> f(d, x)\nf(g(x), y) -> x"));
        assert!(!is_bounded("f(c, x) -> f(x, c)"));
    }

    #[test]
    fn duplicating_rules_get_roof_bounds() {
        assert!(is_bounded("f(a(x), y) -> g(x, x, y)\ng(x, y, c) -> x"));
        assert!(!is_bounded("f(a, b, x) -> f(x, x, x)\ng(x, y) -> x\ng(x, y) -> y"));
        assert!(!is_bounded("f(x, x) -> a"));
    }

    #[test]
    fn the_checker_accepts_the_bounds_of_random_rules() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut side = |depth| term(&mut random, &[("f", 2), ("g", 1), ("h", 1), ("c", 0)], depth);
        let mut rule = || format!("f({}, {}) -> {}\n", side(1), side(2), side(2));
        let bounded = (0..400).filter(|_| is_bounded(&[rule(), rule()].concat())).count();
        assert!(bounded > 10, "{bounded}");
    }
}
