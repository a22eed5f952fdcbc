//! A fixed list of rules, by the root of their left side, with their steps and critical pairs.

use crate::foundations::budget::{Budget, Search};
use crate::foundations::critical_peak::CriticalPeak;
use crate::foundations::flat::{Cell, Equation, matches, subterms};
use crate::foundations::unification::Unifier;
use ampo_formats::hash::Map;
use ampo_formats::rule::Rule;
use ampo_formats::term::Terms;

#[derive(Clone)]
pub struct Indexed {
    pub equations: Vec<Equation>,
    by_root: Map<Option<u32>, Vec<usize>>,
}

impl Indexed {
    pub fn new(equations: Vec<Equation>) -> Indexed {
        let mut by_root: Map<_, Vec<_>> = Map::default();
        for (index, root) in equations.iter().map(|equation| equation.lhs()[0]).enumerate() {
            by_root.entry((!root.is_variable()).then_some(root.head)).or_default().push(index);
        }
        Indexed { equations, by_root }
    }

    pub fn of(terms: &Terms, rules: &[Rule]) -> Indexed {
        Indexed::new(rules.iter().map(|&rule| Equation::of(terms, rule)).collect())
    }

    /// The rules whose left side has this root or is a variable.
    pub fn candidates(&self, root: Cell) -> impl Iterator<Item = (usize, &Equation)> {
        let lists = [None, Some(root.head)].into_iter().filter_map(|key| self.by_root.get(&key));
        lists.flatten().map(|&index| (index, &self.equations[index]))
    }

    /// Each step from `term`: the offset, the rule and the result.
    pub fn steps(&self, term: &[Cell]) -> impl Iterator<Item = (usize, usize, Vec<Cell>)> {
        (0..term.len()).rev().flat_map(move |at| {
            let rules = self.candidates(term[at]);
            rules.filter_map(move |(index, rule)| Some((at, index, rule.rewrite(term, at)?)))
        })
    }

    pub fn is_redex(&self, term: &[Cell]) -> bool {
        self.candidates(term[0]).any(|(_, rule)| matches(rule.lhs(), term, &mut Vec::new()))
    }

    pub fn is_normal(&self, term: &[Cell]) -> bool {
        !subterms(term).any(|subterm| self.is_redex(subterm))
    }

    /// Whether the overlaps of these rules into the left sides of `outer` all pass the `test`.
    pub fn all_critical_pairs(
        &self,
        outer: &Indexed,
        test: impl Fn(&[Cell], &[Cell]) -> Search<bool>,
        budget: &Budget,
    ) -> Search<bool> {
        let (mut unifier, mut pair) = (Unifier::default(), [Vec::new(), Vec::new()]);
        for first in &outer.equations {
            let places = first.lhs().iter().enumerate();
            for (at, &root) in places.filter(|(_, cell)| !cell.is_variable()) {
                for (_, second) in self.candidates(root) {
                    budget.tick().and(budget.pass(root.size()))?;
                    if let Some(peak) = CriticalPeak::of(&mut unifier, first.cells(), at, second)
                        && !(peak.write_pair(&mut pair) && test(&pair[0], &pair[1])?)
                    {
                        return Ok(false);
                    }
                }
            }
        }
        Ok(true)
    }
}
