//! From bytes to text: the one place that knows about files, encodings and line ends.

use crate::Error;
use crate::limit::{self, Size};
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// Reads a problem or query from a file, or from standard input for `-`. Returns the name to use in
/// messages, and the bytes.
pub fn load(path: &Path) -> io::Result<(String, Vec<u8>)> {
    load_within(path, limit::PROBLEM)
}

/// The same for what may be larger: a certificate, or a table of results.
pub fn load_large(path: &Path) -> io::Result<(String, Vec<u8>)> {
    load_within(path, limit::CERTIFICATE)
}

fn load_within(path: &Path, size: Size) -> io::Result<(String, Vec<u8>)> {
    let piped = path.as_os_str() == "-";
    let name = if piped { "<stdin>".to_owned() } else { path.display().to_string() };
    let read = || -> io::Result<Vec<u8>> {
        let (mut bytes, most) = (Vec::new(), size.bytes as u64 + 1);
        if piped {
            io::stdin().take(most).read_to_end(&mut bytes)?;
        } else {
            let file = File::open(path)?;
            let length = file.metadata()?.len();
            size.allows(length).map_err(io::Error::other)?;
            bytes.try_reserve_exact(length as usize)?;
            file.take(most).read_to_end(&mut bytes)?;
        }
        size.allows(bytes.len() as u64).map_err(io::Error::other).map(|()| bytes)
    };
    match read() {
        Ok(bytes) => Ok((name, bytes)),
        Err(error) => Err(io::Error::new(error.kind(), format!("cannot read {name}: {error}"))),
    }
}

/// Decoded input whose lines end in `\n`.
#[derive(Clone, Debug)]
pub struct Source {
    pub name: String,
    pub text: String,
}

impl Source {
    pub fn decode(name: &str, bytes: &[u8]) -> Result<Source, Error> {
        Source::decode_within(name, bytes, limit::PROBLEM)
    }

    pub(crate) fn decode_within(name: &str, bytes: &[u8], size: Size) -> Result<Source, Error> {
        size.allows(bytes.len() as u64).map_err(|message| Error::new(name, "", 0, message))?;
        let decoded = match bytes {
            [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
                Err((String::new(), "UTF-32".into()))
            }
            [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
            [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
            [1..=127, 0, ..] => utf16(bytes, u16::from_le_bytes),
            [0, 1..=127, ..] => utf16(bytes, u16::from_be_bytes),
            [0xef, 0xbb, 0xbf, rest @ ..] => utf8(rest),
            _ => as_declared(bytes),
        };
        let mut text = decoded.map(unix_lines).map_err(|(good, what)| {
            let good = unix_lines(good);
            let declaration = if what.contains("declare") { ", and declare that" } else { "" };
            let message = format!("the file holds {what}; save it as UTF-8{declaration}");
            Error::new(name, &good, good.len(), message)
        })?;
        // Editors stack byte-order marks, and DOS tools end a file with Ctrl-Z.
        text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
        text.truncate(text.trim_end_matches('\u{1a}').len());
        let source = Source { name: name.to_owned(), text };
        match source.text.bytes().position(|b| b < b' ' && !matches!(b, b'\n' | b'\t' | 0x0c)) {
            Some(offset) => {
                Err(source.error(offset, "a control character: this is not text in UTF-8"))
            }
            None => Ok(source),
        }
    }

    pub fn error(&self, offset: usize, message: impl Into<String>) -> Error {
        Error::new(&self.name, &self.text, offset, message.into())
    }
}

fn unix_lines(text: String) -> String {
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text }
}

/// The text, or its decodable beginning and what follows that.
type Decoded = Result<String, (String, String)>;

fn utf8(bytes: &[u8]) -> Decoded {
    str::from_utf8(bytes).map(str::to_owned).map_err(|error| {
        let good = String::from_utf8_lossy(&bytes[..error.valid_up_to()]).into_owned();
        (good, "bytes that are not UTF-8, perhaps from a legacy code page".into())
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Decoded {
    let (pairs, odd) = bytes.as_chunks::<2>();
    let mut text = String::new();
    for decoded in char::decode_utf16(pairs.iter().map(|&pair| unit(pair))) {
        match decoded {
            Ok(c) => text.push(c),
            Err(_) => return Err((text, "broken UTF-16".into())),
        }
    }
    if odd.is_empty() { Ok(text) } else { Err((text, "broken UTF-16".into())) }
}

/// Follows the encoding of an XML declaration; without one, the text is UTF-8.
fn as_declared(bytes: &[u8]) -> Decoded {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]).to_ascii_lowercase();
    let answer = |before: &str| ["", "yes", "no"].contains(&before.trim());
    let declared = (head.split_once("<?xml").filter(|(before, _)| answer(before)))
        .and_then(|(_, rest)| rest.split("?>").next()?.split_once("encoding"))
        .and_then(|(_, rest)| rest.split(['"', '\'']).nth(1));
    match declared {
        None | Some("utf-8" | "utf8" | "utf-16") => utf8(bytes),
        Some(_) if bytes.is_ascii() => utf8(bytes),
        // An editor may change the encoding and leave the declaration.
        Some(other) if str::from_utf8(bytes).is_ok() => {
            Err((String::new(), format!("what looks like UTF-8, but declares {other}")))
        }
        // Windows-1252 is Latin-1 but for one range.
        Some("iso-8859-1" | "latin1" | "windows-1252" | "cp1252")
            if !bytes.iter().any(|byte| (0x80..0xa0).contains(byte)) =>
        {
            Ok(bytes.iter().map(|&byte| char::from(byte)).collect())
        }
        Some(other) => Err((String::new(), format!("text in the declared encoding {other}"))),
    }
}
