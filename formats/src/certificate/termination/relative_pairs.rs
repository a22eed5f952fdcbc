//! The way from strict and weak rules to their dependency pairs. CPF has no element for it.

use crate::Error;
use crate::certificate::dp::DpProof;
use crate::certificate::proof_rule::ProofRule;
use crate::certificate::reader::Reader;
use crate::certificate::{Branch, Subproof};
use crate::rule::Rule;
use crate::xml::{Children, Element};

#[derive(Clone, Debug)]
pub struct RelativePairs {
    /// The weak rules that count as strict.
    pub promoted: Vec<Rule>,
    pub pairs: Vec<Rule>,
    pub weak_pairs: Vec<Rule>,
    pub proof: DpProof,
}

impl ProofRule for RelativePairs {
    const NAMES: &[&str] = &["ampo:relativeDpTrans"];

    fn read<'a>(r: &mut Reader<'a>, _: Element<'a>, p: &mut Children<'a>) -> Result<Self, Error> {
        let promoted = r.rules(p, "trs")?;
        let (pairs, weak_pairs) = (r.rules(p, "dps")?, r.rules(p, "dps")?);
        Ok(RelativePairs { promoted, pairs, weak_pairs, proof: r.branch(p.expect("dpProof")?)? })
    }

    fn branches(&self) -> Vec<Branch<'_>> {
        vec![Branch { number: None, proof: Subproof::Finiteness(&self.proof) }]
    }
}

#[cfg(feature = "write")]
impl crate::certificate::Write<RelativePairs> for crate::certificate::Writer<'_> {
    fn write(&mut self, RelativePairs { promoted, pairs, weak_pairs, proof }: &RelativePairs) {
        self.rules("trs", promoted);
        self.rules("dps", pairs);
        self.rules("dps", weak_pairs);
        self.dp_proof(proof);
    }
}
