//! The polynomial of one symbol, with unknown coefficients. Only a tuple symbol, which is the root of
//! a side of a pair, may fall as an argument grows.

use super::polynomial::Polynomial;
use crate::foundations::sat::{Bit, Circuit, FALSE, Model, TRUE};
use ampo_formats::certificate::interpretation::Polynomial as Written;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    /// Linear, with the coefficients -1, 0 and 1.
    Unit,
    /// Coefficients up to 2, and a binary defined symbol may multiply its arguments.
    Wide,
    /// A tuple symbol squares a sum of its arguments with signs, such as a distance.
    Square,
}

pub enum Role {
    Tuple(Vec<Argument>),
    Defined,
    Constructor,
}

/// What the pairs have in one argument of a tuple symbol.
#[derive(Clone, Copy, Default)]
pub struct Argument {
    pub has_call: bool,
    /// A left side asks for a constant there, or for another term that is no variable.
    pub matches_constant: bool,
    pub matches_compound: bool,
}

impl Argument {
    /// A truth value measures nothing, and to leave it out makes the search far shorter.
    fn is_guard(self) -> bool {
        self.has_call && self.matches_constant && !self.matches_compound
    }
}

/// An integer in unary: so many bits of `up` hold, less so many of `down`.
#[derive(Default)]
struct Unknown {
    up: Vec<Bit>,
    down: Vec<Bit>,
}

impl Unknown {
    fn fixed(value: usize) -> Unknown {
        Unknown { up: vec![TRUE; value], down: Vec::new() }
    }

    fn between(c: &mut Circuit, below_zero: usize, above_zero: usize) -> Unknown {
        let unknown = Unknown { up: c.descending(above_zero), down: c.descending(below_zero) };
        let [positive, negative] = unknown.signs();
        c.require_implication(positive, !negative);
        unknown.up.iter().chain(&unknown.down).for_each(|&bit| c.prefer(!bit));
        unknown
    }

    fn signs(&self) -> [Bit; 2] {
        [&self.up, &self.down].map(|bits| bits.first().copied().unwrap_or(FALSE))
    }

    fn number(&self) -> Polynomial {
        let down = self.down.iter().map(|&bit| (bit, -1));
        Polynomial::number(self.up.iter().map(|&bit| (bit, 1)).chain(down))
    }
}

pub struct Template {
    coefficients: Vec<Unknown>,
    /// The coefficient of the product of all arguments.
    product: Unknown,
    /// Whether the sum of the arguments is squared, before the constant is added.
    pub is_square: bool,
    constant: Unknown,
}

impl Template {
    pub fn new(c: &mut Circuit, shape: Shape, role: Role, arity: usize) -> Template {
        let most = if shape == Shape::Wide { 2 } else { 1 };
        let is_square = shape == Shape::Square && matches!(role, Role::Tuple(_));
        let coefficient = |index: usize| match (&role, shape) {
            // A square both rises and falls, so rules could change no value below it.
            (Role::Tuple(all), Shape::Square) if all[index].has_call => Unknown::default(),
            (Role::Tuple(all), _) if all[index].is_guard() => Unknown::default(),
            (Role::Tuple(_), _) => Unknown::between(c, most, most),
            (_, Shape::Square) => Unknown::fixed(1),
            (Role::Constructor, _) if arity == 1 => Unknown::fixed(1),
            (Role::Constructor, _) => Unknown::between(c, 0, 1),
            (Role::Defined, _) => Unknown::between(c, 0, most),
        };
        let coefficients = (0..arity).map(coefficient).collect();
        let multiplies = shape == Shape::Wide && arity == 2 && matches!(role, Role::Defined);
        let product = Unknown::between(c, 0, multiplies.into());
        let constant = match (role, shape) {
            (Role::Tuple(_), _) => Unknown::between(c, 0, 1 + most),
            (_, Shape::Square) => Unknown::fixed(arity.min(1)),
            (Role::Constructor, _) if arity <= 1 => Unknown::fixed(arity),
            _ => Unknown::between(c, 0, 1),
        };
        Template { coefficients, product, is_square, constant }
    }

    /// Whether the value might rise, and whether it might fall, as this argument grows.
    pub fn dependence(&self, c: &mut Circuit, argument: usize) -> [Bit; 2] {
        let [positive, negative] = self.coefficients[argument].signs();
        match self.is_square {
            true => [c.or(positive, negative); 2],
            false => [c.or(positive, self.product.signs()[0]), negative],
        }
    }

    pub fn ignores(&self, argument: usize) -> bool {
        self.coefficients[argument].signs() == [FALSE; 2]
    }

    /// `None` if the value is too large.
    pub fn apply(&self, c: &mut Circuit, arguments: &[&Polynomial]) -> Option<Polynomial> {
        let (mut sum, mut product) = (Polynomial::default(), self.product.number());
        for (coefficient, argument) in self.coefficients.iter().zip(arguments) {
            sum = sum.plus(&coefficient.number().times(argument, c)?);
            product = product.times(argument, c)?;
        }
        let sum = if self.is_square { sum.times(&sum, c)? } else { sum.plus(&product) };
        Some(sum.plus(&self.constant.number()))
    }

    pub fn decode(&self, model: &Model) -> Written {
        let value = |unknown: &Unknown| unknown.number().constant(model);
        let linear = self.coefficients.iter().map(value).enumerate();
        let mut summands: Vec<(Vec<usize>, i64)> = linear.map(|(x, a)| (vec![x], a)).collect();
        if self.is_square {
            let all = &summands;
            let products = all.iter().enumerate().flat_map(|(x, (_, a))| {
                (x..all.len()).map(move |y| (vec![x, y], a * all[y].1 * (1 + i64::from(x != y))))
            });
            summands = products.collect();
        }
        summands.insert(0, ((0..self.coefficients.len()).collect(), value(&self.product)));
        summands.push((Vec::new(), value(&self.constant)));
        summands.retain(|&(_, factor)| factor != 0);
        // `y - x` reads better than `-x + y`.
        summands.sort_by_key(|(variables, factor)| (variables.is_empty(), *factor < 0));
        let written = summands.into_iter().map(|(variables, factor)| {
            let factor = (factor != 1 || variables.is_empty()).then(|| integer(factor));
            let variables = variables.into_iter().map(Written::Variable);
            Written::Product(factor.into_iter().chain(variables).collect())
        });
        let written: Vec<_> = written.collect();
        if written.is_empty() { integer(0) } else { Written::Sum(written) }
    }
}

pub fn integer(value: i64) -> Written {
    Written::Number(Some(value.into()))
}
