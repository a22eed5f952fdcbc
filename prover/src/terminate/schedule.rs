//! What `auto` tries, and when. Proofs that are easy to read come first, then cheap techniques.
//! Where those are stuck, all others race, and the first to make progress wins.

use super::dp::draft::{Draft, Leaf};
use super::dp::transform::{self, Kind};
use super::dp::{Problem, calls, mark, reduction_pair};
use super::loops::{self, Direction};
use super::uncurry::uncurry;
use super::{Curried, Prover};
use crate::budget::{Budget, Entrant, GiveUp, Search};
use crate::order::ampo::argument_counts;
use crate::order::interpretation::Kind::{Arctic, BelowZero, Linear, Mixed, Negative, Quadratic};
use crate::order::interpretation::{self, Shape};
use crate::order::{Family, Maxima, Statuses};
use ampo_formats::certificate::Proof;
use ampo_formats::certificate::dp::{DpProof, Processor};
use ampo_formats::certificate::nontermination::{Loop, NonterminationProof};
use ampo_formats::certificate::termination::{End, Step, TerminationProof};
use ampo_formats::hash::Set;
use ampo_formats::rule::{Rule, application_symbol};
use ampo_formats::term::Terms;

const RPO: Family = Family::Path(Statuses::Either);

/// The `bits` are those of a coefficient, of a constant and of a result.
const fn algebra(kind: interpretation::Kind, dimension: usize, bits: [usize; 3]) -> Family {
    Family::Interpretation(Shape::new(kind, dimension, bits))
}

const SUMS: Family = algebra(Linear, 1, [1, 2, 4]);

/// The ticks for one order that orients all rules.
const READABLE_EFFORT: u64 = 1_000_000;

/// Families with whether they are monotone. They are tried on every problem, for this many ticks.
pub const CHEAP: &[(Family, bool)] = &[(SUMS, false), (SUMS, true)];
pub const CHEAP_EFFORT: u64 = 2_000_000;

/// The families of the race, each with whether it is monotone, and its handicap.
const RACING: &[(Family, bool, u64)] = &[
    (algebra(Linear, 1, [2, 3, 5]), false, 1),
    (algebra(Negative, 1, [1, 2, 4]), false, 1),
    (algebra(Linear, 2, [1, 1, 3]), false, 1),
    (algebra(Arctic, 2, [1, 1, 3]), false, 1),
    (algebra(BelowZero, 1, [1, 2, 3]), false, 1),
    (algebra(Mixed, 1, [1, 2, 4]), false, 2),
    (algebra(Quadratic, 1, [1, 2, 4]), false, 4),
    (algebra(Linear, 3, [1, 1, 2]), false, 2),
    (algebra(Arctic, 3, [1, 1, 2]), false, 2),
    (Family::MaxPolynomial(Maxima::Duplicating, 2), false, 1),
    (Family::MaxPolynomial(Maxima::All, 2), false, 1),
    (Family::WeightedPath(Maxima::Duplicating, 2), false, 1),
    (Family::WeightedPath(Maxima::None, 2), false, 1),
    (RPO, false, 1),
    (RPO, true, 1),
    (Family::KnuthBendix, true, 1),
];

/// The families that follow each round of transformations.
const AFTER_TRANSFORMING: &[Family] = &[SUMS, Family::MaxPolynomial(Maxima::Duplicating, 2)];
const MAX_ROUNDS: usize = 24;

/// The directions of the search for loops, each with its handicap.
const UNFOLDING: [(Direction, u64); 2] = [(Direction::Forward, 1), (Direction::Backward, 2)];

/// The ticks for a first look for loops in each direction.
const GLANCE_EFFORT: u64 = 30_000;

enum Progress {
    Loop(Terms, Loop),
    Step(Processor, Problem),
    Proof(Terms, DpProof),
}

impl Prover<'_> {
    pub(super) fn auto(&mut self, given: &[Rule]) -> Search<Proof> {
        let all_calls = calls(&self.terms, given);
        for (direction, _) in UNFOLDING {
            let find = || loops::find(&mut self.terms, given, &all_calls, direction, self.budget);
            if let Some(found) = self.budget.within(GLANCE_EFFORT, find)? {
                return Ok(Proof::Nontermination(NonterminationProof::Loop(found)));
            }
        }
        if let Some(proof) = self.at_once(given)? {
            return Ok(Proof::Termination(proof));
        }
        let (mut steps, mut rules) = (Vec::new(), given.to_vec());
        self.remove_cheaply(&mut steps, &mut rules)?;
        if let Some(step) = self.uncurry_fully(&mut rules) {
            steps.push(step);
            self.remove_cheaply(&mut steps, &mut rules)?;
        }
        if rules.is_empty() {
            return Ok(Proof::Termination(TerminationProof { steps, end: End::NoRules }));
        }
        let problem = Problem::of(&mut self.terms, &rules, self.budget)?;
        let pairs = problem.pairs.clone();
        let (mut draft, root) = Draft::new(problem, None);
        draft.advance(&self.terms, root, [], self.budget)?;
        while let Some(mut leaf) = draft.open.pop() {
            let mut calls = all_calls.clone();
            if !steps.iter().any(|step| matches!(step, Step::Uncurry { .. })) {
                let leaves = draft.open.iter().chain([&leaf]);
                let open: Set<_> = leaves.flat_map(|leaf| &leaf.problem.pairs).collect();
                calls.retain(|call| open.contains(&call.map(|side| mark(&mut self.terms, side))));
            }
            match self.race(&leaf, given, &calls).map_err(|why| self.stuck(why, &leaf))? {
                Progress::Loop(terms, found) => {
                    self.terms = terms;
                    return Ok(Proof::Nontermination(NonterminationProof::Loop(found)));
                }
                Progress::Step(step, rest) => {
                    leaf.problem = rest;
                    draft.advance(&self.terms, leaf, [step], self.budget)?;
                }
                Progress::Proof(terms, proof) => {
                    self.terms = terms;
                    draft.close(&leaf, proof);
                }
            }
        }
        let end = End::DependencyPairs(pairs, draft.finish());
        Ok(Proof::Termination(TerminationProof { steps, end }))
    }

    fn at_once(&mut self, rules: &[Rule]) -> Search<Option<TerminationProof>> {
        let budget = self.budget;
        if application_symbol(&self.terms, rules).is_some() {
            for method in [Prover::ampo, Prover::alpo] {
                if let found @ Some(_) = budget.within(READABLE_EFFORT, || method(self, rules))? {
                    return Ok(found);
                }
            }
        }
        for family in [RPO, Family::KnuthBendix] {
            let orient = || self.orient_quietly(rules, family);
            if let Some(found @ Some(_)) = budget.within(READABLE_EFFORT, orient)? {
                return Ok(found);
            }
        }
        Ok(None)
    }

    fn remove_cheaply(&self, steps: &mut Vec<Step>, rules: &mut Vec<Rule>) -> Search<()> {
        for &(family, _) in CHEAP.iter().filter(|(_, monotone)| *monotone) {
            while !rules.is_empty()
                && let Some(Some((step, kept))) =
                    self.budget.within(CHEAP_EFFORT, || self.remove_some(rules, family))?
            {
                steps.push(step);
                *rules = kept;
            }
        }
        Ok(())
    }

    pub(super) fn uncurry_fully(&mut self, rules: &mut Vec<Rule>) -> Option<Step> {
        let application = application_symbol(&self.terms, rules)?;
        let view = Curried { application, given: true };
        if rules.iter().any(|rule| view.applied_variable(&self.terms, rule.lhs).is_some()) {
            return None;
        }
        let arities = argument_counts(&self.terms, application, rules);
        let (how, result) =
            uncurry(&mut self.terms, application, rules, arities, self.options.dialect);
        (!how.symbols.is_empty()).then(|| {
            rules.clone_from(&result);
            Step::Uncurry { how, result }
        })
    }

    /// A loop is one of the `given` rules, along their `calls` that are still open.
    fn race(&self, leaf: &Leaf, given: &[Rule], calls: &[Rule]) -> Search<Progress> {
        let terms = &self.terms;
        let order = |&(family, monotone, handicap)| -> Entrant<_> {
            Box::new(move |budget| {
                budget.handicap(handicap);
                let (step, rest) =
                    reduction_pair::search(terms, &leaf.problem, family, monotone, budget)?;
                Ok(Progress::Step(step, rest))
            })
        };
        let mut entrants: Vec<_> = RACING.iter().map(order).collect();
        entrants.push(Box::new(|budget| by_transformations(terms.clone(), leaf, budget)));
        for (direction, handicap) in UNFOLDING {
            entrants.push(Box::new(move |budget| {
                budget.handicap(handicap);
                let mut terms = terms.clone();
                let found = loops::find(&mut terms, given, calls, direction, budget)?;
                Ok(Progress::Loop(terms, found))
            }));
        }
        self.budget.race(entrants)
    }

    fn stuck(&self, why: GiveUp, leaf: &Leaf) -> GiveUp {
        let pairs = self.listing(&leaf.problem.pairs);
        match why {
            GiveUp::Exhausted(_) => GiveUp::Exhausted(format!(
                "no technique removes any of these dependency pairs:{pairs}"
            )),
            _ => why.with(format!("\nThese dependency pairs were left:{pairs}")),
        }
    }
}

/// Transformed pairs can be harder than the given ones, so they count only as a whole proof.
fn by_transformations(mut terms: Terms, start: &Leaf, budget: &Budget) -> Search<Progress> {
    use Kind::*;
    const KINDS: [Kind; 6] =
        [Rewriting, Instantiation, ForwardInstantiation, Narrowing, Rewriting, Rewriting];
    let (mut draft, root) = Draft::new(start.problem.clone(), Some(start));
    draft.open.push(root);
    'leaves: while let Some(mut leaf) = draft.open.pop() {
        for &family in AFTER_TRANSFORMING.iter().filter(|_| leaf.rounds > 0) {
            let search = || reduction_pair::search(&terms, &leaf.problem, family, false, budget);
            if let Some((step, rest)) = budget.within(CHEAP_EFFORT, search)? {
                leaf.problem = rest;
                draft.advance(&terms, leaf, [step], budget)?;
                continue 'leaves;
            }
        }
        let mut steps = Vec::new();
        while steps.is_empty() {
            if leaf.rounds == MAX_ROUNDS {
                return Err(GiveUp::Exhausted("transformations".into()));
            }
            steps = transform::round(
                &mut terms,
                &mut leaf.problem,
                KINDS[leaf.rounds % KINDS.len()],
                budget,
            )?;
            leaf.rounds += 1;
        }
        draft.advance(&terms, leaf, steps, budget)?;
    }
    Ok(Progress::Proof(terms, draft.finish()))
}
