//! Bounded increase: the interpretation, and the case distinctions that compare each pair.

use super::account::{Account, findings_below};
use super::outline::Outline;
use super::{interpretation, order};
use ampo_checker::Place;
use ampo_checker::findings::Finding;
use ampo_formats::certificate::Subproof;
use ampo_formats::certificate::dp::bounded_increase::{BoundedIncrease, Condition};
use ampo_formats::certificate::dp::constraint::{
    Conclusion, Constraint, ConstraintProof, Relation,
};
use ampo_formats::certificate::order::Order;

impl Account<'_> {
    pub fn bounded_increase(
        &mut self,
        out: &mut Outline,
        step: &BoundedIncrease,
        found: Option<&Finding>,
    ) {
        let BoundedIncrease { order, strict, bounded, bound, conditions, proofs, .. } = step;
        out.line("Within a chain, no pair increases in this interpretation (bounded increase):");
        out.indented(|out| match order {
            // Here the values are integers, with no least one.
            Order::Interpretation(given) => {
                interpretation::equations(out, &self.printer, given, false)
            }
            other => order::parameters(out, &self.printer, other),
        });
        out.line(format!(
            "The value falls with {}, and is at least [{}] at {}. No chain has infinitely many of \
             both.",
            self.cite(strict),
            self.printer.terms.spell(*bound),
            self.cite(bounded),
        ));
        if !out.is_brief() {
            out.indented(|out| {
                for (number, condition) in (1..).zip(conditions) {
                    out.item(Place::Lemma(number), |out| self.condition(out, condition));
                }
            });
        }
        let both = strict.iter().copied().filter(|pair| bounded.contains(pair)).collect();
        let removals = if proofs.len() == 1 { vec![&both] } else { vec![strict, bounded] };
        for (index, (proof, removed)) in proofs.iter().zip(removals).enumerate() {
            out.item(Place::Component(index + 1), |out| {
                out.line(match proofs.len() {
                    1 => format!("This removes {}.", self.cite(removed)),
                    _ => format!("Without {}:", self.cite(removed)),
                });
                out.deeper(proofs.len() - 1, |out| {
                    self.subproof(out, Subproof::Finiteness(proof), findings_below(found, index));
                });
            });
        }
    }

    fn condition(&self, out: &mut Outline, Condition { constraint, proof, .. }: &Condition) {
        match (constraint, &proof.end) {
            (Constraint::Atom(..), Conclusion::Final) => out.formula(self.constraint(constraint)),
            _ => {
                out.stated("Claim: ", self.constraint(constraint));
                out.premises(|out| self.derivation(out, constraint, proof));
            }
        }
    }

    /// Only how it ends, since the steps before that merely solve equations.
    fn derivation(&self, out: &mut Outline, claim: &Constraint, proof: &ConstraintProof) {
        match &proof.end {
            Conclusion::Final => {
                let last = proof.steps.last().map_or(claim, |step| &step.result);
                out.stated("By the coefficients, ", self.constraint(last));
            }
            Conclusion::DifferentConstructor(premise) => {
                out.stated("This would need ", self.constraint(premise));
            }
            Conclusion::Induction(premise, _, cases) => {
                let recurs = cases.iter().any(|case| !case.hypotheses.is_empty());
                let words = if recurs { "By induction on " } else { "By the first step of " };
                out.stated(words, self.constraint(premise));
                for case in cases {
                    out.stated("Case ", self.printer.rule(case.rule));
                    out.premises(|out| self.derivation(out, &case.constraint, &case.proof));
                }
            }
        }
    }

    fn constraint(&self, constraint: &Constraint) -> String {
        let enclosed = |part: &Constraint| match part {
            Constraint::Atom(..) => self.constraint(part),
            _ => format!("({})", self.constraint(part)),
        };
        match constraint {
            Constraint::Atom(relation, sides) => {
                let sign = match relation {
                    Relation::Rewrites => "->*",
                    Relation::Strict => ">",
                    Relation::Weak => ">=",
                };
                let [left, right] = sides.sides().map(|side| self.printer.term(side));
                format!("{left} {sign} {right}")
            }
            Constraint::Implies(premises, conclusion) if premises.is_empty() => {
                self.constraint(conclusion)
            }
            Constraint::Implies(premises, conclusion) => {
                let premises: Vec<String> = premises.iter().map(enclosed).collect();
                format!("{} if {}", enclosed(conclusion), premises.join(" and "))
            }
            Constraint::All(variable, body) => {
                format!("for all {}, {}", self.printer.term(*variable), self.constraint(body))
            }
        }
    }
}
