//! The parameters of an order, and the rules that decrease in it.

use super::filter::View;
use super::knuth_bendix::Weights;
use super::listing::Need;
use super::outline::{Figure, Outline};
use super::path::PathOrder;
use super::{interpretation, max_polynomial};
use ampo_formats::certificate::order::{Filter, Order, Status};
use ampo_formats::notation::Printer;
use ampo_formats::rule::Rule;
use std::collections::BTreeMap;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Detail {
    /// Only the orders and their parameters.
    Orders,
    /// Also why each rule decreases.
    Derivations,
}

/// `Precedence: f > g ~ h`.
pub fn precedence(out: &mut Outline, ranks: impl Iterator<Item = (u64, String)>) {
    let mut classes: BTreeMap<u64, Vec<String>> = BTreeMap::new();
    ranks.for_each(|(rank, name)| classes.entry(rank).or_default().push(name));
    let joined: Vec<String> = classes.values().rev().map(|class| class.join(" ~ ")).collect();
    out.stated("Precedence: ", joined.join(" > "));
    if let Some(line) = out.illustrated() {
        line.figure = Some(Figure::Precedence(classes.into_values().rev().collect()));
    }
}

fn joined(out: &mut Outline, title: &str, items: Vec<String>) {
    if !items.is_empty() {
        out.stated(title, items.join(", "));
    }
}

pub fn removal(
    out: &mut Outline,
    printer: &Printer,
    order: &Order,
    removed: &[Rule],
    kept: &[Rule],
    detail: Detail,
) {
    let name = name(order);
    out.line(match kept.len() {
        0 => format!("Every rule decreases in {name}."),
        _ => format!("No rule increases in {name}, so those that decrease are removed."),
    });
    out.indented(|out| {
        parameters(out, printer, order);
        let derivable = matches!(order, Order::Path { .. } | Order::KnuthBendix { .. });
        // In an order that the checker has not accepted, a search could fail in any way.
        if derivable && detail == Detail::Derivations && !out.refused() {
            derivations(out, printer, order, removed);
        } else if !out.is_brief() && !removed.is_empty() {
            out.rules("These rules decrease:", Need::Whole, printer, removed);
        }
        if !kept.is_empty() {
            out.gap();
            out.rules("These rules remain:", Need::Sample, printer, kept);
        }
    });
}

pub fn name(order: &Order) -> &'static str {
    let entries = match order {
        Order::Interpretation(given) => return interpretation::name(given),
        Order::KnuthBendix { .. } => return "a Knuth-Bendix order (KBO)",
        Order::Path { entries, .. } => entries,
        Order::MaxPolynomial(_) => return "a max-polynomial interpretation",
        Order::WeightedPath(_) => return "a weighted path order (WPO)",
    };
    let all = |status| entries.iter().all(|entry| entry.status == status);
    match (all(Status::Multiset), all(Status::Lexicographic)) {
        (true, _) => "a multiset path order (MPO)",
        (_, true) => "a lexicographic path order (LPO)",
        _ => "a recursive path order (RPO)",
    }
}

pub fn parameters(out: &mut Outline, printer: &Printer, order: &Order) {
    let name = |symbol| printer.distinct(symbol);
    let listed = |symbol, kept: &[usize]| {
        format!("{} {:?}", name(symbol), kept.iter().map(|i| i + 1).collect::<Vec<_>>())
    };
    let filtered = |(symbol, how): &(_, Filter)| match how {
        Filter::Collapse(index) => format!("{} is its argument {}", name(*symbol), index + 1),
        Filter::Keep(kept) => listed(*symbol, kept),
    };
    let filter = match order {
        Order::Interpretation(given) => return interpretation::parameters(out, printer, given),
        Order::MaxPolynomial(entries) => return max_polynomial::parameters(out, printer, entries),
        Order::WeightedPath(order) => {
            let collapses = |symbol| order.filter.iter().any(|&(other, _)| other == symbol);
            let entries = order.entries.iter().filter(|entry| !collapses(entry.symbol));
            precedence(out, entries.clone().map(|e| (e.precedence, name(e.symbol))));
            let unusual = entries
                .filter(|e| !e.status.iter().copied().eq(0..printer.terms.arity(e.symbol)))
                .map(|e| listed(e.symbol, &e.status));
            let shown = unusual.chain(order.filter.iter().map(filtered));
            joined(out, "Arguments, in the order of comparison: ", shown.collect());
            out.line(format!("The weights are {}:", self::name(&order.base)));
            return out.indented(|out| parameters(out, printer, &order.base));
        }
        Order::Path { entries, filter } => {
            precedence(out, entries.iter().map(|e| (e.precedence, name(e.symbol))));
            let wide = || entries.iter().filter(|entry| printer.terms.arity(entry.symbol) > 1);
            let with =
                |status| wide().filter(|e| e.status == status).map(|e| name(e.symbol)).collect();
            if entries.iter().any(|entry| entry.status != entries[0].status) {
                joined(out, "Multiset status: ", with(Status::Multiset));
                joined(out, "Lexicographic status: ", with(Status::Lexicographic));
            }
            filter
        }
        Order::KnuthBendix { variable_weight, entries, filter } => {
            precedence(out, entries.iter().map(|e| (e.precedence, name(e.symbol))));
            let weights = entries.iter().map(|entry| {
                let factors = entry.coefficients.as_ref().map(|c| format!(" with factors {c:?}"));
                format!("{} {}{}", name(entry.symbol), entry.weight, factors.unwrap_or_default())
            });
            joined(
                out,
                "Weights: ",
                weights.chain([format!("a variable {variable_weight}")]).collect(),
            );
            filter
        }
    };
    joined(out, "Arguments, in the order of comparison: ", filter.iter().map(filtered).collect());
}

fn derivations(out: &mut Outline, printer: &Printer, order: &Order, rules: &[Rule]) {
    match order {
        Order::Path { entries, filter } => {
            let mut order = PathOrder::new(printer, View::new(printer.terms, filter), entries);
            for &rule in rules {
                out.gap();
                order.explain(out, rule);
            }
        }
        Order::KnuthBendix { variable_weight, entries, filter } => {
            let view = View::new(printer.terms, filter);
            let mut order = Weights::new(printer, view, *variable_weight, entries);
            out.gap();
            rules.iter().for_each(|rule| order.explain(out, rule.lhs, rule.rhs));
        }
        Order::Interpretation(_) | Order::MaxPolynomial(_) | Order::WeightedPath(_) => {}
    }
}
