//! Non-looping term rewriting (Emmes, Enger and Giesl, "Proving non-looping non-termination
//! automatically", 2012).
//!
//! A *pattern term* `t σⁿ μ` has a base `t`, a pumping substitution `σ` and a closing one `μ`. A
//! *pattern rule* says that, for each `n`, its left side rewrites to its right side. If that
//! contains an instance of the left side for some other `n`, this goes on for ever.

use super::looping::{sequence, variants};
use super::substitution::{
    bindings, commute, compose, equal, image, of, power, proper, variables, within,
};
use crate::Place;
use crate::kernel::{Kernel, Substitution};
use crate::refusal::{Checked, ensure, reject};
use crate::termination::framework::{Trs, TrsScope};
use ampo_formats::certificate::nontermination::pattern_rule::{
    Equivalence, Inference, NonLoop, Part, PatternRule,
};
use ampo_formats::hash::Set;
use ampo_formats::rule::Rule;
use ampo_formats::term::Term;

pub const SCOPE: TrsScope = TrsScope::PLAIN;

#[derive(Clone)]
struct Pattern {
    base: Term,
    pumping: Substitution,
    closing: Substitution,
}

impl Pattern {
    fn new(base: Term, pumping: Substitution) -> Pattern {
        Pattern { base, pumping, closing: Substitution::default() }
    }
}

/// The two sides, and whether a pair is used, which rules out any context.
type Derived = ([Pattern; 2], bool);

struct Given {
    pairs: Set<Rule>,
    rules: Set<Rule>,
    variants: Set<Rule>,
    /// The inferences so far, each counted after its premises.
    count: usize,
}

pub fn apply(kernel: &mut Kernel, trs: &Trs, proof: &NonLoop) -> Checked {
    check(kernel, &[], &trs.strict, proof)
}

pub fn check(kernel: &mut Kernel, pairs: &[Rule], rules: &[Rule], proof: &NonLoop) -> Checked {
    let variants = variants(kernel, rules)?;
    let [pairs, rules] = [pairs, rules].map(|list| list.iter().copied().collect());
    let ([s, t], pair) =
        derive(kernel, &mut Given { pairs, rules, variants, count: 0 }, &proof.rule)?;
    let (sigma, mu) = (of(&proof.pumping), of(&proof.closing));
    require_commuting(kernel, &sigma, &[&s.pumping, &s.closing])?;
    let repeated = power(kernel, &s.pumping, proof.m as usize)?;
    let pumping = compose(kernel, &repeated, &sigma)?;
    ensure!(equal(&t.pumping, &pumping), NotEqual, "the pumping substitutions do not fit");
    let closing = compose(kernel, &s.closing, &mu)?;
    ensure!(equal(&t.closing, &closing), NotEqual, "the closing substitutions do not fit");
    let shift = power(kernel, &s.pumping, proof.b as usize)?;
    let again = kernel.substitute(s.base, &shift)?;
    require_at(kernel, t.base, &proof.position, again, pair)
}

/// The reader limits the depth of this recursion.
fn derive(kernel: &mut Kernel, given: &mut Given, rule: &PatternRule) -> Checked<Derived> {
    let premises = rule.premises.iter().map(|premise| derive(kernel, given, premise));
    let premises = premises.collect::<Checked<_>>()?;
    given.count += 1;
    let (place, name) = (Place::Inference(given.count), rule.inference.name());
    let derived = infer(kernel, given, premises, &rule.inference);
    let derived = derived.map_err(|why| why.within_as(place, format_args!("{place} ({name})")))?;
    let listed = |p: &Pattern| (p.base, bindings(&p.pumping), bindings(&p.closing));
    kernel.note(|findings| findings.notes.pattern_rules.push(derived.0.each_ref().map(listed)));
    Ok(derived)
}

fn infer(
    kernel: &mut Kernel,
    given: &Given,
    premises: Vec<Derived>,
    inference: &Inference,
) -> Checked<Derived> {
    let mut premises = premises.into_iter();
    let ([mut s, mut t], mut pair) = match (premises.next(), inference) {
        (Some(first), _) => first,
        (None, &Inference::Original { rule, pair }) => {
            let (set, noun) = if pair { (&given.pairs, "pair") } else { (&given.rules, "rule") };
            ensure!(set.contains(&rule), NoSuchRule, "{} is no {noun}", kernel.show().rule(rule));
            (rule.sides().map(|side| Pattern::new(side, Substitution::default())), pair)
        }
        (None, _) => reject!(WrongPremise, "a premise is missing"),
    };
    let plain = [&s, &t].iter().all(|side| side.pumping.is_empty() && side.closing.is_empty());
    match inference {
        Inference::Original { .. } => {}
        Inference::InitialPumping(_) | Inference::InitialPumpingContext { .. } if !plain => {
            reject!(WrongPremise, "the premise already has a substitution")
        }
        Inference::InitialPumping([sigma, theta]) => {
            (s.pumping, t.pumping) = (of(sigma), of(theta));
            let [end, start] = [(t.base, &s.pumping), (s.base, &t.pumping)];
            let (end, start) =
                (kernel.substitute(end.0, end.1)?, kernel.substitute(start.0, start.1)?);
            require_at(kernel, end, &[], start, false)?;
            require_commuting(kernel, &s.pumping, &[&t.pumping])?;
        }
        &Inference::InitialPumpingContext { ref pumping, ref position, fresh } => {
            ensure!(!pair, WrongPremise, "a pair does not apply in a context");
            s.pumping = of(pumping);
            let inner = kernel.subterm_at(t.base, position)?;
            let again = kernel.substitute(inner, &s.pumping)?;
            require_at(kernel, again, &[], s.base, false)?;
            let used = variables(kernel, &[s.base, t.base], &[&s.pumping]).contains(&fresh);
            ensure!(!used, NotFresh, "{} is not fresh", kernel.show().term(fresh));
            t = Pattern::new(kernel.replace_at(t.base, position, fresh), s.pumping.clone());
            t.pumping.insert(fresh, t.base);
            t.closing.insert(fresh, inner);
        }
        Inference::Equivalence { left: true, how } => s = equivalent(kernel, s, how)?,
        Inference::Equivalence { left: false, how } => t = equivalent(kernel, t, how)?,
        Inference::Narrowing(position) => {
            for ([u, v], inner_pair) in premises {
                let alike =
                    |p: &Pattern| equal(&p.pumping, &s.pumping) && equal(&p.closing, &s.closing);
                ensure!([&t, &u, &v].into_iter().all(alike), NotEqual, "the substitutions differ");
                require_at(kernel, t.base, position, u.base, inner_pair)?;
                t = Pattern { base: kernel.replace_at(t.base, position, v.base), ..s.clone() };
                pair |= inner_pair;
            }
        }
        Inference::Instantiation(rho, part) => {
            let rho = of(rho);
            (s, t) = (instance(kernel, s, &rho, *part)?, instance(kernel, t, &rho, *part)?);
        }
        &Inference::InstantiationPumping(exponent) => {
            for side in [&mut s, &mut t] {
                let shift = power(kernel, &side.pumping, exponent as usize)?;
                side.base = kernel.substitute(side.base, &shift)?;
            }
        }
        &Inference::Rewriting { start, ref steps, part, variable } => {
            let term = match (part, variable) {
                (Part::Pumping, Some(x)) => t.pumping.entry(x).or_insert(x),
                (Part::Closing, Some(x)) => t.closing.entry(x).or_insert(x),
                _ => &mut t.base,
            };
            require_at(kernel, *term, &[], start, false)?;
            *term = sequence(kernel, start, steps, |_| &given.variants)?;
        }
    }
    Ok(([s, t], pair))
}

/// A pattern whose terms are those of `p`, each under `ρ` or under `ρⁿ`.
fn instance(kernel: &mut Kernel, p: Pattern, rho: &Substitution, part: Part) -> Checked<Pattern> {
    Ok(match part {
        Part::Base => {
            for x in variables(kernel, &[], &[rho]) {
                let fixed = image(&p.pumping, x) == x && image(&p.closing, x) == x;
                ensure!(fixed, NotFresh, "the pattern substitutes {}", kernel.show().term(x));
            }
            Pattern {
                base: kernel.substitute(p.base, rho)?,
                pumping: within(kernel, &p.pumping, rho)?,
                closing: within(kernel, &p.closing, rho)?,
            }
        }
        Part::Pumping => {
            require_commuting(kernel, rho, &[&p.pumping, &p.closing])?;
            Pattern { pumping: compose(kernel, &p.pumping, rho)?, ..p }
        }
        Part::Closing => Pattern { closing: compose(kernel, &p.closing, rho)?, ..p },
    })
}

/// A pattern with the same term for each `n`.
fn equivalent(kernel: &mut Kernel, p: Pattern, how: &Equivalence) -> Checked<Pattern> {
    Ok(match how {
        Equivalence::DomainRenaming(rho) => {
            let rho = of(rho);
            let mut used = Set::from_iter(variables(kernel, &[p.base], &[&p.pumping, &p.closing]));
            for (x, new) in proper(&rho) {
                let bound = image(&p.pumping, x) != x || image(&p.closing, x) != x;
                ensure!(bound, WrongPremise, "{} is in no domain", kernel.show().term(x));
                let fresh = kernel.terms.is_variable(new) && used.insert(new);
                ensure!(fresh, NotFresh, "{} is no fresh variable", kernel.show().term(new));
            }
            let renamed = |(x, term)| (image(&rho, x), term);
            let inverse = proper(&rho).map(|(x, new)| (new, x));
            Pattern {
                base: kernel.substitute(p.base, &rho)?,
                pumping: within(kernel, &p.pumping, &rho)?.into_iter().map(renamed).collect(),
                closing: inverse.chain(proper(&p.closing).map(renamed)).collect(),
            }
        }
        Equivalence::Irrelevant([pumping, closing]) => {
            let new = Pattern { base: p.base, pumping: of(pumping), closing: of(closing) };
            let (mut seen, mut pending) = (Set::default(), vec![p.base]);
            while let Some(term) = pending.pop() {
                kernel.tick()?;
                if !seen.insert(term) {
                    continue;
                } else if !kernel.terms.is_variable(term) {
                    pending.extend(kernel.terms.arguments(term));
                    continue;
                }
                let [old, new] =
                    [&p, &new].map(|p| [image(&p.pumping, term), image(&p.closing, term)]);
                ensure!(old == new, NotEqual, "{} is relevant", kernel.show().term(term));
                pending.push(old[0]);
            }
            new
        }
        Equivalence::Simplification([first, rest]) => {
            let (first, closing) = (of(first), of(rest));
            let whole = compose(kernel, &first, &closing)?;
            ensure!(
                equal(&whole, &p.closing),
                NotEqual,
                "the parts are not the closing substitution"
            );
            require_commuting(kernel, &first, &[&p.pumping])?;
            Pattern { base: kernel.substitute(p.base, &first)?, closing, ..p }
        }
    })
}

fn require_commuting(kernel: &mut Kernel, sigma: &Substitution, with: &[&Substitution]) -> Checked {
    for tau in with {
        ensure!(commute(kernel, sigma, tau)?, NotCommuting, "the substitutions do not commute");
    }
    Ok(())
}

/// A `pair` applies only at the root.
fn require_at(
    kernel: &Kernel,
    term: Term,
    position: &[usize],
    expected: Term,
    pair: bool,
) -> Checked {
    ensure!(!pair || position.is_empty(), WrongPremise, "a pair does not apply in a context");
    let found = kernel.subterm_at(term, position)?;
    let show = |term| kernel.show().term(term);
    ensure!(found == expected, WrongEnds, "{} is not {}", show(found), show(expected));
    Ok(())
}
