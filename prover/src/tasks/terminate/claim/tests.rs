use crate::foundations::budget::Search;
use crate::tasks::options::Options;
use crate::tasks::terminate::dp::{graph, reduction_pair, relative_pairs};
use crate::tasks::terminate::loops::{self, Direction, relative};
use crate::tasks::terminate::problem::TerminationProblem;
use crate::tasks::terminate::search::{self, Row};
use crate::tasks::terminate::technique::Technique::{Dp, Termination};
use crate::tasks::terminate::technique::{Step, Verdict};
use crate::tasks::terminate::tests::{steps, with_prover};
use crate::tasks::terminate::{Prover, decide, reversal, rule_removal, schedule};
use crate::testing::{budget, check, term, termination};
use ampo_formats::certificate::Proof;
use ampo_formats::{Answer, Dialect};
use fastrand::Rng;

const SYMBOLS: [(&str, usize); 5] = [("f", 2), ("g", 1), ("s", 1), ("a", 0), ("b", 0)];

fn innermost(rules: &str) -> String {
    format!("(VAR x y) (RULES {}) (STRATEGY INNERMOST)", rules.replace(';', " "))
}

fn relative(rules: &str) -> String {
    format!("vars x y\n{}", rules.replace(';', "\n"))
}

/// What `auto` finds within these ticks. The checker has to agree.
fn answer(text: &str, dialect: Dialect, ticks: u64) -> Option<Answer> {
    let (problem, budget) = (ampo_formats::Problem::parse(text).unwrap(), budget());
    let (mut terms, options) = (problem.terms().clone(), Options::default().dialect(dialect));
    let search = || decide(&mut terms, problem.notation(), problem.system(), &options, 0, &budget);
    let proof = budget.within(ticks, search).unwrap()?;
    let mut certificate = termination(terms, &[], proof);
    certificate.claim.question.system = problem.system().clone();
    Some(check(&certificate, dialect).unwrap_or_else(|why| panic!("{why}\n{text}")).answer())
}

fn settles(text: &str, expected: Answer) {
    for dialect in [Dialect::Native, Dialect::Cpf2, Dialect::Cpf3] {
        assert_eq!(answer(text, dialect, 50_000_000), Some(expected), "{text}");
    }
}

#[test]
fn loops_that_are_not_innermost_do_not_count() {
    for rules in [
        "f(a) -> f(a); a -> b",
        "f(a, b, x) -> f(x, x, x); g(x, y) -> x; g(x, y) -> y",
        // Only the fourth round has a reducible argument.
        "f(s(x)) -> f(s(s(x))); s(s(s(s(x)))) -> a",
    ] {
        let loops: &[Row] = &[
            Row::once(20_000, Termination(|p, r| loops::unfold(p, r, Direction::Backward))),
            Row::once(20_000, Termination(|p, r| loops::unfold(p, r, Direction::Forward))),
        ];
        assert_eq!(steps(&relative(rules), loops).map(|found| found.0), Ok("NO"), "{rules}");
        assert!(steps(&innermost(rules), loops).is_err(), "{rules}");
    }
    settles(&innermost("f(a) -> f(a); a -> b"), Answer::Yes);
    settles(&innermost("f(a, b, x) -> f(x, x, x); g(x, y) -> x; g(x, y) -> y"), Answer::Yes);
}

#[test]
fn an_innermost_loop_normalises_arguments_first() {
    settles(&innermost("f(x, y) -> f(x, g(a)); g(a) -> s(g(b)); g(b) -> b"), Answer::No);
}

#[test]
fn the_variable_condition_counts_only_in_rules_that_apply() {
    settles(&innermost("f(a) -> x"), Answer::No);
    settles(&innermost("x -> a"), Answer::No);
    settles(&innermost("f(a) -> x; a -> g(a)"), Answer::No);
    assert_eq!(answer(&innermost("f(a) -> x; a -> b"), Dialect::Native, 100_000), None);
    settles(&relative("a -> x; b ->= b"), Answer::No);
}

#[test]
fn a_relative_loop_has_a_strict_step() {
    for rules in [
        "a -> b; b ->= a",
        "a -> b; d ->= f(a, d)",
        "a -> b; g(x) ->= f(x, g(x))",
        "g(s(x)) -> g(x); a ->= s(a)",
        "f(s(x), a) -> f(x, a); x ->= s(x)",
        "g(a) -> b; b ->= x",
        "s(s(x)) -> x; x ->= s(x)",
    ] {
        settles(&relative(rules), Answer::No);
    }
    for rules in ["a -> b; g(x) ->= g(g(x))", "a -> b; x ->= s(x)", "g(s(x)) -> g(x); b ->= b"] {
        settles(&relative(rules), Answer::Yes);
    }
}

#[test]
fn a_relative_no_keeps_only_an_odd_reversal() {
    const LOOP: Row =
        Row::once(20_000, Termination(|p, r| relative::narrow(p, r, Direction::Forward)));
    const SUMS: Row =
        Row::always(u64::MAX, Termination(|p, r| rule_removal::some(p, r, schedule::SUMS)));
    const REVERSE: Row = Row::beside(1, Termination(reversal::reverse));
    const TWICE: &[Row] = &[REVERSE.then(&[LOOP])];
    let text = relative("a(b(x)) -> b(a(x)); b(a(x)) ->= a(b(x)); c(c(x)) -> c(x); d(x) ->= x");
    assert_eq!(steps(&text, &[SUMS, REVERSE.then(&[LOOP])]), Ok(("NO", vec!["stringReversal"])));
    assert_eq!(steps(&text, &[SUMS, REVERSE.then(TWICE)]), Ok(("NO", vec![])));
}

#[test]
fn a_search_for_relative_loops_counts_the_subterms_that_it_compares() {
    const DEPTH: usize = 2000;
    let tower = |bottom: &str| format!("{}{bottom}{}", "s(".repeat(DEPTH), ")".repeat(DEPTH));
    // Each subterm of the right side agrees with the left side down to its last symbol. The second
    // rule loops, but the ticks are gone before its turn.
    let text = relative(&format!("{} -> {}; c -> c; d ->= d", tower("a"), tower("b")));
    const NARROW: &[Row] =
        &[Row::once(10_000, Termination(|p, r| relative::narrow(p, r, Direction::Forward)))];
    assert!(steps(&text, NARROW).is_err());
    assert!(steps(&relative("s(a) -> s(b); c -> c; d ->= d"), NARROW).is_ok());
}

#[test]
fn relative_pairs_are_native() {
    let rules = "m(x, 0) -> x; m(s(x), s(y)) -> m(x, y); q(s(x), s(y)) -> s(q(m(x, y), s(y)))";
    for weak in ["g(x) ->= x; g(x) ->= g(s(x))", "q(x, c(y, s(0))) ->= q(x, c(s(0), y)); b ->= b"] {
        let text = relative(&format!("{rules}; {weak}"));
        assert_eq!(answer(&text, Dialect::Native, 50_000_000), Some(Answer::Yes), "{text}");
        // This would not be written if it were native.
        assert_ne!(answer(&text, Dialect::Cpf3, 1_000_000), Some(Answer::No), "{text}");
    }
}

fn random_rules(random: &mut Rng, arrows: &[&str]) -> String {
    let mut side = |fits: &dyn Fn(&String) -> bool| {
        std::iter::repeat_with(|| term(random, &SYMBOLS, 2)).find(fits).unwrap()
    };
    let rule = |arrow: &&str| {
        let lhs = side(&|lhs| !lhs.starts_with(['x', 'y']));
        let fits = |rhs: &String| ["x", "y"].iter().all(|x| lhs.contains(x) || !rhs.contains(x));
        format!("{lhs} {arrow} {}", side(&fits))
    };
    arrows.iter().map(rule).collect::<Vec<_>>().join(";")
}

#[test]
fn answers_to_random_claims_pass_the_checker() {
    let (mut random, mut found) = (Rng::with_seed(1), Vec::new());
    for round in 0..120 {
        let text = match round % 2 {
            0 => innermost(&random_rules(&mut random, &["->"; 3])),
            _ => relative(&random_rules(&mut random, &["->", "->=", "->="])),
        };
        let dialect = [Dialect::Native, Dialect::Cpf2, Dialect::Cpf3][round % 3];
        found.extend(answer(&text, dialect, 300_000).map(|answer| (round % 2, answer)));
    }
    for kind in [(0, Answer::Yes), (0, Answer::No), (1, Answer::Yes), (1, Answer::No)] {
        assert!(found.iter().filter(|&&other| other == kind).count() >= 5, "{kind:?}");
    }
}

/// Whether the checker accepts a proof by relative pairs, if one is found for this choice of rules
/// that count as strict. Nothing but the checker looks at the side conditions.
fn is_accepted(prover: &mut Prover, given: &TerminationProblem, choice: usize) -> Search<bool> {
    const ROWS: &[Row] = &[
        Row::always(u64::MAX, Dp(graph::split)),
        Row::always(50_000, Dp(|p, pairs| reduction_pair::remove_pairs(p, pairs, schedule::SUMS))),
    ];
    let chosen = given.weak_rules.iter().enumerate().filter(|(index, _)| choice >> index & 1 == 1);
    let step = relative_pairs::promoting(prover, given, chosen.map(|(_, &rule)| rule).collect())?;
    let Step::Reduced(mut problems, carry) = step else { panic!("it leaves a problem") };
    let verdict = search::settle(prover, ROWS, problems.remove(0)).map_err(|(why, _)| why)?;
    let Verdict::Yes(proof) = verdict else { panic!("no row says NO") };
    let proof = Proof::Termination(carry.yes.unwrap()(vec![proof]).termination());
    let mut certificate = termination((*prover.terms).clone(), &[], proof);
    certificate.claim.question.system = prover.system.clone();
    Ok(check(&certificate, Dialect::Native).is_ok())
}

#[test]
fn the_checker_accepts_no_relative_pairs_for_rules_that_loop() {
    const LOOPS: &[Row] = &[
        Row::once(3_000, Termination(|p, r| relative::narrow(p, r, Direction::Forward))),
        Row::once(3_000, Termination(|p, r| relative::narrow(p, r, Direction::Backward))),
    ];
    let (mut random, mut refused, mut accepted) = (Rng::with_seed(2), 0, 0);
    for _ in 0..1000 {
        let text = relative(&random_rules(&mut random, &["->", "->=", "->="]));
        let loops = steps(&text, LOOPS).is_ok();
        with_prover(&text, &budget(), |prover, given| {
            for verdict in (0..4).filter_map(|choice| is_accepted(prover, &given, choice).ok()) {
                assert!(!(loops && verdict), "{text}");
                refused += usize::from(loops);
                accepted += usize::from(verdict);
            }
        });
    }
    assert!(refused > 100 && accepted > 100, "{refused} {accepted}");
}
