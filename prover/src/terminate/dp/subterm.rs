//! The subterm criterion and size-change termination. Neither looks at the rules.

use crate::budget::{Budget, Search};
use crate::sat::{Bit, Circuit, Solver};
use crate::terminate::direct::removal;
use ampo_formats::certificate::dp::{Processor, SizeChange, SizeChangeGraph};
use ampo_formats::certificate::order::Filter;
use ampo_formats::hash::Set;
use ampo_formats::rule::{Rule, sides};
use ampo_formats::term::{Term, Terms};
use std::collections::BTreeMap;

/// Which arguments of the right side are subterms of which on the left.
pub fn size_changes(terms: &Terms, pair: Rule) -> SizeChangeGraph {
    let mut edges = Vec::new();
    for (from, &left) in (1..).zip(terms.arguments(pair.lhs)) {
        let subterms: Set<Term> = terms.subterms([left]).into_iter().collect();
        let rights = (1..).zip(terms.arguments(pair.rhs)).filter(|(_, t)| subterms.contains(t));
        edges.extend(rights.map(|(to, &right)| SizeChange { from, strict: left != right, to }));
    }
    SizeChangeGraph { pair, edges }
}

/// A projection to one argument under which no pair grows, with the pairs that do not shrink.
pub fn project(
    terms: &Terms,
    graphs: &[SizeChangeGraph],
    budget: &Budget,
) -> Search<Option<(Processor, Vec<Rule>)>> {
    if graphs.iter().any(|graph| graph.edges.is_empty()) {
        return Ok(None);
    }
    let pairs: Vec<Rule> = graphs.iter().map(|graph| graph.pair).collect();
    let (mut c, mut choices) = (Circuit::default(), BTreeMap::new());
    for root in sides(&pairs).filter_map(|side| terms.root(side)) {
        choices.entry(root).or_insert_with(|| c.choice(terms.arity(root)));
    }
    let mut shrinks = Vec::new();
    for SizeChangeGraph { pair, edges } in graphs {
        let [Some(f), Some(g)] = pair.sides().map(|side| terms.root(side)) else { return Ok(None) };
        let chosen =
            |edge: &SizeChange| c.and(choices[&f][edge.from - 1], choices[&g][edge.to - 1]);
        let chosen: Vec<Bit> = edges.iter().map(chosen).collect();
        shrinks
            .push(c.any(chosen.iter().zip(edges).filter(|(_, e)| e.strict).map(|(&bit, _)| bit)));
        let weak = c.any(chosen);
        c.require(weak);
    }
    let some = c.any(shrinks.iter().copied());
    let Some(model) = Solver::new(&c, budget).solve(&[some])? else { return Ok(None) };
    let entry = |(&root, bits): (_, &Vec<Bit>)| Some((root, Filter::Collapse(model.chosen(bits)?)));
    let projection = choices.iter().filter_map(entry).collect();
    let (removal, kept) = removal(&pairs, shrinks.iter().map(|&bit| model.holds(bit)));
    Ok(Some((Processor::Subterm { projection, pairs: removal }, kept)))
}

/// For an argument before a path and one after it, whether the second is strictly smaller.
type Changes = BTreeMap<(usize, usize), bool>;

fn compose(first: &Changes, second: &Changes) -> Changes {
    let mut both = Changes::new();
    for (&(from, middle), &strict) in first {
        for (&(_, to), &next) in second.range((middle, 0)..(middle + 1, 0)) {
            *both.entry((from, to)).or_default() |= strict || next;
        }
    }
    both
}

/// Whether some argument shrinks on each cycle of the graph, once that is repeated often enough.
pub fn size_change_terminates(
    graphs: &[SizeChangeGraph],
    successors: &[Vec<usize>],
    budget: &Budget,
) -> Search<bool> {
    let changes =
        |graph: &SizeChangeGraph| graph.edges.iter().map(|e| ((e.from, e.to), e.strict)).collect();
    let single: Vec<Changes> = graphs.iter().map(changes).collect();
    let mut paths: Vec<_> = (0..).zip(&single).map(|(i, own)| (i, i, own.clone())).collect();
    let mut seen: Set<_> = paths.iter().cloned().collect();
    while let Some((first, last, path)) = paths.pop() {
        let descends = path.iter().any(|(&(from, to), &strict)| strict && from == to);
        let cycle = successors[last].contains(&first);
        if path.is_empty() || cycle && !descends && compose(&path, &path) == path {
            return Ok(false);
        }
        for &next in &successors[last] {
            budget.spend(5 + 2 * path.len())?;
            let longer = (first, next, compose(&path, &single[next]));
            if seen.insert(longer.clone()) {
                paths.push(longer);
            }
        }
    }
    Ok(true)
}
