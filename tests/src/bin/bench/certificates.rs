//! The certificates of settled problems, in every dialect and before every judge.

use crate::Fallible;
use crate::bench::{Bench, Tally};
use crate::ceta::Comparison;
use std::path::{Path, PathBuf};
use std::process::Command;

const NATIVE_SCHEMA: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/schema/certificate.xsd");

pub const SKIPPED: &str = "  the later work on certificates: NOT RUN (--answers-only)";

/// Prints how the certificates of `problems` fare. Call it after measuring memory, since mutating
/// certificates raises what every later child is charged with.
pub fn report<'a>(
    bench: &Bench,
    task: &'static str,
    problems: impl IntoIterator<Item = &'a PathBuf>,
    options: &[&str],
) -> Fallible {
    let mut certificates = Certificates::new(task);
    problems.into_iter().try_for_each(|problem| certificates.add(bench, problem, options))?;
    certificates.print(bench);
    Ok(())
}

pub struct Certificates {
    task: &'static str,
    checked: Tally,
    /// `None` without xmllint.
    valid: Option<Tally>,
    pub ceta: Comparison,
    timeouts: usize,
}

impl Certificates {
    pub fn new(task: &'static str) -> Self {
        let valid =
            Command::new("xmllint").arg("--version").output().ok().map(|_| Tally::default());
        Certificates {
            task,
            checked: Tally::default(),
            valid,
            ceta: Comparison::default(),
            timeouts: 0,
        }
    }

    pub fn add(&mut self, bench: &Bench, problem: &Path, options: &[&str]) -> Fallible {
        if bench.options.answers_only {
            return Ok(());
        }
        for dialect in ["native", "cpf3", "cpf2"] {
            let file = bench.scratch(&format!("{dialect}.xml"));
            // Time is not what is measured here, and a close finish should not go unchecked.
            let mut command = bench.task_within(self.task, problem, 5 * bench.options.timeout);
            let run = bench
                .run(command.args(options).args(["--dialect", dialect, "--cert"]).arg(&file))?;
            if run.answer() == Some("MAYBE") && run.wall >= f64::from(bench.options.timeout) * 0.9 {
                self.timeouts += 1;
                continue;
            } else if run.code != Some(0) {
                let otherwise = format!("no {dialect} certificate: {}", run.summary());
                bench.count(&mut self.checked, false, problem, otherwise);
                continue;
            }
            // The strategy of `terminate` is a part of the claim.
            let asked = options.iter().copied().filter(|option| option.starts_with("--strategy="));
            bench.check_with(&mut self.checked, &file, Some(problem), &Vec::from_iter(asked))?;
            let schema = match dialect {
                "native" => PathBuf::from(NATIVE_SCHEMA),
                "cpf3" => bench.shared("cpf/cpf3-subset.xsd"),
                _ => {
                    self.ceta.add(bench, &file, problem)?;
                    continue;
                }
            };
            if let Some(valid) = &mut self.valid {
                let mut xmllint = Command::new("xmllint");
                xmllint.args(["--noout", "--huge", "--schema"]).args([&schema, &file]);
                let run = bench.run(&mut xmllint)?;
                bench.count(valid, run.code == Some(0), problem, run.summary());
            }
        }
        Ok(())
    }

    pub fn print(&self, bench: &Bench) {
        if bench.options.answers_only {
            return println!("{SKIPPED}");
        }
        println!("  certificates in three dialects that ampo-check certifies: {}", self.checked);
        if self.timeouts > 0 {
            println!("  certificates NOT CHECKED, as their run timed out: {}", self.timeouts);
        }
        match &self.valid {
            Some(valid) => {
                println!("  native and cpf3 certificates valid against their schemas: {valid}")
            }
            None => println!("  schema validation: NOT RUN (xmllint is not installed)"),
        }
        self.ceta.print(bench);
    }
}
