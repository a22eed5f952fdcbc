//! The tasks of a batch, and how they get their arguments.

use super::{column, json_lines};
use crate::support::Folder;

/// Runs on the examples, and has each certificate checked.
fn answers(folder: &Folder, task: &str, table: &str) -> Vec<String> {
    folder.write("asked", table);
    let output = folder.ampo(&["batch", task, "examples", "--arguments=asked", "--out", task]);
    assert_eq!(output.code, Some(0), "{output:?}");
    for certificate in column(&output, "certificate").iter().filter(|name| !name.is_empty()) {
        folder.ampo_check(&[&format!("{task}/{certificate}")]).expect("CERTIFIED");
    }
    column(&output, "answer")
}

#[test]
fn every_task_runs_with_the_arguments_of_its_lines() {
    let folder = Folder::with_examples();
    let answers = |task, table| answers(&folder, task, table);
    assert_eq!(answers("terminate", "map.trs\nloop.trs"), ["NO", "YES"]);
    assert_eq!(answers("complete", "examples/group.trs\t--order\trpo"), ["YES"]);
    assert_eq!(answers("prove", "retraction.p\naddition.trs\t--goal=0 + 0 = 0"), ["YES", "NO"]);
    let pairs = "addition.trs\tx + y\ts(0)\naddition.trs\t0\ts(0)";
    assert_eq!(answers("unify", pairs), ["YES", "NO"]);
    let goals = "numbers.trs\t--goal\tx + 0 = x\nnumbers.trs\t--goal\tx + x = x";
    assert_eq!(answers("induct", goals), ["YES", "NO"]);
    assert_eq!(answers("word", "triangle.words\ntriangle.words\tabab\tab"), ["YES", "NO"]);
    let terms = "peano.trs\tAdd(S(0), S(0))\npeano.trs\tAdd(S(0), 0)\t--max-steps=1";
    assert_eq!(answers("normalize", terms), ["YES", "MAYBE"]);
    let result = &json_lines(&folder, "normalize/results.jsonl")[0];
    assert_eq!(result["arguments"], "'Add(S(0), S(0))'");
    assert_eq!(result["output"]["normal_form"], "S(S(0))");
}

#[test]
fn a_table_may_be_saved_by_a_spreadsheet_and_repeat_a_line() {
    let table = "\u{feff}triangle.words\taa\t1\t\r\n\r\ntriangle.words\taa\t1\r\n";
    assert_eq!(answers(&Folder::with_examples(), "word", table), ["YES"]);
}

#[test]
fn an_option_of_the_batch_goes_to_every_problem() {
    let folder = Folder::with_examples();
    let output = folder.ampo(&["batch", "induct", "examples/numbers.trs", "--goal=x + 0 = x"]);
    assert_eq!(column(&output, "answer"), ["YES"]);
    let output = folder.ampo(&["batch", "word", "examples/braids.words", "--bound=5"]);
    assert_eq!(column(&output, "answer"), ["YES"]);
}

#[test]
fn a_bad_line_stops_the_batch_before_it_starts() {
    let folder = Folder::with_examples();
    for (line, message) in [
        ("peano.trs 0", "asked:2:1: there is no file `peano.trs 0`"),
        ("peano.trs", "asked:2:1: the following required arguments"),
        ("peano.trs\t0\t--strategy=lazy", "lazy"),
        ("peano.trs\t0\t--cert=elsewhere", "multiple times"),
        ("peano.trs\t--term-file=absent", "there is no file `absent`"),
        ("peano.trs\t--term-file=-", "there is no file `-`"),
    ] {
        folder.write("asked", format!("peano.trs\t0\n{line}"));
        let output = folder.ampo(&["batch", "normalize", "examples", "--arguments=asked"]);
        output.expect_error(&[message]);
    }
    folder.ampo(&["batch", "unify", "examples"]).expect_error(&["<S> <T>", "--arguments"]);
    folder.write("asked", "examples/map.trs");
    let output = folder.ampo(&["batch", "terminate", "examples/loop.trs", "--arguments=asked"]);
    output.expect_error(&["names no problem"]);
}
