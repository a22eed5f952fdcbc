//! A circuit that says which derivations end in true inequalities under an unknown interpretation,
//! and that no usable rule raises the value of a pair.

use super::definitions::{Definitions, is_small};
use super::derivations::{Derivations, Ending, Verdicts};
use super::polynomial::{Diagrams, Polynomial};
use super::template::{Argument, Role, Shape, Template};
use crate::foundations::budget::{Budget, Search};
use crate::foundations::cost::Cost;
use crate::foundations::sat::{Bit, Circuit, FALSE, Model, TRUE};
use ampo_formats::certificate::interpretation::Polynomial as Written;
use ampo_formats::hash::Map;
use ampo_formats::rule::Rule;
use ampo_formats::term::{Symbol, Term, Terms};
use std::collections::BTreeMap;
use std::rc::Rc;

/// Computing or comparing a polynomial, by its summands.
const POLYNOMIAL: Cost = Cost::each(1).plus(8);
const BYTES_PER_TICK: usize = 40;

pub struct Encoding<'a> {
    pub circuit: Circuit,
    terms: &'a Terms,
    definitions: &'a Definitions,
    budget: &'a Budget,
    first_tick: u64,
    shape: Shape,
    templates: BTreeMap<Symbol, Template>,
    /// `None` for a value that is too large, of which no inequality holds.
    values: Map<Term, Option<Rc<Polynomial>>>,
    compared: Map<(Rule, Option<Rule>), Verdicts>,
    diagrams: Diagrams,
    /// Whether the rules of a symbol have to decrease (`true`), or to increase.
    usable: Map<(Symbol, bool), Bit>,
    unoriented: Vec<(Symbol, bool)>,
}

impl<'a> Encoding<'a> {
    pub fn new(
        terms: &'a Terms,
        definitions: &'a Definitions,
        pairs: &[Rule],
        shape: Shape,
        budget: &'a Budget,
    ) -> Search<Encoding<'a>> {
        let mut circuit = Circuit::default();
        let tuples = tuple_symbols(terms, definitions, pairs).into_iter().map(|(root, all)| {
            (root, Template::new(&mut circuit, shape, Role::Tuple(all), terms.arity(root)))
        });
        let templates = tuples.collect();
        let (values, compared, diagrams, usable, unoriented) = Default::default();
        let mut encoding = Encoding {
            circuit,
            terms,
            definitions,
            budget,
            first_tick: budget.ticks(),
            shape,
            templates,
            values,
            compared,
            diagrams,
            usable,
            unoriented,
        };
        encoding.require_usable(pairs)?;
        Ok(encoding)
    }

    fn require_usable(&mut self, pairs: &[Rule]) -> Search<()> {
        pairs.iter().try_for_each(|pair| self.reach(pair.rhs, true, TRUE))?;
        while let Some((symbol, down)) = self.unoriented.pop() {
            let usable = self.usable[&(symbol, down)];
            for &rule in self.definitions.of(symbol) {
                if !is_small(self.terms, rule) {
                    self.circuit.require(!usable);
                    continue;
                }
                let [oriented, ..] =
                    self.compare(if down { rule } else { rule.reversed() }, None)?;
                self.circuit.require_implication(usable, oriented);
                self.reach(rule.rhs, down, usable)?;
            }
        }
        Ok(())
    }

    /// Under the `condition`, no step in `term` may raise its value (`down`), or else lower it.
    fn reach(&mut self, term: Term, down: bool, condition: Bit) -> Search<()> {
        self.budget.tick()?;
        let Some(root) = self.terms.root(term).filter(|_| condition != FALSE) else {
            return Ok(());
        };
        if self.definitions.is_call(self.terms, term) {
            let usable = *self.usable.entry((root, down)).or_insert_with(|| {
                self.unoriented.push((root, down));
                self.circuit.input()
            });
            self.circuit.require_implication(condition, usable);
        }
        self.introduce(root);
        for (index, &argument) in self.terms.arguments(term).iter().enumerate() {
            let dependence = self.templates[&root].dependence(&mut self.circuit, index);
            for (depends, down) in dependence.into_iter().zip([down, !down]) {
                let condition = self.circuit.and(condition, depends);
                self.reach(argument, down, condition)?;
            }
        }
        Ok(())
    }

    fn introduce(&mut self, symbol: Symbol) {
        self.templates.entry(symbol).or_insert_with(|| {
            let is_defined = !self.definitions.of(symbol).is_empty();
            let role = if is_defined { Role::Defined } else { Role::Constructor };
            Template::new(&mut self.circuit, self.shape, role, self.terms.arity(symbol))
        });
    }

    fn value(&mut self, term: Term) -> Search<Option<Rc<Polynomial>>> {
        let Some(root) = self.terms.root(term) else {
            return Ok(Some(Polynomial::variable(term.index()).into()));
        };
        if let Some(known) = self.values.get(&term) {
            return Ok(known.clone());
        }
        self.introduce(root);
        let arguments = self.terms.arguments(term).iter().enumerate().map(|(index, &argument)| {
            let is_ignored = self.templates[&root].ignores(index);
            if is_ignored { Ok(Some(Rc::default())) } else { self.value(argument) }
        });
        let arguments = arguments.collect::<Search<Vec<_>>>()?;
        let known: Option<Vec<_>> = arguments.iter().map(Option::as_deref).collect();
        let value = known.and_then(|known| self.templates[&root].apply(&mut self.circuit, &known));
        let size = value.as_ref().map_or(0, Polynomial::size);
        self.budget.spend(POLYNOMIAL.of(size) + POLYNOMIAL.of(0) * arguments.len() / 2)?;
        Ok(self.values.entry(term).or_insert(value.map(Rc::new)).clone())
    }

    /// The left side minus the right side, and the left side.
    fn gap(&mut self, sides: Rule) -> Search<Option<[Polynomial; 2]>> {
        let both = self.value(sides.lhs)?.zip(self.value(sides.rhs)?);
        Ok(both.map(|(left, right)| [left.minus(&right), (*left).clone()]))
    }

    /// What follows for the `goal` from the same claim about the `fact`.
    fn compare(&mut self, goal: Rule, fact: Option<Rule>) -> Search<Verdicts> {
        if let Some(&known) = self.compared.get(&(goal, fact)) {
            return Ok(known);
        }
        let assumed = fact.map_or(Ok(Some(Default::default())), |fact| self.gap(fact))?;
        let Some((own, assumed)) = self.gap(goal)?.zip(assumed) else { return Ok([FALSE; 3]) };
        let is_square = self.is_square(goal.lhs);
        let (c, diagrams) = (&mut self.circuit, &mut self.diagrams);
        let [grows, natural, positive] = own[0].minus(&assumed[0]).signs(c, diagrams);
        let weak = c.and(grows, natural);
        let strict = if fact.is_some() { weak } else { c.and(grows, positive) };
        let bounded = match is_square {
            true => TRUE,
            false => {
                let [grows, natural, _] = own[1].minus(&assumed[1]).signs(c, diagrams);
                // Without a fact any constant will do, since the bound is chosen last.
                if fact.is_some() { c.and(grows, natural) } else { grows }
            }
        };
        let summands = own.iter().chain(&assumed).map(Polynomial::size).sum();
        self.budget.spend(3 * POLYNOMIAL.of(summands) + 2 * std::mem::take(&mut diagrams.work))?;
        self.budget.hold(BYTES_PER_TICK * (self.budget.ticks() - self.first_tick) as usize);
        Ok(*self.compared.entry((goal, fact)).or_insert([weak, strict, bounded]))
    }

    fn is_square(&self, term: Term) -> bool {
        self.terms.root(term).is_some_and(|root| self.templates[&root].is_square)
    }

    pub fn ending(&mut self, ending: &mut Ending) -> Search<Verdicts> {
        ending.verdicts = self.compare(ending.goal, ending.fact.map(|(_, fact)| fact))?;
        Ok(ending.verdicts)
    }

    pub fn derivations(&mut self, tree: &mut Derivations) -> Search<Verdicts> {
        self.budget.spend(POLYNOMIAL.of(0))?;
        let mut ways = vec![[tree.refuted.into(); 3]];
        for ending in &mut tree.endings {
            ways.push(self.ending(ending)?);
        }
        for (_, cases) in &mut tree.inductions {
            let cases = cases.iter_mut().map(|case| self.derivations(case));
            let cases = cases.collect::<Search<Vec<_>>>()?;
            ways.push([0, 1, 2].map(|claim| self.circuit.all(cases.iter().map(|v| v[claim]))));
        }
        let verdicts = [0, 1, 2].map(|claim| self.circuit.any(ways.iter().map(|v| v[claim])));
        Ok(*tree.verdicts.insert(verdicts))
    }

    /// A number that a left side stays above, if it has been found to be bounded.
    pub fn floor(&self, lhs: Term, model: &Model) -> i64 {
        let value = self.values.get(&lhs).and_then(Option::as_ref);
        value.map_or(0, |value| value.constant(model).min(0))
    }

    pub fn decode(&self, model: &Model) -> Vec<(Symbol, Written)> {
        self.templates.iter().map(|(&symbol, template)| (symbol, template.decode(model))).collect()
    }
}

fn tuple_symbols(
    terms: &Terms,
    definitions: &Definitions,
    pairs: &[Rule],
) -> BTreeMap<Symbol, Vec<Argument>> {
    let mut symbols = BTreeMap::new();
    for (side, is_left) in pairs.iter().flat_map(|pair| [(pair.lhs, true), (pair.rhs, false)]) {
        let Some(root) = terms.root(side) else { continue };
        let all =
            symbols.entry(root).or_insert_with(|| vec![Argument::default(); terms.arity(root)]);
        for (argument, &term) in all.iter_mut().zip(terms.arguments(side)) {
            argument.has_call |= definitions.has_call(terms, term);
            argument.matches_constant |= is_left && terms.size(term) == 1 && terms.is_ground(term);
            argument.matches_compound |= is_left && terms.size(term) > 1;
        }
    }
    symbols
}
