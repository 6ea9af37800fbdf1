<?xml version="1.0" encoding="UTF-8"?>
<!-- S6a and S6d, between the MME or SGSN and the HSS. -->
<dictionary name="s6a" format="1" spec="3GPP TS 29.272 V18.6.0">
  <import name="base"/>
  <import name="drmp" take="used"/>
  <import name="load" take="used"/>
  <import name="mobile-ipv6" take="used"/>
  <import name="overload" take="used"/>
  <import name="3gpp" take="used"/>

  <application name="S6a" id="16777251" kind="auth" vendor="3GPP" m-bit-mismatch="ignore">
    <command short="ULR">
      <ccf><![CDATA[
        <Update-Location-Request> ::= < Diameter Header: 316, REQ, PXY >
             < Session-Id >
             [ DRMP ]
             [ Vendor-Specific-Application-Id ]
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             [ Destination-Host ]
             { Destination-Realm }
             { User-Name }
             [ OC-Supported-Features ]
           * [ Supported-Features ]
             [ Terminal-Information ]
             { RAT-Type }
             { ULR-Flags }
             [ UE-SRVCC-Capability ]
             { Visited-PLMN-Id }
             [ SGSN-Number ]
             [ Homogeneous-Support-of-IMS-Voice-Over-PS-Sessions ]
             [ GMLC-Address ]
           * [ Active-APN ]
             [ Equivalent-PLMN-List ]
             [ MME-Number-for-MT-SMS ]
             [ SMS-Register-Request ]
             [ SGs-MME-Identity ]
             [ Coupled-Node-Diameter-ID ]
             [ Adjacent-PLMNs ]
             [ Supported-Services ]
           * [ AVP ]
           * [ Proxy-Info ]
           * [ Route-Record ]
      ]]></ccf>
    </command>
    <command short="ULA">
      <ccf><![CDATA[
        <Update-Location-Answer> ::= < Diameter Header: 316, PXY >
             < Session-Id >
             [ DRMP ]
             [ Vendor-Specific-Application-Id ]
             [ Result-Code ]
             [ Experimental-Result ]
             [ Error-Diagnostic ]
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             [ OC-Supported-Features ]
             [ OC-OLR ]
           * [ Load ]
           * [ Supported-Features ]
             [ ULA-Flags ]
             [ Subscription-Data ]
           * [ Reset-ID ]
           * [ AVP ]
             [ Failed-AVP ]
           * [ Proxy-Info ]
           * [ Route-Record ]
      ]]></ccf>
    </command>
    <command short="AIR">
      <ccf><![CDATA[
        <Authentication-Information-Request> ::= < Diameter Header: 318, REQ, PXY >
             < Session-Id >
             [ DRMP ]
             [ Vendor-Specific-Application-Id ]
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             [ Destination-Host ]
             { Destination-Realm }
             { User-Name }
             [ OC-Supported-Features ]
           * [ Supported-Features ]
             [ Requested-EUTRAN-Authentication-Info ]
             [ Requested-UTRAN-GERAN-Authentication-Info ]
             { Visited-PLMN-Id }
             [ AIR-Flags ]
           * [ AVP ]
           * [ Proxy-Info ]
           * [ Route-Record ]
      ]]></ccf>
    </command>
    <command short="AIA">
      <ccf><![CDATA[
        <Authentication-Information-Answer> ::= < Diameter Header: 318, PXY >
             < Session-Id >
             [ DRMP ]
             [ Vendor-Specific-Application-Id ]
             [ Result-Code ]
             [ Experimental-Result ]
             [ Error-Diagnostic ]
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             [ OC-Supported-Features ]
             [ OC-OLR ]
           * [ Load ]
           * [ Supported-Features ]
             [ Authentication-Info ]
             [ UE-Usage-Type ]
           * [ AVP ]
             [ Failed-AVP ]
           * [ Proxy-Info ]
           * [ Route-Record ]
      ]]></ccf>
    </command>
    <command short="CLR">
      <ccf><![CDATA[
        <Cancel-Location-Request> ::= < Diameter Header: 317, REQ, PXY >
             < Session-Id >
             [ DRMP ]
             [ Vendor-Specific-Application-Id ]
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             { Destination-Host }
             { Destination-Realm }
             { User-Name }
           * [ Supported-Features ]
             { Cancellation-Type }
             [ CLR-Flags ]
           * [ AVP ]
           * [ Proxy-Info ]
           * [ Route-Record ]
      ]]></ccf>
    </command>
    <command short="CLA">
      <ccf><![CDATA[
        <Cancel-Location-Answer> ::= < Diameter Header: 317, PXY >
             < Session-Id >
             [ DRMP ]
             [ Vendor-Specific-Application-Id ]
           * [ Supported-Features ]
             [ Result-Code ]
             [ Experimental-Result ]
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
           * [ AVP ]
             [ Failed-AVP ]
           * [ Proxy-Info ]
           * [ Route-Record ]
      ]]></ccf>
    </command>
    <command short="IDR">
      <ccf><![CDATA[
        <Insert-Subscriber-Data-Request> ::= < Diameter Header: 319, REQ, PXY >
             < Session-Id >
             [ DRMP ]
             [ Vendor-Specific-Application-Id ]
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             { Destination-Host }
             { Destination-Realm }
             { User-Name }
           * [ Supported-Features ]
             { Subscription-Data }
             [ IDR-Flags ]
           * [ Reset-ID ]
           * [ AVP ]
           * [ Proxy-Info ]
           * [ Route-Record ]
      ]]></ccf>
    </command>
    <command short="IDA">
      <ccf><![CDATA[
        <Insert-Subscriber-Data-Answer> ::= < Diameter Header: 319, PXY >
             < Session-Id >
             [ DRMP ]
             [ Vendor-Specific-Application-Id ]
           * [ Supported-Features ]
             [ Result-Code ]
             [ Experimental-Result ]
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             [ IMS-Voice-Over-PS-Sessions-Supported ]
             [ Last-UE-Activity-Time ]
             [ RAT-Type ]
             [ IDA-Flags ]
             [ EPS-User-State ]
             [ EPS-Location-Information ]
             [ Local-Time-Zone ]
             [ Supported-Services ]
           * [ Monitoring-Event-Report ]
           * [ Monitoring-Event-Config-Status ]
           * [ AVP ]
             [ Failed-AVP ]
           * [ Proxy-Info ]
           * [ Route-Record ]
      ]]></ccf>
    </command>
    <command short="DSR">
      <ccf><![CDATA[
        <Delete-Subscriber-Data-Request> ::= < Diameter Header: 320, REQ, PXY >
             < Session-Id >
             [ DRMP ]
             [ Vendor-Specific-Application-Id ]
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             { Destination-Host }
             { Destination-Realm }
             { User-Name }
           * [ Supported-Features ]
             { DSR-Flags }
             [ SCEF-ID ]
           * [ Context-Identifier ]
             [ Trace-Reference ]
           * [ TS-Code ]
           * [ SS-Code ]
             [ eDRX-Related-RAT ]
           * [ External-Identifier ]
           * [ AVP ]
           * [ Proxy-Info ]
           * [ Route-Record ]
      ]]></ccf>
    </command>
    <command short="DSA">
      <ccf><![CDATA[
        <Delete-Subscriber-Data-Answer> ::= < Diameter Header: 320, PXY >
             < Session-Id >
             [ DRMP ]
             [ Vendor-Specific-Application-Id ]
           * [ Supported-Features ]
             [ Result-Code ]
             [ Experimental-Result ]
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             [ DSA-Flags ]
           * [ AVP ]
             [ Failed-AVP ]
           * [ Proxy-Info ]
           * [ Route-Record ]
      ]]></ccf>
    </command>
    <command short="PUR">
      <ccf><![CDATA[
        <Purge-UE-Request> ::= < Diameter Header: 321, REQ, PXY >
             < Session-Id >
             [ DRMP ]
             [ Vendor-Specific-Application-Id ]
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             [ Destination-Host ]
             { Destination-Realm }
             { User-Name }
             [ OC-Supported-Features ]
             [ PUR-Flags ]
           * [ Supported-Features ]
             [ EPS-Location-Information ]
           * [ AVP ]
           * [ Proxy-Info ]
           * [ Route-Record ]
      ]]></ccf>
    </command>
    <command short="PUA">
      <ccf><![CDATA[
        <Purge-UE-Answer> ::= < Diameter Header: 321, PXY >
             < Session-Id >
             [ DRMP ]
             [ Vendor-Specific-Application-Id ]
           * [ Supported-Features ]
             [ Result-Code ]
             [ Experimental-Result ]
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             [ OC-Supported-Features ]
             [ OC-OLR ]
           * [ Load ]
             [ PUA-Flags ]
           * [ AVP ]
             [ Failed-AVP ]
           * [ Proxy-Info ]
           * [ Route-Record ]
      ]]></ccf>
    </command>
    <command short="RSR">
      <ccf><![CDATA[
        <Reset-Request> ::= < Diameter Header: 322, REQ, PXY >
             < Session-Id >
             [ DRMP ]
             [ Vendor-Specific-Application-Id ]
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             { Destination-Host }
             { Destination-Realm }
           * [ Supported-Features ]
           * [ User-Id ]
           * [ Reset-ID ]
             [ Subscription-Data ]
             [ Subscription-Data-Deletion ]
           * [ AVP ]
           * [ Proxy-Info ]
           * [ Route-Record ]
      ]]></ccf>
    </command>
    <command short="RSA">
      <ccf><![CDATA[
        <Reset-Answer> ::= < Diameter Header: 322, PXY >
             < Session-Id >
             [ DRMP ]
             [ Vendor-Specific-Application-Id ]
           * [ Supported-Features ]
             [ Result-Code ]
             [ Experimental-Result ]
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
           * [ AVP ]
             [ Failed-AVP ]
           * [ Proxy-Info ]
           * [ Route-Record ]
      ]]></ccf>
    </command>
    <command short="NOR">
      <ccf><![CDATA[
        <Notify-Request> ::= < Diameter Header: 323, REQ, PXY >
             < Session-Id >
             [ Vendor-Specific-Application-Id ]
             [ DRMP ]
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             [ Destination-Host ]
             { Destination-Realm }
             { User-Name }
             [ OC-Supported-Features ]
           * [ Supported-Features ]
             [ Terminal-Information ]
             [ MIP6-Agent-Info ]
             [ Visited-Network-Identifier ]
             [ Context-Identifier ]
             [ Service-Selection ]
             [ Alert-Reason ]
             [ UE-SRVCC-Capability ]
             [ NOR-Flags ]
             [ Homogeneous-Support-of-IMS-Voice-Over-PS-Sessions ]
             [ Maximum-UE-Availability-Time ]
           * [ Monitoring-Event-Config-Status ]
             [ Emergency-Services ]
           * [ AVP ]
           * [ Proxy-Info ]
           * [ Route-Record ]
      ]]></ccf>
    </command>
    <command short="NOA">
      <ccf><![CDATA[
        <Notify-Answer> ::= < Diameter Header: 323, PXY >
             < Session-Id >
             [ DRMP ]
             [ Vendor-Specific-Application-Id ]
             [ Result-Code ]
             [ Experimental-Result ]
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             [ OC-Supported-Features ]
             [ OC-OLR ]
           * [ Load ]
           * [ Supported-Features ]
           * [ AVP ]
             [ Failed-AVP ]
           * [ Proxy-Info ]
           * [ Route-Record ]
      ]]></ccf>
    </command>

    <override name="AESE-Communication-Pattern" must-not="M"/>
    <override name="Charged-Party" must-not="M"/>
    <override name="Communication-Pattern-Set" must-not="M"/>
    <override name="External-Identifier" must-not="M"/>
    <override name="GMLC-Address" must-not="M"/>
    <override name="Location-Information-Configuration" must-not="M"/>
    <override name="Maximum-Number-of-Reports" must-not="M"/>
    <override name="Maximum-Response-Time" must-not="M"/>
    <override name="Monitoring-Duration" must-not="M"/>
    <override name="Monitoring-Event-Config-Status" must-not="M"/>
    <override name="Monitoring-Type" must-not="M"/>
    <override name="RAT-Type" must="M"/>
    <override name="Reachability-Information" must-not="M"/>
    <override name="Reachability-Type" must-not="M"/>
    <override name="Reference-ID-Validity-Time" must-not="M"/>
    <override name="SCEF-ID" must-not="M"/>
    <override name="SCEF-Reference-ID" must-not="M"/>
    <override name="SCEF-Reference-ID-for-Deletion" must-not="M"/>
    <override name="Supported-Monitoring-Events" must-not="M"/>
    <override name="User-CSG-Information" must-not="M"/>
    <override name="Visited-Network-Identifier" must-not="M"/>
    <override name="Monitoring-Event-Configuration" must-not="M">
      <ccf><![CDATA[
        Monitoring-Event-Configuration ::= < AVP Header: 3122 10415 >
             [ SCEF-Reference-ID ]
             [ SCEF-Reference-ID-Ext ]
             { SCEF-ID }
             { Monitoring-Type }
           * [ SCEF-Reference-ID-for-Deletion ]
           * [ SCEF-Reference-ID-for-Deletion-Ext ]
             [ Maximum-Number-of-Reports ]
             [ Monitoring-Duration ]
             [ Charged-Party ]
             [ UE-Reachability-Configuration ]
             [ Location-Information-Configuration ]
             [ SCEF-Realm ]
             [ External-Identifier ]
             [ MTC-Provider-Info ]
             [ PDN-Connectivity-Status-Configuration ]
           * [ AVP ]
      ]]></ccf>
    </override>
    <override name="Monitoring-Event-Report" must-not="M">
      <ccf><![CDATA[
        Monitoring-Event-Report ::= < AVP Header: 3123 10415 >
             { SCEF-Reference-ID }
             [ SCEF-Reference-ID-Ext ]
             [ SCEF-ID ]
             [ Reachability-Information ]
             [ Reachability-Cause ]
             [ EPS-Location-Information ]
             [ Monitoring-Type ]
             [ Loss-Of-Connectivity-Reason ]
             [ Idle-Status-Indication ]
             [ Maximum-UE-Availability-Time ]
           * [ PDN-Connectivity-Status-Report ]
           * [ AVP ]
      ]]></ccf>
    </override>
    <override name="Supported-Services" must-not="M">
      <ccf><![CDATA[
        Supported-Services ::= < AVP Header: 3143 10415 >
             [ Supported-Monitoring-Events ]
           * [ AVP ]
      ]]></ccf>
    </override>
    <override name="UE-Reachability-Configuration" must-not="M">
      <ccf><![CDATA[
        UE-Reachability-Configuration ::= < AVP Header: 3129 10415 >
             [ Reachability-Type ]
             [ Maximum-Response-Time ]
           * [ AVP ]
      ]]></ccf>
    </override>

    <experimental-result name="DIAMETER_AUTHENTICATION_DATA_UNAVAILABLE" code="4181" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_CAMEL_SUBSCRIPTION_PRESENT" code="4182" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_USER_UNKNOWN" code="5001" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_ROAMING_NOT_ALLOWED" code="5004" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_UNKNOWN_EPS_SUBSCRIPTION" code="5420" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_RAT_NOT_ALLOWED" code="5421" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_UNKNOWN_SERVING_NODE" code="5423" vendor="3GPP"/>
  </application>
</dictionary>
