//! Induction: tests the goal, and proves it by cases with lemmas that are found on the way.

mod defined;
mod export;
mod generalise;
mod join;
mod prove;
mod refute;
mod theory;

use crate::budget::{Budget, GiveUp, Search, attempt};
use crate::terminate;
use crate::{Error, Method, Options, Outcome, explain};
use ampo_formats::certificate::induction::{Evidence, InductionProof};
use ampo_formats::certificate::{Certificate, Proof};
use ampo_formats::data::{Function, Sort, Statement, Usage};
use ampo_formats::notation::{Printer, quote};
use ampo_formats::rule::Rule;
use ampo_formats::term::Terms;
use ampo_formats::{Dialect, Problem};
use export::Export;
use prove::Prover;
use refute::Effort;
use theory::{Conjecture, Theory};

/// Decides whether `goal`, an equation in the plain syntax, holds for all constructor instances.
/// The `lemmas` are proved first, in their order, and may then be used.
///
/// ```
/// use ampo::{Answer, Options, Problem};
///
/// let problem = Problem::parse(
///     "vars x y
///      data Nat = 0 | s Nat
///      0 + y -> y
///      s(x) + y -> s(x + y)",
/// )?;
/// let outcome = ampo::induct(&problem, "x + y = y + x", &[], &Options::default())?;
/// assert_eq!(outcome.answer(), Some(Answer::Yes));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// If the problem has no `data` line or holds an equation, if the goal or a lemma cannot be read,
/// if the dialect is not native, or if the checker refuses the proof.
pub fn induct(
    problem: &Problem,
    goal: &str,
    lemmas: &[&str],
    options: &Options,
) -> Result<Outcome, Error> {
    if options.dialect != Dialect::Native {
        let dialect = options.dialect;
        return Err(Error::usage(format!(
            "{dialect} cannot express induction: use --dialect native"
        )));
    }
    problem.require_rules()?;
    let mut problem = problem.clone();
    let sorts = problem.read_sorts()?;
    if sorts.is_empty() {
        return Err(Error::usage(
            "induction needs the constructors: in a file of the plain syntax, write a line such as \
             `data Nat = 0 | s Nat` or `data List = nil | cons _ List`, where `_` is any term",
        ));
    }
    let usage = Usage::new(&problem.terms, &problem.rules, &sorts);
    let goal = statement(&mut problem, &usage, "--goal", goal)?;
    let lemmas = lemmas.iter().map(|lemma| statement(&mut problem, &usage, "--lemma", lemma));
    let lemmas = lemmas.collect::<Result<_, _>>()?;
    problem.set_goal(goal.equation);
    let task = Task { problem: &problem, sorts: &sorts, functions: &usage.functions, goal, lemmas };
    Outcome::of(&problem, options, |budget| task.search(options, budget))
}

fn statement(
    problem: &mut Problem,
    usage: &Usage,
    name: &str,
    text: &str,
) -> Result<Statement, Error> {
    let known = problem.terms.symbols().len();
    let equation = problem.read_equation(name, text.as_bytes())?;
    // Read as a constant, an undeclared variable would give a true law a counterexample.
    if let Some(symbol) = problem.terms.symbols().nth(known) {
        let symbol = quote(&problem.terms.spell(problem.terms.name_of(symbol)));
        return Err(Error::usage(format!(
            "{name}: `{symbol}` is not in the file; if it is a variable, add it to the `vars` line"
        )));
    }
    usage.statement(&problem.terms, equation).map_err(|why| Error::usage(format!("{name}: {why}")))
}

struct Task<'a> {
    problem: &'a Problem,
    sorts: &'a [Sort],
    functions: &'a [Function],
    goal: Statement,
    lemmas: Vec<Statement>,
}

impl Task<'_> {
    fn search(&self, options: &Options, budget: &Budget) -> Search<Certificate> {
        let Problem { rules, notation, .. } = self.problem;
        let mut terms = self.problem.terms.clone();
        let options = options.clone().method(Method::Auto);
        let termination =
            terminate::prove(&mut terms, notation, rules, &options, budget).map_err(|why| {
                why.with("\nInduction needs a proof that the rules terminate.".into())
            })?;
        let theory = Theory::new(&mut terms, rules, self.sorts, self.functions, budget)?;
        let evidence = self.evidence(&mut terms, &theory)?;
        let (sorts, goal) = (self.sorts.to_vec(), self.goal.clone());
        let proof = InductionProof { sorts, goal, termination, evidence };
        Ok(Certificate::new(terms, rules.clone(), Proof::Induction(proof)))
    }

    fn evidence(&self, terms: &mut Terms, theory: &Theory) -> Search<Evidence> {
        let goal = Conjecture::of(terms, &self.goal);
        let mut candidate = theory.counterexample(&goal, Effort::QUICK)?;
        let refutable = theory.is_confluent()?;
        if candidate.is_none() || !refutable {
            let why = match self.prove(terms, theory) {
                Err(why) if attempt::<()>(Err(why.clone())).is_ok() => why,
                other => return other,
            };
            if candidate.is_none() {
                candidate = theory.counterexample(&goal, Effort::THOROUGH)?;
            }
            if candidate.is_none() {
                return Err(why);
            }
        }
        let candidate = candidate.unwrap_or_default();
        if refutable {
            return Ok(Evidence::Counterexample(export::ground(terms, &candidate)));
        }
        let shown = self.instance(terms, &self.goal, &candidate);
        Err(GiveUp::Inapplicable(format!(
            "the rules are not shown to be confluent, so two normal forms refute nothing.\n\
             The sides of the goal reach different ones for{shown}"
        )))
    }

    fn prove(&self, terms: &mut Terms, theory: &Theory) -> Search<Evidence> {
        let (mut prover, mut given) = (Prover::new(theory), Vec::new());
        let lemmas = self.lemmas.iter().map(|lemma| (lemma, "lemma"));
        for (statement, role) in lemmas.chain([(&self.goal, "goal")]) {
            let conjecture = Conjecture::of(terms, statement);
            if let Some(index) = prover.prove(&conjecture)? {
                given.push((index, statement));
                continue;
            }
            let shown = statement.show(&self.printer(terms), self.sorts);
            let mut why = format!("no proof was found of the {role}\n  {shown}\n");
            if let Some(values) = theory.counterexample(&conjecture, Effort::QUICK)? {
                why += "Its sides reach different normal forms for";
                why += &self.instance(terms, statement, &values);
            } else if let Some(stuck) = &prover.stuck {
                let stuck: Rule = Export::new(terms, theory, self.sorts).equation(stuck, statement);
                let stuck = self.printer(terms).equation(stuck);
                why += &format!("A --lemma may help. The first attempt stopped at\n  {stuck}");
            }
            return Err(GiveUp::Exhausted(why.trim_end().into()));
        }
        Ok(Export::new(terms, theory, self.sorts).evidence(&prover.theorems, &given))
    }

    fn printer<'t>(&self, terms: &'t Terms) -> Printer<'t> {
        Printer::new(terms, &self.problem.notation).abbreviating(explain::TERM_LIMIT)
    }

    fn instance(
        &self,
        terms: &mut Terms,
        statement: &Statement,
        values: &refute::Values,
    ) -> String {
        let (values, variables) = (export::ground(terms, values), statement.ranges.iter());
        let printer = self.printer(terms);
        let line = |(&(x, _), value)| format!("\n  {}", printer.equation(Rule::new(x, value)));
        let lines: String = variables.zip(values).map(line).collect();
        if lines.is_empty() { " its only instance.".into() } else { lines }
    }
}
