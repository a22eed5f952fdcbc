use super::derivation::{Pattern, embedding};
use super::find;
use crate::tasks::terminate::search::Row;
use crate::tasks::terminate::strings::testing::{random_rules, refuted};
use crate::tasks::terminate::strings::words::Word;
use crate::tasks::terminate::technique::Technique::Termination;
use fastrand::Rng;

const PATTERNS: &[Row] = &[Row::once(20_000, Termination(find))];

#[test]
fn a_head_that_sweeps_a_growing_tape_runs_for_ever() {
    for rules in [
        // The tape grows by a letter, by two at its other end, and to twice its length.
        "ra>ar re>lae al>la bl>br",
        "ra>ar re>le al>la bl>baar",
        "ra>aar re>le al>la bl>br",
        // The head changes the tape, and other rules restore it.
        "ra>cr re>lae c>d d>a al>la bl>br",
    ] {
        assert!(refuted(rules, PATTERNS), "{rules}");
    }
}

#[test]
fn a_tape_that_shrinks_is_no_proof() {
    for rules in ["ra>ar rae>le al>la bl>br", "raa>ar are>ale al>la bl>br", "ab>bba", "a>"] {
        assert!(!refuted(rules, PATTERNS), "{rules}");
    }
}

#[test]
fn a_relative_claim_gets_no_pattern() {
    assert!(!refuted("ra>ar re>lae al>la bl>br c=c", PATTERNS));
}

#[test]
fn the_checker_accepts_the_patterns_of_random_rules() {
    let (mut random, rows) = (Rng::with_seed(1), [Row::once(4000, Termination(find))]);
    let found = (0..200).filter(|_| refuted(&random_rules(&mut random, 0.0), &rows)).count();
    assert!(found >= 10, "{found}");
}

#[test]
fn shifts_and_embeddings_agree_with_the_words_of_a_pattern() {
    let (mut random, mut embedded) = (Rng::with_seed(2), 0);
    let mut pattern = |longest| {
        let lengths = [random.usize(..=longest), random.usize(1..3), random.usize(..=longest)];
        let [before, base, after] = lengths.map(|n| (0..n).map(|_| random.u32(..2)).collect());
        Pattern { before, base, after }
    };
    let at = |p: &Pattern, n| -> Word { [&p.before[..], &p.base.repeat(n), &p.after].concat() };
    for _ in 0..1000 {
        let (start, given) = (pattern(1), pattern(4));
        let end = given.clone().normal();
        for shifted in (0..=end.slack()).map(|shift| end.shifted(shift)) {
            assert!((0..3).all(|n| at(&shifted, n) == at(&given, n)));
            assert_eq!(shifted.normal(), end);
        }
        if let Some(found) = embedding(&[start.clone(), end]) {
            let [left, right] = &found.context;
            let inner = |n| at(&start, found.factor * n + found.constant);
            assert!((0..3).all(|n| at(&given, n) == [&left[..], &inner(n), right].concat()));
            embedded += 1;
        }
    }
    assert!(embedded >= 50, "{embedded}");
}
