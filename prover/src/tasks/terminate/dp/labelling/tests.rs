//! The checker judges the proofs, and the models are compared with all that there are.

use super::operation::{menu, place, tuples};
use super::*;
use crate::tasks::terminate::dp::{graph, innermost, pairs, reduction_pair};
use crate::tasks::terminate::schedule::SUMS;
use crate::tasks::terminate::search::Row;
use crate::tasks::terminate::technique::Technique::{Dp, Termination};
use crate::tasks::terminate::tests::{steps, with_prover};
use crate::testing::{budget, term};

const SIMPLIFY: &[Technique] =
    &[Dp(graph::split), Dp(|p, pairs| reduction_pair::remove_pairs(p, pairs, SUMS))];

/// Whether labelling alone removes all pairs.
fn proves(text: &str, switches: bool, by: Technique) -> bool {
    let mut rows = vec![
        Row::always(u64::MAX, Termination(pairs::dependency_pairs)),
        Row::always(u64::MAX, Dp(graph::split)),
    ];
    rows.extend(switches.then_some(Row::always(u64::MAX, Dp(innermost::switch))));
    rows.push(Row::always(500_000, by));
    steps(text, &rows).is_ok()
}

const TWO: Technique = Dp(|p, pairs| remove_pairs(p, pairs, 2, SIMPLIFY));
const THREE: Technique = Dp(|p, pairs| remove_pairs(p, pairs, 3, SIMPLIFY));
const GRAPH: Technique = Dp(|p, pairs| remove_pairs(p, pairs, 2, &SIMPLIFY[..1]));

#[test]
fn labels_cut_a_cycle_of_the_graph() {
    let text = "vars x\nf(a, x) -> f(g(x), x)\ng(c(x)) -> g(x)\ng(b) -> h(b)\nh(x) -> x";
    let looping = format!("{text}\ng(d) -> a");
    for switches in [false, true] {
        assert!(proves(text, switches, TWO));
        assert!(!proves(&looping, switches, TWO));
    }
    assert!(proves("vars x\nf(a, b, x) -> f(x, x, x)\nc -> a", false, GRAPH));
}

#[test]
fn the_pairs_that_stay_go_on_without_labels() {
    let text = "vars x y z\nf(x, y, a) -> f(s(x), s(y), g(x))\nf(x, s(y), z) -> f(x, y, z)\n\
                g(s(x)) -> g(x)\ng(0) -> h(b)\nh(x) -> x";
    let dependency_pairs = Row::always(u64::MAX, Termination(pairs::dependency_pairs));
    let [graph, sums, labels] =
        [SIMPLIFY[0], SIMPLIFY[1], GRAPH].map(|by| Row::always(u64::MAX, by));
    assert!(steps(text, &[dependency_pairs, graph, labels, sums]).is_ok());
    assert!(steps(text, &[dependency_pairs, graph, labels]).is_err());
}

#[test]
fn the_checker_confirms_labelled_proofs() {
    let mut random = fastrand::Rng::with_seed(1);
    let symbols = [("f", 2), ("g", 1), ("a", 0), ("b", 0)];
    let proved = (0..100).filter(|&round| {
        let [a, b, c, d, e, h] = [2, 1, 2, 1, 1, 1].map(|depth| term(&mut random, &symbols, depth));
        let text =
            format!("vars x y\nf(f(x, y), {a}) -> f({c}, {d})\nf(g(x), f({b}, y)) -> f({e}, {h})");
        proves(&text, round % 2 == 0, if round % 5 == 0 { THREE } else { TWO })
    });
    assert!(proved.count() >= 5);
}

#[test]
fn each_model_without_a_smaller_one_inside_comes_once() {
    let found =
        with_prover("vars x\nf(g(x)) -> g(f(x))\nf(a) -> f(f(a))", &budget(), |p, given| {
            let symbols = p.terms.signature(sides(&given.rules));
            let mut models = Models::new(&p.terms, &given.rules, &symbols, 3, p.budget).unwrap();
            std::iter::from_fn(|| models.next().unwrap()).count()
        });
    let is_wanted = |all: &Vec<usize>| {
        let (f, g, a) = (&all[..3], &all[3..6], all[6]);
        let mut reached = vec![a];
        (0..3).for_each(|_| reached.extend(reached.clone().iter().flat_map(|&x| [f[x], g[x]])));
        (0..3).all(|x| f[g[x]] == g[f[x]] && reached.contains(&x)) && f[a] == f[f[a]]
    };
    // A constant generates all values, so the six renamings of a model differ.
    assert_eq!(6 * found, tuples(3, 7).filter(is_wanted).count());
    assert!(found > 0);
}

#[test]
fn the_menu_has_every_unary_operation() {
    assert!(tuples(3, 2).enumerate().all(|(index, at)| place(3, &at) == index));
    assert_eq!([menu(2, 0).len(), menu(2, 1).len(), menu(3, 1).len()], [2, 4, 27]);
}
