<?xml version="1.0"?>
<certificationProblem><cpfVersion>3.0</cpfVersion>
<lookupTables><ruleTable>
<indexToRule><index>1</index><rule><funapp><name>b</name><funapp><name>a</name><funapp><name>b</name><var>x</var></funapp></funapp></funapp><funapp><name>a</name><funapp><name>b</name><funapp><name>a</name><var>x</var></funapp></funapp></funapp></rule></indexToRule>
</ruleTable></lookupTables>
<input>
<equations><rules><ruleIndex>1</ruleIndex></rules></equations>
</input>
<proof><ampo:words xmlns:ampo="urn:ampo:certificate" version="1">
<ampo:alphabet><name>a</name><name>b</name></ampo:alphabet>
<ampo:wordOrder>shortlex</ampo:wordOrder>
<ampo:equal>2.1.2.2 1.1.2.1 1@0 1@1</ampo:equal>
</ampo:words></proof>
<metaInformation><toolInfos><toolInfo>ampo</toolInfo><toolInfo>0.1.0</toolInfo></toolInfos></metaInformation>
</certificationProblem>
