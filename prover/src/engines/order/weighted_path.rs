//! The weighted path order of Yamada, Kusakari and Sakabe, with a quasi-precedence and a partial
//! status, over a max-polynomial algebra. Unless the order has to be monotone, a symbol may collapse
//! to its only argument, and a status may end in repetitions of its first argument. These break the
//! tie between equivalent symbols with the same arguments.
//!
//! See their "A unified ordering for termination proving" (2015).

use super::max_polynomial::{Algebra, Maxima};
use super::precedence::Precedence;
use super::status::Selection;
use super::{Context, Decrease, Encoding};
use crate::foundations::budget::Search;
use crate::foundations::sat::{Bit, Circuit, FALSE, Model, Number, TRUE};
use ampo_formats::certificate::order::{self, Filter, Order};
use ampo_formats::certificate::weighted_path::StatusEntry;
use ampo_formats::hash::Map;
use ampo_formats::term::{Symbol, Term};
use std::rc::Rc;

/// Encoding the comparison of one pair of subterms.
const COMPARISON_TICKS: usize = 10;

/// The bits of the number of repetitions in a status.
const REPETITION_BITS: usize = 3;

pub struct WeightedPath<'a> {
    algebra: Algebra<'a>,
    precedence: Precedence,
    statuses: Map<Symbol, Rc<Selection>>,
    /// Whether a term is replaced by its argument.
    collapses: Map<Symbol, Bit>,
    repetitions: Map<Symbol, Number>,
    memo: Map<(Term, Term), Decrease>,
}

impl<'a> WeightedPath<'a> {
    pub fn new(c: &mut Circuit, context: Context<'a>, maxima: Maxima, bits: usize) -> Self {
        let precedence = Precedence::without_top(&context.signature);
        let status = |&f| (f, Selection::new(c, context.terms.arity(f), context.monotone));
        let statuses: Map<_, _> = context.signature.iter().map(status).collect();
        let mut algebra = Algebra::new(c, context, maxima, bits);
        // A term has to weigh at least as much as the arguments in its status.
        for (&symbol, status) in &statuses {
            for (argument, &kept) in status.kept.iter().enumerate() {
                let counts = algebra.regards(c, symbol, argument);
                c.require_implication(kept, counts);
            }
        }
        let (mut collapses, mut repetitions) = (Map::default(), Map::default());
        for (&symbol, status) in &statuses {
            let arity = if algebra.context.monotone { 0 } else { status.kept.len() };
            let bit = if arity == 1 { c.input() } else { FALSE };
            let number = c.number(if arity > 1 { REPETITION_BITS } else { 0 });
            if arity == 1 {
                let weightless = algebra.is_weightless(c, symbol);
                c.require_implication(bit, weightless);
                c.require_implication(bit, status.kept[0]);
                c.prefer(!bit);
            } else if arity > 1 {
                let repeats = c.positive(&number);
                c.require_implication(repeats, status.longer_than(0));
                c.prefer(!repeats);
            }
            collapses.insert(symbol, bit);
            repetitions.insert(symbol, number);
        }
        WeightedPath { algebra, precedence, statuses, collapses, repetitions, memo: Map::default() }
    }

    /// Goes on with a comparison of the `lists` of arguments, to the repetitions at their ends.
    fn repeated(&self, c: &mut Circuit, lists: Decrease, f: Symbol, g: Symbol) -> Decrease {
        if f == g {
            return lists;
        }
        let (left, right) = (&self.statuses[&f], &self.statuses[&g]);
        let longer = |k| c.and(left.longer_than(k), !right.longer_than(k));
        let longer: Vec<Bit> = (0..left.kept.len()).map(longer).collect();
        // A repetition would meet an argument that it has not been compared with.
        let unclear = [c.any(longer), c.positive(&self.repetitions[&g])];
        let unclear = c.all(unclear);
        let by_number = Decrease::of_numbers(c, &self.repetitions[&f], &self.repetitions[&g]);
        lists.then(c, by_number).when(c, !unclear)
    }

    /// The arguments of `term`, each with whether it is in the status, and whether it collapses.
    fn status(&self, term: Term) -> (Vec<(Term, Bit)>, Bit) {
        let terms = self.algebra.context.terms;
        let Some(f) = terms.root(term) else { return (Vec::new(), FALSE) };
        let kept = self.statuses[&f].kept.iter().copied();
        (terms.arguments(term).iter().copied().zip(kept).collect(), self.collapses[&f])
    }

    /// The comparison of terms that weigh the same.
    fn by_path(&mut self, c: &mut Circuit, s: Term, t: Term) -> Search<Decrease> {
        let terms = self.algebra.context.terms;
        let ((ss, s_collapses), (ts, t_collapses)) = (self.status(s), self.status(t));
        let mut result = Decrease::NONE;
        for &(argument, kept) in &ss {
            let Decrease { weak, strict } = self.compare(c, argument, t)?;
            let proper = c.and(weak, !s_collapses);
            let strict = if s_collapses == FALSE { proper } else { c.or(strict, proper) };
            result = Decrease { weak, strict }.when(c, kept).or(c, result);
        }
        if result.strict == TRUE || terms.is_variable(s) && t_collapses == FALSE {
            return Ok(result);
        }
        let mut dominated = vec![!s_collapses, !t_collapses];
        for &(argument, kept) in &ts {
            let (above, chosen) = (self.compare(c, s, argument)?, c.and(t_collapses, kept));
            result = above.when(c, chosen).or(c, result);
            dominated.push(c.or(!kept, above.strict));
        }
        let (Some(f), Some(g), false) = (terms.root(s), terms.root(t), dominated.contains(&FALSE))
        else {
            return Ok(result);
        };
        let [left, right] = [f, g].map(|symbol| self.statuses[&symbol].clone());
        let by_arguments =
            left.lexicographic(c, &right, |c, i, j| self.compare(c, ss[i].0, ts[j].0))?;
        let by_arguments = self.repeated(c, by_arguments, f, g);
        let by_root = self.precedence.compare(c, f, g).then(c, by_arguments);
        Ok(by_root.when_all(c, dominated).or(c, result))
    }
}

impl Encoding for WeightedPath<'_> {
    fn compare(&mut self, c: &mut Circuit, s: Term, t: Term) -> Search<Decrease> {
        if s == t {
            return Ok(Decrease::EQUAL);
        } else if let Some(&known) = self.memo.get(&(s, t)) {
            return Ok(known);
        }
        self.algebra.context.budget.spend(COMPARISON_TICKS)?;
        let mut decrease = self.algebra.compare(c, s, t)?;
        if decrease.weak != decrease.strict {
            let tie = self.by_path(c, s, t)?;
            decrease = decrease.then(c, tie);
        }
        self.memo.insert((s, t), decrease);
        Ok(decrease)
    }

    fn regards(&mut self, c: &mut Circuit, symbol: Symbol, argument: usize) -> Bit {
        self.algebra.regards(c, symbol, argument)
    }

    fn close(&mut self, c: &mut Circuit) {
        self.precedence.close(c);
    }

    fn decode(&self, model: &Model) -> Order {
        let ranks = self.precedence.decode(model);
        let entry = |&symbol| {
            let mut status = self.statuses[&symbol].decode(model);
            (0..self.repetitions[&symbol].value(model)).for_each(|_| status.push(status[0]));
            StatusEntry { symbol, precedence: ranks.of[&symbol], status }
        };
        let entries: Vec<_> = self.algebra.context.signature.iter().map(entry).collect();
        let collapsing = entries.iter().filter(|entry| model.holds(self.collapses[&entry.symbol]));
        let filter = collapsing.map(|e| (e.symbol, Filter::Collapse(0))).collect();
        let base = Box::new(self.algebra.decode(model));
        Order::WeightedPath(order::WeightedPath { entries, base, filter })
    }
}
