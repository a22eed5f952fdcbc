//! The outer layer of a certificate: version, tables and origin.

use super::claim::Claim;
use super::reader::Reader;
use super::writer::{WriteError, Writer};
use super::{Answer, Certificate, Dialect, NATIVE_VERSION, Proof};
use crate::source::Source;
use crate::term::Terms;
use crate::xml::{Children, Document, Element};
use crate::{Error, Problem, limit};

impl Certificate {
    /// Reads any dialect. `problem` is used only if the certificate leaves out its input.
    pub fn read(name: &str, bytes: &[u8], problem: Option<&Problem>) -> Result<Certificate, Error> {
        let source = Source::decode_within(name, bytes, limit::CERTIFICATE)?;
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
        w.claim(&self.input, &self.proof);
        if w.cpf2 {
            w.xml.text("cpfVersion", "2.1");
        }
        w.line("proof", |w| match &self.proof {
            Proof::Termination(proof) => w.termination_proof(proof),
            Proof::Nontermination(proof) => w.nontermination_proof(proof),
            Proof::Completion(proof) => w.completion_proof(proof),
            Proof::Equational(proof) => w.equational_proof(proof),
            Proof::EquationalTree(_, tree) => w.proof_tree(tree),
            Proof::EquationalJoin(_, completion) => {
                w.by_normal_forms("equationalProof", completion)
            }
            Proof::EquationalDisproof(proof) => {
                w.by_normal_forms("equationalDisproof", &proof.completion)
            }
            Proof::Unification(proof) => w.unification_proof(proof),
            Proof::Induction(proof) => w.induction_proof(proof),
            Proof::Words(proof) => w.word_proof(proof),
            Proof::NormalForm(proof) => w.normal_form_proof(proof),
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
    read_version(parts, "2")?;
    let proof = parts.expect("proof")?.only()?;
    parts.expect("origin")?;
    let claim = Claim { input: Some(input), property: None, answer: None, goal: None };
    Reader::new(Terms::default(), true).certificate(&claim, Vec::new(), proof)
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
    let given = match (input, borrowed) {
        (Some(_), _) => Vec::new(),
        (None, Some(problem)) => {
            // In the competition, proofs refer to the rules of the problem by their numbers.
            for (index, &rule) in problem.rules.iter().enumerate() {
                reader.rule_table.entry((index + 1).to_string()).or_insert(rule);
            }
            problem.rules.clone()
        }
        (None, None) => return Err(proof.error("the certificate has no <input>: pass --problem")),
    };
    let goal = borrowed.filter(|problem| problem.goals.len() == 1).map(|problem| problem.goals[0]);
    reader.certificate(&Claim { input, property, answer, goal }, given, proof)
}
