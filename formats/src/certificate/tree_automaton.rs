//! CPF's `treeAutomaton`.

use super::reader::Reader;
use crate::Error;
use crate::hash::Map;
use crate::term::Symbol;
use crate::xml::Element;

/// An index into the list of the names of states.
pub type State = usize;

#[derive(Clone, Debug)]
pub struct Transition {
    pub symbol: Symbol,
    /// It is 0 where symbols have no heights.
    pub height: u32,
    pub arguments: Vec<State>,
    pub target: State,
}

/// The accepting states, the transitions, and the epsilon transitions.
pub(super) type Parts = (Vec<State>, Vec<Transition>, Vec<(State, State)>);

#[derive(Default)]
pub(super) struct StateNames {
    pub names: Vec<String>,
    numbers: Map<String, State>,
}

impl StateNames {
    pub fn state(&mut self, element: Element) -> Result<State, Error> {
        let name = element.text()?;
        Ok(self.numbers.get(name).copied().unwrap_or_else(|| {
            self.numbers.insert(name.to_owned(), self.names.len());
            self.names.push(name.to_owned());
            self.names.len() - 1
        }))
    }

    pub fn automaton<'a>(
        &mut self,
        reader: &mut Reader<'a>,
        automaton: Element<'a>,
        has_heights: bool,
    ) -> Result<Parts, Error> {
        let mut state = |element: Element<'a>| self.state(element);
        let (accepting, listed) =
            automaton.read(|p| Ok((p.expect("finalStates")?, p.expect("transitions")?)))?;
        let accepting = accepting.list("state", &mut state)?;
        let (mut transitions, mut epsilon) = (Vec::new(), Vec::new());
        listed.list("transition", |transition| {
            let (lhs, rhs) = transition.read(|p| Ok((p.expect("lhs")?, p.expect("rhs")?)))?;
            let target = state(rhs.read(|parts| parts.expect("state"))?)?;
            lhs.read(|parts| {
                if let Some(source) = parts.optional("state") {
                    epsilon.push((state(source)?, target));
                    return Ok(());
                }
                let name = reader.name(parts.any()?)?;
                let height = if has_heights { parts.number("height")? } else { 0 };
                let arguments = parts.many("state", &mut state)?;
                let symbol = reader.terms.symbol(name, arguments.len());
                transitions.push(Transition { symbol, height, arguments, target });
                Ok(())
            })
        })?;
        Ok((accepting, transitions, epsilon))
    }
}

#[cfg(feature = "write")]
impl super::Writer<'_> {
    pub(super) fn states(&mut self, names: &[String], states: &[State]) {
        states.iter().for_each(|&state| self.xml.text("state", &names[state]));
    }

    pub(super) fn tree_automaton(
        &mut self,
        names: &[String],
        accepting: &[State],
        transitions: &[Transition],
        epsilon: &[(State, State)],
        has_heights: bool,
    ) {
        let transition = |w: &mut Self, label: Option<(Symbol, u32)>, sources: &[State], target| {
            w.line("transition", |w| {
                w.element("lhs", |w| {
                    if let Some((symbol, height)) = label {
                        w.name(w.terms.name_of(symbol));
                        if has_heights {
                            w.xml.number("height", height);
                        }
                    }
                    w.states(names, sources);
                });
                w.element("rhs", |w| w.states(names, &[target]));
            });
        };
        self.element("treeAutomaton", |w| {
            w.element("finalStates", |w| w.states(names, accepting));
            w.element("transitions", |w| {
                for Transition { symbol, height, arguments, target } in transitions {
                    transition(w, Some((*symbol, *height)), arguments, *target);
                }
                epsilon.iter().for_each(|&(from, to)| transition(w, None, &[from], to));
            });
        });
    }
}
