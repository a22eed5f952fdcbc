//! Max-polynomials. A symbol is a weight plus some of its arguments, or the maximum of a weight and
//! some of its arguments, each plus an offset.
//!
//! See Fuhs et al., "Maximal termination" (2008).

use super::max_value::Value;
use super::{Context, Decrease, Encoding};
use crate::foundations::budget::Search;
use crate::foundations::sat::{Bit, Circuit, Model, Number, TRUE};
use ampo_formats::certificate::max_polynomial::MaxPolynomial;
use ampo_formats::certificate::order::Order;
use ampo_formats::hash::{Map, Set};
use ampo_formats::term::{Symbol, Term};
use std::rc::Rc;

/// Encoding one bit of one number in the value of a term.
const TICKS_PER_BIT: usize = 4;

/// The value of a term may have this many bits more than a weight.
const SPARE_BITS: usize = 2;

/// Which symbols are maxima. The others are sums.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Maxima {
    None,
    /// Those that have one variable in two arguments, in a right side.
    Duplicating,
    /// Those with several arguments.
    Branching,
    All,
}

impl Maxima {
    fn symbols(self, context: &Context) -> Set<Symbol> {
        let terms = context.terms;
        match self {
            Maxima::None => Set::default(),
            Maxima::All => context.signature.iter().copied().collect(),
            Maxima::Branching => {
                context.signature.iter().copied().filter(|&f| terms.arity(f) > 1).collect()
            }
            Maxima::Duplicating => {
                // Masks are exact but for rules with very many variables, and this is a guess anyway.
                let duplicates = |&term: &Term| {
                    let mut masks = terms.arguments(term).iter().map(|&t| terms.variable_mask(t));
                    masks.try_fold(0, |seen, new| (seen & new == 0).then_some(seen | new)).is_none()
                };
                let subterms = terms.subterms(context.rules.iter().map(|rule| rule.rhs));
                subterms.into_iter().filter(duplicates).filter_map(|t| terms.root(t)).collect()
            }
        }
    }
}

struct Unknowns {
    weight: Number,
    counts: Vec<Bit>,
    /// One for each argument of a maximum.
    offsets: Option<Vec<Number>>,
}

impl Unknowns {
    fn decode(&self, model: &Model) -> MaxPolynomial {
        use MaxPolynomial::*;
        let join = |operation: fn(_) -> _, mut operands: Vec<_>, constant| {
            operands.extend((constant > 0 || operands.is_empty()).then_some(Constant(constant)));
            if operands.len() == 1 { operands.remove(0) } else { operation(operands) }
        };
        let counted = (0..self.counts.len()).filter(|&i| model.holds(self.counts[i]));
        let weight = self.weight.value(model);
        let Some(offsets) = &self.offsets else {
            return join(Sum, counted.map(Argument).collect(), weight);
        };
        let offset = |i: usize| offsets[i].value(model);
        let weight = if counted.clone().any(|i| offset(i) >= weight) { 0 } else { weight };
        join(Max, counted.map(|i| join(Sum, vec![Argument(i)], offset(i))).collect(), weight)
    }
}

/// Not monotone, so in a monotone context it serves only below a weighted path order.
pub struct Algebra<'a> {
    pub context: Context<'a>,
    unknowns: Map<Symbol, Unknowns>,
    width: usize,
    /// Nothing for a term with too many cases.
    values: Map<Term, Option<Rc<Value>>>,
}

impl<'a> Algebra<'a> {
    pub fn new(c: &mut Circuit, context: Context<'a>, maxima: Maxima, bits: usize) -> Algebra<'a> {
        let maxima = maxima.symbols(&context);
        let unknowns = |&symbol| {
            let arity = context.terms.arity(symbol);
            let counts = if context.monotone { vec![TRUE; arity] } else { c.inputs(arity) };
            let mut number = || {
                let number = c.number(bits);
                c.prefer_small(&number);
                number
            };
            let weight = number();
            let offsets = maxima.contains(&symbol).then(|| (0..arity).map(|_| number()).collect());
            (symbol, Unknowns { weight, counts, offsets })
        };
        let unknowns = context.signature.iter().map(unknowns).collect();
        Algebra { context, unknowns, width: bits + SPARE_BITS, values: Map::default() }
    }

    /// Whether `symbol` adds nothing to its arguments.
    pub fn is_weightless(&self, c: &mut Circuit, symbol: Symbol) -> Bit {
        let Unknowns { weight, offsets, .. } = &self.unknowns[&symbol];
        let numbers = offsets.iter().flatten().chain([weight]);
        let zeros: Vec<Bit> = numbers.map(|number| !c.positive(number)).collect();
        c.all(zeros)
    }

    fn value(&mut self, c: &mut Circuit, term: Term) -> Search<Option<Rc<Value>>> {
        if let Some(known) = self.values.get(&term) {
            return Ok(known.clone());
        }
        let value = self.evaluate(c, term)?.map(Rc::new);
        self.values.insert(term, value.clone());
        Ok(value)
    }

    fn evaluate(&mut self, c: &mut Circuit, term: Term) -> Search<Option<Value>> {
        let Context { terms, budget, .. } = self.context;
        let Some(symbol) = terms.root(term) else { return Ok(Some(Value::variable(term))) };
        let mut value = Value::constant(self.unknowns[&symbol].weight.clone());
        for (index, &argument) in terms.arguments(term).iter().enumerate() {
            let Some(below) = self.value(c, argument)? else { return Ok(None) };
            let Unknowns { counts, offsets, .. } = &self.unknowns[&symbol];
            budget.spend(TICKS_PER_BIT * self.width * (value.size() + below.size()))?;
            let next = match offsets {
                None => below.when(c, counts[index]).plus(c, &value, self.width),
                Some(offsets) => below
                    .plus(c, &Value::constant(offsets[index].clone()), self.width)
                    .and_then(|shifted| shifted.when(c, counts[index]).max(c, value)),
            };
            let Some(next) = next else { return Ok(None) };
            value = next;
        }
        Ok(Some(value))
    }
}

impl Encoding for Algebra<'_> {
    fn compare(&mut self, c: &mut Circuit, s: Term, t: Term) -> Search<Decrease> {
        let (Some(left), Some(right)) = (self.value(c, s)?, self.value(c, t)?) else {
            return Ok(Decrease::NONE);
        };
        self.context.budget.spend(left.size() * right.size())?;
        Ok(left.compare(c, &right))
    }

    fn regards(&mut self, _: &mut Circuit, symbol: Symbol, argument: usize) -> Bit {
        self.unknowns[&symbol].counts[argument]
    }

    fn close(&mut self, _: &mut Circuit) {}

    fn decode(&self, model: &Model) -> Order {
        let entry = |&symbol| (symbol, self.unknowns[&symbol].decode(model));
        Order::MaxPolynomial(self.context.signature.iter().map(entry).collect())
    }
}
