//! Goes through a proof of termination, non-termination or finiteness beside the checker's
//! findings. A rule without words of its own is told by what it does to its problem.

use super::listing::Need;
use super::order::{self, Detail};
use super::outline::Outline;
use crate::foundations::TERM_LIMIT;
use ampo_checker::Place;
use ampo_checker::findings::{Finding, Snapshot, without};
use ampo_formats::certificate::order::Order;
use ampo_formats::certificate::{Branch, Removal, Steps, Subproof, Table};
use ampo_formats::hash::Map;
use ampo_formats::notation::{Notation, Printer};
use ampo_formats::rule::Rule;
use ampo_formats::term::Terms;

pub struct Account<'a> {
    pub printer: Printer<'a>,
    notation: Notation,
    pub detail: Detail,
    /// Each pair is printed once, and then goes by its number.
    pub numbers: Map<Rule, usize>,
}

/// The rules of one table. `found` is none where the checker did not get to.
pub trait Worded: Table {
    fn word(&self, account: &mut Account, out: &mut Outline, found: Option<&Finding>);
}

impl<'a> Account<'a> {
    pub fn new(terms: &'a Terms, notation: &Notation, detail: Detail) -> Account<'a> {
        let printer = Printer::new(terms, notation).abbreviating(TERM_LIMIT);
        Account { printer, notation: notation.clone(), detail, numbers: Map::default() }
    }

    /// Terms are curried by this symbol from here on, or not at all.
    pub fn apply_by(&mut self, application: Option<String>) {
        self.notation.application = application;
        self.printer = Printer::new(self.printer.terms, &self.notation).abbreviating(TERM_LIMIT);
    }

    /// `end` is what the checker calls the last rule.
    pub fn proof<S: Worded, E: Worded>(
        &mut self,
        out: &mut Outline,
        proof: &Steps<S, E>,
        end: Place,
        found: &[Finding],
    ) {
        for (index, step) in proof.steps.iter().enumerate() {
            if !out.has_room() && !out.awaits_step() {
                return;
            }
            out.step(Place::Step(index + 1), |out| step.word(self, out, found.get(index)));
        }
        out.item(end, |out| proof.end.word(self, out, found.get(proof.steps.len())));
    }

    pub fn subproof(&mut self, out: &mut Outline, proof: Subproof, found: &[Finding]) {
        let application = self.notation.application.clone();
        match proof {
            Subproof::Termination(proof) => {
                self.proof(out, proof, Place::Step(proof.steps.len() + 1), found);
            }
            Subproof::Infiniteness(proof) => {
                self.proof(out, proof, Place::Step(proof.steps.len() + 1), found);
            }
            Subproof::Finiteness(proof) => {
                self.proof(out, proof, Place::Step(proof.steps.len() + 1), found);
            }
        }
        if application != self.notation.application {
            self.apply_by(application);
        }
    }

    /// The wording of any rule: its name, its branches, and what changes in the problem.
    pub fn plainly(&mut self, out: &mut Outline, rule: &impl Table, found: Option<&Finding>) {
        let name = rule.name();
        let meaning = super::meaning::of(name).map(|meaning| format!(": {meaning}"));
        out.line(format!("The proof rule {name} applies{}.", meaning.unwrap_or_default()));
        self.effects(out, rule, found);
    }

    /// The branches of a rule, and what it changes in the problem.
    pub fn effects(&mut self, out: &mut Outline, rule: &impl Table, found: Option<&Finding>) {
        let branches = rule.branches();
        out.indented(|out| {
            let usable = found.and_then(|found| found.notes.usable_rules.as_ref());
            usable.into_iter().for_each(|usable| self.rules(out, "Usable rules:", usable));
            for (index, &Branch { number, proof }) in branches.iter().enumerate() {
                let branch = found.and_then(|found| Some((found, found.branches.get(index)?)));
                let mut content = |out: &mut Outline| {
                    out.line(format!("Subproblem {}:", number.unwrap_or(index + 1)));
                    out.indented(|out| {
                        if let Some((found, (problem, _))) = branch {
                            self.changes(out, &found.given, problem);
                        }
                        self.subproof(out, proof, findings_below(found, index));
                    });
                };
                match number {
                    Some(number) => out.item(Place::Component(number), content),
                    None => content(out),
                }
            }
            if let Some(Finding { given, next: Some(next), .. }) = found {
                self.changes(out, given, next);
            }
        });
    }

    fn changes(&mut self, out: &mut Outline, old: &Snapshot, new: &Snapshot) {
        if !without(&new.pairs, &old.pairs).is_empty() {
            self.introduce(out, "The pairs become:", &new.pairs);
        } else if old.pairs != new.pairs {
            out.line(format!("This removes {}.", self.cite(&without(&old.pairs, &new.pairs))));
        }
        if !without(&new.rules, &old.rules).is_empty() {
            self.rules(out, "The rules become:", &new.rules);
        } else if old.rules != new.rules {
            self.fewer_rules(out, &new.rules, &without(&old.rules, &new.rules));
        }
        if old.strategy != new.strategy && self.detail != Detail::Orders {
            let left_sides = new.strategy.iter().map(|&lhs| self.printer.term(lhs));
            match new.strategy.is_empty() {
                true => out.line("Any redex may be rewritten."),
                false => out.list("No redex has an instance of these below its root:", left_sides),
            }
        }
    }

    /// For a step with an order that the checker did not get to, whose problem is unknown.
    pub fn unreached(&self, out: &mut Outline, name: &str, order: Option<&Order>, of: &Removal) {
        let by = order.map(|order| format!(", with {}", order::name(order)));
        out.line(format!("The proof rule {name} applies{}.", by.unwrap_or_default()));
        out.indented(|out| {
            order.into_iter().for_each(|order| order::parameters(out, &self.printer, order));
            match of {
                Removal::Kept(kept) => self.rules(out, "What remains:", kept),
                Removal::Removed(removed) | Removal::Both { removed, .. } => {
                    self.rules(out, "What is removed:", removed);
                }
            }
        });
    }

    pub fn rules(&self, out: &mut Outline, title: &str, rules: &[Rule]) {
        match rules {
            _ if self.detail == Detail::Orders => {}
            [] => out.line(format!("{title} none")),
            _ => out.rules(title, Need::Whole, &self.printer, rules),
        }
    }

    /// Lists the shorter of the two.
    pub fn fewer_rules(&self, out: &mut Outline, kept: &[Rule], removed: &[Rule]) {
        match kept.len() < removed.len() {
            true => self.rules(out, "Rules that remain:", kept),
            false => self.rules(out, "Rules that are removed:", removed),
        }
    }

    pub fn introduce(&mut self, out: &mut Outline, title: impl Into<String>, pairs: &[Rule]) {
        for &pair in pairs {
            let next = self.numbers.len() + 1;
            self.numbers.entry(pair).or_insert(next);
        }
        let numbered = |pair| format!("({}) {}", self.numbers[pair], self.printer.rule(*pair));
        out.long_list(title, Need::Whole, pairs.iter().map(numbered));
    }

    /// `pair 1`, or `pairs 1, 3-5`.
    pub fn cite(&self, pairs: &[Rule]) -> String {
        let mut numbers: Vec<usize> =
            pairs.iter().filter_map(|pair| self.numbers.get(pair).copied()).collect();
        numbers.sort_unstable();
        numbers.dedup();
        let runs = numbers.chunk_by(|a, b| a + 1 == *b).map(|run| match run {
            [first, _, .., last] => format!("{first}-{last}"),
            _ => run.iter().map(usize::to_string).collect::<Vec<_>>().join(", "),
        });
        let noun = ["no pair", "pair ", "pairs "][numbers.len().min(2)];
        format!("{noun}{}", runs.collect::<Vec<_>>().join(", "))
    }
}

/// Those on the proof of a rule's branch.
pub fn findings_below(found: Option<&Finding>, branch: usize) -> &[Finding] {
    found.and_then(|found| found.branches.get(branch)).map_or(&[], |(_, findings)| findings)
}

/// What a step keeps and removes in one `part` of its problem. A refused step hands nothing on, so
/// it is told as it is `stated`.
pub fn division(
    found: &Finding,
    stated: &Removal,
    part: fn(&Snapshot) -> &[Rule],
) -> (Vec<Rule>, Vec<Rule>) {
    match &found.next {
        Some(next) => (part(next).to_vec(), without(part(&found.given), part(next))),
        None => stated.divide(part(&found.given)),
    }
}

/// One `part` of the problem that a step hands on, or else what the step has `stated` for it.
pub fn handed_on<'a>(
    found: Option<&'a Finding>,
    stated: &'a [Rule],
    part: fn(&Snapshot) -> &[Rule],
) -> &'a [Rule] {
    found.and_then(|found| found.next.as_ref()).map_or(stated, part)
}
