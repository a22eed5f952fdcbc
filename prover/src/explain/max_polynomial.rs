//! Max-polynomials, as one equation for each symbol.

use super::interpretation::{define, variable};
use super::outline::Outline;
use ampo_formats::certificate::max_polynomial::{MaxInterpretation, MaxPolynomial};
use ampo_formats::notation::Printer;

pub fn parameters(out: &mut Outline, printer: &Printer, entries: &MaxInterpretation) {
    for (symbol, polynomial) in entries {
        define(out, printer, *symbol, &formula(polynomial, printer.terms.arity(*symbol)));
    }
}

fn formula(polynomial: &MaxPolynomial, arity: usize) -> String {
    let joined = |operands: &[_], by| {
        operands.iter().map(|o| formula(o, arity)).collect::<Vec<_>>().join(by)
    };
    match polynomial {
        MaxPolynomial::Constant(value) => value.to_string(),
        MaxPolynomial::Argument(index) => variable(*index, arity),
        MaxPolynomial::Sum(operands) if operands.is_empty() => "0".into(),
        MaxPolynomial::Product(operands) if operands.is_empty() => "1".into(),
        MaxPolynomial::Sum(operands) => joined(operands, " + "),
        MaxPolynomial::Product(operands) => format!("({})", joined(operands, ") * (")),
        MaxPolynomial::Max(operands) => format!("max({})", joined(operands, ", ")),
    }
}
