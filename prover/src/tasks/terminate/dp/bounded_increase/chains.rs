//! The parts of chains around each pair, and the proofs of their conditional constraints.

use super::calculus::{Calculus, Claim, Implication, Simplified, rewrites};
use super::derivations::{Derivations, Ending, Verdicts};
use super::induction::Induction;
use crate::foundations::budget::GiveUp;
use crate::foundations::sat::Model;
use ampo_formats::certificate::dp::bounded_increase::Condition;
use ampo_formats::certificate::dp::constraint::{Case, Conclusion, ConstraintProof, Inference};
use ampo_formats::rule::Rule;
use ampo_formats::term::Term;

/// A path through the dependency graph, with the ways to compare the pair in its middle.
pub struct Chain {
    pub path: Vec<Rule>,
    pub middle: usize,
    /// The comparison that assumes nothing.
    pub outright: Ending,
    pub derivations: Derivations,
}

pub fn too_large() -> GiveUp {
    GiveUp::Inapplicable("a term is too large".into())
}

/// All paths with so many edges, unless there are more than `most`.
pub fn paths(successors: &[Vec<usize>], edges: usize, most: usize) -> Option<Vec<Vec<usize>>> {
    let mut paths: Vec<Vec<usize>> = (0..successors.len()).map(|pair| vec![pair]).collect();
    for last in 0..edges {
        let longer = paths.iter().flat_map(|path| {
            successors[path[last]].iter().map(move |&next| [&path[..], &[next]].concat())
        });
        paths = Some(longer.take(most + 1).collect::<Vec<_>>()).filter(|all| all.len() <= most)?;
    }
    Some(paths)
}

/// The pairs of a path with their variables apart, and the claim that each leads to the next.
pub fn linked(
    calculus: &mut Calculus,
    path: &[Rule],
    middle: usize,
) -> Option<(Vec<Rule>, Implication)> {
    let mut variables = 0;
    let pairs = path.iter().map(|&pair| calculus.renamed(pair, &mut variables));
    let pairs = pairs.collect::<Option<Vec<_>>>()?;
    let links = pairs.windows(2).map(|two| Rule::new(two[0].rhs, two[1].lhs)).collect();
    let implication = Implication::new(links, pairs[middle], variables);
    Some((pairs, implication))
}

/// Takes the steps of the derivations that a model has chosen once more, and writes them down.
pub struct Writer<'a> {
    pub calculus: Calculus<'a>,
    pub model: &'a Model,
    /// The left sides, as the search knew them, that have to be above the bound by themselves.
    pub floors: Vec<Term>,
}

impl Writer<'_> {
    pub fn condition(&mut self, chain: &Chain, claim: Claim) -> Option<Condition> {
        let (pairs, mut implication) = linked(&mut self.calculus, &chain.path, chain.middle)?;
        let is_outright = self.holds(chain.outright.verdicts, claim);
        if is_outright {
            implication.premises.clear();
        }
        let constraint = claim.constraint(&implication);
        let proof = match is_outright {
            true => ConstraintProof { steps: Vec::new(), end: self.end(&chain.outright, claim) },
            false => self.proof(implication, &chain.derivations, claim)?,
        };
        Some(Condition { constraint, pairs, proof })
    }

    fn holds(&self, [weak, strict, bounded]: Verdicts, claim: Claim) -> bool {
        self.model.holds(match claim {
            Claim::Weak => weak,
            Claim::Strict => strict,
            Claim::Bounded(_) => bounded,
        })
    }

    fn end(&mut self, ending: &Ending, claim: Claim) -> Conclusion {
        if matches!(claim, Claim::Bounded(_)) && ending.fact.is_none() {
            self.floors.push(ending.goal.lhs);
        }
        Conclusion::Final
    }

    fn proof(
        &mut self,
        mut at: Implication,
        tree: &Derivations,
        claim: Claim,
    ) -> Option<ConstraintProof> {
        let outer = self.calculus.log.replace((claim, Vec::new()));
        let end = match self.calculus.simplify(&mut at)? {
            Simplified::Refuted(premise) => Conclusion::DifferentConstructor(rewrites(premise)),
            Simplified::Open => self.conclusion(at, tree, claim)?,
        };
        let (_, steps) = std::mem::replace(&mut self.calculus.log, outer)?;
        Some(ConstraintProof { steps, end })
    }

    fn conclusion(
        &mut self,
        mut at: Implication,
        tree: &Derivations,
        claim: Claim,
    ) -> Option<Conclusion> {
        self.calculus.use_hypotheses(&mut at)?;
        if let Some(ending) = tree.endings.iter().rfind(|ending| self.holds(ending.verdicts, claim))
        {
            let mut last = Implication::new(Vec::new(), at.goal, at.variables);
            last.facts.extend(ending.fact.map(|(index, _)| at.facts[index]));
            self.calculus.note(&last, |_| Inference::Delete);
            return Some(self.end(ending, claim));
        }
        let holds = |case: &Derivations| case.verdicts.is_some_and(|v| self.holds(v, claim));
        let (step, trees) = tree.inductions.iter().find(|(_, cases)| cases.iter().all(holds))?;
        let Induction { call, kept, cases } = self.calculus.induct(&at, step.premise, step.keep)?;
        let cases = cases.into_iter().zip(trees).map(|(case, tree)| {
            let constraint = claim.constraint(&case.claim);
            let proof = self.proof(case.claim, tree, claim)?;
            Some(Case { rule: case.rule, hypotheses: case.calls, constraint, proof })
        });
        let cases = cases.collect::<Option<_>>()?;
        Some(Conclusion::Induction(rewrites(call), claim.premises(&kept), cases))
    }
}
