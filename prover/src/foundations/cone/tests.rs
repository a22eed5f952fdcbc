use super::{Cone, Form, value};
use crate::testing::budget;

/// Which of the forms the solver makes positive. It may make none negative.
fn positive(naturals: usize, forms: &[Form]) -> Vec<bool> {
    let mut cone = Cone::of_naturals(naturals);
    forms.iter().for_each(|form| cone.want(form.clone()));
    let solution = cone.solve(&budget()).unwrap().unwrap_or(vec![0; naturals]);
    assert!(solution.iter().all(|&x| x >= 0), "{forms:?}");
    assert!(forms.iter().all(|form| value(form, &solution) >= 0), "{forms:?}");
    forms.iter().map(|form| value(form, &solution) > 0).collect()
}

#[test]
fn it_makes_the_same_forms_positive_as_trying_all_small_numbers() {
    // An edge of the cone is a cross product of two rows, so its entries are at most 2 * 2 + 2 * 2.
    const VALUES: i64 = 9;
    let (mut random, mut mixed) = (fastrand::Rng::with_seed(1), 0);
    for _ in 0..500 {
        let count = random.usize(1..6);
        let form = |_| (0..3).map(|x| (x, random.i64(-2..=2))).collect();
        let forms: Vec<Form> = (0..count).map(form).collect();
        let points = (0..VALUES.pow(3)).map(|n| [0, 1, 2].map(|i| n / VALUES.pow(i) % VALUES));
        let inside = Vec::from_iter(points.filter(|x| forms.iter().all(|f| value(f, x) >= 0)));
        let can = Vec::from_iter(forms.iter().map(|f| inside.iter().any(|x| value(f, x) > 0)));
        assert_eq!(positive(3, &forms), can, "{forms:?}");
        mixed += usize::from(can.contains(&true) && can.contains(&false));
    }
    assert!(mixed >= 20, "{mixed}");
}

#[test]
fn it_finds_a_planted_solution_among_many_equations() {
    let mut random = fastrand::Rng::with_seed(2);
    for unknowns in [10, 30, 70] {
        let planted: Vec<i64> = (0..unknowns).map(|_| random.i64(0..4)).collect();
        let mut form = || (0..4).map(|i| (random.usize(..unknowns), 1 - i % 2 * 2)).collect();
        let forms = std::iter::repeat_with(&mut form).filter(|f: &Form| value(f, &planted) >= 0);
        let forms: Vec<Form> = forms.take(20 * unknowns).collect();
        let found = positive(unknowns, &forms);
        assert!(forms.iter().zip(found).all(|(form, found)| found || value(form, &planted) == 0));
    }
}

#[test]
fn numbers_that_outgrow_the_precision_still_make_some_forms_positive() {
    let forms: Vec<Form> = (0..60).map(|x| vec![(x, 1), (x + 1, -3)]).collect();
    assert!(positive(61, &forms)[0]);
}

#[test]
fn numbers_are_small_and_an_integer_may_be_negative() {
    let mut cone = Cone::of_naturals(3);
    let below = cone.integer();
    cone.want(vec![(0, 1), (1, -1), (1, -1)]);
    cone.want(vec![(1, 1)]);
    cone.require(vec![(below, 1), (0, 1)]);
    cone.require(vec![(below, -1), (0, -1)]);
    let solution = cone.solve(&budget()).unwrap().unwrap();
    assert!(solution[0] <= 5 && solution[1..] == [1, 0, -solution[0]], "{solution:?}");
}
