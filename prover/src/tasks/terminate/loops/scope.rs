//! Where the right side of a pair is narrowed: first only where that is needed to bring it nearer to
//! a call or to the left side.

use super::system::{ANY, Roots, System, clash, may_reach, root};
use crate::foundations::budget::{Budget, Search};
use crate::foundations::flat::{Cell, Equation, arguments, subterm};
use crate::foundations::unification::Unifier;
use std::ops::Range;

/// The use of an equation of the system at an offset.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Narrowing {
    pub at: u32,
    pub equation: u32,
}

/// Where a pair is narrowed.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Scope {
    Needed,
    /// At variables that stand in the way of unification.
    Variables,
    Everywhere,
}

pub fn all_narrowings(system: &System, term: &[Cell], offsets: Range<usize>) -> Vec<Narrowing> {
    let steps = offsets.filter(|&at| !term[at].is_variable()).flat_map(|at| {
        let step = move |&index: &usize| Narrowing { at: at as u32, equation: index as u32 };
        system.candidates(term, at).iter().map(step)
    });
    steps.collect()
}

/// Demand spreads downwards: a left side that clashes with a subterm wants other roots in it.
/// `reducts` are the `reduct_roots` of the right side.
pub fn narrowings(
    system: &System,
    pair: &Equation,
    reducts: &[Roots],
    scope: Scope,
    unifier: &mut Unifier,
    budget: &Budget,
) -> Search<Vec<Narrowing>> {
    let term = pair.rhs();
    let mut wanted = vec![if scope == Scope::Everywhere { ANY } else { 0 }; term.len()];
    if may_reach(term, reducts, pair.lhs()) && !demand(term, pair.lhs(), &mut wanted) {
        wanted.fill(ANY);
    }
    wanted[0] = ANY;
    let (mut steps, mut work) = (Vec::new(), 8);
    for at in 0..term.len() {
        let (redex, roots) = (subterm(term, at), wanted[at]);
        let step = |equation| Narrowing { at: at as u32, equation: equation as u32 };
        if roots == 0 {
            continue;
        } else if redex[0].is_variable() {
            // Narrowing a variable that occurs once gives nothing that a later step cannot.
            if scope != Scope::Needed && term.iter().filter(|&&x| x == redex[0]).count() > 1 {
                steps.extend((0..system.calls.start).map(step));
            }
            continue;
        }
        for &index in system.candidates(term, at) {
            let (pattern, below) = (system.equations[index].lhs(), at..at + redex.len());
            budget.pass(redex.len())?;
            work += 1;
            if system.results[index] & roots == 0
                || !may_reach(redex, &reducts[at..], pattern)
                || demand(redex, pattern, &mut wanted[at..])
            {
                continue;
            } else if !unifier.unify([redex, pattern], (0, 0), (1, 0)) {
                wanted[below].fill(ANY);
            } else if scope != Scope::Variables {
                steps.push(step(index));
            }
        }
    }
    budget.spend(work / 2)?;
    Ok(steps)
}

/// Adds the roots that `pattern` has on the way to its first clash with `term`, if there is one.
fn demand(term: &[Cell], pattern: &[Cell], wanted: &mut [Roots]) -> bool {
    let Some((clash, _)) = clash(term, pattern) else { return false };
    let (mut at, mut pattern) = (0, pattern);
    while at < clash {
        at += 1;
        for argument in arguments(pattern) {
            pattern = argument;
            if at + term[at].size() > clash {
                break;
            }
            at += term[at].size();
        }
        wanted[at] |= root(pattern[0]);
    }
    true
}
