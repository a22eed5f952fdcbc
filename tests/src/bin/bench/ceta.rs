//! Compares our checker with CeTA, on CPF 2 certificates of any kind and on their mutants.

use crate::Fallible;
use crate::bench::{Bench, Tally};
use crate::process;
use ampo_checker::{Options, Refusal, check};
use ampo_tests::mutation::{Kind, Mutant, damaged_rules, mutants, unchanged};
use std::collections::btree_map::{BTreeMap, Entry};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

/// In seconds of CPU. Below this, starting the programs is most of the time.
pub const SLOW: f64 = 0.1;

/// CeTA judges one in so many of the mutants that we reject, since it is slow and they are many.
const REJECTED_SAMPLING: usize = 5;

type Verdict = Result<(), String>;

#[derive(Default)]
pub struct Comparison {
    certified: Tally,
    mutants: usize,
    /// Of the mutants that we accept, those that CeTA accepts too.
    agreed: Tally,
    rejected: usize,
    /// How many of the mutants that we reject CeTA has judged.
    rejections_judged: usize,
    /// Those that it accepts, by the damaged proof rules and our fault: how many, and an example.
    too_strict: BTreeMap<String, (usize, PathBuf)>,
    false_claims_refused: Tally,
    /// How often CeTA was stopped before it gave a verdict.
    stopped: usize,
    /// For each certificate that CeTA is slow on, its CPU time over that of `ampo-check`.
    pub speedups: Vec<f64>,
    /// The CPU times of CeTA and of `ampo-check`, over all undamaged certificates.
    seconds: [f64; 2],
    /// How many mutants damage each proof rule, and how many of those we accept.
    by_rule: BTreeMap<String, [usize; 2]>,
}

impl Comparison {
    /// `problem` names the certificate in messages.
    pub fn add(&mut self, bench: &Bench, certificate: &Path, problem: &Path) -> Fallible {
        self.judge(bench, certificate, problem)?;
        self.mutate(bench, certificate, problem)
    }

    pub fn judge(&mut self, bench: &Bench, certificate: &Path, problem: &Path) -> Fallible {
        let limit = bench.options.ceta_timeout.map_or(bench.patience(), Duration::from_secs);
        if let Some((verdict, seconds)) = self.ceta(bench, certificate, problem, limit)? {
            let ours = bench.run(bench.checker().arg(certificate))?.cpu;
            self.seconds = [self.seconds[0] + seconds, self.seconds[1] + ours];
            self.speedups.extend((seconds > SLOW).then_some(seconds / ours));
            bench.count(
                &mut self.certified,
                verdict.is_ok(),
                problem,
                verdict.err().unwrap_or_default(),
            );
        }
        Ok(())
    }

    pub fn mutate(&mut self, bench: &Bench, certificate: &Path, problem: &Path) -> Fallible {
        let (seed, xml) = (self.mutants as u64, fs::read_to_string(certificate)?);
        self.compare(bench, &xml, mutants(&xml, bench.options.mutants, seed), problem)
    }

    /// Compares the verdicts on these mutants of the certificate `xml`.
    pub fn compare(
        &mut self,
        bench: &Bench,
        xml: &str,
        mutants: Vec<Mutant>,
        problem: &Path,
    ) -> Fallible {
        let original = unchanged(xml);
        // Under a strategy, a rule `l -> l` may never apply.
        let can_falsify = !xml.contains("<strategy>");
        for mutant in mutants {
            self.mutants += 1;
            let refusal = check(mutant.xml.as_bytes(), &Options::default()).err();
            let accepted = refusal.is_none();
            let damaged = Vec::from_iter(damaged_rules(&original, &mutant.xml));
            for &rule in &damaged {
                let [all, passed] = self.by_rule.entry(rule.into()).or_default();
                (*all, *passed) = (*all + 1, *passed + usize::from(accepted));
            }
            if mutant.kind == Kind::FalseClaim && can_falsify {
                let otherwise = format!("a false claim is certified: {}", mutant.xml);
                bench.count(&mut self.false_claims_refused, !accepted, problem, otherwise);
            }
            if let Some(refusal) = refusal {
                self.compare_refusal(bench, &mutant.xml, problem, &damaged, &refusal)?;
                continue;
            }
            let file = bench.scratch("mutant.xml");
            fs::write(&file, &mutant.xml)?;
            let Some((verdict, _)) = self.ceta(bench, &file, problem, bench.patience())? else {
                continue;
            };
            let mut otherwise = String::new();
            if let Err(reason) = &verdict {
                let kept = keep(&file)?;
                otherwise = format!("we accept {} ({:?}); {reason}", kept.display(), mutant.kind);
            }
            bench.count(&mut self.agreed, verdict.is_ok(), problem, otherwise);
        }
        Ok(())
    }

    /// A rejection says that the proof is wrong, so CeTA should not accept it.
    fn compare_refusal(
        &mut self,
        bench: &Bench,
        xml: &str,
        problem: &Path,
        damaged: &[&str],
        refusal: &Refusal,
    ) -> Fallible {
        let Some(fault) = refusal.fault() else { return Ok(()) };
        self.rejected += 1;
        if !self.rejected.is_multiple_of(REJECTED_SAMPLING) {
            return Ok(());
        }
        let file = bench.scratch("mutant.xml");
        fs::write(&file, xml)?;
        let Some((verdict, _)) = self.ceta(bench, &file, problem, bench.patience())? else {
            return Ok(());
        };
        self.rejections_judged += 1;
        if verdict.is_ok() {
            let place = if damaged.is_empty() { "input".into() } else { damaged.join(", ") };
            match self.too_strict.entry(format!("{place}, {fault:?}")) {
                Entry::Occupied(group) => group.into_mut().0 += 1,
                Entry::Vacant(group) => _ = group.insert((1, keep(&file)?)),
            }
        }
        Ok(())
    }

    pub fn print(&self, bench: &Bench) {
        println!("  cpf2 mutants: {}", self.mutants);
        println!("  mutants with a false claim that we refuse: {}", self.false_claims_refused);
        if bench.options.ceta.is_none() {
            return println!("  CeTA on certificates and mutants: NOT RUN (pass --ceta PATH)");
        }
        println!("  cpf2 certificates that CeTA certifies: {}", self.certified);
        println!("  of the mutants that we accept, CeTA accepts: {}", self.agreed);
        let judged = self.rejections_judged;
        let refused = judged - self.too_strict.values().map(|(count, _)| count).sum::<usize>();
        println!("  of the mutants that we reject, CeTA refuses: {refused} of {judged}");
        for (group, (count, kept)) in &self.too_strict {
            println!("    {group}: CeTA accepts {count}, such as {}", kept.display());
        }
        if self.stopped > 0 {
            println!("  NOT COMPARED, as CeTA crashed or ran out of time: {}", self.stopped);
        }
    }

    pub fn print_details(&self, bench: &Bench) {
        if bench.options.ceta.is_some() {
            let [ceta, ours] = self.seconds;
            println!("  CPU time of ampo-check, and of CeTA: {ours:.1} s and {ceta:.1} s");
        }
        for (rule, [all, accepted]) in &self.by_rule {
            println!("    {rule}: {all} mutants, of which we accept {accepted}");
        }
    }

    /// CeTA's verdict and CPU time, or `None` if there is no CeTA or it reaches the `limit`.
    fn ceta(
        &mut self,
        bench: &Bench,
        file: &Path,
        problem: &Path,
        limit: Duration,
    ) -> Fallible<Option<(Verdict, f64)>> {
        let Some(program) = &bench.options.ceta else { return Ok(None) };
        let run = process::run(Command::new(program).arg(file), limit)?;
        if run.code.is_none() {
            println!("  no verdict from CeTA in {:.0} s on {}", run.wall, problem.display());
            self.stopped += 1;
            return Ok(None);
        }
        let certified = run.first_line().starts_with("CERTIFIED");
        let verdict = if certified { Ok(()) } else { Err(format!("CeTA: {}", run.summary())) };
        Ok(Some((verdict, run.cpu)))
    }
}

/// A copy that outlasts the run.
fn keep(file: &Path) -> Fallible<PathBuf> {
    let kept = tempfile::Builder::new().prefix("mutant").suffix(".xml").tempfile()?;
    let kept = kept.into_temp_path().keep()?;
    fs::copy(file, &kept)?;
    Ok(kept)
}
