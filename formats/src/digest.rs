//! The canonical form of a problem and its SHA-256 digest; `docs/certificates.md` defines the form.

use crate::hash::Map;
use crate::rule::{Goal, Rule, curried_by};
use crate::term::{Label, Name, NameKind, Symbol, Term, Terms};
use sha2::{Digest, Sha256};
use std::fmt::Write;

/// Writes terms in a way that hides variable names and the name of curried application.
pub struct Canonical<'a> {
    terms: &'a Terms,
    application: Option<Symbol>,
}

impl<'a> Canonical<'a> {
    /// `rules` are all the rules and equations that the problem mentions.
    pub fn new(terms: &'a Terms, rules: &[Rule]) -> Canonical<'a> {
        Canonical { terms, application: curried_by(terms, rules) }
    }

    /// Terms that share their variables, in prefix order, on one line.
    pub fn line(&self, roots: &[Term]) -> String {
        let (mut out, mut numbers) = (String::new(), Map::default());
        let mut pending: Vec<Term> = roots.iter().rev().copied().collect();
        while let Some(term) = pending.pop() {
            match self.terms.root(term) {
                None => {
                    let next = numbers.len();
                    _ = write!(out, "v{}", numbers.entry(term).or_insert(next));
                }
                root if root == self.application => out.push('@'),
                Some(symbol) => {
                    self.name(self.terms.name_of(symbol), &mut out);
                    _ = write!(out, "/{}", self.terms.arity(symbol));
                }
            }
            pending.extend(self.terms.arguments(term).iter().rev());
            out.push(if pending.is_empty() { '\n' } else { ' ' });
        }
        out
    }

    /// A line for each rule, sorted, without repeats.
    pub fn rules(&self, rules: &[Rule]) -> String {
        sorted(rules.iter().map(|rule| self.line(&rule.sides())).collect())
    }

    pub fn goal(&self, goal: Goal) -> String {
        let quantifier = if goal.has_unknowns(self.terms) { "exists" } else { "goal" };
        format!("{quantifier} {}", self.line(&goal.equation.sides()))
    }

    fn name(&self, name: Name, out: &mut String) {
        match self.terms.kind(name) {
            NameKind::Plain(text) => _ = write!(out, "{}:{text}", text.len()),
            NameKind::Sharp(inner) => {
                out.push('#');
                self.name(*inner, out);
            }
            NameKind::Labeled(inner, Label::Numbers(numbers)) => {
                _ = write!(out, "{numbers:?}");
                self.name(*inner, out);
            }
            NameKind::Labeled(inner, Label::Names(names)) => {
                out.push('{');
                names.iter().for_each(|&name| self.name(name, out));
                out.push('}');
                self.name(*inner, out);
            }
        }
    }
}

fn sorted(mut lines: Vec<String>) -> String {
    lines.sort_unstable();
    lines.dedup();
    lines.concat()
}

/// SHA-256 in lower-case hexadecimal.
pub fn sha256(bytes: &[u8]) -> String {
    Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}

/// The digest of a set of rules.
pub fn of_rules(terms: &Terms, rules: &[Rule]) -> String {
    of_problem(terms, rules, &[])
}

/// The digest of a set of rules with its goals.
pub fn of_problem(terms: &Terms, rules: &[Rule], goals: &[Goal]) -> String {
    let canonical = Canonical::new(terms, rules);
    let goals = sorted(goals.iter().map(|&goal| canonical.goal(goal)).collect());
    sha256(format!("rules\n{}{goals}", canonical.rules(rules)).as_bytes())
}
