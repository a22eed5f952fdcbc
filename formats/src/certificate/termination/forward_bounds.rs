//! Native: match bounds on the right sides of forward closures, by a word automaton.
//!
//! There may be a million transitions, so each is a word of text: `3:1:4` leads from state 3 to
//! state 4 at height 1, and `3:4` is an epsilon transition.

use crate::Error;
use crate::certificate::proof_rule::ProofRule;
use crate::certificate::reader::Reader;
use crate::term::Symbol;
use crate::xml::{Children, Element};

pub type State = u32;

pub const FINAL: State = 0;

#[cfg(feature = "write")]
const TRANSITIONS_PER_LINE: usize = 64;

#[derive(Clone, Debug)]
pub struct ForwardBounds {
    pub letters: Vec<(Symbol, Vec<Transition>)>,
    pub epsilon: Vec<[State; 2]>,
}

#[derive(Clone, Copy, Debug)]
pub struct Transition {
    pub source: State,
    pub height: u32,
    pub target: State,
}

impl ProofRule for ForwardBounds {
    const NAMES: &[&str] = &["ampo:forwardBounds"];

    fn read<'a>(
        reader: &mut Reader<'a>,
        _: Element<'a>,
        parts: &mut Children<'a>,
    ) -> Result<Self, Error> {
        let letters = parts.many("ampo:letter", |letter| {
            letter.read(|parts| {
                let name = reader.name(parts.any()?)?;
                let transition =
                    |[source, height, target]: [u32; 3]| Transition { source, height, target };
                let transitions = tuples(parts, "ampo:transitions")?.into_iter().map(transition);
                Ok((reader.terms.symbol(name, 1), transitions.collect()))
            })
        })?;
        Ok(ForwardBounds { letters, epsilon: tuples(parts, "ampo:epsilon")? })
    }
}

/// The words in the next children of this name, each of `N` numbers.
fn tuples<const N: usize>(parts: &mut Children, name: &str) -> Result<Vec<[u32; N]>, Error> {
    let tuple = |word: &str| {
        let number = |text: &str| text.parse().ok().filter(|_| !text.starts_with('+'));
        word.split(':').map(number).collect::<Option<Vec<u32>>>()?.try_into().ok()
    };
    let mut found = Vec::new();
    while let Some(element) = parts.optional(name) {
        for word in element.text()?.split_ascii_whitespace() {
            let malformed = || {
                element.error(format!("a transition here is {N} numbers with colons between them"))
            };
            found.push(tuple(word).ok_or_else(malformed)?);
        }
    }
    Ok(found)
}

#[cfg(feature = "write")]
impl crate::certificate::Write<ForwardBounds> for crate::certificate::Writer<'_> {
    fn write(&mut self, ForwardBounds { letters, epsilon }: &ForwardBounds) {
        let lines = |w: &mut Self, name: &str, words: Vec<String>| {
            for line in words.chunks(TRANSITIONS_PER_LINE) {
                w.xml.newline();
                w.xml.text(name, &line.join(" "));
            }
        };
        for (letter, transitions) in letters {
            self.line("ampo:letter", |w| {
                w.name(w.terms.name_of(*letter));
                let word = |t: &Transition| format!("{}:{}:{}", t.source, t.height, t.target);
                lines(w, "ampo:transitions", transitions.iter().map(word).collect());
            });
        }
        lines(self, "ampo:epsilon", epsilon.iter().map(|[p, q]| format!("{p}:{q}")).collect());
    }
}
