//! What the examples print and write. Read every change before `cargo insta accept`.

use crate::support::{DIALECTS, EXAMPLES, Folder, example, settled};
use std::fs;

#[test]
fn printed_proofs() {
    for example in EXAMPLES {
        let proof = example.prove(&Folder::new(), &[]).expect(example.answer);
        insta::assert_snapshot!(example.stem(), proof);
    }
}

#[test]
fn certificates() {
    // Certificates with lemmas are too long to be read on each change.
    for example in settled().filter(|example| example.task[0] == "terminate") {
        for dialect in DIALECTS {
            let certificate = example.certificate(dialect);
            let certificate = certificate.replace(env!("CARGO_PKG_VERSION"), "[version]");
            insta::assert_snapshot!(format!("{}-{dialect}", example.stem()), certificate);
        }
    }
}

#[test]
fn every_example_is_tested() {
    for entry in fs::read_dir(example("")).unwrap() {
        let name = entry.unwrap().file_name();
        assert!(EXAMPLES.iter().any(|example| name == example.file), "{name:?} is not in EXAMPLES");
    }
}
