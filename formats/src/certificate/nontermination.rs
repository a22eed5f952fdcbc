//! Proofs of non-termination.

use super::reader::Reader;
use super::writer::Writer;
use crate::Error;
use crate::xml::Element;

#[derive(Clone, Debug)]
pub enum NonterminationProof {
    /// Some rule has a variable as its left side, or a variable only on its right.
    VariableCondition,
}

impl<'a> Reader<'a> {
    pub fn nontermination_proof(&mut self, e: Element<'a>) -> Result<NonterminationProof, Error> {
        let element = e.only()?;
        match element.name() {
            "variableConditionViolated" => {
                element.empty().map(|()| NonterminationProof::VariableCondition)
            }
            _ => Err(element.unknown_rule()),
        }
    }
}

impl Writer<'_> {
    pub fn nontermination_proof(&mut self, proof: &NonterminationProof) {
        self.element("trsNonterminationProof", |w| match proof {
            NonterminationProof::VariableCondition => w.xml.empty("variableConditionViolated"),
        });
    }
}
