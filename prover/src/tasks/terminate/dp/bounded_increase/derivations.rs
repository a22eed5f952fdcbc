//! The ways to reduce a conditional constraint to inequalities, as an and-or tree.
//!
//! The paper fixes one derivation by heuristics. Here the solver chooses among all small ones,
//! together with the interpretation.

use super::calculus::{Calculus, Implication, Simplified};
use super::induction::Keep;
use crate::foundations::sat::{Bit, FALSE};
use ampo_formats::rule::Rule;

/// The most choices on a branch, and the most inductions of any kind. Readers limit the nesting.
const MAX_CHOICES: usize = 5;
const MAX_INDUCTIONS: usize = 16;

/// Whether a pair decreases weakly, decreases strictly, and is bounded.
pub type Verdicts = [Bit; 3];

#[derive(Default)]
pub struct Derivations {
    pub refuted: bool,
    pub endings: Vec<Ending>,
    pub inductions: Vec<(Move, Vec<Derivations>)>,
    /// Whether some derivation ends in inequalities that hold. The encoding sets it.
    pub verdicts: Option<Verdicts>,
}

/// All premises are dropped, except perhaps for one fact with its index.
pub struct Ending {
    pub goal: Rule,
    pub fact: Option<(usize, Rule)>,
    pub verdicts: Verdicts,
}

impl Ending {
    pub fn new(goal: Rule, fact: Option<(usize, Rule)>) -> Ending {
        Ending { goal, fact, verdicts: [FALSE; 3] }
    }
}

#[derive(Clone, Copy)]
pub struct Move {
    pub premise: usize,
    pub keep: Keep,
    /// A case distinction that leaves at most one case is no choice.
    is_choice: bool,
}

/// What the rules can do with the call in a premise.
struct Outlook {
    /// The rules that constructors do not exclude.
    cases: usize,
    /// Whether a hypothesis might help. It cannot if the rules take a known argument apart.
    inductive: bool,
    /// The cases that are again a call of the same symbol.
    repeats: usize,
}

/// The deepest tree with at most so many `nodes`.
pub fn explore(calculus: &mut Calculus, root: &Implication, nodes: usize) -> Derivations {
    let (mut root, mut best) = (root.clone(), Derivations::default());
    match calculus.simplify(&mut root) {
        None => return best,
        Some(Simplified::Refuted(_)) => return Derivations { refuted: true, ..best },
        Some(Simplified::Open) => {}
    }
    for choices in 0..=MAX_CHOICES {
        let mut explorer = Explorer { calculus, nodes_left: nodes, is_cut: false };
        let Some(tree) = explorer.visit(root.clone(), choices, MAX_INDUCTIONS) else { break };
        best = tree;
        if !explorer.is_cut {
            break;
        }
    }
    best
}

struct Explorer<'a, 'c> {
    calculus: &'a mut Calculus<'c>,
    nodes_left: usize,
    /// Whether more choices would give a larger tree.
    is_cut: bool,
}

impl Explorer<'_, '_> {
    fn visit(&mut self, mut at: Implication, choices: usize, depth: usize) -> Option<Derivations> {
        let mut found = Derivations::default();
        if let Simplified::Refuted(_) = self.calculus.simplify(&mut at)? {
            return Some(Derivations { refuted: true, ..found });
        }
        self.nodes_left = self.nodes_left.checked_sub(1)?;
        self.calculus.use_hypotheses(&mut at)?;
        // A fact is what the induction was for, so its case ends there.
        let moves = if at.facts.is_empty() && depth > 0 { self.moves(&at) } else { Vec::new() };
        if moves.iter().all(|step| step.is_choice) {
            let facts = at.facts.iter().copied().enumerate().map(Some);
            found.endings = facts.chain([None]).map(|fact| Ending::new(at.goal, fact)).collect();
        }
        for step in moves {
            let Some(choices) = choices.checked_sub(step.is_choice.into()) else {
                self.is_cut = true;
                continue;
            };
            let cases = self.calculus.induct(&at, step.premise, step.keep)?.cases.into_iter();
            let cases = cases.map(|case| self.visit(case.claim, choices, depth - 1));
            found.inductions.push((step, cases.collect::<Option<_>>()?));
        }
        Some(found)
    }

    fn moves(&self, at: &Implication) -> Vec<Move> {
        let open =
            at.premises.iter().enumerate().filter(|(_, call)| self.calculus.must_step(**call));
        let open: Vec<_> = open.map(|(index, &call)| (index, self.outlook(call))).collect();
        let split = |premise, is_choice| Move { premise, keep: Keep::Everything, is_choice };
        let hopeless = open.iter().find(|(_, outlook)| outlook.cases == 0);
        let forced = || open.iter().find(|(_, outlook)| outlook.cases == 1 && !outlook.inductive);
        if let Some(&(premise, _)) = hopeless.or_else(forced) {
            return vec![split(premise, false)];
        }
        let free = open.iter().find(|(_, outlook)| outlook.cases == 1 && outlook.repeats == 0);
        let mut moves = Vec::from_iter(free.map(|&(premise, _)| split(premise, false)));
        for &(premise, Outlook { cases, inductive, repeats }) in &open {
            // Without hypotheses at hand, an induction has all that a case distinction has.
            if free.is_none() && !(inductive && at.hypotheses.is_empty()) {
                moves.push(split(premise, true));
            }
            let keeps = self.keeps(at, premise, repeats == cases).filter(|_| inductive);
            moves.extend(keeps.map(|keep| Move { premise, keep, is_choice: true }));
        }
        moves
    }

    /// Those that give different cases. If a call is `endless`, its arguments do not matter.
    fn keeps(
        &self,
        at: &Implication,
        index: usize,
        endless: bool,
    ) -> impl Iterator<Item = Keep> + use<> {
        let mut others = at.premises.clone();
        let call = others.remove(index).lhs;
        let is_rest = !endless && self.calculus.feeding(&others, call).contains(&false);
        let least = if endless { Keep::Nothing } else { Keep::Arguments };
        [least].into_iter().chain(is_rest.then_some(Keep::Premises))
    }

    fn outlook(&self, Rule { lhs: call, rhs: result }: Rule) -> Outlook {
        let (terms, definitions) = (&*self.calculus.terms, self.calculus.definitions);
        let rules = definitions.at(terms, call);
        let cases = rules.iter().filter(|rule| {
            !definitions.arguments_clash(terms, call, rule.lhs)
                && !definitions.clash(terms, rule.rhs, result)
        });
        let inspects_known = |rule: &Rule| {
            terms.arguments(call).iter().zip(terms.arguments(rule.lhs)).any(|(&given, &pattern)| {
                definitions.has_constructor_root(terms, given) && !terms.is_variable(pattern)
            })
        };
        let recurs = |rule: &Rule| definitions.recursive.contains(rule);
        Outlook {
            cases: cases.clone().count(),
            inductive: !rules.iter().any(inspects_known) && cases.clone().any(recurs),
            repeats: cases.clone().filter(|rule| terms.root(rule.rhs) == terms.root(call)).count(),
        }
    }
}
