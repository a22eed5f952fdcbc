//! AMPO against its definition, and the laws that make it a reduction order.

use super::{Ampo, Parameters, Solution, argument_counts};
use crate::engines::order::ampo::Arities;
use crate::engines::order::precedence::Ranks;
use crate::foundations::sat::{Circuit, TRUE};
use crate::foundations::variable_condition::meets_variable_condition;
use crate::tasks::options::{Method, Options};
use crate::terminate;
use crate::testing::{budget, tuples};
use ampo_formats::certificate::order::Status;
use ampo_formats::{Answer, Problem};
use fastrand::Rng;
use std::fmt;

/// Heads 0 to 2 are constants, 3 is `•`, and 4 and 5 are variables.
#[derive(Clone, Debug, PartialEq)]
pub struct Tree(pub usize, pub Vec<Tree>);

const BULLET: usize = 3;
const NAMES: [&str; 7] = ["f", "g", "a", "•", "x", "y", "z"];

impl Tree {
    pub fn random(random: &mut Rng, depth: usize, applied_variables: bool) -> Tree {
        let head = [0, 0, 1, 1, 2, 4, 4, 5][random.usize(..8)];
        let bare = depth == 0 || head > BULLET && !(applied_variables && random.bool());
        let count = if bare { 0 } else { random.usize(..3) };
        Tree(head, (0..count).map(|_| Tree::random(random, depth - 1, applied_variables)).collect())
    }

    pub fn apply(&self, more: &[Tree]) -> Tree {
        Tree(self.0, [&self.1, more].concat())
    }

    fn split(&self) -> Tree {
        let (last, front) = self.1.split_last().unwrap();
        Tree(BULLET, vec![Tree(self.0, front.to_vec()), last.clone()])
    }

    pub fn substitute(&self, image: &Tree) -> Tree {
        let arguments: Vec<Tree> = self.1.iter().map(|t| t.substitute(image)).collect();
        if self.0 == 4 { image.apply(&arguments) } else { Tree(self.0, arguments) }
    }
}

impl fmt::Display for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(NAMES[self.0])?;
        self.1.iter().try_for_each(|argument| write!(f, " ({argument})"))
    }
}

/// The definition, rule by rule. `•` has rank 3.
#[derive(Debug)]
struct Naive {
    arities: Vec<usize>,
    ranks: Vec<usize>,
}

impl Naive {
    fn random(random: &mut Rng) -> Naive {
        let mut three = |bound| (0..3).map(|_| random.usize(..bound)).collect();
        Naive { arities: three(3), ranks: three(4) }
    }

    /// The rank of the head, if the term is saturated.
    fn rank(&self, term: &Tree) -> Option<usize> {
        match term.0 {
            BULLET => Some(3),
            head => (self.arities.get(head) == Some(&term.1.len())).then(|| self.ranks[head]),
        }
    }

    fn greater(&self, s: &Tree, t: &Tree) -> bool {
        let Some(f) = self.rank(s) else { return !s.1.is_empty() && self.greater(&s.split(), t) };
        s.1.iter().any(|argument| argument == t || self.greater(argument, t))
            || self.rank(t).is_some_and(|g| f > g) && t.1.iter().all(|t| self.greater(s, t))
            || self.rank(t) == Some(f) && self.multiset(s.1.clone(), t.1.clone())
            || t.0 != BULLET && !t.1.is_empty() && self.greater(s, &t.split())
    }

    fn multiset(&self, mut ss: Vec<Tree>, mut ts: Vec<Tree>) -> bool {
        ts.retain(|t| ss.iter().position(|s| s == t).map(|index| ss.remove(index)).is_none());
        !ss.is_empty() && ts.iter().all(|t| ss.iter().any(|s| self.greater(s, t)))
    }

    fn lacks_arguments(&self, term: &Tree) -> bool {
        self.arities.get(term.0).is_some_and(|&arity| term.1.len() < arity)
    }

    fn orients(&self, s: &Tree, t: &Tree) -> bool {
        let fresh = [Tree(6 + s.1.len(), Vec::new())];
        self.greater(s, t)
            && (!self.lacks_arguments(s) || self.orients(&s.apply(&fresh), &t.apply(&fresh)))
    }

    /// The same question to the implementation.
    fn encoded(&self, s: &Tree, t: &Tree) -> bool {
        let problem = Problem::parse(&format!("vars x y\n{s} -> {t}\nf g -> a")).unwrap();
        let (terms, budget) = (problem.terms(), budget());
        let constants = || (0..3).map(|head| (terms.find_symbol(NAMES[head], 0).unwrap(), head));
        let of = constants().map(|(symbol, head)| (symbol, self.ranks[head] as u64)).collect();
        let arities = constants().map(|(symbol, head)| (symbol, self.arities[head])).collect();
        let parameters = Parameters::known(&Solution { arities, ranks: Ranks { of, top: 3 } });
        let application = terms.find_symbol("ap", 2).unwrap();
        let mut order = Ampo::new(application, parameters, Status::Multiset, &budget);
        let [s, t] = problem.system().rules[0]
            .sides()
            .map(|t| order.bank.import(terms, t, &mut order.imported));
        order.greater(&mut Circuit::default(), s, t).unwrap() == TRUE
    }
}

#[test]
fn the_order_follows_its_definition_and_its_laws() {
    let mut random = Rng::with_seed(3);
    let (mut decreases, mut chains) = (0, 0);
    for _ in 0..6000 {
        let order = Naive::random(&mut random);
        let s = Tree::random(&mut random, 3, false);
        let [t, u] = [2, 1].map(|depth| Tree::random(&mut random, depth, true));
        let case = format!("{order:?}: {s}, {t}, {u}");
        assert!(!order.greater(&t, &t) && !order.encoded(&t, &t), "irreflexive {case}");
        assert_eq!(order.encoded(&s, &t), order.greater(&s, &t), "{case}");
        if !order.greater(&s, &t) {
            continue;
        }
        decreases += 1;
        if order.greater(&t, &u) {
            chains += 1;
            assert!(order.encoded(&s, &u), "transitive {case}");
        }
        assert!(order.encoded(&s.substitute(&u), &t.substitute(&u)), "substitution {case}");
        let [inside_s, inside_t] = [&s, &t].map(|hole| u.apply(std::slice::from_ref(hole)));
        assert!(order.encoded(&inside_s, &inside_t), "context {case}");
        // This is the context that eta expansion is needed for.
        let [s_u, t_u] = [&s, &t].map(|hole| hole.apply(std::slice::from_ref(&u)));
        assert!(order.lacks_arguments(&s) || order.encoded(&s_u, &t_u), "application {case}");
    }
    assert!(decreases > 500 && chains > 40, "{decreases} {chains}");
}

#[test]
fn the_search_agrees_with_enumerating_arities_and_precedences() {
    let mut random = Rng::with_seed(4);
    let mut answers = [0; 3];
    while answers.iter().any(|&count| count < 15) {
        let mut rule = || [false, true].map(|applied| Tree::random(&mut random, 2, applied));
        let rules = [rule(), rule()];
        let text: String = rules.iter().map(|[l, r]| format!("\n{l} -> {r}")).collect();
        let problem = Problem::parse(&format!("vars x y{text}")).unwrap();
        let terms = problem.terms();
        let Some(application) = terms.find_symbol("ap", 2) else { continue };
        if !problem.system().rules.iter().all(|&rule| meets_variable_condition(terms, rule)) {
            continue;
        }
        let counts = argument_counts(terms, application, &problem.system().rules);
        let most = |head: usize| terms.find_symbol(NAMES[head], 0).map_or(0, |f| counts[&f]);
        let works = |arities: Vec<usize>| {
            let mut orders = tuples(3, 4).map(|ranks| Naive { arities: arities.clone(), ranks });
            orders.any(|order| rules.iter().all(|[l, r]| order.orients(l, r)))
        };
        let mut allowed = tuples(3, 3).filter(|arities| (0..3).all(|f| arities[f] <= most(f)));
        let expected = [works((0..3).map(most).collect()), allowed.any(works)];
        let found = [Arities::Fixed, Arities::Search].map(|arities| {
            let options = Options::default().method(Method::Ampo).arities(arities);
            terminate(&problem, &options).unwrap().answer() == Some(Answer::Yes)
        });
        assert_eq!(found, expected, "{text}");
        answers[found.iter().filter(|&&yes| yes).count()] += 1;
    }
}
