//! Termination: chooses the methods and puts their steps together.

mod applicative;
mod curry;
mod direct;
mod uncurry;

pub use curry::Curried;

use crate::budget::{Budget, Entrant, GiveUp, Search, attempt};
use crate::order::{Family, Statuses};
use crate::{Error, Method, Options, Outcome};
use ampo_formats::Problem;
use ampo_formats::certificate::nontermination::NonterminationProof;
use ampo_formats::certificate::termination::{End, Step, TerminationProof};
use ampo_formats::certificate::{Certificate, Proof};
use ampo_formats::notation::{Notation, Printer};
use ampo_formats::rule::{Rule, application_symbol};
use ampo_formats::term::Terms;

/// Decides whether the rules of `problem` terminate.
///
/// # Errors
///
/// If the problem holds an equation, or if the checker refuses the proof.
pub fn terminate(problem: &Problem, options: &Options) -> Result<Outcome, Error> {
    problem.require_rules()?;
    Outcome::of(problem, options, |budget| {
        let (mut terms, rules) = (problem.terms.clone(), &problem.rules);
        let proof = match rules.iter().all(|&rule| is_executable(&terms, rule)) {
            true => {
                Proof::Termination(prove(&mut terms, &problem.notation, rules, options, budget)?)
            }
            false => Proof::Nontermination(NonterminationProof::VariableCondition),
        };
        Ok(Certificate::new(terms, rules.clone(), proof))
    })
}

/// A proof by the method of `options`, for rules that are executable.
pub fn prove(
    terms: &mut Terms,
    notation: &Notation,
    rules: &[Rule],
    options: &Options,
    budget: &Budget,
) -> Search<TerminationProof> {
    let mut prover = Prover { terms: std::mem::take(terms), notation, options, budget };
    let proof = prover.prove(rules);
    *terms = prover.terms;
    proof
}

/// The left side is no variable, and has all variables of the right side.
pub fn is_executable(terms: &Terms, rule: Rule) -> bool {
    !terms.is_variable(rule.lhs)
        && terms.variables([rule.lhs]).len() == terms.variables(rule.sides()).len()
}

struct Prover<'a> {
    terms: Terms,
    notation: &'a Notation,
    options: &'a Options,
    budget: &'a Budget,
}

impl Prover<'_> {
    fn prove(&mut self, rules: &[Rule]) -> Search<TerminationProof> {
        match self.options.method {
            _ if rules.is_empty() => Ok(TerminationProof { steps: Vec::new(), end: End::NoRules }),
            Method::Auto => self.auto(rules),
            Method::Ampo => self.ampo(rules),
            Method::Alpo => self.alpo(rules),
            Method::Mpo => self.directly(rules, Family::Path(Statuses::Multiset)),
            Method::Lpo => self.directly(rules, Family::Path(Statuses::Lexicographic)),
            Method::Rpo => self.directly(rules, Family::Path(Statuses::Either)),
            Method::Kbo => self.directly(rules, Family::KnuthBendix),
        }
    }

    fn auto(&mut self, rules: &[Rule]) -> Search<TerminationProof> {
        let (mut steps, mut rules) = (Vec::new(), rules.to_vec());
        let mut rest = loop {
            if let Some(proof) = self.at_once(&rules)? {
                break proof;
            }
            let Some((step, kept)) = attempt(self.remove_by_any(&rules))? else {
                let rules = self.listing(&rules);
                return Err(GiveUp::Exhausted(format!(
                    "no order removes any of these rules:{rules}"
                )));
            };
            steps.push(step);
            rules = kept;
        };
        steps.append(&mut rest.steps);
        Ok(TerminationProof { steps, end: rest.end })
    }

    fn remove_by_any(&self, rules: &[Rule]) -> Search<(Step, Vec<Rule>)> {
        let Prover { terms, notation, options, .. } = self;
        let entrant = |family| -> Entrant<_> {
            Box::new(move |budget| {
                let prover = Prover { terms: terms.clone(), notation, options, budget };
                prover.remove_some(rules, family)?.ok_or(GiveUp::Exhausted(family.name()))
            })
        };
        self.budget.race([Family::Path(Statuses::Either), Family::KnuthBendix].map(entrant).into())
    }

    /// One order for all rules makes the proof that is easiest to read.
    fn at_once(&mut self, rules: &[Rule]) -> Search<Option<TerminationProof>> {
        if rules.is_empty() {
            return self.prove(rules).map(Some);
        }
        if application_symbol(&self.terms, rules).is_some() {
            for method in [Prover::ampo, Prover::alpo] {
                if let Some(proof) = attempt(method(self, rules))? {
                    return Ok(Some(proof));
                }
            }
        }
        match self.orient_quietly(rules, Family::Path(Statuses::Either))? {
            None => self.orient_quietly(rules, Family::KnuthBendix),
            found => Ok(found),
        }
    }

    fn printer(&self) -> Printer<'_> {
        Printer::new(&self.terms, self.notation).abbreviating(2000)
    }

    /// The rules for a message, each on a new line.
    fn listing(&self, rules: &[Rule]) -> String {
        let printer = self.printer();
        rules.iter().map(|&rule| format!("\n  {}", printer.rule(rule))).collect()
    }
}
