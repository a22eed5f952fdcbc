//! What a certificate claims: its input, property and answer, which must suit its proof.

use super::reader::Reader;
use super::writer::Writer;
use super::{Answer, Certificate, Proof};
use crate::Error;
use crate::rule::{Goal, Rule, sides};
use crate::xml::Element;

/// The rules of a claim are written out in full, so they may not expand beyond this.
const MAX_CLAIM_BYTES: usize = 1 << 28;

/// The elements that state the claim. CPF 2 has only the input.
pub(super) struct Claim<'a> {
    pub input: Option<Element<'a>>,
    pub property: Option<Element<'a>>,
    pub answer: Option<Element<'a>>,
    /// Stands in for the goal of a missing input.
    pub goal: Option<Goal>,
}

impl<'a> Reader<'a> {
    /// `given` are the rules that stand in for a missing input.
    pub fn certificate(
        mut self,
        claim: &Claim<'a>,
        given: Vec<Rule>,
        proof: Element<'a>,
    ) -> Result<Certificate, Error> {
        let (mut input, mut completed, mut stated) = (given, None, Vec::new());
        let completion = proof.name() == "completionProof";
        let entailment = matches!(proof.name(), "equationalProof" | "equationalDisproof");
        let bare_equations = matches!(proof.name(), "ampo:unification" | "ampo:words");
        let mut goal = claim.goal;
        if let Some(element) = claim.input.map(Element::only).transpose()? {
            input = match (element.name(), completion, self.cpf2) {
                ("equationalReasoningInput", ..) if entailment => element.read(|parts| {
                    let equations = self.rules(parts, "equations")?;
                    let stated = goal.insert(self.goal(parts.any()?)?);
                    self.printable(element, "goal", &[stated.equation])?;
                    Ok(equations)
                })?,
                _ if entailment => return Err(element.unexpected()),
                ("equations", _, false) if bare_equations => self.rule_list(element)?,
                _ if bare_equations => return Err(element.unexpected()),
                ("trsInput", false, _) => element.read(|parts| self.rules(parts, "trs"))?,
                ("equations", true, false) => self.rule_list(element)?,
                ("completionInput", true, true) => element.read(|parts| {
                    let equations = self.rules(parts, "equations")?;
                    completed = Some(self.rules(parts, "trs")?);
                    Ok(equations)
                })?,
                _ => return Err(element.unexpected()),
            };
            self.printable(element, "input", &input)?;
        }
        let mut answer = claim.answer.map(Element::only).transpose()?;
        if let Some(element) = answer.take_if(|e| completion && e.name() == "completedTrs") {
            completed = Some(element.read(|parts| self.rules(parts, "trs"))?);
        }
        let proof = match proof.name() {
            "trsTerminationProof" => Proof::Termination(self.termination_proof(proof)?),
            "trsNonterminationProof" => Proof::Nontermination(self.nontermination_proof(proof)?),
            "completionProof" => {
                let missing = || proof.error("the certificate has no <completedTrs> as its answer");
                let rules = completed.ok_or_else(missing)?;
                self.printable(proof, "completed system", &rules)?;
                Proof::Completion(self.completion_proof(proof, rules)?)
            }
            _ if entailment => {
                let missing = || proof.error("the certificate has no <input>: it needs one goal");
                self.entailment_proof(proof, goal.ok_or_else(missing)?)?
            }
            "ampo:unification" if !self.cpf2 => Proof::Unification(self.unification_proof(proof)?),
            "ampo:words" if !self.cpf2 => Proof::Words(self.word_proof(proof)?),
            "ampo:induction" if !self.cpf2 => Proof::Induction(self.induction_proof(proof)?),
            "ampo:normalForm" if !self.cpf2 => Proof::NormalForm(self.normal_form_proof(proof)?),
            _ => return Err(proof.unknown_rule()),
        };
        if let Some(element) = claim.property {
            let name = property(&proof).ok_or_else(|| element.unexpected())?;
            element.read(|parts| parts.expect(name))?.empty()?;
        }
        if let Some(answer) = answer {
            answer.empty()?;
            stated.push(match answer.name() {
                "yes" => Answer::Yes,
                "no" => Answer::No,
                _ => return Err(answer.unexpected()),
            });
        }
        Ok(Certificate { terms: self.terms, input, proof, stated })
    }

    pub fn printable(&self, element: Element, what: &str, rules: &[Rule]) -> Result<(), Error> {
        if self.terms.text_length(sides(rules)) > MAX_CLAIM_BYTES {
            return Err(element.error(format!("the {what} expands to more than 256 MiB of text")));
        }
        Ok(())
    }
}

/// CPF 3's name for the question that the proof answers, if it has one.
fn property(proof: &Proof) -> Option<&'static str> {
    match proof {
        Proof::Termination(_) | Proof::Nontermination(_) => Some("termination"),
        Proof::Completion(_) => Some("completion"),
        Proof::Equational(_)
        | Proof::EquationalTree(..)
        | Proof::EquationalJoin(..)
        | Proof::EquationalDisproof(_) => Some("entailment"),
        Proof::Induction(_) | Proof::NormalForm(_) | Proof::Unification(_) | Proof::Words(_) => {
            None
        }
    }
}

impl Writer<'_> {
    pub fn claim(&mut self, input: &[Rule], proof: &Proof) {
        self.line("input", |w| match proof {
            Proof::Completion(proof) => w.wrapped("completionInput", |w| {
                w.rules("equations", input);
                if w.cpf2 {
                    w.rules("trs", &proof.rules);
                }
            }),
            _ if proof.entailment().is_some() => w.element("equationalReasoningInput", |w| {
                w.rules("equations", input);
                proof.entailment().into_iter().for_each(|goal| w.goal(goal, proof));
            }),
            Proof::Unification(_) | Proof::Words(_) => w.rules("equations", input),
            _ => w.element("trsInput", |w| w.rules("trs", input)),
        });
        let Some(property) = property(proof).filter(|_| !self.cpf2) else { return };
        self.element("property", |w| w.xml.empty(property));
        self.element("answer", |w| match proof {
            Proof::Completion(proof) => w.element("completedTrs", |w| w.rules("trs", &proof.rules)),
            _ => w.xml.empty(&proof.answer().to_string().to_lowercase()),
        });
    }
}
