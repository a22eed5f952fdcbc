//! An unknown tree automaton as a circuit.

use super::normal_forms::Matcher;
use crate::foundations::budget::{Budget, Search};
use crate::foundations::sat::{Bit, Circuit, Model, TRUE};
use crate::tasks::terminate::problem::require;
use ampo_formats::certificate::tree_automaton::{State, Transition};
use ampo_formats::hash::Map;
use ampo_formats::rule::Rule;
use ampo_formats::term::{Symbol, Term, Terms};

const MAX_GATES: usize = 400_000;
/// The most transitions of one symbol, and the most ways to give states to the variables of a rule.
const MAX_TUPLES: usize = 5000;
/// About the memory of a gate with its clauses.
const GATE_BYTES: usize = 300;

/// For each state, whether a term has it.
type States = Vec<Bit>;

pub struct Encoding<'a> {
    pub circuit: Circuit,
    terms: &'a Terms,
    budget: &'a Budget,
    size: usize,
    /// The index has the states of the arguments and then the target as its digits.
    transitions: Map<Symbol, Vec<Bit>>,
    /// For each state, those that all its terms have too. Only collapsing rules need these.
    epsilon: Vec<States>,
}

impl<'a> Encoding<'a> {
    /// Each state is reached, from smaller ones.
    pub fn new(
        terms: &'a Terms,
        signature: &[Symbol],
        size: usize,
        has_epsilon: bool,
        budget: &'a Budget,
    ) -> Search<Encoding<'a>> {
        let (circuit, transitions, epsilon) = Default::default();
        let mut new = Encoding { circuit, terms, budget, size, transitions, epsilon };
        for p in 0..size {
            let edge =
                |q| if p != q && has_epsilon { new.circuit.input() } else { (p == q).into() };
            new.epsilon.push((0..size).map(edge).collect());
        }
        let mut ways = vec![Vec::new(); size];
        for &symbol in signature {
            let table = new.circuit.inputs(new.tuples(terms.arity(symbol) + 1)?);
            for (code, targets) in table.chunks(size).enumerate() {
                let above = new.digits(code, terms.arity(symbol)).into_iter().max();
                (above.map_or(0, |p| p + 1)..size).for_each(|q| ways[q].push(targets[q]));
                for (p, q) in (0..size * size).map(|pair| (pair / size, pair % size)) {
                    let both = new.circuit.and(targets[p], new.epsilon[p][q]);
                    new.circuit.require_implication(both, targets[q]);
                }
            }
            table.iter().for_each(|&bit| new.circuit.prefer(!bit));
            new.charge(table.len() * size)?;
            new.transitions.insert(symbol, table);
        }
        for ways in ways {
            let reached = new.circuit.any(ways);
            new.circuit.require(reached);
        }
        Ok(new)
    }

    fn tuples(&self, length: usize) -> Search<usize> {
        let count = (0..length).fold(1, |count, _| self.size.saturating_mul(count));
        require(count <= MAX_TUPLES, "the automaton has too many cases").map(|()| count)
    }

    fn digits(&self, code: usize, length: usize) -> Vec<State> {
        (0..length as u32).rev().map(|place| code / self.size.pow(place) % self.size).collect()
    }

    fn charge(&self, operations: usize) -> Search<()> {
        self.budget.hold(self.circuit.size() * GATE_BYTES);
        self.budget.spend(1 + operations)?;
        require(self.circuit.size() <= MAX_GATES, "the automaton has too many cases")
    }

    /// Takes one argument at a time, so that terms with the same first arguments share gates.
    fn apply(&mut self, symbol: Symbol, arguments: &[&States]) -> Search<States> {
        let mut table = self.transitions[&symbol].clone();
        for argument in arguments {
            self.charge(table.len())?;
            let (circuit, rest) = (&mut self.circuit, table.len() / self.size);
            let entry = |index| {
                let ways = argument.iter().zip(table.chunks(rest));
                let ways = Vec::from_iter(ways.map(|(&has, row)| circuit.and(has, row[index])));
                circuit.any(ways)
            };
            table = (0..rest).map(entry).collect();
        }
        Ok(table)
    }

    /// Each state of a redex is one of its reduct.
    pub fn require_closed(&mut self, rule: Rule) -> Search<()> {
        let terms = self.terms;
        let (kept, subterms) = (terms.variables([rule.rhs]), terms.subterms(rule.sides()));
        // A subterm with the same states below it has been read before.
        let mut read = Map::<(Symbol, Vec<Bit>), States>::default();
        for code in 0..self.tuples(kept.len())? {
            let (assigned, mut known) = (self.digits(code, kept.len()), Map::default());
            self.charge(3 * subterms.len())?;
            for &term in &subterms {
                let states = match terms.root(term) {
                    Some(symbol) => {
                        let below: Vec<&States> =
                            terms.arguments(term).iter().map(|t: &Term| &known[t]).collect();
                        let key = (symbol, below.iter().copied().flatten().copied().collect());
                        if !read.contains_key(&key) {
                            read.insert(key.clone(), self.apply(symbol, &below)?);
                        }
                        read[&key].clone()
                    }
                    None => match kept.iter().position(|&x| x == term) {
                        Some(x) if term == rule.rhs => self.epsilon[assigned[x]].clone(),
                        Some(x) => (0..self.size).map(|q| (q == assigned[x]).into()).collect(),
                        None => vec![TRUE; self.size],
                    },
                };
                known.insert(term, states);
            }
            for (&redex, &reduct) in known[&rule.lhs].iter().zip(&known[&rule.rhs]) {
                self.circuit.require_implication(redex, reduct);
            }
        }
        Ok(())
    }

    /// The states that no normal form has.
    pub fn reducible(&mut self, matcher: &Matcher) -> Search<States> {
        // These may be true more often than they have to.
        let normal = Vec::from_iter((0..matcher.states).map(|_| self.circuit.inputs(self.size)));
        for transition in &matcher.transitions {
            let below = transition.arguments.iter().map(|class| self.union(&normal, class));
            let below = Vec::from_iter(below);
            let states = self.apply(transition.symbol, &Vec::from_iter(&below))?;
            for (&has, &noted) in states.iter().zip(&normal[transition.target]) {
                self.circuit.require_implication(has, noted);
            }
        }
        let some = self.union(&normal, &Vec::from_iter(0..matcher.states));
        Ok(some.into_iter().map(|bit| !bit).collect())
    }

    fn union(&mut self, sets: &[States], numbers: &[usize]) -> States {
        (0..self.size).map(|q| self.circuit.any(numbers.iter().map(|&n| sets[n][q]))).collect()
    }

    /// The transitions of a model, and its epsilon transitions.
    pub fn decode(
        &self,
        signature: &[Symbol],
        model: &Model,
    ) -> (Vec<Transition>, Vec<(State, State)>) {
        let mut transitions = Vec::new();
        for &symbol in signature {
            let table = self.transitions[&symbol].iter().enumerate();
            transitions.extend(table.filter(|(_, bit)| model.holds(**bit)).map(|(code, _)| {
                let arguments = self.digits(code / self.size, self.terms.arity(symbol));
                Transition { symbol, height: 0, arguments, target: code % self.size }
            }));
        }
        let pairs = (0..self.size).flat_map(|p| (0..self.size).map(move |q| (p, q)));
        (transitions, pairs.filter(|&(p, q)| p != q && model.holds(self.epsilon[p][q])).collect())
    }
}
