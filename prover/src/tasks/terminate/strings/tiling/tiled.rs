//! The tiled rules as terms, and the steps of a certificate that lead to them: closures under flat
//! contexts until both sides of each rule have the same state, and then labelling.

use super::tiles::{States, Tiles};
use crate::foundations::budget::{Budget, Search};
use crate::tasks::terminate::problem::require;
use crate::tasks::terminate::strings::words::{Letter, Strings, WordRule, frame};
use ampo_formats::certificate::model::{Function, Model};
use ampo_formats::certificate::termination::Step;
use ampo_formats::certificate::termination::flat_contexts::FlatContexts;
use ampo_formats::certificate::termination::labelling::Labelling;
use ampo_formats::hash::Map;
use ampo_formats::rule::Rule;
use ampo_formats::term::{Label, NameKind, Symbol, Term, Terms};
use std::num::NonZeroU32;

const LETTERS_PER_TICK: usize = 3;

/// The checker's limit on the rules times the contexts of one closure.
const MAX_CLOSURE: usize = 1 << 23;

/// A rule in a left context.
struct Closed {
    rule: Rule,
    words: WordRule,
    differences: Vec<States>,
    /// The given rules of which it is a copy. It is strict if one of them is.
    origins: Vec<usize>,
}

pub struct Tiled {
    pub steps: Vec<Step>,
    /// The labelled symbol of each tile.
    pub symbols: Vec<Symbol>,
    /// The labelled rules, in groups that are copies of the same given rules.
    pub groups: Vec<(Vec<usize>, Vec<Rule>)>,
}

impl Tiled {
    /// The `rules` are those of the `strings`.
    pub fn new(
        terms: &mut Terms,
        tiles: &Tiles,
        rules: &[Rule],
        strings: &Strings,
        budget: &Budget,
    ) -> Search<Tiled> {
        let alphabet = &strings.alphabet[..];
        let given = rules.iter().zip(&strings.rules).enumerate().map(|(index, (&rule, words))| {
            let differences = tiles.differences(words);
            Closed { rule, words: words.clone(), differences, origins: vec![index] }
        });
        let (mut closed, mut steps): (Vec<Closed>, _) = (given.collect(), Vec::new());
        // A closure also leaves no rule both strict and weak, which labelling could not follow.
        while steps.is_empty() || closed.iter().any(|rule| !rule.differences.is_empty()) {
            require(closed.len() * alphabet.len() <= MAX_CLOSURE, "the closure is too large")?;
            closed = close(terms, tiles, alphabet, &closed);
            budget.spend(closed.len() * alphabet.len())?;
            let contexts = alphabet.iter().copied().map(frame).collect();
            let rules = closed.iter().map(|closed| closed.rule).collect();
            steps.push(Step::FlatContexts(FlatContexts { contexts, rules }));
        }
        let (model, symbols) = model(terms, tiles, alphabet);
        let mut groups = Vec::new();
        for Closed { rule, words, origins, .. } in closed {
            let letters = words.lhs.len() + words.rhs.len();
            budget.spend(tiles.states() * (1 + letters / LETTERS_PER_TICK))?;
            let variable = words.lhs.iter().fold(rule.lhs, |term, _| terms.arguments(term)[0]);
            let mut label = |word: &[_], context| -> Term {
                let tiles = tiles.along(word, context);
                tiles.fold(variable, |rest, tile| terms.apply(symbols[tile], &[rest]))
            };
            let copy = |context| Rule::new(label(&words.lhs, context), label(&words.rhs, context));
            groups.push((origins, Vec::from_iter((0..tiles.states()).map(copy))));
        }
        let rules = groups.iter().flat_map(|(_, rules)| rules).copied().collect();
        steps.push(Step::Labelling(Labelling { model, rules, left_sides: Vec::new() }));
        Ok(Tiled { steps, symbols, groups })
    }

    /// The labelled rules that are a copy of some `chosen` rule, and the others.
    pub fn divide(&self, chosen: impl Fn(usize) -> bool) -> [Vec<Rule>; 2] {
        let mut parts = [Vec::new(), Vec::new()];
        for (origins, rules) in &self.groups {
            parts[usize::from(!origins.iter().any(|&origin| chosen(origin)))].extend(rules);
        }
        parts
    }
}

/// Replaces each rule whose sides can have different states by its copies below each letter.
fn close(terms: &mut Terms, tiles: &Tiles, alphabet: &[Symbol], old: &[Closed]) -> Vec<Closed> {
    let (mut new, mut places) = (Vec::new(), Map::default());
    let mut add = |rule, words, differences| {
        places.entry(rule).or_insert_with(|| {
            new.push(Closed { rule, words, differences, origins: Vec::new() });
            new.len() - 1
        });
    };
    let mut below = |symbol, rule: Rule| rule.map(|side| terms.apply(symbol, &[side]));
    for Closed { rule, words, differences, .. } in old {
        if differences.is_empty() {
            add(*rule, words.clone(), Vec::new());
            continue;
        }
        for (letter, &symbol) in (0..).zip(alphabet) {
            let [lhs, rhs] = [&words.lhs, &words.rhs].map(|side| [&[letter], &side[..]].concat());
            let differences = tiles.differences_after(letter, differences);
            add(below(symbol, *rule), WordRule { lhs, rhs }, differences);
        }
    }
    // A certificate does not say where a rule comes from, so it counts as a copy of all that fit.
    for Closed { rule, origins, .. } in old {
        let copies = alphabet.iter().map(|&symbol| below(symbol, *rule)).chain([*rule]);
        for &place in copies.filter_map(|copy| places.get(&copy)) {
            new[place].origins.extend(origins);
        }
    }
    new
}

/// The model in which the value of a word is its state, and the labelled symbol of each tile.
fn model(terms: &mut Terms, tiles: &Tiles, alphabet: &[Symbol]) -> (Model, Vec<Symbol>) {
    let by_roots = tiles.is_shift() && tiles.states() == tiles.letters;
    let labelled = |tile: usize| {
        let (state, letter) = (tile / tiles.letters, tile % tiles.letters);
        let label = match by_roots {
            true => Label::Names(vec![terms.name_of(alphabet[state])]),
            false => Label::Numbers(vec![state as u64]),
        };
        let name = terms.compound_name(NameKind::Labeled(terms.name_of(alphabet[letter]), label));
        terms.symbol(name, 1)
    };
    let symbols = (0..tiles.count()).map(labelled).collect();
    let function = |letter: Letter| {
        if !tiles.is_shift() {
            return table(0, &Vec::from_iter((0..tiles.states()).map(|s| tiles.after(letter, s))));
        }
        let shifted = vec![Function::Constant(tiles.letters as u64), Function::Argument(0)];
        Function::Sum(vec![Function::Product(shifted), Function::Constant(letter.into())])
    };
    let size = NonZeroU32::new(tiles.states() as u32).expect("there is a state");
    let entries = (0..).zip(alphabet).map(|(letter, &symbol)| (symbol, function(letter))).collect();
    (if by_roots { Model::Roots(None) } else { Model::Finite { size, entries } }, symbols)
}

/// The function with these `values` from the argument `first` on, as a binary search.
fn table(first: usize, values: &[usize]) -> Function {
    let constant = |number: usize| Function::Constant(number as u64);
    if values.iter().all(|&value| value == values[0]) {
        return constant(values[0]);
    }
    let (low, high) = values.split_at(values.len() / 2);
    let last = first + low.len() - 1;
    let at_least_last = match low.len() {
        1 => Function::Argument(0),
        _ => Function::Max(vec![Function::Argument(0), constant(last)]),
    };
    let (low, high) = (table(first, low), table(last + 1, high));
    Function::IfEqual(Box::new([at_least_last, constant(last), low, high]))
}
