<?xml version="1.0" encoding="UTF-8"?>
<!-- The AVPs that 3GPP's applications share, in sections that name the defining spec and its
     version. The specs refer to one another in cycles, so they are one file. -->
<dictionary name="3gpp" format="1" spec="3GPP TS 29 and 32 series">
  <import name="base"/>
  <import name="credit-control" take="used"/>
  <import name="mobile-ipv6" take="used"/>
  <import name="nasreq-avps" take="used"/>
  <import name="qos" take="used"/>

  <vendor name="3GPP" id="10415"/>
  <vendor name="ETSI" id="13019"/>
  <vendor name="3GPP2" id="5535"/>

  <!-- ===== 3GPP TS 29.061 V18.1.0 ===== -->
  <!-- The RADIUS attributes (codes below 100), and what charging uses of MBMS. This spec
       forbids the M bit on the former, while TS 29.212, 29.214 and 32.299 ask for it on most.
       Equipment sends both, so we leave it free: written clear, and accepted either way. -->

  <avp name="3GPP-IMSI" code="1" vendor="3GPP" type="UTF8String" must="V" may="M"/>
  <avp name="3GPP-Charging-Id" code="2" vendor="3GPP" type="OctetString" must="V" may="M"/>
  <avp name="3GPP-PDP-Type" code="3" vendor="3GPP" type="Enumerated" must="V" may="M">
    <value name="IPv4" code="0"/>
    <value name="PPP" code="1"/>
    <value name="IPv6" code="2"/>
    <value name="IPv4v6" code="3"/>
    <value name="Non-IP" code="4"/>
    <value name="Unstructured" code="5"/>
    <value name="Ethernet" code="6"/>
  </avp>
  <avp name="3GPP-CG-Address" code="4" vendor="3GPP" type="OctetString" must="V" may="M" as="ip-address"/>
  <avp name="3GPP-GPRS-Negotiated-QoS-Profile" code="5" vendor="3GPP" type="UTF8String" must="V" may="M"/>
  <avp name="3GPP-SGSN-Address" code="6" vendor="3GPP" type="OctetString" must="V" may="M" as="ip-address"/>
  <avp name="3GPP-GGSN-Address" code="7" vendor="3GPP" type="OctetString" must="V" may="M" as="ip-address"/>
  <avp name="3GPP-IMSI-MCC-MNC" code="8" vendor="3GPP" type="UTF8String" must="V" may="M"/>
  <avp name="3GPP-GGSN-MCC-MNC" code="9" vendor="3GPP" type="UTF8String" must="V" may="M"/>
  <avp name="3GPP-NSAPI" code="10" vendor="3GPP" type="OctetString" must="V" may="M"/>
  <!-- Missing from the table of Diameter AVPs; it is the RADIUS sub-attribute of one octet. -->
  <avp name="3GPP-Session-Stop-Indicator" code="11" vendor="3GPP" type="OctetString" must="V" may="M"/>
  <avp name="3GPP-Selection-Mode" code="12" vendor="3GPP" type="UTF8String" must="V" may="M"/>
  <avp name="3GPP-Charging-Characteristics" code="13" vendor="3GPP" type="UTF8String" must="V" may="M"/>
  <avp name="3GPP-CG-IPv6-Address" code="14" vendor="3GPP" type="OctetString" must="V" may="M" as="ip-address"/>
  <avp name="3GPP-SGSN-IPv6-Address" code="15" vendor="3GPP" type="OctetString" must="V" may="M" as="ip-address"/>
  <avp name="3GPP-GGSN-IPv6-Address" code="16" vendor="3GPP" type="OctetString" must="V" may="M" as="ip-address"/>
  <avp name="3GPP-IPv6-DNS-Servers" code="17" vendor="3GPP" type="OctetString" must="V" may="M"/>
  <avp name="3GPP-SGSN-MCC-MNC" code="18" vendor="3GPP" type="UTF8String" must="V" may="M"/>
  <avp name="3GPP-IMEISV" code="20" vendor="3GPP" type="OctetString" must="V" may="M"/>
  <avp name="3GPP-RAT-Type" code="21" vendor="3GPP" type="OctetString" must="V" may="M"/>
  <avp name="3GPP-User-Location-Info" code="22" vendor="3GPP" type="OctetString" must="V" may="M"/>
  <avp name="3GPP-MS-TimeZone" code="23" vendor="3GPP" type="OctetString" must="V" may="M"/>
  <avp name="3GPP-CAMEL-Charging-Info" code="24" vendor="3GPP" type="OctetString" must="V" may="M"/>
  <avp name="3GPP-Packet-Filter" code="25" vendor="3GPP" type="OctetString" must="V" may="M"/>
  <avp name="3GPP-Negotiated-DSCP" code="26" vendor="3GPP" type="OctetString" must="V" may="M"/>
  <avp name="3GPP-Allocate-IP-Type" code="27" vendor="3GPP" type="OctetString" must="V" may="M"/>
  <avp name="TWAN-Identifier" code="29" vendor="3GPP" type="OctetString" must="V" may="M"/>
  <avp name="3GPP-User-Location-Info-Time" code="30" vendor="3GPP" type="OctetString" must="V" may="M"/>
  <avp name="3GPP-Secondary-RAT-Usage" code="31" vendor="3GPP" type="OctetString" must="V" may="M"/>
  <avp name="3GPP-UE-Local-IP-Address" code="32" vendor="3GPP" type="OctetString" must="V" may="M"/>
  <avp name="3GPP-UE-Source-Port" code="33" vendor="3GPP" type="OctetString" must="V" may="M"/>
  <avp name="TMGI" code="900" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="Required-MBMS-Bearer-Capabilities" code="901" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="MBMS-Service-Area" code="903" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="MBMS-Service-Type" code="906" vendor="3GPP" type="Enumerated" must="V M">
    <value name="MULTICAST" code="0"/>
    <value name="BROADCAST" code="1"/>
  </avp>
  <avp name="MBMS-2G-3G-Indicator" code="907" vendor="3GPP" type="Enumerated" must="V M">
    <value name="2G" code="0"/>
    <value name="3G" code="1"/>
    <value name="2G-AND-3G" code="2"/>
  </avp>
  <avp name="MBMS-Session-Identity" code="908" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="RAI" code="909" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="CN-IP-Multicast-Distribution" code="921" vendor="3GPP" type="Enumerated" must="V M">
    <value name="NO-IP-MULTICAST" code="0"/>
    <value name="IP-MULTICAST" code="1"/>
  </avp>

  <!-- ===== 3GPP TS 29.173 V15.0.0 ===== -->

  <avp name="LMSI" code="2400" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="Serving-Node" code="2401" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Serving-Node ::= < AVP Header: 2401 10415 >
           [ SGSN-Number ]
           [ SGSN-Name ]
           [ SGSN-Realm ]
           [ MME-Name ]
           [ MME-Realm ]
           [ MSC-Number ]
           [ 3GPP-AAA-Server-Name ]
           [ LCS-Capabilities-Sets ]
           [ GMLC-Address ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="MME-Name" code="2402" vendor="3GPP" type="DiameterIdentity" must="V M"/>
  <avp name="MSC-Number" code="2403" vendor="3GPP" type="OctetString" must="V M" as="tbcd"/>
  <avp name="LCS-Capabilities-Sets" code="2404" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="GMLC-Address" code="2405" vendor="3GPP" type="Address" must="V M"/>
  <avp name="Additional-Serving-Node" code="2406" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Additional-Serving-Node ::= < AVP Header: 2406 10415 >
           [ SGSN-Number ]
           [ MME-Name ]
           [ SGSN-Name ]
           [ SGSN-Realm ]
           [ MME-Realm ]
           [ MSC-Number ]
           [ 3GPP-AAA-Server-Name ]
           [ LCS-Capabilities-Sets ]
           [ GMLC-Address ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="PPR-Address" code="2407" vendor="3GPP" type="Address" must="V M"/>
  <avp name="MME-Realm" code="2408" vendor="3GPP" type="DiameterIdentity" must="V" must-not="M"/>
  <avp name="SGSN-Name" code="2409" vendor="3GPP" type="DiameterIdentity" must="V" must-not="M"/>
  <avp name="SGSN-Realm" code="2410" vendor="3GPP" type="DiameterIdentity" must="V" must-not="M"/>
  <avp name="RIA-Flags" code="2411" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <bit name="Combined-MME/SGSN-Supporting-Optimized-LCS-Proc" number="0"/>
  </avp>

  <!-- ===== 3GPP TS 29.212 V18.2.0 ===== -->

  <avp name="Bearer-Usage" code="1000" vendor="3GPP" type="Enumerated" must="V M">
    <value name="GENERAL" code="0"/>
    <value name="IMS_SIGNALLING" code="1"/>
  </avp>
  <avp name="Charging-Rule-Install" code="1001" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Charging-Rule-Install ::= < AVP Header: 1001 10415 >
         * [ Charging-Rule-Definition ]
         * [ Charging-Rule-Name ]
         * [ Charging-Rule-Base-Name ]
           [ Bearer-Identifier ]
           [ Monitoring-Flags ]
           [ Rule-Activation-Time ]
           [ Rule-Deactivation-Time ]
           [ Resource-Allocation-Notification ]
           [ Charging-Correlation-Indicator ]
           [ IP-CAN-Type ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Charging-Rule-Remove" code="1002" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Charging-Rule-Remove ::= < AVP Header: 1002 10415 >
         * [ Charging-Rule-Name ]
         * [ Charging-Rule-Base-Name ]
         * [ Required-Access-Info ]
           [ Resource-Release-Notification ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Charging-Rule-Definition" code="1003" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Charging-Rule-Definition ::= < AVP Header: 1003 10415 >
           { Charging-Rule-Name }
           [ Service-Identifier ]
           [ Rating-Group ]
         * [ Flow-Information ]
           [ Default-Bearer-Indication ]
           [ TDF-Application-Identifier ]
           [ Flow-Status ]
           [ QoS-Information ]
           [ PS-to-CS-Session-Continuity ]
           [ Reporting-Level ]
           [ Online ]
           [ Offline ]
           [ Max-PLR-DL ]
           [ Max-PLR-UL ]
           [ Metering-Method ]
           [ Precedence ]
           [ AF-Charging-Identifier ]
         * [ Flows ]
           [ Monitoring-Key ]
        *2 [ Redirect-Information ]
           [ Mute-Notification ]
           [ AF-Signalling-Protocol ]
           [ Sponsor-Identity ]
           [ Application-Service-Provider-Identity ]
         * [ Required-Access-Info ]
           [ Sharing-Key-DL ]
           [ Sharing-Key-UL ]
           [ Traffic-Steering-Policy-Identifier-DL ]
           [ Traffic-Steering-Policy-Identifier-UL ]
           [ Content-Version ]
         * [ Calling-Party-Address ]
           [ Callee-Information ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Charging-Rule-Base-Name" code="1004" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="Charging-Rule-Name" code="1005" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="Event-Trigger" code="1006" vendor="3GPP" type="Enumerated" must="V M">
    <value name="SGSN_CHANGE" code="0"/>
    <value name="QOS_CHANGE" code="1"/>
    <value name="RAT_CHANGE" code="2"/>
    <value name="TFT_CHANGE" code="3"/>
    <value name="PLMN_CHANGE" code="4"/>
    <value name="LOSS_OF_BEARER" code="5"/>
    <value name="RECOVERY_OF_BEARER" code="6"/>
    <value name="IP-CAN_CHANGE" code="7"/>
    <value name="QOS_CHANGE_EXCEEDING_AUTHORIZATION" code="11"/>
    <value name="RAI_CHANGE" code="12"/>
    <value name="USER_LOCATION_CHANGE" code="13"/>
    <value name="NO_EVENT_TRIGGERS" code="14"/>
    <value name="OUT_OF_CREDIT" code="15"/>
    <value name="REALLOCATION_OF_CREDIT" code="16"/>
    <value name="REVALIDATION_TIMEOUT" code="17"/>
    <value name="UE_IP_ADDRESS_ALLOCATE" code="18"/>
    <value name="UE_IP_ADDRESS_RELEASE" code="19"/>
    <value name="DEFAULT_EPS_BEARER_QOS_CHANGE" code="20"/>
    <value name="AN_GW_CHANGE" code="21"/>
    <value name="SUCCESSFUL_RESOURCE_ALLOCATION" code="22"/>
    <value name="RESOURCE_MODIFICATION_REQUEST" code="23"/>
    <value name="PGW_TRACE_CONTROL" code="24"/>
    <value name="UE_TIME_ZONE_CHANGE" code="25"/>
    <value name="TAI_CHANGE" code="26"/>
    <value name="ECGI_CHANGE" code="27"/>
    <value name="CHARGING_CORRELATION_EXCHANGE" code="28"/>
    <value name="APN-AMBR_MODIFICATION_FAILURE" code="29"/>
    <value name="USER_CSG_INFORMATION_CHANGE" code="30"/>
    <value name="USAGE_REPORT" code="33"/>
    <value name="DEFAULT-EPS-BEARER-QOS_MODIFICATION_FAILURE" code="34"/>
    <value name="USER_CSG_HYBRID_SUBSCRIBED_INFORMATION_CHANGE" code="35"/>
    <value name="USER_CSG_HYBRID_UNSUBSCRIBED_INFORMATION_CHANGE" code="36"/>
    <value name="ROUTING_RULE_CHANGE" code="37"/>
    <value name="APPLICATION_START" code="39"/>
    <value name="APPLICATION_STOP" code="40"/>
    <value name="CS_TO_PS_HANDOVER" code="42"/>
    <value name="UE_LOCAL_IP_ADDRESS_CHANGE" code="43"/>
    <value name="H(E)NB_LOCAL_IP_ADDRESS_CHANGE" code="44"/>
    <value name="ACCESS_NETWORK_INFO_REPORT" code="45"/>
    <value name="CREDIT_MANAGEMENT_SESSION_FAILURE" code="46"/>
    <value name="DEFAULT_QOS_CHANGE" code="47"/>
    <value name="CHANGE_OF_UE_PRESENCE_IN_PRESENCE_REPORTING_AREA_REPORT" code="48"/>
    <value name="ADDITION_OF_ACCESS" code="49"/>
    <value name="REMOVAL_OF_ACCESS" code="50"/>
    <value name="UNAVAILABLITY_OF_ACCESS" code="51"/>
    <value name="AVAILABLITY_OF_ACCESS" code="52"/>
    <value name="RESOURCE_RELEASE" code="53"/>
    <value name="ENODEB_CHANGE" code="54"/>
    <value name="3GPP_PS_DATA_OFF_CHANGE" code="55"/>
    <value name="UE_STATUS_RESUME" code="56"/>
    <value name="SUCCESSFUL_QOS_UPDATE" code="57"/>
  </avp>
  <avp name="Metering-Method" code="1007" vendor="3GPP" type="Enumerated" must="V M">
    <value name="DURATION" code="0"/>
    <value name="VOLUME" code="1"/>
    <value name="DURATION_VOLUME" code="2"/>
    <value name="EVENT" code="3"/>
  </avp>
  <avp name="Offline" code="1008" vendor="3GPP" type="Enumerated" must="V M">
    <value name="DISABLE_OFFLINE" code="0"/>
    <value name="ENABLE_OFFLINE" code="1"/>
  </avp>
  <avp name="Online" code="1009" vendor="3GPP" type="Enumerated" must="V M">
    <value name="DISABLE_ONLINE" code="0"/>
    <value name="ENABLE_ONLINE" code="1"/>
  </avp>
  <avp name="Precedence" code="1010" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="Reporting-Level" code="1011" vendor="3GPP" type="Enumerated" must="V M">
    <value name="SERVICE_IDENTIFIER_LEVEL" code="0"/>
    <value name="RATING_GROUP_LEVEL" code="1"/>
    <value name="SPONSORED_CONNECTIVITY_LEVEL" code="2"/>
  </avp>
  <avp name="TFT-Filter" code="1012" vendor="3GPP" type="IPFilterRule" must="V M"/>
  <avp name="TFT-Packet-Filter-Information" code="1013" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      TFT-Packet-Filter-Information ::= < AVP Header: 1013 10415 >
           [ Precedence ]
           [ TFT-Filter ]
           [ ToS-Traffic-Class ]
           [ Security-Parameter-Index ]
           [ Flow-Label ]
           [ Flow-Direction ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="ToS-Traffic-Class" code="1014" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="QoS-Information" code="1016" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      QoS-Information ::= < AVP Header: 1016 10415 >
           [ QoS-Class-Identifier ]
           [ Max-Requested-Bandwidth-UL ]
           [ Max-Requested-Bandwidth-DL ]
           [ Extended-Max-Requested-BW-UL ]
           [ Extended-Max-Requested-BW-DL ]
           [ Guaranteed-Bitrate-UL ]
           [ Guaranteed-Bitrate-DL ]
           [ Extended-GBR-UL ]
           [ Extended-GBR-DL ]
           [ Bearer-Identifier ]
           [ Allocation-Retention-Priority ]
           [ APN-Aggregate-Max-Bitrate-UL ]
           [ APN-Aggregate-Max-Bitrate-DL ]
           [ Extended-APN-AMBR-UL ]
           [ Extended-APN-AMBR-DL ]
         * [ Conditional-APN-Aggregate-Max-Bitrate ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Charging-Rule-Report" code="1018" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Charging-Rule-Report ::= < AVP Header: 1018 10415 >
         * [ Charging-Rule-Name ]
         * [ Charging-Rule-Base-Name ]
           [ Bearer-Identifier ]
           [ PCC-Rule-Status ]
           [ Rule-Failure-Code ]
           [ Final-Unit-Indication ]
         * [ RAN-NAS-Release-Cause ]
         * [ Content-Version ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="PCC-Rule-Status" code="1019" vendor="3GPP" type="Enumerated" must="V M">
    <value name="ACTIVE" code="0"/>
    <value name="INACTIVE" code="1"/>
    <value name="TEMPORARILY_INACTIVE" code="2"/>
  </avp>
  <avp name="Bearer-Identifier" code="1020" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="Bearer-Operation" code="1021" vendor="3GPP" type="Enumerated" must="V M">
    <value name="TERMINATION" code="0"/>
    <value name="ESTABLISHMENT" code="1"/>
    <value name="MODIFICATION" code="2"/>
  </avp>
  <avp name="Access-Network-Charging-Identifier-Gx" code="1022" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Access-Network-Charging-Identifier-Gx ::= < AVP Header: 1022 10415 >
           { Access-Network-Charging-Identifier-Value }
         * [ Charging-Rule-Base-Name ]
         * [ Charging-Rule-Name ]
           [ IP-CAN-Session-Charging-Scope ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Bearer-Control-Mode" code="1023" vendor="3GPP" type="Enumerated" must="V M">
    <value name="UE_ONLY" code="0"/>
    <value name="UE_NW" code="2"/>
  </avp>
  <avp name="Network-Request-Support" code="1024" vendor="3GPP" type="Enumerated" must="V M">
    <value name="NETWORK_REQUEST_NOT_SUPPORTED" code="0"/>
    <value name="NETWORK_REQUEST_SUPPORTED" code="1"/>
  </avp>
  <avp name="Guaranteed-Bitrate-DL" code="1025" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="Guaranteed-Bitrate-UL" code="1026" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="IP-CAN-Type" code="1027" vendor="3GPP" type="Enumerated" must="V M">
    <value name="3GPP-GPRS" code="0"/>
    <value name="DOCSIS" code="1"/>
    <value name="xDSL" code="2"/>
    <value name="WiMAX" code="3"/>
    <value name="3GPP2" code="4"/>
    <value name="3GPP-EPS" code="5"/>
    <value name="Non-3GPP-EPS" code="6"/>
    <value name="FBA" code="7"/>
    <value name="3GPP-5GS" code="8"/>
    <value name="Non-3GPP-5GS" code="9"/>
  </avp>
  <avp name="QoS-Class-Identifier" code="1028" vendor="3GPP" type="Enumerated" must="V M" unnamed="128-254">
    <value name="QCI_1" code="1"/>
    <value name="QCI_2" code="2"/>
    <value name="QCI_3" code="3"/>
    <value name="QCI_4" code="4"/>
    <value name="QCI_5" code="5"/>
    <value name="QCI_6" code="6"/>
    <value name="QCI_7" code="7"/>
    <value name="QCI_8" code="8"/>
    <value name="QCI_9" code="9"/>
    <value name="QCI_65" code="65"/>
    <value name="QCI_66" code="66"/>
    <value name="QCI_67" code="67"/>
    <value name="QCI_69" code="69"/>
    <value name="QCI_70" code="70"/>
    <value name="QCI_71" code="71"/>
    <value name="QCI_72" code="72"/>
    <value name="QCI_73" code="73"/>
    <value name="QCI_74" code="74"/>
    <value name="QCI_75" code="75"/>
    <value name="QCI_76" code="76"/>
    <value name="QCI_79" code="79"/>
    <value name="QCI_80" code="80"/>
    <value name="QCI_82" code="82"/>
    <value name="QCI_83" code="83"/>
    <value name="QCI_84" code="84"/>
    <value name="QCI_85" code="85"/>
  </avp>
  <avp name="QoS-Negotiation" code="1029" vendor="3GPP" type="Enumerated" must="V M">
    <value name="NO_QoS_NEGOTIATION" code="0"/>
    <value name="QoS_NEGOTIATION_SUPPORTED" code="1"/>
  </avp>
  <avp name="QoS-Upgrade" code="1030" vendor="3GPP" type="Enumerated" must="V M">
    <value name="QoS_UPGRADE_NOT_SUPPORTED" code="0"/>
    <value name="QoS_UPGRADE_SUPPORTED" code="1"/>
  </avp>
  <avp name="Rule-Failure-Code" code="1031" vendor="3GPP" type="Enumerated" must="V M">
    <value name="UNKNOWN_RULE_NAME" code="1"/>
    <value name="RATING_GROUP_ERROR" code="2"/>
    <value name="SERVICE_IDENTIFIER_ERROR" code="3"/>
    <value name="GW/PCEF_MALFUNCTION" code="4"/>
    <value name="RESOURCES_LIMITATION" code="5"/>
    <value name="MAX_NR_BEARERS_REACHED" code="6"/>
    <value name="UNKNOWN_BEARER_ID" code="7"/>
    <value name="MISSING_BEARER_ID" code="8"/>
    <value name="MISSING_FLOW_INFORMATION" code="9"/>
    <value name="RESOURCE_ALLOCATION_FAILURE" code="10"/>
    <value name="UNSUCCESSFUL_QOS_VALIDATION" code="11"/>
    <value name="INCORRECT_FLOW_INFORMATION" code="12"/>
    <value name="PS_TO_CS_HANDOVER" code="13"/>
    <value name="TDF_APPLICATION_IDENTIFIER_ERROR" code="14"/>
    <value name="NO_BEARER_BOUND" code="15"/>
    <value name="FILTER_RESTRICTIONS" code="16"/>
    <value name="AN_GW_FAILED" code="17"/>
    <value name="MISSING_REDIRECT_SERVER_ADDRESS" code="18"/>
    <value name="CM_END_USER_SERVICE_DENIED" code="19"/>
    <value name="CM_CREDIT_CONTROL_NOT_APPLICABLE" code="20"/>
    <value name="CM_AUTHORIZATION_REJECTED" code="21"/>
    <value name="CM_USER_UNKNOWN" code="22"/>
    <value name="CM_RATING_FAILED" code="23"/>
    <value name="ROUTING_RULE_REJECTION" code="24"/>
    <value name="UNKNOWN_ROUTING_ACCESS_INFORMATION" code="25"/>
    <value name="NO_NBIFOM_SUPPORT" code="26"/>
    <value name="UE_STATE_SUSPEND" code="27"/>
    <value name="TRAFFIC_STEERING_ERROR" code="28"/>
    <value name="SAME_TIME_ERROR" code="29"/>
  </avp>
  <avp name="RAT-Type" code="1032" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="WLAN" code="0"/>
    <value name="VIRTUAL" code="1"/>
    <value name="TRUSTED-N3GA" code="2"/>
    <value name="WIRELINE" code="3"/>
    <value name="WIRELINE-CABLE" code="4"/>
    <value name="WIRELINE-BBF" code="5"/>
    <value name="UTRAN" code="1000"/>
    <value name="GERAN" code="1001"/>
    <value name="GAN" code="1002"/>
    <value name="HSPA_EVOLUTION" code="1003"/>
    <value name="EUTRAN" code="1004"/>
    <value name="EUTRAN-NB-IoT" code="1005"/>
    <value name="NR" code="1006"/>
    <value name="LTE-M" code="1007"/>
    <value name="NR-U" code="1008"/>
    <value name="EUTRAN(LEO)" code="1011"/>
    <value name="EUTRAN(MEO)" code="1012"/>
    <value name="EUTRAN(GEO)" code="1013"/>
    <value name="EUTRAN(OTHERSAT)" code="1014"/>
    <value name="EUTRAN-NB-IoT(LEO)" code="1021"/>
    <value name="EUTRAN-NB-IoT(MEO)" code="1022"/>
    <value name="EUTRAN-NB-IoT(GEO)" code="1023"/>
    <value name="EUTRAN-NB-IoT(OTHERSAT)" code="1024"/>
    <value name="LTE-M(LEO)" code="1031"/>
    <value name="LTE-M(MEO)" code="1032"/>
    <value name="LTE-M(GEO)" code="1033"/>
    <value name="LTE-M(OTHERSAT)" code="1034"/>
    <value name="NR(LEO)" code="1035"/>
    <value name="NR(MEO)" code="1036"/>
    <value name="NR(GEO)" code="1037"/>
    <value name="NR(OTHERSAT)" code="1038"/>
    <value name="NR-REDCAP" code="1039"/>
    <value name="NR-EREDCAP" code="1040"/>
    <value name="CDMA2000_1X" code="2000"/>
    <value name="HRPD" code="2001"/>
    <value name="UMB" code="2002"/>
    <value name="EHRPD" code="2003"/>
  </avp>
  <avp name="Event-Report-Indication" code="1033" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      Event-Report-Indication ::= < AVP Header: 1033 10415 >
           [ AN-Trusted ]
         * [ Event-Trigger ]
           [ User-CSG-Information ]
           [ IP-CAN-Type ]
        *2 [ AN-GW-Address ]
           [ 3GPP-SGSN-Address ]
           [ 3GPP-SGSN-IPv6-Address ]
           [ 3GPP-SGSN-MCC-MNC ]
           [ Framed-IP-Address ]
           [ RAT-Type ]
           [ RAI ]
           [ 3GPP-User-Location-Info ]
           [ Trace-Data ]
           [ Trace-Reference ]
           [ 3GPP2-BSID ]
           [ 3GPP-MS-TimeZone ]
           [ Routing-IP-Address ]
           [ UE-Local-IP-Address ]
           [ HeNB-Local-IP-Address ]
           [ UDP-Source-Port ]
           [ Presence-Reporting-Area-Information ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Allocation-Retention-Priority" code="1034" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      Allocation-Retention-Priority ::= < AVP Header: 1034 10415 >
           { Priority-Level }
           [ Pre-emption-Capability ]
           [ Pre-emption-Vulnerability ]
    ]]></ccf>
  </avp>
  <avp name="CoA-IP-Address" code="1035" vendor="3GPP" type="Address" must="V" must-not="M"/>
  <avp name="Tunnel-Header-Filter" code="1036" vendor="3GPP" type="IPFilterRule" must="V" must-not="M"/>
  <avp name="Tunnel-Header-Length" code="1037" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <!-- The spec prints a bare 2 before Tunnel-Header-Filter; we read it as at most two. -->
  <avp name="Tunnel-Information" code="1038" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      Tunnel-Information ::= < AVP Header: 1038 10415 >
           [ Tunnel-Header-Length ]
        *2 [ Tunnel-Header-Filter ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="CoA-Information" code="1039" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      CoA-Information ::= < AVP Header: 1039 10415 >
           { Tunnel-Information }
           { CoA-IP-Address }
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="APN-Aggregate-Max-Bitrate-DL" code="1040" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="APN-Aggregate-Max-Bitrate-UL" code="1041" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="Revalidation-Time" code="1042" vendor="3GPP" type="Time" must="V M"/>
  <avp name="Rule-Activation-Time" code="1043" vendor="3GPP" type="Time" must="V M"/>
  <avp name="Rule-Deactivation-Time" code="1044" vendor="3GPP" type="Time" must="V M"/>
  <avp name="Session-Release-Cause" code="1045" vendor="3GPP" type="Enumerated" must="V M">
    <value name="UNSPECIFIED_REASON" code="0"/>
    <value name="UE_SUBSCRIPTION_REASON" code="1"/>
    <value name="INSUFFICIENT_SERVER_RESOURCES" code="2"/>
    <value name="IP_CAN_SESSION_TERMINATION" code="3"/>
    <value name="UE_IP_ADDRESS_RELEASE" code="4"/>
  </avp>
  <avp name="Priority-Level" code="1046" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="Pre-emption-Capability" code="1047" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="PRE-EMPTION_CAPABILITY_ENABLED" code="0"/>
    <value name="PRE-EMPTION_CAPABILITY_DISABLED" code="1"/>
  </avp>
  <avp name="Pre-emption-Vulnerability" code="1048" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="PRE-EMPTION_VULNERABILITY_ENABLED" code="0"/>
    <value name="PRE-EMPTION_VULNERABILITY_DISABLED" code="1"/>
  </avp>
  <avp name="Default-EPS-Bearer-QoS" code="1049" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      Default-EPS-Bearer-QoS ::= < AVP Header: 1049 10415 >
           [ QoS-Class-Identifier ]
           [ Allocation-Retention-Priority ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="AN-GW-Address" code="1050" vendor="3GPP" type="Address" must="V" must-not="M"/>
  <avp name="QoS-Rule-Install" code="1051" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      QoS-Rule-Install ::= < AVP Header: 1051 10415 >
         * [ QoS-Rule-Definition ]
         * [ QoS-Rule-Name ]
         * [ QoS-Rule-Base-Name ]
           [ Tunnel-Information ]
           [ Access-Network-Charging-Identifier-Value ]
           [ Resource-Allocation-Notification ]
           [ Rule-Activation-Time ]
           [ Rule-Deactivation-Time ]
           [ 3GPP-GGSN-Address ]
           [ 3GPP-GGSN-IPv6-Address ]
        *2 [ AN-GW-Address ]
           [ UDP-Source-Port ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="QoS-Rule-Remove" code="1052" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      QoS-Rule-Remove ::= < AVP Header: 1052 10415 >
         * [ QoS-Rule-Name ]
         * [ QoS-Rule-Base-Name ]
         * [ Required-Access-Info ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="QoS-Rule-Definition" code="1053" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      QoS-Rule-Definition ::= < AVP Header: 1053 10415 >
           { QoS-Rule-Name }
         * [ Flow-Information ]
           [ QoS-Information ]
           [ Precedence ]
         * [ Required-Access-Info ]
           [ Sharing-Key-DL ]
           [ Sharing-Key-UL ]
           [ Content-Version ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="QoS-Rule-Name" code="1054" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="QoS-Rule-Report" code="1055" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      QoS-Rule-Report ::= < AVP Header: 1055 10415 >
         * [ QoS-Rule-Name ]
         * [ QoS-Rule-Base-Name ]
           [ PCC-Rule-Status ]
           [ Rule-Failure-Code ]
         * [ Content-Version ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Security-Parameter-Index" code="1056" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="Flow-Label" code="1057" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="Flow-Information" code="1058" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      Flow-Information ::= < AVP Header: 1058 10415 >
           [ Flow-Description ]
           [ Packet-Filter-Identifier ]
           [ Packet-Filter-Usage ]
           [ ToS-Traffic-Class ]
           [ Security-Parameter-Index ]
           [ Flow-Label ]
           [ Flow-Direction ]
           [ Routing-Rule-Identifier ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Packet-Filter-Content" code="1059" vendor="3GPP" type="IPFilterRule" must="V" must-not="M"/>
  <avp name="Packet-Filter-Identifier" code="1060" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="Packet-Filter-Information" code="1061" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      Packet-Filter-Information ::= < AVP Header: 1061 10415 >
           [ Packet-Filter-Identifier ]
           [ Precedence ]
           [ Packet-Filter-Content ]
           [ ToS-Traffic-Class ]
           [ Security-Parameter-Index ]
           [ Flow-Label ]
           [ Flow-Direction ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Packet-Filter-Operation" code="1062" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="DELETION" code="0"/>
    <value name="ADDITION" code="1"/>
    <value name="MODIFICATION" code="2"/>
  </avp>
  <avp name="Resource-Allocation-Notification" code="1063" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="ENABLE_NOTIFICATION" code="0"/>
  </avp>
  <avp name="Session-Linking-Indicator" code="1064" vendor="3GPP" type="Enumerated" must="V M">
    <value name="SESSION_LINKING_IMMEDIATE" code="0"/>
    <value name="SESSION_LINKING_DEFERRED" code="1"/>
  </avp>
  <avp name="PDN-Connection-ID" code="1065" vendor="3GPP" type="OctetString" must="V" may="M"/>
  <avp name="Monitoring-Key" code="1066" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="Usage-Monitoring-Information" code="1067" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      Usage-Monitoring-Information ::= < AVP Header: 1067 10415 >
           [ Monitoring-Key ]
        *2 [ Granted-Service-Unit ]
        *2 [ Used-Service-Unit ]
           [ Quota-Consumption-Time ]
           [ Usage-Monitoring-Level ]
           [ Usage-Monitoring-Report ]
           [ Usage-Monitoring-Support ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Usage-Monitoring-Level" code="1068" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="SESSION_LEVEL" code="0"/>
    <value name="PCC_RULE_LEVEL" code="1"/>
    <value name="ADC_RULE_LEVEL" code="2"/>
  </avp>
  <avp name="Usage-Monitoring-Report" code="1069" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="USAGE_MONITORING_REPORT_REQUIRED" code="0"/>
  </avp>
  <avp name="Usage-Monitoring-Support" code="1070" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="USAGE_MONITORING_DISABLED" code="0"/>
  </avp>
  <avp name="CSG-Information-Reporting" code="1071" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="CHANGE_CSG_CELL" code="0"/>
    <value name="CHANGE_CSG_SUBSCRIBED_HYBRID_CELL" code="1"/>
    <value name="CHANGE_CSG_UNSUBSCRIBED_HYBRID_CELL" code="2"/>
  </avp>
  <avp name="Packet-Filter-Usage" code="1072" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="SEND_TO_UE" code="1"/>
  </avp>
  <avp name="Charging-Correlation-Indicator" code="1073" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="CHARGING_IDENTIFIER_REQUIRED" code="0"/>
  </avp>
  <avp name="QoS-Rule-Base-Name" code="1074" vendor="3GPP" type="UTF8String" must="V" must-not="M"/>
  <avp name="Routing-Rule-Remove" code="1075" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      Routing-Rule-Remove ::= < AVP Header: 1075 10415 >
         * [ Routing-Rule-Identifier ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Routing-Rule-Definition" code="1076" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      Routing-Rule-Definition ::= < AVP Header: 1076 10415 >
           { Routing-Rule-Identifier }
         * [ Routing-Filter ]
           [ Precedence ]
           [ Routing-IP-Address ]
           [ IP-CAN-Type ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Routing-Rule-Identifier" code="1077" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="Routing-Filter" code="1078" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      Routing-Filter ::= < AVP Header: 1078 10415 >
           { Flow-Description }
           { Flow-Direction }
           [ ToS-Traffic-Class ]
           [ Security-Parameter-Index ]
           [ Flow-Label ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Routing-IP-Address" code="1079" vendor="3GPP" type="Address" must="V" must-not="M"/>
  <avp name="Flow-Direction" code="1080" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="UNSPECIFIED" code="0"/>
    <value name="DOWNLINK" code="1"/>
    <value name="UPLINK" code="2"/>
    <value name="BIDIRECTIONAL" code="3"/>
  </avp>
  <avp name="Routing-Rule-Install" code="1081" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      Routing-Rule-Install ::= < AVP Header: 1081 10415 >
         * [ Routing-Rule-Definition ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Credit-Management-Status" code="1082" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <bit name="End User Service Denied" number="0"/>
    <bit name="Credit Control Not Applicable" number="1"/>
    <bit name="Authorization Rejected" number="2"/>
    <bit name="User Unknown" number="3"/>
    <bit name="Rating Failed" number="4"/>
    <bit name="No Gyn Session, service allowed" number="5"/>
    <bit name="No Gyn Session, service not allowed" number="6"/>
  </avp>
  <avp name="Redirect-Information" code="1085" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      Redirect-Information ::= < AVP Header: 1085 10415 >
           [ Redirect-Support ]
           [ Redirect-Address-Type ]
           [ Redirect-Server-Address ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Redirect-Support" code="1086" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="REDIRECTION_DISABLED" code="0"/>
    <value name="REDIRECTION_ENABLED" code="1"/>
  </avp>
  <avp name="TDF-Information" code="1087" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      TDF-Information ::= < AVP Header: 1087 10415 >
           [ TDF-Destination-Realm ]
           [ TDF-Destination-Host ]
           [ TDF-IP-Address ]
    ]]></ccf>
  </avp>
  <avp name="TDF-Application-Identifier" code="1088" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="TDF-Destination-Host" code="1089" vendor="3GPP" type="DiameterIdentity" must="V" must-not="M"/>
  <avp name="TDF-Destination-Realm" code="1090" vendor="3GPP" type="DiameterIdentity" must="V" must-not="M"/>
  <avp name="TDF-IP-Address" code="1091" vendor="3GPP" type="Address" must="V" must-not="M"/>
  <avp name="ADC-Rule-Install" code="1092" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      ADC-Rule-Install ::= < AVP Header: 1092 10415 >
         * [ ADC-Rule-Definition ]
         * [ ADC-Rule-Name ]
         * [ ADC-Rule-Base-Name ]
           [ Monitoring-Flags ]
           [ Rule-Activation-Time ]
           [ Rule-Deactivation-Time ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="ADC-Rule-Remove" code="1093" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      ADC-Rule-Remove ::= < AVP Header: 1093 10415 >
         * [ ADC-Rule-Name ]
         * [ ADC-Rule-Base-Name ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="ADC-Rule-Definition" code="1094" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      ADC-Rule-Definition ::= < AVP Header: 1094 10415 >
           { ADC-Rule-Name }
           [ TDF-Application-Identifier ]
         * [ Flow-Information ]
           [ Service-Identifier ]
           [ Rating-Group ]
           [ Reporting-Level ]
           [ Online ]
           [ Offline ]
           [ Metering-Method ]
           [ Precedence ]
           [ Flow-Status ]
           [ QoS-Information ]
           [ Monitoring-Key ]
           [ Sponsor-Identity ]
           [ Application-Service-Provider-Identity ]
        *2 [ Redirect-Information ]
           [ Mute-Notification ]
           [ Traffic-Steering-Policy-Identifier-DL ]
           [ Traffic-Steering-Policy-Identifier-UL ]
           [ ToS-Traffic-Class ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="ADC-Rule-Base-Name" code="1095" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="ADC-Rule-Name" code="1096" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="ADC-Rule-Report" code="1097" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      ADC-Rule-Report ::= < AVP Header: 1097 10415 >
         * [ ADC-Rule-Name ]
         * [ ADC-Rule-Base-Name ]
           [ PCC-Rule-Status ]
           [ Rule-Failure-Code ]
           [ Final-Unit-Indication ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Application-Detection-Information" code="1098" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      Application-Detection-Information ::= < AVP Header: 1098 10415 >
           { TDF-Application-Identifier }
           [ TDF-Application-Instance-Identifier ]
         * [ Flow-Information ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="PS-to-CS-Session-Continuity" code="1099" vendor="3GPP" type="Enumerated" must="V" may="M">
    <value name="VIDEO_PS2CS_CONT_CANDIDATE" code="0"/>
  </avp>
  <avp name="TDF-Application-Instance-Identifier" code="2802" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="HeNB-Local-IP-Address" code="2804" vendor="3GPP" type="Address" must="V" must-not="M"/>
  <avp name="UE-Local-IP-Address" code="2805" vendor="3GPP" type="Address" must="V" must-not="M"/>
  <avp name="UDP-Source-Port" code="2806" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="CS-Service-QoS-Request-Identifier" code="2807" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="CS-Service-QoS-Request-Operation" code="2808" vendor="3GPP" type="Enumerated" must="V M">
    <value name="DELETION" code="0"/>
    <value name="MODIFICATION" code="1"/>
  </avp>
  <avp name="Mute-Notification" code="2809" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="MUTE_REQUIRED" code="0"/>
  </avp>
  <avp name="Monitoring-Time" code="2810" vendor="3GPP" type="Time" must="V" must-not="M"/>
  <avp name="AN-GW-Status" code="2811" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="AN_GW_FAILED" code="0"/>
  </avp>
  <avp name="User-Location-Info-Time" code="2812" vendor="3GPP" type="Time" must="V" must-not="M"/>
  <avp name="CS-Service-Resource-Report" code="2813" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      CS-Service-Resource-Report ::= < AVP Header: 2813 10415 >
         * [ CS-Service-QoS-Request-Identifier ]
           [ CS-Service-Resource-Result-Operation ]
           [ CS-Service-Resource-Failure-Cause ]
    ]]></ccf>
  </avp>
  <avp name="CS-Service-Resource-Failure-Cause" code="2814" vendor="3GPP" type="Enumerated" must="V M">
    <value name="RESOURCE_RELEASED" code="0"/>
  </avp>
  <avp name="CS-Service-Resource-Result-Operation" code="2815" vendor="3GPP" type="Enumerated" must="V M">
    <value name="DELETION" code="0"/>
  </avp>
  <avp name="Default-QoS-Information" code="2816" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      Default-QoS-Information ::= < AVP Header: 2816 10415 >
           [ QoS-Class-Identifier ]
           [ Max-Requested-Bandwidth-UL ]
           [ Max-Requested-Bandwidth-DL ]
           [ Default-QoS-Name ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Default-QoS-Name" code="2817" vendor="3GPP" type="UTF8String" must="V" must-not="M"/>
  <avp name="Conditional-APN-Aggregate-Max-Bitrate" code="2818" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      Conditional-APN-Aggregate-Max-Bitrate ::= < AVP Header: 2818 10415 >
           [ APN-Aggregate-Max-Bitrate-UL ]
           [ APN-Aggregate-Max-Bitrate-DL ]
           [ Extended-APN-AMBR-UL ]
           [ Extended-APN-AMBR-DL ]
         * [ IP-CAN-Type ]
         * [ RAT-Type ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="RAN-NAS-Release-Cause" code="2819" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="Presence-Reporting-Area-Elements-List" code="2820" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="Presence-Reporting-Area-Identifier" code="2821" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="Presence-Reporting-Area-Information" code="2822" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      Presence-Reporting-Area-Information ::= < AVP Header: 2822 10415 >
           [ Presence-Reporting-Area-Identifier ]
           [ Presence-Reporting-Area-Status ]
           [ Presence-Reporting-Area-Elements-List ]
           [ Presence-Reporting-Area-Node ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Presence-Reporting-Area-Status" code="2823" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <value name="In area" code="0"/>
    <value name="Out of area" code="1"/>
    <value name="Inactive" code="2"/>
  </avp>
  <avp name="NetLoc-Access-Support" code="2824" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <value name="NETLOC_ACCESS_NOT_SUPPORTED" code="0"/>
  </avp>
  <avp name="Fixed-User-Location-Info" code="2825" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      Fixed-User-Location-Info ::= < AVP Header: 2825 10415 >
           [ SSID ]
           [ BSSID ]
           [ Logical-Access-ID ]
           [ Physical-Access-ID ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="PCSCF-Restoration-Indication" code="2826" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <value name="PCSCF_RESTORATION" code="0"/>
  </avp>
  <avp name="IP-CAN-Session-Charging-Scope" code="2827" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="IP-CAN_SESSION_SCOPE" code="0"/>
  </avp>
  <avp name="Monitoring-Flags" code="2828" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <bit name="Exclude from session usage monitoring" number="0"/>
  </avp>
  <avp name="Default-Access" code="2829" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="3GPP-GPRS" code="0"/>
    <value name="DOCSIS" code="1"/>
    <value name="xDSL" code="2"/>
    <value name="WiMAX" code="3"/>
    <value name="3GPP2" code="4"/>
    <value name="3GPP-EPS" code="5"/>
    <value name="Non-3GPP-EPS" code="6"/>
    <value name="FBA" code="7"/>
    <value name="3GPP-5GS" code="8"/>
    <value name="Non-3GPP-5GS" code="9"/>
  </avp>
  <avp name="NBIFOM-Mode" code="2830" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="UE_INITIATED" code="0"/>
    <value name="NETWORK_INITIATED" code="1"/>
  </avp>
  <avp name="NBIFOM-Support" code="2831" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="NBIFOM_NOT_SUPPORTED" code="0"/>
    <value name="NBIFOM_SUPPORTED" code="1"/>
  </avp>
  <avp name="RAN-Rule-Support" code="2832" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <value name="RAN rule indication support" code="0"/>
  </avp>
  <avp name="Access-Availability-Change-Reason" code="2833" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <value name="Access stratum indication" code="0"/>
    <value name="Access usable/unusable" code="1"/>
  </avp>
  <avp name="Routing-Rule-Failure-Code" code="2834" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <value name="Subscription limitation" code="0"/>
    <value name="Operator policy" code="1"/>
    <value name="Resource limitation" code="2"/>
    <value name="Routing access information not allowed" code="3"/>
    <value name="Unspecified error" code="4"/>
  </avp>
  <avp name="Routing-Rule-Report" code="2835" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      Routing-Rule-Report ::= < AVP Header: 2835 10415 >
         * [ Routing-Rule-Identifier ]
           [ PCC-Rule-Status ]
           [ Routing-Rule-Failure-Code ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Traffic-Steering-Policy-Identifier-DL" code="2836" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="Traffic-Steering-Policy-Identifier-UL" code="2837" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="Request-Type" code="2838" vendor="3GPP" type="Unsigned32" must="V M">
    <value name="initial request" code="0"/>
    <value name="update request" code="1"/>
  </avp>
  <avp name="Execution-Time" code="2839" vendor="3GPP" type="Time" must="V" must-not="M"/>
  <avp name="Conditional-Policy-Information" code="2840" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      Conditional-Policy-Information ::= < AVP Header: 2840 10415 >
           [ Execution-Time ]
           [ Default-EPS-Bearer-QoS ]
           [ APN-Aggregate-Max-Bitrate-UL ]
           [ APN-Aggregate-Max-Bitrate-DL ]
           [ Extended-APN-AMBR-UL ]
           [ Extended-APN-AMBR-DL ]
         * [ Conditional-APN-Aggregate-Max-Bitrate ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Resource-Release-Notification" code="2841" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="ENABLE_NOTIFICATION" code="0"/>
  </avp>
  <avp name="Removal-Of-Access" code="2842" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="REMOVAL_OF_ACCESS" code="0"/>
  </avp>
  <avp name="TCP-Source-Port" code="2843" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="Default-Bearer-Indication" code="2844" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="BIND_TO_DEF_BEARER" code="0"/>
    <value name="BIND_TO_APPLICABLE_BEARER" code="1"/>
  </avp>
  <avp name="PRA-Install" code="2845" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      PRA-Install ::= < AVP Header: 2845 10415 >
         * [ Presence-Reporting-Area-Information ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="PRA-Remove" code="2846" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      PRA-Remove ::= < AVP Header: 2846 10415 >
         * [ Presence-Reporting-Area-Identifier ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="3GPP-PS-Data-Off-Status" code="2847" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="ACTIVE" code="0"/>
    <value name="INACTIVE" code="1"/>
  </avp>
  <avp name="Extended-APN-AMBR-DL" code="2848" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="Extended-APN-AMBR-UL" code="2849" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="Extended-GBR-DL" code="2850" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="Extended-GBR-UL" code="2851" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <!-- The table says Float32 for this and Max-PLR-UL; we take Unsigned32, as defined: tenths of
       a percent. -->
  <avp name="Max-PLR-DL" code="2852" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="Max-PLR-UL" code="2853" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="UE-Status" code="2854" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <value name="UE status suspend" code="1"/>
  </avp>
  <avp name="Presence-Reporting-Area-Node" code="2855" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <bit name="OCS" number="0"/>
    <bit name="PCRF" number="1"/>
  </avp>

  <!-- ===== 3GPP TS 29.214 V18.4.0 ===== -->

  <avp name="Abort-Cause" code="500" vendor="3GPP" type="Enumerated" must="V M">
    <value name="BEARER_RELEASED" code="0"/>
    <value name="INSUFFICIENT_SERVER_RESOURCES" code="1"/>
    <value name="INSUFFICIENT_BEARER_RESOURCES" code="2"/>
    <value name="PS_TO_CS_HANDOVER" code="3"/>
    <value name="SPONSORED_DATA_CONNECTIVITY_DISALLOWED" code="4"/>
  </avp>
  <avp name="Access-Network-Charging-Address" code="501" vendor="3GPP" type="Address" must="V M"/>
  <avp name="Access-Network-Charging-Identifier" code="502" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Access-Network-Charging-Identifier ::= < AVP Header: 502 10415 >
           { Access-Network-Charging-Identifier-Value }
         * [ Flows ]
    ]]></ccf>
  </avp>
  <avp name="Access-Network-Charging-Identifier-Value" code="503" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="AF-Application-Identifier" code="504" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="AF-Charging-Identifier" code="505" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="Flow-Description" code="507" vendor="3GPP" type="IPFilterRule" must="V M"/>
  <avp name="Flow-Number" code="509" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="Flows" code="510" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Flows ::= < AVP Header: 510 10415 >
           { Media-Component-Number }
         * [ Flow-Number ]
         * [ Content-Version ]
           [ Final-Unit-Action ]
           [ Media-Component-Status ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Flow-Status" code="511" vendor="3GPP" type="Enumerated" must="V M">
    <value name="ENABLED-UPLINK" code="0"/>
    <value name="ENABLED-DOWNLINK" code="1"/>
    <value name="ENABLED" code="2"/>
    <value name="DISABLED" code="3"/>
    <value name="REMOVED" code="4"/>
  </avp>
  <avp name="Flow-Usage" code="512" vendor="3GPP" type="Enumerated" must="V M">
    <value name="NO_INFORMATION" code="0"/>
    <value name="RTCP" code="1"/>
    <value name="AF_SIGNALLING" code="2"/>
  </avp>
  <avp name="Specific-Action" code="513" vendor="3GPP" type="Enumerated" must="V M">
    <value name="CHARGING_CORRELATION_EXCHANGE" code="1"/>
    <value name="INDICATION_OF_LOSS_OF_BEARER" code="2"/>
    <value name="INDICATION_OF_RECOVERY_OF_BEARER" code="3"/>
    <value name="INDICATION_OF_RELEASE_OF_BEARER" code="4"/>
    <value name="IP-CAN_CHANGE" code="6"/>
    <value name="INDICATION_OF_OUT_OF_CREDIT" code="7"/>
    <value name="INDICATION_OF_SUCCESSFUL_RESOURCES_ALLOCATION" code="8"/>
    <value name="INDICATION_OF_FAILED_RESOURCES_ALLOCATION" code="9"/>
    <value name="INDICATION_OF_LIMITED_PCC_DEPLOYMENT" code="10"/>
    <value name="USAGE_REPORT" code="11"/>
    <value name="ACCESS_NETWORK_INFO_REPORT" code="12"/>
    <value name="INDICATION_OF_RECOVERY_FROM_LIMITED_PCC_DEPLOYMENT" code="13"/>
    <value name="INDICATION_OF_ACCESS_NETWORK_INFO_REPORTING_FAILURE" code="14"/>
    <value name="INDICATION_OF_TRANSFER_POLICY_EXPIRED" code="15"/>
    <value name="PLMN_CHANGE" code="16"/>
    <value name="EPS_FALLBACK" code="17"/>
    <value name="INDICATION_OF_REALLOCATION_OF_CREDIT" code="18"/>
    <value name="SUCCESSFUL_QOS_UPDATE" code="19"/>
    <value name="FAILED_QOS_UPDATE" code="20"/>
  </avp>
  <avp name="Max-Requested-Bandwidth-DL" code="515" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="Max-Requested-Bandwidth-UL" code="516" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="Media-Component-Description" code="517" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Media-Component-Description ::= < AVP Header: 517 10415 >
           { Media-Component-Number }
         * [ Media-Sub-Component ]
           [ AF-Application-Identifier ]
           [ FLUS-Identifier ]
           [ Media-Type ]
           [ Max-Requested-Bandwidth-UL ]
           [ Max-Requested-Bandwidth-DL ]
           [ Max-Supported-Bandwidth-UL ]
           [ Max-Supported-Bandwidth-DL ]
           [ Min-Desired-Bandwidth-UL ]
           [ Min-Desired-Bandwidth-DL ]
           [ Min-Requested-Bandwidth-UL ]
           [ Min-Requested-Bandwidth-DL ]
           [ Extended-Max-Requested-BW-UL ]
           [ Extended-Max-Requested-BW-DL ]
           [ Extended-Max-Supported-BW-UL ]
           [ Extended-Max-Supported-BW-DL ]
           [ Extended-Min-Desired-BW-UL ]
           [ Extended-Min-Desired-BW-DL ]
           [ Extended-Min-Requested-BW-UL ]
           [ Extended-Min-Requested-BW-DL ]
           [ Flow-Status ]
           [ Priority-Sharing-Indicator ]
           [ Pre-emption-Capability ]
           [ Pre-emption-Vulnerability ]
           [ Reservation-Priority ]
           [ RS-Bandwidth ]
           [ RR-Bandwidth ]
        *2 [ Codec-Data ]
           [ Sharing-Key-DL ]
           [ Sharing-Key-UL ]
           [ Content-Version ]
           [ Max-PLR-DL ]
           [ Max-PLR-UL ]
           [ Desired-Max-Latency ]
           [ Desired-Max-Loss ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Media-Component-Number" code="518" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="Media-Sub-Component" code="519" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Media-Sub-Component ::= < AVP Header: 519 10415 >
           { Flow-Number }
        *2 [ Flow-Description ]
           [ Flow-Status ]
           [ Flow-Usage ]
           [ Max-Requested-Bandwidth-UL ]
           [ Max-Requested-Bandwidth-DL ]
           [ Extended-Max-Requested-BW-UL ]
           [ Extended-Max-Requested-BW-DL ]
           [ AF-Signalling-Protocol ]
           [ ToS-Traffic-Class ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <!-- OTHER is printed as 0xFFFFFFFF, which is -1 in an Enumerated. -->
  <avp name="Media-Type" code="520" vendor="3GPP" type="Enumerated" must="V M">
    <value name="AUDIO" code="0"/>
    <value name="VIDEO" code="1"/>
    <value name="DATA" code="2"/>
    <value name="APPLICATION" code="3"/>
    <value name="CONTROL" code="4"/>
    <value name="TEXT" code="5"/>
    <value name="MESSAGE" code="6"/>
    <value name="OTHER" code="-1"/>
  </avp>
  <avp name="RR-Bandwidth" code="521" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="RS-Bandwidth" code="522" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="SIP-Forking-Indication" code="523" vendor="3GPP" type="Enumerated" must="V M">
    <value name="SINGLE_DIALOGUE" code="0"/>
    <value name="SEVERAL_DIALOGUES" code="1"/>
  </avp>
  <avp name="Codec-Data" code="524" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="Service-URN" code="525" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="Acceptable-Service-Info" code="526" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Acceptable-Service-Info ::= < AVP Header: 526 10415 >
         * [ Media-Component-Description ]
           [ Max-Requested-Bandwidth-DL ]
           [ Max-Requested-Bandwidth-UL ]
           [ Extended-Max-Requested-BW-DL ]
           [ Extended-Max-Requested-BW-UL ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Service-Info-Status" code="527" vendor="3GPP" type="Enumerated" must="V M">
    <value name="FINAL_SERVICE_INFORMATION" code="0"/>
    <value name="PRELIMINARY_SERVICE_INFORMATION" code="1"/>
  </avp>
  <avp name="MPS-Identifier" code="528" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="AF-Signalling-Protocol" code="529" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="NO_INFORMATION" code="0"/>
    <value name="SIP" code="1"/>
  </avp>
  <avp name="Sponsored-Connectivity-Data" code="530" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      Sponsored-Connectivity-Data ::= < AVP Header: 530 10415 >
           [ Sponsor-Identity ]
           [ Application-Service-Provider-Identity ]
           [ Granted-Service-Unit ]
           [ Used-Service-Unit ]
           [ Sponsoring-Action ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Sponsor-Identity" code="531" vendor="3GPP" type="UTF8String" must="V" must-not="M"/>
  <avp name="Application-Service-Provider-Identity" code="532" vendor="3GPP" type="UTF8String" must="V" must-not="M"/>
  <avp name="Rx-Request-Type" code="533" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="INITIAL_REQUEST" code="0"/>
    <value name="UPDATE_REQUEST" code="1"/>
    <value name="PCSCF_RESTORATION" code="2"/>
  </avp>
  <avp name="Min-Requested-Bandwidth-DL" code="534" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="Min-Requested-Bandwidth-UL" code="535" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="Required-Access-Info" code="536" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="USER_LOCATION" code="0"/>
    <value name="MS_TIME_ZONE" code="1"/>
  </avp>
  <avp name="IP-Domain-Id" code="537" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="GCS-Identifier" code="538" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="Sharing-Key-DL" code="539" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="Sharing-Key-UL" code="540" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="Retry-Interval" code="541" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="Sponsoring-Action" code="542" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="DISABLE_SPONSORING" code="0"/>
    <value name="ENABLE_SPONSORING" code="1"/>
  </avp>
  <avp name="Max-Supported-Bandwidth-DL" code="543" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="Max-Supported-Bandwidth-UL" code="544" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="Min-Desired-Bandwidth-DL" code="545" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="Min-Desired-Bandwidth-UL" code="546" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="MCPTT-Identifier" code="547" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="Service-Authorization-Info" code="548" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <bit name="Transfer policy unknown" number="0"/>
    <bit name="Transfer policy expired" number="1"/>
    <bit name="Transfer policy time window not yet occurred" number="2"/>
  </avp>
  <avp name="Media-Component-Status" code="549" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <value name="ACTIVE" code="0"/>
    <value name="INACTIVE" code="1"/>
  </avp>
  <avp name="Priority-Sharing-Indicator" code="550" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="PRIORITY_SHARING_ENABLED" code="0"/>
    <value name="PRIORITY_SHARING_DISABLED" code="1"/>
  </avp>
  <avp name="AF-Requested-Data" code="551" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <bit name="EPC-level identities required" number="0"/>
  </avp>
  <avp name="Content-Version" code="552" vendor="3GPP" type="Unsigned64" must="V" must-not="M"/>
  <avp name="Pre-emption-Control-Info" code="553" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <bit name="Most recent added flow" number="0"/>
    <bit name="Least recent added flow" number="1"/>
    <bit name="Highest bandwidth flow" number="2"/>
  </avp>
  <avp name="Extended-Max-Requested-BW-DL" code="554" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="Extended-Max-Requested-BW-UL" code="555" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="Extended-Max-Supported-BW-DL" code="556" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="Extended-Max-Supported-BW-UL" code="557" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="Extended-Min-Desired-BW-DL" code="558" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="Extended-Min-Desired-BW-UL" code="559" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="Extended-Min-Requested-BW-DL" code="560" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="Extended-Min-Requested-BW-UL" code="561" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="MCVideo-Identifier" code="562" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="IMS-Content-Identifier" code="563" vendor="3GPP" type="OctetString" must="V" may="M"/>
  <avp name="IMS-Content-Type" code="564" vendor="3GPP" type="Enumerated" must="V" may="M">
    <value name="NO_CONTENT_DETAIL" code="0"/>
    <value name="CAT" code="1"/>
    <value name="CONFERENCE" code="2"/>
  </avp>
  <avp name="Callee-Information" code="565" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      Callee-Information ::= < AVP Header: 565 10415 >
           [ Called-Party-Address ]
         * [ Requested-Party-Address ]
         * [ Called-Asserted-Identity ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="FLUS-Identifier" code="566" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="Desired-Max-Latency" code="567" vendor="3GPP" type="Float32" must="V" must-not="M"/>
  <avp name="Desired-Max-Loss" code="568" vendor="3GPP" type="Float32" must="V" must-not="M"/>
  <avp name="NID" code="569" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="MA-Information" code="570" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      MA-Information ::= < AVP Header: 570 10415 >
           [ IP-CAN-Type ]
           [ RAT-Type ]
           [ MA-Information-Action ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="MA-Information-Action" code="571" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <value name="ADD" code="0"/>
    <value name="RELEASE" code="1"/>
  </avp>
  <avp name="5GS-RAN-NAS-Release-Cause" code="572" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      5GS-RAN-NAS-Release-Cause ::= < AVP Header: 572 10415 >
           [ 5GMM-Cause ]
           [ 5GSM-Cause ]
           [ NGAP-Cause ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="5GMM-Cause" code="573" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="5GSM-Cause" code="574" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="NGAP-Cause" code="575" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      NGAP-Cause ::= < AVP Header: 575 10415 >
           { NGAP-Group }
           { NGAP-Value }
    ]]></ccf>
  </avp>
  <avp name="NGAP-Group" code="576" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <value name="radioNetwork" code="0"/>
    <value name="transport" code="1"/>
    <value name="nas" code="2"/>
    <value name="protocol" code="3"/>
    <value name="misc" code="4"/>
  </avp>
  <avp name="NGAP-Value" code="577" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="Wireline-User-Location-Info" code="578" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      Wireline-User-Location-Info ::= < AVP Header: 578 10415 >
           [ HFC-Node-Identifier ]
           [ GLI-Identifier ]
           [ Line-Type ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="HFC-Node-Identifier" code="579" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="GLI-Identifier" code="580" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="Line-Type" code="581" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <value name="DSL" code="0"/>
    <value name="PON" code="1"/>
  </avp>
  <avp name="MPS-Action" code="582" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="DISABLE_MPS_FOR_DTS" code="0"/>
    <value name="ENABLE_MPS_FOR_DTS" code="1"/>
    <value name="AUTHORIZE_AND_ENABLE_MPS_FOR_DTS" code="2"/>
    <value name="AUTHORIZE_AND_ENABLE_MPS_FOR_AF_SIGNALLING" code="3"/>
  </avp>

  <!-- ===== 3GPP TS 29.229 V18.1.0 ===== -->

  <!-- These four are those of RFC 4740, repeated so that its SIP-* names stay out of scope. -->
  <avp name="Digest-Realm" code="104" type="UTF8String" must="M" must-not="V"/>
  <avp name="Digest-QoP" code="110" type="UTF8String" must="M" must-not="V"/>
  <avp name="Digest-Algorithm" code="111" type="UTF8String" must="M" must-not="V"/>
  <avp name="Digest-HA1" code="121" type="UTF8String" must="M" must-not="V"/>
  <avp name="Visited-Network-Identifier" code="600" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="Public-Identity" code="601" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="Server-Name" code="602" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="Server-Capabilities" code="603" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Server-Capabilities ::= < AVP Header: 603 10415 >
         * [ Mandatory-Capability ]
         * [ Optional-Capability ]
         * [ Server-Name ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Mandatory-Capability" code="604" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="Optional-Capability" code="605" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="User-Data" code="606" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="SIP-Number-Auth-Items" code="607" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="SIP-Authentication-Scheme" code="608" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="SIP-Authenticate" code="609" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="SIP-Authorization" code="610" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="SIP-Authentication-Context" code="611" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="SIP-Auth-Data-Item" code="612" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      SIP-Auth-Data-Item ::= < AVP Header: 612 10415 >
           [ SIP-Item-Number ]
           [ SIP-Authentication-Scheme ]
           [ SIP-Authenticate ]
           [ SIP-Authorization ]
           [ SIP-Authentication-Context ]
           [ Confidentiality-Key ]
           [ Integrity-Key ]
           [ SIP-Digest-Authenticate ]
           [ Framed-IP-Address ]
           [ Framed-IPv6-Prefix ]
           [ Framed-Interface-Id ]
         * [ Line-Identifier ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="SIP-Item-Number" code="613" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="Server-Assignment-Type" code="614" vendor="3GPP" type="Enumerated" must="V M">
    <value name="NO_ASSIGNMENT" code="0"/>
    <value name="REGISTRATION" code="1"/>
    <value name="RE_REGISTRATION" code="2"/>
    <value name="UNREGISTERED_USER" code="3"/>
    <value name="TIMEOUT_DEREGISTRATION" code="4"/>
    <value name="USER_DEREGISTRATION" code="5"/>
    <value name="TIMEOUT_DEREGISTRATION_STORE_SERVER_NAME" code="6"/>
    <value name="USER_DEREGISTRATION_STORE_SERVER_NAME" code="7"/>
    <value name="ADMINISTRATIVE_DEREGISTRATION" code="8"/>
    <value name="AUTHENTICATION_FAILURE" code="9"/>
    <value name="AUTHENTICATION_TIMEOUT" code="10"/>
    <value name="DEREGISTRATION_TOO_MUCH_DATA" code="11"/>
    <value name="AAA_USER_DATA_REQUEST" code="12"/>
    <value name="PGW_UPDATE" code="13"/>
    <value name="RESTORATION" code="14"/>
  </avp>
  <avp name="Deregistration-Reason" code="615" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Deregistration-Reason ::= < AVP Header: 615 10415 >
           { Reason-Code }
           [ Reason-Info ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Reason-Code" code="616" vendor="3GPP" type="Enumerated" must="V M">
    <value name="PERMANENT_TERMINATION" code="0"/>
    <value name="NEW_SERVER_ASSIGNED" code="1"/>
    <value name="SERVER_CHANGE" code="2"/>
    <value name="REMOVE_S-CSCF" code="3"/>
  </avp>
  <avp name="Reason-Info" code="617" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="Charging-Information" code="618" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Charging-Information ::= < AVP Header: 618 10415 >
           [ Primary-Event-Charging-Function-Name ]
           [ Secondary-Event-Charging-Function-Name ]
           [ Primary-Charging-Collection-Function-Name ]
           [ Secondary-Charging-Collection-Function-Name ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Primary-Event-Charging-Function-Name" code="619" vendor="3GPP" type="DiameterURI" must="V M"/>
  <avp name="Secondary-Event-Charging-Function-Name" code="620" vendor="3GPP" type="DiameterURI" must="V M"/>
  <avp name="Primary-Charging-Collection-Function-Name" code="621" vendor="3GPP" type="DiameterURI" must="V M"/>
  <avp name="Secondary-Charging-Collection-Function-Name" code="622" vendor="3GPP" type="DiameterURI" must="V M"/>
  <avp name="User-Authorization-Type" code="623" vendor="3GPP" type="Enumerated" must="V M">
    <value name="REGISTRATION" code="0"/>
    <value name="DE_REGISTRATION" code="1"/>
    <value name="REGISTRATION_AND_CAPABILITIES" code="2"/>
  </avp>
  <avp name="User-Data-Already-Available" code="624" vendor="3GPP" type="Enumerated" must="V M">
    <value name="USER_DATA_NOT_AVAILABLE" code="0"/>
    <value name="USER_DATA_ALREADY_AVAILABLE" code="1"/>
  </avp>
  <avp name="Confidentiality-Key" code="625" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="Integrity-Key" code="626" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="Supported-Features" code="628" vendor="3GPP" type="Grouped" must="V" may="M">
    <ccf><![CDATA[
      Supported-Features ::= < AVP Header: 628 10415 >
           { Vendor-Id }
           { Feature-List-ID }
           { Feature-List }
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Feature-List-ID" code="629" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="Feature-List" code="630" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="Supported-Applications" code="631" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      Supported-Applications ::= < AVP Header: 631 10415 >
         * [ Auth-Application-Id ]
         * [ Acct-Application-Id ]
         * [ Vendor-Specific-Application-Id ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Associated-Identities" code="632" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      Associated-Identities ::= < AVP Header: 632 10415 >
         * [ User-Name ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Originating-Request" code="633" vendor="3GPP" type="Enumerated" must="V M">
    <value name="ORIGINATING" code="0"/>
  </avp>
  <avp name="Wildcarded-Public-Identity" code="634" vendor="3GPP" type="UTF8String" must="V" must-not="M"/>
  <avp name="SIP-Digest-Authenticate" code="635" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      SIP-Digest-Authenticate ::= < AVP Header: 635 10415 >
           { Digest-Realm }
           [ Digest-Algorithm ]
           { Digest-QoP }
           { Digest-HA1 }
           [ Alternate-Digest-Algorithm ]
           [ Alternate-Digest-HA1 ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="UAR-Flags" code="637" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <bit name="IMS Emergency Registration" number="0"/>
  </avp>
  <avp name="Loose-Route-Indication" code="638" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="LOOSE_ROUTE_NOT_REQUIRED" code="0"/>
    <value name="LOOSE_ROUTE_REQUIRED" code="1"/>
  </avp>
  <avp name="SCSCF-Restoration-Info" code="639" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      SCSCF-Restoration-Info ::= < AVP Header: 639 10415 >
           { User-Name }
        1* { Restoration-Info }
           [ Registration-Time-Out ]
           [ SIP-Authentication-Scheme ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Path" code="640" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="Contact" code="641" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="Subscription-Info" code="642" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      Subscription-Info ::= < AVP Header: 642 10415 >
           { Call-ID-SIP-Header }
           { From-SIP-Header }
           { To-SIP-Header }
           { Record-Route }
           { Contact }
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Call-ID-SIP-Header" code="643" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="From-SIP-Header" code="644" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="To-SIP-Header" code="645" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="Record-Route" code="646" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="Associated-Registered-Identities" code="647" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      Associated-Registered-Identities ::= < AVP Header: 647 10415 >
         * [ User-Name ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Multiple-Registration-Indication" code="648" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="NOT_MULTIPLE_REGISTRATION" code="0"/>
    <value name="MULTIPLE_REGISTRATION" code="1"/>
  </avp>
  <avp name="Restoration-Info" code="649" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      Restoration-Info ::= < AVP Header: 649 10415 >
           { Path }
           { Contact }
           [ Initial-CSeq-Sequence-Number ]
           [ Call-ID-SIP-Header ]
           [ Subscription-Info ]
           [ P-CSCF-Subscription-Info ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Session-Priority" code="650" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="PRIORITY-0" code="0"/>
    <value name="PRIORITY-1" code="1"/>
    <value name="PRIORITY-2" code="2"/>
    <value name="PRIORITY-3" code="3"/>
    <value name="PRIORITY-4" code="4"/>
  </avp>
  <avp name="Identity-with-Emergency-Registration" code="651" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      Identity-with-Emergency-Registration ::= < AVP Header: 651 10415 >
           { User-Name }
           { Public-Identity }
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Priviledged-Sender-Indication" code="652" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="NOT_PRIVILEDGED_SENDER" code="0"/>
    <value name="PRIVILEDGED_SENDER" code="1"/>
  </avp>
  <avp name="LIA-Flags" code="653" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <bit name="PSI Direct Routing Indication" number="0"/>
  </avp>
  <avp name="Initial-CSeq-Sequence-Number" code="654" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="SAR-Flags" code="655" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <bit name="P-CSCF Restoration Indication" number="0"/>
  </avp>
  <avp name="Allowed-WAF-WWSF-Identities" code="656" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      Allowed-WAF-WWSF-Identities ::= < AVP Header: 656 10415 >
         * [ WebRTC-Authentication-Function-Name ]
         * [ WebRTC-Web-Server-Function-Name ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="WebRTC-Authentication-Function-Name" code="657" vendor="3GPP" type="UTF8String" must="V" must-not="M"/>
  <avp name="WebRTC-Web-Server-Function-Name" code="658" vendor="3GPP" type="UTF8String" must="V" must-not="M"/>
  <avp name="RTR-Flags" code="659" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <bit name="Reference Location Information change" number="0"/>
  </avp>
  <avp name="P-CSCF-Subscription-Info" code="660" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      P-CSCF-Subscription-Info ::= < AVP Header: 660 10415 >
           { Call-ID-SIP-Header }
           { From-SIP-Header }
           { To-SIP-Header }
           { Contact }
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Registration-Time-Out" code="661" vendor="3GPP" type="Time" must="V" must-not="M"/>
  <avp name="Alternate-Digest-Algorithm" code="662" vendor="3GPP" type="UTF8String" must="V" must-not="M"/>
  <avp name="Alternate-Digest-HA1" code="663" vendor="3GPP" type="UTF8String" must="V" must-not="M"/>
  <avp name="Failed-PCSCF" code="664" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      Failed-PCSCF ::= < AVP Header: 664 10415 >
           [ PCSCF-FQDN ]
         * [ PCSCF-IP-Address ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="PCSCF-FQDN" code="665" vendor="3GPP" type="DiameterIdentity" must="V" must-not="M"/>
  <avp name="PCSCF-IP-Address" code="666" vendor="3GPP" type="Address" must="V" must-not="M"/>

  <!-- ===== 3GPP TS 29.272 V18.6.0 ===== -->
  <!-- The enumerations and bit masks of trace and MDT have no names here, as TS 32.422 gives
       them. -->

  <avp name="Subscription-Data" code="1400" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Subscription-Data ::= < AVP Header: 1400 10415 >
           [ Subscriber-Status ]
           [ MSISDN ]
           [ A-MSISDN ]
           [ STN-SR ]
           [ ICS-Indicator ]
           [ Network-Access-Mode ]
           [ Operator-Determined-Barring ]
           [ HPLMN-ODB ]
       *10 [ Regional-Subscription-Zone-Code ]
           [ Access-Restriction-Data ]
           [ APN-OI-Replacement ]
           [ LCS-Info ]
           [ Teleservice-List ]
         * [ Call-Barring-Info ]
           [ 3GPP-Charging-Characteristics ]
           [ AMBR ]
           [ APN-Configuration-Profile ]
           [ RAT-Frequency-Selection-Priority-ID ]
           [ Trace-Data ]
           [ GPRS-Subscription-Data ]
         * [ CSG-Subscription-Data ]
           [ Roaming-Restricted-Due-To-Unsupported-Feature ]
           [ Subscribed-Periodic-RAU-TAU-Timer ]
           [ MPS-Priority ]
           [ VPLMN-LIPA-Allowed ]
           [ Relay-Node-Indicator ]
           [ MDT-User-Consent ]
           [ Subscribed-VSRVCC ]
           [ ProSe-Subscription-Data ]
           [ Subscription-Data-Flags ]
         * [ Adjacent-Access-Restriction-Data ]
           [ DL-Buffering-Suggested-Packet-Count ]
         * [ IMSI-Group-Id ]
           [ UE-Usage-Type ]
         * [ AESE-Communication-Pattern ]
         * [ Monitoring-Event-Configuration ]
           [ Emergency-Info ]
           [ V2X-Subscription-Data ]
           [ V2X-Subscription-Data-Nr ]
         * [ eDRX-Cycle-Length ]
           [ External-Identifier ]
           [ Active-Time ]
           [ Service-Gap-Time ]
           [ Broadcast-Location-Assistance-Data-Types ]
           [ Aerial-UE-Subscription-Information ]
           [ Core-Network-Restrictions ]
         * [ Paging-Time-Window ]
           [ Subscribed-ARPI ]
           [ IAB-Operation-Permission ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Terminal-Information" code="1401" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Terminal-Information ::= < AVP Header: 1401 10415 >
           [ IMEI ]
           [ 3GPP2-MEID ]
           [ Software-Version ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="IMEI" code="1402" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="Software-Version" code="1403" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="QoS-Subscribed" code="1404" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="ULR-Flags" code="1405" vendor="3GPP" type="Unsigned32" must="V M">
    <bit name="Single-Registration-Indication" number="0"/>
    <bit name="S6a/S6d-Indicator" number="1"/>
    <bit name="Skip Subscriber Data" number="2"/>
    <bit name="GPRS-Subscription-Data-Indicator" number="3"/>
    <bit name="Node-Type-Indicator" number="4"/>
    <bit name="Initial-Attach-Indicator" number="5"/>
    <bit name="PS-LCS-Not-Supported-By-UE" number="6"/>
    <bit name="SMS-Only-Indication" number="7"/>
    <bit name="Dual-Registration-5G-Indicator" number="8"/>
    <bit name="Inter-PLMN-inter-MME handover" number="9"/>
    <bit name="Intra-PLMN-inter-MME handover" number="10"/>
    <bit name="PDN Context Sync Up With UDM not requested" number="11"/>
  </avp>
  <avp name="ULA-Flags" code="1406" vendor="3GPP" type="Unsigned32" must="V M">
    <bit name="Separation Indication" number="0"/>
    <bit name="MME Registered for SMS" number="1"/>
  </avp>
  <avp name="Visited-PLMN-Id" code="1407" vendor="3GPP" type="OctetString" must="V M" as="plmn-id"/>
  <avp name="Requested-EUTRAN-Authentication-Info" code="1408" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Requested-EUTRAN-Authentication-Info ::= < AVP Header: 1408 10415 >
           [ Number-Of-Requested-Vectors ]
           [ Immediate-Response-Preferred ]
           [ Re-Synchronization-Info ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Requested-UTRAN-GERAN-Authentication-Info" code="1409" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Requested-UTRAN-GERAN-Authentication-Info ::= < AVP Header: 1409 10415 >
           [ Number-Of-Requested-Vectors ]
           [ Immediate-Response-Preferred ]
           [ Re-Synchronization-Info ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Number-Of-Requested-Vectors" code="1410" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="Re-Synchronization-Info" code="1411" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="Immediate-Response-Preferred" code="1412" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="Authentication-Info" code="1413" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Authentication-Info ::= < AVP Header: 1413 10415 >
         * [ E-UTRAN-Vector ]
         * [ UTRAN-Vector ]
         * [ GERAN-Vector ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="E-UTRAN-Vector" code="1414" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      E-UTRAN-Vector ::= < AVP Header: 1414 10415 >
           [ Item-Number ]
           { RAND }
           { XRES }
           { AUTN }
           { KASME }
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="UTRAN-Vector" code="1415" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      UTRAN-Vector ::= < AVP Header: 1415 10415 >
           [ Item-Number ]
           { RAND }
           { XRES }
           { AUTN }
           { Confidentiality-Key }
           { Integrity-Key }
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="GERAN-Vector" code="1416" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      GERAN-Vector ::= < AVP Header: 1416 10415 >
           [ Item-Number ]
           { RAND }
           { SRES }
           { Kc }
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Network-Access-Mode" code="1417" vendor="3GPP" type="Enumerated" must="V M">
    <value name="PACKET_AND_CIRCUIT" code="0"/>
    <value name="ONLY_PACKET" code="2"/>
  </avp>
  <avp name="HPLMN-ODB" code="1418" vendor="3GPP" type="Unsigned32" must="V M">
    <bit name="HPLMN specific barring type 1" number="0"/>
    <bit name="HPLMN specific barring type 2" number="1"/>
    <bit name="HPLMN specific barring type 3" number="2"/>
    <bit name="HPLMN specific barring type 4" number="3"/>
  </avp>
  <avp name="Item-Number" code="1419" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="Cancellation-Type" code="1420" vendor="3GPP" type="Enumerated" must="V M">
    <value name="MME_UPDATE_PROCEDURE" code="0"/>
    <value name="SGSN_UPDATE_PROCEDURE" code="1"/>
    <value name="SUBSCRIPTION_WITHDRAWAL" code="2"/>
    <value name="UPDATE_PROCEDURE_IWF" code="3"/>
    <value name="INITIAL_ATTACH_PROCEDURE" code="4"/>
  </avp>
  <avp name="DSR-Flags" code="1421" vendor="3GPP" type="Unsigned32" must="V M">
    <bit name="Regional Subscription Withdrawal" number="0"/>
    <bit name="Complete APN Configuration Profile Withdrawal" number="1"/>
    <bit name="Subscribed Charging Characteristics Withdrawal" number="2"/>
    <bit name="PDN subscription contexts Withdrawal" number="3"/>
    <bit name="STN-SR" number="4"/>
    <bit name="Complete PDP context list Withdrawal" number="5"/>
    <bit name="PDP contexts Withdrawal" number="6"/>
    <bit name="Roaming Restricted due to unsupported feature" number="7"/>
    <bit name="Trace Data Withdrawal" number="8"/>
    <bit name="CSG Deleted" number="9"/>
    <bit name="APN-OI-Replacement" number="10"/>
    <bit name="GMLC List Withdrawal" number="11"/>
    <bit name="LCS Withdrawal" number="12"/>
    <bit name="SMS Withdrawal" number="13"/>
    <bit name="Subscribed periodic RAU-TAU Timer Withdrawal" number="14"/>
    <bit name="Subscribed VSRVCC Withdrawal" number="15"/>
    <bit name="A-MSISDN Withdrawal" number="16"/>
    <bit name="ProSe Withdrawal" number="17"/>
    <bit name="Reset-IDs" number="18"/>
    <bit name="DL-Buffering-Suggested-Packet-Count Withdrawal" number="19"/>
    <bit name="Subscribed IMSI-Group-Id Withdrawal" number="20"/>
    <bit name="Delete monitoring events" number="21"/>
    <bit name="User Plane Integrity Protection Withdrawal" number="22"/>
    <bit name="MSISDN Withdrawal" number="23"/>
    <bit name="UE Usage Type Withdrawal" number="24"/>
    <bit name="V2X Withdrawal" number="25"/>
    <bit name="External-Identifier-Withdrawal" number="26"/>
    <bit name="Aerial-UE-Subscription Withdrawal" number="27"/>
    <bit name="Paging Time Window Subscription Withdrawal" number="28"/>
    <bit name="Active-Time-Withdrawal" number="29"/>
    <bit name="eDRX-Cycle-Length-Withdrawal" number="30"/>
    <bit name="Service-Gap-Time-Withdrawal" number="31"/>
  </avp>
  <avp name="DSA-Flags" code="1422" vendor="3GPP" type="Unsigned32" must="V M">
    <bit name="Network Node area restricted" number="0"/>
  </avp>
  <avp name="Context-Identifier" code="1423" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="Subscriber-Status" code="1424" vendor="3GPP" type="Enumerated" must="V M">
    <value name="SERVICE_GRANTED" code="0"/>
    <value name="OPERATOR_DETERMINED_BARRING" code="1"/>
  </avp>
  <avp name="Operator-Determined-Barring" code="1425" vendor="3GPP" type="Unsigned32" must="V M">
    <bit name="All Packet Oriented Services Barred" number="0"/>
    <bit name="Roamer Access HPLMN-AP Barred" number="1"/>
    <bit name="Roamer Access to VPLMN-AP Barred" number="2"/>
    <bit name="Barring of all outgoing calls" number="3"/>
    <bit name="Barring of all outgoing international calls" number="4"/>
    <bit name="Barring of all outgoing international calls except to home PLMN country" number="5"/>
    <bit name="Barring of all outgoing inter-zonal calls" number="6"/>
    <bit name="Barring of all outgoing inter-zonal calls except to home PLMN country" number="7"/>
    <bit name="Barring of international calls except to home PLMN country and of inter-zonal calls" number="8"/>
  </avp>
  <avp name="Access-Restriction-Data" code="1426" vendor="3GPP" type="Unsigned32" must="V M">
    <bit name="UTRAN Not Allowed" number="0"/>
    <bit name="GERAN Not Allowed" number="1"/>
    <bit name="GAN Not Allowed" number="2"/>
    <bit name="I-HSPA-Evolution Not Allowed" number="3"/>
    <bit name="WB-E-UTRAN Not Allowed" number="4"/>
    <bit name="HO-To-Non-3GPP-Access Not Allowed" number="5"/>
    <bit name="NB-IoT Not Allowed" number="6"/>
    <bit name="Enhanced Coverage Not Allowed" number="7"/>
    <bit name="NR as Secondary RAT in E-UTRAN Not Allowed" number="8"/>
    <bit name="Unlicensed Spectrum as Secondary RAT Not Allowed" number="9"/>
    <bit name="NR in 5GS Not Allowed" number="10"/>
    <bit name="LTE-M Not Allowed" number="11"/>
    <bit name="WB-E-UTRAN Except LTE-M Not Allowed" number="12"/>
    <bit name="WB-E-UTRAN(LEO) Not Allowed" number="13"/>
    <bit name="WB-E-UTRAN(MEO) Not Allowed" number="14"/>
    <bit name="WB-E-UTRAN(GEO) Not Allowed" number="15"/>
    <bit name="WB-E-UTRAN(OTHERSAT) Not Allowed" number="16"/>
    <bit name="NB-IoT(LEO) Not Allowed" number="17"/>
    <bit name="NB-IoT(MEO) Not Allowed" number="18"/>
    <bit name="NB-IoT(GEO) Not Allowed" number="19"/>
    <bit name="NB-IoT(OTHERSAT) Not Allowed" number="20"/>
    <bit name="LTE-M(LEO) Not Allowed" number="21"/>
    <bit name="LTE-M(MEO) Not Allowed" number="22"/>
    <bit name="LTE-M(GEO) Not Allowed" number="23"/>
    <bit name="LTE-M(OTHERSAT) Not Allowed" number="24"/>
    <bit name="NR (LEO) Not Allowed" number="25"/>
    <bit name="NR (MEO) Not Allowed" number="26"/>
    <bit name="NR (GEO) Not Allowed" number="27"/>
    <bit name="NR (OTHERSAT) Not Allowed" number="28"/>
    <bit name="NR RedCap not allowed as primary RAT" number="29"/>
    <bit name="NR eRedCap not allowed as primary RAT" number="30"/>
  </avp>
  <avp name="APN-OI-Replacement" code="1427" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="All-APN-Configurations-Included-Indicator" code="1428" vendor="3GPP" type="Enumerated" must="V M">
    <value name="All_APN_CONFIGURATIONS_INCLUDED" code="0"/>
    <value name="MODIFIED_ADDED_APN_CONFIGURATIONS_INCLUDED" code="1"/>
  </avp>
  <avp name="APN-Configuration-Profile" code="1429" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      APN-Configuration-Profile ::= < AVP Header: 1429 10415 >
           { Context-Identifier }
           [ Additional-Context-Identifier ]
           [ Third-Context-Identifier ]
           { All-APN-Configurations-Included-Indicator }
        1* { APN-Configuration }
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="APN-Configuration" code="1430" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      APN-Configuration ::= < AVP Header: 1430 10415 >
           { Context-Identifier }
        *2 [ Served-Party-IP-Address ]
           { PDN-Type }
           { Service-Selection }
           [ EPS-Subscribed-QoS-Profile ]
           [ VPLMN-Dynamic-Address-Allowed ]
           [ MIP6-Agent-Info ]
           [ Visited-Network-Identifier ]
           [ PDN-GW-Allocation-Type ]
           [ 3GPP-Charging-Characteristics ]
           [ AMBR ]
         * [ Specific-APN-Info ]
           [ APN-OI-Replacement ]
           [ SIPTO-Permission ]
           [ LIPA-Permission ]
           [ Restoration-Priority ]
           [ SIPTO-Local-Network-Permission ]
           [ WLAN-offloadability ]
           [ Non-IP-PDN-Type-Indicator ]
           [ Non-IP-Data-Delivery-Mechanism ]
           [ SCEF-ID ]
           [ SCEF-Realm ]
           [ Preferred-Data-Mode ]
           [ PDN-Connection-Continuity ]
           [ RDS-Indicator ]
           [ Interworking-5GS-Indicator ]
           [ Ethernet-PDN-Type-Indicator ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="EPS-Subscribed-QoS-Profile" code="1431" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      EPS-Subscribed-QoS-Profile ::= < AVP Header: 1431 10415 >
           { QoS-Class-Identifier }
           { Allocation-Retention-Priority }
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="VPLMN-Dynamic-Address-Allowed" code="1432" vendor="3GPP" type="Enumerated" must="V M">
    <value name="NOTALLOWED" code="0"/>
    <value name="ALLOWED" code="1"/>
  </avp>
  <avp name="STN-SR" code="1433" vendor="3GPP" type="OctetString" must="V M" as="tbcd"/>
  <avp name="Alert-Reason" code="1434" vendor="3GPP" type="Enumerated" must="V M">
    <value name="UE_PRESENT" code="0"/>
    <value name="UE_MEMORY_AVAILABLE" code="1"/>
  </avp>
  <avp name="AMBR" code="1435" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      AMBR ::= < AVP Header: 1435 10415 >
           { Max-Requested-Bandwidth-UL }
           { Max-Requested-Bandwidth-DL }
           [ Extended-Max-Requested-BW-UL ]
           [ Extended-Max-Requested-BW-DL ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="CSG-Subscription-Data" code="1436" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      CSG-Subscription-Data ::= < AVP Header: 1436 10415 >
           { CSG-Id }
           [ Expiration-Date ]
         * [ Service-Selection ]
           [ Visited-PLMN-Id ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="CSG-Id" code="1437" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="PDN-GW-Allocation-Type" code="1438" vendor="3GPP" type="Enumerated" must="V M">
    <value name="STATIC" code="0"/>
    <value name="DYNAMIC" code="1"/>
  </avp>
  <avp name="Expiration-Date" code="1439" vendor="3GPP" type="Time" must="V M"/>
  <avp name="RAT-Frequency-Selection-Priority-ID" code="1440" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="IDA-Flags" code="1441" vendor="3GPP" type="Unsigned32" must="V M">
    <bit name="Network Node area restricted" number="0"/>
  </avp>
  <avp name="PUA-Flags" code="1442" vendor="3GPP" type="Unsigned32" must="V M">
    <bit name="Freeze M-TMSI" number="0"/>
    <bit name="Freeze P-TMSI" number="1"/>
  </avp>
  <avp name="NOR-Flags" code="1443" vendor="3GPP" type="Unsigned32" must="V M">
    <bit name="Single-Registration-Indication" number="0"/>
    <bit name="SGSN area restricted" number="1"/>
    <bit name="Ready for SM from SGSN" number="2"/>
    <bit name="UE Reachable from MME" number="3"/>
    <bit name="UE Reachable from SGSN" number="5"/>
    <bit name="Ready for SM from MME" number="6"/>
    <bit name="Homogeneous Support of IMS Voice Over PS Sessions" number="7"/>
    <bit name="S6a/S6d-Indicator" number="8"/>
    <bit name="Removal of MME Registration for SMS" number="9"/>
  </avp>
  <avp name="User-Id" code="1444" vendor="3GPP" type="UTF8String" must="V" must-not="M"/>
  <avp name="Equipment-Status" code="1445" vendor="3GPP" type="Enumerated" must="V M">
    <value name="PERMITTEDLISTED" code="0"/>
    <value name="PROHIBITEDLISTED" code="1"/>
    <value name="TRACKINGLISTED" code="2"/>
  </avp>
  <avp name="Regional-Subscription-Zone-Code" code="1446" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="RAND" code="1447" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="XRES" code="1448" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="AUTN" code="1449" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="KASME" code="1450" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="Trace-Collection-Entity" code="1452" vendor="3GPP" type="Address" must="V M"/>
  <avp name="Kc" code="1453" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="SRES" code="1454" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="PDN-Type" code="1456" vendor="3GPP" type="Enumerated" must="V M">
    <value name="IPv4" code="0"/>
    <value name="IPv6" code="1"/>
    <value name="IPv4v6" code="2"/>
    <value name="IPv4_OR_IPv6" code="3"/>
  </avp>
  <avp name="Roaming-Restricted-Due-To-Unsupported-Feature" code="1457" vendor="3GPP" type="Enumerated" must="V M">
    <value name="Roaming-Restricted-Due-To-Unsupported-Feature" code="0"/>
  </avp>
  <avp name="Trace-Data" code="1458" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Trace-Data ::= < AVP Header: 1458 10415 >
           { Trace-Reference }
           { Trace-Depth }
           { Trace-NE-Type-List }
           [ Trace-Interface-List ]
           { Trace-Event-List }
           [ OMC-Id ]
           { Trace-Collection-Entity }
           [ MDT-Configuration ]
           [ MDT-Configuration-NR ]
           [ Trace-Reporting-Consumer-Uri ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Trace-Reference" code="1459" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="Trace-Depth" code="1462" vendor="3GPP" type="Enumerated" must="V M"/>
  <avp name="Trace-NE-Type-List" code="1463" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="Trace-Interface-List" code="1464" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="Trace-Event-List" code="1465" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="OMC-Id" code="1466" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="GPRS-Subscription-Data" code="1467" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      GPRS-Subscription-Data ::= < AVP Header: 1467 10415 >
           { Complete-Data-List-Included-Indicator }
      1*50 { PDP-Context }
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Complete-Data-List-Included-Indicator" code="1468" vendor="3GPP" type="Enumerated" must="V M">
    <value name="All_PDP_CONTEXTS_INCLUDED" code="0"/>
    <value name="MODIFIED_ADDED_PDP_CONTEXTS_INCLUDED" code="1"/>
  </avp>
  <avp name="PDP-Context" code="1469" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      PDP-Context ::= < AVP Header: 1469 10415 >
           { Context-Identifier }
           { PDP-Type }
           [ PDP-Address ]
           { QoS-Subscribed }
           [ VPLMN-Dynamic-Address-Allowed ]
           { Service-Selection }
           [ 3GPP-Charging-Characteristics ]
           [ Ext-PDP-Type ]
           [ Ext-PDP-Address ]
           [ AMBR ]
           [ APN-OI-Replacement ]
           [ SIPTO-Permission ]
           [ LIPA-Permission ]
           [ Restoration-Priority ]
           [ SIPTO-Local-Network-Permission ]
           [ Non-IP-Data-Delivery-Mechanism ]
           [ SCEF-ID ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="PDP-Type" code="1470" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="3GPP2-MEID" code="1471" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="Specific-APN-Info" code="1472" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Specific-APN-Info ::= < AVP Header: 1472 10415 >
           { Service-Selection }
           { MIP6-Agent-Info }
           [ Visited-Network-Identifier ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="LCS-Info" code="1473" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      LCS-Info ::= < AVP Header: 1473 10415 >
         * [ GMLC-Number ]
         * [ LCS-PrivacyException ]
         * [ MO-LR ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="GMLC-Number" code="1474" vendor="3GPP" type="OctetString" must="V M" as="tbcd"/>
  <avp name="LCS-PrivacyException" code="1475" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      LCS-PrivacyException ::= < AVP Header: 1475 10415 >
           { SS-Code }
           { SS-Status }
           [ Notification-To-UE-User ]
         * [ External-Client ]
         * [ PLMN-Client ]
         * [ Service-Type ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="SS-Code" code="1476" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="SS-Status" code="1477" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="Notification-To-UE-User" code="1478" vendor="3GPP" type="Enumerated" must="V M">
    <value name="NOTIFY_LOCATION_ALLOWED" code="0"/>
    <value name="NOTIFYANDVERIFY_LOCATION_ALLOWED_IF_NO_RESPONSE" code="1"/>
    <value name="NOTIFYANDVERIFY_LOCATION_NOT_ALLOWED_IF_NO_RESPONSE" code="2"/>
    <value name="LOCATION_NOT_ALLOWED" code="3"/>
  </avp>
  <avp name="External-Client" code="1479" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      External-Client ::= < AVP Header: 1479 10415 >
           { Client-Identity }
           [ GMLC-Restriction ]
           [ Notification-To-UE-User ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Client-Identity" code="1480" vendor="3GPP" type="OctetString" must="V M" as="tbcd"/>
  <avp name="GMLC-Restriction" code="1481" vendor="3GPP" type="Enumerated" must="V M">
    <value name="GMLC_LIST" code="0"/>
    <value name="HOME_COUNTRY" code="1"/>
  </avp>
  <avp name="PLMN-Client" code="1482" vendor="3GPP" type="Enumerated" must="V M">
    <value name="BROADCAST_SERVICE" code="0"/>
    <value name="O_AND_M_HPLMN" code="1"/>
    <value name="O_AND_M_VPLMN" code="2"/>
    <value name="ANONYMOUS_LOCATION" code="3"/>
    <value name="TARGET_UE_SUBSCRIBED_SERVICE" code="4"/>
  </avp>
  <avp name="Service-Type" code="1483" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Service-Type ::= < AVP Header: 1483 10415 >
           { ServiceTypeIdentity }
           [ GMLC-Restriction ]
           [ Notification-To-UE-User ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="ServiceTypeIdentity" code="1484" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="MO-LR" code="1485" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      MO-LR ::= < AVP Header: 1485 10415 >
           { SS-Code }
           { SS-Status }
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Teleservice-List" code="1486" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Teleservice-List ::= < AVP Header: 1486 10415 >
        1* { TS-Code }
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="TS-Code" code="1487" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="Call-Barring-Info" code="1488" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Call-Barring-Info ::= < AVP Header: 1488 10415 >
           { SS-Code }
           { SS-Status }
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="SGSN-Number" code="1489" vendor="3GPP" type="OctetString" must="V M" as="tbcd"/>
  <avp name="IDR-Flags" code="1490" vendor="3GPP" type="Unsigned32" must="V M">
    <bit name="UE Reachability Request" number="0"/>
    <bit name="T-ADS Data Request" number="1"/>
    <bit name="EPS User State Request" number="2"/>
    <bit name="EPS Location Information Request" number="3"/>
    <bit name="Current Location Request" number="4"/>
    <bit name="Local Time Zone Request" number="5"/>
    <bit name="Remove SMS Registration" number="6"/>
    <bit name="RAT-Type Requested" number="7"/>
    <bit name="P-CSCF Restoration Request" number="8"/>
  </avp>
  <avp name="ICS-Indicator" code="1491" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="FALSE" code="0"/>
    <value name="TRUE" code="1"/>
  </avp>
  <avp name="IMS-Voice-Over-PS-Sessions-Supported" code="1492" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="NOT_SUPPORTED" code="0"/>
    <value name="SUPPORTED" code="1"/>
  </avp>
  <avp name="Homogeneous-Support-of-IMS-Voice-Over-PS-Sessions" code="1493" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="NOT_SUPPORTED" code="0"/>
    <value name="SUPPORTED" code="1"/>
  </avp>
  <avp name="Last-UE-Activity-Time" code="1494" vendor="3GPP" type="Time" must="V" must-not="M"/>
  <avp name="EPS-User-State" code="1495" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      EPS-User-State ::= < AVP Header: 1495 10415 >
           [ MME-User-State ]
           [ SGSN-User-State ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="EPS-Location-Information" code="1496" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      EPS-Location-Information ::= < AVP Header: 1496 10415 >
           [ MME-Location-Information ]
           [ SGSN-Location-Information ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="MME-User-State" code="1497" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      MME-User-State ::= < AVP Header: 1497 10415 >
           [ User-State ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="SGSN-User-State" code="1498" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      SGSN-User-State ::= < AVP Header: 1498 10415 >
           [ User-State ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="User-State" code="1499" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="DETACHED" code="0"/>
    <value name="ATTACHED_NOT_REACHABLE_FOR_PAGING" code="1"/>
    <value name="ATTACHED_REACHABLE_FOR_PAGING" code="2"/>
    <value name="CONNECTED_NOT_REACHABLE_FOR_PAGING" code="3"/>
    <value name="CONNECTED_REACHABLE_FOR_PAGING" code="4"/>
    <!-- An HSS must take this from nodes before Release 12, as "network determined not reachable". -->
    <value name="RESERVED" code="5"/>
  </avp>
  <avp name="MME-Location-Information" code="1600" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      MME-Location-Information ::= < AVP Header: 1600 10415 >
           [ E-UTRAN-Cell-Global-Identity ]
           [ Tracking-Area-Identity ]
           [ Geographical-Information ]
           [ Geodetic-Information ]
           [ Current-Location-Retrieved ]
           [ Age-Of-Location-Information ]
           [ User-CSG-Information ]
           [ eNodeB-ID ]
           [ Extended-eNodeB-ID ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="SGSN-Location-Information" code="1601" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      SGSN-Location-Information ::= < AVP Header: 1601 10415 >
           [ Cell-Global-Identity ]
           [ Location-Area-Identity ]
           [ Service-Area-Identity ]
           [ Routing-Area-Identity ]
           [ Geographical-Information ]
           [ Geodetic-Information ]
           [ Current-Location-Retrieved ]
           [ Age-Of-Location-Information ]
           [ User-CSG-Information ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="E-UTRAN-Cell-Global-Identity" code="1602" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="Tracking-Area-Identity" code="1603" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="Cell-Global-Identity" code="1604" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="Routing-Area-Identity" code="1605" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="Location-Area-Identity" code="1606" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="Service-Area-Identity" code="1607" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="Geographical-Information" code="1608" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="Geodetic-Information" code="1609" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="Current-Location-Retrieved" code="1610" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="ACTIVE-LOCATION-RETRIEVAL" code="0"/>
  </avp>
  <avp name="Age-Of-Location-Information" code="1611" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="Active-APN" code="1612" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      Active-APN ::= < AVP Header: 1612 10415 >
           { Context-Identifier }
           [ Service-Selection ]
           [ MIP6-Agent-Info ]
           [ Visited-Network-Identifier ]
         * [ Specific-APN-Info ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="SIPTO-Permission" code="1613" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="SIPTO_above_RAN_ALLOWED" code="0"/>
    <value name="SIPTO_above_RAN_NOTALLOWED" code="1"/>
  </avp>
  <avp name="Error-Diagnostic" code="1614" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="GPRS_DATA_SUBSCRIBED" code="0"/>
    <value name="NO_GPRS_DATA_SUBSCRIBED" code="1"/>
    <value name="ODB_ALL_APN" code="2"/>
    <value name="ODB_HPLMN_APN" code="3"/>
    <value name="ODB_VPLMN_APN" code="4"/>
  </avp>
  <avp name="UE-SRVCC-Capability" code="1615" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="UE-SRVCC-NOT-SUPPORTED" code="0"/>
    <value name="UE-SRVCC-SUPPORTED" code="1"/>
  </avp>
  <avp name="MPS-Priority" code="1616" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <bit name="MPS-CS-Priority" number="0"/>
    <bit name="MPS-EPS-Priority" number="1"/>
  </avp>
  <avp name="VPLMN-LIPA-Allowed" code="1617" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="LIPA_NOTALLOWED" code="0"/>
    <value name="LIPA_ALLOWED" code="1"/>
  </avp>
  <avp name="LIPA-Permission" code="1618" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="LIPA_PROHIBITED" code="0"/>
    <value name="LIPA_ONLY" code="1"/>
    <value name="LIPA_CONDITIONAL" code="2"/>
  </avp>
  <avp name="Subscribed-Periodic-RAU-TAU-Timer" code="1619" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="Ext-PDP-Type" code="1620" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="Ext-PDP-Address" code="1621" vendor="3GPP" type="Address" must="V" must-not="M"/>
  <avp name="MDT-Configuration" code="1622" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      MDT-Configuration ::= < AVP Header: 1622 10415 >
           { Job-Type }
           [ Area-Scope ]
           [ List-Of-Measurements ]
           [ Reporting-Trigger ]
           [ Report-Interval ]
           [ Report-Amount ]
           [ Event-Threshold-RSRP ]
           [ Event-Threshold-RSRQ ]
           [ Logging-Interval ]
           [ Logging-Duration ]
           [ Measurement-Period-LTE ]
           [ Measurement-Period-UMTS ]
           [ Collection-Period-RRM-LTE ]
           [ Collection-Period-RRM-UMTS ]
           [ Positioning-Method ]
           [ Measurement-Quantity ]
           [ Event-Threshold-Event-1F ]
           [ Event-Threshold-Event-1I ]
         * [ MDT-Allowed-PLMN-Id ]
         * [ MBSFN-Area ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Job-Type" code="1623" vendor="3GPP" type="Enumerated" must="V" must-not="M"/>
  <!-- Its CCF header says 1623; we take the code in the table. -->
  <avp name="Area-Scope" code="1624" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      Area-Scope ::= < AVP Header: 1624 10415 >
         * [ Cell-Global-Identity ]
         * [ E-UTRAN-Cell-Global-Identity ]
         * [ Routing-Area-Identity ]
         * [ Location-Area-Identity ]
         * [ Tracking-Area-Identity ]
         * [ NR-Cell-Global-Identity ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="List-Of-Measurements" code="1625" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="Reporting-Trigger" code="1626" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="Report-Interval" code="1627" vendor="3GPP" type="Enumerated" must="V" must-not="M"/>
  <avp name="Report-Amount" code="1628" vendor="3GPP" type="Enumerated" must="V" must-not="M"/>
  <avp name="Event-Threshold-RSRP" code="1629" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="Event-Threshold-RSRQ" code="1630" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="Logging-Interval" code="1631" vendor="3GPP" type="Enumerated" must="V" must-not="M"/>
  <avp name="Logging-Duration" code="1632" vendor="3GPP" type="Enumerated" must="V" must-not="M"/>
  <avp name="Relay-Node-Indicator" code="1633" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="NOT_RELAY_NODE" code="0"/>
    <value name="RELAY_NODE" code="1"/>
  </avp>
  <avp name="MDT-User-Consent" code="1634" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="CONSENT_NOT_GIVEN" code="0"/>
    <value name="CONSENT_GIVEN" code="1"/>
  </avp>
  <avp name="PUR-Flags" code="1635" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <bit name="UE Purged in MME" number="0"/>
    <bit name="UE Purged in SGSN" number="1"/>
  </avp>
  <avp name="Subscribed-VSRVCC" code="1636" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="VSRVCC_SUBSCRIBED" code="0"/>
  </avp>
  <avp name="Equivalent-PLMN-List" code="1637" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      Equivalent-PLMN-List ::= < AVP Header: 1637 10415 >
        1* { Visited-PLMN-Id }
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="CLR-Flags" code="1638" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <bit name="S6a/S6d-Indicator" number="0"/>
    <bit name="Reattach-Required" number="1"/>
  </avp>
  <avp name="UVR-Flags" code="1639" vendor="3GPP" type="Unsigned32" must="V M">
    <bit name="Skip Subscriber Data" number="0"/>
  </avp>
  <avp name="UVA-Flags" code="1640" vendor="3GPP" type="Unsigned32" must="V M">
    <bit name="Temporary Empty VPLMN CSG Subscription Data" number="0"/>
  </avp>
  <avp name="VPLMN-CSG-Subscription-Data" code="1641" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      VPLMN-CSG-Subscription-Data ::= < AVP Header: 1641 10415 >
           { CSG-Id }
           [ Expiration-Date ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Time-Zone" code="1642" vendor="3GPP" type="UTF8String" must="V" must-not="M"/>
  <avp name="A-MSISDN" code="1643" vendor="3GPP" type="OctetString" must="V" must-not="M" as="tbcd"/>
  <avp name="MME-Number-for-MT-SMS" code="1645" vendor="3GPP" type="OctetString" must="V" must-not="M" as="tbcd"/>
  <avp name="SMS-Register-Request" code="1648" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="SMS_REGISTRATION_REQUIRED" code="0"/>
    <value name="SMS_REGISTRATION_NOT_PREFERRED" code="1"/>
    <value name="NO_PREFERENCE" code="2"/>
  </avp>
  <avp name="Local-Time-Zone" code="1649" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      Local-Time-Zone ::= < AVP Header: 1649 10415 >
           { Time-Zone }
           { Daylight-Saving-Time }
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Daylight-Saving-Time" code="1650" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="NO_ADJUSTMENT" code="0"/>
    <value name="PLUS_ONE_HOUR_ADJUSTMENT" code="1"/>
    <value name="PLUS_TWO_HOURS_ADJUSTMENT" code="2"/>
  </avp>
  <avp name="Subscription-Data-Flags" code="1654" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <bit name="PS-And-SMS-Only-Service-Provision-Indication" number="0"/>
    <bit name="SMS-In-SGSN-Allowed-Indication" number="1"/>
    <bit name="User Plane Integrity Protection" number="2"/>
    <bit name="PDN-Connection-Restricted" number="3"/>
    <bit name="Acknowledgement-Of-Downlink-NAS-Data PDUs disabled" number="4"/>
  </avp>
  <avp name="Measurement-Period-LTE" code="1655" vendor="3GPP" type="Enumerated" must="V" must-not="M"/>
  <avp name="Measurement-Period-UMTS" code="1656" vendor="3GPP" type="Enumerated" must="V" must-not="M"/>
  <avp name="Collection-Period-RRM-LTE" code="1657" vendor="3GPP" type="Enumerated" must="V" must-not="M"/>
  <avp name="Collection-Period-RRM-UMTS" code="1658" vendor="3GPP" type="Enumerated" must="V" must-not="M"/>
  <avp name="Positioning-Method" code="1659" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="Measurement-Quantity" code="1660" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="Event-Threshold-Event-1F" code="1661" vendor="3GPP" type="Integer32" must="V" must-not="M"/>
  <avp name="Event-Threshold-Event-1I" code="1662" vendor="3GPP" type="Integer32" must="V" must-not="M"/>
  <avp name="Restoration-Priority" code="1663" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="SGs-MME-Identity" code="1664" vendor="3GPP" type="UTF8String" must="V" must-not="M"/>
  <avp name="SIPTO-Local-Network-Permission" code="1665" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <value name="SIPTO at Local Network ALLOWED" code="0"/>
    <value name="SIPTO at Local Network NOTALLOWED" code="1"/>
  </avp>
  <avp name="Coupled-Node-Diameter-ID" code="1666" vendor="3GPP" type="DiameterIdentity" must="V" must-not="M"/>
  <avp name="WLAN-offloadability" code="1667" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      WLAN-offloadability ::= < AVP Header: 1667 10415 >
           [ WLAN-offloadability-EUTRAN ]
           [ WLAN-offloadability-UTRAN ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="WLAN-offloadability-EUTRAN" code="1668" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <bit name="WLAN offloadability for E-UTRAN" number="0"/>
  </avp>
  <avp name="WLAN-offloadability-UTRAN" code="1669" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <bit name="WLAN offloadability for UTRAN" number="0"/>
  </avp>
  <avp name="Reset-ID" code="1670" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="MDT-Allowed-PLMN-Id" code="1671" vendor="3GPP" type="OctetString" must="V" must-not="M" as="plmn-id"/>
  <avp name="Adjacent-PLMNs" code="1672" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      Adjacent-PLMNs ::= < AVP Header: 1672 10415 >
        1* { Visited-PLMN-Id }
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Adjacent-Access-Restriction-Data" code="1673" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      Adjacent-Access-Restriction-Data ::= < AVP Header: 1673 10415 >
           { Visited-PLMN-Id }
           { Access-Restriction-Data }
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="DL-Buffering-Suggested-Packet-Count" code="1674" vendor="3GPP" type="Integer32" must="V" must-not="M"/>
  <avp name="IMSI-Group-Id" code="1675" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      IMSI-Group-Id ::= < AVP Header: 1675 10415 >
           { Group-Service-Id }
           { Group-PLMN-Id }
           { Local-Group-Id }
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Group-Service-Id" code="1676" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <value name="Group specific NAS level congestion control" code="1"/>
    <value name="Group specific Monitoring of Number of UEs present in a geographical area" code="2"/>
  </avp>
  <avp name="Group-PLMN-Id" code="1677" vendor="3GPP" type="OctetString" must="V" must-not="M" as="plmn-id"/>
  <avp name="Local-Group-Id" code="1678" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="AIR-Flags" code="1679" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <bit name="Send UE Usage Type" number="0"/>
  </avp>
  <avp name="UE-Usage-Type" code="1680" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="Non-IP-PDN-Type-Indicator" code="1681" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="FALSE" code="0"/>
    <value name="TRUE" code="1"/>
  </avp>
  <avp name="Non-IP-Data-Delivery-Mechanism" code="1682" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <value name="SGi-BASED-DATA-DELIVERY" code="0"/>
    <value name="SCEF-BASED-DATA-DELIVERY" code="1"/>
  </avp>
  <!-- The table calls it Additional-Context-ID; we take the name that the grammars use. -->
  <avp name="Additional-Context-Identifier" code="1683" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="SCEF-Realm" code="1684" vendor="3GPP" type="DiameterIdentity" must="V" must-not="M"/>
  <avp name="Subscription-Data-Deletion" code="1685" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      Subscription-Data-Deletion ::= < AVP Header: 1685 10415 >
           { DSR-Flags }
           [ SCEF-ID ]
         * [ Context-Identifier ]
           [ Trace-Reference ]
         * [ TS-Code ]
         * [ SS-Code ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Preferred-Data-Mode" code="1686" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <bit name="Data over User Plane Preferred" number="0"/>
    <bit name="Data over Control Plane Preferred" number="1"/>
  </avp>
  <avp name="Emergency-Info" code="1687" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      Emergency-Info ::= < AVP Header: 1687 10415 >
           [ MIP6-Agent-Info ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="V2X-Subscription-Data" code="1688" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      V2X-Subscription-Data ::= < AVP Header: 1688 10415 >
           [ V2X-Permission ]
           [ UE-PC5-AMBR ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="V2X-Permission" code="1689" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <bit name="Allow V2X communication over PC5 as Vehicle UE" number="0"/>
    <bit name="Allow V2X communication over PC5 as Pedestrian UE" number="1"/>
  </avp>
  <avp name="PDN-Connection-Continuity" code="1690" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <value name="MAINTAIN-PDN-CONNECTION" code="0"/>
    <value name="DISCONNECT-PDN-CONNECTION-WITH-REACTIVATION-REQUEST" code="1"/>
    <value name="DISCONNECT-PDN-CONNECTION-WITHOUT-REACTIVATION-REQUEST" code="2"/>
  </avp>
  <avp name="eDRX-Cycle-Length" code="1691" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      eDRX-Cycle-Length ::= < AVP Header: 1691 10415 >
           { RAT-Type }
           { eDRX-Cycle-Length-Value }
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="eDRX-Cycle-Length-Value" code="1692" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="UE-PC5-AMBR" code="1693" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="MBSFN-Area" code="1694" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      MBSFN-Area ::= < AVP Header: 1694 10415 >
           [ MBSFN-Area-ID ]
           [ Carrier-Frequency ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="MBSFN-Area-ID" code="1695" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="Carrier-Frequency" code="1696" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="RDS-Indicator" code="1697" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="DISABLED" code="0"/>
    <value name="ENABLED" code="1"/>
  </avp>
  <avp name="Service-Gap-Time" code="1698" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="Aerial-UE-Subscription-Information" code="1699" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <value name="AERIAL_UE_ALLOWED" code="0"/>
    <value name="AERIAL_UE_NOT_ALLOWED" code="1"/>
  </avp>
  <avp name="Broadcast-Location-Assistance-Data-Types" code="1700" vendor="3GPP" type="Unsigned64" must="V" must-not="M">
    <bit name="Positioning SIB Type 1-1" number="0"/>
    <bit name="Positioning SIB Type 1-2" number="1"/>
    <bit name="Positioning SIB Type 1-3" number="2"/>
    <bit name="Positioning SIB Type 1-4" number="3"/>
    <bit name="Positioning SIB Type 1-5" number="4"/>
    <bit name="Positioning SIB Type 1-6" number="5"/>
    <bit name="Positioning SIB Type 1-7" number="6"/>
    <bit name="Positioning SIB Type 2-1" number="7"/>
    <bit name="Positioning SIB Type 2-2" number="8"/>
    <bit name="Positioning SIB Type 2-3" number="9"/>
    <bit name="Positioning SIB Type 2-4" number="10"/>
    <bit name="Positioning SIB Type 2-5" number="11"/>
    <bit name="Positioning SIB Type 2-6" number="12"/>
    <bit name="Positioning SIB Type 2-7" number="13"/>
    <bit name="Positioning SIB Type 2-8" number="14"/>
    <bit name="Positioning SIB Type 2-9" number="15"/>
    <bit name="Positioning SIB Type 2-10" number="16"/>
    <bit name="Positioning SIB Type 2-11" number="17"/>
    <bit name="Positioning SIB Type 2-12" number="18"/>
    <bit name="Positioning SIB Type 2-13" number="19"/>
    <bit name="Positioning SIB Type 2-14" number="20"/>
    <bit name="Positioning SIB Type 2-15" number="21"/>
    <bit name="Positioning SIB Type 2-16" number="22"/>
    <bit name="Positioning SIB Type 2-17" number="23"/>
    <bit name="Positioning SIB Type 2-18" number="24"/>
    <bit name="Positioning SIB Type 2-19" number="25"/>
    <bit name="Positioning SIB Type 3-1" number="26"/>
    <bit name="Positioning SIB Type 1-8" number="27"/>
    <bit name="Positioning SIB Type 2-20" number="28"/>
    <bit name="Positioning SIB Type 2-21" number="29"/>
    <bit name="Positioning SIB Type 2-22" number="30"/>
    <bit name="Positioning SIB Type 2-23" number="31"/>
    <bit name="Positioning SIB Type 2-24" number="32"/>
    <bit name="Positioning SIB Type 2-25" number="33"/>
    <bit name="Positioning SIB Type 4-1" number="34"/>
    <bit name="Positioning SIB Type 5-1" number="35"/>
    <bit name="Positioning SIB Type 1-9" number="36"/>
    <bit name="Positioning SIB Type 1-10" number="37"/>
    <bit name="Positioning SIB Type 2-17a" number="38"/>
    <bit name="Positioning SIB Type 2-18a" number="39"/>
    <bit name="Positioning SIB Type 2-20a" number="40"/>
    <bit name="Positioning SIB Type 1-11" number="41"/>
    <bit name="Positioning SIB Type 1-12" number="42"/>
    <bit name="Positioning SIB Type 2-26" number="43"/>
    <bit name="Positioning SIB Type 2-27" number="44"/>
  </avp>
  <avp name="Paging-Time-Window" code="1701" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      Paging-Time-Window ::= < AVP Header: 1701 10415 >
           { Operation-Mode }
           { Paging-Time-Window-Length }
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Operation-Mode" code="1702" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <value name="Iu mode" code="1"/>
    <value name="WB-S1 mode" code="2"/>
    <value name="NB-S1 mode" code="3"/>
  </avp>
  <avp name="Paging-Time-Window-Length" code="1703" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="Core-Network-Restrictions" code="1704" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <bit name="5GC not allowed" number="1"/>
  </avp>
  <avp name="eDRX-Related-RAT" code="1705" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      eDRX-Related-RAT ::= < AVP Header: 1705 10415 >
        1* { RAT-Type }
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Interworking-5GS-Indicator" code="1706" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="NOT-SUBSCRIBED" code="0"/>
    <value name="SUBSCRIBED" code="1"/>
  </avp>
  <avp name="Ethernet-PDN-Type-Indicator" code="1707" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="FALSE" code="0"/>
    <value name="TRUE" code="1"/>
  </avp>
  <avp name="Subscribed-ARPI" code="1708" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="IAB-Operation-Permission" code="1709" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="IAB_OPERATION_ALLOWED" code="0"/>
    <value name="IAB_OPERATION_NOTALLOWED" code="1"/>
  </avp>
  <avp name="V2X-Subscription-Data-Nr" code="1710" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      V2X-Subscription-Data-Nr ::= < AVP Header: 1710 10415 >
           [ V2X-Permission ]
           [ UE-PC5-AMBR ]
           [ UE-PC5-QoS ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="UE-PC5-QoS" code="1711" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      UE-PC5-QoS ::= < AVP Header: 1711 10415 >
        1* { PC5-QoS-Flow }
           [ PC5-Link-AMBR ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="PC5-QoS-Flow" code="1712" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      PC5-QoS-Flow ::= < AVP Header: 1712 10415 >
           { 5QI }
           [ PC5-Flow-Bitrates ]
           [ PC5-Range ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="5QI" code="1713" vendor="3GPP" type="Integer32" must="V" must-not="M"/>
  <avp name="PC5-Flow-Bitrates" code="1714" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      PC5-Flow-Bitrates ::= < AVP Header: 1714 10415 >
           [ Guaranteed-Flow-Bitrates ]
           [ Maximum-Flow-Bitrates ]
    ]]></ccf>
  </avp>
  <avp name="Guaranteed-Flow-Bitrates" code="1715" vendor="3GPP" type="Integer32" must="V" must-not="M"/>
  <avp name="Maximum-Flow-Bitrates" code="1716" vendor="3GPP" type="Integer32" must="V" must-not="M"/>
  <avp name="PC5-Range" code="1717" vendor="3GPP" type="Integer32" must="V" must-not="M"/>
  <avp name="PC5-Link-AMBR" code="1718" vendor="3GPP" type="Integer32" must="V" must-not="M"/>
  <avp name="Third-Context-Identifier" code="1719" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="MDT-Configuration-NR" code="1720" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      MDT-Configuration-NR ::= < AVP Header: 1720 10415 >
           { Job-Type }
           [ Area-Scope ]
           [ List-Of-Measurements ]
           [ Reporting-Trigger ]
           [ Report-Interval ]
           [ Report-Amount ]
           [ Event-Threshold-RSRP ]
           [ Event-Threshold-RSRQ ]
           [ Event-Threshold-SINR ]
           [ Collection-Period-RRM-NR ]
           [ Collection-Period-M6-NR ]
           [ Collection-Period-M7-NR ]
           [ Positioning-Method ]
         * [ Sensor-Measurement ]
         * [ MDT-Allowed-PLMN-Id ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Event-Threshold-SINR" code="1721" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="Collection-Period-RRM-NR" code="1722" vendor="3GPP" type="Enumerated" must="V" must-not="M"/>
  <avp name="Collection-Period-M6-NR" code="1723" vendor="3GPP" type="Enumerated" must="V" must-not="M"/>
  <avp name="Collection-Period-M7-NR" code="1724" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="Sensor-Measurement" code="1725" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="BAROMETRIC_PRESSURE" code="0"/>
    <value name="UE_SPEED" code="1"/>
    <value name="UE_ORIENTATION" code="2"/>
  </avp>
  <avp name="NR-Cell-Global-Identity" code="1726" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="Trace-Reporting-Consumer-Uri" code="1727" vendor="3GPP" type="DiameterURI" must="V" must-not="M"/>

  <!-- ===== 3GPP TS 29.273 V15.3.0 ===== -->

  <!-- From RFC 5779. SWm's table says OctetString; we take UTF8String, as in STa's table and
       the definition. -->
  <avp name="Mobile-Node-Identifier" code="506" type="UTF8String" must="M" must-not="V"/>
  <avp name="3GPP-AAA-Server-Name" code="318" vendor="3GPP" type="DiameterIdentity" must="V M"/>
  <avp name="Non-3GPP-User-Data" code="1500" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Non-3GPP-User-Data ::= < AVP Header: 1500 10415 >
           [ Subscription-Id ]
           [ Non-3GPP-IP-Access ]
           [ Non-3GPP-IP-Access-APN ]
         * [ RAT-Type ]
           [ Session-Timeout ]
           [ MIP6-Feature-Vector ]
           [ AMBR ]
           [ 3GPP-Charging-Characteristics ]
           [ Context-Identifier ]
           [ APN-OI-Replacement ]
         * [ APN-Configuration ]
           [ Trace-Info ]
           [ TWAN-Default-APN-Context-Id ]
         * [ TWAN-Access-Info ]
           [ UE-Usage-Type ]
           [ Emergency-Info ]
           [ ERP-Authorization ]
           [ Core-Network-Restrictions ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Non-3GPP-IP-Access" code="1501" vendor="3GPP" type="Enumerated" must="V M">
    <value name="NON_3GPP_SUBSCRIPTION_ALLOWED" code="0"/>
    <value name="NON_3GPP_SUBSCRIPTION_BARRED" code="1"/>
  </avp>
  <avp name="Non-3GPP-IP-Access-APN" code="1502" vendor="3GPP" type="Enumerated" must="V M">
    <value name="Non_3GPP_APNS_ENABLE" code="0"/>
    <value name="Non_3GPP_APNS_DISABLE" code="1"/>
  </avp>
  <avp name="AN-Trusted" code="1503" vendor="3GPP" type="Enumerated" must="V M">
    <value name="TRUSTED" code="0"/>
    <value name="UNTRUSTED" code="1"/>
  </avp>
  <avp name="ANID" code="1504" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="Trace-Info" code="1505" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      Trace-Info ::= < AVP Header: 1505 10415 >
           [ Trace-Data ]
           [ Trace-Reference ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="MIP-FA-RK" code="1506" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="MIP-FA-RK-SPI" code="1507" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="PPR-Flags" code="1508" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <bit name="Reset-Indication" number="0"/>
    <bit name="Access-Network-Info-Request" number="1"/>
    <bit name="UE-Local-Time-Zone-Request" number="2"/>
    <bit name="P-CSCF Restoration Request" number="3"/>
  </avp>
  <avp name="WLAN-Identifier" code="1509" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      WLAN-Identifier ::= < AVP Header: 1509 10415 >
           [ SSID ]
           [ HESSID ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="TWAN-Access-Info" code="1510" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      TWAN-Access-Info ::= < AVP Header: 1510 10415 >
           [ Access-Authorization-Flags ]
           [ WLAN-Identifier ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Access-Authorization-Flags" code="1511" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <bit name="EPC-Access-Authorization" number="0"/>
    <bit name="NSWO-Access-Authorization" number="1"/>
  </avp>
  <avp name="TWAN-Default-APN-Context-Id" code="1512" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="Full-Network-Name" code="1516" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="Short-Network-Name" code="1517" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="AAA-Failure-Indication" code="1518" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <bit name="AAA Failure" number="0"/>
  </avp>
  <avp name="Transport-Access-Type" code="1519" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="BBF" code="0"/>
  </avp>
  <avp name="DER-Flags" code="1520" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <bit name="NSWO-Capability-Indication" number="0"/>
    <bit name="TWAN-S2a-Connectivity-Indicator" number="1"/>
    <bit name="IMEI-Check-Required-In-VPLMN" number="2"/>
    <bit name="IMEI-Check-Request-In-VPLMN" number="3"/>
    <bit name="Emergency-Capability-Indication" number="4"/>
    <bit name="ERP-Support-Indication" number="5"/>
    <bit name="ERP-Re-Authentication" number="6"/>
  </avp>
  <avp name="DEA-Flags" code="1521" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <bit name="NSWO-Authorization" number="0"/>
    <bit name="TWAN-S2a-Connectivity-Indicator" number="1"/>
    <bit name="IMEI-Check-Request-In-VPLMN" number="2"/>
  </avp>
  <avp name="RAR-Flags" code="1522" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <bit name="Trust-Relationship-Update-indication" number="0"/>
    <bit name="P-CSCF Restoration Request" number="1"/>
  </avp>
  <avp name="DER-S6b-Flags" code="1523" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <bit name="Initial-Attach-Indicator" number="0"/>
  </avp>
  <avp name="SSID" code="1524" vendor="3GPP" type="UTF8String" must="V" must-not="M"/>
  <avp name="HESSID" code="1525" vendor="3GPP" type="UTF8String" must="V" must-not="M"/>
  <!-- SWx's table says 1524, which is SSID; we take the code that STa and SWm give. -->
  <avp name="Access-Network-Info" code="1526" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      Access-Network-Info ::= < AVP Header: 1526 10415 >
           [ SSID ]
           [ BSSID ]
           [ Location-Information ]
           [ Location-Data ]
           [ Operator-Name ]
           [ Logical-Access-ID ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="TWAN-Connection-Mode" code="1527" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <bit name="TSC-MODE" number="0"/>
    <bit name="SC-MODE" number="1"/>
    <bit name="MC-MODE" number="2"/>
  </avp>
  <avp name="TWAN-Connectivity-Parameters" code="1528" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      TWAN-Connectivity-Parameters ::= < AVP Header: 1528 10415 >
           [ Connectivity-Flags ]
           [ Service-Selection ]
           [ PDN-Type ]
        *2 [ Served-Party-IP-Address ]
           [ TWAN-PCO ]
           [ TWAG-UP-Address ]
           [ TWAN-S2a-Failure-Cause ]
           [ SM-Back-Off-Timer ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Connectivity-Flags" code="1529" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <bit name="Initial-Attach-Indicator" number="0"/>
  </avp>
  <avp name="TWAN-PCO" code="1530" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="TWAG-CP-Address" code="1531" vendor="3GPP" type="Address" must="V" must-not="M"/>
  <avp name="TWAG-UP-Address" code="1532" vendor="3GPP" type="UTF8String" must="V" must-not="M"/>
  <avp name="TWAN-S2a-Failure-Cause" code="1533" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <value name="Insufficient resources" code="26"/>
    <value name="Unknown APN" code="27"/>
    <value name="User authentication failed" code="29"/>
    <value name="Request rejected by TWAN or PDN GW" code="30"/>
    <value name="Request rejected, unspecified" code="31"/>
    <value name="Service option not supported" code="32"/>
    <value name="Requested service option not subscribed" code="33"/>
    <value name="Service option temporarily out of order" code="34"/>
    <value name="Network failure" code="38"/>
    <value name="PDN type IPv4 only allowed" code="50"/>
    <value name="PDN type IPv6 only allowed" code="51"/>
    <value name="PDN connection does not exist" code="54"/>
    <value name="Multiple accesses to a PDN connection not allowed" code="113"/>
  </avp>
  <avp name="SM-Back-Off-Timer" code="1534" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="WLCP-Key" code="1535" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="Origination-Time-Stamp" code="1536" vendor="3GPP" type="Unsigned64" must="V" must-not="M"/>
  <avp name="Maximum-Wait-Time" code="1537" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="Emergency-Services" code="1538" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <bit name="Emergency-Indication" number="0"/>
  </avp>
  <avp name="AAR-Flags" code="1539" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <bit name="WLAN-Location-Info-Request" number="0"/>
  </avp>
  <avp name="IMEI-Check-In-VPLMN-Result" code="1540" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <value name="Successful" code="0"/>
    <value name="Illegal_ME" code="1"/>
  </avp>
  <avp name="ERP-Authorization" code="1541" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <value name="ERP_NOT_AUTHORIZED" code="0"/>
    <value name="ERP_AUTHORIZED" code="1"/>
  </avp>

  <!-- ===== 3GPP TS 29.329 V15.1.0 ===== -->
  <!-- What other specs use; the rest is in sh. -->

  <avp name="MSISDN" code="701" vendor="3GPP" type="OctetString" must="V M" as="tbcd"/>

  <!-- ===== 3GPP TS 29.336 V16.3.0 ===== -->
  <!-- Only what the other specs use. -->

  <avp name="IP-SM-GW-Number" code="3100" vendor="3GPP" type="OctetString" must="V M" as="tbcd"/>
  <avp name="IP-SM-GW-Name" code="3101" vendor="3GPP" type="DiameterIdentity" must="V M"/>
  <avp name="User-Identifier" code="3102" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      User-Identifier ::= < AVP Header: 3102 10415 >
           [ User-Name ]
           [ MSISDN ]
           [ External-Identifier ]
           [ LMSI ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="External-Identifier" code="3111" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="IP-SM-GW-Realm" code="3112" vendor="3GPP" type="DiameterIdentity" must="V M"/>
  <avp name="AESE-Communication-Pattern" code="3113" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      AESE-Communication-Pattern ::= < AVP Header: 3113 10415 >
           [ SCEF-Reference-ID ]
           [ SCEF-Reference-ID-Ext ]
           { SCEF-ID }
         * [ SCEF-Reference-ID-for-Deletion ]
         * [ SCEF-Reference-ID-for-Deletion-Ext ]
         * [ Communication-Pattern-Set ]
           [ MTC-Provider-Info ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Communication-Pattern-Set" code="3114" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Communication-Pattern-Set ::= < AVP Header: 3114 10415 >
           [ Periodic-Communication-Indicator ]
           [ Communication-Duration-Time ]
           [ Periodic-Time ]
         * [ Scheduled-Communication-Time ]
           [ Stationary-Indication ]
           [ Reference-ID-Validity-Time ]
           [ Traffic-Profile ]
           [ Battery-Indicator ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Periodic-Communication-Indicator" code="3115" vendor="3GPP" type="Unsigned32" must="V M">
    <value name="PERIODICALLY" code="0"/>
    <value name="ON_DEMAND" code="1"/>
  </avp>
  <avp name="Communication-Duration-Time" code="3116" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="Periodic-Time" code="3117" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="Scheduled-Communication-Time" code="3118" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Scheduled-Communication-Time ::= < AVP Header: 3118 10415 >
           [ Day-Of-Week-Mask ]
           [ Time-Of-Day-Start ]
           [ Time-Of-Day-End ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Stationary-Indication" code="3119" vendor="3GPP" type="Unsigned32" must="V M">
    <value name="STATIONARY_UE" code="0"/>
    <value name="MOBILE_UE" code="1"/>
  </avp>
  <avp name="Monitoring-Event-Configuration" code="3122" vendor="3GPP" type="Grouped" must="V M">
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
           [ Maximum-Detection-Time ]
           [ UE-Reachability-Configuration ]
           [ Location-Information-Configuration ]
           [ Association-Type ]
           [ DL-Buffering-Suggested-Packet-Count ]
           [ PLMN-ID-Requested ]
           [ MTC-Provider-Info ]
           [ PDN-Connectivity-Status-Configuration ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Monitoring-Event-Report" code="3123" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Monitoring-Event-Report ::= < AVP Header: 3123 10415 >
           { SCEF-Reference-ID }
           [ SCEF-Reference-ID-Ext ]
           [ SCEF-ID ]
           [ SCEF-Reference-ID-for-Deletion ]
           [ SCEF-Reference-ID-for-Deletion-Ext ]
           [ Visited-PLMN-Id ]
           [ Roaming-Information ]
           [ IMEI-Change ]
           [ Terminal-Information ]
           [ Reachability-Information ]
           [ Maximum-UE-Availability-Time ]
           [ EPS-Location-Information ]
           [ Monitoring-Type ]
           [ Event-Handling ]
         * [ Service-Report ]
           [ Loss-Of-Connectivity-Reason ]
           [ Idle-Status-Indication ]
         * [ PDN-Connectivity-Status-Report ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="SCEF-Reference-ID" code="3124" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="SCEF-ID" code="3125" vendor="3GPP" type="DiameterIdentity" must="V M"/>
  <avp name="SCEF-Reference-ID-for-Deletion" code="3126" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="Monitoring-Type" code="3127" vendor="3GPP" type="Unsigned32" must="V M">
    <value name="LOSS_OF_CONNECTIVITY" code="0"/>
    <value name="UE_REACHABILITY" code="1"/>
    <value name="LOCATION_REPORTING" code="2"/>
    <value name="CHANGE_OF_IMSI_IMEI(SV)_ASSOCIATION" code="3"/>
    <value name="ROAMING_STATUS" code="4"/>
    <value name="COMMUNICATION_FAILURE" code="5"/>
    <value name="AVAILABILITY_AFTER_DDN_FAILURE" code="6"/>
    <value name="NUMBER_OF_UES_PRESENT_IN_A_GEOGRAPHICAL_AREA" code="7"/>
    <value name="UE_REACHABILITY_AND_IDLE_STATUS_INDICATION" code="8"/>
    <value name="AVAILABILITY_AFTER_DDN_FAILURE_AND_IDLE_STATUS_INDICATION" code="9"/>
    <value name="PDN_CONNECTIVITY_STATUS" code="10"/>
  </avp>
  <avp name="Maximum-Number-of-Reports" code="3128" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="UE-Reachability-Configuration" code="3129" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      UE-Reachability-Configuration ::= < AVP Header: 3129 10415 >
           [ Reachability-Type ]
           [ Maximum-Latency ]
           [ Maximum-Response-Time ]
           [ DL-Buffering-Suggested-Packet-Count ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Monitoring-Duration" code="3130" vendor="3GPP" type="Time" must="V M"/>
  <avp name="Maximum-Detection-Time" code="3131" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="Reachability-Type" code="3132" vendor="3GPP" type="Unsigned32" must="V M">
    <bit name="Reachability for SMS" number="0"/>
    <bit name="Reachability for Data" number="1"/>
  </avp>
  <avp name="Maximum-Latency" code="3133" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="Maximum-Response-Time" code="3134" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="Location-Information-Configuration" code="3135" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Location-Information-Configuration ::= < AVP Header: 3135 10415 >
           [ MONTE-Location-Type ]
           [ Accuracy ]
           [ Periodic-Time ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="MONTE-Location-Type" code="3136" vendor="3GPP" type="Unsigned32" must="V M">
    <value name="CURRENT_LOCATION" code="0"/>
    <value name="LAST_KNOWN_LOCATION" code="1"/>
  </avp>
  <avp name="Accuracy" code="3137" vendor="3GPP" type="Unsigned32" must="V M">
    <value name="CGI-ECGI" code="0"/>
    <value name="eNB" code="1"/>
    <value name="LA-TA-RA" code="2"/>
    <value name="PRA" code="3"/>
    <value name="PLMN-ID" code="4"/>
  </avp>
  <avp name="Association-Type" code="3138" vendor="3GPP" type="Unsigned32" must="V M">
    <value name="IMEI-CHANGE" code="0"/>
    <value name="IMEISV-CHANGE" code="1"/>
  </avp>
  <avp name="Roaming-Information" code="3139" vendor="3GPP" type="Unsigned32" must="V M">
    <value name="SUBSCRIBER_ROAMING" code="0"/>
    <value name="SUBSCRIBER_NOT_ROAMING" code="1"/>
  </avp>
  <avp name="Reachability-Information" code="3140" vendor="3GPP" type="Unsigned32" must="V M">
    <value name="REACHABLE_FOR_SMS" code="0"/>
    <value name="REACHABLE_FOR_DATA" code="1"/>
  </avp>
  <avp name="IMEI-Change" code="3141" vendor="3GPP" type="Unsigned32" must="V M">
    <bit name="IMEI" number="0"/>
    <bit name="IMEISV" number="1"/>
  </avp>
  <avp name="Monitoring-Event-Config-Status" code="3142" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Monitoring-Event-Config-Status ::= < AVP Header: 3142 10415 >
         * [ Service-Report ]
           { SCEF-Reference-ID }
           [ SCEF-Reference-ID-Ext ]
           [ SCEF-ID ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Supported-Services" code="3143" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Supported-Services ::= < AVP Header: 3143 10415 >
           [ Supported-Monitoring-Events ]
           [ Node-Type ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Supported-Monitoring-Events" code="3144" vendor="3GPP" type="Unsigned64" must="V M">
    <bit name="UE and UICC and/or new IMSI-IMEI-SV association" number="0"/>
    <bit name="UE-reachability" number="1"/>
    <bit name="Location-of-the-UE" number="2"/>
    <bit name="Loss-of-connectivity" number="3"/>
    <bit name="Communication-failure" number="4"/>
    <bit name="Roaming-status" number="5"/>
    <bit name="Availability after DDN failure" number="6"/>
    <bit name="Idle Status Indication" number="7"/>
    <bit name="PDN Connectivity Status" number="8"/>
  </avp>
  <avp name="Service-Result" code="3146" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Service-Result ::= < AVP Header: 3146 10415 >
           [ Vendor-Id ]
           [ Service-Result-Code ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Service-Result-Code" code="3147" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="Reference-ID-Validity-Time" code="3148" vendor="3GPP" type="Time" must="V M"/>
  <avp name="Event-Handling" code="3149" vendor="3GPP" type="Unsigned32" must="V M">
    <value name="SUSPEND" code="0"/>
    <value name="RESUME" code="1"/>
    <value name="CANCEL" code="2"/>
  </avp>
  <avp name="Service-Report" code="3152" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Service-Report ::= < AVP Header: 3152 10415 >
           [ Service-Result ]
           [ Node-Type ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Node-Type" code="3153" vendor="3GPP" type="Unsigned32" must="V M">
    <value name="HSS" code="0"/>
    <value name="MME" code="1"/>
    <value name="SGSN" code="2"/>
  </avp>
  <avp name="Loss-Of-Connectivity-Reason" code="3162" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <value name="UE_DETACHED_MME" code="0"/>
    <value name="UE_DETACHED_SGSN" code="1"/>
    <value name="MAX_DETECTION_TIME_EXPIRED_MME" code="2"/>
    <value name="MAX_DETECTION_TIME_EXPIRED_SGSN" code="3"/>
    <value name="UE_PURGED_MME" code="4"/>
    <value name="UE_PURGED_SGSN" code="5"/>
  </avp>
  <avp name="PLMN-ID-Requested" code="3172" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="TRUE" code="0"/>
    <value name="FALSE" code="1"/>
  </avp>
  <avp name="MTC-Provider-Info" code="3178" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      MTC-Provider-Info ::= < AVP Header: 3178 10415 >
           [ MTC-Provider-ID ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="MTC-Provider-ID" code="3179" vendor="3GPP" type="UTF8String" must="V" must-not="M"/>
  <avp name="PDN-Connectivity-Status-Configuration" code="3180" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      PDN-Connectivity-Status-Configuration ::= < AVP Header: 3180 10415 >
           [ Service-Selection ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="PDN-Connectivity-Status-Report" code="3181" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      PDN-Connectivity-Status-Report ::= < AVP Header: 3181 10415 >
           { Service-Selection }
           { PDN-Connectivity-Status-Type }
           [ PDN-Type ]
           [ Non-IP-PDN-Type-Indicator ]
           [ Non-IP-Data-Delivery-Mechanism ]
        *2 [ Served-Party-IP-Address ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="PDN-Connectivity-Status-Type" code="3182" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <value name="CREATED" code="0"/>
    <value name="DELETED" code="1"/>
  </avp>
  <avp name="Traffic-Profile" code="3183" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <value name="SINGLE_TRANSMISSION_UL" code="0"/>
    <value name="SINGLE_TRANSMISSION_DL" code="1"/>
    <value name="DUAL_TRANSMISSION_UL_WITH_SUBSEQUENT_DL" code="2"/>
    <value name="DUAL_TRANSMISSION_DL_WITH_SUBSEQUENT_UL" code="3"/>
    <value name="MULTI_TRANSMISSION" code="4"/>
  </avp>
  <avp name="Battery-Indicator" code="3185" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <bit name="NO_BATTERY" number="0"/>
    <bit name="BATTERY_REPLACEABLE_INDICATION" number="1"/>
    <bit name="BATTERY_RECHARGEABLE_INDICATION" number="2"/>
  </avp>
  <avp name="SCEF-Reference-ID-Ext" code="3186" vendor="3GPP" type="Unsigned64" must="V" must-not="M"/>
  <avp name="SCEF-Reference-ID-for-Deletion-Ext" code="3187" vendor="3GPP" type="Unsigned64" must="V" must-not="M"/>

  <!-- ===== 3GPP TS 29.338 V15.1.0 ===== -->
  <!-- What other specs use; the rest is in sgd. -->

  <avp name="Maximum-UE-Availability-Time" code="3329" vendor="3GPP" type="Time" must="V" must-not="M"/>

  <!-- ===== 3GPP TS 32.299 V12.6.0 ===== -->

  <avp name="Event-Type" code="823" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Event-Type ::= < AVP Header: 823 10415 >
           [ SIP-Method ]
           [ Event ]
           [ Expires ]
    ]]></ccf>
  </avp>
  <avp name="SIP-Method" code="824" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="Event" code="825" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="Content-Type" code="826" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="Content-Length" code="827" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="Content-Disposition" code="828" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="Role-Of-Node" code="829" vendor="3GPP" type="Enumerated" must="V M">
    <value name="ORIGINATING_ROLE" code="0"/>
    <value name="TERMINATING_ROLE" code="1"/>
    <value name="FORWARDING_ROLE" code="2"/>
  </avp>
  <avp name="User-Session-Id" code="830" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="Calling-Party-Address" code="831" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="Called-Party-Address" code="832" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="Time-Stamps" code="833" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Time-Stamps ::= < AVP Header: 833 10415 >
           [ SIP-Request-Timestamp ]
           [ SIP-Response-Timestamp ]
           [ SIP-Request-Timestamp-Fraction ]
           [ SIP-Response-Timestamp-Fraction ]
    ]]></ccf>
  </avp>
  <avp name="SIP-Request-Timestamp" code="834" vendor="3GPP" type="Time" must="V M"/>
  <avp name="SIP-Response-Timestamp" code="835" vendor="3GPP" type="Time" must="V M"/>
  <avp name="Application-Server" code="836" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="Application-provided-called-party-address" code="837" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="Inter-Operator-Identifier" code="838" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Inter-Operator-Identifier ::= < AVP Header: 838 10415 >
           [ Originating-IOI ]
           [ Terminating-IOI ]
    ]]></ccf>
  </avp>
  <avp name="Originating-IOI" code="839" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="Terminating-IOI" code="840" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="IMS-Charging-Identifier" code="841" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="SDP-Session-Description" code="842" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="SDP-Media-Component" code="843" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      SDP-Media-Component ::= < AVP Header: 843 10415 >
           [ SDP-Media-Name ]
         * [ SDP-Media-Description ]
           [ Local-GW-Inserted-Indication ]
           [ IP-Realm-Default-Indication ]
           [ Transcoder-Inserted-Indication ]
           [ Media-Initiator-Flag ]
           [ Media-Initiator-Party ]
           [ 3GPP-Charging-Id ]
           [ Access-Network-Charging-Identifier-Value ]
           [ SDP-Type ]
    ]]></ccf>
  </avp>
  <avp name="SDP-Media-Name" code="844" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="SDP-Media-Description" code="845" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="CG-Address" code="846" vendor="3GPP" type="Address" must="V M"/>
  <avp name="GGSN-Address" code="847" vendor="3GPP" type="Address" must="V M"/>
  <avp name="Served-Party-IP-Address" code="848" vendor="3GPP" type="Address" must="V M"/>
  <avp name="Authorised-QoS" code="849" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="Application-Server-Information" code="850" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Application-Server-Information ::= < AVP Header: 850 10415 >
           [ Application-Server ]
         * [ Application-provided-called-party-address ]
           [ Status-Code ]
    ]]></ccf>
  </avp>
  <avp name="Trunk-Group-Id" code="851" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Trunk-Group-Id ::= < AVP Header: 851 10415 >
           [ Incoming-Trunk-Group-Id ]
           [ Outgoing-Trunk-Group-Id ]
    ]]></ccf>
  </avp>
  <avp name="Incoming-Trunk-Group-Id" code="852" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="Outgoing-Trunk-Group-Id" code="853" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="Bearer-Service" code="854" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="Service-Id" code="855" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="Associated-URI" code="856" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="Charged-Party" code="857" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="PoC-Controlling-Address" code="858" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="PoC-Group-Name" code="859" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="Cause-Code" code="861" vendor="3GPP" type="Integer32" must="V M">
    <value name="End of REGISTER dialog" code="-3"/>
    <value name="End of SUBSCRIBE dialog" code="-2"/>
    <value name="Successful transaction" code="-1"/>
    <value name="Normal end of session" code="0"/>
    <value name="Unspecified error" code="1"/>
    <value name="Unsuccessful session setup" code="2"/>
    <value name="Internal error" code="3"/>
  </avp>
  <avp name="Node-Functionality" code="862" vendor="3GPP" type="Enumerated" must="V M">
    <value name="S-CSCF" code="0"/>
    <value name="P-CSCF" code="1"/>
    <value name="I-CSCF" code="2"/>
    <value name="MRFC" code="3"/>
    <value name="MGCF" code="4"/>
    <value name="BGCF" code="5"/>
    <value name="AS" code="6"/>
    <value name="IBCF" code="7"/>
    <value name="S-GW" code="8"/>
    <value name="P-GW" code="9"/>
    <value name="HSGW" code="10"/>
    <value name="E-CSCF" code="11"/>
    <value name="MME" code="12"/>
    <value name="TRF" code="13"/>
    <value name="TF" code="14"/>
    <value name="ATCF" code="15"/>
    <value name="Proxy Function" code="16"/>
    <value name="ePDG" code="17"/>
  </avp>
  <avp name="Service-Specific-Data" code="863" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="Originator" code="864" vendor="3GPP" type="Enumerated" must="V M">
    <value name="Calling Party" code="0"/>
    <value name="Called Party" code="1"/>
  </avp>
  <avp name="PS-Furnish-Charging-Information" code="865" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      PS-Furnish-Charging-Information ::= < AVP Header: 865 10415 >
           { 3GPP-Charging-Id }
           { PS-Free-Format-Data }
           [ PS-Append-Free-Format-Data ]
    ]]></ccf>
  </avp>
  <avp name="PS-Free-Format-Data" code="866" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="PS-Append-Free-Format-Data" code="867" vendor="3GPP" type="Enumerated" must="V M">
    <value name="Append" code="0"/>
    <value name="Overwrite" code="1"/>
  </avp>
  <avp name="Time-Quota-Threshold" code="868" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="Volume-Quota-Threshold" code="869" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="Trigger-Type" code="870" vendor="3GPP" type="Enumerated" must="V M">
    <value name="CHANGE_IN_SGSN_IP_ADDRESS" code="1"/>
    <value name="CHANGE_IN_QOS" code="2"/>
    <value name="CHANGE_IN_LOCATION" code="3"/>
    <value name="CHANGE_IN_RAT" code="4"/>
    <value name="CHANGE_IN_UE_TIMEZONE" code="5"/>
    <value name="CHANGEINQOS_TRAFFIC_CLASS" code="10"/>
    <value name="CHANGEINQOS_RELIABILITY_CLASS" code="11"/>
    <value name="CHANGEINQOS_DELAY_CLASS" code="12"/>
    <value name="CHANGEINQOS_PEAK_THROUGHPUT" code="13"/>
    <value name="CHANGEINQOS_PRECEDENCE_CLASS" code="14"/>
    <value name="CHANGEINQOS_MEAN_THROUGHPUT" code="15"/>
    <value name="CHANGEINQOS_MAXIMUM_BIT_RATE_FOR_UPLINK" code="16"/>
    <value name="CHANGEINQOS_MAXIMUM_BIT_RATE_FOR_DOWNLINK" code="17"/>
    <value name="CHANGEINQOS_RESIDUAL_BER" code="18"/>
    <value name="CHANGEINQOS_SDU_ERROR_RATIO" code="19"/>
    <value name="CHANGEINQOS_TRANSFER_DELAY" code="20"/>
    <value name="CHANGEINQOS_TRAFFIC_HANDLING_PRIORITY" code="21"/>
    <value name="CHANGEINQOS_GUARANTEED_BIT_RATE_FOR_UPLINK" code="22"/>
    <value name="CHANGEINQOS_GUARANTEED_BIT_RATE_FOR_DOWNLINK" code="23"/>
    <value name="CHANGEINQOS_APN_AGGREGATE_MAXIMUM_BIT_RATE" code="24"/>
    <value name="CHANGEINLOCATION_MCC" code="30"/>
    <value name="CHANGEINLOCATION_MNC" code="31"/>
    <value name="CHANGEINLOCATION_RAC" code="32"/>
    <value name="CHANGEINLOCATION_LAC" code="33"/>
    <value name="CHANGEINLOCATION_CellId" code="34"/>
    <value name="CHANGEINLOCATION_TAC" code="35"/>
    <value name="CHANGEINLOCATION_ECGI" code="36"/>
    <value name="CHANGE_IN_MEDIA_COMPOSITION" code="40"/>
    <value name="CHANGE_IN_PARTICIPANTS_NMB" code="50"/>
    <value name="CHANGE_IN_THRSHLD_OF_PARTICIPANTS_NMB" code="51"/>
    <value name="CHANGE_IN_USER_PARTICIPATING_TYPE" code="52"/>
    <value name="CHANGE_IN_SERVICE_CONDITION" code="60"/>
    <value name="CHANGE_IN_SERVING_NODE" code="61"/>
    <value name="CHANGE_IN_USER_CSG_INFORMATION" code="70"/>
    <value name="CHANGE_IN_HYBRID_SUBSCRIBED_USER_CSG_INFORMATION" code="71"/>
    <value name="CHANGE_IN_HYBRID_UNSUBSCRIBED_USER_CSG_INFORMATION" code="72"/>
    <value name="CHANGE_OF_UE_PRESENCE_IN_PRESENCE_REPORTING_AREA" code="73"/>
  </avp>
  <avp name="Quota-Holding-Time" code="871" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="Reporting-Reason" code="872" vendor="3GPP" type="Enumerated" must="V M">
    <value name="THRESHOLD" code="0"/>
    <value name="QHT" code="1"/>
    <value name="FINAL" code="2"/>
    <value name="QUOTA_EXHAUSTED" code="3"/>
    <value name="VALIDITY_TIME" code="4"/>
    <value name="OTHER_QUOTA_TYPE" code="5"/>
    <value name="RATING_CONDITION_CHANGE" code="6"/>
    <value name="FORCED_REAUTHORISATION" code="7"/>
    <value name="POOL_EXHAUSTED" code="8"/>
  </avp>
  <avp name="Service-Information" code="873" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Service-Information ::= < AVP Header: 873 10415 >
         * [ Subscription-Id ]
           [ AoC-Information ]
           [ PS-Information ]
           [ IMS-Information ]
           [ MMS-Information ]
           [ LCS-Information ]
           [ PoC-Information ]
           [ MBMS-Information ]
           [ SMS-Information ]
           [ VCS-Information ]
           [ MMTel-Information ]
           [ Service-Generic-Information ]
           [ IM-Information ]
           [ DCD-Information ]
    ]]></ccf>
  </avp>
  <avp name="PS-Information" code="874" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      PS-Information ::= < AVP Header: 874 10415 >
           [ 3GPP-Charging-Id ]
           [ PDN-Connection-Charging-ID ]
           [ Node-Id ]
           [ 3GPP-PDP-Type ]
         * [ PDP-Address ]
           [ PDP-Address-Prefix-Length ]
           [ Dynamic-Address-Flag ]
           [ Dynamic-Address-Flag-Extension ]
           [ QoS-Information ]
         * [ SGSN-Address ]
         * [ GGSN-Address ]
         * [ TDF-IP-Address ]
         * [ SGW-Address ]
         * [ ePDG-Address ]
           [ CG-Address ]
           [ Serving-Node-Type ]
           [ SGW-Change ]
           [ 3GPP-IMSI-MCC-MNC ]
           [ IMSI-Unauthenticated-Flag ]
           [ 3GPP-GGSN-MCC-MNC ]
           [ 3GPP-NSAPI ]
           [ Called-Station-Id ]
           [ 3GPP-Session-Stop-Indicator ]
           [ 3GPP-Selection-Mode ]
           [ 3GPP-Charging-Characteristics ]
           [ Charging-Characteristics-Selection-Mode ]
           [ 3GPP-SGSN-MCC-MNC ]
           [ 3GPP-MS-TimeZone ]
           [ Charging-Rule-Base-Name ]
           [ ADC-Rule-Base-Name ]
           [ 3GPP-User-Location-Info ]
           [ User-Location-Info-Time ]
           [ User-CSG-Information ]
           [ Presence-Reporting-Area-Information ]
           [ 3GPP2-BSID ]
           [ TWAN-User-Location-Info ]
           [ 3GPP-RAT-Type ]
           [ PS-Furnish-Charging-Information ]
           [ PDP-Context-Type ]
           [ Offline-Charging ]
         * [ Traffic-Data-Volumes ]
         * [ Service-Data-Container ]
           [ User-Equipment-Info ]
           [ Terminal-Information ]
           [ Start-Time ]
           [ Stop-Time ]
           [ Change-Condition ]
           [ Diagnostics ]
           [ Low-Priority-Indicator ]
           [ MME-Number-for-MT-SMS ]
           [ MME-Name ]
           [ MME-Realm ]
           [ Logical-Access-ID ]
           [ Physical-Access-ID ]
           [ Fixed-User-Location-Info ]
           [ CN-Operator-Selection-Entity ]
    ]]></ccf>
  </avp>
  <avp name="IMS-Information" code="876" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      IMS-Information ::= < AVP Header: 876 10415 >
           [ Event-Type ]
           [ Role-Of-Node ]
           { Node-Functionality }
           [ User-Session-Id ]
           [ Outgoing-Session-Id ]
           [ Session-Priority ]
         * [ Calling-Party-Address ]
           [ Called-Party-Address ]
         * [ Called-Asserted-Identity ]
           [ Number-Portability-Routing-Information ]
           [ Carrier-Select-Routing-Information ]
           [ Alternate-Charged-Party-Address ]
         * [ Requested-Party-Address ]
         * [ Associated-URI ]
           [ Time-Stamps ]
         * [ Application-Server-Information ]
         * [ Inter-Operator-Identifier ]
         * [ Transit-IOI-List ]
           [ IMS-Charging-Identifier ]
         * [ SDP-Session-Description ]
         * [ SDP-Media-Component ]
           [ Served-Party-IP-Address ]
           [ Server-Capabilities ]
           [ Trunk-Group-Id ]
           [ Bearer-Service ]
           [ Service-Id ]
         * [ Service-Specific-Info ]
         * [ Message-Body ]
           [ Cause-Code ]
         * [ Reason-Header ]
         * [ Access-Network-Information ]
         * [ Early-Media-Description ]
           [ IMS-Communication-Service-Identifier ]
           [ IMS-Application-Reference-Identifier ]
           [ Online-Charging-Flag ]
           [ Real-Time-Tariff-Information ]
           [ Account-Expiration ]
           [ Initial-IMS-Charging-Identifier ]
         * [ NNI-Information ]
           [ From-Address ]
           [ IMS-Emergency-Indicator ]
           [ IMS-Visited-Network-Identifier ]
         * [ Access-Transfer-Information ]
           [ Related-IMS-Charging-Identifier ]
           [ Related-IMS-Charging-Identifier-Node ]
           [ Route-Header-Received ]
           [ Route-Header-Transmitted ]
           [ Instance-Id ]
           [ TAD-Identifier ]
    ]]></ccf>
  </avp>
  <avp name="MMS-Information" code="877" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      MMS-Information ::= < AVP Header: 877 10415 >
           [ Originator-Address ]
         * [ Recipient-Address ]
           [ Submission-Time ]
           [ MM-Content-Type ]
           [ Priority ]
           [ Message-ID ]
           [ Message-Type ]
           [ Message-Size ]
           [ Message-Class ]
           [ Delivery-Report-Requested ]
           [ Read-Reply-Report-Requested ]
           [ MMBox-Storage-Requested ]
           [ Applic-ID ]
           [ Reply-Applic-ID ]
           [ Aux-Applic-Info ]
           [ Content-Class ]
           [ DRM-Content ]
           [ Adaptations ]
           [ VASP-Id ]
           [ VAS-Id ]
    ]]></ccf>
  </avp>
  <avp name="LCS-Information" code="878" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      LCS-Information ::= < AVP Header: 878 10415 >
           [ LCS-Client-Id ]
           [ Location-Type ]
           [ Location-Estimate ]
           [ Positioning-Data ]
           [ 3GPP-IMSI ]
           [ MSISDN ]
    ]]></ccf>
  </avp>
  <avp name="PoC-Information" code="879" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      PoC-Information ::= < AVP Header: 879 10415 >
           [ PoC-Server-Role ]
           [ PoC-Session-Type ]
           [ PoC-User-Role ]
           [ PoC-Session-Initiation-Type ]
           [ PoC-Event-Type ]
           [ Number-Of-Participants ]
         * [ Participants-Involved ]
         * [ Participant-Group ]
         * [ Talk-Burst-Exchange ]
           [ PoC-Controlling-Address ]
           [ PoC-Group-Name ]
           [ PoC-Session-Id ]
           [ Charged-Party ]
    ]]></ccf>
  </avp>
  <avp name="MBMS-Information" code="880" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      MBMS-Information ::= < AVP Header: 880 10415 >
           [ TMGI ]
           [ MBMS-Service-Type ]
           [ MBMS-User-Service-Type ]
           [ File-Repair-Supported ]
           [ Required-MBMS-Bearer-Capabilities ]
           [ MBMS-2G-3G-Indicator ]
           [ RAI ]
         * [ MBMS-Service-Area ]
           [ MBMS-Session-Identity ]
           [ CN-IP-Multicast-Distribution ]
           [ MBMS-GW-Address ]
           [ MBMS-Charged-Party ]
         * [ MSISDN ]
    ]]></ccf>
  </avp>
  <avp name="Quota-Consumption-Time" code="881" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="Media-Initiator-Flag" code="882" vendor="3GPP" type="Enumerated" must="V M">
    <value name="called party" code="0"/>
    <value name="calling party" code="1"/>
    <value name="unknown" code="2"/>
  </avp>
  <avp name="PoC-Server-Role" code="883" vendor="3GPP" type="Enumerated" must="V M">
    <value name="Participating PoC Server" code="0"/>
    <value name="Controlling PoC Server" code="1"/>
  </avp>
  <avp name="PoC-Session-Type" code="884" vendor="3GPP" type="Enumerated" must="V M">
    <value name="1 to 1 PoC session" code="0"/>
    <value name="Chat PoC group session" code="1"/>
    <value name="Pre-arranged PoC group session" code="2"/>
    <value name="Ad-hoc PoC group session" code="3"/>
  </avp>
  <avp name="Number-Of-Participants" code="885" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="Originator-Address" code="886" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Originator-Address ::= < AVP Header: 886 10415 >
           [ Address-Type ]
           [ Address-Data ]
           [ Address-Domain ]
    ]]></ccf>
  </avp>
  <avp name="Participants-Involved" code="887" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="Expires" code="888" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="Message-Body" code="889" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Message-Body ::= < AVP Header: 889 10415 >
           { Content-Type }
           { Content-Length }
           [ Content-Disposition ]
           [ Originator ]
    ]]></ccf>
  </avp>
  <avp name="Address-Data" code="897" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="Address-Domain" code="898" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Address-Domain ::= < AVP Header: 898 10415 >
           [ Domain-Name ]
           [ 3GPP-IMSI-MCC-MNC ]
    ]]></ccf>
  </avp>
  <avp name="Address-Type" code="899" vendor="3GPP" type="Enumerated" must="V M">
    <value name="e-mail address" code="0"/>
    <value name="MSISDN" code="1"/>
    <value name="IPv4 Address" code="2"/>
    <value name="IPv6 Address" code="3"/>
    <value name="Numeric Shortcode" code="4"/>
    <value name="Alphanumeric Shortcode" code="5"/>
    <value name="Other" code="6"/>
    <value name="IMSI" code="7"/>
  </avp>
  <avp name="Domain-Name" code="1200" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="Recipient-Address" code="1201" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Recipient-Address ::= < AVP Header: 1201 10415 >
           [ Address-Type ]
           [ Address-Data ]
           [ Address-Domain ]
           [ Addressee-Type ]
    ]]></ccf>
  </avp>
  <avp name="Submission-Time" code="1202" vendor="3GPP" type="Time" must="V M"/>
  <avp name="MM-Content-Type" code="1203" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      MM-Content-Type ::= < AVP Header: 1203 10415 >
           [ Type-Number ]
           [ Additional-Type-Information ]
           [ Content-Size ]
         * [ Additional-Content-Information ]
    ]]></ccf>
  </avp>
  <avp name="Type-Number" code="1204" vendor="3GPP" type="Enumerated" must="V M"/>
  <avp name="Additional-Type-Information" code="1205" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="Content-Size" code="1206" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="Additional-Content-Information" code="1207" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Additional-Content-Information ::= < AVP Header: 1207 10415 >
           [ Type-Number ]
           [ Additional-Type-Information ]
           [ Content-Size ]
    ]]></ccf>
  </avp>
  <avp name="Addressee-Type" code="1208" vendor="3GPP" type="Enumerated" must="V M">
    <value name="TO" code="0"/>
    <value name="CC" code="1"/>
    <value name="BCC" code="2"/>
  </avp>
  <avp name="Priority" code="1209" vendor="3GPP" type="Enumerated" must="V M">
    <value name="Low" code="0"/>
    <value name="Normal" code="1"/>
    <value name="High" code="2"/>
  </avp>
  <avp name="Message-ID" code="1210" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="Message-Type" code="1211" vendor="3GPP" type="Enumerated" must="V M">
    <value name="m-send-req" code="1"/>
    <value name="m-send-conf" code="2"/>
    <value name="m-notification-ind" code="3"/>
    <value name="m-notifyresp-ind" code="4"/>
    <value name="m-retrieve-conf" code="5"/>
    <value name="m-acknowledge-ind" code="6"/>
    <value name="m-delivery-ind" code="7"/>
    <value name="m-read-rec-ind" code="8"/>
    <value name="m-read-orig-ind" code="9"/>
    <value name="m-forward-req" code="10"/>
    <value name="m-forward-conf" code="11"/>
    <value name="m-mbox-store-conf" code="12"/>
    <value name="m-mbox-view-conf" code="13"/>
    <value name="m-mbox-upload-conf" code="14"/>
    <value name="m-mbox-delete-conf" code="15"/>
  </avp>
  <avp name="Message-Size" code="1212" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="Message-Class" code="1213" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Message-Class ::= < AVP Header: 1213 10415 >
           [ Class-Identifier ]
           [ Token-Text ]
    ]]></ccf>
  </avp>
  <avp name="Class-Identifier" code="1214" vendor="3GPP" type="Enumerated" must="V M">
    <value name="Personal" code="0"/>
    <value name="Advertisement" code="1"/>
    <value name="Informational" code="2"/>
    <value name="Auto" code="3"/>
  </avp>
  <avp name="Token-Text" code="1215" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="Delivery-Report-Requested" code="1216" vendor="3GPP" type="Enumerated" must="V M">
    <value name="No" code="0"/>
    <value name="Yes" code="1"/>
  </avp>
  <avp name="Adaptations" code="1217" vendor="3GPP" type="Enumerated" must="V M">
    <value name="Yes" code="0"/>
    <value name="No" code="1"/>
  </avp>
  <avp name="Applic-ID" code="1218" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="Aux-Applic-Info" code="1219" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="Content-Class" code="1220" vendor="3GPP" type="Enumerated" must="V M">
    <value name="text" code="0"/>
    <value name="image-basic" code="1"/>
    <value name="image-rich" code="2"/>
    <value name="video-basic" code="3"/>
    <value name="video-rich" code="4"/>
    <value name="megapixel" code="5"/>
    <value name="content-basic" code="6"/>
    <value name="content-rich" code="7"/>
  </avp>
  <avp name="DRM-Content" code="1221" vendor="3GPP" type="Enumerated" must="V M">
    <value name="No" code="0"/>
    <value name="Yes" code="1"/>
  </avp>
  <avp name="Read-Reply-Report-Requested" code="1222" vendor="3GPP" type="Enumerated" must="V M">
    <value name="No" code="0"/>
    <value name="Yes" code="1"/>
  </avp>
  <avp name="Reply-Applic-ID" code="1223" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="File-Repair-Supported" code="1224" vendor="3GPP" type="Enumerated" must="V M">
    <value name="SUPPORTED" code="1"/>
    <value name="NOT_SUPPORTED" code="2"/>
  </avp>
  <avp name="MBMS-User-Service-Type" code="1225" vendor="3GPP" type="Enumerated" must="V M">
    <value name="DOWNLOAD" code="1"/>
    <value name="STREAMING" code="2"/>
  </avp>
  <avp name="Unit-Quota-Threshold" code="1226" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="PDP-Address" code="1227" vendor="3GPP" type="Address" must="V M"/>
  <avp name="SGSN-Address" code="1228" vendor="3GPP" type="Address" must="V M"/>
  <avp name="PoC-Session-Id" code="1229" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="Deferred-Location-Event-Type" code="1230" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="LCS-APN" code="1231" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="LCS-Client-Id" code="1232" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      LCS-Client-Id ::= < AVP Header: 1232 10415 >
           [ LCS-Client-Type ]
           [ LCS-Client-External-ID ]
           [ LCS-Client-Dialed-By-MS ]
           [ LCS-Client-Name ]
           [ LCS-APN ]
           [ LCS-Requestor-ID ]
    ]]></ccf>
  </avp>
  <avp name="LCS-Client-Dialed-By-MS" code="1233" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="LCS-Client-External-ID" code="1234" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="LCS-Client-Name" code="1235" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      LCS-Client-Name ::= < AVP Header: 1235 10415 >
           [ LCS-Data-Coding-Scheme ]
           [ LCS-Name-String ]
           [ LCS-Format-Indicator ]
    ]]></ccf>
  </avp>
  <avp name="LCS-Data-Coding-Scheme" code="1236" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="LCS-Format-Indicator" code="1237" vendor="3GPP" type="Enumerated" must="V M">
    <value name="LOGICAL_NAME" code="0"/>
    <value name="EMAIL_ADDRESS" code="1"/>
    <value name="MSISDN" code="2"/>
    <value name="URL" code="3"/>
    <value name="SIP_URL" code="4"/>
  </avp>
  <avp name="LCS-Name-String" code="1238" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="LCS-Requestor-ID" code="1239" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      LCS-Requestor-ID ::= < AVP Header: 1239 10415 >
           [ LCS-Data-Coding-Scheme ]
           [ LCS-Requestor-ID-String ]
    ]]></ccf>
  </avp>
  <avp name="LCS-Requestor-ID-String" code="1240" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="LCS-Client-Type" code="1241" vendor="3GPP" type="Enumerated" must="V M">
    <value name="EMERGENCY_SERVICES" code="0"/>
    <value name="VALUE_ADDED_SERVICES" code="1"/>
    <value name="PLMN_OPERATOR_SERVICES" code="2"/>
    <value name="LAWFUL_INTERCEPT_SERVICES" code="3"/>
  </avp>
  <avp name="Location-Estimate" code="1242" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="Location-Estimate-Type" code="1243" vendor="3GPP" type="Enumerated" must="V M">
    <value name="CURRENT_LOCATION" code="0"/>
    <value name="CURRENT_LAST_KNOWN_LOCATION" code="1"/>
    <value name="INITIAL_LOCATION" code="2"/>
    <value name="ACTIVATE_DEFERRED_LOCATION" code="3"/>
    <value name="CANCEL_DEFERRED_LOCATION" code="4"/>
  </avp>
  <avp name="Location-Type" code="1244" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Location-Type ::= < AVP Header: 1244 10415 >
           [ Location-Estimate-Type ]
           [ Deferred-Location-Event-Type ]
    ]]></ccf>
  </avp>
  <avp name="Positioning-Data" code="1245" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="PDP-Context-Type" code="1247" vendor="3GPP" type="Enumerated" must="V M">
    <value name="Primary" code="0"/>
    <value name="Secondary" code="1"/>
  </avp>
  <avp name="MMBox-Storage-Requested" code="1248" vendor="3GPP" type="Enumerated" must="V M">
    <value name="No" code="0"/>
    <value name="Yes" code="1"/>
  </avp>
  <avp name="Service-Specific-Info" code="1249" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Service-Specific-Info ::= < AVP Header: 1249 10415 >
           [ Service-Specific-Data ]
           [ Service-Specific-Type ]
    ]]></ccf>
  </avp>
  <avp name="Called-Asserted-Identity" code="1250" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="Requested-Party-Address" code="1251" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="PoC-User-Role" code="1252" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      PoC-User-Role ::= < AVP Header: 1252 10415 >
           [ PoC-User-Role-IDs ]
           [ PoC-User-Role-Info-Units ]
    ]]></ccf>
  </avp>
  <avp name="PoC-User-Role-IDs" code="1253" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="PoC-User-Role-Info-Units" code="1254" vendor="3GPP" type="Enumerated" must="V M">
    <value name="Moderator" code="1"/>
    <value name="Dispatcher" code="2"/>
    <value name="Session-Owner" code="3"/>
    <value name="Session-Participant" code="4"/>
  </avp>
  <avp name="Talk-Burst-Exchange" code="1255" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Talk-Burst-Exchange ::= < AVP Header: 1255 10415 >
           { PoC-Change-Time }
           [ Number-Of-Talk-Bursts ]
           [ Talk-Burst-Volume ]
           [ Talk-Burst-Time ]
           [ Number-Of-Received-Talk-Bursts ]
           [ Received-Talk-Burst-Volume ]
           [ Received-Talk-Burst-Time ]
           [ Number-Of-Participants ]
           [ PoC-Change-Condition ]
    ]]></ccf>
  </avp>
  <avp name="Service-Specific-Type" code="1257" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="Event-Charging-TimeStamp" code="1258" vendor="3GPP" type="Time" must="V M"/>
  <avp name="Participant-Access-Priority" code="1259" vendor="3GPP" type="Enumerated" must="V M">
    <value name="Pre-emptive priority" code="1"/>
    <value name="High priority" code="2"/>
    <value name="Normal priority" code="3"/>
    <value name="Low priority" code="4"/>
  </avp>
  <avp name="Participant-Group" code="1260" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Participant-Group ::= < AVP Header: 1260 10415 >
           [ Called-Party-Address ]
           [ Participant-Access-Priority ]
           [ User-Participating-Type ]
    ]]></ccf>
  </avp>
  <avp name="PoC-Change-Condition" code="1261" vendor="3GPP" type="Enumerated" must="V M">
    <value name="ServiceChange" code="0"/>
    <value name="VolumeLimit" code="1"/>
    <value name="TimeLimit" code="2"/>
    <value name="NumberofTalkBurstLimit" code="3"/>
    <value name="NumberofActiveParticipants" code="4"/>
    <value name="TariffTime" code="5"/>
  </avp>
  <avp name="PoC-Change-Time" code="1262" vendor="3GPP" type="Time" must="V M"/>
  <avp name="Access-Network-Information" code="1263" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="Trigger" code="1264" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Trigger ::= < AVP Header: 1264 10415 >
         * [ Trigger-Type ]
    ]]></ccf>
  </avp>
  <avp name="Base-Time-Interval" code="1265" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="Envelope" code="1266" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Envelope ::= < AVP Header: 1266 10415 >
           { Envelope-Start-Time }
           [ Envelope-End-Time ]
           [ CC-Total-Octets ]
           [ CC-Input-Octets ]
           [ CC-Output-Octets ]
           [ CC-Service-Specific-Units ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Envelope-End-Time" code="1267" vendor="3GPP" type="Time" must="V M"/>
  <avp name="Envelope-Reporting" code="1268" vendor="3GPP" type="Enumerated" must="V M">
    <value name="DO_NOT_REPORT_ENVELOPES" code="0"/>
    <value name="REPORT_ENVELOPES" code="1"/>
    <value name="REPORT_ENVELOPES_WITH_VOLUME" code="2"/>
    <value name="REPORT_ENVELOPES_WITH_EVENTS" code="3"/>
    <value name="REPORT_ENVELOPES_WITH_VOLUME_AND_EVENTS" code="4"/>
  </avp>
  <avp name="Envelope-Start-Time" code="1269" vendor="3GPP" type="Time" must="V M"/>
  <avp name="Time-Quota-Mechanism" code="1270" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Time-Quota-Mechanism ::= < AVP Header: 1270 10415 >
           { Time-Quota-Type }
           { Base-Time-Interval }
    ]]></ccf>
  </avp>
  <avp name="Time-Quota-Type" code="1271" vendor="3GPP" type="Enumerated" must="V M">
    <value name="DISCRETE_TIME_PERIOD" code="0"/>
    <value name="CONTINUOUS_TIME_PERIOD" code="1"/>
  </avp>
  <avp name="Early-Media-Description" code="1272" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Early-Media-Description ::= < AVP Header: 1272 10415 >
           [ SDP-TimeStamps ]
         * [ SDP-Media-Component ]
         * [ SDP-Session-Description ]
    ]]></ccf>
  </avp>
  <avp name="SDP-TimeStamps" code="1273" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      SDP-TimeStamps ::= < AVP Header: 1273 10415 >
           [ SDP-Offer-Timestamp ]
           [ SDP-Answer-Timestamp ]
    ]]></ccf>
  </avp>
  <avp name="SDP-Offer-Timestamp" code="1274" vendor="3GPP" type="Time" must="V M"/>
  <avp name="SDP-Answer-Timestamp" code="1275" vendor="3GPP" type="Time" must="V M"/>
  <avp name="AF-Correlation-Information" code="1276" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      AF-Correlation-Information ::= < AVP Header: 1276 10415 >
           { AF-Charging-Identifier }
         * [ Flows ]
    ]]></ccf>
  </avp>
  <avp name="PoC-Session-Initiation-Type" code="1277" vendor="3GPP" type="Enumerated" must="V M">
    <value name="Pre-established" code="0"/>
    <value name="On-demand" code="1"/>
  </avp>
  <avp name="Offline-Charging" code="1278" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Offline-Charging ::= < AVP Header: 1278 10415 >
           [ Quota-Consumption-Time ]
           [ Time-Quota-Mechanism ]
           [ Envelope-Reporting ]
         * [ Multiple-Services-Credit-Control ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="User-Participating-Type" code="1279" vendor="3GPP" type="Enumerated" must="V M">
    <value name="Normal" code="0"/>
    <value name="NW PoC Box" code="1"/>
    <value name="UE PoC Box" code="2"/>
  </avp>
  <avp name="Alternate-Charged-Party-Address" code="1280" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="IMS-Communication-Service-Identifier" code="1281" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="Number-Of-Received-Talk-Bursts" code="1282" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="Number-Of-Talk-Bursts" code="1283" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="Received-Talk-Burst-Time" code="1284" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="Received-Talk-Burst-Volume" code="1285" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="Talk-Burst-Time" code="1286" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="Talk-Burst-Volume" code="1287" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="Media-Initiator-Party" code="1288" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="SMS-Information" code="2000" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      SMS-Information ::= < AVP Header: 2000 10415 >
           [ SMS-Node ]
           [ Client-Address ]
           [ Originator-SCCP-Address ]
           [ SMSC-Address ]
           [ Data-Coding-Scheme ]
           [ SM-Discharge-Time ]
           [ SM-Message-Type ]
           [ Originator-Interface ]
           [ SM-Protocol-ID ]
           [ Reply-Path-Requested ]
           [ SM-Status ]
           [ SM-User-Data-Header ]
           [ Number-Of-Messages-Sent ]
           [ SM-Sequence-Number ]
         * [ Recipient-Info ]
           [ Originator-Received-Address ]
           [ SM-Service-Type ]
           [ SMS-Result ]
           [ SM-Device-Trigger-Indicator ]
           [ SM-Device-Trigger-Information ]
    ]]></ccf>
  </avp>
  <avp name="Data-Coding-Scheme" code="2001" vendor="3GPP" type="Integer32" must="V M"/>
  <avp name="Destination-Interface" code="2002" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Destination-Interface ::= < AVP Header: 2002 10415 >
           [ Interface-Id ]
           [ Interface-Text ]
           [ Interface-Port ]
           [ Interface-Type ]
    ]]></ccf>
  </avp>
  <avp name="Interface-Id" code="2003" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="Interface-Port" code="2004" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="Interface-Text" code="2005" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="Interface-Type" code="2006" vendor="3GPP" type="Enumerated" must="V M">
    <value name="Unknown" code="0"/>
    <value name="MOBILE_ORIGINATING" code="1"/>
    <value name="MOBILE_TERMINATING" code="2"/>
    <value name="APPLICATION_ORIGINATING" code="3"/>
    <value name="APPLICATION_TERMINATION" code="4"/>
  </avp>
  <avp name="SM-Message-Type" code="2007" vendor="3GPP" type="Enumerated" must="V M">
    <value name="SUBMISSION" code="0"/>
    <value name="DELIVERY_REPORT" code="1"/>
    <value name="SM Service Request" code="2"/>
  </avp>
  <avp name="Originator-SCCP-Address" code="2008" vendor="3GPP" type="Address" must="V M"/>
  <avp name="Originator-Interface" code="2009" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Originator-Interface ::= < AVP Header: 2009 10415 >
           [ Interface-Id ]
           [ Interface-Text ]
           [ Interface-Port ]
           [ Interface-Type ]
    ]]></ccf>
  </avp>
  <avp name="Recipient-SCCP-Address" code="2010" vendor="3GPP" type="Address" must="V M"/>
  <avp name="Reply-Path-Requested" code="2011" vendor="3GPP" type="Enumerated" must="V M">
    <value name="No Reply Path Set" code="0"/>
    <value name="Reply path Set" code="1"/>
  </avp>
  <avp name="SM-Discharge-Time" code="2012" vendor="3GPP" type="Time" must="V M"/>
  <avp name="SM-Protocol-ID" code="2013" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="SM-Status" code="2014" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="SM-User-Data-Header" code="2015" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="SMS-Node" code="2016" vendor="3GPP" type="Enumerated" must="V M">
    <value name="SMS Router" code="0"/>
    <value name="IP-SM-GW" code="1"/>
    <value name="SMS Router and IP-SM-GW" code="2"/>
    <value name="SMS-SC" code="3"/>
  </avp>
  <avp name="SMSC-Address" code="2017" vendor="3GPP" type="Address" must="V M"/>
  <avp name="Client-Address" code="2018" vendor="3GPP" type="Address" must="V M"/>
  <avp name="Number-Of-Messages-Sent" code="2019" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="Low-Balance-Indication" code="2020" vendor="3GPP" type="Enumerated" must="V M">
    <value name="NOT-APPLICABLE" code="0"/>
    <value name="YES" code="1"/>
  </avp>
  <avp name="Remaining-Balance" code="2021" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Remaining-Balance ::= < AVP Header: 2021 10415 >
           { Unit-Value }
           { Currency-Code }
    ]]></ccf>
  </avp>
  <avp name="Refund-Information" code="2022" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="Carrier-Select-Routing-Information" code="2023" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="Number-Portability-Routing-Information" code="2024" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="PoC-Event-Type" code="2025" vendor="3GPP" type="Enumerated" must="V M">
    <value name="Normal" code="0"/>
    <value name="Instant Personal Alert event" code="1"/>
    <value name="PoC Group Advertisement event" code="2"/>
    <value name="Early Session Setting-up event" code="3"/>
    <value name="PoC Talk Burst" code="4"/>
  </avp>
  <avp name="Recipient-Info" code="2026" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Recipient-Info ::= < AVP Header: 2026 10415 >
           [ Destination-Interface ]
         * [ Recipient-Address ]
         * [ Recipient-Received-Address ]
           [ Recipient-SCCP-Address ]
           [ SM-Protocol-ID ]
    ]]></ccf>
  </avp>
  <avp name="Originator-Received-Address" code="2027" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Originator-Received-Address ::= < AVP Header: 2027 10415 >
           [ Address-Type ]
           [ Address-Data ]
           [ Address-Domain ]
    ]]></ccf>
  </avp>
  <avp name="Recipient-Received-Address" code="2028" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Recipient-Received-Address ::= < AVP Header: 2028 10415 >
           [ Address-Type ]
           [ Address-Data ]
           [ Address-Domain ]
    ]]></ccf>
  </avp>
  <avp name="SM-Service-Type" code="2029" vendor="3GPP" type="Enumerated" must="V M" unnamed="100-199">
    <value name="VAS4SMS Short Message content processing" code="0"/>
    <value name="VAS4SMS Short Message forwarding" code="1"/>
    <value name="VAS4SMS Short Message Forwarding multiple subscriptions" code="2"/>
    <value name="VAS4SMS Short Message filtering" code="3"/>
    <value name="VAS4SMS Short Message receipt" code="4"/>
    <value name="VAS4SMS Short Message Network Storage" code="5"/>
    <value name="VAS4SMS Short Message to multiple destinations" code="6"/>
    <value name="VAS4SMS Short Message Virtual Private Network" code="7"/>
    <value name="VAS4SMS Short Message Auto Reply" code="8"/>
    <value name="VAS4SMS Short Message Personal Signature" code="9"/>
    <value name="VAS4SMS Short Message Deferred Delivery" code="10"/>
  </avp>
  <avp name="MMTel-Information" code="2030" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      MMTel-Information ::= < AVP Header: 2030 10415 >
         * [ Supplementary-Service ]
    ]]></ccf>
  </avp>
  <avp name="MMTel-SService-Type" code="2031" vendor="3GPP" type="Unsigned32" must="V M">
    <value name="Originating Identification Presentation" code="0"/>
    <value name="Originating Identification Restriction" code="1"/>
    <value name="Terminating Identification Presentation" code="2"/>
    <value name="Terminating Identification Restriction" code="3"/>
    <value name="Communication HOLD" code="4"/>
    <value name="Communications Barring" code="5"/>
    <value name="Communication Diversion" code="6"/>
    <value name="Communication Waiting" code="8"/>
    <value name="Message Waiting Indication" code="9"/>
    <value name="Conference" code="10"/>
    <value name="Flexible Alerting" code="11"/>
    <value name="Completion of Communication to Busy Subscriber" code="12"/>
    <value name="Completion of Communications on No Reply" code="13"/>
    <value name="Malicious Communication Identification" code="14"/>
    <value name="Customized Alerting Tone" code="15"/>
    <value name="Closed User Group" code="16"/>
    <value name="Personal Network management" code="17"/>
    <value name="Customized Ringing Signal" code="18"/>
    <value name="Advice of Charge" code="19"/>
    <value name="Explicit Communication Transfer" code="20"/>
  </avp>
  <avp name="Service-Mode" code="2032" vendor="3GPP" type="Unsigned32" must="V M">
    <value name="Communication Forwarding Unconditional" code="0"/>
    <value name="Communication Forwarding Busy" code="1"/>
    <value name="Communication Forwarding No Reply" code="2"/>
    <value name="Communication Forwarding on Not Logged-In" code="3"/>
    <value name="Communication Deflection" code="4"/>
    <value name="Communication Forwarding on Subscriber Not Reachable" code="5"/>
    <value name="Incoming Call Barring" code="6"/>
    <value name="Outgoing Call Barring" code="7"/>
    <value name="Anonymous Communication Rejection" code="8"/>
    <value name="Blind Transfer" code="9"/>
    <value name="Consultative Transfer" code="10"/>
    <value name="Three-Party" code="11"/>
    <value name="Advice of Charge-S" code="12"/>
    <value name="Advice of Charge-D" code="13"/>
    <value name="Advice of Charge-E" code="14"/>
  </avp>
  <avp name="Subscriber-Role" code="2033" vendor="3GPP" type="Enumerated" must="V M">
    <value name="Originating" code="0"/>
    <value name="Terminating" code="1"/>
  </avp>
  <avp name="Number-Of-Diversions" code="2034" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="Associated-Party-Address" code="2035" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="SDP-Type" code="2036" vendor="3GPP" type="Enumerated" must="V M">
    <value name="SDP Offer" code="0"/>
    <value name="SDP Answer" code="1"/>
  </avp>
  <avp name="Change-Condition" code="2037" vendor="3GPP" type="Integer32" must="V M">
    <value name="Normal Release" code="0"/>
    <value name="Abnormal Release" code="1"/>
    <value name="Qos Change" code="2"/>
    <value name="Volume Limit" code="3"/>
    <value name="Time Limit" code="4"/>
    <value name="Serving Node Change" code="5"/>
    <value name="Serving Node PLMN Change" code="6"/>
    <value name="User Location Change" code="7"/>
    <value name="RAT Change" code="8"/>
    <value name="UE TimeZone Change" code="9"/>
    <value name="Tariff Time Change" code="10"/>
    <value name="Service Idled Out" code="11"/>
    <value name="Service Specific Unit Limit" code="12"/>
    <value name="Max Number of Changes in Charging conditions" code="13"/>
    <value name="CGI-SAI Change" code="14"/>
    <value name="RAI Change" code="15"/>
    <value name="ECGI Change" code="16"/>
    <value name="TAI Change" code="17"/>
    <value name="Service Data Volume Limit" code="18"/>
    <value name="Service Data Time Limit" code="19"/>
    <value name="Management Intervention" code="20"/>
    <value name="Service Stop" code="21"/>
    <value name="User CSG Information Change" code="22"/>
    <value name="S-GW Change" code="23"/>
    <value name="Change of UE Presence in Presence Reporting Area" code="24"/>
  </avp>
  <avp name="Change-Time" code="2038" vendor="3GPP" type="Time" must="V M"/>
  <avp name="Diagnostics" code="2039" vendor="3GPP" type="Integer32" must="V M"/>
  <avp name="Service-Data-Container" code="2040" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Service-Data-Container ::= < AVP Header: 2040 10415 >
           [ AF-Correlation-Information ]
           [ Charging-Rule-Base-Name ]
           [ Accounting-Input-Octets ]
           [ Accounting-Output-Octets ]
           [ Local-Sequence-Number ]
           [ QoS-Information ]
           [ Rating-Group ]
           [ Change-Time ]
           [ Service-Identifier ]
           [ Service-Specific-Info ]
           [ ADC-Rule-Base-Name ]
           [ SGSN-Address ]
           [ Time-First-Usage ]
           [ Time-Last-Usage ]
           [ Time-Usage ]
         * [ Change-Condition ]
           [ 3GPP-User-Location-Info ]
           [ 3GPP2-BSID ]
           [ Sponsor-Identity ]
           [ Application-Service-Provider-Identity ]
           [ Presence-Reporting-Area-Status ]
    ]]></ccf>
  </avp>
  <avp name="Start-Time" code="2041" vendor="3GPP" type="Time" must="V M"/>
  <avp name="Stop-Time" code="2042" vendor="3GPP" type="Time" must="V M"/>
  <avp name="Time-First-Usage" code="2043" vendor="3GPP" type="Time" must="V M"/>
  <avp name="Time-Last-Usage" code="2044" vendor="3GPP" type="Time" must="V M"/>
  <avp name="Time-Usage" code="2045" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="Traffic-Data-Volumes" code="2046" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Traffic-Data-Volumes ::= < AVP Header: 2046 10415 >
           [ QoS-Information ]
           [ Accounting-Input-Octets ]
           [ Accounting-Output-Octets ]
           [ Change-Condition ]
           [ Change-Time ]
           [ 3GPP-User-Location-Info ]
           [ 3GPP-Charging-Id ]
           [ Presence-Reporting-Area-Status ]
    ]]></ccf>
  </avp>
  <avp name="Serving-Node-Type" code="2047" vendor="3GPP" type="Enumerated" must="V M">
    <value name="SGSN" code="0"/>
    <value name="PMIPSGW" code="1"/>
    <value name="GTPSGW" code="2"/>
    <value name="ePDG" code="3"/>
    <value name="hSGW" code="4"/>
    <value name="MME" code="5"/>
    <value name="TWAN" code="6"/>
  </avp>
  <avp name="Supplementary-Service" code="2048" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Supplementary-Service ::= < AVP Header: 2048 10415 >
           [ MMTel-SService-Type ]
           [ Service-Mode ]
           [ Number-Of-Diversions ]
           [ Associated-Party-Address ]
           [ Service-Id ]
           [ Change-Time ]
           [ Number-Of-Participants ]
           [ Participant-Action-Type ]
           [ CUG-Information ]
           [ AoC-Information ]
    ]]></ccf>
  </avp>
  <avp name="Participant-Action-Type" code="2049" vendor="3GPP" type="Enumerated" must="V M">
    <value name="CREATE_CONF" code="0"/>
    <value name="JOIN_CONF" code="1"/>
    <value name="INVITE_INTO_CONF" code="2"/>
    <value name="QUIT_CONF" code="3"/>
  </avp>
  <avp name="PDN-Connection-Charging-ID" code="2050" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="Dynamic-Address-Flag" code="2051" vendor="3GPP" type="Enumerated" must="V M">
    <value name="Static" code="0"/>
    <value name="Dynamic" code="1"/>
  </avp>
  <avp name="Accumulated-Cost" code="2052" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Accumulated-Cost ::= < AVP Header: 2052 10415 >
           { Value-Digits }
           [ Exponent ]
    ]]></ccf>
  </avp>
  <avp name="AoC-Cost-Information" code="2053" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      AoC-Cost-Information ::= < AVP Header: 2053 10415 >
           [ Accumulated-Cost ]
         * [ Incremental-Cost ]
           [ Currency-Code ]
    ]]></ccf>
  </avp>
  <avp name="AoC-Information" code="2054" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      AoC-Information ::= < AVP Header: 2054 10415 >
           [ AoC-Cost-Information ]
           [ Tariff-Information ]
           [ AoC-Subscription-Information ]
    ]]></ccf>
  </avp>
  <avp name="AoC-Request-Type" code="2055" vendor="3GPP" type="Enumerated" must="V M">
    <value name="AoC_NOT_REQUESTED" code="0"/>
    <value name="AoC_FULL" code="1"/>
    <value name="AoC_COST_ONLY" code="2"/>
    <value name="AoC_TARIFF_ONLY" code="3"/>
  </avp>
  <avp name="Current-Tariff" code="2056" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Current-Tariff ::= < AVP Header: 2056 10415 >
           [ Currency-Code ]
           [ Scale-Factor ]
         * [ Rate-Element ]
    ]]></ccf>
  </avp>
  <avp name="Next-Tariff" code="2057" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Next-Tariff ::= < AVP Header: 2057 10415 >
           [ Currency-Code ]
           [ Scale-Factor ]
         * [ Rate-Element ]
    ]]></ccf>
  </avp>
  <avp name="Rate-Element" code="2058" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Rate-Element ::= < AVP Header: 2058 10415 >
           { CC-Unit-Type }
           [ Charge-Reason-Code ]
           [ Unit-Value ]
           [ Unit-Cost ]
           [ Unit-Quota-Threshold ]
    ]]></ccf>
  </avp>
  <avp name="Scale-Factor" code="2059" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Scale-Factor ::= < AVP Header: 2059 10415 >
           { Value-Digits }
           [ Exponent ]
    ]]></ccf>
  </avp>
  <avp name="Tariff-Information" code="2060" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Tariff-Information ::= < AVP Header: 2060 10415 >
           { Current-Tariff }
           [ Tariff-Time-Change ]
           [ Next-Tariff ]
    ]]></ccf>
  </avp>
  <avp name="Unit-Cost" code="2061" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Unit-Cost ::= < AVP Header: 2061 10415 >
           { Value-Digits }
           [ Exponent ]
    ]]></ccf>
  </avp>
  <avp name="Incremental-Cost" code="2062" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Incremental-Cost ::= < AVP Header: 2062 10415 >
           { Value-Digits }
           [ Exponent ]
    ]]></ccf>
  </avp>
  <avp name="Local-Sequence-Number" code="2063" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="Node-Id" code="2064" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="SGW-Change" code="2065" vendor="3GPP" type="Enumerated" must="V M">
    <value name="ACR_Start_NOT_due_to_SGW_Change" code="0"/>
    <value name="ACR_Start_due_to_SGW_Change" code="1"/>
  </avp>
  <avp name="Charging-Characteristics-Selection-Mode" code="2066" vendor="3GPP" type="Enumerated" must="V M">
    <value name="Serving-Node-Supplied" code="0"/>
    <value name="Subscription-specific" code="1"/>
    <value name="APN-specific" code="2"/>
    <value name="Home-Default" code="3"/>
    <value name="Roaming-Default" code="4"/>
    <value name="Visiting-Default" code="5"/>
  </avp>
  <avp name="SGW-Address" code="2067" vendor="3GPP" type="Address" must="V M"/>
  <avp name="Dynamic-Address-Flag-Extension" code="2068" vendor="3GPP" type="Enumerated" must="V M">
    <value name="Static" code="0"/>
    <value name="Dynamic" code="1"/>
  </avp>
  <avp name="Charge-Reason-Code" code="2118" vendor="3GPP" type="Enumerated" must="V M">
    <value name="UNKNOWN" code="0"/>
    <value name="USAGE" code="1"/>
    <value name="COMMUNICATION-ATTEMPT-CHARGE" code="2"/>
    <value name="SETUP-CHARGE" code="3"/>
    <value name="ADD-ON-CHARGE" code="4"/>
  </avp>
  <avp name="SIP-Request-Timestamp-Fraction" code="2301" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="SIP-Response-Timestamp-Fraction" code="2302" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="Online-Charging-Flag" code="2303" vendor="3GPP" type="Enumerated" must="V M">
    <value name="ECF address not provided" code="0"/>
    <value name="ECF address provided" code="1"/>
  </avp>
  <avp name="CUG-Information" code="2304" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="Real-Time-Tariff-Information" code="2305" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Real-Time-Tariff-Information ::= < AVP Header: 2305 10415 >
           [ Tariff-Information ]
           [ Tariff-XML ]
    ]]></ccf>
  </avp>
  <avp name="Tariff-XML" code="2306" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="MBMS-GW-Address" code="2307" vendor="3GPP" type="Address" must="V M"/>
  <avp name="IMSI-Unauthenticated-Flag" code="2308" vendor="3GPP" type="Enumerated" must="V M">
    <value name="Authenticated" code="0"/>
    <value name="Unauthenticated" code="1"/>
  </avp>
  <avp name="Account-Expiration" code="2309" vendor="3GPP" type="Time" must="V M"/>
  <avp name="AoC-Format" code="2310" vendor="3GPP" type="Enumerated" must="V M">
    <value name="MONETARY" code="0"/>
    <value name="NON_MONETARY" code="1"/>
    <value name="CAI" code="2"/>
  </avp>
  <avp name="AoC-Service" code="2311" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      AoC-Service ::= < AVP Header: 2311 10415 >
           [ AoC-Service-Obligatory-Type ]
           [ AoC-Service-Type ]
    ]]></ccf>
  </avp>
  <avp name="AoC-Service-Obligatory-Type" code="2312" vendor="3GPP" type="Enumerated" must="V M">
    <value name="NON_BINDING" code="0"/>
    <value name="BINDING" code="1"/>
  </avp>
  <avp name="AoC-Service-Type" code="2313" vendor="3GPP" type="Enumerated" must="V M">
    <value name="NONE" code="0"/>
    <value name="AOC-S" code="1"/>
    <value name="AOC-D" code="2"/>
    <value name="AOC-E" code="3"/>
  </avp>
  <avp name="AoC-Subscription-Information" code="2314" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      AoC-Subscription-Information ::= < AVP Header: 2314 10415 >
         * [ AoC-Service ]
           [ AoC-Format ]
           [ Preferred-AoC-Currency ]
    ]]></ccf>
  </avp>
  <avp name="Preferred-AoC-Currency" code="2315" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="CSG-Access-Mode" code="2317" vendor="3GPP" type="Enumerated" must="V M">
    <value name="Closed mode" code="0"/>
    <value name="Hybrid Mode" code="1"/>
  </avp>
  <avp name="CSG-Membership-Indication" code="2318" vendor="3GPP" type="Enumerated" must="V M">
    <value name="Not CSG member" code="0"/>
    <value name="CSG Member" code="1"/>
  </avp>
  <avp name="User-CSG-Information" code="2319" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      User-CSG-Information ::= < AVP Header: 2319 10415 >
           { CSG-Id }
           { CSG-Access-Mode }
           [ CSG-Membership-Indication ]
    ]]></ccf>
  </avp>
  <avp name="Outgoing-Session-Id" code="2320" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="Initial-IMS-Charging-Identifier" code="2321" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="IMS-Emergency-Indicator" code="2322" vendor="3GPP" type="Enumerated" must="V M">
    <value name="Non Emergency" code="0"/>
    <value name="Emergency" code="1"/>
  </avp>
  <avp name="MBMS-Charged-Party" code="2323" vendor="3GPP" type="Enumerated" must="V M">
    <value name="Content Provider" code="0"/>
    <value name="Subscriber" code="1"/>
  </avp>
  <avp name="IMS-Application-Reference-Identifier" code="2601" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="Low-Priority-Indicator" code="2602" vendor="3GPP" type="Enumerated" must="V M">
    <value name="NO" code="0"/>
    <value name="YES" code="1"/>
  </avp>
  <avp name="IP-Realm-Default-Indication" code="2603" vendor="3GPP" type="Enumerated" must="V M">
    <value name="Default IP Realm Not used" code="0"/>
    <value name="Default IP realm used" code="1"/>
  </avp>
  <avp name="Local-GW-Inserted-Indication" code="2604" vendor="3GPP" type="Enumerated" must="V M">
    <value name="Local GW Not Inserted" code="0"/>
    <value name="Local GW Inserted" code="1"/>
  </avp>
  <avp name="Transcoder-Inserted-Indication" code="2605" vendor="3GPP" type="Enumerated" must="V M">
    <value name="Transcoder Not Inserted" code="0"/>
    <value name="Transcoder Inserted" code="1"/>
  </avp>
  <avp name="PDP-Address-Prefix-Length" code="2606" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="Transit-IOI-List" code="2701" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="Status-Code" code="2702" vendor="3GPP" type="Enumerated" must="V M">
    <value name="4xx" code="0"/>
    <value name="5xx" code="1"/>
    <value name="Timeout" code="2"/>
  </avp>
  <avp name="NNI-Information" code="2703" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      NNI-Information ::= < AVP Header: 2703 10415 >
           [ Session-Direction ]
           [ NNI-Type ]
           [ Relationship-Mode ]
           [ Neighbour-Node-Address ]
    ]]></ccf>
  </avp>
  <avp name="NNI-Type" code="2704" vendor="3GPP" type="Enumerated" must="V M">
    <value name="non-roaming" code="0"/>
    <value name="roaming without loopback" code="1"/>
    <value name="roaming with loopback" code="2"/>
  </avp>
  <avp name="Neighbour-Node-Address" code="2705" vendor="3GPP" type="Address" must="V M"/>
  <avp name="Relationship-Mode" code="2706" vendor="3GPP" type="Enumerated" must="V M">
    <value name="trusted" code="0"/>
    <value name="non-trusted" code="1"/>
  </avp>
  <avp name="Session-Direction" code="2707" vendor="3GPP" type="Enumerated" must="V M">
    <value name="inbound" code="0"/>
    <value name="outbound" code="1"/>
  </avp>
  <avp name="From-Address" code="2708" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="Access-Transfer-Information" code="2709" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Access-Transfer-Information ::= < AVP Header: 2709 10415 >
           [ Access-Transfer-Type ]
         * [ Access-Network-Information ]
    ]]></ccf>
  </avp>
  <avp name="Access-Transfer-Type" code="2710" vendor="3GPP" type="Enumerated" must="V M">
    <value name="PS to CS Transfer" code="0"/>
    <value name="CS to PS Transfer" code="1"/>
  </avp>
  <avp name="Related-IMS-Charging-Identifier" code="2711" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="Related-IMS-Charging-Identifier-Node" code="2712" vendor="3GPP" type="Address" must="V M"/>
  <avp name="IMS-Visited-Network-Identifier" code="2713" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="TWAN-User-Location-Info" code="2714" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      TWAN-User-Location-Info ::= < AVP Header: 2714 10415 >
           { SSID }
           [ BSSID ]
    ]]></ccf>
  </avp>
  <avp name="BSSID" code="2716" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="TAD-Identifier" code="2717" vendor="3GPP" type="Enumerated" must="V M">
    <value name="CS" code="0"/>
    <value name="PS" code="1"/>
  </avp>
  <avp name="Reason-Header" code="3401" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="Instance-Id" code="3402" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="Route-Header-Received" code="3403" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="Route-Header-Transmitted" code="3404" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="SM-Device-Trigger-Information" code="3405" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      SM-Device-Trigger-Information ::= < AVP Header: 3405 10415 >
           [ MTC-IWF-Address ]
           [ Reference-Number ]
           [ Serving-Node ]
           [ Validity-Time ]
           [ Priority-Indication ]
           [ Application-Port-Identifier ]
    ]]></ccf>
  </avp>
  <avp name="MTC-IWF-Address" code="3406" vendor="3GPP" type="Address" must="V M"/>
  <avp name="SM-Device-Trigger-Indicator" code="3407" vendor="3GPP" type="Enumerated" must="V M">
    <value name="Not DeviceTrigger" code="0"/>
    <value name="Device Trigger" code="1"/>
  </avp>
  <avp name="SM-Sequence-Number" code="3408" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="SMS-Result" code="3409" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="VCS-Information" code="3410" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      VCS-Information ::= < AVP Header: 3410 10415 >
           [ Bearer-Capability ]
           [ Network-Call-Reference-Number ]
           [ MSC-Address ]
           [ Basic-Service-Code ]
           [ ISUP-Location-Number ]
           [ VLR-Number ]
           [ Forwarding-Pending ]
           [ ISUP-Cause ]
           [ Start-Time ]
           [ Start-of-Charging ]
           [ Stop-Time ]
           [ PS-Free-Format-Data ]
    ]]></ccf>
  </avp>
  <avp name="Basic-Service-Code" code="3411" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      Basic-Service-Code ::= < AVP Header: 3411 10415 >
           [ Bearer-Service ]
           [ Teleservice ]
    ]]></ccf>
  </avp>
  <avp name="Bearer-Capability" code="3412" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="Teleservice" code="3413" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="ISUP-Location-Number" code="3414" vendor="3GPP" type="OctetString" must="V M" as="tbcd"/>
  <avp name="Forwarding-Pending" code="3415" vendor="3GPP" type="Enumerated" must="V M">
    <value name="Forwarding not pending" code="0"/>
    <value name="Forwarding pending" code="1"/>
  </avp>
  <!-- The grammar of VCS-Information calls it ISUP-Release-Cause. -->
  <avp name="ISUP-Cause" code="3416" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      ISUP-Cause ::= < AVP Header: 3416 10415 >
           [ ISUP-Cause-Location ]
           [ ISUP-Cause-Value ]
           [ ISUP-Cause-Diagnostics ]
    ]]></ccf>
  </avp>
  <avp name="MSC-Address" code="3417" vendor="3GPP" type="OctetString" must="V M" as="tbcd"/>
  <avp name="Network-Call-Reference-Number" code="3418" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="Start-of-Charging" code="3419" vendor="3GPP" type="Time" must="V M"/>
  <avp name="VLR-Number" code="3420" vendor="3GPP" type="OctetString" must="V M" as="tbcd"/>
  <avp name="CN-Operator-Selection-Entity" code="3421" vendor="3GPP" type="Enumerated" must="V M">
    <value name="Selected by the UE" code="0"/>
    <value name="Selected by the network" code="1"/>
  </avp>
  <avp name="ISUP-Cause-Diagnostics" code="3422" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="ISUP-Cause-Location" code="3423" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="ISUP-Cause-Value" code="3424" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="ePDG-Address" code="3425" vendor="3GPP" type="Address" must="V M"/>

  <!-- ===== ETSI ES 283 035 V3.2.1 ===== -->
  <!-- Only what the other specs use. -->

  <avp name="Logical-Access-ID" code="302" vendor="ETSI" type="OctetString" must="V" may="M"/>
  <avp name="Physical-Access-ID" code="313" vendor="ETSI" type="UTF8String" must="V" may="M"/>
  <avp name="Line-Identifier" code="500" vendor="ETSI" type="OctetString" must="V" must-not="M"/>

  <!-- ===== Other specs ===== -->
  <!-- The specs above use these and define none. Their own specs were not consulted: each code
       and type is that of Wireshark's dictionary (for Reference-Id, of one in go-diameter's
       format), the M bit is left free, and groups and enumerations are open. -->

  <!-- 3GPP2 X.S0057 -->
  <avp name="3GPP2-BSID" code="9010" vendor="3GPP2" type="UTF8String" must="V" may="M"/>

  <!-- ETSI TS 183 017 -->
  <avp name="Reservation-Priority" code="458" vendor="ETSI" type="Enumerated" must="V" may="M"/>

  <!-- OMA -->
  <avp name="Service-Generic-Information" code="1256" vendor="3GPP" type="Grouped" must="V" may="M"/>
  <avp name="IM-Information" code="2110" vendor="3GPP" type="Grouped" must="V" may="M"/>
  <avp name="DCD-Information" code="2115" vendor="3GPP" type="Grouped" must="V" may="M"/>

  <!-- RFC 5580 -->
  <avp name="Operator-Name" code="126" type="OctetString" may="M" must-not="V"/>
  <avp name="Location-Information" code="127" type="OctetString" may="M" must-not="V"/>
  <avp name="Location-Data" code="128" type="OctetString" may="M" must-not="V"/>

  <!-- TS 29.128 -->
  <avp name="Idle-Status-Indication" code="4322" vendor="3GPP" type="Grouped" must="V" may="M"/>
  <avp name="Active-Time" code="4324" vendor="3GPP" type="Unsigned32" must="V" may="M"/>
  <avp name="Reachability-Cause" code="4325" vendor="3GPP" type="Unsigned32" must="V" may="M"/>

  <!-- TS 29.140 -->
  <avp name="VASP-Id" code="1101" vendor="3GPP" type="UTF8String" must="V" may="M"/>
  <avp name="VAS-Id" code="1102" vendor="3GPP" type="UTF8String" must="V" may="M"/>

  <!-- TS 29.154 -->
  <avp name="Reference-Id" code="4202" vendor="3GPP" type="OctetString" must="V" may="M"/>

  <!-- TS 29.217 -->
  <avp name="eNodeB-ID" code="4008" vendor="3GPP" type="OctetString" must="V" may="M"/>
  <avp name="Extended-eNodeB-ID" code="4013" vendor="3GPP" type="OctetString" must="V" may="M"/>

  <!-- TS 29.344 -->
  <!-- The grammar is that of TS 29.272. -->
  <avp name="ProSe-Subscription-Data" code="3701" vendor="3GPP" type="Grouped" must="V" may="M">
    <ccf><![CDATA[
      ProSe-Subscription-Data ::= < AVP Header: 3701 10415 >
           { ProSe-Permission }
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="ProSe-Permission" code="3702" vendor="3GPP" type="Unsigned32" must="V" may="M"/>

  <!-- TS 29.368 -->
  <avp name="Priority-Indication" code="3006" vendor="3GPP" type="Enumerated" must="V" may="M"/>
  <avp name="Reference-Number" code="3007" vendor="3GPP" type="Unsigned32" must="V" may="M"/>
  <avp name="Application-Port-Identifier" code="3010" vendor="3GPP" type="Unsigned32" must="V" may="M"/>
</dictionary>
