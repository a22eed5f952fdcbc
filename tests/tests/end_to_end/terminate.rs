//! The command line of `ampo terminate`.

use crate::support::{EXAMPLES, Folder, example, settled};
use std::fs;

#[test]
fn json_is_one_object_with_the_same_answer() {
    for example in EXAMPLES {
        let output = example.prove(&Folder::new(), &["--json"]);
        let json: serde_json::Value = serde_json::from_str(&output.stdout).unwrap();
        let maybe = example.answer == "MAYBE";
        assert_eq!(json["answer"], example.answer);
        assert_eq!(output.code, Some(maybe.into()));
        assert!(json["seconds"].is_number() && (!maybe || json["reason"].is_string()), "{json}");
    }
}

#[test]
fn standard_input_reads_like_a_file() {
    for example in EXAMPLES {
        let (folder, text) = (Folder::new(), fs::read_to_string(example.path()).unwrap());
        let task = [&[example.task[0], "-"], &example.task[1..]].concat();
        let mut named = example.prove(&folder, &[]);
        // An SZS status names its problem.
        named.stdout = named.stdout.replace(&format!(" for {}\n", example.stem()), " for stdin\n");
        assert_eq!(folder.ampo_reading(&text, &task), named);
    }
}

#[test]
fn a_named_method_uses_that_order_alone() {
    let cases = [
        ("map.trs", "YES", &["ampo", "alpo", "apol"][..]),
        ("flatten.trs", "MAYBE", &["ampo"]),
        ("weights.xml", "YES", &["apol"]),
        ("ackermann.wst", "MAYBE", &["mpo", "kbo", "ampo", "apol"]),
        ("times.trs", "MAYBE", &["lpo", "kbo"]),
        ("status.ari", "MAYBE", &["lpo", "mpo"]),
        ("weights.xml", "MAYBE", &["rpo"]),
        ("removal.trs", "MAYBE", &["rpo", "kbo"]),
    ];
    for (file, answer, methods) in cases {
        for method in methods {
            Folder::new().ampo(&["terminate", &example(file), "--method", method]).expect(answer);
        }
    }
}

#[test]
fn fixed_arities_prove_less() {
    for (arities, answer) in [("search", "YES"), ("fixed", "MAYBE")] {
        let task = ["terminate", &example("arities.trs"), "--method", "ampo", "--arities", arities];
        Folder::new().ampo(&task).expect(answer);
    }
}

#[test]
fn no_method_proves_a_loop_terminating() {
    let loops = ["f(x) -> f(f(x))", "f(x, y) -> f(y, x)", "w x -> x x", "f a -> g a\ng -> f"];
    for rules in loops {
        for method in ["auto", "ampo", "alpo", "apol", "mpo", "lpo", "rpo", "kbo"] {
            let task = ["terminate", "-", "--method", method, "--timeout", "2"];
            let output = Folder::new().ampo_reading(&format!("vars x y\n{rules}"), &task);
            let answer = if output.code == Some(0) { "NO" } else { "MAYBE" };
            output.expect(answer);
        }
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
