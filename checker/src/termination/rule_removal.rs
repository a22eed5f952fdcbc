//! Rule removal: if a monotone reduction pair orients all rules weakly, the strict ones can go.

use crate::kernel::Kernel;
use crate::order::ReductionPair;
use crate::refusal::Checked;
use ampo_formats::certificate::Removal;
use ampo_formats::certificate::order::Order;
use ampo_formats::rule::Rule;

pub fn check(
    kernel: &Kernel,
    rules: &[Rule],
    order: &Order,
    removal: &Removal,
) -> Checked<Vec<Rule>> {
    let (kept, removed) = removal.divide(rules);
    let mut pair = ReductionPair::monotone(kernel, order)?;
    pair.require_strict(&removed)?;
    pair.require_weak(&kept)?;
    Ok(kept)
}
