//! Uncurrying (Hirokawa, Middeldorp and Zankl): `f x y` becomes `f_2(x, y)`.
//!
//! If no left side applies a variable and the rules are closed under eta expansion, each step is
//! simulated by a step of the uncurried rules, followed by steps of the uncurry rules.

use super::applicative::{eta_reduct, no_head_variables};
use super::dp::subsumed;
use super::framework::{Trs, TrsScope};
use super::images;
use crate::Fault;
use crate::kernel::Kernel;
use crate::order::table;
use crate::refusal::{Checked, Refusal, ensure, reject, supported};
use ampo_formats::certificate::termination::uncurry::Uncurry;
use ampo_formats::certificate::uncurry::Uncurrying;
use ampo_formats::hash::{Map, Set};
use ampo_formats::rule::Rule;
use ampo_formats::term::{Symbol, Term, Terms};

/// The strategy is dropped.
pub const SCOPE: TrsScope = TrsScope { weak_rules: false, ..TrsScope::ANY };

pub fn apply(kernel: &mut Kernel, trs: &Trs, Uncurry { how, result }: &Uncurry) -> Checked<Trs> {
    let uncurried = Uncurrier::new(kernel, how, 2)?.system(kernel, &trs.strict, how)?;
    require_listed(kernel, "rules", &uncurried, result)?;
    Ok(Trs::plain(uncurried))
}

pub fn require_listed(kernel: &Kernel, what: &str, uncurried: &[Rule], listed: &[Rule]) -> Checked {
    let listed: Set<&Rule> = listed.iter().collect();
    for &rule in uncurried {
        ensure!(
            listed.contains(&rule),
            UncurriedRuleMissing,
            "the new {what} lack {}",
            kernel.show().rule(rule)
        );
    }
    Ok(())
}

pub struct Uncurrier {
    pub application: Symbol,
    /// For each symbol, what it becomes when it is applied 0, 1, 2, .. times. Never empty.
    pub stages: Map<Symbol, Vec<Symbol>>,
}

impl Uncurrier {
    /// Application has a positive `arity`, which is 2 unless it is at the top of pairs.
    pub fn new(kernel: &mut Kernel, how: &Uncurrying, arity: usize) -> Checked<Uncurrier> {
        let terms = &mut kernel.terms;
        let mut stages = Vec::new();
        for (symbol, names) in how.symbols.iter().filter(|(_, names)| !names.is_empty()) {
            let own = terms.arity(*symbol);
            let stage = |(i, &name)| terms.symbol(name, own + i * (arity - 1));
            stages.push((*symbol, names.iter().enumerate().map(stage).collect()));
        }
        Ok(Uncurrier {
            application: terms.symbol(how.application, arity),
            stages: table(kernel, stages)?,
        })
    }

    pub fn stage(&self, symbol: Symbol, applied: usize) -> Option<Symbol> {
        self.stages.get(&symbol)?.get(applied).copied()
    }

    /// The rules that simulate `rules`.
    pub fn system(
        &self,
        kernel: &mut Kernel,
        rules: &[Rule],
        how: &Uncurrying,
    ) -> Checked<Vec<Rule>> {
        let saturated = [rules, &how.eta_rules].concat();
        no_head_variables(kernel, self.application, &saturated)?;
        self.eta_closed(kernel, &saturated, &saturated, |terms, lhs| {
            let (head, arguments) = terms.spine(self.application, lhs);
            (head, arguments.len())
        })?;
        self.has_uncurry_rules(kernel, &how.uncurry_rules)?;
        let mut uncurried = images(kernel, &saturated, |kernel, side| self.term(kernel, side))?;
        uncurried.extend(&how.uncurry_rules);
        Ok(uncurried)
    }

    pub fn term(&self, kernel: &mut Kernel, term: Term) -> Checked<Term> {
        // For each subterm that became one symbol: its head and the arguments moved into it.
        let mut absorbed: Map<Term, (Symbol, usize)> = Map::default();
        kernel.transform(term, |terms, term, arguments| {
            let Some(root) = terms.root(term) else { return term };
            if root != self.application {
                absorbed.insert(term, (root, 0));
                return terms.apply(self.stage(root, 0).unwrap_or(root), arguments);
            }
            if let Some(&(head, applied)) = absorbed.get(&terms.arguments(term)[0])
                && let Some(next) = self.stage(head, applied + 1)
            {
                absorbed.insert(term, (head, applied + 1));
                let arguments = [terms.arguments(arguments[0]), &arguments[1..]].concat();
                return terms.apply(next, &arguments);
            }
            terms.apply(root, arguments)
        })
    }

    /// A rule whose left side could absorb another argument has its eta expansion among
    /// `expansions`. `spine` gives the head of a left side, and how often it is applied there.
    pub fn eta_closed(
        &self,
        kernel: &mut Kernel,
        rules: &[Rule],
        expansions: &[Rule],
        spine: impl Fn(&Terms, Term) -> (Term, usize),
    ) -> Checked {
        let (mut reducts, mut expanded) = (Vec::new(), Set::default());
        for &rule in expansions {
            if let Some(reduct) = eta_reduct(&kernel.terms, self.application, rule) {
                reducts.push(reduct);
                expanded.insert(kernel.variant(reduct)?);
            }
        }
        for &rule in rules {
            let (head, applied) = spine(&kernel.terms, rule.lhs);
            let next = kernel.terms.root(head).and_then(|f| self.stage(f, applied + 1));
            if next.is_some() && !expanded.contains(&kernel.variant(rule)?) {
                let covered = subsumed(kernel, &reducts, rule)?;
                let rule = kernel.show().rule(rule);
                supported!(!covered, "only a rule more general than {rule} is eta expanded");
                reject!(EtaRuleMissing, "the eta expansion of {rule} is missing");
            }
        }
        Ok(())
    }

    /// For each stage `f` and the next one `g`, there is a rule `f(x1, .., xn) y -> g(x1, .., xn, y)`.
    pub fn has_uncurry_rules(&self, kernel: &Kernel, rules: &[Rule]) -> Checked {
        let present: Set<_> = rules.iter().filter_map(|&r| self.step(&kernel.terms, r)).collect();
        for pair in self.stages.values().flat_map(|stages| stages.windows(2)) {
            ensure!(
                present.contains(pair),
                UncurryRuleMissing,
                "no uncurry rule leads from {} to {}",
                kernel.show_symbol(pair[0]),
                kernel.show_symbol(pair[1])
            );
        }
        Ok(())
    }

    /// Each of the `rules` leads from a stage to the next one, or else has this `fault`.
    pub fn only_uncurry_rules(&self, kernel: &Kernel, rules: &[Rule], fault: Fault) -> Checked {
        let moves: Set<_> = self.stages.values().flat_map(|stages| stages.windows(2)).collect();
        let terms = &kernel.terms;
        let is_move = |rule: Rule| {
            terms.root(rule.lhs) == Some(self.application)
                && absorption(terms, rule).is_some_and(|step| moves.contains(&step[..]))
        };
        for &rule in rules {
            if is_move(rule) && self.step(terms, rule).is_some() {
                continue;
            }
            let shown = kernel.show().rule(rule);
            supported!(!is_move(rule), "{shown} is only an instance of an uncurry rule");
            return Err(Refusal::rejected(fault, format!("{shown} is no uncurry rule")));
        }
        Ok(())
    }

    /// The `f` and `g` of a rule that has the form of an uncurry rule.
    fn step(&self, terms: &Terms, rule: Rule) -> Option<[Symbol; 2]> {
        let general = terms.root(rule.lhs) == Some(self.application)
            && terms.variables([rule.rhs]) == terms.arguments(rule.rhs);
        absorption(terms, rule).filter(|_| general)
    }
}

/// The `f` and `g` of a rule `a(f(s1, .., sm), t1, .., tn) -> g(s1, .., sm, t1, .., tn)`.
pub fn absorption(terms: &Terms, rule: Rule) -> Option<[Symbol; 2]> {
    let (&function, added) = terms.arguments(rule.lhs).split_first()?;
    let moved = terms.arguments(rule.rhs) == [terms.arguments(function), added].concat();
    moved.then_some([terms.root(function)?, terms.root(rule.rhs)?])
}
