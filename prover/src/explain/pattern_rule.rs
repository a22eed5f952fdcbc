//! Non-termination without a loop, by pattern rules. The patterns are those that the checker has
//! derived, since nothing checks the ones that a certificate states.

use super::outline::Outline;
use ampo_checker::Place;
use ampo_checker::findings::Finding;
use ampo_formats::certificate::nontermination::pattern_rule::{
    Bindings, Equivalence, Inference, NonLoop, Part, PatternRule,
};
use ampo_formats::notation::Printer;
use ampo_formats::term::Term;

type Sides = [(Term, Bindings, Bindings); 2];

pub fn proof(out: &mut Outline, printer: &Printer, proof: &NonLoop, found: Option<&Finding>) {
    let derived = found.map_or(&[][..], |found| &found.notes.pattern_rules);
    out.line("For each n, these left sides rewrite to their right sides; σⁿ applies σ n times:");
    let mut count = 0;
    out.indented(|out| derivation(out, printer, &proof.rule, derived, &mut count));
    let later = match (proof.m, proof.b) {
        (0, b) => b.to_string(),
        (m, b) => linear(m, b),
    };
    let verb = if proof.position.is_empty() { "is" } else { "contains" };
    out.line(format!(
        "The right side of {count} {verb} an instance of its left side, with {later} in place of \
         n. So rewriting goes on for ever."
    ));
}

/// `2n + 1`.
pub fn linear(factor: u32, constant: u32) -> String {
    let factor = if factor == 1 { String::new() } else { factor.to_string() };
    if constant == 0 { format!("{factor}n") } else { format!("{factor}n + {constant}") }
}

/// `count` numbers the inferences as the checker does, each after its premises.
fn derivation(
    out: &mut Outline,
    printer: &Printer,
    rule: &PatternRule,
    derived: &[Sides],
    count: &mut usize,
) {
    let premises = rule.premises.iter().map(|premise| {
        derivation(out, printer, premise, derived, count);
        count.to_string()
    });
    let premises = Vec::from_iter(premises).join(" by ");
    *count += 1;
    let (sides, doubt) = match derived.get(*count - 1) {
        Some(sides) => (sides, ""),
        None => (&rule.stated, "; as stated"),
    };
    out.step(Place::Inference(*count), |out| {
        let [left, right] = sides.each_ref().map(|side| pattern(printer, side));
        let why = reason(printer, &rule.inference, &premises) + doubt;
        out.noted(format!("{count}. {left} ->+ {right}"), why);
    });
}

fn reason(printer: &Printer, inference: &Inference, of: &str) -> String {
    match inference {
        Inference::Original { pair: true, .. } => "a pair".into(),
        Inference::Original { pair: false, .. } => "a rule".into(),
        Inference::InitialPumping(_) => format!("{of}, n times"),
        Inference::InitialPumpingContext { .. } => {
            format!("{of}, n times, each in the last result")
        }
        Inference::Equivalence { left, how } => {
            let how = match how {
                Equivalence::DomainRenaming(_) => "variables renamed",
                Equivalence::Irrelevant(_) => "irrelevant bindings changed",
                Equivalence::Simplification(_) => "a substitution applied",
            };
            format!("{of}, with {how} on the {}", if *left { "left" } else { "right" })
        }
        Inference::Narrowing(_) => format!("narrowing {of}"),
        Inference::Instantiation(by, part) => {
            let times = if *part == Part::Pumping { "ⁿ" } else { "" };
            format!("{of} under {}{times}", substitution(printer, by))
        }
        Inference::InstantiationPumping(shift) => format!("{of} for {}", linear(1, *shift)),
        Inference::Rewriting { variable: None, .. } => format!("{of}, rewritten"),
        Inference::Rewriting { variable: Some(x), .. } => {
            format!("{of}, with the image of {} rewritten", printer.term(*x))
        }
    }
}

fn pattern(printer: &Printer, (base, pumping, closing): &(Term, Bindings, Bindings)) -> String {
    let parts = [(pumping, "ⁿ"), (closing, "")].into_iter().filter(|(part, _)| !part.is_empty());
    let parts = parts.map(|(part, times)| format!(" {}{times}", substitution(printer, part)));
    printer.term(*base) + &parts.collect::<String>()
}

fn substitution(printer: &Printer, bindings: &Bindings) -> String {
    let entry = |&(x, image)| format!("{} := {}", printer.term(x), printer.term(image));
    format!("{{{}}}", Vec::from_iter(bindings.iter().map(entry)).join(", "))
}
