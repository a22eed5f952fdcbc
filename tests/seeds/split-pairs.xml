<?xml version="1.0"?>
<certificationProblem>

<input><trsInput>
<trs><rules>

<rule><lhs><funapp><name>f</name><arg><funapp><name>a</name></funapp></arg></funapp></lhs><rhs><funapp><name>a</name></funapp></rhs></rule></rules></trs>
</trsInput></input>

<cpfVersion>2.1</cpfVersion>

<proof>
<trsTerminationProof><dpTrans>
<dps><rules>

<rule><lhs><funapp><name>F</name><arg><funapp><name>s</name><arg><var>x</var></arg></funapp></arg></funapp></lhs><rhs><funapp><name>F</name><arg><var>x</var></arg></funapp></rhs></rule>

<rule><lhs><funapp><name>G</name><arg><funapp><name>s</name><arg><var>x</var></arg></funapp></arg></funapp></lhs><rhs><funapp><name>G</name><arg><var>x</var></arg></funapp></rhs></rule></rules></dps>
<markedSymbols>true</markedSymbols>
<dpProof><splitProc>
<dps><rules>

<rule><lhs><funapp><name>F</name><arg><funapp><name>s</name><arg><var>x</var></arg></funapp></arg></funapp></lhs><rhs><funapp><name>F</name><arg><var>x</var></arg></funapp></rhs></rule></rules></dps>
<trs><rules></rules></trs>

<dpProof><switchToTRS>
<trsTerminationProof><ruleRemoval>
<orderingConstraintProof><redPair><interpretation><type><polynomial><domain><naturals/></domain><degree>1</degree></polynomial></type></interpretation></redPair></orderingConstraintProof>
<trs><rules>

<rule><lhs><funapp><name>G</name><arg><funapp><name>s</name><arg><var>x</var></arg></funapp></arg></funapp></lhs><rhs><funapp><name>G</name><arg><var>x</var></arg></funapp></rhs></rule>

<rule><lhs><funapp><name>f</name><arg><funapp><name>a</name></funapp></arg></funapp></lhs><rhs><funapp><name>a</name></funapp></rhs></rule></rules></trs>

<trsTerminationProof><rIsEmpty/></trsTerminationProof></ruleRemoval></trsTerminationProof></switchToTRS></dpProof>

<dpProof><switchToTRS>
<trsTerminationProof><ruleRemoval>
<orderingConstraintProof><redPair><interpretation><type><polynomial><domain><naturals/></domain><degree>1</degree></polynomial></type></interpretation></redPair></orderingConstraintProof>
<trs><rules></rules></trs>

<trsTerminationProof><rIsEmpty/></trsTerminationProof></ruleRemoval></trsTerminationProof></switchToTRS></dpProof>
</splitProc></dpProof></dpTrans></trsTerminationProof></proof>

<origin><proofOrigin><tool><name>ampo</name><version>0.1.0</version></tool></proofOrigin></origin>
</certificationProblem>

