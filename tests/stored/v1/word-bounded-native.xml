<?xml version="1.0"?>
<certificationProblem><cpfVersion>3.0</cpfVersion>
<lookupTables><ruleTable>
<indexToRule><index>1</index><rule><funapp><name>a</name><funapp><name>b</name><var>x</var></funapp></funapp><funapp><name>c</name><funapp><name>c</name><funapp><name>c</name><funapp><name>c</name><var>x</var></funapp></funapp></funapp></funapp></rule></indexToRule>
<indexToRule><index>2</index><rule><funapp><name>c</name><funapp><name>c</name><funapp><name>c</name><funapp><name>c</name><var>x</var></funapp></funapp></funapp></funapp><funapp><name>b</name><funapp><name>a</name><var>x</var></funapp></funapp></rule></indexToRule>
</ruleTable></lookupTables>
<input>
<equations><rules><ruleIndex>1</ruleIndex><ruleIndex>2</ruleIndex></rules></equations>
</input>
<proof><ampo:words xmlns:ampo="urn:ampo:certificate" version="1">
<ampo:alphabet><name>a</name><name>b</name><name>c</name></ampo:alphabet>
<ampo:wordOrder>shortlex</ampo:wordOrder><ampo:bound>4</ampo:bound>
<ampo:chain>1.2 2.1 1@0 2@0</ampo:chain>
<ampo:system>
<ampo:oriented> -1@0 -3@2</ampo:oriented>
</ampo:system>
</ampo:words></proof>
<metaInformation><toolInfos><toolInfo>ampo</toolInfo><toolInfo>0.1.0</toolInfo></toolInfos></metaInformation>
</certificationProblem>
