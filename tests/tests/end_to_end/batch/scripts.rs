//! What `docs/cluster.md` shows: the scripts, and the command for GNU parallel.

use super::column;
use crate::support::{AMPO, Folder, Output};

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

fn solver(folder: &Folder, arguments: &str) -> Output {
    folder.shell(&format!("HOME=/absent TMPDIR=/absent '{ROOT}/scripts/solver' {arguments}"))
}

#[test]
#[ignore = "needs bash"]
fn the_solver_has_a_name_and_answers_without_writing_a_file() {
    let folder = Folder::with_examples();
    assert_eq!(solver(&folder, "--name").expect("ampo"), "ampo\n");
    let output = solver(&folder, "--timeout=60 --category=TRS_Standard examples/status.ari");
    assert_eq!(output, folder.ampo(&["terminate", "examples/status.ari"]));
    output.expect("YES");
    assert_eq!(folder.list("."), ["examples"]);
}

#[test]
#[ignore = "needs bash"]
fn the_solver_prefers_the_program_beside_it() {
    let folder = Folder::with_examples();
    let install =
        format!("mkdir 'a b'; cp '{ROOT}/scripts/solver' 'a b'; ln -s '{AMPO}' 'a b/ampo'");
    let run = "cd examples; PATH=/usr/bin:/bin '../a b/solver' --category=SRS_Standard loop.trs";
    folder.shell(&format!("{install}; {run}")).expect("NO");
}

#[test]
#[ignore = "needs bash"]
fn in_certified_mode_plain_cpf_3_follows_the_answer() {
    let folder = Folder::with_examples();
    for mode in ["--category=TRS_Standard --cert", "--category=TRS_Standard_certified"] {
        for (file, answer) in [("examples/map.trs", "YES"), ("examples/loop.trs", "NO")] {
            let output = solver(&folder, &format!("--timeout=60 {mode} {file}")).expect(answer);
            folder.ampo(&["terminate", file, "--dialect=cpf3", "--cert=c"]).expect(answer);
            assert_eq!(output, format!("{answer}\n{}", folder.read("c")));
        }
    }
}

#[test]
#[ignore = "needs bash"]
fn the_solver_says_maybe_where_it_has_no_answer() {
    let folder = Folder::with_examples();
    folder.write("lazy", "(VAR x) (RULES f(a) -> f(a) a -> b) (STRATEGY INNERMOST)");
    for (arguments, code) in [
        ("--category=TRS_Standard lazy 2>/dev/null", 2),
        ("--category=TRS_Outermost examples/loop.trs", 0),
        ("--timeout=0.000001 examples/divide.trs", 0),
        ("--timeout=0.000001 --cert examples/divide.trs", 0),
        ("--cert absent 2>/dev/null", 2),
    ] {
        let output = solver(&folder, arguments);
        assert_eq!((output.stdout.lines().next(), output.code), (Some("MAYBE"), Some(code)));
    }
    for arguments in ["", "a b", "--magic a"] {
        let output = solver(&folder, arguments);
        assert!(output.code == Some(2) && output.stdout.starts_with("usage"), "{output:?}");
    }
}

#[test]
#[ignore = "needs bash"]
fn the_category_gives_the_strategy_and_the_file_the_weak_rules() {
    let folder = Folder::new();
    folder.write("lazy", "vars\nf(a) -> f(a)\na -> b");
    folder.write("terms", "vars x\na -> b\nf(x) ->= f(f(x))");
    folder.write("strings", "(RULES a b -> b a , b a ->= a b)");
    for (category, file, answer, claim) in [
        ("TRS_Standard", "lazy", "NO", "<trsInput>"),
        ("TRS_Innermost", "lazy", "YES", "<innermost/>"),
        ("TRS_Relative", "terms", "YES", "<relativeRules>"),
        ("SRS_Relative", "strings", "NO", "<relativeRules>"),
    ] {
        solver(&folder, &format!("--category={category} {file}")).expect(answer);
        let output = solver(&folder, &format!("--category={category}_certified {file}"));
        assert!(output.expect(answer).contains(claim), "{category}");
    }
}

fn problems() -> Folder {
    let folder = Folder::with_examples();
    folder.shell("mkdir problems; cp examples/{loop,map,times}.trs problems");
    folder
}

/// Slurm itself is not needed: these are the variables that it sets.
#[test]
#[ignore = "needs bash"]
fn each_task_of_an_array_runs_its_shard() {
    let folder = problems();
    let task = |id: u8, max: u8| {
        let array = format!("ID={id} MIN=0 MAX={max} COUNT=2");
        let array: Vec<_> = array.split(' ').map(|v| format!("SLURM_ARRAY_TASK_{v}")).collect();
        let array = array.join(" ");
        folder.shell(&format!("{array} '{ROOT}/scripts/batch.sbatch' terminate problems"))
    };
    assert_eq!(column(&task(0, 1), "problem"), ["problems/loop.trs", "problems/times.trs"]);
    assert_eq!(column(&task(1, 1), "problem"), ["problems/map.trs"]);
    assert!(task(0, 5).stdout.contains("without gaps"));
}

#[test]
#[ignore = "needs bash and GNU parallel"]
fn the_documented_command_for_gnu_parallel_runs_every_problem() {
    let page = std::fs::read_to_string(format!("{ROOT}/docs/cluster.md")).unwrap();
    let lines: Vec<_> =
        page.lines().skip_while(|line| !line.starts_with("    parallel ")).collect();
    let folder = problems();
    let shards = folder.shell(&format!("HOME=$PWD {}", lines[0]));
    assert_eq!(shards.code, Some(0), "this test needs GNU parallel: {}", shards.stdout);
    let merged = folder.shell(lines[1]).stdout;
    assert!(merged.starts_with("note: 3 of 3 results were kept\n"), "{merged}");
}
