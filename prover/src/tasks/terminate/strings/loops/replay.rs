//! Turns a looping derivation of words into a rewrite sequence of terms.

use crate::foundations::budget::{Budget, Search};
use crate::tasks::terminate::strings::words::{Letter, Strings, Word, WordRule, frame};
use ampo_formats::certificate::nontermination::{Loop, RewriteStep};
use ampo_formats::rule::Rule;
use ampo_formats::term::{Term, Terms};

const LETTERS_PER_TICK: usize = 4;

/// A derivation with a strict step, whose last word contains the first.
pub struct Derivation {
    pub start: Vec<u8>,
    /// The number of letters before each redex, and the number of its rule.
    pub steps: Vec<(usize, usize)>,
    /// Whether the word and the positions are those of the mirror image.
    pub is_mirrored: bool,
}

/// The `rules` are those of `strings`. Which steps are relative is left to the claim.
pub fn replay(
    terms: &mut Terms,
    rules: &[Rule],
    strings: &Strings,
    derivation: Derivation,
    budget: &Budget,
) -> Search<Loop> {
    let mut start: Word = derivation.start.into_iter().map(Letter::from).collect();
    if derivation.is_mirrored {
        start.reverse();
    }
    let x = terms.variables([rules[0].lhs])[0];
    let symbol = |letter: Letter| strings.alphabet[letter as usize];
    let mut term = |word: &[Letter]| -> Term {
        word.iter().rfold(x, |below, &letter| terms.apply(symbol(letter), &[below]))
    };
    let (mut word, mut steps) = (start.clone(), Vec::new());
    for (at, number) in derivation.steps {
        let WordRule { lhs, rhs } = &strings.rules[number];
        let at = if derivation.is_mirrored { word.len() - at - lhs.len() } else { at };
        word.splice(at..at + lhs.len(), rhs.iter().copied());
        budget.spend(word.len() / LETTERS_PER_TICK)?;
        steps.push(RewriteStep { position: vec![0; at], rule: rules[number], result: term(&word) });
    }
    let hole = (0..=word.len()).find(|&at| word[at..].starts_with(&start)).expect("it is a loop");
    let image = term(&word[hole + start.len()..]);
    Ok(Loop {
        start: term(&start),
        steps,
        relative: Default::default(),
        substitution: Vec::from_iter((image != x).then_some((x, image))),
        context: word[..hole].iter().map(|&letter| frame(symbol(letter))).collect(),
    })
}
