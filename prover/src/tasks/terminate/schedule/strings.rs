//! The schedule for string rewriting.

use crate::tasks::terminate::search::Row;

pub const STRINGS: &[Row] = super::TERMS;
