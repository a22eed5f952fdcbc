//! Tiles, and the contexts that are one letter shorter, as numbers.

use crate::foundations::budget::Search;
use crate::tasks::terminate::problem::require;
use crate::tasks::terminate::strings::words::{Letter, Word};

/// Each tile is an unknown of a linear program, whose cost grows with the cube of their number.
const MAX_TILES: usize = 1300;

/// The number of a word has its letters as digits, and the first is the least significant.
#[derive(Clone, Copy)]
pub struct Tiles {
    pub letters: usize,
    pub width: usize,
}

impl Tiles {
    pub fn new(letters: usize, width: usize) -> Search<Tiles> {
        require(letters >= 2 && width >= 2, "tiles would tell no more than letters")?;
        let count = letters.checked_pow(width as u32);
        require(count.is_some_and(|count| count <= MAX_TILES), "there are too many tiles")?;
        Ok(Tiles { letters, width })
    }

    pub fn count(self) -> usize {
        self.letters.pow(self.width as u32)
    }

    pub fn contexts(self) -> usize {
        self.count() / self.letters
    }

    /// All words of this length, in the order of their numbers.
    pub fn words(self, length: usize) -> impl Iterator<Item = Word> {
        let digit =
            move |number, place| (number / self.letters.pow(place) % self.letters) as Letter;
        (0..self.letters.pow(length as u32))
            .map(move |number| (0..length as u32).map(|place| digit(number, place)).collect())
    }

    /// The tile that starts at each letter of a `word` with a `context` on its right, last first.
    pub fn before(self, word: &[Letter], context: usize) -> impl Iterator<Item = usize> {
        let contexts = self.contexts();
        word.iter().rev().scan(context, move |context, &letter| {
            let tile = *context * self.letters + letter as usize;
            *context = tile % contexts;
            Some(tile)
        })
    }

    /// The tiles that lie wholly within a word.
    pub fn within(self, word: &[Letter]) -> impl Iterator<Item = usize> {
        self.before(word, 0).skip(self.width - 1)
    }
}
