//! Automata that are completed until their language is closed under rewriting.

pub mod trees;
pub mod words;
