//! The kernel against the definitions, written naively, on random terms.

use super::{Index, Kernel, Rewriter, Substitution};
use ampo_formats::notation::Notation;
use ampo_formats::rule::Rule;
use ampo_formats::term::{Position, Term, Terms};
use fastrand::Rng;
use std::collections::BTreeSet;

pub fn kernel() -> Kernel {
    Kernel::new(Terms::default(), Notation::default(), None)
}

pub fn random(terms: &mut Terms, rng: &mut Rng, depth: usize) -> Term {
    let (name, arity) = match rng.usize(..if depth == 0 { 4 } else { 10 }) {
        n @ 0..3 => return terms.variable(["x", "y", "z"][n]),
        3 => ("a", 0),
        4 | 5 => ("g", 1),
        6 => ("h", 1),
        _ => ("f", 2),
    };
    let arguments: Vec<Term> = (0..arity).map(|_| random(terms, rng, depth - 1)).collect();
    let symbol = terms.plain_symbol(name, arity);
    terms.apply(symbol, &arguments)
}

/// Rules that terminate, since they shrink a term and copy no variable.
fn random_rules(terms: &mut Terms, rng: &mut Rng) -> Vec<Rule> {
    let mut rules = Vec::new();
    while rules.len() < 5 {
        let rule = Rule::new(random(terms, rng, 3), random(terms, rng, 2));
        let count = |x, t| positions(terms, t).iter().filter(|(_, below)| *below == x).count();
        let copies = |&x: &Term| count(x, rule.rhs) > count(x, rule.lhs);
        let shrinks = terms.size(rule.lhs) > terms.size(rule.rhs);
        if shrinks && !terms.variables([rule.rhs]).iter().any(copies) {
            rules.push(rule);
        }
    }
    rules
}

fn positions(terms: &Terms, term: Term) -> Vec<(Position, Term)> {
    let mut all = vec![(Vec::new(), term)];
    for (index, &argument) in terms.arguments(term).iter().enumerate() {
        let below = positions(terms, argument).into_iter();
        all.extend(below.map(|(position, t)| ([vec![index], position].concat(), t)));
    }
    all
}

fn apply(terms: &mut Terms, term: Term, substitution: &Substitution) -> Term {
    terms.transform(term, |terms, term, arguments| {
        substitution.get(&term).copied().unwrap_or_else(|| terms.with_arguments(term, arguments))
    })
}

fn matcher(terms: &mut Terms, pattern: Term, term: Term) -> Option<Substitution> {
    let variables = positions(terms, pattern).into_iter().filter(|&(_, x)| terms.is_variable(x));
    let guess = variables.map(|(at, x)| Some((x, terms.subterm_at(term, &at)?)));
    let guess = guess.collect::<Option<_>>()?;
    (apply(terms, pattern, &guess) == term).then_some(guess)
}

/// Robinson's algorithm. Returns the instance of `carried` under a most general unifier.
fn unified(terms: &mut Terms, pair: Rule, carried: Rule) -> Option<Rule> {
    let both = positions(terms, pair.lhs).into_iter().zip(positions(terms, pair.rhs));
    let differ =
        |&(s, t): &(Term, Term)| s != t && (terms.is_variable(s) || terms.root(s) != terms.root(t));
    let Some((s, t)) = both.map(|(s, t)| (s.1, t.1)).find(differ) else { return Some(carried) };
    let (x, t) = if terms.is_variable(s) { (s, t) } else { (t, s) };
    if !terms.variables([x]).contains(&x) || terms.variables([t]).contains(&x) {
        return None;
    }
    let binding = [(x, t)].into_iter().collect();
    let [pair, carried] = [pair, carried].map(|rule| rule.map(|t| apply(terms, t, &binding)));
    unified(terms, pair, carried)
}

#[test]
fn matching_and_unification_agree_with_their_definitions() {
    let (mut kernel, mut rng, mut unifiable) = (kernel(), Rng::with_seed(1), 0);
    for _ in 0..3000 {
        let [s, t, other] = [3, 3, 6].map(|depth| random(&mut kernel.terms, &mut rng, depth));
        let pair = Rule::new(s, t);
        let expected = unified(&mut kernel.terms, pair, pair).map(|r| kernel.variant(r).unwrap());
        let found = kernel.unify(s, t).unwrap().map(|u| kernel.instantiate(pair, &u).unwrap());
        assert_eq!(found.map(|rule| kernel.variant(rule).unwrap()), expected);
        unifiable += usize::from(found.is_some());

        let binding = [(kernel.terms.variable("x"), s)].into_iter().collect();
        let instance = apply(&mut kernel.terms, other, &binding);
        for pair in [(s, t), (other, instance), (instance, other)] {
            let mut found = Substitution::default();
            let matches = kernel.matches(&[pair], &mut found).unwrap();
            assert_eq!(matches.then_some(found), matcher(&mut kernel.terms, pair.0, pair.1));
        }
    }
    assert!((300..2700).contains(&unifiable), "{unifiable}");
}

#[test]
fn the_index_finds_keys_longer_than_it_stores() {
    let (mut kernel, mut index) = (kernel(), Index::new());
    let [x, f, g] = [("a", 0), ("f", 2), ("g", 1)].map(|(f, n)| kernel.terms.plain_symbol(f, n));
    let leaf = kernel.terms.apply(x, &[]);
    let tower = (0..500).fold(leaf, |below, _| kernel.terms.apply(g, &[below]));
    let key = kernel.terms.apply(f, &[tower, leaf]);
    index.insert(&kernel, &[key, leaf], 7).unwrap();
    assert_eq!(index.generalisations(&kernel, &[key, leaf]).unwrap(), [7]);
    assert!(index.generalisations(&kernel, &[key, tower]).unwrap().is_empty());
    let variable = kernel.terms.variable("x");
    assert_eq!(index.unifiable(&kernel, &[variable, leaf]).unwrap(), [7]);
}

#[test]
fn the_index_finds_keys_among_many_symbols() {
    let (mut kernel, mut index) = (kernel(), Index::new());
    let (x, mut keys) = (kernel.terms.variable("x"), Vec::new());
    for number in 0..40 {
        let constant = kernel.terms.plain_symbol(&format!("c{}", number % 20), 0);
        keys.push(if number == 4 { x } else { kernel.terms.apply(constant, &[]) });
        index.insert(&kernel, &[keys[number], x], number).unwrap();
        for (&query, unifying) in keys.iter().flat_map(|key| [(key, false), (key, true)]) {
            let fits = |&n: &usize| [query, x].contains(&keys[n]) || unifying && query == x;
            let search = if unifying { Index::unifiable } else { Index::generalisations };
            let mut found = search(&mut index, &kernel, &[query, query]).unwrap().to_vec();
            found.sort_unstable();
            assert_eq!(found, Vec::from_iter((0..=number).filter(fits)));
        }
    }
}

#[test]
fn no_critical_pair_is_missed() {
    let (mut rng, mut total) = (Rng::with_seed(2), 0);
    for _ in 0..300 {
        let mut kernel = kernel();
        let rules = random_rules(&mut kernel.terms, &mut rng);
        let (mut expected, mut found) = (Vec::new(), Vec::new());
        for (&outer, &inner) in rules.iter().flat_map(|r| rules.iter().map(move |s| (r, s))) {
            let inner = kernel.variant(inner).unwrap();
            let terms = &mut kernel.terms;
            for (at, subterm) in positions(terms, outer.lhs) {
                let pair =
                    Rule::new(outer.rhs, terms.replace_at(outer.lhs, &at, inner.rhs).unwrap());
                if !terms.is_variable(subterm) {
                    expected.extend(unified(terms, Rule::new(subterm, inner.lhs), pair));
                }
            }
        }
        let collect = |_: &mut Kernel, pair: super::CriticalPair| {
            found.push(pair.sides);
            Ok(())
        };
        kernel.critical_pairs(&rules, collect).unwrap();
        let [expected, found] = [expected, found].map(|pairs| {
            let pairs = pairs.into_iter().filter(|pair| pair.lhs != pair.rhs);
            let pairs = pairs.flat_map(|pair| [pair, pair.reversed()]);
            pairs.map(|pair| kernel.variant(pair).unwrap()).collect::<BTreeSet<_>>()
        });
        assert_eq!(found, expected);
        total += found.len();
    }
    assert!(total > 1000, "{total}");
}

fn reducts(terms: &mut Terms, rules: &[Rule], term: Term) -> Vec<Term> {
    let mut all = Vec::new();
    for (at, subterm) in positions(terms, term) {
        for rule in rules {
            if let Some(matcher) = matcher(terms, rule.lhs, subterm) {
                let reduct = apply(terms, rule.rhs, &matcher);
                all.extend(terms.replace_at(term, &at, reduct));
            }
        }
    }
    all
}

#[test]
fn a_normal_form_is_reachable_and_irreducible() {
    let (mut rng, mut reduced) = (Rng::with_seed(3), 0);
    for _ in 0..100 {
        let mut kernel = kernel();
        let rules = random_rules(&mut kernel.terms, &mut rng);
        let mut rewriter = Rewriter::new(&kernel, &rules).unwrap();
        for _ in 0..8 {
            let start = random(&mut kernel.terms, &mut rng, 3);
            let normal = rewriter.normal_form(&mut kernel, start).unwrap();
            assert!(reducts(&mut kernel.terms, &rules, normal).is_empty());
            let (mut reached, mut pending) = (BTreeSet::new(), vec![start]);
            while let Some(term) = pending.pop() {
                if reached.insert(term) {
                    pending.extend(reducts(&mut kernel.terms, &rules, term));
                }
            }
            assert!(reached.contains(&normal));
            reduced += usize::from(normal != start);
        }
    }
    assert!(reduced > 100, "{reduced}");
}
