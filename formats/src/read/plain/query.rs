//! A term or an equation that comes apart from its problem, such as on the command line.

use super::lexer::{self, Kind};
use super::term::Parser;
use crate::source::Source;
use crate::term::Term;
use crate::{Error, Problem};

/// Reads `N` terms with `=` between them, over the names of `problem`.
pub fn read<const N: usize>(source: &Source, problem: &mut Problem) -> Result<[Term; N], Error> {
    let tokens = lexer::tokenize(source)?;
    let mut lines = tokens.split_inclusive(|token| token.kind == Kind::End);
    let line = lines.next().ok_or_else(|| source.error(0, "expected a term, but there is none"))?;
    let mut parser = Parser::new(source, line, problem).for_query();
    let mut terms = [parser.term()?; N];
    for term in &mut terms[1..] {
        parser.expect(&[Kind::Equals], "`=`")?;
        *term = parser.term()?;
    }
    parser.expect(&[Kind::End], "the end of the term")?;
    let expected = "nothing more (a term goes on to another line only inside parentheses)";
    lines.next().map_or(Ok(terms), |line| Err(line[0].unexpected(source, expected)))
}
