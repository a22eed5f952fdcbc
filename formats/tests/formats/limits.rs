//! Past a limit, the refusal names it.

use crate::support::{funapp, refused, xtc};
use ampo_formats::Problem;
use ampo_formats::source::{load, load_large};
use std::fs::{self, File};

#[track_caller]
fn exceeds(text: &str, limit: &str) {
    let error = Problem::parse(text).map(drop).unwrap_err();
    assert!(error.message().contains(limit), "{error}");
}

#[test]
fn a_large_file_is_refused_unread() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("sparse");
    File::create(&path).unwrap().set_len((1 << 30) + 1).unwrap();
    assert!(load(&path).unwrap_err().to_string().contains("larger than 64 MiB"));
    assert!(load_large(&path).unwrap_err().to_string().contains("larger than 1024 MiB"));
    exceeds(&" ".repeat((64 << 20) + 1), "larger than 64 MiB");
}

#[cfg(unix)]
#[test]
fn endless_input_is_cut_off() {
    assert!(load("/dev/zero".as_ref()).unwrap_err().to_string().contains("larger than 64 MiB"));
}

#[test]
fn includes_count_towards_the_size() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a"), " ".repeat(1 << 20)).unwrap();
    let (name, text) = (folder.path().join("p"), "include('a').\n".repeat(100));
    let error = Problem::read(name.to_str().unwrap(), text.as_bytes(), None).unwrap_err();
    assert!(error.line() == 64 && error.message().contains("larger than 64 MiB"), "{error}");
}

#[test]
fn nesting_ends_at_a_million() {
    let shapes = [
        ("vars x\n", "s(", "x", ")", " -> x"),
        ("vars x\n", "", "f", " x", " -> x"),
        ("vars x\n", "~ ", "x", "", " -> x"),
        ("(RULES ", "s(", "x", ")", " -> x)"),
        ("(format TRS) (fun s 1) (rule ", "(s ", "x", ")", " x)"),
        ("cnf(n, axiom, ", "s(", "x", ")", " = x)."),
        (
            "_RWS := rec(generatorOrder := [a], inverses := [], equations := [[",
            "(",
            "a",
            ")",
            ", a]]);",
        ),
    ];
    for (before, open, core, close, after) in shapes {
        let text = |n| format!("{before}{}{core}{}{after}", open.repeat(n), close.repeat(n));
        assert!(Problem::parse(&text(1_000_000)).is_ok(), "{before}{open}");
        exceeds(&text(1_000_001), "more than 1000000 deep");
    }
    let [open, close] =
        ["<funapp><name>s</name><arg>", "</arg></funapp>"].map(|t| t.repeat(1_000_001));
    exceeds(&xtc(&[(&format!("{open}<var>x</var>{close}"), "<var>x</var>")]), "1000000 deep");
}

#[test]
fn xml_expands_nothing() {
    let rules = xtc(&[(&funapp("&b;", &[]), &funapp("a", &[]))]);
    let entities = "<!DOCTYPE problem [<!ENTITY a 'aa'><!ENTITY b '&a;&a;'>]>";
    refused(&format!("{entities}{rules}"), (1, 1), "defines entities");
    exceeds(&format!("<problem xmlns='{}'/>", "u".repeat(1001)), "namespace is longer");
    exceeds(&format!("<problem>{}", "<a b=''/>".repeat(1_000_000)), "more than 1000000 attributes");
}

#[test]
fn skolem_terms_do_not_square_a_formula() {
    let [x, y] = ["X", "Y"].map(|x| Vec::from_iter((0..5000).map(|n| format!("{x}{n}"))).join(","));
    exceeds(&format!("fof(n, axiom, ![{x}]: ?[{y}]: f({x}) = f({y}))."), "Skolem terms");
}

#[test]
fn a_long_name_is_cut_in_a_message() {
    let error = Problem::parse(&format!("vars\n{0} -> {0}(a)", "é".repeat(100_000))).unwrap_err();
    assert!(error.to_string().len() < 3000 && error.message().ends_with("elsewhere is 0"));
}
