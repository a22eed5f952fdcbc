//! Damaged certificates of the examples.

use crate::support::{example_text, settled};
use ampo_checker::{Options, check};
use ampo_formats::Problem;
use ampo_tests::mutation::{Kind, mutants, unchanged};
use std::collections::BTreeMap;

/// Some mutants are other valid proofs: a rule listed twice, a precedence with the same order.
fn least_percent_refused(kind: Kind) -> usize {
    match kind {
        Kind::FalseClaim => 100,
        // Commutativity is its own reverse.
        Kind::InputRule => 98,
        // The status of a constant or a unary symbol makes no difference.
        Kind::Keyword => 30,
        Kind::SwapSiblings | Kind::Number => 60,
        _ => 85,
    }
}

#[test]
fn mutants_are_refused() {
    let certified = |xml: &str| check(xml.as_bytes(), &Options::default()).is_ok();
    let mut counts: BTreeMap<Kind, (usize, usize)> = BTreeMap::new();
    for (seed, example) in settled().enumerate() {
        for dialect in example.dialects() {
            let certificate = example.certificate(dialect);
            assert!(certified(&unchanged(&certificate)), "{} in {dialect}", example.file);
            let problem = Problem::parse(&example_text(example.file)).unwrap();
            let mutants = mutants(&certificate, 20, seed as u64);
            let falsified = mutants.iter().any(|mutant| mutant.kind == Kind::FalseClaim);
            assert!(falsified, "{} in {dialect}", example.file);
            for mutant in mutants {
                let accepted = certified(&mutant.xml);
                assert!(!accepted || mutant.kind != Kind::FalseClaim, "certified: {}", mutant.xml);
                // An edit of a shared term may give a valid proof about another problem.
                let refused = !accepted
                    || check(mutant.xml.as_bytes(), &Options::default().problem(&problem)).is_err();
                let count = counts.entry(mutant.kind).or_default();
                *count = (count.0 + usize::from(refused), count.1 + 1);
            }
        }
    }
    println!("refused, of all: {counts:?}");
    for kind in Kind::ALL {
        let (refused, all) = counts[&kind];
        assert!(100 * refused >= least_percent_refused(kind) * all, "{kind:?}: {refused} of {all}");
    }
}
