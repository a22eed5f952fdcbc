//! Mutants for each proof rule and order of CPF 2, made from the smallest certificates that have it.

use crate::Fallible;
use crate::bench::{Bench, Tally, files};
use crate::ceta::Comparison;
use crate::convert::to_cpf2;
use ampo_checker::{Options, check};
use ampo_tests::mutation::{aim, all_targets, targets_in, unchanged};
use std::collections::{BTreeMap, HashSet, VecDeque};
use std::fs;
use std::path::{Path, PathBuf};
use std::rc::Rc;

/// How many mutants each target should get. Those that we cannot read do not count.
const MIN_MUTANTS: usize = 200;
/// Over how many certificates they are spread, if there are that many.
const SPREAD: usize = 10;
/// A very small certificate may not give its share, so more are kept.
const MAX_SEEDS: usize = 3 * SPREAD;

/// A certificate in CPF 2, and the file that it came from.
struct Seed {
    xml: String,
    source: PathBuf,
}

/// For each target, the smallest certificates that have it, in order of size.
pub struct Seeds(BTreeMap<String, Vec<Rc<Seed>>>);

#[derive(Default)]
struct Count {
    accepted: usize,
    rejected: usize,
    unsupported: usize,
}

impl Count {
    fn judged(&self) -> usize {
        self.accepted + self.rejected
    }
}

impl Seeds {
    /// Starts with certificates for what the corpus lacks: our own, and the examples of CPF.
    pub fn new(bench: &Bench) -> Fallible<Seeds> {
        let mut seeds = Seeds(all_targets().into_iter().map(|name| (name, Vec::new())).collect());
        for file in files(&Path::new(env!("CARGO_MANIFEST_DIR")).join("seeds"))? {
            seeds.offer(fs::read_to_string(&file)?, &file);
        }
        for file in [files(&bench.shared("cpf/v2"))?, files(&bench.shared("cpf/v3"))?].concat() {
            let xml = to_cpf2(&fs::read(&file)?).filter(|xml| xml.contains("<trsInput>"));
            xml.into_iter().for_each(|xml| seeds.offer(xml, &file));
        }
        Ok(seeds)
    }

    pub fn offer(&mut self, xml: String, source: &Path) {
        let seed = Rc::new(Seed { xml, source: source.into() });
        for target in targets_in(&seed.xml) {
            let kept = self.0.entry(target).or_default();
            if kept.iter().all(|other| other.xml != seed.xml) {
                let place = kept.partition_point(|other| other.xml.len() <= seed.xml.len());
                kept.insert(place, seed.clone());
                kept.truncate(MAX_SEEDS);
            }
        }
    }

    pub fn mutate(&self, bench: &Bench) -> Fallible {
        println!("Mutants aimed at each rule");
        let (mut comparison, mut reached) = (Comparison::default(), Tally::default());
        // A sample lacks the certificates with the rare rules.
        let sample = bench.options.sample.map(|sample| sample.get().min(MIN_MUTANTS));
        for (target, seeds) in &self.0 {
            let wanted = sample.unwrap_or(MIN_MUTANTS);
            let count = damage(bench, &mut comparison, target, seeds, wanted)?;
            let (judged, Count { accepted, unsupported, .. }) = (count.judged(), count);
            println!(
                "    {target}: {judged}, of which we accept {accepted}; {unsupported} unsupported"
            );
            if sample.is_none() {
                let otherwise = format!("fewer than {MIN_MUTANTS} mutants");
                bench.count(&mut reached, judged >= wanted, Path::new(target), otherwise);
            }
        }
        if sample.is_none() {
            println!("  rules and orders with at least {MIN_MUTANTS} mutants: {reached}");
        }
        comparison.print(bench);
        Ok(())
    }
}

/// Small seeds have few mutants. Those that we accept are certificates, and serve as further seeds.
fn damage(
    bench: &Bench,
    comparison: &mut Comparison,
    target: &str,
    seeds: &[Rc<Seed>],
    wanted: usize,
) -> Fallible<Count> {
    let (mut count, file) = (Count::default(), bench.scratch("seed.xml"));
    let mut queue = VecDeque::from_iter(seeds.iter().cloned());
    let mut seen: HashSet<_> = seeds.iter().map(|seed| unchanged(&seed.xml)).collect();
    for index in 0.. {
        let missing = wanted - count.judged();
        let Some(seed) = queue.pop_front().filter(|_| missing > 0) else { break };
        let mut share = wanted.div_ceil(SPREAD).min(missing);
        if index < seeds.len() {
            share = share.max(missing.div_ceil(seeds.len() - index));
            fs::write(&file, &seed.xml)?;
            comparison.judge(bench, &file, &seed.source)?;
        }
        let mut mutants = Vec::new();
        aim(&seed.xml, target, bench.options.seed.wrapping_add(index as u64), |mutant| {
            if !seen.insert(mutant.xml.clone()) {
                return true;
            }
            match check(mutant.xml.as_bytes(), &Options::default()) {
                Ok(_) => {
                    count.accepted += 1;
                    let (xml, source) = (mutant.xml.clone(), seed.source.clone());
                    queue.push_back(Rc::new(Seed { xml, source }));
                }
                Err(refusal) if refusal.is_rejection() => count.rejected += 1,
                Err(_) => {
                    count.unsupported += 1;
                    return true;
                }
            }
            mutants.push(mutant);
            mutants.len() < share
        });
        comparison.compare(bench, &seed.xml, mutants, &seed.source)?;
    }
    Ok(count)
}
