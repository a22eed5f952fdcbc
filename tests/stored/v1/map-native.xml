<?xml version="1.0"?>
<certificationProblem><cpfVersion>3.0</cpfVersion>
<lookupTables><termIndexTable>
<indexToTerm><index>1</index><funapp><name>ap</name><funapp><name>ap</name><funapp><name>map</name></funapp><var>f</var></funapp><funapp><name>ap</name><funapp><name>ap</name><funapp><name>cons</name></funapp><var>x</var></funapp><var>xs</var></funapp></funapp></indexToTerm>
<indexToTerm><index>2</index><funapp><name>ap</name><funapp><name>ap</name><funapp><name>cons</name></funapp><funapp><name>ap</name><var>f</var><var>x</var></funapp></funapp><funapp><name>ap</name><funapp><name>ap</name><funapp><name>map</name></funapp><var>f</var></funapp><var>xs</var></funapp></funapp></indexToTerm>
</termIndexTable><ruleTable>
<indexToRule><index>1</index><rule><funapp><name>ap</name><funapp><name>ap</name><funapp><name>map</name></funapp><var>f</var></funapp><funapp><name>nil</name></funapp></funapp><funapp><name>nil</name></funapp></rule></indexToRule>
<indexToRule><index>2</index><rule><termIndex>1</termIndex><termIndex>2</termIndex></rule></indexToRule>
</ruleTable></lookupTables>
<input><trsInput>
<trs><rules><ruleIndex>1</ruleIndex><ruleIndex>2</ruleIndex></rules></trs>
</trsInput></input>
<property><termination/></property><answer><yes/></answer>
<proof><trsTerminationProof><ampo:ampo xmlns:ampo="urn:ampo:certificate" version="1"><name>ap</name>
<ampo:bullet><precedence>1</precedence></ampo:bullet>
<ampo:constant><name>map</name><arity>2</arity><precedence>1</precedence></ampo:constant>
<ampo:constant><name>nil</name><arity>0</arity><precedence>0</precedence></ampo:constant>
<ampo:constant><name>cons</name><arity>2</arity><precedence>0</precedence></ampo:constant>
<ampo:step><funapp><name>ap</name><funapp><name>ap</name><funapp><name>map</name></funapp><var>f</var></funapp><funapp><name>nil</name></funapp></funapp><funapp><name>nil</name></funapp><ampo:subterm><position>2</position></ampo:subterm></ampo:step>
<ampo:step><funapp><name>ap</name><funapp><name>ap</name><funapp><name>cons</name></funapp><var>x</var></funapp><var>xs</var></funapp><var>x</var><ampo:subterm><position>1</position></ampo:subterm></ampo:step>
<ampo:step><termIndex>1</termIndex><ampo:split><funapp><name>ap</name><var>f</var><var>x</var></funapp></ampo:split><ampo:multiset><ampo:cover><position>1</position></ampo:cover><ampo:cover><position>2</position><ampo:premise>2</ampo:premise></ampo:cover></ampo:multiset></ampo:step>
<ampo:step><termIndex>1</termIndex><funapp><name>ap</name><var>f</var><var>x</var></funapp><ampo:splitRight><ampo:premise>3</ampo:premise></ampo:splitRight></ampo:step>
<ampo:step><funapp><name>ap</name><funapp><name>ap</name><funapp><name>cons</name></funapp><var>x</var></funapp><var>xs</var></funapp><var>xs</var><ampo:subterm><position>2</position></ampo:subterm></ampo:step>
<ampo:step><termIndex>1</termIndex><funapp><name>ap</name><funapp><name>ap</name><funapp><name>map</name></funapp><var>f</var></funapp><var>xs</var></funapp><ampo:multiset><ampo:cover><position>1</position></ampo:cover><ampo:cover><position>2</position><ampo:premise>5</ampo:premise></ampo:cover></ampo:multiset></ampo:step>
<ampo:step><termIndex>1</termIndex><termIndex>2</termIndex><ampo:precedence><ampo:premise>4</ampo:premise><ampo:premise>6</ampo:premise></ampo:precedence></ampo:step>
<ampo:conclusion>1</ampo:conclusion><ampo:conclusion>7</ampo:conclusion></ampo:ampo></trsTerminationProof></proof>
<metaInformation><toolInfos><toolInfo>ampo</toolInfo><toolInfo>0.1.0</toolInfo></toolInfos></metaInformation>
</certificationProblem>
