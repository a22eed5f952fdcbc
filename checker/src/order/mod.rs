//! Reduction pairs: a weak order that is closed under contexts and substitutions, and a
//! compatible strict order that is well-founded and closed under substitutions.

mod domain;
mod extension;
mod filter;
mod interpretation;
mod knuth_bendix;
mod max_polynomial;
mod number;
mod path;
mod polynomial;
mod signed;
mod weighted_path;

pub use signed::SignedOrder;

use crate::kernel::{Kernel, MAX_ENTRIES, within_limit};
use crate::refusal::{Checked, ensure, supported};
use ampo_formats::certificate::order::Order;
use ampo_formats::hash::Map;
use ampo_formats::rule::Rule;
use ampo_formats::term::{Symbol, Term};
use filter::Filtered;
use interpretation::Algebra;
use knuth_bendix::KnuthBendixOrder;
use max_polynomial::MaxOrder;
use path::PathOrder;
use weighted_path::WeightedPathOrder;

/// How a left term compares with a right one. `Strict` implies the weak relation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Decrease {
    No,
    Weak,
    Strict,
}

trait Compare {
    fn compare(&mut self, s: Term, t: Term) -> Checked<Decrease>;

    /// Rejects unless the strict order is closed under contexts. Comes before any comparison.
    fn require_monotone(&mut self) -> Checked;

    /// False only if changing this argument gives a term that is equivalent in the weak order.
    fn regards(&self, symbol: Symbol, argument: usize) -> bool;
}

pub struct ReductionPair<'a> {
    kernel: &'a Kernel,
    order: Box<dyn Compare + 'a>,
}

impl<'a> ReductionPair<'a> {
    /// Rejects parameters that do not give a reduction pair.
    pub fn new(kernel: &'a Kernel, order: &'a Order) -> Checked<ReductionPair<'a>> {
        let order: Box<dyn Compare> = match order {
            Order::Interpretation(given) => Box::new(Algebra::new(kernel, given)?),
            Order::MaxPolynomial(entries) => Box::new(MaxOrder::new(kernel, entries)?),
            Order::WeightedPath(order) => Box::new(WeightedPathOrder::new(kernel, order)?),
            Order::Path { entries, filter } => {
                Box::new(PathOrder::new(Filtered::new(kernel, filter)?, entries)?)
            }
            Order::KnuthBendix { variable_weight, entries, filter } => {
                let filtered = Filtered::new(kernel, filter)?;
                Box::new(KnuthBendixOrder::new(filtered, *variable_weight, entries)?)
            }
        };
        Ok(ReductionPair { kernel, order })
    }

    /// Also rejects a strict order that is not closed under contexts.
    pub fn monotone(kernel: &'a Kernel, order: &'a Order) -> Checked<ReductionPair<'a>> {
        let mut pair = ReductionPair::new(kernel, order)?;
        pair.order.require_monotone().map(|()| pair)
    }

    pub fn regards(&self, symbol: Symbol, argument: usize) -> bool {
        self.order.regards(symbol, argument)
    }

    pub fn require_strict(&mut self, rules: &[Rule]) -> Checked {
        for &rule in rules {
            ensure!(
                self.decrease(rule)? == Decrease::Strict,
                NotStrictlyDecreasing,
                "{} does not decrease strictly",
                self.kernel.show().rule(rule)
            );
        }
        Ok(())
    }

    pub fn require_weak(&mut self, rules: &[Rule]) -> Checked {
        for &rule in rules {
            ensure!(
                self.decrease(rule)? >= Decrease::Weak,
                NotWeaklyDecreasing,
                "{} does not decrease weakly",
                self.kernel.show().rule(rule)
            );
        }
        Ok(())
    }

    fn decrease(&mut self, rule: Rule) -> Checked<Decrease> {
        self.kernel.tick()?;
        self.kernel.may_recurse(rule)?;
        self.order.compare(rule.lhs, rule.rhs)
    }
}

/// Indexes parameters by their symbol. Of two entries for one symbol, CeTA ignores one.
pub fn table<T>(
    kernel: &Kernel,
    entries: impl IntoIterator<Item = (Symbol, T)>,
) -> Checked<Map<Symbol, T>> {
    let mut table = Map::default();
    for (symbol, entry) in entries {
        let first = table.insert(symbol, entry).is_none();
        supported!(first, "{} has two entries", kernel.show_symbol(symbol));
    }
    Ok(table)
}

/// The comparisons made so far, without which a path order takes exponential time.
#[derive(Default)]
struct Memo(Map<(Term, Term), Decrease>);

impl Memo {
    fn get(&self, s: Term, t: Term) -> Option<Decrease> {
        if s == t { Some(Decrease::Weak) } else { self.0.get(&(s, t)).copied() }
    }

    fn put(&mut self, s: Term, t: Term, decrease: Decrease) -> Checked<Decrease> {
        self.0.insert((s, t), decrease);
        within_limit(self.0.len() < MAX_ENTRIES, "an order needs too many comparisons")?;
        Ok(decrease)
    }
}
