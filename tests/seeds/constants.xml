<?xml version="1.0"?>
<certificationProblem>

<input><trsInput>
<trs><rules>

<rule><lhs><funapp><name>f</name><arg><funapp><name>f</name><arg><var>x</var></arg></funapp></arg></funapp></lhs><rhs><funapp><name>a</name></funapp></rhs></rule>

<rule><lhs><funapp><name>f</name><arg><funapp><name>a</name></funapp></arg></funapp></lhs><rhs><funapp><name>b</name></funapp></rhs></rule></rules></trs>
</trsInput></input>

<cpfVersion>2.1</cpfVersion>

<proof>
<trsTerminationProof><constantToUnary><var>z</var>
<renaming>

<renamingEntry><name>a</name><name>c</name></renamingEntry>
</renaming>
<trs><rules>

<rule><lhs><funapp><name>f</name><arg><funapp><name>f</name><arg><var>x</var></arg></funapp></arg></funapp></lhs><rhs><funapp><name>c</name><arg><var>x</var></arg></funapp></rhs></rule>

<rule><lhs><funapp><name>f</name><arg><funapp><name>c</name><arg><var>z</var></arg></funapp></arg></funapp></lhs><rhs><funapp><name>b</name><arg><var>z</var></arg></funapp></rhs></rule></rules></trs>

<trsTerminationProof><ruleRemoval>
<orderingConstraintProof><redPair><interpretation><type><polynomial><domain><naturals/></domain><degree>1</degree></polynomial></type></interpretation></redPair></orderingConstraintProof>
<trs><rules></rules></trs>

<trsTerminationProof><rIsEmpty/></trsTerminationProof></ruleRemoval></trsTerminationProof></constantToUnary></trsTerminationProof></proof>

<origin><proofOrigin><tool><name>ampo</name><version>0.1.0</version></tool></proofOrigin></origin>
</certificationProblem>

