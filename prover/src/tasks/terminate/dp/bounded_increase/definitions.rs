//! The rules of a problem, by the symbols that they define. Any other symbol is a *constructor*.

use ampo_formats::hash::{Map, Set};
use ampo_formats::rule::Rule;
use ampo_formats::term::{Symbol, Term, Terms};

/// Substitutions can double a term. This also bounds the depth of every recursion on terms.
const MAX_TERM_SIZE: usize = 200;

pub fn is_small(terms: &Terms, sides: Rule) -> bool {
    sides.sides().iter().all(|&side| terms.size(side) <= MAX_TERM_SIZE)
}

pub struct Definitions {
    by_root: Map<Symbol, Vec<Rule>>,
    /// The rules that have recursive calls.
    pub recursive: Set<Rule>,
}

impl Definitions {
    pub fn new(terms: &Terms, rules: &[Rule]) -> Definitions {
        let mut by_root = Map::<Symbol, Vec<Rule>>::default();
        for &rule in rules {
            terms.root(rule.lhs).into_iter().for_each(|f| by_root.entry(f).or_default().push(rule));
        }
        let all = Definitions { by_root, recursive: Set::default() };
        let recurs = |&r: &Rule| is_small(terms, r) && !all.recursive_calls(terms, r).is_empty();
        Definitions { recursive: rules.iter().copied().filter(recurs).collect(), ..all }
    }

    pub fn of(&self, symbol: Symbol) -> &[Rule] {
        self.by_root.get(&symbol).map_or(&[], Vec::as_slice)
    }

    /// The rules for the root of a term.
    pub fn at(&self, terms: &Terms, term: Term) -> &[Rule] {
        terms.root(term).map_or(&[], |root| self.of(root))
    }

    pub fn is_call(&self, terms: &Terms, term: Term) -> bool {
        !self.at(terms, term).is_empty()
    }

    pub fn has_constructor_root(&self, terms: &Terms, term: Term) -> bool {
        !terms.is_variable(term) && !self.is_call(terms, term)
    }

    pub fn has_call(&self, terms: &Terms, term: Term) -> bool {
        self.is_call(terms, term) || terms.arguments(term).iter().any(|&t| self.has_call(terms, t))
    }

    /// Whether constructors keep every instance of `from` from rewriting to an instance of `to`.
    pub fn clash(&self, terms: &Terms, from: Term, to: Term) -> bool {
        self.has_constructor_root(terms, from)
            && !terms.is_variable(to)
            && (terms.root(from) != terms.root(to) || self.arguments_clash(terms, from, to))
    }

    pub fn arguments_clash(&self, terms: &Terms, from: Term, to: Term) -> bool {
        let mut both = terms.arguments(from).iter().zip(terms.arguments(to));
        both.any(|(&from, &to)| self.clash(terms, from, to))
    }

    /// The subterms of the right side for which induction gives a hypothesis.
    pub fn recursive_calls(&self, terms: &Terms, rule: Rule) -> Vec<Term> {
        let mut calls = terms.subterms([rule.rhs]);
        calls.retain(|&call| {
            terms.root(call) == terms.root(rule.lhs)
                && !terms.arguments(call).iter().any(|&argument| self.has_call(terms, argument))
        });
        calls
    }
}
