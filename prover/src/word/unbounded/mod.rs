//! Knuth-Bendix completion for words.
//!
//! Each round overlaps the lightest passive rules with the active ones, which is fair. The weight
//! of an equation is its number of letters. One that is much heavier than those rules waits, and
//! does not rewrite yet.

mod equation;
mod index;
mod rules;

use super::Found;
use super::log::backwards;
use crate::budget::{Budget, Search};
use ampo_formats::certificate::word::{Chain, Query, WordRule, WordSystem};
use ampo_formats::word::{Presentation, Word, WordOrder};
use equation::{Equation, Inverse, Side, step};
use rules::{Overlap, Rules, Status};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

struct Completion<'a> {
    order: WordOrder,
    inverses: Vec<Option<Inverse>>,
    budget: &'a Budget,
    rules: Rules<'a>,
    /// Facts that are not rules yet, by weight.
    waiting: BinaryHeap<Reverse<(usize, u32)>>,
    /// No heavier equation becomes a rule.
    limit: usize,
    /// The equation in hand.
    equation: Equation,
    /// The pairs, as far as they are rewritten.
    goals: Vec<Equation>,
    /// The ticks at which it pays to look at the goals again, and to interreduce.
    goals_due: u64,
    tidy_due: u64,
}

/// Runs until all pairs are equal, the system is complete, or the budget ends.
pub(crate) fn complete(presentation: &Presentation, pairs: &[[Word; 2]], budget: &Budget) -> Found {
    let goal = |pair: &[Word; 2]| Equation(pair.clone().map(|word| Side { word, steps: vec![] }));
    let mut completion = Completion {
        order: presentation.order,
        inverses: equation::inverses(presentation.alphabet.0.len(), &presentation.equations),
        budget,
        rules: Rules::new(presentation, budget),
        waiting: BinaryHeap::new(),
        limit: 0,
        equation: Equation::default(),
        goals: pairs.iter().map(goal).collect(),
        goals_due: 0,
        tidy_due: 0,
    };
    (0..presentation.equations.len() as u32).for_each(|fact| completion.postpone(fact));
    let (system, stopped) = match completion.run() {
        Ok(system) => (system, None),
        Err(why) => (None, Some(why.with(completion.progress()))),
    };
    let answer = |(goal, sides): (&Equation, &[Word; 2])| {
        if !goal.is_trivial() {
            return system.is_some().then(|| Query::Distinct(sides.clone()));
        }
        let steps = goal.0[0].steps.iter().copied().chain(backwards(&goal.0[1].steps)).collect();
        Some(Query::Equal(Chain { sides: sides.clone(), steps }))
    };
    let queries = completion.goals.iter().zip(pairs).map(answer).collect();
    completion.rules.log.finish(system, queries, stopped)
}

impl Completion<'_> {
    /// There is no system if the pairs need none.
    fn run(&mut self) -> Search<Option<WordSystem>> {
        loop {
            self.tidy()?;
            let passive = |&rule: &u32| self.rules.status(rule) == Status::Passive;
            let passive = self.rules.live.iter().copied().filter(passive);
            let weigh = |rule: u32| (self.weight(self.rules.all[rule as usize].fact), rule);
            let mut passive: Vec<(usize, u32)> = passive.map(weigh).collect();
            let lightest = passive.iter().chain(self.waiting.peek().map(|next| &next.0)).min();
            if (lightest.is_none() || self.budget.ticks() >= self.goals_due) && self.goals_meet()? {
                return Ok(None);
            }
            let Some(&(lightest, _)) =
                passive.iter().chain(self.waiting.peek().map(|next| &next.0)).min()
            else {
                return self.system().map(Some);
            };
            self.limit = self.limit.max(lightest * 150 / 100 + 4);
            let active = self.rules.live.len() - passive.len();
            let batch = 8 + active / 8 + passive.len() / 32;
            if batch < passive.len() {
                passive.select_nth_unstable(batch);
                passive.truncate(batch);
            }
            for (_, rule) in passive {
                self.rules.all[rule as usize].status = Status::Chosen;
            }
            let mut overlaps = self.rules.overlaps()?;
            overlaps.sort_by_key(|overlap| overlap.length);
            self.admit_waiting()?;
            overlaps.into_iter().try_for_each(|overlap| self.deduce(overlap))?;
        }
    }

    fn weight(&self, fact: u32) -> usize {
        self.rules.log.sides(fact).iter().map(|side| side.len()).sum()
    }

    fn postpone(&mut self, fact: u32) {
        self.waiting.push(Reverse((self.weight(fact), fact)));
    }

    fn admit_waiting(&mut self) -> Search<()> {
        while let Some(&Reverse((weight, fact))) = self.waiting.peek()
            && weight <= self.limit
        {
            self.waiting.pop();
            self.equation.set_fact(&self.rules.log, fact);
            self.admit()?;
        }
        Ok(())
    }

    /// Interreduces until nothing changes, which leaves the index exact.
    fn tidy(&mut self) -> Search<()> {
        loop {
            let (start, rules) = (self.budget.ticks(), self.rules.all.len());
            let mut removed = self.rules.interreduce()?;
            let cost = self.budget.ticks() - start;
            removed.sort_by_key(|&fact| self.weight(fact));
            for fact in removed {
                self.equation.set_fact(&self.rules.log, fact);
                self.admit()?;
            }
            if self.rules.all.len() == rules {
                self.tidy_due = self.budget.ticks() + 4 * cost;
                return Ok(());
            }
        }
    }

    fn deduce(&mut self, Overlap { length, rules }: Overlap) -> Search<()> {
        if rules.iter().any(|&rule| self.rules.status(rule) == Status::Removed) {
            return Ok(());
        }
        let [one, two] = rules.map(|rule| self.rules.all[rule as usize].fact);
        let ([l1, r1], [l2, r2]) = (self.rules.log.sides(one), self.rules.log.sides(two));
        let position = length as usize - l2.len();
        self.equation.0[0].set([r1, &l2[l1.len() - position..]], Some(step(one, 0)));
        self.equation.0[1].set([&l1[..position], r2], Some(step(two, position)));
        if self.admit()? && self.budget.ticks() >= self.tidy_due {
            self.tidy()?;
        }
        Ok(())
    }

    /// Simplifies the equation in hand, and keeps what is left. Returns whether that is a rule.
    fn admit(&mut self) -> Search<bool> {
        let Completion { equation, rules, order, inverses, budget, .. } = self;
        loop {
            equation.0.iter_mut().try_for_each(|side| rules.reduce(side))?;
            if equation.is_trivial() {
                return Ok(false);
            }
            let cancelled = equation.cancel(inverses);
            equation.orient(*order);
            let moved = equation.balance(*order, inverses, budget)?;
            if !cancelled && !moved {
                break;
            }
        }
        let fact = equation.record(&mut rules.log);
        let light = self.weight(fact) <= self.limit;
        if light {
            self.rules.add(fact)?
        } else {
            self.postpone(fact)
        }
        Ok(light)
    }

    /// Whether there are pairs, and all are equal.
    fn goals_meet(&mut self) -> Search<bool> {
        let start = self.budget.ticks();
        for goal in self.goals.iter_mut().filter(|goal| !goal.is_trivial()) {
            goal.0.iter_mut().try_for_each(|side| self.rules.reduce(side))?;
        }
        self.goals_due = 2 * self.budget.ticks() - start;
        Ok(!self.goals.is_empty() && self.goals.iter().all(Equation::is_trivial))
    }

    fn system(&self) -> Search<WordSystem> {
        let Rules { all, live, index, log, .. } = &self.rules;
        let mut facts: Vec<u32> = live.iter().map(|&rule| all[rule as usize].fact).collect();
        facts.sort_by_key(|&fact| (log.sides(fact)[0].len(), log.sides(fact)[0]));
        let rules = facts.into_iter().map(|fact| WordRule { fact, reversed: false, gap: 0 });
        let elements = index.count(self.budget)?.map_or("infinite".into(), |n| n.to_string());
        Ok(WordSystem { rules: rules.collect(), elements: Some(elements) })
    }

    fn progress(&self) -> String {
        let count = |status| self.rules.all.iter().filter(|rule| rule.status == status).count();
        let (rules, waiting) = (self.rules.all.len() - count(Status::Removed), self.waiting.len());
        let active = count(Status::Active);
        format!(
            "\nCompletion had {rules} rules, {active} of them overlapped, and {waiting} equations waiting."
        )
    }
}
