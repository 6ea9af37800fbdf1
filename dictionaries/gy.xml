<?xml version="1.0" encoding="UTF-8"?>
<!-- Online charging (Gy and Ro), which is credit control with 3GPP's AVPs. -->
<dictionary name="gy" format="1" spec="3GPP TS 32.299 V12.6.0">
  <import name="base"/>
  <import name="credit-control" take="used"/>
  <import name="3gpp" take="used"/>

  <application name="Gy" id="4" kind="auth">
    <!-- The spec strikes out some rules as unused. They are kept, as RFC 8506 allows them. -->
    <command short="CCR">
      <ccf><![CDATA[
        <Credit-Control-Request> ::= < Diameter Header: 272, REQ, PXY >
             < Session-Id >
             { Origin-Host }
             { Origin-Realm }
             { Destination-Realm }
             { Auth-Application-Id }
             { Service-Context-Id }
             { CC-Request-Type }
             { CC-Request-Number }
             [ Destination-Host ]
             [ User-Name ]
             [ CC-Sub-Session-Id ]
             [ Acct-Multi-Session-Id ]
             [ Origin-State-Id ]
             [ Event-Timestamp ]
           * [ Subscription-Id ]
             [ Service-Identifier ]
             [ Termination-Cause ]
             [ Requested-Service-Unit ]
             [ Requested-Action ]
           * [ Used-Service-Unit ]
             [ AoC-Request-Type ]
             [ Multiple-Services-Indicator ]
           * [ Multiple-Services-Credit-Control ]
           * [ Service-Parameter-Info ]
             [ CC-Correlation-Id ]
             [ User-Equipment-Info ]
           * [ Proxy-Info ]
           * [ Route-Record ]
             [ Service-Information ]
           * [ AVP ]
      ]]></ccf>
    </command>
    <command short="CCA">
      <ccf><![CDATA[
        <Credit-Control-Answer> ::= < Diameter Header: 272, PXY >
             < Session-Id >
             { Result-Code }
             { Origin-Host }
             { Origin-Realm }
             { Auth-Application-Id }
             { CC-Request-Type }
             { CC-Request-Number }
             [ User-Name ]
             [ CC-Session-Failover ]
             [ CC-Sub-Session-Id ]
             [ Acct-Multi-Session-Id ]
             [ Origin-State-Id ]
             [ Event-Timestamp ]
             [ Granted-Service-Unit ]
           * [ Multiple-Services-Credit-Control ]
             [ Cost-Information ]
             [ Low-Balance-Indication ]
             [ Remaining-Balance ]
             [ Final-Unit-Indication ]
             [ Check-Balance-Result ]
             [ Credit-Control-Failure-Handling ]
             [ Direct-Debiting-Failure-Handling ]
             [ Validity-Time ]
           * [ Redirect-Host ]
             [ Redirect-Host-Usage ]
             [ Redirect-Max-Cache-Time ]
           * [ Proxy-Info ]
           * [ Route-Record ]
           * [ Failed-AVP ]
             [ Service-Information ]
           * [ AVP ]
      ]]></ccf>
    </command>
    <command short="RAR">
      <ccf><![CDATA[
        <Re-Auth-Request> ::= < Diameter Header: 258, REQ, PXY >
             < Session-Id >
             { Origin-Host }
             { Origin-Realm }
             { Destination-Realm }
             { Destination-Host }
             { Auth-Application-Id }
             { Re-Auth-Request-Type }
             [ User-Name ]
             [ Origin-State-Id ]
           * [ Proxy-Info ]
           * [ Route-Record ]
             [ CC-Sub-Session-Id ]
             [ G-S-U-Pool-Identifier ]
             [ Service-Identifier ]
             [ Rating-Group ]
           * [ AVP ]
      ]]></ccf>
    </command>
    <command short="RAA">
      <ccf><![CDATA[
        <Re-Auth-Answer> ::= < Diameter Header: 258, PXY >
             < Session-Id >
             { Result-Code }
             { Origin-Host }
             { Origin-Realm }
             [ User-Name ]
             [ Origin-State-Id ]
             [ Error-Message ]
             [ Error-Reporting-Host ]
           * [ Failed-AVP ]
           * [ Redirect-Host ]
             [ Redirect-Host-Usage ]
             [ Redirect-Max-Cache-Time ]
           * [ Proxy-Info ]
             [ CC-Sub-Session-Id ]
             [ G-S-U-Pool-Identifier ]
             [ Service-Identifier ]
             [ Rating-Group ]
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
