<dictionary name="forbidding" format="1">
  <import name="base"/>
  <application name="Forbidding" id="16777999" kind="auth">
    <command>
      <ccf><![CDATA[
        <Nameless-Request> ::= < Diameter Header: 16777214, REQ >
                           0*0 [ User-Name ]
                             * [ AVP ]
      ]]></ccf>
    </command>
    <command>
      <ccf><![CDATA[
        <Nameless-Answer> ::= < Diameter Header: 16777214 >
                              { Result-Code }
                            * [ AVP ]
      ]]></ccf>
    </command>
  </application>
</dictionary>
