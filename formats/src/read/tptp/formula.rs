//! A unit formula: one equation under negations and quantifiers.

use super::lexer::{Lexer, Word};
use crate::hash::Set;
use crate::rule::Rule;
use crate::term::Term;
use crate::{Error, Problem};

const CONNECTIVES: [&str; 8] = ["|", "&", "<=>", "=>", "<=", "<~>", "~|", "~&"];

/// A formula in prenex form.
pub struct Unit {
    /// The variables of the equation, from the outermost quantifier, each with whether it is
    /// universal.
    pub prefix: Vec<(Term, bool)>,
    pub positive: bool,
    pub equation: Rule,
}

impl Unit {
    pub fn negate(&mut self) {
        self.positive = !self.positive;
        self.prefix.iter_mut().for_each(|(_, universal)| *universal = !*universal);
    }
}

pub struct Parser<'a, 'b> {
    pub lexer: &'a mut Lexer<'b>,
    pub problem: &'a mut Problem,
    /// The name of the formula, for messages.
    pub name: &'a str,
    /// A clause has no quantifiers, and its variables are universal.
    pub clause: bool,
}

impl Parser<'_, '_> {
    pub fn unit(&mut self) -> Result<Unit, Error> {
        let (mut prefix, mut positive, mut open) = (Vec::new(), true, 0_usize);
        while let Some(c @ ('(' | '~' | '!' | '?')) = self.lexer.peek()? {
            if self.clause && matches!(c, '!' | '?') {
                return Err(self.refuse(self.lexer.0.offset, "has a quantifier, which needs `fof`"));
            }
            self.lexer.0.advance(1);
            match c {
                '(' => open += 1,
                '~' => positive = !positive,
                _ => prefix.extend(self.bound()?.into_iter().map(|x| (x, (c == '!') == positive))),
            }
        }
        let (at, mut quantified) = (self.lexer.0.offset, prefix.iter().map(|&(x, _)| x).collect());
        let lhs = self.term(&quantified)?;
        self.no_connective()?;
        if self.lexer.eat("!=")? {
            positive = !positive;
        } else if self.lexer.0.rest().starts_with([')', ',']) {
            return Err(self.refuse(at, "has a predicate, but only `=` and `!=` are supported"));
        } else {
            self.lexer.expect("=")?;
        }
        let equation = Rule::new(lhs, self.term(&quantified)?);
        self.no_connective()?;
        for _ in 0..open {
            self.lexer.expect(")")?;
            self.no_connective()?;
        }
        let variables = self.problem.terms.variables(equation.sides());
        if self.clause {
            prefix.extend(variables.iter().map(|&x| (x, true)));
        }
        // Only the innermost quantifier of a variable binds it.
        quantified = variables.into_iter().collect();
        prefix.reverse();
        prefix.retain(|(x, _)| quantified.remove(x));
        prefix.reverse();
        Ok(Unit { prefix, positive, equation })
    }

    fn refuse(&self, at: usize, fault: &str) -> Error {
        let kind = if self.clause { "clause" } else { "formula" };
        self.lexer.0.source.error(at, format!("the {kind} `{}` {fault}", self.name))
    }

    fn no_connective(&mut self) -> Result<(), Error> {
        self.lexer.peek()?;
        let Some(found) = CONNECTIVES.iter().find(|c| self.lexer.0.rest().starts_with(**c)) else {
            return Ok(());
        };
        let fault = format!("is not a unit equation: `{found}` is not supported");
        Err(self.refuse(self.lexer.0.offset, &fault))
    }

    /// `[X, Y] :`
    fn bound(&mut self) -> Result<Vec<Term>, Error> {
        self.lexer.expect("[")?;
        let mut variables = Vec::new();
        while variables.is_empty() || self.lexer.eat(",")? {
            let word = self.lexer.word("a variable")?;
            if !word.is_variable() {
                return Err(self.refuse(word.at, "binds a name that does not start with a capital"));
            } else if self.lexer.peek()? == Some(':') {
                return Err(self.refuse(word.at, "has a typed variable: types are not supported"));
            }
            variables.push(self.problem.terms.variable(&word.text));
        }
        self.lexer.expect("]")?;
        self.lexer.expect(":")?;
        Ok(variables)
    }

    /// TPTP gives numbers, strings and `$` words a meaning that equations alone do not have.
    fn head(&mut self) -> Result<Word, Error> {
        let fault = match self.lexer.peek()? {
            Some('$') => "has a `$` word: defined symbols and predicates are not supported",
            Some('"') => "has a distinct object, which is not supported: use single quotes",
            Some('0'..='9') => "has a number, which is not supported: quote it, as in '0'",
            Some('_') => return Err(self.lexer.0.expected("a term")),
            _ => return self.lexer.word("a term"),
        };
        Err(self.refuse(self.lexer.0.offset, fault))
    }

    fn term(&mut self, quantified: &Set<Term>) -> Result<Term, Error> {
        // Each open application, and where its arguments start in `done`.
        let (mut open, mut done) = (Vec::new(), Vec::new());
        loop {
            open.push((self.head()?, done.len()));
            if self.lexer.eat("(")? {
                self.lexer.0.nest(open.len())?;
                continue;
            }
            while let Some((head, first)) = open.pop() {
                let term = self.apply(&head, &done[first..], quantified)?;
                done.truncate(first);
                done.push(term);
                if open.is_empty() {
                    return Ok(term);
                } else if self.lexer.eat(",")? {
                    break;
                } else if !self.lexer.eat(")")? {
                    return Err(self.lexer.0.expected("`,` or `)`"));
                }
            }
        }
    }

    fn apply(&mut self, head: &Word, below: &[Term], bound: &Set<Term>) -> Result<Term, Error> {
        let (Problem { signature, terms, .. }, name) = (&mut *self.problem, &head.text);
        if !head.is_variable() {
            let symbol = signature.symbol(terms, name, below.len());
            let symbol = symbol.map_err(|message| self.lexer.0.source.error(head.at, message))?;
            return Ok(terms.apply(symbol, below));
        }
        let variable = terms.variable(name);
        if !below.is_empty() {
            Err(self.refuse(head.at, &format!("applies the variable `{name}` to arguments")))
        } else if !self.clause && !bound.contains(&variable) {
            Err(self.refuse(head.at, &format!("has no quantifier for `{name}`")))
        } else {
            Ok(variable)
        }
    }
}
