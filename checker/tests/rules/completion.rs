use crate::conversion::{given, lemma};
use crate::path::path;
use crate::rule_removal::oriented;
use crate::support::{Case, Cpf, Expect, problem, tag, verdict};
use ampo_checker::Fault::*;
use ampo_checker::{Options, check};

pub const LPO: &str = "f/2 5 lex, h/1 4 lex, g/1 3 lex, a/0 2 lex, b/0 1 lex";

pub struct Completion {
    equations: &'static str,
    rules: &'static str,
    precedence: &'static str,
    pub lemmas: String,
    converse: Option<String>,
}

impl Completion {
    /// The claim that the equations are complete as they stand.
    pub fn trivial(rules: &'static str, precedence: &'static str) -> Completion {
        let lemmas = rules.split_terminator(';').map(given).collect();
        Completion { equations: rules, rules, precedence, lemmas, converse: None }
    }

    pub fn case(&self) -> Case {
        let termination = oriented(self.rules, &path(self.precedence, "")).proof;
        let chains = [&self.lemmas].into_iter().chain(&self.converse);
        let chains: String = chains.map(|lemmas| tag("subsumptionProof", lemmas)).collect();
        let joins = tag("wcrProof", "<joinableCriticalPairsAuto/>");
        let proof = joins + &termination + &tag("equivalenceProof", chains);
        Case::completion(self.equations, self.rules, &proof)
    }
}

fn complete(rules: &'static str) -> Case {
    Completion::trivial(rules, LPO).case()
}

/// One equation that needs a second rule.
fn square() -> Completion {
    let steps = ["1 | h(h(x)) -> g(x) | < | h(h(h(x)))", "| h(h(x)) -> g(x) | > | g(h(x))"];
    Completion {
        equations: "h(h(x)) -> g(x)",
        lemmas: given("h(h(x)) -> g(x)") + &lemma("h(g(x)) -> g(h(x))", "h(g(x))", &steps),
        ..Completion::trivial("h(h(x)) -> g(x); h(g(x)) -> g(h(x))", LPO)
    }
}

#[test]
fn a_completed_system_is_accepted_and_printed() {
    square().case().accepted();
    complete("").accepted();
    complete("f(f(x, y), z) -> f(x, f(y, z))").accepted();
    let claim = verdict(&square().case().xml(Cpf::Three)).unwrap().to_string();
    let expected = "Problem:\n  h(h(x)) = g(x)\nRules:\n  h(h(x)) -> g(x)\n  h(g(x)) -> g(h(x))\n";
    assert!(claim.contains(expected), "{claim}");
}

#[test]
fn the_rules_terminate_and_meet_the_variable_conditions() {
    complete("b -> a").rejected(NotStrictlyDecreasing, "termination: step 1");
    complete("g(x) -> y").rejected(NotExecutable, "the rule g(x) -> y");
    complete("x -> a").rejected(NotExecutable, "the rule x -> a");
}

#[test]
fn every_critical_pair_joins() {
    complete("a -> b; a -> c").rejected(NotJoinable, "the normal forms b and c");
    complete("h(h(x)) -> g(x)").rejected(NotJoinable, "of h(h(x)) -> g(x) and h(h(x)) -> g(x)");
    complete("f(x, g(a)) -> c; a -> b").rejected(NotJoinable, "c = f(x, g(b))");
    // These overlap only once their variables are renamed apart.
    complete("f(x, a) -> c; f(b, x) -> d").rejected(NotJoinable, "the normal forms c and d");
}

#[test]
fn left_sides_that_do_not_unify_give_no_pair() {
    complete("f(x, x) -> a; f(x, g(x)) -> b").accepted();
    complete("f(x, x) -> a; f(c, d) -> b").accepted();
}

#[test]
fn each_rule_follows_from_the_equations() {
    let unproved = Completion { lemmas: given("h(h(x)) -> g(x)"), ..square() };
    unproved.case().rejected(LemmaMissing, "no lemma states h(g(x)) = g(h(x))");
    let renamed = Completion { rules: "g(y) -> y", ..Completion::trivial("g(x) -> x", LPO) };
    renamed.case().rejected(LemmaMissing, "no lemma states g(y) = y");
    let circular = Completion { equations: "", ..Completion::trivial("a -> b", LPO) };
    verdict(&circular.case().xml(Cpf::Two)).rejected(UnknownEquation, "from the equations");
    verdict(&circular.case().xml(Cpf::Three)).rejected(NotAnInstance, "from the equations");
}

#[test]
fn each_equation_follows_from_the_rules() {
    let with = |equations, converse: Option<String>| {
        Completion { equations, converse, ..Completion::trivial("a -> b", LPO) }.case()
    };
    with("a -> b; g(b) -> g(a)", None).accepted();
    with("a -> b; c -> a", None).rejected(NotJoinable, "from the rules: the sides of c = a");
    with("a -> b", Some(given("a -> b"))).accepted();
    with("a -> b; c -> a", Some(given("a -> b"))).rejected(LemmaMissing, "states c = a");
    let circular = with("a -> b; c -> a", Some(given("a -> b") + &given("c -> a")));
    verdict(&circular.xml(Cpf::Two)).rejected(UnknownEquation, "from the rules: lemma 2");
    verdict(&circular.xml(Cpf::Three)).rejected(NotAnInstance, "from the rules: lemma 2");
}

#[test]
fn the_problem_is_read_as_equations_in_their_written_direction() {
    for cpf in [Cpf::Two, Cpf::Three] {
        let xml = square().case().xml(cpf);
        let about = |text| check(xml.as_bytes(), &Options::default().problem(&problem(text)));
        about("h(h(y)) = g(y)").accepted();
        about("h(h(y)) -> g(y)").accepted();
        about("g(x) = h(h(x))").rejected(OtherProblem, "another problem");
        verdict(&format!("NO\n{xml}")).rejected(WrongAnswer, "says NO");
    }
}

#[test]
fn the_claim_must_suit_the_proof() {
    let xml = square().case().xml(Cpf::Three);
    let changed = |from, to| verdict(&xml.replace(from, to));
    changed("<completion/>", "<termination/>").unsupported("expected <completion>");
    changed("completedTrs>", "yes>").unsupported("no <completedTrs>");
    changed("equations>", "trsInput>").unsupported("<trsInput> is not supported");
    changed("joinAutoNF", "joinSequences").unsupported("the proof rule <joinSequences>");
}
