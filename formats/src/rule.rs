//! Rewrite rules, which also stand for equations.

use crate::term::{Symbol, Term, Terms};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rule {
    pub lhs: Term,
    pub rhs: Term,
}

impl Rule {
    pub fn new(lhs: Term, rhs: Term) -> Rule {
        Rule { lhs, rhs }
    }

    pub fn sides(self) -> [Term; 2] {
        [self.lhs, self.rhs]
    }

    pub fn reversed(self) -> Rule {
        Rule { lhs: self.rhs, rhs: self.lhs }
    }

    pub fn map(self, mut image: impl FnMut(Term) -> Term) -> Rule {
        Rule { lhs: image(self.lhs), rhs: image(self.rhs) }
    }
}

/// Variables of a universal goal stand for any terms; those of an existential one are to be found.
#[derive(Clone, Copy, Debug)]
pub struct Goal {
    pub equation: Rule,
    pub existential: bool,
}

impl Goal {
    /// Without variables, an existential goal says the same as a universal one.
    pub fn has_unknowns(self, terms: &Terms) -> bool {
        self.existential && !self.equation.sides().iter().all(|&side| terms.is_ground(side))
    }
}

/// Both sides of every rule.
pub fn sides(rules: &[Rule]) -> impl Iterator<Item = Term> + '_ {
    rules.iter().flat_map(|rule| rule.sides())
}

/// The application symbol, if the rules have one binary symbol and otherwise only constants.
pub fn application_symbol(terms: &Terms, rules: &[Rule]) -> Option<Symbol> {
    let mut signature = terms.signature(sides(rules));
    signature.retain(|&symbol| terms.arity(symbol) > 0);
    match signature[..] {
        [symbol] if terms.arity(symbol) == 2 => Some(symbol),
        _ => None,
    }
}

/// The application symbol, if the rules are applicative and apply some constant with it.
///
/// Associativity alone is applicative by its signature, but nobody reads it as a curried rule.
pub fn curried_by(terms: &Terms, rules: &[Rule]) -> Option<Symbol> {
    let applies_constant = |term: &Term| match terms.arguments(*term) {
        &[head, _] => terms.is_ground(head) && terms.size(head) == 1,
        _ => false,
    };
    application_symbol(terms, rules)
        .filter(|_| terms.subterms(sides(rules)).iter().any(applies_constant))
}
