<?xml version="1.0" encoding="UTF-8"?>
<!-- Between the PDN gateway and the 3GPP AAA server. -->
<dictionary name="s6b" format="1" spec="3GPP TS 29.273 V15.3.0">
  <import name="base"/>
  <import name="drmp" take="used"/>
  <import name="eap" take="used"/>
  <import name="load" take="used"/>
  <import name="mobile-ipv4" take="used"/>
  <import name="mobile-ipv6" take="used"/>
  <import name="overload" take="used"/>
  <import name="qos" take="used"/>
  <import name="3gpp" take="used"/>

  <application name="S6b" id="16777272" kind="auth" vendor="3GPP" m-bit-mismatch="ignore">
    <!-- The spec prints dots for the rules that it takes over from the RFCs. Of those,
         Proxy-Info and Route-Record are listed; the other base AVPs come under `* [ AVP ]`. -->
    <command short="DER">
      <ccf><![CDATA[
        <Diameter-EAP-Request> ::= < Diameter Header: 268, REQ, PXY >
             < Session-Id >
             [ DRMP ]
             { Auth-Application-Id }
             { Origin-Host }
             { Origin-Realm }
             { Destination-Realm }
             { Auth-Request-Type }
             [ RAT-Type ]
             [ User-Name ]
             [ Service-Selection ]
             { EAP-Payload }
             [ MIP6-Feature-Vector ]
             [ MIP6-Agent-Info ]
             [ QoS-Capability ]
             [ Visited-Network-Identifier ]
             [ MIP-Careof-Address ]
             [ AAA-Failure-Indication ]
           * [ Supported-Features ]
             [ DER-S6b-Flags ]
             [ UE-Local-IP-Address ]
           * [ Proxy-Info ]
           * [ Route-Record ]
           * [ AVP ]
      ]]></ccf>
    </command>
    <!-- The spec's grammars of DEA and AAA require Result-Code, while its procedures answer
         with Experimental-Result too; we take either. -->
    <command short="DEA">
      <ccf><![CDATA[
        <Diameter-EAP-Answer> ::= < Diameter Header: 268, PXY >
             < Session-Id >
             [ DRMP ]
             { Auth-Application-Id }
             { Auth-Request-Type }
             [ Result-Code ]
             [ Experimental-Result ]
             { Origin-Host }
             { Origin-Realm }
             [ User-Name ]
             [ EAP-Payload ]
             [ EAP-Master-Session-Key ]
             [ Mobile-Node-Identifier ]
             [ APN-Configuration ]
             [ MIP6-Agent-Info ]
             [ MIP6-Feature-Vector ]
             [ 3GPP-Charging-Characteristics ]
           * [ QoS-Resources ]
           * [ Redirect-Host ]
             [ Trace-Info ]
           * [ Supported-Features ]
           * [ Proxy-Info ]
           * [ AVP ]
      ]]></ccf>
    </command>
    <!-- The spec prints AAR and AAA once for PMIPv6 and GTPv2 and once for MIPv4; these hold
         both. -->
    <command short="AAR">
      <ccf><![CDATA[
        <AA-Request> ::= < Diameter Header: 265, REQ, PXY >
             < Session-Id >
             [ DRMP ]
             { Auth-Application-Id }
             { Origin-Host }
             { Origin-Realm }
             { Destination-Realm }
             { Auth-Request-Type }
             [ User-Name ]
             [ MIP6-Agent-Info ]
             [ MIP6-Feature-Vector ]
             [ Visited-Network-Identifier ]
             [ QoS-Capability ]
             [ Service-Selection ]
             [ OC-Supported-Features ]
             [ Origination-Time-Stamp ]
             [ Maximum-Wait-Time ]
           * [ Supported-Features ]
             [ Emergency-Services ]
             [ MIP-MN-HA-SPI ]
           * [ Proxy-Info ]
           * [ Route-Record ]
           * [ AVP ]
      ]]></ccf>
    </command>
    <command short="AAA">
      <ccf><![CDATA[
        <AA-Answer> ::= < Diameter Header: 265, PXY >
             < Session-Id >
             [ DRMP ]
             { Auth-Application-Id }
             { Auth-Request-Type }
             [ Result-Code ]
             [ Experimental-Result ]
             { Origin-Host }
             { Origin-Realm }
             [ MIP6-Feature-Vector ]
             [ Session-Timeout ]
             [ APN-Configuration ]
             [ QoS-Resources ]
             [ AN-Trusted ]
           * [ Redirect-Host ]
             [ Trace-Info ]
             [ OC-Supported-Features ]
             [ OC-OLR ]
           * [ Load ]
           * [ Supported-Features ]
             [ MIP-Session-Key ]
           * [ Proxy-Info ]
           * [ AVP ]
      ]]></ccf>
    </command>
    <command short="STR">
      <ccf><![CDATA[
        <Session-Termination-Request> ::= < Diameter Header: 275, REQ, PXY >
             < Session-Id >
             [ DRMP ]
             { Auth-Application-Id }
             { Origin-Host }
             { Origin-Realm }
             { Destination-Realm }
             { Termination-Cause }
             [ User-Name ]
             [ OC-Supported-Features ]
           * [ Proxy-Info ]
           * [ Route-Record ]
           * [ AVP ]
      ]]></ccf>
    </command>
    <command short="STA">
      <ccf><![CDATA[
        <Session-Termination-Answer> ::= < Diameter Header: 275, PXY >
             < Session-Id >
             [ DRMP ]
             { Result-Code }
             { Origin-Host }
             { Origin-Realm }
             [ OC-Supported-Features ]
             [ OC-OLR ]
           * [ Load ]
           * [ Proxy-Info ]
           * [ AVP ]
      ]]></ccf>
    </command>
    <command short="ASR">
      <ccf><![CDATA[
        <Abort-Session-Request> ::= < Diameter Header: 274, REQ, PXY >
             < Session-Id >
             [ DRMP ]
             { Origin-Host }
             { Origin-Realm }
             { Destination-Realm }
             { Destination-Host }
             { Auth-Application-Id }
             [ User-Name ]
             [ Auth-Session-State ]
           * [ Proxy-Info ]
           * [ Route-Record ]
           * [ AVP ]
      ]]></ccf>
    </command>
    <command short="ASA">
      <ccf><![CDATA[
        <Abort-Session-Answer> ::= < Diameter Header: 274, PXY >
             < Session-Id >
             [ DRMP ]
             { Result-Code }
             { Origin-Host }
             { Origin-Realm }
           * [ Proxy-Info ]
           * [ AVP ]
      ]]></ccf>
    </command>
    <command short="RAR">
      <ccf><![CDATA[
        <Re-Auth-Request> ::= < Diameter Header: 258, REQ, PXY >
             < Session-Id >
             [ DRMP ]
             { Origin-Host }
             { Origin-Realm }
             { Destination-Realm }
             { Destination-Host }
             { Auth-Application-Id }
             { Re-Auth-Request-Type }
             [ User-Name ]
             [ RAR-Flags ]
           * [ Proxy-Info ]
           * [ Route-Record ]
           * [ AVP ]
      ]]></ccf>
    </command>
    <command short="RAA">
      <ccf><![CDATA[
        <Re-Auth-Answer> ::= < Diameter Header: 258, PXY >
             < Session-Id >
             [ DRMP ]
             { Result-Code }
             { Origin-Host }
             { Origin-Realm }
             [ User-Name ]
           * [ Proxy-Info ]
           * [ AVP ]
      ]]></ccf>
    </command>

    <experimental-result name="DIAMETER_ERROR_USER_UNKNOWN" code="5001" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_IDENTITY_NOT_REGISTERED" code="5003" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_ROAMING_NOT_ALLOWED" code="5004" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_IDENTITY_ALREADY_REGISTERED" code="5005" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_USER_NO_NON_3GPP_SUBSCRIPTION" code="5450" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_USER_NO_APN_SUBSCRIPTION" code="5451" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_RAT_TYPE_NOT_ALLOWED" code="5452" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_LATE_OVERLAPPING_REQUEST" code="5453" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_TIMED_OUT_REQUEST" code="5454" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_ILLEGAL_EQUIPMENT" code="5554" vendor="3GPP"/>
  </application>
</dictionary>
