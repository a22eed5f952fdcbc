//! The termination certificates of other provers: against their problems, against others, and
//! converted to CPF 2 before CeTA.

use crate::Fallible;
use crate::aimed::Seeds;
use crate::bench::{Bench, Tally};
use crate::certificates::SKIPPED;
use crate::ceta::Comparison;
use crate::convert::to_cpf2;
use crate::process::Run;
use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// Larger certificates get only aimed mutants, since each mutant is a copy that CeTA reads whole.
const MAX_MUTATED_BYTES: usize = 40_000;

struct Case {
    certificate: PathBuf,
    /// The corpus lacks a few.
    problem: Option<PathBuf>,
    /// The file does not state its strategy; its category does.
    innermost: bool,
    answer: String,
}

pub fn run(bench: &Bench) -> Fallible {
    println!("Certificates of other provers");
    let cases = unpack(bench)?;
    if bench.options.aimed_only {
        let mut seeds = Seeds::new(bench)?;
        for Case { certificate, .. } in &cases {
            let xml = to_cpf2(&fs::read(certificate)?);
            xml.into_iter().for_each(|xml| seeds.offer(xml, certificate));
        }
        return seeds.mutate(bench);
    }
    let (mut judged, mut certified) = (Tally::default(), Vec::new());
    let (mut unsupported, mut seconds, mut megabytes) = (BTreeMap::new(), 0f64, 0f64);
    for case in &cases {
        let run = check(bench, case, case.problem.as_deref(), case.innermost)?;
        (seconds, megabytes) = (seconds.max(run.cpu), megabytes.max(run.megabytes));
        bench.count(&mut judged, matches!(run.code, Some(0 | 2)), &case.certificate, run.summary());
        match run.code {
            Some(0) => certified.push(case),
            Some(2) => *unsupported.entry(reason(&run)).or_insert(0) += 1,
            _ => {}
        }
    }
    let alone = certified.iter().filter(|case| case.problem.is_none()).count();
    println!("  certified: {} of {}", certified.len(), cases.len());
    println!("  of those, without a problem file to compare with: {alone}");
    println!("  certified or unsupported: {judged}");
    unsupported.iter().for_each(|(reason, count)| println!("    {count} UNSUPPORTED: {reason}"));
    println!("  longest check, and peak memory: {seconds:.2} s and {megabytes:.0} MB");
    other_claims(bench, &certified)?;
    if bench.options.answers_only {
        println!("{SKIPPED}");
        return Ok(());
    }
    in_cpf2(bench, &certified)
}

fn unpack(bench: &Bench) -> Fallible<Vec<Case>> {
    let (corpus, folder) = (bench.shared("corpus"), bench.scratch("foreign"));
    let rows = bench.sample(bench.table("certificates", "termination.tsv")?);
    let archives = rows.iter().filter_map(|(_, row)| row["certificate"].split('/').next());
    fs::create_dir_all(&folder)?;
    for archive in archives.collect::<BTreeSet<_>>() {
        let archive = corpus.join(format!("certificates/{archive}.tar.xz"));
        let run = bench.run(Command::new("tar").arg("-xf").arg(archive).arg("-C").arg(&folder))?;
        if run.code != Some(0) {
            return Err(format!("tar: {}", run.summary()).into());
        }
    }
    let cases = rows.iter().map(|(_, row)| {
        let problems = match &*row["category"] {
            "TRS_Standard" => corpus.join("termination"),
            category => corpus.join("competition").join(category),
        };
        Case {
            certificate: folder.join(&row["certificate"]),
            problem: Some(problems.join(&row["problem"])).filter(|path| path.exists()),
            innermost: row["category"] == "TRS_Innermost",
            answer: row["answer"].to_lowercase(),
        }
    });
    Ok(cases.collect())
}

fn check(bench: &Bench, case: &Case, problem: Option<&Path>, innermost: bool) -> Fallible<Run> {
    let mut command = bench.checker();
    command.arg(&case.certificate);
    command.args(problem.iter().flat_map(|path| [Path::new("--problem"), path]));
    command.args(["--task=terminate", "--answer", &case.answer]);
    bench.run(command.args(["--strategy", if innermost { "innermost" } else { "full" }]))
}

/// The message without the place, so that equal causes are counted together.
fn reason(run: &Run) -> String {
    let line = run.stdout.lines().nth(1).unwrap_or_default();
    line.rsplit(": ").next().unwrap_or_default().chars().take(100).collect()
}

/// One more rule makes another problem. The other strategy, or strict rules in place of weak ones,
/// makes another claim about the same rules.
fn other_claims(bench: &Bench, cases: &[&Case]) -> Fallible {
    let [mut problems, mut strategies, mut strict] = [(); 3].map(|()| Tally::default());
    let changed = bench.scratch("changed.ari");
    for case in cases {
        let Some(problem) = &case.problem else { continue };
        let text = fs::read_to_string(problem)?;
        let refuse = |tally: &mut Tally, text: &str, innermost: bool| -> Fallible {
            fs::write(&changed, text)?;
            let run = check(bench, case, Some(&changed), innermost)?;
            bench.count(tally, run.code == Some(1), &case.certificate, run.summary());
            Ok(())
        };
        let more = format!("{text}\n(fun another 0)\n(rule another another)\n");
        refuse(&mut problems, &more, case.innermost)?;
        refuse(&mut strategies, &text, !case.innermost)?;
        if text.contains(":cost 0") {
            refuse(&mut strict, &text.replace(":cost 0", ""), case.innermost)?;
        }
    }
    println!("  rejected against another problem: {problems}");
    println!("  rejected under the other strategy: {strategies}");
    println!("  rejected with the weak rules made strict: {strict}");
    Ok(())
}

fn in_cpf2(bench: &Bench, cases: &[&Case]) -> Fallible {
    let (mut comparison, mut rechecked) = (Comparison::default(), Tally::default());
    let (file, mut inexpressible) = (bench.scratch("cpf2.xml"), 0);
    let mut seeds = Seeds::new(bench)?;
    for case in cases {
        let Some(xml) = to_cpf2(&fs::read(&case.certificate)?) else {
            inexpressible += 1;
            continue;
        };
        fs::write(&file, &xml)?;
        bench.check(&mut rechecked, &file, None)?;
        comparison.judge(bench, &file, &case.certificate)?;
        if xml.len() <= MAX_MUTATED_BYTES {
            comparison.mutate(bench, &file, &case.certificate)?;
        }
        seeds.offer(xml, &case.certificate);
    }
    println!("  certified again in CPF 2: {rechecked}; beyond CPF 2: {inexpressible}");
    comparison.print(bench);
    comparison.print_details(bench);
    seeds.mutate(bench)
}
