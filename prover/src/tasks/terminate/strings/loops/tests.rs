use super::closures::longest_prefix;
use super::system::System;
use super::{by_closures, from_periodic_words, from_random_words, periodic};
use crate::foundations::budget::GiveUp;
use crate::tasks::terminate::search::Row;
use crate::tasks::terminate::strings::testing::{plain, random_rules, refuted};
use crate::tasks::terminate::strings::words::{Strings, WordRule};
use crate::tasks::terminate::technique::Technique::Termination;
use crate::tasks::terminate::tests::with_prover;
use crate::testing::budget;
use fastrand::Rng;

const CLOSURES: &[Row] = &[Row::once(20_000, Termination(by_closures))];
const PERIODIC: &[Row] = &[Row::once(20_000, Termination(from_periodic_words))];

#[test]
fn closures_find_loops() {
    for rules in ["a>a", "ab>cabc", "ab>bbaa", "ab>ba ba>ab", "ac>ca ab>bb cb>acab", "ab>cadb d>"] {
        assert!(refuted(rules, CLOSURES), "{rules}");
    }
}

#[test]
fn a_relative_loop_needs_a_strict_step() {
    for rules in ["b> a=ab", "cb>c a=ba", "aa> =a", "abc>ac =b", "bab>bb =ca c="] {
        assert!(refuted(rules, CLOSURES), "{rules}");
    }
    for rules in ["b> a=aa", "b>a =a", "ab>a ac=ca ca=ac"] {
        assert!(!refuted(rules, CLOSURES) && !refuted(rules, PERIODIC), "{rules}");
    }
}

#[test]
fn terminating_rules_have_no_loop() {
    for rules in ["ab>ba", "ab>bba", "aa>aba", "a>"] {
        assert!(!refuted(rules, CLOSURES) && !refuted(rules, PERIODIC), "{rules}");
    }
}

#[test]
fn periodic_words_loop_in_either_direction() {
    let long = "ab".repeat(50);
    for rules in ["bcaaaa>aaaaabcbc", "aaaacb>cbcbaaaaa", &format!("c{long}>dc{long}d")] {
        assert!(refuted(rules, PERIODIC), "{rules}");
    }
}

#[test]
fn periodic_words_are_not_tried_with_a_very_long_left_side() {
    let mut strings = with_prover(&plain("ab>"), &budget(), |prover, problem| {
        Strings::of(&prover.terms, &problem, prover.budget).unwrap()
    });
    strings.rules[0].lhs = [vec![0; 5000], vec![1]].concat();
    let systems = [false, true].map(|mirrored| System::new(&strings, mirrored, &budget()).unwrap());
    let failure = periodic::search(&systems, 0, &budget()).err();
    assert_eq!(failure, Some(GiveUp::Inapplicable("a left side is too long".into())));
}

#[test]
fn random_words_lead_to_cycles_with_a_strict_step() {
    let rows = [Row::once(20_000, Termination(from_random_words))];
    for rules in ["a>a", "ab>bc bc>ca ca>ab", "ab>ba ba=ab", "ra>ar re>le al=la bl=br"] {
        assert!(refuted(rules, &rows), "{rules}");
    }
    for rules in ["ab>ba", "a>b ac=ca ca=ac", "a>aa"] {
        assert!(!refuted(rules, &rows), "{rules}");
    }
    let (mut random, rows) = (Rng::with_seed(4), [Row::once(300, Termination(from_random_words))]);
    let mut rule = |arrow| {
        let [a, b, c, d] = [(); 4].map(|()| random.char('a'..='c'));
        format!("{a}{b}{arrow}{c}{d}")
    };
    let systems = (0..100).map(|_| ['>', '>', '=', '='].map(&mut rule).join(" "));
    assert!(systems.filter(|rules| refuted(rules, &rows)).count() >= 20);
}

#[test]
fn no_loop_is_sought_under_a_strategy() {
    with_prover(&plain("ab>aab b>"), &budget(), |prover, mut problem| {
        assert!(by_closures(prover, &problem).is_ok());
        problem.strategy = ampo_formats::question::Strategy::Innermost;
        assert!(by_closures(prover, &problem).is_err());
    });
}

#[test]
fn the_checker_accepts_the_loops_of_random_rules() {
    let (mut random, mut found) = (Rng::with_seed(1), [0; 2]);
    for round in 0..120 {
        let rules = random_rules(&mut random, [0.0, 0.5][round % 2]);
        found[0] += usize::from(refuted(&rules, &[Row::once(3000, Termination(by_closures))]));
        let periodic = [Row::once(3000, Termination(from_periodic_words))];
        found[1] += usize::from(refuted(&rules, &periodic));
    }
    assert!(found[0] >= 30 && found[1] >= 10, "{found:?}");
}

fn random_word(random: &mut Rng, longest: usize) -> Vec<u8> {
    (0..random.usize(..=longest)).map(|_| random.u8(..2)).collect()
}

#[test]
fn matching_agrees_with_trying_each_rule() {
    let mut random = Rng::with_seed(2);
    let alphabet = with_prover(&plain("a>b"), &budget(), |prover, problem| {
        Strings::of(&prover.terms, &problem, prover.budget).unwrap().alphabet
    });
    for _ in 0..500 {
        let rule = |_| {
            let lhs = random_word(&mut random, 4).into_iter().map(Into::into).collect();
            WordRule { lhs, rhs: Vec::new() }
        };
        let rules = (0..8).map(rule).collect();
        let strings = Strings { alphabet: alphabet.clone(), rules, strict: 8 };
        let system = System::new(&strings, false, &budget()).unwrap();
        let (word, mut inside) = (random_word(&mut random, 5), Vec::new());
        let longer = system.matching(&word, |rule| inside.push(rule));
        let those = |fits: &dyn Fn(&[u8]) -> bool| {
            Vec::from_iter((0..8).filter(|&rule| fits(&system.rules[rule].lhs)))
        };
        assert_eq!(inside, those(&|lhs| word.starts_with(lhs)));
        let sticks_out = |lhs: &[u8]| !word.is_empty() && lhs != word && lhs.starts_with(&word);
        assert_eq!(Vec::from_iter(longer), those(&sticks_out));
    }
}

#[test]
fn the_longest_prefix_agrees_with_trying_each_position() {
    let mut random = Rng::with_seed(3);
    for _ in 0..500 {
        let u = random_word(&mut random, 64);
        let v = [&random_word(&mut random, 20), &u[..random.usize(..=u.len())]].concat();
        let common = |at| u.iter().zip(&v[at..]).take_while(|(a, b)| a == b).count();
        assert_eq!(Some(longest_prefix(&u, &v)), (0..=v.len()).map(common).max());
    }
}
