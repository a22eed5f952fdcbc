use crate::completion::{Completion, LPO};
use crate::conversion::{given, lemma, rule};
use crate::support::{Case, Cpf, Expect, Verdict, problem, tag, verdict};
use ampo_checker::Fault::*;
use ampo_checker::{Options, check};
use ampo_formats::certificate::Certificate;
use ampo_formats::word::Question;
use ampo_formats::{Answer, Dialect, Problem};

const AXIOMS: &str = "g(x) -> x; a -> b";

fn case(goal: &str, proof: &str) -> Case {
    under(AXIOMS, goal, proof)
}

fn under(axioms: &str, goal: &str, proof: &str) -> Case {
    let (s, t) = goal.split_once('=').unwrap();
    let input = format!("<equations>{{{axioms}}}</equations><equation>{{{s}}}{{{t}}}</equation>");
    Case {
        input: tag("equationalReasoningInput", input),
        property: "<entailment/>",
        answer: Answer::Yes,
        completed: None,
        proof: tag("equationalProof", proof),
    }
}

/// Proves `g(g(x)) = x`, and with it `g(g(a)) = b`.
fn lemmas() -> String {
    let twice = ["| g(x) -> x | > | g(x)", "| g(x) -> x | > | x"];
    let ground = ["| g(g(x)) -> x | > | a", "| a -> b | > | b"];
    let lemmas =
        lemma("g(g(x)) -> x", "g(g(x))", &twice) + &lemma("g(g(a)) -> b", "g(g(a))", &ground);
    tag("subsumptionProof", lemmas)
}

fn by_normal_forms(goal: &str, rules: &'static str, answer: Answer) -> Case {
    let completion = Completion::trivial(rules, LPO).case().proof;
    let proof = tag("completionAndNormalization", format!("<trs>{{{rules}}}</trs>{completion}"));
    let name = if answer == Answer::Yes { "equationalProof" } else { "equationalDisproof" };
    Case { answer, proof: tag(name, proof), ..case(goal, "") }
}

/// The goal is existential, in the words of CPF 2 or in the native ones.
fn existential(case: &Case, cpf: Cpf) -> String {
    let xml = case.xml(cpf);
    match cpf {
        Cpf::Two => (xml.replace("equation>", "inequality>"))
            .replace("<equationalProof>", "<equationalDisproof><convertibleInstance>")
            .replace("</equationalProof>", "</convertibleInstance></equationalDisproof>"),
        Cpf::Three => xml.replace("equation>", "ampo:existential>"),
    }
}

#[test]
fn some_lemma_states_the_goal_and_all_are_proved() {
    case("g(g(a)) = b", &lemmas()).accepted();
    case("g(g(x)) = x", &lemmas()).accepted();
    case("b = g(g(a))", &lemmas()).rejected(LemmaMissing, "no lemma states b = g(g(a))");
    case("g(g(x)) = b", &lemmas()).rejected(LemmaMissing, "no lemma states g(g(x)) = b");
    let circular = case("a = c", &tag("subsumptionProof", given("a -> c")));
    verdict(&circular.xml(Cpf::Two)).rejected(UnknownEquation, "lemma 1");
    verdict(&circular.xml(Cpf::Three)).rejected(NotAnInstance, "lemma 1");
}

#[test]
fn a_conversion_leads_from_one_side_to_the_other() {
    let lemma = given("a -> b");
    let conversion = &lemma[lemma.find("<conversion>").unwrap()..lemma.rfind("</").unwrap()];
    case("a = b", conversion).accepted();
    case("a = c", conversion).rejected(WrongEnds, "shows a = b, not a = c");
    case("c = b", conversion).rejected(WrongEnds, "shows a = b, not c = b");
}

#[test]
fn an_existential_goal_needs_a_proved_instance() {
    for cpf in [Cpf::Two, Cpf::Three] {
        let some = |goal, proof: &str| verdict(&existential(&case(goal, proof), cpf));
        let claim = some("g(y) = b", &lemmas()).unwrap().to_string();
        assert!(claim.starts_with("Claim: YES, some instance of the goal follows"), "{claim}");
        assert!(claim.contains("Goal:\n  g(y) = b for some y\n"), "{claim}");
        some("g(y) = y", &lemmas()).rejected(LemmaMissing, "no lemma is an instance of g(y) = y");
        // The goal is an instance of a lemma, which is the wrong way round.
        some("g(g(h(y))) = h(y)", &lemmas()).rejected(LemmaMissing, "no lemma is an instance");
        let fault = if cpf == Cpf::Two { UnknownEquation } else { NotAnInstance };
        some("h(y) = c", &tag("subsumptionProof", given("h(a) -> c"))).rejected(fault, "lemma 1");
        let refuted = by_normal_forms("x = b", AXIOMS, Answer::No);
        verdict(&existential(&refuted, cpf)).unsupported("does not suit an existential goal");
    }
    let xml = existential(&case("g(y) = b", &lemmas()), Cpf::Two);
    verdict(&xml.replace("inequality>", "equation>")).unsupported("<convertibleInstance>");
    let xml = case("g(g(a)) = b", &lemmas()).xml(Cpf::Two);
    verdict(&xml.replace("equation>", "inequality>")).unsupported("does not suit");
}

#[test]
fn normal_forms_decide_under_an_equivalent_convergent_system() {
    use Answer::{No, Yes};
    by_normal_forms("g(a) = b", AXIOMS, Yes).accepted();
    by_normal_forms("g(x) = b", AXIOMS, No).accepted();
    by_normal_forms("g(x) = b", AXIOMS, Yes).rejected(NotJoinable, "the goal: the sides");
    by_normal_forms("g(a) = b", AXIOMS, No).rejected(Joinable, "have the normal form b");
    by_normal_forms("a = b", "g(x) -> x", No).rejected(NotJoinable, "equations from the rules");
    let stronger = by_normal_forms("h(x) = x", "g(x) -> x; a -> b; h(x) -> x", Yes);
    verdict(&stronger.xml(Cpf::Two)).rejected(UnknownEquation, "rules from the equations");
    let xml = by_normal_forms("g(x) = b", AXIOMS, No).xml(Cpf::Three);
    verdict(&xml.replace("<no/>", "<yes/>")).rejected(WrongAnswer, "says YES");
}

fn assumption(equation: &str, bindings: &[&str]) -> String {
    let entries = bindings.iter().map(|image| tag("substEntry", format!("{{x}}{{{image}}}")));
    tag("assm", rule(equation) + &tag("substitution", entries.collect::<String>()))
}

#[test]
fn each_inference_of_a_tree_is_checked() {
    let tree = |goal, tree: &str| case(goal, &tag("equationalProofTree", tree));
    let (ga, ab) = (assumption("g(x) -> x", &["a"]), assumption("a -> b", &[]));
    let whole =
        format!("<cong><name>f</name><sym><trans>{ga}{ab}</trans></sym><refl>{{y}}</refl></cong>");
    tree("f(b, y) = f(g(a), y)", &whole).accepted();
    for goal in ["f(y, b) = f(g(a), y)", "f(b, y) = f(y, g(a))"] {
        tree(goal, &whole).rejected(WrongEnds, "shows f(b, y) = f(g(a), y)");
    }
    tree("a = a", &tag("trans", ab.clone() + &ga)).rejected(WrongPremise, "meet in b and g(a)");
    tree("b = a", &assumption("b -> a", &[])).rejected(UnknownEquation, "b = a is not given");
    tree("g(b) = b", &assumption("g(x) -> x", &["a", "b"])).unsupported("twice");
    tree("a = b", &tag("trans", &ab)).unsupported("<trans> is incomplete");
    let deep = "<sym>".repeat(50_000) + &ab + &"</sym>".repeat(50_000);
    tree("a = b", &deep).accepted();
    for case in
        [tree("f(b, y) = f(g(a), y)", &whole), by_normal_forms("g(a) = b", AXIOMS, Answer::Yes)]
    {
        for (cpf, dialect) in [(Cpf::Two, Dialect::Cpf2), (Cpf::Three, Dialect::Cpf3)] {
            let read = Certificate::read("c", case.xml(cpf).as_bytes(), None).unwrap();
            verdict(&read.write(dialect).unwrap()).accepted();
        }
    }
}

pub fn about(xml: &str, problem: &Problem) -> Verdict {
    check(xml.as_bytes(), &Options::default().problem(problem))
}

fn tptp(rest: &str) -> Problem {
    Problem::parse(&format!("cnf(g, axiom, g(X) = X). cnf(a, axiom, a = b). {rest}")).unwrap()
}

#[test]
fn the_problem_fixes_the_goal() {
    let xml = case("g(g(x)) = x", &lemmas()).xml(Cpf::Three);
    let pinned = |goal| about(&xml, &problem(AXIOMS).with_goal(goal).unwrap());
    about(&xml, &problem(AXIOMS)).accepted();
    about(&xml, &problem("g(x) = x")).rejected(OtherProblem, "another problem");
    pinned("g(g(y)) = y").accepted();
    pinned("g(g(y)) = z").rejected(OtherGoal, "not g(g(y)) = z for all y, z");
    // Another lemma states this one, but the certificate does not claim it.
    pinned("g(g(a)) = b").rejected(OtherGoal, "about the goal g(g(x)) = x for all x");
    let asked = tptp("fof(c, conjecture, ![Y]: g(g(Y)) = Y).");
    assert_eq!(about(&xml, &asked).unwrap().digest(), asked.digest());
    let some = existential(&case("g(g(x)) = b", &lemmas()), Cpf::Two);
    about(&some, &tptp("cnf(c, negated_conjecture, g(g(Y)) != b).")).accepted();
    about(&some, &tptp("cnf(c, conjecture, g(g(Y)) = b).")).rejected(OtherGoal, "for some x");
    let (before, rest) = xml.split_once("<input>").unwrap();
    let bare = before.to_owned() + rest.split_once("</input>").unwrap().1;
    about(&bare, &problem(AXIOMS).with_goal("g(g(a)) = b").unwrap()).accepted();
    about(&bare, &problem(AXIOMS)).unsupported("needs one goal");
}

#[test]
fn a_proved_instance_answers_an_existential_goal() {
    let asked = tptp("cnf(c, negated_conjecture, g(Y) != b).");
    let instance = |goal| about(&case(goal, &lemmas()).xml(Cpf::Three), &asked);
    assert_eq!(instance("g(g(a)) = b").unwrap().digest(), asked.digest());
    instance("g(g(x)) = x").rejected(OtherGoal, "not g(Y) = b for some Y");
    instance("g(c) = b").rejected(LemmaMissing, "no lemma states g(c) = b");
    let refuted = by_normal_forms("g(x) = b", AXIOMS, Answer::No).xml(Cpf::Three);
    about(&refuted, &asked).rejected(OtherGoal, "not g(Y) = b for some Y");
    let narrower = existential(&case("g(g(x)) = b", &lemmas()), Cpf::Three);
    about(&narrower, &asked).rejected(OtherGoal, "about the goal g(g(x)) = b for some x");
}

#[test]
fn application_under_another_name_is_not_the_symbol_of_the_goal() {
    let proof = tag("subsumptionProof", given("h(i, x) -> x"));
    let xml = under("h(i, x) -> x", "h(i, x) = x", &proof).xml(Cpf::Three);
    let asked = |f| {
        let text = format!("cnf(i, axiom, {f}(i, X) = X). cnf(c, axiom, h(Y, Z) != Z).");
        about(&xml, &Problem::parse(&text).unwrap())
    };
    asked("h").accepted();
    asked("ap").rejected(OtherGoal, "not h(Y, Z) = Z for some Y, Z");
}

#[test]
fn a_proof_about_terms_answers_one_pair_of_words_without_a_bound() {
    let axiom = "a(b(x)) -> b(a(x))";
    let proof = tag("subsumptionProof", given(axiom));
    let xml = under(axiom, &axiom.replace("->", "="), &proof).xml(Cpf::Three);
    let asked = |bound, pairs| {
        let mut words = Problem::parse("letters a b\nab = ba").unwrap();
        words
            .set_question(Question { bound, pairs: vec![[vec![0, 1], vec![1, 0]]; pairs] })
            .unwrap();
        about(&xml, &words)
    };
    asked(None, 1).accepted();
    asked(Some(5), 1).rejected(OtherGoal, "does not know of a bound");
    asked(None, 2).rejected(OtherGoal, "each pair of words");
    asked(None, 0).rejected(OtherGoal, "another kind of question");
}

#[test]
fn one_goal_of_several_may_be_proved_but_not_refuted() {
    let two = tptp("cnf(c, axiom, a != c). cnf(d, axiom, g(a) != b).");
    about(&by_normal_forms("g(a) = b", AXIOMS, Answer::Yes).xml(Cpf::Two), &two).accepted();
    let refuted = by_normal_forms("a = c", AXIOMS, Answer::No).xml(Cpf::Two);
    about(&refuted, &two).rejected(OtherGoal, "the problem has others");
    about(&refuted, &tptp("cnf(c, axiom, a != c).")).accepted();
}

#[test]
fn another_task_does_not_answer_a_goal() {
    let xml = Completion::trivial(AXIOMS, LPO).case().xml(Cpf::Three);
    let asked = tptp("cnf(c, negated_conjecture, a != c).");
    about(&xml, &asked).rejected(OtherGoal, "does not say whether the goal follows");
    about(&xml, &asked.axioms()).accepted();
    about(&xml, &asked.with_goal("a = b").unwrap()).rejected(OtherGoal, "does not say");
}

#[test]
fn a_conjecture_without_a_goal_has_no_proof() {
    let asked = Problem::parse("cnf(g, axiom, g(X) = X). fof(c, conjecture, a != b).").unwrap();
    about(&case("g(g(a)) = b", &lemmas()).xml(Cpf::Two), &asked)
        .rejected(OtherGoal, "no disequation");
}
