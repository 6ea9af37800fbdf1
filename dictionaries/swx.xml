<?xml version="1.0" encoding="UTF-8"?>
<!-- Between the 3GPP AAA server and the HSS. -->
<dictionary name="swx" format="1" spec="3GPP TS 29.273 V15.3.0">
  <import name="base"/>
  <import name="credit-control" take="used"/>
  <import name="drmp" take="used"/>
  <import name="load" take="used"/>
  <import name="mobile-ipv6" take="used"/>
  <import name="overload" take="used"/>
  <import name="3gpp" take="used"/>

  <application name="SWx" id="16777265" kind="auth" vendor="3GPP" m-bit-mismatch="ignore">
    <command short="MAR">
      <ccf><![CDATA[
        <Multimedia-Auth-Request> ::= < Diameter Header: 303, REQ, PXY >
             < Session-Id >
             [ DRMP ]
             { Vendor-Specific-Application-Id }
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             { Destination-Realm }
             [ Destination-Host ]
             { User-Name }
             [ RAT-Type ]
             [ ANID ]
             [ Visited-Network-Identifier ]
             [ Terminal-Information ]
             { SIP-Auth-Data-Item }
             { SIP-Number-Auth-Items }
             [ AAA-Failure-Indication ]
             [ OC-Supported-Features ]
           * [ Supported-Features ]
           * [ AVP ]
      ]]></ccf>
    </command>
    <command short="MAA">
      <ccf><![CDATA[
        <Multimedia-Auth-Answer> ::= < Diameter Header: 303, PXY >
             < Session-Id >
             [ DRMP ]
             { Vendor-Specific-Application-Id }
             [ Result-Code ]
             [ Experimental-Result ]
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             { User-Name }
             [ SIP-Number-Auth-Items ]
           * [ SIP-Auth-Data-Item ]
             [ 3GPP-AAA-Server-Name ]
             [ OC-Supported-Features ]
             [ OC-OLR ]
           * [ Load ]
           * [ Supported-Features ]
           * [ AVP ]
      ]]></ccf>
    </command>
    <!-- Its header lacks PXY in the spec, while its answer has it; we take both as proxiable. -->
    <command short="PPR">
      <ccf><![CDATA[
        <Push-Profile-Request> ::= < Diameter Header: 305, REQ, PXY >
             < Session-Id >
             [ DRMP ]
             { Vendor-Specific-Application-Id }
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             { Destination-Host }
             { Destination-Realm }
             { User-Name }
             [ Non-3GPP-User-Data ]
             [ PPR-Flags ]
           * [ Supported-Features ]
           * [ AVP ]
      ]]></ccf>
    </command>
    <command short="PPA">
      <ccf><![CDATA[
        <Push-Profile-Answer> ::= < Diameter Header: 305, PXY >
             < Session-Id >
             [ DRMP ]
             { Vendor-Specific-Application-Id }
             [ Result-Code ]
             [ Experimental-Result ]
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             [ Access-Network-Info ]
             [ Local-Time-Zone ]
           * [ Supported-Features ]
           * [ AVP ]
      ]]></ccf>
    </command>
    <command short="SAR">
      <ccf><![CDATA[
        <Server-Assignment-Request> ::= < Diameter Header: 301, REQ, PXY >
             < Session-Id >
             [ DRMP ]
             { Vendor-Specific-Application-Id }
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             [ Destination-Host ]
             { Destination-Realm }
             [ Service-Selection ]
             [ Context-Identifier ]
             [ MIP6-Agent-Info ]
             [ Visited-Network-Identifier ]
             { User-Name }
             { Server-Assignment-Type }
           * [ Active-APN ]
             [ OC-Supported-Features ]
           * [ Supported-Features ]
             [ Terminal-Information ]
             [ Emergency-Services ]
           * [ AVP ]
      ]]></ccf>
    </command>
    <command short="SAA">
      <ccf><![CDATA[
        <Server-Assignment-Answer> ::= < Diameter Header: 301, PXY >
             < Session-Id >
             [ DRMP ]
             { Vendor-Specific-Application-Id }
             [ Result-Code ]
             [ Experimental-Result ]
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             { User-Name }
             [ Non-3GPP-User-Data ]
             [ 3GPP-AAA-Server-Name ]
             [ OC-Supported-Features ]
             [ OC-OLR ]
           * [ Load ]
           * [ Supported-Features ]
           * [ AVP ]
      ]]></ccf>
    </command>
    <command short="RTR">
      <ccf><![CDATA[
        <Registration-Termination-Request> ::= < Diameter Header: 304, REQ, PXY >
             < Session-Id >
             [ DRMP ]
             { Vendor-Specific-Application-Id }
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             { Destination-Host }
             { Destination-Realm }
             { User-Name }
             { Deregistration-Reason }
           * [ Supported-Features ]
           * [ AVP ]
      ]]></ccf>
    </command>
    <command short="RTA">
      <ccf><![CDATA[
        <Registration-Termination-Answer> ::= < Diameter Header: 304, PXY >
             < Session-Id >
             [ DRMP ]
             { Vendor-Specific-Application-Id }
             [ Result-Code ]
             [ Experimental-Result ]
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
           * [ Supported-Features ]
           * [ AVP ]
      ]]></ccf>
    </command>

    <override name="SIP-Auth-Data-Item">
      <ccf><![CDATA[
        SIP-Auth-Data-Item ::= < AVP Header: 612 10415 >
             [ SIP-Item-Number ]
             [ SIP-Authentication-Scheme ]
             [ SIP-Authenticate ]
             [ SIP-Authorization ]
             [ Confidentiality-Key ]
             [ Integrity-Key ]
           * [ AVP ]
      ]]></ccf>
    </override>
    <override name="Subscription-Id">
      <ccf><![CDATA[
        Subscription-Id ::= < AVP Header: 443 >
             [ Subscription-Id-Type ]
             [ Subscription-Id-Data ]
      ]]></ccf>
    </override>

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
