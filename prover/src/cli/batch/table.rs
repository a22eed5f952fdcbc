//! The table of results. Stored tables stay readable: columns are only ever added at the end.

use super::job::Outcome;
use super::task::Task;
use std::fmt::Write;
use std::path::Path;

/// Changes only if a column changes its meaning. Each row has it, so that tables can be merged.
const FORMAT: &str = "1";

pub fn header() -> String {
    "problem\tanswer\tseconds\treason\tcertificate\ttask\toptions\tfile_sha256\tampo\tformat\n"
        .into()
}

pub fn row(problem: &Path, task: &Task, outcome: &Outcome) -> String {
    let options = task.options();
    let options: Vec<_> = options.iter().map(|option| option.trim_start_matches('-')).collect();
    let cells = [
        &format!("{:?}", outcome.status).to_uppercase(),
        &format!("{:.3}", outcome.time.as_secs_f64()),
        &outcome.reason,
        outcome.certificate.as_deref().unwrap_or_default(),
        &task.name,
        &options.join(" "),
        &outcome.digest,
        env!("CARGO_PKG_VERSION"),
        FORMAT,
    ];
    let cells = cells.map(|text| cell(text.as_bytes())).join("\t");
    format!("{}\t{cells}\n", cell(problem.as_os_str().as_encoded_bytes()))
}

/// Writes as `\xNN` each byte that could end the cell, start a formula, or is not UTF-8.
fn cell(bytes: &[u8]) -> String {
    fn escape(out: &mut String, bytes: &[u8]) {
        bytes.iter().for_each(|byte| write!(out, "\\x{byte:02x}").expect("a string grows"));
    }
    let mut out = String::new();
    for chunk in bytes.utf8_chunks() {
        for c in chunk.valid().chars() {
            let breaks = c.is_control() || matches!(c, '\\' | '"' | '\u{2028}' | '\u{2029}');
            // Spreadsheets may also split at commas and semicolons, and trim what follows.
            let first = out.trim_end().chars().next_back().is_none_or(|c| matches!(c, ',' | ';'));
            if breaks || first && matches!(c, '=' | '+' | '-' | '@') {
                escape(&mut out, c.encode_utf8(&mut [0; 4]).as_bytes());
            } else {
                out.push(c);
            }
        }
        escape(&mut out, chunk.invalid());
    }
    out
}

#[cfg(test)]
mod tests {
    use super::cell;

    #[test]
    fn only_what_could_do_harm_is_escaped() {
        assert_eq!(cell("a-b/λ=#3.ari".as_bytes()), "a-b/λ=#3.ari");
        assert_eq!(cell(b"a\tb\r\n\"\\\xff"), r"a\x09b\x0d\x0a\x22\x5c\xff");
        assert_eq!(cell(b"=1+1"), r"\x3d1+1");
        assert_eq!(cell(b" @a, -b;+c"), r" \x40a, \x2db;\x2bc");
    }
}
