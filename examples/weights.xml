<?xml version="1.0"?>
<!-- f(g(x)) → g(f(x)), g(g(x)) → f(x), f(f(x)) → g(x): no path order fits, but kbo does. -->
<problem type="termination">
  <trs>
    <rules>
      <rule>
        <lhs><funapp><name>f</name><arg><funapp><name>g</name><arg><var>x</var></arg></funapp></arg></funapp></lhs>
        <rhs><funapp><name>g</name><arg><funapp><name>f</name><arg><var>x</var></arg></funapp></arg></funapp></rhs>
      </rule>
      <rule>
        <lhs><funapp><name>g</name><arg><funapp><name>g</name><arg><var>x</var></arg></funapp></arg></funapp></lhs>
        <rhs><funapp><name>f</name><arg><var>x</var></arg></funapp></rhs>
      </rule>
      <rule>
        <lhs><funapp><name>f</name><arg><funapp><name>f</name><arg><var>x</var></arg></funapp></arg></funapp></lhs>
        <rhs><funapp><name>g</name><arg><var>x</var></arg></funapp></rhs>
      </rule>
    </rules>
    <signature>
      <funcsym><name>f</name><arity>1</arity></funcsym>
      <funcsym><name>g</name><arity>1</arity></funcsym>
    </signature>
  </trs>
  <strategy>FULL</strategy>
</problem>
