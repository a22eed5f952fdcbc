//! The weighted path order with a partial status, as CeTA defines it: a reduction pair decides, and
//! where that decreases only weakly, a lexicographic path order on the arguments in the status.
//!
//! A filter may collapse symbols first. The base sees the terms unfiltered, which comes to the same
//! if it takes each such symbol to be equivalent to the argument that stays.

use super::extension::lexicographic;
use super::filter::Filtered;
use super::{Compare, Decrease, Memo, ReductionPair, table};
use crate::kernel::{Kernel, MAX_ENTRIES, within_limit};
use crate::refusal::{Checked, ensure, supported};
use ampo_formats::certificate::order::{Order, WeightedPath};
use ampo_formats::certificate::weighted_path::StatusEntry;
use ampo_formats::hash::{Map, Set};
use ampo_formats::term::{Symbol, Term};

pub struct WeightedPathOrder<'a> {
    kernel: &'a Kernel,
    base: Box<dyn Compare + 'a>,
    entries: Map<Symbol, &'a StatusEntry>,
    filtered: Filtered<'a>,
    memo: Memo,
}

impl<'a> WeightedPathOrder<'a> {
    pub fn new(kernel: &'a Kernel, order: &'a WeightedPath) -> Checked<WeightedPathOrder<'a>> {
        for StatusEntry { symbol, status, .. } in &order.entries {
            ensure!(
                status.iter().all(|&argument| argument < kernel.terms.arity(*symbol)),
                NoSuchArgument,
                "the status names an argument that {} does not have",
                kernel.show_symbol(*symbol)
            );
        }
        let entries = table(kernel, order.entries.iter().map(|entry| (entry.symbol, entry)))?;
        let base = ReductionPair::new(kernel, &order.base)?.order;
        let filtered = Filtered::new(kernel, &order.filter)?;
        let collapses = order.filter.iter().all(|&(symbol, _)| filtered.collapses(symbol));
        supported!(collapses, "the filter of a weighted path order may only collapse");
        let this = WeightedPathOrder { kernel, base, entries, filtered, memo: Memo::default() };
        this.require_simple(&order.base).map(|()| this)
    }

    /// In the `base`, `f(x1, .., xn)` has to be at least each `xi` in the status of `f`, and
    /// equivalent to the one that it collapses to. CeTA asks for the first even if `f` collapses.
    fn require_simple(&self, base: &Order) -> Checked {
        let (mut scratch, mut flat, mut work) = (self.kernel.fork(), Vec::new(), 0_usize);
        for symbol in self.kernel.terms.symbols() {
            self.kernel.tick()?;
            let arity = self.kernel.terms.arity(symbol);
            // A certificate can claim any arity, without a term that has it.
            work = work.saturating_add(arity.saturating_mul(arity));
            within_limit(work < MAX_ENTRIES, "the symbols have too many arguments")?;
            let variables: Vec<Term> = (0..arity).map(|i| scratch.spare_variable(i)).collect();
            flat.push((symbol, scratch.terms.apply(symbol, &variables)));
        }
        let mut base = ReductionPair::new(&scratch, base)?.order;
        for (symbol, term) in flat {
            if self.filtered.collapses(symbol) {
                let mut arguments = scratch.terms.arguments(term).iter().enumerate();
                let kept = arguments.find(|&(index, _)| self.filtered.regards(symbol, index));
                let kept = kept.map_or(term, |(_, &kept)| kept);
                supported!(
                    base.compare(term, kept)?.min(base.compare(kept, term)?) >= Decrease::Weak,
                    "{} collapses, but does not weigh the same as its argument",
                    self.kernel.show_symbol(symbol)
                );
            }
            for index in self.status(symbol) {
                ensure!(
                    base.compare(term, scratch.terms.arguments(term)[index])? >= Decrease::Weak,
                    NotSimple,
                    "{} may weigh less than its argument {}, which is in its status",
                    self.kernel.show_symbol(symbol),
                    index + 1
                );
            }
        }
        Ok(())
    }

    fn status(&self, symbol: Symbol) -> Vec<usize> {
        let all = || (0..self.kernel.terms.arity(symbol)).collect();
        self.entries.get(&symbol).map_or_else(all, |entry| entry.status.clone())
    }

    /// The precedence of the root, and the arguments in its status.
    fn split(&self, term: Term) -> Option<(u64, Vec<Term>)> {
        let (symbol, all) = (self.kernel.terms.root(term)?, self.kernel.terms.arguments(term));
        let precedence = self.entries.get(&symbol).map_or(0, |entry| entry.precedence);
        Some((precedence, self.status(symbol).into_iter().map(|index| all[index]).collect()))
    }

    fn compute(&mut self, s: Term, t: Term) -> Checked<Decrease> {
        let by_weight = self.base.compare(s, t)?;
        let Some((f, ss)) = self.split(s) else {
            let least = self.split(t).is_some_and(|(g, ts)| g == 0 && ts.is_empty());
            let weak = s == t || least && by_weight >= Decrease::Weak;
            return Ok(if weak { Decrease::Weak } else { Decrease::No });
        };
        if by_weight != Decrease::Weak {
            return Ok(by_weight);
        }
        for &argument in &ss {
            if self.compare(argument, t)? >= Decrease::Weak {
                return Ok(Decrease::Strict);
            }
        }
        let Some((g, ts)) = self.split(t).filter(|&(g, _)| f >= g) else {
            return Ok(Decrease::No);
        };
        for &argument in &ts {
            if self.compare(s, argument)? != Decrease::Strict {
                return Ok(Decrease::No);
            }
        }
        if f > g { Ok(Decrease::Strict) } else { lexicographic(self, &ss, &ts) }
    }
}

impl Compare for WeightedPathOrder<'_> {
    fn compare(&mut self, s: Term, t: Term) -> Checked<Decrease> {
        self.kernel.tick()?;
        let (s, t) = (self.filtered.top(s), self.filtered.top(t));
        // Equal terms get no shortcut, since a base that estimates need not be reflexive.
        match self.memo.0.get(&(s, t)) {
            Some(&known) => Ok(known),
            None => self.compute(s, t).and_then(|decrease| self.memo.put(s, t, decrease)),
        }
    }

    /// The base need not be monotone: where it only decreases weakly, the status decides.
    fn require_monotone(&mut self) -> Checked {
        self.filtered.require_monotone()?;
        for (&symbol, entry) in &self.entries {
            ensure!(
                entry.status.iter().collect::<Set<_>>().len() == self.kernel.terms.arity(symbol),
                NotMonotone,
                "the status leaves out an argument of {}",
                self.kernel.show_symbol(symbol)
            );
        }
        Ok(())
    }

    fn regards(&self, symbol: Symbol, argument: usize) -> bool {
        if self.filtered.collapses(symbol) {
            return self.filtered.regards(symbol, argument);
        }
        self.base.regards(symbol, argument)
            || self.entries.get(&symbol).is_none_or(|entry| entry.status.contains(&argument))
    }
}
