//! EPO against its definition, and against rewriting.

use crate::engines::order::ampo::tests::Tree;
use crate::tasks::options::{Method, Options};
use crate::terminate;
use crate::testing::tuples;
use ampo_formats::{Answer, Problem};
use fastrand::Rng;

type Rules = [[Tree; 2]; 2];

/// The heads below this are constants.
const CONSTANTS: usize = 3;

fn chop(term: &Tree) -> Option<Tree> {
    term.1.split_first().map(|(first, rest)| first.apply(rest))
}

/// The definition, rule by rule.
fn greater(ranks: &[usize], s: &Tree, t: &Tree) -> bool {
    let dominates = |s: &Tree| chop(t).is_none_or(|t| greater(ranks, s, &t));
    let lexicographic = || {
        let first = s.1.iter().zip(&t.1).find(|(s, t)| s != t);
        s.1.len() > t.1.len()
            || s.1.len() == t.1.len() && first.is_some_and(|(s, t)| greater(ranks, s, t))
    };
    chop(s).is_some_and(|s| s == *t || greater(ranks, &s, t))
        || s.0.max(t.0) < CONSTANTS && ranks[s.0] > ranks[t.0] && dominates(s)
        || s.0 == t.0 && s.0 < CONSTANTS && lexicographic() && dominates(s)
        || s.0 == t.0 && lexicographic() && chop(s).is_some_and(|s| dominates(&s))
}

fn random_rules(random: &mut Rng) -> Rules {
    [(); 2].map(|()| [2, 1 + random.usize(..2)].map(|depth| Tree::random(random, depth, true)))
}

/// By a derivation that the checker has accepted. The last rule makes the rules curried ones.
fn proved(rules: &Rules) -> bool {
    let text: String = rules.iter().map(|[l, r]| format!("{l} -> {r}\n")).collect();
    let problem = Problem::parse(&format!("vars x y\n{text}h h -> h")).unwrap();
    let outcome = terminate(&problem, &Options::default().method(Method::Epo)).unwrap();
    outcome.answer() == Some(Answer::Yes)
}

#[test]
fn the_search_agrees_with_enumerating_precedences() {
    let (mut random, mut answers) = (Rng::with_seed(5), [0; 2]);
    while answers[1] < 40 {
        let rules = random_rules(&mut random);
        let orients = |ranks: Vec<usize>| rules.iter().all(|[l, r]| greater(&ranks, l, r));
        let expected = tuples(CONSTANTS, CONSTANTS).any(orients);
        assert_eq!(proved(&rules), expected, "{rules:?}");
        answers[usize::from(expected)] += 1;
    }
    assert!(answers[0] > 40);
}

/// Each variable takes in the arguments that its pattern leaves over.
fn matches(pattern: &Tree, term: &Tree, images: &mut [Option<Tree>; 6]) -> bool {
    let Some(spare) = term.1.len().checked_sub(pattern.1.len()) else { return false };
    let head = Tree(term.0, term.1[..spare].to_vec());
    let fits = match pattern.0 {
        f if f < CONSTANTS => head == Tree(f, Vec::new()),
        x => *images[x].get_or_insert_with(|| head.clone()) == head,
    };
    fits && pattern.1.iter().zip(&term.1[spare..]).all(|(p, t)| matches(p, t, images))
}

fn instance(term: &Tree, images: &[Option<Tree>; 6]) -> Tree {
    let arguments: Vec<Tree> = term.1.iter().map(|t| instance(t, images)).collect();
    images[term.0].clone().unwrap_or(Tree(term.0, Vec::new())).apply(&arguments)
}

/// A rule also applies to a prefix of an application.
fn reducts(rules: &Rules, term: &Tree) -> Vec<Tree> {
    let mut found = Vec::new();
    for count in 0..=term.1.len() {
        let (front, rest) = term.1.split_at(count);
        for [l, r] in rules {
            let mut images = Default::default();
            if matches(l, &Tree(term.0, front.to_vec()), &mut images) {
                found.push(instance(r, &images).apply(rest));
            }
        }
        for reduct in rest.first().map_or(Vec::new(), |next| reducts(rules, next)) {
            found.push(Tree(term.0, [front, &[reduct], &rest[1..]].concat()));
        }
    }
    found
}

fn contains(term: &Tree, part: &Tree) -> bool {
    term.0 == part.0 && term.1.starts_with(&part.1) || term.1.iter().any(|t| contains(t, part))
}

/// Whether a left side, with one small term for its variables, recurs in three steps.
fn loops(rules: &Rules) -> bool {
    let atom = |head| Tree(head, Vec::new());
    let small = [atom(0), atom(1), atom(2), Tree(0, vec![atom(1)]), Tree(1, vec![atom(0)])];
    small.iter().any(|image| {
        let images = std::array::from_fn(|x| (x >= CONSTANTS).then(|| image.clone()));
        rules.iter().map(|[l, _]| instance(l, &images)).any(|start| {
            let mut terms = vec![start.clone()];
            (0..3).any(|_| {
                terms = terms.iter().take(8).flat_map(|term| reducts(rules, term)).collect();
                terms.iter().any(|term| contains(term, &start))
            })
        })
    })
}

#[test]
fn no_looping_system_is_proved() {
    let (mut random, mut looping) = (Rng::with_seed(6), 0);
    while looping < 400 {
        let rules = random_rules(&mut random);
        if loops(&rules) {
            looping += 1;
            assert!(!proved(&rules), "{rules:?}");
        }
    }
}

#[test]
fn every_rewrite_step_of_an_oriented_system_decreases() {
    let (mut random, mut steps) = (Rng::with_seed(7), 0);
    while steps < 3000 {
        let (rules, ranks) = (random_rules(&mut random), [(); 3].map(|()| random.usize(..3)));
        if rules.iter().all(|[l, r]| greater(&ranks, l, r)) {
            let [image, head, last] = [(); 3].map(|()| Tree::random(&mut random, 1, true));
            let redex = rules[0][0].substitute(&image).apply(&[last]);
            for term in [head.apply(std::slice::from_ref(&redex)), redex] {
                for reduct in reducts(&rules, &term) {
                    steps += 1;
                    assert!(greater(&ranks, &term, &reduct), "{rules:?}: {term} -> {reduct}");
                }
            }
        }
    }
}
