//! Rule removal by one monotone order: the rules that decrease strictly go, if the others decrease
//! weakly (Geser, "Relative Termination").

use super::Prover;
use super::growth::grown;
use super::problem::{TerminationProblem, require};
use super::technique::Step;
use crate::engines::order::{Context, Decrease, Encoding, Family};
use crate::foundations::budget::{GiveUp, Search};
use crate::foundations::sat::{Bit, Circuit, Core, Model, Solver};
use crate::tasks::options::Method;
use ampo_formats::certificate::order::Order;
use ampo_formats::certificate::termination::rule_removal::RuleRemoval;
use ampo_formats::certificate::termination::{self, End, TerminationProof};
use ampo_formats::certificate::{Removal, nontermination};
use ampo_formats::rule::{Rule, sides};

pub fn no_rules(_: &mut Prover, problem: &TerminationProblem) -> Search<Step> {
    require(problem.rules.is_empty(), "there are rules")?;
    Ok(Step::terminating(TerminationProof { steps: Vec::new(), end: End::NoRules }))
}

/// Removes all rules at once.
pub fn all(prover: &mut Prover, problem: &TerminationProblem, family: Family) -> Search<Step> {
    let proof = prover.orient_quietly(problem.only_rules()?, grown(family, prover.level)?)?;
    proof.map(Step::terminating).ok_or_else(|| GiveUp::Exhausted(family.name()))
}

/// Removes at least one rule, strict or weak.
pub fn some(prover: &mut Prover, problem: &TerminationProblem, family: Family) -> Search<Step> {
    let rules = &problem.all_rules();
    let encoded = prover.encode(rules, grown(family, prover.level)?, |c, decreases| {
        decreases.iter().for_each(|decrease| c.require(decrease.weak));
        let some = c.any(decreases.iter().map(|decrease| decrease.strict));
        c.require(some);
    })?;
    let model = Solver::new(&encoded.circuit, prover.budget).solve_tidily(&[])?;
    let model = model.ok_or_else(|| GiveUp::Exhausted(family.name()))?;
    let removes: Vec<bool> = encoded.decreases.iter().map(|d| model.holds(d.strict)).collect();
    Ok(step(problem, encoded.order.decode(&model), &removes))
}

/// The step by an `order` that `removes` some of `all_rules`. An infinite sequence of the others is
/// one of all, so NO carries back.
pub fn step(problem: &TerminationProblem, order: Order, removes: &[bool]) -> Step {
    justified(problem, removes, |rules| {
        termination::Step::RuleRemoval(RuleRemoval { order, rules })
    })
}

/// The same with another step for YES.
pub fn justified(
    problem: &TerminationProblem,
    removes: &[bool],
    yes: impl FnOnce(Removal) -> termination::Step,
) -> Step {
    let (strict, weak) = removes.split_at(problem.rules.len());
    let mut rest = problem.with_rules(removal(&problem.rules, strict.iter().copied()).1);
    rest.weak_rules = removal(&problem.weak_rules, weak.iter().copied()).1;
    let rules = removal(&problem.all_rules(), removes.iter().copied()).0;
    let no = nontermination::rule_removal::RuleRemoval { rules: rules.clone() };
    Step::rules(rest, Some(yes(rules)), Some(nontermination::Step::RuleRemoval(no)))
}

/// How a step divides `rules`, and those that it keeps.
pub fn removal(rules: &[Rule], removes: impl IntoIterator<Item = bool>) -> (Removal, Vec<Rule>) {
    let (mut kept, mut removed) = (Vec::new(), Vec::new());
    for (&rule, removes) in rules.iter().zip(removes) {
        if removes { &mut removed } else { &mut kept }.push(rule);
    }
    (Removal::Both { kept: kept.clone(), removed }, kept)
}

struct Encoded<'a> {
    circuit: Circuit,
    order: Box<dyn Encoding + 'a>,
    /// One for each rule.
    decreases: Vec<Decrease>,
}

impl Encoded<'_> {
    /// From a model in which the `rules` decrease strictly, and the `weak` ones weakly.
    fn proof(&self, rules: &[Rule], weak: &[Rule], model: &Model) -> TerminationProof {
        let kept = weak.iter().copied().filter(|rule| !rules.contains(rule)).collect();
        let rules = Removal::Both { kept, removed: rules.to_vec() };
        let step = RuleRemoval { order: self.order.decode(model), rules };
        let steps = vec![termination::Step::RuleRemoval(step)];
        TerminationProof { steps, end: End::NoRules }
    }
}

impl Prover<'_> {
    /// Orients all rules at once, and the weak rules of the claim weakly, or else names the rules
    /// that stand in the way.
    pub(super) fn directly(&self, strict: &[Rule], family: Family) -> Search<TerminationProof> {
        let (weak, rules) = (&self.system.weak, [strict, &self.system.weak].concat());
        let encoded = self.encode(&rules, family, |_, _| {})?;
        let (first, rest) = encoded.decreases.split_at(strict.len());
        let goals = first.iter().map(|d| d.strict).chain(rest.iter().map(|d| d.weak));
        let goals: Vec<Bit> = goals.collect();
        let model = self.orient_all(&encoded.circuit, &rules, &goals, &family.name())?;
        Ok(encoded.proof(strict, weak, &model))
    }

    /// Orients all rules at once, for a caller that has other things to try.
    pub(super) fn orient_quietly(
        &self,
        rules: &[Rule],
        family: Family,
    ) -> Search<Option<TerminationProof>> {
        let encoded = self.encode(rules, family, |c, decreases| {
            decreases.iter().for_each(|decrease| c.require(decrease.strict));
        })?;
        let model = Solver::new(&encoded.circuit, self.budget).solve_tidily(&[])?;
        Ok(model.map(|model| encoded.proof(rules, &[], &model)))
    }

    fn encode<'a>(
        &'a self,
        rules: &'a [Rule],
        family: Family,
        constrain: impl FnOnce(&mut Circuit, &[Decrease]),
    ) -> Search<Encoded<'a>> {
        let (mut circuit, signature) = (Circuit::default(), self.terms.signature(sides(rules)));
        let context =
            Context { terms: &self.terms, rules, signature, monotone: true, budget: self.budget };
        let mut order = family.encode(&mut circuit, context);
        let decreases = order.compare_all(&mut circuit, rules)?;
        order.close(&mut circuit);
        constrain(&mut circuit, &decreases);
        Ok(Encoded { circuit, order, decreases })
    }

    /// Makes the goal of each rule hold, or else names rules that no `order` orients together.
    pub(super) fn orient_all(
        &self,
        c: &Circuit,
        rules: &[Rule],
        goals: &[Bit],
        order: &str,
    ) -> Search<Model> {
        let mut solver = Solver::new(c, self.budget);
        if let Some(model) = solver.solve_tidily(goals)? {
            return Ok(model);
        } else if self.options.method == Method::Auto {
            // Other methods follow, so nobody would read the core.
            return Err(GiveUp::Exhausted(format!("no {order} orients the rules")));
        }
        let Core { goals, minimal } = solver.core(goals);
        let which = match goals.len() {
            1 => "this rule",
            _ if minimal => "these rules together, though one does if any is left out",
            _ => "these rules together; the search was cut short before the set was minimal",
        };
        let core = self.listing(&goals.iter().map(|&index| rules[index]).collect::<Vec<_>>());
        Err(GiveUp::Exhausted(format!("no {order} orients {which}:{core}")))
    }
}
