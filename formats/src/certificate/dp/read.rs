//! Reads CPF's `dpTrans` and `dpProof`.

use super::{Component, DpEnd, DpProof, Processor, SizeChange, SizeChangeGraph, Transformation};
use crate::Error;
use crate::certificate::nontermination::RewriteStep;
use crate::certificate::reader::Reader;
use crate::rule::Rule;
use crate::xml::{Children, Element};

impl<'a> Reader<'a> {
    pub fn dependency_pairs(
        &mut self,
        element: Element<'a>,
    ) -> Result<(Vec<Rule>, DpProof), Error> {
        element.read(|parts| {
            let pairs = self.rules(parts, "dps")?;
            if let Some(marked) = self.cpf2.then(|| parts.expect("markedSymbols")).transpose()?
                && !marked.value::<bool>()?
            {
                return Err(marked.error("dependency pairs without marks are not supported"));
            }
            Ok((pairs, self.dp_proof(parts.expect("dpProof")?)?))
        })
    }

    fn dp_proof(&mut self, mut proof: Element<'a>) -> Result<DpProof, Error> {
        let mut steps = Vec::new();
        let end = loop {
            let element = proof.only()?;
            match element.name() {
                "pIsEmpty" => break element.empty().map(|()| DpEnd::NoPairs)?,
                "depGraphProc" => {
                    let read = |r: &mut Self| element.list("component", |e| r.component(e));
                    break DpEnd::Graph(self.nested(element, read)?);
                }
                "sizeChangeProc" => {
                    break DpEnd::SizeChange(element.read(|p| self.size_change(p))?);
                }
                _ => element.read(|parts| {
                    steps.push(self.processor(element, parts)?);
                    parts.expect("dpProof").map(|next| proof = next)
                })?,
            }
        };
        Ok(DpProof { steps, end })
    }

    fn processor(&mut self, step: Element<'a>, p: &mut Children<'a>) -> Result<Processor, Error> {
        Ok(match step.name() {
            name @ ("redPairProc" | "redPairUrProc" | "monoRedPairProc" | "monoRedPairUrProc") => {
                Processor::ReductionPair {
                    order: self.order(p)?,
                    pairs: self.removal(p, "dps")?,
                    rules: name.starts_with("mono").then(|| self.removal(p, "trs")).transpose()?,
                    usable: name
                        .contains("Ur")
                        .then(|| self.rules(p, "usableRules"))
                        .transpose()?,
                }
            }
            "subtermProc" => {
                if p.peek().is_some_and(|first| first.name() == "dps") {
                    return Err(step.error("<subtermProc> lacks <argumentFilter>"));
                }
                let projection = self.argument_filter(p)?;
                match p.peek().filter(|next| next.name() != "dps") {
                    Some(other) => return Err(other.unknown_rule()),
                    None => Processor::Subterm { projection, pairs: self.removal(p, "dps")? },
                }
            }
            "uncurryProc" => Processor::Uncurry {
                top: p
                    .optional("applicativeTop")
                    .map(Element::value::<u16>)
                    .transpose()?
                    .map(usize::from),
                how: self.uncurrying(p)?,
                pairs: self.rules(p, "dps")?,
                rules: self.rules(p, "trs")?,
            },
            "switchInnermostProc" => self.joins(p).map(|()| Processor::Innermost)?,
            "narrowingProc"
            | "instantiationProc"
            | "forwardInstantiationProc"
            | "rewritingProc" => {
                let pair = self.rule(p.any()?)?;
                let (how, results) = self.transformation(step.name(), pair, p)?;
                Processor::Transform { pair, how, results }
            }
            _ => return Err(step.unknown_rule()),
        })
    }

    fn transformation(
        &mut self,
        name: &str,
        pair: Rule,
        p: &mut Children<'a>,
    ) -> Result<(Transformation, Vec<Rule>), Error> {
        let usable = |r: &mut Self, p: &mut Children<'a>| {
            p.optional("usableRules").map(|rules| r.rule_list(rules)).transpose()
        };
        Ok(match name {
            "narrowingProc" => {
                let position = p.positions("positionInTerm")?;
                (Transformation::Narrowing(position), self.rules(p, "narrowings")?)
            }
            "instantiationProc" => {
                (Transformation::Instantiation, self.rules(p, "instantiations")?)
            }
            "forwardInstantiationProc" => {
                let results = self.rules(p, "instantiations")?;
                (Transformation::ForwardInstantiation { usable: usable(self, p)? }, results)
            }
            _ => {
                let RewriteStep { position, rule, result } =
                    self.rewrite_step(p.expect("rewriteStep")?)?;
                let result = Rule::new(pair.lhs, result);
                if let Some(renamed) = p.optional("rule").or_else(|| p.optional("ruleIndex"))
                    && self.rule(renamed)? != result
                {
                    return Err(
                        renamed.error("a rewritten pair with other variables is not supported")
                    );
                }
                (
                    Transformation::Rewriting { position, rule, usable: usable(self, p)? },
                    vec![result],
                )
            }
        })
    }

    /// Whether a component is real, and its arcs, are hints that nothing relies on.
    fn component(&mut self, element: Element<'a>) -> Result<Component, Error> {
        element.read(|parts| {
            let pairs = self.rules(parts, "dps")?;
            if self.cpf2 {
                parts.optional("realScc").map(Element::value::<bool>).transpose()?;
                parts.optional("arcs");
            }
            let proof = parts.optional("dpProof").map(|proof| self.dp_proof(proof)).transpose()?;
            Ok(Component { pairs, proof })
        })
    }

    fn size_change(&mut self, parts: &mut Children<'a>) -> Result<Vec<SizeChangeGraph>, Error> {
        match parts.any()? {
            order if order.name() == "subtermCriterion" => order.empty()?,
            order => return Err(order.unknown_rule()),
        }
        let edge = |p: &mut Children| {
            let (from, strict) = (p.number("position")?, p.number("strict")?);
            Ok(SizeChange { from, strict, to: p.number("position")? })
        };
        parts.many("sizeChangeGraph", |graph| {
            graph.read(|parts| {
                let pair = self.rule(parts.any()?)?;
                Ok(SizeChangeGraph { pair, edges: parts.many("edge", |e| e.read(edge))? })
            })
        })
    }
}
