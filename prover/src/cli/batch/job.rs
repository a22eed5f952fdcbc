//! One question about one problem: its digest, and the names of its files.

use super::task::{Question, Task};
use ampo_formats::digest::sha256;
use ampo_formats::source;
use serde_json::json;
use std::path::{Path, PathBuf};

/// The folders inside `--out`.
pub const CERTIFICATES: &str = "certificates";
pub const PROOFS: &str = "proofs";

pub struct Job<'a> {
    pub task: &'a Task,
    pub problem: PathBuf,
    pub question: Question,
}

impl Job<'_> {
    /// The digest of the file alone, which is empty if it cannot be read, and that of all that
    /// the answer depends on. Nothing is parsed here: that could take any amount of memory.
    pub fn digests(&self) -> (String, String) {
        let (mut file, mut others) = (String::new(), Vec::new());
        if let Ok((name, bytes)) = source::load_large(&undashed(&self.problem)) {
            file = sha256(&bytes);
            ampo_formats::included(&name, &bytes, |text| others.push(sha256(text.as_bytes())));
        }
        let inputs = self.question.files.iter().filter_map(|path| source::load(path).ok());
        others.extend(inputs.map(|(_, bytes)| sha256(&bytes)));
        let all = json!([self.task.name, self.task.options(), self.question.words, file, others]);
        (file, sha256(all.to_string().as_bytes()))
    }

    /// The tag keeps apart equal file names, and runs that share a directory.
    pub fn certificate_name(&self, digest: &str) -> String {
        let name = self.problem.as_os_str().as_encoded_bytes();
        let tag = sha256(&[name, digest.as_bytes()].concat());
        let stem = self.problem.file_stem().unwrap_or_default().to_string_lossy();
        let portable = stem.chars().map(|c| if c.is_ascii_alphanumeric() { c } else { '_' });
        format!("{CERTIFICATES}/{}-{}.xml", portable.take(64).collect::<String>(), &tag[..16])
    }
}

/// After `./`, no name reads as an option or as standard input.
pub fn undashed(path: &Path) -> PathBuf {
    let dashed = path.as_os_str().as_encoded_bytes().starts_with(b"-");
    Path::new(if dashed { "." } else { "" }).join(path)
}

/// The page that shows a certificate. Both paths are relative to `--out`.
pub fn page_of(certificate: &str) -> String {
    let stem = Path::new(certificate).file_stem().unwrap_or_default();
    format!("{PROOFS}/{}.html", stem.display())
}
