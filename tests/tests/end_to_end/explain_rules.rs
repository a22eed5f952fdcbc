//! The wording of single proof rules, on small string rewrite systems.

use crate::explain::{page, text};

fn tag(name: &str, content: impl AsRef<str>) -> String {
    format!("<{name}>{}</{name}>", content.as_ref())
}

/// `a`, the marked `A`, or `a.1` with a number as its label.
fn name(letter: &str) -> String {
    match letter.split_once('.') {
        Some((f, label)) => {
            tag("labeledSymbol", name(f) + &tag("numberLabel", tag("number", label)))
        }
        None if letter == letter.to_lowercase() => tag("name", letter),
        None => tag("sharp", name(&letter.to_lowercase())),
    }
}

fn term(word: &str) -> String {
    let apply = |below, letter| tag("funapp", name(letter) + &tag("arg", below));
    word.split_whitespace().rev().fold(tag("var", "x"), apply)
}

fn rule(text: &str) -> String {
    let (lhs, rhs) = text.split_once('>').unwrap();
    tag("rule", tag("lhs", term(lhs)) + &tag("rhs", term(rhs)))
}

fn rules(element: &str, list: &str) -> String {
    tag(element, tag("rules", list.split_terminator(';').map(rule).collect::<String>()))
}

/// The text, once the page is seen to be well-formed.
fn explained(input: &str, proof: &str, verdict: &str) -> String {
    let parts =
        [tag("input", tag("trsInput", input)), tag("cpfVersion", "2.1"), tag("proof", proof)];
    let xml = tag("certificationProblem", parts.concat() + "<origin/>");
    page(&xml, verdict);
    text(&xml, verdict)
}

#[track_caller]
fn assert_has(text: &str, parts: &[&str]) {
    parts.iter().for_each(|part| assert!(text.contains(part), "{part}\n{text}"));
}

fn steps(element: &str, steps: &[(&str, String)], end: &str) -> String {
    let nest = |rest: String, (name, parts): &(&str, String)| {
        tag(element, tag(name, parts.clone() + &rest))
    };
    steps.iter().rev().fold(tag(element, end), nest)
}

/// `a` counts modulo `size`.
fn model(size: usize) -> String {
    let function = |name, content: String| tag("arithFunction", tag(name, content));
    let sum = function("sum", function("variable", "1".into()) + &function("natural", "1".into()));
    let entry = tag("interpret", name("a") + &tag("arity", "1") + &sum);
    tag("model", tag("finiteModel", tag("carrierSize", size.to_string()) + &entry))
}

fn labelled(size: usize) -> String {
    let all: String = (0..size).map(|value| format!("a.{value} > a.{value};")).collect();
    let step = ("semlab", model(size) + &rules("trs", &all));
    let input = rules("trs", "") + &rules("relativeRules", "a > a");
    let proof = steps("relativeTerminationProof", &[step], "<rIsEmpty/>");
    explained(&input, &proof, "CERTIFIED")
}

#[test]
fn a_labelling_shows_its_model_and_which_rules_are_weak() {
    let model = "modulo 2, and other symbols give 0:\n    [a](x) = x + 1\n";
    assert_has(&labelled(2), &[model, "a[1](x) ->= a[1](x)\n", "Only weak rules remain."]);
}

#[test]
fn many_labelled_rules_are_cut() {
    let text = labelled(300);
    assert_has(&text, &["a[9](x)\n    … and 290 more\n"]);
    assert!(text.lines().count() < 40, "{text}");
}

fn contexts(letters: &[&str]) -> String {
    let context = |letter: &&str| tag("funContext", name(letter) + "<before/><box/><after/>");
    tag("flatContexts", letters.iter().map(context).collect::<String>())
}

#[test]
fn a_closure_shows_its_contexts() {
    let step =
        ("flatContextClosure", contexts(&["a", "b"]) + &rules("trs", "a a > a b; b a > b b"));
    let proof = steps("trsTerminationProof", &[step], "<rIsEmpty/>");
    let text = explained(&rules("trs", "a > b"), &proof, "REJECTED");
    assert_has(&text, &["contexts:\n    a(□)\n    b(□)\n", "b(a(x)) -> b(b(x))\nNo rule remains."]);
}

#[test]
fn a_split_shows_its_first_proof_and_where_that_fails() {
    let block = tag("freshSymbol", name("k")) + &contexts(&["a"]);
    let closure = block + &rules("dps", "A k a > A k") + &rules("trs", "a a > a");
    let first = steps("dpProof", &[("flatContextClosureProc", closure)], "<pIsEmpty/>");
    let split = ("splitProc", rules("dps", "A a > A") + &rules("trs", "") + &first);
    let pairs = rules("dps", "A a > A") + &tag("markedSymbols", "true");
    let end = tag("dpTrans", pairs + &steps("dpProof", &[split], "<pIsEmpty/>"));
    let text = explained(&rules("trs", "a a > a"), &tag("trsTerminationProof", end), "REJECTED");
    let (contexts, pair) = ("k(□)\n      a(□)\n", "(2) a#(k(a(x))) -> a#(k(x))");
    assert_has(&text, &["Splitting removes pair 1,", contexts, pair, "No pair remains.\n  ^^^"]);
}

/// Every stated pattern is just `x`.
fn pumped(given: &str, verdict: &str) -> String {
    let (none, pump) = ("<substitution/>", tag("substEntry", term("") + &term("s")));
    let stated = tag("patternTerm", term("") + none + none).repeat(2);
    let infer = |name, parts: String| tag("patternRule", stated.clone() + &tag(name, parts));
    let original = infer("originalRule", rule(given) + &tag("isPair", "false"));
    let pumped = infer("instantiation", original + &tag("substitution", pump) + "<pumping/>");
    let end = pumped + none + none + &tag("natural", "1").repeat(2) + "<positionInTerm/>";
    let proof = tag("trsNonterminationProof", tag("nonLoop", end));
    explained(&rules("trs", "f > f s"), &proof, verdict)
}

#[test]
fn pattern_rules_are_those_that_the_checker_derives() {
    let second = "2. f(x) {x := s(x)}ⁿ ->+ f(s(x)) {x := s(x)}ⁿ    [1 under {x := s(x)}ⁿ]";
    let last = "The right side of 2 is an instance of its left side, with n + 1 in place of n.";
    assert_has(&pumped("f > f s", "CERTIFIED"), &["1. f(x) ->+ f(s(x))    [a rule]", second, last]);
    assert_has(&pumped("f > f", "REJECTED"), &["1. x ->+ x    [a rule; as stated]\n  ^^^ Fails"]);
}

#[test]
fn word_patterns_cite_their_premises() {
    let word =
        |letters: &str| tag("string", letters.split_whitespace().map(name).collect::<String>());
    let pattern = |before, base, after| {
        let exponent = tag("factor", "1") + &tag("constant", "0");
        tag("wordPattern", word(before) + &word(base) + &exponent + &word(after))
    };
    let closure = tag("overlapClosureSRS", word("a") + &word("a b"));
    let pumped = tag("derivationPattern", pattern("", "", "a") + &pattern("a", "b", ""));
    let all = [
        tag("OC1", closure.clone() + &tag("isPair", "false")),
        tag("OCintoDP1", pumped + &closure),
    ];
    let all = all.map(|inference| tag("derivationPatternProof", inference)).concat();
    let end = tag("selfEmbeddingOC", word("") + &word("a") + &word("b"));
    let proof = tag("nonterminatingSRS", tag("derivationPatterns", all) + &end);
    let proof = tag("trsNonterminationProof", proof);
    let second = "2. (ε)ⁿ a ->+ a (b)ⁿ    [1, n times]";
    let text = explained(&rules("trs", "a > a b"), &proof, "CERTIFIED");
    assert_has(&text, &["1. a ->+ a b    [a rule]", second, "right side of 1 contains its left"]);
    let text = explained(&rules("trs", "a > b"), &proof, "REJECTED");
    assert_has(&text, &["[a rule]\n  ^^^ Fails"]);
}
