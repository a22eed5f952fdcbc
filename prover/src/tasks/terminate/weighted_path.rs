//! The methods `wpo` and `awpo`: one monotone weighted path order on all rules at once, for `awpo`
//! after uncurrying (section 7.4 of the AMPO thesis).

use super::Prover;
use crate::engines::order::ampo::argument_counts;
use crate::engines::order::{Family, Maxima};
use crate::foundations::budget::{GiveUp, Search, attempt};
use ampo_formats::certificate::order::Status;
use ampo_formats::certificate::termination::TerminationProof;
use ampo_formats::rule::{Rule, application_symbol};

/// The bits of a weight. Small weights are found sooner, and read better.
const SMALL: usize = 2;
const LARGE: usize = 5;

/// With all weights zero, this is the lexicographic path order.
const MAXIMA: Family = Family::WeightedPath(Maxima::All, SMALL);

const FAMILIES: [Family; 6] = [
    Family::WeightedPath(Maxima::None, SMALL),
    MAXIMA,
    Family::WeightedPath(Maxima::Duplicating, SMALL),
    Family::WeightedPath(Maxima::None, LARGE),
    Family::WeightedPath(Maxima::All, LARGE),
    Family::WeightedPath(Maxima::Duplicating, LARGE),
];

fn exhausted(rules: &str) -> GiveUp {
    let most = (1 << LARGE) - 1;
    GiveUp::Exhausted(format!(
        "no weighted path order was found for the {rules}, over sums and maxima with weights up \
         to {most}"
    ))
}

impl Prover<'_> {
    pub(super) fn wpo(&mut self, rules: &[Rule]) -> Search<TerminationProof> {
        for family in FAMILIES {
            // Only `directly` compares weak rules, at the price of a core that nobody reads here.
            let found = match self.is_relative() {
                true => attempt(self.directly(rules, family))?,
                false => self.orient_quietly(rules, family)?,
            };
            if let Some(proof) = found {
                return Ok(proof);
            }
        }
        Err(exhausted("rules"))
    }

    pub(super) fn awpo(&mut self, rules: &[Rule]) -> Search<TerminationProof> {
        let Some(application) = application_symbol(&self.terms, rules) else {
            return self.wpo(rules);
        };
        self.require_no_head_variables(application, rules)?;
        let fixed = argument_counts(&self.terms, application, rules);
        for family in FAMILIES {
            let (arities, terms) = (fixed.clone(), self.terms.clone());
            let found = match family {
                // Only here are other arities tried: those that suit ALPO, which this family includes.
                MAXIMA => {
                    self.uncurried(application, rules, arities, Status::Lexicographic, family)
                }
                _ => self.uncurry_and_orient(application, rules, arities, family),
            };
            if let Some(proof) = found? {
                return Ok(proof);
            }
            // This frees the names of the uncurried symbols for the next attempt.
            self.terms = terms;
        }
        Err(exhausted("uncurried rules"))
    }
}
