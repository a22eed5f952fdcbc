//! The answers of induction on random programs, against a naive evaluator on small numbers.

use ampo::{Answer, Options, Problem};
use fastrand::Rng;

#[derive(Clone, PartialEq)]
enum Expression {
    Variable(usize),
    Call(&'static str, Vec<Expression>),
}
use Expression::{Call, Variable};

/// Each function recurses on its first argument, and may call the ones before it.
const SYMBOLS: [(&str, usize); 5] = [("0", 0), ("s", 1), ("f", 2), ("g", 1), ("h", 2)];

impl Expression {
    fn random(rng: &mut Rng, symbols: usize, leaves: &[Expression], depth: usize) -> Expression {
        if !leaves.is_empty() && (depth == 0 || rng.u8(..3) == 0) {
            return leaves[rng.usize(..leaves.len())].clone();
        }
        let (name, arity) = SYMBOLS[if depth == 0 { 0 } else { rng.usize(..symbols) }];
        Call(
            name,
            (0..arity).map(|_| Expression::random(rng, symbols, leaves, depth - 1)).collect(),
        )
    }

    fn text(&self, curried: bool) -> String {
        match self {
            Variable(index) => ["x", "y"][*index].into(),
            Call(name, arguments) => {
                let texts: Vec<String> = arguments.iter().map(|e| e.text(curried)).collect();
                match curried {
                    _ if texts.is_empty() => name.to_string(),
                    true => format!("({name} {})", texts.join(" ")),
                    false => format!("{name}({})", texts.join(", ")),
                }
            }
        }
    }

    fn matches(&self, term: &Expression, values: &mut [Expression; 2]) -> bool {
        match (self, term) {
            (Variable(index), _) => {
                values[*index] = term.clone();
                true
            }
            (Call(f, patterns), Call(g, terms)) => {
                f == g && patterns.iter().zip(terms).all(|(p, t)| p.matches(t, values))
            }
            _ => false,
        }
    }

    /// A call that no rule covers stays as it is.
    fn evaluate(&self, rules: &[[Expression; 2]], values: &[Expression; 2]) -> Expression {
        let call = match self {
            Variable(index) => return values[*index].clone(),
            Call(name, below) => {
                Call(name, below.iter().map(|e| e.evaluate(rules, values)).collect())
            }
        };
        let mut bound = [Variable(0), Variable(1)];
        let rule = rules.iter().find(|[lhs, _]| lhs.matches(&call, &mut bound));
        rule.map_or(call, |[_, rhs]| rhs.evaluate(rules, &bound))
    }
}

fn number(n: usize) -> Expression {
    (0..n).fold(Call("0", Vec::new()), |below, _| Call("s", vec![below]))
}

/// `f` is addition. The others are random, and lack one rule in four.
fn program(rng: &mut Rng) -> Vec<[Expression; 2]> {
    let mut rules = Vec::new();
    for (index, &(name, arity)) in SYMBOLS.iter().enumerate().skip(2) {
        let call = |first| Call(name, [first, Variable(1)][..arity].to_vec());
        let successor = |below| Call("s", vec![below]);
        let leaves = [call(Variable(0)), Variable(0), Variable(1)];
        let (base, step) = match name {
            "f" => (Variable(1), successor(call(Variable(0)))),
            _ => (
                Expression::random(rng, index, &leaves[2..=arity], 1),
                Expression::random(rng, index, &leaves[..=arity], 1),
            ),
        };
        let both = [[call(number(0)), base], [call(successor(Variable(0))), step]];
        let missing = if name == "f" { 2 } else { rng.usize(..4) };
        rules.extend(both.into_iter().enumerate().filter(|(i, _)| *i != missing).map(|(_, r)| r));
    }
    rules
}

#[test]
fn answers_agree_with_evaluation() {
    let (mut rng, mut inductions, mut refuted) = (Rng::with_seed(4), 0, 0);
    for round in 0..120 {
        let (rules, curried) = (program(&mut rng), round % 2 == 0);
        let mut side =
            || Expression::random(&mut rng, SYMBOLS.len(), &[Variable(0), Variable(1)], 2);
        let (s, t, f) = (side(), side(), |s: &Expression, t: &Expression| {
            Call("f", vec![s.clone(), t.clone()])
        });
        // Laws of addition hold for calls of total functions, and mostly fail for partial ones.
        let goal = match round % 3 {
            0 => [f(&s, &number(0)), s],
            1 => [f(&s, &t), f(&t, &s)],
            _ => [s, t],
        };
        let line = |[l, r]: &[Expression; 2], by| {
            format!("{} {by} {}\n", l.text(curried), r.text(curried))
        };
        let text: String = rules.iter().map(|rule| line(rule, "->")).collect();
        let problem = Problem::parse(&format!("vars x y\ndata Nat = 0 | s Nat\n{text}")).unwrap();
        let outcome = ampo::induct(&problem, &line(&goal, "="), &[], &Options::default()).unwrap();
        let output = outcome.to_string();
        // A variable that no rule takes apart ranges over all terms.
        let values = |x: &str| {
            let junk = output.lines().nth(1).unwrap().contains(&format!("{x} any term"));
            let junk = junk.then(|| Call(if x == "x" { "a" } else { "b" }, Vec::new()));
            (0..4).map(number).chain(junk).collect::<Vec<_>>()
        };
        let holds = values("x").iter().all(|x| {
            values("y").into_iter().map(|y| [x.clone(), y]).all(|values| {
                goal[0].evaluate(&rules, &values) == goal[1].evaluate(&rules, &values)
            })
        });
        match outcome.answer() {
            Some(Answer::No) => assert!(!holds, "{text}{output}"),
            _ => assert!(holds, "{text}{output}"),
        }
        inductions += usize::from(output.contains("By induction"));
        refuted += usize::from(outcome.answer() == Some(Answer::No));
    }
    assert!(inductions >= 20 && refuted >= 20, "{inductions} inductions, {refuted} refuted");
}
