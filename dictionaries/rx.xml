<?xml version="1.0" encoding="UTF-8"?>
<!-- Session information from an application function to the PCRF. -->
<dictionary name="rx" format="1" spec="3GPP TS 29.214 V18.4.0">
  <import name="base"/>
  <import name="credit-control" take="used"/>
  <import name="drmp" take="used"/>
  <import name="load" take="used"/>
  <import name="nasreq-avps" take="used"/>
  <import name="overload" take="used"/>
  <import name="3gpp" take="used"/>

  <application name="Rx" id="16777236" kind="auth" vendor="3GPP">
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
             [ IP-Domain-Id ]
             [ Auth-Session-State ]
             [ AF-Application-Identifier ]
           * [ Media-Component-Description ]
             [ Service-Info-Status ]
             [ AF-Charging-Identifier ]
             [ SIP-Forking-Indication ]
           * [ Specific-Action ]
           * [ Subscription-Id ]
             [ OC-Supported-Features ]
           * [ Supported-Features ]
             [ Reservation-Priority ]
             [ Framed-IP-Address ]
             [ Framed-IPv6-Prefix ]
             [ Called-Station-Id ]
             [ Service-URN ]
             [ Sponsored-Connectivity-Data ]
             [ MPS-Identifier ]
             [ GCS-Identifier ]
             [ MCPTT-Identifier ]
             [ MCVideo-Identifier ]
             [ IMS-Content-Identifier ]
             [ IMS-Content-Type ]
           * [ Calling-Party-Address ]
             [ Callee-Information ]
             [ Rx-Request-Type ]
           * [ Required-Access-Info ]
             [ AF-Requested-Data ]
             [ Reference-Id ]
             [ Pre-emption-Control-Info ]
             [ MPS-Action ]
             [ Origin-State-Id ]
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
             { Origin-Host }
             { Origin-Realm }
             [ Result-Code ]
             [ Experimental-Result ]
             [ Auth-Session-State ]
           * [ Access-Network-Charging-Identifier ]
             [ Access-Network-Charging-Address ]
             [ Acceptable-Service-Info ]
          *2 [ AN-GW-Address ]
             [ AN-Trusted ]
             [ Service-Authorization-Info ]
             [ IP-CAN-Type ]
             [ MA-Information ]
             [ NetLoc-Access-Support ]
             [ RAT-Type ]
           * [ Flows ]
             [ OC-Supported-Features ]
             [ OC-OLR ]
           * [ Supported-Features ]
           * [ Subscription-Id ]
             [ User-Equipment-Info ]
             [ User-Equipment-Info-Extension ]
             [ 3GPP-SGSN-MCC-MNC ]
             [ NID ]
           * [ Class ]
             [ Error-Message ]
             [ Error-Reporting-Host ]
             [ Failed-AVP ]
             [ Retry-Interval ]
             [ Origin-State-Id ]
           * [ Redirect-Host ]
             [ Redirect-Host-Usage ]
             [ Redirect-Max-Cache-Time ]
           * [ Proxy-Info ]
           * [ Load ]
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
          1* { Specific-Action }
             [ OC-Supported-Features ]
           * [ Access-Network-Charging-Identifier ]
             [ Access-Network-Charging-Address ]
          *2 [ AN-GW-Address ]
             [ AN-Trusted ]
           * [ Flows ]
           * [ Subscription-Id ]
             [ Abort-Cause ]
             [ IP-CAN-Type ]
             [ MA-Information ]
             [ NetLoc-Access-Support ]
             [ RAT-Type ]
             [ Sponsored-Connectivity-Data ]
             [ 3GPP-User-Location-Info ]
             [ User-Location-Info-Time ]
             [ 3GPP-MS-TimeZone ]
           * [ RAN-NAS-Release-Cause ]
           * [ 5GS-RAN-NAS-Release-Cause ]
             [ 3GPP-SGSN-MCC-MNC ]
             [ NID ]
             [ TWAN-Identifier ]
             [ TCP-Source-Port ]
             [ UDP-Source-Port ]
             [ UE-Local-IP-Address ]
             [ Wireline-User-Location-Info ]
             [ Origin-State-Id ]
           * [ Class ]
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
             { Origin-Host }
             { Origin-Realm }
             [ Result-Code ]
             [ Experimental-Result ]
             [ OC-Supported-Features ]
             [ OC-OLR ]
           * [ Media-Component-Description ]
             [ Service-URN ]
             [ Origin-State-Id ]
           * [ Class ]
             [ Error-Message ]
             [ Error-Reporting-Host ]
           * [ Redirect-Host ]
             [ Redirect-Host-Usage ]
             [ Redirect-Max-Cache-Time ]
             [ Failed-AVP ]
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
             { Auth-Application-Id }
             { Termination-Cause }
             [ Destination-Host ]
             [ OC-Supported-Features ]
           * [ Required-Access-Info ]
           * [ Class ]
             [ Origin-State-Id ]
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
             { Origin-Host }
             { Origin-Realm }
             [ Result-Code ]
             [ Error-Message ]
             [ Error-Reporting-Host ]
             [ OC-Supported-Features ]
             [ OC-OLR ]
             [ Failed-AVP ]
             [ Sponsored-Connectivity-Data ]
             [ Origin-State-Id ]
             [ 3GPP-User-Location-Info ]
             [ User-Location-Info-Time ]
             [ 3GPP-MS-TimeZone ]
           * [ RAN-NAS-Release-Cause ]
           * [ 5GS-RAN-NAS-Release-Cause ]
             [ 3GPP-SGSN-MCC-MNC ]
             [ NID ]
             [ TWAN-Identifier ]
             [ TCP-Source-Port ]
             [ UDP-Source-Port ]
             [ UE-Local-IP-Address ]
             [ NetLoc-Access-Support ]
             [ Wireline-User-Location-Info ]
           * [ Class ]
           * [ Redirect-Host ]
             [ Redirect-Host-Usage ]
             [ Redirect-Max-Cache-Time ]
           * [ Proxy-Info ]
           * [ Load ]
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
             [ OC-Supported-Features ]
             { Abort-Cause }
             [ Origin-State-Id ]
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
             { Origin-Host }
             { Origin-Realm }
             [ Result-Code ]
             [ OC-Supported-Features ]
             [ OC-OLR ]
             [ Origin-State-Id ]
             [ Error-Message ]
             [ Error-Reporting-Host ]
             [ Failed-AVP ]
           * [ Redirect-Host ]
             [ Redirect-Host-Usage ]
             [ Redirect-Max-Cache-Time ]
           * [ Proxy-Info ]
           * [ AVP ]
      ]]></ccf>
    </command>

    <override name="AN-Trusted" must-not="M"/>
    <override name="Granted-Service-Unit" must-not="M"/>
    <override name="Used-Service-Unit" must-not="M"/>

    <experimental-result name="REQUESTED_SERVICE_TEMPORARILY_NOT_AUTHORIZED" code="4261" vendor="3GPP"/>
    <experimental-result name="INVALID_SERVICE_INFORMATION" code="5061" vendor="3GPP"/>
    <experimental-result name="FILTER_RESTRICTIONS" code="5062" vendor="3GPP"/>
    <experimental-result name="REQUESTED_SERVICE_NOT_AUTHORIZED" code="5063" vendor="3GPP"/>
    <experimental-result name="DUPLICATED_AF_SESSION" code="5064" vendor="3GPP"/>
    <experimental-result name="IP-CAN_SESSION_NOT_AVAILABLE" code="5065" vendor="3GPP"/>
    <experimental-result name="UNAUTHORIZED_NON_EMERGENCY_SESSION" code="5066" vendor="3GPP"/>
    <experimental-result name="UNAUTHORIZED_SPONSORED_DATA_CONNECTIVITY" code="5067" vendor="3GPP"/>
    <experimental-result name="TEMPORARY_NETWORK_FAILURE" code="5068" vendor="3GPP"/>
    <experimental-result name="UNAUTHORIZED_NON_RLOS_SESSION" code="5069" vendor="3GPP"/>
  </application>
</dictionary>
