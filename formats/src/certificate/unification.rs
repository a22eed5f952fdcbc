//! Native: unifiers modulo the input equations, perhaps with a proof that they are a complete set.

use super::Answer;
use super::completion::CompletionProof;
use super::conversion::Lemma;
use super::reader::Reader;
use super::writer::Writer;
use crate::Error;
use crate::notation::Printer;
use crate::rule::Rule;
use crate::term::Term;
use crate::xml::Element;

/// A substitution, as the images of the goal's variables in the order of their first occurrence.
pub type Images = Vec<Term>;

#[derive(Clone, Debug)]
pub struct UnificationProof {
    pub goal: Rule,
    pub unifiers: Vec<Images>,
    /// Consequences of the input. The instance of the goal under each unifier is one.
    pub lemmas: Vec<Lemma>,
    pub closure: Option<Closure>,
}

/// Shows that every unifier is an instance of a listed one, modulo the equations.
#[derive(Clone, Debug)]
pub struct Closure {
    pub completion: CompletionProof,
    /// Instances of the unifiers, whose normal forms narrowing reaches as well.
    pub instances: Vec<Images>,
    pub subgoals: Vec<Subgoal>,
}

/// An equation that is left to solve, once the goal's variables have these images.
#[derive(Clone, Debug)]
pub struct Subgoal {
    pub equation: Rule,
    pub images: Images,
}

impl UnificationProof {
    pub fn answer(&self) -> Answer {
        if self.unifiers.is_empty() { Answer::No } else { Answer::Yes }
    }

    /// For each unifier, the variables that it changes and their images.
    pub fn bindings(&self, printer: &Printer) -> Vec<Vec<(String, String)>> {
        let variables = printer.terms.variables(self.goal.sides());
        let bindings = |images: &Images| {
            let changed = variables.iter().zip(images).filter(|(x, image)| x != image);
            changed.map(|(&x, &image)| (printer.term(x), printer.term(image))).collect()
        };
        self.unifiers.iter().map(bindings).collect()
    }

    /// Each unifier, as in `{x := a, y := b}`.
    pub fn listing(&self, printer: &Printer) -> Vec<String> {
        let line = |bindings: Vec<(String, String)>| {
            let parts: Vec<_> =
                bindings.iter().map(|(x, image)| format!("{x} := {image}")).collect();
            format!("{{{}}}", parts.join(", "))
        };
        self.bindings(printer).into_iter().map(line).collect()
    }
}

impl<'a> Reader<'a> {
    pub fn unification_proof(&mut self, element: Element<'a>) -> Result<UnificationProof, Error> {
        element.read(|parts| {
            let goal = self.sides(parts)?;
            let unifiers = parts.many("ampo:unifier", |unifier| self.term_list(unifier))?;
            let images = unifiers.iter().flatten().map(|&image| Rule::new(image, image));
            self.printable(
                element,
                "goal with its unifiers",
                &images.chain([goal]).collect::<Vec<_>>(),
            )?;
            let lemmas = self.lemmas(parts.expect("subsumptionProof")?)?;
            let closure = parts.optional("ampo:closure").map(|closure| self.closure(closure));
            Ok(UnificationProof { goal, unifiers, lemmas, closure: closure.transpose()? })
        })
    }

    fn closure(&mut self, element: Element<'a>) -> Result<Closure, Error> {
        element.read(|parts| {
            let rules = self.rules(parts, "trs")?;
            let completion = self.completion_proof(parts.expect("completionProof")?, rules)?;
            let instances = parts.many("ampo:instance", |instance| self.term_list(instance))?;
            let subgoals =
                parts.many("ampo:subgoal", |subgoal| match &self.term_list(subgoal)?[..] {
                    [s, t, images @ ..] => {
                        Ok(Subgoal { equation: Rule::new(*s, *t), images: images.to_vec() })
                    }
                    _ => Err(subgoal.error("a subgoal starts with its two sides")),
                })?;
            Ok(Closure { completion, instances, subgoals })
        })
    }
}

impl Writer<'_> {
    pub fn unification_proof(&mut self, proof: &UnificationProof) {
        self.open_native("ampo:unification");
        self.term_list(&proof.goal.sides());
        proof.unifiers.iter().for_each(|images| self.line("ampo:unifier", |w| w.term_list(images)));
        self.lemmas(&proof.lemmas);
        if let Some(Closure { completion, instances, subgoals }) = &proof.closure {
            self.line("ampo:closure", |w| {
                w.rules("trs", &completion.rules);
                w.completion_proof(completion);
                instances
                    .iter()
                    .for_each(|images| w.line("ampo:instance", |w| w.term_list(images)));
                for Subgoal { equation, images } in subgoals {
                    w.line("ampo:subgoal", |w| {
                        w.term_list(&[&equation.sides()[..], images].concat())
                    });
                }
            });
        }
        self.xml.close("ampo:unification");
    }
}
