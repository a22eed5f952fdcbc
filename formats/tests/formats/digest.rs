use crate::support::parse;
use std::collections::HashSet;

fn digest(rules: &str) -> String {
    parse(&format!("vars x y z\n{rules}")).digest()
}

/// Users store digests. These are `sha256sum` of the canonical forms, and must never change.
#[test]
fn digests_are_pinned() {
    assert_eq!(
        digest("f(x, 0) -> x\nf(s(x), y) -> f(y, x)"),
        "ba3259a6e521c773a7f62f16cc5476c024dae34c5e19bd61c5caca51087af3ee"
    );
    assert_eq!(
        digest("λ x -> x"),
        "c3d6547102ee022dea4fde7a3303da1bb28be797594f265ee19ba37da834d576"
    );
}

#[test]
fn variable_names_order_and_repeats_make_no_difference() {
    let expected = digest("f(x, y) -> x\ng(x) -> a");
    assert_eq!(digest("g(z) -> a\nf(y, x) -> y\ng(y) -> a"), expected);
    let unused = "(format TRS) (fun h 3) (fun a 0) (fun g 1) (fun f 2)";
    assert_eq!(parse(&format!("{unused} (rule (g u) a) (rule (f u v) u)")).digest(), expected);
}

#[test]
fn the_name_of_curried_application_makes_no_difference() {
    assert_eq!(digest("app(app(k, x), y) -> x"), digest("k x y -> x"));
}

#[test]
fn different_problems_have_different_digests() {
    let problems = [
        "",
        "f(x, y) -> x",
        "f(x, y) -> y",
        "f(x, x) -> x",
        "g(x, y) -> x",
        "x -> f(x, y)",
        "f(x, v1) -> x",
        "f(x, y) -> x\na -> b",
        "f x y -> x",
        "f(g(a), b) -> b",
        "f(g(a, b)) -> b",
        "a -> b\nc -> d",
        "a -> \"b/0\\n1:c/0 1:d\"",
    ];
    assert_eq!(problems.map(digest).iter().collect::<HashSet<_>>().len(), problems.len());
}
