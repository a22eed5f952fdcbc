//! Native: a derivation in the embedding path order, shared as a DAG.

use crate::Error;
use crate::certificate::proof_rule::ProofRule;
use crate::certificate::reader::Reader;
use crate::term::{Name, Term};
use crate::xml::{Children, Element};

#[derive(Clone, Debug)]
pub struct EpoProof {
    pub application: Name,
    /// Each constant with its precedence. Constants with the same number are incomparable.
    pub constants: Vec<(Name, u64)>,
    /// A step may use only earlier ones, by their indexes here.
    pub steps: Vec<Inference>,
    /// The steps that orient the rules.
    pub conclusions: Vec<usize>,
}

/// `greater ≻ smaller`.
#[derive(Clone, Debug)]
pub struct Inference {
    pub greater: Term,
    pub smaller: Term,
    pub by: EpoRule,
    /// The one about arguments comes before the one about a chopped term.
    pub premises: Vec<usize>,
}

/// The four rules of the order, in the order of its definition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EpoRule {
    Chop,
    Precedence,
    SameConstant,
    SameVariable,
}

impl EpoRule {
    const ALL: [EpoRule; 4] =
        [EpoRule::Chop, EpoRule::Precedence, EpoRule::SameConstant, EpoRule::SameVariable];

    /// From 1 to 4.
    pub fn number(self) -> usize {
        self as usize + 1
    }

    fn element(self) -> &'static str {
        ["ampo:chop", "ampo:precedence", "ampo:sameConstant", "ampo:sameVariable"][self as usize]
    }
}

impl ProofRule for Box<EpoProof> {
    const NAMES: &[&str] = &["ampo:epo"];

    fn read<'a>(
        reader: &mut Reader<'a>,
        _: Element<'a>,
        parts: &mut Children<'a>,
    ) -> Result<Self, Error> {
        let application = reader.name(parts.any()?)?;
        let constants = parts.many("ampo:constant", |constant| {
            constant.read(|parts| Ok((reader.name(parts.any()?)?, parts.number("precedence")?)))
        })?;
        let steps = parts.many("ampo:step", |step| {
            step.read(|parts| {
                let (greater, smaller) = (reader.term(parts.any()?)?, reader.term(parts.any()?)?);
                let rule = parts.any()?;
                let by = EpoRule::ALL.into_iter().find(|by| by.element() == rule.name());
                let by = by.ok_or_else(|| rule.unknown_rule())?;
                let premises = rule.list("ampo:premise", Element::ordinal)?;
                Ok(Inference { greater, smaller, by, premises })
            })
        })?;
        let conclusions = parts.many("ampo:conclusion", Element::ordinal)?;
        Ok(Box::new(EpoProof { application, constants, steps, conclusions }))
    }
}

#[cfg(feature = "write")]
impl crate::certificate::Write<Box<EpoProof>> for crate::certificate::Writer<'_> {
    fn write(&mut self, proof: &Box<EpoProof>) {
        self.name(proof.application);
        for &(name, precedence) in &proof.constants {
            self.line("ampo:constant", |w| {
                w.name(name);
                w.xml.number("precedence", precedence);
            });
        }
        for step in &proof.steps {
            self.line("ampo:step", |w| {
                w.term(step.greater);
                w.term(step.smaller);
                w.element(step.by.element(), |w| {
                    step.premises.iter().for_each(|step| w.xml.number("ampo:premise", step + 1));
                });
            });
        }
        proof.conclusions.iter().for_each(|step| self.xml.number("ampo:conclusion", step + 1));
    }
}
