//! `ampo prove`, with the SZS status for TPTP input.

use super::report::Report;
use super::task::Task;
use crate::budget::GiveUp;
use crate::{Answer, Outcome};
use serde_json::Value;
use std::fmt;
use std::path::Path;
use std::process::ExitCode;
use std::sync::{Arc, OnceLock};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    task: Task,
    /// The equation to prove for all values of its variables [default: the goal of a TPTP file]
    #[arg(long, value_name = "'S = T'", allow_hyphen_values = true)]
    goal: Option<String>,
}

impl Arguments {
    pub fn run(self) -> ExitCode {
        let Arguments { task, goal } = self;
        let name = name(&task.file);
        // Shared, since a search that is abandoned at its deadline needs a status too.
        let question = Arc::new(OnceLock::new());
        let known = question.clone();
        task.run_on_goals(
            move |problem, options| {
                let problem = goal.iter().try_fold(problem, |problem, g| problem.with_goal(g))?;
                if problem.tptp {
                    let conjecture = problem.conjecture || problem.goal_given;
                    question.get_or_init(|| Question { name, conjecture });
                }
                let outcome = crate::prove(&problem, &options)?;
                Ok(Proved { outcome, question: question.get().cloned() })
            },
            move |why| Proved { outcome: Outcome::abandoned(why), question: known.get().cloned() },
        )
    }
}

/// One word, as the tools that read a status line expect.
fn name(file: &Path) -> String {
    let stem = file.file_stem().filter(|_| file != "-").map(|stem| stem.to_string_lossy());
    stem.map_or("stdin".into(), |stem| stem.replace(char::is_whitespace, "_"))
}

/// What a TPTP problem asks: whether its conjecture is a theorem, or else whether it has a model.
#[derive(Clone)]
struct Question {
    name: String,
    conjecture: bool,
}

impl Question {
    fn status(&self, outcome: &Outcome) -> &'static str {
        match (outcome.answer(), self.conjecture, outcome.cause()) {
            (Some(Answer::Yes), true, _) => "Theorem",
            (Some(Answer::Yes), false, _) => "Unsatisfiable",
            (Some(Answer::No), true, _) => "CounterSatisfiable",
            (Some(Answer::No), false, _) => "Satisfiable",
            (None, _, Some(GiveUp::Time)) => "Timeout",
            (None, _, Some(GiveUp::Memory(_))) => "MemoryOut",
            (None, _, Some(GiveUp::Interrupted)) => "User",
            (None, ..) => "GaveUp",
        }
    }
}

struct Proved {
    outcome: Outcome,
    question: Option<Question>,
}

impl fmt::Display for Proved {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(question) = &self.question else { return self.outcome.fmt(f) };
        let (text, status) = (self.outcome.to_string(), question.status(&self.outcome));
        let (answer, rest) = text.split_once('\n').unwrap_or((&text, ""));
        write!(f, "{answer}\n% SZS status {status} for {}\n{rest}", question.name)
    }
}

impl Report for Proved {
    fn is_settled(&self) -> bool {
        self.outcome.is_settled()
    }

    fn xml(&self) -> Option<&str> {
        self.outcome.xml()
    }

    fn json(&self) -> Value {
        let mut object = self.outcome.json();
        if let Some(question) = &self.question {
            object["szs"] = question.status(&self.outcome).into();
        }
        object
    }
}
