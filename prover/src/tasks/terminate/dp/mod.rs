//! The dependency pair framework: Giesl, Thiemann and Schneider-Kamp, "The Dependency Pair
//! Framework: Combining Techniques for Automated Termination Proofs". One file for each processor.

pub mod bounded_increase;
pub mod constant_removal;
pub mod graph;
pub mod innermost;
pub mod labelling;
pub mod pairs;
pub mod reduction_pair;
pub mod relative_pairs;
pub mod rounds;
pub mod size_change;
pub mod subterm;
mod transform;
pub mod uncurry;
