//! Certificates that are not read.

use crate::proofs::{native, standard};
use crate::support::assert_error;
use ampo_formats::Dialect;
use ampo_formats::certificate::Certificate;

/// Replaces `old` by `new` everywhere, and expects an error at the first `culprit`.
#[track_caller]
fn refused(old: &str, new: &str, culprit: &str, message: &str) {
    let text = native().write(Dialect::Native).unwrap().replace('\n', "").replace(old, new);
    let error = Certificate::read("", text.as_bytes(), None).expect_err(new);
    assert_error(&error, (1, text.find(culprit).unwrap() + 1), message);
}

#[test]
fn no_truncation_is_read() {
    for text in [native().write(Dialect::Native), standard().write(Dialect::Cpf2)] {
        let text = text.unwrap();
        for length in (0..text.trim_end().len()).rev().step_by(7) {
            assert!(Certificate::read("", &text.as_bytes()[..length], None).is_err(), "{length}");
        }
    }
}

#[test]
fn unknown_parts_are_named() {
    refused("ruleRemoval", "magic", "<magic>", "the proof rule <magic>");
    refused("ampo:splitLeft", "ampo:guess", "<ampo:guess>", "the proof rule <ampo:guess>");
    refused("</trsInput>", "<strategy/></trsInput>", "<strategy", "<strategy>");
    refused("<termination/>", "<confluence/>", "<confluence", "<confluence>");
    refused("<yes/>", "<maybe/>", "<maybe", "<maybe>");
    refused("<proof>", "<proof trusted='1'>", "<proof ", "`trusted`");
    refused("ampo:certificate\" version=\"1", "other", "<ampo:curry", "{urn:other}curry");
    refused("certificationProblem", "html", "<html", "expected a CPF");
}

#[test]
fn later_versions_are_named() {
    refused("version=\"1\"", "version=\"2\"", "<ampo:curry", "version 2 of the native format");
    refused(">3.0<", ">4.0<", "<cpfVersion", "CPF 4.0");
}

#[test]
fn indexes_must_be_defined_once() {
    refused("<termIndex>1<", "<termIndex>99<", "<termIndex>99", "no earlier entry");
    refused("<ruleIndex>1<", "<ruleIndex>99<", "<ruleIndex>99", "no entry");
    refused("<index>2</index><rule>", "<index> 1</index><rule>", "<index> 1", "defined twice");
}

#[test]
fn numbers_are_checked() {
    refused("<ampo:conclusion>4", "<ampo:conclusion>0", "<ampo:conclusion>0", "counts from 1");
    refused("551615<", "551616<", "<precedence>1844", "too large");
    refused("<w0>2", "<w0>-2", "<w0>", "`-2` is not valid");
}

#[test]
fn names_nest_to_a_limit() {
    let name = format!("{}<sharp ><name>f</name>{}", "<sharp>".repeat(200), "</sharp>".repeat(201));
    refused("<name>twice</name>", &name, "<sharp >", "nests more than 200 deep");
}
