<?xml version="1.0" encoding="UTF-8"?>
<!-- Policy and charging control between the PCEF and the PCRF. -->
<dictionary name="gx" format="1" spec="3GPP TS 29.212 V18.2.0">
  <import name="base"/>
  <import name="credit-control" take="used"/>
  <import name="drmp" take="used"/>
  <import name="load" take="used"/>
  <import name="nasreq-avps" take="used"/>
  <import name="overload" take="used"/>
  <import name="3gpp" take="used"/>

  <application name="Gx" id="16777238" kind="auth" vendor="3GPP">
    <command short="CCR">
      <ccf><![CDATA[
        <Credit-Control-Request> ::= < Diameter Header: 272, REQ, PXY >
             < Session-Id >
             [ DRMP ]
             { Auth-Application-Id }
             { Origin-Host }
             { Origin-Realm }
             { Destination-Realm }
             { CC-Request-Type }
             { CC-Request-Number }
             [ Credit-Management-Status ]
             [ Destination-Host ]
             [ Origin-State-Id ]
           * [ Subscription-Id ]
             [ OC-Supported-Features ]
           * [ Supported-Features ]
             [ TDF-Information ]
             [ Network-Request-Support ]
           * [ Packet-Filter-Information ]
             [ Packet-Filter-Operation ]
             [ Bearer-Identifier ]
             [ Bearer-Operation ]
             [ Dynamic-Address-Flag ]
             [ Dynamic-Address-Flag-Extension ]
             [ PDN-Connection-Charging-ID ]
             [ Framed-IP-Address ]
             [ Framed-IPv6-Prefix ]
             [ IP-CAN-Type ]
             [ 3GPP-RAT-Type ]
             [ AN-Trusted ]
             [ RAT-Type ]
             [ Termination-Cause ]
             [ User-Equipment-Info ]
             [ User-Equipment-Info-Extension ]
             [ QoS-Information ]
             [ QoS-Negotiation ]
             [ QoS-Upgrade ]
             [ Default-EPS-Bearer-QoS ]
             [ Default-QoS-Information ]
          *2 [ AN-GW-Address ]
             [ AN-GW-Status ]
             [ 3GPP-SGSN-MCC-MNC ]
             [ 3GPP-SGSN-Address ]
             [ 3GPP-SGSN-IPv6-Address ]
             [ 3GPP-GGSN-Address ]
             [ 3GPP-GGSN-IPv6-Address ]
             [ 3GPP-Selection-Mode ]
             [ RAI ]
             [ 3GPP-User-Location-Info ]
             [ Fixed-User-Location-Info ]
             [ User-Location-Info-Time ]
             [ User-CSG-Information ]
             [ TWAN-Identifier ]
             [ 3GPP-MS-TimeZone ]
           * [ RAN-NAS-Release-Cause ]
             [ 3GPP-Charging-Characteristics ]
             [ Called-Station-Id ]
             [ PDN-Connection-ID ]
             [ Bearer-Usage ]
             [ Online ]
             [ Offline ]
           * [ TFT-Packet-Filter-Information ]
           * [ Charging-Rule-Report ]
           * [ Application-Detection-Information ]
           * [ Event-Trigger ]
             [ Event-Report-Indication ]
             [ Access-Network-Charging-Address ]
           * [ Access-Network-Charging-Identifier-Gx ]
           * [ CoA-Information ]
           * [ Usage-Monitoring-Information ]
             [ NBIFOM-Support ]
             [ NBIFOM-Mode ]
             [ Default-Access ]
             [ Origination-Time-Stamp ]
             [ Maximum-Wait-Time ]
             [ Access-Availability-Change-Reason ]
             [ Routing-Rule-Install ]
             [ Routing-Rule-Remove ]
             [ HeNB-Local-IP-Address ]
             [ UE-Local-IP-Address ]
             [ UDP-Source-Port ]
             [ TCP-Source-Port ]
           * [ Presence-Reporting-Area-Information ]
             [ Logical-Access-ID ]
             [ Physical-Access-ID ]
           * [ Proxy-Info ]
           * [ Route-Record ]
             [ 3GPP-PS-Data-Off-Status ]
           * [ AVP ]
      ]]></ccf>
    </command>
    <command short="CCA">
      <ccf><![CDATA[
        <Credit-Control-Answer> ::= < Diameter Header: 272, PXY >
             < Session-Id >
             [ DRMP ]
             { Auth-Application-Id }
             { Origin-Host }
             { Origin-Realm }
             [ Result-Code ]
             [ Experimental-Result ]
             { CC-Request-Type }
             { CC-Request-Number }
             [ OC-Supported-Features ]
             [ OC-OLR ]
           * [ Supported-Features ]
             [ Bearer-Control-Mode ]
           * [ Event-Trigger ]
             [ Event-Report-Indication ]
             [ Origin-State-Id ]
           * [ Redirect-Host ]
             [ Redirect-Host-Usage ]
             [ Redirect-Max-Cache-Time ]
           * [ Charging-Rule-Remove ]
           * [ Charging-Rule-Install ]
             [ Charging-Information ]
             [ Online ]
             [ Offline ]
           * [ QoS-Information ]
             [ Revalidation-Time ]
             [ Default-EPS-Bearer-QoS ]
             [ Default-QoS-Information ]
             [ Bearer-Usage ]
           * [ Usage-Monitoring-Information ]
           * [ CSG-Information-Reporting ]
             [ User-CSG-Information ]
             [ PRA-Install ]
             [ PRA-Remove ]
             [ Presence-Reporting-Area-Information ]
             [ Session-Release-Cause ]
             [ NBIFOM-Support ]
             [ NBIFOM-Mode ]
             [ Default-Access ]
             [ RAN-Rule-Support ]
           * [ Routing-Rule-Report ]
          *4 [ Conditional-Policy-Information ]
             [ Removal-Of-Access ]
             [ IP-CAN-Type ]
             [ Error-Message ]
             [ Error-Reporting-Host ]
             [ Failed-AVP ]
           * [ Proxy-Info ]
           * [ Route-Record ]
           * [ Load ]
           * [ AVP ]
      ]]></ccf>
    </command>
    <command short="RAR">
      <ccf><![CDATA[
        <Re-Auth-Request> ::= < Diameter Header: 258, REQ, PXY >
             < Session-Id >
             [ DRMP ]
             { Auth-Application-Id }
             { Origin-Host }
             { Origin-Realm }
             { Destination-Realm }
             { Destination-Host }
             { Re-Auth-Request-Type }
             [ Session-Release-Cause ]
             [ Origin-State-Id ]
             [ OC-Supported-Features ]
           * [ Event-Trigger ]
             [ Event-Report-Indication ]
           * [ Charging-Rule-Remove ]
           * [ Charging-Rule-Install ]
             [ Default-EPS-Bearer-QoS ]
           * [ QoS-Information ]
             [ Default-QoS-Information ]
             [ Revalidation-Time ]
           * [ Usage-Monitoring-Information ]
             [ PCSCF-Restoration-Indication ]
          *4 [ Conditional-Policy-Information ]
             [ Removal-Of-Access ]
             [ IP-CAN-Type ]
             [ PRA-Install ]
             [ PRA-Remove ]
           * [ CSG-Information-Reporting ]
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
             [ Origin-State-Id ]
             [ OC-Supported-Features ]
             [ OC-OLR ]
             [ IP-CAN-Type ]
             [ RAT-Type ]
             [ AN-Trusted ]
          *2 [ AN-GW-Address ]
             [ 3GPP-SGSN-MCC-MNC ]
             [ 3GPP-SGSN-Address ]
             [ 3GPP-SGSN-IPv6-Address ]
             [ RAI ]
             [ 3GPP-User-Location-Info ]
             [ User-Location-Info-Time ]
             [ NetLoc-Access-Support ]
             [ User-CSG-Information ]
             [ 3GPP-MS-TimeZone ]
             [ Default-QoS-Information ]
           * [ Charging-Rule-Report ]
             [ Error-Message ]
             [ Error-Reporting-Host ]
             [ Failed-AVP ]
           * [ Proxy-Info ]
           * [ AVP ]
      ]]></ccf>
    </command>

    <override name="AN-Trusted" must-not="M"/>
    <override name="CC-Input-Octets" must-not="M"/>
    <override name="CC-Output-Octets" must-not="M"/>
    <override name="CC-Time" must-not="M"/>
    <override name="CC-Total-Octets" must-not="M"/>
    <override name="Dynamic-Address-Flag" must-not="M"/>
    <override name="Dynamic-Address-Flag-Extension" must-not="M"/>
    <override name="OMC-Id" must-not="M"/>
    <override name="PDN-Connection-Charging-ID" must-not="M"/>
    <override name="Quota-Consumption-Time" must-not="M"/>
    <override name="Trace-Collection-Entity" must-not="M"/>
    <override name="Trace-Data" must-not="M"/>
    <override name="Trace-Depth" must-not="M"/>
    <override name="Trace-Event-List" must-not="M"/>
    <override name="Trace-Interface-List" must-not="M"/>
    <override name="Trace-NE-Type-List" must-not="M"/>
    <override name="Trace-Reference" must-not="M"/>
    <!-- The members of this and Used-Service-Unit are those that table 5.4.0.1 names. -->
    <override name="Granted-Service-Unit" must-not="M">
      <ccf><![CDATA[
        Granted-Service-Unit ::= < AVP Header: 431 >
             [ CC-Time ]
             [ CC-Total-Octets ]
             [ CC-Input-Octets ]
             [ CC-Output-Octets ]
             [ Monitoring-Time ]
           * [ AVP ]
      ]]></ccf>
    </override>
    <override name="Used-Service-Unit" must-not="M">
      <ccf><![CDATA[
        Used-Service-Unit ::= < AVP Header: 446 >
             [ CC-Time ]
             [ CC-Total-Octets ]
             [ CC-Input-Octets ]
             [ CC-Output-Octets ]
             [ Monitoring-Time ]
           * [ AVP ]
      ]]></ccf>
    </override>

    <experimental-result name="DIAMETER_PCC_BEARER_EVENT" code="4141" vendor="3GPP"/>
    <experimental-result name="DIAMETER_AN_GW_FAILED" code="4143" vendor="3GPP"/>
    <experimental-result name="DIAMETER_PENDING_TRANSACTION" code="4144" vendor="3GPP"/>
    <experimental-result name="DIAMETER_UE_STATUS_SUSPEND" code="4145" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_INITIAL_PARAMETERS" code="5140" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_TRIGGER_EVENT" code="5141" vendor="3GPP"/>
    <experimental-result name="DIAMETER_PCC_RULE_EVENT" code="5142" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_BEARER_NOT_AUTHORIZED" code="5143" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_TRAFFIC_MAPPING_INFO_REJECTED" code="5144" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_CONFLICTING_REQUEST" code="5147" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ADC_RULE_EVENT" code="5148" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_NBIFOM_NOT_AUTHORIZED" code="5149" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_LATE_OVERLAPPING_REQUEST" code="5453" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_TIMED_OUT_REQUEST" code="5454" vendor="3GPP"/>
  </application>
</dictionary>
