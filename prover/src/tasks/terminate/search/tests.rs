//! The search under schedules of made-up techniques, which log when they start.

use super::{Row, settle};
use crate::foundations::budget::{Budget, GiveUp, Search};
use crate::tasks::options::Options;
use crate::tasks::terminate::Prover;
use crate::tasks::terminate::problem::{Problem, TerminationProblem, require};
use crate::tasks::terminate::technique::Technique::{Dp, Termination};
use crate::tasks::terminate::technique::{Step, Verdict, unchanged};
use crate::tasks::terminate::tests::with_prover;
use crate::tasks::terminate::{dp, rule_removal};
use ampo_formats::certificate::dp::DpEnd;
use ampo_formats::certificate::nontermination::End;
use std::sync::Mutex;

static LOG: Mutex<Vec<String>> = Mutex::new(Vec::new());

/// Logs the start, with the level, and spends the ticks.
fn work(prover: &Prover, name: &str, ticks: usize) -> Search<()> {
    LOG.lock().unwrap().push(format!("{name}{}", prover.level));
    (0..ticks / 10_000).try_for_each(|_| prover.budget.spend(10_000))
}

fn exhausted() -> Search<Step> {
    Err(GiveUp::Exhausted("none".into()))
}

/// The answer on a system with eight pairs, and the sorted log. Threads must not change them.
fn run(rows: &[Row]) -> (&'static str, String) {
    static ALONE: Mutex<()> = Mutex::new(());
    let _alone = ALONE.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
    let text: String = (0..8).map(|n| format!("f(a{n}) -> f(b{n})\n")).collect();
    let [one, three] = [1, 3].map(|threads| {
        let budget = Budget::new(&Options::default().threads(threads).limits, 0);
        let answer = with_prover(&format!("vars\n{text}"), &budget, |prover, given| {
            match settle(prover, rows, Problem::Termination(given)) {
                Ok(Verdict::Yes(_)) => "YES",
                Ok(Verdict::No(_)) => "NO",
                Err(_) => "MAYBE",
            }
        });
        let mut log = std::mem::take(&mut *LOG.lock().unwrap());
        log.sort();
        (answer, log.join(" "))
    });
    assert_eq!(one, three);
    one
}

const PAIRS: Row = Row::always(u64::MAX, Termination(dp::pairs::dependency_pairs));

/// Removes one pair for each 100,000 ticks, but not the last.
const SLOW_REMOVAL: Row = Row::race(
    1,
    Dp(|prover, problem| {
        require(problem.pairs.len() > 1, "one is left")?;
        prover.budget.spend(100_000)?;
        Ok(Step::processors(problem.with_pairs(problem.pairs[1..].to_vec()), Vec::new()))
    }),
);

fn disprove(prover: &mut Prover, _: &TerminationProblem) -> Search<Step> {
    work(prover, "loop", 2_000_000).map(|()| Step::nonterminating(End::VariableCondition))
}

#[test]
fn a_row_that_fails_tries_each_level_once_unless_it_is_inapplicable() {
    let rows = [
        PAIRS,
        Row::race(1, Dp(|p, _| work(p, "a", 0).and(exhausted()))),
        Row::race(1, Dp(|p, _| work(p, "b", 0).and(require(false, "no")).and(exhausted()))),
        Row::race(1, Dp(|p, _| work(p, "c", 0).and(exhausted()))).joining_at(1),
    ];
    assert_eq!(run(&rows), ("MAYBE", "a0 a1 a2 b0 c0 c1".into()));
}

#[test]
fn levels_rise_with_the_work_of_a_row_that_never_ends() {
    let rows = [
        PAIRS,
        Row::race(1, Dp(|p, _| work(p, "a", usize::MAX).and(exhausted()))),
        Row::race(1, Dp(|p, _| work(p, "b", 0).map(|()| Step::finite(DpEnd::NoPairs))))
            .joining_at(1),
    ];
    assert_eq!(run(&rows), ("YES", "a0 b0".into()));
}

#[test]
fn a_row_beside_the_proof_outlives_the_wins_of_others() {
    let rows = [PAIRS, SLOW_REMOVAL, Row::beside(1, Termination(disprove))];
    assert_eq!(run(&rows), ("NO", "loop0".into()));
}

#[test]
fn a_row_along_the_pairs_starts_afresh_only_when_many_have_gone() {
    let rows = [PAIRS, SLOW_REMOVAL, Row::along_pairs(1, Termination(disprove))];
    // With 8, 6, 4, 3, 2 and 1 pairs.
    assert_eq!(run(&rows), ("NO", ["loop0"; 6].join(" ")));
}

#[test]
fn a_row_that_is_put_out_for_lack_of_room_comes_back() {
    fn large(prover: &Prover, name: &str) -> Search<()> {
        prover.budget.hold(300 << 20);
        work(prover, name, 1_000_000)
    }
    let rows = [
        PAIRS,
        Row::race(1, Dp(|p, _| large(p, "a").and(exhausted()))),
        Row::race(2, Dp(|p, _| large(p, "b").map(|()| Step::finite(DpEnd::NoPairs)))),
    ];
    assert_eq!(run(&rows), ("YES", "a0 b0 b0".into()));
}

#[test]
fn a_nested_search_inherits_the_always_rows_unless_it_has_only_its_own() {
    const LOOP: &[Row] = &[Row::once(u64::MAX, Termination(disprove))];
    let always = Row::always(u64::MAX, Termination(|p, _| work(p, "a", 0).and(exhausted())));
    let nesting = Row::race(1, Termination(unchanged));
    assert_eq!(run(&[always, nesting.then(LOOP)]), ("NO", "a0 a0 loop0".into()));
    assert_eq!(run(&[always, nesting.then_only(LOOP)]), ("NO", "a0 loop0".into()));
}

#[test]
fn an_answer_counts_only_if_the_step_carries_it() {
    const EMPTY: &[Row] = &[Row::once(u64::MAX, Termination(rule_removal::no_rules))];
    const LOOP: &[Row] = &[Row::once(u64::MAX, Termination(disprove))];
    let neither = Termination(|_, given| Ok(Step::rules(given.with_rules(Vec::new()), None, None)));
    for then in [EMPTY, LOOP] {
        assert_eq!(run(&[Row::race(1, neither).then(then)]).0, "MAYBE");
        assert_eq!(
            run(&[Row::once(u64::MAX, neither), Row::beside(1, neither).then(then)]).0,
            "MAYBE"
        );
    }
}
