//! The embedding path order with an unknown precedence; `docs/native.md` states its four rules.
//!
//! It is Bentkamp's order (`Lambda_Free_EPO` in the Archive of Formal Proofs), with the
//! length-lexicographic extension for every head, as in definition 7.1 of the AMPO thesis.
//!
//! A comparison rests on a chain of others that is as long as the terms are large, however shallow
//! they are. So nothing here recurses.

#[cfg(test)]
mod tests;

use super::precedence::Precedence;
use crate::foundations::budget::{Budget, Search};
use crate::foundations::sat::{Bit, Circuit, FALSE, Model, TRUE};
use ampo_formats::certificate::termination::epo::{EpoProof, EpoRule, Inference};
use ampo_formats::hash::Map;
use ampo_formats::rule::{Rule, sides};
use ampo_formats::term::{Symbol, Term, Terms};

/// One visit to a comparison, beside the walk along the arguments.
const VISIT_TICKS: usize = 4;

/// A greater and a smaller term.
type Pair = (Term, Term);

/// A rule of the order that fits a pair.
struct Way {
    by: EpoRule,
    /// What it asks of the precedence.
    condition: Bit,
    premises: Vec<Pair>,
}

pub struct Epo<'a> {
    application: Symbol,
    constants: Vec<Symbol>,
    precedence: Precedence,
    budget: &'a Budget,
    memo: Map<Pair, Bit>,
}

impl<'a> Epo<'a> {
    /// The order on the symbols of the `rules`, which are constants but for `application`.
    pub fn new(terms: &Terms, application: Symbol, rules: &[Rule], budget: &'a Budget) -> Self {
        let mut constants = terms.signature(sides(rules));
        constants.retain(|&symbol| symbol != application);
        let precedence = Precedence::without_top(&constants);
        Epo { application, constants, precedence, budget, memo: Map::default() }
    }

    /// When each rule decreases. Comes once.
    pub fn orients(
        &mut self,
        c: &mut Circuit,
        terms: &mut Terms,
        rules: &[Rule],
    ) -> Search<Vec<Bit>> {
        let mut open: Vec<Pair> = rules.iter().rev().map(|rule| (rule.lhs, rule.rhs)).collect();
        while let Some(&pair) = open.last() {
            let ways = self.ways(c, terms, pair)?;
            match self.any(c, &ways) {
                Ok(holds) => {
                    self.memo.insert(pair, holds);
                    open.pop();
                }
                Err(premise) => open.push(premise),
            }
        }
        self.precedence.close(c);
        Ok(rules.iter().map(|rule| self.memo[&(rule.lhs, rule.rhs)]).collect())
    }

    /// When one of the ways works, or else a premise that has to be encoded first.
    fn any(&self, c: &mut Circuit, ways: &[Way]) -> Result<Bit, Pair> {
        let mut any = FALSE;
        for way in ways {
            let mut all = way.condition;
            for premise in &way.premises {
                if any != TRUE && all != FALSE {
                    all = c.and(all, *self.memo.get(premise).ok_or(*premise)?);
                }
            }
            any = c.or(any, all);
        }
        Ok(any)
    }

    fn ways(&mut self, c: &mut Circuit, terms: &mut Terms, (s, t): Pair) -> Search<Vec<Way>> {
        let [(f, ss), (g, ts)] = [s, t].map(|side| terms.spine(self.application, side));
        self.budget.spend(VISIT_TICKS + ss.len() + ts.len())?;
        if s == t || terms.variable_mask(t) & !terms.variable_mask(s) != 0 {
            return Ok(Vec::new());
        }
        let [chopped_s, chopped_t] = [&ss, &ts].map(|arguments| {
            let (&first, rest) = arguments.split_first()?;
            Some(terms.apply_all(self.application, first, rest))
        });
        let mut ways = Vec::new();
        let mut add = |by, condition, premises: [Option<Pair>; 2]| {
            ways.push(Way { by, condition, premises: premises.into_iter().flatten().collect() });
        };
        if let Some(chopped) = chopped_s {
            add(EpoRule::Chop, TRUE, [None, (chopped != t).then_some((chopped, t))]);
        }
        let dominates = Some(s).zip(chopped_t);
        if f == g && ss.len() >= ts.len() {
            let mut places = ss.iter().copied().zip(ts.iter().copied());
            let first = places.find(|(s, t)| s != t).filter(|_| ss.len() == ts.len());
            match terms.is_variable(f) {
                false => add(EpoRule::SameConstant, TRUE, [first, dominates]),
                true => add(EpoRule::SameVariable, TRUE, [first, chopped_s.zip(chopped_t)]),
            }
        } else if let (Some(f), Some(g)) = (terms.root(f), terms.root(g)) {
            add(EpoRule::Precedence, self.precedence.compare(c, f, g).strict, [None, dominates]);
        }
        Ok(ways)
    }

    /// Spells out why the rules decrease in a `model` of all that `orients` returned.
    pub fn derive(
        &mut self,
        c: &mut Circuit,
        terms: &mut Terms,
        rules: &[Rule],
        model: &Model,
    ) -> Search<EpoProof> {
        let mut open: Vec<Pair> = rules.iter().rev().map(|rule| (rule.lhs, rule.rhs)).collect();
        let (mut steps, mut indexes) = (Vec::new(), Map::default());
        while let Some(pair) = open.pop() {
            if indexes.contains_key(&pair) {
                continue;
            }
            let ways = self.ways(c, terms, pair)?;
            let holds = |pair: &Pair| self.memo.get(pair).is_some_and(|&bit| model.holds(bit));
            let works = |way: &&Way| model.holds(way.condition) && way.premises.iter().all(holds);
            let Way { by, premises, .. } = ways.iter().find(works).expect("the pair decreases");
            if let Some(&premise) = premises.iter().find(|&pair| !indexes.contains_key(pair)) {
                open.extend([pair, premise]);
                continue;
            }
            let premises = premises.iter().map(|pair| indexes[pair]).collect();
            indexes.insert(pair, steps.len());
            steps.push(Inference { greater: pair.0, smaller: pair.1, by: *by, premises });
        }
        let ranks = self.precedence.decode(model);
        Ok(EpoProof {
            application: terms.name_of(self.application),
            constants: self.constants.iter().map(|f| (terms.name_of(*f), ranks.of[f])).collect(),
            steps,
            conclusions: rules.iter().map(|rule| indexes[&(rule.lhs, rule.rhs)]).collect(),
        })
    }
}
