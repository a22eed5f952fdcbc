//! The tokens of the plain syntax.

use crate::Error;
use crate::operator::{ARROWS, has_arrow, is_identifier_char, is_operator_char, starts_identifier};
use crate::read::scanner::Scanner;
use crate::source::Source;
use std::borrow::Cow;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Word,
    Quoted,
    Operator,
    Open,
    /// An opening parenthesis that touches the name or operator before it.
    Call,
    Close,
    Comma,
    Arrow,
    Equals,
    /// The end of a line that has tokens. A line goes on while a parenthesis is open.
    End,
}

pub struct Token<'a> {
    pub kind: Kind,
    pub text: Cow<'a, str>,
    pub offset: usize,
}

impl Token<'_> {
    pub fn is_word(&self, word: &str) -> bool {
        self.kind == Kind::Word && self.text == word
    }

    pub fn unexpected(&self, source: &Source, expected: &str) -> Error {
        let found = match self.kind {
            Kind::End => "the end of the line".to_owned(),
            _ => format!("`{}`", self.text),
        };
        source.error(self.offset, format!("expected {expected}, found {found}"))
    }
}

pub fn tokenize(source: &Source) -> Result<Vec<Token<'_>>, Error> {
    let mut scanner = Scanner::new(source);
    let mut tokens: Vec<Token> = Vec::new();
    let mut open = Vec::new();
    loop {
        let touching = scanner.take_while(|c| c.is_whitespace() && c != '\n').is_empty();
        let (offset, previous) = (scanner.offset, tokens.last().map(|token| token.kind));
        let (kind, text) = match scanner.peek() {
            None | Some('\n' | '#') => {
                scanner.take_while(|c| c != '\n');
                if open.is_empty() && previous.is_some_and(|kind| kind != Kind::End) {
                    tokens.push(Token { kind: Kind::End, text: "".into(), offset });
                }
                if scanner.eat("\n") {
                    continue;
                }
                break;
            }
            Some('(') => {
                open.push(offset);
                scanner.nest(open.len())?;
                let named = matches!(previous, Some(Kind::Word | Kind::Quoted | Kind::Operator));
                let call = named && touching && !source.text[..offset].ends_with('\n');
                (if call { Kind::Call } else { Kind::Open }, scanner.advance(1).into())
            }
            Some(')') => {
                open.pop();
                (Kind::Close, scanner.advance(1).into())
            }
            Some(',') => (Kind::Comma, scanner.advance(1).into()),
            Some('"') => (Kind::Quoted, string(&mut scanner)?.into()),
            Some('|') if opens_quote(scanner.rest()) => {
                (Kind::Quoted, barred(&mut scanner)?.into())
            }
            Some(c) if is_identifier_char(c) && !starts_identifier(c) => {
                return Err(scanner.expected("a name"));
            }
            Some(c) if starts_identifier(c) => {
                (Kind::Word, scanner.take_while(is_identifier_char).into())
            }
            Some(c) if is_operator_char(c) => operator(&mut scanner)?,
            Some(c) => {
                let code = c as u32;
                return Err(scanner.error(format!(
                    "unexpected character `{c}` (U+{code:04X}); quote a name that has it: |a{c}|"
                )));
            }
        };
        if let (Kind::Arrow | Kind::Equals, Some(&at)) = (kind, open.last()) {
            return Err(source.error(at, format!("this `(` is not closed before `{text}`")));
        }
        tokens.push(Token { kind, text, offset });
    }
    open.last().map_or(Ok(tokens), |&at| Err(source.error(at, "this `(` is never closed")))
}

/// A bar before a space, another bar or a parenthesis is an operator, unless it quotes just that.
fn opens_quote(rest: &str) -> bool {
    match rest[1..].chars().next() {
        None | Some('|') => false,
        Some('(' | ')') => rest[2..].starts_with('|'),
        Some(c) => !c.is_whitespace(),
    }
}

fn barred<'a>(scanner: &mut Scanner<'a>) -> Result<&'a str, Error> {
    let start = scanner.clone();
    scanner.advance(1);
    let name = scanner.take_while(|c| c != '|' && c != '\n');
    let unclosed = "this quoted name has no closing `|`; the operator `|` needs a space after it";
    if scanner.eat("|") { Ok(name) } else { Err(start.error(unclosed)) }
}

fn string(scanner: &mut Scanner) -> Result<String, Error> {
    let start = scanner.clone();
    scanner.advance(1);
    let mut name = String::new();
    loop {
        name.push_str(scanner.take_while(|c| !matches!(c, '"' | '\\' | '\n')));
        let escapes = [("\\\"", '"'), ("\\\\", '\\'), ("\\n", '\n')];
        match escapes.iter().find(|(escape, _)| scanner.eat(escape)) {
            Some(&(_, c)) => name.push(c),
            None if scanner.eat("\"") => return Ok(name),
            None if let Some(c) = code_point(scanner) => name.push(c),
            None => return Err(start.error("this quoted name is unclosed or has a bad escape")),
        }
    }
}

/// `\u{2028}`. As in the text itself, control characters are refused, and so is what XML lacks.
fn code_point(scanner: &mut Scanner) -> Option<char> {
    let digits = scanner.eat("\\u{").then(|| scanner.take_while(|c| c.is_ascii_hexdigit()))?;
    let c = char::from_u32(u32::from_str_radix(digits, 16).ok()?)?;
    (scanner.eat("}") && !c.is_control() && !matches!(c, '\u{fffe}' | '\u{ffff}')).then_some(c)
}

fn operator<'a>(scanner: &mut Scanner<'a>) -> Result<(Kind, Cow<'a, str>), Error> {
    let start = scanner.clone();
    let text = scanner.take_while(is_operator_char);
    let kind = match text {
        "=" => Kind::Equals,
        _ if text.strip_suffix('=').is_some_and(|arrow| ARROWS.contains(&arrow)) => {
            return Err(start.error("relative rules (`->=`) are not supported"));
        }
        _ if ARROWS.contains(&text) => Kind::Arrow,
        _ if has_arrow(text) => {
            return Err(start.error(format!("`{text}` hides an arrow: put spaces around `->`")));
        }
        _ => Kind::Operator,
    };
    Ok((kind, text.into()))
}
