use crate::support::{Case, Cpf, Expect, each, tag, verdict};
use ampo_checker::Fault::*;
use ampo_formats::Dialect;
use ampo_formats::certificate::Certificate;

/// Each of the `letters` is a name with its transitions.
fn bounds(rules: &str, letters: &str, epsilon: &str) -> Case {
    let letters = each(letters, |words| {
        tag("ampo:letter", tag("name", words[0]) + &tag("ampo:transitions", words[1..].join(" ")))
    });
    let content = letters + &tag("ampo:epsilon", epsilon);
    Case::termination(
        rules,
        &format!("<ampo:forwardBounds version='1'>{content}</ampo:forwardBounds>"),
    )
}

/// Its forward closures end in `b...b a`, but heights are not bounded on all words.
const DOUBLING: &str = "a(b(x)) -> b(b(a(x)))";
const CLOSURES: &str = "b 1:0:2 2:0:3, a 3:0:0";

#[test]
fn only_forward_closures_count() {
    let case = bounds(DOUBLING, CLOSURES, "3:1");
    case.accepted();
    let read = Certificate::read("case", case.xml(Cpf::Three).as_bytes(), None).unwrap();
    verdict(&read.write(Dialect::Native).unwrap()).accepted();
    assert!(read.write(Dialect::Cpf3).is_err());
    bounds("a(a(x)) -> a(b(x))", "a 1:0:2, b 2:0:3", "3:0").accepted();
}

#[test]
fn each_right_side_leads_to_the_final_state() {
    bounds(DOUBLING, "", "").rejected(NotAccepted, "is not accepted");
    bounds(DOUBLING, "b 1:0:2 2:0:3, a 3:0:4", "3:1").rejected(NotAccepted, "is not accepted");
    bounds("a(x) -> b(x); c(x) -> c(x)", "b 1:0:0", "").rejected(NotAccepted, "c(x) -> c(x)");
    bounds("a(b(x)) -> x", "", "").accepted();
}

#[test]
fn each_proper_prefix_at_the_end_is_continued() {
    bounds(DOUBLING, CLOSURES, "").rejected(NotClosed, "state 3 accepts a prefix");
    let rule = "a(b(c(x))) -> d(x)";
    bounds(rule, "d 1:0:0, a 2:0:3", "3:0").rejected(NotClosed, "state 2 accepts a prefix");
    bounds(rule, "d 1:0:0, a 2:0:3, b 4:0:0", "3:4").rejected(NotClosed, "state 2 accepts");
    bounds(rule, "d 1:0:0, a 2:0:3, b 4:0:0", "3:4 2:1").accepted();
    bounds("a(b(x)) -> x", "a 1:0:0", "").rejected(NotClosed, "state 1 accepts a prefix");
    bounds("a(b(x)) -> x", "a 1:0:0", "1:0").accepted();
}

#[test]
fn a_reduct_is_higher_than_the_least_letter_of_its_redex() {
    let rule = "a(b(x)) -> c(d(x))";
    let with =
        |c, d| bounds(rule, &format!("c 1:0:2 5:{c}:8, d 2:0:0 8:{d}:7, a 5:9:6, b 6:3:7"), "");
    with(4, 4).accepted();
    with(7, 5).accepted();
    with(3, 9).rejected(NotClosed, "from state 5 to 7 there is a redex");
    with(9, 3).rejected(NotClosed, "at height 3, but no higher reduct");
}

#[test]
fn the_highest_paths_are_compared() {
    let rule = "a(b(x)) -> c(x)";
    let with = |c| bounds(rule, &format!("c 1:0:0 {c}, a 2:9:3, b 4:1:6 5:2:6"), "3:4 3:5");
    with("2:1:6 2:3:6 2:0:6").accepted();
    with("2:2:6").rejected(NotClosed, "at height 2");
    with("2:3:7").rejected(NotClosed, "from state 2 to 6");
    bounds("a(x) -> a(x)", "a 0:4294967295:0", "").rejected(NotClosed, "at height 4294967295");
}

#[test]
fn an_empty_reduct_needs_epsilon_transitions() {
    bounds("a(x) -> x", "a 4294967295:7:1", "4294967295:2 2:1").accepted();
    bounds("a(x) -> x", "a 3:7:1", "1:3").rejected(NotClosed, "from state 3 to 1");
}

#[test]
fn rules_with_one_left_side_are_all_checked() {
    let automaton = "a 0:0:0, b 0:1:0";
    bounds("a(x) -> b(x)", automaton, "").accepted();
    bounds("a(x) -> b(x); a(x) -> a(x)", automaton, "").rejected(NotClosed, "a(x) -> a(x)");
}

#[test]
fn a_left_side_may_be_a_suffix_of_another() {
    let with = |more| {
        let letters = format!("a 1:0:2, b 3:0:1, c 4:0:0, d 4:0:0, {more}");
        bounds("a(x) -> c(x); b(a(x)) -> d(x)", &letters, "")
    };
    with("c 1:1:2, d 3:1:2").accepted();
    with("c 1:1:2").rejected(NotClosed, "from state 3 to 2");
    with("d 3:1:2").rejected(NotClosed, "from state 1 to 2");
}

#[test]
fn rules_are_words_with_a_left_side() {
    bounds("x -> a(x)", "a 1:0:0", "").rejected(NotExecutable, "x -> a(x)");
    bounds("b(x) -> a(y)", "a 1:0:0", "").rejected(NotExecutable, "b(x) -> a(y)");
    bounds("f(x, y) -> a(x)", "a 1:0:0", "").rejected(NotWords, "f/2 is not unary");
    bounds("b(x) -> a(c)", "a 1:0:0", "").rejected(NotWords, "c/0 is not unary");
}

#[test]
fn weak_rules_are_out_of_scope() {
    let input = "<trs>{a(x) -> b(x)}</trs><relativeRules>{b(x) -> a(x)}</relativeRules>";
    Case { input: tag("trsInput", input), ..bounds("", "b 1:0:0", "") }
        .unsupported("relative rules");
}

#[test]
fn a_transition_is_numbers_with_colons() {
    for wrong in ["1:0", "1:0:0:0", "1::0", "+1:0:0", "1:0:4294967296"] {
        let xml = bounds("a(x) -> b(x)", &format!("b {wrong}"), "").xml(Cpf::Three);
        let error = Certificate::read("case", xml.as_bytes(), None).err().unwrap();
        assert!(error.to_string().contains("3 numbers with colons"), "{error}");
    }
}
