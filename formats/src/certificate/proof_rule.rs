//! The one shape of the rules in proofs of termination, of non-termination and of finiteness.
//!
//! A rule's file has its data, a [`ProofRule`] that names and reads it, and what writes it. A row
//! of a [`proof_rules!`] table makes it a step or an end of one kind of proof.

use super::reader::Reader;
use super::termination::relative::{PLAIN, RELATIVE};
use crate::Error;
use crate::xml::{Children, Element};

/// Each step hands one problem on to the next, and the end hands on none. CPF nests each step in
/// the one before; a list keeps long proofs off the stack.
#[derive(Clone, Debug)]
pub struct Steps<S, E> {
    pub steps: Vec<S>,
    pub end: E,
}

/// The data of a proof rule.
pub(super) trait ProofRule: Sized {
    /// Its XML elements. Those that start with `ampo:` are native.
    const NAMES: &[&str];

    /// The element of this application, for a rule that has several.
    fn name(&self) -> &'static str {
        Self::NAMES[0]
    }

    /// Reads the `parts` of `element`, up to the proof that the list goes on with.
    fn read<'a>(
        reader: &mut Reader<'a>,
        element: Element<'a>,
        parts: &mut Children<'a>,
    ) -> Result<Self, Error>;

    /// The proofs that it holds, in the order in which the checker's rule gives their problems.
    fn branches(&self) -> Vec<super::Branch<'_>> {
        Vec::new()
    }
}

/// What [`proof_rules!`] makes: the steps or the ends of one kind of proof.
pub trait Table {
    /// The name of the rule's XML element.
    fn name(&self) -> &'static str;

    /// The proofs of the rule's subproblems, but for the one that a step hands on.
    fn branches(&self) -> Vec<super::Branch<'_>>;
}

pub(super) trait ReadTable: Sized {
    /// None if the table has no row for the `element`.
    fn read<'a>(
        reader: &mut Reader<'a>,
        element: Element<'a>,
        parts: &mut Children<'a>,
    ) -> Result<Option<Self>, Error>;
}

impl<'a> Reader<'a> {
    /// `proof` holds one rule. If that is a step, its last child is another such element.
    pub fn steps<S: ReadTable, E: ReadTable>(
        &mut self,
        mut proof: Element<'a>,
    ) -> Result<Steps<S, E>, Error> {
        let mut steps = Vec::new();
        loop {
            let element = proof.only()?;
            if self.cpf2 && element.name().starts_with("ampo:") {
                return Err(element.unknown_rule());
            }
            let terminates = self.cpf2 && [PLAIN, RELATIVE].contains(&proof.name());
            if terminates && element.name() == "sIsEmpty" {
                proof = element.read(|parts| self.termination_element(parts))?;
                continue;
            }
            let end = element.read(|parts| {
                let Some(step) = S::read(self, element, parts)? else {
                    let end = E::read(self, element, parts)?;
                    return end.map(Some).ok_or_else(|| element.unknown_rule());
                };
                steps.push(step);
                proof = match terminates {
                    true => self.termination_element(parts)?,
                    false => parts.expect(proof.name())?,
                };
                Ok(None)
            })?;
            if let Some(end) = end {
                return Ok(Steps { steps, end });
            }
        }
    }

    /// A proof inside a rule. These are read and checked by recursion, so their depth is limited.
    pub fn branch<S: ReadTable, E: ReadTable>(
        &mut self,
        proof: Element<'a>,
    ) -> Result<Steps<S, E>, Error> {
        self.nested(proof, |reader| reader.steps(proof))
    }
}

/// Declares an enum of proof rules. A row is `Variant(Data)`, where `Data` is a [`ProofRule`], or
/// `Variant = "element"` for a rule without data.
macro_rules! proof_rules {
    (
        $(#[$about:meta])*
        pub enum $table:ident {
            $($(#[$doc:meta])* $rule:ident $(($data:ty))? $(= $bare:literal)?,)+
        }
    ) => {
        $(#[$about])*
        #[derive(Clone, Debug)]
        pub enum $table {
            $($(#[$doc])* $rule $(($data))?,)+
        }

        $($(impl From<$data> for $table {
            fn from(data: $data) -> $table {
                $table::$rule(data)
            }
        })?)+

        const _: () = {
            use $crate::certificate::proof_rule::{ProofRule, ReadTable, Table};
            use $crate::certificate::{Branch, reader::Reader};
            use $crate::xml::{Children, Element};

            impl $table {
                /// The XML elements of all its rules.
                pub fn elements() -> Vec<&'static str> {
                    [$($(<$data as ProofRule>::NAMES,)? $(&[$bare][..],)?)+].concat()
                }
            }

            impl Table for $table {
                fn name(&self) -> &'static str {
                    match self {
                        $($($table::$rule(data) => <$data as ProofRule>::name(data),)?
                        $($table::$rule => $bare,)?)+
                    }
                }

                fn branches(&self) -> Vec<Branch<'_>> {
                    match self {
                        $($($table::$rule(data) => <$data as ProofRule>::branches(data),)?
                        $($table::$rule => { _ = $bare; Vec::new() })?)+
                    }
                }
            }

            impl ReadTable for $table {
                fn read<'a>(
                    reader: &mut Reader<'a>,
                    element: Element<'a>,
                    parts: &mut Children<'a>,
                ) -> Result<Option<$table>, $crate::Error> {
                    $($(if <$data>::NAMES.contains(&element.name()) {
                        let data = <$data as ProofRule>::read(reader, element, parts)?;
                        return Ok(Some($table::$rule(data)));
                    })?
                    $(if element.name() == $bare {
                        return Ok(Some($table::$rule));
                    })?)+
                    Ok(None)
                }
            }

            #[cfg(feature = "write")]
            impl $crate::certificate::Write<$table> for $crate::certificate::Writer<'_> {
                fn write(&mut self, rule: &$table) {
                    use $crate::certificate::Write;
                    match rule {
                        $($($table::$rule(data) => Write::<$data>::write(self, data),)?
                        $($table::$rule => _ = $bare,)?)+
                    }
                }
            }
        };
    };
}

pub(super) use proof_rules;
