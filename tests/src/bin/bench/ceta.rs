//! Compares our checker with CeTA, on CPF 2 certificates of any kind and on their mutants.

use crate::Fallible;
use crate::bench::{Bench, Tally};
use crate::process;
use ampo_checker::{Options, check};
use ampo_tests::mutation::{Kind, Mutant, damaged_rules, mutants, unchanged};
use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Duration;

/// In seconds of CPU. Below this, starting the programs is most of the time.
pub const SLOW: f64 = 0.1;

type Verdict = Result<(), String>;

#[derive(Default)]
pub struct Comparison {
    certified: Tally,
    mutants: usize,
    /// Of the mutants that we accept, those that CeTA accepts too.
    agreed: Tally,
    false_claims_refused: Tally,
    /// How often CeTA was stopped before it gave a verdict.
    stopped: usize,
    /// For each certificate that CeTA is slow on, its CPU time over that of `ampo-check`.
    pub speedups: Vec<f64>,
    /// The CPU times of CeTA and of `ampo-check`, over all undamaged certificates.
    seconds: [f64; 2],
    /// How many mutants damage each proof rule, and how many of those we accept.
    pub by_rule: BTreeMap<String, [usize; 2]>,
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
            let accepted = check(mutant.xml.as_bytes(), &Options::default()).is_ok();
            for rule in damaged_rules(&original, &mutant.xml) {
                let [all, passed] = self.by_rule.entry(rule.into()).or_default();
                (*all, *passed) = (*all + 1, *passed + usize::from(accepted));
            }
            if mutant.kind == Kind::FalseClaim && can_falsify {
                let otherwise = format!("a false claim is certified: {}", mutant.xml);
                bench.count(&mut self.false_claims_refused, !accepted, problem, otherwise);
            }
            if !accepted {
                continue;
            }
            let file = bench.scratch("mutant.xml");
            fs::write(&file, &mutant.xml)?;
            let Some((verdict, _)) = self.ceta(bench, &file, problem, bench.patience())? else {
                continue;
            };
            let mut otherwise = String::new();
            if let Err(reason) = &verdict {
                let kept = tempfile::Builder::new().prefix("mutant").suffix(".xml").tempfile()?;
                let kept = kept.into_temp_path().keep()?;
                fs::copy(&file, &kept)?;
                otherwise = format!("we accept {} ({:?}); {reason}", kept.display(), mutant.kind);
            }
            bench.count(&mut self.agreed, verdict.is_ok(), problem, otherwise);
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
        if self.stopped > 0 {
            println!("  NOT COMPARED, as CeTA ran out of time: {}", self.stopped);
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
