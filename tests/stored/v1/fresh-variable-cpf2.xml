<?xml version="1.0"?>
<certificationProblem>
<input><trsInput>
<trs><rules>
<rule><lhs><funapp><name>first</name><arg><funapp><name>pair</name><arg><var>x</var></arg><arg><var>y</var></arg></funapp></arg></funapp></lhs><rhs><var>x</var></rhs></rule>
<rule><lhs><funapp><name>guess</name><arg><var>x</var></arg></funapp></lhs><rhs><funapp><name>pair</name><arg><var>x</var></arg><arg><var>y</var></arg></funapp></rhs></rule></rules></trs>
</trsInput></input>
<cpfVersion>2.1</cpfVersion>
<proof><trsNonterminationProof><variableConditionViolated/></trsNonterminationProof></proof>
<origin><proofOrigin><tool><name>ampo</name><version>0.1.0</version></tool></proofOrigin></origin>
</certificationProblem>
