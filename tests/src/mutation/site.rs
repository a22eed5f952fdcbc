//! Which proof rules a mutant has damaged.

/// Elements that are the order of a rule, and not a rule themselves.
const ORDERS: [&str; 8] = [
    "interpretation",
    "knuthBendixOrder",
    "pathOrder",
    "recursivePathOrder",
    "weightedPathOrder",
    "filteredRedPair",
    "maxPoly",
    "argumentFilter",
];

/// The innermost proof rule around the first difference, and then the orders inside it.
pub fn damaged_rules<'a>(original: &'a str, mutant: &str) -> Vec<&'a str> {
    let same = original.bytes().zip(mutant.bytes()).take_while(|(a, b)| a == b).count();
    let mut open = Vec::new();
    for (at, _) in original.match_indices('<').take_while(|&(at, _)| at < same) {
        let tag = original[at + 1..].split('>').next().unwrap_or_default();
        if tag.starts_with('/') {
            // A tag that the difference cuts through has not closed anything yet.
            open.truncate(open.len() - usize::from(at + tag.len() < same));
        } else if !tag.ends_with('/') && !tag.starts_with('?') {
            open.extend(tag.split(' ').next());
        }
    }
    let holds_rule = |name: &&str| name.ends_with("erminationProof") || *name == "dpProof";
    let Some(proof) = open.iter().rposition(holds_rule) else { return vec!["(the claim)"] };
    let inside = open[proof + 1..].iter().enumerate();
    inside.filter(|(depth, name)| *depth == 0 || ORDERS.contains(name)).map(|(_, n)| *n).collect()
}

#[cfg(test)]
mod tests {
    use super::damaged_rules;

    #[test]
    fn a_difference_belongs_to_the_innermost_rule() {
        let xml = "<c><i>1</i><dpProof><a><maxPoly>2</maxPoly><e/>3<dpProof><b>4</b></dpProof></a>\
                   </dpProof></c>";
        let at = |digit| damaged_rules(xml, &xml.replace(digit, "0"));
        assert_eq!(at("1"), ["(the claim)"]);
        assert_eq!(at("2"), ["a", "maxPoly"]);
        assert_eq!(at("3"), ["a"]);
        assert_eq!(at("4"), ["b"]);
    }
}
