//! No task but `terminate` takes weak rules or the innermost strategy.

use crate::support::Folder;
use ampo::{Answer, Options, Problem, Rewriting, TerminationStrategy};

/// Each file, with what its refusal names.
const FILES: [(&str, &str); 3] = [
    ("vars x\ndata N = z | b(N)\na(b(x)) -> x\nb(x) ->= a(x)", "relative rules"),
    ("(RULES a b -> , b ->= a)", "relative rules"),
    ("(RULES a b -> , b -> a) (STRATEGY INNERMOST)", "the innermost strategy"),
];

#[test]
fn every_other_command_refuses_them_by_name() {
    let tasks: [&[&str]; 6] = [
        &["complete", "f"],
        &["prove", "f", "--goal", "a(x) = a(x)"],
        &["unify", "f", "a(x)", "x"],
        &["induct", "f", "--goal", "a(x) = a(x)"],
        &["word", "f"],
        &["normalize", "f", "a(x)"],
    ];
    for (text, name) in FILES {
        let folder = Folder::new();
        folder.write("f", text);
        tasks.iter().for_each(|task| folder.ampo(task).expect_error(&[name, "not supported"]));
    }
}

#[test]
fn every_other_function_refuses_them_by_name() {
    let options = &Options::default();
    for (text, name) in FILES {
        let problem = &Problem::parse(text).unwrap();
        let x = problem.parse_term("x").unwrap();
        let mut errors = vec![
            ampo::complete(problem, options).err(),
            ampo::prove(&problem.clone().with_goal_terms(&x, &x).unwrap(), options).err(),
            ampo::unify(problem, "a(x)", "x", options).err(),
            ampo::word(problem, &[], options).err(),
            ampo::normalize(problem, "a(x)", Rewriting::default(), options).err(),
        ];
        if text.contains("data") {
            errors.push(ampo::induct(problem, "b(x) = b(x)", &[], options).err());
        }
        for error in errors {
            let error = error.expect("the task must fail");
            assert!(error.input().is_some() && error.to_string().contains(name), "{error}");
        }
    }
}

/// Its only loop is not innermost.
const LAZY: &str = "f(a) -> f(a) a -> b";

#[test]
fn terminate_takes_the_strategy_from_the_file_or_the_flag() {
    let folder = Folder::new();
    folder.write("none", format!("(RULES {LAZY}) (VAR x)"));
    folder.write("stated", format!("(VAR x) (RULES {LAZY}) (STRATEGY INNERMOST)"));
    folder.write("full", format!("(VAR x) (RULES {LAZY}) (STRATEGY FULL)"));
    folder.ampo(&["terminate", "none"]).expect("NO");
    folder.ampo(&["terminate", "none", "--strategy=full"]).expect("NO");
    let json = folder.ampo(&["terminate", "stated", "--json"]).stdout;
    assert!(json.contains(r#""answer":"YES""#) && json.contains(r#""strategy":"innermost""#));
    let proof =
        folder.ampo(&["terminate", "none", "--strategy=innermost", "--cert=c"]).expect("YES");
    assert!(proof.contains("innermost"), "{proof}");
    folder.ampo(&["check", "c", "--problem=stated"]).expect("CERTIFIED");
    assert_eq!(folder.ampo(&["check", "c", "--problem=none"]).code, Some(1));
    folder.ampo(&["terminate", "stated", "--strategy=full"]).expect_error(&["contradicts"]);
    folder.ampo(&["terminate", "full", "--strategy=innermost"]).expect_error(&["contradicts"]);
    folder.ampo(&["terminate", "none", "--strategy=outermost"]).expect_error(&["outermost"]);
}

#[test]
fn the_library_has_the_option_too() {
    let problem = &Problem::parse(&format!("(VAR x) (RULES {LAZY})")).unwrap();
    let under = |strategy| ampo::terminate(problem, &Options::default().strategy(strategy));
    assert_eq!(under(TerminationStrategy::Full).unwrap().answer(), Some(Answer::No));
    assert_eq!(under(TerminationStrategy::Innermost).unwrap().answer(), Some(Answer::Yes));
}

#[test]
fn weak_rules_under_a_strategy_are_refused_by_name() {
    let folder = Folder::new();
    folder.write("f", "vars\na -> b\nb ->= a");
    assert!(folder.ampo(&["terminate", "f"]).expect("NO").contains("Termination is relative"));
    assert!(folder.ampo(&["terminate", "f", "--json"]).stdout.contains(r#""relative":true"#));
    let names = ["f:3:1", "relative rules under the innermost strategy"];
    folder.ampo(&["terminate", "f", "--strategy=innermost"]).expect_error(&names);
}

#[test]
fn a_relative_loop_marks_its_weak_steps() {
    let folder = Folder::new();
    folder.write("f", "vars\na -> b\nb ->= a");
    let proof = folder.ampo(&["terminate", "f"]).expect("NO");
    for (step, rule) in [("->  b", "[a -> b]"), ("->= a", "[b ->= a]")] {
        let is_step = |line: &str| line.trim_start().starts_with(step) && line.ends_with(rule);
        assert!(proof.lines().any(is_step), "{proof}");
    }
}

#[test]
fn a_named_order_orients_weak_rules_weakly_and_ignores_the_strategy() {
    let folder = Folder::new();
    folder.write("swap", "vars x y\nf(x, a) -> x\nf(x, y) ->= f(y, x)");
    folder.write("curried", "vars x y\nk x y -> x");
    folder.write("dead", "vars x\nf(a) -> x\na -> b");
    folder.ampo(&["terminate", "swap", "--method=mpo"]).expect("YES");
    for (file, method, strategy, reason) in [
        ("swap", "kbo", "full", "f(x, y)"),
        ("swap", "ampo", "full", "relative rules"),
        ("dead", "lpo", "innermost", "only on the right"),
    ] {
        let output = folder.ampo(&["terminate", file, "--method", method, "--strategy", strategy]);
        assert!(output.stdout.starts_with("MAYBE") && output.stdout.contains(reason), "{output:?}");
    }
    folder.ampo(&["terminate", "curried", "--method=ampo", "--strategy=innermost"]).expect("YES");
}

#[test]
fn a_batch_keeps_the_strategies_apart() {
    let folder = Folder::new();
    folder.write("f", format!("(VAR x) (RULES {LAZY})"));
    let batch = |more: &[&str]| folder.ampo(&[&["batch", "terminate", "f"], more].concat());
    assert!(batch(&["--out=out"]).stdout.contains("\tNO\t"));
    let expected = batch(&["--strategy=innermost", "--expect=out/results.jsonl"]);
    expected.expect_error(&["no entry"]);
    assert!(batch(&["--out=out", "--strategy=innermost"]).stdout.contains("\tYES\t"));
    assert_eq!(batch(&["--strategy=full", "--expect=out/results.jsonl"]).code, Some(0));
}
