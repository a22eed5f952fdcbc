//! No task but `terminate` takes weak rules or the innermost strategy.

use crate::support::Folder;
use ampo::{Options, Problem, Rewriting};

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
