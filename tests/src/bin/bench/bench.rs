//! What every suite needs: the programs, the corpus, and a record of what failed.

use crate::process::{self, Run};
use crate::{Fallible, Options, Suite};
use ampo_tests::tsv::{self, Row};
use std::cell::Cell;
use std::fmt::Display;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Stdio};
use std::time::Duration;
use std::{env, fs};
use tempfile::TempDir;

pub struct Bench {
    pub options: Options,
    programs: PathBuf,
    scratch: TempDir,
    failures: Cell<usize>,
}

/// How many of the checks behind one figure passed.
#[derive(Default)]
pub struct Tally {
    passed: usize,
    all: usize,
}

impl Display for Tally {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} of {}", self.passed, self.all)
    }
}

impl Bench {
    pub fn new(options: Options) -> Fallible<Bench> {
        let generated = options.suites.iter().all(|s| matches!(s, Suite::Scaling | Suite::Fuzz));
        if !generated && !options.shared.join("corpus").is_dir() {
            return Err(format!("there is no corpus/ in {}", options.shared.display()).into());
        }
        let programs = options.programs.clone().map_or_else(build_programs, Ok)?;
        if let Some(sample) = options.sample {
            println!("A sample: at most {sample} problems of each set.");
        }
        Ok(Bench { options, programs, scratch: TempDir::new()?, failures: Cell::new(0) })
    }

    pub fn shared(&self, path: &str) -> PathBuf {
        self.options.shared.join(path)
    }

    pub fn scratch(&self, name: &str) -> PathBuf {
        self.scratch.path().join(name)
    }

    /// The rows of a table of the corpus, each with the file that it is about.
    pub fn table(&self, folder: &str, name: &str) -> Fallible<Vec<(PathBuf, Row)>> {
        let folder = self.shared("corpus").join(folder);
        let path = folder.join(name);
        let text = fs::read_to_string(&path).map_err(|e| format!("{}: {e}", path.display()))?;
        Ok(tsv::parse(&text).into_iter().map(|row| (folder.join(&row["problem"]), row)).collect())
    }

    pub fn sample<T>(&self, items: Vec<T>) -> Vec<T> {
        let all = items.len();
        let wanted = self.options.sample.map_or(all, |sample| sample.get().min(all));
        let chosen = items.into_iter().enumerate().filter(|(i, _)| i * wanted % all < wanted);
        chosen.map(|(_, item)| item).collect()
    }

    pub fn ampo(&self) -> Command {
        Command::new(self.programs.join("ampo"))
    }

    pub fn checker(&self) -> Command {
        Command::new(self.programs.join("ampo-check"))
    }

    /// `ampo TASK FILE --timeout ..`, ready for more options.
    pub fn task(&self, task: &str, problem: &Path) -> Command {
        self.task_within(task, problem, self.options.timeout)
    }

    pub fn task_within(&self, task: &str, problem: &Path, seconds: u32) -> Command {
        let mut command = self.ampo();
        command.arg(task).arg(problem).arg(format!("--timeout={seconds}"));
        command
    }

    /// How long a program may run before it is killed.
    pub fn patience(&self) -> Duration {
        Duration::from_secs(u64::from(self.options.timeout) + 60)
    }

    pub fn run(&self, command: &mut Command) -> Fallible<Run> {
        process::run(command, self.patience())
    }

    /// Counts whether `ampo-check` certifies the file.
    pub fn check(&self, tally: &mut Tally, file: &Path, problem: Option<&Path>) -> Fallible {
        let mut command = self.checker();
        command.arg(file).args(problem.iter().flat_map(|path| [Path::new("--problem"), path]));
        let run = self.run(&mut command)?;
        let certified = run.code == Some(0) && run.first_line() == "CERTIFIED";
        self.count(tally, certified, problem.unwrap_or(file), run.summary());
        Ok(())
    }

    /// Checks certificates of other tools, which have these names under `cpf/`.
    pub fn check_foreign(&self, names: &str) -> Fallible<Tally> {
        let mut certified = Tally::default();
        for name in names.split(' ') {
            self.check(&mut certified, &self.shared(&format!("cpf/{name}.xml")), None)?;
        }
        Ok(certified)
    }

    pub fn count(&self, tally: &mut Tally, passed: bool, file: &Path, otherwise: impl Display) {
        tally.all += 1;
        if passed {
            tally.passed += 1;
        } else {
            println!("FAILED {}: {otherwise}", file.display());
            self.failures.set(self.failures.get() + 1);
        }
    }

    pub fn finish(&self) -> ExitCode {
        println!("Failures: {}", self.failures.get());
        ExitCode::from(u8::from(self.failures.get() > 0))
    }
}

/// The files under a directory, sorted.
pub fn files(directory: &Path) -> Fallible<Vec<PathBuf>> {
    let mut found = Vec::new();
    for entry in fs::read_dir(directory).map_err(|e| format!("{}: {e}", directory.display()))? {
        let path = entry?.path();
        found.extend(if path.is_dir() { files(&path)? } else { vec![path] });
    }
    found.sort();
    Ok(found)
}

/// Builds the programs that users get, and returns their directory.
fn build_programs() -> Fallible<PathBuf> {
    let output = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()))
        .args(["build", "--release", "--workspace", "--bin=ampo", "--bin=ampo-check"])
        .arg("--message-format=json-render-diagnostics")
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .stderr(Stdio::inherit())
        .output()?;
    let directory = String::from_utf8(output.stdout)?.lines().find_map(|line| {
        let message: serde_json::Value = serde_json::from_str(line).ok()?;
        Some(Path::new(message["executable"].as_str()?).parent()?.to_owned())
    });
    Ok(directory.filter(|_| output.status.success()).ok_or("the release build failed")?)
}
