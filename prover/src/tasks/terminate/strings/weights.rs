//! Weights: each letter gets a natural number, and a word the sum over its letters. One linear
//! program finds weights that remove every rule which any weights can remove.

use super::words::{Letter, Strings, WordRule};
use crate::foundations::budget::{Budget, GiveUp, Search};
use crate::foundations::cone::{Cone, Form, value};
use crate::tasks::terminate::Prover;
use crate::tasks::terminate::icap::Icap;
use crate::tasks::terminate::problem::{DpProblem, TerminationProblem};
use crate::tasks::terminate::rule_removal::{self, removal};
use crate::tasks::terminate::technique::Step;
use ampo_formats::certificate::dp::Processor;
use ampo_formats::certificate::dp::reduction_pair::ReductionPair;
use ampo_formats::certificate::interpretation::{Carrier, Interpretation, Polynomial, Semiring};
use ampo_formats::certificate::order::Order;
use ampo_formats::term::Symbol;
use std::sync::Arc;

const LETTERS_PER_TICK: usize = 4;

/// Removes strict and weak rules.
pub fn remove_rules(prover: &mut Prover, problem: &TerminationProblem) -> Search<Step> {
    let (order, removes) =
        weigh(&Strings::of(&prover.terms, problem, prover.budget)?, prover.budget)?;
    Ok(rule_removal::step(problem, order, &removes))
}

/// Removes pairs and usable rules. Weights are monotone, so the other rules go too.
pub fn remove_pairs(prover: &mut Prover, problem: &DpProblem) -> Search<Step> {
    problem.require_standard()?;
    let (terms, budget, DpProblem { pairs, icap, .. }) = (&*prover.terms, prover.budget, problem);
    let is_usable = icap.usable_for(terms, pairs, budget)?;
    let usable = icap.select(&is_usable);
    let (order, removes) = weigh(&Strings::new(terms, pairs, &usable, budget)?, budget)?;
    let mut removes = removes.into_iter();
    let (pairs, kept) = removal(pairs, removes.by_ref().take(pairs.len()));
    let mut rest = problem.with_pairs(kept);
    let goes = is_usable.iter().map(|&usable| !usable || removes.next() == Some(true));
    let (rules, kept) = removal(&icap.rules, goes);
    if kept.len() < icap.rules.len() {
        rest.icap = Arc::new(Icap::new(terms, kept, icap.innermost.clone(), budget)?);
    }
    let step = ReductionPair { order, pairs, rules: Some(rules), usable: Some(usable) };
    Ok(Step::processors(rest, vec![Processor::ReductionPair(step)]))
}

/// An order in which no rule gains weight, and for each rule whether it loses some.
fn weigh(strings: &Strings, budget: &Budget) -> Search<(Order, Vec<bool>)> {
    let mut cone = Cone::of_naturals(strings.alphabet.len());
    for rule in &strings.rules {
        budget.spend(1 + (rule.lhs.len() + rule.rhs.len()) / LETTERS_PER_TICK)?;
        cone.want(loss(rule));
    }
    let none = || GiveUp::Inapplicable("no weights remove a rule".into());
    let weights = cone.solve(budget)?.ok_or_else(none)?;
    let removes = strings.rules.iter().map(|rule| value(&loss(rule), &weights) > 0).collect();
    Ok((order(strings.alphabet.iter().copied().zip(weights)), removes))
}

fn loss(WordRule { lhs, rhs }: &WordRule) -> Form {
    let counted = |sign| move |&letter: &Letter| (letter as usize, sign);
    lhs.iter().map(counted(1)).chain(rhs.iter().map(counted(-1))).collect()
}

pub(super) fn order(weights: impl IntoIterator<Item = (Symbol, i64)>) -> Order {
    let adding = |weight: i64| match weight {
        0 => Polynomial::Variable(0),
        _ => {
            Polynomial::Sum(vec![Polynomial::Variable(0), Polynomial::Number(Some(weight.into()))])
        }
    };
    Order::Interpretation(Interpretation {
        semiring: Semiring::Naturals,
        carrier: Carrier::Numbers { degree: 1 },
        entries: weights.into_iter().map(|(symbol, weight)| (symbol, adding(weight))).collect(),
    })
}
