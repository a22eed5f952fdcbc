//! The command line of `ampo terminate`.

use crate::support::{Folder, example};

#[test]
fn a_named_method_uses_that_order_alone() {
    let cases = [
        ("map.trs", "YES", &["ampo", "alpo", "apol"][..]),
        ("flatten.trs", "MAYBE", &["ampo"]),
        ("weights.xml", "YES", &["apol"]),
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
        for method in ["auto", "ampo", "alpo", "apol", "mpo", "lpo", "rpo", "kbo"] {
            let task = ["terminate", "-", "--method", method, "--timeout", "2"];
            let output = Folder::new().ampo_reading(&format!("vars x y\n{rules}"), &task);
            let answer = if output.code == Some(0) { "NO" } else { "MAYBE" };
            output.expect(answer);
        }
    }
}
