//! The embedding path order with the length-lexicographic extension; `docs/native.md` states its
//! four rules.
//!
//! It is well-founded and closed under substitutions and under both sides of an application
//! (Bentkamp, `Lambda_Free_EPO` in the Archive of Formal Proofs). So the rules terminate if each
//! decreases: unlike AMPO, it needs no eta expansion, and a left side may apply a variable.

use super::framework::{Trs, TrsScope};
use crate::Place;
use crate::kernel::Kernel;
use crate::order::table;
use crate::refusal::{Checked, ensure, reject};
use ampo_formats::certificate::termination::epo::{EpoProof, EpoRule, Inference};
use ampo_formats::hash::{Map, Set};
use ampo_formats::rule::{Rule, sides};
use ampo_formats::term::{Symbol, Term};

/// The strategy is dropped.
pub const SCOPE: TrsScope = TrsScope { weak_rules: false, ..TrsScope::ANY };

pub fn apply(kernel: &mut Kernel, trs: &Trs, proof: &EpoProof) -> Checked {
    let order = Epo::new(kernel, &trs.strict, proof)?;
    for (index, step) in proof.steps.iter().enumerate() {
        let (place, rule) = (Place::Inference(index + 1), step.by.number());
        let checked = order.check(kernel, step, &proof.steps[..index]);
        checked.map_err(|why| why.within_as(place, format_args!("{place} (rule {rule})")))?;
    }
    let mut oriented = Set::default();
    for &index in &proof.conclusions {
        let Some(step) = proof.steps.get(index) else {
            reject!(LaterPremise, "there is no inference {}", index + 1)
        };
        oriented.insert(kernel.variant(Rule::new(step.greater, step.smaller))?);
    }
    for &rule in &trs.strict {
        let found = oriented.contains(&kernel.variant(rule)?);
        ensure!(found, NotOriented, "no conclusion orients {}", kernel.show().rule(rule));
    }
    Ok(())
}

struct Epo {
    application: Symbol,
    precedence: Map<Symbol, u64>,
}

impl Epo {
    fn new(kernel: &mut Kernel, rules: &[Rule], proof: &EpoProof) -> Checked<Epo> {
        let constant = |&(name, rank)| (kernel.terms.symbol(name, 0), rank);
        let constants: Vec<_> = proof.constants.iter().map(constant).collect();
        let application = kernel.terms.symbol(proof.application, 2);
        let precedence = table(kernel, constants)?;
        let compared = proof.steps.iter().flat_map(|step| [step.greater, step.smaller]);
        for symbol in kernel.terms.signature(sides(rules).chain(compared)) {
            let declared = symbol == application || precedence.contains_key(&symbol);
            let shown = || kernel.show_symbol(symbol);
            ensure!(declared, UndeclaredSymbol, "{} is no declared constant", shown());
        }
        Ok(Epo { application, precedence })
    }

    fn check(&self, kernel: &mut Kernel, step: &Inference, earlier: &[Inference]) -> Checked {
        let pairs = self.premises(kernel, step)?;
        let (given, needed) = (step.premises.len(), pairs.len());
        ensure!(given == needed, ArgumentCount, "{given} premises are given, {needed} needed");
        for (&index, (s, t)) in step.premises.iter().zip(pairs) {
            let (number, show) = (index + 1, |term| kernel.show().term(term));
            let Some(premise) = earlier.get(index) else {
                reject!(LaterPremise, "the premise {number} is not an earlier inference")
            };
            let fits = (premise.greater, premise.smaller) == (s, t);
            ensure!(fits, WrongPremise, "the premise {number} is not {} > {}", show(s), show(t));
        }
        Ok(())
    }

    /// The comparisons from which the step follows by its rule.
    fn premises(&self, kernel: &mut Kernel, step: &Inference) -> Checked<Vec<(Term, Term)>> {
        let (s, t) = (step.greater, step.smaller);
        let [(f, ss), (g, ts)] = [s, t].map(|side| kernel.terms.spine(self.application, side));
        kernel.spend(1 + ss.len() + ts.len())?;
        let rank = |head| kernel.terms.root(head).and_then(|symbol| self.precedence.get(&symbol));
        let (mut pairs, mut above) = (Vec::new(), s);
        match step.by {
            EpoRule::Chop => {
                let chopped = self.chop(kernel, &ss)?;
                return Ok(Vec::from_iter((chopped != t).then_some((chopped, t))));
            }
            EpoRule::Precedence => {
                let greater = rank(f).zip(rank(g)).is_some_and(|(f, g)| f > g);
                ensure!(greater, HeadNotGreater, "the head is not greater");
            }
            EpoRule::SameConstant => {
                let same = f == g && !kernel.terms.is_variable(f);
                ensure!(same, HeadsNotEquivalent, "the heads are not the same constant");
                pairs.extend(length_lexicographic(&ss, &ts)?);
            }
            // The variable may come to stand for an application, which chopping takes apart first.
            EpoRule::SameVariable => {
                let same = f == g && kernel.terms.is_variable(f);
                ensure!(same, HeadsNotEquivalent, "the heads are not the same variable");
                pairs.extend(length_lexicographic(&ss, &ts)?);
                above = self.chop(kernel, &ss)?;
            }
        }
        if !ts.is_empty() {
            pairs.push((above, self.chop(kernel, &ts)?));
        }
        Ok(pairs)
    }

    /// The first of the arguments, applied to the others.
    fn chop(&self, kernel: &mut Kernel, arguments: &[Term]) -> Checked<Term> {
        let Some((&first, rest)) = arguments.split_first() else {
            reject!(NotAnApplication, "a term without arguments cannot be chopped")
        };
        Ok(kernel.terms.apply_all(self.application, first, rest))
    }
}

/// The comparison that makes `ss` greater than `ts`, unless their lengths do.
fn length_lexicographic(ss: &[Term], ts: &[Term]) -> Checked<Option<(Term, Term)>> {
    ensure!(ss.len() >= ts.len(), NoDecrease, "the smaller side has more arguments");
    ensure!(ss != ts, NoDecrease, "the arguments are the same");
    let first = ss.iter().copied().zip(ts.iter().copied()).find(|(s, t)| s != t);
    Ok(first.filter(|_| ss.len() == ts.len()))
}
