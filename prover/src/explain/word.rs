//! Word problems: chains of words, normal forms, and rules with their gaps.

use super::TERM_LIMIT;
use super::outline::Outline;
use ampo_formats::certificate::word::{Chain, Query, WordProof, WordRule, WordStep, WordSystem};
use ampo_formats::hash::Map;
use ampo_formats::word::{Letter, Word, WordSyntax};
use std::collections::BTreeSet;

/// A chain is given by the equations alone if that takes at most this many steps.
const MAX_EXPANDED: usize = 200;
/// Chains stop after this many steps in all; the certificate has the rest.
const MAX_STEPS: usize = 2000;
/// Normal forms are left out if it takes a look at more letters than this to find them.
const MAX_WORK: usize = 100_000_000;

/// A proof that the checker has accepted, so that each of its steps applies.
pub struct Words<'a> {
    pub proof: &'a WordProof,
    pub input: &'a [[Word; 2]],
    pub syntax: WordSyntax,
}

impl Words<'_> {
    pub fn outline(&self) -> Outline {
        let (mut out, mut room, mut cited) = (Outline::default(), MAX_STEPS, false);
        let under = self.proof.bound.map_or(String::new(), |l| format!(" under the bound {l}"));
        let lengths = if self.proof.queries.is_empty() { Vec::new() } else { self.lengths() };
        for query in &self.proof.queries {
            out.gap();
            match query {
                Query::Equal(chain) => {
                    let expanded = self.expand(chain, &lengths);
                    cited |= expanded.is_none();
                    out.line(format!("The words are equal{under}:"));
                    self.chain(&mut out, expanded.as_ref().unwrap_or(chain), &mut room);
                }
                Query::Distinct(sides) => {
                    out.line(format!("The words have distinct normal forms{under}."));
                    for side in sides {
                        let Some(normal) = self.normal_form(side) else { continue };
                        let line = format!("{} ->* {}", self.brief(side), self.brief(&normal));
                        out.indented(|out| out.line(line));
                    }
                }
            }
        }
        for (number, lemma) in (1..).zip(&self.proof.lemmas).filter(|_| cited) {
            out.gap();
            if room == 0 {
                out.line("The certificate has the other lemmas.");
                break;
            }
            out.line(format!("Lemma {number}:"));
            self.chain(&mut out, lemma, &mut room);
        }
        self.proof.system.iter().for_each(|system| self.system(&mut out, system, &under));
        out
    }

    pub fn rules(&self, system: &WordSystem) -> impl Iterator<Item = (String, u32)> {
        system.rules.iter().map(|&WordRule { fact, reversed, gap }| {
            let [l, r] =
                self.fact(fact, reversed).map(|w| self.proof.alphabet.show(w, self.syntax));
            ([l.as_str(), " -> ", &r].concat(), gap)
        })
    }

    fn system(&self, out: &mut Outline, system: &WordSystem, under: &str) {
        let WordProof { alphabet, order, bound, .. } = self.proof;
        let counted = |n: &str, noun| format!("{n} {noun}{}", if n == "1" { "" } else { "s" });
        let rules = counted(&system.rules.len().to_string(), "rule");
        out.gap();
        out.line(format!("A complete system{under} has {rules}."));
        out.indented(|out| {
            for (rule, gap) in self.rules(system) {
                out.noted(rule, bound.map_or(String::new(), |_| format!("gap {gap}")));
            }
        });
        out.gap();
        if alphabet.0.len() > 1 {
            out.line(format!("The order is {}, with {}.", order.name(), alphabet.0.join(" < ")));
        }
        match (bound, system.elements.as_deref()) {
            (Some(l), _) => out.line(format!("A rule applies to a word w if |w| + gap <= {l}.")),
            (_, Some("infinite")) => out.line("The monoid is infinite."),
            (_, Some(count)) => out.line(format!("The monoid has {}.", counted(count, "element"))),
            (None, None) => {}
        }
    }

    fn chain(&self, out: &mut Outline, chain: &Chain, room: &mut usize) {
        let (mut word, shown) = (chain.sides[0].clone(), chain.steps.len().min(*room));
        *room -= shown;
        out.indented(|out| {
            out.line(format!("  {}", self.brief(&word)));
            for step in &chain.steps[..shown] {
                let [from, to] = self.apply(&mut word, *step);
                let note = match (step.fact as usize).checked_sub(self.input.len()) {
                    Some(lemma) => format!("lemma {}", lemma + 1),
                    None => format!("{} = {}", self.brief(from), self.brief(to)),
                };
                out.noted(format!("= {}", self.brief(&word)), note);
            }
            if shown < chain.steps.len() {
                out.line(format!("= … = {}", self.brief(&chain.sides[1])));
            }
        });
    }

    /// How many steps by equations each fact stands for.
    fn lengths(&self) -> Vec<usize> {
        let mut lengths = vec![1; self.input.len()];
        self.proof.lemmas.iter().for_each(|lemma| lengths.push(length(lemma, &lengths)));
        lengths
    }

    /// The chain without lemmas, if it is short.
    fn expand(&self, chain: &Chain, lengths: &[usize]) -> Option<Chain> {
        if length(chain, lengths) > MAX_STEPS {
            return None;
        }
        let (mut steps, mut pending) =
            (Vec::new(), Vec::from_iter(chain.steps.iter().rev().copied()));
        while let Some(step) = pending.pop() {
            let Some(lemma) = (step.fact as usize).checked_sub(self.input.len()) else {
                steps.push(step);
                continue;
            };
            let inner = self.proof.lemmas[lemma].steps.iter();
            let inner = inner.filter(|inner| lengths[inner.fact as usize] > 0).map(|inner| {
                let position = step.position + inner.position;
                WordStep { fact: inner.fact, position, reversed: step.reversed != inner.reversed }
            });
            if step.reversed { pending.extend(inner) } else { pending.extend(inner.rev()) }
        }
        let steps = self.without_loops(&chain.sides[0], steps);
        (steps.len() <= MAX_EXPANDED).then(|| Chain { sides: chain.sides.clone(), steps })
    }

    /// Lemmas often undo each other's steps. Words too long to print are not remembered.
    fn without_loops(&self, start: &Word, steps: Vec<WordStep>) -> Vec<WordStep> {
        let (mut word, mut kept) = (start.clone(), Vec::<(Option<Word>, WordStep)>::new());
        for step in steps {
            kept.push(((word.len() <= TERM_LIMIT).then(|| word.clone()), step));
            self.apply(&mut word, step);
            let earlier = kept.iter().position(|(before, _)| before.as_ref() == Some(&word));
            kept.truncate(earlier.unwrap_or(kept.len()));
        }
        kept.into_iter().map(|(_, step)| step).collect()
    }

    /// Returns the replaced side and its replacement.
    fn apply(&self, word: &mut Word, step: WordStep) -> [&Word; 2] {
        let ([from, to], at) = (self.fact(step.fact, step.reversed), step.position as usize);
        word.splice(at..at + from.len(), to.iter().copied());
        [from, to]
    }

    fn normal_form(&self, word: &Word) -> Option<Word> {
        let mut rules: Map<&[Letter], Vec<(&Word, usize)>> = Map::default();
        for rule in &self.proof.system.as_ref()?.rules {
            let [l, r] = self.fact(rule.fact, rule.reversed);
            rules.entry(l).or_default().push((r, rule.gap as usize));
        }
        let lengths: BTreeSet<usize> = rules.keys().map(|left| left.len()).collect();
        let bound = self.proof.bound.unwrap_or(usize::MAX);
        let (mut word, mut work) = (word.clone(), MAX_WORK);
        // A shorter word leaves room for rules with larger gaps, hence the repeated passes.
        loop {
            let (mut done, mut rest) = (Word::new(), Vec::from_iter(word.iter().rev().copied()));
            while let Some(letter) = rest.pop() {
                done.push(letter);
                for &length in lengths.range(..=done.len()) {
                    work = work.checked_sub(length + 10)?;
                    let (at, room) = (done.len() - length, bound - done.len() - rest.len());
                    let mut found = rules.get(&done[at..]).into_iter().flatten();
                    if let Some((right, _)) = found.find(|(_, gap)| *gap <= room) {
                        done.truncate(at);
                        rest.extend(right.iter().rev());
                        break;
                    }
                }
            }
            if done == word {
                return Some(word);
            }
            word = done;
        }
    }

    fn fact(&self, fact: u32, reversed: bool) -> [&Word; 2] {
        self.proof.fact(self.input, fact, reversed).expect("the checker has found each fact")
    }

    fn brief(&self, word: &[Letter]) -> String {
        let shown = self.proof.alphabet.show(&word[..word.len().min(TERM_LIMIT)], self.syntax);
        if word.len() > TERM_LIMIT { format!("{shown}… ({} letters)", word.len()) } else { shown }
    }
}

fn length(chain: &Chain, lengths: &[usize]) -> usize {
    chain.steps.iter().fold(0, |sum, step| sum.saturating_add(lengths[step.fact as usize]))
}
