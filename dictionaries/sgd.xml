<?xml version="1.0" encoding="UTF-8"?>
<!-- Short messages: SGd and Gdd, and S6c, whose Application-Id the alert commands of SGd carry. -->
<dictionary name="sgd" format="1" spec="3GPP TS 29.338 V15.1.0">
  <import name="base"/>
  <import name="drmp" take="used"/>
  <import name="3gpp" take="used"/>

  <avp name="SC-Address" code="3300" vendor="3GPP" type="OctetString" must="V M" as="tbcd"/>
  <avp name="SM-RP-UI" code="3301" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="TFR-Flags" code="3302" vendor="3GPP" type="Unsigned32" must="V M">
    <bit name="More-Messages-To-Send" number="0"/>
  </avp>
  <!-- Its CCF header says 3304; we take the code in the table. -->
  <avp name="SM-Delivery-Failure-Cause" code="3303" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      SM-Delivery-Failure-Cause ::= < AVP Header: 3303 10415 >
           { SM-Enumerated-Delivery-Failure-Cause }
           [ SM-Diagnostic-Info ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="SM-Enumerated-Delivery-Failure-Cause" code="3304" vendor="3GPP" type="Enumerated" must="V M">
    <value name="MEMORY_CAPACITY_EXCEEDED" code="0"/>
    <value name="EQUIPMENT_PROTOCOL_ERROR" code="1"/>
    <value name="EQUIPMENT_NOT_SM-EQUIPPED" code="2"/>
    <value name="UNKNOWN_SERVICE_CENTRE" code="3"/>
    <value name="SC-CONGESTION" code="4"/>
    <value name="INVALID_SME-ADDRESS" code="5"/>
    <value name="USER_NOT_SC-USER" code="6"/>
  </avp>
  <avp name="SM-Diagnostic-Info" code="3305" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="SM-Delivery-Timer" code="3306" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="SM-Delivery-Start-Time" code="3307" vendor="3GPP" type="Time" must="V M"/>
  <avp name="SM-RP-MTI" code="3308" vendor="3GPP" type="Enumerated" must="V M">
    <value name="SM_DELIVER" code="0"/>
    <value name="SM_STATUS_REPORT" code="1"/>
  </avp>
  <avp name="SM-RP-SMEA" code="3309" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="SRR-Flags" code="3310" vendor="3GPP" type="Unsigned32" must="V M">
    <bit name="GPRS-Indicator" number="0"/>
    <bit name="SM-RP-PRI" number="1"/>
    <bit name="Single-Attempt-Delivery" number="2"/>
  </avp>
  <avp name="SM-Delivery-Not-Intended" code="3311" vendor="3GPP" type="Enumerated" must="V M">
    <value name="ONLY_IMSI_REQUESTED" code="0"/>
    <value name="ONLY_MCC_MNC_REQUESTED" code="1"/>
  </avp>
  <avp name="MWD-Status" code="3312" vendor="3GPP" type="Unsigned32" must="V M">
    <bit name="SC-Address Not included" number="0"/>
    <bit name="MNRF-Set" number="1"/>
    <bit name="MCEF-Set" number="2"/>
    <bit name="MNRG-Set" number="3"/>
  </avp>
  <avp name="MME-Absent-User-Diagnostic-SM" code="3313" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="MSC-Absent-User-Diagnostic-SM" code="3314" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="SGSN-Absent-User-Diagnostic-SM" code="3315" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="SM-Delivery-Outcome" code="3316" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      SM-Delivery-Outcome ::= < AVP Header: 3316 10415 >
           [ MME-SM-Delivery-Outcome ]
           [ MSC-SM-Delivery-Outcome ]
           [ SGSN-SM-Delivery-Outcome ]
           [ IP-SM-GW-SM-Delivery-Outcome ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="MME-SM-Delivery-Outcome" code="3317" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      MME-SM-Delivery-Outcome ::= < AVP Header: 3317 10415 >
           [ SM-Delivery-Cause ]
           [ Absent-User-Diagnostic-SM ]
    ]]></ccf>
  </avp>
  <avp name="MSC-SM-Delivery-Outcome" code="3318" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      MSC-SM-Delivery-Outcome ::= < AVP Header: 3318 10415 >
           [ SM-Delivery-Cause ]
           [ Absent-User-Diagnostic-SM ]
    ]]></ccf>
  </avp>
  <avp name="SGSN-SM-Delivery-Outcome" code="3319" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      SGSN-SM-Delivery-Outcome ::= < AVP Header: 3319 10415 >
           [ SM-Delivery-Cause ]
           [ Absent-User-Diagnostic-SM ]
    ]]></ccf>
  </avp>
  <avp name="IP-SM-GW-SM-Delivery-Outcome" code="3320" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      IP-SM-GW-SM-Delivery-Outcome ::= < AVP Header: 3320 10415 >
           [ SM-Delivery-Cause ]
           [ Absent-User-Diagnostic-SM ]
    ]]></ccf>
  </avp>
  <avp name="SM-Delivery-Cause" code="3321" vendor="3GPP" type="Enumerated" must="V M">
    <value name="UE_MEMORY_CAPACITY_EXCEEDED" code="0"/>
    <value name="ABSENT_USER" code="1"/>
    <value name="SUCCESSFUL_TRANSFER" code="2"/>
  </avp>
  <avp name="Absent-User-Diagnostic-SM" code="3322" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="RDR-Flags" code="3323" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <bit name="Single-Attempt-Delivery" number="0"/>
  </avp>
  <!-- Its CCF header says 3308; we take the code in the table. -->
  <avp name="SMSMI-Correlation-ID" code="3324" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      SMSMI-Correlation-ID ::= < AVP Header: 3324 10415 >
           [ HSS-ID ]
           [ Originating-SIP-URI ]
           [ Destination-SIP-URI ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <!-- The table says OctetString; we take UTF8String, as defined. -->
  <avp name="HSS-ID" code="3325" vendor="3GPP" type="UTF8String" must="V" must-not="M"/>
  <avp name="Originating-SIP-URI" code="3326" vendor="3GPP" type="UTF8String" must="V" must-not="M"/>
  <avp name="Destination-SIP-URI" code="3327" vendor="3GPP" type="UTF8String" must="V" must-not="M"/>
  <avp name="OFR-Flags" code="3328" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <bit name="S6a/S6d-Indicator" number="0"/>
  </avp>
  <avp name="Maximum-Retransmission-Time" code="3330" vendor="3GPP" type="Time" must="V" must-not="M"/>
  <avp name="Requested-Retransmission-Time" code="3331" vendor="3GPP" type="Time" must="V" must-not="M"/>
  <avp name="SMS-GMSC-Address" code="3332" vendor="3GPP" type="OctetString" must="V" must-not="M" as="tbcd"/>
  <avp name="SMS-GMSC-Alert-Event" code="3333" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <bit name="UE-Available-For-MT-SMS" number="0"/>
    <bit name="UE-Under-New-Serving-Node" number="1"/>
  </avp>

  <application name="SGd" id="16777313" kind="auth" vendor="3GPP" m-bit-mismatch="ignore">
    <command short="OFR">
      <ccf><![CDATA[
        <MO-Forward-Short-Message-Request> ::= < Diameter Header: 8388645, REQ, PXY >
             < Session-Id >
             [ DRMP ]
             [ Vendor-Specific-Application-Id ]
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             [ Destination-Host ]
             { Destination-Realm }
             { SC-Address }
             [ OFR-Flags ]
           * [ Supported-Features ]
             { User-Identifier }
             { SM-RP-UI }
             [ SMSMI-Correlation-ID ]
             [ SM-Delivery-Outcome ]
           * [ AVP ]
           * [ Proxy-Info ]
           * [ Route-Record ]
      ]]></ccf>
    </command>
    <command short="OFA">
      <ccf><![CDATA[
        <MO-Forward-Short-Message-Answer> ::= < Diameter Header: 8388645, PXY >
             < Session-Id >
             [ DRMP ]
             [ Vendor-Specific-Application-Id ]
             [ Result-Code ]
             [ Experimental-Result ]
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
           * [ Supported-Features ]
             [ SM-Delivery-Failure-Cause ]
             [ SM-RP-UI ]
             [ External-Identifier ]
           * [ AVP ]
             [ Failed-AVP ]
           * [ Proxy-Info ]
           * [ Route-Record ]
      ]]></ccf>
    </command>
    <command short="TFR">
      <ccf><![CDATA[
        <MT-Forward-Short-Message-Request> ::= < Diameter Header: 8388646, REQ, PXY >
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
             [ SMSMI-Correlation-ID ]
             { SC-Address }
             { SM-RP-UI }
             [ MME-Number-for-MT-SMS ]
             [ SGSN-Number ]
             [ TFR-Flags ]
             [ SM-Delivery-Timer ]
             [ SM-Delivery-Start-Time ]
             [ Maximum-Retransmission-Time ]
             [ SMS-GMSC-Address ]
           * [ AVP ]
           * [ Proxy-Info ]
           * [ Route-Record ]
      ]]></ccf>
    </command>
    <command short="TFA">
      <ccf><![CDATA[
        <MT-Forward-Short-Message-Answer> ::= < Diameter Header: 8388646, PXY >
             < Session-Id >
             [ DRMP ]
             [ Vendor-Specific-Application-Id ]
             [ Result-Code ]
             [ Experimental-Result ]
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
           * [ Supported-Features ]
             [ Absent-User-Diagnostic-SM ]
             [ SM-Delivery-Failure-Cause ]
             [ SM-RP-UI ]
             [ Requested-Retransmission-Time ]
             [ User-Identifier ]
           * [ AVP ]
             [ Failed-AVP ]
           * [ Proxy-Info ]
           * [ Route-Record ]
      ]]></ccf>
    </command>

    <override name="External-Identifier" must-not="M"/>
    <override name="SGSN-Number" must-not="M"/>

    <experimental-result name="DIAMETER_ERROR_USER_UNKNOWN" code="5001" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_ABSENT_USER" code="5550" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_USER_BUSY_FOR_MT_SMS" code="5551" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_FACILITY_NOT_SUPPORTED" code="5552" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_ILLEGAL_USER" code="5553" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_ILLEGAL_EQUIPMENT" code="5554" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_SM_DELIVERY_FAILURE" code="5555" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_SERVICE_NOT_SUBSCRIBED" code="5556" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_SERVICE_BARRED" code="5557" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_MWD_LIST_FULL" code="5558" vendor="3GPP"/>
  </application>

  <application name="S6c" id="16777312" kind="auth" vendor="3GPP" m-bit-mismatch="ignore">
    <command short="SRR">
      <ccf><![CDATA[
        <Send-Routing-Info-for-SM-Request> ::= < Diameter Header: 8388647, REQ, PXY >
             < Session-Id >
             [ DRMP ]
             [ Vendor-Specific-Application-Id ]
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             [ Destination-Host ]
             { Destination-Realm }
             [ MSISDN ]
             [ User-Name ]
             [ SMSMI-Correlation-ID ]
           * [ Supported-Features ]
             [ SC-Address ]
             [ SM-RP-MTI ]
             [ SM-RP-SMEA ]
             [ SRR-Flags ]
             [ SM-Delivery-Not-Intended ]
           * [ AVP ]
           * [ Proxy-Info ]
           * [ Route-Record ]
      ]]></ccf>
    </command>
    <command short="SRA">
      <ccf><![CDATA[
        <Send-Routing-Info-for-SM-Answer> ::= < Diameter Header: 8388647, PXY >
             < Session-Id >
             [ DRMP ]
             [ Vendor-Specific-Application-Id ]
             [ Result-Code ]
             [ Experimental-Result ]
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             [ User-Name ]
           * [ Supported-Features ]
             [ Serving-Node ]
             [ Additional-Serving-Node ]
             [ LMSI ]
             [ User-Identifier ]
             [ MWD-Status ]
             [ MME-Absent-User-Diagnostic-SM ]
             [ MSC-Absent-User-Diagnostic-SM ]
             [ SGSN-Absent-User-Diagnostic-SM ]
           * [ AVP ]
             [ Failed-AVP ]
           * [ Proxy-Info ]
           * [ Route-Record ]
      ]]></ccf>
    </command>
    <command short="ALR">
      <ccf><![CDATA[
        <Alert-Service-Centre-Request> ::= < Diameter Header: 8388648, REQ, PXY >
             < Session-Id >
             [ DRMP ]
             [ Vendor-Specific-Application-Id ]
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             [ Destination-Host ]
             { Destination-Realm }
             { SC-Address }
             { User-Identifier }
             [ SMSMI-Correlation-ID ]
             [ Maximum-UE-Availability-Time ]
             [ SMS-GMSC-Alert-Event ]
             [ Serving-Node ]
           * [ Supported-Features ]
           * [ AVP ]
           * [ Proxy-Info ]
           * [ Route-Record ]
      ]]></ccf>
    </command>
    <command short="ALA">
      <ccf><![CDATA[
        <Alert-Service-Centre-Answer> ::= < Diameter Header: 8388648, PXY >
             < Session-Id >
             [ DRMP ]
             [ Vendor-Specific-Application-Id ]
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
    <command short="RDR">
      <ccf><![CDATA[
        <Report-SM-Delivery-Status-Request> ::= < Diameter Header: 8388649, REQ, PXY >
             < Session-Id >
             [ DRMP ]
             [ Vendor-Specific-Application-Id ]
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             [ Destination-Host ]
             { Destination-Realm }
           * [ Supported-Features ]
             { User-Identifier }
             [ SMSMI-Correlation-ID ]
             { SC-Address }
             { SM-Delivery-Outcome }
             [ RDR-Flags ]
           * [ AVP ]
           * [ Proxy-Info ]
           * [ Route-Record ]
      ]]></ccf>
    </command>
    <command short="RDA">
      <ccf><![CDATA[
        <Report-SM-Delivery-Status-Answer> ::= < Diameter Header: 8388649, PXY >
             < Session-Id >
             [ DRMP ]
             [ Vendor-Specific-Application-Id ]
             [ Result-Code ]
             [ Experimental-Result ]
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
           * [ Supported-Features ]
             [ User-Identifier ]
           * [ AVP ]
             [ Failed-AVP ]
           * [ Proxy-Info ]
           * [ Route-Record ]
      ]]></ccf>
    </command>

    <override name="MME-Number-for-MT-SMS" must="M"/>
    <override name="MME-Realm" must="M"/>
    <override name="Additional-Serving-Node">
      <ccf><![CDATA[
        Additional-Serving-Node ::= < AVP Header: 2406 10415 >
             [ SGSN-Name ]
             [ SGSN-Realm ]
             [ SGSN-Number ]
             [ MME-Name ]
             [ MME-Realm ]
             [ MME-Number-for-MT-SMS ]
             [ MSC-Number ]
           * [ AVP ]
      ]]></ccf>
    </override>
    <override name="Serving-Node">
      <ccf><![CDATA[
        Serving-Node ::= < AVP Header: 2401 10415 >
             [ SGSN-Name ]
             [ SGSN-Realm ]
             [ SGSN-Number ]
             [ MME-Name ]
             [ MME-Realm ]
             [ MME-Number-for-MT-SMS ]
             [ MSC-Number ]
             [ IP-SM-GW-Number ]
             [ IP-SM-GW-Name ]
             [ IP-SM-GW-Realm ]
           * [ AVP ]
      ]]></ccf>
    </override>

    <experimental-result name="DIAMETER_ERROR_USER_UNKNOWN" code="5001" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_ABSENT_USER" code="5550" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_USER_BUSY_FOR_MT_SMS" code="5551" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_FACILITY_NOT_SUPPORTED" code="5552" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_ILLEGAL_USER" code="5553" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_ILLEGAL_EQUIPMENT" code="5554" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_SM_DELIVERY_FAILURE" code="5555" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_SERVICE_NOT_SUBSCRIBED" code="5556" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_SERVICE_BARRED" code="5557" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_MWD_LIST_FULL" code="5558" vendor="3GPP"/>
  </application>
</dictionary>
