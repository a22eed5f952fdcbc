<?xml version="1.0"?>
<certificationProblem><cpfVersion>3.0</cpfVersion>
<lookupTables><ruleTable>
<indexToRule><index>1</index><rule><funapp><name>first</name><funapp><name>pair</name><var>x</var><var>y</var></funapp></funapp><var>x</var></rule></indexToRule>
<indexToRule><index>2</index><rule><funapp><name>guess</name><var>x</var></funapp><funapp><name>pair</name><var>x</var><var>y</var></funapp></rule></indexToRule>
</ruleTable></lookupTables>
<input><trsInput>
<trs><rules><ruleIndex>1</ruleIndex><ruleIndex>2</ruleIndex></rules></trs>
</trsInput></input>
<property><termination/></property><answer><no/></answer>
<proof><trsNonterminationProof><variableConditionViolated/></trsNonterminationProof></proof>
<metaInformation><toolInfos><toolInfo>ampo</toolInfo><toolInfo>0.1.0</toolInfo></toolInfos></metaInformation>
</certificationProblem>
