<?xml version="1.0" encoding="UTF-8"?>
<!-- The Diameter base protocol. Every dictionary imports it. -->
<dictionary name="base" format="1" spec="RFC 6733">
  <avp name="User-Name" code="1" type="UTF8String" must="M" must-not="V"/>
  <avp name="Class" code="25" type="OctetString" must="M" must-not="V"/>
  <avp name="Session-Timeout" code="27" type="Unsigned32" must="M" must-not="V"/>
  <avp name="Proxy-State" code="33" type="OctetString" must="M" must-not="V"/>
  <avp name="Acct-Session-Id" code="44" type="OctetString" must="M" must-not="V"/>
  <avp name="Acct-Multi-Session-Id" code="50" type="UTF8String" must="M" must-not="V"/>
  <avp name="Event-Timestamp" code="55" type="Time" must="M" must-not="V"/>
  <avp name="Acct-Interim-Interval" code="85" type="Unsigned32" must="M" must-not="V"/>
  <avp name="Host-IP-Address" code="257" type="Address" must="M" must-not="V"/>
  <avp name="Auth-Application-Id" code="258" type="Unsigned32" must="M" must-not="V" echo="true"/>
  <avp name="Acct-Application-Id" code="259" type="Unsigned32" must="M" must-not="V"/>
  <avp name="Vendor-Specific-Application-Id" code="260" type="Grouped" must="M" must-not="V">
    <ccf><![CDATA[
      Vendor-Specific-Application-Id ::= < AVP Header: 260 >
           { Vendor-Id }
           [ Auth-Application-Id ]
           [ Acct-Application-Id ]
    ]]></ccf>
  </avp>
  <avp name="Redirect-Host-Usage" code="261" type="Enumerated" must="M" must-not="V">
    <value name="DONT_CACHE" code="0"/>
    <value name="ALL_SESSION" code="1"/>
    <value name="ALL_REALM" code="2"/>
    <value name="REALM_AND_APPLICATION" code="3"/>
    <value name="ALL_APPLICATION" code="4"/>
    <value name="ALL_HOST" code="5"/>
    <value name="ALL_USER" code="6"/>
  </avp>
  <avp name="Redirect-Max-Cache-Time" code="262" type="Unsigned32" must="M" must-not="V"/>
  <avp name="Session-Id" code="263" type="UTF8String" must="M" must-not="V"/>
  <avp name="Origin-Host" code="264" type="DiameterIdentity" must="M" must-not="V"/>
  <avp name="Supported-Vendor-Id" code="265" type="Unsigned32" must="M" must-not="V"/>
  <avp name="Vendor-Id" code="266" type="Unsigned32" must="M" must-not="V"/>
  <avp name="Firmware-Revision" code="267" type="Unsigned32" must-not="V M"/>
  <avp name="Result-Code" code="268" type="Unsigned32" must="M" must-not="V">
    <!-- RFC 6733 -->
    <value name="DIAMETER_MULTI_ROUND_AUTH" code="1001"/>
    <value name="DIAMETER_SUCCESS" code="2001"/>
    <value name="DIAMETER_LIMITED_SUCCESS" code="2002"/>
    <value name="DIAMETER_COMMAND_UNSUPPORTED" code="3001"/>
    <value name="DIAMETER_UNABLE_TO_DELIVER" code="3002"/>
    <value name="DIAMETER_REALM_NOT_SERVED" code="3003"/>
    <value name="DIAMETER_TOO_BUSY" code="3004"/>
    <value name="DIAMETER_LOOP_DETECTED" code="3005"/>
    <value name="DIAMETER_REDIRECT_INDICATION" code="3006"/>
    <value name="DIAMETER_APPLICATION_UNSUPPORTED" code="3007"/>
    <value name="DIAMETER_INVALID_HDR_BITS" code="3008"/>
    <value name="DIAMETER_INVALID_AVP_BITS" code="3009"/>
    <value name="DIAMETER_UNKNOWN_PEER" code="3010"/>
    <value name="DIAMETER_AUTHENTICATION_REJECTED" code="4001"/>
    <value name="DIAMETER_OUT_OF_SPACE" code="4002"/>
    <value name="ELECTION_LOST" code="4003"/>
    <value name="DIAMETER_AVP_UNSUPPORTED" code="5001"/>
    <value name="DIAMETER_UNKNOWN_SESSION_ID" code="5002"/>
    <value name="DIAMETER_AUTHORIZATION_REJECTED" code="5003"/>
    <value name="DIAMETER_INVALID_AVP_VALUE" code="5004"/>
    <value name="DIAMETER_MISSING_AVP" code="5005"/>
    <value name="DIAMETER_RESOURCES_EXCEEDED" code="5006"/>
    <value name="DIAMETER_CONTRADICTING_AVPS" code="5007"/>
    <value name="DIAMETER_AVP_NOT_ALLOWED" code="5008"/>
    <value name="DIAMETER_AVP_OCCURS_TOO_MANY_TIMES" code="5009"/>
    <value name="DIAMETER_NO_COMMON_APPLICATION" code="5010"/>
    <value name="DIAMETER_UNSUPPORTED_VERSION" code="5011"/>
    <value name="DIAMETER_UNABLE_TO_COMPLY" code="5012"/>
    <value name="DIAMETER_INVALID_BIT_IN_HEADER" code="5013"/>
    <value name="DIAMETER_INVALID_AVP_LENGTH" code="5014"/>
    <value name="DIAMETER_INVALID_MESSAGE_LENGTH" code="5015"/>
    <value name="DIAMETER_INVALID_AVP_BIT_COMBO" code="5016"/>
    <value name="DIAMETER_NO_COMMON_SECURITY" code="5017"/>
    <!-- RFC 7075 -->
    <value name="DIAMETER_REALM_REDIRECT_INDICATION" code="3011"/>
    <!-- RFC 8506 -->
    <value name="DIAMETER_END_USER_SERVICE_DENIED" code="4010"/>
    <value name="DIAMETER_CREDIT_CONTROL_NOT_APPLICABLE" code="4011"/>
    <value name="DIAMETER_CREDIT_LIMIT_REACHED" code="4012"/>
    <value name="DIAMETER_USER_UNKNOWN" code="5030"/>
    <value name="DIAMETER_RATING_FAILED" code="5031"/>
    <!-- RFC 4004 -->
    <value name="DIAMETER_ERROR_MIP_REPLY_FAILURE" code="4005"/>
    <value name="DIAMETER_ERROR_HA_NOT_AVAILABLE" code="4006"/>
    <value name="DIAMETER_ERROR_BAD_KEY" code="4007"/>
    <value name="DIAMETER_ERROR_MIP_FILTER_NOT_SUPPORTED" code="4008"/>
    <value name="DIAMETER_ERROR_NO_FOREIGN_HA_SERVICE" code="5024"/>
    <value name="DIAMETER_ERROR_END_TO_END_MIP_KEY_ENCRYPTION" code="5025"/>
    <!-- RFC 4740, which prints the name of 5040 with a space after NOT -->
    <value name="DIAMETER_FIRST_REGISTRATION" code="2003"/>
    <value name="DIAMETER_SUBSEQUENT_REGISTRATION" code="2004"/>
    <value name="DIAMETER_UNREGISTERED_SERVICE" code="2005"/>
    <value name="DIAMETER_SUCCESS_SERVER_NAME_NOT_STORED" code="2006"/>
    <value name="DIAMETER_SERVER_SELECTION" code="2007"/>
    <value name="DIAMETER_SUCCESS_AUTH_SENT_SERVER_NOT_STORED" code="2008"/>
    <value name="DIAMETER_USER_NAME_REQUIRED" code="4013"/>
    <value name="DIAMETER_ERROR_USER_UNKNOWN" code="5032"/>
    <value name="DIAMETER_ERROR_IDENTITIES_DONT_MATCH" code="5033"/>
    <value name="DIAMETER_ERROR_IDENTITY_NOT_REGISTERED" code="5034"/>
    <value name="DIAMETER_ERROR_ROAMING_NOT_ALLOWED" code="5035"/>
    <value name="DIAMETER_ERROR_IDENTITY_ALREADY_REGISTERED" code="5036"/>
    <value name="DIAMETER_ERROR_AUTH_SCHEME_NOT_SUPPORTED" code="5037"/>
    <value name="DIAMETER_ERROR_IN_ASSIGNMENT_TYPE" code="5038"/>
    <value name="DIAMETER_ERROR_TOO_MUCH_DATA" code="5039"/>
    <value name="DIAMETER_ERROR_NOT_SUPPORTED_USER_DATA" code="5040"/>
    <!-- RFC 5778 -->
    <value name="DIAMETER_SUCCESS_RELOCATE_HA" code="2009"/>
    <value name="DIAMETER_ERROR_MIP6_AUTH_MODE" code="5041"/>
  </avp>
  <avp name="Product-Name" code="269" type="UTF8String" must-not="V M"/>
  <avp name="Session-Binding" code="270" type="Unsigned32" must="M" must-not="V">
    <bit name="RE_AUTH" number="0"/>
    <bit name="STR" number="1"/>
    <bit name="ACCOUNTING" number="2"/>
  </avp>
  <avp name="Session-Server-Failover" code="271" type="Enumerated" must="M" must-not="V">
    <value name="REFUSE_SERVICE" code="0"/>
    <value name="TRY_AGAIN" code="1"/>
    <value name="ALLOW_SERVICE" code="2"/>
    <value name="TRY_AGAIN_ALLOW_SERVICE" code="3"/>
  </avp>
  <avp name="Multi-Round-Time-Out" code="272" type="Unsigned32" must="M" must-not="V"/>
  <avp name="Disconnect-Cause" code="273" type="Enumerated" must="M" must-not="V">
    <value name="REBOOTING" code="0"/>
    <value name="BUSY" code="1"/>
    <value name="DO_NOT_WANT_TO_TALK_TO_YOU" code="2"/>
  </avp>
  <avp name="Auth-Request-Type" code="274" type="Enumerated" must="M" must-not="V" echo="true">
    <value name="AUTHENTICATE_ONLY" code="1"/>
    <value name="AUTHORIZE_ONLY" code="2"/>
    <value name="AUTHORIZE_AUTHENTICATE" code="3"/>
  </avp>
  <avp name="Auth-Grace-Period" code="276" type="Unsigned32" must="M" must-not="V"/>
  <avp name="Auth-Session-State" code="277" type="Enumerated" must="M" must-not="V" echo="true">
    <value name="STATE_MAINTAINED" code="0"/>
    <value name="NO_STATE_MAINTAINED" code="1"/>
  </avp>
  <avp name="Origin-State-Id" code="278" type="Unsigned32" must="M" must-not="V"/>
  <avp name="Failed-AVP" code="279" type="Grouped" must="M" must-not="V">
    <ccf><![CDATA[
      Failed-AVP ::= < AVP Header: 279 >
        1* { AVP }
    ]]></ccf>
  </avp>
  <avp name="Proxy-Host" code="280" type="DiameterIdentity" must="M" must-not="V"/>
  <avp name="Error-Message" code="281" type="UTF8String" must-not="V M"/>
  <avp name="Route-Record" code="282" type="DiameterIdentity" must="M" must-not="V"/>
  <avp name="Destination-Realm" code="283" type="DiameterIdentity" must="M" must-not="V"/>
  <avp name="Proxy-Info" code="284" type="Grouped" must="M" must-not="V">
    <ccf><![CDATA[
      Proxy-Info ::= < AVP Header: 284 >
           { Proxy-Host }
           { Proxy-State }
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Re-Auth-Request-Type" code="285" type="Enumerated" must="M" must-not="V">
    <value name="AUTHORIZE_ONLY" code="0"/>
    <value name="AUTHORIZE_AUTHENTICATE" code="1"/>
  </avp>
  <avp name="Accounting-Sub-Session-Id" code="287" type="Unsigned64" must="M" must-not="V"/>
  <avp name="Authorization-Lifetime" code="291" type="Unsigned32" must="M" must-not="V"/>
  <avp name="Redirect-Host" code="292" type="DiameterURI" must="M" must-not="V"/>
  <avp name="Destination-Host" code="293" type="DiameterIdentity" must="M" must-not="V"/>
  <avp name="Error-Reporting-Host" code="294" type="DiameterIdentity" must-not="V M"/>
  <avp name="Termination-Cause" code="295" type="Enumerated" must="M" must-not="V">
    <!-- RFC 6733 refers to the IANA registry. These are from RFC 3588 §8.15. -->
    <value name="DIAMETER_LOGOUT" code="1"/>
    <value name="DIAMETER_SERVICE_NOT_PROVIDED" code="2"/>
    <value name="DIAMETER_BAD_ANSWER" code="3"/>
    <value name="DIAMETER_ADMINISTRATIVE" code="4"/>
    <value name="DIAMETER_LINK_BROKEN" code="5"/>
    <value name="DIAMETER_AUTH_EXPIRED" code="6"/>
    <value name="DIAMETER_USER_MOVED" code="7"/>
    <value name="DIAMETER_SESSION_TIMEOUT" code="8"/>
    <!-- NASREQ: RFC 4005 §9.3.5 -->
    <value name="USER_REQUEST" code="11"/>
    <value name="LOST_CARRIER" code="12"/>
    <value name="LOST_SERVICE" code="13"/>
    <value name="IDLE_TIMEOUT" code="14"/>
    <value name="SESSION_TIMEOUT" code="15"/>
    <value name="ADMIN_RESET" code="16"/>
    <value name="ADMIN_REBOOT" code="17"/>
    <value name="PORT_ERROR" code="18"/>
    <value name="NAS_ERROR" code="19"/>
    <value name="NAS_REQUEST" code="20"/>
    <value name="NAS_REBOOT" code="21"/>
    <value name="PORT_UNNEEDED" code="22"/>
    <value name="PORT_PREEMPTED" code="23"/>
    <value name="PORT_SUSPENDED" code="24"/>
    <value name="SERVICE_UNAVAILABLE" code="25"/>
    <value name="CALLBACK" code="26"/>
    <value name="USER_ERROR" code="27"/>
    <value name="HOST_REQUEST" code="28"/>
    <value name="SUPPLICANT_RESTART" code="29"/>
    <value name="REAUTHENTICATION_FAILURE" code="30"/>
    <value name="PORT_REINIT" code="31"/>
    <value name="PORT_DISABLED" code="32"/>
  </avp>
  <avp name="Origin-Realm" code="296" type="DiameterIdentity" must="M" must-not="V"/>
  <avp name="Experimental-Result" code="297" type="Grouped" must="M" must-not="V">
    <ccf><![CDATA[
      Experimental-Result ::= < AVP Header: 297 >
           { Vendor-Id }
           { Experimental-Result-Code }
    ]]></ccf>
  </avp>
  <avp name="Experimental-Result-Code" code="298" type="Unsigned32" must="M" must-not="V"/>
  <avp name="Inband-Security-Id" code="299" type="Unsigned32" must="M" must-not="V">
    <value name="NO_INBAND_SECURITY" code="0"/>
    <value name="TLS" code="1"/>
  </avp>
  <!-- RFC 3588 §6.15, which gives its members no codes. -->
  <avp name="E2E-Sequence" code="300" type="Grouped" must="M" may="P" must-not="V">
    <ccf><![CDATA[
      E2E-Sequence ::= < AVP Header: 300 >
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Accounting-Record-Type" code="480" type="Enumerated" must="M" must-not="V" echo="true">
    <value name="EVENT_RECORD" code="1"/>
    <value name="START_RECORD" code="2"/>
    <value name="INTERIM_RECORD" code="3"/>
    <value name="STOP_RECORD" code="4"/>
  </avp>
  <avp name="Accounting-Realtime-Required" code="483" type="Enumerated" must="M" must-not="V">
    <value name="DELIVER_AND_GRANT" code="1"/>
    <value name="GRANT_AND_STORE" code="2"/>
    <value name="GRANT_AND_LOSE" code="3"/>
  </avp>
  <avp name="Accounting-Record-Number" code="485" type="Unsigned32" must="M" must-not="V" echo="true"/>

  <error-answer>
    <ccf><![CDATA[
      <answer-message> ::= < Diameter Header: code, ERR [, PXY] >
       0*1 < Session-Id >
           { Origin-Host }
           { Origin-Realm }
           { Result-Code }
           [ Origin-State-Id ]
           [ Error-Message ]
           [ Error-Reporting-Host ]
           [ Failed-AVP ]
           [ Experimental-Result ]
         * [ Proxy-Info ]
         * [ AVP ]
    ]]></ccf>
  </error-answer>

  <application name="Common" id="0" kind="common">
    <command short="CER">
      <ccf><![CDATA[
        <Capabilities-Exchange-Request> ::= < Diameter Header: 257, REQ >
             { Origin-Host }
             { Origin-Realm }
          1* { Host-IP-Address }
             { Vendor-Id }
             { Product-Name }
             [ Origin-State-Id ]
           * [ Supported-Vendor-Id ]
           * [ Auth-Application-Id ]
           * [ Inband-Security-Id ]
           * [ Acct-Application-Id ]
           * [ Vendor-Specific-Application-Id ]
             [ Firmware-Revision ]
           * [ AVP ]
      ]]></ccf>
    </command>
    <command short="CEA">
      <ccf><![CDATA[
        <Capabilities-Exchange-Answer> ::= < Diameter Header: 257 >
             { Result-Code }
             { Origin-Host }
             { Origin-Realm }
          1* { Host-IP-Address }
             { Vendor-Id }
             { Product-Name }
             [ Origin-State-Id ]
             [ Error-Message ]
             [ Failed-AVP ]
           * [ Supported-Vendor-Id ]
           * [ Auth-Application-Id ]
           * [ Inband-Security-Id ]
           * [ Acct-Application-Id ]
           * [ Vendor-Specific-Application-Id ]
             [ Firmware-Revision ]
           * [ AVP ]
      ]]></ccf>
    </command>
    <command short="DPR">
      <ccf><![CDATA[
        <Disconnect-Peer-Request> ::= < Diameter Header: 282, REQ >
             { Origin-Host }
             { Origin-Realm }
             { Disconnect-Cause }
           * [ AVP ]
      ]]></ccf>
    </command>
    <command short="DPA">
      <ccf><![CDATA[
        <Disconnect-Peer-Answer> ::= < Diameter Header: 282 >
             { Result-Code }
             { Origin-Host }
             { Origin-Realm }
             [ Error-Message ]
             [ Failed-AVP ]
           * [ AVP ]
      ]]></ccf>
    </command>
    <command short="DWR">
      <ccf><![CDATA[
        <Device-Watchdog-Request> ::= < Diameter Header: 280, REQ >
             { Origin-Host }
             { Origin-Realm }
             [ Origin-State-Id ]
           * [ AVP ]
      ]]></ccf>
    </command>
    <command short="DWA">
      <ccf><![CDATA[
        <Device-Watchdog-Answer> ::= < Diameter Header: 280 >
             { Result-Code }
             { Origin-Host }
             { Origin-Realm }
             [ Error-Message ]
             [ Failed-AVP ]
             [ Origin-State-Id ]
           * [ AVP ]
      ]]></ccf>
    </command>
    <command short="RAR" any-application="true">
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
           * [ AVP ]
      ]]></ccf>
    </command>
    <command short="RAA" any-application="true">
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
             [ Failed-AVP ]
           * [ Redirect-Host ]
             [ Redirect-Host-Usage ]
             [ Redirect-Max-Cache-Time ]
           * [ Proxy-Info ]
           * [ AVP ]
      ]]></ccf>
    </command>
    <command short="STR" any-application="true">
      <ccf><![CDATA[
        <Session-Termination-Request> ::= < Diameter Header: 275, REQ, PXY >
             < Session-Id >
             { Origin-Host }
             { Origin-Realm }
             { Destination-Realm }
             { Auth-Application-Id }
             { Termination-Cause }
             [ User-Name ]
             [ Destination-Host ]
           * [ Class ]
             [ Origin-State-Id ]
           * [ Proxy-Info ]
           * [ Route-Record ]
           * [ AVP ]
      ]]></ccf>
    </command>
    <command short="STA" any-application="true">
      <ccf><![CDATA[
        <Session-Termination-Answer> ::= < Diameter Header: 275, PXY >
             < Session-Id >
             { Result-Code }
             { Origin-Host }
             { Origin-Realm }
             [ User-Name ]
           * [ Class ]
             [ Error-Message ]
             [ Error-Reporting-Host ]
             [ Failed-AVP ]
             [ Origin-State-Id ]
           * [ Redirect-Host ]
             [ Redirect-Host-Usage ]
             [ Redirect-Max-Cache-Time ]
           * [ Proxy-Info ]
           * [ AVP ]
      ]]></ccf>
    </command>
    <command short="ASR" any-application="true">
      <ccf><![CDATA[
        <Abort-Session-Request> ::= < Diameter Header: 274, REQ, PXY >
             < Session-Id >
             { Origin-Host }
             { Origin-Realm }
             { Destination-Realm }
             { Destination-Host }
             { Auth-Application-Id }
             [ User-Name ]
             [ Origin-State-Id ]
           * [ Proxy-Info ]
           * [ Route-Record ]
           * [ AVP ]
      ]]></ccf>
    </command>
    <command short="ASA" any-application="true">
      <ccf><![CDATA[
        <Abort-Session-Answer> ::= < Diameter Header: 274, PXY >
             < Session-Id >
             { Result-Code }
             { Origin-Host }
             { Origin-Realm }
             [ User-Name ]
             [ Origin-State-Id ]
             [ Error-Message ]
             [ Error-Reporting-Host ]
             [ Failed-AVP ]
           * [ Redirect-Host ]
             [ Redirect-Host-Usage ]
             [ Redirect-Max-Cache-Time ]
           * [ Proxy-Info ]
           * [ AVP ]
      ]]></ccf>
    </command>
  </application>

  <application name="Accounting" id="3" kind="acct">
    <command short="ACR" any-application="true">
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
           * [ AVP ]
      ]]></ccf>
    </command>
    <command short="ACA" any-application="true">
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
             [ Error-Message ]
             [ Error-Reporting-Host ]
             [ Failed-AVP ]
             [ Acct-Interim-Interval ]
             [ Accounting-Realtime-Required ]
             [ Origin-State-Id ]
             [ Event-Timestamp ]
           * [ Proxy-Info ]
           * [ AVP ]
      ]]></ccf>
    </command>
  </application>
</dictionary>
