//! The applicative multiset path order; `docs/termination.md` states its five rules.
//!
//! The rules terminate if no left side applies a variable, and each rule decreases, also with
//! fresh variables applied to both sides until its left side is saturated.

use super::framework::{Trs, TrsScope};
use crate::Place;

use super::applicative::{eta_reduct, no_head_variables};
use crate::kernel::Kernel;
use crate::order::table;
use crate::refusal::{Checked, ensure, reject};
use ampo_formats::certificate::ampo::{AmpoProof, Cover, Inference, Justification, Side};
use ampo_formats::hash::{Map, Set};
use ampo_formats::rule::{Rule, sides};
use ampo_formats::term::{Symbol, Term};

/// The strategy is dropped.
pub const SCOPE: TrsScope = TrsScope { weak_rules: false, ..TrsScope::ANY };

pub fn apply(kernel: &mut Kernel, trs: &Trs, proof: &AmpoProof) -> Checked {
    let rules = &trs.strict;
    let order = Ampo::new(kernel, proof)?;
    for symbol in kernel.terms.signature(sides(rules)) {
        if symbol != order.application {
            order.head(kernel, symbol)?;
        }
    }
    no_head_variables(kernel, order.application, rules)?;
    for (index, step) in proof.steps.iter().enumerate() {
        kernel.tick()?;
        let check = Step { kernel, order: &order, earlier: &proof.steps[..index], step };
        let (place, rule) = (Place::Inference(index + 1), step.by.number());
        check.run().map_err(|why| why.within_as(place, format_args!("{place} (rule {rule})")))?;
    }
    order.orients(kernel, rules, proof)
}

#[derive(Clone, Copy)]
struct Head {
    arity: usize,
    precedence: u64,
}

struct Ampo {
    application: Symbol,
    bullet: Head,
    constants: Map<Symbol, Head>,
}

/// A head with its arguments. A variable has no `Head`.
struct Spine {
    head: Option<Head>,
    arguments: Vec<Term>,
}

impl Ampo {
    fn new(kernel: &mut Kernel, proof: &AmpoProof) -> Checked<Ampo> {
        let mut constants = Vec::new();
        for constant in &proof.constants {
            let symbol = kernel.terms.symbol(constant.name, 0);
            ensure!(
                constant.precedence <= proof.bullet,
                BulletNotGreatest,
                "{} is above • in the precedence",
                kernel.show().symbol(symbol)
            );
            constants
                .push((symbol, Head { arity: constant.arity, precedence: constant.precedence }));
        }
        Ok(Ampo {
            application: kernel.terms.symbol(proof.application, 2),
            bullet: Head { arity: 2, precedence: proof.bullet },
            constants: table(kernel, constants)?,
        })
    }

    fn head(&self, kernel: &Kernel, symbol: Symbol) -> Checked<Head> {
        match self.constants.get(&symbol) {
            Some(&head) => Ok(head),
            None => {
                reject!(UndeclaredSymbol, "{} is no declared constant", kernel.show_symbol(symbol))
            }
        }
    }

    fn spine(&self, kernel: &Kernel, side: Side) -> Checked<Spine> {
        let terms = &kernel.terms;
        if side.split {
            ensure!(
                terms.root(side.term) == Some(self.application),
                NotAnApplication,
                "{} has no argument to split off",
                kernel.show().term(side.term)
            );
            let arguments = terms.arguments(side.term).to_vec();
            return Ok(Spine { head: Some(self.bullet), arguments });
        }
        let (head, arguments) = terms.spine(self.application, side.term);
        kernel.spend(arguments.len())?;
        let head = terms.root(head).map(|symbol| self.head(kernel, symbol)).transpose()?;
        Ok(Spine { head, arguments })
    }

    /// The conclusions hold every rule, and the eta expansion of each one that is not saturated.
    fn orients(&self, kernel: &mut Kernel, rules: &[Rule], proof: &AmpoProof) -> Checked {
        let mut oriented = Set::default();
        let mut expansions = Map::default();
        for &index in &proof.conclusions {
            let Some(Inference { greater, smaller, .. }) = proof.steps.get(index) else {
                reject!(LaterPremise, "there is no inference {}", index + 1)
            };
            ensure!(!greater.split && !smaller.split, NotOriented, "a conclusion holds •");
            let pair = Rule::new(greater.term, smaller.term);
            oriented.insert(kernel.variant(pair)?);
            if let Some(reduct) = eta_reduct(&kernel.terms, self.application, pair) {
                expansions.insert(kernel.variant(reduct)?, pair);
            }
        }
        for &(mut rule) in rules {
            ensure!(
                oriented.contains(&kernel.variant(rule)?),
                NotOriented,
                "no conclusion orients {}",
                kernel.show().rule(rule)
            );
            let Spine { head, arguments } = self.spine(kernel, rule.lhs.into())?;
            for _ in arguments.len()..head.map_or(0, |head| head.arity) {
                let Some(&expansion) = expansions.get(&kernel.variant(rule)?) else {
                    let rule = kernel.show().rule(rule);
                    reject!(EtaRuleMissing, "no conclusion orients the eta expansion of {rule}")
                };
                rule = expansion;
            }
        }
        Ok(())
    }
}

struct Step<'a> {
    kernel: &'a Kernel,
    order: &'a Ampo,
    earlier: &'a [Inference],
    step: &'a Inference,
}

impl Step<'_> {
    fn run(&self) -> Checked {
        let (s, t) = (self.step.greater, self.step.smaller);
        let (left, right) = (self.order.spine(self.kernel, s)?, self.order.spine(self.kernel, t)?);
        match &self.step.by {
            Justification::Subterm(cover) => {
                self.saturated(s, &left)?;
                self.covers(&left, cover, t)
            }
            Justification::Precedence(premises) => {
                let (f, g) = (self.saturated(s, &left)?, self.saturated(t, &right)?);
                ensure!(f.precedence > g.precedence, HeadNotGreater, "the head is not greater");
                one_for_each(premises, &right)?;
                let mut pairs = premises.iter().zip(&right.arguments);
                pairs
                    .try_for_each(|(&premise, &argument)| self.premise(premise, s, argument.into()))
            }
            Justification::Multiset(covers) => {
                let (f, g) = (self.saturated(s, &left)?, self.saturated(t, &right)?);
                ensure!(
                    f.precedence == g.precedence,
                    HeadsNotEquivalent,
                    "the heads differ in rank"
                );
                self.multiset(&left, covers, &right)
            }
            // A split term is saturated, and the premise's own check refuses to split an atom.
            Justification::SplitLeft(premise) => {
                let saturated = left.head.is_some_and(|f| f.arity == left.arguments.len());
                ensure!(!saturated, Saturated, "{} is saturated", self.show(s));
                self.premise(*premise, Side { split: true, ..s }, t)
            }
            Justification::SplitRight(premise) => {
                self.saturated(s, &left)?;
                ensure!(!t.split, SplitTwice, "{} is already split", self.show(t));
                self.premise(*premise, s, Side { split: true, ..t })
            }
        }
    }

    /// Equal arguments cancel one to one; what is left on the left covers the rest, and is not empty.
    fn multiset(&self, left: &Spine, covers: &[Cover], right: &Spine) -> Checked {
        one_for_each(covers, right)?;
        for (cover, &argument) in covers.iter().zip(&right.arguments) {
            self.covers(left, cover, argument.into())?;
        }
        let (equal, greater): (Vec<&Cover>, Vec<_>) =
            covers.iter().partition(|c| c.premise.is_none());
        let cancelled: Set<usize> = equal.iter().map(|cover| cover.argument).collect();
        ensure!(
            cancelled.len() == equal.len()
                && !greater.iter().any(|c| cancelled.contains(&c.argument)),
            CancelledArgument,
            "an argument that cancels is used again"
        );
        ensure!(cancelled.len() < left.arguments.len(), NoDecrease, "all arguments cancel");
        Ok(())
    }

    fn saturated(&self, side: Side, spine: &Spine) -> Checked<Head> {
        match spine.head {
            Some(head) if head.arity == spine.arguments.len() => Ok(head),
            _ => reject!(NotSaturated, "{} is not saturated", self.show(side)),
        }
    }

    fn covers(&self, left: &Spine, cover: &Cover, t: Side) -> Checked {
        let Some(&argument) = left.arguments.get(cover.argument) else {
            reject!(NoSuchArgument, "there is no argument {}", cover.argument + 1)
        };
        let s = Side::from(argument);
        match cover.premise {
            Some(premise) => self.premise(premise, s, t),
            None if s == t => Ok(()),
            None => reject!(NotEqual, "{} is not {}", self.show(s), self.show(t)),
        }
    }

    fn premise(&self, index: usize, s: Side, t: Side) -> Checked {
        let Some(premise) = self.earlier.get(index) else {
            reject!(LaterPremise, "the premise {} is not an earlier inference", index + 1)
        };
        ensure!(
            (premise.greater, premise.smaller) == (s, t),
            WrongPremise,
            "the premise {} does not show {} > {}",
            index + 1,
            self.show(s),
            self.show(t)
        );
        Ok(())
    }

    fn show(&self, side: Side) -> String {
        let term = self.kernel.show().term(side.term);
        if side.split { format!("the split of {term}") } else { term }
    }
}

fn one_for_each<T>(items: &[T], spine: &Spine) -> Checked {
    let (given, needed) = (items.len(), spine.arguments.len());
    ensure!(given == needed, ArgumentCount, "{given} of {needed} arguments are accounted for");
    Ok(())
}
