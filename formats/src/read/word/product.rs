//! Words as KBMAG writes them: `a*(b*c^-1)^2`.

use super::{Generators, MAX_EXPANSION, MAX_LENGTH, too_long};
use crate::Error;
use crate::read::scanner::Scanner;
use crate::word::Word;
use unicode_normalization::char::is_combining_mark;

pub const IDENTITY: &str = "IdWord";

/// Moves past what may stand between two tokens.
type Skip = fn(&mut Scanner);

/// Empty if no name comes next.
pub fn name<'a>(s: &mut Scanner<'a>) -> &'a str {
    let starts = s.peek().is_some_and(|c| c.is_alphabetic() || c == '_');
    s.take_while(|c| {
        starts && (c.is_alphanumeric() || c == '_' || c == '.' || is_combining_mark(c))
    })
}

pub fn word(generators: &mut Generators, s: &mut Scanner, skip: Skip) -> Result<Word, Error> {
    let eat = |s: &mut Scanner, token| {
        skip(s);
        s.eat(token)
    };
    // `open` has the length of the word at each open parenthesis.
    let (mut word, mut open) = (Word::new(), Vec::new());
    loop {
        while eat(s, "(") {
            open.push(word.len());
            s.nest(open.len())?;
        }
        let mut factor = word.len();
        match name(s) {
            "" => return Err(s.expected("a generator, or `IdWord` for the empty word")),
            IDENTITY => {}
            _ if word.len() == MAX_LENGTH => return Err(s.error(too_long())),
            name => word.push(generators.letter(s, name)?),
        }
        loop {
            if eat(s, "^") {
                skip(s);
                power(generators, s, &mut word, factor)?;
            }
            let Some(start) = open.pop_if(|_| eat(s, ")")) else { break };
            factor = start;
        }
        if !eat(s, "*") {
            return if open.is_empty() { Ok(word) } else { Err(s.expected("`*` or `)`")) };
        }
    }
}

/// Raises `word[factor..]` to the exponent that comes next.
fn power(
    generators: &mut Generators,
    s: &mut Scanner,
    word: &mut Word,
    factor: usize,
) -> Result<(), Error> {
    let start = s.clone();
    let (parenthesised, negative) = (s.eat("("), s.eat("-"));
    let exponent = match s.take_while(|c| c.is_ascii_digit()) {
        "" => return Err(s.expected("an exponent")),
        digits => digits.parse().unwrap_or(usize::MAX),
    };
    if parenthesised && !s.eat(")") {
        return Err(s.expected("`)`"));
    }
    let mut base = word.split_off(factor);
    let length = base.len().saturating_mul(exponent);
    if length > MAX_LENGTH - factor {
        return Err(start.error(too_long()));
    }
    generators.expanded += length;
    if generators.expanded > MAX_EXPANSION {
        return Err(start.error(format!("the powers stand for more than {MAX_EXPANSION} letters")));
    }
    if negative {
        base.reverse();
        for letter in &mut base {
            let name = &generators.alphabet.0[*letter as usize];
            *letter = generators.inverses[*letter as usize]
                .ok_or_else(|| start.error(format!("`{name}` has no inverse")))?;
        }
    }
    word.extend(base.iter().cycle().take(length));
    Ok(())
}
