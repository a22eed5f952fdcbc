//! Writes CPF's `dpTrans` and `dpProof`.

use super::{Component, DpEnd, DpProof, Processor, SizeChangeGraph, Transformation};
use crate::certificate::writer::Writer;
use crate::rule::Rule;

impl Writer<'_> {
    pub fn dependency_pairs(&mut self, pairs: &[Rule], proof: &DpProof) {
        self.element("dpTrans", |w| {
            w.rules("dps", pairs);
            if w.cpf2 {
                w.xml.text("markedSymbols", "true");
            }
            w.dp_proof(proof);
        });
    }

    fn dp_proof(&mut self, proof: &DpProof) {
        for step in &proof.steps {
            self.xml.open("dpProof");
            self.xml.open(step.name());
            self.processor(step);
        }
        self.line("dpProof", |w| {
            w.element(proof.end.name(), |w| match &proof.end {
                DpEnd::NoPairs => {}
                DpEnd::Graph(components) => components.iter().for_each(|c| w.component(c)),
                DpEnd::SizeChange(graphs) => {
                    w.xml.empty("subtermCriterion");
                    graphs.iter().for_each(|graph| w.size_change_graph(graph));
                }
            });
        });
        for step in proof.steps.iter().rev() {
            self.xml.close(step.name());
            self.xml.close("dpProof");
        }
    }

    fn processor(&mut self, step: &Processor) {
        match step {
            Processor::ReductionPair { order, pairs, rules, usable } => {
                self.order(order);
                self.removal("dps", pairs);
                rules.iter().for_each(|rules| self.removal("trs", rules));
                usable.iter().for_each(|usable| self.rules("usableRules", usable));
            }
            Processor::Subterm { projection, pairs } => {
                self.argument_filter(projection);
                self.removal("dps", pairs);
            }
            Processor::Uncurry { top, how, pairs, rules } => {
                top.iter().for_each(|arity| self.xml.number("applicativeTop", arity));
                self.uncurrying(how);
                self.rules("dps", pairs);
                self.rules("trs", rules);
            }
            Processor::Innermost => self.joins(),
            Processor::Transform { pair, how, results } => {
                self.rule(*pair);
                self.transformation(how, results);
            }
        }
    }

    fn transformation(&mut self, how: &Transformation, results: &[Rule]) {
        match how {
            Transformation::Narrowing(position) => {
                self.positions("positionInTerm", position);
                self.rules("narrowings", results);
            }
            Transformation::Instantiation => self.rules("instantiations", results),
            Transformation::ForwardInstantiation { usable } => {
                self.rules("instantiations", results);
                usable.iter().for_each(|usable| self.rules("usableRules", usable));
            }
            Transformation::Rewriting { position, rule, usable } => {
                self.element("rewriteStep", |w| {
                    w.positions("positionInTerm", position);
                    w.rule(*rule);
                    results.iter().for_each(|result| w.term(result.rhs));
                });
                results.iter().for_each(|&result| self.rule(result));
                usable.iter().for_each(|usable| self.rules("usableRules", usable));
            }
        }
    }

    fn component(&mut self, Component { pairs, proof }: &Component) {
        self.line("component", |w| {
            w.rules("dps", pairs);
            if w.cpf2 {
                w.xml.number("realScc", proof.is_some());
            }
            proof.iter().for_each(|proof| w.dp_proof(proof));
        });
    }

    fn size_change_graph(&mut self, graph: &SizeChangeGraph) {
        self.line("sizeChangeGraph", |w| {
            w.rule(graph.pair);
            for edge in &graph.edges {
                w.element("edge", |w| {
                    w.xml.number("position", edge.from);
                    w.xml.number("strict", edge.strict);
                    w.xml.number("position", edge.to);
                });
            }
        });
    }
}
