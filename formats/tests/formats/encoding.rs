use crate::support::{assert_error, carrying, funapp, parse, refused, xtc};
use ampo_formats::certificate::Certificate;
use ampo_formats::{Dialect, Problem};

const PLAIN: &str = "vars\né -> b\n";

fn in_xtc() -> String {
    xtc(&[(&funapp("é", &[]), &funapp("b", &[]))]).replace("><", ">\n<")
}

fn saved_forms(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{text}");
    let mut forms: Vec<Vec<u8>> = vec![
        marked.clone().into(),
        format!("\u{feff}{marked}\u{1a}").into(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
    ];
    for text in [text, &marked] {
        for unit in [u16::to_le_bytes, u16::to_be_bytes] {
            forms.push(text.encode_utf16().flat_map(unit).collect());
        }
    }
    forms
}

#[test]
fn problems_read_alike_however_they_are_saved() {
    let ari = "; note\n(format TRS)\n(fun é 0) (fun b 0)\n(rule é b)\n";
    for text in [PLAIN, ari, "(RULES\né -> b\n)", &in_xtc()] {
        for bytes in saved_forms(text) {
            assert_eq!(Problem::read("", &bytes, None).unwrap().digest(), parse(PLAIN).digest());
        }
    }
}

#[test]
fn certificates_read_alike_however_they_are_saved() {
    let text = carrying(&parse(PLAIN)).write(Dialect::Native).unwrap();
    for bytes in saved_forms(&format!("NO\n{text}")) {
        assert_eq!(Certificate::read("", &bytes, None).unwrap().digest(), parse(PLAIN).digest());
    }
}

#[test]
fn xml_may_declare_latin_1() {
    let text = format!("<?xml version='1.0' encoding='ISO-8859-1'?>{}", in_xtc());
    let bytes: Vec<u8> = text.chars().map(|c| c as u8).collect();
    assert_eq!(Problem::read("", &bytes, None).unwrap().digest(), parse(PLAIN).digest());
}

#[test]
fn other_encodings_are_not_guessed() {
    let cases: [(&[u8], _, _); 7] = [
        (b"vars\na -> \xe9", (2, 6), "not UTF-8"),
        (b"vars\ra -> \xe9", (2, 6), "not UTF-8"),
        (b"\xff\xfe\0\0v\0\0\0", (1, 1), "UTF-32"),
        (b"\xff\xfev\0a", (1, 2), "broken UTF-16"),
        (b"\xff\xfev\0\0\xd8", (1, 2), "broken UTF-16"),
        (b"vars\na\0", (2, 2), "control character"),
        (b"<?xml version='1.0' encoding='KOI8-R'?><a>\xc1</a>", (1, 1), "encoding koi8-r"),
    ];
    for (bytes, place, message) in cases {
        assert_error(&Problem::read("", bytes, None).unwrap_err(), place, message);
    }
}

#[test]
fn an_invisible_character_does_not_make_a_new_name() {
    refused("(format TRS) (fun a 0)\n(rule a a\u{200b})", (2, 10), "U+200B");
    refused("(VAR x)\n(RULES f(x) -> \u{feff}x)", (2, 16), "U+FEFF");
    refused("vars x\nf(x) -> x\u{ad}", (2, 10), "U+00AD");
}
