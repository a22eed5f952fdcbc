//! An interpretation, as one equation for each symbol.

use super::outline::Outline;
use ampo_formats::certificate::interpretation::{
    Carrier, Interpretation, Polynomial, Scalar, Semiring,
};
use ampo_formats::notation::Printer;
use ampo_formats::term::Symbol;

pub fn name(interpretation: &Interpretation) -> &'static str {
    match (interpretation.semiring, interpretation.carrier) {
        (Semiring::Arctic { .. }, _) => "an arctic interpretation",
        (_, Carrier::Matrices { .. }) => "a matrix interpretation",
        (_, Carrier::Numbers { .. }) => "a polynomial interpretation",
    }
}

pub fn parameters(out: &mut Outline, printer: &Printer, interpretation: &Interpretation) {
    let arctic = interpretation.semiring != Semiring::Naturals;
    if arctic {
        out.line("⊕ is the maximum and ⊗ the sum; a decrease is one in every finite entry.");
    } else if matches!(interpretation.carrier, Carrier::Matrices { .. }) {
        out.line("A vector decreases if its first entry does, and no other increases.");
    }
    for (symbol, polynomial) in &interpretation.entries {
        let (left, variables) = left_side(printer, *symbol);
        let mut value = show(polynomial, &variables, arctic);
        if !arctic && value.contains('-') {
            value = format!("max(0, {})", value.replace("+ -", "- "));
        }
        out.line(format!("{left} = {value}"));
    }
}

/// `[f](x, y)`, with the variables.
pub fn left_side(printer: &Printer, symbol: Symbol) -> (String, Vec<String>) {
    let arity = printer.terms.arity(symbol);
    let variables: Vec<String> = (0..arity).map(|index| variable(index, arity)).collect();
    let list = if arity == 0 { String::new() } else { format!("({})", variables.join(", ")) };
    (format!("[{}]{list}", printer.symbol(symbol)), variables)
}

fn variable(index: usize, arity: usize) -> String {
    if arity <= 3 { ["x", "y", "z"][index].into() } else { format!("x{}", index + 1) }
}

fn show(polynomial: &Polynomial, variables: &[String], arctic: bool) -> String {
    let scalar = |entry: &Scalar| entry.map_or("-∞".into(), |number| number.to_string());
    let line = |entries: &[Scalar], gap| entries.iter().map(scalar).collect::<Vec<_>>().join(gap);
    let operands = |all: &[Polynomial], sign| {
        let shown = all.iter().map(|operand| match operand {
            Polynomial::Sum(_) => format!("({})", show(operand, variables, arctic)),
            _ => show(operand, variables, arctic),
        });
        shown.collect::<Vec<_>>().join(sign)
    };
    match polynomial {
        Polynomial::Number(number) => scalar(number),
        Polynomial::Vector(entries) => format!("({})", line(entries, ", ")),
        Polynomial::Matrix(rows) => {
            format!("[{}]", rows.iter().map(|row| line(row, " ")).collect::<Vec<_>>().join("; "))
        }
        Polynomial::Variable(index) => variables[*index].clone(),
        Polynomial::Sum(all) => operands(all, if arctic { " ⊕ " } else { " + " }),
        Polynomial::Product(all) => operands(all, if arctic { "⊗" } else { "" }),
    }
}
