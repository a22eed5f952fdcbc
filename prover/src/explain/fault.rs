//! Follows the checker's reason, such as `lemma 3: step 2: ..`, to the line that it is about.

use super::outline::Outline;
use std::fmt::Display;

/// The bytes that each step on the way to the fault gets, however full the outline is.
const ROOM: usize = 32 << 10;

impl Outline {
    /// The rest of the reason, if it starts with `name: ` or `name (its rule): `.
    fn beyond(&self, name: impl Display) -> Option<&str> {
        let rest = self.fault.as_ref()?.strip_prefix(&name.to_string())?;
        rest.strip_prefix(": ").or_else(|| Some(rest.strip_prefix(" (")?.split_once("): ")?.1))
    }

    /// Whether the fault lies in the step that the checker calls `name`.
    pub fn fails_at(&self, name: impl Display) -> bool {
        self.beyond(name).is_some()
    }

    /// Whether the fault lies in one of the steps here that are called `noun 1`, `noun 2`, and so on.
    pub fn awaits(&self, noun: &str) -> bool {
        self.fault.as_ref().is_some_and(|fault| fault.starts_with(noun))
    }

    /// Whether this step would be shown. If it has the fault, it is.
    pub fn wants(&mut self, name: impl Display) -> bool {
        if self.fails_at(name) {
            self.room = self.room.max(ROOM);
        }
        self.has_room()
    }

    /// The step that the checker calls `name`. The fault goes to the first line of the innermost
    /// step that has it.
    pub fn step(&mut self, name: impl Display, content: impl FnOnce(&mut Outline)) {
        self.wants(&name);
        let (rest, start) = (self.beyond(&name).map(String::from), self.lines.len());
        let fails = rest.is_some();
        let outer = std::mem::replace(&mut self.fault, rest);
        content(self);
        match self.lines[start..].iter_mut().find(|line| !line.is_gap()).filter(|_| fails) {
            Some(line) => line.fault = self.fault.take().or(line.fault.take()),
            None => self.fault = outer,
        }
    }

    /// A step that later ones do not depend on, so that it can be left out.
    pub fn item(&mut self, name: impl Display, content: impl FnOnce(&mut Outline)) {
        if self.wants(&name) {
            self.step(name, content);
        }
    }
}
