//! The rows that race: which of them run, at which level, and in how much memory.
//!
//! A race on one problem goes through *levels* as work is done. A row that fails tries its own next
//! level once the race has reached that, and a row that is still running is never disturbed by it.

use super::apply;
use super::row::{Mode, Row, Then};
use super::tree::Goal;
use crate::foundations::budget::{Budget, GiveUp, LaneId, Race, Search};
use crate::tasks::terminate::Prover;
use crate::tasks::terminate::problem::{Problem, TerminationProblem};
use crate::tasks::terminate::technique::Step;
use ampo_formats::hash::Set;
use ampo_formats::rule::Rule;
use ampo_formats::term::Terms;
use std::sync::Arc;

/// The ticks that a race spends at level 0. Each further level lasts twice as long as the one
/// before. Fewer would take time from the techniques that win most often.
const FIRST_LEVEL_TICKS: u64 = 80_000_000;

/// The bytes that the running rows may hold together at level 0, by their own estimates. The process
/// can be two thirds larger. Each level adds as many.
const ROOM: usize = 340 << 20;

/// A row that has won tends to win again, so this many of the last winners start at the level at
/// which they won, with their handicap divided by `FAVOUR`.
const FAVOURITES: usize = 2;
const FAVOUR: u64 = 8;

/// A search along the open pairs is worth starting afresh when at most this share of them is left.
const REFOCUS_PERCENT: usize = 75;

/// A winning step, with the terms that it refers to.
pub type Win = (Arc<Terms>, Step);

/// Where one row stands on its present problem.
#[derive(Clone, Default)]
struct Entry {
    /// The level that it is at, or will try next. It has failed at all lower ones.
    level: usize,
    /// No level would help.
    retired: bool,
    lane: Option<LaneId>,
    /// After it was put out for lack of room, the bytes that must be free before it starts again.
    needs: usize,
    /// How many pairs were open when it started.
    open_pairs: usize,
}

pub struct Field<'a> {
    rows: &'a [Row],
    entries: Vec<Entry>,
    /// The rows that won last, each with its level.
    favourites: Vec<(usize, usize)>,
    /// What the rows beside the proof are working on.
    equivalent: Option<Goal>,
}

impl<'a> Field<'a> {
    pub fn new(rows: &'a [Row]) -> Field<'a> {
        let entries = vec![Entry::default(); rows.len()];
        Field { rows, entries, favourites: Vec::new(), equivalent: None }
    }

    /// Races until a row makes a step on the last of the `stuck` goals or on the `equivalent` one.
    pub fn run<'p: 'a>(
        &mut self,
        race: &mut Race<'_, 'a, Win>,
        prover: &mut Prover<'p>,
        stuck: &[Goal],
        equivalent: Option<&Goal>,
    ) -> Search<(Goal, Step)> {
        let (goal, budget) = (stuck.last().expect("a goal is stuck"), prover.budget);
        let mut why = GiveUp::Exhausted("no technique makes progress".into());
        if self.rows.iter().all(|row| matches!(row.mode, Mode::Once | Mode::Always)) {
            return Err(why);
        } else if let Problem::Dp(problem) = &*goal.problem {
            budget.note(|| format!("dependency pairs in this component: {}", problem.pairs.len()));
        }
        let open = open_pairs(stuck);
        let problems = self.problems(goal, equivalent, &open);
        self.begin(race, equivalent, &open);
        for level in 0..=prover.top_level {
            let until = budget.ticks() + (FIRST_LEVEL_TICKS << level);
            let is_over = || level < prover.top_level && budget.ticks() >= until;
            let room = (ROOM * (1 + level)).min(budget.memory.saturating_mul(1 << 20) / 2);
            while !is_over() {
                self.refocus(race, open.len(), level);
                self.admit(race, prover, &problems, level, room)?;
                let running = self.running().count();
                let is_crowded = |race: &Race<Win>| running > 1 && race.held() > room;
                let Some((lane, result)) = race.next(|race| is_over() || is_crowded(race))? else {
                    if running == 0 {
                        break;
                    } else if is_crowded(race) {
                        self.evict(race);
                    }
                    continue;
                };
                let (index, _) = self.running().find(|&(_, own)| own == lane).expect("it ran");
                self.entries[index].lane = None;
                match result {
                    Ok((terms, step)) => {
                        prover.terms = terms;
                        let is_own = self.rows[index].mode == Mode::Race;
                        let goal = equivalent.filter(|_| !is_own).unwrap_or(goal);
                        self.end(race, index);
                        return Ok((goal.clone(), step));
                    }
                    Err(failure) => self.fail(index, failure, &mut why)?,
                }
            }
        }
        Err(why)
    }

    /// What each row works on, if it has a part in this race.
    fn problems(
        &self,
        goal: &Goal,
        equivalent: Option<&Goal>,
        open: &Set<Rule>,
    ) -> Vec<Option<Arc<Problem>>> {
        let beside = equivalent.map(|goal| goal.problem.clone());
        let focused = beside.as_deref().and_then(|problem| {
            let Problem::Termination(problem) = problem else { return None };
            let open_pairs = (!open.is_empty()).then(|| open.clone());
            Some(Arc::new(Problem::Termination(TerminationProblem {
                open_pairs,
                ..problem.clone()
            })))
        });
        let of = |row: &Row| match row.mode {
            Mode::Once | Mode::Always => None,
            Mode::Race => Some(goal.problem.clone()),
            Mode::Beside => beside.clone(),
            Mode::AlongPairs => focused.clone(),
        };
        self.rows.iter().map(|row| of(row).filter(|problem| row.technique.fits(problem))).collect()
    }

    /// Starts the rows beside the proof afresh if their problem has changed.
    fn begin(&mut self, race: &mut Race<Win>, equivalent: Option<&Goal>, open: &Set<Rule>) {
        if self.equivalent.as_ref().zip(equivalent).is_none_or(|(old, new)| !old.is(new)) {
            self.equivalent = equivalent.cloned();
            (0..self.rows.len()).for_each(|index| self.reset(race, index, open.len()));
        }
        self.favourites.iter().for_each(|&(index, level)| self.entries[index].level = level);
    }

    /// Stops the rows whose problem the `winner` has changed.
    fn end(&mut self, race: &mut Race<Win>, winner: usize) {
        self.favourites.retain(|&(index, _)| index != winner);
        self.favourites.insert(0, (winner, self.entries[winner].level));
        self.favourites.truncate(FAVOURITES);
        let rows = self.rows.iter().enumerate();
        rows.filter(|(_, row)| row.mode == Mode::Race).for_each(|(i, _)| self.reset(race, i, 0));
    }

    fn reset(&mut self, race: &mut Race<Win>, index: usize, open_pairs: usize) {
        self.entries[index].lane.into_iter().for_each(|lane| race.withdraw(lane));
        self.entries[index] = Entry { open_pairs, ..Entry::default() };
    }

    fn fail(&mut self, index: usize, failure: GiveUp, why: &mut GiveUp) -> Search<()> {
        let entry = &mut self.entries[index];
        match failure.cause() {
            // A nested search with a whole schedule has been through the levels itself.
            GiveUp::Exhausted(_)
                if matches!(self.rows[index].then, Then::Replace | Then::Rows(_)) =>
            {
                entry.level += 1;
            }
            GiveUp::Exhausted(_) | GiveUp::Inapplicable(_) => entry.retired = true,
            GiveUp::Memory(_) => (entry.retired, *why) = (true, failure),
            _ => return Err(failure),
        }
        Ok(())
    }

    /// Restarts the searches along pairs of which too many have been removed. Once a race has left
    /// level 0, or a search has failed, one removed pair is enough.
    fn refocus(&mut self, race: &mut Race<Win>, open: usize, level: usize) {
        for index in 0..self.rows.len() {
            let Entry { retired, lane, open_pairs: before, .. } = self.entries[index];
            let pays = lane.is_none() || level > 0 || 100 * open <= REFOCUS_PERCENT * before;
            if self.rows[index].mode == Mode::AlongPairs && !retired && open < before && pays {
                self.reset(race, index, open);
            }
        }
    }

    /// Starts the rows that are due at this level, as far as there is room.
    fn admit<'p: 'a>(
        &mut self,
        race: &mut Race<'_, 'a, Win>,
        prover: &Prover<'p>,
        problems: &[Option<Arc<Problem>>],
        race_level: usize,
        room: usize,
    ) -> Search<()> {
        let favourites: Vec<usize> = self.favourites.iter().map(|&(index, _)| index).collect();
        let others = (0..self.rows.len()).filter(|index| !favourites.contains(index));
        for index in favourites.iter().copied().chain(others) {
            let Entry { level, retired, lane, needs, .. } = self.entries[index];
            let Some(problem) = &problems[index] else { continue };
            let is_due = self.rows[index].first_level + level <= race_level
                || self.favourites.contains(&(index, level));
            let taken =
                || self.running().map(|(i, own)| race.held_by(own).max(self.entries[i].needs));
            let fits =
                || needs == 0 || taken().count() == 0 || taken().sum::<usize>() + needs <= room;
            if retired || lane.is_some() || !is_due || !fits() {
                continue;
            }
            let Prover { system, notation, options, top_level, .. } = *prover;
            let (rows, terms, problem) = (self.rows, prover.terms.clone(), problem.clone());
            let entrant = move |budget: &Budget| {
                let mut prover =
                    Prover { terms, system, notation, options, budget, level, top_level };
                let step = apply(&mut prover, rows, index, &problem)?;
                Ok((prover.terms, step))
            };
            self.entries[index].lane = Some(race.enter(self.handicap(index), Box::new(entrant))?);
        }
        Ok(())
    }

    /// Puts out the row that holds most memory for its share of the work.
    fn evict(&mut self, race: &mut Race<Win>) {
        let cost = |&(index, lane): &(usize, _)| race.held_by(lane) as u64 * self.handicap(index);
        let Some((index, lane)) = self.running().max_by_key(cost) else { return };
        // Twice as much, so that the work that is lost again and again stays a fraction.
        (self.entries[index].lane, self.entries[index].needs) = (None, 2 * race.held_by(lane));
        race.withdraw(lane);
    }

    fn handicap(&self, index: usize) -> u64 {
        let is_favourite = self.favourites.iter().any(|&(favourite, _)| favourite == index);
        self.rows[index].work.div_ceil(if is_favourite { FAVOUR } else { 1 })
    }

    fn running(&self) -> impl Iterator<Item = (usize, LaneId)> {
        self.entries.iter().enumerate().filter_map(|(index, entry)| Some((index, entry.lane?)))
    }
}

fn open_pairs(goals: &[Goal]) -> Set<Rule> {
    let pairs = goals.iter().flat_map(|goal| match &*goal.problem {
        Problem::Termination(_) => &[][..],
        Problem::Dp(problem) => &problem.pairs,
    });
    pairs.copied().collect()
}
