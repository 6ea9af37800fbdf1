<?xml version="1.0" encoding="UTF-8"?>
<!-- The AVPs of Mobile IPv6 bootstrapping. RFC 5447 has no flag rules; the tables of RFC 5778
     and the default of RFC 3588 §4.1 both set M. -->
<dictionary name="mobile-ipv6" format="1" spec="RFC 5447, RFC 5778">
  <import name="base"/>
  <import name="mobile-ipv4" take="used"/>

  <avp name="Chargeable-User-Identity" code="89" type="OctetString" must="M" may="P" must-not="V"/>
  <!-- Bits 40 and up are as 3GPP TS 29.273 lists them. -->
  <avp name="MIP6-Feature-Vector" code="124" type="Unsigned64" must="M" may="P" must-not="V">
    <bit name="MIP6_INTEGRATED" number="0"/>
    <bit name="LOCAL_HOME_AGENT_ASSIGNMENT" number="1"/>
    <bit name="PMIP6_SUPPORTED" number="40"/>
    <bit name="ASSIGN_LOCAL_IP" number="43"/>
    <bit name="MIP4_SUPPORTED" number="44"/>
    <bit name="OPTIMIZED_IDLE_MODE_MOBILITY" number="45"/>
    <bit name="GTPV2_SUPPORTED" number="46"/>
  </avp>
  <avp name="MIP6-Home-Link-Prefix" code="125" type="OctetString" must="M" may="P" must-not="V"/>
  <avp name="MIP6-Agent-Info" code="486" type="Grouped" must="M" may="P" must-not="V">
    <ccf><![CDATA[
      MIP6-Agent-Info ::= < AVP Header: 486 >
        *2 [ MIP-Home-Agent-Address ]
           [ MIP-Home-Agent-Host ]
           [ MIP6-Home-Link-Prefix ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="MIP-Careof-Address" code="487" type="Address" must="M" may="P" must-not="V"/>
  <avp name="MIP-Authenticator" code="488" type="OctetString" must="M" may="P" must-not="V"/>
  <avp name="MIP-MAC-Mobility-Data" code="489" type="OctetString" must="M" may="P" must-not="V"/>
  <avp name="MIP-Timestamp" code="490" type="OctetString" must="M" may="P" must-not="V"/>
  <avp name="MIP-MN-HA-SPI" code="491" type="Unsigned32" must="M" may="P" must-not="V"/>
  <avp name="MIP-MN-HA-MSA" code="492" type="Grouped" must="M" may="P" must-not="V">
    <ccf><![CDATA[
      MIP-MN-HA-MSA ::= < AVP Header: 492 >
           { MIP-Session-Key }
           { MIP-MSA-Lifetime }
           [ MIP-MN-HA-SPI ]
           [ MIP-Algorithm-Type ]
           [ MIP-Replay-Mode ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Service-Selection" code="493" type="UTF8String" must="M" may="P" must-not="V"/>
  <avp name="MIP6-Auth-Mode" code="494" type="Enumerated" must="M" may="P" must-not="V">
    <value name="MIP6_AUTH_MN_AAA" code="1"/>
  </avp>
</dictionary>
