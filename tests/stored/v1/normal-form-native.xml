<?xml version="1.0"?>
<certificationProblem><cpfVersion>3.0</cpfVersion>
<lookupTables><ruleTable>
<indexToRule><index>1</index><rule><funapp><name>Add</name><funapp><name>0</name></funapp><var>y</var></funapp><var>y</var></rule></indexToRule>
<indexToRule><index>2</index><rule><funapp><name>Add</name><funapp><name>S</name><var>x</var></funapp><var>y</var></funapp><funapp><name>S</name><funapp><name>Add</name><var>x</var><var>y</var></funapp></funapp></rule></indexToRule>
<indexToRule><index>3</index><rule><funapp><name>Mul</name><funapp><name>0</name></funapp><var>y</var></funapp><funapp><name>0</name></funapp></rule></indexToRule>
<indexToRule><index>4</index><rule><funapp><name>Mul</name><funapp><name>S</name><var>x</var></funapp><var>y</var></funapp><funapp><name>Add</name><funapp><name>Mul</name><var>x</var><var>y</var></funapp><var>y</var></funapp></rule></indexToRule>
</ruleTable></lookupTables>
<input><trsInput>
<trs><rules><ruleIndex>1</ruleIndex><ruleIndex>2</ruleIndex><ruleIndex>3</ruleIndex><ruleIndex>4</ruleIndex></rules></trs>
</trsInput></input>
<proof><ampo:normalForm xmlns:ampo="urn:ampo:certificate" version="1"><funapp><name>Mul</name><funapp><name>S</name><funapp><name>0</name></funapp></funapp><funapp><name>S</name><funapp><name>0</name></funapp></funapp></funapp>
<ampo:steps>4 1:3 1^1</ampo:steps>
<funapp><name>S</name><funapp><name>0</name></funapp></funapp></ampo:normalForm></proof>
<metaInformation><toolInfos><toolInfo>ampo</toolInfo><toolInfo>0.1.0</toolInfo></toolInfos></metaInformation>
</certificationProblem>
