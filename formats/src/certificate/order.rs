//! The reduction pairs of CPF.

use super::interpretation::{Carrier, Interpretation};
use super::max_polynomial::MaxInterpretation;
use super::reader::Reader;
use super::weighted_path::StatusEntry;
use crate::Error;
use crate::term::Symbol;
use crate::xml::{Children, Element};

#[derive(Clone, Debug)]
pub enum Order {
    Interpretation(Interpretation),
    /// Entries name a symbol with the arity that it has before the filter.
    Path {
        entries: Vec<PathEntry>,
        filter: ArgumentFilter,
    },
    KnuthBendix {
        variable_weight: u64,
        entries: Vec<WeightEntry>,
        filter: ArgumentFilter,
    },
    MaxPolynomial(MaxInterpretation),
    WeightedPath(WeightedPath),
}

#[derive(Clone, Debug)]
pub struct WeightedPath {
    /// A symbol without an entry has precedence 0, and compares all arguments from left to right.
    pub entries: Vec<StatusEntry>,
    /// The reduction pair that is asked first.
    pub base: Box<Order>,
    /// It comes before both, and is that of a `filteredRedPair` around the order.
    pub filter: ArgumentFilter,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Lexicographic,
    Multiset,
}

#[derive(Clone, Debug)]
pub struct PathEntry {
    pub symbol: Symbol,
    pub precedence: u64,
    pub status: Status,
}

#[derive(Clone, Debug)]
pub struct WeightEntry {
    pub symbol: Symbol,
    pub precedence: u64,
    pub weight: u64,
    /// A factor for the weight of each argument; all are 1 if there are none.
    pub coefficients: Option<Vec<u64>>,
}

/// A symbol without an entry keeps all its arguments.
pub type ArgumentFilter = Vec<(Symbol, Filter)>;

#[derive(Clone, Debug)]
pub enum Filter {
    /// The term is replaced by this argument.
    Collapse(usize),
    /// These arguments stay, in this order.
    Keep(Vec<usize>),
}

impl<'a> Reader<'a> {
    pub fn order(&mut self, parts: &mut Children<'a>) -> Result<Order, Error> {
        let mut element = self.unwrap(parts, "orderingConstraintProof")?;
        if self.cpf2 {
            element = if element.name() == "redPair" {
                element.only()
            } else {
                Err(element.unknown_rule())
            }?;
        }
        self.bare_order(element)
    }

    pub fn bare_order(&mut self, element: Element<'a>) -> Result<Order, Error> {
        element.read(|parts| match (element.name(), self.cpf2) {
            ("interpretation", _) => self.interpretation(parts).map(Order::Interpretation),
            ("pathOrder", true) | ("recursivePathOrder", false) => {
                let entries = parts.expect("statusPrecedence")?;
                let entries = entries.list("statusPrecedenceEntry", |e| self.path_entry(e))?;
                Ok(Order::Path { entries, filter: self.argument_filter(parts)? })
            }
            ("knuthBendixOrder", _) => {
                let variable_weight = parts.number("w0")?;
                let entries = parts.expect("precedenceWeight")?;
                let entries = entries.list("precedenceWeightEntry", |e| self.weight_entry(e))?;
                let filter = self.argument_filter(parts)?;
                Ok(Order::KnuthBendix { variable_weight, entries, filter })
            }
            ("maxPoly", _) => {
                parts.many("interpret", |entry| self.max_entry(entry)).map(Order::MaxPolynomial)
            }
            ("weightedPathOrder", _) => {
                let (entries, base) = (self.precedence_status(parts)?, parts.any()?);
                if matches!(base.name(), "weightedPathOrder" | "filteredRedPair") {
                    return Err(base.error("a <weightedPathOrder> over another is not supported"));
                }
                let base = Box::new(self.bare_order(base)?);
                if let Order::Interpretation(Interpretation {
                    carrier: Carrier::Core { .. }, ..
                }) = *base
                {
                    return Err(
                        element.error("a <weightedPathOrder> over core matrices is not supported")
                    );
                }
                Ok(Order::WeightedPath(WeightedPath { entries, base, filter: Vec::new() }))
            }
            ("filteredRedPair", _) => {
                let (filter, inner) = (self.argument_filter(parts)?, parts.any()?);
                let is_weighted = inner.name() == "weightedPathOrder";
                match is_weighted.then(|| self.bare_order(inner)).transpose()? {
                    Some(Order::WeightedPath(order)) => {
                        Ok(Order::WeightedPath(WeightedPath { filter, ..order }))
                    }
                    _ => Err(inner.error("only a <weightedPathOrder> is supported in a filter")),
                }
            }
            _ => Err(element.unknown_rule()),
        })
    }

    fn path_entry(&mut self, entry: Element<'a>) -> Result<PathEntry, Error> {
        entry.read(|parts| {
            let (symbol, precedence) = (self.symbol(parts)?, parts.number("precedence")?);
            let status = match parts.optional("mul") {
                Some(mul) => mul.empty().map(|()| Status::Multiset)?,
                None => parts.expect("lex")?.empty().map(|()| Status::Lexicographic)?,
            };
            Ok(PathEntry { symbol, precedence, status })
        })
    }

    fn weight_entry(&mut self, entry: Element<'a>) -> Result<WeightEntry, Error> {
        entry.read(|parts| {
            let (symbol, precedence) = (self.symbol(parts)?, parts.number("precedence")?);
            let weight = parts.number("weight")?;
            let coefficients = parts.optional("subtermCoefficientEntries");
            let coefficients = coefficients.map(|e| e.list("entry", Element::value)).transpose()?;
            Ok(WeightEntry { symbol, precedence, weight, coefficients })
        })
    }

    /// The `argumentFilter` that comes next, or the empty filter if none does.
    pub fn argument_filter(&mut self, parts: &mut Children<'a>) -> Result<ArgumentFilter, Error> {
        let Some(filter) = parts.optional("argumentFilter") else { return Ok(Vec::new()) };
        filter.list("argumentFilterEntry", |entry| {
            entry.read(|parts| {
                let symbol = self.symbol(parts)?;
                let filter = match parts.optional("collapsing") {
                    Some(argument) => Filter::Collapse(argument.ordinal()?),
                    None => Filter::Keep(parts.positions("nonCollapsing")?),
                };
                Ok((symbol, filter))
            })
        })
    }
}

#[cfg(feature = "write")]
impl super::Writer<'_> {
    pub fn order(&mut self, order: &Order) {
        self.wrapped("orderingConstraintProof", |w| w.wrapped("redPair", |w| w.bare_order(order)));
    }

    pub fn bare_order(&mut self, order: &Order) {
        match order {
            Order::Interpretation(interpretation) => self.interpretation(interpretation),
            Order::MaxPolynomial(entries) => self.max_interpretation(entries),
            Order::WeightedPath(order) if order.filter.is_empty() => self.weighted_path(order),
            Order::WeightedPath(order) => self.element("filteredRedPair", |w| {
                w.argument_filter(&order.filter);
                w.weighted_path(order);
            }),
            Order::Path { entries, filter } => {
                self.element(if self.cpf2 { "pathOrder" } else { "recursivePathOrder" }, |w| {
                    w.element("statusPrecedence", |w| entries.iter().for_each(|e| w.path_entry(e)));
                    w.argument_filter(filter);
                });
            }
            Order::KnuthBendix { variable_weight, entries, filter } => {
                self.element("knuthBendixOrder", |w| {
                    w.xml.number("w0", variable_weight);
                    w.element("precedenceWeight", |w| {
                        entries.iter().for_each(|entry| w.weight_entry(entry));
                    });
                    w.argument_filter(filter);
                });
            }
        }
    }

    fn weighted_path(&mut self, order: &WeightedPath) {
        self.element("weightedPathOrder", |w| {
            w.precedence_status(&order.entries);
            w.bare_order(&order.base);
        });
    }

    fn path_entry(&mut self, entry: &PathEntry) {
        self.line("statusPrecedenceEntry", |w| {
            w.symbol(entry.symbol);
            w.xml.number("precedence", entry.precedence);
            w.xml.empty(if entry.status == Status::Multiset { "mul" } else { "lex" });
        });
    }

    fn weight_entry(&mut self, entry: &WeightEntry) {
        self.line("precedenceWeightEntry", |w| {
            w.symbol(entry.symbol);
            w.xml.number("precedence", entry.precedence);
            w.xml.number("weight", entry.weight);
            if let Some(coefficients) = &entry.coefficients {
                w.element("subtermCoefficientEntries", |w| {
                    coefficients.iter().for_each(|factor| w.xml.number("entry", factor));
                });
            }
        });
    }

    /// Writes nothing for the empty filter.
    pub fn argument_filter(&mut self, filter: &ArgumentFilter) {
        if filter.is_empty() {
            return;
        }
        self.element("argumentFilter", |w| {
            for (symbol, filter) in filter {
                w.line("argumentFilterEntry", |w| {
                    w.symbol(*symbol);
                    match filter {
                        Filter::Collapse(argument) => w.xml.number("collapsing", argument + 1),
                        Filter::Keep(arguments) => w.positions("nonCollapsing", arguments),
                    }
                });
            }
        });
    }
}
