//! The problems that techniques work on.

use super::icap::Icap;
use crate::foundations::budget::{GiveUp, Search};
use ampo_formats::hash::Set;
use ampo_formats::question::{Strategy, System};
use ampo_formats::rule::Rule;
use std::sync::{Arc, OnceLock};

#[derive(Clone)]
pub enum Problem {
    Termination(TerminationProblem),
    Dp(DpProblem),
}

/// Is there no rewrite sequence with infinitely many steps by strict rules?
#[derive(Clone)]
pub struct TerminationProblem {
    pub rules: Vec<Rule>,
    pub weak_rules: Vec<Rule>,
    pub strategy: Strategy,
    /// The dependency pairs that a proof under way has not removed. It only guides searches.
    pub open_pairs: Option<Set<Rule>>,
}

impl TerminationProblem {
    pub fn of(system: &System) -> TerminationProblem {
        let (rules, weak_rules) = (system.rules.clone(), system.weak.clone());
        TerminationProblem { rules, weak_rules, strategy: system.strategy, open_pairs: None }
    }

    /// The same problem with other strict rules.
    pub fn with_rules(&self, rules: Vec<Rule>) -> TerminationProblem {
        let weak_rules = self.weak_rules.clone();
        TerminationProblem { rules, weak_rules, strategy: self.strategy, open_pairs: None }
    }

    /// The strict rules, and then the weak ones.
    pub fn all_rules(&self) -> Vec<Rule> {
        [&self.rules[..], &self.weak_rules].concat()
    }

    /// The rules, for a proof of YES that holds under any strategy, but knows no weak rules.
    pub fn only_rules(&self) -> Search<&[Rule]> {
        require(self.weak_rules.is_empty(), "there are relative rules").map(|()| &self.rules[..])
    }

    /// The rules, for a technique that knows neither weak rules nor strategies.
    pub fn standard_rules(&self) -> Search<&[Rule]> {
        match self.strategy {
            Strategy::Full => self.only_rules(),
            Strategy::Innermost => Err(GiveUp::Inapplicable("rewriting is innermost".into())),
        }
    }
}

/// Is there no chain with infinitely many strict pairs or steps by strict rules?
///
/// These are the relative problems of Sternagel and Thiemann, "A Relative Dependency Pair
/// Framework". In the usual ones all pairs are strict and all rules weak.
#[derive(Clone)]
pub struct DpProblem {
    pub pairs: Vec<Rule>,
    pub weak_pairs: Vec<Rule>,
    /// All rules, and the strategy.
    pub icap: Arc<Icap>,
    /// Those of the rules that are strict. The others are weak.
    pub strict_rules: Vec<Rule>,
    /// Whether only chains count in which the rules terminate on each right side.
    pub minimal: bool,
    pub history: History,
    /// The dependency graph. It is set before the problem is shared with a race, so that no search
    /// saves ticks by the luck of coming second.
    pub(super) successors: OnceLock<Vec<Vec<usize>>>,
}

/// How many steps of some kinds led to a problem.
#[derive(Clone, Copy, Default)]
pub struct History {
    pub graph_steps: usize,
    pub transformation_rounds: usize,
}

impl DpProblem {
    pub fn new(pairs: Vec<Rule>, icap: Icap) -> DpProblem {
        let (weak_pairs, strict_rules, history, successors) = Default::default();
        let icap = Arc::new(icap);
        DpProblem { pairs, weak_pairs, icap, strict_rules, minimal: true, history, successors }
    }

    /// The same problem with other strict pairs.
    pub fn with_pairs(&self, pairs: Vec<Rule>) -> DpProblem {
        DpProblem {
            pairs,
            weak_pairs: self.weak_pairs.clone(),
            icap: self.icap.clone(),
            strict_rules: self.strict_rules.clone(),
            successors: OnceLock::new(),
            ..*self
        }
    }

    /// The strict pairs, and then the weak ones.
    pub fn all_pairs(&self) -> Vec<Rule> {
        [&self.pairs[..], &self.weak_pairs].concat()
    }

    /// The same problem with only these of its strict and weak pairs.
    pub fn keeping(&self, kept: &[Rule]) -> DpProblem {
        let weak: Set<&Rule> = self.weak_pairs.iter().collect();
        let (weak_pairs, pairs) = kept.iter().partition(|pair| weak.contains(pair));
        DpProblem { weak_pairs, ..self.with_pairs(pairs) }
    }

    /// For a processor that knows weak pairs, but no strict rules.
    pub fn require_weak_rules(&self) -> Search<()> {
        require(self.strict_rules.is_empty(), "there are strict rules")
    }

    /// For a processor that knows neither weak pairs nor strict rules.
    pub fn require_not_relative(&self) -> Search<()> {
        require(self.weak_pairs.is_empty() && self.strict_rules.is_empty(), "it is relative")
    }

    /// For a processor that also needs minimal chains. Innermost chains will do as well: unlike
    /// `standard_rules`, this allows a strategy.
    pub fn require_standard(&self) -> Search<()> {
        self.require_not_relative()?;
        require(self.minimal || self.icap.innermost.is_some(), "chains need not be minimal")
    }
}

/// Fails in the way that tells the schedule that more effort would not help.
pub fn require(condition: bool, otherwise: &str) -> Search<()> {
    if condition { Ok(()) } else { Err(GiveUp::Inapplicable(otherwise.into())) }
}
