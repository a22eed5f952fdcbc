//! Removes the pairs of which no labelling is left when a labelled problem has been simplified.
//!
//! The labels come from a finite model of the rules (Zantema, "Termination of term rewriting by
//! semantic labelling"). They never have to be taken off again: the labelled problem is a branch of
//! a split, in which the pairs that stay are weak (Sternagel and Thiemann, "A Relative Dependency
//! Pair Framework").

mod models;
mod operation;
#[cfg(test)]
mod tests;

use crate::foundations::budget::{GiveUp, Search, attempt};
use crate::foundations::cost::Cost;
use crate::foundations::flat::Exporter;
use crate::foundations::index::Indexed;
use crate::tasks::terminate::Prover;
use crate::tasks::terminate::icap::Icap;
use crate::tasks::terminate::problem::{DpProblem, Problem, require};
use crate::tasks::terminate::technique::{Carry, Step, Technique, Verdict, Yes};
use ampo_formats::certificate::dp::labelling::Labelling;
use ampo_formats::certificate::dp::q_reduction::QReduction;
use ampo_formats::certificate::dp::split::Split;
use ampo_formats::certificate::dp::{DpEnd, DpProof, Processor};
use ampo_formats::certificate::termination::labelling;
use ampo_formats::hash::{Map, Set};
use ampo_formats::rule::{Rule, sides};
use ampo_formats::term::{Symbol, Term, Terms};
use models::{Algebra, Models};
use std::sync::Arc;

/// The most symbols of a labelled problem. Each level adds as many.
const MAX_SYMBOLS: usize = 12_000;
/// The most labels of one symbol.
const MAX_LABELS: usize = 256;
/// The models that are tried at level 0. Each level doubles them.
const MODELS: usize = 48;
/// The ticks for one technique on a labelled problem.
const STEP_TICKS: u64 = 200_000;
/// What a technique spends on setting up, which on such small problems is most of its work.
const SETUP: Cost = Cost::each(10).plus(500);
/// Copying the table of terms costs a tick for this many.
const TERMS_PER_TICK: usize = 8;

/// Labels by models with `size` values, at most 4. The `techniques` simplify the result. They
/// may only remove pairs and rules, and their steps must hold for weak pairs too.
pub fn remove_pairs(
    prover: &mut Prover,
    problem: &DpProblem,
    size: usize,
    techniques: &[Technique],
) -> Search<Step> {
    problem.require_standard()?;
    let (budget, rules, q) = (prover.budget, &problem.icap.rules, left_sides(prover, problem));
    let (terms, all) = (&*prover.terms, [&problem.pairs[..], rules, &q].concat());
    let assignments = |count: usize| size.saturating_pow(count as u32);
    let symbols = |rule: &Rule| {
        let each = terms.size(rule.lhs) + terms.size(rule.rhs);
        each.saturating_mul(assignments(terms.variables(rule.sides()).len()))
    };
    let is_narrow = |&f: &Symbol| assignments(terms.arity(f)) <= MAX_LABELS;
    require(terms.signature(sides(&all)).iter().all(is_narrow), "a symbol has too many labels")?;
    if all.iter().map(symbols).fold(0, usize::saturating_add) > MAX_SYMBOLS * (1 + prover.level) {
        return Err(GiveUp::Exhausted("the labelled problem would be too large".into()));
    }
    let mut models = Models::new(terms, rules, &relevant(prover, problem)?, size, budget)?;
    for _ in 0..MODELS << prover.level {
        let Some(algebra) = models.next()? else { break };
        budget.spend(prover.terms.count() / TERMS_PER_TICK)?;
        let unlabelled = prover.terms.clone();
        match attempt(by_model(prover, problem, &q, &algebra, techniques))? {
            Some(step) => return Ok(step),
            None => prover.terms = unlabelled,
        }
    }
    Err(GiveUp::Exhausted("no labelling removes a pair".into()))
}

/// The left sides of the strategy whose roots the problem has, each as a rule to itself.
fn left_sides(prover: &mut Prover, problem: &DpProblem) -> Vec<Rule> {
    let Some(q) = &problem.icap.innermost else { return Vec::new() };
    let terms = prover.terms_mut();
    let signature = terms.signature(sides(&problem.pairs).chain(sides(&problem.icap.rules)));
    let (mut exporter, mut seen) = (Exporter::new(terms, None), Set::default());
    let mut all: Vec<Term> = q.equations.iter().map(|e| exporter.term(terms, e.lhs())).collect();
    all.retain(|&lhs| terms.root(lhs).is_none_or(|f| signature.contains(&f)) && seen.insert(lhs));
    all.into_iter().map(|lhs| Rule::new(lhs, lhs)).collect()
}

/// The symbols of the usable rules, and those below the roots of the pairs.
fn relevant(prover: &Prover, problem: &DpProblem) -> Search<Vec<Symbol>> {
    let (terms, icap) = (&*prover.terms, &problem.icap);
    let usable = icap.select(&icap.usable_for(terms, &problem.pairs, prover.budget)?);
    let below = sides(&problem.pairs).flat_map(|side| terms.arguments(side).iter().copied());
    Ok(terms.signature(below.chain(sides(&usable))))
}

fn by_model(
    prover: &mut Prover,
    problem: &DpProblem,
    q: &[Rule],
    algebra: &Algebra,
    techniques: &[Technique],
) -> Search<Step> {
    let (budget, terms) = (prover.budget, prover.terms_mut());
    let mut origins = Map::default();
    let mut label = |terms: &mut Terms, rules: &[Rule]| {
        let mut all = Vec::new();
        for &rule in rules {
            let labelled = algebra.label(terms, rule, budget)?;
            origins.extend(labelled.iter().map(|&labelled| (labelled, rule)));
            all.extend(labelled);
        }
        Search::Ok(all)
    };
    let (pairs, rules) = (label(terms, &problem.pairs)?, label(terms, &problem.icap.rules)?);
    let labelled_q = label(terms, q)?;
    let innermost = problem.icap.innermost.as_ref().map(|_| Indexed::of(terms, &labelled_q).into());
    let mut labelled = problem.with_pairs(pairs.clone());
    labelled.icap = Arc::new(Icap::new(terms, rules.clone(), innermost, budget)?);
    labelled.history.graph_steps += 1;

    let removable = problem.pairs.iter().copied().collect();
    let mut simplifier = Simplifier { techniques, origins, removable };
    let mut proof = simplifier.simplify(prover, Problem::Dp(labelled))?.dp();
    let lefts = |rules: &[Rule]| rules.iter().map(|rule| rule.lhs).collect();
    let system =
        labelling::Labelling { model: algebra.model(), rules, left_sides: lefts(&labelled_q) };
    proof.steps.insert(0, Processor::Labelling(Labelling { pairs, system }));
    if problem.icap.innermost.is_some() {
        proof.steps.insert(0, Processor::QReduction(QReduction { left_sides: lefts(q) }));
    }
    let (pairs, kept): (Vec<Rule>, Vec<Rule>) =
        problem.pairs.iter().partition(|pair| simplifier.removable.contains(pair));
    if kept.is_empty() {
        return Ok(Step::Settled(Verdict::Yes(Yes::Dp(proof))));
    }
    let split = Split { pairs, rules: Vec::new(), closure: None, proof };
    Ok(Step::processors(problem.with_pairs(kept), vec![Processor::Split(split)]))
}

struct Simplifier<'a> {
    techniques: &'a [Technique],
    /// What each labelled pair is a labelling of.
    origins: Map<Rule, Rule>,
    /// The pairs of which no labelling has been left over so far.
    removable: Set<Rule>,
}

impl Simplifier<'_> {
    /// A proof that holds if only the labellings of the pairs that stay `removable` are strict. It
    /// fails if none stays.
    fn simplify(&mut self, prover: &mut Prover, problem: Problem) -> Search<Yes> {
        let Problem::Dp(DpProblem { pairs, icap, .. }) = &problem else {
            unreachable!("it has pairs")
        };
        let origins: Vec<Rule> = pairs.iter().map(|pair| self.origins[pair]).collect();
        if origins.iter().any(|origin| self.removable.contains(origin)) {
            let (budget, ticks) = (prover.budget, STEP_TICKS << prover.level);
            let setup = SETUP.of(pairs.len() + icap.rules.len());
            for technique in self.techniques {
                budget.spend(setup)?;
                match budget.within(ticks, || technique.apply(prover, &problem))? {
                    Some(Step::Settled(Verdict::Yes(proof))) => return Ok(proof),
                    Some(Step::Reduced(parts, Carry { yes: Some(carry), .. })) => {
                        drop(problem);
                        let proofs = parts.into_iter().map(|part| self.simplify(prover, part));
                        return proofs.collect::<Search<_>>().map(carry);
                    }
                    _ => {}
                }
            }
        }
        origins.iter().for_each(|origin| _ = self.removable.remove(origin));
        require(!self.removable.is_empty(), "a labelling of each pair is left")?;
        Ok(Yes::Dp(DpProof { steps: Vec::new(), end: DpEnd::NoPairs }))
    }
}
