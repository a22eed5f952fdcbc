<?xml version="1.0"?>
<certificationProblem><cpfVersion>3.0</cpfVersion>
<lookupTables><ruleTable>
<indexToRule><index>1</index><rule><funapp><name>plus</name><funapp><name>zero</name></funapp><var>Y</var></funapp><var>Y</var></rule></indexToRule>
<indexToRule><index>2</index><rule><funapp><name>plus</name><funapp><name>s</name><var>X</var></funapp><var>Y</var></funapp><funapp><name>s</name><funapp><name>plus</name><var>X</var><var>Y</var></funapp></funapp></rule></indexToRule>
<indexToRule><index>3</index><rule><funapp><name>plus</name><funapp><name>s</name><funapp><name>zero</name></funapp></funapp><var>X</var></funapp><funapp><name>s</name><var>X</var></funapp></rule></indexToRule>
<indexToRule><index>4</index><rule><funapp><name>plus</name><funapp><name>s</name><funapp><name>zero</name></funapp></funapp><funapp><name>s</name><funapp><name>zero</name></funapp></funapp></funapp><funapp><name>s</name><funapp><name>s</name><funapp><name>zero</name></funapp></funapp></funapp></rule></indexToRule>
</ruleTable></lookupTables>
<input><equationalReasoningInput>
<equations><rules><ruleIndex>1</ruleIndex><ruleIndex>2</ruleIndex></rules></equations>
<ampo:existential xmlns:ampo="urn:ampo:certificate" version="1"><funapp><name>plus</name><var>X</var><var>X</var></funapp><funapp><name>s</name><funapp><name>s</name><funapp><name>zero</name></funapp></funapp></funapp></ampo:existential></equationalReasoningInput></input>
<property><entailment/></property><answer><yes/></answer>
<proof><equationalProof>
<subsumptionProof>
<ruleSubsumptionProof><ruleIndex>3</ruleIndex><conversion><funapp><name>plus</name><funapp><name>s</name><funapp><name>zero</name></funapp></funapp><var>X</var></funapp><funapp><name>s</name><funapp><name>plus</name><funapp><name>zero</name></funapp><var>X</var></funapp></funapp><funapp><name>s</name><var>X</var></funapp></conversion></ruleSubsumptionProof>
<ruleSubsumptionProof><ruleIndex>4</ruleIndex><conversion><funapp><name>plus</name><funapp><name>s</name><funapp><name>zero</name></funapp></funapp><funapp><name>s</name><funapp><name>zero</name></funapp></funapp></funapp><funapp><name>s</name><funapp><name>s</name><funapp><name>zero</name></funapp></funapp></funapp></conversion></ruleSubsumptionProof>
</subsumptionProof>
</equationalProof></proof>
<metaInformation><toolInfos><toolInfo>ampo</toolInfo><toolInfo>0.1.0</toolInfo></toolInfos></metaInformation>
</certificationProblem>
