<?xml version="1.0"?>
<certificationProblem>

<input><trsInput>
<trs><rules>

<rule><lhs><funapp><name>a</name><arg><funapp><name>b</name><arg><var>x</var></arg></funapp></arg></funapp></lhs><rhs><funapp><name>c</name><arg><var>x</var></arg></funapp></rhs></rule></rules></trs>
<relativeRules><rules>

<rule><lhs><funapp><name>c</name><arg><var>x</var></arg></funapp></lhs><rhs><funapp><name>a</name><arg><funapp><name>b</name><arg><var>x</var></arg></funapp></arg></funapp></rhs></rule></rules></relativeRules>
</trsInput></input>

<cpfVersion>2.1</cpfVersion>

<proof>
<relativeNonterminationProof><stringReversal>
<trs><rules>

<rule><lhs><funapp><name>b</name><arg><funapp><name>a</name><arg><var>x</var></arg></funapp></arg></funapp></lhs><rhs><funapp><name>c</name><arg><var>x</var></arg></funapp></rhs></rule></rules></trs>
<trs><rules>

<rule><lhs><funapp><name>c</name><arg><var>x</var></arg></funapp></lhs><rhs><funapp><name>b</name><arg><funapp><name>a</name><arg><var>x</var></arg></funapp></arg></funapp></rhs></rule></rules></trs>

<relativeNonterminationProof><loop>
<rewriteSequence><startTerm><funapp><name>b</name><arg><funapp><name>a</name><arg><var>x</var></arg></funapp></arg></funapp></startTerm>
<rewriteStep><positionInTerm></positionInTerm>

<rule><lhs><funapp><name>b</name><arg><funapp><name>a</name><arg><var>x</var></arg></funapp></arg></funapp></lhs><rhs><funapp><name>c</name><arg><var>x</var></arg></funapp></rhs></rule><funapp><name>c</name><arg><var>x</var></arg></funapp></rewriteStep>
<rewriteStep><positionInTerm></positionInTerm>

<rule><lhs><funapp><name>c</name><arg><var>x</var></arg></funapp></lhs><rhs><funapp><name>b</name><arg><funapp><name>a</name><arg><var>x</var></arg></funapp></arg></funapp></rhs></rule><relative/><funapp><name>b</name><arg><funapp><name>a</name><arg><var>x</var></arg></funapp></arg></funapp></rewriteStep>
</rewriteSequence>
<substitution></substitution>
<box/></loop></relativeNonterminationProof></stringReversal></relativeNonterminationProof></proof>

<origin><proofOrigin><tool><name>ampo</name><version>0.1.0</version></tool></proofOrigin></origin>
</certificationProblem>

