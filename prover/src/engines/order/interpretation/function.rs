//! The function of a symbol as a certificate writes it, without what goes without saying.

use ampo_formats::certificate::interpretation::{Polynomial, Rational};
use std::num::NonZeroI64;

/// Each monomial is a list of arguments with its coefficient, a matrix of dimension `n` row after
/// row. The constant, a column, is last. `None` is minus infinity.
pub fn polynomial<'a>(
    monomials: impl IntoIterator<Item = (&'a [usize], Vec<Option<i64>>)>,
    n: usize,
    units: [Option<i64>; 2],
) -> Polynomial {
    with_places(monomials, n, units, 0)
}

/// The same where the last bits of each entry come after the point.
pub fn with_places<'a>(
    monomials: impl IntoIterator<Item = (&'a [usize], Vec<Option<i64>>)>,
    n: usize,
    [zero, one]: [Option<i64>; 2],
    places: usize,
) -> Polynomial {
    let one = one.map(|one| one << places);
    let is_one = |(at, entry)| entry == if at % (n + 1) == 0 { one } else { zero };
    let mut summands = Vec::new();
    for (arguments, entries) in monomials {
        let last_chance = arguments.is_empty() && summands.is_empty();
        if !last_chance && entries.iter().all(|&entry| entry == zero) {
            continue;
        }
        let implied = !arguments.is_empty() && entries.iter().copied().enumerate().all(is_one);
        let entries: Vec<_> =
            entries.iter().map(|entry| entry.map(|n| fraction(n, places))).collect();
        let coefficient = (!implied).then(|| match entries[..] {
            [number] => Polynomial::Number(number),
            _ if arguments.is_empty() => Polynomial::Vector(entries.clone()),
            _ => Polynomial::Matrix(entries.chunks(n).map(<[_]>::to_vec).collect()),
        });
        let variables = arguments.iter().map(|&index| Polynomial::Variable(index));
        summands.push(join(coefficient.into_iter().chain(variables), Polynomial::Product));
    }
    join(summands, Polynomial::Sum)
}

/// In lowest terms.
fn fraction(number: i64, places: usize) -> Rational {
    let common = places.min(number.trailing_zeros() as usize);
    let denominator = NonZeroI64::new(1 << (places - common)).expect("it is a power of two");
    Rational { numerator: number >> common, denominator }
}

fn join(
    operands: impl IntoIterator<Item = Polynomial>,
    operation: fn(Vec<Polynomial>) -> Polynomial,
) -> Polynomial {
    let mut operands = Vec::from_iter(operands);
    if operands.len() == 1 { operands.remove(0) } else { operation(operands) }
}
