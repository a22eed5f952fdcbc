//! The methods for curried rules: AMPO, and uncurrying followed by a first-order order.
//! `docs/termination.md` gives their source.

use super::problem::{TerminationProblem, require};
use super::technique;
use super::uncurry::{ArityTable, uncurry};
use super::{Curried, Prover};
use crate::engines::order::ampo::{Ampo, Arities, Parameters, Solution, argument_counts, derive};
use crate::engines::order::interpretation::{Kind, Shape};
use crate::engines::order::{Family, Statuses};
use crate::foundations::budget::{GiveUp, Search};
use crate::foundations::sat::{Bit, Circuit, Solver};
use ampo_formats::Dialect;
use ampo_formats::certificate::order::Status;
use ampo_formats::certificate::termination::uncurry::Uncurry;
use ampo_formats::certificate::termination::{End, Step, TerminationProof};
use ampo_formats::question::Strategy;
use ampo_formats::rule::{Rule, application_symbol};
use ampo_formats::term::Symbol;
use std::sync::Arc;

/// How many choices of arities from the solver are tried for uncurrying.
const MAX_PROPOSALS: usize = 32;

pub fn by_ampo(prover: &mut Prover, problem: &TerminationProblem) -> Search<technique::Step> {
    prover.ampo(applicative_rules(prover, problem)?).map(technique::Step::terminating)
}

pub fn by_alpo(prover: &mut Prover, problem: &TerminationProblem) -> Search<technique::Step> {
    prover.alpo(applicative_rules(prover, problem)?).map(technique::Step::terminating)
}

/// Gives each symbol the most arguments that it has anywhere. The checker has no rule that would
/// carry NO back.
pub fn uncurry_fully(prover: &mut Prover, problem: &TerminationProblem) -> Search<technique::Step> {
    let mut rules = problem.standard_rules()?.to_vec();
    let step = prover.uncurry_all(&mut rules);
    require(step.is_some(), "there is nothing to uncurry")?;
    Ok(technique::Step::rules(problem.with_rules(rules), step, None))
}

/// The uncurried rules have to terminate under full rewriting.
pub fn uncurry_without_strategy(
    prover: &mut Prover,
    problem: &TerminationProblem,
) -> Search<technique::Step> {
    uncurry_fully(prover, &TerminationProblem { strategy: Strategy::Full, ..problem.clone() })
}

fn applicative_rules<'a>(prover: &Prover, problem: &'a TerminationProblem) -> Search<&'a [Rule]> {
    let rules = problem.only_rules()?;
    require(application_symbol(&prover.terms, rules).is_some(), "the rules are not applicative")?;
    Ok(rules)
}

impl Prover<'_> {
    pub(super) fn ampo(&mut self, rules: &[Rule]) -> Search<TerminationProof> {
        let view @ Curried { application, given } =
            Curried::of(Arc::make_mut(&mut self.terms), rules);
        let curried = view.rules(self.terms_mut(), rules);
        let solution = self.find_ampo(application, &curried, rules)?;
        if self.options.dialect == Dialect::Native {
            let proof = derive(
                Arc::make_mut(&mut self.terms),
                application,
                &curried,
                &solution,
                self.budget,
            )?;
            return Ok(view.proof(&self.terms, End::Ampo(proof.into())));
        }
        // That an AMPO proof carries over is an observation and no theorem, so search again.
        let rpo = Family::Path(Statuses::Either);
        let found = match given {
            false => self.orient_quietly(rules, rpo)?,
            true => self.uncurried(application, rules, solution.arities, Status::Multiset, rpo)?,
        };
        found.ok_or_else(|| {
            let dialect = self.options.dialect;
            GiveUp::Exhausted(format!(
                "AMPO orients the rules, but no proof by uncurrying and a path order was found, \
                 which is all that {dialect} can express; use --dialect native"
            ))
        })
    }

    pub(super) fn alpo(&mut self, rules: &[Rule]) -> Search<TerminationProof> {
        let lpo = Family::Path(Statuses::Lexicographic);
        let Some(application) = application_symbol(&self.terms, rules) else {
            return self.directly(rules, lpo);
        };
        self.require_no_head_variables(application, rules)?;
        let fixed = argument_counts(&self.terms, application, rules);
        match self.uncurried(application, rules, fixed, Status::Lexicographic, lpo)? {
            Some(proof) => Ok(proof),
            None => {
                let (c, _, goals) =
                    self.encode_applicative(application, rules, Status::Lexicographic)?;
                self.orient_all(&c, rules, &goals, "ALPO")?;
                Err(GiveUp::Exhausted(
                    "no lexicographic path order orients the uncurried rules".into(),
                ))
            }
        }
    }

    pub(super) fn apol(&mut self, rules: &[Rule]) -> Search<TerminationProof> {
        let (mut steps, mut rules) = (Vec::new(), rules.to_vec());
        if let Some(application) = application_symbol(&self.terms, &rules) {
            self.require_no_head_variables(application, &rules)?;
            steps.extend(self.uncurry_all(&mut rules));
        }
        // Small numbers are found sooner, and read better.
        let [small, large] = [(Kind::Mixed, [1, 2, 5]), (Kind::Multilinear, [2, 3, 7])]
            .map(|(kind, bits)| Family::Interpretation(Shape::new(kind, 1, bits)));
        let found = self.orient_quietly(&rules, small)?;
        let mut proof = found.map_or_else(|| self.directly(&rules, large), Ok)?;
        proof.steps.splice(..0, steps);
        Ok(proof)
    }

    fn uncurry_all(&mut self, rules: &mut Vec<Rule>) -> Option<Step> {
        let application = application_symbol(&self.terms, rules)?;
        let view = Curried { application, given: true };
        if rules.iter().any(|rule| view.applied_variable(&self.terms, rule.lhs).is_some()) {
            return None;
        }
        let arities = argument_counts(&self.terms, application, rules);
        let (how, result) = uncurry(
            Arc::make_mut(&mut self.terms),
            application,
            rules,
            arities,
            self.options.dialect,
        );
        (!how.symbols.is_empty()).then(|| {
            rules.clone_from(&result);
            Step::Uncurry(Uncurry { how, result })
        })
    }

    /// `shown` are the rules as the user wrote them.
    fn find_ampo(
        &mut self,
        application: Symbol,
        rules: &[Rule],
        shown: &[Rule],
    ) -> Search<Solution> {
        self.require_no_head_variables(application, rules)?;
        let (c, parameters, goals) =
            self.encode_applicative(application, rules, Status::Multiset)?;
        // The fixed arities are the ones that a reader expects, so they come first.
        let fixed = argument_counts(&self.terms, application, rules);
        let expected = fixed.iter().map(|(&f, &arity)| parameters.has_arity(f, arity));
        let expected: Vec<Bit> = expected.chain(goals.iter().copied()).collect();
        let searched = self.options.arities == Arities::Search;
        let found = if searched { Solver::new(&c, self.budget).solve(&expected)? } else { None };
        let name = if searched { "AMPO" } else { "AMPO with fixed arities" };
        let model = found.map_or_else(|| self.orient_all(&c, shown, &goals, name), Ok)?;
        Ok(parameters.decode(&model))
    }

    /// The unknown order, and for each rule the goal that it is oriented.
    fn encode_applicative(
        &mut self,
        application: Symbol,
        rules: &[Rule],
        status: Status,
    ) -> Search<(Circuit, Parameters, Vec<Bit>)> {
        let mut c = Circuit::default();
        let most = argument_counts(&self.terms, application, rules);
        let parameters = Parameters::unknown(&mut c, &most, self.options.arities);
        let mut order = Ampo::new(application, parameters, status, self.budget);
        let goals =
            rules.iter().map(|&rule| order.orients(&mut c, Arc::make_mut(&mut self.terms), rule));
        let goals = goals.collect::<Search<_>>()?;
        order.parameters.close(&mut c);
        Ok((c, order.parameters, goals))
    }

    /// Uncurries with the `first` arities, then with others for which the applicative order with
    /// this `status` orients the rules, until an order of the `family` orients the result.
    pub(super) fn uncurried(
        &mut self,
        application: Symbol,
        rules: &[Rule],
        first: ArityTable,
        status: Status,
        family: Family,
    ) -> Search<Option<TerminationProof>> {
        if let Some(proof) = self.uncurry_and_orient(application, rules, first, family)? {
            return Ok(Some(proof));
        }
        let (mut c, parameters, mut goals) = self.encode_applicative(application, rules, status)?;
        for _ in 0..MAX_PROPOSALS {
            let Some(model) = Solver::new(&c, self.budget).solve(&goals)? else { break };
            let arities = parameters.decode(&model).arities;
            let same = arities.iter().map(|(&f, &arity)| parameters.has_arity(f, arity));
            goals.push(!c.all(same));
            if let Some(proof) = self.uncurry_and_orient(application, rules, arities, family)? {
                return Ok(Some(proof));
            }
        }
        Ok(None)
    }

    pub(super) fn uncurry_and_orient(
        &mut self,
        application: Symbol,
        rules: &[Rule],
        arities: ArityTable,
        family: Family,
    ) -> Search<Option<TerminationProof>> {
        let dialect = self.options.dialect;
        let (how, result) =
            uncurry(Arc::make_mut(&mut self.terms), application, rules, arities, dialect);
        let Some(mut proof) = self.orient_quietly(&result, family)? else { return Ok(None) };
        if !how.symbols.is_empty() {
            proof.steps.insert(0, Step::Uncurry(Uncurry { how, result }));
        }
        Ok(Some(proof))
    }

    pub(super) fn require_no_head_variables(
        &self,
        application: Symbol,
        rules: &[Rule],
    ) -> Search<()> {
        let view = Curried { application, given: true };
        for &rule in rules {
            if let Some(term) = view.applied_variable(&self.terms, rule.lhs) {
                let (term, rule) = (self.printer().term(term), self.listing(&[rule]));
                let why = format!("a left side applies a variable, as {term} in:{rule}");
                return Err(GiveUp::Inapplicable(why));
            }
        }
        Ok(())
    }
}
