//! Whether a goal follows from equations: by lemmas, by a proof tree, or by normal forms.

use crate::Place;
use crate::kernel::{Kernel, Substitution};
use crate::refusal::{Checked, Refusal, ensure, reject, supported};
use crate::{completion, conversion};
use ampo_formats::certificate::completion::CompletionProof;
use ampo_formats::certificate::conversion::Lemma;
use ampo_formats::certificate::proof_tree::Inference;
use ampo_formats::hash::Set;
use ampo_formats::rule::{Goal, Rule};

pub fn lemmas(kernel: &mut Kernel, equations: &[Rule], goal: Goal, lemmas: &[Lemma]) -> Checked {
    if !goal.existential {
        return conversion::subsumption(kernel, equations, lemmas, &[goal.equation]);
    }
    for lemma in lemmas.iter().rev() {
        if kernel.is_instance(lemma.equation, goal.equation)? {
            return conversion::subsumption(kernel, equations, lemmas, &[]);
        }
    }
    reject!(LemmaMissing, "no lemma is an instance of {}", kernel.show().equation(goal.equation));
}

pub fn join(
    kernel: &mut Kernel,
    equations: &[Rule],
    goal: Goal,
    proof: &CompletionProof,
) -> Checked {
    let mut rewriter = completion::check(kernel, equations, proof)?;
    completion::join(kernel, &mut rewriter, goal.equation)
        .map_err(|why| why.within(Place::Goal))?;
    // Distinct sides have just been normalised, and the rewriter remembers the result.
    if kernel.findings.is_some() && goal.equation.lhs != goal.equation.rhs {
        let normal = rewriter.normal_form(kernel, goal.equation.lhs).ok();
        kernel.note(|findings| findings.normal_forms = normal.map(|term| Rule::new(term, term)));
    }
    Ok(())
}

/// Under convergent rules, equal terms have one normal form. The goal is universal.
pub fn disproof(
    kernel: &mut Kernel,
    equations: &[Rule],
    goal: Rule,
    proof: &CompletionProof,
) -> Checked {
    let mut rewriter = completion::check(kernel, equations, proof)?;
    let Rule { lhs, rhs } = goal;
    let (s, t) = (rewriter.normal_form(kernel, lhs)?, rewriter.normal_form(kernel, rhs)?);
    ensure!(
        s != t,
        Joinable,
        "both sides of the goal have the normal form {}",
        kernel.show().term(s)
    );
    kernel.note(|findings| findings.normal_forms = Some(Rule::new(s, t)));
    Ok(())
}

pub fn tree(kernel: &mut Kernel, equations: &[Rule], goal: Goal, tree: &[Inference]) -> Checked {
    let (given, mut proved) = (equations.iter().copied().collect(), Vec::new());
    for (index, inference) in tree.iter().enumerate().rev() {
        let conclusion = infer(kernel, &given, inference, &mut proved)
            .map_err(|refusal| refusal.within(Place::Inference(index + 1)))?;
        proved.push(conclusion);
    }
    let shown = premise(&mut proved)?;
    ensure!(
        shown == goal.equation,
        WrongEnds,
        "the tree shows {}, not {}",
        kernel.show().equation(shown),
        kernel.show().equation(goal.equation)
    );
    Ok(())
}

fn premise(proved: &mut Vec<Rule>) -> Checked<Rule> {
    proved.pop().ok_or_else(|| Refusal::unsupported("a premise is missing"))
}

/// The premises are on top of `proved`, the first one uppermost.
fn infer(
    kernel: &mut Kernel,
    given: &Set<Rule>,
    inference: &Inference,
    proved: &mut Vec<Rule>,
) -> Checked<Rule> {
    kernel.tick()?;
    match inference {
        Inference::Reflexivity(term) => Ok(Rule::new(*term, *term)),
        Inference::Symmetry => Ok(premise(proved)?.reversed()),
        Inference::Transitivity => {
            let (first, second) = (premise(proved)?, premise(proved)?);
            ensure!(
                first.rhs == second.lhs,
                WrongPremise,
                "the premises of transitivity meet in {}",
                kernel.show().related(Rule::new(first.rhs, second.lhs), "and")
            );
            Ok(Rule::new(first.lhs, second.rhs))
        }
        Inference::Assumption(equation, bindings) => {
            let known = given.contains(equation);
            ensure!(known, UnknownEquation, "{} is not given", kernel.show().equation(*equation));
            let substitution: Substitution = bindings.iter().copied().collect();
            supported!(substitution.len() == bindings.len(), "a variable is bound twice");
            kernel.instantiate(*equation, &substitution)
        }
        Inference::Congruence(symbol) => {
            let premises = (0..kernel.terms.arity(*symbol)).map(|_| premise(proved));
            let (left, right): (Vec<_>, Vec<_>) =
                premises.map(|pair| pair.map(|p| (p.lhs, p.rhs))).collect::<Checked<_>>()?;
            Ok(Rule::new(kernel.terms.apply(*symbol, &left), kernel.terms.apply(*symbol, &right)))
        }
    }
}
