//! Rules as the orders for curried terms see them.

use ampo_formats::certificate::termination::curry::Curry;
use ampo_formats::certificate::termination::{End, Step, TerminationProof};
use ampo_formats::rule::{Rule, application_symbol};
use ampo_formats::term::{Symbol, Term, Terms};

#[derive(Clone, Copy)]
pub struct Curried {
    pub application: Symbol,
    /// False if the rules are first-order, and `application` was made up for them.
    pub given: bool,
}

impl Curried {
    pub fn of(terms: &mut Terms, rules: &[Rule]) -> Curried {
        let given = application_symbol(terms, rules);
        let application = given.unwrap_or_else(|| {
            let name = terms.fresh_name("ap");
            terms.symbol(name, 2)
        });
        Curried { application, given: given.is_some() }
    }

    /// `f(s, t)` becomes `f s t`.
    pub fn rule(&self, terms: &mut Terms, rule: Rule) -> Rule {
        let curried = |terms: &mut Terms, term: Term, arguments: &[Term]| {
            let Some(symbol) = terms.root(term) else { return term };
            let constant = terms.symbol(terms.name_of(symbol), 0);
            let head = terms.apply(constant, &[]);
            terms.apply_all(self.application, head, arguments)
        };
        if self.given { rule } else { rule.map(|side| terms.transform(side, curried)) }
    }

    pub fn rules(&self, terms: &mut Terms, rules: &[Rule]) -> Vec<Rule> {
        rules.iter().map(|&rule| self.rule(terms, rule)).collect()
    }

    /// The proof for the rules as they were given, from the `end` of one for their curried form.
    pub fn proof(&self, terms: &Terms, end: End) -> TerminationProof {
        let curry = Step::Curry(Curry { application: terms.name_of(self.application) });
        TerminationProof { steps: Vec::from_iter((!self.given).then_some(curry)), end }
    }

    /// A subterm that applies a variable.
    pub fn applied_variable(&self, terms: &Terms, term: Term) -> Option<Term> {
        terms.subterms([term]).into_iter().find(|&term| {
            terms.root(term) == Some(self.application)
                && terms.is_variable(terms.arguments(term)[0])
        })
    }
}
