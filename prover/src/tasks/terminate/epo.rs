//! The method `epo`: the embedding path order, on all rules at once.

use super::{Curried, Prover};
use crate::engines::order::epo::Epo;
use crate::foundations::budget::Search;
use crate::foundations::sat::Circuit;
use ampo_formats::certificate::termination::{End, TerminationProof};
use ampo_formats::rule::Rule;

impl Prover<'_> {
    pub(super) fn epo(&mut self, rules: &[Rule]) -> Search<TerminationProof> {
        let view = Curried::of(self.terms_mut(), rules);
        let curried = view.rules(self.terms_mut(), rules);
        let mut c = Circuit::default();
        let mut order = Epo::new(&self.terms, view.application, &curried, self.budget);
        let goals = order.orients(&mut c, self.terms_mut(), &curried)?;
        let model = self.orient_all(&c, rules, &goals, "embedding path order")?;
        let proof = order.derive(&mut c, self.terms_mut(), &curried, &model)?;
        Ok(view.proof(&self.terms, End::Epo(proof.into())))
    }
}
