//! Max-polynomials over the natural numbers. The value of a term is a maximum of linear forms, and
//! it is at least another if each form of that is, coefficient by coefficient, below one of its own.

use super::{Compare, Decrease, table};
use crate::kernel::{Kernel, MAX_ENTRIES, within_limit};
use crate::refusal::{Checked, Refusal, reject, supported};
use ampo_formats::certificate::max_polynomial::{MaxInterpretation, MaxPolynomial};
use ampo_formats::hash::{Map, Set};
use ampo_formats::term::{Symbol, Term};
use std::cell::Cell;
use std::collections::BTreeMap;
use std::rc::Rc;

const MAX_FORMS: usize = 2000;

/// The most numbers that one order may compare. This bounds its time.
const MAX_WORK: usize = 1 << 27;

#[derive(Clone, Default)]
struct Form {
    constant: u128,
    /// None is 0.
    coefficients: BTreeMap<Term, u128>,
}

fn exact(number: Option<u128>) -> Checked<u128> {
    number.ok_or_else(|| Refusal::limit("a max-polynomial needs numbers of more than 128 bits"))
}

impl Form {
    fn constant(constant: u128) -> Form {
        Form { constant, coefficients: BTreeMap::new() }
    }

    fn plus(&self, other: &Form) -> Checked<Form> {
        let mut sum = self.clone();
        sum.constant = exact(sum.constant.checked_add(other.constant))?;
        for (&variable, &more) in &other.coefficients {
            let coefficient = sum.coefficients.entry(variable).or_default();
            *coefficient = exact(coefficient.checked_add(more))?;
        }
        Ok(sum)
    }

    fn times(&self, other: &Form) -> Checked<Form> {
        let (factor, mut product) = match (self.coefficients.len(), other.coefficients.len()) {
            (0, _) => (self.constant, other.clone()),
            (_, 0) => (other.constant, self.clone()),
            _ => return Err(Refusal::unsupported("a <maxPoly> with a <product> of variables")),
        };
        for number in product.coefficients.values_mut().chain([&mut product.constant]) {
            *number = exact(number.checked_mul(factor))?;
        }
        product.coefficients.retain(|_, coefficient| *coefficient > 0);
        Ok(product)
    }

    fn compare(&self, other: &Form) -> Decrease {
        let covered = |(x, n)| self.coefficients.get(x).is_some_and(|own| own >= n);
        if self.constant < other.constant || !other.coefficients.iter().all(covered) {
            Decrease::No
        } else if self.constant == other.constant {
            Decrease::Weak
        } else {
            Decrease::Strict
        }
    }
}

/// The maximum of at least one form, none of which is below another.
type Value = Rc<[Form]>;

pub struct MaxOrder<'a> {
    kernel: &'a Kernel,
    /// Each polynomial, with the arguments that it depends on.
    entries: Map<Symbol, (&'a MaxPolynomial, Set<usize>)>,
    values: Map<Term, Value>,
    /// The size of `values`.
    numbers: usize,
    work: Cell<usize>,
}

/// The arguments that occur outside of products with 0, or nothing if the polynomial is 0.
fn support(kernel: &Kernel, symbol: Symbol, of: &MaxPolynomial) -> Checked<Option<Set<usize>>> {
    use MaxPolynomial::*;
    let operands = match of {
        Constant(value) => return Ok((*value > 0).then(Set::default)),
        Argument(index) => {
            supported!(
                *index < kernel.terms.arity(symbol),
                "the max-polynomial names an argument that {} does not have",
                kernel.show_symbol(symbol)
            );
            return Ok(Some([*index].into_iter().collect()));
        }
        Sum(operands) | Product(operands) | Max(operands) => operands,
    };
    let parts = operands.iter().map(|operand| support(kernel, symbol, operand));
    let parts = parts.collect::<Checked<Vec<_>>>()?;
    let zero = match of {
        Product(_) => parts.iter().any(Option::is_none),
        _ => parts.iter().all(Option::is_none),
    };
    Ok((!zero).then(|| parts.into_iter().flatten().flatten().collect()))
}

impl<'a> MaxOrder<'a> {
    pub fn new(kernel: &'a Kernel, entries: &'a MaxInterpretation) -> Checked<MaxOrder<'a>> {
        let entries = entries.iter().map(|(symbol, polynomial)| {
            Ok((*symbol, (polynomial, support(kernel, *symbol, polynomial)?.unwrap_or_default())))
        });
        let entries = table(kernel, entries.collect::<Checked<Vec<_>>>()?)?;
        Ok(MaxOrder { kernel, entries, values: Map::default(), numbers: 0, work: Cell::new(0) })
    }

    /// Comes before `form` is compared with each of `others`.
    fn spend(&self, form: &Form, others: &[Form]) -> Checked {
        let work = others.len().saturating_mul(1 + form.coefficients.len());
        self.work.set(self.work.get().saturating_add(work));
        within_limit(self.work.get() <= MAX_WORK, "the maxima need too many comparisons")?;
        self.kernel.tick()
    }

    fn value(&mut self, term: Term) -> Checked<Value> {
        if let Some(known) = self.values.get(&term) {
            return Ok(known.clone());
        }
        let value = match self.kernel.terms.root(term) {
            None => [Form { constant: 0, coefficients: [(term, 1)].into() }].into(),
            Some(symbol) => {
                let (zero, mut arguments) = (Value::from([Form::default()]), Vec::new());
                for (index, &argument) in self.kernel.terms.arguments(term).iter().enumerate() {
                    let regarded = self.regards(symbol, index);
                    arguments.push(if regarded { self.value(argument)? } else { zero.clone() });
                }
                match self.entries.get(&symbol) {
                    Some((polynomial, _)) => self.evaluate(polynomial, &arguments)?,
                    None => self.maximum(arguments.iter().flat_map(|v| v.to_vec()).map(Ok))?,
                }
            }
        };
        self.numbers += value.iter().map(|form| 8 + form.coefficients.len()).sum::<usize>();
        within_limit(self.numbers < MAX_ENTRIES, "the max-polynomials are too large")?;
        self.values.insert(term, value.clone());
        Ok(value)
    }

    fn evaluate(&self, polynomial: &MaxPolynomial, arguments: &[Value]) -> Checked<Value> {
        let fold = |operands: &[MaxPolynomial], unit, join: fn(&Form, &Form) -> Checked<Form>| {
            operands.iter().try_fold(Value::from([Form::constant(unit)]), |left, operand| {
                let right = self.evaluate(operand, arguments)?;
                self.maximum(left.iter().flat_map(|a| right.iter().map(move |b| join(a, b))))
            })
        };
        match polynomial {
            MaxPolynomial::Constant(value) => Ok([Form::constant((*value).into())].into()),
            MaxPolynomial::Argument(index) => Ok(arguments[*index].clone()),
            MaxPolynomial::Sum(operands) => fold(operands, 0, Form::plus),
            MaxPolynomial::Product(operands) => fold(operands, 1, Form::times),
            MaxPolynomial::Max(operands) => {
                operands.iter().try_fold(Value::from([]), |left, operand| {
                    let right = self.evaluate(operand, arguments)?;
                    self.maximum(left.iter().chain(&*right).cloned().map(Ok))
                })
            }
        }
    }

    fn maximum(&self, forms: impl Iterator<Item = Checked<Form>>) -> Checked<Value> {
        let mut kept = vec![Form::default()];
        for form in forms {
            let form = form?;
            self.spend(&form, &kept)?;
            if kept.iter().all(|other| other.compare(&form) == Decrease::No) {
                kept.retain(|other| form.compare(other) == Decrease::No);
                kept.push(form);
                within_limit(kept.len() <= MAX_FORMS, "a maximum has too many cases")?;
            }
        }
        Ok(kept.into())
    }
}

impl Compare for MaxOrder<'_> {
    fn compare(&mut self, s: Term, t: Term) -> Checked<Decrease> {
        let (lefts, mut worst) = (self.value(s)?, Decrease::Strict);
        for right in self.value(t)?.iter() {
            self.spend(right, &lefts)?;
            let best = lefts.iter().map(|left| left.compare(right)).max();
            worst = worst.min(best.unwrap_or(Decrease::No));
        }
        Ok(worst)
    }

    fn require_monotone(&mut self) -> Checked {
        reject!(NotMonotone, "max-polynomials do not count as monotone")
    }

    fn regards(&self, symbol: Symbol, argument: usize) -> bool {
        self.entries.get(&symbol).is_none_or(|(_, support)| support.contains(&argument))
    }
}
