//! Non-termination without a loop, by pattern rules (Emmes, Enger and Giesl, "Proving Non-Looping
//! Non-Termination Automatically").
//!
//! The rules are run on ever more specific left sides. Where a run does not end, two of its calls
//! suggest a family of terms `P(n)`. That is run for all `n` at once, with a lemma for each recursion
//! over `n`, until some `P(an + b)` turns up.

mod demand;
mod family;
mod inference;
mod lemma;
mod machine;
mod recurrence;
#[cfg(test)]
mod tests;
mod towers;

use super::Prover;
use super::loops::context_at;
use super::problem::TerminationProblem;
use super::technique::Step;
use crate::foundations::budget::{GiveUp, Search};
use crate::foundations::variable_condition::meets_variable_condition;
use ampo_formats::certificate::nontermination::{End, Loop};
use ampo_formats::hash::Set;
use ampo_formats::rule::Rule;
use ampo_formats::term::{Term, Terms};
use family::Family;
use machine::{Machine, Move};
use std::collections::VecDeque;

/// Larger rules are left out, which can only lose a proof.
const RULE_SIZE: usize = 200;
/// The start terms, and the steps of a run, at level 0.
const STARTS: usize = 400;
const STEPS: usize = 250;
/// Each level doubles the steps up to this one.
const LONGEST_LEVEL: usize = 2;
/// Copying the table of terms costs a tick for this many.
const TERMS_PER_TICK: usize = 16;
/// A run ends once its term is so much deeper, and the search once it has made so many terms.
const DEEPER: usize = 64;
const MAX_TERMS: usize = 1 << 20;
/// Of the calls by one rule, each of the first few is compared with the next few.
const COMPARED: usize = 3;

/// Looks for an infinite run from the left sides that still have open pairs, or from all.
pub fn accelerate(prover: &mut Prover, problem: &TerminationProblem) -> Search<Step> {
    prover.require_any_disproof()?;
    let (terms, budget) = (&*prover.terms, prover.budget);
    let mut rules = problem.standard_rules()?.to_vec();
    budget.spend(rules.len() + terms.count() / TERMS_PER_TICK)?;
    rules.retain(|&rule| {
        rule.sides().iter().all(|&side| terms.size(side) <= RULE_SIZE)
            && meets_variable_condition(terms, rule)
    });
    let mut m = Machine::new(terms.clone(), &rules, budget);
    let sides = left_sides(terms, &rules, problem).into_iter();
    let mut queue = VecDeque::from_iter(sides.map(|lhs| demand::with_free_variables(&mut m, lhs)));
    let (mut seen, mut tried) = (Set::default(), Set::default());
    while let Some(start) = queue.pop_front() {
        if seen.len() >= STARTS << (2 * prover.level) || m.terms.count() > MAX_TERMS {
            break;
        } else if !seen.insert(start) {
            continue;
        }
        m.has_chosen = false;
        for prefers_last in [false, true] {
            if prefers_last && !m.has_chosen {
                break;
            }
            m.prefers_last = prefers_last;
            let run = Run::of(&mut m, start, STEPS << prover.level.min(LONGEST_LEVEL))?;
            if let Some(end) = run.continued_for_ever(&mut m, &mut tried)? {
                prover.terms = m.terms.into();
                return Ok(Step::nonterminating(end));
            }
            queue.extend(demand::instances(&mut m, start, run.end));
        }
        budget.hold(2 * m.terms.footprint());
    }
    Err(GiveUp::Exhausted("no run shows a pattern".into()))
}

fn left_sides(terms: &Terms, rules: &[Rule], problem: &TerminationProblem) -> Vec<Term> {
    let all = Vec::from_iter(rules.iter().map(|rule| rule.lhs));
    // A pair has a marked root, so it is known by its arguments.
    let open = problem.open_pairs.iter().flatten().map(|pair| terms.arguments(pair.lhs));
    let open = Set::from_iter(open);
    let some = Vec::from_iter(all.iter().copied().filter(|&s| open.contains(terms.arguments(s))));
    if some.is_empty() { all } else { some }
}

struct Run {
    moves: Vec<Move>,
    redexes: Vec<Term>,
    end: Term,
}

impl Run {
    fn of(m: &mut Machine, start: Term, steps: usize) -> Search<Run> {
        let mut run = Run { moves: Vec::new(), redexes: Vec::new(), end: start };
        while run.moves.len() < steps && m.terms.depth(run.end) <= m.terms.depth(start) + DEEPER {
            m.charge()?;
            let Some(next) = m.next_move(run.end) else { break };
            run.redexes.push(m.at(run.end, &next.0));
            run.end = m.make(run.end, &next).expect("it is a redex");
            run.moves.push(next);
        }
        Ok(run)
    }

    /// The steps whose calls have not returned, grouped by their rules.
    fn pending(&self, m: &mut Machine) -> Vec<Vec<usize>> {
        let Some((mut common, _)) = m.next_move(self.end) else { return Vec::new() };
        let mut steps = Vec::new();
        for (step, (position, _)) in self.moves.iter().enumerate().rev() {
            common.truncate(common.iter().zip(position).take_while(|(i, j)| i == j).count());
            steps.extend((common.len() == position.len()).then_some(step));
        }
        steps.sort_unstable_by_key(|&step| (self.moves[step].1, step));
        let groups = steps.chunk_by(|&i, &j| self.moves[i].1 == self.moves[j].1);
        groups.map(<[usize]>::to_vec).collect()
    }

    fn continued_for_ever(&self, m: &mut Machine, tried: &mut Set<Family>) -> Search<Option<End>> {
        let groups = self.pending(m);
        for steps in &groups {
            // The earlier step doubles its distance from the first, as in Brent's search for a cycle.
            for later in 1..steps.len() {
                m.charge()?;
                if let Some(found) = self.looping(m, steps[(1 << later.ilog2()) - 1], steps[later])
                {
                    return Ok(Some(End::Loop(found)));
                }
            }
        }
        for steps in &groups {
            for (index, &earlier) in steps.iter().enumerate().take(COMPARED) {
                for &later in steps[index + 1..].iter().take(COMPARED) {
                    m.charge()?;
                    let mut families =
                        family::through(m, self.redexes[earlier], self.redexes[later]);
                    families.retain(|family| tried.insert(family.clone()));
                    for family in families {
                        let found = recurrence::find(m, &family)?;
                        if let Some(proof) = found.and_then(|found| inference::prove(m, &found)) {
                            return Ok(Some(End::NonLoop(proof)));
                        }
                    }
                }
            }
        }
        Ok(None)
    }

    /// The loop between two pending calls, if the later one is an instance of the earlier one.
    fn looping(&self, m: &mut Machine, earlier: usize, later: usize) -> Option<Loop> {
        let start = Some(self.redexes[earlier]).filter(|&start| m.small(start))?;
        let mut substitution = m.matcher(start, self.redexes[later])?;
        substitution.retain(|(x, image)| x != image);
        let depth = self.moves[earlier].0.len();
        let below = |(position, rule): &Move| (position[depth..].to_vec(), *rule);
        let steps =
            m.replay(start, &Vec::from_iter(self.moves[earlier..later].iter().map(below)))?;
        let context = context_at(&m.terms, steps.last()?.result, &self.moves[later].0[depth..]);
        Some(Loop { start, steps, relative: Default::default(), substitution, context })
    }
}
