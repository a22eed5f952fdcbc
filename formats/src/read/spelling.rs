//! Names that look alike. Unicode has two ways to write `é`, and text from two sources may mix them.

use crate::hash::Map;
use unicode_normalization::UnicodeNormalization;

/// The names that are not ASCII, by their composed form.
#[derive(Clone, Debug, Default)]
pub(crate) struct Spellings(Map<String, String>);

impl Spellings {
    /// Fails if another name differs only in normalisation. `known` tells the names so far.
    pub fn admit(&mut self, name: &str, known: impl Fn(&str) -> bool) -> Result<(), String> {
        let other = if name.is_ascii() {
            self.0.get(name).cloned()
        } else {
            let composed: String = name.nfc().collect();
            let first = if known(&composed) { composed.clone() } else { name.to_owned() };
            Some(self.0.entry(composed).or_insert(first).clone())
        };
        other.filter(|other| other != name).map_or(Ok(()), |other| {
            let [here, there] = [name, &other].map(str::escape_default);
            Err(format!(
                "`{name}` is written in two Unicode normalisations, here as `{here}` and before as \
                 `{there}`: use one of them"
            ))
        })
    }
}
