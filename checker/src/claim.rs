//! What a certificate claims, in words.

use ampo_formats::Answer;
use ampo_formats::certificate::word::{Query, WordProof};
use ampo_formats::certificate::{Certificate, Proof};
use ampo_formats::data::declarations;
use ampo_formats::notation::{Notation, Printer};
use ampo_formats::rule::{Goal, sides};
use ampo_formats::term::Term;
use ampo_formats::word::{Alphabet, Word};
use std::fmt;

/// A shared term can be exponentially long, so a start term or normal form is cut off here.
const TERM_LIMIT: usize = 1 << 20;

/// Prints as the claim and the problem, in whole lines. That says nothing of the proof.
#[allow(missing_docs)]
pub struct Claim<'a> {
    pub certificate: &'a Certificate,
    pub notation: &'a Notation,
    /// Terms and words are cut off at about this length.
    pub limit: usize,
}

impl Claim<'_> {
    /// Those of all the terms that the claim shows.
    fn variables(&self) -> Vec<Term> {
        let Certificate { terms, input, proof, .. } = self.certificate;
        let results = match proof {
            Proof::Completion(proof) => sides(&proof.rules).collect(),
            Proof::Unification(proof) => proof.unifiers.concat(),
            Proof::NormalForm(proof) => vec![proof.start, proof.result],
            _ => Vec::new(),
        };
        let goal = proof.goal().into_iter().flat_map(|goal| goal.equation.sides());
        terms.variables(sides(input).chain(goal).chain(results))
    }

    fn words(&self, proof: &WordProof, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let WordProof { alphabet, bound, system, queries, .. } = proof;
        let input = alphabet.to_words(&self.certificate.terms, &self.certificate.input);
        // A name like `a*b` or `IdWord` must not pass for another word.
        let bare = |name: &str| {
            !["", "IdWord"].contains(&name)
                && name.chars().all(|c| c.is_alphanumeric() || "_.".contains(c))
        };
        let quote = |name: &String| if bare(name) { name.clone() } else { format!("{name:?}") };
        let alphabet = Alphabet(alphabet.0.iter().map(quote).collect());
        let (input, syntax) = (input.unwrap_or_default(), alphabet.syntax());
        let line = |[u, v]: [&Word; 2], relation| {
            let [u, v] = [u, v].map(|word| alphabet.brief(word, syntax, self.limit));
            format!("  {u} {relation} {v}")
        };
        let claim = match (&queries[..], proof.answer()) {
            ([], _) => "the rules are a complete system for the equations",
            (_, Answer::Yes) => "the words of each query are equal",
            (_, Answer::No) => "the words of some query are not equal",
        };
        let under = bound.map_or(String::new(), |bound| format!(" under the bound {bound}"));
        writeln!(f, "Claim: {}, {claim}{under}.\nProblem:", proof.answer())?;
        writeln!(f, "  letters {}", alphabet.0.join(" "))?;
        input.iter().try_for_each(|pair| writeln!(f, "{}", line(pair.each_ref(), "=")))?;
        if let Some(system) = system {
            writeln!(f, "Rules:")?;
            for rule in &system.rules {
                let gap = bound.map_or(String::new(), |_| format!("  (gap {})", rule.gap));
                let mut sides = proof.fact(&input, rule.fact, rule.reversed).into_iter();
                sides.try_for_each(|sides| writeln!(f, "{}{gap}", line(sides, "->")))?;
            }
            system.elements.iter().try_for_each(|count| writeln!(f, "Elements: {count}"))?;
        }
        for (index, query) in queries.iter().enumerate() {
            let heading = if index == 0 { "Queries:\n" } else { "" };
            let relation = if matches!(query, Query::Equal(_)) { "=" } else { "!=" };
            writeln!(f, "{heading}{}", line(query.sides().each_ref(), relation))?;
        }
        Ok(())
    }
}

impl fmt::Display for Claim<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Certificate { terms, input, proof, .. } = self.certificate;
        let printer = Printer::new(terms, self.notation).abbreviating(self.limit);
        let claim = match proof {
            Proof::Termination(_) => "the rules terminate",
            Proof::Nontermination(_) => "the rules do not terminate",
            Proof::Completion(_) => "the rules are convergent, and equivalent to the equations",
            Proof::Equational(proof) if proof.goal.has_unknowns(terms) => {
                "some instance of the goal follows from the equations"
            }
            Proof::Equational(_) | Proof::EquationalTree(..) | Proof::EquationalJoin(..) => {
                "the goal follows from the equations"
            }
            Proof::EquationalDisproof(_) => "the goal does not follow from the equations",
            Proof::Unification(proof) => match (proof.answer(), &proof.closure) {
                (Answer::No, _) => "the sides of the goal have no unifier modulo the equations",
                (_, None) => "these are unifiers of the goal modulo the equations",
                (_, Some(_)) => "these are a complete set of unifiers modulo the equations",
            },
            Proof::Induction(proof) => match proof.answer() {
                Answer::Yes => "the sides of the goal are convertible for all values in the ranges",
                Answer::No => {
                    "the sides of the goal are not convertible for some values in the ranges"
                }
            },
            Proof::NormalForm(_) => "the start term rewrites to the result, a normal form",
            Proof::Words(proof) => return self.words(proof, f),
        };
        writeln!(f, "Claim: {}, {claim}.\nProblem:", proof.answer())?;
        let relation = if proof.is_about_equations() { "=" } else { "->" };
        for &rule in input {
            writeln!(f, "  {}", printer.related(rule, relation))?;
        }
        if let Some(goal) = proof.entailment() {
            writeln!(f, "Goal:\n  {}", printer.goal(goal))?;
        }
        match proof {
            Proof::Termination(_) | Proof::Nontermination(_) | Proof::Words(_) => {}
            Proof::Equational(_)
            | Proof::EquationalTree(..)
            | Proof::EquationalJoin(..)
            | Proof::EquationalDisproof(_) => {}
            Proof::Completion(proof) => {
                writeln!(f, "Rules:")?;
                proof.rules.iter().try_for_each(|&rule| writeln!(f, "  {}", printer.rule(rule)))?;
            }
            Proof::Unification(proof) => {
                // Only the quantifier tells an unknown from a constant that is named like one.
                let goal = Goal { equation: proof.goal, existential: true };
                writeln!(f, "Goal:\n  {}", printer.goal(goal))?;
                let listing = proof.listing(&printer);
                if !listing.is_empty() {
                    writeln!(f, "Unifiers:\n  {}", listing.join("\n  "))?;
                }
            }
            Proof::Induction(proof) => {
                let data = declarations(terms, self.notation, &proof.sorts);
                data.iter().try_for_each(|line| writeln!(f, "  {line}"))?;
                writeln!(f, "Goal:\n  {}", proof.goal.show(&printer, &proof.sorts))?;
            }
            Proof::NormalForm(proof) => {
                let printer =
                    Printer::new(terms, self.notation).abbreviating(TERM_LIMIT.min(self.limit));
                let [start, result] = [proof.start, proof.result].map(|term| printer.term(term));
                writeln!(f, "Start:\n  {start}\nResult:\n  {result}")?;
            }
        }
        // Nothing else tells a variable from a constant that is named like one.
        let names: Vec<String> = self.variables().into_iter().map(|x| printer.term(x)).collect();
        writeln!(
            f,
            "Variables: {}",
            if names.is_empty() { "(none)".into() } else { names.join(" ") }
        )
    }
}
