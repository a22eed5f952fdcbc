//! Resuming a batch, and merging its shards.

use super::{ENDLESS, FINITE, NO, YES, batch, column, json_lines};
use crate::support::{AMPO, Folder, Output};
use rustix::process::{Pid, Signal, kill_process_group};
use std::fs;
use std::os::unix::process::CommandExt;
use std::process::{Command, Stdio};
use std::time::Duration;

fn kept(output: &Output) -> usize {
    let count = output.stderr.strip_prefix("note: ").and_then(|note| note.split(' ').next());
    count.map_or(0, |count| count.parse().unwrap())
}

#[test]
fn a_killed_run_resumes_without_loss_or_repeats() {
    let folder = Folder::new();
    folder.write("p/a", ENDLESS);
    for name in ["b", "c", "d"] {
        folder.write(&format!("p/{name}"), format!("letters {name}\n{name}{name} = 1"));
    }
    let arguments = ["batch", "word", "p", "--out=out", "--jobs=2"];
    let mut command = Command::new(AMPO);
    command.args(arguments).current_dir(folder.path()).stdout(Stdio::null()).process_group(0);
    let mut run = command.spawn().unwrap();
    // These rows arrive although the first problem is still running.
    let table = || fs::read_to_string(folder.path().join("out/results.tsv")).unwrap_or_default();
    while table().matches('\n').count() < 4 {
        assert_eq!(run.try_wait().unwrap(), None);
        std::thread::sleep(Duration::from_millis(10));
    }
    let rival = folder.ampo(&arguments);
    kill_process_group(Pid::from_child(&run), Signal::KILL).unwrap();
    assert_eq!(run.wait().unwrap().code(), None);
    rival.expect_error(&["another batch"]);
    let before = json_lines(&folder, "out/results.jsonl");
    assert_eq!((before.len(), folder.list("out/certificates").len()), (3, 3));

    for name in ["out/results.jsonl", "out/results.tsv"] {
        let text = folder.read(name);
        folder.write(name, &text[..text.len() - 20]);
    }
    let output = folder.write("p/a", FINITE).ampo(&arguments);
    assert_eq!((output.code, kept(&output)), (Some(0), 2));
    assert_eq!(column(&output, "problem"), ["p/a", "p/b", "p/c", "p/d"]);
    assert_eq!(column(&output, "answer"), ["YES"; 4]);
    assert_eq!(table(), output.stdout);
    let after = json_lines(&folder, "out/results.jsonl");
    assert_eq!((after.len(), &after[1..3]), (4, &before[..2]));
    let again = folder.ampo(&arguments);
    assert_eq!((kept(&again), again.stdout), (4, output.stdout));
}

#[test]
fn whatever_the_answer_depends_on_is_part_of_the_key() {
    let tptp = "include('outer'). cnf(g, negated_conjecture, a != b).";
    let rules = "vars x\ndata N = 0 | s(N)\nf(0) -> 0\nf(s(x)) -> s(f(x))";
    #[rustfmt::skip]
    let cases = [
        ("prove", tptp, "", "inner", "cnf(e, axiom, a = c)."),
        ("prove", tptp, "", "p", "include('outer'). cnf(g, negated_conjecture, a != c)."),
        ("induct", rules, "--goal=f(x) = x", "asked", "p\t--goal=f(x) = 0"),
        ("induct", rules, "--goal=f(x) = x", "p", &rules.replace(" | s(N)", "")),
        ("word", FINITE, "", "p", "letters a b\naa = 1"),
        ("word", FINITE, "--queries=queries", "queries", "a = 1"),
        ("normalize", rules, "--term-file\tterm", "term", "f(s(0))"),
    ];
    for (task, problem, words, file, changed) in cases {
        let folder = Folder::new();
        folder.write("outer", "include('inner').").write("inner", "cnf(e, axiom, a = b).");
        folder.write("queries", "aa = 1").write("term", "f(0)");
        folder.write("p", problem).write("asked", format!("p\t{words}"));
        let run = || kept(&folder.ampo(&["batch", task, "p", "--arguments=asked", "--out=out"]));
        assert_eq!([run(), run()], [0, 1], "{task} {file}");
        folder.write(file, changed);
        assert_eq!([run(), run()], [0, 1], "{task} {file}");
    }
}

#[test]
fn results_under_other_options_are_not_taken_and_not_lost() {
    let folder = Folder::new();
    folder.write("a", YES);
    let run = |option| kept(&batch(&folder, &["a", "--out=out", option]));
    assert_eq!(["--method=lpo", "--timeout=30", "--method=lpo"].map(run), [0, 0, 1]);
    assert_eq!(run("--timeout=30.0"), 1);
    assert_eq!(json_lines(&folder, "out/results.jsonl").len(), 2);
}

#[test]
fn errors_crashes_other_versions_and_lost_certificates_run_again() {
    let folder = Folder::new();
    folder.write("a", YES);
    let run = || kept(&batch(&folder, &["a", "--out=out"]));
    run();
    let version = env!("CARGO_PKG_VERSION");
    for (old, new) in [("YES", "CRASH"), ("YES", "ERROR"), (version, "0.0.0"), (".xml", ".gone")] {
        folder.write("out/results.jsonl", folder.read("out/results.jsonl").replace(old, new));
        assert_eq!([run(), run()], [0, 1], "{new}");
        assert_eq!(json_lines(&folder, "out/results.jsonl").len(), 1);
    }
}

#[test]
fn results_that_cannot_be_read_are_left_alone() {
    let folder = Folder::new();
    for (text, message) in [("{\"format\":2}\n", "format 2"), ("YES\n", "not JSON")] {
        folder.write("a", YES).write("out/results.jsonl", text);
        batch(&folder, &["a", "--out=out"]).expect_error(&["results.jsonl:1:1", message]);
        assert_eq!(folder.read("out/results.jsonl"), text);
    }
}

#[test]
fn a_run_without_shard_merges_the_shards_and_fills_their_gaps() {
    let folder = Folder::new();
    folder.write("p/a", YES).write("p/b", NO).write("p/c", "vars\nc -> d");
    let first = batch(&folder, &["p", "--shard=1/3", "--out=out"]);
    batch(&folder, &["p", "--shard=2/3", "--out=elsewhere"]);
    // As if it came from a machine that has the problems in another place.
    assert_eq!(folder.shell("cp -R elsewhere/* out && mv p q").code, Some(0));
    let merged = batch(&folder, &["q", "--out=out"]);
    assert_eq!(kept(&merged), 2);
    assert_eq!(column(&merged, "problem"), ["q/a", "q/b", "q/c"]);
    assert_eq!(column(&merged, "answer"), ["YES", "NO", "YES"]);
    assert_eq!(column(&merged, "certificate")[0], column(&first, "certificate")[0]);
    assert_eq!(folder.read("out/results.tsv"), merged.stdout);
}
