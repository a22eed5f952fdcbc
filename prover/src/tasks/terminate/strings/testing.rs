//! What the tests of string techniques share.

use crate::tasks::terminate::search::Row;
use crate::tasks::terminate::tests::steps;
use fastrand::Rng;

/// The term of a word, over the variable x.
pub fn term(word: &str) -> String {
    word.chars().rfold("x".to_owned(), |rest, letter| format!("{letter}({rest})"))
}

/// Rules like `ab>ba`, or `ab=ba` if they are weak, in the plain syntax.
pub fn plain(rules: &str) -> String {
    rules.split(' ').fold("vars x".into(), |text, rule| {
        let (lhs, rhs) = rule.split_once(['>', '=']).unwrap();
        let arrow = if rule.contains('=') { "->=" } else { "->" };
        format!("{text}\n{} {arrow} {}", term(lhs), term(rhs))
    })
}

/// Whether these rows find a proof of NO. It has to pass the checker.
pub fn refuted(rules: &str, rows: &[Row]) -> bool {
    steps(&plain(rules), rows).is_ok_and(|(answer, _)| answer == "NO")
}

/// Three rules over three letters. Each but the first is weak with the chance `weak`.
pub fn random_rules(random: &mut Rng, weak: f64) -> String {
    let rule = |number| {
        let is_weak = number > 0 && random.f64() < weak;
        let lengths = [random.usize(if is_weak { 0 } else { 2 }..4), random.usize(..5)];
        let [l, r] = lengths.map(|n| String::from_iter((0..n).map(|_| random.char('a'..='c'))));
        format!("{l}{}{r}", if is_weak { '=' } else { '>' })
    };
    Vec::from_iter((0..3).map(rule)).join(" ")
}
