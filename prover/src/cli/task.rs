//! What all tasks share on the command line: their options, the clock, and the report.

use super::files::{check_output, read_problem, write_atomically};
use crate::budget::GiveUp;
use crate::{Error, Options, Outcome};
use ampo_formats::{Dialect, Format, Problem};
use serde_json::{Value, json};
use std::fmt::Display;
use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

/// How long after its deadline a search may take to notice, before it is abandoned.
const GRACE: Duration = Duration::from_millis(400);

#[derive(Clone, clap::Args)]
pub struct Task {
    /// The problem; - for standard input
    pub file: PathBuf,
    /// Wall-clock limit, checking included
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = seconds)]
    timeout: Duration,
    /// The most searches that run at once [default: one for each core]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
    /// Give up when the process holds this many MiB
    #[arg(long, value_name = "MIB", default_value = "4096")]
    memory: NonZeroUsize,
    /// Write the checked certificate here
    #[arg(long, value_name = "FILE")]
    pub cert: Option<PathBuf>,
    /// The dialect of the certificate: native, cpf3 or cpf2
    #[arg(long, value_name = "NAME", default_value_t)]
    dialect: Dialect,
    /// Print one JSON object instead of text
    #[arg(long)]
    pub json: bool,
    /// The format of the problem [default: detected from its content]
    #[arg(long, value_name = "NAME")]
    format: Option<Format>,
}

/// What a task ends with. It prints as the task's text output.
pub trait Report: Display + Send + 'static {
    fn given_up(why: GiveUp) -> Self;
    fn is_settled(&self) -> bool;
    /// The checked certificate.
    fn xml(&self) -> Option<&str>;
    /// The object for `--json`, without the time.
    fn json(&self) -> Value;
}

pub fn seconds(text: &str) -> Result<Duration, String> {
    let value = text.parse::<f64>().ok().filter(|&value| value > 0.0);
    let duration = value.map(|value| Duration::from_secs_f64(value.min(u32::MAX.into())));
    duration.ok_or_else(|| "expected a positive number of seconds".into())
}

impl Task {
    /// Runs a task that has no use for the goals of a TPTP file.
    pub fn run<R: Report>(
        self,
        solve: impl FnOnce(&Problem, Options) -> Result<R, Error> + Send + 'static,
    ) -> ExitCode {
        self.run_on_goals(|problem, options| solve(&problem.axioms(), options), R::given_up)
    }

    /// `given_up` makes the report if `solve` overruns the timeout.
    pub fn run_on_goals<R: Report>(
        self,
        solve: impl FnOnce(Problem, Options) -> Result<R, Error> + Send + 'static,
        given_up: impl FnOnce(GiveUp) -> R,
    ) -> ExitCode {
        let start = Instant::now();
        let reported =
            self.supervise(start, solve, given_up).and_then(|outcome| self.report(start, &outcome));
        reported.unwrap_or_else(|error| {
            _ = writeln!(io::stderr(), "error: {error}");
            ExitCode::from(if error.is_bug() { 3 } else { 2 })
        })
    }

    /// Works on another thread, so that the timeout holds even where the work cannot look at a clock.
    fn supervise<R: Report>(
        &self,
        start: Instant,
        solve: impl FnOnce(Problem, Options) -> Result<R, Error> + Send + 'static,
        given_up: impl FnOnce(GiveUp) -> R,
    ) -> Result<R, Error> {
        if let Some(path) = &self.cert {
            check_output(path, &self.file)?;
        }
        let ((sender, receiver), task) = (mpsc::channel(), self.clone());
        std::thread::spawn(move || {
            let problem = read_problem(&task.file, task.format);
            _ = sender.send(problem.and_then(|problem| solve(problem, task.options(start))));
        });
        match receiver.recv_timeout(self.timeout + GRACE) {
            Ok(result) => result,
            Err(RecvTimeoutError::Timeout) => Ok(given_up(GiveUp::Time)),
            Err(RecvTimeoutError::Disconnected) => Err(Error::bug("the search failed internally")),
        }
    }

    fn options(&self, start: Instant) -> Options {
        let options = Options::default()
            .timeout(self.timeout.saturating_sub(start.elapsed()))
            .memory(self.memory.get())
            .dialect(self.dialect);
        self.threads.into_iter().fold(options, |options, threads| options.threads(threads.get()))
    }

    fn report(&self, start: Instant, outcome: &impl Report) -> Result<ExitCode, Error> {
        if let (Some(path), Some(xml)) = (&self.cert, outcome.xml()) {
            write_atomically(path, xml.as_bytes()).map_err(|error| {
                Error::usage(format!("cannot write {}: {error}", path.display()))
            })?;
        }
        let mut out = io::BufWriter::new(io::stdout().lock());
        let written = match self.json {
            true => {
                let mut object = outcome.json();
                object["seconds"] = (start.elapsed().as_micros() as f64 / 1e6).into();
                writeln!(out, "{object}")
            }
            false => write!(out, "{outcome}"),
        };
        match written.and_then(|()| out.flush()) {
            // Scripts often read just the first line.
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                Err(Error::usage(format!("cannot write the result: {error}")))
            }
            _ => Ok(ExitCode::from(u8::from(!outcome.is_settled()))),
        }
    }
}

impl Report for Outcome {
    fn given_up(why: GiveUp) -> Outcome {
        Outcome::abandoned(why)
    }

    fn is_settled(&self) -> bool {
        self.answer().is_some()
    }

    fn xml(&self) -> Option<&str> {
        self.certificate()
    }

    fn json(&self) -> Value {
        let answer = self.answer().map_or("MAYBE".into(), |answer| answer.to_string());
        let mut object = json!({ "answer": answer });
        if let Some(reason) = self.reason() {
            object["reason"] = reason.into();
        }
        if let Some(rules) = self.rules() {
            object["rules"] = rules.into();
        }
        object
    }
}
