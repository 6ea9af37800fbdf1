<?xml version="1.0" encoding="UTF-8"?>
<!-- Between the ePDG and the 3GPP AAA server. -->
<dictionary name="swm" format="1" spec="3GPP TS 29.273 V15.3.0">
  <import name="base"/>
  <import name="credit-control" take="used"/>
  <import name="drmp" take="used"/>
  <import name="eap" take="used"/>
  <import name="load" take="used"/>
  <import name="mobile-ipv6" take="used"/>
  <import name="overload" take="used"/>
  <import name="qos" take="used"/>
  <import name="3gpp" take="used"/>

  <application name="SWm" id="16777264" kind="auth" vendor="3GPP" m-bit-mismatch="ignore">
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
             [ Destination-Host ]
             { Auth-Request-Type }
             { EAP-Payload }
             [ User-Name ]
             [ RAT-Type ]
             [ Service-Selection ]
             [ MIP6-Feature-Vector ]
             [ QoS-Capability ]
             [ Visited-Network-Identifier ]
             [ AAA-Failure-Indication ]
           * [ Supported-Features ]
             [ UE-Local-IP-Address ]
             [ OC-Supported-Features ]
             [ Terminal-Information ]
             [ Emergency-Services ]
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
             [ EAP-Payload ]
             [ User-Name ]
             [ EAP-Master-Session-Key ]
             [ APN-OI-Replacement ]
             [ APN-Configuration ]
             [ MIP6-Feature-Vector ]
             [ Mobile-Node-Identifier ]
             [ Trace-Info ]
             [ Subscription-Id ]
             [ Session-Timeout ]
             [ MIP6-Agent-Info ]
             [ 3GPP-Charging-Characteristics ]
           * [ Redirect-Host ]
           * [ Supported-Features ]
             [ OC-Supported-Features ]
             [ OC-OLR ]
           * [ Load ]
             [ Access-Network-Info ]
             [ User-Location-Info-Time ]
             [ UE-Usage-Type ]
             [ Emergency-Info ]
             [ Core-Network-Restrictions ]
           * [ Proxy-Info ]
           * [ AVP ]
      ]]></ccf>
    </command>
    <command short="AAR">
      <ccf><![CDATA[
        <AA-Request> ::= < Diameter Header: 265, REQ, PXY >
             < Session-Id >
             [ DRMP ]
             { Auth-Application-Id }
             { Origin-Host }
             { Origin-Realm }
             { Destination-Realm }
             [ Destination-Host ]
             { Auth-Request-Type }
             [ User-Name ]
             [ OC-Supported-Features ]
             [ AAR-Flags ]
             [ UE-Local-IP-Address ]
           * [ Proxy-Info ]
           * [ Route-Record ]
           * [ AVP ]
      ]]></ccf>
    </command>
    <!-- Its header has REQ in the spec; we take it as the answer that it is called. -->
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
             [ User-Name ]
             [ APN-OI-Replacement ]
             [ APN-Configuration ]
             [ Trace-Info ]
             [ Subscription-Id ]
             [ 3GPP-Charging-Characteristics ]
             [ Session-Timeout ]
             [ OC-Supported-Features ]
             [ OC-OLR ]
           * [ Load ]
             [ Access-Network-Info ]
             [ User-Location-Info-Time ]
           * [ Proxy-Info ]
           * [ AVP ]
      ]]></ccf>
    </command>
    <command short="STR">
      <ccf><![CDATA[
        <Session-Termination-Request> ::= < Diameter Header: 275, REQ, PXY >
             < Session-Id >
             [ DRMP ]
             { Origin-Host }
             { Origin-Realm }
             { Destination-Realm }
             [ Destination-Host ]
             { Auth-Application-Id }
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

    <override name="RAT-Type" must="M"/>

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
