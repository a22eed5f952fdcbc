//! A process of its own for one problem, so that whatever goes wrong costs only that problem.

use super::row::Status;
use crate::budget::GiveUp;
use serde_json::Value;
use std::io::{self, Read};
use std::process::{Command, Output, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{fs, thread};

const POLL: Duration = Duration::from_millis(50);

/// The results of all problems are held at once, and a normal form can be of any size.
const MAX_OUTPUT: usize = 64 << 10;

/// Past these, a process is killed.
#[derive(Clone, Copy)]
pub struct Limits {
    pub time: Duration,
    /// In MiB.
    pub memory: usize,
}

pub fn output_within(mut command: Command, limits: Limits) -> io::Result<Output> {
    let start = Instant::now();
    let mut child =
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
    let (sender, receiver) = mpsc::channel::<()>();
    let stdout = drain(child.stdout.take().expect("it is piped"), sender.clone());
    let stderr = drain(child.stderr.take().expect("it is piped"), sender);
    while receiver.recv_timeout(POLL) == Err(RecvTimeoutError::Timeout) {
        let limit = if start.elapsed() >= limits.time {
            "timeout"
        } else if resident(child.id()).is_some_and(|size| size >= limits.memory) {
            "memory limit"
        } else {
            continue;
        };
        child.kill()?;
        child.wait()?;
        return Err(io::Error::other(format!("killed, because it ran past its {limit}")));
    }
    let [stdout, stderr] = [stdout, stderr].map(|pipe| pipe.join().expect("it does not panic"));
    Ok(Output { status: child.wait()?, stdout: stdout?, stderr: stderr? })
}

/// The size of another process in MiB, where the system shows it as Linux does.
fn resident(process: u32) -> Option<usize> {
    let status = fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let size = status.split_once("VmRSS:")?.1.split_whitespace().next()?;
    Some(size.parse::<usize>().ok()? >> 10)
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

/// The status, its reason, and the task's JSON. An answer counts only if the exit code agrees.
pub fn judge(output: io::Result<Output>) -> (Status, String, Value) {
    let output = match output {
        Ok(output) => output,
        Err(error) => return (Status::Crash, error.to_string(), Value::Null),
    };
    let json: Value = serde_json::from_slice(&output.stdout).unwrap_or_default();
    let stderr = String::from_utf8_lossy(&output.stderr);
    let mut messages = stderr.trim().lines().filter(|line| !line.starts_with("note: "));
    let first = json["reason"].as_str().map_or(messages.next(), |reason| reason.lines().next());
    let reason = first.unwrap_or_default().trim_start_matches("error: ").trim_end_matches(':');
    let (status, reason) = match (output.status.code(), json["answer"].as_str()) {
        // A resumed run must not take this for a result.
        _ if reason.contains(&GiveUp::Interrupted.to_string()) => (Status::Crash, reason.into()),
        (Some(0), Some("YES")) => (Status::Yes, reason.into()),
        (Some(0), Some("NO")) => (Status::No, reason.into()),
        (Some(1), Some("MAYBE")) => (Status::Maybe, reason.into()),
        (Some(2), _) => (Status::Error, reason.into()),
        _ => (Status::Crash, format!("{} {reason}", output.status).trim_end().into()),
    };
    (status, reason, if output.stdout.len() <= MAX_OUTPUT { json } else { Value::Null })
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    const AMPLE: Limits = Limits { time: Duration::MAX, memory: usize::MAX };

    fn judged(script: &str, limits: Limits) -> (Status, String) {
        let mut command = Command::new("sh");
        command.args(["-c", script]);
        let (status, reason, _) = judge(output_within(command, limits));
        (status, reason)
    }

    #[test]
    fn an_overdue_process_is_killed() {
        let found = judged("exec sleep 1000", Limits { time: Duration::ZERO, ..AMPLE });
        assert_eq!(found, (Status::Crash, "killed, because it ran past its timeout".into()));
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn an_oversized_process_is_killed() {
        let script = "big=$(yes | head -c 40000000); sleep 5; exit 0";
        let found = judged(script, Limits { memory: 20, ..AMPLE });
        assert_eq!(found, (Status::Crash, "killed, because it ran past its memory limit".into()));
    }

    #[test]
    fn an_interrupted_search_is_no_result() {
        let maybe = |why| {
            judged(&format!(r#"echo '{{"answer":"MAYBE","reason":"{why}"}}'; exit 1"#), AMPLE).0
        };
        assert_eq!([GiveUp::Time, GiveUp::Interrupted].map(maybe), [Status::Maybe, Status::Crash]);
    }

    #[test]
    fn an_answer_needs_its_exit_code() {
        let after_yes = |end| judged(&format!(r#"echo '{{"answer":"YES"}}'; {end}"#), AMPLE).0;
        assert_eq!(after_yes("exit 0"), Status::Yes);
        for end in ["exit 1", "exit 3", "kill -KILL $$"] {
            assert_eq!(after_yes(end), Status::Crash, "{end}");
        }
    }
}
