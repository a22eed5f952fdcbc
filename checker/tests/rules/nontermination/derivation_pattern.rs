//! A word is written by its letters. `[ab]` is `(ab)ⁿ`, and `[ab:2:1]` has the exponent `2n + 1`.

use super::relative::modulo;
use super::round_trip;
use super::strategy::innermost;
use crate::support::{Case, Expect, tag};
use ampo_checker::Fault::*;

const RULES: &str = "q>qq ab>bc ba>cb bc>db ce>ed ec>de b>d c>d d>b eb>d be>d kb>bk bk>kb";

/// Each follows from the rules and those before it. Its parts are separated by commas.
const INFERENCES: &[&str] = &[
    "OC2,abe>bed,ab>bc,ce>ed,b,c,e",
    "OC2prime,eab>dc,ab>bc,eb>d,b,c,e",
    "OC3,ab>bd,ab>bc,c>d,b,",
    "OC3prime,ad>bc,ab>bc,d>b,a,",
    "OCintoDP1,[a]b>b[c],ab>bc",
    "OCintoDP1,[c]e>e[d],ce>ed",
    "OCintoDP1,[k]b>b[k],kb>bk",
    "OCintoDP2,b[a]>[c]b,ba>cb",
    "OCintoDP2,b[c]>[d]b,bc>db",
    "OCintoDP2,e[c]>[d]e,ec>de",
    "OCintoDP2,b[k]>[k]b,bk>kb",
    "lift,[a:1:1]b>b[c:1:1],[a]b>b[c]",
    "equivalent,a[a]b>b[c]c,[a:1:1]b>b[c:1:1]",
    "DP_OC_1_1,[a]b>d[c],[a]b>b[c],b>d,,",
    "DP_OC_1_2,e[a]b>d[c],[a]b>b[c],eb>d,e,,b",
    "DP_OC_2,[a]b>b[d],[a]b>b[c],c>d,,",
    "DP_OC_3_1,b[a]>[c]d,b[a]>[c]b,b>d,,",
    "DP_OC_3_2,b[a]e>[c]d,b[a]>[c]b,be>d,,e,b",
    "DP_DP_1_1,[k]b>[k]b,[k]b>b[k],b[k]>[k]b,,",
    "DP_DP_1_2,[a]be>be[d],[a]b>b[c],[c]e>e[d],b,e",
    "DP_DP_2_1,eb[a]>[d]eb,b[a]>[c]b,e[c]>[d]e,e,b",
    "DP_DP_2_2,[a]b>[d]b,[a]b>b[c],b[c]>[d]b,,",
];
const LOOP: &str = "selfEmbeddingOC,,q,q";

fn part(text: &str) -> String {
    if let Some((from, to)) = text.split_once('>') {
        let name = if text.contains('[') { "derivationPattern" } else { "overlapClosureSRS" };
        return tag(name, part(from) + &part(to));
    }
    let [before, power, after] = text.split(['[', ']']).collect::<Vec<_>>()[..] else {
        return tag("string", text.chars().map(|letter| tag("name", letter)).collect::<String>());
    };
    let power: Vec<&str> = power.split(':').chain(["1", "0"]).collect();
    let exponent = tag("factor", power[1]) + &tag("constant", power[2]);
    tag("wordPattern", part(before) + &part(power[0]) + &exponent + &part(after))
}

fn inference(text: &str) -> String {
    let (name, parts) = text.split_once(',').unwrap();
    let flag = if name == "OC1" { "<isPair>false</isPair>" } else { "" };
    tag(name, parts.split(',').map(part).collect::<String>() + flag)
}

/// A proof that starts with an `OC1` for each of the `given` rules.
fn starting(given: &str, inferences: &[&str], end: &str) -> Case {
    let term = |word: &str| word.chars().rev().fold("x".into(), |t: String, f| format!("{f}({t})"));
    let rules =
        RULES.split(' ').map(|rule| rule.split('>').map(term).collect::<Vec<_>>().join(" -> "));
    let given = given.split_whitespace().map(|rule| inference(&format!("OC1,{rule}")));
    let all = given.chain(inferences.iter().map(|text| inference(text)));
    let all: String = all.map(|inference| tag("derivationPatternProof", inference)).collect();
    let proof = tag("nonterminatingSRS", tag("derivationPatterns", all) + &inference(end));
    Case::nontermination(&(rules.collect::<Vec<_>>().join(";") + "; g(o) -> g(o)"), &proof)
}

fn ending(end: &str) -> Case {
    starting(RULES, INFERENCES, end)
}

#[test]
fn a_derivation_that_embeds_its_start_is_enough() {
    round_trip(ending(LOOP));
    round_trip(ending("selfEmbeddingDP,[k]b>[k]b,,"));
    innermost(ending(LOOP)).unsupported("innermost");
    modulo("a -> a", ending(LOOP)).unsupported("<nonterminatingSRS> is not supported");
}

#[test]
fn the_first_closures_are_rules_over_unary_symbols() {
    for rule in ["q>q", "g>g"] {
        starting(rule, &[], LOOP).rejected(NotAnInstance, "inference 1 (OC1)");
    }
}

#[test]
fn no_word_of_an_inference_may_change() {
    for (index, right) in INFERENCES.iter().enumerate() {
        let places = right.match_indices([',', '>', '[']).map(|(at, _)| at + 1);
        for at in places.chain([right.len()]) {
            let wrong = format!("{}q{}", &right[..at], &right[at..]);
            starting(RULES, &[&INFERENCES[..index], &[&*wrong]].concat(), LOOP)
                .rejected(NotAnInstance, "does not follow");
        }
    }
}

#[test]
fn exponents_have_to_fit() {
    for wrong in [
        "OCintoDP1,[a]b>b[c:2:0],ab>bc",
        "OCintoDP2,b[a:1:1]>[c]b,ba>cb",
        "lift,[a:1:1]b>b[c],[a]b>b[c]",
        "equivalent,[a]b>b[c:2:0],[a]b>b[c]",
        "equivalent,[a]b>b[c:0:1],[a]b>b[c]",
        "DP_OC_2,[a]b>b[d:1:1],[a]b>b[c],c>d,,",
        "DP_DP_1_1,[k]b>[k:1:1]b,[k]b>b[k],b[k:1:1]>[k:1:1]b,,",
        "DP_DP_1_2,[a]be>be[d:2:0],[a]b>b[c],[c:2:0]e>e[d:2:0],b,e",
        "DP_DP_2_1,eb[a]>[d:2:0]eb,b[a]>[c]b,e[c:2:0]>[d:2:0]e,e,b",
        "DP_DP_2_2,[a]b>[d:1:1]b,[a]b>b[c],b[c:1:1]>[d:1:1]b,,",
    ] {
        starting(RULES, &[INFERENCES, &[wrong]].concat(), LOOP).rejected(NotAnInstance, "follow");
    }
    starting("", &["equivalent,[a:1:4000000000]>[a],[a]>[a]"], LOOP).unsupported("too long");
}

#[test]
fn premises_come_first() {
    for inference in INFERENCES {
        starting("", &[inference], LOOP).rejected(LaterPremise, "inference 1");
    }
    starting("ab>bc", &INFERENCES[..1], LOOP).rejected(LaterPremise, "inference 2");
    ending("selfEmbeddingOC,q,q,q").rejected(WrongPremise, "not been derived");
}

#[test]
fn the_end_of_a_pattern_is_a_later_start() {
    let case = |parts: &str| ending(&format!("selfEmbeddingDP,{parts}"));
    for fitting in ["a[b]c>da[b]ce,d,e", "[a:2:3]>[a:4:1],,", "[a:2:1]>[a:2:3],,"] {
        case(fitting).rejected(WrongPremise, "not been derived");
    }
    for exponents in ["2:0]>[a:0:0", "2:0]>[a:3:0", "2:0]>[a:2:1", "1:1]>[a:1:0", "0:0]>[a:0:1"] {
        case(&format!("[a:{exponents}],,")).rejected(WrongEnds, "does not contain");
    }
    for words in ["[a]>[b],,", "c[a]>cd[a],d,", "[a]c>[a]dc,,d"] {
        case(words).rejected(WrongEnds, "does not contain");
    }
}

#[test]
fn each_premise_is_needed_and_none_is_the_conclusion() {
    for (index, inference) in INFERENCES.iter().enumerate() {
        for premise in inference.split(',').skip(2).filter(|part| part.contains('>')) {
            let rules = Vec::from_iter(RULES.split(' ').filter(|rule| *rule != premise));
            let others = INFERENCES[..index].iter().copied();
            let others = others.filter(|other| other.split(',').nth(1) != Some(premise));
            // Those that need the premise too would be refused first.
            let mut all = Vec::from_iter(others.filter(|other| {
                other.starts_with("OCinto") && other.split(',').nth(2) != Some(premise)
            }));
            all.push(inference);
            let place = format!("inference {} ", rules.len() + all.len());
            starting(&rules.join(" "), &all, LOOP).rejected(LaterPremise, &place);
        }
    }
    starting("", &["equivalent,[a]>[a],[a]>[a]"], "selfEmbeddingDP,[a]>[a],,")
        .rejected(LaterPremise, "inference 1");
}
