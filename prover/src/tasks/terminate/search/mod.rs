//! Follows a schedule until a problem is settled. It knows no technique by name.
//!
//! The rows that run alone simplify every open problem as far as they can. Then the others race on
//! one problem that is left, and the step of the winner is taken.

mod field;
mod row;
#[cfg(test)]
mod tests;
mod tree;

pub use row::Row;

use super::Prover;
use super::problem::Problem;
use super::technique::{Step, Verdict};
use crate::foundations::budget::{GiveUp, Search};
use field::Field;
use row::{Mode, Then};
use std::sync::Arc;
use tree::{Goal, ProofTree};

/// In a nested search, the ticks of a row that runs alone grow by this factor with each level.
const EFFORT_GROWTH: u64 = 4;

/// The answer to `problem`, or why there is none, with the problem on which the last race was run.
pub fn settle(
    prover: &mut Prover,
    rows: &[Row],
    problem: Problem,
) -> Result<Verdict, (GiveUp, Option<Arc<Problem>>)> {
    let (mut tree, root) = ProofTree::new(problem);
    let (mut fresh, mut stuck) = (vec![root], Vec::new());
    let budget = prover.budget;
    budget.with_race(|race| {
        let mut field = Field::new(rows);
        while !tree.has_disproof() {
            if let Some(goal) = fresh.pop() {
                match simplify(prover, rows, &goal).map_err(|why| (why, None))? {
                    Some(step) => fresh.extend(tree.extend(&goal, step)),
                    None => stuck.push(goal),
                }
            } else if let Some(last) = stuck.last().map(|goal| goal.problem.clone()) {
                let won = field.run(race, prover, &stuck, tree.equivalent.as_ref());
                let (goal, step) = won.map_err(|why| (why, Some(last)))?;
                // Every open problem comes from the equivalent one.
                stuck.truncate(if tree.is_equivalent(&goal) { 0 } else { stuck.len() - 1 });
                fresh.extend(tree.extend(&goal, step));
            } else {
                break;
            }
        }
        Ok(())
    })?;
    tree.finish().map_err(|why| (why, None))
}

/// The step of the first row that runs alone and succeeds.
fn simplify(prover: &mut Prover, rows: &[Row], goal: &Goal) -> Search<Option<Step>> {
    let budget = prover.budget;
    for (index, row) in rows.iter().enumerate() {
        let is_due = row.mode == Mode::Always || row.mode == Mode::Once && goal.is_root();
        if is_due && row.technique.fits(&goal.problem) {
            let ticks = row.work.saturating_mul(EFFORT_GROWTH.pow(prover.level as u32));
            let step = budget.within(ticks, || apply(prover, rows, index, &goal.problem))?;
            if step.is_some() {
                return Ok(step);
            }
        }
    }
    Ok(None)
}

/// Applies the technique of a row, and runs the nested search if the row has one.
fn apply(prover: &mut Prover, rows: &[Row], index: usize, problem: &Problem) -> Search<Step> {
    let step = rows[index].technique.apply(prover, problem)?;
    let nested: Vec<Row> = match rows[index].then {
        Then::Replace => return Ok(step),
        Then::Rows(more) => {
            let is_plain =
                |row: &&Row| row.mode == Mode::Always && matches!(row.then, Then::Replace);
            rows.iter().filter(is_plain).chain(more).copied().collect()
        }
        Then::Only(rows) => rows.to_vec(),
        Then::AllOthers => [&rows[..index], &rows[index + 1..]].concat(),
    };
    let Step::Reduced(subproblems, carry) = step else { return Ok(step) };
    let lost = || GiveUp::Exhausted("the answer to a subproblem does not carry back".into());
    let mut proofs = Vec::new();
    for subproblem in subproblems {
        match settle(prover, &nested, subproblem).map_err(|(why, _)| why)? {
            Verdict::Yes(proof) => proofs.push(proof),
            Verdict::No(proof) => {
                return Ok(Step::Settled(Verdict::No(carry.no.ok_or_else(lost)?(proof))));
            }
        }
    }
    Ok(Step::Settled(Verdict::Yes(carry.yes.ok_or_else(lost)?(proofs))))
}
