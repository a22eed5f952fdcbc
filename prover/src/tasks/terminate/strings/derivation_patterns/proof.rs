//! Writes down the inferences that lead to a derivation, under their names in CPF.

use super::derivation::{Contexts, Derivation, Embedding, Part, Pattern, Site, chain, contexts};
use super::search::{Derived, Origin};
use crate::tasks::terminate::strings::words::Letter;
use ampo_formats::certificate::nontermination::derivation_pattern as cpf;
use ampo_formats::term::Symbol;
use std::collections::BTreeSet;

/// The derivation of this number embeds itself.
pub fn write(
    all: &[Derived],
    (number, embedding): &(usize, Embedding),
    alphabet: &[Symbol],
) -> cpf::DerivationPatterns {
    let (mut needed, mut open) = (BTreeSet::new(), vec![*number]);
    while let Some(next) = open.pop() {
        match (needed.insert(next), all[next].origin) {
            (false, _) | (_, Origin::Rule) => {}
            (_, Origin::Pumped(premise) | Origin::Lifted(premise)) => open.push(premise),
            (_, Origin::Chained(first, second, _)) => open.extend([first, second]),
        }
    }
    let mut proof = Proof { all, alphabet, inferences: Vec::new() };
    needed.into_iter().for_each(|next| proof.derive(&all[next]));

    let sides @ [start, _] = &all[*number].sides;
    let Embedding { factor, constant, context: [left, right] } = embedding;
    let (before, after) = ([&left[..], &start.before].concat(), [&start.after[..], right].concat());
    let end = Pattern { before, base: start.base.clone(), after };
    let stated = [proof.pattern(start, 1, 0), proof.pattern(&end, *factor, *constant)];
    proof.restate(proof.sides(sides), stated.clone());
    let words = vec![proof.word(left), proof.word(right)];
    let embedding = cpf::Inference { name: "selfEmbeddingDP", derivations: vec![stated], words };
    cpf::DerivationPatterns { inferences: proof.inferences, embedding }
}

struct Proof<'a> {
    all: &'a [Derived],
    alphabet: &'a [Symbol],
    inferences: Vec<cpf::Inference>,
}

impl Proof<'_> {
    fn derive(&mut self, Derived { sides, origin }: &Derived) {
        let stated = self.sides(sides);
        match *origin {
            Origin::Rule => self.infer("OC1", vec![stated], &[]),
            Origin::Pumped(closure) => {
                let name = if sides[0].before.is_empty() { "OCintoDP1" } else { "OCintoDP2" };
                self.infer(name, vec![stated, self.sides(&self.all[closure].sides)], &[]);
            }
            Origin::Lifted(premise) => {
                let premise = &self.all[premise].sides;
                let lifted = premise.each_ref().map(|side| self.pattern(side, 1, 1));
                self.infer("lift", vec![lifted.clone(), self.sides(premise)], &[]);
                self.restate(lifted, stated);
            }
            Origin::Chained(first, second, site) => {
                let result = self.chain(&self.all[first].sides, &self.all[second].sides, site);
                self.restate(result, stated);
            }
        }
    }

    fn chain(&mut self, first: &Derivation, second: &Derivation, site: Site) -> cpf::Derivation {
        let shifted = [first[0].clone(), first[1].clone().normal().shifted(site.shift())];
        self.restate(self.sides(first), self.sides(&shifted));
        let result = self.sides(&chain(shifted.each_ref(), second, site));
        let mut derivations = vec![result.clone(), self.sides(&shifted), self.sides(second)];
        let (end, lhs) = (&shifted[1], &second[0].after);
        let Contexts { first: [l, r], second: [k, s] } = contexts(end, &second[0], site);
        let part = if let Site::Part { part, .. } = site { Some(part) } else { None };
        let overlap = || &lhs[l.len()..lhs.len() - r.len()];
        let (name, words) = match (part, l.is_empty(), r.is_empty()) {
            (_, true, true) if end.is_word() => ("OC3", vec![k, s]),
            (_, true, false) if end.is_word() => ("OC2", vec![k, overlap(), r]),
            (_, false, true) if end.is_word() => ("OC2prime", vec![overlap(), s, l]),
            (_, false, false) if end.is_word() => {
                derivations.swap(1, 2);
                ("OC3prime", vec![l, r])
            }
            (Some(Part::Before), true, _) => ("DP_OC_1_1", vec![k, s]),
            (Some(Part::Before), false, _) => ("DP_OC_1_2", vec![l, s, overlap()]),
            (Some(Part::Base), ..) => ("DP_OC_2", vec![k, s]),
            (Some(Part::After), _, true) => ("DP_OC_3_1", vec![k, s]),
            (Some(Part::After), _, false) => ("DP_OC_3_2", vec![k, r, overlap()]),
            (None, true, true) => ("DP_DP_1_1", vec![k, s]),
            (None, true, false) => ("DP_DP_1_2", vec![k, r]),
            // A pumped closure has letters on only one side of its power.
            (None, false, _) => ("DP_DP_2_1", vec![l, s]),
        };
        self.infer(name, derivations, &words);
        result
    }

    fn restate(&mut self, old: cpf::Derivation, new: cpf::Derivation) {
        if old != new {
            self.infer("equivalent", vec![new, old], &[]);
        }
    }

    fn infer(
        &mut self,
        name: &'static str,
        derivations: Vec<cpf::Derivation>,
        words: &[&[Letter]],
    ) {
        let words = words.iter().map(|word| self.word(word)).collect();
        self.inferences.push(cpf::Inference { name, derivations, words });
    }

    fn sides(&self, sides: &Derivation) -> cpf::Derivation {
        sides.each_ref().map(|side| self.pattern(side, 1, 0))
    }

    fn pattern(&self, pattern: &Pattern, factor: usize, constant: usize) -> cpf::Word {
        let (base, factor, constant) = (self.word(&pattern.base), factor as u32, constant as u32);
        let power = cpf::Piece::Power(Box::new(cpf::Power { base, factor, constant }));
        let power = Vec::from_iter((!pattern.is_word()).then_some(power));
        [self.word(&pattern.before), power, self.word(&pattern.after)].concat()
    }

    fn word(&self, word: &[Letter]) -> cpf::Word {
        word.iter().map(|&letter| cpf::Piece::Letter(self.alphabet[letter as usize])).collect()
    }
}
