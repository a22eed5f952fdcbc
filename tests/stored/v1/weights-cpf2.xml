<?xml version="1.0"?>
<certificationProblem>
<input><trsInput>
<trs><rules>
<rule><lhs><funapp><name>f</name><arg><funapp><name>g</name><arg><var>x</var></arg></funapp></arg></funapp></lhs><rhs><funapp><name>g</name><arg><funapp><name>f</name><arg><var>x</var></arg></funapp></arg></funapp></rhs></rule>
<rule><lhs><funapp><name>g</name><arg><funapp><name>g</name><arg><var>x</var></arg></funapp></arg></funapp></lhs><rhs><funapp><name>f</name><arg><var>x</var></arg></funapp></rhs></rule>
<rule><lhs><funapp><name>f</name><arg><funapp><name>f</name><arg><var>x</var></arg></funapp></arg></funapp></lhs><rhs><funapp><name>g</name><arg><var>x</var></arg></funapp></rhs></rule></rules></trs>
</trsInput></input>
<cpfVersion>2.1</cpfVersion>
<proof><trsTerminationProof><ruleRemoval><orderingConstraintProof><redPair><knuthBendixOrder><w0>1</w0><precedenceWeight>
<precedenceWeightEntry><name>f</name><arity>1</arity><precedence>1</precedence><weight>60</weight></precedenceWeightEntry>
<precedenceWeightEntry><name>g</name><arity>1</arity><precedence>0</precedence><weight>63</weight></precedenceWeightEntry>
</precedenceWeight></knuthBendixOrder></redPair></orderingConstraintProof>
<trs><rules></rules></trs>
<trsTerminationProof><rIsEmpty/></trsTerminationProof></ruleRemoval></trsTerminationProof></proof>
<origin><proofOrigin><tool><name>ampo</name><version>0.1.0</version></tool></proofOrigin></origin>
</certificationProblem>
