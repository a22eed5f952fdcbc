//! Uncurrying (Hirokawa, Middeldorp and Zankl): `f x y` becomes `f_2(x, y)`.
//!
//! If no left side applies a variable and the rules are closed under eta expansion, each step is
//! simulated by a step of the uncurried rules, followed by steps of the uncurry rules.

use crate::kernel::Kernel;
use crate::order::table;
use crate::refusal::{Checked, ensure};
use ampo_formats::certificate::uncurry::Uncurrying;
use ampo_formats::hash::{Map, Set};
use ampo_formats::rule::Rule;
use ampo_formats::term::{Symbol, Term, Terms};

pub fn check(
    kernel: &mut Kernel,
    rules: &[Rule],
    how: &Uncurrying,
    result: &[Rule],
) -> Checked<Vec<Rule>> {
    let uncurrier = Uncurrier::new(kernel, how)?;
    let saturated = [rules, &how.eta_rules].concat();
    no_head_variables(kernel, uncurrier.application, &saturated)?;
    uncurrier.eta_closed(kernel, &saturated)?;
    uncurrier.has_uncurry_rules(kernel, &how.uncurry_rules)?;
    let mut uncurried = Vec::new();
    for rule in saturated {
        let lhs = uncurrier.term(kernel, rule.lhs)?;
        uncurried.push(Rule::new(lhs, uncurrier.term(kernel, rule.rhs)?));
    }
    uncurried.extend(&how.uncurry_rules);
    let listed: Set<&Rule> = result.iter().collect();
    for &rule in &uncurried {
        ensure!(
            listed.contains(&rule),
            UncurriedRuleMissing,
            "the new rules lack {}",
            kernel.show().rule(rule)
        );
    }
    Ok(uncurried)
}

/// No left side has a subterm that applies a variable.
pub fn no_head_variables(kernel: &Kernel, application: Symbol, rules: &[Rule]) -> Checked {
    let terms = &kernel.terms;
    for term in terms.subterms(rules.iter().map(|rule| rule.lhs)) {
        ensure!(
            terms.root(term) != Some(application) || !terms.is_variable(terms.arguments(term)[0]),
            HeadVariable,
            "a left side applies a variable, in {}",
            kernel.show().term(term)
        );
    }
    Ok(())
}

/// The rule `l -> r` whose eta expansion `l x -> r x` this is, with `x` in neither `l` nor `r`.
pub fn eta_reduct(terms: &Terms, application: Symbol, rule: Rule) -> Option<Rule> {
    let (&[lhs, x], &[rhs, y]) = (terms.arguments(rule.lhs), terms.arguments(rule.rhs)) else {
        return None;
    };
    let applied = rule.sides().iter().all(|&side| terms.root(side) == Some(application));
    let fresh = x == y && terms.is_variable(x) && !terms.variables([lhs, rhs]).contains(&x);
    (applied && fresh).then_some(Rule::new(lhs, rhs))
}

struct Uncurrier {
    application: Symbol,
    /// For each symbol, what it becomes with 0, 1, 2, .. further arguments. Never empty.
    stages: Map<Symbol, Vec<Symbol>>,
}

impl Uncurrier {
    fn new(kernel: &mut Kernel, how: &Uncurrying) -> Checked<Uncurrier> {
        let terms = &mut kernel.terms;
        let mut stages = Vec::new();
        for (symbol, names) in how.symbols.iter().filter(|(_, names)| !names.is_empty()) {
            let names = names.iter().zip(terms.arity(*symbol)..);
            stages.push((*symbol, names.map(|(&name, arity)| terms.symbol(name, arity)).collect()));
        }
        Ok(Uncurrier {
            application: terms.symbol(how.application, 2),
            stages: table(kernel, stages)?,
        })
    }

    fn stage(&self, symbol: Symbol, applied: usize) -> Option<Symbol> {
        self.stages.get(&symbol)?.get(applied).copied()
    }

    fn term(&self, kernel: &mut Kernel, term: Term) -> Checked<Term> {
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

    /// A rule whose left side could absorb another argument has its eta expansion among `rules`.
    fn eta_closed(&self, kernel: &mut Kernel, rules: &[Rule]) -> Checked {
        let mut expanded = Set::default();
        for &rule in rules {
            if let Some(reduct) = eta_reduct(&kernel.terms, self.application, rule) {
                expanded.insert(kernel.variant(reduct)?);
            }
        }
        for &rule in rules {
            let (head, arguments) = kernel.terms.spine(self.application, rule.lhs);
            let next = kernel.terms.root(head).and_then(|f| self.stage(f, arguments.len() + 1));
            ensure!(
                next.is_none() || expanded.contains(&kernel.variant(rule)?),
                EtaRuleMissing,
                "the eta expansion of {} is missing",
                kernel.show().rule(rule)
            );
        }
        Ok(())
    }

    /// For each stage `f` and the next one `g`, there is a rule `f(x1, .., xn) y -> g(x1, .., xn, y)`.
    fn has_uncurry_rules(&self, kernel: &Kernel, rules: &[Rule]) -> Checked {
        let terms = &kernel.terms;
        let stages_of = |rule: &Rule| {
            let &[function, last] = terms.arguments(rule.lhs) else { return None };
            let arguments = [terms.arguments(function), &[last]].concat();
            let general = terms.root(rule.lhs) == Some(self.application)
                && terms.arguments(rule.rhs) == arguments
                && terms.variables([rule.rhs]) == arguments;
            general.then_some([terms.root(function)?, terms.root(rule.rhs)?])
        };
        let present: Set<[Symbol; 2]> = rules.iter().filter_map(stages_of).collect();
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
}
