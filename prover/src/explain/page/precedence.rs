//! A precedence as a row of boxes, one for each class of equivalent symbols.

use super::{Text, WIDTH, arrowhead, open_figure};
use std::fmt::{self, Formatter};

const MAX_SYMBOLS: usize = 300;
const MAX_NAME: usize = 24;

/// A box has about this many names in a column.
const ROWS: usize = 4;

/// In pixels.
const LETTER: f64 = 8.4;
const ROW: f64 = 20.0;
const PADDING: f64 = 10.0;
const ARROW: f64 = 34.0;

struct Class<'a> {
    names: &'a [String],
    rows: usize,
    /// The width of a column, and of the box.
    column: f64,
    width: f64,
    height: f64,
}

impl Class<'_> {
    fn new(names: &[String]) -> Class<'_> {
        let longest = names.iter().map(|name| name.chars().count().min(MAX_NAME + 1)).max();
        let column = longest.unwrap_or(0) as f64 * LETTER + PADDING;
        let most = ((WIDTH - ARROW - PADDING) / column) as usize;
        let rows = names.len().div_ceil(names.len().div_ceil(ROWS).min(most));
        let width = names.len().div_ceil(rows) as f64 * column + PADDING;
        Class { names, rows, column, width, height: rows as f64 * ROW + PADDING }
    }

    fn draw(&self, f: &mut Formatter, left: f64, middle: f64) -> fmt::Result {
        let (Class { width, height, .. }, top) = (self, middle - self.height / 2.0);
        write!(
            f,
            r#"<rect x="{left:.1}" y="{top}" width="{width:.1}" height="{height}" rx="7"/>"#
        )?;
        for (index, name) in self.names.iter().enumerate() {
            let x = left + PADDING / 2.0 + ((index / self.rows) as f64 + 0.5) * self.column;
            let y = top + PADDING / 2.0 + ((index % self.rows) as f64 + 0.5) * ROW;
            let (start, cut) = match name.char_indices().nth(MAX_NAME) {
                Some((end, _)) => (&name[..end], "…"),
                None => (name.as_str(), ""),
            };
            write!(f, r#"<text x="{x:.1}" y="{y}">{}{cut}</text>"#, Text(start))?;
        }
        writeln!(f)
    }
}

/// The classes are not empty, and the greatest is the first.
pub fn draw(f: &mut Formatter, classes: &[Vec<String>]) -> fmt::Result {
    if classes.len() < 2 || classes.iter().map(Vec::len).sum::<usize>() > MAX_SYMBOLS {
        return Ok(());
    }
    // Each band has its classes with their left edges. A later band starts with an arrow.
    let (mut bands, mut band, mut left, mut width) = (Vec::new(), Vec::new(), 1.0, 0.0_f64);
    for class in classes.iter().map(|names| Class::new(names)) {
        if left + class.width > WIDTH && !band.is_empty() {
            bands.push(std::mem::take(&mut band));
            left = ARROW;
        }
        let right = left + class.width;
        band.push((left, class));
        (left, width) = (right + ARROW, width.max(right + 1.0));
    }
    bands.push(band);
    let height = |band: &Vec<(f64, Class)>| {
        band.iter().map(|(_, class)| class.height).fold(0.0, f64::max) + PADDING
    };
    open_figure(f, "The precedence", (width, bands.iter().map(height).sum()))?;
    let mut top = 0.0;
    for band in &bands {
        let middle = top + height(band) / 2.0;
        for (left, class) in band {
            if *left >= ARROW {
                let (from, tip) = (left - ARROW + 4.0, left - 4.0);
                write!(f, r#"<path d="M{from:.1} {middle}H{:.1}"/>"#, tip - 4.0)?;
                arrowhead(f, (from, middle), (tip, middle))?;
            }
            class.draw(f, *left, middle)?;
        }
        top += height(band);
    }
    writeln!(f, "</svg></figure>")
}
