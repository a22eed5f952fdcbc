//! Reduction orders with unknown parameters, encoded as circuits.

pub mod ampo;
pub mod epo;
mod extension;
pub mod interpretation;
mod knuth_bendix;
mod max_polynomial;
mod max_value;
mod path;
mod precedence;
mod status;
#[cfg(test)]
mod tests;
mod weighted_path;
pub mod word_matrices;

pub use extension::cancel;
pub use knuth_bendix::KnuthBendix;
pub use max_polynomial::Maxima;
pub use path::{Path, Statuses};

use crate::foundations::budget::{Budget, Search};
use crate::foundations::sat::{Bit, Circuit, FALSE, Model, TRUE};
use ampo_formats::certificate::order::Order;
use ampo_formats::rule::Rule;
use ampo_formats::term::{Symbol, Term, Terms};
use max_polynomial::Algebra;
use weighted_path::WeightedPath;

/// When a left term is at least a right one, and when it is greater. `strict` implies `weak`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Decrease {
    pub weak: Bit,
    pub strict: Bit,
}

impl Decrease {
    const NONE: Decrease = Decrease { weak: FALSE, strict: FALSE };
    const EQUAL: Decrease = Decrease { weak: TRUE, strict: FALSE };
    const GREATER: Decrease = Decrease { weak: TRUE, strict: TRUE };

    fn map(self, mut image: impl FnMut(Bit) -> Bit) -> Decrease {
        Decrease { weak: image(self.weak), strict: image(self.strict) }
    }

    fn when(self, c: &mut Circuit, condition: Bit) -> Decrease {
        self.map(|bit| c.and(condition, bit))
    }

    fn or(self, c: &mut Circuit, other: Decrease) -> Decrease {
        Decrease { weak: c.or(self.weak, other.weak), strict: c.or(self.strict, other.strict) }
    }

    /// `self` decides if it is strict, and `next` does if `self` is weak.
    fn then(self, c: &mut Circuit, next: Decrease) -> Decrease {
        next.when(c, self.weak).map(|bit| c.or(self.strict, bit))
    }
}

/// What every encoding works with.
pub struct Context<'a> {
    pub terms: &'a Terms,
    /// The rules that will be compared, one way or the other.
    pub rules: &'a [Rule],
    /// Their symbols.
    pub signature: Vec<Symbol>,
    /// Whether the strict order has to be closed under contexts.
    pub monotone: bool,
    pub budget: &'a Budget,
}

/// A family of reduction pairs. A model of the circuit picks one.
pub trait Encoding {
    fn compare(&mut self, c: &mut Circuit, s: Term, t: Term) -> Search<Decrease>;

    /// Holds if the order may depend on this argument. Only the rules below such arguments count.
    fn regards(&mut self, _: &mut Circuit, _: Symbol, _argument: usize) -> Bit {
        TRUE
    }

    /// Comes once, after the last comparison.
    fn close(&mut self, c: &mut Circuit);

    fn decode(&self, model: &Model) -> Order;

    fn compare_all(&mut self, c: &mut Circuit, rules: &[Rule]) -> Search<Vec<Decrease>> {
        rules.iter().map(|rule| self.compare(c, rule.lhs, rule.rhs)).collect()
    }
}

/// The families of orders on first-order terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    Interpretation(interpretation::Shape),
    /// With an argument filter, unless it has to be monotone.
    Path(Statuses),
    /// With weights of this many bits.
    MaxPolynomial(Maxima, usize),
    /// Over such max-polynomials.
    WeightedPath(Maxima, usize),
    KnuthBendix,
}

impl Family {
    pub fn encode<'a>(self, c: &mut Circuit, context: Context<'a>) -> Box<dyn Encoding + 'a> {
        match self {
            Family::Interpretation(shape) => shape.encode(c, context),
            Family::Path(statuses) => Box::new(Path::new(c, context, statuses)),
            Family::MaxPolynomial(maxima, bits) if !context.monotone => {
                Box::new(Algebra::new(c, context, maxima, bits))
            }
            // Only a path order on top makes a maximum monotone.
            Family::MaxPolynomial(maxima, bits) | Family::WeightedPath(maxima, bits) => {
                Box::new(WeightedPath::new(c, context, maxima, bits))
            }
            Family::KnuthBendix => Box::new(KnuthBendix::new(c, context)),
        }
    }

    pub fn name(self) -> String {
        match self {
            Family::Interpretation(shape) => shape.name(),
            Family::Path(Statuses::Multiset) => "multiset path order".into(),
            Family::Path(Statuses::Lexicographic) => "lexicographic path order".into(),
            Family::Path(Statuses::Either) => "recursive path order".into(),
            Family::MaxPolynomial(..) => "max-polynomial interpretation".into(),
            Family::WeightedPath(..) => "weighted path order".into(),
            Family::KnuthBendix => {
                format!("Knuth-Bendix order with weights up to {}", knuth_bendix::MAX_WEIGHT)
            }
        }
    }
}
