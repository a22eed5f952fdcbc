//! Damage that is aimed at one proof rule or order of a CPF 2 certificate.

use super::edit::Editor;
use super::target::{Place, holds_rule, places};
use super::tree::{Node, Path};
use super::{Kind, Mutant};
use std::collections::HashSet;

/// The edits that stay where they are aimed.
const LOCAL: [Kind; 9] = [
    Kind::Drop,
    Kind::Duplicate,
    Kind::Splice,
    Kind::SwapSiblings,
    Kind::SwapTerms,
    Kind::Number,
    Kind::Name,
    Kind::Variable,
    Kind::Keyword,
];

/// A rule with fewer elements says next to nothing itself, as `pIsEmpty` does. It is tested by
/// damage to the problem that it is given.
const FEW_SITES: usize = 8;

/// After so many edits in a row that gave nothing new, a certificate counts as exhausted.
const PATIENCE: usize = 100;

/// Hands `take` different mutants of the `target`, until it returns `false` or none is left.
pub fn aim(certificate: &str, target: &str, seed: u64, mut take: impl FnMut(Mutant) -> bool) {
    let root = Node::parse(certificate);
    let sites = sites(&root, target);
    let rules = Vec::from_iter(sites.iter().filter(|(_, node)| node.name == "rule").cloned());
    let mut editor = Editor::within(&root, sites, seed);
    let (mut seen, mut failures) = (HashSet::from([root.to_string()]), 0);
    for (attempt, kind) in LOCAL.into_iter().cycle().enumerate() {
        let xml = editor.mutate(kind).map(|mut tree| {
            let in_terms = matches!(kind, Kind::SwapTerms | Kind::Name | Kind::Variable);
            if in_terms && (attempt / LOCAL.len()).is_multiple_of(2) {
                change_copies(&mut tree, &rules);
            }
            tree.to_string()
        });
        let new = xml.filter(|xml| seen.insert(xml.clone()));
        failures = if new.is_some() { 0 } else { failures + 1 };
        if failures == PATIENCE || new.is_some_and(|xml| !take(Mutant { kind, xml })) {
            return;
        }
    }
}

/// Damages all copies of a rewrite rule alike. The lists of the proof then agree with each other,
/// and only a side condition can refuse the mutant.
fn change_copies(tree: &mut Node, rules: &[(Path, &Node)]) {
    for (path, old) in rules {
        let new = tree.at(path).clone();
        if new != **old {
            tree.replace_all(old, &new);
        }
    }
}

fn sites<'a>(root: &'a Node, target: &str) -> Vec<(Path, &'a Node)> {
    let mut sites = Vec::new();
    for Place { path, before, .. } in places(root).into_iter().filter(|p| p.target == target) {
        let earlier = sites.len();
        own_sites(root.at(&path), path, &mut sites);
        // The step before may have no data either, and then the input is left.
        for wider in [before, vec![0]] {
            if sites.len() - earlier < FEW_SITES {
                own_sites(root.at(&wider), wider, &mut sites);
            }
        }
    }
    sites
}

/// The node and what it holds, but for further proofs.
fn own_sites<'a>(node: &'a Node, path: Path, sites: &mut Vec<(Path, &'a Node)>) {
    for (index, child) in node.children.iter().enumerate().filter(|(_, c)| !holds_rule(&c.name)) {
        own_sites(child, [&path[..], &[index]].concat(), sites);
    }
    sites.push((path, node));
}

#[cfg(test)]
mod tests {
    use super::aim;

    const XML: &str = "<c><input><rule><var>x</var></rule></input><proof><dpProof><a>\
        <pathOrder><n>1</n><n>2</n><n>3</n><n>4</n><n>5</n><n>6</n><n>7</n></pathOrder>\
        <rule><var>x</var></rule><dpProof><b></b></dpProof></a></dpProof></proof></c>";

    fn all(target: &str) -> Vec<String> {
        let mut found = Vec::new();
        aim(XML, target, 1, |mutant| {
            found.push(mutant.xml);
            true
        });
        found
    }

    #[test]
    fn the_damage_stays_in_the_target() {
        let (start, end) = (XML.find("<pathOrder>").unwrap(), XML.rfind("<rule>").unwrap());
        let found = all("order, pathOrder");
        assert!(found.len() > 50, "{}", found.len());
        assert!(found.iter().all(|xml| xml.starts_with(&XML[..start])));
        assert!(found.iter().all(|xml| xml.ends_with(&XML[end..]) && xml != XML));
        assert!(all("order, maxPoly").is_empty());
    }

    #[test]
    fn a_rewrite_rule_changes_alone_or_with_its_copies() {
        let found = all("finiteness, a");
        assert!(found.contains(&XML.replace(">x<", ">fresh<")));
        assert!(found.iter().any(|xml| xml.contains(">x<") && xml.contains(">fresh<")));
    }

    #[test]
    fn a_rule_without_data_gets_a_damaged_problem() {
        let found = all("finiteness, b");
        assert!(found.iter().any(|xml| xml.contains("<b>") && !xml.contains(">7<")));
    }
}
