//! The recursive path order with a quasi-precedence and a status, as CeTA defines it.

use super::extension::{lexicographic, multiset};
use super::filter::Filtered;
use super::{Compare, Decrease, Memo, table};
use crate::refusal::Checked;
use ampo_formats::certificate::order::{PathEntry, Status};
use ampo_formats::hash::Map;
use ampo_formats::term::{Symbol, Term};

pub struct PathOrder<'a> {
    view: Filtered<'a>,
    entries: Map<Symbol, (u64, Status)>,
    memo: Memo,
}

impl<'a> PathOrder<'a> {
    pub fn new(view: Filtered<'a>, entries: &[PathEntry]) -> Checked<PathOrder<'a>> {
        let entries = entries.iter().map(|entry| (entry.symbol, (entry.precedence, entry.status)));
        Ok(PathOrder { entries: table(view.kernel, entries)?, view, memo: Memo::default() })
    }

    fn entry(&self, term: Term) -> Option<(u64, Status)> {
        let symbol = self.view.kernel.terms.root(term)?;
        Some(self.entries.get(&symbol).copied().unwrap_or((0, Status::Lexicographic)))
    }

    fn compute(&mut self, s: Term, t: Term) -> Checked<Decrease> {
        let (ss, ts) = (self.view.arguments(s), self.view.arguments(t));
        let Some((f, f_status)) = self.entry(s) else {
            // A constant of the lowest precedence is below or equivalent to every term.
            let least = ts.is_empty() && matches!(self.entry(t), Some((0, _)));
            return Ok(if least { Decrease::Weak } else { Decrease::No });
        };
        // The cases below give the same, but only after comparing all pairs of subterms.
        let terms = &self.view.kernel.terms;
        let mut differing = ss.iter().zip(ts.iter()).filter(|(s, t)| s != t);
        if terms.root(s) == terms.root(t)
            && let (Some((&s, &t)), None) = (differing.next(), differing.next())
            && self.compare(s, t)? == Decrease::Strict
        {
            return Ok(Decrease::Strict);
        }
        for &argument in ss.iter() {
            if self.compare(argument, t)? >= Decrease::Weak {
                return Ok(Decrease::Strict);
            }
        }
        let Some((g, g_status)) = self.entry(t).filter(|&(g, _)| f >= g) else {
            return Ok(Decrease::No);
        };
        for &argument in ts.iter() {
            if self.compare(s, argument)? != Decrease::Strict {
                return Ok(Decrease::No);
            }
        }
        match (f_status, g_status) {
            _ if f > g => Ok(Decrease::Strict),
            (Status::Multiset, Status::Multiset) => multiset(self.view.kernel, self, &ss, &ts),
            (Status::Lexicographic, Status::Lexicographic) => lexicographic(self, &ss, &ts),
            // With different statuses, only the empty list of arguments is comparable.
            _ if ts.is_empty() => lexicographic(self, &ss, &ts),
            _ => Ok(Decrease::No),
        }
    }
}

impl Compare for PathOrder<'_> {
    fn compare(&mut self, s: Term, t: Term) -> Checked<Decrease> {
        self.view.kernel.tick()?;
        let (s, t) = (self.view.top(s), self.view.top(t));
        match self.memo.get(s, t) {
            Some(known) => Ok(known),
            None => self.compute(s, t).and_then(|decrease| self.memo.put(s, t, decrease)),
        }
    }

    fn require_monotone(&mut self) -> Checked {
        self.view.require_monotone()
    }

    fn regards(&self, symbol: Symbol, argument: usize) -> bool {
        self.view.regards(symbol, argument)
    }
}
