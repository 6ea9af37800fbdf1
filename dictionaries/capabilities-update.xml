<?xml version="1.0" encoding="UTF-8"?>
<!-- The Diameter Capabilities Update application. -->
<dictionary name="capabilities-update" format="1" spec="RFC 6737">
  <import name="base"/>

  <application name="Capabilities-Update" id="10" kind="auth">
    <command short="CUR">
      <ccf><![CDATA[
        <Capabilities-Update-Request> ::= < Diameter Header: 328, REQ >
             { Origin-Host }
             { Origin-Realm }
          1* { Host-IP-Address }
             { Vendor-Id }
             { Product-Name }
             [ Origin-State-Id ]
           * [ Supported-Vendor-Id ]
           * [ Auth-Application-Id ]
           * [ Acct-Application-Id ]
           * [ Vendor-Specific-Application-Id ]
             [ Firmware-Revision ]
           * [ AVP ]
      ]]></ccf>
    </command>
    <command short="CUA">
      <ccf><![CDATA[
        <Capabilities-Update-Answer> ::= < Diameter Header: 328 >
             { Origin-Host }
             { Origin-Realm }
             { Result-Code }
             [ Error-Message ]
           * [ AVP ]
      ]]></ccf>
    </command>
  </application>
</dictionary>
