//! A proof as nested lines of text.

use std::fmt;

/// Derivations stop at this depth or length; the certificate has the rest.
const MAX_DEPTH: usize = 40;
const MAX_LINES: usize = 20_000;

struct Line {
    depth: usize,
    text: String,
    /// Why the text holds.
    note: String,
}

#[derive(Default)]
pub struct Outline {
    lines: Vec<Line>,
    depth: usize,
}

impl Outline {
    pub fn line(&mut self, text: impl Into<String>) {
        self.noted(text, "");
    }

    pub fn noted(&mut self, text: impl Into<String>, note: impl Into<String>) {
        self.lines.push(Line { depth: self.depth, text: text.into(), note: note.into() });
    }

    /// Starts a paragraph.
    pub fn gap(&mut self) {
        if self.lines.last().is_some_and(|line| !line.text.is_empty()) {
            self.line("");
        }
    }

    pub fn indented(&mut self, content: impl FnOnce(&mut Outline)) {
        self.depth += 1;
        content(self);
        self.depth -= 1;
    }

    /// The premises of the last line, if there is room for them.
    pub fn premises(&mut self, content: impl FnOnce(&mut Outline)) {
        let room = self.depth < MAX_DEPTH && self.lines.len() < MAX_LINES;
        self.indented(|out| if room { content(out) } else { out.line("…") });
    }

    pub fn list(&mut self, title: impl Into<String>, items: impl IntoIterator<Item = String>) {
        self.line(title);
        self.indented(|out| items.into_iter().for_each(|item| out.line(item)));
    }
}

impl fmt::Display for Outline {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for Line { depth, text, note } in &self.lines {
            let indent = if text.is_empty() { 0 } else { 2 * depth };
            write!(f, "{:indent$}{text}", "")?;
            if note.is_empty() { writeln!(f) } else { writeln!(f, "    [{note}]") }?;
        }
        Ok(())
    }
}
