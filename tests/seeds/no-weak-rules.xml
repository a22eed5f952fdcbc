<?xml version="1.0"?><certificationProblem>
<input><trsInput><trs><rules>
<rule><lhs><funapp><name>c</name></funapp></lhs><rhs><funapp><name>d</name></funapp></rhs></rule></rules></trs><relativeRules><rules>
<rule><lhs><funapp><name>a</name></funapp></lhs><rhs><funapp><name>b</name></funapp></rhs></rule>
<rule><lhs><funapp><name>c</name></funapp></lhs><rhs><funapp><name>c</name></funapp></rhs></rule></rules></relativeRules></trsInput></input>
<cpfVersion>2.1</cpfVersion>
<proof>
<relativeTerminationProof><ruleRemoval>
<orderingConstraintProof><redPair><pathOrder><statusPrecedence>
<statusPrecedenceEntry><name>a</name><arity>0</arity><precedence>2</precedence><lex/></statusPrecedenceEntry>
<statusPrecedenceEntry><name>b</name><arity>0</arity><precedence>1</precedence><lex/></statusPrecedenceEntry></statusPrecedence></pathOrder></redPair></orderingConstraintProof><trs><rules>
<rule><lhs><funapp><name>c</name></funapp></lhs><rhs><funapp><name>d</name></funapp></rhs></rule></rules></trs><trs><rules>
<rule><lhs><funapp><name>c</name></funapp></lhs><rhs><funapp><name>c</name></funapp></rhs></rule></rules></trs>
<relativeTerminationProof><equalityRemoval>
<relativeTerminationProof><sIsEmpty>
<trsTerminationProof><dpTrans><dps><rules></rules></dps><markedSymbols>true</markedSymbols>
<dpProof><pIsEmpty></pIsEmpty></dpProof></dpTrans></trsTerminationProof></sIsEmpty></relativeTerminationProof></equalityRemoval></relativeTerminationProof></ruleRemoval></relativeTerminationProof></proof>
<origin><proofOrigin><tool><name>ampo</name><version>0.1.0</version></tool></proofOrigin></origin></certificationProblem>
