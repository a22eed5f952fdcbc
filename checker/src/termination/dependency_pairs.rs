//! Dependency pairs (Arts and Giesl, 2000): if the rules do not terminate, some infinite minimal
//! chain follows their calls, from a left side to a subterm of its right side with a defined root.
//! Under a strategy, only the rules that it can allow make calls. Weak rules count as strict.

use super::framework::{DpProblem, Strategy, Subproblem, Subproblems, Trs, TrsScope};
use crate::kernel::Kernel;
use crate::refusal::{Checked, Refusal, ensure};
use ampo_formats::certificate::termination::dependency_pairs::DependencyPairs;
use ampo_formats::hash::{Map, Set};
use ampo_formats::rule::Rule;
use ampo_formats::term::{NameKind, Symbol, Term, Terms};

pub const SCOPE: TrsScope = TrsScope::ANY;

pub fn apply(kernel: &mut Kernel, trs: &Trs, end: &DependencyPairs) -> Checked<Subproblems> {
    let (rules, mut applicable) = ([&trs.strict[..], &trs.weak].concat(), Vec::new());
    for &rule in &rules {
        if trs.strategy.allows(kernel, rule.lhs)? {
            kernel.require_variable_condition(rule)?;
            applicable.push(rule);
        } else if !kernel.meets_variable_condition(rule)? {
            let rule = kernel.show().rule(rule);
            return Err(Refusal::unsupported(format!(
                "the free variable of {rule} is not supported"
            )));
        }
    }
    require_listed(kernel, &trs.strategy, &applicable, &end.pairs)?;
    let strategy = trs.strategy.for_rules(kernel, &rules)?;
    let problem = DpProblem { strategy, ..DpProblem::new(kernel, &end.pairs, &rules)? };
    Ok(Subproblems { branches: vec![Subproblem::Finite(problem)], next: () })
}

pub fn require_listed(
    kernel: &mut Kernel,
    under: &Strategy,
    rules: &[Rule],
    pairs: &[Rule],
) -> Checked {
    let (marks, terms) = (marks(&mut kernel.terms, rules), &kernel.terms);
    let q: Set<_> = under.left_sides().into_iter().map(|lhs| terms.root(lhs)).collect();
    ensure!(!q.contains(&None), WrongStrategy, "a left side of the strategy is a variable");
    for &mark in marks.values() {
        let defined = marks.contains_key(&mark) || q.contains(&Some(mark));
        ensure!(!defined, DefinedRoot, "the marked symbol {} is defined", kernel.show_symbol(mark));
    }
    let listed = pairs.iter().map(|&pair| kernel.variant(pair)).collect::<Checked<Set<Rule>>>()?;
    for rule in rules {
        // A proper subterm of the left side terminates in a minimal chain.
        let arguments = kernel.terms.arguments(rule.lhs).iter().copied();
        let inside: Set<Term> = kernel.terms.subterms(arguments).into_iter().collect();
        let Some(lhs) = marked(&mut kernel.terms, &marks, rule.lhs) else { continue };
        for call in kernel.terms.subterms([rule.rhs]).into_iter().filter(|t| !inside.contains(t)) {
            kernel.tick()?;
            let Some(rhs) = marked(&mut kernel.terms, &marks, call) else { continue };
            let pair = Rule::new(lhs, rhs);
            ensure!(
                listed.contains(&kernel.variant(pair)?),
                PairMissing,
                "the pair {} is missing",
                kernel.show().rule(pair)
            );
        }
    }
    Ok(())
}

/// The root of each left side, with its marked copy.
pub fn marks(terms: &mut Terms, rules: &[Rule]) -> Map<Symbol, Symbol> {
    let mut marks = Map::default();
    for rule in rules {
        let Some(root) = terms.root(rule.lhs) else { continue };
        let name = terms.compound_name(NameKind::Sharp(terms.name_of(root)));
        marks.insert(root, terms.symbol(name, terms.arity(root)));
    }
    marks
}

/// The term with its root marked, if that is defined.
pub fn marked(terms: &mut Terms, marks: &Map<Symbol, Symbol>, term: Term) -> Option<Term> {
    let (&mark, arguments) = (marks.get(&terms.root(term)?)?, terms.arguments(term).to_vec());
    Some(terms.apply(mark, &arguments))
}
