//! Interpretations in any [`Domain`]: the value of a term is a polynomial in its variables.
//!
//! A linear interpretation may have negative constants, and then `f` means `max(0, [f])`. Its left
//! sides are estimated from below, and its right sides from above (Hirokawa and Middeldorp, 2004).

use super::domain::{Domain, Kind};
use super::polynomial::{Monomials, Ring, ZERO};
use super::{Compare, Decrease, table};
use crate::Place;
use crate::kernel::Kernel;
use crate::refusal::{Checked, Refusal, ensure};
use ampo_formats::certificate::interpretation::{Carrier, Interpretation, Polynomial, Scalar};
use ampo_formats::hash::{Map, Set};
use ampo_formats::term::{Symbol, Term};
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Estimate {
    Exact,
    Below,
    Above,
}

pub struct Algebra<'a> {
    kernel: &'a Kernel,
    pub(super) domain: Domain<'a>,
    pub(super) functions: Map<Symbol, Rc<Monomials>>,
    regarded: Set<(Symbol, usize)>,
    /// How the left and the right sides are evaluated.
    estimates: [Estimate; 2],
    values: Map<(Term, Estimate), Rc<Monomials>>,
    /// Whether each symbol that is compared needs an entry, as in a monotone arctic order.
    needs_entries: bool,
}

/// What the polynomials of a certificate may look like.
#[derive(Clone, Copy)]
pub struct Shape {
    pub matrices: bool,
    pub linear: bool,
}

impl Ring<'_> {
    /// Multiplies out the polynomial of a symbol.
    pub fn expand(
        &self,
        polynomial: &Polynomial,
        arity: usize,
        shape: Shape,
    ) -> Checked<Monomials> {
        let n = self.dimension;
        match polynomial {
            Polynomial::Number(number) if !shape.matrices => self.constant([(0, number)]),
            Polynomial::Vector(column) if shape.matrices && column.len() == n => {
                self.constant((0..).step_by(n).zip(column))
            }
            Polynomial::Matrix(rows) if shape.matrices && rows.len() == n => {
                self.constant(rows.iter().flatten().enumerate())
            }
            &Polynomial::Variable(index) if index < arity => self.variable(index),
            // CeTA drops surplus parts and may not read missing ones, so the proof need not be wrong.
            Polynomial::Variable(index) => {
                Err(Refusal::unsupported(format!("there is no argument {}", index + 1)))
            }
            Polynomial::Number(_) | Polynomial::Vector(_) | Polynomial::Matrix(_) => {
                Err(Refusal::unsupported("a coefficient does not have the stated dimension"))
            }
            Polynomial::Sum(all) => all
                .iter()
                .try_fold(Monomials::new(), |sum, p| self.add(sum, &self.expand(p, arity, shape)?)),
            Polynomial::Product(all) => all.iter().try_rfold((*self.unit).clone(), |product, p| {
                let factor = self.expand(p, arity, shape)?;
                let linear = is_constant(&factor) || is_constant(&product);
                ensure!(linear || !shape.linear, NotLinear, "variables are multiplied");
                self.multiply(&factor, &product)
            }),
        }
    }

    /// The matrix with these entries in these places.
    fn constant<'s>(
        &self,
        entries: impl IntoIterator<Item = (usize, &'s Scalar)>,
    ) -> Checked<Monomials> {
        let mut matrix = self.zero.clone();
        for (place, entry) in entries {
            let allowed = self.arctic || entry.is_some();
            ensure!(allowed, BadCoefficients, "minus infinity is only an arctic number");
            matrix[place] = entry.map(Into::into);
        }
        self.monomial(&[], matrix)
    }
}

impl<'a> Algebra<'a> {
    pub fn new(kernel: &'a Kernel, given: &Interpretation) -> Checked<Algebra<'a>> {
        let domain = Domain::new(kernel, given.semiring, &given.carrier)?;
        let shape = Shape {
            matrices: !matches!(given.carrier, Carrier::Numbers { .. }),
            linear: given.carrier.is_linear_over(given.semiring),
        };
        let (mut functions, mut regarded) = (Vec::new(), Set::default());
        for (symbol, polynomial) in &given.entries {
            let within = |refusal: Refusal| {
                refusal.within_as(Place::Symbol(*symbol), kernel.show_symbol(*symbol))
            };
            let function = domain.ring.expand(polynomial, kernel.terms.arity(*symbol), shape);
            let function = function.map_err(within)?;
            domain.require_admissible(&function).map_err(within)?;
            regarded.extend(function.keys().flatten().map(|&index| (*symbol, index)));
            functions.push((*symbol, Rc::new(function)));
        }
        let estimates = match functions.iter().any(|(_, function)| domain.truncates(function)) {
            true => [Estimate::Below, Estimate::Above],
            false => [Estimate::Exact; 2],
        };
        let (functions, values) = (table(kernel, functions)?, Map::default());
        Ok(Algebra { kernel, domain, functions, regarded, estimates, values, needs_entries: false })
    }

    pub(super) fn function(&self, symbol: Symbol) -> Checked<Rc<Monomials>> {
        if let Some(function) = self.functions.get(&symbol) {
            return Ok(function.clone());
        }
        ensure!(
            !self.needs_entries,
            NotMonotone,
            "{} has no interpretation",
            self.kernel.show_symbol(symbol)
        );
        let mut function = self.domain.default_constant()?;
        for index in 0..self.kernel.terms.arity(symbol) {
            function.extend(self.domain.ring.variable(index)?);
        }
        Ok(function.into())
    }

    pub(super) fn value(&mut self, term: Term, estimate: Estimate) -> Checked<Rc<Monomials>> {
        if let Some(known) = self.values.get(&(term, estimate)) {
            return Ok(known.clone());
        }
        let terms = &self.kernel.terms;
        let arguments =
            terms.arguments(term).iter().map(|&argument| self.value(argument, estimate));
        let (arguments, ring) = (arguments.collect::<Checked<Vec<_>>>()?, &self.domain.ring);
        let mut value = match terms.root(term) {
            None => ring.variable(term.index())?,
            Some(f) => {
                ring.substitute(&*self.function(f)?, |index| Ok(arguments[index].clone()))?
            }
        };
        if (estimate == Estimate::Above || estimate == Estimate::Below && is_constant(&value))
            && let Some(constant) = value.remove(&Vec::new())
        {
            value.extend(ring.monomial(&[], constant.into_iter().map(|a| a.max(ZERO)).collect())?);
        }
        Ok(self.values.entry((term, estimate)).or_insert(value.into()).clone())
    }
}

fn is_constant(polynomial: &Monomials) -> bool {
    polynomial.keys().all(Vec::is_empty)
}

impl Compare for Algebra<'_> {
    fn compare(&mut self, s: Term, t: Term) -> Checked<Decrease> {
        let (left, right) = (self.value(s, self.estimates[0])?, self.value(t, self.estimates[1])?);
        self.kernel.spend((left.len() + right.len()) * self.domain.ring.zero.len())?;
        self.domain.decrease(&left, &right)
    }

    fn require_monotone(&mut self) -> Checked {
        for (&symbol, function) in &self.functions {
            ensure!(
                self.domain.is_monotone(function, self.kernel.terms.arity(symbol))?,
                NotMonotone,
                "the interpretation of {} is not strictly monotone",
                self.kernel.show_symbol(symbol)
            );
        }
        self.needs_entries = self.domain.kind == Kind::Arctic;
        Ok(())
    }

    fn regards(&self, symbol: Symbol, argument: usize) -> bool {
        !self.functions.contains_key(&symbol) || self.regarded.contains(&(symbol, argument))
    }
}
