//! Word problems of monoids and groups, with or without a bound on the length of words.

mod bounded;
mod export;
mod log;

use crate::budget::GiveUp;
use ampo_formats::certificate::word::{Chain, Query, WordSystem};

/// What an engine ends with.
pub(crate) struct Found {
    /// Only those that the system and the queries need.
    pub lemmas: Vec<Chain>,
    /// Present only if there are no pairs, or some pair is distinct.
    pub system: Option<WordSystem>,
    /// One for each pair; `None` is open.
    pub queries: Vec<Option<Query>>,
    pub stopped: Option<GiveUp>,
}
