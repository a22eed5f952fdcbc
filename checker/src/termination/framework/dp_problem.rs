//! A relative dependency pair problem (Sternagel and Thiemann, "A relative dependency pair
//! framework", 2012).
//!
//! A *chain* is a sequence of instances of pairs, where each right side rewrites to the next left
//! side. It is *minimal* if these right sides terminate. Under a strategy, the left sides and the
//! arguments of each redex are normal forms of Q.

use super::indexed::Indexed;
use super::{Problem, Strategies, Strategy};
use crate::findings::{Findings, Snapshot};
use crate::kernel::{Kernel, Substitution};
use crate::refusal::{Checked, Refusal, ensure};
use ampo_formats::hash::Set;
use ampo_formats::rule::Rule;
use ampo_formats::term::Term;
use std::rc::Rc;

/// It is *finite* if no infinite chain has infinitely many strict pairs or steps by strict rules.
/// No pair or rule has a variable as its left side, or only on its right.
#[derive(Clone)]
pub struct DpProblem {
    /// Strict and weak.
    pub pairs: Vec<Rule>,
    /// Some of the `pairs`. They stand for weak tail calls, or for steps that uncurrying needs.
    pub weak_pairs: Set<Rule>,
    /// Strict and weak.
    pub rules: Rc<Indexed>,
    /// Some of the `rules`. In the usual problems, all rules are weak.
    pub strict_rules: Set<Rule>,
    pub strategy: Strategy,
    /// Whether only minimal chains count.
    pub minimal: bool,
}

/// The problems that a processor was written for. Any other is UNSUPPORTED.
#[derive(Clone, Copy)]
pub struct DpScope {
    pub strategies: Strategies,
    pub chains: Chains,
    pub weak_pairs: bool,
    pub strict_rules: bool,
}

/// What a processor needs to know of the chains that count.
#[derive(Clone, Copy)]
pub enum Chains {
    Any,
    MinimalOrInnermost,
    Minimal,
}

impl DpScope {
    pub const ANY: DpScope =
        DpScope { strategies: Strategies::Any, strict_rules: true, ..DpScope::WEAK_RULES };

    /// Any problem whose rules are all weak, under full or innermost rewriting.
    pub const WEAK_RULES: DpScope = DpScope {
        strategies: Strategies::FullOrInnermost,
        chains: Chains::Any,
        weak_pairs: true,
        strict_rules: false,
    };
}

impl DpProblem {
    /// The minimal chains of strict pairs and weak rules, under full rewriting.
    pub fn new(kernel: &mut Kernel, pairs: &[Rule], rules: &[Rule]) -> Checked<DpProblem> {
        require_supported(kernel, pairs)?;
        Ok(DpProblem {
            pairs: distinct(pairs),
            weak_pairs: Set::default(),
            rules: Rc::new(Indexed::new(kernel, distinct(rules))?),
            strict_rules: Set::default(),
            strategy: Strategy::Full,
            minimal: true,
        })
    }

    /// The same problem with other pairs. Those that are new are strict.
    pub fn with_pairs(&self, pairs: Vec<Rule>) -> DpProblem {
        DpProblem {
            weak_pairs: among(&pairs, &self.weak_pairs),
            pairs,
            rules: self.rules.clone(),
            strict_rules: self.strict_rules.clone(),
            strategy: self.strategy.clone(),
            minimal: self.minimal,
        }
    }

    /// The same problem with only those of its rules that are to be `kept`.
    pub fn with_rules(self, kernel: &mut Kernel, kept: impl Fn(&Rule) -> bool) -> Checked<Self> {
        let rules = Vec::from_iter(self.rules.list.iter().copied().filter(kept));
        if rules.len() == self.rules.list.len() {
            return Ok(self);
        }
        Ok(DpProblem {
            strict_rules: among(&rules, &self.strict_rules),
            strategy: self.strategy.for_rules(kernel, &rules)?,
            rules: Rc::new(Indexed::new(kernel, rules)?),
            ..self
        })
    }

    pub fn strict_pairs(&self) -> impl Iterator<Item = Rule> {
        self.pairs.iter().copied().filter(|pair| !self.weak_pairs.contains(pair))
    }

    pub fn require_within(&self, scope: DpScope) -> Checked {
        let DpProblem { pairs: _, weak_pairs, rules: _, strict_rules, strategy, minimal: _ } = self;
        strategy.require_among(scope.strategies)?;
        if !weak_pairs.is_empty() && !scope.weak_pairs {
            return Err(Refusal::unsupported("weak pairs are not supported in this rule"));
        } else if !strict_rules.is_empty() && !scope.strict_rules {
            return Err(Refusal::unsupported("strict rules are not supported in this rule"));
        }
        self.require_chains(scope.chains)
    }

    pub fn require_chains(&self, chains: Chains) -> Checked {
        let known = match chains {
            Chains::Any => true,
            Chains::MinimalOrInnermost => self.minimal || self.is_innermost(),
            Chains::Minimal => self.minimal,
        };
        let unknown = "chains that need not be minimal are not supported in this rule";
        if known { Ok(()) } else { Err(Refusal::unsupported(unknown)) }
    }

    /// Whether no rule applies to what the strategy calls a normal form.
    pub fn is_innermost(&self) -> bool {
        match self.strategy {
            Strategy::Innermost(_) => true,
            Strategy::Full | Strategy::Restricted(_) => self.rules.list.is_empty(),
        }
    }

    pub fn require_innermost(&self) -> Checked {
        ensure!(self.is_innermost(), WrongStrategy, "the strategy is not innermost");
        Ok(())
    }

    /// Whether these instances are normal forms of Q.
    pub fn normal(
        &self,
        kernel: &mut Kernel,
        terms: &[Term],
        under: &Substitution,
    ) -> Checked<bool> {
        let Some(q) = self.strategy.q() else { return Ok(true) };
        for &term in terms {
            let instance = kernel.substitute(term, under)?;
            if !q.is_normal(kernel, instance)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Between two pairs of a chain, all steps are then below the root.
    pub fn require_stable_roots(&self, kernel: &Kernel) -> Checked {
        for &pair in &self.pairs {
            ensure!(
                kernel.terms.root(pair.rhs).is_some_and(|root| !self.rules.defines(root)),
                DefinedRoot,
                "the right side of {} is a variable or has a defined root",
                kernel.show().rule(pair)
            );
        }
        Ok(())
    }
}

impl Problem for DpProblem {
    fn size(&self) -> usize {
        self.pairs.len() + self.rules.list.len()
    }

    fn snapshot(&self, findings: &mut Findings, earlier: &Snapshot) -> Snapshot {
        let weak_pairs: Vec<_> = among(&self.pairs, &self.weak_pairs);
        let strict_rules: Vec<_> = among(&self.rules.list, &self.strict_rules);
        Snapshot {
            pairs: findings.share(&self.pairs, &earlier.pairs),
            weak_pairs: findings.share(&weak_pairs, &earlier.weak_pairs),
            rules: findings.share(&self.rules.list, &earlier.rules),
            strict_rules: findings.share(&strict_rules, &earlier.strict_rules),
            strategy: findings.share(&self.strategy.left_sides(), &earlier.strategy),
            minimal: self.minimal,
        }
    }
}

fn among<C: FromIterator<Rule>>(rules: &[Rule], set: &Set<Rule>) -> C {
    rules.iter().copied().filter(|rule| set.contains(rule)).collect()
}

pub fn require_supported(kernel: &Kernel, pairs: &[Rule]) -> Checked {
    for &pair in pairs {
        if !kernel.meets_variable_condition(pair)? {
            return Err(Refusal::unsupported(format!(
                "the pair {} has a variable as its left side, or only on its right, which is not \
                 supported",
                kernel.show().rule(pair)
            )));
        }
    }
    Ok(())
}

pub fn distinct(rules: &[Rule]) -> Vec<Rule> {
    let mut seen = Set::default();
    rules.iter().copied().filter(|&rule| seen.insert(rule)).collect()
}
