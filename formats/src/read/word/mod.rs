//! Presentations in the plain word syntax and in KBMAG's, and words that come apart from them.

pub(super) mod kbmag;
pub(super) mod plain;
mod product;
mod query;

use super::scanner::Scanner;
use super::spelling::Spellings;
use crate::hash::Map;
use crate::word::{Alphabet, Letter, Presentation, Word, WordSyntax};
use crate::{Error, Problem};

/// The most letters in a word.
const MAX_LENGTH: usize = 1_000_000;
/// The most letters that the powers of one file stand for.
const MAX_EXPANSION: usize = 10 * MAX_LENGTH;

/// What it takes to read words.
#[derive(Clone, Debug, Default)]
pub(crate) struct Generators {
    syntax: WordSyntax,
    alphabet: Alphabet,
    letters: Map<String, Letter>,
    inverses: Vec<Option<Letter>>,
    spellings: Spellings,
    expanded: usize,
}

impl Generators {
    /// `name` has just been scanned.
    fn declare(&mut self, s: &Scanner, name: &str) -> Result<(), Error> {
        let refuse = |message: String| Err(s.source.error(s.offset - name.len(), message));
        if self.letters.len() == Alphabet::MAX {
            return refuse(format!("there are more than {} generators", Alphabet::MAX));
        }
        self.spellings.admit(name, |name| self.letters.contains_key(name)).or_else(refuse)?;
        if self.letters.insert(name.into(), self.alphabet.0.len() as Letter).is_some() {
            return refuse(format!("`{name}` is declared twice"));
        }
        self.alphabet.0.push(name.into());
        self.inverses.push(None);
        Ok(())
    }

    /// `name` has just been scanned.
    fn letter(&self, s: &Scanner, name: &str) -> Result<Letter, Error> {
        self.letters.get(name).copied().ok_or_else(|| {
            let run = name.chars().all(|c| self.letters.contains_key(&c.to_string()));
            let message = match self.syntax {
                WordSyntax::Plain => format!("the letter `{name}` is not declared"),
                _ if run => format!("`{name}` is not a generator: put `*` between generators"),
                _ => format!("the generator `{name}` is not declared"),
            };
            s.source.error(s.offset - name.len(), message)
        })
    }

    /// A word that ends with its line at the latest.
    fn word(&mut self, s: &mut Scanner) -> Result<Word, Error> {
        match self.syntax {
            WordSyntax::Plain => plain::word(self, s),
            WordSyntax::Kbmag => product::word(self, s, skip_spaces),
        }
    }
}

/// Stays on the line.
fn skip_spaces(s: &mut Scanner) {
    s.take_while(|c| c.is_whitespace() && c != '\n');
}

fn at_line_end(s: &mut Scanner) -> bool {
    skip_spaces(s);
    matches!(s.peek(), None | Some('\n' | '#'))
}

/// Moves to the next line that has content.
fn end_line(s: &mut Scanner) -> Result<(), Error> {
    if !at_line_end(s) {
        return Err(s.expected("the end of the line"));
    }
    s.skip_blank(Some('#'));
    Ok(())
}

fn too_long() -> String {
    format!("this makes a word of more than {MAX_LENGTH} letters")
}

/// Gives `problem` the equations, as words and as terms. `places` has the offset of each.
fn fill(problem: &mut Problem, generators: Generators, words: Presentation, places: &[usize]) {
    let rules = words.alphabet.to_rules(&mut problem.terms, &words.equations);
    rules.into_iter().zip(places).for_each(|(rule, &place)| problem.push(rule, place));
    // The names are distinct, so none of them can clash.
    for name in &words.alphabet.0 {
        _ = problem.signature.symbol(&mut problem.terms, name, 1);
    }
    let variable = if generators.letters.contains_key("x") { "x'" } else { "x" };
    _ = problem.signature.declare_variable(&mut problem.terms, variable);
    problem.generators = Generators { expanded: 0, ..generators };
    problem.presentation = Some(words);
}
