//! Polynomial, matrix and arctic interpretations with unknown coefficients.
//!
//! Polynomials: Fuhs et al., "SAT solving for termination analysis with polynomial interpretations"
//! (2007). Negative constants: Hirokawa and Middeldorp, "Polynomial interpretations with negative
//! coefficients" (2004). Matrices: Endrullis, Waldmann and Zantema, "Matrix interpretations for
//! proving termination of term rewriting" (2008). Arctic matrices: Koprowski and Waldmann, "Arctic
//! termination ... below zero" (2008). Fractions: Fuhs et al., "Search techniques for rational
//! polynomial orders" (2008).

mod function;
mod shape;
mod template;
#[cfg(test)]
mod tests;

pub use function::polynomial;
pub use shape::{Kind, Shape};

use super::{Context, Decrease, Encoding};
use crate::foundations::budget::Search;
use crate::foundations::sat::{Bit, Circuit, Model, Semiring, TRUE};
use ampo_formats::certificate::interpretation::{self as cpf, Carrier, Interpretation};
use ampo_formats::certificate::order::Order;
use ampo_formats::hash::Map;
use ampo_formats::term::{Symbol, Term};
use std::collections::BTreeMap;
use std::rc::Rc;
use template::Template;

/// Encoding is charged for each entry of a coefficient, and for each gate that it adds.
const TICKS_PER_ENTRY: usize = 4;
const TICKS_PER_GATE: usize = 2;

/// Monomials of a higher degree do not count on the left, and must vanish on the right.
const MAX_DEGREE: usize = 3;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Monomial {
    /// The variables are sorted.
    Of(Vec<Term>),
    /// All that are above the greatest degree.
    Beyond,
    /// What a left side subtracts from its constant.
    Subtrahend,
}

const CONSTANT: Monomial = Monomial::Of(Vec::new());

impl Monomial {
    fn times(&self, other: &Monomial) -> Monomial {
        match (self, other) {
            (Monomial::Of(xs), _) if xs.is_empty() => other.clone(),
            (Monomial::Of(xs), Monomial::Of(ys)) if xs.len() + ys.len() <= MAX_DEGREE => {
                let mut variables = [&xs[..], ys].concat();
                variables.sort_unstable();
                Monomial::Of(variables)
            }
            _ => Monomial::Beyond,
        }
    }
}

/// The value of a term. A coefficient is a matrix, row after row, and the constant is a column.
/// With fractions, its numbers have the `places` of the shape once for each level of the term.
type Form<V> = BTreeMap<Monomial, Vec<V>>;

struct Algebra<'a, R: Semiring> {
    context: Context<'a>,
    shape: Shape,
    ring: R,
    templates: Map<Symbol, Template<R::Value>>,
    /// The flag marks an estimate from above, which differs only under negative constants.
    forms: Map<(Term, bool), Rc<Form<R::Value>>>,
}

impl<'a, R: Semiring> Algebra<'a, R> {
    fn new(c: &mut Circuit, context: Context<'a>, mut shape: Shape, ring: R) -> Self {
        if context.monotone && matches!(shape.kind, Kind::Negative | Kind::Rational) {
            shape.kind = Kind::Linear;
        }
        let template = |&symbol| (symbol, Template::new(c, &context, shape, &ring, symbol));
        let templates = context.signature.iter().map(template).collect();
        Algebra { context, shape, ring, templates, forms: Map::default() }
    }

    fn add(&self, c: &mut Circuit, sum: &mut Form<R::Value>, key: Monomial, matrix: &[R::Value]) {
        let old = sum.entry(key).or_insert_with(|| vec![Default::default(); matrix.len()]);
        old.iter_mut().zip(matrix).for_each(|(old, new)| *old = self.ring.add(c, old, new));
    }

    fn multiply(&self, c: &mut Circuit, a: &[R::Value], b: &[R::Value]) -> Vec<R::Value> {
        let (n, ring) = (self.shape.dimension, &self.ring);
        let columns = b.len() / n;
        let entry = |at: usize| {
            (0..n).fold(R::Value::default(), |sum, k| {
                let (a, b) = (&a[at / columns * n + k], &b[k * columns + at % columns]);
                let product = ring.multiply(c, a, b);
                ring.add(c, &sum, &product)
            })
        };
        (0..b.len()).map(entry).collect()
    }

    fn product(
        &self,
        c: &mut Circuit,
        p: &Form<R::Value>,
        q: &Form<R::Value>,
    ) -> Search<Form<R::Value>> {
        let mut product = Form::new();
        for ((xs, a), (ys, b)) in p.iter().flat_map(|x| q.iter().map(move |y| (x, y))) {
            let before = c.size();
            let coefficient = self.multiply(c, a, b);
            self.add(c, &mut product, xs.times(ys), &coefficient);
            self.context
                .budget
                .spend(TICKS_PER_ENTRY * b.len() + TICKS_PER_GATE * (c.size() - before))?;
        }
        Ok(product)
    }

    fn form(&mut self, c: &mut Circuit, term: Term, above: bool) -> Search<Rc<Form<R::Value>>> {
        if let Some(known) = self.forms.get(&(term, above)) {
            return Ok(known.clone());
        }
        let (terms, n) = (self.context.terms, self.shape.dimension);
        let mut form = Form::from([(CONSTANT, vec![R::Value::default(); n])]);
        if let Some(symbol) = terms.root(term) {
            let levels = terms.depth(term) - 1;
            let arguments =
                terms.arguments(term).iter().map(|&t| self.aligned(c, t, above, levels));
            let arguments = arguments.collect::<Search<Vec<_>>>()?;
            let template = &self.templates[&symbol];
            for (indexes, coefficient) in &template.monomials {
                let mut summand = Form::from([(CONSTANT, coefficient.clone())]);
                if indexes.is_empty() {
                    self.shift(c, &mut summand, levels)?;
                }
                for &index in indexes {
                    summand = self.product(c, &summand, &arguments[index])?;
                }
                let before = c.size();
                summand.into_iter().for_each(|(key, matrix)| self.add(c, &mut form, key, &matrix));
                self.context
                    .budget
                    .spend(TICKS_PER_ENTRY + TICKS_PER_GATE * (c.size() - before))?;
            }
            if self.shape.kind == Kind::Negative && !arguments.is_empty() {
                self.subtract(c, &mut form, &template.subtrahend, above);
            }
        } else {
            let mut identity = vec![R::Value::default(); n * n];
            identity.iter_mut().step_by(n + 1).for_each(|entry| *entry = self.ring.one());
            form.insert(Monomial::Of(vec![term]), identity);
            self.shift(c, &mut form, terms.depth(term))?;
        }
        Ok(self.forms.entry((term, above)).or_insert(form.into()).clone())
    }

    /// The form of `term` with as many places as that of a term with so many `levels`.
    fn aligned(
        &mut self,
        c: &mut Circuit,
        term: Term,
        above: bool,
        levels: usize,
    ) -> Search<Rc<Form<R::Value>>> {
        let mut form = self.form(c, term, above)?;
        if self.shape.places() > 0 {
            self.shift(c, Rc::make_mut(&mut form), levels - self.context.terms.depth(term))?;
        }
        Ok(form)
    }

    /// Gives the numbers the places of so many more `levels`.
    fn shift(&self, c: &mut Circuit, form: &mut Form<R::Value>, levels: usize) -> Search<()> {
        for _ in 0..levels * self.shape.places() {
            self.context.budget.spend(TICKS_PER_ENTRY * form.len())?;
            form.values_mut().flatten().for_each(|entry| *entry = self.ring.add(c, entry, entry));
        }
        Ok(())
    }

    /// Estimates `max(0, form - subtrahend)`.
    fn subtract(
        &self,
        c: &mut Circuit,
        form: &mut Form<R::Value>,
        subtrahend: &R::Value,
        above: bool,
    ) {
        let (ring, constant) = (&self.ring, form[&CONSTANT][0].clone());
        if above {
            let rest = ring.unknown(c, self.shape.width + 1);
            let whole = ring.add(c, &rest, subtrahend);
            let covers = ring.at_least(c, &whole, &constant);
            c.require_implication(!ring.saturated(&rest), covers);
            form.insert(CONSTANT, vec![rest]);
            return;
        }
        self.add(c, form, Monomial::Subtrahend, std::slice::from_ref(subtrahend));
        // A constant function is known to be at least 0.
        let factors =
            form.iter().filter(|(key, _)| ![CONSTANT, Monomial::Subtrahend].contains(key));
        let mut reasons: Vec<Bit> =
            factors.map(|(_, factor)| ring.nonzero(c, &factor[0])).collect();
        reasons.push(ring.at_least(c, &constant, &form[&Monomial::Subtrahend][0]));
        let stays = c.any(reasons);
        for key in [CONSTANT, Monomial::Subtrahend] {
            form.entry(key).and_modify(|value| value[0] = ring.when(c, stays, &value[0]));
        }
    }
}

impl<R: Semiring> Encoding for Algebra<'_, R> {
    fn compare(&mut self, c: &mut Circuit, s: Term, t: Term) -> Search<Decrease> {
        let negative = self.shape.kind == Kind::Negative;
        if s == t && !negative {
            return Ok(Decrease::EQUAL);
        }
        let levels = self.context.terms.depth(s).max(self.context.terms.depth(t));
        let left = self.aligned(c, s, false, levels)?;
        let right = self.aligned(c, t, negative, levels)?;
        let (ring, before, zero) = (&self.ring, c.size(), R::Value::default());
        let (mut weak, mut strict) = (Vec::new(), Vec::new());
        for (key, matrix) in right.iter() {
            let own = left.get(key).filter(|_| *key != Monomial::Beyond);
            let subtrahend = left.get(&Monomial::Subtrahend).filter(|_| *key == CONSTANT);
            for (at, b) in matrix.iter().enumerate() {
                let a = own.map_or(&zero, |matrix| &matrix[at]);
                let b = ring.add(c, b, subtrahend.map_or(&zero, |subtrahend| &subtrahend[0]));
                weak.push(ring.at_least(c, a, &b));
                if self.shape.is_arctic() || *key == CONSTANT && at == 0 {
                    strict.push(ring.greater(c, a, &b));
                }
            }
        }
        self.context
            .budget
            .spend(TICKS_PER_ENTRY * weak.len() + TICKS_PER_GATE * (c.size() - before))?;
        let weak = c.all(weak);
        Ok(Decrease { weak, strict: c.all(strict.into_iter().chain([weak])) })
    }

    fn regards(&mut self, c: &mut Circuit, symbol: Symbol, argument: usize) -> Bit {
        let Some(template) = self.templates.get(&symbol) else { return TRUE };
        let using = template.monomials.iter().filter(|(indexes, _)| indexes.contains(&argument));
        let entries = using.flat_map(|(_, matrix)| matrix);
        let nonzero: Vec<Bit> = entries.map(|entry| self.ring.nonzero(c, entry)).collect();
        c.any(nonzero)
    }

    fn close(&mut self, _: &mut Circuit) {}

    fn decode(&self, model: &Model) -> Order {
        let Shape { kind, dimension, .. } = self.shape;
        let semiring = match self.shape.is_arctic() {
            true => cpf::Semiring::Arctic { below_zero: kind == Kind::BelowZero },
            false if kind == Kind::Rational => cpf::Semiring::Rationals { delta: 1.into() },
            false => cpf::Semiring::Naturals,
        };
        let carrier = match dimension {
            1 => Carrier::Numbers { degree: self.shape.degree() },
            _ => Carrier::Matrices { dimension, strict: 1 },
        };
        let entry =
            |&symbol| (symbol, self.templates[&symbol].decode(&self.ring, self.shape, model));
        let entries = self.context.signature.iter().map(entry).collect();
        Order::Interpretation(Interpretation { semiring, carrier, entries })
    }
}
