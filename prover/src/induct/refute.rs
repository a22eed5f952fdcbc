//! Tests conjectures on small values, and says whether a failed test refutes one.

use super::theory::{Conjecture, Theory, subterms};
use crate::budget::Search;
use crate::equational::facts::Derivation;
use crate::equational::flat::{Cell, arguments, substitute, tuple};
use crate::equational::unify::Unifier;
use std::collections::VecDeque;

const MAX_CELLS: usize = 400;

/// A value for each variable. The variables that are left in them stand for any terms.
pub type Values = Vec<Vec<Cell>>;

#[derive(Clone, Copy)]
pub struct Effort {
    splits: usize,
    ticks: u64,
}

impl Effort {
    pub const QUICK: Effort = Effort { splits: 300, ticks: 60_000 };
    pub const THOROUGH: Effort = Effort { splits: 30_000, ticks: 3_000_000 };
}

impl Theory<'_> {
    /// Values with the fewest constructors for which the sides reach different normal forms.
    ///
    /// Any term is left as a variable: if an instance of it tells the sides apart, so does that.
    pub fn counterexample(
        &self,
        conjecture: &Conjecture,
        effort: Effort,
    ) -> Search<Option<Values>> {
        let variables: Vec<Cell> = (0..conjecture.ranges.len()).map(Cell::variable).collect();
        let mut queue = VecDeque::from([(tuple(variables.chunks(1)), conjecture.ranges.clone())]);
        let (mut splits, until) = (0, self.budget.ticks() + effort.ticks);
        while let Some((values, ranges)) = queue.pop_front().filter(|_| self.budget.ticks() < until)
        {
            self.budget.spend(1 + values.len() / 4)?;
            let open = values.iter().filter_map(|cell| cell.as_variable());
            // The oldest variable first, so that all values grow in turn.
            if let Some(x) = open.filter(|&x| ranges[x].is_some()).min() {
                splits += 1;
                if splits <= effort.splits && values.len() < MAX_CELLS {
                    let branches = self.split(&ranges, x).into_iter();
                    queue.extend(branches.map(|branch| (branch.apply(x, &values), branch.ranges)));
                }
                continue;
            }
            let values: Vec<&[Cell]> = arguments(&values).collect();
            let instances = conjecture.sides.each_ref().map(|side| {
                let mut instance = Vec::new();
                substitute(side, &mut instance, &mut |x, out| out.extend(values[x]));
                instance
            });
            if self.joins(&instances)? == Some(false) {
                return Ok(Some(values.into_iter().map(Vec::from).collect()));
            }
        }
        Ok(None)
    }

    fn joins(&self, [s, t]: &[Vec<Cell>; 2]) -> Search<Option<bool>> {
        Ok(self.normal_form(s)?.zip(self.normal_form(t)?).map(|(s, t)| s == t))
    }

    /// Whether all critical pairs are seen to join.
    pub fn is_confluent(&self) -> Search<bool> {
        let mut unifier = Unifier::default();
        for outer in self.system.living() {
            for inner in self.system.living() {
                self.budget.spend(outer.equation.lhs().len())?;
                let sides = [outer.equation.cells(), inner.equation.cells()];
                for (offset, subterm) in subterms(outer.equation.lhs()).enumerate() {
                    self.budget.pass(subterm.len())?;
                    let trivial =
                        subterm[0].is_variable() || offset == 0 && outer.fact == inner.fact;
                    if trivial || !unifier.unify(sides, (0, offset), (1, 0)) {
                        continue;
                    }
                    let steps = [(outer.fact, true), (inner.fact, true)];
                    match Derivation::of_overlap(&unifier, sides, offset, steps) {
                        Some(pair) if self.joins(&pair.ends)? == Some(true) => {}
                        _ => return Ok(false),
                    }
                }
            }
        }
        Ok(true)
    }
}
