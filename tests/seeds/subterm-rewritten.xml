<certificationProblem>
<input><trsInput><trs><rules>
<rule><lhs><funapp><name>g</name><arg><var>x</var></arg></funapp></lhs><rhs><var>x</var></rhs></rule></rules></trs></trsInput></input>
<cpfVersion>2.1</cpfVersion>
<proof>
<trsTerminationProof><dpTrans><dps><rules>
<rule><lhs><funapp><name>F</name><arg><funapp><name>g</name><arg><funapp><name>s</name><arg><funapp><name>g</name><arg><var>x</var></arg></funapp></arg></funapp></arg></funapp></arg></funapp></lhs><rhs><funapp><name>F</name><arg><funapp><name>s</name><arg><funapp><name>g</name><arg><var>x</var></arg></funapp></arg></funapp></arg></funapp></rhs></rule></rules></dps><markedSymbols>true</markedSymbols>
<dpProof><subtermProc><argumentFilter></argumentFilter><projectedRewriteSequence>
<rule><lhs><funapp><name>F</name><arg><funapp><name>g</name><arg><funapp><name>s</name><arg><funapp><name>g</name><arg><var>x</var></arg></funapp></arg></funapp></arg></funapp></arg></funapp></lhs><rhs><funapp><name>F</name><arg><funapp><name>s</name><arg><funapp><name>g</name><arg><var>x</var></arg></funapp></arg></funapp></arg></funapp></rhs></rule><rewriteSequence><startTerm ><funapp><name>g</name><arg><funapp><name>s</name><arg><funapp><name>g</name><arg><var>x</var></arg></funapp></arg></funapp></arg></funapp></startTerm ><rewriteStep><positionInTerm></positionInTerm>
<rule><lhs><funapp><name>g</name><arg><var>x</var></arg></funapp></lhs><rhs><var>x</var></rhs></rule><funapp><name>s</name><arg><funapp><name>g</name><arg><var>x</var></arg></funapp></arg></funapp></rewriteStep></rewriteSequence></projectedRewriteSequence><dps><rules></rules></dps>
<dpProof><pIsEmpty/></dpProof></subtermProc></dpProof></dpTrans></trsTerminationProof></proof>
<origin><proofOrigin><tool><name>ampo</name><version>1</version></tool></proofOrigin></origin></certificationProblem>
