//! The derivation of an order on curried terms, as a tree for each conclusion.

use super::outline::Outline;
use ampo_checker::Place;
use ampo_formats::hash::{Map, Set};
use ampo_formats::notation::{Printer, quote};
use ampo_formats::term::Name;

/// An inference in words.
pub struct Line {
    pub sides: [String; 2],
    /// The number of its rule.
    pub rule: usize,
    pub why: String,
    pub premises: Vec<usize>,
}

/// Spells the constants that a derivation lists, which need not occur in any term.
pub fn speller(printer: &Printer) -> impl Fn(Name) -> String {
    let terms = printer.terms;
    let names: Map<_, _> = terms.symbols().map(|f| (terms.name_of(f), printer.symbol(f))).collect();
    move |name| names.get(&name).map_or_else(|| quote(&terms.spell(name)), String::clone)
}

pub fn trees<T>(out: &mut Outline, steps: &[T], conclusions: &[usize], word: &dyn Fn(&T) -> Line) {
    let mut tree = Tree { steps, word, shown: Set::default() };
    for &conclusion in conclusions {
        out.gap();
        tree.step(out, conclusion);
    }
    // The wrong inference may lie too deep, or serve no conclusion.
    let fails = |index: &usize| out.fails_at(Place::Inference(index + 1));
    if let Some(index) = (0..steps.len()).find(fails) {
        out.gap();
        tree.step(out, index);
    }
}

struct Tree<'a, T> {
    steps: &'a [T],
    word: &'a dyn Fn(&T) -> Line,
    shown: Set<usize>,
}

impl<T> Tree<'_, T> {
    fn step(&mut self, out: &mut Outline, index: usize) {
        let Some(step) = self.steps.get(index) else { return };
        let name = Place::Inference(index + 1);
        if !out.wants(name) {
            return;
        }
        let Line { sides, rule, why, premises } = (self.word)(step);
        let text = sides.join(" ≻ ");
        if !premises.is_empty() && !self.shown.insert(index) {
            return out.step(name, |out| out.noted(text, "as above"));
        }
        out.step(name, |out| out.noted(text, format!("rule {rule}: {why}")));
        if !premises.is_empty() {
            out.premises(|out| premises.into_iter().for_each(|premise| self.step(out, premise)));
        }
    }
}
