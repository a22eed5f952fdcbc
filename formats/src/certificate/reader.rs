//! Reads what all proofs are made of: names, terms and rules, with CPF 3's lookup tables.

use super::Removal;
use crate::Error;
use crate::hash::Map;
use crate::rule::Rule;
use crate::term::{Label, Name, NameKind, Symbol, Term, Terms};
use crate::xml::{Children, Element};

/// The limit on everything that nests and is read by recursion. Terms and chains of steps are not.
const MAX_NESTING: usize = 200;

pub(super) struct Reader<'a> {
    pub terms: Terms,
    pub cpf2: bool,
    term_table: Map<&'a str, Term>,
    pub rule_table: Map<String, Rule>,
    nesting: usize,
}

impl<'a> Reader<'a> {
    pub fn new(terms: Terms, cpf2: bool) -> Reader<'a> {
        Reader { terms, cpf2, term_table: Map::default(), rule_table: Map::default(), nesting: 0 }
    }

    pub fn tables(&mut self, tables: Element<'a>) -> Result<(), Error> {
        let entry = |entry: Element<'a>| entry.read(|p| Ok((p.expect("index")?, p.any()?)));
        let twice = |index: Element| Err(index.error("this index is defined twice"));
        tables.read(|parts| {
            if let Some(table) = parts.optional("termIndexTable") {
                table.list("indexToTerm", |element| {
                    let (index, term) = entry(element)?;
                    let term = self.term(term)?;
                    self.term_table.insert(index.text()?, term).map_or(Ok(()), |_| twice(index))
                })?;
            }
            if let Some(table) = parts.optional("ruleTable") {
                table.list("indexToRule", |element| {
                    let (index, rule) = entry(element)?;
                    let rule = self.rule(rule)?;
                    let earlier = self.rule_table.insert(index.text()?.to_owned(), rule);
                    earlier.map_or(Ok(()), |_| twice(index))
                })?;
            }
            Ok(())
        })
    }

    pub fn nested<T>(
        &mut self,
        element: Element<'a>,
        read: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Result<T, Error> {
        if self.nesting == MAX_NESTING {
            let name = element.name();
            return Err(element.error(format!("<{name}> nests more than {MAX_NESTING} deep")));
        }
        self.nesting += 1;
        let value = read(self);
        self.nesting -= 1;
        value
    }

    /// The next child, out of the `wrapper` that only CPF 2 puts around it.
    pub fn unwrap(&self, parts: &mut Children<'a>, wrapper: &str) -> Result<Element<'a>, Error> {
        if self.cpf2 { parts.expect(wrapper)?.only() } else { parts.any() }
    }

    pub fn name(&mut self, element: Element<'a>) -> Result<Name, Error> {
        let kind = match element.name() {
            "name" => return Ok(self.terms.name(element.text()?)),
            "sharp" => NameKind::Sharp(self.nested(element, |r| r.name(element.only()?))?),
            "labeledSymbol" => self.nested(element, |r| {
                element.read(|p| Ok(NameKind::Labeled(r.name(p.any()?)?, r.label(p.any()?)?)))
            })?,
            _ => return Err(element.unexpected()),
        };
        Ok(self.terms.compound_name(kind))
    }

    fn label(&mut self, element: Element<'a>) -> Result<Label, Error> {
        match element.name() {
            "numberLabel" => element.list("number", Element::value).map(Label::Numbers),
            "symbolLabel" => {
                let names = element.children()?.map(|name| self.name(name));
                names.collect::<Result<_, _>>().map(Label::Names)
            }
            _ => Err(element.unexpected()),
        }
    }

    /// A name followed by its `arity`.
    pub fn symbol(&mut self, parts: &mut Children<'a>) -> Result<Symbol, Error> {
        let name = self.name(parts.any()?)?;
        Ok(self.terms.symbol(name, parts.number::<u32>("arity")? as usize))
    }

    pub fn term(&mut self, root: Element<'a>) -> Result<Term, Error> {
        root.fold_term(self.cpf2, |element, name, arguments| match (name, element.name()) {
            (Some(name), _) => {
                let name = self.name(name)?;
                let symbol = self.terms.symbol(name, arguments.len());
                Ok(self.terms.apply(symbol, arguments))
            }
            (_, "var") => Ok(self.terms.variable(element.text()?)),
            (_, "termIndex") if !self.cpf2 => {
                let term = self.term_table.get(element.text()?).copied();
                term.ok_or_else(|| element.error("no earlier entry defines this term index"))
            }
            _ => Err(element.unexpected()),
        })
    }

    /// An element that holds terms.
    pub fn term_list(&mut self, element: Element<'a>) -> Result<Vec<Term>, Error> {
        element.children()?.map(|term| self.term(term)).collect()
    }

    /// The next two children, which are terms.
    pub fn sides(&mut self, parts: &mut Children<'a>) -> Result<Rule, Error> {
        Ok(Rule::new(self.term(parts.any()?)?, self.term(parts.any()?)?))
    }

    pub fn substitution(&mut self, parts: &mut Children<'a>) -> Result<Vec<(Term, Term)>, Error> {
        parts.expect("substitution")?.list("substEntry", |entry| {
            entry.read(|parts| Ok((self.term(parts.expect("var")?)?, self.term(parts.any()?)?)))
        })
    }

    pub fn rule(&mut self, element: Element<'a>) -> Result<Rule, Error> {
        match element.name() {
            "rule" => element.read(|parts| {
                let (lhs, rhs) = (self.unwrap(parts, "lhs")?, self.unwrap(parts, "rhs")?);
                Ok(Rule::new(self.term(lhs)?, self.term(rhs)?))
            }),
            "ruleIndex" if !self.cpf2 => {
                let rule = self.rule_table.get(element.text()?).copied();
                rule.ok_or_else(|| element.error("no entry defines this rule index"))
            }
            _ => Err(element.unexpected()),
        }
    }

    /// The next child, which has this name and holds `rules`.
    pub fn rules(&mut self, parts: &mut Children<'a>, name: &str) -> Result<Vec<Rule>, Error> {
        self.rule_list(parts.expect(name)?)
    }

    /// An element that holds `rules`.
    pub fn rule_list(&mut self, element: Element<'a>) -> Result<Vec<Rule>, Error> {
        let rules = element.read(|parts| parts.expect("rules"))?;
        rules.children()?.map(|rule| self.rule(rule)).collect()
    }

    pub fn removal(&mut self, parts: &mut Children<'a>, name: &str) -> Result<Removal, Error> {
        let rules = self.rules(parts, name)?;
        Ok(if self.cpf2 { Removal::Kept(rules) } else { Removal::Removed(rules) })
    }
}

impl Element<'_> {
    pub(super) fn unknown_rule(self) -> Error {
        self.error(format!("the proof rule <{}> is not supported", self.name()))
    }
}

impl Children<'_> {
    /// The next child, which has this name and holds `position` elements.
    pub(super) fn positions(&mut self, name: &str) -> Result<Vec<usize>, Error> {
        self.expect(name)?.list("position", Element::ordinal)
    }
}
