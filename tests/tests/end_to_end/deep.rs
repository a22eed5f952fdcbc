//! Terms 100,000 deep get an answer or MAYBE from every task. `normalize` has its own test.

use crate::support::Folder;

/// `[s:x]` stands for a deep `s(s(..x))`.
fn deep(text: &str) -> String {
    let Some((before, rest)) = text.split_once('[') else { return text.into() };
    let (tower, after) = rest.split_once(']').unwrap();
    let (symbol, core) = tower.split_once(':').unwrap();
    let [open, close] = [&format!("{symbol}("), ")"].map(|part| part.repeat(100_000));
    format!("{before}{open}{core}{close}{}", deep(after))
}

#[track_caller]
fn survives(problem: &str, task: &[&str], answer: &str) {
    let arguments = [&[task[0], "p", "--timeout=1", "--threads=1"], &task[1..]].concat();
    let output = Folder::new().write("p", deep(problem)).ampo(&arguments);
    let maybe = output.stdout.starts_with("MAYBE");
    output.expect(if maybe { "MAYBE" } else { answer });
}

#[test]
fn termination() {
    for method in ["auto", "ampo", "alpo", "rpo", "kbo", "apol", "epo", "wpo", "awpo"] {
        survives("vars x\nf(x) -> [s:x]", &["terminate", "--method", method], "YES");
    }
    survives("vars x\nf(s(x)) -> [f:x]", &["terminate"], "YES");
    survives("vars x\nf(x) -> [s:f(x)]", &["terminate"], "NO");
    survives("vars x\nf (s x) -> [g :x]", &["terminate"], "YES");
}

#[test]
fn equations() {
    survives("vars x\n[s:a] = [s:b]", &["complete"], "YES");
    survives("cnf(a, axiom, s(X) = X). cnf(g, negated_conjecture, [s:a] != a).", &["prove"], "YES");
    survives("vars x\nf(x) = [s:x]", &["unify", "f(x)", "f(a)"], "YES");
}

#[test]
fn induction_and_words() {
    let rules = "vars x\ndata N = 0 | s N\nf(x) -> [s:x]\np(s(x)) -> x\np(0) -> 0";
    survives(rules, &["induct", "--goal=p(f(s(x))) = f(x)"], "YES");
    survives(
        &format!("letters a b\naa = 1\n{} = b", "a".repeat(100_000)),
        &["word", "b", "1"],
        "YES",
    );
}
