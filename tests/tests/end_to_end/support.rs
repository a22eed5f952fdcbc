//! Running the programs, and the examples that they run on.

use std::fs;
use std::io::{Seek, Write};
use std::path::Path;
use std::process::Command;
use tempfile::TempDir;

pub const AMPO: &str = env!("CARGO_BIN_EXE_ampo-under-test");
const AMPO_CHECK: &str = env!("CARGO_BIN_EXE_ampo-check-under-test");

pub const DIALECTS: [&str; 3] = ["native", "cpf3", "cpf2"];

pub struct Example {
    pub file: &'static str,
    /// The command, and what follows the file.
    pub task: &'static [&'static str],
    pub answer: &'static str,
}

#[rustfmt::skip]
pub const EXAMPLES: &[Example] = &[
    Example { file: "map.trs", task: &["terminate", "--method=auto"], answer: "YES" },
    Example { file: "arities.trs", task: &["terminate", "--method=ampo"], answer: "YES" },
    Example { file: "flatten.trs", task: &["terminate", "--method=apol"], answer: "YES" },
    Example { file: "ackermann.wst", task: &["terminate", "--method=lpo"], answer: "YES" },
    Example { file: "times.trs", task: &["terminate", "--method=mpo"], answer: "YES" },
    Example { file: "status.ari", task: &["terminate", "--method=rpo"], answer: "YES" },
    Example { file: "weights.xml", task: &["terminate", "--method=kbo"], answer: "YES" },
    Example { file: "removal.trs", task: &["terminate", "--method=auto"], answer: "YES" },
    Example { file: "names.ari", task: &["terminate", "--method=ampo"], answer: "YES" },
    Example { file: "fresh-variable.trs", task: &["terminate", "--method=auto"], answer: "NO" },
    Example { file: "divide.trs", task: &["terminate"], answer: "YES" },
    Example { file: "countdown.trs", task: &["terminate"], answer: "YES" },
    Example { file: "shuffle.trs", task: &["terminate"], answer: "YES" },
    Example { file: "loop.trs", task: &["terminate"], answer: "NO" },
    Example { file: "conflict.trs", task: &["terminate", "--method=lpo"], answer: "MAYBE" },
    Example { file: "peano.trs", task: &["terminate"], answer: "YES" },
    Example { file: "streams.trs", task: &["terminate", "--method=ampo"], answer: "MAYBE" },
    Example { file: "group.trs", task: &["complete", "--order=rpo"], answer: "YES" },
    Example { file: "append.trs", task: &["complete", "--order=ampo"], answer: "YES" },
    Example { file: "involutions.p", task: &["prove"], answer: "YES" },
    Example { file: "halve.p", task: &["prove"], answer: "YES" },
    Example { file: "retraction.p", task: &["prove"], answer: "NO" },
    Example { file: "addition.trs", task: &["unify", "x + y", "s(s(0))"], answer: "YES" },
    Example { file: "commutative.trs", task: &["unify", "x * y", "a * b"], answer: "YES" },
    Example { file: "combinators.trs", task: &["unify", "i c(i)", "c(i)", "--limit=1"], answer: "YES" },
    Example { file: "numbers.trs", task: &["induct", "--goal=x + y = y + x"], answer: "YES" },
    Example { file: "lists.trs", task: &["induct", "--goal=rev (rev xs) = xs"], answer: "YES" },
    Example { file: "trees.trs", task: &["induct", "--goal=mirror(t) = t"], answer: "NO" },
    Example { file: "triangle.words", task: &["word", "abab", "ab"], answer: "NO" },
    Example { file: "braids.words", task: &["word", "babb", "aaba"], answer: "YES" },
    Example { file: "detour.words", task: &["word", "--bound=4"], answer: "YES" },
    Example { file: "quaternions.rws", task: &["word"], answer: "YES" },
];

pub fn settled() -> impl Iterator<Item = &'static Example> {
    EXAMPLES.iter().filter(|example| example.answer != "MAYBE")
}

impl Example {
    pub fn path(&self) -> String {
        example(self.file)
    }

    pub fn stem(&self) -> &str {
        self.file.split('.').next().unwrap()
    }

    /// Those that can express the proof.
    pub fn dialects(&self) -> &'static [&'static str] {
        let bounded = self.task.iter().any(|option| option.starts_with("--bound"));
        if bounded || matches!(self.task[0], "induct" | "unify") {
            &DIALECTS[..1]
        } else {
            &DIALECTS
        }
    }

    pub fn prove(&self, folder: &Folder, options: &[&str]) -> Output {
        folder.ampo(&[&[self.task[0], &self.path()], &self.task[1..], options].concat())
    }

    pub fn certificate(&self, dialect: &str) -> String {
        let folder = Folder::new();
        self.prove(&folder, &["--dialect", dialect, "--cert", "proof.xml"]).expect(self.answer);
        folder.read("proof.xml")
    }
}

pub fn example(file: &str) -> String {
    format!("{}/../examples/{file}", env!("CARGO_MANIFEST_DIR"))
}

/// An empty working directory.
pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Folder {
        Folder(TempDir::new().unwrap())
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> &Folder {
        let path = self.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path().join(name)).unwrap()
    }

    pub fn list(&self, name: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path().join(name)).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    pub fn ampo(&self, arguments: &[&str]) -> Output {
        self.ampo_reading("", arguments)
    }

    pub fn ampo_reading(&self, input: &str, arguments: &[&str]) -> Output {
        self.run(AMPO, input, arguments)
    }

    pub fn ampo_check(&self, arguments: &[&str]) -> Output {
        self.run(AMPO_CHECK, "", arguments)
    }

    /// A folder with a copy of `examples/`, as in a fresh clone.
    pub fn with_examples() -> Folder {
        let folder = Folder::new();
        for file in fs::read_dir(example("")).unwrap().map(Result::unwrap) {
            let name = format!("examples/{}", file.file_name().display());
            folder.write(&name, fs::read(file.path()).unwrap());
        }
        folder
    }

    /// Runs a line in `bash`, with both programs installed. Standard error joins standard output.
    pub fn shell(&self, line: &str) -> Output {
        let bin = TempDir::new().unwrap();
        for (program, name) in [(AMPO, "ampo"), (AMPO_CHECK, "ampo-check")] {
            std::os::unix::fs::symlink(program, bin.path().join(name)).unwrap();
        }
        let script = format!("exec 2>&1; PATH=\"$0:$PATH\"; {line}");
        self.run("bash", "", &["-c", &script, bin.path().to_str().unwrap()])
    }

    fn run(&self, program: &str, input: &str, arguments: &[&str]) -> Output {
        let mut stdin = tempfile::tempfile().unwrap();
        stdin.write_all(input.as_bytes()).unwrap();
        stdin.rewind().unwrap();
        let mut command = Command::new(program);
        let output =
            command.args(arguments).current_dir(self.path()).stdin(stdin).output().unwrap();
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|b| String::from_utf8(b).unwrap());
        Output { code: output.status.code(), stdout, stderr }
    }
}

#[derive(Debug, PartialEq)]
pub struct Output {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Output {
    /// Asserts the first line, the exit code that goes with it, and a silent standard error.
    #[track_caller]
    pub fn expect(self, first_line: &str) -> String {
        let code = match first_line {
            "MAYBE" | "REJECTED" => 1,
            "UNSUPPORTED" => 2,
            _ => 0,
        };
        let found = (self.stdout.lines().next(), self.code, self.stderr.as_str());
        assert_eq!(found, (Some(first_line), Some(code), ""), "{}", self.stdout);
        self.stdout
    }

    /// Asserts exit 2, no answer, and a message with each of these parts.
    #[track_caller]
    pub fn expect_error(self, parts: &[&str]) {
        assert_eq!((self.code, self.stdout.as_str()), (Some(2), ""), "{}", self.stderr);
        for part in parts {
            assert!(self.stderr.contains(part), "no `{part}` in: {}", self.stderr);
        }
    }
}
