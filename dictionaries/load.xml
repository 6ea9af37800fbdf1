<?xml version="1.0" encoding="UTF-8"?>
<!-- Load information. The M bit is left to the application. -->
<dictionary name="load" format="1" spec="RFC 8583">
  <import name="base"/>
  <import name="overload" take="used"/>

  <avp name="Load" code="650" type="Grouped" may="M" must-not="V">
    <ccf><![CDATA[
      Load ::= < AVP Header: 650 >
           [ Load-Type ]
           [ Load-Value ]
           [ SourceID ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Load-Type" code="651" type="Enumerated" may="M" must-not="V">
    <value name="HOST" code="0"/>
    <value name="PEER" code="1"/>
  </avp>
  <avp name="Load-Value" code="652" type="Unsigned64" may="M" must-not="V"/>
</dictionary>
