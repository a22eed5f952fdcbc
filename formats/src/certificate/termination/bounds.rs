//! Match bounds and roof bounds: a tree automaton over symbols with heights.

use crate::Error;
use crate::certificate::proof_rule::ProofRule;
use crate::certificate::reader::Reader;
use crate::certificate::tree_automaton::StateNames;
use crate::xml::{Children, Element};

pub use crate::certificate::tree_automaton::{State, Transition};

#[derive(Clone, Debug)]
pub struct Bounds {
    /// Whether only the symbols above all variables of the right side give a reduct its height.
    pub roof: bool,
    pub bound: u32,
    /// The name of each state.
    pub states: Vec<String>,
    /// The states that accept the terms of height 0.
    pub start: Vec<State>,
    pub accepting: Vec<State>,
    pub transitions: Vec<Transition>,
    pub epsilon: Vec<(State, State)>,
}

impl ProofRule for Box<Bounds> {
    const NAMES: &[&str] = &["bounds"];

    fn read<'a>(
        reader: &mut Reader<'a>,
        _: Element<'a>,
        parts: &mut Children<'a>,
    ) -> Result<Self, Error> {
        let mut states = StateNames::default();
        let kind = parts
            .expect("type")?
            .read(|p| p.optional("roof").map_or_else(|| p.expect("match"), Ok))?;
        kind.empty()?;
        let (roof, bound) = (kind.name() == "roof", parts.number("bound")?);
        let start = parts.expect("finalStates")?.list("state", |name| states.state(name))?;
        let (accepting, transitions, epsilon) =
            states.automaton(reader, parts.expect("treeAutomaton")?, true)?;
        let states = states.names;
        Ok(Bounds { roof, bound, states, start, accepting, transitions, epsilon }.into())
    }
}

#[cfg(feature = "write")]
impl crate::certificate::Write<Box<Bounds>> for crate::certificate::Writer<'_> {
    fn write(&mut self, bounds: &Box<Bounds>) {
        let Bounds { roof, bound, states, start, accepting, transitions, epsilon } = &**bounds;
        self.element("type", |w| w.xml.empty(if *roof { "roof" } else { "match" }));
        self.xml.number("bound", bound);
        self.element("finalStates", |w| w.states(states, start));
        self.tree_automaton(states, accepting, transitions, epsilon, true);
    }
}
