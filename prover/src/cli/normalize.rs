//! `ampo normalize`.

use super::progress::aside;
use super::report::Report;
use super::task::Task;
use crate::budget::GiveUp;
use crate::normalize::{self, Sink};
use crate::{Error, Normalization, Options, Problem, Rewriting, Strategy};
use ampo_formats::notation::quote;
use ampo_formats::term::Term;
use serde_json::{Value, json};
use std::fmt;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

#[derive(Clone, clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    task: Task,
    /// The start term, in the plain syntax with the variables of FILE
    #[arg(required_unless_present = "term_file", conflicts_with = "term_file")]
    term: Option<String>,
    /// Read the start term from this file; - for standard input
    #[arg(long, value_name = "F")]
    term_file: Option<PathBuf>,
    /// Which redex comes next
    #[arg(long, value_enum, default_value_t, value_name = "NAME")]
    strategy: Strategy,
    /// Show each step with its redex and rule
    #[arg(long)]
    trace: bool,
    /// Stop a run that needs more steps
    #[arg(long, value_name = "N")]
    max_steps: Option<u64>,
}

/// A result, with the trace if that has not been printed yet.
struct Traced(Normalization, Vec<String>);

impl Arguments {
    pub fn run(self) -> ExitCode {
        let task = self.task.clone();
        let solve =
            move |problem: Problem, options| self.solve(problem.axioms().into_owned(), &options);
        task.run_on_goals(solve, |why| Traced(why.into(), Vec::new()))
    }

    fn solve(&self, mut problem: Problem, options: &Options) -> Result<Traced, Error> {
        let start = self.start_term(&mut problem)?;
        let rewriting =
            Rewriting::default().strategy(self.strategy).certify(self.task.cert.is_some());
        let rewriting = self.max_steps.into_iter().fold(rewriting, Rewriting::max_steps);
        // A trace ends with the result, so it waits for the checker if there is to be a check.
        let (held, mut lines) = (self.task.json || self.task.cert.is_some(), Vec::new());
        let mut sink = |line| {
            if held {
                lines.push(line);
                return Ok(());
            }
            let written = aside(|| writeln!(io::stdout(), "{line}"));
            written.map_err(|error| GiveUp::Inapplicable(format!("no trace is taken: {error}")))
        };
        let trace = self.trace.then_some::<Sink>(&mut sink);
        Ok(Traced(normalize::run(&problem, start, rewriting, options, trace)?, lines))
    }

    fn start_term(&self, problem: &mut Problem) -> Result<Term, Error> {
        let (name, bytes) = match &self.term_file {
            Some(path) => self.task.load_beside(path, "the term")?,
            None => ("<term>".into(), self.term.clone().unwrap_or_default().into_bytes()),
        };
        let known = problem.terms.symbols().len();
        let start = problem.read_term(&name, &bytes)?;
        // Data may well use constructors that no rule mentions, but a new name may also be a slip.
        let terms = &problem.terms;
        let spell = |symbol| format!("`{}`", quote(&terms.spell(terms.name_of(symbol))));
        let new: Vec<String> = terms.symbols().skip(known).map(spell).collect();
        if !new.is_empty() {
            let more = if new.len() > 10 { ", …" } else { "" };
            let names = new[..new.len().min(10)].join(", ");
            _ = writeln!(io::stderr(), "note: not in the file, so never rewritten: {names}{more}");
        }
        Ok(start)
    }
}

impl Report for Traced {
    fn is_settled(&self) -> bool {
        self.0.normal_form().is_some()
    }

    fn xml(&self) -> Option<&str> {
        self.0.certificate()
    }

    fn json(&self) -> Value {
        let Traced(result, trace) = self;
        let mut object = match result.normal_form() {
            Some(text) => {
                json!({ "answer": "YES", "normal_form": text, "checked": self.xml().is_some() })
            }
            None => json!({ "answer": "MAYBE", "reason": result.reason() }),
        };
        if let Some(term) = result.term() {
            object["term"] = term.into();
        }
        if self.is_settled() || result.term().is_some() {
            object["steps"] = result.steps().into();
        }
        if !trace.is_empty() {
            object["trace"] = trace.as_slice().into();
        }
        object
    }
}

impl fmt::Display for Traced {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.1.iter().try_for_each(|line| writeln!(f, "{line}"))?;
        self.0.fmt(f)
    }
}
