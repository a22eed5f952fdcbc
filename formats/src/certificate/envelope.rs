//! The outer layer of a certificate: version, tables, input, property and answer.

use super::reader::Reader;
use super::writer::{WriteError, Writer};
use super::{Answer, Certificate, Dialect, NATIVE_VERSION, Proof};
use crate::rule::{Rule, sides};
use crate::source::Source;
use crate::term::Terms;
use crate::xml::{Children, Document, Element};
use crate::{Error, Problem};

/// The input is written out for its digest, so its terms may not expand beyond this.
const MAX_INPUT_BYTES: usize = 1 << 28;

impl Certificate {
    /// Reads any dialect. `problem` is used only if the certificate leaves out its input.
    pub fn read(name: &str, bytes: &[u8], problem: Option<&Problem>) -> Result<Certificate, Error> {
        let source = Source::decode(name, bytes)?;
        let (answer_line, start) = answer_line(&source.text);
        let document = Document::parse(&source, start)?;
        let root = document.root();
        if root.name() != "certificationProblem" {
            return Err(root.error("expected a CPF <certificationProblem>"));
        }
        check_versions(&document)?;
        let mut certificate = root.read(|parts| match parts.optional("input") {
            Some(input) => read_cpf2(input, parts),
            None => read_cpf3(parts, problem),
        })?;
        certificate.stated.extend(answer_line);
        Ok(certificate)
    }

    pub fn write(&self, dialect: Dialect) -> Result<String, WriteError> {
        let mut writer = Writer::new(&self.terms, dialect);
        let w = &mut writer;
        let tool = ["ampo", env!("CARGO_PKG_VERSION")];
        w.line("input", |w| w.element("trsInput", |w| w.rules("trs", &self.input)));
        if w.cpf2 {
            w.xml.text("cpfVersion", "2.1");
        } else {
            w.element("property", |w| w.xml.empty("termination"));
            w.element("answer", |w| w.xml.empty(&self.proof.answer().to_string().to_lowercase()));
        }
        w.line("proof", |w| match &self.proof {
            Proof::Termination(proof) => w.termination_proof(proof),
            Proof::Nontermination(proof) => w.nontermination_proof(proof),
        });
        if w.cpf2 {
            w.line("origin", |w| {
                w.element("proofOrigin", |w| {
                    w.element("tool", |w| {
                        w.xml.text("name", tool[0]);
                        w.xml.text("version", tool[1]);
                    });
                });
            });
        } else {
            w.line("metaInformation", |w| {
                w.element("toolInfos", |w| tool.iter().for_each(|t| w.xml.text("toolInfo", t)));
            });
        }
        writer.failure.map_or_else(|| Ok(assemble(&writer)), Err)
    }
}

/// The tables come first in the file, but are known only once the proof is written.
fn assemble(writer: &Writer) -> String {
    let mut out = String::from("<?xml version=\"1.0\"?>\n<certificationProblem>");
    if !writer.cpf2 {
        out.push_str("<cpfVersion>3.0</cpfVersion>\n<lookupTables>");
        if !writer.term_table.0.is_empty() {
            out.extend(["<termIndexTable>", &writer.term_table.0, "</termIndexTable>"]);
        }
        out.extend(["<ruleTable>", &writer.rule_table.0, "</ruleTable></lookupTables>"]);
    }
    out.extend([&writer.xml.0, "</certificationProblem>\n"]);
    out
}

/// The competition's `YES` or `NO`, and the offset of the XML after it.
fn answer_line(text: &str) -> (Option<Answer>, usize) {
    let rest = text.trim_start();
    for answer in [Answer::Yes, Answer::No] {
        if let Some(xml) = rest.strip_prefix(&answer.to_string()) {
            return (Some(answer), text.len() - xml.len());
        }
    }
    (None, 0)
}

/// The only attribute is the format version, on each native element that CPF elements hold.
fn check_versions(document: &Document) -> Result<(), Error> {
    for (element, name, value) in document.attributes() {
        if name != "version" || !element.name().starts_with("ampo:") {
            return Err(element.error(format!("the attribute `{name}` is not supported")));
        } else if value != NATIVE_VERSION {
            let message = format!("version {value} of the native format is not supported");
            return Err(element.error(message));
        }
    }
    Ok(())
}

fn read_version(parts: &mut Children, major: &str) -> Result<(), Error> {
    let element = parts.expect("cpfVersion")?;
    match element.text()? {
        version if version.split('.').next() == Some(major) => Ok(()),
        version => Err(element.error(format!("CPF {version} with this layout is not supported"))),
    }
}

fn read_cpf2<'a>(input: Element<'a>, parts: &mut Children<'a>) -> Result<Certificate, Error> {
    let mut reader = Reader::new(Terms::default(), true);
    read_version(parts, "2")?;
    let proof = parts.expect("proof")?.only()?;
    parts.expect("origin")?;
    let rules = reader.input(input.only()?)?;
    let proof = reader.proof(proof)?;
    Ok(Certificate::new(reader.terms, rules, proof))
}

fn read_cpf3(parts: &mut Children, problem: Option<&Problem>) -> Result<Certificate, Error> {
    read_version(parts, "3")?;
    let tables = parts.expect("lookupTables")?;
    let [input, property, answer] = ["input", "property", "answer"].map(|n| parts.optional(n));
    let proof = parts.expect("proof")?.only()?;
    parts.optional("metaInformation");

    let borrowed = problem.filter(|_| input.is_none());
    let mut reader = Reader::new(borrowed.map(|p| p.terms.clone()).unwrap_or_default(), false);
    reader.tables(tables)?;
    let rules = match (input, borrowed) {
        (Some(input), _) => reader.input(input.only()?)?,
        (None, Some(problem)) => {
            // In the competition, proofs refer to the rules of the problem by their numbers.
            for (index, &rule) in problem.rules.iter().enumerate() {
                reader.rule_table.entry((index + 1).to_string()).or_insert(rule);
            }
            problem.rules.clone()
        }
        (None, None) => return Err(proof.error("the certificate has no <input>: pass --problem")),
    };
    let proof = reader.proof(proof)?;
    if let Some(property) = property {
        property.read(|parts| parts.expect("termination"))?.empty()?;
    }
    let mut certificate = Certificate::new(reader.terms, rules, proof);
    if let Some(answer) = answer.map(Element::only).transpose()? {
        answer.empty()?;
        certificate.stated.push(match answer.name() {
            "yes" => Answer::Yes,
            "no" => Answer::No,
            _ => return Err(answer.unexpected()),
        });
    }
    Ok(certificate)
}

impl<'a> Reader<'a> {
    fn tables(&mut self, tables: Element<'a>) -> Result<(), Error> {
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

    fn input(&mut self, input: Element<'a>) -> Result<Vec<Rule>, Error> {
        let rules = match input.name() {
            "trsInput" => input.read(|parts| self.rules(parts, "trs"))?,
            _ => return Err(input.unexpected()),
        };
        if self.terms.text_length(sides(&rules)) > MAX_INPUT_BYTES {
            return Err(input.error("the input expands to more than 256 MiB of text"));
        }
        Ok(rules)
    }

    fn proof(&mut self, proof: Element<'a>) -> Result<Proof, Error> {
        match proof.name() {
            "trsTerminationProof" => self.termination_proof(proof).map(Proof::Termination),
            "trsNonterminationProof" => self.nontermination_proof(proof).map(Proof::Nontermination),
            _ => Err(proof.unknown_rule()),
        }
    }
}

impl Element<'_> {
    pub(super) fn unknown_rule(self) -> Error {
        self.error(format!("the proof rule <{}> is not supported", self.name()))
    }
}
