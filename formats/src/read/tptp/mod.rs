//! TPTP: `cnf` and `fof` unit equations.
//!
//! With the conjecture negated, a problem is a set of equations and disequations. It is
//! contradictory exactly if the equations refute one of the disequations, so each of those is a goal.

mod formula;
mod include;
mod lexer;

use super::scanner::Scanner;
use crate::hash::{Map, Set};
use crate::rule::{Goal, Rule};
use crate::source::Source;
use crate::{Error, Problem};
use formula::{Parser, Unit};
use include::{Files, Include};
use lexer::{Lexer, Word};
use std::sync::Arc;

const TYPED: [&str; 3] = ["tff", "thf", "tcf"];

/// A Skolem term repeats the variables before it, so a formula can grow to the square of its size.
const MAX_SKOLEM_GROWTH: usize = 20_000_000;

/// Whether the text starts with a comment or a statement of TPTP.
pub(super) fn opens(text: &str) -> bool {
    let keyword = text.split_once('(').map_or("", |(keyword, _)| keyword.trim_end());
    text.starts_with('%')
        || text.starts_with("/*")
        || ["cnf", "fof", "include"].iter().chain(&TYPED).any(|&known| known == keyword)
}

struct Statement {
    unit: Unit,
    /// Whether it belongs to the negated conjecture.
    assumed: bool,
    place: (Arc<Source>, usize),
}

/// Shows `visit` the text of each file that a TPTP problem includes, without building a term.
/// It stops at the first fault, as reading does.
pub fn included(name: &str, bytes: &[u8], mut visit: impl FnMut(&str)) {
    if let Ok(source) = Source::decode(name, bytes) {
        let skip = |lexer: &mut Lexer, _: &Arc<Source>, _: &Word, _: &str| lexer.skip_arguments();
        _ = walk(Arc::new(source), |file| visit(&file.text), skip);
    }
}

/// Follows the includes. `formula` gets the keyword and name of each selected formula, and reads on.
fn walk(
    source: Arc<Source>,
    mut entered: impl FnMut(&Source),
    mut formula: impl FnMut(&mut Lexer, &Arc<Source>, &Word, &str) -> Result<(), Error>,
) -> Result<(), Error> {
    let mut files = Files::new(source);
    while let Some(file) = files.open.last() {
        let (source, depth) = (file.source.clone(), files.open.len());
        if depth > 1 && file.offset == 0 {
            entered(&source);
        }
        let mut lexer = Lexer(Scanner { source: &source, offset: file.offset });
        if lexer.peek()?.is_none() {
            files.leave()?;
            continue;
        }
        let (keyword, mut include) = (lexer.word("`cnf`, `fof` or `include`")?, None);
        lexer.expect("(")?;
        if keyword.text == "include" {
            include = Some(Include::read(&mut lexer)?);
        } else {
            let name = lexer.word("the name of a formula")?.text;
            if files.select(&name) {
                formula(&mut lexer, &source, &keyword, &name)?;
            }
            if lexer.eat(",")? {
                lexer.skip_arguments()?;
            }
        }
        lexer.expect(")")?;
        lexer.expect(".")?;
        files.open[depth - 1].offset = lexer.0.offset;
        include.map_or(Ok(()), |include| files.enter(&source, include))?;
    }
    Ok(())
}

pub(super) fn read(source: &Arc<Source>, problem: &mut Problem) -> Result<(), Error> {
    let mut statements = Vec::new();
    let formula = |lexer: &mut Lexer, file: &Arc<Source>, keyword: &Word, name: &str| {
        let (unit, assumed) = annotated(lexer, problem, keyword, name)?;
        statements.push(Statement { unit, assumed, place: (file.clone(), keyword.at) });
        Ok(())
    };
    walk(source.clone(), |_| {}, formula)?;
    if statements.is_empty() {
        return Err(source.error(0, "the input has no `cnf` or `fof` formula"));
    }
    statements.sort_by_key(|statement| statement.assumed);
    let mut room = MAX_SKOLEM_GROWTH;
    statements.into_iter().try_for_each(|statement| add(problem, statement, &mut room))?;
    let mut seen = Set::default();
    problem.goals.retain(|goal| seen.insert((goal.equation, goal.existential)));
    problem.tptp = true;
    Ok(())
}

/// The role and the formula, which is negated if it is the conjecture.
fn annotated(
    lexer: &mut Lexer,
    problem: &mut Problem,
    keyword: &Word,
    name: &str,
) -> Result<(Unit, bool), Error> {
    let (source, language) = (lexer.0.source, keyword.text.as_str());
    let refuse = |at, fault: String| Err(source.error(at, format!("the formula `{name}` {fault}")));
    if TYPED.contains(&language) {
        return refuse(keyword.at, format!("is in `{language}`: types are not supported"));
    } else if !matches!(language, "cnf" | "fof") {
        return refuse(keyword.at, format!("is in `{language}`, not in `cnf` or `fof`"));
    }
    lexer.expect(",")?;
    let role = lexer.word("a role")?;
    let (conjecture, assumed) = match role.text.as_str() {
        "axiom" | "hypothesis" | "definition" | "assumption" | "lemma" | "theorem"
        | "corollary" | "plain" => (false, false),
        "negated_conjecture" => (false, true),
        "conjecture" | "question" if problem.conjecture => {
            return refuse(role.at, "is a second conjecture: prove one at a time".into());
        }
        "conjecture" | "question" => (true, true),
        other => return refuse(role.at, format!("has the role `{other}`, which is not supported")),
    };
    lexer.expect(",")?;
    let mut unit = Parser { lexer, problem, name, clause: language == "cnf" }.unit()?;
    if conjecture {
        problem.conjecture = true;
        unit.negate();
    }
    Ok((unit, assumed))
}

/// Comes after all reading, so that Skolem symbols get names that the problem does not have.
fn add(problem: &mut Problem, statement: Statement, room: &mut usize) -> Result<(), Error> {
    let Statement { unit, assumed, place } = statement;
    let fail = |message: String| place.0.error(place.1, message);
    for &(variable, _) in &unit.prefix {
        let name = problem.terms.variable_name(variable).unwrap_or_default().to_owned();
        if !problem.signature.has_symbol(&name) {
            problem.signature.declare_variable(&mut problem.terms, &name).map_err(fail)?;
        }
    }
    let universal = unit.prefix.iter().any(|&(_, universal)| universal);
    let equation = match unit.positive || universal {
        true => skolemised(problem, &unit, room).map_err(fail)?,
        false => unit.equation,
    };
    if unit.positive {
        problem.rules.push(equation);
        problem.places.push(place);
        problem.assumed += usize::from(assumed);
    } else {
        problem.goals.push(Goal { equation, existential: universal });
    }
    Ok(())
}

fn skolemised(problem: &mut Problem, unit: &Unit, room: &mut usize) -> Result<Rule, String> {
    let Problem { terms, signature, .. } = problem;
    let last = unit.prefix.iter().rposition(|&(_, universal)| !universal).unwrap_or(0);
    let arity = unit.prefix[..last].iter().filter(|&&(_, universal)| universal).count();
    let size = terms.size(unit.equation.lhs) + terms.size(unit.equation.rhs);
    *room = room.checked_sub(arity.saturating_mul(size)).ok_or_else(|| {
        format!("the Skolem terms could add more than {MAX_SKOLEM_GROWTH} symbols, the limit")
    })?;
    let (mut scope, mut witnesses) = (Vec::new(), Map::default());
    for &(variable, universal) in &unit.prefix {
        if universal {
            scope.push(variable);
        } else {
            let hint = format!("sk_{}", terms.variable_name(variable).unwrap_or_default());
            let symbol = signature.fresh_symbol(terms, &hint, scope.len());
            witnesses.insert(variable, terms.apply(symbol, &scope));
        }
    }
    Ok(unit.equation.map(|side| {
        terms.transform(side, |terms, term, below| {
            witnesses.get(&term).copied().unwrap_or_else(|| terms.with_arguments(term, below))
        })
    }))
}
