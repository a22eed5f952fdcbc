//! What all tasks share: `--json`, standard input and `--cert`.

use crate::support::{EXAMPLES, Folder, example, example_text, settled};
use std::fs;

#[test]
fn json_is_one_object_with_the_same_answer() {
    for example in EXAMPLES {
        let output = example.prove(&Folder::new(), &["--json"]);
        let json = output.json();
        let maybe = example.answer == "MAYBE";
        assert_eq!(json["answer"], example.answer);
        assert_eq!(output.code, Some(maybe.into()));
        assert!(json["seconds"].is_number() && (!maybe || json["reason"].is_string()), "{json}");
    }
}

#[test]
fn standard_input_reads_like_a_file() {
    for example in EXAMPLES {
        let (folder, text) = (Folder::new(), example_text(example.file));
        let task = [&[example.task[0], "-"], &example.task[1..]].concat();
        let mut named = example.prove(&folder, &[]);
        // An SZS status names its problem.
        named.stdout = named.stdout.replace(&format!(" for {}\n", example.stem()), " for stdin\n");
        assert_eq!(folder.ampo_reading(&text, &task), named);
    }
}

#[test]
fn certificates_are_deterministic() {
    for example in settled() {
        for dialect in example.dialects() {
            assert_eq!(example.certificate(dialect), example.certificate(dialect));
        }
    }
}

#[test]
fn a_certificate_replaces_the_old_file_whole() {
    let folder = Folder::new();
    folder.write("proof.xml", "old");
    // A second name for the old file shows whether it was written in place.
    fs::hard_link(folder.path().join("proof.xml"), folder.path().join("link")).unwrap();
    folder.ampo(&["terminate", &example("map.trs"), "--cert", "proof.xml"]).expect("YES");
    folder.ampo_check(&["proof.xml"]).expect("CERTIFIED");
    assert_eq!(folder.read("link"), "old");
    assert_eq!(folder.list("."), ["link", "proof.xml"]);
}

#[test]
fn maybe_writes_no_certificate() {
    let folder = Folder::new();
    let task = ["terminate", &example("conflict.trs"), "--method", "lpo", "--cert", "proof.xml"];
    folder.ampo(&task).expect("MAYBE");
    assert!(folder.list(".").is_empty());
}
