//! The command line of `ampo terminate`.

use crate::support::{Folder, example};

#[test]
fn a_named_method_uses_that_order_alone() {
    let cases = [
        ("map.trs", "YES", &["ampo", "alpo", "awpo", "apol"][..]),
        ("map.trs", "MAYBE", &["epo"]),
        ("ackermann.wst", "YES", &["wpo", "awpo"]),
        ("flatten.trs", "MAYBE", &["ampo"]),
        ("weights.xml", "YES", &["apol", "wpo"]),
        ("ackermann.wst", "MAYBE", &["mpo", "kbo", "ampo", "apol"]),
        ("times.trs", "MAYBE", &["lpo", "kbo"]),
        ("status.ari", "MAYBE", &["lpo", "mpo"]),
        ("weights.xml", "MAYBE", &["rpo"]),
        ("removal.trs", "MAYBE", &["rpo", "kbo"]),
    ];
    for (file, answer, methods) in cases {
        for method in methods {
            Folder::new().ampo(&["terminate", &example(file), "--method", method]).expect(answer);
        }
    }
}

#[test]
fn weights_and_paths_together_prove_more_than_either() {
    let rules = "vars x y\nf(g(x)) -> g(f(f(x)))\nf(h(x)) -> h(h(f(x)))";
    let (mixed, curried) = (rules, "vars x y\nf (g x) -> g (f (f x))\nd x -> p x x");
    let cases = [(mixed, "lpo"), (mixed, "kbo"), (curried, "alpo")];
    for (rules, method) in cases {
        Folder::new().ampo_reading(rules, &["terminate", "-", "--method", method]).expect("MAYBE");
    }
    for dialect in ["native", "cpf2", "cpf3"] {
        for (rules, method) in [(mixed, "wpo"), (curried, "awpo")] {
            let task = ["terminate", "-", "--method", method, "--dialect", dialect];
            Folder::new().ampo_reading(rules, &task).expect("YES");
        }
    }
}

#[test]
fn epo_takes_applied_variables_and_first_order_rules_but_no_plain_dialect() {
    let task = ["terminate", "-", "--method", "epo"];
    for (rules, line) in [
        ("x (f y) -> x (g y)", "rule 4: the arguments of x decrease"),
        ("f(x, y) -> g(x, y)", "rule 2: f > g"),
    ] {
        let output = Folder::new().ampo_reading(&format!("vars x y\n{rules}"), &task);
        assert!(output.stdout.contains(line), "{}", output.stdout);
        output.expect("YES");
    }
    for dialect in ["cpf2", "cpf3"] {
        let task = ["terminate", &example("map.trs"), "--method", "epo", "--dialect", dialect];
        Folder::new().ampo(&task).expect_error(&["cannot express the embedding path order"]);
    }
}

#[test]
fn fixed_arities_prove_less() {
    for (arities, answer) in [("search", "YES"), ("fixed", "MAYBE")] {
        let task = ["terminate", &example("arities.trs"), "--method", "ampo", "--arities", arities];
        Folder::new().ampo(&task).expect(answer);
    }
}

#[test]
fn no_method_proves_a_loop_terminating() {
    let loops = ["f(x) -> f(f(x))", "f(x, y) -> f(y, x)", "w x -> x x", "f a -> g a\ng -> f"];
    for rules in loops {
        for method in "auto ampo alpo awpo apol epo mpo lpo rpo kbo wpo".split(' ') {
            let task = ["terminate", "-", "--method", method, "--timeout", "2"];
            let output = Folder::new().ampo_reading(&format!("vars x y\n{rules}"), &task);
            let answer = if output.code == Some(0) { "NO" } else { "MAYBE" };
            output.expect(answer);
        }
    }
}
