//! Equations with their derivations, which become the lemmas of a certificate.

use super::flat::{
    Cell, Equation, Exporter, Renaming, import, offset_of, position, replace, subterm,
};
use super::unify::{Sides, Unifier};
use crate::budget::{Budget, Search};
use ampo_formats::certificate::conversion::{Conversion, Lemma, Link, Rewrite};
use ampo_formats::hash::Map;
use ampo_formats::rule::{Rule, sides};
use ampo_formats::term::{Position, Term, Terms};

/// The input equations come first, in their order.
pub type FactId = usize;

/// One application of a fact.
#[derive(Clone, Debug)]
pub struct Step {
    pub fact: FactId,
    pub forward: bool,
    pub position: Position,
    /// What then stands at the position.
    pub replacement: Vec<Cell>,
}

impl Step {
    /// The chain that leads back to `start` from the end of `chain`.
    pub fn reverse_all(start: &[Cell], mut chain: Vec<Step>) -> Vec<Step> {
        let mut term = start.to_vec();
        for step in &mut chain {
            let (before, offset) = (term.clone(), offset_of(&term, &step.position));
            term.clear();
            replace(&before, offset, &step.replacement, &mut term);
            (step.forward, step.replacement) = (!step.forward, subterm(&before, offset).to_vec());
        }
        chain.reverse();
        chain
    }
}

/// Two chains of steps from one term. Their ends are equal in the theory.
#[derive(Clone, Debug, Default)]
pub struct Derivation {
    pub peak: Vec<Cell>,
    pub chains: [Vec<Step>; 2],
    pub ends: [Vec<Cell>; 2],
}

impl Derivation {
    /// The critical pair of two equations, just unified at `offset` of the first. `steps` names
    /// them, with their directions. `None` if it is too large.
    pub fn of_overlap(
        unifier: &Unifier,
        sides: Sides,
        offset: usize,
        steps: [(FactId, bool); 2],
    ) -> Option<Derivation> {
        let [outer_rhs, inner_rhs] = [0, 1].map(|side| (side, sides[side][0].size()));
        let instance = |place, hole| {
            let mut cells = Vec::new();
            unifier.instantiate_with(sides, place, hole, &mut cells).then_some(cells)
        };
        let step = |(fact, forward), position, replacement| {
            vec![Step { fact, forward, position, replacement }]
        };
        let ends = [instance(outer_rhs, None)?, instance((0, 0), Some((offset, inner_rhs)))?];
        let outer = step(steps[0], Vec::new(), ends[0].clone());
        let inner = step(steps[1], position(sides[0], offset), instance(inner_rhs, None)?);
        Some(Derivation { peak: instance((0, 0), None)?, chains: [outer, inner], ends })
    }

    pub fn flip(&mut self) {
        self.chains.swap(0, 1);
        self.ends.swap(0, 1);
    }

    /// Turns two chains that lead from `starts` to one term into chains that lead away from it.
    pub fn upside_down(self, starts: [Vec<Cell>; 2]) -> Derivation {
        let ([left, right], [peak, _]) = (self.chains, self.ends);
        let chains = [Step::reverse_all(&starts[0], left), Step::reverse_all(&starts[1], right)];
        Derivation { peak, chains, ends: starts }
    }

    pub fn terms_mut(&mut self) -> impl Iterator<Item = &mut Vec<Cell>> {
        let replacements = self.chains.iter_mut().flatten().map(|step| &mut step.replacement);
        self.ends.iter_mut().chain([&mut self.peak]).chain(replacements)
    }

    /// If this is one step at the root, its fact and direction, read from the left end.
    fn instance_of(&self) -> Option<(FactId, bool)> {
        match [&self.chains[0][..], &self.chains[1][..]] {
            [[], [step]] if step.position.is_empty() => Some((step.fact, step.forward)),
            [[step], []] if step.position.is_empty() => Some((step.fact, !step.forward)),
            _ => None,
        }
    }
}

#[derive(Clone)]
pub struct Facts {
    inputs: Vec<Rule>,
    equations: Vec<Equation>,
    /// An input has none, and neither has a fact that was forgotten.
    derivations: Vec<Option<Box<Derivation>>>,
    pub exporter: Exporter,
}

impl Facts {
    pub fn new(terms: &Terms, inputs: &[Rule]) -> Facts {
        let equation = |rule: &Rule| {
            let variables = &mut Vec::new();
            Equation::new(&import(terms, rule.lhs, variables), &import(terms, rule.rhs, variables))
        };
        Facts {
            inputs: inputs.to_vec(),
            equations: inputs.iter().map(equation).collect(),
            derivations: vec![None; inputs.len()],
            exporter: Exporter::new(terms, terms.variables(sides(inputs)).first().copied()),
        }
    }

    pub fn inputs(&self) -> std::ops::Range<FactId> {
        0..self.inputs.len()
    }

    pub fn count(&self) -> usize {
        self.equations.len()
    }

    pub fn equation(&self, fact: FactId) -> &Equation {
        &self.equations[fact]
    }

    /// The derivation of a fact from itself, to be continued at its ends.
    pub fn cite(&self, fact: FactId) -> Derivation {
        let ends = [self.equations[fact].lhs().to_vec(), self.equations[fact].rhs().to_vec()];
        let step = Step { fact, forward: true, position: Vec::new(), replacement: ends[1].clone() };
        Derivation { peak: ends[0].clone(), chains: [Vec::new(), vec![step]], ends }
    }

    pub fn add(&mut self, derivation: Derivation) -> FactId {
        self.equations.push(Equation::new(&derivation.ends[0], &derivation.ends[1]));
        self.derivations.push(Some(Box::new(derivation)));
        self.equations.len() - 1
    }

    /// An equation whose sides are exported as the same term, so that steps with it vanish.
    pub fn define(&mut self, term: Vec<Cell>, abbreviation: Cell) -> FactId {
        self.add(Derivation { ends: [term, vec![abbreviation]], ..Derivation::default() })
    }

    /// Frees the facts from `first` on that the `roots` do not rest on.
    pub fn forget(&mut self, first: FactId, roots: &[FactId]) {
        let mut needed = vec![false; self.count() - first];
        roots.iter().filter(|&&root| root >= first).for_each(|root| needed[root - first] = true);
        for fact in (first..self.count()).rev() {
            if needed[fact - first] {
                let used = self.steps(fact).filter(|step| step.fact >= first);
                used.for_each(|step| needed[step.fact - first] = true);
            } else {
                (self.equations[fact], self.derivations[fact]) = Default::default();
            }
        }
        let kept = needed.iter().rposition(|&needed| needed).map_or(0, |last| last + 1);
        self.equations.truncate(first + kept);
        self.derivations.truncate(first + kept);
    }

    fn steps(&self, fact: FactId) -> impl Iterator<Item = &Step> {
        self.derivations[fact].iter().flat_map(|derivation| derivation.chains.iter().flatten())
    }

    /// An instance needs no lemma: a step with it is also a step with the fact that it is one of.
    fn source(&self, mut fact: FactId, mut forward: bool) -> (FactId, bool) {
        while let Some((general, same)) =
            self.derivations[fact].as_ref().and_then(|d| d.instance_of())
        {
            (fact, forward) = (general, forward == same);
        }
        (fact, forward)
    }

    /// The fact as a rule, with the user's variable names if it is an input.
    pub fn rule(&mut self, terms: &mut Terms, fact: FactId) -> Rule {
        let (source, forward) = self.source(fact, true);
        let (own, other) = (&self.equations[fact], &self.equations[source]);
        match self.inputs.get(source) {
            Some(&input) if forward && own == other => input,
            Some(&input) if !forward && *own == other.flipped() => input.reversed(),
            _ => Rule::new(
                self.exporter.term(terms, own.lhs()),
                self.exporter.term(terms, own.rhs()),
            ),
        }
    }

    /// A lemma for each root, and one for each derived fact that they rest on.
    pub fn lemmas(
        &mut self,
        terms: &mut Terms,
        roots: &[FactId],
        budget: &Budget,
    ) -> Search<Vec<Lemma>> {
        let (mut needed, mut is_root) = (vec![false; self.count()], vec![false; self.count()]);
        roots.iter().for_each(|&root| (needed[root], is_root[root]) = (true, true));
        for fact in (0..self.count()).rev() {
            if needed[fact] {
                self.steps(fact).for_each(|step| needed[self.source(step.fact, true).0] = true);
            }
        }
        let mut rules: Map<FactId, Rule> = self.inputs.iter().copied().enumerate().collect();
        let mut lemmas = Vec::new();
        for fact in (0..self.count()).filter(|&fact| needed[fact]) {
            let equation = self.rule(terms, fact);
            rules.insert(fact, equation);
            let (source, forward) = self.source(fact, true);
            let conversion = if equation.lhs == equation.rhs && is_root[fact] {
                Conversion { start: equation.lhs, links: Vec::new() }
            } else if equation.lhs == equation.rhs {
                continue;
            } else if source == fact && fact >= self.inputs.len() {
                self.conversion(terms, fact, &rules, budget)?
            } else if is_root[fact] {
                let by = Some(Rewrite { position: Vec::new(), rule: rules[&source], forward });
                Conversion { start: equation.lhs, links: vec![Link { by, result: equation.rhs }] }
            } else {
                continue;
            };
            lemmas.push(Lemma { equation, conversion });
        }
        Ok(lemmas)
    }

    /// From the left end up to the peak, and down to the right end.
    fn conversion(
        &mut self,
        terms: &mut Terms,
        fact: FactId,
        rules: &Map<FactId, Rule>,
        budget: &Budget,
    ) -> Search<Conversion> {
        let derivation = self.derivations[fact].clone().unwrap_or_default();
        let mut renaming = Renaming::default();
        derivation.ends.iter().flatten().for_each(|&cell| _ = renaming.rename(cell));
        let mut export = |facts: &mut Facts, terms: &mut Terms, cells: &[Cell]| -> Term {
            let renamed: Vec<Cell> = cells.iter().map(|&cell| renaming.rename(cell)).collect();
            facts.exporter.term(terms, &renamed)
        };
        let peak = export(self, terms, &derivation.peak);
        let (mut start, mut links) = (peak, Vec::new());
        for (chain, downwards) in derivation.chains.into_iter().zip([false, true]) {
            let mut term = peak;
            for Step { fact, forward, position, replacement } in chain {
                budget.spend(replacement.len() + position.len())?;
                let replacement = export(self, terms, &replacement);
                let next = terms.replace_at(term, &position, replacement).unwrap_or(term);
                let (source, forward) = self.source(fact, forward == downwards);
                if next == term {
                    continue;
                }
                let by = Some(Rewrite { position, rule: rules[&source], forward });
                links.push(Link { by, result: if downwards { next } else { term } });
                term = next;
            }
            if !downwards {
                start = term;
                links.reverse();
            }
        }
        Ok(Conversion { start, links })
    }
}
