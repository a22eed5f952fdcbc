//! The published schema agrees with the writer.

use crate::proofs::native;
use ampo_formats::Dialect;
use std::io::{Write, stderr};
use std::process::{Command, Stdio};

const SCHEMA: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/schema/certificate.xsd");

/// The exit code of `xmllint` for a well-formed document that is not valid.
const INVALID: i32 = 3;

fn validate(text: &str) -> Option<i32> {
    let mut command = Command::new("xmllint");
    command.args(["--noout", "--schema", SCHEMA, "-"]).stdin(Stdio::piped()).stderr(Stdio::null());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(text.as_bytes()).unwrap();
    child.wait().unwrap().code()
}

#[test]
fn native_elements_are_validated_strictly() {
    if Command::new("xmllint").arg("--version").output().is_err() {
        // Written directly, since the harness hides what a passing test prints.
        return writeln!(stderr(), "NOT RUN: the schema test needs xmllint").unwrap();
    }
    let text = native().write(Dialect::Native).unwrap();
    assert_eq!(validate(&text), Some(0));
    assert_eq!(validate(include_str!("version-1.xml")), Some(0));
    assert_eq!(validate(&text.replace("ruleRemoval", "otherCpfRule")), Some(0));
    for (old, new) in [
        ("ampo:ampo", "ampo:other"),
        ("ampo:curry", "ampo:other"),
        ("ampo:splitLeft", "ampo:guess"),
        (" version=\"1\"", ""),
        (" version=\"1\"", " version=\"2\""),
        ("<ampo:conclusion>4", "<ampo:conclusion>0"),
        ("<ampo:bullet><precedence>9</precedence>", "<ampo:bullet>"),
        ("<ampo:splitLeft>", "<ampo:splitLeft><ampo:premise>1</ampo:premise>"),
        ("<rules>", "<rules><step xmlns=\"urn:ampo:certificate\"/>"),
    ] {
        assert_eq!(validate(&text.replace(old, new)), Some(INVALID), "{old} as {new}");
    }
}
