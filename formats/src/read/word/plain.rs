//! The plain word syntax: a `letters` line, and then an equation on each line.

use super::{Generators, MAX_LENGTH, at_line_end, end_line, fill, skip_spaces, too_long};
use crate::read::scanner::Scanner;
use crate::source::Source;
use crate::word::{Presentation, Word};
use crate::{Error, Problem};

/// Whether this line is a `letters` line, and no rule about a symbol of that name.
fn declares(line: &str) -> bool {
    let line = line.split('#').next().unwrap_or(line);
    line.split_whitespace().next() == Some("letters") && !line.contains(['=', '>', '→', '⟶', '('])
}

/// Whether a `letters` line comes before any `vars` line.
pub fn opens(text: &str) -> bool {
    let mut lines = text.lines();
    lines.find(|line| declares(line) || line.trim_start().starts_with("vars")).is_some_and(declares)
}

fn letter<'a>(s: &mut Scanner<'a>) -> Option<&'a str> {
    s.peek().filter(|c| c.is_alphanumeric()).map(|c| s.advance(c.len_utf8()))
}

pub fn read(source: &Source, problem: &mut Problem) -> Result<(), Error> {
    let s = &mut Scanner::new(source);
    s.skip_blank(Some('#'));
    let mut generators = letters(s)?;
    let (mut equations, mut places) = (Vec::new(), Vec::new());
    while s.peek().is_some() {
        if s.rest().lines().next().is_some_and(declares) {
            return Err(s.error("there is a `letters` line already"));
        }
        places.push(s.offset);
        let left = generators.word(s)?;
        if s.eat("=") {
            problem.first_equation.get_or_insert(equations.len());
        } else if !s.eat_arrow() {
            return Err(s.expected("`=` or `->`"));
        }
        equations.push([left, generators.word(s)?]);
        end_line(s)?;
    }
    let alphabet = generators.alphabet.clone();
    let presentation = Presentation { alphabet, equations, ..Presentation::default() };
    fill(problem, generators, presentation, &places);
    Ok(())
}

fn letters(s: &mut Scanner) -> Result<Generators, Error> {
    let (start, mut generators) = (s.clone(), Generators::default());
    if s.take_while(char::is_alphanumeric) != "letters" {
        return Err(start.error("the `letters` line must come first, as in `letters a b`"));
    }
    while !at_line_end(s) {
        let start = s.clone();
        match s.take_while(char::is_alphanumeric) {
            "" if s.eat(",") => {}
            "" => return Err(s.expected("a letter or a digit")),
            "1" => return Err(start.error("`1` is the empty word, and cannot be a letter")),
            name if name.chars().count() > 1 => {
                return Err(start.error(format!("`{name}` is not one character")));
            }
            name => generators.declare(s, name)?,
        }
    }
    end_line(s)?;
    Ok(generators)
}

pub(super) fn word(generators: &Generators, s: &mut Scanner) -> Result<Word, Error> {
    skip_spaces(s);
    let (start, mut word) = (s.offset, Word::new());
    while let Some(name) = letter(s).filter(|_| word.len() <= MAX_LENGTH) {
        if name != "1" {
            word.push(generators.letter(s, name)?);
        }
        skip_spaces(s);
    }
    match s.peek() {
        _ if word.len() > MAX_LENGTH => Err(s.source.error(start, too_long())),
        Some(sign @ ('^' | '*' | '(')) => {
            Err(s.error(format!("plain words have no `{sign}`: write each letter, as in `aab`")))
        }
        _ if s.offset > start => Ok(word),
        None | Some('\n') => Err(s.error("a word is missing; the empty word is `1`")),
        _ => Err(s.expected("a word, or `1` for the empty word")),
    }
}
