<?xml version="1.0" encoding="UTF-8"?>
<!-- The Diameter Extensible Authentication Protocol application. The RFC has no flag rules, so
     the default of RFC 3588 §4.1 holds: M set, V clear. -->
<dictionary name="eap" format="1" spec="RFC 4072">
  <import name="base"/>
  <import name="nasreq-avps" take="used"/>

  <avp name="EAP-Key-Name" code="102" type="OctetString" must="M" must-not="V"/>
  <avp name="EAP-Payload" code="462" type="OctetString" must="M" must-not="V"/>
  <avp name="EAP-Reissued-Payload" code="463" type="OctetString" must="M" must-not="V"/>
  <avp name="EAP-Master-Session-Key" code="464" type="OctetString" must="M" must-not="V"/>
  <avp name="Accounting-EAP-Auth-Method" code="465" type="Unsigned64" must="M" must-not="V"/>

  <application name="EAP" id="5" kind="auth">
    <command short="DER">
      <ccf><![CDATA[
        <Diameter-EAP-Request> ::= < Diameter Header: 268, REQ, PXY >
             < Session-Id >
             { Auth-Application-Id }
             { Origin-Host }
             { Origin-Realm }
             { Destination-Realm }
             { Auth-Request-Type }
             [ Destination-Host ]
             [ NAS-Identifier ]
             [ NAS-IP-Address ]
             [ NAS-IPv6-Address ]
             [ NAS-Port ]
             [ NAS-Port-Id ]
             [ NAS-Port-Type ]
             [ Origin-State-Id ]
             [ Port-Limit ]
             [ User-Name ]
             { EAP-Payload }
             [ EAP-Key-Name ]
             [ Service-Type ]
             [ State ]
             [ Authorization-Lifetime ]
             [ Auth-Grace-Period ]
             [ Auth-Session-State ]
             [ Callback-Number ]
             [ Called-Station-Id ]
             [ Calling-Station-Id ]
             [ Originating-Line-Info ]
             [ Connect-Info ]
           * [ Framed-Compression ]
             [ Framed-Interface-Id ]
             [ Framed-IP-Address ]
           * [ Framed-IPv6-Prefix ]
             [ Framed-IP-Netmask ]
             [ Framed-MTU ]
             [ Framed-Protocol ]
           * [ Tunneling ]
           * [ Proxy-Info ]
           * [ Route-Record ]
           * [ AVP ]
      ]]></ccf>
    </command>
    <command short="DEA">
      <ccf><![CDATA[
        <Diameter-EAP-Answer> ::= < Diameter Header: 268, PXY >
             < Session-Id >
             { Auth-Application-Id }
             { Auth-Request-Type }
             { Result-Code }
             { Origin-Host }
             { Origin-Realm }
             [ User-Name ]
             [ EAP-Payload ]
             [ EAP-Reissued-Payload ]
             [ EAP-Master-Session-Key ]
             [ EAP-Key-Name ]
             [ Multi-Round-Time-Out ]
             [ Accounting-EAP-Auth-Method ]
             [ Service-Type ]
           * [ Class ]
           * [ Configuration-Token ]
             [ Acct-Interim-Interval ]
             [ Error-Message ]
             [ Error-Reporting-Host ]
           * [ Failed-AVP ]
             [ Idle-Timeout ]
             [ Authorization-Lifetime ]
             [ Auth-Grace-Period ]
             [ Auth-Session-State ]
             [ Re-Auth-Request-Type ]
             [ Session-Timeout ]
             [ State ]
           * [ Reply-Message ]
             [ Origin-State-Id ]
           * [ Filter-Id ]
             [ Port-Limit ]
             [ Callback-Id ]
             [ Callback-Number ]
             [ Framed-Appletalk-Link ]
           * [ Framed-Appletalk-Network ]
             [ Framed-Appletalk-Zone ]
           * [ Framed-Compression ]
             [ Framed-Interface-Id ]
             [ Framed-IP-Address ]
           * [ Framed-IPv6-Prefix ]
             [ Framed-IPv6-Pool ]
           * [ Framed-IPv6-Route ]
             [ Framed-IP-Netmask ]
           * [ Framed-Route ]
             [ Framed-Pool ]
             [ Framed-IPX-Network ]
             [ Framed-MTU ]
             [ Framed-Protocol ]
             [ Framed-Routing ]
           * [ NAS-Filter-Rule ]
           * [ QoS-Filter-Rule ]
           * [ Tunneling ]
           * [ Redirect-Host ]
             [ Redirect-Host-Usage ]
             [ Redirect-Max-Cache-Time ]
           * [ Proxy-Info ]
           * [ AVP ]
      ]]></ccf>
    </command>
  </application>
</dictionary>
