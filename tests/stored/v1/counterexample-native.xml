<?xml version="1.0"?>
<certificationProblem><cpfVersion>3.0</cpfVersion>
<lookupTables><termIndexTable>
<indexToTerm><index>1</index><funapp><name>ap</name><funapp><name>ap</name><funapp><name>+</name></funapp><funapp><name>ap</name><funapp><name>s</name></funapp><var>x</var></funapp></funapp><var>y</var></funapp></indexToTerm>
<indexToTerm><index>2</index><funapp><name>ap</name><funapp><name>s</name></funapp><funapp><name>ap</name><funapp><name>ap</name><funapp><name>+</name></funapp><var>x</var></funapp><var>y</var></funapp></funapp></indexToTerm>
</termIndexTable><ruleTable>
<indexToRule><index>1</index><rule><funapp><name>ap</name><funapp><name>ap</name><funapp><name>+</name></funapp><funapp><name>0</name></funapp></funapp><var>y</var></funapp><var>y</var></rule></indexToRule>
<indexToRule><index>2</index><rule><termIndex>1</termIndex><termIndex>2</termIndex></rule></indexToRule>
</ruleTable></lookupTables>
<input><trsInput>
<trs><rules><ruleIndex>1</ruleIndex><ruleIndex>2</ruleIndex></rules></trs>
</trsInput></input>
<proof><ampo:induction xmlns:ampo="urn:ampo:certificate" version="1">
<ampo:data><ampo:sort>Nat</ampo:sort><ampo:shape><name>0</name><ampo:curried><name>ap</name></ampo:curried></ampo:shape><ampo:shape><name>s</name><ampo:curried><name>ap</name></ampo:curried><ampo:sort>Nat</ampo:sort></ampo:shape></ampo:data>
<ampo:statement><funapp><name>ap</name><funapp><name>ap</name><funapp><name>+</name></funapp><var>x</var></funapp><var>y</var></funapp><var>x</var><ampo:range><var>x</var><ampo:sort>Nat</ampo:sort></ampo:range><ampo:range><var>y</var><ampo:sort>Nat</ampo:sort></ampo:range></ampo:statement>
<trsTerminationProof><ampo:ampo xmlns:ampo="urn:ampo:certificate" version="1"><name>ap</name>
<ampo:bullet><precedence>1</precedence></ampo:bullet>
<ampo:constant><name>0</name><arity>0</arity><precedence>0</precedence></ampo:constant>
<ampo:constant><name>+</name><arity>2</arity><precedence>1</precedence></ampo:constant>
<ampo:constant><name>s</name><arity>1</arity><precedence>0</precedence></ampo:constant>
<ampo:step><funapp><name>ap</name><funapp><name>ap</name><funapp><name>+</name></funapp><funapp><name>0</name></funapp></funapp><var>y</var></funapp><var>y</var><ampo:subterm><position>2</position></ampo:subterm></ampo:step>
<ampo:step><funapp><name>ap</name><funapp><name>s</name></funapp><var>x</var></funapp><var>x</var><ampo:subterm><position>1</position></ampo:subterm></ampo:step>
<ampo:step><termIndex>1</termIndex><funapp><name>ap</name><funapp><name>ap</name><funapp><name>+</name></funapp><var>x</var></funapp><var>y</var></funapp><ampo:multiset><ampo:cover><position>1</position><ampo:premise>2</ampo:premise></ampo:cover><ampo:cover><position>2</position></ampo:cover></ampo:multiset></ampo:step>
<ampo:step><termIndex>1</termIndex><termIndex>2</termIndex><ampo:precedence><ampo:premise>3</ampo:premise></ampo:precedence></ampo:step>
<ampo:conclusion>1</ampo:conclusion><ampo:conclusion>4</ampo:conclusion></ampo:ampo></trsTerminationProof>
<ampo:counterexample><funapp><name>0</name></funapp><funapp><name>ap</name><funapp><name>s</name></funapp><funapp><name>0</name></funapp></funapp></ampo:counterexample>
</ampo:induction></proof>
<metaInformation><toolInfos><toolInfo>ampo</toolInfo><toolInfo>0.1.0</toolInfo></toolInfos></metaInformation>
</certificationProblem>
