use super::*;
use crate::tasks::options::Options;
use crate::tasks::terminate::strings::testing::term;
use crate::tasks::terminate::technique::Verdict;
use crate::tasks::terminate::tests::with_prover;
use crate::testing::{budget, check, termination};
use ampo_formats::certificate::{Proof, Table};
use ampo_formats::hash::Set;
use fastrand::Rng;

type Rules = Vec<[String; 2]>;

fn text(rules: &Rules) -> String {
    rules.iter().fold("vars x".into(), |text, [l, r]| format!("{text}\n{} -> {}", term(l), term(r)))
}

fn parse(rules: &str) -> Rules {
    let sides = |rule: &str| <[_; 2]>::from(rule.split_once('>').unwrap()).map(String::from);
    rules.split(' ').map(sides).collect()
}

/// The names of the steps and of the end, if the last `weak` rules are weak. The checker agrees.
fn proof(rules: &Rules, weak: usize, dialect: Dialect) -> Option<Vec<&'static str>> {
    let options = &Options::default().dialect(dialect);
    with_prover(&text(rules), &budget(), |prover, mut given| {
        let prover = &mut Prover { terms: prover.terms.clone(), options, ..*prover };
        given.weak_rules = given.rules.split_off(given.rules.len() - weak);
        let Step::Settled(Verdict::Yes(proof)) = prove(prover, &given, 1).ok()? else { panic!() };
        let proof = proof.termination();
        let names = proof.steps.iter().map(Table::name).chain([proof.end.name()]).collect();
        let terms = (*prover.terms).clone();
        let mut certificate = termination(terms, &given.rules, Proof::Termination(proof));
        certificate.claim.question.system.weak = given.weak_rules;
        check(&certificate, dialect).unwrap_or_else(|refusal| panic!("{refusal}: {rules:?}"));
        Some(names)
    })
}

fn random_rules(random: &mut Rng) -> Rules {
    let (count, last) = (random.usize(1..4), random.char('b'..='c'));
    let mut word =
        |least, most| (0..random.usize(least..=most)).map(|_| random.char('a'..=last)).collect();
    (0..count).map(|_| [word(1, 3), word(0, 4)]).collect()
}

/// Whether a short word soon rewrites to one that contains it.
fn loops(rules: &Rules) -> bool {
    let reducts = |word: &String| {
        let steps = rules.iter().flat_map(|rule| (0..word.len()).map(move |at| (rule, at)));
        let step = |([l, r], at): (&[String; 2], usize)| {
            Some(format!("{}{r}{}", &word[..at], word[at..].strip_prefix(l)?))
        };
        Vec::from_iter(steps.filter_map(step))
    };
    let mut starts = rules
        .iter()
        .flat_map(|[l, _]| ["", "a", "b", "c"].map(|a| [format!("{a}{l}"), format!("{l}{a}")]))
        .flatten();
    starts.any(|start| {
        let mut words = Set::from_iter([start.clone()]);
        (0..4).any(|_| {
            words = words.iter().flat_map(reducts).collect();
            words.iter().any(|word| word.contains(&start))
        })
    })
}

#[test]
fn a_bound_on_all_words_is_preferred() {
    for dialect in [Dialect::Native, Dialect::Cpf2, Dialect::Cpf3] {
        assert_eq!(proof(&parse("aa>aba"), 0, dialect), Some(vec!["bounds"]));
        assert_eq!(proof(&parse("aa>aba cb>"), 1, dialect), Some(vec!["bounds"]));
    }
}

#[test]
fn forward_closures_need_the_native_dialect() {
    assert_eq!(proof(&parse("ab>bba"), 0, Dialect::Native), Some(vec!["ampo:forwardBounds"]));
    assert_eq!(proof(&parse("ab>bba"), 0, Dialect::Cpf3), None);
}

#[test]
fn weak_rules_count_as_strict_unless_they_change_nothing() {
    let found = proof(&parse("ab>bba c>a ba>ba"), 2, Dialect::Native);
    assert_eq!(found, Some(vec!["equalityRemoval", "split", "rIsEmpty"]));
    assert_eq!(proof(&parse("a>b b>a"), 1, Dialect::Native), None);
}

#[test]
fn random_systems_get_checked_proofs_only_if_they_do_not_loop() {
    let (mut random, mut kinds) = (Rng::with_seed(1), Set::default());
    for _ in 0..300 {
        let rules = random_rules(&mut random);
        for dialect in [Dialect::Native, Dialect::Cpf2] {
            let found = proof(&rules, 0, dialect);
            assert!(found.is_none() || !loops(&rules), "{rules:?}");
            kinds.extend(found.into_iter().flatten());
        }
    }
    assert_eq!(kinds, Set::from_iter(["bounds", "stringReversal", "ampo:forwardBounds"]));
}

#[test]
fn no_random_automaton_proves_a_system_that_loops() {
    let (mut random, mut accepted, mut looping) = (Rng::with_seed(2), 0, 0);
    for _ in 0..400 {
        let rules = random_rules(&mut random);
        let loops = loops(&rules);
        looping += usize::from(loops);
        with_prover(&text(&rules), &budget(), |prover, given| {
            let alphabet = Strings::of(&prover.terms, &given, prover.budget).unwrap().alphabet;
            for _ in 0..25 {
                let states = random.u32(1..5);
                let mut some = |most| {
                    let count = random.u32(..=most);
                    Vec::from_iter((0..count).map(|_| [states, 4, states].map(|n| random.u32(..n))))
                };
                let transition = |[source, height, target]: [u32; 3]| forward_bounds::Transition {
                    source,
                    height,
                    target,
                };
                let letters = alphabet
                    .iter()
                    .map(|&a| (a, some(states + 1).into_iter().map(transition).collect()))
                    .collect();
                let epsilon = some(states).iter().map(|&[from, _, to]| [from, to]).collect();
                let end = ForwardBounds { letters, epsilon }.into();
                let proof = Proof::Termination(TerminationProof { steps: Vec::new(), end });
                let certificate = termination((*prover.terms).clone(), &given.rules, proof);
                let is_accepted = check(&certificate, Dialect::Native).is_ok();
                assert!(!(is_accepted && loops), "{rules:?}");
                accepted += usize::from(is_accepted);
            }
        });
    }
    assert!(accepted > 100 && looping > 100, "{accepted} accepted, {looping} looping");
}
