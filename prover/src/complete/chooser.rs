//! Chooses the order for the next run of completion.

use crate::Arities;
use crate::budget::{Budget, Search};
use crate::equational::facts::{FactId, Facts};
use crate::equational::flat::{Cell, Exporter};
use crate::equational::order::{Compare, concrete, plain};
use crate::order::ampo::{Ampo, Parameters, argument_counts};
use crate::order::{Context, Family};
use crate::sat::{Bit, Circuit, FALSE, Model, Solver, TRUE};
use crate::terminate::{Curried, is_executable};
use ampo_formats::Problem;
use ampo_formats::certificate::order::{Order, Status};
use ampo_formats::rule::{Rule, sides};
use ampo_formats::term::Terms;
use fastrand::Rng;
use std::cell::RefCell;

pub struct Choice<'a> {
    pub compare: Box<dyn Compare + 'a>,
    /// `None` for an AMPO.
    pub order: Option<Order>,
}

pub struct Chooser<'a> {
    problem: &'a Problem,
    family: Option<Family>,
    budget: &'a Budget,
    random: Rng,
    round: usize,
}

impl<'a> Chooser<'a> {
    pub fn new(problem: &'a Problem, family: Option<Family>, budget: &'a Budget) -> Chooser<'a> {
        Chooser { problem, family, budget, random: Rng::with_seed(0), round: 0 }
    }

    pub fn choose(&mut self, facts: &mut Facts, pool: &[FactId]) -> Search<Choice<'a>> {
        self.round += 1;
        if let Some(family) = self.family.filter(|_| self.round > 1 && self.random.u8(..3) == 0) {
            let order = self.plain(family);
            return Ok(Choice { compare: concrete(&order), order: Some(order) });
        }
        let mut terms = self.problem.terms.clone();
        let known: Vec<FactId> = facts.inputs().chain(pool.iter().copied()).collect();
        let mut equations: Vec<Rule> =
            known.iter().map(|&fact| facts.rule(&mut terms, fact)).collect();
        self.budget.spend(2000 + 200 * equations.len())?;
        self.arrange(&terms, &mut equations);
        match self.family {
            Some(family) => self.first_order(family, &terms, &equations),
            None => self.applicative(terms, facts.exporter.clone(), &equations),
        }
    }

    /// Orders that fit the equations so far tend to repeat each other's mistakes, so some runs take
    /// one that owes nothing to them.
    fn plain(&mut self, family: Family) -> Order {
        let terms = &self.problem.terms;
        let mut signature = terms.signature(sides(&self.problem.rules));
        self.random.shuffle(&mut signature);
        if self.random.u8(..4) > 0 {
            plain::sort_by_arity(terms, &mut signature);
        }
        match family {
            Family::KnuthBendix => plain::knuth_bendix(terms, &signature, self.random.u8(..4) > 0),
            _ => plain::lexicographic(terms, &signature, self.random.bool()),
        }
    }

    /// Puts the equations in the order in which they claim their direction, each in the one that it
    /// prefers. The first run takes the input as written.
    fn arrange(&mut self, terms: &Terms, equations: &mut [Rule]) {
        if self.round == 1 {
            return;
        }
        let (noise, boldness) = (1 << self.random.usize(..6), self.random.u8(..4));
        for equation in equations.iter_mut() {
            let [left, right] = equation.sides().map(|side| terms.size(side));
            let shrinks = left > right || left == right && self.random.bool();
            if shrinks == (self.random.u8(..8) < boldness) {
                *equation = equation.reversed();
            }
        }
        let size = |rule: &Rule| terms.size(rule.lhs) + terms.size(rule.rhs);
        equations.sort_by_cached_key(|rule| size(rule) + self.random.usize(..noise));
    }

    /// Grants each equation in turn the first of its two directions that is still possible.
    fn greedily(&self, c: &Circuit, directions: &[[Bit; 2]]) -> Search<Model> {
        let (mut solver, mut granted) = (Solver::new(c, self.budget), Vec::new());
        let mut model = solver.solve(&[])?.expect("every family has an order");
        for options in directions {
            for &bit in options.iter().filter(|&&bit| bit != FALSE) {
                granted.push(bit);
                if model.holds(bit) {
                    break;
                } else if let Some(better) = solver.solve_briefly(&granted)? {
                    model = better;
                    break;
                }
                granted.pop();
            }
        }
        Ok(solver.tidy(&granted, model))
    }

    fn first_order(
        &mut self,
        family: Family,
        terms: &Terms,
        equations: &[Rule],
    ) -> Search<Choice<'a>> {
        let (mut c, signature) = (Circuit::default(), terms.signature(sides(equations)));
        let mut encoding = family.encode(
            &mut c,
            Context { terms, rules: equations, signature, monotone: true, budget: self.budget },
        );
        let mut directions = Vec::new();
        for rule in equations {
            let both = encoding.compare_all(&mut c, &[*rule, rule.reversed()])?;
            directions.push([both[0].strict, both[1].strict]);
        }
        encoding.close(&mut c);
        let mut order = encoding.decode(&self.greedily(&c, &directions)?);
        if self.random.u8(..8) > 0 {
            self.break_ties(&mut order, terms);
        }
        Ok(Choice { compare: concrete(&order), order: Some(order) })
    }

    /// A total precedence orients more of the equations to come.
    fn break_ties(&mut self, order: &mut Order, terms: &Terms) {
        let mut ranks: Vec<(u64, &mut u64)> = match order {
            Order::Path { entries, .. } => entries
                .iter_mut()
                .map(|e| (self.random.u64(..u64::MAX), &mut e.precedence))
                .collect(),
            Order::KnuthBendix { entries, .. } => {
                // Unary symbols without weight have to stay on top, together.
                let mut tie = |weight, symbol| match (weight, terms.arity(symbol)) {
                    (0, 1) => u64::MAX,
                    _ => self.random.u64(..u64::MAX),
                };
                entries.iter_mut().map(|e| (tie(e.weight, e.symbol), &mut e.precedence)).collect()
            }
            _ => return,
        };
        ranks.sort_by_key(|(tie, rank)| (**rank, *tie));
        let mut next = 0;
        for (tie, rank) in ranks {
            *rank = next;
            next += u64::from(tie != u64::MAX);
        }
    }

    fn applicative(
        &mut self,
        mut terms: Terms,
        exporter: Exporter,
        equations: &[Rule],
    ) -> Search<Choice<'a>> {
        let curried = Curried::of(&mut terms, &self.problem.rules);
        let equations: Vec<Rule> =
            equations.iter().map(|&rule| curried.rule(&mut terms, rule)).collect();
        let (mut c, application) = (Circuit::default(), curried.application);
        let most = argument_counts(&terms, application, &equations);
        let arities = if self.round % 2 == 1 { Arities::Fixed } else { Arities::Search };
        let parameters = Parameters::unknown(&mut c, &most, arities);
        let mut order = Ampo::new(application, parameters, Status::Multiset, self.budget);
        let mut directions = Vec::new();
        for rule in equations {
            let mut goal = |rule| orients(&mut order, &mut c, &mut terms, &curried, rule);
            directions.push([goal(rule)?, goal(rule.reversed())?]);
        }
        order.parameters.close(&mut c);
        let solution = order.parameters.decode(&self.greedily(&c, &directions)?);
        let order =
            Ampo::new(application, Parameters::known(&solution), Status::Multiset, self.budget);
        let compare = KnownAmpo { curried, state: RefCell::new((order, terms, exporter)) };
        Ok(Choice { compare: Box::new(compare), order: None })
    }
}

fn orients(
    order: &mut Ampo,
    c: &mut Circuit,
    terms: &mut Terms,
    curried: &Curried,
    rule: Rule,
) -> Search<Bit> {
    let allowed = is_executable(terms, rule) && curried.applied_variable(terms, rule.lhs).is_none();
    if allowed { order.orients(c, terms, rule) } else { Ok(FALSE) }
}

struct KnownAmpo<'a> {
    curried: Curried,
    state: RefCell<(Ampo<'a>, Terms, Exporter)>,
}

impl Compare for KnownAmpo<'_> {
    fn greater(&self, s: &[Cell], t: &[Cell]) -> bool {
        let (order, terms, exporter) = &mut *self.state.borrow_mut();
        let rule = Rule::new(exporter.term(terms, s), exporter.term(terms, t));
        let rule = self.curried.rule(terms, rule);
        orients(order, &mut Circuit::default(), terms, &self.curried, rule) == Ok(TRUE)
    }

    fn is_rewrite_order(&self) -> bool {
        false
    }
}
