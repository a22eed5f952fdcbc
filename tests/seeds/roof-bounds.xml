<certificationProblem>
<input><trsInput><trs><rules>
<rule><lhs><funapp><name>f</name><arg><funapp><name>g</name><arg><var>x</var></arg></funapp></arg></funapp></lhs><rhs><funapp><name>f</name><arg><var>x</var></arg></funapp></rhs></rule></rules></trs></trsInput></input>
<cpfVersion>2.1</cpfVersion>
<proof>
<trsTerminationProof><bounds><type><roof/></type><bound>2</bound><finalStates><state>p</state></finalStates><treeAutomaton><finalStates><state>P</state><state>p</state></finalStates><transitions><transition><lhs ><name>f</name><height>0</height><state>p</state></lhs ><rhs ><state>p</state></rhs ></transition><transition><lhs ><name>g</name><height>0</height><state>p</state></lhs ><rhs ><state>p</state></rhs ></transition><transition><lhs ><name>f</name><height>1</height><state>p</state></lhs ><rhs ><state>p</state></rhs ></transition></transitions></treeAutomaton></bounds></trsTerminationProof></proof>
<origin><proofOrigin><tool><name>ampo</name><version>1</version></tool></proofOrigin></origin></certificationProblem>
