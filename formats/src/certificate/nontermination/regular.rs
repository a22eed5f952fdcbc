//! CPF's `notWNTreeAutomaton`: a regular language whose terms have no normal forms.

use crate::Error;
use crate::certificate::proof_rule::ProofRule;
use crate::certificate::reader::Reader;
use crate::certificate::tree_automaton::{State, StateNames, Transition};
use crate::xml::{Children, Element};

#[derive(Clone, Debug)]
pub struct RegularLanguage {
    /// The name of each state.
    pub states: Vec<String>,
    pub accepting: Vec<State>,
    pub transitions: Vec<Transition>,
    pub epsilon: Vec<(State, State)>,
}

impl ProofRule for RegularLanguage {
    const NAMES: &[&str] = &["notWNTreeAutomaton"];

    fn read<'a>(r: &mut Reader<'a>, _: Element<'a>, p: &mut Children<'a>) -> Result<Self, Error> {
        let mut states = StateNames::default();
        let (accepting, transitions, epsilon) =
            states.automaton(r, p.expect("treeAutomaton")?, false)?;
        let criterion = p.expect("criterion")?.only()?;
        if criterion.name() != "compatibility" {
            return Err(criterion.unknown_rule());
        }
        criterion.empty()?;
        Ok(RegularLanguage { states: states.names, accepting, transitions, epsilon })
    }
}

#[cfg(feature = "write")]
impl crate::certificate::Write<RegularLanguage> for crate::certificate::Writer<'_> {
    fn write(&mut self, language: &RegularLanguage) {
        let RegularLanguage { states, accepting, transitions, epsilon } = language;
        self.tree_automaton(states, accepting, transitions, epsilon, false);
        self.element("criterion", |w| w.xml.empty("compatibility"));
    }
}
