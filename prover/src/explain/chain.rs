//! Conversions and rewrite sequences: a term on each line, with what each step rewrites marked.

use super::outline::Outline;
use ampo_checker::Place;
use ampo_formats::hash::Set;
use ampo_formats::notation::Printer;
use ampo_formats::rule::Rule;
use ampo_formats::term::{Term, Terms};

/// A term is cut off long before this many of its subterms have been printed.
const MAX_VISITS: usize = 10_000;

/// What justifies a step.
#[derive(Default)]
pub struct Reason {
    pub note: String,
    /// Each rewritten subterm, with what it becomes.
    pub redexes: Vec<Rule>,
}

impl Reason {
    /// For a step at one position.
    pub fn at(terms: &Terms, step: Rule, position: &[usize], note: String) -> Reason {
        let [from, to] = step.sides().map(|side| terms.subterm_at(side, position));
        Reason { note, redexes: Vec::from_iter(from.zip(to).map(|(s, t)| Rule::new(s, t))) }
    }
}

/// `note` is for the first term, and `why` gets each step with its index.
pub fn show(
    out: &mut Outline,
    printer: &Printer,
    relation: &str,
    start: (Term, &str),
    results: impl IntoIterator<Item = Term>,
    why: impl FnMut(usize, Rule) -> Reason,
) {
    show_mixed(out, printer, |_| relation, start, results, why);
}

/// The same with a relation for each index. They are all of one length.
pub fn show_mixed<'a>(
    out: &mut Outline,
    printer: &Printer,
    relation: impl Fn(usize) -> &'a str,
    (mut term, note): (Term, &str),
    results: impl IntoIterator<Item = Term>,
    mut why: impl FnMut(usize, Rule) -> Reason,
) {
    out.link(&" ".repeat(relation(0).len()), printer.term(term), note);
    for (index, result) in results.into_iter().enumerate() {
        let step = Rule::new(std::mem::replace(&mut term, result), result);
        let (name, left_out) = (Place::Step(index + 1), !out.has_room());
        if !out.wants(name) {
            continue;
        } else if left_out {
            out.link(relation(index.saturating_sub(1)), printer.term(step.lhs), "");
        }
        let (Reason { note, redexes }, mut after) = (why(index, step), Vec::new());
        if let Some(line) = out.illustrated() {
            let before;
            [before, after] = offsets(printer.terms, step, &redexes);
            line.redexes = printer.marked(step.lhs, &before).1;
        }
        let (text, reducts) = printer.marked(result, &after);
        out.step(name, |out| out.link(relation(index), text, note));
        if let Some(line) = out.illustrated() {
            line.reducts = reducts;
        }
    }
}

/// Where the `redexes` stand on each side of the step, in prefix order.
fn offsets(terms: &Terms, step: Rule, redexes: &[Rule]) -> [Vec<usize>; 2] {
    let redexes: Set<&Rule> = redexes.iter().collect();
    let (mut pending, mut found, mut visits) = (vec![(step, 0, 0)], [Vec::new(), Vec::new()], 0);
    while let Some((pair, mut i, mut j)) = pending.pop().filter(|_| visits < MAX_VISITS) {
        if redexes.contains(&pair) {
            found[0].push(i);
            found[1].push(j);
        } else if pair.lhs != pair.rhs && terms.root(pair.lhs) == terms.root(pair.rhs) {
            let start = pending.len();
            for (&s, &t) in terms.arguments(pair.lhs).iter().zip(terms.arguments(pair.rhs)) {
                pending.push((Rule::new(s, t), i + 1, j + 1));
                (i, j, visits) = (i + terms.size(s), j + terms.size(t), visits + 1);
            }
            pending[start..].reverse();
        }
    }
    found
}
