<?xml version="1.0"?>
<certificationProblem>

<input><trsInput>
<trs><rules>

<rule><lhs><funapp><name>f</name><arg><funapp><name>c</name></funapp></arg></funapp></lhs><rhs><funapp><name>f</name><arg><funapp><name>c</name></funapp></arg></funapp></rhs></rule>

<rule><lhs><funapp><name>g</name><arg><var>x</var></arg></funapp></lhs><rhs><funapp><name>c</name></funapp></rhs></rule></rules></trs>
</trsInput></input>

<cpfVersion>2.1</cpfVersion>

<proof>
<trsNonterminationProof><constantToUnary><var>y</var>
<renaming>

<renamingEntry><name>c</name><name>d</name></renamingEntry>
</renaming>
<trs><rules>

<rule><lhs><funapp><name>f</name><arg><funapp><name>d</name><arg><var>y</var></arg></funapp></arg></funapp></lhs><rhs><funapp><name>f</name><arg><funapp><name>d</name><arg><var>y</var></arg></funapp></arg></funapp></rhs></rule>

<rule><lhs><funapp><name>g</name><arg><var>x</var></arg></funapp></lhs><rhs><funapp><name>d</name><arg><var>x</var></arg></funapp></rhs></rule></rules></trs>

<trsNonterminationProof><loop>
<rewriteSequence><startTerm><funapp><name>f</name><arg><funapp><name>d</name><arg><var>y</var></arg></funapp></arg></funapp></startTerm>
<rewriteStep><positionInTerm></positionInTerm>

<rule><lhs><funapp><name>f</name><arg><funapp><name>d</name><arg><var>y</var></arg></funapp></arg></funapp></lhs><rhs><funapp><name>f</name><arg><funapp><name>d</name><arg><var>y</var></arg></funapp></arg></funapp></rhs></rule><funapp><name>f</name><arg><funapp><name>d</name><arg><var>y</var></arg></funapp></arg></funapp></rewriteStep>
</rewriteSequence>
<substitution></substitution>
<box/></loop></trsNonterminationProof></constantToUnary></trsNonterminationProof></proof>

<origin><proofOrigin><tool><name>ampo</name><version>0.1.0</version></tool></proofOrigin></origin>
</certificationProblem>

