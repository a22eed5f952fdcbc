//! Turns the steps of an unfolded pair into a rewrite sequence of the rules.

use crate::foundations::budget::{Budget, Search};
use crate::foundations::flat;
use crate::foundations::flat::{Cell, Equation, Exporter, import, matches, offset_of, subterm};
use ampo_formats::certificate::nontermination::{Frame, Loop, RewriteStep};
use ampo_formats::rule::Rule;
use ampo_formats::term::{Position, Term, Terms};

/// Each step has a number among the rules followed by the calls.
pub fn replay(
    terms: &mut Terms,
    rules: &[Rule],
    calls: &[Rule],
    start: &[Cell],
    steps: &[(Position, usize)],
    budget: &Budget,
) -> Search<Loop> {
    let example = terms.variables(rules.iter().map(|rule| rule.lhs)).first().copied();
    let mut exporter = Exporter::new(terms, example);
    let (mut term, mut hole, mut sequence) = (start.to_vec(), Vec::new(), Vec::new());
    for (below, number) in steps {
        let position = [&hole[..], below].concat();
        let rule = rules.get(*number).copied().unwrap_or_else(|| {
            let (rule, inside) = origin(terms, rules, calls[number - rules.len()]);
            hole.extend(inside);
            rule
        });
        let reduct = Equation::of(terms, rule).rewrite(&term, offset_of(&term, &position));
        term = reduct.expect("narrowing has made it a redex");
        budget.spend(term.len())?;
        sequence.push(RewriteStep { position, rule, result: exporter.term(terms, &term) });
    }
    Ok(closed(terms, &mut exporter, [start, &term], sequence, &hole))
}

/// The loop of `steps` whose last term has an instance of the first at `hole`. Which steps are
/// relative is left to the claim.
pub fn closed(
    terms: &mut Terms,
    exporter: &mut Exporter,
    [start, end]: [&[Cell]; 2],
    steps: Vec<RewriteStep>,
    hole: &[usize],
) -> Loop {
    let mut images = Vec::new();
    assert!(matches(start, subterm(end, offset_of(end, hole)), &mut images));
    let substitution = (images.iter().enumerate())
        .filter(|(_, image)| !image.is_empty())
        .map(|(x, &image)| [&[Cell::variable(x)], image].map(|cells| exporter.term(terms, cells)))
        .filter_map(|[x, image]| (x != image).then_some((x, image)))
        .collect();
    let last = exporter.term(terms, end);
    let context = context_at(terms, last, hole);
    let (start, relative) = (exporter.term(terms, start), Default::default());
    Loop { start, steps, relative, substitution, context }
}

/// What surrounds a position of `term`.
pub fn context_at(terms: &Terms, mut term: Term, hole: &[usize]) -> Vec<Frame> {
    let mut context = Vec::new();
    for &index in hole {
        let (symbol, arguments) = (terms.root(term).expect("it has a hole"), terms.arguments(term));
        let (before, after) = (arguments[..index].to_vec(), arguments[index + 1..].to_vec());
        context.push(Frame { symbol, before, after });
        term = arguments[index];
    }
    context
}

/// The rule that makes a call, and the position in its right side.
fn origin(terms: &Terms, rules: &[Rule], call: Rule) -> (Rule, Position) {
    let found = rules.iter().filter(|rule| rule.lhs == call.lhs).find_map(|&rule| {
        let mut variables = Vec::new();
        let [rhs, callee] = [rule.rhs, call.rhs].map(|term| import(terms, term, &mut variables));
        let at = (0..rhs.len()).find(|&at| subterm(&rhs, at) == callee)?;
        Some((rule, flat::position(&rhs, at)))
    });
    found.expect("a call comes from a rule")
}
