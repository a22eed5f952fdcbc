//! The unknown function of one symbol.

use super::function::with_places;
use super::{Kind, Shape};
use crate::engines::order::Context;
use crate::foundations::sat::{Bit, Circuit, Model, Semiring};
use ampo_formats::certificate::interpretation::Polynomial;
use ampo_formats::term::{NameKind, Symbol};

/// Symbols with more arguments stay linear.
const MAX_MIXED_ARITY: usize = 4;

/// Matrices are stored row after row.
pub struct Template<V> {
    /// Lists of arguments to multiply, each with its coefficient. The constant, a column, is last.
    pub monomials: Vec<(Vec<usize>, Vec<V>)>,
    /// What is subtracted from the constant.
    pub subtrahend: V,
}

impl<V: Clone + Default + PartialEq> Template<V> {
    pub fn new<R: Semiring<Value = V>>(
        c: &mut Circuit,
        context: &Context,
        shape: Shape,
        ring: &R,
        symbol: Symbol,
    ) -> Template<V> {
        let (terms, n, monotone) = (context.terms, shape.dimension, context.monotone);
        let arity = terms.arity(symbol);
        // The root of a pair is below no other symbol, so only its first row matters.
        let is_root = matches!(terms.kind(terms.name_of(symbol)), NameKind::Sharp(_));
        let matrix = |c: &mut Circuit, columns: usize, bits| -> Vec<V> {
            let unknowns = if is_root { columns } else { n * columns };
            let entry = |at| if at < unknowns { ring.unknown(c, bits) } else { V::default() };
            (0..n * columns).map(entry).collect()
        };
        let mut monomials = Vec::new();
        if shape.degree() > 1 && arity <= MAX_MIXED_ARITY {
            for i in 0..arity {
                for j in i + usize::from(shape.kind != Kind::Quadratic)..arity {
                    for k in (j + 1..arity).filter(|_| shape.degree() > 2) {
                        monomials.push((vec![i, j, k], matrix(c, 1, shape.coefficient)));
                    }
                    monomials.push((vec![i, j], matrix(c, 1, shape.coefficient)));
                }
            }
        }
        for index in 0..arity {
            let mut factor = matrix(c, n, shape.coefficient);
            if monotone && !shape.is_arctic() {
                factor[0] = ring.add(c, &factor[0], &ring.one());
            }
            monomials.push((vec![index], factor));
        }
        let mut constant = matrix(c, 1, shape.constant);
        if monotone && shape.is_arctic() && arity > 0 {
            c.require(Bit::from(arity == 1));
            constant.fill(V::default());
        }
        monomials.push((Vec::new(), constant));
        if shape.is_arctic() {
            let firsts = monomials.iter().map(|(_, m)| ring.at_least(c, &m[0], &ring.one()));
            let firsts: Vec<Bit> = firsts.collect();
            let positive = c.any(firsts);
            c.require(positive);
        }
        let negative = shape.kind == Kind::Negative && arity > 0;
        let subtrahend = if negative { ring.unknown(c, shape.coefficient) } else { V::default() };
        // With one of the two zero, the encoding has one model for each constant.
        let both = [&subtrahend, &monomials[monomials.len() - 1].1[0]].map(|v| ring.nonzero(c, v));
        c.require_implication(both[0], !both[1]);
        Template { monomials, subtrahend }
    }

    pub fn decode<R: Semiring<Value = V>>(
        &self,
        ring: &R,
        shape: Shape,
        model: &Model,
    ) -> Polynomial {
        let value = |entry: &V| ring.value(entry, model);
        let monomials = self.monomials.iter().map(|(arguments, matrix)| {
            let mut entries: Vec<_> = matrix.iter().map(value).collect();
            if let (true, Some(subtrahend @ 1..)) = (arguments.is_empty(), value(&self.subtrahend))
            {
                entries[0] = Some(-subtrahend);
            }
            (&arguments[..], entries)
        });
        let units = [value(&V::default()), value(&ring.one())];
        with_places(monomials, shape.dimension, units, shape.places())
    }
}
