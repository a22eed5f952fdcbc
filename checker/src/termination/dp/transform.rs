//! The transformations of Giesl, Thiemann, Schneider-Kamp and Falke ("Mechanizing and improving
//! dependency pairs", 2006), each of which replaces one pair by others.

use super::{instantiation, narrowing, rewriting};
use crate::kernel::Kernel;
use crate::refusal::{Checked, ensure, supported};
use crate::termination::framework::{DpProblem, DpScope, distinct, require_supported};
use ampo_formats::certificate::dp::transform::{Transform, Transformation};

pub const SCOPE: DpScope = DpScope::ANY;

pub fn apply(kernel: &mut Kernel, problem: &DpProblem, step: &Transform) -> Checked<DpProblem> {
    let &Transform { pair, ref how, ref results } = step;
    // CeTA then goes on with the same problem.
    supported!(problem.pairs.contains(&pair), "{} is no pair", kernel.show().rule(pair));
    // These two move a step into the pair, which must count if the step does.
    if let Transformation::Narrowing(_) | Transformation::Rewriting { .. } = how {
        let counts = problem.strict_rules.is_empty() || !problem.weak_pairs.contains(&pair);
        ensure!(
            counts,
            WeakPair,
            "{} is weak, but some rules are strict",
            kernel.show().rule(pair)
        );
    }
    match how {
        Transformation::Narrowing(position) => {
            narrowing::check(kernel, problem, pair, position, results)
        }
        Transformation::Rewriting { position, rule, reduct, usable } => {
            let rewritten =
                rewriting::check(kernel, problem, pair, position, *rule, usable.as_deref())?;
            rewriting::require_result(kernel, rewritten, *reduct, results)
        }
        Transformation::Instantiation => instantiation::backward(kernel, problem, pair, results),
        Transformation::ForwardInstantiation { usable } => {
            instantiation::forward(kernel, problem, pair, usable.as_deref(), results)
        }
    }?;
    require_supported(kernel, results)?;
    let others = Vec::from_iter(problem.pairs.iter().copied().filter(|&other| other != pair));
    let mut next = problem.with_pairs(distinct(&[&others[..], results].concat()));
    // A result is weak only if all that it stands for is.
    if problem.weak_pairs.contains(&pair) {
        next.weak_pairs.extend(&next.pairs[distinct(&others).len()..]);
    } else {
        results.iter().for_each(|result| _ = next.weak_pairs.remove(result));
    }
    Ok(next)
}
