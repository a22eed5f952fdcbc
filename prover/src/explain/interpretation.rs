//! An interpretation, as one equation for each symbol.

use super::outline::Outline;
use ampo_checker::Place;
use ampo_formats::certificate::interpretation::{
    Carrier, CoreMode, Interpretation, Polynomial, Rational, Scalar, Semiring,
};
use ampo_formats::notation::Printer;
use ampo_formats::term::Symbol;

/// A certificate may state any arity, so no more variables than this are written.
const MAX_VARIABLES: usize = 200;

pub fn name(interpretation: &Interpretation) -> &'static str {
    let rational = matches!(interpretation.semiring, Semiring::Rationals { .. });
    match interpretation.carrier {
        _ if interpretation.semiring.is_arctic() => "an arctic interpretation",
        Carrier::Core { .. } => "a core matrix interpretation",
        Carrier::Matrices { .. } if rational => "a matrix interpretation over the rationals",
        Carrier::Matrices { .. } => "a matrix interpretation",
        Carrier::Numbers { .. } if rational => "a polynomial interpretation over the rationals",
        Carrier::Numbers { .. } => "a polynomial interpretation",
    }
}

/// What a decrease is, unless that is plain.
fn decrease(Interpretation { semiring, carrier, .. }: &Interpretation) -> Option<String> {
    Some(match (*semiring, carrier) {
        _ if semiring.is_arctic() => {
            "⊕ is the maximum and ⊗ the sum; a decrease is one in every finite entry.".into()
        }
        (_, Carrier::Core { indices, mode, .. }) => {
            let indices: Vec<String> = indices.iter().map(|i| (i + 1).to_string()).collect();
            let (positive, falling) = match mode {
                CoreMode::E => ("a positive diagonal", "some entry"),
                CoreMode::M => ("no row of zeros", "an entry in each row"),
            };
            format!(
                "A value is a natural matrix whose block at the indices {} has {positive}. It \
                 decreases if {falling} of that block does, and no other increases.",
                indices.join(", ")
            )
        }
        (_, Carrier::Matrices { strict: strict @ 2.., .. }) => {
            format!(
                "A vector decreases if one of its first {strict} entries does, and none increases."
            )
        }
        (_, Carrier::Matrices { .. }) => {
            "A vector decreases if its first entry does, and no other increases.".into()
        }
        (Semiring::Rationals { delta }, _) if !carrier.is_linear_over(*semiring) => {
            format!("A decrease is one by at least {}.", rational(delta))
        }
        _ => return None,
    })
}

pub fn parameters(out: &mut Outline, printer: &Printer, interpretation: &Interpretation) {
    let Interpretation { semiring, carrier, .. } = interpretation;
    let arctic = semiring.is_arctic();
    let truncated =
        !arctic && carrier.is_linear_over(*semiring) && !matches!(carrier, Carrier::Core { .. });
    if let Some(words) = decrease(interpretation) {
        out.line(words);
    }
    equations(out, printer, interpretation, truncated);
}

/// If they are `truncated`, negative values count as 0.
pub fn equations(out: &mut Outline, printer: &Printer, of: &Interpretation, truncated: bool) {
    let arctic = of.semiring.is_arctic();
    for (symbol, polynomial) in &of.entries {
        let mut value = show(polynomial, printer.terms.arity(*symbol), arctic).replace("+ -", "- ");
        if truncated && value.contains('-') {
            value = format!("max(0, {value})");
        }
        define(out, printer, *symbol, &value);
    }
}

fn rational(Rational { numerator, denominator }: Rational) -> String {
    match denominator.get() {
        1 => numerator.to_string(),
        denominator => format!("{numerator}/{denominator}"),
    }
}

/// `[f](x, y) = value`.
pub fn define(out: &mut Outline, printer: &Printer, symbol: Symbol, value: &str) {
    let head = head(printer, symbol);
    out.step(Place::Symbol(symbol), |out| out.formula(format!("{head} = {value}")));
}

/// `[f](x, y)`.
pub fn head(printer: &Printer, symbol: Symbol) -> String {
    let (name, arity) = (printer.symbol(symbol), printer.terms.arity(symbol));
    let variables = (0..arity.min(MAX_VARIABLES)).map(|index| variable(index, arity));
    let variables: Vec<_> = variables.chain((arity > MAX_VARIABLES).then(|| "…".into())).collect();
    let list = if arity == 0 { String::new() } else { format!("({})", variables.join(", ")) };
    format!("[{name}]{list}")
}

pub fn variable(index: usize, arity: usize) -> String {
    match ["x", "y", "z"].get(index).filter(|_| arity <= 3) {
        Some(&name) => name.into(),
        None => format!("x{}", index + 1),
    }
}

fn show(polynomial: &Polynomial, arity: usize, arctic: bool) -> String {
    let scalar = |entry: &Scalar| entry.map_or("-∞".into(), rational);
    let line = |entries: &[Scalar], gap| entries.iter().map(scalar).collect::<Vec<_>>().join(gap);
    let operands = |all: &[Polynomial], sign: &str| {
        let shown = all.iter().map(|operand| match operand {
            Polynomial::Sum(_) => format!("({})", show(operand, arity, arctic)),
            // Without parentheses, `1/2x` could mean a division by `x`.
            Polynomial::Number(Some(number))
                if sign.is_empty() && number.denominator.get() != 1 =>
            {
                format!("({})", rational(*number))
            }
            _ => show(operand, arity, arctic),
        });
        shown.collect::<Vec<_>>().join(sign)
    };
    match polynomial {
        Polynomial::Number(number) => scalar(number),
        Polynomial::Vector(entries) => format!("({})", line(entries, ", ")),
        Polynomial::Matrix(rows) => {
            format!("[{}]", rows.iter().map(|row| line(row, " ")).collect::<Vec<_>>().join("; "))
        }
        Polynomial::Variable(index) => variable(*index, arity),
        Polynomial::Sum(all) => operands(all, if arctic { " ⊕ " } else { " + " }),
        Polynomial::Product(all) if arctic => operands(all, "⊗"),
        Polynomial::Product(all) => match &all[..] {
            [Polynomial::Number(Some(factor)), Polynomial::Variable(_), ..]
                if *factor == Rational::from(-1) =>
            {
                format!("-{}", operands(&all[1..], ""))
            }
            _ => operands(all, ""),
        },
    }
}
