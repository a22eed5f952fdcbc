//! Dependency pairs for relative termination (Iborra, Nishida, Vidal and Yamada, "Reducing relative
//! termination to dependency pair problems", 2015), with weak pairs for tail calls.
//!
//! Any weak rules may count as strict, which only adds infinite sequences. A *call* is a term whose
//! root is that of a strict left side. Each other weak rule duplicates no variable, and its right
//! side has no call, or it is a *tail call*: both sides are calls, and there is none below the right
//! root. Say that terms *lie in* others if their outermost calls are disjoint subterms of those.
//!
//! If `U` lies in `S`, then after a step in `U` it lies in `S` or in a reduct. For a step within a
//! call can be made in `S` too, and each strict step is one. Any other step is by a weak rule that
//! makes no call and copies none. For the same reason, the arguments after a tail call lie in those
//! before. So what lies in terminating terms has finitely many strict steps, whatever tail calls
//! come between them.
//!
//! Now take a term that does not terminate, though its arguments do. It is a call, or it would lie in
//! them. Its infinite sequence cannot consist of tail calls at the root and steps below, so it comes
//! to another step at the root, with terminating arguments. That step is strict, or its result would
//! lie in them. So the result has a subterm like the first term, which is an instance of a call in
//! the right side and not inside the left side. Repeating this gives a chain with infinitely many
//! strict pairs.
//!
//! The chain need not be minimal: its terms terminate only relatively, and weak rules may run for ever
//! in them. With `f(s(x)) -> f(x)` and `a ->= s(a)`, the subterm criterion would be wrong.

use super::dependency_pairs::{marked, marks, require_listed};
use super::framework::{DpProblem, Strategy, Subproblem, Subproblems, Trs, TrsScope};
use crate::kernel::Kernel;
use crate::refusal::{Checked, ensure, reject};
use ampo_formats::certificate::termination::relative_pairs::RelativePairs;
use ampo_formats::hash::{Map, Set};
use ampo_formats::rule::Rule;
use ampo_formats::term::Term;

pub const SCOPE: TrsScope = TrsScope { weak_rules: true, ..TrsScope::PLAIN };

pub fn apply(kernel: &mut Kernel, trs: &Trs, end: &RelativePairs) -> Checked<Subproblems> {
    let rules = trs.rules();
    rules.iter().try_for_each(|&rule| kernel.require_variable_condition(rule))?;
    let promoted = Set::from_iter(&end.promoted);
    let (promoted, weak): (Vec<Rule>, Vec<Rule>) =
        trs.weak.iter().partition(|rule| promoted.contains(rule));
    let strict = [&trs.strict[..], &promoted].concat();
    require_listed(kernel, &Strategy::Full, &strict, &end.pairs)?;
    let (marks, pairs) =
        (marks(&mut kernel.terms, &strict), [&end.pairs[..], &end.weak_pairs].concat());
    let listed = pairs.iter().map(|&pair| kernel.variant(pair)).collect::<Checked<Set<Rule>>>()?;
    for rule in weak {
        require_not_duplicating(kernel, rule)?;
        let [lhs, rhs] = rule.sides().map(|side| marked(&mut kernel.terms, &marks, side));
        let tail_call = lhs.zip(rhs).map(|(lhs, rhs)| Rule::new(lhs, rhs));
        let rest = if tail_call.is_some() { kernel.terms.arguments(rule.rhs) } else { &[rule.rhs] };
        let signature = kernel.terms.signature(rest.iter().copied());
        if let Some(&called) = signature.iter().find(|symbol| marks.contains_key(symbol)) {
            let (rule, called) = (kernel.show().rule(rule), kernel.show_symbol(called));
            reject!(DefinedRoot, "the weak rule {rule} calls {called}, and that is no tail call");
        }
        if let Some(pair) = tail_call {
            let known = listed.contains(&kernel.variant(pair)?);
            ensure!(known, PairMissing, "the weak pair {} is missing", kernel.show().rule(pair));
        }
    }
    let strict_pairs = Set::from_iter(&end.pairs);
    let weak_pairs = end.weak_pairs.iter().copied().filter(|p| !strict_pairs.contains(p)).collect();
    let problem =
        DpProblem { weak_pairs, minimal: false, ..DpProblem::new(kernel, &pairs, &rules)? };
    Ok(Subproblems { branches: vec![Subproblem::Finite(problem)], next: () })
}

fn require_not_duplicating(kernel: &mut Kernel, rule: Rule) -> Checked {
    let mut surplus: Map<Term, isize> = Map::default();
    for (side, sign) in [(rule.lhs, -1), (rule.rhs, 1)] {
        kernel.may_walk(side)?;
        let mut pending = vec![side];
        while let Some(term) = pending.pop() {
            kernel.tick()?;
            pending.extend(kernel.terms.arguments(term));
            if kernel.terms.is_variable(term) {
                *surplus.entry(term).or_default() += sign;
            }
        }
    }
    let duplicates = surplus.values().any(|&more| more > 0);
    let shown = kernel.show().rule(rule);
    ensure!(!duplicates, RepeatedVariable, "the weak rule {shown} duplicates a variable");
    Ok(())
}
