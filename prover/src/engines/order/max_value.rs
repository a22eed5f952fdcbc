//! The value of a term under unknown max-polynomials: a maximum of linear forms.

use super::Decrease;
use crate::foundations::sat::{Bit, Circuit, Number};
use ampo_formats::term::Term;
use std::collections::BTreeMap;

/// A sum multiplies the cases of its arguments, and a comparison is quadratic in them.
const MAX_FORMS: usize = 48;
const COEFFICIENT_BITS: usize = 3;

#[derive(Clone, Default)]
struct Form {
    constant: Number,
    coefficients: BTreeMap<Term, Number>,
}

impl Form {
    fn plus(&self, c: &mut Circuit, other: &Form, width: usize) -> Form {
        let mut add = |a: &Number, b: &Number, width| {
            let sum = c.add(a, b);
            c.narrow(&sum, width)
        };
        let mut coefficients = self.coefficients.clone();
        for (&variable, more) in &other.coefficients {
            let coefficient = coefficients.entry(variable).or_default();
            *coefficient = add(coefficient, more, COEFFICIENT_BITS);
        }
        Form { constant: add(&self.constant, &other.constant, width), coefficients }
    }

    /// The variable, if there is only one, with the condition under which it counts, and then once.
    fn lone_variable(&self) -> Option<(Term, Bit)> {
        let (&variable, coefficient) = self.coefficients.first_key_value()?;
        Some((variable, coefficient.as_bit().filter(|_| self.coefficients.len() == 1)?))
    }

    fn compare(&self, c: &mut Circuit, other: &Form) -> Decrease {
        let zero = Number::default();
        let covered = |(x, right)| c.at_least(self.coefficients.get(x).unwrap_or(&zero), right);
        let covered = other.coefficients.iter().map(covered).collect();
        Decrease::of_numbers(c, &self.constant, &other.constant).when_all(c, covered)
    }
}

impl Decrease {
    pub(super) fn of_numbers(c: &mut Circuit, left: &Number, right: &Number) -> Decrease {
        Decrease { weak: c.at_least(left, right), strict: c.greater(left, right) }
    }
}

/// The maximum of `floor` and the `forms`. Operations give nothing if it has too many cases.
pub struct Value {
    /// The value where all variables are 0. It stands for every case without a variable.
    floor: Number,
    forms: Vec<Form>,
}

impl Value {
    pub fn constant(floor: Number) -> Value {
        Value { floor, forms: Vec::new() }
    }

    pub fn variable(variable: Term) -> Value {
        let form =
            Form { coefficients: [(variable, Number::constant(1))].into(), ..Form::default() };
        Value { floor: Number::default(), forms: vec![form] }
    }

    pub fn size(&self) -> usize {
        1 + self.forms.iter().map(|form| form.coefficients.len()).sum::<usize>()
    }

    /// The value if the `condition` holds, and else 0.
    pub fn when(&self, c: &mut Circuit, condition: Bit) -> Value {
        let mut keep = |number: &Number| c.gated(condition, number);
        let floor = keep(&self.floor);
        let form = |form: &Form| Form {
            constant: keep(&form.constant),
            coefficients: form.coefficients.iter().map(|(&x, n)| (x, keep(n))).collect(),
        };
        Value { floor, forms: self.forms.iter().map(form).collect() }
    }

    /// The forms, and the floor unless one of them plainly covers it.
    fn cases(&self) -> Vec<Form> {
        let floor = Form { constant: self.floor.clone(), ..Form::default() };
        let needed = self.forms.iter().all(|form| form.constant != self.floor);
        self.forms.iter().cloned().chain(needed.then_some(floor)).collect()
    }

    /// Requires that the constants of the sum fit into `width` bits.
    pub fn plus(&self, c: &mut Circuit, other: &Value, width: usize) -> Option<Value> {
        let (lefts, rights) = (self.cases(), other.cases());
        if lefts.len() * rights.len() > MAX_FORMS {
            return None;
        }
        let floor = c.add(&self.floor, &other.floor);
        let mut sum = Value::constant(c.narrow(&floor, width));
        for (left, right) in lefts.iter().flat_map(|l| rights.iter().map(move |r| (l, r))) {
            let form = left.plus(c, right, width);
            sum.include(c, form);
        }
        Some(sum)
    }

    pub fn max(self, c: &mut Circuit, mut other: Value) -> Option<Value> {
        other.floor = c.max(&self.floor, &other.floor);
        self.forms.into_iter().for_each(|form| other.include(c, form));
        (other.forms.len() <= MAX_FORMS).then_some(other)
    }

    /// Forms in the same lone variable merge, so nested maxima have one case for each variable.
    fn include(&mut self, c: &mut Circuit, form: Form) {
        if let Some((variable, counts)) = form.lone_variable() {
            for known in &mut self.forms {
                if let Some((_, counted)) = known.lone_variable().filter(|&(x, _)| x == variable) {
                    let (new, old) =
                        (c.gated(counts, &form.constant), c.gated(counted, &known.constant));
                    known.constant = c.max(&new, &old);
                    known.coefficients.insert(variable, c.or(counts, counted).into());
                    return;
                }
            }
        }
        if !form.coefficients.is_empty() {
            self.forms.push(form);
        }
    }

    pub fn compare(&self, c: &mut Circuit, other: &Value) -> Decrease {
        let mut result = Decrease::of_numbers(c, &self.floor, &other.floor);
        for right in &other.forms {
            let counted: Vec<Bit> = right.coefficients.values().map(|n| c.positive(n)).collect();
            let constant = !c.any(counted);
            let mut covered = Decrease::GREATER.when(c, constant);
            let meets =
                |left: &&Form| right.coefficients.keys().any(|x| left.coefficients.contains_key(x));
            for left in self.forms.iter().filter(meets) {
                covered = left.compare(c, right).or(c, covered);
            }
            result.weak = c.and(result.weak, covered.weak);
            result.strict = c.and(result.strict, covered.strict);
        }
        result
    }
}
