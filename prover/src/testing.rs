//! Random terms for property tests.

use crate::Options;
use crate::budget::Budget;
use fastrand::Rng;

pub fn budget() -> Budget {
    Budget::new(&Options::default().timeout(std::time::Duration::MAX), 0)
}

/// A term over `symbols` and the variables x and y, in the plain syntax.
pub fn term(random: &mut Rng, symbols: &[(&str, usize)], depth: usize) -> String {
    let (name, arity) = symbols[random.usize(..symbols.len())];
    if random.u8(..5) == 0 || arity > 0 && depth == 0 {
        return ["x", "y"][random.usize(..2)].into();
    }
    let arguments: Vec<String> = (0..arity).map(|_| term(random, symbols, depth - 1)).collect();
    if arity == 0 { name.into() } else { format!("{name}({})", arguments.join(", ")) }
}

/// Every list of `length` numbers below `bound`.
pub fn tuples(length: usize, bound: usize) -> impl Iterator<Item = Vec<usize>> + Clone {
    let digits = move |code| (0..length as u32).map(|at| code / bound.pow(at) % bound).collect();
    (0..bound.pow(length as u32)).map(digits)
}
