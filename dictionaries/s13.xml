<?xml version="1.0" encoding="UTF-8"?>
<!-- S13 and S13', between the MME or SGSN and the EIR. -->
<dictionary name="s13" format="1" spec="3GPP TS 29.272 V18.6.0">
  <import name="base"/>
  <import name="drmp" take="used"/>
  <import name="3gpp" take="used"/>

  <application name="S13" id="16777252" kind="auth" vendor="3GPP" m-bit-mismatch="ignore">
    <command short="ECR">
      <ccf><![CDATA[
        <ME-Identity-Check-Request> ::= < Diameter Header: 324, REQ, PXY >
             < Session-Id >
             [ DRMP ]
             [ Vendor-Specific-Application-Id ]
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             [ Destination-Host ]
             { Destination-Realm }
             { Terminal-Information }
             [ User-Name ]
           * [ AVP ]
           * [ Proxy-Info ]
           * [ Route-Record ]
      ]]></ccf>
    </command>
    <command short="ECA">
      <ccf><![CDATA[
        <ME-Identity-Check-Answer> ::= < Diameter Header: 324, PXY >
             < Session-Id >
             [ DRMP ]
             [ Vendor-Specific-Application-Id ]
             [ Result-Code ]
             [ Experimental-Result ]
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             [ Equipment-Status ]
           * [ AVP ]
             [ Failed-AVP ]
           * [ Proxy-Info ]
           * [ Route-Record ]
      ]]></ccf>
    </command>

    <experimental-result name="DIAMETER_ERROR_EQUIPMENT_UNKNOWN" code="5422" vendor="3GPP"/>
  </application>
</dictionary>
