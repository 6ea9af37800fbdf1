<?xml version="1.0" encoding="UTF-8"?>
<!-- The Diameter Mobile IPv4 application. Its result codes are in base, and its accounting AVPs
     are those of NASREQ. -->
<dictionary name="mobile-ipv4" format="1" spec="RFC 4004">
  <import name="base"/>
  <import name="nasreq-avps"/>

  <avp name="MIP-FA-to-HA-SPI" code="318" type="Unsigned32" must="M" may="P" must-not="V"/>
  <avp name="MIP-FA-to-MN-SPI" code="319" type="Unsigned32" must="M" may="P" must-not="V"/>
  <avp name="MIP-Reg-Request" code="320" type="OctetString" must="M" may="P" must-not="V"/>
  <avp name="MIP-Reg-Reply" code="321" type="OctetString" must="M" may="P" must-not="V"/>
  <avp name="MIP-MN-AAA-Auth" code="322" type="Grouped" must="M" may="P" must-not="V">
    <ccf><![CDATA[
      MIP-MN-AAA-Auth ::= < AVP Header: 322 >
           { MIP-MN-AAA-SPI }
           { MIP-Auth-Input-Data-Length }
           { MIP-Authenticator-Length }
           { MIP-Authenticator-Offset }
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="MIP-HA-to-FA-SPI" code="323" type="Unsigned32" must="M" may="P" must-not="V"/>
  <!-- §9.5 also requires MIP-MN-FA-SPI, to which the RFC gives no code. -->
  <avp name="MIP-MN-to-FA-MSA" code="325" type="Grouped" must="M" may="P" must-not="V">
    <ccf><![CDATA[
      MIP-MN-to-FA-MSA ::= < AVP Header: 325 >
           { MIP-Algorithm-Type }
           { MIP-Nonce }
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="MIP-FA-to-MN-MSA" code="326" type="Grouped" must="M" may="P" must-not="V">
    <ccf><![CDATA[
      MIP-FA-to-MN-MSA ::= < AVP Header: 326 >
           { MIP-FA-to-MN-SPI }
           { MIP-Algorithm-Type }
           { MIP-Session-Key }
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="MIP-FA-to-HA-MSA" code="328" type="Grouped" must="M" may="P" must-not="V">
    <ccf><![CDATA[
      MIP-FA-to-HA-MSA ::= < AVP Header: 328 >
           { MIP-FA-to-HA-SPI }
           { MIP-Algorithm-Type }
           { MIP-Session-Key }
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="MIP-HA-to-FA-MSA" code="329" type="Grouped" must="M" may="P" must-not="V">
    <ccf><![CDATA[
      MIP-HA-to-FA-MSA ::= < AVP Header: 329 >
           { MIP-HA-to-FA-SPI }
           { MIP-Algorithm-Type }
           { MIP-Session-Key }
         * [ AVP ]
    ]]></ccf>
  </avp>
  <!-- §9.6 also requires MIP-MN-HA-SPI, to which the RFC gives no code. -->
  <avp name="MIP-MN-to-HA-MSA" code="331" type="Grouped" must="M" may="P" must-not="V">
    <ccf><![CDATA[
      MIP-MN-to-HA-MSA ::= < AVP Header: 331 >
           { MIP-Algorithm-Type }
           { MIP-Replay-Mode }
           { MIP-Nonce }
         * [ AVP ]
    ]]></ccf>
  </avp>
  <!-- §9.4 also requires MIP-HA-to-MN-SPI, to which the RFC gives no code. -->
  <avp name="MIP-HA-to-MN-MSA" code="332" type="Grouped" must="M" may="P" must-not="V">
    <ccf><![CDATA[
      MIP-HA-to-MN-MSA ::= < AVP Header: 332 >
           { MIP-Algorithm-Type }
           { MIP-Replay-Mode }
           { MIP-Session-Key }
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="MIP-Mobile-Node-Address" code="333" type="Address" must="M" may="P" must-not="V"/>
  <avp name="MIP-Home-Agent-Address" code="334" type="Address" must="M" may="P" must-not="V"/>
  <avp name="MIP-Nonce" code="335" type="OctetString" must="M" may="P" must-not="V"/>
  <avp name="MIP-Candidate-Home-Agent-Host" code="336" type="DiameterIdentity" must="M" may="P" must-not="V"/>
  <avp name="MIP-Feature-Vector" code="337" type="Unsigned32" must="M" may="P" must-not="V">
    <bit name="MOBILE_NODE_HOME_ADDRESS_REQUESTED" number="0"/>
    <bit name="HOME_ADDRESS_ALLOCATABLE_ONLY_IN_HOME_REALM" number="1"/>
    <bit name="HOME_AGENT_REQUESTED" number="2"/>
    <bit name="FOREIGN_HOME_AGENT_AVAILABLE" number="3"/>
    <bit name="MN_HA_KEY_REQUEST" number="4"/>
    <bit name="MN_FA_KEY_REQUEST" number="5"/>
    <bit name="FA_HA_KEY_REQUEST" number="6"/>
    <bit name="HOME_AGENT_IN_FOREIGN_NETWORK" number="7"/>
    <bit name="CO_LOCATED_MOBILE_NODE" number="8"/>
  </avp>
  <avp name="MIP-Auth-Input-Data-Length" code="338" type="Unsigned32" must="M" may="P" must-not="V"/>
  <avp name="MIP-Authenticator-Length" code="339" type="Unsigned32" must="M" may="P" must-not="V"/>
  <avp name="MIP-Authenticator-Offset" code="340" type="Unsigned32" must="M" may="P" must-not="V"/>
  <avp name="MIP-MN-AAA-SPI" code="341" type="Unsigned32" must="M" may="P" must-not="V"/>
  <avp name="MIP-Filter-Rule" code="342" type="IPFilterRule" must="M" may="P" must-not="V"/>
  <avp name="MIP-Session-Key" code="343" type="OctetString" must="M" may="P" must-not="V"/>
  <avp name="MIP-FA-Challenge" code="344" type="OctetString" must="M" may="P" must-not="V"/>
  <avp name="MIP-Algorithm-Type" code="345" type="Enumerated" must="M" may="P" must-not="V">
    <value name="HMAC_SHA_1" code="2"/>
  </avp>
  <avp name="MIP-Replay-Mode" code="346" type="Enumerated" must="M" may="P" must-not="V">
    <value name="NONE" code="1"/>
    <value name="TIMESTAMPS" code="2"/>
    <value name="NONCES" code="3"/>
  </avp>
  <avp name="MIP-Originating-Foreign-AAA" code="347" type="Grouped" must="M" may="P" must-not="V">
    <ccf><![CDATA[
      MIP-Originating-Foreign-AAA ::= < AVP Header: 347 >
           { Origin-Realm }
           { Origin-Host }
         * [ AVP ]
    ]]></ccf>
  </avp>
  <!-- Grouped, as §7.11 defines it; the table of §7 says DiameterIdentity. -->
  <avp name="MIP-Home-Agent-Host" code="348" type="Grouped" must="M" may="P" must-not="V">
    <ccf><![CDATA[
      MIP-Home-Agent-Host ::= < AVP Header: 348 >
           { Destination-Realm }
           { Destination-Host }
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="MIP-MSA-Lifetime" code="367" type="Unsigned32" must="M" may="P" must-not="V"/>

  <application name="Mobile-IPv4" id="2" kind="auth">
    <command short="AMR">
      <ccf><![CDATA[
        <AA-Mobile-Node-Request> ::= < Diameter Header: 260, REQ, PXY >
             < Session-Id >
             { Auth-Application-Id }
             { User-Name }
             { Destination-Realm }
             { Origin-Host }
             { Origin-Realm }
             { MIP-Reg-Request }
             { MIP-MN-AAA-Auth }
             [ Acct-Multi-Session-Id ]
             [ Destination-Host ]
             [ Origin-State-Id ]
             [ MIP-Mobile-Node-Address ]
             [ MIP-Home-Agent-Address ]
             [ MIP-Feature-Vector ]
             [ MIP-Originating-Foreign-AAA ]
             [ Authorization-Lifetime ]
             [ Auth-Session-State ]
             [ MIP-FA-Challenge ]
             [ MIP-Candidate-Home-Agent-Host ]
             [ MIP-Home-Agent-Host ]
             [ MIP-HA-to-FA-SPI ]
           * [ Proxy-Info ]
           * [ Route-Record ]
           * [ AVP ]
      ]]></ccf>
    </command>
    <command short="AMA">
      <ccf><![CDATA[
        <AA-Mobile-Node-Answer> ::= < Diameter Header: 260, PXY >
             < Session-Id >
             { Auth-Application-Id }
             { Result-Code }
             { Origin-Host }
             { Origin-Realm }
             [ Acct-Multi-Session-Id ]
             [ User-Name ]
             [ Authorization-Lifetime ]
             [ Auth-Session-State ]
             [ Error-Message ]
             [ Error-Reporting-Host ]
             [ Re-Auth-Request-Type ]
             [ MIP-Feature-Vector ]
             [ MIP-Reg-Reply ]
             [ MIP-MN-to-FA-MSA ]
             [ MIP-MN-to-HA-MSA ]
             [ MIP-FA-to-MN-MSA ]
             [ MIP-FA-to-HA-MSA ]
             [ MIP-HA-to-MN-MSA ]
             [ MIP-MSA-Lifetime ]
             [ MIP-Home-Agent-Address ]
             [ MIP-Mobile-Node-Address ]
           * [ MIP-Filter-Rule ]
             [ Origin-State-Id ]
           * [ Proxy-Info ]
           * [ AVP ]
      ]]></ccf>
    </command>
    <command short="HAR">
      <ccf><![CDATA[
        <Home-Agent-MIP-Request> ::= < Diameter Header: 262, REQ, PXY >
             < Session-Id >
             { Auth-Application-Id }
             { Authorization-Lifetime }
             { Auth-Session-State }
             { MIP-Reg-Request }
             { Origin-Host }
             { Origin-Realm }
             { User-Name }
             { Destination-Realm }
             { MIP-Feature-Vector }
             [ Destination-Host ]
             [ MIP-MN-to-HA-MSA ]
             [ MIP-MN-to-FA-MSA ]
             [ MIP-HA-to-MN-MSA ]
             [ MIP-HA-to-FA-MSA ]
             [ MIP-MSA-Lifetime ]
             [ MIP-Originating-Foreign-AAA ]
             [ MIP-Mobile-Node-Address ]
             [ MIP-Home-Agent-Address ]
           * [ MIP-Filter-Rule ]
             [ Origin-State-Id ]
           * [ Proxy-Info ]
           * [ Route-Record ]
           * [ AVP ]
      ]]></ccf>
    </command>
    <command short="HAA">
      <ccf><![CDATA[
        <Home-Agent-MIP-Answer> ::= < Diameter Header: 262, PXY >
             < Session-Id >
             { Auth-Application-Id }
             { Result-Code }
             { Origin-Host }
             { Origin-Realm }
             [ Acct-Multi-Session-Id ]
             [ User-Name ]
             [ Error-Reporting-Host ]
             [ Error-Message ]
             [ MIP-Reg-Reply ]
             [ MIP-Home-Agent-Address ]
             [ MIP-Mobile-Node-Address ]
             [ MIP-FA-to-HA-SPI ]
             [ MIP-FA-to-MN-SPI ]
             [ Origin-State-Id ]
           * [ Proxy-Info ]
           * [ AVP ]
      ]]></ccf>
    </command>
  </application>
</dictionary>
