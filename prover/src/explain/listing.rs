//! Lists of rules, which labelling can make thousands of lines long.

use super::outline::{Form, Outline};
use ampo_checker::findings::{Finding, without};
use ampo_formats::notation::Printer;
use ampo_formats::rule::Rule;

/// A list of more items than this is long.
const LONG: usize = 60;
/// What is shown of a list that is cut.
const SAMPLE: usize = 10;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Need {
    /// Only what a task prints cuts the list.
    Whole,
    /// The list follows from the rest of the proof, so only a page, which folds it, has it all.
    Sample,
}

impl Outline {
    pub fn long_list(
        &mut self,
        title: impl Into<String>,
        need: Need,
        items: impl ExactSizeIterator<Item = String>,
    ) {
        let count = items.len();
        let cuts = self.is_brief() || (need == Need::Sample && self.form == Form::Text);
        let shown = if cuts && count > LONG { SAMPLE } else { count };
        self.list(title, items.take(shown));
        if shown < count {
            self.indented(|out| out.line(format!("… and {} more", count - shown)));
        }
    }

    pub fn rules(&mut self, title: &str, need: Need, printer: &Printer, rules: &[Rule]) {
        let weak = std::mem::take(&mut self.weak);
        let arrow = |rule| if weak.contains(rule) { "->=" } else { "->" };
        self.long_list(title, need, rules.iter().map(|rule| printer.related(*rule, arrow(rule))));
        self.weak = weak;
    }

    /// From here on, lists mark the weak rules before and after this step.
    pub fn mark_weak(&mut self, step: Option<&Finding>) {
        let problems = step.into_iter().flat_map(|step| step.next.iter().chain([&step.given]));
        self.weak = problems.flat_map(|of| without(&of.rules, &of.strict_rules)).collect();
    }
}
