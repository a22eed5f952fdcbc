//! Techniques for string rewriting, where all symbols are unary. They work on flat words.

pub mod words;
