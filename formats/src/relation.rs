//! What sets the rewrite relation of a problem apart from the plain one: weak rules and a strategy.

use crate::question::Strategy;
use crate::rule::Rule;
use crate::{Error, Problem};

impl Problem {
    /// Whether the file asks for the innermost strategy. If not, any redex may be contracted.
    pub fn is_innermost(&self) -> bool {
        self.system.strategy == Strategy::Innermost
    }

    /// Supplies the strategy of a file that states none. Fails if it states another.
    #[doc(hidden)]
    pub fn with_strategy(mut self, strategy: Strategy) -> Result<Problem, Error> {
        let at = self.reading.stated_strategy.unwrap_or_default();
        self.state_strategy(strategy, at).map(|()| self)
    }

    /// Fails on weak rules and on a strategy, for those who would pass over them.
    #[doc(hidden)]
    pub fn require_plain(&self) -> Result<(), Error> {
        let (at, what) = match (self.reading.first_weak, self.system.strategy) {
            (Some(at), _) => (Some(at), "relative rules are"),
            (None, Strategy::Innermost) => {
                (self.reading.stated_strategy, "the innermost strategy is")
            }
            (None, Strategy::Full) => return Ok(()),
        };
        let message = format!("{what} not supported, except for termination");
        Err(self.reading.source.error(at.unwrap_or_default(), message))
    }

    /// Fails on weak rules under a strategy, where tools disagree on what a normal form is.
    #[doc(hidden)]
    pub fn require_no_strategy_if_relative(&self) -> Result<(), Error> {
        let message = "relative rules under the innermost strategy are not supported";
        let at = self.reading.first_weak.filter(|_| self.is_innermost());
        at.map_or(Ok(()), |at| Err(self.reading.source.error(at, message)))
    }

    pub(crate) fn state_strategy(&mut self, strategy: Strategy, at: usize) -> Result<(), Error> {
        let earlier = self.system.strategy;
        if self.reading.stated_strategy.is_some() && earlier != strategy {
            let message = format!("the file states {earlier}, which contradicts {strategy}");
            return Err(self.reading.source.error(at, message));
        }
        (self.system.strategy, self.reading.stated_strategy) = (strategy, Some(at));
        Ok(())
    }

    pub(crate) fn push_rule(&mut self, rule: Rule, is_weak: bool, offset: usize) {
        if is_weak {
            self.system.weak.push(rule);
            self.reading.first_weak.get_or_insert(offset);
        } else {
            self.push(rule, offset);
        }
    }
}
