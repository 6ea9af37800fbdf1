<?xml version="1.0" encoding="UTF-8"?>
<!-- Cx and Dx, between a CSCF and the HSS or SLF. -->
<dictionary name="cx" format="1" spec="3GPP TS 29.229 V18.1.0">
  <import name="base"/>
  <import name="drmp" take="used"/>
  <import name="load" take="used"/>
  <import name="overload" take="used"/>
  <import name="3gpp" take="used"/>

  <application name="Cx" id="16777216" kind="auth" vendor="3GPP" m-bit-mismatch="ignore">
    <command short="UAR">
      <ccf><![CDATA[
        <User-Authorization-Request> ::= < Diameter Header: 300, REQ, PXY >
             < Session-Id >
             [ DRMP ]
             { Vendor-Specific-Application-Id }
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             [ Destination-Host ]
             { Destination-Realm }
             { User-Name }
             [ OC-Supported-Features ]
           * [ Supported-Features ]
             { Public-Identity }
             { Visited-Network-Identifier }
             [ User-Authorization-Type ]
             [ UAR-Flags ]
           * [ AVP ]
           * [ Proxy-Info ]
           * [ Route-Record ]
      ]]></ccf>
    </command>
    <command short="UAA">
      <ccf><![CDATA[
        <User-Authorization-Answer> ::= < Diameter Header: 300, PXY >
             < Session-Id >
             [ DRMP ]
             { Vendor-Specific-Application-Id }
             [ Result-Code ]
             [ Experimental-Result ]
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             [ OC-Supported-Features ]
             [ OC-OLR ]
           * [ Load ]
           * [ Supported-Features ]
             [ Server-Name ]
             [ Server-Capabilities ]
           * [ AVP ]
             [ Failed-AVP ]
           * [ Proxy-Info ]
           * [ Route-Record ]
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
             [ User-Name ]
             [ OC-Supported-Features ]
           * [ Supported-Features ]
           * [ Public-Identity ]
             [ Wildcarded-Public-Identity ]
             { Server-Name }
             { Server-Assignment-Type }
             { User-Data-Already-Available }
             [ SCSCF-Restoration-Info ]
             [ Multiple-Registration-Indication ]
             [ Session-Priority ]
             [ SAR-Flags ]
             [ Failed-PCSCF ]
           * [ AVP ]
           * [ Proxy-Info ]
           * [ Route-Record ]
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
             [ User-Name ]
             [ OC-Supported-Features ]
             [ OC-OLR ]
           * [ Load ]
           * [ Supported-Features ]
             [ User-Data ]
             [ Charging-Information ]
             [ Associated-Identities ]
             [ Loose-Route-Indication ]
           * [ SCSCF-Restoration-Info ]
             [ Associated-Registered-Identities ]
             [ Server-Name ]
             [ Wildcarded-Public-Identity ]
             [ Priviledged-Sender-Indication ]
             [ Allowed-WAF-WWSF-Identities ]
           * [ AVP ]
             [ Failed-AVP ]
           * [ Proxy-Info ]
           * [ Route-Record ]
      ]]></ccf>
    </command>
    <command short="LIR">
      <ccf><![CDATA[
        <Location-Info-Request> ::= < Diameter Header: 302, REQ, PXY >
             < Session-Id >
             [ DRMP ]
             { Vendor-Specific-Application-Id }
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             [ Destination-Host ]
             { Destination-Realm }
             [ Originating-Request ]
             [ OC-Supported-Features ]
           * [ Supported-Features ]
             { Public-Identity }
             [ User-Authorization-Type ]
             [ Session-Priority ]
           * [ AVP ]
           * [ Proxy-Info ]
           * [ Route-Record ]
      ]]></ccf>
    </command>
    <command short="LIA">
      <ccf><![CDATA[
        <Location-Info-Answer> ::= < Diameter Header: 302, PXY >
             < Session-Id >
             [ DRMP ]
             { Vendor-Specific-Application-Id }
             [ Result-Code ]
             [ Experimental-Result ]
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             [ OC-Supported-Features ]
             [ OC-OLR ]
           * [ Load ]
           * [ Supported-Features ]
             [ Server-Name ]
             [ Server-Capabilities ]
             [ Wildcarded-Public-Identity ]
             [ LIA-Flags ]
           * [ AVP ]
             [ Failed-AVP ]
           * [ Proxy-Info ]
           * [ Route-Record ]
      ]]></ccf>
    </command>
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
             [ OC-Supported-Features ]
           * [ Supported-Features ]
             { Public-Identity }
             { SIP-Auth-Data-Item }
             { SIP-Number-Auth-Items }
             { Server-Name }
           * [ AVP ]
           * [ Proxy-Info ]
           * [ Route-Record ]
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
             [ User-Name ]
             [ OC-Supported-Features ]
             [ OC-OLR ]
           * [ Load ]
           * [ Supported-Features ]
             [ Public-Identity ]
             [ SIP-Number-Auth-Items ]
           * [ SIP-Auth-Data-Item ]
           * [ AVP ]
             [ Failed-AVP ]
           * [ Proxy-Info ]
           * [ Route-Record ]
      ]]></ccf>
    </command>
    <!-- The spec prints RTR-Flags without its opening bracket; we take it as optional. -->
    <command short="RTR">
      <ccf><![CDATA[
        <Registration-Termination-Request> ::= < Diameter Header: 304, REQ, PXY >
             < Session-Id >
             [ DRMP ]
             { Vendor-Specific-Application-Id }
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             { Destination-Realm }
             { User-Name }
             [ Associated-Identities ]
           * [ Supported-Features ]
           * [ Public-Identity ]
             { Deregistration-Reason }
             [ RTR-Flags ]
           * [ AVP ]
           * [ Proxy-Info ]
           * [ Route-Record ]
      ]]></ccf>
    </command>
    <!-- The spec prints Session-Id twice; we take it once. -->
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
             [ Associated-Identities ]
           * [ Supported-Features ]
           * [ Identity-with-Emergency-Registration ]
           * [ AVP ]
             [ Failed-AVP ]
           * [ Proxy-Info ]
           * [ Route-Record ]
      ]]></ccf>
    </command>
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
           * [ Supported-Features ]
             [ User-Data ]
             [ Charging-Information ]
             [ SIP-Auth-Data-Item ]
             [ Allowed-WAF-WWSF-Identities ]
           * [ AVP ]
           * [ Proxy-Info ]
           * [ Route-Record ]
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
           * [ Supported-Features ]
           * [ AVP ]
             [ Failed-AVP ]
           * [ Proxy-Info ]
           * [ Route-Record ]
      ]]></ccf>
    </command>

    <experimental-result name="DIAMETER_FIRST_REGISTRATION" code="2001" vendor="3GPP"/>
    <experimental-result name="DIAMETER_SUBSEQUENT_REGISTRATION" code="2002" vendor="3GPP"/>
    <experimental-result name="DIAMETER_UNREGISTERED_SERVICE" code="2003" vendor="3GPP"/>
    <experimental-result name="DIAMETER_SUCCESS_SERVER_NAME_NOT_STORED" code="2004" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_USER_UNKNOWN" code="5001" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_IDENTITIES_DONT_MATCH" code="5002" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_IDENTITY_NOT_REGISTERED" code="5003" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_ROAMING_NOT_ALLOWED" code="5004" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_IDENTITY_ALREADY_REGISTERED" code="5005" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_AUTH_SCHEME_NOT_SUPPORTED" code="5006" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_IN_ASSIGNMENT_TYPE" code="5007" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_TOO_MUCH_DATA" code="5008" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_NOT_SUPPORTED_USER_DATA" code="5009" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_FEATURE_UNSUPPORTED" code="5011" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_SERVING_NODE_FEATURE_UNSUPPORTED" code="5012" vendor="3GPP"/>
  </application>
</dictionary>
