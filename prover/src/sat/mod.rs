//! Constraints as Boolean circuits, solved by CaDiCaL.

mod circuit;
mod number;
mod solver;

pub use circuit::{Bit, Circuit, FALSE, Model, TRUE};
pub use number::Number;
pub use solver::{Core, Solver};
