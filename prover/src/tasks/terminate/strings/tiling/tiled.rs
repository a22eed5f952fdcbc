//! The tiled rules as terms, and the steps of a certificate that lead to them: closures under flat
//! contexts until both sides of each rule begin alike, and labelling by the shift model.

use super::Tiles;
use crate::foundations::budget::{Budget, Search};
use crate::tasks::terminate::strings::words::{Strings, WordRule};
use ampo_formats::certificate::model::{Function, Model};
use ampo_formats::certificate::nontermination::Frame;
use ampo_formats::certificate::termination::Step;
use ampo_formats::certificate::termination::flat_contexts::FlatContexts;
use ampo_formats::certificate::termination::labelling::Labelling;
use ampo_formats::hash::Map;
use ampo_formats::rule::Rule;
use ampo_formats::term::{Label, NameKind, Symbol, Term, Terms};
use std::num::NonZeroU32;

const LETTERS_PER_TICK: usize = 3;

/// A rule in a left context.
struct Closed {
    rule: Rule,
    words: WordRule,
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

/// How many more letters on the left make both sides begin with the same context.
fn lack(tiles: Tiles, WordRule { lhs, rhs }: &WordRule) -> usize {
    (tiles.width - 1).saturating_sub(lhs.iter().zip(rhs).take_while(|(a, b)| a == b).count())
}

/// About how many letters the tiled rules have.
pub fn size(tiles: Tiles, rules: &[WordRule]) -> usize {
    let letters = |rule: &WordRule| {
        let lack = lack(tiles, rule);
        let copies = tiles.letters.pow(lack as u32).saturating_mul(tiles.contexts());
        copies.saturating_mul(1 + 2 * lack + rule.lhs.len() + rule.rhs.len())
    };
    rules.iter().map(letters).fold(0, usize::saturating_add)
}

impl Tiled {
    /// The `rules` are those of the `strings`.
    pub fn new(
        terms: &mut Terms,
        tiles: Tiles,
        rules: &[Rule],
        strings: &Strings,
        budget: &Budget,
    ) -> Search<Tiled> {
        let alphabet = &strings.alphabet[..];
        let given = rules.iter().zip(strings.rules.iter().cloned()).enumerate();
        let given = given.map(|(i, (&rule, words))| Closed { rule, words, origins: vec![i] });
        let (mut closed, mut steps): (Vec<Closed>, _) = (given.collect(), Vec::new());
        // A rule is closed as late as possible, since each step lists all rules.
        for rounds_left in (1..tiles.width).rev() {
            closed = close(terms, alphabet, &closed, |rule| lack(tiles, rule) >= rounds_left);
            budget.spend(closed.len() * alphabet.len())?;
            let frame = |&symbol| Frame { symbol, before: Vec::new(), after: Vec::new() };
            let contexts = alphabet.iter().map(frame).collect();
            let rules = closed.iter().map(|closed| closed.rule).collect();
            steps.push(Step::FlatContexts(FlatContexts { contexts, rules }));
        }
        let (model, symbols) = shift_model(terms, tiles, alphabet);
        let mut groups = Vec::new();
        for Closed { rule, words, origins } in closed {
            let letters = words.lhs.len() + words.rhs.len();
            budget.spend(tiles.contexts() * (1 + letters / LETTERS_PER_TICK))?;
            let variable = words.lhs.iter().fold(rule.lhs, |term, _| terms.arguments(term)[0]);
            let mut label = |word: &[_], context| -> Term {
                let tiles = tiles.before(word, context);
                tiles.fold(variable, |rest, tile| terms.apply(symbols[tile], &[rest]))
            };
            let copy = |context| Rule::new(label(&words.lhs, context), label(&words.rhs, context));
            groups.push((origins, Vec::from_iter((0..tiles.contexts()).map(copy))));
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

/// Replaces each rule that `is_due` by its copies below each letter.
fn close(
    terms: &mut Terms,
    alphabet: &[Symbol],
    old: &[Closed],
    is_due: impl Fn(&WordRule) -> bool,
) -> Vec<Closed> {
    let (mut new, mut places) = (Vec::new(), Map::default());
    let mut add = |rule, words| {
        places.entry(rule).or_insert_with(|| {
            new.push(Closed { rule, words, origins: Vec::new() });
            new.len() - 1
        });
    };
    let mut below = |symbol, rule: Rule| rule.map(|side| terms.apply(symbol, &[side]));
    for Closed { rule, words, .. } in old {
        if !is_due(words) {
            add(*rule, words.clone());
            continue;
        }
        for (letter, &symbol) in (0..).zip(alphabet) {
            let [lhs, rhs] = [&words.lhs, &words.rhs].map(|side| [&[letter], &side[..]].concat());
            add(below(symbol, *rule), WordRule { lhs, rhs });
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

/// The model in which the value of a word is its beginning, and the labelled symbol of each tile.
fn shift_model(terms: &mut Terms, tiles: Tiles, alphabet: &[Symbol]) -> (Model, Vec<Symbol>) {
    let by_roots = tiles.width == 2;
    let labelled = |tile: usize| {
        let (context, letter) = (tile / tiles.letters, tile % tiles.letters);
        let label = match by_roots {
            true => Label::Names(vec![terms.name_of(alphabet[context])]),
            false => Label::Numbers(vec![context as u64]),
        };
        let name = terms.compound_name(NameKind::Labeled(terms.name_of(alphabet[letter]), label));
        terms.symbol(name, 1)
    };
    let symbols = (0..tiles.count()).map(labelled).collect();
    let shift = |(letter, &symbol)| {
        let shifted = vec![Function::Constant(tiles.letters as u64), Function::Argument(0)];
        (symbol, Function::Sum(vec![Function::Product(shifted), Function::Constant(letter)]))
    };
    let size = NonZeroU32::new(tiles.contexts() as u32).expect("there are letters");
    let entries = (0..).zip(alphabet).map(shift).collect();
    (if by_roots { Model::Roots(None) } else { Model::Finite { size, entries } }, symbols)
}
