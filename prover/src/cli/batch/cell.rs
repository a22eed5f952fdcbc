//! Any bytes as text that cannot end a cell or start a formula, and back.

use std::fmt::Write;
use std::path::{Path, PathBuf};

/// Writes as `\xNN` each byte that could end the cell, start a formula, or is not UTF-8.
pub fn cell(bytes: &[u8]) -> String {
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

pub fn of_path(path: &Path) -> String {
    cell(path.as_os_str().as_encoded_bytes())
}

fn bytes(cell: &str) -> Vec<u8> {
    let mut parts = cell.split("\\x");
    let mut out = parts.next().unwrap_or_default().as_bytes().to_vec();
    for part in parts {
        let digits = part.get(..2).filter(|digits| !digits.starts_with('+'));
        match digits.and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            Some(byte) => out.extend([byte].into_iter().chain(part[2..].bytes())),
            None => out.extend("\\x".bytes().chain(part.bytes())),
        }
    }
    out
}

pub fn text(cell: &str) -> String {
    String::from_utf8_lossy(&bytes(cell)).into_owned()
}

pub fn path(cell: &str) -> PathBuf {
    #[cfg(unix)]
    let name: std::ffi::OsString = std::os::unix::ffi::OsStringExt::from_vec(bytes(cell));
    #[cfg(not(unix))]
    let name = text(cell);
    name.into()
}

#[cfg(test)]
mod tests {
    use super::{bytes, cell};

    #[test]
    fn only_what_could_do_harm_is_escaped() {
        assert_eq!(cell("a-b/λ=#3.ari".as_bytes()), "a-b/λ=#3.ari");
        assert_eq!(cell(b"a\tb\r\n\"\\\xff"), r"a\x09b\x0d\x0a\x22\x5c\xff");
        assert_eq!(cell(b"=1+1"), r"\x3d1+1");
        assert_eq!(cell(b" @a, -b;+c"), r" \x40a, \x2db;\x2bc");
    }

    #[test]
    fn a_cell_gives_its_bytes_back() {
        let (mut random, alphabet) = (fastrand::Rng::with_seed(1), b"\\x5c=,\t\n\xce\xbb\xff ");
        for _ in 0..2000 {
            let name: Vec<u8> = (0..8).map(|_| *random.choice(alphabet).unwrap()).collect();
            assert_eq!(bytes(&cell(&name)), name);
        }
        assert_eq!(bytes(r"a\xyz\x+1\xλ\x"), r"a\xyz\x+1\xλ\x".as_bytes());
    }
}
