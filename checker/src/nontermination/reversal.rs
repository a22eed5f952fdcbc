//! Reversing twice gives the rules back, so reversal preserves non-termination too.

use crate::termination::framework::TrsScope;

pub use crate::termination::reversal::apply;

pub const SCOPE: TrsScope = TrsScope::PLAIN;
