//! The proof rules and orders that CPF 2 can state for termination and non-termination, and where a
//! certificate has them. A target is named like `finiteness, splitProc`.

use super::tree::{Node, Path};
use ampo_formats::certificate::nontermination::{self as no, dp as no_dp};
use ampo_formats::certificate::{dp, termination};
use std::collections::BTreeSet;

/// The elements that hold one rule, and the kind of proof that it belongs to.
const PROOFS: [(&str, &str); 6] = [
    ("trsTerminationProof", "termination"),
    ("relativeTerminationProof", "termination"),
    ("dpProof", "finiteness"),
    ("trsNonterminationProof", "non-termination"),
    ("relativeNonterminationProof", "relative non-termination"),
    ("dpNonterminationProof", "infiniteness"),
];
/// The table has it only because it shares a row with narrowing and rewriting.
const BEYOND_CPF: &str = "infiniteness, forwardInstantiationProc";
const ORDERS: [&str; 6] = [
    "pathOrder",
    "knuthBendixOrder",
    "weightedPathOrder",
    "filteredRedPair",
    "maxPoly",
    "argumentFilter",
];
const MODELS: [&str; 2] = ["finiteModel", "rootLabeling"];
const DOMAINS: [&str; 6] =
    ["naturals", "integers", "rationals", "arctic naturals", "arctic integers", "arctic rationals"];

/// The tables of the reader give the rules, so a new rule is a target at once.
pub fn all_targets() -> BTreeSet<String> {
    let groups = [
        ("termination", [termination::Step::elements(), termination::End::elements()].concat()),
        ("termination", vec!["sIsEmpty"]),
        ("finiteness", [dp::Processor::elements(), dp::DpEnd::elements()].concat()),
        ("non-termination", [no::Step::elements(), no::End::elements()].concat()),
        ("relative non-termination", vec!["stringReversal", "loop", "variableConditionViolated"]),
        ("infiniteness", [no_dp::Processor::elements(), no_dp::DpEnd::elements()].concat()),
        ("order", ORDERS.into()),
        ("polynomials", DOMAINS.into()),
        ("matrices", DOMAINS.into()),
        ("model", MODELS.into()),
    ];
    let named = groups.into_iter().flat_map(|(group, names)| {
        let in_cpf = names.into_iter().filter(|name| !name.starts_with("ampo:"));
        in_cpf.map(move |name| format!("{group}, {name}"))
    });
    named.filter(|target| target != BEYOND_CPF).collect()
}

pub fn targets_in(certificate: &str) -> BTreeSet<String> {
    places(&Node::parse(certificate)).into_iter().map(|place| place.target).collect()
}

pub struct Place {
    pub target: String,
    pub path: Path,
    /// The step around it, or else the input.
    pub before: Path,
}

pub fn holds_rule(element: &str) -> bool {
    PROOFS.iter().any(|(name, _)| *name == element)
}

pub fn places(root: &Node) -> Vec<Place> {
    let mut found = Vec::new();
    visit(root, &mut Path::new(), &[0], &mut found);
    found
}

fn visit(node: &Node, path: &mut Path, before: &[usize], found: &mut Vec<Place>) {
    let place = |target| Place { target, path: path.clone(), before: before.into() };
    found.extend(target(node).map(place));
    let step = holds_rule(&node.name).then(|| path.clone());
    for (index, child) in node.children.iter().enumerate() {
        path.push(index);
        visit(child, path, step.as_deref().unwrap_or(before), found);
        path.pop();
    }
}

fn target(node: &Node) -> Option<String> {
    let (group, name) = match node.name.as_str() {
        "interpretation" => return interpretation(node.find("type")?),
        name if ORDERS.contains(&name) => ("order", name),
        name if MODELS.contains(&name) => ("model", name),
        name => (PROOFS.iter().find(|proof| proof.0 == name)?.1, &*node.children.first()?.name),
    };
    Some(format!("{group}, {name}"))
}

fn interpretation(kind: &Node) -> Option<String> {
    let numbers = ["naturals", "integers", "rationals"];
    let numbers = numbers.into_iter().find(|name| kind.find(name).is_some())?;
    let carrier = if kind.find("dimension").is_some() { "matrices" } else { "polynomials" };
    let arctic = if kind.find("arctic").is_some() { "arctic " } else { "" };
    Some(format!("{carrier}, {arctic}{numbers}"))
}

#[cfg(test)]
mod tests {
    use super::{all_targets, targets_in};

    #[test]
    fn a_rule_is_named_with_its_kind_of_proof() {
        let xml = "<c><trsNonterminationProof><dpTrans><dpNonterminationProof><loop/>\
                   </dpNonterminationProof><interpretation><type><arctic><integers/></arctic>\
                   <dimension/></type></interpretation></dpTrans></trsNonterminationProof></c>";
        let names = ["infiniteness, loop", "matrices, arctic integers", "non-termination, dpTrans"];
        assert_eq!(Vec::from_iter(targets_in(xml)), names);
        assert!(targets_in(xml).is_subset(&all_targets()));
    }
}
