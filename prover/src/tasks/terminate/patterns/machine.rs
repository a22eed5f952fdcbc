//! Innermost rewriting, step by step, on a table of its own.
//!
//! Runs share subterms, so a term may be exponentially large. The walks here that do not say
//! otherwise are for terms that are [`Machine::small`].

use crate::foundations::budget::{Budget, Search};
use ampo_formats::certificate::nontermination::RewriteStep;
use ampo_formats::certificate::nontermination::pattern_rule::Bindings;
use ampo_formats::hash::{Map, Set};
use ampo_formats::rule::Rule;
use ampo_formats::term::{Position, Symbol, Term, Terms};

/// The most symbols and levels of a term in a proof. The work for a lemma is quadratic in the levels.
const MAX_SIZE: usize = 4000;
const MAX_DEPTH: usize = 80;
/// So many visits of a term take a tick. Building one takes `BUILDING` visits.
const VISITS_PER_TICK: usize = 3;
const BUILDING: usize = 5;

pub type Move = (Position, Rule);

/// What a variable stands for. Each kind has variables of its own.
#[derive(Clone, Copy)]
pub enum Role {
    /// It is part of a start term, and a run treats it like a constant.
    Free,
    Tower,
    Lemma,
    Hole,
    /// The bottom of a tower, which a later member of the family instantiates.
    Open,
}

pub struct Machine<'a> {
    pub terms: Terms,
    /// Which rule is taken where several apply.
    pub prefers_last: bool,
    /// Whether there has been such a choice.
    pub has_chosen: bool,
    budget: &'a Budget,
    rules: Map<Symbol, Vec<Rule>>,
    normal: Set<Term>,
    variables: [Vec<Term>; 5],
    /// Those that are not yet charged to the budget.
    visits: usize,
}

impl<'a> Machine<'a> {
    pub fn new(terms: Terms, given: &[Rule], budget: &'a Budget) -> Machine<'a> {
        let mut rules = Map::<Symbol, Vec<Rule>>::default();
        for &rule in given {
            if let Some(root) = terms.root(rule.lhs) {
                rules.entry(root).or_default().push(rule);
            }
        }
        let (prefers_last, has_chosen, normal, variables, visits) = Default::default();
        Machine { terms, prefers_last, has_chosen, budget, rules, normal, variables, visits }
    }

    pub fn charge(&mut self) -> Search<()> {
        self.budget.spend(1 + std::mem::take(&mut self.visits) / VISITS_PER_TICK)
    }

    pub fn variable(&mut self, role: Role, number: usize) -> Term {
        let known = &mut self.variables[role as usize];
        while known.len() <= number {
            known.push(self.terms.fresh_variable(["v", "x", "y", "z", "w"][role as usize]));
        }
        known[number]
    }

    pub fn hole(&mut self) -> Term {
        self.variable(Role::Hole, 0)
    }

    pub fn open(&mut self) -> Term {
        self.variable(Role::Open, 0)
    }

    pub fn small(&self, term: Term) -> bool {
        self.terms.size(term) <= MAX_SIZE && self.terms.depth(term) <= MAX_DEPTH
    }

    pub fn rules_for(&self, term: Term) -> &[Rule] {
        self.terms.root(term).and_then(|root| self.rules.get(&root)).map_or(&[], Vec::as_slice)
    }

    /// The pairs of arguments, if the terms have the same root symbol.
    pub fn decompose(&mut self, s: Term, t: Term) -> Option<Vec<(Term, Term)>> {
        self.visits += BUILDING;
        let [left, right] = [s, t].map(|term| self.terms.arguments(term).iter().copied());
        (self.terms.root(s)? == self.terms.root(t)?).then(|| left.zip(right).collect())
    }

    fn may_contain(&self, term: Term, part: Term) -> bool {
        self.terms.size(term) >= self.terms.size(part)
            && self.terms.variable_mask(part) & !self.terms.variable_mask(term) == 0
    }

    /// Replaces subterms, variables among them, from the top down.
    pub fn replace(&mut self, term: Term, by: &[(Term, Term)]) -> Term {
        self.visits += 1 + by.len() / 2;
        if let Some(&(_, image)) = by.iter().find(|entry| entry.0 == term) {
            return image;
        } else if !by.iter().any(|entry| self.may_contain(term, entry.0)) {
            return term;
        }
        let mut arguments = self.terms.arguments(term).to_vec();
        arguments.iter_mut().for_each(|argument| *argument = self.replace(*argument, by));
        self.visits += BUILDING;
        self.terms.with_arguments(term, &arguments)
    }

    /// The first position of `part`.
    pub fn find(&mut self, term: Term, part: Term) -> Option<Position> {
        self.visits += 1;
        if term == part || !self.may_contain(term, part) {
            return (term == part).then(Vec::new);
        }
        (0..self.terms.arguments(term).len()).find_map(|index| {
            let mut position = self.find(self.terms.arguments(term)[index], part)?;
            position.insert(0, index);
            Some(position)
        })
    }

    pub fn contains(&mut self, term: Term, part: Term) -> bool {
        self.find(term, part).is_some()
    }

    /// Only `general` has to be small.
    pub fn matcher(&mut self, general: Term, instance: Term) -> Option<Bindings> {
        let mut bindings = Vec::new();
        self.matches(general, instance, &mut bindings).then_some(bindings)
    }

    fn matches(&mut self, general: Term, instance: Term, bindings: &mut Bindings) -> bool {
        self.visits += 1;
        if self.terms.is_variable(general) {
            let known = bindings.iter().find(|entry| entry.0 == general).map(|entry| entry.1);
            bindings.extend(known.is_none().then_some((general, instance)));
            return known.is_none_or(|image| image == instance);
        }
        self.terms.root(general) == self.terms.root(instance)
            && (0..self.terms.arguments(general).len()).all(|index| {
                let [s, t] = [general, instance].map(|term| self.terms.arguments(term)[index]);
                self.matches(s, t, bindings)
            })
    }

    /// The leftmost innermost step of a term of any size.
    pub fn next_move(&mut self, term: Term) -> Option<Move> {
        let mut position = Vec::new();
        self.descend(term, &mut position).map(|rule| (position, rule))
    }

    fn descend(&mut self, term: Term, position: &mut Position) -> Option<Rule> {
        self.visits += 1;
        if self.normal.contains(&term) {
            return None;
        }
        for index in 0..self.terms.arguments(term).len() {
            position.push(index);
            if let Some(rule) = self.descend(self.terms.arguments(term)[index], position) {
                return Some(rule);
            }
            position.pop();
        }
        let mut found = None;
        for index in 0..self.rules_for(term).len() {
            let rule = self.rules_for(term)[index];
            self.visits += 2;
            if self.matcher(rule.lhs, term).is_some() {
                self.has_chosen |= found.is_some();
                found = found.filter(|_| !self.prefers_last).or(Some(rule));
            }
        }
        if found.is_none() {
            self.normal.insert(term);
        }
        found
    }

    pub fn at(&self, term: Term, position: &[usize]) -> Term {
        self.terms.subterm_at(term, position).expect("the position was found in this term")
    }

    pub fn put(&mut self, term: Term, position: &[usize], part: Term) -> Term {
        self.visits += BUILDING * position.len();
        self.terms.replace_at(term, position, part).expect("the position was found in this term")
    }

    /// The reduct of a term of any size, if the move applies.
    pub fn make(&mut self, term: Term, (position, rule): &Move) -> Option<Term> {
        let bindings = self.matcher(rule.lhs, self.terms.subterm_at(term, position)?)?;
        let reduct = self.replace(rule.rhs, &bindings);
        Some(self.put(term, position, reduct))
    }

    /// Makes the next move and notes it, unless there is none or its result is not small.
    pub fn step(&mut self, term: Term, moves: &mut Vec<Move>) -> Option<Term> {
        let next = self.next_move(term)?;
        let reduct = self.make(term, &next).filter(|&reduct| self.small(reduct))?;
        moves.push(next);
        Some(reduct)
    }

    /// The normal form, if so many steps reach it.
    pub fn normalize(&mut self, mut term: Term, most: usize) -> Option<(Term, Vec<Move>)> {
        let mut moves = Vec::new();
        while moves.len() < most {
            let Some(reduct) = self.step(term, &mut moves) else { break };
            term = reduct;
        }
        self.next_move(term).is_none().then_some((term, moves))
    }

    pub fn replay(&mut self, mut term: Term, moves: &[Move]) -> Option<Vec<RewriteStep>> {
        let step = |next: &Move| {
            term = self.make(term, next).filter(|&reduct| self.small(reduct))?;
            Some(RewriteStep { position: next.0.clone(), rule: next.1, result: term })
        };
        moves.iter().map(step).collect()
    }

    pub fn fill(&mut self, context: Term, term: Term) -> Term {
        let hole = self.hole();
        self.replace(context, &[(hole, term)])
    }

    pub fn fill_often(&mut self, context: Term, times: usize, term: Term) -> Term {
        (0..times).fold(term, |term, _| self.fill(context, term))
    }

    pub fn commute(&mut self, context: Term, other: Term) -> bool {
        self.fill(context, other) == self.fill(other, context)
    }

    /// What is in the holes, if `term` is the filled `context`.
    pub fn peel(&mut self, context: Term, term: Term) -> Option<Term> {
        let (hole, mut bindings) = (self.hole(), self.matcher(context, term)?);
        bindings.retain(|&(x, image)| x == hole || x != image);
        if let [(x, inner)] = bindings[..] { (x == hole).then_some(inner) } else { None }
    }

    pub fn peel_often(&mut self, context: Term, times: usize, term: Term) -> Option<Term> {
        (0..times).try_fold(term, |term, _| self.peel(context, term))
    }

    /// How often a context, which is more than a hole, stands on top of `term`, and what is below.
    pub fn peel_all(&mut self, context: Term, mut term: Term) -> (usize, Term) {
        let mut times = 0;
        while let Some(inner) = self.peel(context, term) {
            (times, term) = (times + 1, inner);
        }
        (times, term)
    }
}
