<?xml version="1.0" encoding="UTF-8"?>
<!-- The Diameter Credit-Control application. Its result codes are in base. -->
<dictionary name="credit-control" format="1" spec="RFC 8506">
  <import name="base"/>
  <import name="nasreq-avps" take="used"/>
  <import name="qos" take="used"/>

  <avp name="CC-Correlation-Id" code="411" type="OctetString" may="M" must-not="V"/>
  <avp name="CC-Input-Octets" code="412" type="Unsigned64" must="M" must-not="V"/>
  <avp name="CC-Money" code="413" type="Grouped" must="M" must-not="V">
    <ccf><![CDATA[
      CC-Money ::= < AVP Header: 413 >
           { Unit-Value }
           [ Currency-Code ]
    ]]></ccf>
  </avp>
  <avp name="CC-Output-Octets" code="414" type="Unsigned64" must="M" must-not="V"/>
  <avp name="CC-Request-Number" code="415" type="Unsigned32" must="M" must-not="V" echo="true"/>
  <avp name="CC-Request-Type" code="416" type="Enumerated" must="M" must-not="V" echo="true">
    <value name="INITIAL_REQUEST" code="1"/>
    <value name="UPDATE_REQUEST" code="2"/>
    <value name="TERMINATION_REQUEST" code="3"/>
    <value name="EVENT_REQUEST" code="4"/>
  </avp>
  <avp name="CC-Service-Specific-Units" code="417" type="Unsigned64" must="M" must-not="V"/>
  <avp name="CC-Session-Failover" code="418" type="Enumerated" must="M" must-not="V">
    <value name="FAILOVER_NOT_SUPPORTED" code="0"/>
    <value name="FAILOVER_SUPPORTED" code="1"/>
  </avp>
  <avp name="CC-Sub-Session-Id" code="419" type="Unsigned64" must="M" must-not="V"/>
  <avp name="CC-Time" code="420" type="Unsigned32" must="M" must-not="V"/>
  <avp name="CC-Total-Octets" code="421" type="Unsigned64" must="M" must-not="V"/>
  <avp name="Check-Balance-Result" code="422" type="Enumerated" must="M" must-not="V">
    <value name="ENOUGH_CREDIT" code="0"/>
    <value name="NO_CREDIT" code="1"/>
  </avp>
  <avp name="Cost-Information" code="423" type="Grouped" must="M" must-not="V">
    <ccf><![CDATA[
      Cost-Information ::= < AVP Header: 423 >
           { Unit-Value }
           { Currency-Code }
           [ Cost-Unit ]
    ]]></ccf>
  </avp>
  <avp name="Cost-Unit" code="424" type="UTF8String" must="M" must-not="V"/>
  <avp name="Currency-Code" code="425" type="Unsigned32" must="M" must-not="V"/>
  <avp name="Credit-Control" code="426" type="Enumerated" must="M" must-not="V">
    <value name="CREDIT_AUTHORIZATION" code="0"/>
    <value name="RE_AUTHORIZATION" code="1"/>
  </avp>
  <avp name="Credit-Control-Failure-Handling" code="427" type="Enumerated" must="M" must-not="V">
    <value name="TERMINATE" code="0"/>
    <value name="CONTINUE" code="1"/>
    <value name="RETRY_AND_TERMINATE" code="2"/>
  </avp>
  <avp name="Direct-Debiting-Failure-Handling" code="428" type="Enumerated" must="M" must-not="V">
    <value name="TERMINATE_OR_BUFFER" code="0"/>
    <value name="CONTINUE" code="1"/>
  </avp>
  <avp name="Exponent" code="429" type="Integer32" must="M" must-not="V"/>
  <avp name="Final-Unit-Indication" code="430" type="Grouped" must="M" must-not="V">
    <ccf><![CDATA[
      Final-Unit-Indication ::= < AVP Header: 430 >
           { Final-Unit-Action }
         * [ Restriction-Filter-Rule ]
         * [ Filter-Id ]
           [ Redirect-Server ]
    ]]></ccf>
  </avp>
  <avp name="Granted-Service-Unit" code="431" type="Grouped" must="M" must-not="V">
    <ccf><![CDATA[
      Granted-Service-Unit ::= < AVP Header: 431 >
           [ Tariff-Time-Change ]
           [ CC-Time ]
           [ CC-Money ]
           [ CC-Total-Octets ]
           [ CC-Input-Octets ]
           [ CC-Output-Octets ]
           [ CC-Service-Specific-Units ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Rating-Group" code="432" type="Unsigned32" must="M" must-not="V"/>
  <avp name="Redirect-Address-Type" code="433" type="Enumerated" must="M" must-not="V">
    <value name="IPV4_ADDRESS" code="0"/>
    <value name="IPV6_ADDRESS" code="1"/>
    <value name="URL" code="2"/>
    <value name="SIP_URI" code="3"/>
  </avp>
  <avp name="Redirect-Server" code="434" type="Grouped" must="M" must-not="V">
    <ccf><![CDATA[
      Redirect-Server ::= < AVP Header: 434 >
           { Redirect-Address-Type }
           { Redirect-Server-Address }
    ]]></ccf>
  </avp>
  <avp name="Redirect-Server-Address" code="435" type="UTF8String" must="M" must-not="V"/>
  <avp name="Requested-Action" code="436" type="Enumerated" must="M" must-not="V">
    <value name="DIRECT_DEBITING" code="0"/>
    <value name="REFUND_ACCOUNT" code="1"/>
    <value name="CHECK_BALANCE" code="2"/>
    <value name="PRICE_ENQUIRY" code="3"/>
  </avp>
  <avp name="Requested-Service-Unit" code="437" type="Grouped" must="M" must-not="V">
    <ccf><![CDATA[
      Requested-Service-Unit ::= < AVP Header: 437 >
           [ CC-Time ]
           [ CC-Money ]
           [ CC-Total-Octets ]
           [ CC-Input-Octets ]
           [ CC-Output-Octets ]
           [ CC-Service-Specific-Units ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Restriction-Filter-Rule" code="438" type="IPFilterRule" must="M" must-not="V"/>
  <avp name="Service-Identifier" code="439" type="Unsigned32" must="M" must-not="V"/>
  <avp name="Service-Parameter-Info" code="440" type="Grouped" may="M" must-not="V">
    <ccf><![CDATA[
      Service-Parameter-Info ::= < AVP Header: 440 >
           { Service-Parameter-Type }
           { Service-Parameter-Value }
    ]]></ccf>
  </avp>
  <avp name="Service-Parameter-Type" code="441" type="Unsigned32" may="M" must-not="V"/>
  <avp name="Service-Parameter-Value" code="442" type="OctetString" may="M" must-not="V"/>
  <avp name="Subscription-Id" code="443" type="Grouped" must="M" must-not="V">
    <ccf><![CDATA[
      Subscription-Id ::= < AVP Header: 443 >
           { Subscription-Id-Type }
           { Subscription-Id-Data }
    ]]></ccf>
  </avp>
  <avp name="Subscription-Id-Data" code="444" type="UTF8String" must="M" must-not="V"/>
  <avp name="Unit-Value" code="445" type="Grouped" must="M" must-not="V">
    <ccf><![CDATA[
      Unit-Value ::= < AVP Header: 445 >
           { Value-Digits }
           [ Exponent ]
    ]]></ccf>
  </avp>
  <avp name="Used-Service-Unit" code="446" type="Grouped" must="M" must-not="V">
    <ccf><![CDATA[
      Used-Service-Unit ::= < AVP Header: 446 >
           [ Tariff-Change-Usage ]
           [ CC-Time ]
           [ CC-Money ]
           [ CC-Total-Octets ]
           [ CC-Input-Octets ]
           [ CC-Output-Octets ]
           [ CC-Service-Specific-Units ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Value-Digits" code="447" type="Integer64" must="M" must-not="V"/>
  <avp name="Validity-Time" code="448" type="Unsigned32" must="M" must-not="V"/>
  <avp name="Final-Unit-Action" code="449" type="Enumerated" must="M" must-not="V">
    <value name="TERMINATE" code="0"/>
    <value name="REDIRECT" code="1"/>
    <value name="RESTRICT_ACCESS" code="2"/>
  </avp>
  <avp name="Subscription-Id-Type" code="450" type="Enumerated" must="M" must-not="V">
    <value name="END_USER_E164" code="0"/>
    <value name="END_USER_IMSI" code="1"/>
    <value name="END_USER_SIP_URI" code="2"/>
    <value name="END_USER_NAI" code="3"/>
    <value name="END_USER_PRIVATE" code="4"/>
  </avp>
  <avp name="Tariff-Time-Change" code="451" type="Time" must="M" must-not="V"/>
  <avp name="Tariff-Change-Usage" code="452" type="Enumerated" must="M" must-not="V">
    <value name="UNIT_BEFORE_TARIFF_CHANGE" code="0"/>
    <value name="UNIT_AFTER_TARIFF_CHANGE" code="1"/>
    <value name="UNIT_INDETERMINATE" code="2"/>
  </avp>
  <avp name="G-S-U-Pool-Identifier" code="453" type="Unsigned32" must="M" must-not="V"/>
  <avp name="CC-Unit-Type" code="454" type="Enumerated" must="M" must-not="V">
    <value name="TIME" code="0"/>
    <value name="MONEY" code="1"/>
    <value name="TOTAL-OCTETS" code="2"/>
    <value name="INPUT-OCTETS" code="3"/>
    <value name="OUTPUT-OCTETS" code="4"/>
    <value name="SERVICE-SPECIFIC-UNITS" code="5"/>
  </avp>
  <avp name="Multiple-Services-Indicator" code="455" type="Enumerated" must="M" must-not="V">
    <value name="MULTIPLE_SERVICES_NOT_SUPPORTED" code="0"/>
    <value name="MULTIPLE_SERVICES_SUPPORTED" code="1"/>
  </avp>
  <avp name="Multiple-Services-Credit-Control" code="456" type="Grouped" must="M" must-not="V">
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
           [ QoS-Final-Unit-Indication ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="G-S-U-Pool-Reference" code="457" type="Grouped" must="M" must-not="V">
    <ccf><![CDATA[
      G-S-U-Pool-Reference ::= < AVP Header: 457 >
           { G-S-U-Pool-Identifier }
           { CC-Unit-Type }
           { Unit-Value }
    ]]></ccf>
  </avp>
  <avp name="User-Equipment-Info" code="458" type="Grouped" may="M" must-not="V">
    <ccf><![CDATA[
      User-Equipment-Info ::= < AVP Header: 458 >
           { User-Equipment-Info-Type }
           { User-Equipment-Info-Value }
    ]]></ccf>
  </avp>
  <avp name="User-Equipment-Info-Type" code="459" type="Enumerated" may="M" must-not="V">
    <value name="IMEISV" code="0"/>
    <value name="MAC" code="1"/>
    <value name="EUI64" code="2"/>
    <value name="MODIFIED_EUI64" code="3"/>
  </avp>
  <avp name="User-Equipment-Info-Value" code="460" type="OctetString" may="M" must-not="V"/>
  <avp name="Service-Context-Id" code="461" type="UTF8String" must="M" must-not="V"/>
  <avp name="User-Equipment-Info-Extension" code="653" type="Grouped" may="M" must-not="V">
    <ccf><![CDATA[
      User-Equipment-Info-Extension ::= < AVP Header: 653 >
           [ User-Equipment-Info-IMEISV ]
           [ User-Equipment-Info-MAC ]
           [ User-Equipment-Info-EUI64 ]
           [ User-Equipment-Info-ModifiedEUI64 ]
           [ User-Equipment-Info-IMEI ]
           [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="User-Equipment-Info-IMEISV" code="654" type="OctetString" may="M" must-not="V"/>
  <avp name="User-Equipment-Info-MAC" code="655" type="OctetString" may="M" must-not="V"/>
  <avp name="User-Equipment-Info-EUI64" code="656" type="OctetString" may="M" must-not="V"/>
  <avp name="User-Equipment-Info-ModifiedEUI64" code="657" type="OctetString" may="M" must-not="V"/>
  <avp name="User-Equipment-Info-IMEI" code="658" type="OctetString" may="M" must-not="V"/>
  <avp name="Subscription-Id-Extension" code="659" type="Grouped" may="M" must-not="V">
    <ccf><![CDATA[
      Subscription-Id-Extension ::= < AVP Header: 659 >
           [ Subscription-Id-E164 ]
           [ Subscription-Id-IMSI ]
           [ Subscription-Id-SIP-URI ]
           [ Subscription-Id-NAI ]
           [ Subscription-Id-Private ]
           [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Subscription-Id-E164" code="660" type="UTF8String" may="M" must-not="V"/>
  <avp name="Subscription-Id-IMSI" code="661" type="UTF8String" may="M" must-not="V"/>
  <avp name="Subscription-Id-SIP-URI" code="662" type="UTF8String" may="M" must-not="V"/>
  <avp name="Subscription-Id-NAI" code="663" type="UTF8String" may="M" must-not="V"/>
  <avp name="Subscription-Id-Private" code="664" type="UTF8String" may="M" must-not="V"/>
  <avp name="Redirect-Server-Extension" code="665" type="Grouped" may="M" must-not="V">
    <ccf><![CDATA[
      Redirect-Server-Extension ::= < AVP Header: 665 >
           [ Redirect-Address-IPAddress ]
           [ Redirect-Address-URL ]
           [ Redirect-Address-SIP-URI ]
           [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Redirect-Address-IPAddress" code="666" type="Address" may="M" must-not="V"/>
  <avp name="Redirect-Address-URL" code="667" type="UTF8String" may="M" must-not="V"/>
  <avp name="Redirect-Address-SIP-URI" code="668" type="UTF8String" may="M" must-not="V"/>
  <avp name="QoS-Final-Unit-Indication" code="669" type="Grouped" may="M" must-not="V">
    <ccf><![CDATA[
      QoS-Final-Unit-Indication ::= < AVP Header: 669 >
           { Final-Unit-Action }
         * [ Filter-Rule ]
         * [ Filter-Id ]
           [ Redirect-Server-Extension ]
         * [ AVP ]
    ]]></ccf>
  </avp>

  <application name="Credit-Control" id="4" kind="auth">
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
           * [ Subscription-Id-Extension ]
             [ Service-Identifier ]
             [ Termination-Cause ]
             [ Requested-Service-Unit ]
             [ Requested-Action ]
           * [ Used-Service-Unit ]
             [ Multiple-Services-Indicator ]
           * [ Multiple-Services-Credit-Control ]
           * [ Service-Parameter-Info ]
             [ CC-Correlation-Id ]
             [ User-Equipment-Info ]
             [ User-Equipment-Info-Extension ]
           * [ Proxy-Info ]
           * [ Route-Record ]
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
             [ Final-Unit-Indication ]
             [ QoS-Final-Unit-Indication ]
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
           * [ AVP ]
      ]]></ccf>
    </command>
  </application>
</dictionary>
