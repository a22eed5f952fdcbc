//! Natural and arctic numbers in 16 bits, so that a row of a matrix fits one vector register.

/// The most rows and columns of a matrix.
pub const LANES: usize = 8;

pub type Entry = i16;
pub type Row = [Entry; LANES];
pub type Matrix = [Row; LANES];

pub trait Semiring {
    const ZERO: Entry;
    const ONE: Entry;
    /// Arctic numbers decrease strictly in all entries, and natural ones in one.
    const IS_ARCTIC: bool;

    fn add(a: Entry, b: Entry) -> Entry;

    /// `factor` is an entry of a letter.
    fn multiply(factor: Entry, b: Entry) -> Entry;

    fn is_zero(a: Entry) -> bool;

    /// Brings a sum back into the range in which `multiply` cannot overflow.
    fn clamp(sum: Entry) -> Entry;

    /// How far `left` is below `right` plus the `margin`. It is positive unless it is not below.
    fn shortfall(left: Entry, right: Entry, margin: Entry) -> Entry;

    /// A row of a letter times a matrix of dimension `N`.
    #[inline(always)]
    fn product<const N: usize>(row: &Row, matrix: &Matrix) -> Row {
        let mut sums = [Self::ZERO; LANES];
        for (&factor, other) in row.iter().zip(matrix).take(N) {
            sums = std::array::from_fn(|j| Self::add(sums[j], Self::multiply(factor, other[j])));
        }
        sums.map(Self::clamp)
    }
}

/// The greatest entry of a letter, and the most letters of a word. They keep the numbers in range.
pub const MAX_ENTRY: Entry = 7;
pub const MAX_LENGTH: usize = 1000;

pub struct Natural;

impl Natural {
    /// It stands for any value from here up, so nothing is known to be at least this.
    const SATURATED: Entry = Entry::MAX / MAX_ENTRY;
}

impl Semiring for Natural {
    const ZERO: Entry = 0;
    const ONE: Entry = 1;
    const IS_ARCTIC: bool = false;

    fn add(a: Entry, b: Entry) -> Entry {
        a.saturating_add(b)
    }

    fn multiply(factor: Entry, b: Entry) -> Entry {
        factor.wrapping_mul(b)
    }

    fn is_zero(a: Entry) -> bool {
        a == 0
    }

    fn clamp(sum: Entry) -> Entry {
        sum.min(Self::SATURATED)
    }

    fn shortfall(left: Entry, right: Entry, margin: Entry) -> Entry {
        right.wrapping_add(margin).wrapping_sub(left.min(Self::SATURATED - 1))
    }
}

/// Minus infinity drifts upwards by at most `MAX_ENTRY` for each letter, and so stays far below
/// every finite value.
pub struct Arctic;

impl Semiring for Arctic {
    const ZERO: Entry = Entry::MIN;
    const ONE: Entry = 0;
    const IS_ARCTIC: bool = true;

    fn add(a: Entry, b: Entry) -> Entry {
        a.max(b)
    }

    fn multiply(factor: Entry, b: Entry) -> Entry {
        factor.saturating_add(b)
    }

    fn is_zero(a: Entry) -> bool {
        a < Entry::MIN / 2
    }

    fn clamp(sum: Entry) -> Entry {
        sum
    }

    fn shortfall(left: Entry, right: Entry, margin: Entry) -> Entry {
        if Self::is_zero(right) { 0 } else { right.wrapping_add(margin).saturating_sub(left) }
    }
}
