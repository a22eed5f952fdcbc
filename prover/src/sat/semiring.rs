//! The arithmetic of interpretations, in circuits of bounded width.
//!
//! A result that is too large *saturates*: it stands for any value from the bound up. Nothing is
//! at least a saturated value, so comparisons stay sound, and an overflow does no harm on a left
//! side, under a factor of zero, or in a rule that need not decrease.

use super::{Bit, Circuit, Model};

pub trait Semiring {
    /// The default is zero.
    type Value: Clone + Default + PartialEq;

    fn one(&self) -> Self::Value;

    /// Zero, or a value that has this many bits. With more bits than the width it may saturate.
    fn unknown(&self, c: &mut Circuit, bits: usize) -> Self::Value;

    fn add(&self, c: &mut Circuit, a: &Self::Value, b: &Self::Value) -> Self::Value;

    fn multiply(&self, c: &mut Circuit, a: &Self::Value, b: &Self::Value) -> Self::Value;

    /// `a` if the condition holds, and else zero.
    fn when(&self, c: &mut Circuit, condition: Bit, a: &Self::Value) -> Self::Value;

    fn nonzero(&self, c: &mut Circuit, a: &Self::Value) -> Bit;

    fn saturated(&self, a: &Self::Value) -> Bit;

    fn at_least(&self, c: &mut Circuit, a: &Self::Value, b: &Self::Value) -> Bit;

    fn greater(&self, c: &mut Circuit, a: &Self::Value, b: &Self::Value) -> Bit;

    /// `None` is minus infinity.
    fn value(&self, a: &Self::Value, model: &Model) -> Option<i64>;
}
