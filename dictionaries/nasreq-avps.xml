<?xml version="1.0" encoding="UTF-8"?>
<!-- The AVPs of NASREQ, which other applications share. Five that its grammars name are defined
     only in RFC 4005. Most values are those of the IANA registry of RADIUS attribute values, to
     which the RFC refers. -->
<dictionary name="nasreq-avps" format="1" spec="RFC 7155">
  <import name="base"/>

  <avp name="User-Password" code="2" type="OctetString" must="M" must-not="V"/>
  <!-- RFC 4005 §9.3.2 -->
  <avp name="NAS-IP-Address" code="4" type="OctetString" must="M" must-not="V" as="ip-address"/>
  <avp name="NAS-Port" code="5" type="Unsigned32" must="M" must-not="V"/>
  <avp name="Service-Type" code="6" type="Enumerated" must="M" must-not="V">
    <value name="LOGIN" code="1"/>
    <value name="FRAMED" code="2"/>
    <value name="CALLBACK_LOGIN" code="3"/>
    <value name="CALLBACK_FRAMED" code="4"/>
    <value name="OUTBOUND" code="5"/>
    <value name="ADMINISTRATIVE" code="6"/>
    <value name="NAS_PROMPT" code="7"/>
    <value name="AUTHENTICATE_ONLY" code="8"/>
    <value name="CALLBACK_NAS_PROMPT" code="9"/>
    <value name="CALL_CHECK" code="10"/>
    <value name="CALLBACK_ADMINISTRATIVE" code="11"/>
    <value name="VOICE" code="12"/>
    <value name="FAX" code="13"/>
    <value name="MODEM_RELAY" code="14"/>
    <value name="IAPP_REGISTER" code="15"/>
    <value name="IAPP_AP_CHECK" code="16"/>
    <value name="AUTHORIZE_ONLY" code="17"/>
    <value name="FRAMED_MANAGEMENT" code="18"/>
  </avp>
  <avp name="Framed-Protocol" code="7" type="Enumerated" must="M" must-not="V">
    <value name="PPP" code="1"/>
    <value name="SLIP" code="2"/>
    <value name="ARAP" code="3"/>
    <value name="GANDALF" code="4"/>
    <value name="XYLOGICS" code="5"/>
    <value name="X75_SYNCHRONOUS" code="6"/>
    <value name="GPRS_PDP_CONTEXT" code="7"/>
  </avp>
  <avp name="Framed-IP-Address" code="8" type="OctetString" must="M" must-not="V" as="ip-address"/>
  <avp name="Framed-IP-Netmask" code="9" type="OctetString" must="M" must-not="V" as="ip-address"/>
  <avp name="Framed-Routing" code="10" type="Enumerated" must="M" must-not="V">
    <value name="NONE" code="0"/>
    <value name="SEND_ROUTING_PACKETS" code="1"/>
    <value name="LISTEN_FOR_ROUTING_PACKETS" code="2"/>
    <value name="SEND_AND_LISTEN" code="3"/>
  </avp>
  <avp name="Filter-Id" code="11" type="UTF8String" must="M" must-not="V"/>
  <avp name="Framed-MTU" code="12" type="Unsigned32" must="M" must-not="V"/>
  <avp name="Framed-Compression" code="13" type="Enumerated" must="M" must-not="V">
    <value name="NONE" code="0"/>
    <value name="VJ_TCP_IP_HEADER_COMPRESSION" code="1"/>
    <value name="IPX_HEADER_COMPRESSION" code="2"/>
    <value name="STAC_LZS_COMPRESSION" code="3"/>
  </avp>
  <avp name="Login-IP-Host" code="14" type="OctetString" must="M" must-not="V" as="ip-address"/>
  <avp name="Login-Service" code="15" type="Enumerated" must="M" must-not="V">
    <value name="TELNET" code="0"/>
    <value name="RLOGIN" code="1"/>
    <value name="TCP_CLEAR" code="2"/>
    <value name="PORTMASTER" code="3"/>
    <value name="LAT" code="4"/>
    <value name="X25_PAD" code="5"/>
    <value name="X25_T3POS" code="6"/>
    <value name="TCP_CLEAR_QUIET" code="8"/>
  </avp>
  <avp name="Login-TCP-Port" code="16" type="Unsigned32" must="M" must-not="V"/>
  <avp name="Reply-Message" code="18" type="UTF8String" must="M" must-not="V"/>
  <avp name="Callback-Number" code="19" type="UTF8String" must="M" must-not="V"/>
  <avp name="Callback-Id" code="20" type="UTF8String" must="M" must-not="V"/>
  <avp name="Framed-Route" code="22" type="UTF8String" must="M" must-not="V"/>
  <avp name="Framed-IPX-Network" code="23" type="Unsigned32" must="M" must-not="V"/>
  <!-- RFC 4005 §9.3.4 -->
  <avp name="State" code="24" type="OctetString" must="M" must-not="V"/>
  <avp name="Idle-Timeout" code="28" type="Unsigned32" must="M" must-not="V"/>
  <avp name="Called-Station-Id" code="30" type="UTF8String" must="M" must-not="V"/>
  <avp name="Calling-Station-Id" code="31" type="UTF8String" must="M" must-not="V"/>
  <!-- RFC 4005 §9.3.1 -->
  <avp name="NAS-Identifier" code="32" type="UTF8String" must="M" must-not="V"/>
  <avp name="Login-LAT-Service" code="34" type="OctetString" must="M" must-not="V"/>
  <avp name="Login-LAT-Node" code="35" type="OctetString" must="M" must-not="V"/>
  <avp name="Login-LAT-Group" code="36" type="OctetString" must="M" must-not="V"/>
  <avp name="Framed-Appletalk-Link" code="37" type="Unsigned32" must="M" must-not="V"/>
  <avp name="Framed-Appletalk-Network" code="38" type="Unsigned32" must="M" must-not="V"/>
  <avp name="Framed-Appletalk-Zone" code="39" type="OctetString" must="M" must-not="V"/>
  <avp name="Acct-Delay-Time" code="41" type="Unsigned32" must="M" must-not="V"/>
  <avp name="Acct-Authentic" code="45" type="Enumerated" must="M" must-not="V">
    <value name="RADIUS" code="1"/>
    <value name="LOCAL" code="2"/>
    <value name="REMOTE" code="3"/>
    <value name="DIAMETER" code="4"/>
  </avp>
  <avp name="Acct-Session-Time" code="46" type="Unsigned32" must="M" must-not="V"/>
  <avp name="Acct-Link-Count" code="51" type="Unsigned32" must="M" must-not="V"/>
  <avp name="CHAP-Challenge" code="60" type="OctetString" must="M" must-not="V"/>
  <avp name="NAS-Port-Type" code="61" type="Enumerated" must="M" must-not="V">
    <value name="ASYNC" code="0"/>
    <value name="SYNC" code="1"/>
    <value name="ISDN_SYNC" code="2"/>
    <value name="ISDN_ASYNC_V120" code="3"/>
    <value name="ISDN_ASYNC_V110" code="4"/>
    <value name="VIRTUAL" code="5"/>
    <value name="PIAFS" code="6"/>
    <value name="HDLC_CLEAR_CHANNEL" code="7"/>
    <value name="X25" code="8"/>
    <value name="X75" code="9"/>
    <value name="G3_FAX" code="10"/>
    <value name="SDSL" code="11"/>
    <value name="ADSL_CAP" code="12"/>
    <value name="ADSL_DMT" code="13"/>
    <value name="IDSL" code="14"/>
    <value name="ETHERNET" code="15"/>
    <value name="XDSL" code="16"/>
    <value name="CABLE" code="17"/>
    <value name="WIRELESS_OTHER" code="18"/>
    <value name="WIRELESS_IEEE_802_11" code="19"/>
    <value name="TOKEN_RING" code="20"/>
    <value name="FDDI" code="21"/>
    <value name="WIRELESS_CDMA2000" code="22"/>
    <value name="WIRELESS_UMTS" code="23"/>
    <value name="WIRELESS_1X_EV" code="24"/>
    <value name="IAPP" code="25"/>
    <value name="FTTP" code="26"/>
    <value name="WIRELESS_IEEE_802_16" code="27"/>
    <value name="WIRELESS_IEEE_802_20" code="28"/>
    <value name="WIRELESS_IEEE_802_22" code="29"/>
    <value name="PPPOA" code="30"/>
    <value name="PPPOEOA" code="31"/>
    <value name="PPPOEOE" code="32"/>
    <value name="PPPOEOVLAN" code="33"/>
    <value name="PPPOEOQINQ" code="34"/>
    <value name="XPON" code="35"/>
    <value name="WIRELESS_XGP" code="36"/>
  </avp>
  <avp name="Port-Limit" code="62" type="Unsigned32" must="M" must-not="V"/>
  <avp name="Login-LAT-Port" code="63" type="OctetString" must="M" must-not="V"/>
  <avp name="Tunnel-Type" code="64" type="Enumerated" must="M" must-not="V">
    <value name="PPTP" code="1"/>
    <value name="L2F" code="2"/>
    <value name="L2TP" code="3"/>
    <value name="ATMP" code="4"/>
    <value name="VTP" code="5"/>
    <value name="AH" code="6"/>
    <value name="IP_IP_ENCAPSULATION" code="7"/>
    <value name="MIN_IP_IP" code="8"/>
    <value name="ESP" code="9"/>
    <value name="GRE" code="10"/>
    <value name="DVS" code="11"/>
    <value name="IP_IN_IP_TUNNELING" code="12"/>
    <value name="VLAN" code="13"/>
  </avp>
  <avp name="Tunnel-Medium-Type" code="65" type="Enumerated" must="M" must-not="V">
    <value name="IPV4" code="1"/>
    <value name="IPV6" code="2"/>
    <value name="NSAP" code="3"/>
    <value name="HDLC" code="4"/>
    <value name="BBN_1822" code="5"/>
    <value name="IEEE_802" code="6"/>
    <value name="E163" code="7"/>
    <value name="E164" code="8"/>
    <value name="F69" code="9"/>
    <value name="X121" code="10"/>
    <value name="IPX" code="11"/>
    <value name="APPLETALK" code="12"/>
    <value name="DECNET_IV" code="13"/>
    <value name="BANYAN_VINES" code="14"/>
    <value name="E164_WITH_NSAP_SUBADDRESS" code="15"/>
  </avp>
  <avp name="Tunnel-Client-Endpoint" code="66" type="UTF8String" must="M" must-not="V"/>
  <avp name="Tunnel-Server-Endpoint" code="67" type="UTF8String" must="M" must-not="V"/>
  <avp name="Acct-Tunnel-Connection" code="68" type="OctetString" must="M" must-not="V"/>
  <avp name="Tunnel-Password" code="69" type="OctetString" must="M" must-not="V"/>
  <avp name="ARAP-Password" code="70" type="OctetString" must="M" must-not="V"/>
  <avp name="ARAP-Features" code="71" type="OctetString" must="M" must-not="V"/>
  <avp name="ARAP-Zone-Access" code="72" type="Enumerated" must="M" must-not="V">
    <value name="DEFAULT_ZONE_ONLY" code="1"/>
    <value name="USE_ZONE_FILTER_INCLUSIVELY" code="2"/>
    <!-- 4, as in RADIUS; some Diameter dictionaries have 3. -->
    <value name="USE_ZONE_FILTER_EXCLUSIVELY" code="4"/>
  </avp>
  <avp name="ARAP-Security" code="73" type="Unsigned32" must="M" must-not="V"/>
  <avp name="ARAP-Security-Data" code="74" type="OctetString" must="M" must-not="V"/>
  <avp name="Password-Retry" code="75" type="Unsigned32" must="M" must-not="V"/>
  <avp name="Prompt" code="76" type="Enumerated" must="M" must-not="V">
    <value name="NO_ECHO" code="0"/>
    <value name="ECHO" code="1"/>
  </avp>
  <avp name="Connect-Info" code="77" type="UTF8String" must="M" must-not="V"/>
  <avp name="Configuration-Token" code="78" type="OctetString" must="M" must-not="V"/>
  <avp name="Tunnel-Private-Group-Id" code="81" type="OctetString" must="M" must-not="V"/>
  <avp name="Tunnel-Assignment-Id" code="82" type="OctetString" must="M" must-not="V"/>
  <avp name="Tunnel-Preference" code="83" type="Unsigned32" must="M" must-not="V"/>
  <avp name="ARAP-Challenge-Response" code="84" type="OctetString" must="M" must-not="V"/>
  <avp name="Acct-Tunnel-Packets-Lost" code="86" type="Unsigned32" must="M" must-not="V"/>
  <avp name="NAS-Port-Id" code="87" type="UTF8String" must="M" must-not="V"/>
  <avp name="Framed-Pool" code="88" type="OctetString" must="M" must-not="V"/>
  <avp name="Tunnel-Client-Auth-Id" code="90" type="UTF8String" must="M" must-not="V"/>
  <avp name="Tunnel-Server-Auth-Id" code="91" type="UTF8String" must="M" must-not="V"/>
  <avp name="Originating-Line-Info" code="94" type="OctetString" must="M" must-not="V"/>
  <!-- RFC 4005 §9.3.3 -->
  <avp name="NAS-IPv6-Address" code="95" type="OctetString" must="M" must-not="V" as="ip-address"/>
  <avp name="Framed-Interface-Id" code="96" type="Unsigned64" must="M" must-not="V"/>
  <avp name="Framed-IPv6-Prefix" code="97" type="OctetString" must="M" must-not="V"/>
  <avp name="Login-IPv6-Host" code="98" type="OctetString" must="M" must-not="V" as="ip-address"/>
  <avp name="Framed-IPv6-Route" code="99" type="UTF8String" must="M" must-not="V"/>
  <avp name="Framed-IPv6-Pool" code="100" type="OctetString" must="M" must-not="V"/>
  <avp name="Accounting-Input-Octets" code="363" type="Unsigned64" must="M" must-not="V"/>
  <avp name="Accounting-Output-Octets" code="364" type="Unsigned64" must="M" must-not="V"/>
  <avp name="Accounting-Input-Packets" code="365" type="Unsigned64" must="M" must-not="V"/>
  <avp name="Accounting-Output-Packets" code="366" type="Unsigned64" must="M" must-not="V"/>
  <avp name="NAS-Filter-Rule" code="400" type="IPFilterRule" must="M" must-not="V"/>
  <avp name="Tunneling" code="401" type="Grouped" must="M" must-not="V">
    <ccf><![CDATA[
      Tunneling ::= < AVP Header: 401 >
           { Tunnel-Type }
           { Tunnel-Medium-Type }
           { Tunnel-Client-Endpoint }
           { Tunnel-Server-Endpoint }
           [ Tunnel-Preference ]
           [ Tunnel-Client-Auth-Id ]
           [ Tunnel-Server-Auth-Id ]
           [ Tunnel-Assignment-Id ]
           [ Tunnel-Password ]
           [ Tunnel-Private-Group-Id ]
    ]]></ccf>
  </avp>
  <avp name="CHAP-Auth" code="402" type="Grouped" must="M" must-not="V">
    <ccf><![CDATA[
      CHAP-Auth ::= < AVP Header: 402 >
           { CHAP-Algorithm }
           { CHAP-Ident }
           [ CHAP-Response ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="CHAP-Algorithm" code="403" type="Enumerated" must="M" must-not="V">
    <value name="CHAP_WITH_MD5" code="5"/>
  </avp>
  <avp name="CHAP-Ident" code="404" type="OctetString" must="M" must-not="V"/>
  <avp name="CHAP-Response" code="405" type="OctetString" must="M" must-not="V"/>
  <avp name="Accounting-Auth-Method" code="406" type="Enumerated" must="M" must-not="V">
    <value name="PAP" code="1"/>
    <value name="CHAP" code="2"/>
    <value name="MS_CHAP_1" code="3"/>
    <value name="MS_CHAP_2" code="4"/>
    <value name="EAP" code="5"/>
    <value name="NONE" code="7"/>
  </avp>
  <!-- The table of §4.4 gives this AVP no flag rules. -->
  <avp name="QoS-Filter-Rule" code="407" type="QoSFilterRule" may="M" must-not="V"/>
  <!-- RFC 4005 §9.3.6 -->
  <avp name="Origin-AAA-Protocol" code="408" type="Enumerated" must="M" must-not="V">
    <value name="RADIUS" code="1"/>
  </avp>
</dictionary>
