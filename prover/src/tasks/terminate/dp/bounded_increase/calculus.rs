//! Conditional constraints, and the rules of the induction calculus that need no choice.
//!
//! Variables stand for normal forms. A premise `s -> t` says that `s` rewrites to the normal form
//! `t`. A function that returns `None` has met a term that is too large.

use super::definitions::{Definitions, is_small};
use crate::foundations::substitution::arguments;
use ampo_formats::certificate::dp::constraint::Constraint::{self, All, Atom, Implies};
use ampo_formats::certificate::dp::constraint::{Inference, Relation, Simplification};
use ampo_formats::rule::Rule;
use ampo_formats::term::{Term, Terms};

/// The sides of the `goal` compare as claimed, if all else holds.
#[derive(Clone)]
pub struct Implication {
    pub premises: Vec<Rule>,
    /// Premises that have been taken apart, but that a hypothesis might ask for.
    pub spent: Vec<Rule>,
    pub hypotheses: Vec<Hypothesis>,
    /// Sides that hypotheses have shown to compare as claimed.
    pub facts: Vec<Rule>,
    pub goal: Rule,
    /// How many numbered variables are in use.
    pub variables: usize,
}

#[derive(Clone)]
pub struct Hypothesis {
    /// They occur in the `premises`, and nowhere outside the hypothesis.
    pub quantified: Vec<Term>,
    pub premises: Vec<Rule>,
    pub goal: Rule,
}

impl Implication {
    pub fn new(premises: Vec<Rule>, goal: Rule, variables: usize) -> Implication {
        let (spent, hypotheses, facts) = Default::default();
        Implication { premises, spent, hypotheses, facts, goal, variables }
    }

    /// Removes a premise from those that are still to be taken apart.
    pub fn spend(&mut self, terms: &Terms, index: usize) -> Rule {
        let premise = self.premises.remove(index);
        let mut wanted = self.hypotheses.iter().flat_map(|hypothesis| &hypothesis.premises);
        if wanted.any(|wanted| terms.root(wanted.lhs) == terms.root(premise.lhs)) {
            self.spent.push(premise);
        }
        premise
    }
}

/// What is claimed of a pair. A derivation is the same for all of these.
#[derive(Clone, Copy)]
pub enum Claim {
    Weak,
    Strict,
    /// The left side is not below this constant.
    Bounded(Term),
}

pub fn rewrites(premise: Rule) -> Constraint {
    Atom(Relation::Rewrites, premise)
}

fn implies(premises: Vec<Constraint>, conclusion: Constraint) -> Constraint {
    if premises.is_empty() { conclusion } else { Implies(premises, conclusion.into()) }
}

impl Claim {
    pub fn about(self, sides: Rule) -> Constraint {
        match self {
            Claim::Weak => Atom(Relation::Weak, sides),
            Claim::Strict => Atom(Relation::Strict, sides),
            Claim::Bounded(bound) => Atom(Relation::Weak, Rule::new(sides.lhs, bound)),
        }
    }

    pub fn hypothesis(self, Hypothesis { quantified, premises, goal }: &Hypothesis) -> Constraint {
        let body = implies(premises.iter().copied().map(rewrites).collect(), self.about(*goal));
        quantified.iter().rfold(body, |body, &variable| All(variable, body.into()))
    }

    pub fn premises(self, of: &Implication) -> Vec<Constraint> {
        let steps = of.premises.iter().chain(&of.spent).copied().map(rewrites);
        let hypotheses = of.hypotheses.iter().map(|hypothesis| self.hypothesis(hypothesis));
        steps.chain(hypotheses).chain(of.facts.iter().map(|&fact| self.about(fact))).collect()
    }

    pub fn constraint(self, of: &Implication) -> Constraint {
        implies(self.premises(of), self.about(of.goal))
    }
}

pub enum Simplified {
    /// Each premise is a call of a defined symbol.
    Open,
    /// The roots of this premise are different constructors.
    Refuted(Rule),
}

pub struct Calculus<'a> {
    pub terms: &'a mut Terms,
    pub definitions: &'a Definitions,
    /// While a proof is written: what it is for, and its steps since the last induction.
    pub log: Option<(Claim, Vec<Simplification>)>,
    /// The cells of terms that have been visited.
    pub work: usize,
    numbered: Vec<Term>,
}

pub fn occurs(terms: &Terms, variable: Term, term: Term) -> bool {
    let below = || terms.arguments(term).iter().any(|&below| occurs(terms, variable, below));
    term == variable || terms.variable_mask(term) & terms.variable_mask(variable) != 0 && below()
}

impl<'a> Calculus<'a> {
    pub fn new(terms: &'a mut Terms, definitions: &'a Definitions) -> Calculus<'a> {
        Calculus { terms, definitions, log: None, work: 0, numbered: Vec::new() }
    }

    /// Branches number their variables alike, so they share many terms.
    pub fn fresh(&mut self, in_use: &mut usize) -> Term {
        *in_use += 1;
        while self.numbered.len() < *in_use {
            self.numbered.push(self.terms.variable(&format!("v{}", self.numbered.len() + 1)));
        }
        self.numbered[*in_use - 1]
    }

    pub fn renamed(&mut self, rule: Rule, in_use: &mut usize) -> Option<Rule> {
        let variables = is_small(self.terms, rule).then(|| self.terms.variables(rule.sides()))?;
        self.work += self.terms.size(rule.lhs) + self.terms.size(rule.rhs);
        let renaming: Vec<_> = variables.into_iter().map(|x| (x, self.fresh(in_use))).collect();
        self.substitute_sides(rule, &renaming)
    }

    pub fn note(&mut self, result: &Implication, inference: impl FnOnce(Claim) -> Inference) {
        if let Some((claim, steps)) = &mut self.log {
            let (inference, result) = (inference(*claim), claim.constraint(result));
            steps.push(Simplification { inference, result });
        }
    }

    fn substitute(&mut self, term: Term, by: &[(Term, Term)], mask: u32) -> Term {
        self.work += 1;
        if self.terms.variable_mask(term) & mask == 0 {
            return term;
        } else if self.terms.is_variable(term) {
            return by.iter().find(|binding| binding.0 == term).map_or(term, |binding| binding.1);
        }
        let mut arguments = self.terms.arguments(term).to_vec();
        arguments.iter_mut().for_each(|below| *below = self.substitute(*below, by, mask));
        self.terms.with_arguments(term, &arguments)
    }

    pub fn substitute_sides(&mut self, sides: Rule, by: &[(Term, Term)]) -> Option<Rule> {
        let mask = by.iter().fold(0, |mask, binding| mask | self.terms.variable_mask(binding.0));
        let image = sides.map(|side| self.substitute(side, by, mask));
        is_small(self.terms, image).then_some(image)
    }

    pub fn instantiate(&mut self, of: &mut Implication, by: &[(Term, Term)]) -> Option<()> {
        let Implication { premises, spent, hypotheses, facts, goal, .. } = of;
        let assumed =
            hypotheses.iter_mut().flat_map(|h| h.premises.iter_mut().chain([&mut h.goal]));
        for sides in premises.iter_mut().chain(spent).chain(facts).chain(assumed).chain([goal]) {
            *sides = self.substitute_sides(*sides, by)?;
        }
        Some(())
    }

    /// Replaces an argument in a premise by a variable, which a new last premise defines.
    pub fn name_argument(&mut self, of: &mut Implication, index: usize, argument: usize) {
        let (premise, variable) = (of.premises[index], self.fresh(&mut of.variables));
        let mut arguments = self.terms.arguments(premise.lhs).to_vec();
        of.premises
            .push(Rule::new(std::mem::replace(&mut arguments[argument], variable), variable));
        of.premises[index].lhs = self.terms.with_arguments(premise.lhs, &arguments);
        self.note(of, |_| Inference::NameArgument(rewrites(premise), argument, variable));
    }

    fn decompose(&mut self, of: &mut Implication, index: usize) {
        let premise = of.spend(self.terms, index);
        of.premises.extend(arguments(self.terms, premise));
        self.note(of, |_| Inference::SameConstructor(rewrites(premise)));
    }

    pub fn simplify(&mut self, of: &mut Implication) -> Option<Simplified> {
        loop {
            let (terms, definitions) = (&*self.terms, self.definitions);
            self.work += of.premises.len();
            let clashing = of.premises.iter().position(|p| definitions.clash(terms, p.lhs, p.rhs));
            let open = || of.premises.iter().position(|p| !definitions.is_call(terms, p.lhs));
            let Some(index) = clashing.or_else(open) else { break };
            let premise @ Rule { lhs, rhs } = of.premises[index];
            let (variable, value) = match (terms.root(lhs), terms.root(rhs)) {
                (Some(f), Some(g)) if f != g => return Some(Simplified::Refuted(premise)),
                (Some(_), Some(_)) => {
                    self.decompose(of, index);
                    continue;
                }
                (None, Some(_)) => (lhs, rhs),
                (_, None) => (rhs, lhs),
            };
            let has_call = |&argument: &Term| definitions.has_call(terms, argument);
            if occurs(terms, variable, value) {
                of.spend(terms, index);
            } else if let Some(argument) = terms.arguments(lhs).iter().position(has_call) {
                self.name_argument(of, index, argument);
            } else {
                of.spend(terms, index);
                self.instantiate(of, &[(variable, value)])?;
                self.note(of, |_| Inference::Substitute(variable, value));
            }
        }
        while let Some(index) = (0..of.premises.len()).find(|&index| self.is_idle(of, index)) {
            of.spend(self.terms, index);
        }
        Some(Simplified::Open)
    }

    /// Whether a premise is repeated, or has a result of which nothing will ever be known.
    fn is_idle(&self, of: &Implication, index: usize) -> bool {
        let (terms, premise) = (&*self.terms, of.premises[index]);
        let constrains = |(at, other): (usize, &Rule)| {
            occurs(terms, premise.rhs, other.lhs)
                || at != index && occurs(terms, premise.rhs, other.rhs)
        };
        of.premises[..index].contains(&premise)
            || terms.is_variable(premise.rhs) && !of.premises.iter().enumerate().any(constrains)
    }
}
