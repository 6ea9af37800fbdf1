<?xml version="1.0" encoding="UTF-8"?>
<!-- The Diameter Session Initiation Protocol application. Its result codes are in base. -->
<dictionary name="sip" format="1" spec="RFC 4740">
  <import name="base"/>

  <!-- RADIUS attributes of RFC 4590, which §9.5.6 and §9.8 import. -->
  <avp name="Digest-Response" code="103" type="UTF8String" must="M" must-not="V"/>
  <avp name="Digest-Realm" code="104" type="UTF8String" must="M" must-not="V"/>
  <avp name="Digest-Nonce" code="105" type="UTF8String" must="M" must-not="V"/>
  <avp name="Digest-Response-Auth" code="106" type="UTF8String" must="M" must-not="V"/>
  <avp name="Digest-Nextnonce" code="107" type="UTF8String" must="M" must-not="V"/>
  <avp name="Digest-Method" code="108" type="UTF8String" must="M" must-not="V"/>
  <avp name="Digest-URI" code="109" type="UTF8String" must="M" must-not="V"/>
  <avp name="Digest-QoP" code="110" type="UTF8String" must="M" must-not="V"/>
  <avp name="Digest-Algorithm" code="111" type="UTF8String" must="M" must-not="V"/>
  <avp name="Digest-Entity-Body-Hash" code="112" type="UTF8String" must="M" must-not="V"/>
  <avp name="Digest-CNonce" code="113" type="UTF8String" must="M" must-not="V"/>
  <avp name="Digest-Nonce-Count" code="114" type="UTF8String" must="M" must-not="V"/>
  <avp name="Digest-Username" code="115" type="UTF8String" must="M" must-not="V"/>
  <avp name="Digest-Opaque" code="116" type="UTF8String" must="M" must-not="V"/>
  <avp name="Digest-Auth-Param" code="117" type="UTF8String" must="M" must-not="V"/>
  <avp name="Digest-AKA-Auts" code="118" type="UTF8String" must="M" must-not="V"/>
  <avp name="Digest-Domain" code="119" type="UTF8String" must="M" must-not="V"/>
  <avp name="Digest-Stale" code="120" type="UTF8String" must="M" must-not="V"/>
  <avp name="Digest-HA1" code="121" type="UTF8String" must="M" must-not="V"/>
  <avp name="SIP-AOR" code="122" type="UTF8String" must="M" must-not="V"/>

  <avp name="SIP-Accounting-Information" code="368" type="Grouped" must="M" may="P" must-not="V">
    <ccf><![CDATA[
      SIP-Accounting-Information ::= < AVP Header: 368 >
         * [ SIP-Accounting-Server-URI ]
         * [ SIP-Credit-Control-Server-URI ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="SIP-Accounting-Server-URI" code="369" type="DiameterURI" must="M" may="P" must-not="V"/>
  <avp name="SIP-Credit-Control-Server-URI" code="370" type="DiameterURI" must="M" may="P" must-not="V"/>
  <avp name="SIP-Server-URI" code="371" type="UTF8String" must="M" may="P" must-not="V"/>
  <avp name="SIP-Server-Capabilities" code="372" type="Grouped" must="M" may="P" must-not="V">
    <ccf><![CDATA[
      SIP-Server-Capabilities ::= < AVP Header: 372 >
         * [ SIP-Mandatory-Capability ]
         * [ SIP-Optional-Capability ]
         * [ SIP-Server-URI ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="SIP-Mandatory-Capability" code="373" type="Unsigned32" must="M" may="P" must-not="V"/>
  <avp name="SIP-Optional-Capability" code="374" type="Unsigned32" must="M" may="P" must-not="V"/>
  <avp name="SIP-Server-Assignment-Type" code="375" type="Enumerated" must="M" may="P" must-not="V">
    <value name="NO_ASSIGNMENT" code="0"/>
    <value name="REGISTRATION" code="1"/>
    <value name="RE_REGISTRATION" code="2"/>
    <value name="UNREGISTERED_USER" code="3"/>
    <value name="TIMEOUT_DEREGISTRATION" code="4"/>
    <value name="USER_DEREGISTRATION" code="5"/>
    <value name="TIMEOUT_DEREGISTRATION_STORE_SERVER_NAME" code="6"/>
    <value name="USER_DEREGISTRATION_STORE_SERVER_NAME" code="7"/>
    <value name="ADMINISTRATIVE_DEREGISTRATION" code="8"/>
    <value name="AUTHENTICATION_FAILURE" code="9"/>
    <value name="AUTHENTICATION_TIMEOUT" code="10"/>
    <value name="DEREGISTRATION_TOO_MUCH_DATA" code="11"/>
  </avp>
  <avp name="SIP-Auth-Data-Item" code="376" type="Grouped" must="M" may="P" must-not="V">
    <ccf><![CDATA[
      SIP-Auth-Data-Item ::= < AVP Header: 376 >
           { SIP-Authentication-Scheme }
           [ SIP-Item-Number ]
           [ SIP-Authenticate ]
           [ SIP-Authorization ]
           [ SIP-Authentication-Info ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="SIP-Authentication-Scheme" code="377" type="Enumerated" must="M" may="P" must-not="V">
    <value name="DIGEST" code="0"/>
  </avp>
  <avp name="SIP-Item-Number" code="378" type="Unsigned32" must="M" may="P" must-not="V"/>
  <avp name="SIP-Authenticate" code="379" type="Grouped" must="M" may="P" must-not="V">
    <ccf><![CDATA[
      SIP-Authenticate ::= < AVP Header: 379 >
           { Digest-Realm }
           { Digest-Nonce }
           [ Digest-Domain ]
           [ Digest-Opaque ]
           [ Digest-Stale ]
           [ Digest-Algorithm ]
           [ Digest-QoP ]
           [ Digest-HA1 ]
         * [ Digest-Auth-Param ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="SIP-Authorization" code="380" type="Grouped" must="M" may="P" must-not="V">
    <ccf><![CDATA[
      SIP-Authorization ::= < AVP Header: 380 >
           { Digest-Username }
           { Digest-Realm }
           { Digest-Nonce }
           { Digest-URI }
           { Digest-Response }
           [ Digest-Algorithm ]
           [ Digest-CNonce ]
           [ Digest-Opaque ]
           [ Digest-QoP ]
           [ Digest-Nonce-Count ]
           [ Digest-Method ]
           [ Digest-Entity-Body-Hash ]
         * [ Digest-Auth-Param ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="SIP-Authentication-Info" code="381" type="Grouped" must="M" may="P" must-not="V">
    <ccf><![CDATA[
      SIP-Authentication-Info ::= < AVP Header: 381 >
           [ Digest-Nextnonce ]
           [ Digest-QoP ]
           [ Digest-Response-Auth ]
           [ Digest-CNonce ]
           [ Digest-Nonce-Count ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="SIP-Number-Auth-Items" code="382" type="Unsigned32" must="M" may="P" must-not="V"/>
  <avp name="SIP-Deregistration-Reason" code="383" type="Grouped" must="M" may="P" must-not="V">
    <ccf><![CDATA[
      SIP-Deregistration-Reason ::= < AVP Header: 383 >
           { SIP-Reason-Code }
           [ SIP-Reason-Info ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="SIP-Reason-Code" code="384" type="Enumerated" must="M" may="P" must-not="V">
    <value name="PERMANENT_TERMINATION" code="0"/>
    <value name="NEW_SIP_SERVER_ASSIGNED" code="1"/>
    <value name="SIP_SERVER_CHANGE" code="2"/>
    <value name="REMOVE_SIP_SERVER" code="3"/>
  </avp>
  <avp name="SIP-Reason-Info" code="385" type="UTF8String" must="M" may="P" must-not="V"/>
  <avp name="SIP-Visited-Network-Id" code="386" type="UTF8String" must="M" may="P" must-not="V"/>
  <avp name="SIP-User-Authorization-Type" code="387" type="Enumerated" must="M" may="P" must-not="V">
    <value name="REGISTRATION" code="0"/>
    <value name="DEREGISTRATION" code="1"/>
    <value name="REGISTRATION_AND_CAPABILITIES" code="2"/>
  </avp>
  <avp name="SIP-Supported-User-Data-Type" code="388" type="UTF8String" must="M" may="P" must-not="V"/>
  <avp name="SIP-User-Data" code="389" type="Grouped" must="M" may="P" must-not="V">
    <ccf><![CDATA[
      SIP-User-Data ::= < AVP Header: 389 >
           { SIP-User-Data-Type }
           { SIP-User-Data-Contents }
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="SIP-User-Data-Type" code="390" type="UTF8String" must="M" may="P" must-not="V"/>
  <avp name="SIP-User-Data-Contents" code="391" type="OctetString" must="M" may="P" must-not="V"/>
  <avp name="SIP-User-Data-Already-Available" code="392" type="Enumerated" must="M" may="P" must-not="V">
    <value name="USER_DATA_NOT_AVAILABLE" code="0"/>
    <value name="USER_DATA_ALREADY_AVAILABLE" code="1"/>
  </avp>
  <avp name="SIP-Method" code="393" type="UTF8String" must="M" may="P" must-not="V"/>

  <application name="SIP" id="6" kind="auth">
    <command short="UAR">
      <ccf><![CDATA[
        <User-Authorization-Request> ::= < Diameter Header: 283, REQ, PXY >
             < Session-Id >
             { Auth-Application-Id }
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             { Destination-Realm }
             { SIP-AOR }
             [ Destination-Host ]
             [ User-Name ]
             [ SIP-Visited-Network-Id ]
             [ SIP-User-Authorization-Type ]
           * [ Proxy-Info ]
           * [ Route-Record ]
           * [ AVP ]
      ]]></ccf>
    </command>
    <command short="UAA">
      <ccf><![CDATA[
        <User-Authorization-Answer> ::= < Diameter Header: 283, PXY >
             < Session-Id >
             { Auth-Application-Id }
             { Auth-Session-State }
             { Result-Code }
             { Origin-Host }
             { Origin-Realm }
             [ SIP-Server-URI ]
             [ SIP-Server-Capabilities ]
             [ Authorization-Lifetime ]
             [ Auth-Grace-Period ]
             [ Redirect-Host ]
             [ Redirect-Host-Usage ]
             [ Redirect-Max-Cache-Time ]
           * [ Proxy-Info ]
           * [ Route-Record ]
           * [ AVP ]
      ]]></ccf>
    </command>
    <command short="SAR">
      <ccf><![CDATA[
        <Server-Assignment-Request> ::= < Diameter Header: 284, REQ, PXY >
             < Session-Id >
             { Auth-Application-Id }
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             { Destination-Realm }
             { SIP-Server-Assignment-Type }
             { SIP-User-Data-Already-Available }
             [ Destination-Host ]
             [ User-Name ]
             [ SIP-Server-URI ]
           * [ SIP-Supported-User-Data-Type ]
           * [ SIP-AOR ]
           * [ Proxy-Info ]
           * [ Route-Record ]
           * [ AVP ]
      ]]></ccf>
    </command>
    <command short="SAA">
      <ccf><![CDATA[
        <Server-Assignment-Answer> ::= < Diameter Header: 284, PXY >
             < Session-Id >
             { Auth-Application-Id }
             { Result-Code }
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
           * [ SIP-User-Data ]
             [ SIP-Accounting-Information ]
           * [ SIP-Supported-User-Data-Type ]
             [ User-Name ]
             [ Auth-Grace-Period ]
             [ Authorization-Lifetime ]
             [ Redirect-Host ]
             [ Redirect-Host-Usage ]
             [ Redirect-Max-Cache-Time ]
           * [ Proxy-Info ]
           * [ Route-Record ]
           * [ AVP ]
      ]]></ccf>
    </command>
    <command short="LIR">
      <ccf><![CDATA[
        <Location-Info-Request> ::= < Diameter Header: 285, REQ, PXY >
             < Session-Id >
             { Auth-Application-Id }
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             { Destination-Realm }
             { SIP-AOR }
             [ Destination-Host ]
           * [ Proxy-Info ]
           * [ Route-Record ]
           * [ AVP ]
      ]]></ccf>
    </command>
    <command short="LIA">
      <ccf><![CDATA[
        <Location-Info-Answer> ::= < Diameter Header: 285, PXY >
             < Session-Id >
             { Auth-Application-Id }
             { Result-Code }
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             [ SIP-Server-URI ]
             [ SIP-Server-Capabilities ]
             [ Auth-Grace-Period ]
             [ Authorization-Lifetime ]
             [ Redirect-Host ]
             [ Redirect-Host-Usage ]
             [ Redirect-Max-Cache-Time ]
           * [ Proxy-Info ]
           * [ Route-Record ]
           * [ AVP ]
      ]]></ccf>
    </command>
    <command short="MAR">
      <ccf><![CDATA[
        <Multimedia-Auth-Request> ::= < Diameter Header: 286, REQ, PXY >
             < Session-Id >
             { Auth-Application-Id }
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             { Destination-Realm }
             { SIP-AOR }
             { SIP-Method }
             [ Destination-Host ]
             [ User-Name ]
             [ SIP-Server-URI ]
             [ SIP-Number-Auth-Items ]
             [ SIP-Auth-Data-Item ]
           * [ Proxy-Info ]
           * [ Route-Record ]
           * [ AVP ]
      ]]></ccf>
    </command>
    <command short="MAA">
      <ccf><![CDATA[
        <Multimedia-Auth-Answer> ::= < Diameter Header: 286, PXY >
             < Session-Id >
             { Auth-Application-Id }
             { Result-Code }
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             [ User-Name ]
             [ SIP-AOR ]
             [ SIP-Number-Auth-Items ]
           * [ SIP-Auth-Data-Item ]
             [ Authorization-Lifetime ]
             [ Auth-Grace-Period ]
             [ Redirect-Host ]
             [ Redirect-Host-Usage ]
             [ Redirect-Max-Cache-Time ]
           * [ Proxy-Info ]
           * [ Route-Record ]
           * [ AVP ]
      ]]></ccf>
    </command>
    <command short="RTR">
      <ccf><![CDATA[
        <Registration-Termination-Request> ::= < Diameter Header: 287, REQ, PXY >
             < Session-Id >
             { Auth-Application-Id }
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             { Destination-Host }
             { SIP-Deregistration-Reason }
             [ Destination-Realm ]
             [ User-Name ]
           * [ SIP-AOR ]
           * [ Proxy-Info ]
           * [ Route-Record ]
           * [ AVP ]
      ]]></ccf>
    </command>
    <command short="RTA">
      <ccf><![CDATA[
        <Registration-Termination-Answer> ::= < Diameter Header: 287, PXY >
             < Session-Id >
             { Auth-Application-Id }
             { Result-Code }
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             [ Authorization-Lifetime ]
             [ Auth-Grace-Period ]
             [ Redirect-Host ]
             [ Redirect-Host-Usage ]
             [ Redirect-Max-Cache-Time ]
           * [ Proxy-Info ]
           * [ Route-Record ]
           * [ AVP ]
      ]]></ccf>
    </command>
    <command short="PPR">
      <ccf><![CDATA[
        <Push-Profile-Request> ::= < Diameter Header: 288, REQ, PXY >
             < Session-Id >
             { Auth-Application-Id }
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             { Destination-Realm }
             { User-Name }
           * [ SIP-User-Data ]
             [ SIP-Accounting-Information ]
             [ Destination-Host ]
             [ Authorization-Lifetime ]
             [ Auth-Grace-Period ]
           * [ Proxy-Info ]
           * [ Route-Record ]
           * [ AVP ]
      ]]></ccf>
    </command>
    <command short="PPA">
      <ccf><![CDATA[
        <Push-Profile-Answer> ::= < Diameter Header: 288, PXY >
             < Session-Id >
             { Auth-Application-Id }
             { Result-Code }
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             [ Redirect-Host ]
             [ Redirect-Host-Usage ]
             [ Redirect-Max-Cache-Time ]
           * [ Proxy-Info ]
           * [ Route-Record ]
           * [ AVP ]
      ]]></ccf>
    </command>
  </application>
</dictionary>
