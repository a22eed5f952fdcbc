//! The rules and the data as flat terms: rewriting, and the splitting of variables into cases.

use super::defined::Defined;
use crate::budget::{Budget, Search};
use crate::equational::facts::{Derivation, Facts, Step};
use crate::equational::flat::{Cell, arguments, import, substitute, subterm};
use crate::equational::order::Compare;
use crate::equational::rewrite::Rewriter;
use crate::equational::system::System;
use ampo_formats::data::{Function, Range, Shape, Sort, Statement};
use ampo_formats::rule::Rule;
use ampo_formats::term::Terms;
use std::cell::RefCell;

/// Rewriting one term may take this many ticks. Small arguments can have enormous results.
const MAX_REWRITING: u64 = 30_000;

/// An equation, with the range of each variable by its number.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Conjecture {
    pub sides: [Vec<Cell>; 2],
    pub ranges: Vec<Range>,
}

impl Conjecture {
    pub fn of(terms: &Terms, statement: &Statement) -> Conjecture {
        let variables = &mut Vec::new();
        let sides = statement.equation.sides().map(|side| import(terms, side, variables));
        Conjecture { sides, ranges: statement.ranges.iter().map(|&(_, range)| range).collect() }
    }
}

/// A shape on the variables 0, 1, ...
pub struct Pattern {
    pub shape: Shape,
    pub cells: Vec<Cell>,
}

impl Pattern {
    pub fn new(terms: &mut Terms, shape: Shape) -> Pattern {
        let holes: Vec<_> = shape.arguments.iter().map(|_| terms.fresh_variable("_")).collect();
        let term = shape.apply(terms, &holes);
        Pattern { cells: import(terms, term, &mut Vec::new()), shape }
    }
}

/// A case analysis. Each branch has its constructor on new variables, and all ranges from there on.
#[derive(Clone)]
pub enum Tree<T> {
    Leaf(T),
    Split(usize, Vec<(Branch, Tree<T>)>),
}

#[derive(Clone)]
pub struct Branch {
    pub pattern: Vec<Cell>,
    pub ranges: Vec<Range>,
}

impl<T> Tree<T> {
    pub fn leaves(&self) -> Vec<&T> {
        match self {
            Tree::Leaf(leaf) => vec![leaf],
            Tree::Split(_, below) => below.iter().flat_map(|(_, tree)| tree.leaves()).collect(),
        }
    }
}

impl Branch {
    /// `term` with the pattern for the variable `x`.
    pub fn apply(&self, x: usize, term: &[Cell]) -> Vec<Cell> {
        let mut out = Vec::new();
        substitute(term, &mut out, &mut |y, out| match y == x {
            true => out.extend_from_slice(&self.pattern),
            false => out.push(Cell::variable(y)),
        });
        out
    }
}

/// The rules are oriented as given, so nothing is ever compared.
struct Given;

impl Compare for Given {
    fn greater(&self, _: &[Cell], _: &[Cell]) -> bool {
        false
    }
}

pub struct Theory<'a> {
    pub budget: &'a Budget,
    pub system: System<'static>,
    /// By sort.
    pub constructors: Vec<Vec<Pattern>>,
    pub defined: Vec<Defined>,
    rewriter: RefCell<Rewriter<'a>>,
}

impl<'a> Theory<'a> {
    pub fn new(
        terms: &mut Terms,
        rules: &[Rule],
        sorts: &[Sort],
        functions: &[Function],
        budget: &'a Budget,
    ) -> Search<Theory<'a>> {
        let (facts, mut system) = (Facts::new(terms, rules), System::new(&Given, [].into_iter()));
        facts
            .inputs()
            .for_each(|fact| _ = system.add(fact, true, facts.equation(fact).clone(), true));
        let patterns = |sort: &Sort| -> Vec<Pattern> {
            sort.constructors.iter().map(|shape| Pattern::new(terms, shape.clone())).collect()
        };
        let (constructors, rewriter) =
            (sorts.iter().map(patterns).collect(), Rewriter::new(budget));
        let mut theory =
            Theory { budget, system, constructors, defined: Vec::new(), rewriter: rewriter.into() };
        theory.define(terms, functions)?;
        Ok(theory)
    }

    /// Runs the rewriter within the limit for one term. `None` if that was not enough.
    fn rewrite<T>(&self, work: impl FnOnce(&mut Rewriter) -> T) -> Search<Option<T>> {
        let mut rewriter = self.rewriter.borrow_mut();
        rewriter.out.clear();
        (rewriter.gave_up, rewriter.until) = (false, self.budget.ticks() + MAX_REWRITING);
        let result = work(&mut rewriter);
        self.budget.spend(1 + rewriter.out.len() / 8)?;
        Ok((!rewriter.gave_up).then_some(result))
    }

    pub fn normal_form(&self, term: &[Cell]) -> Search<Option<Vec<Cell>>> {
        self.rewrite(|rewriter| {
            rewriter.normalize(&self.system, term);
            rewriter.out.clone()
        })
    }

    /// The steps to a normal form, or none if that is too far away.
    pub fn steps(&self, term: &[Cell]) -> Search<Vec<Step>> {
        let mut derivation = Derivation { ends: [term.to_vec(), Vec::new()], ..Default::default() };
        let done =
            self.rewrite(|rewriter| rewriter.continue_chain(&self.system, &mut derivation, 0))?;
        Ok(done.map_or(Vec::new(), |_| std::mem::take(&mut derivation.chains[0])))
    }

    /// A branch for each constructor of the sort of `x`.
    pub fn split(&self, ranges: &[Range], x: usize) -> Vec<Branch> {
        let branch = |Pattern { shape, cells }: &Pattern| {
            let mut pattern = Vec::new();
            substitute(cells, &mut pattern, &mut |y, out| {
                out.push(Cell::variable(ranges.len() + y))
            });
            Branch { pattern, ranges: [ranges, &shape.arguments].concat() }
        };
        ranges[x].iter().flat_map(|&sort| &self.constructors[sort]).map(branch).collect()
    }

    /// The variables whose constructors decide whether a rule applies at the root of `term`.
    pub fn demanded(&self, term: &[Cell], ranges: &[Range]) -> Vec<usize> {
        let mut all = Vec::new();
        for rule in self.system.living().filter(|_| !term[0].is_variable()) {
            let known = all.len();
            if !may_match(rule.equation.lhs(), term, ranges, &mut all) {
                all.truncate(known);
            }
        }
        distinct(all)
    }

    /// The variables that some subterm demands, those of partly known calls first.
    pub fn blocking(&self, sides: [&[Cell]; 2], ranges: &[Range]) -> Vec<usize> {
        let mut calls: Vec<&[Cell]> = sides.into_iter().flat_map(subterms).collect();
        let is_constructor =
            |head| self.constructors.iter().flatten().any(|c| c.shape.symbol.index() == head);
        calls.sort_by_key(|call| !call.iter().any(|cell| is_constructor(cell.head as usize)));
        distinct(calls.into_iter().flat_map(|call| self.demanded(call, ranges)))
    }
}

/// Whether an instance of `term` can match, with the variables that it depends on.
fn may_match(pattern: &[Cell], term: &[Cell], ranges: &[Range], needed: &mut Vec<usize>) -> bool {
    match term[0].as_variable() {
        _ if pattern[0].is_variable() => true,
        Some(x) => {
            needed.push(x);
            ranges[x].is_some()
        }
        None => {
            let mut pairs = arguments(pattern).zip(arguments(term));
            pattern[0].head == term[0].head && pairs.all(|(p, t)| may_match(p, t, ranges, needed))
        }
    }
}

/// In prefix order, so that each has the index of its offset.
pub fn subterms(term: &[Cell]) -> impl Iterator<Item = &[Cell]> {
    (0..term.len()).map(|offset| subterm(term, offset))
}

/// The items without repeats, in their order.
pub fn distinct<T: PartialEq>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut kept = Vec::new();
    for item in items {
        if !kept.contains(&item) {
            kept.push(item);
        }
    }
    kept
}
