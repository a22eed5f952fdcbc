<?xml version="1.0"?>
<certificationProblem>

<input><trsInput>
<trs><rules>

<rule><lhs><funapp><name>f</name></funapp></lhs><rhs><funapp><name>f</name></funapp></rhs></rule>

<rule><lhs><funapp><name>ap</name><arg><funapp><name>g</name></funapp></arg><arg><var>x</var></arg></funapp></lhs><rhs><funapp><name>ap</name><arg><funapp><name>f</name></funapp></arg><arg><var>x</var></arg></funapp></rhs></rule></rules></trs>
</trsInput></input>

<cpfVersion>2.1</cpfVersion>

<proof>
<trsNonterminationProof><uncurry><uncurryInformation><name>ap</name><uncurriedSymbols>

<uncurriedSymbolEntry><name>f</name><arity>0</arity><name>f0</name><name>f1</name></uncurriedSymbolEntry>

<uncurriedSymbolEntry><name>g</name><arity>0</arity><name>g0</name><name>g1</name></uncurriedSymbolEntry>
</uncurriedSymbols>
<uncurryRules><rules>

<rule><lhs><funapp><name>ap</name><arg><funapp><name>f0</name></funapp></arg><arg><var>x</var></arg></funapp></lhs><rhs><funapp><name>f1</name><arg><var>x</var></arg></funapp></rhs></rule></rules></uncurryRules>
<etaRules><rules>

<rule><lhs><funapp><name>ap</name><arg><funapp><name>f</name></funapp></arg><arg><var>x</var></arg></funapp></lhs><rhs><funapp><name>ap</name><arg><funapp><name>f</name></funapp></arg><arg><var>x</var></arg></funapp></rhs></rule></rules></etaRules>
</uncurryInformation>
<trs><rules>

<rule><lhs><funapp><name>f1</name><arg><var>x</var></arg></funapp></lhs><rhs><funapp><name>f1</name><arg><var>x</var></arg></funapp></rhs></rule>

<rule><lhs><funapp><name>g1</name><arg><var>x</var></arg></funapp></lhs><rhs><funapp><name>f1</name><arg><var>x</var></arg></funapp></rhs></rule>

<rule><lhs><funapp><name>ap</name><arg><funapp><name>f0</name></funapp></arg><arg><var>x</var></arg></funapp></lhs><rhs><funapp><name>f1</name><arg><var>x</var></arg></funapp></rhs></rule></rules></trs>

<trsNonterminationProof><loop>
<rewriteSequence><startTerm><funapp><name>f1</name><arg><var>x</var></arg></funapp></startTerm>
<rewriteStep><positionInTerm></positionInTerm>

<rule><lhs><funapp><name>f1</name><arg><var>x</var></arg></funapp></lhs><rhs><funapp><name>f1</name><arg><var>x</var></arg></funapp></rhs></rule><funapp><name>f1</name><arg><var>x</var></arg></funapp></rewriteStep>
</rewriteSequence>
<substitution></substitution>
<box/></loop></trsNonterminationProof></uncurry></trsNonterminationProof></proof>

<origin><proofOrigin><tool><name>ampo</name><version>0.1.0</version></tool></proofOrigin></origin>
</certificationProblem>

