//! The command line that `ampo-check` and `ampo check` share.

use crate::{Certified, Options, Refusal, check};
use ampo_formats::source::load;
use ampo_formats::{Format, Problem};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

#[derive(clap::Args)]
pub struct Arguments {
    /// A certificate in CPF 2, CPF 3 or the native dialect; - for standard input
    #[arg(value_name = "CERT")]
    pub certificate: PathBuf,
    /// Reject the certificate unless it is about this problem
    #[arg(long, value_name = "FILE")]
    pub problem: Option<PathBuf>,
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

/// The files of a check, as they were read.
pub struct Inputs {
    pub name: String,
    pub bytes: Vec<u8>,
    pub problem: Option<Problem>,
}

impl Inputs {
    pub fn check(&self) -> Result<Certified, Refusal> {
        let options = Options::default().name(&self.name);
        check(&self.bytes, &self.problem.iter().fold(options, Options::problem))
    }
}

/// The first line of output, and the exit code.
pub fn verdict(refusal: Option<&Refusal>) -> (&'static str, u8) {
    match refusal {
        None => ("CERTIFIED", 0),
        Some(refusal) if refusal.is_rejection() => ("REJECTED", 1),
        Some(_) => ("UNSUPPORTED", 2),
    }
}

impl Arguments {
    pub fn run(&self) -> ExitCode {
        let result = self.load().and_then(|inputs| inputs.check());
        let (word, code) = verdict(result.as_ref().err());
        let mut out = BufWriter::new(io::stdout().lock());
        // The exit code carries the verdict even if nobody reads the output.
        _ = match result {
            Ok(certified) => writeln!(out, "{word}\n{certified}"),
            Err(refusal) => writeln!(out, "{word}\n{refusal}"),
        };
        ExitCode::from(code)
    }

    pub fn load(&self) -> Result<Inputs, Refusal> {
        let (name, bytes) = load(&self.certificate).map_err(Refusal::unsupported)?;
        let problem = self.problem.as_ref().map(|path| self.question(path)).transpose()?;
        Ok(Inputs { name, bytes, problem })
    }

    fn question(&self, path: &Path) -> Result<Problem, Refusal> {
        let (name, text) = load(path).map_err(Refusal::unsupported)?;
        let problem = Problem::read(&name, &text, self.format)?;
        Ok(match self.goal.as_deref() {
            goal if self.bound.is_some() => problem.with_question(goal, self.bound)?,
            Some(goal) => problem.with_goal(goal)?,
            None if self.no_goal => problem.axioms().into_owned(),
            None => problem,
        })
    }
}
