//! What the right side of a pair can rewrite to, and with which rules.
//!
//! The *cap* of a term has a fresh variable for each subterm that might be rewritten. Under the
//! innermost strategy, the variables of the left side stand for normal forms and stay. This is ICap
//! from Thiemann's thesis, "The DP Framework for Proving Termination of Term Rewriting"; without a
//! strategy it is tcap.

use crate::foundations::budget::{Budget, Search};
use crate::foundations::flat;
use crate::foundations::flat::{Cell, Equation};
use crate::foundations::index::Indexed;
use crate::foundations::unification::{Sides, Unifier};
use ampo_formats::rule::Rule;
use ampo_formats::term::{Symbol, Term, Terms};
use std::sync::Arc;

/// The path to a subterm is copied, which costs a tick for this many levels.
const LEVELS_PER_TICK: usize = 16;

/// Rules that might apply to one subterm.
pub struct Use {
    /// The symbols above it, each with the argument that leads there.
    pub above: Vec<(Symbol, usize)>,
    pub rules: Vec<usize>,
}

pub struct Capped {
    /// The left side, and then the cap of the right side.
    pub cells: Vec<Cell>,
    pub uses: Vec<Use>,
}

/// The rules of a problem, with its strategy.
pub struct Icap {
    pub rules: Vec<Rule>,
    pub forward: Indexed,
    backward: Indexed,
    /// Under the innermost strategy, the rules that decide what a normal form is.
    pub innermost: Option<Arc<Indexed>>,
    /// For each rule, those that its right side might use.
    pub uses: Vec<Vec<Use>>,
}

impl Icap {
    pub fn new(
        terms: &Terms,
        rules: Vec<Rule>,
        innermost: Option<Arc<Indexed>>,
        budget: &Budget,
    ) -> Search<Icap> {
        let forward = Indexed::of(terms, &rules);
        let backward = Indexed::new(forward.equations.iter().map(Equation::flipped).collect());
        let mut icap = Icap { rules, forward, backward, innermost, uses: Vec::new() };
        let uses = icap.rules.iter().map(|&rule| Ok(icap.cap(terms, rule, budget)?.uses));
        icap.uses = uses.collect::<Search<_>>()?;
        Ok(icap)
    }

    /// Without a strategy, every term counts as a normal form.
    pub fn is_normal(&self, term: &[Cell]) -> bool {
        self.innermost.as_ref().is_none_or(|rules| rules.is_normal(term))
    }

    /// Whether the left side that starts one of the `sides` has normal arguments under the unifier.
    pub fn stays_normal(&self, unifier: &Unifier, sides: Sides, side: usize) -> bool {
        let mut instance = Vec::new();
        self.innermost.is_none()
            || !unifier.instantiate(sides, (side, 0), &mut instance)
            || flat::arguments(&instance).all(|argument| self.is_normal(argument))
    }

    /// Whether the term at `at` of the first side can become the left side of the second.
    pub fn meets(&self, unifier: &mut Unifier, sides: Sides, at: usize) -> bool {
        unifier.unify(sides, (0, at), (1, 0))
            && (0..2).all(|side| self.stays_normal(unifier, sides, side))
    }

    pub fn cap(&self, terms: &Terms, rule: Rule, budget: &Budget) -> Search<Capped> {
        let mut variables = Vec::new();
        let cells = flat::import(terms, rule.lhs, &mut variables);
        let (capped, unifier) = (Capped { cells, uses: Vec::new() }, Unifier::default());
        let (fresh, above) = (variables.len(), Vec::new());
        let mut capper =
            Capper { icap: self, terms, budget, variables, fresh, above, unifier, capped };
        capper.visit(rule.rhs)?;
        Ok(capper.capped)
    }

    /// The cap under the reversed rules that are `allowed`: the terms that might rewrite to `term`.
    pub fn reverse_cap(&self, term: &[Cell], allowed: &[bool]) -> Vec<Cell> {
        let (mut cap, mut unifier) = (Vec::new(), Unifier::default());
        flat::cap(term, &mut cap, &mut |out, start| {
            let mut rules = self.backward.candidates(out[start]).filter(|&(i, _)| allowed[i]);
            let hidden = out[start].is_variable()
                || rules.any(|(_, rule)| unifier.unify([out, rule.cells()], (0, start), (1, 0)));
            hidden.then_some(Cell::variable(start))
        });
        cap
    }

    /// For each rule, whether these `uses` lead to it through arguments that are `regarded`.
    pub fn usable<'a>(
        &'a self,
        uses: impl IntoIterator<Item = &'a Use>,
        regarded: impl Fn(Symbol, usize) -> bool,
    ) -> Vec<bool> {
        let (mut usable, mut pending) = (vec![false; self.rules.len()], Vec::from_iter(uses));
        while let Some(Use { above, rules }) = pending.pop() {
            if above.iter().all(|&(symbol, argument)| regarded(symbol, argument)) {
                let new = rules.iter().filter(|&&rule| !std::mem::replace(&mut usable[rule], true));
                pending.extend(new.flat_map(|&rule| &self.uses[rule]));
            }
        }
        usable
    }

    /// For each rule, whether the right side of one of the `pairs` leads to it.
    pub fn usable_for(&self, terms: &Terms, pairs: &[Rule], budget: &Budget) -> Search<Vec<bool>> {
        let caps = pairs.iter().map(|&pair| self.cap(terms, pair, budget));
        let caps = caps.collect::<Search<Vec<_>>>()?;
        Ok(self.usable(caps.iter().flat_map(|cap| &cap.uses), |_, _| true))
    }

    pub fn select(&self, chosen: &[bool]) -> Vec<Rule> {
        self.rules
            .iter()
            .zip(chosen)
            .filter(|(_, chosen)| **chosen)
            .map(|(rule, _)| *rule)
            .collect()
    }
}

struct Capper<'a> {
    icap: &'a Icap,
    terms: &'a Terms,
    budget: &'a Budget,
    variables: Vec<Term>,
    fresh: usize,
    above: Vec<(Symbol, usize)>,
    unifier: Unifier,
    capped: Capped,
}

impl Capper<'_> {
    fn visit(&mut self, term: Term) -> Search<()> {
        let (icap, start) = (self.icap, self.capped.cells.len());
        if let Some(symbol) = self.terms.root(term) {
            self.capped.cells.push(Cell::constant(symbol));
            for (index, &argument) in self.terms.arguments(term).iter().enumerate() {
                self.above.push((symbol, index));
                self.visit(argument)?;
                self.above.pop();
            }
            flat::close(&mut self.capped.cells, start);
            let mut rules = Vec::new();
            for (index, rule) in icap.forward.candidates(Cell::constant(symbol)) {
                self.budget.spend(1 + self.above.len() / LEVELS_PER_TICK)?;
                let sides = [&self.capped.cells, rule.cells()];
                rules.extend(icap.meets(&mut self.unifier, sides, start).then_some(index));
            }
            if rules.is_empty() {
                return Ok(());
            }
            self.capped.uses.push(Use { above: self.above.clone(), rules });
        } else if icap.innermost.is_some() {
            let number = self.variables.iter().position(|&x| x == term);
            self.capped.cells.extend(number.map(Cell::variable));
            return Ok(());
        }
        self.capped.cells.truncate(start);
        self.capped.cells.push(Cell::variable(self.fresh));
        self.fresh += 1;
        Ok(())
    }
}
