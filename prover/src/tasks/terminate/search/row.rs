//! A row of a schedule: a technique, when it runs, and with how much work.

use crate::tasks::terminate::technique::Technique;

#[derive(Clone, Copy)]
pub struct Row {
    pub(super) technique: Technique,
    pub(super) mode: Mode,
    /// The ticks of a row that runs alone, and the handicap of one that races.
    pub(super) work: u64,
    pub(super) then: Then,
    pub(super) first_level: usize,
}

/// The constructors of `Row` describe these.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    Once,
    Always,
    Race,
    Beside,
    AlongPairs,
}

/// What becomes of the subproblems of a step.
#[derive(Clone, Copy)]
pub(super) enum Then {
    /// They replace the problem.
    Replace,
    Rows(&'static [Row]),
    Only(&'static [Row]),
    AllOthers,
}

impl Row {
    const fn new(mode: Mode, work: u64, technique: Technique) -> Row {
        Row { technique, mode, work, then: Then::Replace, first_level: 0 }
    }

    /// Tried on every problem for this many ticks, in the order of the table, before any race.
    pub const fn always(ticks: u64, technique: Technique) -> Row {
        Row::new(Mode::Always, ticks, technique)
    }

    /// The same, but only on the problem that a search starts with.
    pub const fn once(ticks: u64, technique: Technique) -> Row {
        Row::new(Mode::Once, ticks, technique)
    }

    /// Races on a problem that the rows above leave, until some row changes that problem. Its share
    /// of the work is inverse to its `handicap`.
    pub const fn race(handicap: u64, technique: Technique) -> Row {
        Row::new(Mode::Race, handicap, technique)
    }

    /// Races on the last termination problem that is equivalent to the given one, and goes on
    /// through the successes of other rows. It has to settle that problem.
    pub const fn beside(handicap: u64, technique: Technique) -> Row {
        Row::new(Mode::Beside, handicap, technique)
    }

    /// The same for a technique that looks at `open_pairs`. It starts afresh when they have become
    /// so few that this pays.
    pub const fn along_pairs(handicap: u64, technique: Technique) -> Row {
        Row::new(Mode::AlongPairs, handicap, technique)
    }

    /// For a step that may make a problem harder, or that carries only NO. It counts only if a nested
    /// search settles its subproblems, with the `always` rows of the schedule and then these.
    pub const fn then(self, rows: &'static [Row]) -> Row {
        Row { then: Then::Rows(rows), ..self }
    }

    /// The same with these rows alone.
    pub const fn then_only(self, rows: &'static [Row]) -> Row {
        Row { then: Then::Only(rows), ..self }
    }

    /// The same with all other rows of the schedule.
    pub const fn then_all_others(self) -> Row {
        Row { then: Then::AllOthers, ..self }
    }

    /// Keeps the row out of a race until that has reached `level`.
    pub const fn joining_at(self, level: usize) -> Row {
        Row { first_level: level, ..self }
    }
}
