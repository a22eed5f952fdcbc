//! The command line that `ampo-check` and `ampo check` share.

use crate::{Certified, Options, Refusal, check};
use ampo_formats::source::load;
use ampo_formats::{Format, Problem};
use std::io::{self, BufWriter, Write};
use std::path::PathBuf;
use std::process::ExitCode;

#[derive(clap::Args)]
pub struct Arguments {
    /// A certificate in CPF 2, CPF 3 or the native dialect; - for standard input
    #[arg(value_name = "CERT")]
    certificate: PathBuf,
    /// Reject the certificate unless it is about this problem
    #[arg(long, value_name = "FILE")]
    problem: Option<PathBuf>,
    /// The format of the problem [default: detected from its content]
    #[arg(long, value_name = "NAME", requires = "problem")]
    format: Option<Format>,
    /// Reject the certificate unless it is about this goal, which replaces those of the problem
    #[arg(long, value_name = "'S = T'", requires = "problem", allow_hyphen_values = true)]
    goal: Option<String>,
    /// Reject the certificate unless it is about words under this bound
    #[arg(long, value_name = "L", requires = "problem", conflicts_with = "no_goal")]
    bound: Option<usize>,
    /// Leave out the goals of a TPTP problem, and compare its axioms alone
    #[arg(long, requires = "problem", conflicts_with = "goal")]
    no_goal: bool,
}

impl Arguments {
    pub fn run(&self) -> ExitCode {
        let mut out = BufWriter::new(io::stdout().lock());
        // The exit code carries the verdict even if nobody reads the output.
        let (_, code) = match self.verdict() {
            Ok(certified) => (writeln!(out, "CERTIFIED\n{certified}"), 0),
            Err(refusal) if refusal.is_rejection() => (writeln!(out, "REJECTED\n{refusal}"), 1),
            Err(refusal) => (writeln!(out, "UNSUPPORTED\n{refusal}"), 2),
        };
        ExitCode::from(code)
    }

    fn verdict(&self) -> Result<Certified, Refusal> {
        let (name, bytes) = load(&self.certificate).map_err(Refusal::unsupported)?;
        let options = Options::default().name(&name);
        let Some(path) = &self.problem else { return check(&bytes, &options) };
        let (name, text) = load(path).map_err(Refusal::unsupported)?;
        let problem = Problem::read(&name, &text, self.format)?;
        match self.goal.as_deref() {
            goal if self.bound.is_some() => {
                check(&bytes, &options.problem(&problem.with_question(goal, self.bound)?))
            }
            Some(goal) => check(&bytes, &options.problem(&problem.with_goal(goal)?)),
            None if self.no_goal => check(&bytes, &options.problem(&problem.axioms())),
            None => check(&bytes, &options.problem(&problem)),
        }
    }
}
