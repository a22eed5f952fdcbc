//! Asks the solver for an interpretation with many strict and bounded pairs, and writes it down.

use super::calculus::{Calculus, Claim};
use super::chains::{Chain, Writer, too_large};
use super::definitions::Definitions;
use super::derivations::Verdicts;
use super::encoding::Encoding;
use super::template;
use crate::foundations::budget::{Budget, Search};
use crate::foundations::sat::{Bit, Model, Solver};
use crate::tasks::terminate::Prover;
use ampo_formats::certificate::dp::bounded_increase::BoundedIncrease;
use ampo_formats::certificate::interpretation::{Carrier, Interpretation, Semiring};
use ampo_formats::certificate::order::Order;
use ampo_formats::rule::Rule;

pub struct Solution {
    model: Model,
    strict: Vec<Rule>,
    bounded: Vec<Rule>,
}

pub fn solve(
    encoding: &mut Encoding,
    pairs: &[Rule],
    chains: &mut [Chain],
    budget: &Budget,
) -> Search<Option<Solution>> {
    let mut verdicts: Vec<(Rule, Verdicts)> = Vec::new();
    for Chain { path, middle, outright, derivations } in chains {
        let (plain, derived) = (encoding.ending(outright)?, encoding.derivations(derivations)?);
        verdicts
            .push((path[*middle], [0, 1, 2].map(|i| encoding.circuit.or(plain[i], derived[i]))));
    }
    let c = &mut encoding.circuit;
    let [weak, strict, bounded] = [0, 1, 2].map(|claim| {
        let of = |pair| verdicts.iter().filter(move |v| v.0 == pair).map(|v| v.1[claim]);
        pairs.iter().map(|&pair| c.all(of(pair))).collect::<Vec<Bit>>()
    });
    for required in [c.all(weak), c.any(strict.clone()), c.any(bounded.clone())] {
        c.require(required);
    }
    let mut solver = Solver::new(c, budget);
    let Some(mut model) = solver.solve(&[])? else { return Ok(None) };
    let wishes = [&strict[..], &bounded].concat();
    let met = |model: &Model| Vec::from_iter(wishes.iter().copied().filter(|&b| model.holds(b)));
    for &wish in &wishes {
        if !model.holds(wish) {
            model = solver.solve_briefly(&[met(&model), vec![wish]].concat())?.unwrap_or(model);
        }
    }
    let model = solver.tidy(&met(&model), model);
    let [strict, bounded] = [strict, bounded].map(|bits| {
        pairs.iter().zip(bits).filter(|&(_, bit)| model.holds(bit)).map(|(&pair, _)| pair).collect()
    });
    Ok(Some(Solution { model, strict, bounded }))
}

/// The rule of the certificate, still without the proofs of its subproblems.
pub fn write(
    prover: &mut Prover,
    definitions: &Definitions,
    encoding: &Encoding,
    chains: &[Chain],
    Solution { model, strict, bounded }: Solution,
    [before, after]: [usize; 2],
) -> Search<BoundedIncrease> {
    let terms = prover.terms_mut();
    let bound = terms.fresh_name("bound");
    let symbol = terms.symbol(bound, 0);
    let above = Claim::Bounded(terms.apply(symbol, &[]));
    let calculus = Calculus::new(terms, definitions);
    let (mut writer, mut conditions) =
        (Writer { calculus, model: &model, floors: Vec::new() }, Vec::new());
    for chain in chains {
        let pair = &chain.path[before];
        let decrease = if strict.contains(pair) { Claim::Strict } else { Claim::Weak };
        for claim in [Some(decrease), bounded.contains(pair).then_some(above)].into_iter().flatten()
        {
            conditions.push(writer.condition(chain, claim).ok_or_else(too_large)?);
        }
    }
    let floor = writer.floors.iter().map(|&lhs| encoding.floor(lhs, &model)).min().unwrap_or(0);
    let mut entries = encoding.decode(&model);
    entries.push((symbol, template::integer(floor)));
    let (semiring, carrier) = (Semiring::Integers, Carrier::Numbers { degree: 2 });
    let order = Order::Interpretation(Interpretation { semiring, carrier, entries });
    let proofs = Vec::new();
    Ok(BoundedIncrease { order, strict, bounded, bound, before, after, conditions, proofs })
}
