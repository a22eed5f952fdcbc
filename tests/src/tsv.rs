//! Tables of tab-separated values with a header.

use std::collections::BTreeMap;

/// The cells of a row, by the name of their column.
pub type Row = BTreeMap<String, String>;

/// Panics on a row whose width is not that of the header.
pub fn parse(text: &str) -> Vec<Row> {
    let mut lines = text.lines().map(|line| line.split('\t').map(String::from).collect::<Vec<_>>());
    let header = lines.next().expect("a table has a header");
    let row = |cells: Vec<String>| {
        assert_eq!(cells.len(), header.len(), "the width of the row {cells:?}");
        header.iter().cloned().zip(cells).collect()
    };
    lines.map(row).collect()
}
