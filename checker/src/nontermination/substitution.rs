//! The monoid of substitutions. `σ τ` applies `σ` first.

use crate::kernel::{Kernel, Substitution, within_limit};
use crate::refusal::Checked;
use ampo_formats::term::Term;

/// A power is made by so many compositions at most.
const MAX_EXPONENT: usize = 1 << 16;

/// The first entry for a variable counts.
pub fn of(bindings: &[(Term, Term)]) -> Substitution {
    bindings.iter().rev().copied().collect()
}

/// The entries that change their variable.
pub fn proper(sigma: &Substitution) -> impl Iterator<Item = (Term, Term)> {
    sigma.iter().map(|(&x, &image)| (x, image)).filter(|(x, image)| x != image)
}

/// The same, in an order that does not depend on hashing.
pub fn bindings(sigma: &Substitution) -> Vec<(Term, Term)> {
    let mut all = Vec::from_iter(proper(sigma));
    all.sort_unstable_by_key(|(x, _)| x.index());
    all
}

pub fn image(sigma: &Substitution, variable: Term) -> Term {
    sigma.get(&variable).copied().unwrap_or(variable)
}

pub fn equal(sigma: &Substitution, tau: &Substitution) -> bool {
    sigma.keys().chain(tau.keys()).all(|&x| image(sigma, x) == image(tau, x))
}

/// The distinct variables of `terms`, of the domains and of the images.
pub fn variables(kernel: &Kernel, terms: &[Term], all: &[&Substitution]) -> Vec<Term> {
    let entries = all.iter().flat_map(|sigma| proper(sigma)).flat_map(|(x, image)| [x, image]);
    kernel.terms.variables(terms.iter().copied().chain(entries))
}

/// `σ τ`, but only on the domain of `σ`.
pub fn within(
    kernel: &mut Kernel,
    sigma: &Substitution,
    tau: &Substitution,
) -> Checked<Substitution> {
    proper(sigma).map(|(x, image)| Ok((x, kernel.substitute(image, tau)?))).collect()
}

pub fn compose(
    kernel: &mut Kernel,
    sigma: &Substitution,
    tau: &Substitution,
) -> Checked<Substitution> {
    kernel.spend(tau.len())?;
    Ok(proper(tau).chain(within(kernel, sigma, tau)?).collect())
}

pub fn commute(kernel: &mut Kernel, sigma: &Substitution, tau: &Substitution) -> Checked<bool> {
    Ok(equal(&compose(kernel, sigma, tau)?, &compose(kernel, tau, sigma)?))
}

/// The images are shared terms, so each factor adds only the size of `σ`.
pub fn power(kernel: &mut Kernel, sigma: &Substitution, exponent: usize) -> Checked<Substitution> {
    within_limit(exponent <= MAX_EXPONENT, "a substitution is repeated too often")?;
    (0..exponent).try_fold(Substitution::default(), |power, _| compose(kernel, sigma, &power))
}
