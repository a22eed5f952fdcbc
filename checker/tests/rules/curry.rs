use crate::ampo::derivation;
use crate::rule_removal::EMPTY;
use crate::support::{Case, Cpf, Expect, verdict};
use ampo_checker::Fault::*;

pub fn curried(rules: &str, next: &str) -> Case {
    let proof = format!(
        "<ampo:curry version='1'><name>ap</name>\
         <trsTerminationProof>{next}</trsTerminationProof></ampo:curry>"
    );
    Case::termination(rules, &proof)
}

#[test]
fn arguments_are_applied_in_order() {
    let next = derivation("f 2 0", &["f x y > x by subterm 1"], "1");
    curried("f(x, y) -> x", &next).accepted();
    curried("f(x, y) -> y", &next).rejected(NotOriented, "step 2 (ampo:ampo)");
}

#[test]
fn the_application_symbol_stays() {
    let next = derivation("f 2 0", &["f x y > x by subterm 1"], "1");
    curried("ap(f(x), y) -> x", &next).accepted();
    curried("ap(x, y) -> x", &next).rejected(HeadVariable, "applies a variable");
}

#[test]
fn no_rule_is_lost() {
    curried("f(x) -> f(x)", EMPTY).rejected(RulesRemain, "step 2");
}

#[test]
fn cpf2_has_no_native_rules() {
    for case in [curried("", EMPTY), Case::termination("", &derivation("", &[], ""))] {
        let xml =
            case.xml(Cpf::Two).replace(" version=", " xmlns:ampo='urn:ampo:certificate' version=");
        verdict(&xml).unsupported("the proof rule <ampo:");
    }
}
