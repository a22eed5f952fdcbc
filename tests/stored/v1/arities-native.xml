<?xml version="1.0"?>
<certificationProblem><cpfVersion>3.0</cpfVersion>
<lookupTables><ruleTable>
<indexToRule><index>1</index><rule><funapp><name>ap</name><funapp><name>ap</name><funapp><name>pipe</name></funapp><var>x</var></funapp><var>f</var></funapp><funapp><name>ap</name><var>f</var><var>x</var></funapp></rule></indexToRule>
<indexToRule><index>2</index><rule><funapp><name>ap</name><funapp><name>feed</name></funapp><var>x</var></funapp><funapp><name>ap</name><funapp><name>pipe</name></funapp><var>x</var></funapp></rule></indexToRule>
</ruleTable></lookupTables>
<input><trsInput>
<trs><rules><ruleIndex>1</ruleIndex><ruleIndex>2</ruleIndex></rules></trs>
</trsInput></input>
<property><termination/></property><answer><yes/></answer>
<proof><trsTerminationProof><ampo:ampo xmlns:ampo="urn:ampo:certificate" version="1"><name>ap</name>
<ampo:bullet><precedence>1</precedence></ampo:bullet>
<ampo:constant><name>pipe</name><arity>1</arity><precedence>0</precedence></ampo:constant>
<ampo:constant><name>feed</name><arity>1</arity><precedence>1</precedence></ampo:constant>
<ampo:step><funapp><name>ap</name><funapp><name>pipe</name></funapp><var>x</var></funapp><var>x</var><ampo:subterm><position>1</position></ampo:subterm></ampo:step>
<ampo:step><ampo:split><funapp><name>ap</name><funapp><name>ap</name><funapp><name>pipe</name></funapp><var>x</var></funapp><var>f</var></funapp></ampo:split><ampo:split><funapp><name>ap</name><var>f</var><var>x</var></funapp></ampo:split><ampo:multiset><ampo:cover><position>2</position></ampo:cover><ampo:cover><position>1</position><ampo:premise>1</ampo:premise></ampo:cover></ampo:multiset></ampo:step>
<ampo:step><ampo:split><funapp><name>ap</name><funapp><name>ap</name><funapp><name>pipe</name></funapp><var>x</var></funapp><var>f</var></funapp></ampo:split><funapp><name>ap</name><var>f</var><var>x</var></funapp><ampo:splitRight><ampo:premise>2</ampo:premise></ampo:splitRight></ampo:step>
<ampo:step><funapp><name>ap</name><funapp><name>ap</name><funapp><name>pipe</name></funapp><var>x</var></funapp><var>f</var></funapp><funapp><name>ap</name><var>f</var><var>x</var></funapp><ampo:splitLeft><ampo:premise>3</ampo:premise></ampo:splitLeft></ampo:step>
<ampo:step><funapp><name>ap</name><funapp><name>feed</name></funapp><var>x</var></funapp><var>x</var><ampo:subterm><position>1</position></ampo:subterm></ampo:step>
<ampo:step><funapp><name>ap</name><funapp><name>feed</name></funapp><var>x</var></funapp><funapp><name>ap</name><funapp><name>pipe</name></funapp><var>x</var></funapp><ampo:precedence><ampo:premise>5</ampo:premise></ampo:precedence></ampo:step>
<ampo:conclusion>4</ampo:conclusion><ampo:conclusion>6</ampo:conclusion></ampo:ampo></trsTerminationProof></proof>
<metaInformation><toolInfos><toolInfo>ampo</toolInfo><toolInfo>0.1.0</toolInfo></toolInfos></metaInformation>
</certificationProblem>
