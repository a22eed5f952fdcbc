//! KBMAG's records of rewriting systems: `_RWS := rec(..);`.

use super::product::{self, IDENTITY, name};
use super::{Generators, fill};
use crate::read::scanner::Scanner;
use crate::source::Source;
use crate::word::{Letter, Presentation, Word, WordOrder, WordSyntax};
use crate::{Error, Problem};

/// These come in this order.
const REQUIRED: [&str; 3] = ["generatorOrder", "inverses", "equations"];

/// These do not change the monoid. Any other field may be a misspelt one that does.
#[rustfmt::skip]
const IGNORED: [&str; 18] = [
    "isRWS", "isConfluent", "tidyint", "maxeqns", "maxstates", "confnum", "sorteqns", "maxoplen",
    "maxstoredlen", "maxoverlaplen", "maxwdiffs", "maxreducelen", "silent", "verbose",
    "veryVerbose", "RabinKarp", "weight", "level",
];

struct Record {
    generators: Generators,
    order: WordOrder,
    equations: Vec<[Word; 2]>,
    places: Vec<usize>,
}

/// GAP breaks a long line with a backslash.
fn skip(s: &mut Scanner) {
    s.skip_blank(Some('#'));
    while s.eat("\\\n") {
        s.skip_blank(Some('#'));
    }
}

fn eat(s: &mut Scanner, token: &str) -> bool {
    skip(s);
    s.eat(token)
}

fn expect(s: &mut Scanner, token: &str) -> Result<(), Error> {
    if eat(s, token) { Ok(()) } else { Err(s.expected(&format!("`{token}`"))) }
}

/// Calls `item` with the index of each entry that is not empty, up to and with the closing token.
fn entries<'a>(
    s: &mut Scanner<'a>,
    close: &str,
    mut item: impl FnMut(&mut Scanner<'a>, usize) -> Result<(), Error>,
) -> Result<(), Error> {
    let mut index = 0;
    while !eat(s, close) {
        if !s.eat(",") {
            item(s, index)?;
            if !eat(s, ",") && !s.rest().starts_with(close) {
                return Err(s.expected(&format!("`,` or `{close}`")));
            }
        }
        index += 1;
    }
    Ok(())
}

fn list<'a>(
    s: &mut Scanner<'a>,
    item: impl FnMut(&mut Scanner<'a>, usize) -> Result<(), Error>,
) -> Result<(), Error> {
    expect(s, "[")?;
    entries(s, "]", item)
}

fn head(s: &mut Scanner) -> Result<(), Error> {
    skip(s);
    if name(s) != "rec" {
        expect(s, ":=")?;
        expect(s, "rec")?;
    }
    expect(s, "(")
}

/// Whether the text starts with an assignment of a record.
pub fn opens(source: &Source) -> bool {
    let s = &mut Scanner::new(source);
    head(s).is_ok() && {
        skip(s);
        !name(s).is_empty() && eat(s, ":=")
    }
}

pub fn read(source: &Source, problem: &mut Problem) -> Result<(), Error> {
    let (s, syntax) = (&mut Scanner::new(source), WordSyntax::Kbmag);
    head(s)?;
    let generators = Generators { syntax, ..Generators::default() };
    let mut record =
        Record { generators, order: WordOrder::Shortlex, equations: vec![], places: vec![] };
    let mut seen = Vec::new();
    entries(s, ")", |s, _| record.field(s, &mut seen))?;
    if let Some(missing) = REQUIRED.iter().find(|field| !seen.contains(field)) {
        return Err(source.error(s.offset - 1, format!("the field `{missing}` is missing")));
    }
    while eat(s, ";") {}
    if s.peek().is_some() {
        return Err(s.expected("nothing after the record"));
    }
    let Record { generators, order, equations, places } = record;
    problem.first_equation = (!equations.is_empty()).then_some(0);
    let alphabet = generators.alphabet.clone();
    fill(problem, generators, Presentation { alphabet, order, equations, syntax }, &places);
    Ok(())
}

fn generator<'a>(s: &mut Scanner<'a>) -> Result<&'a str, Error> {
    let start = s.clone();
    match name(s) {
        "" => Err(s.expected("the name of a generator")),
        IDENTITY => Err(start.error("`IdWord` is the empty word, and cannot be a generator")),
        name => Ok(name),
    }
}

fn ordering(s: &mut Scanner) -> Result<WordOrder, Error> {
    expect(s, "\"")?;
    let (start, name) = (s.clone(), s.take_while(|c| c != '"' && c != '\n'));
    expect(s, "\"")?;
    WordOrder::named(name).ok_or_else(|| {
        start.error(format!("the ordering `{name}` is not supported: use shortlex or recursive"))
    })
}

/// A number or a truth value.
fn setting(s: &mut Scanner) -> Result<(), Error> {
    match s.take_while(|c| c.is_ascii_alphanumeric() || c == '-') {
        "" => Err(s.expected("a number, `true` or `false`")),
        _ => Ok(()),
    }
}

impl Record {
    fn field<'a>(&mut self, s: &mut Scanner<'a>, seen: &mut Vec<&'a str>) -> Result<(), Error> {
        let (start, field) = (s.clone(), name(s));
        if field.is_empty() {
            return Err(s.expected("the name of a field"));
        } else if seen.contains(&field) {
            return Err(start.error(format!("the field `{field}` is given twice")));
        }
        let before = &REQUIRED[..REQUIRED.iter().position(|&f| f == field).unwrap_or(0)];
        if let Some(missing) = before.iter().find(|field| !seen.contains(field)) {
            return Err(start.error(format!("the field `{missing}` must come before `{field}`")));
        }
        seen.push(field);
        expect(s, ":=")?;
        skip(s);
        match field {
            "ordering" => ordering(s).map(|order| self.order = order),
            "generatorOrder" => list(s, |s, index| {
                if index > self.generators.letters.len() {
                    return Err(s.error("the entry before this generator is empty"));
                }
                let name = generator(s)?;
                self.generators.declare(s, name)
            }),
            "inverses" => self.inverses(s),
            "equations" => list(s, |s, _| self.equation(s)),
            _ if !IGNORED.contains(&field) => {
                Err(start.error(format!("the field `{field}` is not supported")))
            }
            _ if s.peek() == Some('[') => list(s, |s, _| setting(s)),
            _ => setting(s),
        }
    }

    fn inverses(&mut self, s: &mut Scanner) -> Result<(), Error> {
        list(s, |s, index| {
            if index >= self.generators.inverses.len() {
                return Err(s.error("there are more inverses than generators"));
            }
            self.places.push(s.offset);
            let name = generator(s)?;
            let inverse = self.generators.letter(s, name)?;
            self.generators.inverses[index] = Some(inverse);
            self.equations.push([vec![index as Letter, inverse], Word::new()]);
            Ok(())
        })?;
        for ([pair, _], &place) in self.equations.iter().zip(&self.places) {
            if self.generators.inverses[pair[1] as usize] != Some(pair[0]) {
                let [a, b] = [0, 1].map(|side| &self.generators.alphabet.0[pair[side] as usize]);
                let message = format!("`{b}` is the inverse of `{a}`, but `{a}` not that of `{b}`");
                return Err(s.source.error(place, message));
            }
        }
        Ok(())
    }

    fn equation(&mut self, s: &mut Scanner) -> Result<(), Error> {
        self.places.push(s.offset);
        expect(s, "[")?;
        let left = product::word(&mut self.generators, s, skip)?;
        expect(s, ",")?;
        self.equations.push([left, product::word(&mut self.generators, s, skip)?]);
        expect(s, "]")
    }
}
