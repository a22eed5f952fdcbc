//! Word patterns `u vⁿ w`, derivations between them, and how one derivation continues another.

use crate::tasks::terminate::strings::words::{Letter, Word};

/// The words `before baseⁿ after`. A plain word has only `after`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Pattern {
    pub before: Word,
    pub base: Word,
    pub after: Word,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Part {
    Before,
    Base,
    After,
}

impl Pattern {
    pub fn word(word: &[Letter]) -> Pattern {
        Pattern { after: word.to_vec(), ..Pattern::default() }
    }

    pub fn is_word(&self) -> bool {
        self.base.is_empty()
    }

    pub fn size(&self) -> usize {
        self.before.len() + self.base.len() + self.after.len()
    }

    pub fn part(&self, part: Part) -> &Word {
        match part {
            Part::Before => &self.before,
            Part::Base => &self.base,
            Part::After => &self.after,
        }
    }

    /// The normal form, in which the power is as far left as it can be.
    pub fn normal(mut self) -> Pattern {
        let same = self.before.iter().rev().zip(self.base.iter().rev().cycle());
        let letters = same.take_while(|(a, b)| a == b).count();
        if letters > 0 {
            self.after.splice(..0, self.before.drain(self.before.len() - letters..));
            let turn = letters % self.base.len();
            self.base.rotate_right(turn);
        }
        self
    }

    /// By how many letters the power can move to the right.
    pub fn slack(&self) -> usize {
        self.after.iter().zip(self.base.iter().cycle()).take_while(|(a, b)| a == b).count()
    }

    pub fn shifted(&self, letters: usize) -> Pattern {
        let (passed, after) = self.after.split_at(letters);
        let mut base = self.base.clone();
        base.rotate_left(letters % self.base.len().max(1));
        Pattern { before: [&self.before, passed].concat(), base, after: after.to_vec() }
    }

    /// The pattern for `n + 1`.
    pub fn lifted(&self) -> Pattern {
        Pattern { after: [&self.base[..], &self.after].concat(), ..self.clone() }
    }

    fn between(&self, [left, right]: [&[Letter]; 2]) -> Pattern {
        let (before, after) = ([left, &self.before].concat(), [&self.after, right].concat());
        if self.is_word() {
            return Pattern::word(&[before, after].concat());
        }
        Pattern { before, base: self.base.clone(), after }
    }
}

/// For each `n`, the first side rewrites to the second in at least one step.
pub type Derivation = [Pattern; 2];

/// Where a second derivation applies to the end of a first, once the power of that has moved right
/// by `shift` letters.
#[derive(Clone, Copy)]
pub enum Site {
    /// A rule applies in one part, with this many letters of it to the left. If the number is negative
    /// or large, the redex sticks out.
    Part { shift: usize, part: Part, at: isize },
    /// A pattern applies to the power.
    Power { shift: usize },
}

impl Site {
    pub fn shift(self) -> usize {
        let (Site::Part { shift, .. } | Site::Power { shift }) = self;
        shift
    }
}

/// What stands to the left and to the right of the two derivations where they meet. For a rule, the
/// context of the second reaches only to the ends of its part.
pub struct Contexts<'a> {
    pub first: [&'a [Letter]; 2],
    pub second: [&'a [Letter]; 2],
}

/// The `end` of the first derivation is shifted already, and `next` is the start of the second.
pub fn contexts<'a>(end: &'a Pattern, next: &'a Pattern, site: Site) -> Contexts<'a> {
    let (own, other, at) = match site {
        Site::Part { part, at, .. } => ([&end.part(part)[..]; 2], [&next.after[..]; 2], at),
        Site::Power { .. } => {
            let at = end.before.len() as isize - next.before.len() as isize;
            ([&end.before[..], &end.after], [&next.before[..], &next.after], at)
        }
    };
    let mut rest = own[1].len() as isize - other[1].len() as isize;
    if let Site::Part { .. } = site {
        rest -= at;
    }
    let ends = |[left, right]: [&'a [Letter]; 2], sign: isize| {
        let [l, r] = [at, rest].map(|length| (sign * length).max(0) as usize);
        [&left[..l], &right[right.len() - r..]]
    };
    Contexts { first: ends(other, -1), second: ends(own, 1) }
}

/// One derivation after the other. The `end` of the first is shifted already.
pub fn chain([start, end]: [&Pattern; 2], [next, last]: &Derivation, site: Site) -> Derivation {
    let Contexts { first, second } = contexts(end, next, site);
    let mut result = last.between(second);
    if let Site::Part { part, .. } = site {
        result = match part {
            Part::Before => Pattern { before: result.after, ..end.clone() },
            Part::Base => Pattern { base: result.after, ..end.clone() },
            Part::After => Pattern { after: result.after, ..end.clone() },
        };
    }
    [start.between(first), result]
}

/// How the end of a derivation contains its start for `factor * n + constant`.
pub struct Embedding {
    pub factor: usize,
    pub constant: usize,
    pub context: [Word; 2],
}

pub fn embedding([start, end]: &Derivation) -> Option<Embedding> {
    let period = start.base.len();
    if start.is_word() || !end.base.len().is_multiple_of(period) || end.size() < start.size() {
        return None;
    }
    (0..=end.slack()).find_map(|shift| {
        let base = end.base.iter().cycle().skip(shift).take(end.base.len());
        if !base.zip(start.base.iter().cycle()).all(|(a, b)| a == b) {
            return None;
        }
        let Pattern { before, after, .. } = end.shifted(shift);
        let left = before.strip_suffix(&start.before[..])?;
        let rests = std::iter::successors(Some(&after[..]), |w| w.strip_prefix(&start.base[..]));
        let (constant, right) = (rests.enumerate())
            .find_map(|(count, rest)| Some((count, rest.strip_prefix(&start.after[..])?)))?;
        let context = [left.to_vec(), right.to_vec()];
        Some(Embedding { factor: end.base.len() / period, constant, context })
    })
}
