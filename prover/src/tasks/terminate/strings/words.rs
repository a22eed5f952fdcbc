//! Rules over unary symbols as pairs of words. The root of a term is the first letter of its word.

use crate::foundations::budget::{Budget, Search};
use crate::tasks::terminate::problem::{TerminationProblem, require};
use ampo_formats::certificate::nontermination::Frame;
use ampo_formats::hash::Map;
use ampo_formats::rule::Rule;
use ampo_formats::term::{Symbol, Term, Terms};

/// An index into the alphabet. Labelling can make more letters than a presentation may have.
pub type Letter = u32;
pub type Word = Vec<Letter>;

const LETTERS_PER_TICK: usize = 4;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct WordRule {
    pub lhs: Word,
    pub rhs: Word,
}

#[derive(Clone, Debug, Default)]
pub struct Strings {
    /// In the order of their first occurrence.
    pub alphabet: Vec<Symbol>,
    /// The strict rules, and then the weak ones, in the order in which they were given.
    pub rules: Vec<WordRule>,
    /// How many rules are strict.
    pub strict: usize,
}

impl Strings {
    pub fn of(terms: &Terms, problem: &TerminationProblem, budget: &Budget) -> Search<Strings> {
        Strings::new(terms, &problem.rules, &problem.weak_rules, budget)
    }

    /// It is inapplicable unless both sides of each rule are words over one variable.
    pub fn new(terms: &Terms, strict: &[Rule], weak: &[Rule], budget: &Budget) -> Search<Strings> {
        let mut strings = Strings { strict: strict.len(), ..Strings::default() };
        let mut letters = Map::default();
        let mut spell = |mut term: Term| {
            let mut word = Word::new();
            while let Some(symbol) = terms.root(term) {
                require(terms.arity(symbol) == 1, "a symbol is not unary")?;
                word.push(*letters.entry(symbol).or_insert_with(|| {
                    strings.alphabet.push(symbol);
                    strings.alphabet.len() as Letter - 1
                }));
                term = terms.arguments(term)[0];
            }
            budget.spend(1 + word.len() / LETTERS_PER_TICK).map(|()| (word, term))
        };
        for rule in strict.iter().chain(weak) {
            let ((lhs, x), (rhs, y)) = (spell(rule.lhs)?, spell(rule.rhs)?);
            require(x == y, "a rule has two variables")?;
            strings.rules.push(WordRule { lhs, rhs });
        }
        Ok(strings)
    }
}

/// The context that is one letter.
pub fn frame(symbol: Symbol) -> Frame {
    Frame { symbol, before: Vec::new(), after: Vec::new() }
}
