<?xml version="1.0" encoding="UTF-8"?>
<!-- Location requests between the GMLC and the MME or SGSN. -->
<dictionary name="slg" format="1" spec="3GPP TS 29.172 V15.0.0">
  <import name="base"/>
  <import name="mobile-ipv6" take="used"/>
  <import name="3gpp" take="used"/>

  <avp name="SLg-Location-Type" code="2500" vendor="3GPP" type="Enumerated" must="V M">
    <value name="CURRENT_LOCATION" code="0"/>
    <value name="CURRENT_OR_LAST_KNOWN_LOCATION" code="1"/>
    <value name="INITIAL_LOCATION" code="2"/>
    <value name="ACTIVATE_DEFERRED_LOCATION" code="3"/>
    <value name="CANCEL_DEFERRED_LOCATION" code="4"/>
    <value name="NOTIFICATION_VERIFICATION_ONLY" code="5"/>
  </avp>
  <avp name="LCS-EPS-Client-Name" code="2501" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      LCS-EPS-Client-Name ::= < AVP Header: 2501 10415 >
           [ LCS-Name-String ]
           [ LCS-Format-Indicator ]
    ]]></ccf>
  </avp>
  <avp name="LCS-Requestor-Name" code="2502" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      LCS-Requestor-Name ::= < AVP Header: 2502 10415 >
           [ LCS-Requestor-ID-String ]
           [ LCS-Format-Indicator ]
    ]]></ccf>
  </avp>
  <avp name="LCS-Priority" code="2503" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="LCS-QoS" code="2504" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      LCS-QoS ::= < AVP Header: 2504 10415 >
           [ LCS-QoS-Class ]
           [ Horizontal-Accuracy ]
           [ Vertical-Accuracy ]
           [ Vertical-Requested ]
           [ Response-Time ]
    ]]></ccf>
  </avp>
  <avp name="Horizontal-Accuracy" code="2505" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="Vertical-Accuracy" code="2506" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="Vertical-Requested" code="2507" vendor="3GPP" type="Enumerated" must="V M">
    <value name="VERTICAL_COORDINATE_IS_NOT_REQUESTED" code="0"/>
    <value name="VERTICAL_COORDINATE_IS_REQUESTED" code="1"/>
  </avp>
  <avp name="Velocity-Requested" code="2508" vendor="3GPP" type="Enumerated" must="V M">
    <value name="VELOCITY_IS_NOT_REQUESTED" code="0"/>
    <value name="VELOCITY_IS_REQUESTED" code="1"/>
  </avp>
  <avp name="Response-Time" code="2509" vendor="3GPP" type="Enumerated" must="V M">
    <value name="LOW_DELAY" code="0"/>
    <value name="DELAY_TOLERANT" code="1"/>
  </avp>
  <!-- The grammar of PLR calls it LCS-Supported-GAD-Shapes. -->
  <avp name="Supported-GAD-Shapes" code="2510" vendor="3GPP" type="Unsigned32" must="V M">
    <bit name="ellipsoidPoint" number="0"/>
    <bit name="ellipsoidPointWithUncertaintyCircle" number="1"/>
    <bit name="ellipsoidPointWithUncertaintyEllipse" number="2"/>
    <bit name="polygon" number="3"/>
    <bit name="ellipsoidPointWithAltitude" number="4"/>
    <bit name="ellipsoidPointWithAltitudeAndUncertaintyElipsoid" number="5"/>
    <bit name="ellipsoidArc" number="6"/>
  </avp>
  <avp name="LCS-Codeword" code="2511" vendor="3GPP" type="UTF8String" must="V M"/>
  <avp name="LCS-Privacy-Check" code="2512" vendor="3GPP" type="Enumerated" must="V M">
    <value name="ALLOWED_WITHOUT_NOTIFICATION" code="0"/>
    <value name="ALLOWED_WITH_NOTIFICATION" code="1"/>
    <value name="ALLOWED_IF_NO_RESPONSE" code="2"/>
    <value name="RESTRICTED_IF_NO_RESPONSE" code="3"/>
    <value name="NOT_ALLOWED" code="4"/>
  </avp>
  <avp name="Accuracy-Fulfilment-Indicator" code="2513" vendor="3GPP" type="Enumerated" must="V M">
    <value name="REQUESTED_ACCURACY_FULFILLED" code="0"/>
    <value name="REQUESTED_ACCURACY_NOT_FULFILLED" code="1"/>
  </avp>
  <avp name="Age-Of-Location-Estimate" code="2514" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="Velocity-Estimate" code="2515" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="EUTRAN-Positioning-Data" code="2516" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="ECGI" code="2517" vendor="3GPP" type="OctetString" must="V M"/>
  <avp name="Location-Event" code="2518" vendor="3GPP" type="Enumerated" must="V M">
    <value name="EMERGENCY_CALL_ORIGINATION" code="0"/>
    <value name="EMERGENCY_CALL_RELEASE" code="1"/>
    <value name="MO_LR" code="2"/>
    <value name="EMERGENCY_CALL_HANDOVER" code="3"/>
    <value name="DEFERRED_MT_LR_RESPONSE" code="4"/>
    <value name="DEFERRED_MO_LR_TTTP_INITIATION" code="5"/>
    <value name="DELAYED_LOCATION_REPORTING" code="6"/>
  </avp>
  <avp name="Pseudonym-Indicator" code="2519" vendor="3GPP" type="Enumerated" must="V M">
    <value name="PSEUDONYM_NOT_REQUESTED" code="0"/>
    <value name="PSEUDONYM_REQUESTED" code="1"/>
  </avp>
  <avp name="LCS-Service-Type-ID" code="2520" vendor="3GPP" type="Unsigned32" must="V M"/>
  <avp name="LCS-Privacy-Check-Non-Session" code="2521" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      LCS-Privacy-Check-Non-Session ::= < AVP Header: 2521 10415 >
           { LCS-Privacy-Check }
    ]]></ccf>
  </avp>
  <avp name="LCS-Privacy-Check-Session" code="2522" vendor="3GPP" type="Grouped" must="V M">
    <ccf><![CDATA[
      LCS-Privacy-Check-Session ::= < AVP Header: 2522 10415 >
           { LCS-Privacy-Check }
    ]]></ccf>
  </avp>
  <avp name="LCS-QoS-Class" code="2523" vendor="3GPP" type="Enumerated" must="V M">
    <value name="ASSURED" code="0"/>
    <value name="BEST_EFFORT" code="1"/>
  </avp>
  <avp name="GERAN-Positioning-Info" code="2524" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      GERAN-Positioning-Info ::= < AVP Header: 2524 10415 >
           [ GERAN-Positioning-Data ]
           [ GERAN-GANSS-Positioning-Data ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="GERAN-Positioning-Data" code="2525" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="GERAN-GANSS-Positioning-Data" code="2526" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="UTRAN-Positioning-Info" code="2527" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      UTRAN-Positioning-Info ::= < AVP Header: 2527 10415 >
           [ UTRAN-Positioning-Data ]
           [ UTRAN-GANSS-Positioning-Data ]
           [ UTRAN-Additional-Positioning-Data ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="UTRAN-Positioning-Data" code="2528" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="UTRAN-GANSS-Positioning-Data" code="2529" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="LRR-Flags" code="2530" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <bit name="Lgd/SLg-Indicator" number="0"/>
    <bit name="MO-LR-ShortCircuit-Indicator" number="1"/>
    <bit name="MO-LR-ShortCircuit-Requested" number="2"/>
  </avp>
  <avp name="LCS-Reference-Number" code="2531" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="Deferred-Location-Type" code="2532" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <bit name="UE-Available" number="0"/>
    <bit name="Entering-Into-Area" number="1"/>
    <bit name="Leaving-From-Area" number="2"/>
    <bit name="Being-Inside-Area" number="3"/>
    <bit name="Periodic-LDR" number="4"/>
    <bit name="Motion-Event" number="5"/>
    <bit name="LDR-Activated" number="6"/>
    <bit name="Maximum-Interval-Expiration" number="7"/>
  </avp>
  <avp name="Area-Event-Info" code="2533" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      Area-Event-Info ::= < AVP Header: 2533 10415 >
           { Area-Definition }
           [ Occurrence-Info ]
           [ Interval-Time ]
           [ Maximum-Interval ]
           [ Sampling-Interval ]
           [ Reporting-Duration ]
           [ Reporting-Location-Requirements ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Area-Definition" code="2534" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      Area-Definition ::= < AVP Header: 2534 10415 >
      1*10 { Area }
      *240 [ Additional-Area ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Area" code="2535" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      Area ::= < AVP Header: 2535 10415 >
           { Area-Type }
           { Area-Identification }
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Area-Type" code="2536" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <value name="Country Code" code="0"/>
    <value name="PLMN ID" code="1"/>
    <value name="Location Area ID" code="2"/>
    <value name="Routing Area ID" code="3"/>
    <value name="Cell Global ID" code="4"/>
    <value name="UTRAN Cell ID" code="5"/>
    <value name="Tracking Area ID" code="6"/>
    <value name="E-UTRAN Cell Global ID" code="7"/>
  </avp>
  <!-- The table says Grouped; we take OctetString, as defined. -->
  <avp name="Area-Identification" code="2537" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="Occurrence-Info" code="2538" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="ONE_TIME_EVENT" code="0"/>
    <value name="MULTIPLE_TIME_EVENT" code="1"/>
  </avp>
  <avp name="Interval-Time" code="2539" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <!-- Its definition calls it Periodic-LDR-Info; we take the name in the table. -->
  <avp name="Periodic-LDR-Information" code="2540" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      Periodic-LDR-Information ::= < AVP Header: 2540 10415 >
           { Reporting-Amount }
           { Reporting-Interval }
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Reporting-Amount" code="2541" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="Reporting-Interval" code="2542" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="Reporting-PLMN-List" code="2543" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      Reporting-PLMN-List ::= < AVP Header: 2543 10415 >
      1*20 { PLMN-ID-List }
           [ Prioritized-List-Indicator ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="PLMN-ID-List" code="2544" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      PLMN-ID-List ::= < AVP Header: 2544 10415 >
           { Visited-PLMN-Id }
           [ Periodic-Location-Support-Indicator ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="PLR-Flags" code="2545" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <bit name="MO-LR-ShortCircuit-Indicator" number="0"/>
    <bit name="Optimized-LCS-Proc-Req" number="1"/>
    <bit name="Delayed-Location-Reporting-Support-Indicator" number="2"/>
  </avp>
  <avp name="PLA-Flags" code="2546" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <bit name="Deferred-MT-LR-Response-Indicator" number="0"/>
    <bit name="MO-LR-ShortCircuit-Indicator" number="1"/>
    <bit name="Optimized-LCS-Proc-Performed" number="2"/>
    <bit name="UE-Transiently-Not-Reachable-Indicator" number="3"/>
  </avp>
  <avp name="Deferred-MT-LR-Data" code="2547" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      Deferred-MT-LR-Data ::= < AVP Header: 2547 10415 >
           { Deferred-Location-Type }
           [ Termination-Cause ]
           [ Serving-Node ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Termination-Cause" code="2548" vendor="3GPP" type="Unsigned32" must="V" must-not="M" rust-name="LcsTerminationCause">
    <value name="Normal" code="0"/>
    <value name="Error Undefined" code="1"/>
    <value name="Internal Timeout" code="2"/>
    <value name="Congestion" code="3"/>
    <value name="MT_LR_Restart" code="4"/>
    <value name="Privacy Violation" code="5"/>
    <value name="Shape of Location Estimate Not Supported" code="6"/>
    <value name="Subscriber Termination" code="7"/>
    <value name="UE Termination" code="8"/>
    <value name="Network Termination" code="9"/>
  </avp>
  <avp name="LRA-Flags" code="2549" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <bit name="MO-LR-ShortCircuit-Indicator" number="0"/>
  </avp>
  <avp name="Periodic-Location-Support-Indicator" code="2550" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="NOT_SUPPORTED" code="0"/>
    <value name="SUPPORTED" code="1"/>
  </avp>
  <avp name="Prioritized-List-Indicator" code="2551" vendor="3GPP" type="Enumerated" must="V" must-not="M">
    <value name="NOT_PRIORITIZED" code="0"/>
    <value name="PRIORITIZED" code="1"/>
  </avp>
  <avp name="ESMLC-Cell-Info" code="2552" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      ESMLC-Cell-Info ::= < AVP Header: 2552 10415 >
           [ ECGI ]
           [ Cell-Portion-ID ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Cell-Portion-ID" code="2553" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="1xRTT-RCID" code="2554" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="Delayed-Location-Reporting-Data" code="2555" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      Delayed-Location-Reporting-Data ::= < AVP Header: 2555 10415 >
           [ Termination-Cause ]
           [ Serving-Node ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Civic-Address" code="2556" vendor="3GPP" type="UTF8String" must="V" must-not="M"/>
  <avp name="Barometric-Pressure" code="2557" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="UTRAN-Additional-Positioning-Data" code="2558" vendor="3GPP" type="OctetString" must="V" must-not="M"/>
  <avp name="Motion-Event-Info" code="2559" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      Motion-Event-Info ::= < AVP Header: 2559 10415 >
           { Linear-Distance }
           [ Occurrence-Info ]
           [ Interval-Time ]
           [ Maximum-Interval ]
           [ Sampling-Interval ]
           [ Reporting-Duration ]
           [ Reporting-Location-Requirements ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Linear-Distance" code="2560" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="Maximum-Interval" code="2561" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="Sampling-Interval" code="2562" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="Reporting-Duration" code="2563" vendor="3GPP" type="Unsigned32" must="V" must-not="M"/>
  <avp name="Reporting-Location-Requirements" code="2564" vendor="3GPP" type="Unsigned32" must="V" must-not="M">
    <bit name="Location-Estimate" number="0"/>
  </avp>
  <avp name="Additional-Area" code="2565" vendor="3GPP" type="Grouped" must="V" must-not="M">
    <ccf><![CDATA[
      Additional-Area ::= < AVP Header: 2565 10415 >
           { Area-Type }
           { Area-Identification }
         * [ AVP ]
    ]]></ccf>
  </avp>

  <application name="SLg" id="16777255" kind="auth" vendor="3GPP">
    <!-- The six rules from LCS-Reference-Number on are in the spec's table of this request but
         not in its grammar; we take them as optional. -->
    <command short="PLR">
      <ccf><![CDATA[
        <Provide-Location-Request> ::= < Diameter Header: 8388620, REQ, PXY >
             < Session-Id >
             [ Vendor-Specific-Application-Id ]
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             { Destination-Host }
             { Destination-Realm }
             { SLg-Location-Type }
             [ User-Name ]
             [ MSISDN ]
             [ IMEI ]
             { LCS-EPS-Client-Name }
             { LCS-Client-Type }
             [ LCS-Requestor-Name ]
             [ LCS-Priority ]
             [ LCS-QoS ]
             [ Velocity-Requested ]
             [ Supported-GAD-Shapes ]
             [ LCS-Service-Type-ID ]
             [ LCS-Codeword ]
             [ LCS-Privacy-Check-Non-Session ]
             [ LCS-Privacy-Check-Session ]
             [ Service-Selection ]
             [ Deferred-Location-Type ]
             [ PLR-Flags ]
             [ LCS-Reference-Number ]
             [ Area-Event-Info ]
             [ GMLC-Address ]
             [ Periodic-LDR-Information ]
             [ Reporting-PLMN-List ]
             [ Motion-Event-Info ]
           * [ Supported-Features ]
           * [ AVP ]
           * [ Proxy-Info ]
           * [ Route-Record ]
      ]]></ccf>
    </command>
    <command short="PLA">
      <ccf><![CDATA[
        <Provide-Location-Answer> ::= < Diameter Header: 8388620, PXY >
             < Session-Id >
             [ Vendor-Specific-Application-Id ]
             [ Result-Code ]
             [ Experimental-Result ]
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             [ Location-Estimate ]
             [ Accuracy-Fulfilment-Indicator ]
             [ Age-Of-Location-Estimate ]
             [ Velocity-Estimate ]
             [ EUTRAN-Positioning-Data ]
             [ ECGI ]
             [ GERAN-Positioning-Info ]
             [ Cell-Global-Identity ]
             [ UTRAN-Positioning-Info ]
             [ Service-Area-Identity ]
             [ Serving-Node ]
             [ PLA-Flags ]
             [ ESMLC-Cell-Info ]
             [ Civic-Address ]
             [ Barometric-Pressure ]
           * [ Supported-Features ]
           * [ AVP ]
             [ Failed-AVP ]
           * [ Proxy-Info ]
           * [ Route-Record ]
      ]]></ccf>
    </command>
    <command short="LRR">
      <ccf><![CDATA[
        <Location-Report-Request> ::= < Diameter Header: 8388621, REQ, PXY >
             < Session-Id >
             [ Vendor-Specific-Application-Id ]
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             { Destination-Host }
             { Destination-Realm }
             { Location-Event }
             [ LCS-EPS-Client-Name ]
             [ User-Name ]
             [ MSISDN ]
             [ IMEI ]
             [ Location-Estimate ]
             [ Accuracy-Fulfilment-Indicator ]
             [ Age-Of-Location-Estimate ]
             [ Velocity-Estimate ]
             [ EUTRAN-Positioning-Data ]
             [ ECGI ]
             [ GERAN-Positioning-Info ]
             [ Cell-Global-Identity ]
             [ UTRAN-Positioning-Info ]
             [ Service-Area-Identity ]
             [ LCS-Service-Type-ID ]
             [ Pseudonym-Indicator ]
             [ LCS-QoS-Class ]
             [ Serving-Node ]
             [ LRR-Flags ]
             [ LCS-Reference-Number ]
             [ Deferred-MT-LR-Data ]
             [ GMLC-Address ]
             [ Reporting-Amount ]
             [ Periodic-LDR-Information ]
             [ ESMLC-Cell-Info ]
             [ 1xRTT-RCID ]
             [ Delayed-Location-Reporting-Data ]
             [ Civic-Address ]
             [ Barometric-Pressure ]
           * [ Supported-Features ]
           * [ AVP ]
           * [ Proxy-Info ]
           * [ Route-Record ]
      ]]></ccf>
    </command>
    <command short="LRA">
      <ccf><![CDATA[
        <Location-Report-Answer> ::= < Diameter Header: 8388621, PXY >
             < Session-Id >
             [ Vendor-Specific-Application-Id ]
             [ Result-Code ]
             [ Experimental-Result ]
             { Auth-Session-State }
             { Origin-Host }
             { Origin-Realm }
             [ GMLC-Address ]
             [ LRA-Flags ]
             [ Reporting-PLMN-List ]
             [ LCS-Reference-Number ]
           * [ Supported-Features ]
           * [ AVP ]
             [ Failed-AVP ]
           * [ Proxy-Info ]
           * [ Route-Record ]
      ]]></ccf>
    </command>

    <experimental-result name="DIAMETER_ERROR_UNREACHABLE_USER" code="4221" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_SUSPENDED_USER" code="4222" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_DETACHED_USER" code="4223" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_POSITIONING_DENIED" code="4224" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_POSITIONING_FAILED" code="4225" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_UNKNOWN_UNREACHABLE_LCS_CLIENT" code="4226" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_USER_UNKNOWN" code="5001" vendor="3GPP"/>
    <experimental-result name="DIAMETER_ERROR_UNAUTHORIZED_REQUESTING_NETWORK" code="5490" vendor="3GPP"/>
  </application>
</dictionary>
