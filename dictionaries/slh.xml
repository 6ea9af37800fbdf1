<?xml version="1.0" encoding="UTF-8"?>
<!-- Location routing between the GMLC and the HSS. -->
<dictionary name="slh" format="1" spec="3GPP TS 29.173 V15.0.0">
  <import name="base"/>
  <import name="3gpp" take="used"/>

  <application name="SLh" id="16777291" kind="auth" vendor="3GPP">
    <command short="RIR">
      <ccf><![CDATA[
        <LCS-Routing-Info-Request> ::= < Diameter Header: 8388622, REQ, PXY >
             < Session-Id >
             [ Vendor-Specific-Application-Id ]
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             [ Destination-Host ]
             { Destination-Realm }
             [ User-Name ]
             [ MSISDN ]
             [ GMLC-Number ]
           * [ Supported-Features ]
           * [ Proxy-Info ]
           * [ Route-Record ]
           * [ AVP ]
      ]]></ccf>
    </command>
    <command short="RIA">
      <ccf><![CDATA[
        <LCS-Routing-Info-Answer> ::= < Diameter Header: 8388622, PXY >
             < Session-Id >
             [ Vendor-Specific-Application-Id ]
             [ Result-Code ]
             [ Experimental-Result ]
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
           * [ Supported-Features ]
             [ User-Name ]
             [ MSISDN ]
             [ LMSI ]
             [ Serving-Node ]
           * [ Additional-Serving-Node ]
             [ GMLC-Address ]
             [ PPR-Address ]
             [ RIA-Flags ]
           * [ AVP ]
             [ Failed-AVP ]
           * [ Proxy-Info ]
           * [ Route-Record ]
      ]]></ccf>
    </command>

    <experimental-result name="DIAMETER_ERROR_ABSENT_USER" code="4201" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_USER_UNKNOWN" code="5001" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_UNAUTHORIZED_REQUESTING_NETWORK" code="5490" vendor="3GPP"/>
  </application>
</dictionary>
