//! The kinds of interpretation, and the sizes of their numbers.

use super::Algebra;
use crate::engines::order::{Context, Encoding};
use crate::foundations::sat::{Arctic, Circuit, Naturals, OrderEncodedNaturals};
use ampo_formats::rule::sides;

/// The most bits that a result gets for its fraction. The values of deeper terms saturate sooner.
const MAX_PLACES: usize = 16;

/// Wider natural numbers are encoded in binary.
const MAX_UNARY_WIDTH: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Linear over the naturals: polynomials in dimension 1, and matrices above.
    Linear,
    /// Linear polynomials whose constants may be negative, unless they are to be monotone.
    Negative,
    /// Linear polynomials with fractions, unless they are to be monotone. Half of the bits of a
    /// coefficient, rounded down, come after the point.
    Rational,
    /// Polynomials with products `xy` of two arguments.
    Mixed,
    /// The same with squares.
    Quadratic,
    /// Polynomials with products `xy` and `xyz`.
    Multilinear,
    /// Monotone only if no symbol has two arguments.
    Arctic,
    /// Arctic, with entries from -1.
    BelowZero,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    pub kind: Kind,
    /// Above 1 only for linear and arctic kinds.
    pub dimension: usize,
    /// The bits of a coefficient. One that monotonicity needs to be positive is 1 more.
    pub coefficient: usize,
    /// The bits of a constant.
    pub constant: usize,
    /// The bits of the coefficients of a right side. At least the other two.
    pub width: usize,
}

impl Shape {
    /// The `bits` are those of a coefficient, of a constant and of a result.
    pub const fn new(kind: Kind, dimension: usize, bits: [usize; 3]) -> Shape {
        let [coefficient, constant, width] = bits;
        assert!(dimension == 1 || matches!(kind, Kind::Linear | Kind::Arctic | Kind::BelowZero));
        assert!(width >= coefficient && width >= constant);
        Shape { kind, dimension, coefficient, constant, width }
    }

    pub(super) fn is_arctic(self) -> bool {
        matches!(self.kind, Kind::Arctic | Kind::BelowZero)
    }

    /// The bits after the point, in a coefficient and in a constant.
    pub(super) fn places(self) -> usize {
        if self.kind == Kind::Rational { self.coefficient / 2 } else { 0 }
    }

    pub(super) fn degree(self) -> u64 {
        match self.kind {
            Kind::Multilinear => 3,
            Kind::Mixed | Kind::Quadratic => 2,
            _ => 1,
        }
    }

    pub fn encode<'a>(self, c: &mut Circuit, context: Context<'a>) -> Box<dyn Encoding + 'a> {
        if self.is_arctic() {
            let ring = Arctic { bound: 1 << self.width, below_zero: self.kind == Kind::BelowZero };
            Box::new(Algebra::new(c, context, self, ring))
        } else if self.kind == Kind::Rational {
            let depth = sides(context.rules).map(|side| context.terms.depth(side)).max();
            let places = (self.places() * depth.unwrap_or(0)).min(MAX_PLACES);
            Box::new(Algebra::new(c, context, self, Naturals { width: self.width + places }))
        } else if self.width <= MAX_UNARY_WIDTH {
            Box::new(Algebra::new(
                c,
                context,
                self,
                OrderEncodedNaturals { bound: 1 << self.width },
            ))
        } else {
            Box::new(Algebra::new(c, context, self, Naturals { width: self.width }))
        }
    }

    pub fn name(self) -> String {
        match (self.kind, self.dimension) {
            (Kind::Linear | Kind::Negative, 1) => "small linear interpretation".into(),
            (Kind::Rational, _) => "small linear interpretation with fractions".into(),
            (Kind::Quadratic, _) => "small quadratic interpretation".into(),
            _ if self.degree() > 1 => "small mixed polynomial interpretation".into(),
            (Kind::Linear, n) => format!("small matrix interpretation of dimension {n}"),
            (_, n) => format!("small arctic interpretation of dimension {n}"),
        }
    }
}
