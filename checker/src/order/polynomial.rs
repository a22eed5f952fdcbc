//! Exact polynomials whose coefficients are square matrices of integers or of arctic integers.
//! A number is a matrix of dimension 1, and only there may variables be multiplied.

use crate::kernel::{Kernel, within_limit};
use crate::refusal::Checked;
use num_bigint::BigInt;
use std::cell::Cell;
use std::collections::BTreeMap;

const MAX_DIMENSION: usize = 64;
const MAX_DEGREE: usize = 1024;
const MAX_BITS: u64 = 1 << 16;

/// The most words that the products of one order may take. This bounds time and memory.
const MAX_WORDS: u64 = 1 << 27;

/// `None` is minus infinity, which is the least, and occurs only in the arctic semiring.
pub type Entry = Option<BigInt>;

/// Row after row.
pub type Matrix = Vec<Entry>;

/// Each monomial is a sorted list of variables. No coefficient is zero.
pub type Monomials = BTreeMap<Vec<usize>, Matrix>;

pub struct Ring<'a> {
    kernel: &'a Kernel,
    pub arctic: bool,
    pub dimension: usize,
    pub zero: Matrix,
    pub one: Matrix,
    words: Cell<u64>,
}

impl<'a> Ring<'a> {
    pub fn new(kernel: &'a Kernel, arctic: bool, dimension: usize) -> Checked<Ring<'a>> {
        within_limit(dimension <= MAX_DIMENSION, "the dimension of a matrix is above 64")?;
        let zero = vec![(!arctic).then_some(BigInt::ZERO); dimension * dimension];
        let mut one = zero.clone();
        (0..dimension).for_each(|i| one[i * dimension + i] = Some(u8::from(!arctic).into()));
        Ok(Ring { kernel, arctic, dimension, zero, one, words: Cell::new(0) })
    }

    fn spend(&self, words: usize) -> Checked {
        self.words.set(self.words.get().saturating_add(words as u64));
        within_limit(self.words.get() <= MAX_WORDS, "the polynomials are too large")?;
        self.kernel.tick()
    }

    pub fn monomial(&self, variables: &[usize], coefficient: Matrix) -> Checked<Monomials> {
        self.spend(16 + 4 * coefficient.len())?;
        let mut polynomial = Monomials::new();
        self.add_monomial(&mut polynomial, variables.to_vec(), coefficient);
        Ok(polynomial)
    }

    pub fn variable(&self, variable: usize) -> Checked<Monomials> {
        self.monomial(&[variable], self.one.clone())
    }

    pub fn coefficient<'p>(&'p self, polynomial: &'p Monomials, monomial: &[usize]) -> &'p Matrix {
        polynomial.get(monomial).unwrap_or(&self.zero)
    }

    fn add_entry(&self, sum: &mut Entry, entry: Entry) {
        *sum = match (sum.take(), entry) {
            (Some(a), Some(b)) if !self.arctic => Some(a + b),
            (a, b) => a.max(b),
        };
    }

    fn add_monomial(&self, sum: &mut Monomials, monomial: Vec<usize>, mut coefficient: Matrix) {
        for (entry, old) in coefficient.iter_mut().zip(sum.remove(&monomial).unwrap_or_default()) {
            self.add_entry(entry, old);
        }
        if coefficient != self.zero {
            sum.insert(monomial, coefficient);
        }
    }

    pub fn add(&self, mut sum: Monomials, other: Monomials) -> Monomials {
        other.into_iter().for_each(|(monomial, c)| self.add_monomial(&mut sum, monomial, c));
        sum
    }

    fn multiply_matrices(&self, a: &Matrix, b: &Matrix) -> Checked<Matrix> {
        let (n, mut product) = (self.dimension, self.zero.clone());
        for (place, entry) in product.iter_mut().enumerate() {
            self.spend(4)?;
            for k in 0..n {
                if let (Some(a), Some(b)) = (&a[place / n * n + k], &b[k * n + place % n]) {
                    let bits = a.bits() + b.bits();
                    within_limit(bits <= MAX_BITS, "a coefficient is too large")?;
                    self.spend(1 + bits as usize / 64)?;
                    self.add_entry(entry, Some(if self.arctic { a + b } else { a * b }));
                }
            }
        }
        Ok(product)
    }

    pub fn multiply(&self, p: &Monomials, q: &Monomials) -> Checked<Monomials> {
        let mut product = Monomials::new();
        for (xs, a) in p {
            for (ys, b) in q {
                let mut monomial = [&xs[..], ys].concat();
                within_limit(monomial.len() <= MAX_DEGREE, "the degree of a term is too high")?;
                self.spend(16 + monomial.len())?;
                monomial.sort_unstable();
                self.add_monomial(&mut product, monomial, self.multiply_matrices(a, b)?);
            }
        }
        Ok(product)
    }

    pub fn substitute(
        &self,
        polynomial: &Monomials,
        mut image: impl FnMut(usize) -> Checked<std::rc::Rc<Monomials>>,
    ) -> Checked<Monomials> {
        let mut sum = Monomials::new();
        for (variables, coefficient) in polynomial {
            let mut product = self.monomial(&[], coefficient.clone())?;
            for &variable in variables {
                product = self.multiply(&product, &*image(variable)?)?;
            }
            sum = self.add(sum, product);
        }
        Ok(sum)
    }

    /// Whether each entry of `p` is so related to the entry in the same place of `q`.
    pub fn everywhere(
        &self,
        p: &Monomials,
        q: &Monomials,
        related: impl Fn(&Entry, &Entry) -> bool,
    ) -> bool {
        p.keys().chain(q.keys()).all(|monomial| {
            let (a, b) = (self.coefficient(p, monomial), self.coefficient(q, monomial));
            a.iter().zip(b).all(|(a, b)| related(a, b))
        })
    }
}
