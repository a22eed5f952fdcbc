//! `ampo-check` and `ampo check`.

use crate::support::{DIALECTS, Folder, STORED, example, settled, stored};
use std::fs;

fn with_stored(name: &str, edit: impl Fn(String) -> String) -> Folder {
    let folder = Folder::new();
    folder.write("proof.xml", edit(stored(name)));
    folder
}

#[test]
fn both_programs_certify_each_example_in_each_dialect() {
    for example in settled() {
        for dialect in example.dialects() {
            let folder = Folder::new();
            folder.write("proof.xml", example.certificate(dialect));
            let alone = folder.ampo_check(&["proof.xml"]);
            assert_eq!(alone, folder.ampo(&["check", "proof.xml"]));
            let pinned = folder.ampo_check(&["proof.xml", "--problem", &example.path()]);
            // Plain CPF 3 states only the instance of an existential goal.
            let weaker = *dialect == "cpf3" && pinned.stdout.contains("some instance");
            assert_eq!(pinned.stdout != alone.stdout, weaker, "{}", pinned.stdout);
            pinned.expect("CERTIFIED");
            assert!(alone.expect("CERTIFIED").contains(&format!("Claim: {}", example.answer)));
        }
    }
}

#[test]
fn stored_certificates_still_check_with_the_same_digests() {
    let digests = ampo_tests::tsv::parse(&fs::read_to_string(format!("{STORED}.tsv")).unwrap());
    assert_eq!(digests.len(), fs::read_dir(STORED).unwrap().count());
    for row in digests {
        let output = Folder::new().ampo_check(&[&format!("{STORED}/{}", row["certificate"])]);
        assert!(output.expect("CERTIFIED").contains(&row["digest"]), "{row:?}");
    }
}

#[test]
fn a_problem_is_the_same_whatever_its_format_order_and_variables() {
    let folder = with_stored("ackermann-cpf3", |xml| xml);
    let rules = "vars a b
        ack(s(a), s(b)) -> ack(a, ack(s(a), b))
        ack(0, a) -> s(a)
        ack(s(b), 0) -> ack(b, s(0))";
    folder.write("same", rules).write("more", format!("{rules}\ns(a) -> s(a)"));
    folder.ampo_check(&["proof.xml", "--problem", "same"]).expect("CERTIFIED");
    for other in ["more", &example("map.trs")] {
        let output = folder.ampo_check(&["proof.xml", "--problem", other]).expect("REJECTED");
        assert!(output.contains("another problem"), "{output}");
    }
}

#[test]
fn an_answer_line_must_agree_with_the_proof() {
    for dialect in DIALECTS {
        for (line, verdict) in [("YES", "CERTIFIED"), ("NO", "REJECTED")] {
            let folder = with_stored(&format!("map-{dialect}"), |xml| format!("{line}\n{xml}"));
            folder.ampo_reading(&folder.read("proof.xml"), &["check", "-"]).expect(verdict);
        }
    }
}

#[test]
fn what_cannot_be_read_is_unsupported() {
    let reason = |edit: fn(String) -> String| {
        with_stored("map-native", edit).ampo_check(&["proof.xml"]).expect("UNSUPPORTED")
    };
    assert!(reason(|xml| xml[..xml.len() / 2].into()).contains("proof.xml:"));
    assert!(reason(|xml| xml.replace("ampo:ampo", "ampo:magic")).contains("ampo:magic"));
    assert!(reason(|xml| xml.replace("version=\"1\"", "version=\"99\"")).contains("version 99"));
    assert!(Folder::new().ampo_check(&["absent.xml"]).expect("UNSUPPORTED").contains("absent.xml"));
}
