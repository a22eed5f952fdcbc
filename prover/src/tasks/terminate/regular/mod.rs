//! Non-termination by a tree automaton that accepts some term, no normal form, and with each term
//! its reducts (Endrullis and Zantema, "Proving Non-Termination by Finite Automata").

mod encoding;
mod normal_forms;
#[cfg(test)]
mod tests;

use super::Prover;
use super::bounds::is_linear;
use super::problem::{TerminationProblem, require};
use super::rule_removal::removal;
use super::technique::{Step, Verdict};
use crate::foundations::budget::{Budget, GiveUp, Search};
use crate::foundations::sat::Solver;
use crate::foundations::variable_condition::meets_variable_condition;
use ampo_formats::certificate::nontermination::regular::RegularLanguage;
use ampo_formats::certificate::nontermination::rule_removal::RuleRemoval;
use ampo_formats::certificate::nontermination::{self, End, NonterminationProof};
use ampo_formats::rule::{Rule, sides};
use ampo_formats::term::{Symbol, Terms};
use encoding::Encoding;
use normal_forms::Matcher;

/// The most states at level 0. Each further level tries one more.
const STATES: usize = 6;
/// The most symbols of all rules together.
const MAX_SIZE: usize = 1000;

/// Looks for an automaton for the left-linear rules.
pub fn automaton(prover: &mut Prover, problem: &TerminationProblem) -> Search<Step> {
    prover.require_any_disproof()?;
    let (given, budget, level) = (problem.standard_rules()?, prover.budget, prover.level);
    let size = sides(given).map(|side| prover.terms.size(side)).sum();
    require(size <= MAX_SIZE, "the rules are too large")?;
    budget.spend(size)?;
    let terms = prover.terms_mut();
    let unfit = given
        .iter()
        .map(|&rule| !is_linear(terms, rule.lhs) || !meets_variable_condition(terms, rule));
    let (removed, rules) = removal(given, unfit);
    require(!rules.is_empty(), "no rule is left-linear")?;
    let mut signature = terms.signature(sides(&rules));
    if signature.iter().all(|&symbol| terms.arity(symbol) > 0) {
        let name = terms.fresh_name("c");
        signature.push(terms.symbol(name, 0));
    }
    let matcher = Matcher::new(terms, &rules, &signature, budget)?;
    for states in if level == 0 { 1 } else { STATES + level }..=STATES + level {
        if let Some(language) = solve(terms, &rules, &signature, &matcher, states, budget)? {
            let step = nontermination::Step::RuleRemoval(RuleRemoval { rules: removed });
            let steps = Vec::from_iter((rules.len() < given.len()).then_some(step));
            let proof = NonterminationProof { steps, end: End::RegularLanguage(language) };
            return Ok(Step::Settled(Verdict::No(proof)));
        }
    }
    Err(GiveUp::Exhausted("no small automaton keeps clear of normal forms".into()))
}

fn solve(
    terms: &Terms,
    rules: &[Rule],
    signature: &[Symbol],
    matcher: &Matcher,
    states: usize,
    budget: &Budget,
) -> Search<Option<RegularLanguage>> {
    let collapses = rules.iter().any(|rule| terms.is_variable(rule.rhs));
    let mut encoding = Encoding::new(terms, signature, states, collapses, budget)?;
    rules.iter().try_for_each(|&rule| encoding.require_closed(rule))?;
    let reducible = encoding.reducible(matcher)?;
    let some = encoding.circuit.any(reducible.iter().copied());
    encoding.circuit.require(some);
    Ok(Solver::new(&encoding.circuit, budget).solve_tidily(&[])?.map(|model| {
        let (transitions, epsilon) = encoding.decode(signature, &model);
        let states = (0..states).map(|state| state.to_string()).collect();
        let accepting = Vec::from_iter(model.chosen(&reducible));
        RegularLanguage { states, accepting, transitions, epsilon }
    }))
}
