//! Uncurrying is complete (Hirokawa, Middeldorp and Zankl, "Uncurrying for termination", 2008).
//! If no new symbol has two meanings, it can be undone. A step by an uncurried rule then becomes a
//! step by a given rule, and the uncurry rules, which terminate, change nothing.

use crate::Fault;
use crate::kernel::Kernel;
use crate::refusal::{Checked, Refusal, ensure};
use crate::termination::applicative::is_expansion;
use crate::termination::framework::{Trs, TrsScope};
use crate::termination::uncurry::Uncurrier;
use ampo_formats::certificate::termination::uncurry::Uncurry;
use ampo_formats::hash::Set;
use ampo_formats::rule::{Rule, sides};

pub const SCOPE: TrsScope = TrsScope::PLAIN;

pub fn apply(kernel: &mut Kernel, trs: &Trs, Uncurry { how, result }: &Uncurry) -> Checked<Trs> {
    let (uncurrier, rules) =
        (Uncurrier::new(kernel, how, 2)?, [&trs.strict, &how.eta_rules[..]].concat());
    let Uncurrier { application, ref stages } = uncurrier;
    let mut taken = Set::from_iter([application]);
    for &stage in stages.values().flatten() {
        let once = taken.insert(stage) && !stages.contains_key(&application);
        ensure!(once, SymbolClash, "{} has two meanings", kernel.show_symbol(stage));
    }
    for symbol in kernel.terms.signature(sides(&rules)) {
        if symbol != application && !stages.contains_key(&symbol) {
            let symbol = kernel.show_symbol(symbol);
            return Err(Refusal::unsupported(format!("{symbol} needs an entry")));
        }
    }
    for &rule in &how.eta_rules {
        let expands = is_expansion(kernel, rule, &rules)?;
        ensure!(expands, NoSuchRule, "{} is no eta expansion", kernel.show().rule(rule));
    }
    uncurrier.only_uncurry_rules(kernel, &how.uncurry_rules, Fault::NoSuchRule)?;
    let mut known: Set<Rule> = how.uncurry_rules.iter().copied().collect();
    for rule in rules {
        known.insert(Rule::new(
            uncurrier.term(kernel, rule.lhs)?,
            uncurrier.term(kernel, rule.rhs)?,
        ));
    }
    for &rule in result {
        ensure!(
            known.contains(&rule),
            NoSuchRule,
            "{} is no uncurried rule",
            kernel.show().rule(rule)
        );
    }
    Ok(Trs::plain(result.clone()))
}
