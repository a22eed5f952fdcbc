//! The processors of the dependency pair framework.

use super::account::{Account, Worded, division, findings_below, handed_on};
use super::outline::{Figure, Outline};
use super::{dependency_graph, order};
use ampo_checker::Place;
use ampo_checker::findings::Finding;
use ampo_formats::certificate::dp::reduction_pair::ReductionPair;
use ampo_formats::certificate::dp::split::Split;
use ampo_formats::certificate::dp::subterm::Subterm;
use ampo_formats::certificate::dp::transform::Transform;
use ampo_formats::certificate::dp::uncurry::Uncurry;
use ampo_formats::certificate::dp::{
    Component, DpEnd, Processor, SizeChange, SizeChangeGraph, SizeChangeProof, Transformation,
};
use ampo_formats::certificate::order::{ArgumentFilter, Filter};
use ampo_formats::certificate::{Subproof, Table};

impl Worded for Processor {
    fn word(&self, account: &mut Account, out: &mut Outline, found: Option<&Finding>) {
        match (self, found) {
            (Processor::ReductionPair(step), Some(found)) => {
                account.reduction_pair(out, step, found)
            }
            (Processor::ReductionPair(step), None) => {
                account.unreached(out, self.name(), Some(&step.order), &step.pairs)
            }
            (Processor::Subterm(Subterm { projection, pairs, .. }), Some(found)) => {
                let removed = account.cite(&division(found, pairs, |problem| &problem.pairs).1);
                let by = account.projection(projection);
                out.line(format!("The subterm criterion removes {removed}, by {by}."));
            }
            (Processor::Subterm(step), None) => {
                account.unreached(out, self.name(), None, &step.pairs)
            }
            (Processor::Uncurry(Uncurry { pairs, rules, .. }), _) => {
                let pairs = handed_on(found, pairs, |problem| &problem.pairs);
                account.introduce(out, "Uncurrying gives these pairs:", pairs);
                let rules = handed_on(found, rules, |problem| &problem.rules);
                account.rules(out, "The rules become:", rules);
            }
            (Processor::Innermost(_), _) => out.line(
                "The rules are locally confluent and overlap no pair, so innermost chains are \
                 enough.",
            ),
            (Processor::UsableRules(step), _) => {
                let rules = handed_on(found, &step.rules, |problem| &problem.rules);
                match rules.is_empty() {
                    true => out.line("Innermost chains of these pairs use no rule."),
                    false => account.rules(out, "Innermost chains use only these rules:", rules),
                }
            }
            (Processor::FlatContexts(step), _) => account.closure_of_pairs(out, step, found),
            (Processor::Labelling(step), _) => {
                account.labelling(out, &step.system, Some(&step.pairs), found)
            }
            (Processor::Split(step), _) => account.split(out, step, found),
            (Processor::ConstantRemoval(step), _) => {
                let constant = account.printer.term(step.constant);
                let title = format!("The pairs hand on the value of {constant} as a variable:");
                let pairs: Vec<_> = step.pairs.iter().map(|&(_, new)| new).collect();
                account.introduce(out, title, &pairs);
            }
            (Processor::Transform(step), _) => account.transformation(out, step),
            #[allow(unreachable_patterns, reason = "a new rule needs no words of its own")]
            _ => account.plainly(out, self, found),
        }
    }
}

impl Worded for DpEnd {
    fn word(&self, account: &mut Account, out: &mut Outline, found: Option<&Finding>) {
        let has_pairs = found.is_some_and(|found| !found.given.pairs.is_empty());
        match self {
            DpEnd::NoPairs if out.is_at_fault() => out.line("No pair remains."),
            DpEnd::NoPairs if !has_pairs || out.is_brief() || out.refused() => {}
            DpEnd::NoPairs => out.line("What remains stands for rewrite steps, and is no chain."),
            DpEnd::Graph(components) => account.graph(out, components, found),
            DpEnd::SizeChange(SizeChangeProof { order: Some((order, usable)), graphs }) => {
                let name = order::name(order);
                out.list(
                    format!("On every cycle, some argument decreases in {name} (size change):"),
                    graphs.iter().map(|graph| account.size_change(graph)),
                );
                out.indented(|out| {
                    order::parameters(out, &account.printer, order);
                    usable.iter().for_each(|usable| account.rules(out, "Usable rules:", usable));
                });
            }
            DpEnd::BoundedIncrease(step) => account.bounded_increase(out, step, found),
            DpEnd::SizeChange(SizeChangeProof { order: None, graphs }) => out.list(
                "On every cycle, some argument becomes a proper subterm of itself (size change):",
                graphs.iter().map(|graph| account.size_change(graph)),
            ),
            #[allow(unreachable_patterns, reason = "a new rule needs no words of its own")]
            _ => account.plainly(out, self, found),
        }
    }
}

impl Account<'_> {
    fn reduction_pair(&self, out: &mut Outline, step: &ReductionPair, found: &Finding) {
        let ReductionPair { order, pairs, rules, usable } = step;
        let removed = self.cite(&division(found, pairs, |problem| &problem.pairs).1);
        let monotone = if rules.is_some() { "is monotone and " } else { "" };
        let name = order::name(order);
        out.line(format!("Nothing increases in {name}, which {monotone}removes {removed}."));
        out.indented(|out| {
            order::parameters(out, &self.printer, order);
            usable.iter().for_each(|usable| self.rules(out, "Usable rules:", usable));
            if let Some(rules) = rules {
                let (kept, removed) = division(found, rules, |problem| &problem.rules);
                self.fewer_rules(out, &kept, &removed);
            }
        });
    }

    fn split(&mut self, out: &mut Outline, step: &Split, found: Option<&Finding>) {
        let Split { pairs, rules, closure, proof } = step;
        let removed = match (pairs.is_empty(), rules.is_empty()) {
            (_, true) => self.cite(pairs),
            (true, false) => "the rules below".into(),
            (false, false) => format!("{} and the rules below", self.cite(pairs)),
        };
        out.line(format!("Splitting removes {removed}, which no chain uses infinitely often:"));
        out.indented(|out| {
            if !rules.is_empty() {
                self.rules(out, "Rules to be removed:", rules);
            }
            closure.iter().for_each(|closure| self.closure_of_pairs(out, closure, None));
            self.subproof(out, Subproof::Finiteness(proof), findings_below(found, 0));
        });
    }

    fn projection(&self, projection: &ArgumentFilter) -> String {
        let parts = projection.iter().map(|(symbol, filter)| match filter {
            Filter::Collapse(i) => {
                format!("argument {} of {}", i + 1, self.printer.distinct(*symbol))
            }
            Filter::Keep(_) => format!("all of {}", self.printer.distinct(*symbol)),
        });
        match projection.is_empty() {
            true => "the first arguments".into(),
            false => parts.collect::<Vec<_>>().join(", "),
        }
    }

    fn transformation(&mut self, out: &mut Outline, step: &Transform) {
        let &Transform { pair, ref how, ref results } = step;
        let how = match how {
            Transformation::Narrowing(position) => {
                let subterm = self.printer.terms.subterm_at(pair.rhs, position);
                format!("Narrowing {}", self.printer.term(subterm.unwrap_or(pair.rhs)))
            }
            Transformation::Rewriting { rule, .. } => {
                format!("Rewriting by {}", self.printer.rule(*rule))
            }
            Transformation::Instantiation => "Instantiation by the pairs before it".into(),
            Transformation::ForwardInstantiation { .. } => {
                "Instantiation by the pairs after it".into()
            }
        };
        let pair = self.cite(&[pair]);
        match results[..] {
            [] => out.line(format!("{how} removes {pair}.")),
            _ => self.introduce(out, format!("{how} turns {pair} into:"), results),
        }
    }

    fn graph(&mut self, out: &mut Outline, components: &[Component], found: Option<&Finding>) {
        let numbered = (1..).zip(components);
        let cyclic = numbered.filter_map(|(n, c)| Some((n, &c.pairs, c.proof.as_ref()?)));
        let cyclic: Vec<_> = cyclic.collect();
        let cycles = "The cycles of the dependency graph";
        let title = match cyclic[..] {
            [] => Some("The dependency graph has no cycle.".into()),
            [_] if components.len() == 1 && out.is_brief() => None,
            [(_, pairs, _)] if components.len() == 1 => {
                Some(format!("{cycles} have {}.", self.cite(pairs)))
            }
            [(_, pairs, _)] => Some(format!("{cycles} have only {}.", self.cite(pairs))),
            _ => Some(format!("{cycles} lie in {} components.", cyclic.len())),
        };
        title.into_iter().for_each(|title| out.line(title));
        self.draw(out, components, found);
        for (index, &(number, pairs, proof)) in cyclic.iter().enumerate() {
            out.item(Place::Component(number), |out| {
                if cyclic.len() > 1 {
                    out.line(format!("For {}:", self.cite(pairs)));
                }
                out.deeper(usize::from(cyclic.len() > 1), |out| {
                    self.subproof(out, Subproof::Finiteness(proof), findings_below(found, index));
                });
            });
        }
    }

    fn draw(&self, out: &mut Outline, components: &[Component], found: Option<&Finding>) {
        let edges = found.and_then(|found| found.notes.edges.as_ref());
        let Some((line, edges)) = out.illustrated().zip(edges) else { return };
        let node = |pair| match self.numbers.get(&pair) {
            Some(number) => (number.to_string(), format!("{:.400}", self.printer.rule(pair))),
            None => ("?".into(), "not a pair of this proof".into()),
        };
        line.figure = dependency_graph::picture(components, edges, node).map(Figure::Graph);
    }

    /// `pair 1: left 1 > right 2`, by the numbers of arguments.
    fn size_change(&self, SizeChangeGraph { pair, edges }: &SizeChangeGraph) -> String {
        let part = |number, side| match number {
            0 => format!("the {side} side"),
            _ => format!("{side} {number}"),
        };
        let edges = edges.iter().map(|&SizeChange { from, strict, to }| {
            format!(
                "{} {} {}",
                part(from, "left"),
                if strict { ">" } else { ">=" },
                part(to, "right")
            )
        });
        let edges = edges.collect::<Vec<_>>().join(", ");
        format!("{}: {}", self.cite(&[*pair]), if edges.is_empty() { "nothing" } else { &edges })
    }
}
