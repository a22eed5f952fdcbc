//! `ampo batch`: one task over many files, each in a process of its own.

mod job;
mod problems;
mod table;
mod task;

use super::files::write_atomically;
use indicatif::{ProgressBar, ProgressStyle};
use job::{Outcome, Runner};
use problems::Shard;
use std::collections::BTreeMap;
use std::io::{self, Write};
use std::num::NonZero;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread;
use task::Task;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    task: Task,
    /// Problem files, or directories to search for them
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,
    /// Problems to run at once [default: the cores divided by --threads]
    #[arg(long, value_name = "N")]
    jobs: Option<NonZero<usize>>,
    /// Keep the table and the certificates in this directory
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Run only the I-th of N equal parts, counting from 1
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
}

impl Arguments {
    pub fn run(&self) -> ExitCode {
        ExitCode::from(self.run_all().unwrap_or_else(|message| {
            let _ = writeln!(io::stderr(), "error: {}", message.trim_end());
            2
        }))
    }

    fn run_all(&self) -> Result<u8, String> {
        self.task.validate()?;
        let runner = Runner::new(&self.task, self.out.as_deref())?;
        let mut problems = problems::find(&self.paths, self.out.as_deref())?;
        if let Some(shard) = self.shard {
            problems = shard.select(problems);
        }
        runner.create_directory()?;
        // The bar hides itself unless standard error is a terminal.
        let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} {elapsed}");
        let bar = ProgressBar::new(problems.len() as u64)
            .with_style(style.expect("the template is valid"));
        let (mut text, mut code) = (table::header(), 0);
        let mut printed = io::stdout().write_all(text.as_bytes());
        self.in_parallel(&runner, &problems, &bar, |problem, outcome| {
            let row = table::row(problem, &self.task, &outcome);
            if printed.is_ok() {
                printed = bar.suspend(|| io::stdout().write_all(row.as_bytes()));
            }
            text.push_str(&row);
            code = code.max(outcome.status.exit_code());
            printed.is_ok() || self.out.is_some()
        });
        bar.finish_and_clear();
        if let Some(out) = &self.out {
            // Shards may share a directory.
            let suffix = self.shard.map(|shard| format!("-{shard}")).unwrap_or_default();
            let path = out.join(format!("results{suffix}.tsv"));
            write_atomically(&path, text.as_bytes()).map_err(|e| cannot("write", &path, e))?;
        }
        match printed {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                Err(format!("cannot write the table: {error}"))
            }
            _ => Ok(code),
        }
    }

    /// Reports outcomes in the order of `problems`, for as long as `report` wants more.
    fn in_parallel(
        &self,
        runner: &Runner,
        problems: &[PathBuf],
        bar: &ProgressBar,
        mut report: impl FnMut(&Path, Outcome) -> bool,
    ) {
        let cores = thread::available_parallelism().map_or(1, NonZero::get);
        let jobs = self.jobs.map_or((cores / self.task.threads).max(1), NonZero::get);
        let next = &AtomicUsize::new(0);
        thread::scope(|scope| {
            let (sender, receiver) = mpsc::channel();
            for sender in vec![sender; jobs.min(problems.len())] {
                scope.spawn(move || {
                    loop {
                        let index = next.fetch_add(1, Ordering::Relaxed);
                        let Some(problem) = problems.get(index) else { break };
                        if sender.send((index, runner.run(problem))).is_err() {
                            break;
                        }
                        bar.inc(1);
                    }
                });
            }
            let (mut waiting, mut due) = (BTreeMap::new(), 0);
            for (index, outcome) in receiver {
                waiting.insert(index, outcome);
                while let Some(outcome) = waiting.remove(&due) {
                    if !report(&problems[due], outcome) {
                        return;
                    }
                    due += 1;
                }
            }
        });
    }
}

fn cannot(verb: &str, path: &Path, error: io::Error) -> String {
    format!("cannot {verb} {}: {error}", path.display())
}
