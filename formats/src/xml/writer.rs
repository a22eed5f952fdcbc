//! Writes XML as pure ASCII, which certifiers read alike in every locale.

use std::fmt::{Display, Write};

#[derive(Default)]
pub(crate) struct Xml(pub String);

impl Xml {
    /// `tag` may carry attributes.
    pub fn open(&mut self, tag: &str) {
        self.0.extend(["<", tag, ">"]);
    }

    pub fn close(&mut self, name: &str) {
        self.0.extend(["</", name, ">"]);
    }

    pub fn empty(&mut self, name: &str) {
        self.0.extend(["<", name, "/>"]);
    }

    pub fn newline(&mut self) {
        if !self.0.ends_with('\n') {
            self.0.push('\n');
        }
    }

    pub fn number(&mut self, name: &str, number: impl Display) {
        _ = write!(self.0, "<{name}>{number}</{name}>");
    }

    /// White space is escaped too, since readers trim it.
    pub fn text(&mut self, name: &str, text: &str) {
        self.open(name);
        for c in text.chars() {
            match c {
                '<' => self.0.push_str("&lt;"),
                '>' => self.0.push_str("&gt;"),
                '&' => self.0.push_str("&amp;"),
                _ if c.is_ascii_graphic() => self.0.push(c),
                _ => _ = write!(self.0, "&#{};", c as u32),
            }
        }
        self.close(name);
    }
}
