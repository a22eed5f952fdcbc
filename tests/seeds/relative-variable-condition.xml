<?xml version="1.0"?>
<certificationProblem>

<input><trsInput>
<trs><rules>

<rule><lhs><funapp><name>a</name></funapp></lhs><rhs><var>x</var></rhs></rule></rules></trs>
<relativeRules><rules>

<rule><lhs><funapp><name>a</name></funapp></lhs><rhs><funapp><name>b</name></funapp></rhs></rule></rules></relativeRules>
</trsInput></input>

<cpfVersion>2.1</cpfVersion>

<proof>
<relativeNonterminationProof><variableConditionViolated/></relativeNonterminationProof></proof>

<origin><proofOrigin><tool><name>ampo</name><version>0.1.0</version></tool></proofOrigin></origin>
</certificationProblem>

