//! Polynomials whose integer coefficients are unknown: each is a weighted sum of bits.
//!
//! Equal summands cancel before anything is encoded, which leaves few of them in the difference of
//! two similar terms. A comparison is then a pseudo-Boolean constraint, encoded as a decision diagram
//! (Eén and Sörensson, "Translating pseudo-Boolean constraints into SAT", 2006).

use crate::foundations::sat::{Bit, Circuit, FALSE, Model, TRUE};
use ampo_formats::hash::Map;

const MAX_DEGREE: usize = 4;
/// Beyond these, a product counts as too large. Sums of such weights cannot overflow.
const MAX_SUMMANDS: usize = 1000;
const MAX_WEIGHT: i64 = 1 << 12;
/// A diagram can have a node for each summand and each partial sum.
const MAX_DIAGRAM: usize = 20_000;

/// The numbers of the variables, each plus one, from the greatest down and filled up with zeros.
type Monomial = [u32; MAX_DEGREE];
const ONE: Monomial = [0; MAX_DEGREE];

/// Sorted, with no two summands of the same monomial and bit.
#[derive(Clone, Default)]
pub struct Polynomial(Vec<(Monomial, Bit, i64)>);

impl Polynomial {
    fn of(mut summands: Vec<(Monomial, Bit, i64)>) -> Polynomial {
        summands.sort_unstable();
        summands.dedup_by(|next, kept| {
            let same = (next.0, next.1) == (kept.0, kept.1);
            kept.2 += if same { next.2 } else { 0 };
            same
        });
        summands.retain(|&(_, bit, weight)| bit != FALSE && weight != 0);
        Polynomial(summands)
    }

    /// The sum of the weights whose bits hold.
    pub fn number(summands: impl IntoIterator<Item = (Bit, i64)>) -> Polynomial {
        Polynomial::of(summands.into_iter().map(|(bit, weight)| (ONE, bit, weight)).collect())
    }

    pub fn variable(number: usize) -> Polynomial {
        let mut monomial = ONE;
        monomial[0] = number as u32 + 1;
        Polynomial(vec![(monomial, TRUE, 1)])
    }

    pub fn size(&self) -> usize {
        self.0.len()
    }

    pub fn plus(&self, other: &Polynomial) -> Polynomial {
        Polynomial::of([&self.0[..], &other.0].concat())
    }

    pub fn minus(&self, other: &Polynomial) -> Polynomial {
        let negated = other.0.iter().map(|&(monomial, bit, weight)| (monomial, bit, -weight));
        Polynomial::of(self.0.iter().copied().chain(negated).collect())
    }

    /// `None` if the product is too large.
    pub fn times(&self, other: &Polynomial, c: &mut Circuit) -> Option<Polynomial> {
        let count = Some(self.size() * other.size()).filter(|&count| count <= MAX_SUMMANDS)?;
        let mut summands = Vec::with_capacity(count);
        for &(xs, a, v) in &self.0 {
            for &(ys, b, w) in &other.0 {
                let weight = v.checked_mul(w).filter(|weight| weight.abs() <= MAX_WEIGHT)?;
                summands.push((product(xs, ys)?, c.and(a, b), weight));
            }
        }
        Some(Polynomial::of(summands))
    }

    /// The value where all variables are zero.
    pub fn constant(&self, model: &Model) -> i64 {
        self.0.iter().filter(|s| s.0 == ONE && model.holds(s.1)).map(|s| s.2).sum()
    }

    /// Whether no variable has a negative coefficient, whether the constant is not negative, and
    /// whether it is positive.
    pub fn signs(&self, c: &mut Circuit, diagrams: &mut Diagrams) -> [Bit; 3] {
        let (constant, rest) = self.0.split_at(self.0.partition_point(|s| s.0 == ONE));
        let mut at_least = |summands: &[(Monomial, Bit, i64)], bound| {
            diagrams.at_least(c, summands.iter().map(|s| (s.1, s.2)).collect(), bound)
        };
        let others: Vec<Bit> = rest.chunk_by(|a, b| a.0 == b.0).map(|s| at_least(s, 0)).collect();
        let [natural, positive] = [0, 1].map(|bound| at_least(constant, bound));
        [c.all(others), natural, positive]
    }
}

fn product(xs: Monomial, ys: Monomial) -> Option<Monomial> {
    if xs == ONE || ys == ONE {
        return Some(xs.max(ys));
    }
    let mut all = [xs, ys].concat();
    all.sort_unstable_by(|a, b| b.cmp(a));
    all.first_chunk().copied().filter(|_| all[MAX_DEGREE] == 0)
}

/// The comparisons that have been encoded.
#[derive(Default)]
pub struct Diagrams {
    known: Map<(Vec<(Bit, i64)>, i64), Bit>,
    /// The nodes that have been built.
    pub work: usize,
}

impl Diagrams {
    /// Implies that the sum is at least `bound`, and is exact unless the diagram is too large.
    fn at_least(&mut self, c: &mut Circuit, summands: Vec<(Bit, i64)>, bound: i64) -> Bit {
        *self.known.entry((summands, bound)).or_insert_with_key(|(summands, _)| {
            let bound = bound - summands.iter().map(|s| s.1.min(0)).sum::<i64>();
            let positive =
                summands.iter().map(|&(bit, w)| if w < 0 { (!bit, -w) } else { (bit, w) });
            let (summands, mut nodes): (Vec<_>, _) = (positive.collect(), Map::default());
            let total = summands.iter().map(|s| s.1).sum();
            let root = node(c, &summands, total, bound, &mut nodes);
            self.work += 1 + nodes.len();
            root
        })
    }
}

/// The weights are positive, and add up to `total`.
fn node(
    c: &mut Circuit,
    summands: &[(Bit, i64)],
    total: i64,
    bound: i64,
    nodes: &mut Map<(usize, i64), Bit>,
) -> Bit {
    if let Some(&known) = nodes.get(&(summands.len(), bound)) {
        return known;
    } else if bound <= 0 || bound > total || nodes.len().max(summands.len()) > MAX_DIAGRAM {
        return Bit::from(bound <= 0);
    }
    let ((bit, weight), rest) = (summands[0], &summands[1..]);
    let [without, with] = [bound, bound - weight].map(|b| node(c, rest, total - weight, b, nodes));
    let helped = c.and(bit, with);
    *nodes.entry((summands.len(), bound)).or_insert(c.or(without, helped))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::foundations::sat::Solver;

    #[test]
    fn the_signs_of_products_agree_with_integers() {
        let (mut random, budget) = (fastrand::Rng::with_seed(1), crate::testing::budget());
        for _ in 0..200 {
            let mut c = Circuit::default();
            let bits = [c.inputs(4), vec![TRUE]].concat();
            let chosen: Vec<Bit> = bits
                .iter()
                .map(|&bit| if bit == TRUE || random.bool() { bit } else { !bit })
                .collect();
            let [p, q, r, s] = [(); 4].map(|()| {
                let summands: Vec<_> = bits.iter().map(|&bit| (bit, random.i64(-2..3))).collect();
                let value: i64 =
                    summands.iter().filter(|s| chosen.contains(&s.0)).map(|s| s.1).sum();
                (Polynomial::number(summands), value)
            });
            // (p x + q) r - s
            let linear = p.0.times(&Polynomial::variable(0), &mut c).unwrap().plus(&q.0);
            let whole = linear.times(&r.0, &mut c).unwrap().minus(&s.0);
            let signs = whole.signs(&mut c, &mut Diagrams::default());
            let model = Solver::new(&c, &budget).solve(&chosen).unwrap().unwrap();
            let constant = q.1 * r.1 - s.1;
            assert_eq!(whole.constant(&model), constant);
            assert_eq!(
                signs.map(|bit| model.holds(bit)),
                [p.1 * r.1 >= 0, constant >= 0, constant > 0]
            );
        }
    }
}
