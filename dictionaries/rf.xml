<?xml version="1.0" encoding="UTF-8"?>
<!-- Offline charging, which is base accounting with 3GPP's AVPs. -->
<dictionary name="rf" format="1" spec="3GPP TS 32.299 V12.6.0">
  <import name="base"/>
  <import name="credit-control" take="used"/>
  <import name="3gpp" take="used"/>

  <application name="Rf" id="3" kind="acct">
    <!-- The spec strikes out some rules as unused. They are kept, as RFC 6733 allows them. -->
    <command short="ACR">
      <ccf><![CDATA[
        <Accounting-Request> ::= < Diameter Header: 271, REQ, PXY >
             < Session-Id >
             { Origin-Host }
             { Origin-Realm }
             { Destination-Realm }
             { Accounting-Record-Type }
             { Accounting-Record-Number }
             [ Acct-Application-Id ]
             [ Vendor-Specific-Application-Id ]
             [ User-Name ]
             [ Destination-Host ]
             [ Accounting-Sub-Session-Id ]
             [ Acct-Session-Id ]
             [ Acct-Multi-Session-Id ]
             [ Acct-Interim-Interval ]
             [ Accounting-Realtime-Required ]
             [ Origin-State-Id ]
             [ Event-Timestamp ]
           * [ Proxy-Info ]
           * [ Route-Record ]
             [ Service-Context-Id ]
             [ Service-Information ]
           * [ AVP ]
      ]]></ccf>
    </command>
    <command short="ACA">
      <ccf><![CDATA[
        <Accounting-Answer> ::= < Diameter Header: 271, PXY >
             < Session-Id >
             { Result-Code }
             { Origin-Host }
             { Origin-Realm }
             { Accounting-Record-Type }
             { Accounting-Record-Number }
             [ Acct-Application-Id ]
             [ Vendor-Specific-Application-Id ]
             [ User-Name ]
             [ Accounting-Sub-Session-Id ]
             [ Acct-Session-Id ]
             [ Acct-Multi-Session-Id ]
             [ Error-Reporting-Host ]
             [ Acct-Interim-Interval ]
             [ Accounting-Realtime-Required ]
             [ Origin-State-Id ]
             [ Event-Timestamp ]
           * [ Proxy-Info ]
           * [ AVP ]
      ]]></ccf>
    </command>

    <override name="Multiple-Services-Credit-Control">
      <ccf><![CDATA[
        Multiple-Services-Credit-Control ::= < AVP Header: 456 >
             [ Granted-Service-Unit ]
             [ Requested-Service-Unit ]
           * [ Used-Service-Unit ]
             [ Tariff-Change-Usage ]
           * [ Service-Identifier ]
             [ Rating-Group ]
           * [ G-S-U-Pool-Reference ]
             [ Validity-Time ]
             [ Result-Code ]
             [ Final-Unit-Indication ]
             [ Time-Quota-Threshold ]
             [ Volume-Quota-Threshold ]
             [ Unit-Quota-Threshold ]
             [ Quota-Holding-Time ]
             [ Quota-Consumption-Time ]
           * [ Reporting-Reason ]
             [ Trigger ]
             [ PS-Furnish-Charging-Information ]
             [ Refund-Information ]
           * [ AF-Correlation-Information ]
           * [ Envelope ]
             [ Envelope-Reporting ]
             [ Time-Quota-Mechanism ]
           * [ Service-Specific-Info ]
             [ QoS-Information ]
           * [ AVP ]
      ]]></ccf>
    </override>
    <override name="Used-Service-Unit">
      <ccf><![CDATA[
        Used-Service-Unit ::= < AVP Header: 446 >
             [ Reporting-Reason ]
             [ Tariff-Change-Usage ]
             [ CC-Time ]
             [ CC-Money ]
             [ CC-Total-Octets ]
             [ CC-Input-Octets ]
             [ CC-Output-Octets ]
             [ CC-Service-Specific-Units ]
           * [ Event-Charging-TimeStamp ]
           * [ AVP ]
      ]]></ccf>
    </override>
  </application>
</dictionary>
