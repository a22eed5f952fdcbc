<?xml version="1.0"?>
<certificationProblem>

<input><trsInput>
<trs><rules>

<rule><lhs><funapp><name>f</name><arg><var>x</var></arg></funapp></lhs><rhs><funapp><name>f</name><arg><funapp><name>g</name><arg><var>x</var></arg></funapp></arg></funapp></rhs></rule>

<rule><lhs><funapp><name>g</name><arg><funapp><name>a</name></funapp></arg></funapp></lhs><rhs><funapp><name>a</name></funapp></rhs></rule>

<rule><lhs><funapp><name>g</name><arg><funapp><name>b</name></funapp></arg></funapp></lhs><rhs><funapp><name>b</name></funapp></rhs></rule></rules></trs>
</trsInput></input>

<cpfVersion>2.1</cpfVersion>

<proof>
<trsNonterminationProof><dpTrans>
<dps><rules>

<rule><lhs><funapp><sharp><name>f</name></sharp><arg><var>x</var></arg></funapp></lhs><rhs><funapp><sharp><name>f</name></sharp><arg><funapp><name>g</name><arg><var>x</var></arg></funapp></arg></funapp></rhs></rule></rules></dps>
<markedSymbols>true</markedSymbols>
<dpNonterminationProof><innermostLhssIncreaseProc>
<innermostLhss><funapp><name>f</name><arg><var>x</var></arg></funapp><funapp><name>g</name><arg><var>x</var></arg></funapp></innermostLhss>

<dpNonterminationProof><narrowingProc>

<rule><lhs><funapp><sharp><name>f</name></sharp><arg><var>x</var></arg></funapp></lhs><rhs><funapp><sharp><name>f</name></sharp><arg><funapp><name>g</name><arg><var>x</var></arg></funapp></arg></funapp></rhs></rule><positionInTerm><position>1</position></positionInTerm>
<narrowings><rules>

<rule><lhs><funapp><sharp><name>f</name></sharp><arg><funapp><name>a</name></funapp></arg></funapp></lhs><rhs><funapp><sharp><name>f</name></sharp><arg><funapp><name>a</name></funapp></arg></funapp></rhs></rule></rules></narrowings>

<dpNonterminationProof><loop>
<rewriteSequence><startTerm><funapp><sharp><name>f</name></sharp><arg><funapp><name>a</name></funapp></arg></funapp></startTerm>
<rewriteStep><positionInTerm></positionInTerm>

<rule><lhs><funapp><sharp><name>f</name></sharp><arg><funapp><name>a</name></funapp></arg></funapp></lhs><rhs><funapp><sharp><name>f</name></sharp><arg><funapp><name>a</name></funapp></arg></funapp></rhs></rule><funapp><sharp><name>f</name></sharp><arg><funapp><name>a</name></funapp></arg></funapp></rewriteStep>
</rewriteSequence>
<substitution></substitution>
<box/></loop></dpNonterminationProof></narrowingProc></dpNonterminationProof></innermostLhssIncreaseProc></dpNonterminationProof></dpTrans></trsNonterminationProof></proof>

<origin><proofOrigin><tool><name>ampo</name><version>0.1.0</version></tool></proofOrigin></origin>
</certificationProblem>

