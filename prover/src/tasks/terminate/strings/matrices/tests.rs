use super::{Kinds, remove_pairs, remove_rules};
use crate::engines::order::word_matrices::Numbers::{Arctic, Natural};
use crate::tasks::terminate::dp::pairs;
use crate::tasks::terminate::problem::require;
use crate::tasks::terminate::rule_removal;
use crate::tasks::terminate::search::Row;
use crate::tasks::terminate::strings::testing::{plain, random_rules};
use crate::tasks::terminate::technique::Step;
use crate::tasks::terminate::technique::Technique::{self, Dp, Termination};
use crate::tasks::terminate::tests::steps;
use ampo_formats::certificate::dp::DpEnd;
use fastrand::Rng;

const NATURAL: Kinds = &[(Natural, 2), (Natural, 3), (Natural, 4)];
const ARCTIC: Kinds = &[(Arctic, 3), (Arctic, 4)];

const ON_RULES: [Technique; 2] = [
    Termination(|p, rules| remove_rules(p, rules, NATURAL)),
    Termination(|p, rules| remove_rules(p, rules, ARCTIC)),
];
const ON_PAIRS: [Technique; 2] = [
    Dp(|p, problem| remove_pairs(p, problem, NATURAL)),
    Dp(|p, problem| remove_pairs(p, problem, ARCTIC)),
];

const NO_RULES: Row = Row::always(u64::MAX, Termination(rule_removal::no_rules));
const PAIRS: Row = Row::always(u64::MAX, Termination(pairs::of_all_rules));
const NO_PAIRS: Row = Row::always(
    u64::MAX,
    Dp(|_, problem| {
        require(problem.pairs.is_empty(), "there are pairs")?;
        Ok(Step::finite(DpEnd::NoPairs))
    }),
);

/// Whether the `matrices` remove all rules or all pairs, of which there are some, in so many `ticks`
/// for each step. The checker has to agree in each dialect.
fn proves(rules: &str, matrices: Technique, ticks: u64) -> bool {
    let others: &[Row] = match matrices {
        Termination(_) => &[NO_RULES],
        Dp(_) => &[PAIRS, NO_PAIRS],
    };
    let (text, mut rows) = (plain(rules), others.to_vec());
    rows.push(Row::always(ticks, matrices));
    steps(&text, others).is_err() && steps(&text, &rows).is_ok()
}

#[test]
fn matrices_count_the_factors_that_weights_cannot() {
    for matrices in ON_RULES.into_iter().chain(ON_PAIRS) {
        assert!(proves("aa>aba", matrices, 2_000_000));
    }
}

#[test]
fn rules_that_loop_get_no_matrices() {
    for matrices in ON_RULES.into_iter().chain(ON_PAIRS) {
        for rules in ["a>a", "ab>bbaa", "a>b b=a"] {
            assert!(!proves(rules, matrices, 10_000), "{rules}");
        }
    }
}

#[test]
fn sides_may_be_empty_and_rules_may_repeat() {
    for matrices in ON_RULES {
        for rules in ["a>", "a> =", "a> =b", "a>b a>b a=b"] {
            assert!(proves(rules, matrices, 2_000_000), "{rules}");
        }
    }
}

#[test]
fn the_checker_accepts_the_matrices_for_random_rules() {
    let mut random = Rng::with_seed(1);
    for matrices in ON_RULES.into_iter().chain(ON_PAIRS) {
        let systems = (0..60).map(|round: usize| random_rules(&mut random, [0.0, 0.5][round % 2]));
        let proved = systems.filter(|rules| proves(rules, matrices, 10_000)).count();
        assert!(proved >= 3, "{proved}");
    }
}
