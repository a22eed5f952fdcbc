//! Semantic labelling, and the closure under flat contexts that prepares for it.

use super::account::{Account, handed_on};
use super::interpretation::{head, variable};
use super::listing::Need;
use super::order::Detail;
use super::outline::Outline;
use ampo_checker::findings::Finding;
use ampo_formats::certificate::dp;
use ampo_formats::certificate::model::{Function, Model};
use ampo_formats::certificate::nontermination::Frame;
use ampo_formats::certificate::termination::flat_contexts::FlatContexts;
use ampo_formats::certificate::termination::labelling::Labelling;
use ampo_formats::hash::Set;
use ampo_formats::rule::Rule;

impl Account<'_> {
    /// `pairs` is none for a termination problem.
    pub fn labelling(
        &mut self,
        out: &mut Outline,
        step: &Labelling,
        pairs: Option<&[Rule]>,
        found: Option<&Finding>,
    ) {
        out.line(match step.model {
            Model::Roots(_) => {
                "Root labelling: f[g] is f where the root of its argument is g. No rule changes \
                 the root of a term."
            }
            Model::Finite { size, .. } if size.get() == 1 => {
                "Labelling with the single value 0 only renames the symbols. Further rules may be \
                 added, since that makes termination no easier."
            }
            Model::Finite { .. } => {
                "Semantic labelling: f[1] is f where its argument has the value 1. No rule changes \
                 the value of a term."
            }
        });
        out.indented(|out| {
            self.model(out, &step.model);
            self.replaced(out, "labelled", pairs, &step.rules, found);
        });
    }

    fn model(&self, out: &mut Outline, model: &Model) {
        let Model::Finite { size, entries } = model else { return };
        if size.get() == 1 && entries.is_empty() {
            return;
        }
        let mut seen = Set::default();
        let entries = Vec::from_iter(entries.iter().filter(|(symbol, _)| seen.insert(*symbol)));
        let equations = entries.iter().map(|(symbol, function)| {
            let value = formula(function, self.printer.terms.arity(*symbol), size.get().into());
            format!("{} = {value}", head(&self.printer, *symbol))
        });
        let title = format!("The values are the numbers modulo {size}, and other symbols give 0:");
        out.long_list(title, Need::Whole, equations);
    }

    pub fn closure(&mut self, out: &mut Outline, step: &FlatContexts, found: Option<&Finding>) {
        out.line("Flat context closure: a rule that may change a root is put into each context.");
        out.indented(|out| {
            self.contexts(out, None, &step.contexts);
            self.replaced(out, "new", None, &step.rules, found);
        });
    }

    pub fn closure_of_pairs(
        &mut self,
        out: &mut Outline,
        step: &dp::flat_contexts::FlatContexts,
        found: Option<&Finding>,
    ) {
        let block = self.printer.terms.spell(step.block);
        out.line(format!(
            "Flat context closure: {block} is put around each argument of a pair, and a rule that \
             may change a root into each context."
        ));
        out.indented(|out| {
            self.contexts(out, Some(format!("{block}(□)")), &step.contexts);
            self.replaced(out, "new", Some(&step.pairs), &step.rules, found);
        });
    }

    fn contexts(&self, out: &mut Outline, first: Option<String>, frames: &[Frame]) {
        let frames = frames.iter().map(|Frame { symbol, before, after }| {
            let [before, after] = [before, after].map(|side| side.iter());
            let term = |term: &_| self.printer.term(*term);
            let arguments = before.map(term).chain(["□".into()]).chain(after.map(term));
            format!("{}({})", self.printer.symbol(*symbol), Vec::from_iter(arguments).join(", "))
        });
        let all = Vec::from_iter(first.into_iter().chain(frames));
        out.long_list("The contexts:", Need::Sample, all.into_iter());
    }

    fn replaced(
        &mut self,
        out: &mut Outline,
        how: &str,
        pairs: Option<&[Rule]>,
        rules: &[Rule],
        found: Option<&Finding>,
    ) {
        if let Some(pairs) = pairs {
            let pairs = handed_on(found, pairs, |problem| &problem.pairs);
            self.introduce(out, format!("The {how} pairs:"), pairs);
        }
        let rules = handed_on(found, rules, |problem| &problem.rules);
        if self.detail != Detail::Orders && !rules.is_empty() {
            out.rules(&format!("The {how} rules:"), Need::Sample, &self.printer, rules);
        }
    }
}

fn formula(function: &Function, arity: usize, size: u64) -> String {
    let whole = |function| formula(function, arity, size);
    let operand = |function| match function {
        &Function::Sum(_) | &Function::IfEqual(_) => format!("({})", whole(function)),
        _ => whole(function),
    };
    let listed = |all| Vec::from_iter(<[_]>::iter(all).map(whole)).join(", ");
    match function {
        Function::Constant(value) => (value % size).to_string(),
        Function::Argument(index) if *index < arity => variable(*index, arity),
        Function::Argument(_) => "0".into(),
        Function::Sum(all) if all.is_empty() => "0".into(),
        Function::Product(all) if all.is_empty() => "1".into(),
        Function::Sum(all) => Vec::from_iter(all.iter().map(operand)).join(" + "),
        Function::Product(all) => Vec::from_iter(all.iter().map(operand)).join(" * "),
        Function::Max(all) => format!("max({})", listed(all)),
        Function::Min(all) => format!("min({})", listed(all)),
        Function::IfEqual(operands) => {
            let [a, b, equal, unequal] = &**operands;
            let (a, b, equal) = (operand(a), operand(b), operand(equal));
            format!("if {a} = {b} then {equal} else {}", whole(unequal))
        }
    }
}
