//! Proofs that a dependency pair problem is infinite, and the way to them.

use super::Loop;
use super::pattern_rule::NonLoop;
use super::strategy::{FullStrategy, LeftSides};
use crate::Error;
use crate::certificate::dp::transform::Transform;
use crate::certificate::proof_rule::{ProofRule, Steps, proof_rules};
use crate::certificate::reader::Reader;
use crate::certificate::{Branch, Removal, Subproof};
use crate::rule::Rule;
use crate::xml::{Children, Element};

const PROOF: &str = "dpNonterminationProof";

pub type InfinitenessProof = Steps<Processor, DpEnd>;

proof_rules! {
    /// Hands on a problem whose being infinite is enough.
    pub enum Processor {
        RuleRemoval(RuleRemoval),
        LeftSides(LeftSides),
        FullStrategy(FullStrategy),
        /// It has to stand before `Transform`, which has another form of its element.
        Instantiation(Instantiation),
        Transform(Transform),
    }
}

proof_rules! {
    pub enum DpEnd {
        Loop(Loop),
        NonLoop(NonLoop),
    }
}

#[derive(Clone, Debug)]
pub struct DependencyPairs {
    pub pairs: Vec<Rule>,
    pub proof: InfinitenessProof,
}

/// CPF 2 may leave out a list that does not change.
#[derive(Clone, Debug)]
pub struct RuleRemoval {
    pub pairs: Option<Removal>,
    pub rules: Option<Removal>,
}

/// These take the place of all pairs.
#[derive(Clone, Debug)]
pub struct Instantiation {
    pub pairs: Vec<Rule>,
}

impl ProofRule for DependencyPairs {
    const NAMES: &[&str] = &["dpTrans"];

    fn read<'a>(r: &mut Reader<'a>, _: Element<'a>, p: &mut Children<'a>) -> Result<Self, Error> {
        let pairs = r.rules(p, "dps")?;
        if r.cpf2 {
            // The pairs themselves show whether they are marked.
            p.number::<bool>("markedSymbols")?;
        }
        Ok(DependencyPairs { pairs, proof: r.branch(p.expect(PROOF)?)? })
    }

    fn branches(&self) -> Vec<Branch<'_>> {
        vec![Branch { number: None, proof: Subproof::Infiniteness(&self.proof) }]
    }
}

impl ProofRule for RuleRemoval {
    const NAMES: &[&str] = &["dpRuleRemoval"];

    fn read<'a>(r: &mut Reader<'a>, _: Element<'a>, p: &mut Children<'a>) -> Result<Self, Error> {
        let mut list = |name: &str| {
            let present = !r.cpf2 || p.peek().is_some_and(|next| next.name() == name);
            present.then(|| r.removal(p, name)).transpose()
        };
        Ok(RuleRemoval { pairs: list("dps")?, rules: list("trs")? })
    }
}

impl ProofRule for Instantiation {
    const NAMES: &[&str] = &["instantiationProc"];

    fn read<'a>(r: &mut Reader<'a>, _: Element<'a>, p: &mut Children<'a>) -> Result<Self, Error> {
        Ok(Instantiation { pairs: r.rules(p, "dps")? })
    }
}

#[cfg(feature = "write")]
impl crate::certificate::Write<DependencyPairs> for crate::certificate::Writer<'_> {
    fn write(&mut self, DependencyPairs { pairs, proof }: &DependencyPairs) {
        self.marked_pairs(pairs);
        self.proof(PROOF, proof);
    }
}

#[cfg(feature = "write")]
impl crate::certificate::Write<RuleRemoval> for crate::certificate::Writer<'_> {
    fn write(&mut self, RuleRemoval { pairs, rules }: &RuleRemoval) {
        for (name, removal) in [("dps", pairs), ("trs", rules)] {
            match removal {
                Some(removal) => self.removal(name, removal),
                None if self.cpf2 => {}
                None => self.rules(name, &[]),
            }
        }
    }
}

#[cfg(feature = "write")]
impl crate::certificate::Write<Instantiation> for crate::certificate::Writer<'_> {
    fn write(&mut self, step: &Instantiation) {
        self.rules("dps", &step.pairs);
    }
}
