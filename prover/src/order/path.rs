//! The recursive path order with a quasi-precedence, where each symbol compares its arguments as a
//! multiset or lexicographically in an order of its own.

use super::extension::{cancel, lexicographic, multiset};
use super::precedence::Precedence;
use super::{Context, Decrease, Encoding};
use crate::budget::Search;
use crate::sat::{Bit, Circuit, FALSE, Model, TRUE};
use ampo_formats::certificate::order::{Filter, Order, PathEntry, Status};
use ampo_formats::hash::{Map, Set};
use ampo_formats::term::{Symbol, Term};

/// Comparing under permutations is cubic, so longer lists of arguments are read left to right.
const MAX_PERMUTED: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Statuses {
    Multiset,
    Lexicographic,
    Either,
}

struct Unknowns {
    multiset: Bit,
    /// `places[k]` lists the arguments that may be compared `k`th, each with its condition.
    places: Vec<Vec<(usize, Bit)>>,
}

impl Unknowns {
    fn new(c: &mut Circuit, arity: usize, statuses: Statuses) -> Unknowns {
        let multiset = match statuses {
            Statuses::Either => c.input(),
            _ => Bit::from(statuses == Statuses::Multiset),
        };
        if statuses == Statuses::Either {
            c.prefer(!multiset);
        }
        if multiset == TRUE || arity > MAX_PERMUTED {
            return Unknowns { multiset, places: (0..arity).map(|k| vec![(k, TRUE)]).collect() };
        }
        let rows: Vec<Vec<Bit>> = (0..arity).map(|_| c.choice(arity)).collect();
        for argument in 0..arity {
            c.require_exactly_one(&rows.iter().map(|row| row[argument]).collect::<Vec<_>>());
        }
        (0..arity).for_each(|k| c.prefer(rows[k][k]));
        let places = rows.into_iter().map(|row| row.into_iter().enumerate().collect()).collect();
        Unknowns { multiset, places }
    }
}

pub struct Path<'a> {
    context: Context<'a>,
    precedence: Precedence,
    unknowns: Map<Symbol, Unknowns>,
    memo: Map<(Term, Term), Decrease>,
    /// The symbols whose arguments were compared.
    compared: Set<Symbol>,
}

impl<'a> Path<'a> {
    pub fn new(c: &mut Circuit, context: Context<'a>, statuses: Statuses) -> Path<'a> {
        let unknowns = |&f| (f, Unknowns::new(c, context.terms.arity(f), statuses));
        Path {
            precedence: Precedence::without_top(&context.signature),
            unknowns: context.signature.iter().map(unknowns).collect(),
            memo: Map::default(),
            compared: Set::default(),
            context,
        }
    }

    fn compute(&mut self, c: &mut Circuit, s: Term, t: Term) -> Search<Decrease> {
        let terms = self.context.terms;
        let mut subterm = FALSE;
        for &argument in terms.arguments(s) {
            let below = self.compare(c, argument, t)?;
            subterm = c.or(subterm, below.weak);
        }
        let by_subterm = Decrease::GREATER.when(c, subterm);
        let (Some(f), Some(g), true) = (terms.root(s), terms.root(t), subterm != TRUE) else {
            return Ok(by_subterm);
        };
        let mut dominates = TRUE;
        for &argument in terms.arguments(t) {
            let above = self.compare(c, s, argument)?;
            dominates = c.and(dominates, above.strict);
        }
        if dominates == FALSE {
            return Ok(by_subterm);
        }
        let by_arguments = self.arguments(c, (f, s), (g, t))?;
        let by_root = self.precedence.compare(c, f, g).then(c, by_arguments);
        Ok(by_root.when(c, dominates).or(c, by_subterm))
    }

    fn arguments(
        &mut self,
        c: &mut Circuit,
        (f, s): (Symbol, Term),
        (g, t): (Symbol, Term),
    ) -> Search<Decrease> {
        let (ss, ts) = (self.context.terms.arguments(s), self.context.terms.arguments(t));
        if ss.is_empty() || ts.is_empty() {
            return Ok(lexicographic(c, &[], ss.len(), ts.len()));
        }
        self.compared.extend([f, g]);
        let (f_multiset, g_multiset) = (self.unknowns[&f].multiset, self.unknowns[&g].multiset);
        let (as_multisets, as_lists) =
            (c.and(f_multiset, g_multiset), c.and(!f_multiset, !g_multiset));
        let mut result = Decrease::NONE;
        if as_multisets != FALSE {
            let (lefts, rights) = cancel(ss, ts);
            let mut row =
                |i: usize| rights.iter().map(|&j| self.compare(c, ss[i], ts[j])).collect();
            let rows: Vec<Vec<_>> = lefts.into_iter().map(&mut row).collect::<Search<_>>()?;
            result = multiset(c, &rows, rights.len()).when(c, as_multisets);
        }
        if as_lists != FALSE {
            let places = (0..ss.len().min(ts.len())).map(|k| self.place(c, k, (f, ss), (g, ts)));
            let places = places.collect::<Search<Vec<_>>>()?;
            result = lexicographic(c, &places, ss.len(), ts.len()).when(c, as_lists).or(c, result);
        }
        Ok(result)
    }

    /// Compares the arguments that come `k`th.
    fn place(
        &mut self,
        c: &mut Circuit,
        k: usize,
        (f, ss): (Symbol, &[Term]),
        (g, ts): (Symbol, &[Term]),
    ) -> Search<Decrease> {
        let [lefts, rights] = [f, g].map(|symbol| self.unknowns[&symbol].places[k].clone());
        let mut result = Decrease::NONE;
        for &(i, left) in &lefts {
            for &(j, right) in rights.iter().filter(|&&(j, _)| f != g || i == j) {
                let both = c.and(left, right);
                result = self.compare(c, ss[i], ts[j])?.when(c, both).or(c, result);
            }
        }
        Ok(result)
    }
}

impl Encoding for Path<'_> {
    fn compare(&mut self, c: &mut Circuit, s: Term, t: Term) -> Search<Decrease> {
        let terms = self.context.terms;
        if s == t {
            return Ok(Decrease::EQUAL);
        } else if terms.variable_mask(t) & !terms.variable_mask(s) != 0 {
            return Ok(Decrease::NONE);
        } else if let Some(&known) = self.memo.get(&(s, t)) {
            return Ok(known);
        }
        self.context.budget.tick()?;
        let decrease = self.compute(c, s, t)?;
        self.memo.insert((s, t), decrease);
        Ok(decrease)
    }

    fn close(&mut self, c: &mut Circuit) {
        self.precedence.close(c);
    }

    fn decode(&self, model: &Model) -> Order {
        let ranks = self.precedence.decode(model);
        let (mut entries, mut filter) = (Vec::new(), Vec::new());
        for &symbol in &self.context.signature {
            let Unknowns { multiset, places } = &self.unknowns[&symbol];
            let status = match model.holds(*multiset) {
                true => Status::Multiset,
                false => Status::Lexicographic,
            };
            entries.push(PathEntry { symbol, precedence: ranks.of[&symbol], status });
            let chosen = places.iter().flatten().filter(|&&(_, bit)| model.holds(bit));
            let order: Vec<usize> = chosen.map(|&(argument, _)| argument).collect();
            let matters = status == Status::Lexicographic && self.compared.contains(&symbol);
            if matters && !order.is_sorted() {
                filter.push((symbol, Filter::Keep(order)));
            }
        }
        Order::Path { entries, filter }
    }
}
