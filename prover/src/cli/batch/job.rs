//! One problem in a process of its own, so that a crash costs only that problem.

use super::cannot;
use super::task::Task;
use ampo_formats::digest::sha256;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::time::{Duration, Instant};
use std::{env, fs, sync::mpsc, thread};

/// The folder of the certificates, inside `--out`.
pub const CERTIFICATES: &str = "certificates";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Yes,
    No,
    Maybe,
    Error,
    Crash,
}

impl Status {
    pub fn exit_code(self) -> u8 {
        match self {
            Status::Yes | Status::No | Status::Maybe => 0,
            Status::Error => 2,
            Status::Crash => 3,
        }
    }
}

pub struct Outcome {
    pub status: Status,
    pub reason: String,
    pub time: Duration,
    /// Of the file's bytes; empty if they cannot be read.
    pub digest: String,
    /// Relative to `--out`.
    pub certificate: Option<String>,
}

pub struct Runner<'a> {
    program: PathBuf,
    task: &'a Task,
    out: Option<&'a Path>,
}

impl<'a> Runner<'a> {
    pub fn new(task: &'a Task, out: Option<&'a Path>) -> Result<Self, String> {
        let program = env::current_exe().map_err(|e| format!("cannot find this program: {e}"))?;
        Ok(Runner { program, task, out })
    }

    pub fn create_directory(&self) -> Result<(), String> {
        let Some(directory) = self.out.map(|out| out.join(CERTIFICATES)) else { return Ok(()) };
        fs::create_dir_all(&directory).map_err(|error| cannot("create", &directory, error))
    }

    pub fn run(&self, problem: &Path) -> Outcome {
        let digest = fs::read(problem).map(|bytes| sha256(&bytes)).unwrap_or_default();
        let certificate = self.certificate_name(problem, &digest);
        let mut command = Command::new(&self.program);
        command.args([&self.task.name, "--json"]).args(self.task.options());
        if let Some(out) = self.out {
            command.arg("--cert").arg(Path::new(".").join(out).join(&certificate));
        }
        // After `./`, no name reads as an option or as standard input.
        let dashed = problem.as_os_str().as_encoded_bytes().starts_with(b"-");
        command.arg(Path::new(if dashed { "." } else { "" }).join(problem));
        let start = Instant::now();
        let (status, reason) = judge(output_within(command, self.task.patience()));
        let proved = self.out.is_some() && matches!(status, Status::Yes | Status::No);
        let certificate = proved.then_some(certificate);
        Outcome { status, reason, time: start.elapsed(), digest, certificate }
    }

    /// The tag keeps apart equal file names, and runs that share a directory.
    fn certificate_name(&self, problem: &Path, digest: &str) -> String {
        let run = format!("\0{digest} {} {}", self.task.name, self.task.options().join(" "));
        let tag = sha256(&[problem.as_os_str().as_encoded_bytes(), run.as_bytes()].concat());
        let stem = problem.file_stem().unwrap_or_default().to_string_lossy();
        let portable = stem.chars().map(|c| if c.is_ascii_alphanumeric() { c } else { '_' });
        format!("{CERTIFICATES}/{}-{}.xml", portable.take(64).collect::<String>(), &tag[..16])
    }
}

fn output_within(mut command: Command, patience: Duration) -> io::Result<Output> {
    let mut child =
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
    let (sender, receiver) = mpsc::channel::<()>();
    let stdout = drain(child.stdout.take().expect("it is piped"), sender.clone());
    let stderr = drain(child.stderr.take().expect("it is piped"), sender);
    if receiver.recv_timeout(patience) == Err(mpsc::RecvTimeoutError::Timeout) {
        child.kill()?;
        child.wait()?;
        return Err(io::Error::other("killed, because it ran past its timeout"));
    }
    let [stdout, stderr] = [stdout, stderr].map(|pipe| pipe.join().expect("it does not panic"));
    Ok(Output { status: child.wait()?, stdout: stdout?, stderr: stderr? })
}

/// Reads a pipe to its end, and then hangs up `open`.
fn drain(
    mut pipe: impl Read + Send + 'static,
    open: mpsc::Sender<()>,
) -> thread::JoinHandle<io::Result<Vec<u8>>> {
    thread::spawn(move || {
        let (_open, mut bytes) = (open, Vec::new());
        pipe.read_to_end(&mut bytes).map(|_| bytes)
    })
}

/// An answer counts only if the exit code agrees with it.
fn judge(output: io::Result<Output>) -> (Status, String) {
    let output = match output {
        Ok(output) => output,
        Err(error) => return (Status::Crash, error.to_string()),
    };
    let json: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap_or_default();
    let stderr = String::from_utf8_lossy(&output.stderr);
    let text = json["reason"].as_str().unwrap_or(stderr.trim());
    let first = text.lines().next().unwrap_or_default();
    let reason = first.trim_start_matches("error: ").trim_end_matches(':').to_owned();
    match (output.status.code(), json["answer"].as_str()) {
        (Some(0), Some("YES")) => (Status::Yes, reason),
        (Some(0), Some("NO")) => (Status::No, reason),
        (Some(1), Some("MAYBE")) => (Status::Maybe, reason),
        (Some(2), _) => (Status::Error, reason),
        _ => (Status::Crash, format!("{} {reason}", output.status).trim_end().to_owned()),
    }
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    fn judged(script: &str, patience: Duration) -> (Status, String) {
        let mut command = Command::new("sh");
        command.args(["-c", script]);
        judge(output_within(command, patience))
    }

    #[test]
    fn an_overdue_process_is_killed() {
        let (status, reason) = judged("exec sleep 1000", Duration::ZERO);
        assert_eq!((status, reason.starts_with("killed")), (Status::Crash, true));
    }

    #[test]
    fn an_answer_needs_its_exit_code() {
        let after_yes =
            |end| judged(&format!(r#"echo '{{"answer":"YES"}}'; {end}"#), Duration::MAX).0;
        assert_eq!(after_yes("exit 0"), Status::Yes);
        for end in ["exit 1", "exit 3", "kill -KILL $$"] {
            assert_eq!(after_yes(end), Status::Crash, "{end}");
        }
    }
}
