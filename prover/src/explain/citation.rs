//! Finds the equations behind a step of a conversion, which CPF 3 does not state.

use ampo_formats::hash::{Map, Set};
use ampo_formats::rule::Rule;
use ampo_formats::term::Terms;

/// The equations that can be cited, each with its name.
pub struct Citations<'a> {
    terms: &'a Terms,
    known: Vec<(Rule, String)>,
    /// The indexes of those that have been.
    pub used: Set<usize>,
}

impl<'a> Citations<'a> {
    pub fn new(terms: &'a Terms) -> Citations<'a> {
        Citations { terms, known: Vec::new(), used: Set::default() }
    }

    pub fn add(&mut self, equation: Rule, name: String) {
        self.known.push((equation, name));
    }

    /// The names of what rewrites one side of `step` to the other, at the outermost positions.
    pub fn cite(&mut self, step: Rule) -> String {
        let (mut pending, mut seen, mut names) = (vec![step], Set::default(), Vec::new());
        while let Some(pair) = pending.pop() {
            if pair.lhs == pair.rhs || !seen.insert(pair) {
                continue;
            }
            let Some((index, direction)) = self.at_root(pair) else {
                pending.extend(arguments(self.terms, pair).rev());
                continue;
            };
            self.used.insert(index);
            let name = format!("{}{direction}", self.known[index].1);
            if !names.contains(&name) {
                names.push(name);
            }
        }
        names.join("; ")
    }

    /// The latest that fits: a lemma is there because no earlier equation did its work.
    fn at_root(&self, pair: Rule) -> Option<(usize, &'static str)> {
        let directions = [(pair, ""), (pair.reversed(), ", right to left")];
        self.known.iter().enumerate().rev().find_map(|(index, (equation, _))| {
            let fits = |(pair, _): &&(Rule, &str)| matcher(self.terms, *equation, *pair).is_some();
            Some((index, directions.iter().find(fits)?.1))
        })
    }
}

fn arguments(terms: &Terms, pair: Rule) -> impl DoubleEndedIterator<Item = Rule> {
    let below = terms.arguments(pair.lhs).iter().zip(terms.arguments(pair.rhs));
    below.map(|(&s, &t)| Rule::new(s, t))
}

/// Each variable of `general` with what stands in its place, if `instance` is an instance.
pub fn matcher(terms: &Terms, general: Rule, instance: Rule) -> Option<Vec<Rule>> {
    let may_fit = |Rule { lhs, rhs }: Rule| {
        terms.is_variable(lhs)
            || terms.root(lhs) == terms.root(rhs) && terms.size(lhs) <= terms.size(rhs)
    };
    let sides = [Rule::new(general.rhs, instance.rhs), Rule::new(general.lhs, instance.lhs)];
    let mut pending = sides.into_iter().all(may_fit).then(|| sides.to_vec())?;
    let (mut images, mut bindings) = (Map::default(), Vec::new());
    while let Some(pair) = pending.pop() {
        match images.insert(pair.lhs, pair.rhs) {
            Some(image) if image == pair.rhs => {}
            None if terms.is_variable(pair.lhs) => bindings.push(pair),
            None if may_fit(pair) => pending.extend(arguments(terms, pair).rev()),
            _ => return None,
        }
    }
    Some(bindings)
}
