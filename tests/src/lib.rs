//! What the end-to-end tests and the benchmarks share.

pub mod mutation;
pub mod tsv;
