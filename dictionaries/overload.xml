<?xml version="1.0" encoding="UTF-8"?>
<!-- Overload indication (DOIC), with the groups and values as RFC 8581 extends them for peer
     reports. The M bit is left to the application. -->
<dictionary name="overload" format="1" spec="RFC 7683, RFC 8581">
  <import name="base"/>

  <avp name="OC-Supported-Features" code="621" type="Grouped" may="M" must-not="V">
    <ccf><![CDATA[
      OC-Supported-Features ::= < AVP Header: 621 >
           [ OC-Feature-Vector ]
           [ SourceID ]
           [ OC-Peer-Algo ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="OC-Feature-Vector" code="622" type="Unsigned64" may="M" must-not="V">
    <bit name="OLR_DEFAULT_ALGO" number="0"/>
    <bit name="OC_PEER_REPORT" number="4"/>
  </avp>
  <avp name="OC-OLR" code="623" type="Grouped" may="M" must-not="V">
    <ccf><![CDATA[
      OC-OLR ::= < AVP Header: 623 >
           < OC-Sequence-Number >
           < OC-Report-Type >
           [ OC-Reduction-Percentage ]
           [ OC-Validity-Duration ]
           [ SourceID ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="OC-Sequence-Number" code="624" type="Unsigned64" may="M" must-not="V"/>
  <avp name="OC-Validity-Duration" code="625" type="Unsigned32" may="M" must-not="V"/>
  <avp name="OC-Report-Type" code="626" type="Enumerated" may="M" must-not="V">
    <value name="HOST_REPORT" code="0"/>
    <value name="REALM_REPORT" code="1"/>
    <value name="PEER_REPORT" code="2"/>
  </avp>
  <avp name="OC-Reduction-Percentage" code="627" type="Unsigned32" may="M" must-not="V"/>
  <avp name="OC-Peer-Algo" code="648" type="Unsigned64" may="M" must-not="V">
    <bit name="OLR_DEFAULT_ALGO" number="0"/>
  </avp>
  <avp name="SourceID" code="649" type="DiameterIdentity" may="M" must-not="V"/>
</dictionary>
