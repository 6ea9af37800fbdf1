<!-- Shares the AVPs of plans.xml, and changes one of them. -->
<dictionary name="roaming" format="1">
  <import file="plans.xml" take="used"/>

  <application name="Roaming" id="16778000" kind="auth">
    <command><ccf><![CDATA[ <Visit-Request> ::= < Diameter Header: 1, REQ > { Plan } ]]></ccf></command>
    <override name="Plan-Name" must="M"/>
  </application>
</dictionary>
