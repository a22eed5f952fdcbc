//! The finite models of some rules, the simplest first, each up to a renaming of its values.

use super::operation::{Operation, menu, place, tuples};
use crate::foundations::budget::{Budget, Search};
use crate::foundations::sat::{self, Bit, Circuit, FALSE, Number, Solver};
use ampo_formats::certificate::model::Model;
use ampo_formats::hash::Map;
use ampo_formats::rule::{Rule, sides};
use ampo_formats::term::{Label, NameKind, Symbol, Term, Terms};
use std::collections::BTreeMap;
use std::num::NonZeroU32;
use std::rc::Rc;

/// Labelling one subterm under one assignment.
const LABEL_TICKS: usize = 4;

pub struct Algebra {
    size: usize,
    /// Any other symbol is 0.
    operations: BTreeMap<Symbol, Operation>,
}

impl Algebra {
    pub fn model(&self) -> Model {
        let size = NonZeroU32::new(self.size as u32).expect("a model has values");
        let entries = self.operations.iter().map(|(&f, of)| (f, of.function.clone())).collect();
        Model::Finite { size, entries }
    }

    /// The rule under each assignment, where a symbol is labelled with the values of its arguments.
    pub fn label(&self, terms: &mut Terms, rule: Rule, budget: &Budget) -> Search<Vec<Rule>> {
        let (subterms, variables) = (terms.subterms(rule.sides()), terms.variables(rule.sides()));
        let labelling = |assignment: Vec<usize>| {
            budget.spend(LABEL_TICKS * subterms.len())?;
            let mut known: Map<Term, (usize, Term)> =
                variables.iter().zip(assignment).map(|(&x, value)| (x, (value, x))).collect();
            for &term in &subterms {
                let Some(f) = terms.root(term) else { continue };
                let (values, arguments): (Vec<_>, Vec<_>) =
                    terms.arguments(term).iter().map(|argument| known[argument]).unzip();
                let label = Label::Numbers(values.iter().map(|&value| value as u64).collect());
                let name = terms.compound_name(NameKind::Labeled(terms.name_of(f), label));
                let labelled = terms.symbol(name, arguments.len());
                let value = self.operations.get(&f).map(|of| of.table[place(self.size, &values)]);
                known.insert(term, (value.unwrap_or(0), terms.apply(labelled, &arguments)));
            }
            Ok(rule.map(|side| known[&side].1))
        };
        tuples(self.size, variables.len()).map(labelling).collect()
    }
}

/// The unknown operation of a symbol.
struct Unknown {
    menu: Rc<[Operation]>,
    chosen: Vec<Bit>,
    /// For each list of arguments, whether it gives each value.
    table: Vec<Vec<Bit>>,
}

impl Unknown {
    fn new(c: &mut Circuit, size: usize, menu: Rc<[Operation]>) -> Unknown {
        let chosen = c.choice(menu.len());
        let mut gives = |at: usize, value| {
            let fitting = menu.iter().zip(&chosen).filter(|(of, _)| of.table[at] == value);
            c.any(fitting.map(|(_, &bit)| bit))
        };
        let row = |at| (0..size).map(|value| gives(at, value)).collect();
        let table = (0..menu[0].table.len()).map(row).collect();
        Unknown { menu, chosen, table }
    }

    /// Whether the result is each value, given the same for the `arguments`.
    fn apply(&self, c: &mut Circuit, size: usize, arguments: &[&Vec<Bit>]) -> Vec<Bit> {
        let mut ways = vec![Vec::new(); size];
        for (at, results) in tuples(size, arguments.len()).zip(&self.table) {
            let here = c.all(arguments.iter().zip(at).map(|(bits, value)| bits[value]));
            if here != FALSE {
                ways.iter_mut().zip(results).for_each(|(ways, &bit)| ways.push(c.and(here, bit)));
            }
        }
        ways.into_iter().map(|ways| c.any(ways)).collect()
    }
}

pub struct Models<'a> {
    size: usize,
    budget: &'a Budget,
    circuit: Circuit,
    unknowns: BTreeMap<Symbol, Unknown>,
    /// The symbols in which models have to differ, with their arities.
    relevant: Vec<(Symbol, usize)>,
    cost: Number,
    /// No cheaper model is looked for any more.
    least_cost: u64,
}

impl<'a> Models<'a> {
    /// The models with `size` values in which the `relevant` symbols keep no smaller set of
    /// values closed. Labelling by any other would give all that a smaller model gives, and more.
    pub fn new(
        terms: &Terms,
        rules: &[Rule],
        relevant: &[Symbol],
        size: usize,
        budget: &'a Budget,
    ) -> Search<Models<'a>> {
        let (mut c, mut menus, mut unknowns) =
            (Circuit::default(), Map::default(), BTreeMap::new());
        for &f in terms.signature(sides(rules)).iter().chain(relevant) {
            let arity = terms.arity(f);
            let menu: &Rc<[_]> = menus.entry(arity).or_insert_with(|| menu(size, arity).into());
            budget.spend(menu.len() * menu[0].table.len())?;
            unknowns.entry(f).or_insert_with(|| Unknown::new(&mut c, size, menu.clone()));
        }
        let relevant = relevant.iter().map(|&f| (f, terms.arity(f))).collect();
        let cost = Number::default();
        let mut models =
            Models { size, budget, circuit: c, unknowns, relevant, cost, least_cost: 1 };
        rules.iter().try_for_each(|&rule| models.require_equal_sides(terms, rule))?;
        (1..(1 << size) - 1).for_each(|values| models.require_open(values));
        models.cost = models.total_cost();
        Ok(models)
    }

    fn require_equal_sides(&mut self, terms: &Terms, rule: Rule) -> Search<()> {
        let (subterms, variables) = (terms.subterms(rule.sides()), terms.variables(rule.sides()));
        let (c, size) = (&mut self.circuit, self.size);
        for assignment in tuples(size, variables.len()) {
            let exactly = |value| (0..size).map(|other| Bit::from(other == value)).collect();
            let mut values: Map<Term, Vec<Bit>> =
                variables.iter().copied().zip(assignment.into_iter().map(exactly)).collect();
            for &term in &subterms {
                let Some(f) = terms.root(term) else { continue };
                let arguments: Vec<_> = terms.arguments(term).iter().map(|t| &values[t]).collect();
                self.budget.spend(2 * size * self.unknowns[&f].table.len())?;
                let value = self.unknowns[&f].apply(c, size, &arguments);
                values.insert(term, value);
            }
            for (&left, &right) in values[&rule.lhs].iter().zip(&values[&rule.rhs]) {
                c.require_implication(left, right);
            }
        }
        Ok(())
    }

    /// Some relevant symbol has to lead out of the values whose bits are in the `mask`.
    fn require_open(&mut self, mask: usize) {
        let (inside, mut exits) = (|value: usize| mask >> value & 1 == 1, Vec::new());
        for &(f, arity) in &self.relevant {
            for (at, results) in tuples(self.size, arity).zip(&self.unknowns[&f].table) {
                if at.into_iter().all(inside) {
                    exits.extend((0..self.size).filter(|&v| !inside(v)).map(|v| results[v]));
                }
            }
        }
        let open = self.circuit.any(exits);
        self.circuit.require(open);
    }

    fn total_cost(&mut self) -> Number {
        let mut units = Vec::new();
        for (f, _) in &self.relevant {
            let Unknown { menu, chosen, .. } = &self.unknowns[f];
            for unit in 0..menu[menu.len() - 1].cost {
                let dearer = menu.iter().zip(chosen).filter(|(of, _)| of.cost > unit);
                units.push(self.circuit.any(dearer.map(|(_, &bit)| bit)).into());
            }
        }
        self.circuit.sum(&units)
    }

    pub fn next(&mut self) -> Search<Option<Algebra>> {
        let Some(model) = self.cheapest()? else { return Ok(None) };
        let operation = |(&f, unknown): (&Symbol, &Unknown)| {
            let chosen = model.chosen(&unknown.chosen).expect("one is chosen");
            (f, unknown.menu[chosen].clone())
        };
        let mut operations: BTreeMap<_, _> = self.unknowns.iter().map(operation).collect();
        let size = self.size;
        for names in tuples(size, size).filter(|names| (0..size).all(|v| names.contains(&v))) {
            self.exclude(&operations, |value| names[value]);
        }
        operations.retain(|_, operation| operation.cost > 0);
        Ok(Some(Algebra { size: self.size, operations }))
    }

    /// A cheaper model may be missed if it is hard to find.
    fn cheapest(&mut self) -> Search<Option<sat::Model>> {
        let costs = self.least_cost..self.least_cost + 2 * self.relevant.len() as u64;
        let within = |cost| (cost, self.circuit.at_least(&Number::constant(cost), &self.cost));
        let bounds: Vec<(u64, Bit)> = costs.map(within).collect();
        let mut solver = Solver::new(&self.circuit, self.budget);
        let Some(any) = solver.solve(&[])? else { return Ok(None) };
        for (cost, bound) in bounds {
            self.least_cost = cost;
            if any.holds(bound) {
                break;
            } else if let Some(model) = solver.solve_briefly(&[bound])? {
                return Ok(Some(model));
            }
        }
        Ok(Some(any))
    }

    /// Rules out the model that these `operations` become when their values are renamed.
    fn exclude(
        &mut self,
        operations: &BTreeMap<Symbol, Operation>,
        rename: impl Fn(usize) -> usize,
    ) {
        let mut same = Vec::new();
        for &(f, arity) in &self.relevant {
            for (at, &value) in tuples(self.size, arity).zip(&operations[&f].table) {
                let renamed: Vec<usize> = at.into_iter().map(&rename).collect();
                same.push(self.unknowns[&f].table[place(self.size, &renamed)][rename(value)]);
            }
        }
        let same = self.circuit.all(same);
        self.circuit.require(!same);
    }
}
