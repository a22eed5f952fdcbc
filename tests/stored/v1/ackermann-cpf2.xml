<?xml version="1.0"?>
<certificationProblem>
<input><trsInput>
<trs><rules>
<rule><lhs><funapp><name>ack</name><arg><funapp><name>0</name></funapp></arg><arg><var>n</var></arg></funapp></lhs><rhs><funapp><name>s</name><arg><var>n</var></arg></funapp></rhs></rule>
<rule><lhs><funapp><name>ack</name><arg><funapp><name>s</name><arg><var>m</var></arg></funapp></arg><arg><funapp><name>0</name></funapp></arg></funapp></lhs><rhs><funapp><name>ack</name><arg><var>m</var></arg><arg><funapp><name>s</name><arg><funapp><name>0</name></funapp></arg></funapp></arg></funapp></rhs></rule>
<rule><lhs><funapp><name>ack</name><arg><funapp><name>s</name><arg><var>m</var></arg></funapp></arg><arg><funapp><name>s</name><arg><var>n</var></arg></funapp></arg></funapp></lhs><rhs><funapp><name>ack</name><arg><var>m</var></arg><arg><funapp><name>ack</name><arg><funapp><name>s</name><arg><var>m</var></arg></funapp></arg><arg><var>n</var></arg></funapp></arg></funapp></rhs></rule></rules></trs>
</trsInput></input>
<cpfVersion>2.1</cpfVersion>
<proof><trsTerminationProof><ruleRemoval><orderingConstraintProof><redPair><pathOrder><statusPrecedence>
<statusPrecedenceEntry><name>0</name><arity>0</arity><precedence>0</precedence><lex/></statusPrecedenceEntry>
<statusPrecedenceEntry><name>ack</name><arity>2</arity><precedence>2</precedence><lex/></statusPrecedenceEntry>
<statusPrecedenceEntry><name>s</name><arity>1</arity><precedence>1</precedence><lex/></statusPrecedenceEntry>
</statusPrecedence></pathOrder></redPair></orderingConstraintProof>
<trs><rules></rules></trs>
<trsTerminationProof><rIsEmpty/></trsTerminationProof></ruleRemoval></trsTerminationProof></proof>
<origin><proofOrigin><tool><name>ampo</name><version>0.1.0</version></tool></proofOrigin></origin>
</certificationProblem>
