<?xml version="1.0"?>
<certificationProblem>

<input><trsInput>
<trs><rules>

<rule><lhs><funapp><name>f</name><arg><var>x</var></arg></funapp></lhs><rhs><var>x</var></rhs></rule></rules></trs>
</trsInput></input>

<cpfVersion>2.1</cpfVersion>

<proof>
<trsTerminationProof><ruleRemoval>
<orderingConstraintProof><redPair><interpretation><type><matrixInterpretation><domain><rationals><delta><integer>1</integer></delta></rationals></domain><dimension>2</dimension><strictDimension>1</strictDimension></matrixInterpretation></type>

<interpret><name>f</name><arity>1</arity><polynomial><sum><polynomial><product><polynomial><coefficient><matrix><vector><coefficient><integer>1</integer></coefficient><coefficient><rational><numerator>1</numerator><denominator>3</denominator></rational></coefficient></vector><vector><coefficient><integer>0</integer></coefficient><coefficient><integer>1</integer></coefficient></vector></matrix></coefficient></polynomial><polynomial><variable>1</variable></polynomial></product></polynomial><polynomial><product><polynomial><coefficient><vector><coefficient><rational><numerator>1</numerator><denominator>2</denominator></rational></coefficient><coefficient><integer>0</integer></coefficient></vector></coefficient></polynomial></product></polynomial></sum></polynomial></interpret>
</interpretation></redPair></orderingConstraintProof>
<trs><rules></rules></trs>

<trsTerminationProof><rIsEmpty/></trsTerminationProof></ruleRemoval></trsTerminationProof></proof>

<origin><proofOrigin><tool><name>ampo</name><version>0.1.0</version></tool></proofOrigin></origin>
</certificationProblem>

