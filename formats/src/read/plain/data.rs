//! `data` lines. They are kept as names until induction asks, so that no other task sees them.

use super::lexer::{Kind, Token};
use crate::data::{ANY, Shape, Sort};
use crate::rule::sides;
use crate::source::Source;
use crate::{Error, Problem};

#[derive(Clone, Debug)]
struct Word {
    text: String,
    offset: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Declaration {
    name: Word,
    /// Each with the ranges of its arguments.
    constructors: Vec<(Word, Vec<Word>)>,
}

fn word(token: &Token) -> Word {
    Word { text: token.text.to_string(), offset: token.offset }
}

fn name(source: &Source, token: &Token, expected: &str) -> Result<Word, Error> {
    match token.kind {
        Kind::Word | Kind::Quoted => Ok(word(token)),
        _ => Err(token.unexpected(source, expected)),
    }
}

pub(super) fn declaration(source: &Source, line: &[Token]) -> Result<Declaration, Error> {
    let name = name(source, &line[1], "the name of a sort, as in `data Nat = 0 | s Nat`")?;
    if line[2].kind != Kind::Equals {
        return Err(line[2].unexpected(source, "`=`, as in `data List = nil | cons _ List`"));
    }
    let alternatives = line[3..].split_inclusive(|t| t.kind == Kind::Operator && t.text == "|");
    let constructors = alternatives.map(|tokens| constructor(source, tokens));
    Ok(Declaration { name, constructors: constructors.collect::<Result<_, _>>()? })
}

/// `c A B`, `c(A, B)`, `A : B` or `(:) A B`, and then the token that ends it.
fn constructor(source: &Source, tokens: &[Token]) -> Result<(Word, Vec<Word>), Error> {
    use Kind::{Call, Close, Comma, Open, Operator};
    let range = |token: &Token| name(source, token, "a sort or `_`");
    let all = |tokens: &[Token]| tokens.iter().map(range).collect::<Result<Vec<_>, _>>();
    let kinds: Vec<Kind> = tokens.iter().map(|token| token.kind).collect();
    let last = tokens.len() - 1;
    match kinds[..last] {
        [_, Operator, _] if kinds[0] != Open => {
            Ok((word(&tokens[1]), vec![range(&tokens[0])?, range(&tokens[2])?]))
        }
        [Open | Call, Operator, Close, ..] => Ok((word(&tokens[1]), all(&tokens[3..last])?)),
        [_, Call, .., Close] => {
            let argument = |pair: &[Token]| match pair {
                [_, after] if !matches!(after.kind, Comma | Close) => {
                    Err(after.unexpected(source, "`,` or `)`"))
                }
                _ => range(&pair[0]),
            };
            let arguments = tokens[2..last].chunks(2).map(argument);
            Ok((word(&tokens[0]), arguments.collect::<Result<_, _>>()?))
        }
        _ => Ok((name(source, &tokens[0], "a constructor")?, all(&tokens[1..last])?)),
    }
}

impl Problem {
    /// The sorts of the `data` lines, whose constructors join the signature.
    #[doc(hidden)]
    pub fn read_sorts(&mut self) -> Result<Vec<Sort>, Error> {
        let (source, data) = (self.source.clone(), self.data.clone());
        let fail =
            |word: &Word, why: &str| source.error(word.offset, format!("`{}` {why}", word.text));
        let find = |word: &Word| data.iter().position(|sort| sort.name.text == word.text);
        let range = |word: &Word| match find(word) {
            None if word.text != ANY => Err(fail(word, "has no `data` line; `_` is any term")),
            found => Ok(found),
        };
        let (mut sorts, mut seen) = (Vec::new(), Vec::new());
        for Declaration { name, constructors } in &data {
            if name.text == ANY {
                return Err(fail(name, "stands for any term, so it cannot name a sort"));
            } else if find(name) != Some(sorts.len()) {
                return Err(fail(name, "is declared twice"));
            }
            let mut shapes = Vec::new();
            for (head, arguments) in constructors {
                if self.signature.variable(&head.text).is_some() {
                    return Err(fail(head, "is a variable, so it cannot be a constructor"));
                } else if seen.contains(&&head.text) {
                    return Err(fail(head, "is declared twice"));
                }
                seen.push(&head.text);
                let first_order =
                    matches!(self.signature.arity(&self.terms, &head.text), Some(1..));
                let curried = self.notation.application.as_ref().filter(|_| !first_order);
                let application = curried.map(|name| self.terms.plain_symbol(name, 2));
                let arity = if application.is_some() { 0 } else { arguments.len() };
                let symbol = self.signature.symbol(&mut self.terms, &head.text, arity);
                let symbol = symbol.map_err(|message| source.error(head.offset, message))?;
                let arguments = arguments.iter().map(range).collect::<Result<_, _>>()?;
                let shape = Shape { symbol, application, arguments };
                if self.is_applied(&shape) {
                    return Err(fail(head, "has more arguments in the rules"));
                }
                shapes.push(shape);
            }
            sorts.push(Sort { name: name.text.clone(), constructors: shapes });
        }
        Ok(sorts)
    }

    /// Whether a curried rule applies a whole instance of `shape` to a further argument.
    fn is_applied(&self, shape: &Shape) -> bool {
        let longer = Shape { arguments: vec![None; shape.arguments.len() + 1], ..shape.clone() };
        let mut subterms = self.terms.subterms(sides(&self.rules)).into_iter();
        shape.application.is_some()
            && subterms.any(|t| longer.arguments_of(&self.terms, t).is_some())
    }
}
