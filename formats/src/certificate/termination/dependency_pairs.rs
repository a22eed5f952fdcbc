//! The way from rules to their dependency pairs.

use crate::Error;
use crate::certificate::dp::DpProof;
use crate::certificate::proof_rule::ProofRule;
use crate::certificate::reader::Reader;
use crate::certificate::{Branch, Subproof};
use crate::rule::Rule;
use crate::xml::{Children, Element};

#[derive(Clone, Debug)]
pub struct DependencyPairs {
    pub pairs: Vec<Rule>,
    pub proof: DpProof,
}

impl ProofRule for DependencyPairs {
    const NAMES: &[&str] = &["dpTrans"];

    fn read<'a>(
        reader: &mut Reader<'a>,
        _: Element<'a>,
        parts: &mut Children<'a>,
    ) -> Result<Self, Error> {
        let pairs = reader.rules(parts, "dps")?;
        if let Some(marked) = reader.cpf2.then(|| parts.expect("markedSymbols")).transpose()?
            && !marked.value::<bool>()?
        {
            return Err(marked.error("dependency pairs without marks are not supported"));
        }
        Ok(DependencyPairs { pairs, proof: reader.branch(parts.expect("dpProof")?)? })
    }

    fn branches(&self) -> Vec<Branch<'_>> {
        vec![Branch { number: None, proof: Subproof::Finiteness(&self.proof) }]
    }
}

#[cfg(feature = "write")]
impl crate::certificate::Write<DependencyPairs> for crate::certificate::Writer<'_> {
    fn write(&mut self, DependencyPairs { pairs, proof }: &DependencyPairs) {
        self.marked_pairs(pairs);
        self.dp_proof(proof);
    }
}

#[cfg(feature = "write")]
impl crate::certificate::Writer<'_> {
    pub fn marked_pairs(&mut self, pairs: &[Rule]) {
        self.rules("dps", pairs);
        if self.cpf2 {
            self.xml.text("markedSymbols", "true");
        }
    }
}
