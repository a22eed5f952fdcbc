//! The Knuth-Bendix order with a quasi-precedence and subterm coefficients, as CeTA defines it.

use super::extension::lexicographic;
use super::filter::Filtered;
use super::{Compare, Decrease, Memo, table};
use crate::refusal::{Checked, ensure};
use ampo_formats::certificate::order::WeightEntry;
use ampo_formats::hash::Map;
use ampo_formats::term::{Symbol, Term};
use num_bigint::BigInt;
use std::collections::BTreeMap;

/// A symbol without an entry weighs one more than a variable and is below all others.
pub struct KnuthBendixOrder<'a> {
    view: Filtered<'a>,
    variable_weight: u64,
    entries: Map<Symbol, &'a WeightEntry>,
    /// The lowest precedence of a constant that weighs as much as a variable.
    least: Option<u64>,
    memo: Memo,
}

impl<'a> KnuthBendixOrder<'a> {
    pub fn new(view: Filtered<'a>, w0: u64, entries: &'a [WeightEntry]) -> Checked<Self> {
        ensure!(w0 > 0, ZeroVariableWeight, "variables weigh nothing");
        let greatest = entries.iter().map(|entry| entry.precedence).max();
        for entry in entries {
            let (arity, name) =
                (view.arity(entry.symbol), || view.kernel.show_symbol(entry.symbol));
            ensure!(
                arity > 0 || entry.weight >= w0,
                LightConstant,
                "{} weighs less than w0",
                name()
            );
            ensure!(
                arity != 1 || entry.weight > 0 || Some(entry.precedence) == greatest,
                InadmissibleWeight,
                "{} weighs nothing but is not greatest in the precedence",
                name()
            );
            ensure!(
                entry.coefficients.as_ref().is_none_or(|c| c.len() == arity && !c.contains(&0)),
                BadCoefficients,
                "{} needs a positive coefficient for each argument",
                name()
            );
        }
        let lightest = entries.iter().filter(|e| view.arity(e.symbol) == 0 && e.weight == w0);
        Ok(KnuthBendixOrder {
            least: lightest.map(|entry| entry.precedence).min(),
            entries: table(view.kernel, entries.iter().map(|entry| (entry.symbol, entry)))?,
            variable_weight: w0,
            view,
            memo: Memo::default(),
        })
    }

    /// The weight of `s` less that of `t`, or `None` if a variable counts more in `t`.
    fn balance(&self, s: Term, t: Term) -> Checked<Option<BigInt>> {
        // How often each subterm counts. A term has a greater id than its arguments, so its count
        // is final when it is the last one left.
        let mut counts = BTreeMap::from([(s, BigInt::from(1)), (t, BigInt::from(-1))]);
        let mut balance = BigInt::ZERO;
        while let Some((term, count)) = counts.pop_last() {
            self.view.kernel.tick()?;
            let root = self.view.kernel.terms.root(term);
            let entry = root.and_then(|symbol| self.entries.get(&symbol));
            balance += match (root, entry) {
                _ if count == BigInt::ZERO => continue,
                (None, _) if count < BigInt::ZERO => return Ok(None),
                (None, _) => &count * self.variable_weight,
                (_, None) => &count * self.variable_weight + &count,
                (_, Some(entry)) => &count * entry.weight,
            };
            let coefficients = entry.and_then(|entry| entry.coefficients.as_ref());
            for (index, &argument) in self.view.arguments(term).iter().enumerate() {
                *counts.entry(argument).or_default() +=
                    &count * coefficients.map_or(1, |c| c[index]);
            }
        }
        Ok(Some(balance))
    }

    fn compute(&mut self, s: Term, t: Term) -> Checked<Decrease> {
        match self.balance(s, t)? {
            Some(balance) if balance > BigInt::ZERO => return Ok(Decrease::Strict),
            Some(balance) if balance == BigInt::ZERO => {}
            _ => return Ok(Decrease::No),
        }
        let terms = &self.view.kernel.terms;
        let (ss, ts) = (self.view.arguments(s), self.view.arguments(t));
        let rank = |symbol| self.entries.get(&symbol).map(|entry| entry.precedence);
        match (terms.root(s), terms.root(t)) {
            (Some(_), None) => Ok(Decrease::Strict),
            (None, Some(g)) if ts.is_empty() && rank(g) == self.least => Ok(Decrease::Weak),
            (Some(f), Some(g)) if rank(f) > rank(g) => Ok(Decrease::Strict),
            (Some(f), Some(g)) if f == g || rank(f).is_some() && rank(f) == rank(g) => {
                lexicographic(self, &ss, &ts)
            }
            _ => Ok(Decrease::No),
        }
    }
}

impl Compare for KnuthBendixOrder<'_> {
    fn compare(&mut self, s: Term, t: Term) -> Checked<Decrease> {
        let (s, t) = (self.view.top(s), self.view.top(t));
        match self.memo.get(s, t) {
            Some(known) => Ok(known),
            None => self.compute(s, t).and_then(|decrease| self.memo.put(s, t, decrease)),
        }
    }

    fn require_monotone(&self) -> Checked {
        self.view.require_monotone()
    }

    fn regards(&self, symbol: Symbol, argument: usize) -> bool {
        self.view.regards(symbol, argument)
    }
}
