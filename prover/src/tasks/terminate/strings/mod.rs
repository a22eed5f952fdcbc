//! Techniques for string rewriting, where all symbols are unary. They work on flat words.

pub mod bounds;
pub mod derivation_patterns;
pub mod loops;
pub mod matrices;
#[cfg(test)]
mod testing;
pub mod tiling;
pub mod weights;
pub mod words;
