<?xml version="1.0"?>
<certificationProblem>

<input><trsInput>
<trs><rules>

<rule><lhs><funapp><name>f</name><arg><funapp><name>a</name></funapp></arg></funapp></lhs><rhs><funapp><name>a</name></funapp></rhs></rule></rules></trs>
</trsInput></input>

<cpfVersion>2.1</cpfVersion>

<proof>
<trsTerminationProof><dpTrans>
<dps><rules></rules></dps>
<markedSymbols>true</markedSymbols>
<dpProof><flatContextClosureProc><freshSymbol><name>t</name></freshSymbol>
<flatContexts>
<funContext><name>f</name><before></before><box/><after></after></funContext>
</flatContexts>
<dps><rules></rules></dps>
<trs><rules>

<rule><lhs><funapp><name>t</name><arg><funapp><name>f</name><arg><funapp><name>a</name></funapp></arg></funapp></arg></funapp></lhs><rhs><funapp><name>t</name><arg><funapp><name>a</name></funapp></arg></funapp></rhs></rule>

<rule><lhs><funapp><name>f</name><arg><funapp><name>f</name><arg><funapp><name>a</name></funapp></arg></funapp></arg></funapp></lhs><rhs><funapp><name>f</name><arg><funapp><name>a</name></funapp></arg></funapp></rhs></rule></rules></trs>

<dpProof><pIsEmpty></pIsEmpty></dpProof>
</flatContextClosureProc></dpProof></dpTrans></trsTerminationProof></proof>

<origin><proofOrigin><tool><name>ampo</name><version>0.1.0</version></tool></proofOrigin></origin>
</certificationProblem>

