<?xml version="1.0"?>
<certificationProblem>

<input><trsInput>
<trs><rules>

<rule><lhs><funapp><name>p</name><arg><funapp><name>t</name></funapp></arg><arg><var>x</var></arg></funapp></lhs><rhs><funapp><name>p</name><arg><funapp><name>n</name><arg><var>x</var></arg></funapp></arg><arg><funapp><name>s</name><arg><var>x</var></arg></funapp></arg></funapp></rhs></rule>

<rule><lhs><funapp><name>n</name><arg><funapp><name>o</name></funapp></arg></funapp></lhs><rhs><funapp><name>t</name></funapp></rhs></rule>

<rule><lhs><funapp><name>n</name><arg><funapp><name>s</name><arg><var>x</var></arg></funapp></arg></funapp></lhs><rhs><funapp><name>n</name><arg><var>x</var></arg></funapp></rhs></rule>

<rule><lhs><funapp><name>f</name><arg><var>x</var></arg></funapp></lhs><rhs><funapp><name>k</name><arg><funapp><name>f</name><arg><var>x</var></arg></funapp></arg><arg><funapp><name>f</name><arg><var>x</var></arg></funapp></arg></funapp></rhs></rule></rules></trs>
</trsInput></input>

<cpfVersion>2.1</cpfVersion>

<proof>
<trsNonterminationProof><dpTrans>
<dps><rules>

<rule><lhs><funapp><sharp><name>p</name></sharp><arg><funapp><name>t</name></funapp></arg><arg><var>x</var></arg></funapp></lhs><rhs><funapp><sharp><name>p</name></sharp><arg><funapp><name>n</name><arg><var>x</var></arg></funapp></arg><arg><funapp><name>s</name><arg><var>x</var></arg></funapp></arg></funapp></rhs></rule></rules></dps>
<markedSymbols>true</markedSymbols>
<dpNonterminationProof><nonLoop>
<patternRule><patternTerm><var>x</var><substitution></substitution><substitution></substitution></patternTerm><patternTerm><var>x</var><substitution></substitution><substitution></substitution></patternTerm><narrowing>
<patternRule><patternTerm><var>x</var><substitution></substitution><substitution></substitution></patternTerm><patternTerm><var>x</var><substitution></substitution><substitution></substitution></patternTerm><instantiation>
<patternRule><patternTerm><var>x</var><substitution></substitution><substitution></substitution></patternTerm><patternTerm><var>x</var><substitution></substitution><substitution></substitution></patternTerm><instantiation>
<patternRule><patternTerm><var>x</var><substitution></substitution><substitution></substitution></patternTerm><patternTerm><var>x</var><substitution></substitution><substitution></substitution></patternTerm><instantiation>
<patternRule><patternTerm><var>x</var><substitution></substitution><substitution></substitution></patternTerm><patternTerm><var>x</var><substitution></substitution><substitution></substitution></patternTerm><originalRule>

<rule><lhs><funapp><sharp><name>p</name></sharp><arg><funapp><name>t</name></funapp></arg><arg><var>x</var></arg></funapp></lhs><rhs><funapp><sharp><name>p</name></sharp><arg><funapp><name>n</name><arg><var>x</var></arg></funapp></arg><arg><funapp><name>s</name><arg><var>x</var></arg></funapp></arg></funapp></rhs></rule><isPair>true</isPair></originalRule></patternRule>
<substitution>
<substEntry><var>x</var><funapp><name>s</name><arg><var>x</var></arg></funapp></substEntry></substitution><base/></instantiation></patternRule>
<substitution>
<substEntry><var>x</var><funapp><name>s</name><arg><var>x</var></arg></funapp></substEntry></substitution><pumping/></instantiation></patternRule>
<substitution>
<substEntry><var>x</var><funapp><name>o</name></funapp></substEntry></substitution><closing/></instantiation></patternRule>
<patternRule><patternTerm><var>x</var><substitution></substitution><substitution></substitution></patternTerm><patternTerm><var>x</var><substitution></substitution><substitution></substitution></patternTerm><equivalence>
<patternRule><patternTerm><var>x</var><substitution></substitution><substitution></substitution></patternTerm><patternTerm><var>x</var><substitution></substitution><substitution></substitution></patternTerm><rewriting>
<patternRule><patternTerm><var>x</var><substitution></substitution><substitution></substitution></patternTerm><patternTerm><var>x</var><substitution></substitution><substitution></substitution></patternTerm><equivalence>
<patternRule><patternTerm><var>x</var><substitution></substitution><substitution></substitution></patternTerm><patternTerm><var>x</var><substitution></substitution><substitution></substitution></patternTerm><instantiation>
<patternRule><patternTerm><var>x</var><substitution></substitution><substitution></substitution></patternTerm><patternTerm><var>x</var><substitution></substitution><substitution></substitution></patternTerm><initialPumping>
<patternRule><patternTerm><var>x</var><substitution></substitution><substitution></substitution></patternTerm><patternTerm><var>x</var><substitution></substitution><substitution></substitution></patternTerm><originalRule>

<rule><lhs><funapp><name>n</name><arg><funapp><name>s</name><arg><var>x</var></arg></funapp></arg></funapp></lhs><rhs><funapp><name>n</name><arg><var>x</var></arg></funapp></rhs></rule><isPair>false</isPair></originalRule></patternRule>
<substitution>
<substEntry><var>x</var><funapp><name>s</name><arg><var>x</var></arg></funapp></substEntry></substitution><substitution></substitution></initialPumping></patternRule>
<substitution>
<substEntry><var>x</var><funapp><name>o</name></funapp></substEntry></substitution><closing/></instantiation></patternRule>
<right/><patternEquivalence><simplification><substitution>
<substEntry><var>x</var><funapp><name>o</name></funapp></substEntry></substitution><substitution></substitution></simplification></patternEquivalence></equivalence></patternRule>
<rewriteSequence><startTerm><funapp><name>n</name><arg><funapp><name>o</name></funapp></arg></funapp></startTerm>
<rewriteStep><positionInTerm></positionInTerm>

<rule><lhs><funapp><name>n</name><arg><funapp><name>o</name></funapp></arg></funapp></lhs><rhs><funapp><name>t</name></funapp></rhs></rule><funapp><name>t</name></funapp></rewriteStep>
</rewriteSequence>
<base></base></rewriting></patternRule>
<right/><patternEquivalence><irrelevant><substitution>
<substEntry><var>x</var><funapp><name>s</name><arg><var>x</var></arg></funapp></substEntry></substitution><substitution>
<substEntry><var>x</var><funapp><name>o</name></funapp></substEntry></substitution></irrelevant></patternEquivalence></equivalence></patternRule>
<positionInTerm><position>1</position></positionInTerm></narrowing></patternRule>
<substitution></substitution><substitution></substitution><natural>1</natural><natural>1</natural><positionInTerm></positionInTerm></nonLoop></dpNonterminationProof></dpTrans></trsNonterminationProof></proof>

<origin><proofOrigin><tool><name>ampo</name><version>0.1.0</version></tool></proofOrigin></origin>
</certificationProblem>

