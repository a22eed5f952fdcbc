<?xml version="1.0"?>
<certificationProblem><cpfVersion>3.0</cpfVersion>
<lookupTables><ruleTable>
<indexToRule><index>1</index><rule><funapp><name>i</name><funapp><name>I</name><var>x</var></funapp></funapp><var>x</var></rule></indexToRule>
<indexToRule><index>2</index><rule><funapp><name>I</name><funapp><name>i</name><var>x</var></funapp></funapp><var>x</var></rule></indexToRule>
<indexToRule><index>3</index><rule><funapp><name>j</name><funapp><name>J</name><var>x</var></funapp></funapp><var>x</var></rule></indexToRule>
<indexToRule><index>4</index><rule><funapp><name>J</name><funapp><name>j</name><var>x</var></funapp></funapp><var>x</var></rule></indexToRule>
<indexToRule><index>5</index><rule><funapp><name>i</name><funapp><name>i</name><var>x</var></funapp></funapp><funapp><name>j</name><funapp><name>j</name><var>x</var></funapp></funapp></rule></indexToRule>
<indexToRule><index>6</index><rule><funapp><name>i</name><funapp><name>j</name><funapp><name>i</name><funapp><name>j</name><var>x</var></funapp></funapp></funapp></funapp><funapp><name>j</name><funapp><name>j</name><var>x</var></funapp></funapp></rule></indexToRule>
</ruleTable></lookupTables>
<input>
<equations><rules><ruleIndex>1</ruleIndex><ruleIndex>2</ruleIndex><ruleIndex>3</ruleIndex><ruleIndex>4</ruleIndex><ruleIndex>5</ruleIndex><ruleIndex>6</ruleIndex></rules></equations>
</input>
<proof><ampo:words xmlns:ampo="urn:ampo:certificate" version="1">
<ampo:alphabet><name>i</name><name>I</name><name>j</name><name>J</name></ampo:alphabet>
<ampo:wordOrder>shortlex</ampo:wordOrder>
<ampo:chain>3.3 1.1 -5@0</ampo:chain>
<ampo:chain>3.1 1.4 -3@2 -2@0 6@1 7@1 2@0</ampo:chain>
<ampo:chain>4.1 1.3 -4@2 -8@1 4@0</ampo:chain>
<ampo:chain>1.1.4 3 -8@1 -9@0 -7@1 4@0</ampo:chain>
<ampo:chain>4.4 1.1 -2@0 -8@1 -8@2 7@1 2@0</ampo:chain>
<ampo:chain>1.4.2 3 -8@0 1@1</ampo:chain>
<ampo:chain>1.1.3 4 -9@1 -8@0 -11@1 3@0</ampo:chain>
<ampo:chain>4.2 2.3 -2@0 12@1</ampo:chain>
<ampo:chain>2.3 1.4 -10@1 2@0</ampo:chain>
<ampo:chain>1.1.1 2 -1@3 -11@2 10@0 3@0</ampo:chain>
<ampo:chain>3.2 1.3 -10@0 12@1</ampo:chain>
<ampo:chain>4.2 1.4 14@0 15@0</ampo:chain>
<ampo:chain>2.2 1.1 -16@1 2@0</ampo:chain>
<ampo:chain>2.4 1.3 -13@1 2@0</ampo:chain>
<ampo:system>
<ampo:oriented> 1@0 2@0 19@0 15@0 20@0 8@0 17@0 7@0 3@0 9@0 18@0 4@0 11@0 16@0 13@0 10@0</ampo:oriented>
<ampo:elements>8</ampo:elements></ampo:system>
</ampo:words></proof>
<metaInformation><toolInfos><toolInfo>ampo</toolInfo><toolInfo>0.1.0</toolInfo></toolInfos></metaInformation>
</certificationProblem>
