<?xml version="1.0" encoding="UTF-8"?>
<!-- Between an IMS application server and the HSS. -->
<dictionary name="sh" format="1" spec="3GPP TS 29.329 V15.1.0">
  <import name="base"/>
  <import name="drmp" take="used"/>
  <import name="load" take="used"/>
  <import name="overload" take="used"/>
  <import name="3gpp" take="used"/>

  <avp name="Wildcarded-IMPU" code="636" vendor="3GPP" type="UTF8String" must="V" must-not="M"/>
  <avp name="User-Identity" code="700" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      User-Identity ::= < AVP Header: 700 10415 >
           [ Public-Identity ]
           [ MSISDN ]
           [ External-Identifier ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="User-Data" code="702" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="Data-Reference" code="703" vendor="3GPP" type="Enumerated" must="V M">
    <value name="RepositoryData" code="0"/>
    <value name="IMSPublicIdentity" code="10"/>
    <value name="IMSUserState" code="11"/>
    <value name="S-CSCFName" code="12"/>
    <value name="InitialFilterCriteria" code="13"/>
    <value name="LocationInformation" code="14"/>
    <value name="UserState" code="15"/>
    <value name="ChargingInformation" code="16"/>
    <value name="MSISDN" code="17"/>
    <value name="PSIActivation" code="18"/>
    <value name="DSAI" code="19"/>
    <value name="ServiceLevelTraceInfo" code="21"/>
    <value name="IPAddressSecureBindingInformation" code="22"/>
    <value name="ServicePriorityLevel" code="23"/>
    <value name="SMSRegistrationInfo" code="24"/>
    <value name="UEReachabilityForIP" code="25"/>
    <value name="TADSinformation" code="26"/>
    <value name="STN-SR" code="27"/>
    <value name="UE-SRVCC-Capability" code="28"/>
    <value name="ExtendedPriority" code="29"/>
    <value name="CSRN" code="30"/>
    <value name="ReferenceLocationInformation" code="31"/>
    <value name="IMSI" code="32"/>
    <value name="IMSPrivateUserIdentity" code="33"/>
  </avp>
  <avp name="Service-Indication" code="704" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="Subs-Req-Type" code="705" vendor="3GPP" type="Enumerated" must="V M">
    <value name="Subscribe" code="0"/>
    <value name="Unsubscribe" code="1"/>
  </avp>
  <avp name="Requested-Domain" code="706" vendor="3GPP" type="Enumerated" must="V M">
    <value name="CS-Domain" code="0"/>
    <value name="PS-Domain" code="1"/>
  </avp>
  <avp name="Current-Location" code="707" vendor="3GPP" type="Enumerated" must="V M">
    <value name="DoNotNeedInitiateActiveLocationRetrieval" code="0"/>
    <value name="InitiateActiveLocationRetrieval" code="1"/>
  </avp>
  <avp name="Identity-Set" code="708" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="ALL_IDENTITIES" code="0"/>
    <value name="REGISTERED_IDENTITIES" code="1"/>
    <value name="IMPLICIT_IDENTITIES" code="2"/>
    <value name="ALIAS_IDENTITIES" code="3"/>
  </avp>
  <avp name="Expiry-Time" code="709" vendor="3GPP" type="Time" must="V" must-not="M"/>
  <avp name="Send-Data-Indication" code="710" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="USER_DATA_NOT_REQUESTED" code="0"/>
    <value name="USER_DATA_REQUESTED" code="1"/>
  </avp>
  <avp name="DSAI-Tag" code="711" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="One-Time-Notification" code="712" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="ONE_TIME_NOTIFICATION_REQUESTED" code="0"/>
  </avp>
  <avp name="Requested-Nodes" code="713" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <bit name="MME" number="0"/>
    <bit name="SGSN" number="1"/>
    <bit name="3GPP-AAA-SERVER-TWAN" number="2"/>
    <bit name="AMF" number="3"/>
  </avp>
  <avp name="Serving-Node-Indication" code="714" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="ONLY_SERVING_NODES_REQUIRED" code="0"/>
  </avp>
  <avp name="Repository-Data-ID" code="715" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      Repository-Data-ID ::= < AVP Header: 715 10415 >
           { Service-Indication }
           { Sequence-Number }
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Sequence-Number" code="716" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="Pre-paging-Supported" code="717" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="PREPAGING_NOT_SUPPORTED" code="0"/>
    <value name="PREPAGING_SUPPORTED" code="1"/>
  </avp>
  <avp name="Local-Time-Zone-Indication" code="718" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="ONLY_LOCAL_TIME_ZONE_REQUESTED" code="0"/>
    <value name="LOCAL_TIME_ZONE_WITH_LOCATION_INFO_REQUESTED" code="1"/>
  </avp>
  <avp name="UDR-Flags" code="719" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <bit name="Location-Information-EPS-Supported" number="0"/>
    <bit name="RAT-Type-Requested" number="1"/>
  </avp>
  <avp name="Call-Reference-Info" code="720" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      Call-Reference-Info ::= < AVP Header: 720 10415 >
           { Call-Reference-Number }
           { AS-Number }
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Call-Reference-Number" code="721" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="AS-Number" code="722" vendor="3GPP" type="OctetString" must="V" must-not="M"/>

  <application name="Sh" id="16777217" kind="auth" vendor="3GPP" m-bit-mismatch="ignore">
    <command short="UDR">
      <ccf><![CDATA[
        <User-Data-Request> ::= < Diameter Header: 306, REQ, PXY >
             < Session-Id >
             [ DRMP ]
             { Vendor-Specific-Application-Id }
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             [ Destination-Host ]
             { Destination-Realm }
           * [ Supported-Features ]
             { User-Identity }
             [ Wildcarded-Public-Identity ]
             [ Wildcarded-IMPU ]
             [ Server-Name ]
           * [ Service-Indication ]
          1* { Data-Reference }
           * [ Identity-Set ]
             [ Requested-Domain ]
             [ Current-Location ]
           * [ DSAI-Tag ]
             [ Session-Priority ]
             [ User-Name ]
             [ Requested-Nodes ]
             [ Serving-Node-Indication ]
             [ Pre-paging-Supported ]
             [ Local-Time-Zone-Indication ]
             [ UDR-Flags ]
             [ Call-Reference-Info ]
             [ OC-Supported-Features ]
           * [ AVP ]
           * [ Proxy-Info ]
           * [ Route-Record ]
      ]]></ccf>
    </command>
    <command short="UDA">
      <ccf><![CDATA[
        <User-Data-Answer> ::= < Diameter Header: 306, PXY >
             < Session-Id >
             [ DRMP ]
             { Vendor-Specific-Application-Id }
             [ Result-Code ]
             [ Experimental-Result ]
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
           * [ Supported-Features ]
             [ Wildcarded-Public-Identity ]
             [ Wildcarded-IMPU ]
             [ User-Data ]
             [ OC-Supported-Features ]
             [ OC-OLR ]
           * [ Load ]
           * [ AVP ]
             [ Failed-AVP ]
           * [ Proxy-Info ]
           * [ Route-Record ]
      ]]></ccf>
    </command>
    <command short="PUR">
      <ccf><![CDATA[
        <Profile-Update-Request> ::= < Diameter Header: 307, REQ, PXY >
             < Session-Id >
             [ DRMP ]
             { Vendor-Specific-Application-Id }
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             [ Destination-Host ]
             { Destination-Realm }
           * [ Supported-Features ]
             { User-Identity }
             [ Wildcarded-Public-Identity ]
             [ Wildcarded-IMPU ]
             [ User-Name ]
          1* { Data-Reference }
             { User-Data }
             [ OC-Supported-Features ]
           * [ AVP ]
           * [ Proxy-Info ]
           * [ Route-Record ]
      ]]></ccf>
    </command>
    <command short="PUA">
      <ccf><![CDATA[
        <Profile-Update-Answer> ::= < Diameter Header: 307, PXY >
             < Session-Id >
             [ DRMP ]
             { Vendor-Specific-Application-Id }
             [ Result-Code ]
             [ Experimental-Result ]
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             [ Wildcarded-Public-Identity ]
             [ Wildcarded-IMPU ]
             [ Repository-Data-ID ]
             [ Data-Reference ]
           * [ Supported-Features ]
             [ OC-Supported-Features ]
             [ OC-OLR ]
           * [ Load ]
           * [ AVP ]
             [ Failed-AVP ]
           * [ Proxy-Info ]
           * [ Route-Record ]
      ]]></ccf>
    </command>
    <command short="SNR">
      <ccf><![CDATA[
        <Subscribe-Notifications-Request> ::= < Diameter Header: 308, REQ, PXY >
             < Session-Id >
             [ DRMP ]
             { Vendor-Specific-Application-Id }
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             [ Destination-Host ]
             { Destination-Realm }
           * [ Supported-Features ]
             { User-Identity }
             [ Wildcarded-Public-Identity ]
             [ Wildcarded-IMPU ]
           * [ Service-Indication ]
             [ Send-Data-Indication ]
             [ Server-Name ]
             { Subs-Req-Type }
          1* { Data-Reference }
           * [ Identity-Set ]
             [ Expiry-Time ]
           * [ DSAI-Tag ]
             [ One-Time-Notification ]
             [ User-Name ]
             [ OC-Supported-Features ]
           * [ AVP ]
           * [ Proxy-Info ]
           * [ Route-Record ]
      ]]></ccf>
    </command>
    <command short="SNA">
      <ccf><![CDATA[
        <Subscribe-Notifications-Answer> ::= < Diameter Header: 308, PXY >
             < Session-Id >
             [ DRMP ]
             { Vendor-Specific-Application-Id }
             { Auth-Session-State }
             [ Result-Code ]
             [ Experimental-Result ]
             { Origin-Host }
             { Origin-Realm }
             [ Wildcarded-Public-Identity ]
             [ Wildcarded-IMPU ]
           * [ Supported-Features ]
             [ User-Data ]
             [ Expiry-Time ]
             [ OC-Supported-Features ]
             [ OC-OLR ]
           * [ Load ]
           * [ AVP ]
             [ Failed-AVP ]
           * [ Proxy-Info ]
           * [ Route-Record ]
      ]]></ccf>
    </command>
    <command short="PNR">
      <ccf><![CDATA[
        <Push-Notification-Request> ::= < Diameter Header: 309, REQ, PXY >
             < Session-Id >
             [ DRMP ]
             { Vendor-Specific-Application-Id }
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             { Destination-Host }
             { Destination-Realm }
           * [ Supported-Features ]
             { User-Identity }
             [ Wildcarded-Public-Identity ]
             [ Wildcarded-IMPU ]
             [ User-Name ]
             { User-Data }
           * [ AVP ]
           * [ Proxy-Info ]
           * [ Route-Record ]
      ]]></ccf>
    </command>
    <command short="PNA">
      <ccf><![CDATA[
        <Push-Notification-Answer> ::= < Diameter Header: 309, PXY >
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

    <experimental-result name="DIAMETER_USER_DATA_NOT_AVAILABLE" code="4100" vendor="3GPP"/>
    <experimental-result name="DIAMETER_PRIOR_UPDATE_IN_PROGRESS" code="4101" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_IDENTITIES_DONT_MATCH" code="5002" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_TOO_MUCH_DATA" code="5008" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_FEATURE_UNSUPPORTED" code="5011" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_USER_DATA_NOT_RECOGNIZED" code="5100" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_OPERATION_NOT_ALLOWED" code="5101" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_USER_DATA_CANNOT_BE_READ" code="5102" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_USER_DATA_CANNOT_BE_MODIFIED" code="5103" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_USER_DATA_CANNOT_BE_NOTIFIED" code="5104" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_TRANSPARENT_DATA_OUT_OF_SYNC" code="5105" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_SUBS_DATA_ABSENT" code="5106" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_NO_SUBSCRIPTION_TO_DATA" code="5107" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_DSAI_NOT_AVAILABLE" code="5108" vendor="3GPP"/>
  </application>
</dictionary>
