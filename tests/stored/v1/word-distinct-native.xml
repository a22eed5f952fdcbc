<?xml version="1.0"?>
<certificationProblem><cpfVersion>3.0</cpfVersion>
<lookupTables><termIndexTable>
<indexToTerm><index>1</index><funapp><name>a</name><funapp><name>b</name><funapp><name>a</name><funapp><name>b</name><funapp><name>a</name><funapp><name>b</name><var>x</var></funapp></funapp></funapp></funapp></funapp></funapp></indexToTerm>
</termIndexTable><ruleTable>
<indexToRule><index>1</index><rule><funapp><name>a</name><funapp><name>a</name><var>x</var></funapp></funapp><var>x</var></rule></indexToRule>
<indexToRule><index>2</index><rule><funapp><name>b</name><funapp><name>b</name><var>x</var></funapp></funapp><var>x</var></rule></indexToRule>
<indexToRule><index>3</index><rule><termIndex>1</termIndex><var>x</var></rule></indexToRule>
</ruleTable></lookupTables>
<input>
<equations><rules><ruleIndex>1</ruleIndex><ruleIndex>2</ruleIndex><ruleIndex>3</ruleIndex></rules></equations>
</input>
<proof><ampo:words xmlns:ampo="urn:ampo:certificate" version="1">
<ampo:alphabet><name>a</name><name>b</name></ampo:alphabet>
<ampo:wordOrder>shortlex</ampo:wordOrder>
<ampo:chain>1.2.1.2 2.1 -1@4 -2@5 3@0</ampo:chain>
<ampo:chain>2.1.2 1.2.1 -1@0 4@1</ampo:chain>
<ampo:system>
<ampo:oriented> 1@0 2@0 5@0</ampo:oriented>
<ampo:elements>6</ampo:elements></ampo:system>
<ampo:distinct>1.2.1.2 1.2</ampo:distinct>
</ampo:words></proof>
<metaInformation><toolInfos><toolInfo>ampo</toolInfo><toolInfo>0.1.0</toolInfo></toolInfos></metaInformation>
</certificationProblem>
