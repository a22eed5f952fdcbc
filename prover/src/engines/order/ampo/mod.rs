//! The applicative multiset path order, with unknown arities and an unknown precedence.
//!
//! `docs/termination.md` states its five rules. With known parameters the circuit folds to
//! constants, and the same code tells which rule applies; that is how derivations are found.

mod derivation;
mod parameters;
#[cfg(test)]
pub(super) mod tests;

pub use derivation::derive;
pub use parameters::Arities;
pub use parameters::{Parameters, Solution, argument_counts};

use super::Decrease;
use super::extension::{cancel, lexicographic};
use crate::foundations::bank::{Bank, ENode, Head, Id};
use crate::foundations::budget::{Budget, Search};
use crate::foundations::sat::{Bit, Circuit, FALSE, TRUE};
use ampo_formats::certificate::order::Status;
use ampo_formats::hash::Map;
use ampo_formats::rule::Rule;
use ampo_formats::term::{Symbol, Term, Terms};

pub struct Ampo<'a> {
    bank: Bank,
    application: Symbol,
    pub parameters: Parameters,
    /// With the lexicographic status this is ALPO, which has no soundness proof. It serves only to
    /// propose arities for uncurrying.
    status: Status,
    budget: &'a Budget,
    imported: Map<Term, Id>,
    memo: Map<(Id, Id), Bit>,
    /// Variables that no rule has, for eta expansion.
    fresh: Vec<Term>,
}

impl<'a> Ampo<'a> {
    pub fn new(
        application: Symbol,
        parameters: Parameters,
        status: Status,
        budget: &'a Budget,
    ) -> Ampo<'a> {
        let (bank, (imported, memo, fresh)) = (Bank::new(application), Default::default());
        Ampo { bank, application, parameters, status, budget, imported, memo, fresh }
    }

    /// When the rule decreases, with each eta expansion that the arity of its head calls for.
    pub fn orients(&mut self, c: &mut Circuit, terms: &mut Terms, rule: Rule) -> Search<Bit> {
        let mut all = TRUE;
        for (needed, s, t) in self.expansions(c, terms, rule) {
            let greater = self.greater(c, s, t)?;
            let holds = c.or(!needed, greater);
            all = c.and(all, holds);
        }
        Ok(all)
    }

    /// The rule and its eta expansions, each with the condition under which it has to decrease.
    fn expansions(&mut self, c: &mut Circuit, terms: &mut Terms, rule: Rule) -> Vec<(Bit, Id, Id)> {
        let (mut rule, mut needed, mut found) = (rule, TRUE, Vec::new());
        loop {
            let [s, t] = rule.sides().map(|side| self.bank.import(terms, side, &mut self.imported));
            found.push((needed, s, t));
            needed = self.parameters.lacks_arguments(c, self.bank.node(s));
            if needed == FALSE {
                return found;
            }
            if self.fresh.len() < found.len() {
                self.fresh.push(terms.fresh_variable("z"));
            }
            let variable = self.fresh[found.len() - 1];
            rule = rule.map(|side| terms.apply(self.application, &[side, variable]));
        }
    }

    fn greater(&mut self, c: &mut Circuit, s: Id, t: Id) -> Search<Bit> {
        if s == t || !self.bank.may_contain_variables(s, t) {
            return Ok(FALSE);
        } else if let Some(&known) = self.memo.get(&(s, t)) {
            return Ok(known);
        }
        self.budget.tick()?;
        let mut any = FALSE;
        for number in 1..=5 {
            if any != TRUE {
                let applies = self.by_rule(c, number, s, t)?;
                any = c.or(any, applies);
            }
        }
        self.memo.insert((s, t), any);
        Ok(any)
    }

    /// When the rule with this number shows `s ≻ t`.
    fn by_rule(&mut self, c: &mut Circuit, number: usize, s: Id, t: Id) -> Search<Bit> {
        let (left, right) = (self.bank.node(s), self.bank.node(t));
        let saturated = self.parameters.saturated(left);
        let both = c.and(saturated, self.parameters.saturated(right));
        let applies = match number {
            1 => saturated,
            2 | 3 => both,
            4 => c.and(!saturated, (!left.arguments.is_empty()).into()),
            _ => {
                c.and(saturated, (!right.arguments.is_empty() && right.head != Head::Bullet).into())
            }
        };
        if applies == FALSE {
            return Ok(FALSE);
        }
        let (left, right) = (left.clone(), right.clone());
        let premises = match number {
            1 => self.covers(c, &left.arguments, t)?,
            2 | 3 => self.by_heads(c, number == 2, s, &left, &right)?,
            4 => {
                let split = self.split(s);
                self.greater(c, split, t)?
            }
            _ => {
                let split = self.split(t);
                self.greater(c, s, split)?
            }
        };
        Ok(c.and(applies, premises))
    }

    /// Rule 3 asks only that the left head is at least the right one: were it greater, the
    /// decrease of the arguments would give the premises of rule 2.
    fn by_heads(
        &mut self,
        c: &mut Circuit,
        strictly: bool,
        s: Id,
        left: &ENode,
        right: &ENode,
    ) -> Search<Bit> {
        let heads = self.parameters.compare(c, left.head, right.head);
        let (ss, ts) = (&left.arguments, &right.arguments);
        let mut all = if strictly { heads.strict } else { heads.weak };
        if all == FALSE {
            return Ok(FALSE);
        }
        if strictly || self.status == Status::Lexicographic {
            for &t in ts {
                let above = self.greater(c, s, t)?;
                all = c.and(all, above);
            }
        }
        let arguments = match self.status {
            _ if strictly => TRUE,
            Status::Multiset => self.multiset(c, ss, ts)?,
            Status::Lexicographic => self.lexicographic(c, ss, ts)?,
        };
        Ok(c.and(all, arguments))
    }

    /// When one of `ss` is `t` or is greater.
    fn covers(&mut self, c: &mut Circuit, ss: &[Id], t: Id) -> Search<Bit> {
        if ss.contains(&t) {
            return Ok(TRUE);
        }
        let each = ss.iter().map(|&s| self.greater(c, s, t)).collect::<Search<Vec<_>>>()?;
        Ok(c.any(each))
    }

    fn multiset(&mut self, c: &mut Circuit, ss: &[Id], ts: &[Id]) -> Search<Bit> {
        let (lefts, rights) = cancel(ss, ts);
        let rest: Vec<Id> = lefts.into_iter().map(|index| ss[index]).collect();
        let each = rights.into_iter().map(|index| self.covers(c, &rest, ts[index]));
        let mut each = each.collect::<Search<Vec<_>>>()?;
        each.push((!rest.is_empty()).into());
        Ok(c.all(each))
    }

    fn lexicographic(&mut self, c: &mut Circuit, ss: &[Id], ts: &[Id]) -> Search<Bit> {
        let first = ss.iter().zip(ts).find(|(s, t)| s != t);
        let first = first.map(|(&s, &t)| self.greater(c, s, t)).transpose()?;
        let first = first.map(|greater| Decrease::GREATER.when(c, greater));
        Ok(lexicographic(c, first.as_slice(), ss.len(), ts.len()).strict)
    }

    /// `• (f s1 .. sn-1) sn` for `f s1 .. sn`.
    fn split(&mut self, term: Id) -> Id {
        let ENode { head, arguments } = self.bank.node(term).clone();
        let (front, last) = arguments.split_at(arguments.len() - 1);
        let function = self.bank.add(head, front);
        self.bank.add(Head::Bullet, &[function, last[0]])
    }
}
