//! The rules that the matrices have to orient, with common suffixes shared.

use std::collections::HashMap;

/// An index into `Goal::suffixes`. The first is the empty word.
pub type Suffix = usize;
pub const EMPTY: Suffix = 0;

pub struct Inequality {
    pub sides: [Suffix; 2],
    /// Whether it is enough that this one decreases strictly.
    pub is_removable: bool,
}

pub struct Goal {
    /// For each letter, whether it stands only first in a side. Only its first row then matters.
    pub is_root: Vec<bool>,
    /// Whether the strict order has to be closed under contexts.
    pub monotone: bool,
    /// The first letter and the rest of each. The rest comes earlier.
    pub(super) suffixes: Vec<(usize, Suffix)>,
    pub(super) inequalities: Vec<Inequality>,
    known: HashMap<(usize, Suffix), Suffix>,
}

impl Goal {
    pub fn new(is_root: Vec<bool>, monotone: bool) -> Goal {
        let (inequalities, known) = Default::default();
        Goal { is_root, monotone, suffixes: vec![(0, EMPTY)], inequalities, known }
    }

    /// Either both `sides` start with a root letter, or none does.
    pub fn require(&mut self, sides: [&[u32]; 2], is_removable: bool) {
        let sides = sides.map(|word| {
            word.iter().rfold(EMPTY, |rest, &letter| {
                *self.known.entry((letter as usize, rest)).or_insert_with_key(|&suffix| {
                    self.suffixes.push(suffix);
                    self.suffixes.len() - 1
                })
            })
        });
        self.inequalities.push(Inequality { sides, is_removable });
    }

    /// The number of products that evaluate all sides.
    pub fn size(&self) -> usize {
        self.suffixes.len() - 1
    }

    pub(super) fn starts_with_root(&self, suffix: Suffix) -> bool {
        suffix != EMPTY && self.is_root[self.suffixes[suffix].0]
    }
}
