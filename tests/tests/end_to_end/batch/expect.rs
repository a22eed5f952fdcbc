//! `--expect`, and the stored results that it must go on reading.

use super::{NO, NOT_LPO, YES, batch, column};
use crate::support::Folder;
use ampo_tests::tsv;
use std::fs;

const STORED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/stored/results-v1");

fn problems() -> Folder {
    let folder = Folder::new();
    folder.write("p/a", YES).write("p/b/#1", NO).write("p/c", NOT_LPO);
    folder
}

fn verdict(folder: &Folder, arguments: &[&str]) -> (i32, String) {
    let output = batch(folder, arguments);
    (output.code.unwrap(), output.stderr)
}

#[test]
fn a_contradicted_or_lost_answer_fails() {
    #[rustfmt::skip]
    let cases = [
        ("a\tYES\nb/#1\tNO\nc\tOPEN", 0, "2 confirmed, 0 new, 0 contradicted, 0 lost"),
        ("problem\tknown\tnote\np/a\tTheorem\tx\nb/#1\tMAYBE\ty", 0, "1 confirmed, 1 new"),
        ("\u{feff}a\tyes\r\n\r\n", 0, "1 confirmed, 1 new"),
        ("a\tNO", 1, "contradicted: p/a: expected NO, found YES\n"),
        ("a\tYES\na\tNO", 1, "1 contradicted"),
        ("c\tYES", 1, "lost: p/c: expected YES, found MAYBE\n"),
        ("a\tYES\ngone\tNO", 1, "lost: gone: expected NO, but there is no such file\n"),
    ];
    for (table, code, part) in cases {
        let arguments = ["p", "--method=lpo", "--expect=p/known.txt"];
        let (found, text) = verdict(problems().write("p/known.txt", table), &arguments);
        assert!(found == code && text.contains(part), "{table}: {found} {text}");
    }
}

#[test]
fn a_part_of_the_problems_is_held_to_its_part_of_the_table() {
    let folder = problems();
    folder.write("p/known.tsv", "a\tYES\nb/#1\tYES");
    assert_eq!(verdict(&folder, &["p/a", "--expect=p/known.tsv"]).0, 0);
    let shard = |shard| verdict(&folder, &["p", "--expect=p/known.tsv", shard]).0;
    assert_eq!(["--shard=1/3", "--shard=2/3", "--shard=3/3"].map(shard), [0, 1, 0]);
}

#[test]
fn earlier_results_are_expectations() {
    let folder = problems();
    folder.write("p/broken", "vars\nf(");
    assert_eq!(verdict(&folder, &["p", "--out=out"]).0, 2);
    let table = folder.read("out/results.tsv");
    folder.write("joined.tsv", table.repeat(2));
    for file in ["out/results.tsv", "out/results.jsonl", "joined.tsv"] {
        let same = verdict(&folder, &["p", "--expect", file]);
        assert_eq!(same, (0, "3 confirmed, 0 new, 0 contradicted, 0 lost\n".into()));
        let (code, text) = verdict(&folder, &["p", "--expect", file, "--method=lpo"]);
        assert!(code == 1 && text.starts_with("lost: p/c"), "{text}");
        folder.ampo(&["batch", "complete", "p", "--expect", file]).expect_error(&["no entry"]);
    }
}

#[test]
fn each_question_has_its_own_expectation() {
    let folder = Folder::new();
    folder.write("w", "letters a\naa = 1").write("asked", "w\taa\t1\nw\ta\t1");
    let run = |option| folder.ampo(&["batch", "word", "w", "--arguments=asked", option]);
    assert_eq!(column(&run("--out=out"), "answer"), ["YES", "NO"]);
    let output = run("--expect=out/results.tsv");
    assert_eq!(output.stderr, "2 confirmed, 0 new, 0 contradicted, 0 lost\n");
}

#[test]
fn a_table_that_cannot_be_read_stops_the_batch_before_it_starts() {
    let results = fs::read_to_string(format!("{STORED}/results.tsv")).unwrap();
    for (table, message) in [
        ("a\tYSE", "known:1:1: `YSE` is not an answer"),
        ("a\tYES\nc YES", "known:2:1: expected a problem, a tab and an answer"),
        ("other\tYES", "no entry"),
        ("", "no entry"),
        (&results.replace("\t1\t", "\t2\t"), "format 2"),
        (&results[..results.len() - 70], "of 12 cells"),
        ("{\"format\":1}", "no valid `problem`"),
    ] {
        batch(problems().write("known", table), &["p", "--expect=known"]).expect_error(&[message]);
    }
}

#[test]
fn stored_results_still_open_and_have_the_same_digests() {
    let folder = problems();
    for file in ["ten-columns.tsv", "results.tsv", "results.jsonl"] {
        let found = verdict(&folder, &["p", "--method=lpo", &format!("--expect={STORED}/{file}")]);
        assert_eq!(found, (0, "2 confirmed, 0 new, 0 contradicted, 0 lost\n".into()), "{file}");
    }
    let stored = |name| fs::read_to_string(format!("{STORED}/{name}")).unwrap();
    folder.write("out/results.jsonl", stored("results.jsonl"));
    let output = batch(&folder, &["p", "--method=lpo", "--out=out"]);
    let rows = tsv::parse(&stored("results.tsv"));
    let digests: Vec<_> = rows.iter().map(|row| row["digest"].clone()).collect();
    assert_eq!(column(&output, "digest"), digests);
}
