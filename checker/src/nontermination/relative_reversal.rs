//! Reversal of strict and weak rules.

use crate::kernel::Kernel;
use crate::refusal::Checked;
use crate::termination::framework::{Trs, TrsScope};
use crate::termination::reversal::reversed;
use ampo_formats::certificate::nontermination::relative::RelativeReversal;

pub const SCOPE: TrsScope = TrsScope { weak_rules: true, ..TrsScope::PLAIN };

/// As in CeTA, the result that the step lists is ignored.
pub fn apply(kernel: &mut Kernel, trs: &Trs, _: &RelativeReversal) -> Checked<Trs> {
    reversed(kernel, trs)
}
