<?xml version="1.0"?>
<certificationProblem>

<input><trsInput>
<trs><rules>

<rule><lhs><funapp><name>f</name><arg><funapp><name>a</name></funapp></arg></funapp></lhs><rhs><funapp><name>f</name><arg><funapp><name>a</name></funapp></arg></funapp></rhs></rule>

<rule><lhs><funapp><name>b</name></funapp></lhs><rhs><funapp><name>c</name></funapp></rhs></rule>

<rule><lhs><funapp><name>b</name></funapp></lhs><rhs><funapp><name>d</name></funapp></rhs></rule>

<rule><lhs><funapp><name>c</name></funapp></lhs><rhs><funapp><name>d</name></funapp></rhs></rule></rules></trs>
</trsInput></input>

<cpfVersion>2.1</cpfVersion>

<proof>
<trsNonterminationProof><dpTrans>
<dps><rules>

<rule><lhs><funapp><sharp><name>f</name></sharp><arg><funapp><name>a</name></funapp></arg></funapp></lhs><rhs><funapp><sharp><name>f</name></sharp><arg><funapp><name>a</name></funapp></arg></funapp></rhs></rule></rules></dps>
<markedSymbols>true</markedSymbols>
<dpNonterminationProof><dpRuleRemoval>
<dps><rules>

<rule><lhs><funapp><sharp><name>f</name></sharp><arg><funapp><name>a</name></funapp></arg></funapp></lhs><rhs><funapp><sharp><name>f</name></sharp><arg><funapp><name>a</name></funapp></arg></funapp></rhs></rule></rules></dps>
<trs><rules>

<rule><lhs><funapp><name>b</name></funapp></lhs><rhs><funapp><name>c</name></funapp></rhs></rule>

<rule><lhs><funapp><name>b</name></funapp></lhs><rhs><funapp><name>d</name></funapp></rhs></rule>

<rule><lhs><funapp><name>c</name></funapp></lhs><rhs><funapp><name>d</name></funapp></rhs></rule></rules></trs>

<dpNonterminationProof><innermostLhssIncreaseProc>
<innermostLhss><funapp><name>b</name></funapp><funapp><name>g</name><arg><funapp><name>c</name></funapp></arg></funapp></innermostLhss>

<dpNonterminationProof><switchFullStrategyProc>

<wcrProof><joinableCriticalPairsAuto/></wcrProof>

<dpNonterminationProof><loop>
<rewriteSequence><startTerm><funapp><sharp><name>f</name></sharp><arg><funapp><name>a</name></funapp></arg></funapp></startTerm>
<rewriteStep><positionInTerm></positionInTerm>

<rule><lhs><funapp><sharp><name>f</name></sharp><arg><funapp><name>a</name></funapp></arg></funapp></lhs><rhs><funapp><sharp><name>f</name></sharp><arg><funapp><name>a</name></funapp></arg></funapp></rhs></rule><funapp><sharp><name>f</name></sharp><arg><funapp><name>a</name></funapp></arg></funapp></rewriteStep>
</rewriteSequence>
<substitution></substitution>
<box/></loop></dpNonterminationProof></switchFullStrategyProc></dpNonterminationProof></innermostLhssIncreaseProc></dpNonterminationProof></dpRuleRemoval></dpNonterminationProof></dpTrans></trsNonterminationProof></proof>

<origin><proofOrigin><tool><name>ampo</name><version>0.1.0</version></tool></proofOrigin></origin>
</certificationProblem>

