//! The schedule for innermost rewriting. The rows for terms follow the strategy or step aside, so
//! it only adds to them.

use super::{TERMS, UNLIMITED};
use crate::tasks::terminate::applicative;
use crate::tasks::terminate::dp::innermost;
use crate::tasks::terminate::loops::{self, Direction};
use crate::tasks::terminate::search::Row;
use crate::tasks::terminate::technique::Technique::{Dp, Termination};
use std::sync::LazyLock;

pub static INNERMOST: LazyLock<Vec<Row>> = LazyLock::new(|| [TERMS, MORE].concat());

const MORE: &[Row] = &[
    Row::always(UNLIMITED, Dp(innermost::usable_rules)),
    Row::beside(8, Termination(applicative::uncurry_without_strategy)).then_all_others(),
];

/// A rule that never applies has a variable only on its right. No proof of YES allows that.
pub const ONLY_LOOPS: &[Row] = &[
    Row::race(1, Termination(|p, rules| loops::unfold(p, rules, Direction::Forward))),
    Row::race(2, Termination(|p, rules| loops::unfold(p, rules, Direction::Backward))),
];
