use super::program::weigh;
use super::tiled::Tiled;
use super::tiles::Tiles;
use super::{remove_rules, split, tile};
use crate::engines::order::Family;
use crate::engines::order::interpretation::{Kind, Shape};
use crate::foundations::budget::GiveUp;
use crate::foundations::cone::{Cone, Form, value};
use crate::tasks::terminate::dp::{graph, pairs};
use crate::tasks::terminate::rule_removal;
use crate::tasks::terminate::search::Row;
use crate::tasks::terminate::strings::testing::term;
use crate::tasks::terminate::strings::weights;
use crate::tasks::terminate::strings::words::{Letter, Word, WordRule};
use crate::tasks::terminate::technique::Technique::{Dp, Termination};
use crate::tasks::terminate::tests::{steps, with_prover};
use crate::testing::{budget, tuples};
use fastrand::Rng;
use std::ops::Range;

const DONE: Row = Row::always(u64::MAX, Termination(rule_removal::no_rules));
const LETTERS: Row = Row::always(u64::MAX, Termination(weights::remove_rules));
const TILES: Row = Row::always(u64::MAX, Termination(|p, rules| remove_rules(p, rules, 0..30)));
const PAIRS: &[Row] = &[
    Row::always(u64::MAX, Termination(pairs::dependency_pairs)),
    Row::always(u64::MAX, Dp(weights::remove_pairs)),
    Row::always(u64::MAX, Dp(graph::split)),
];
const MATRICES: Family = Family::Interpretation(Shape::new(Kind::Linear, 2, [1, 1, 2]));
const NESTED: Row = Row::always(
    100_000,
    Termination(|p, rules| split(p, rules, 2, |p, rules| rule_removal::some(p, rules, MATRICES))),
);

/// The problem for rules like `ab -> ba, c ->= `.
fn system(rules: &str) -> String {
    let rule = |rule: &str| {
        let [lhs, arrow, rhs] = Vec::from_iter(rule.split(' '))[..] else { panic!("{rule}") };
        format!("\n{} {arrow} {}", term(lhs), term(rhs))
    };
    format!("vars x{}", String::from_iter(rules.split(", ").map(rule)))
}

/// The names of the steps, in a proof that the checker accepts.
fn proof(rules: &str, rows: &[Row]) -> Option<Vec<&'static str>> {
    steps(&system(rules), rows).ok().map(|(_, steps)| steps)
}

fn random_rule(random: &mut Rng, letters: Letter, lengths: Range<usize>) -> WordRule {
    let mut word = || (0..random.usize(lengths.clone())).map(|_| random.u32(..letters)).collect();
    WordRule { lhs: word(), rhs: word() }
}

fn spelled(WordRule { lhs, rhs }: &WordRule, arrow: &str) -> String {
    let spell = |word: &Word| String::from_iter(word.iter().map(|&a| char::from(b'a' + a as u8)));
    format!("{} {arrow} {}", spell(lhs), spell(rhs))
}

#[test]
fn one_step_removes_all_that_weights_of_letters_can() {
    let rules = "a -> bbbbb, b -> ccccc, c -> ddddd, d -> , ad ->= da";
    assert_eq!(proof(rules, &[DONE, LETTERS]).unwrap(), ["ruleRemoval"]);
    assert_eq!(proof("aa -> aba", &[DONE, LETTERS]), None);
}

#[test]
fn weights_remove_pairs_whose_rules_do_not_decrease() {
    assert!(proof("ab -> ba", PAIRS).is_some());
    assert_eq!(proof("ab -> bbaa", PAIRS), None);
}

#[test]
fn the_narrowest_tiles_are_taken() {
    let [closure, rest @ ..] = ["flatContextClosure", "semlab", "ruleRemoval"];
    assert_eq!(proof("aa -> aba", &[DONE, TILES]).unwrap(), [&[closure][..], &rest].concat());
    let wider = proof("aaa -> baabaa", &[DONE, TILES]).unwrap();
    assert_eq!(wider, [&[closure; 2][..], &rest].concat());
}

#[test]
fn rules_that_tiles_do_not_remove_stay_untiled() {
    let rows = [&[DONE, TILES], PAIRS].concat();
    assert_eq!(proof("aa -> aba, cd -> dc", &rows).unwrap(), ["split"]);
}

#[test]
fn a_nested_search_removes_what_weights_do_not() {
    let rules = "aa -> aba, cd -> dc";
    assert_eq!(proof(rules, &[DONE, TILES]), None);
    assert_eq!(proof(rules, &[DONE, NESTED]).unwrap()[0], "split");
}

#[test]
fn long_rules_are_labelled_by_a_model_with_fewer_states() {
    let (mut random, budget) = (Rng::with_seed(3), &budget());
    let rules = Vec::from_iter((0..14).map(|_| random_rule(&mut random, 3, 24..25)));
    let text = system(&Vec::from_iter(rules.iter().map(|rule| spelled(rule, "->"))).join(", "));
    let found = with_prover(&text, budget, |prover, given| {
        let strings = super::spelled(prover, &given).unwrap();
        super::choice::search(&strings, 0..100, usize::MAX, budget).unwrap().unwrap()
    });
    assert!(!found.tiles.is_shift());
    let wide = Row::always(u64::MAX, Termination(|p, rules| remove_rules(p, rules, 0..100)));
    assert_eq!(steps(&text, &[DONE, wide]).unwrap().0, "YES");
}

#[test]
fn no_closure_is_made_that_is_too_large_to_check() {
    const ALPHABET: usize = 700;
    let rule = |n: usize| format!("\na{}(a{}(x)) -> x", n % ALPHABET, n / ALPHABET);
    let text = format!("vars x{}", String::from_iter((0..18 * ALPHABET).map(rule)));
    let budget = &budget();
    let failure = with_prover(&text, budget, |prover, given| {
        let strings = super::spelled(prover, &given).unwrap();
        let tiles = Tiles::shift(ALPHABET, 1).unwrap();
        Tiled::new(prover.terms_mut(), &tiles, &given.rules, &strings, budget).err()
    });
    assert_eq!(failure, Some(GiveUp::Inapplicable("the closure is too large".into())));
}

#[test]
fn the_checker_accepts_the_proofs_for_random_systems() {
    let tiled_pairs = Row::always(100_000, Termination(|p, rules| tile(p, rules, 2))).then(PAIRS);
    let wide = Row::always(100_000, Termination(|p, rules| tile(p, rules, 3))).then(&[LETTERS]);
    let mut random = Rng::with_seed(1);
    for rows in
        [&[DONE, LETTERS], &[DONE, TILES], &[DONE, NESTED], &[DONE, wide], &[DONE, tiled_pairs]]
    {
        let proved = (0..80).filter(|_| {
            let mut rules = Vec::from_iter((0..2).map(|_| random_rule(&mut random, 2, 0..5)));
            // The copies of a rule in a context may be given rules too.
            let [lhs, rhs] = [&rules[0].lhs, &rules[0].rhs].map(|side| [&[0], &side[..]].concat());
            rules.extend(random.bool().then_some(WordRule { lhs, rhs }));
            let arrow =
                |rule: &WordRule, weak| if weak || rule.lhs.is_empty() { "->=" } else { "->" };
            let rules = rules.iter().map(|rule| spelled(rule, arrow(rule, random.u8(..4) == 0)));
            proof(&Vec::from_iter(rules).join(", "), rows).is_some_and(|steps| !steps.is_empty())
        });
        assert!(proved.count() >= 8);
    }
}

#[test]
fn the_program_removes_the_same_rules_as_one_that_lists_all_contexts() {
    let (mut random, budget, mut removed) = (Rng::with_seed(2), &budget(), 0);
    for _ in 0..200 {
        let (letters, reach) = (random.usize(2..4), random.usize(1..3));
        let base = Tiles::shift(letters, reach).unwrap();
        let tiles = base.refined(&Vec::from_iter((0..base.count()).filter(|_| random.u8(..4) > 0)));
        let rules =
            Vec::from_iter((0..3).map(|_| random_rule(&mut random, letters as Letter, 0..6)));
        let contexts =
            || tuples(reach, letters).map(|w| Word::from_iter(w.iter().map(|&a| a as Letter)));
        let copies = |WordRule { lhs, rhs }: &WordRule| -> Vec<Form> {
            let copy = |(left, state): (Word, usize)| {
                let [from, to] = [lhs, rhs].map(|side| [&left[..], side].concat());
                assert_eq!(tiles.state(&from, state), tiles.state(&to, state));
                let from = tiles.along(&from, state).map(|tile| (tile, 1));
                from.chain(tiles.along(&to, state).map(|tile| (tile, -1))).collect()
            };
            let both =
                contexts().flat_map(|left| (0..tiles.states()).map(move |s| (left.clone(), s)));
            both.map(copy).collect()
        };
        let least = |weights: &[i64]| {
            let least = |rule| copies(rule).iter().map(|loss| value(loss, weights)).min().unwrap();
            Vec::from_iter(rules.iter().map(|rule| least(rule).signum()))
        };
        let mut cone = Cone::of_naturals(tiles.count());
        rules.iter().flat_map(copies).for_each(|loss| cone.want(loss));
        let expected = cone.solve(budget).unwrap().map_or(vec![0; 3], |weights| least(&weights));
        let Some(found) = weigh(&tiles, &rules, budget).unwrap() else {
            assert_eq!(expected, [0; 3], "{rules:?}");
            continue;
        };
        assert_eq!(least(&found.weights), expected, "{rules:?}");
        assert_eq!(Vec::from_iter(found.removes.into_iter().map(i128::from)), expected);
        removed += 1;
    }
    assert!(removed >= 20, "{removed}");
}
