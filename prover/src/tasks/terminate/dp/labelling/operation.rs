//! The functions that a symbol may have in a finite model. A menu of simple ones gives readable
//! proofs, and stays short for symbols with many arguments.

use ampo_formats::certificate::model::Function;
use ampo_formats::hash::Set;

/// A function on the numbers below some size.
#[derive(Clone)]
pub struct Operation {
    pub function: Function,
    /// Its values, in the order of `tuples`.
    pub table: Vec<usize>,
    /// How complex it is. Only the constant 0 costs nothing.
    pub cost: u64,
}

/// All lists of `length` numbers below `size`. The first number changes fastest.
pub fn tuples(size: usize, length: usize) -> impl Iterator<Item = Vec<usize>> {
    let digits = move |code| (0..length as u32).map(|at| code / size.pow(at) % size).collect();
    (0..size.pow(length as u32)).map(digits)
}

/// The place of a list among the `tuples`.
pub fn place(size: usize, values: &[usize]) -> usize {
    values.iter().rfold(0, |code, value| code * size + value)
}

/// Different operations, the cheapest first.
pub fn menu(size: usize, arity: usize) -> Vec<Operation> {
    let operation = |cost, function, value: &dyn Fn(&[usize]) -> usize| {
        let table = tuples(size, arity).map(|at| value(&at)).collect();
        Operation { function, table, cost }
    };
    let constant = |value: usize| Function::Constant(value as u64);
    let case = |i, value, then, otherwise| {
        Function::IfEqual(Box::new([Function::Argument(i), constant(value), then, otherwise]))
    };
    let mut menu = Vec::new();
    for value in 0..size {
        menu.push(operation(u64::from(value > 0), constant(value), &|_| value));
    }
    for i in 0..arity {
        menu.push(operation(1, Function::Argument(i), &|at| at[i]));
        for images in tuples(size, size) {
            let others = (1..size).rev().filter(|&value| images[value] != images[0]);
            let function = others.fold(constant(images[0]), |otherwise, value| {
                case(i, value, constant(images[value]), otherwise)
            });
            menu.push(operation(2, function, &|at| images[at[i]]));
        }
        for j in 0..i {
            let both = || vec![Function::Argument(j), Function::Argument(i)];
            menu.push(operation(2, Function::Min(both()), &|at| at[i].min(at[j])));
            menu.push(operation(2, Function::Max(both()), &|at| at[i].max(at[j])));
            for point in tuples(size, 3).filter(|point| point[2] > 0) {
                let inner = case(j, point[1], constant(point[2]), constant(0));
                let value = |at: &[usize]| if [at[i], at[j]] == point[..2] { point[2] } else { 0 };
                menu.push(operation(2, case(i, point[0], inner, constant(0)), &value));
            }
            menu.push(operation(3, Function::Sum(both()), &|at| (at[i] + at[j]) % size));
        }
        for j in (0..arity).filter(|&j| j != i) {
            for (value, other) in (0..size * size).map(|code| (code / size, code % size)) {
                let function = case(i, value, Function::Argument(j), constant(other));
                menu.push(operation(3, function, &|at| if at[i] == value { at[j] } else { other }));
            }
        }
    }
    menu.sort_by_key(|operation| operation.cost);
    let mut seen = Set::default();
    menu.retain(|operation| seen.insert(operation.table.clone()));
    menu
}
