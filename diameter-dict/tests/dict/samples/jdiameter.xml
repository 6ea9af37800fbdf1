<dictionary>
  <typedefn type-name="Unsigned32Enumerated" type-parent="Unsigned32"/>
  <vendor vendor-id="Example" code="32473" name="Example"/>
  <avpdefn name="Plan-Name" code="1" vendor-id="Example" mandatory="mustnot" vendor-bit="must">
    <type type-name="UTF8String"/>
  </avpdefn>
  <avpdefn name="Plan-Tier" code="2" vendor-id="Example" mandatory="must" vendor-bit="must">
    <type type-name="Unsigned32Enumerated">
      <enum code="0" name="Basic"/>
      <enum code="1" name="Gold"/>
    </type>
  </avpdefn>
  <avpdefn name="Plan" code="3" vendor-id="Example" mandatory="must" vendor-bit="must">
    <grouped>
      <avp name="Plan-Name" multiplicity="1"/>
      <avp name="Plan-Tier" multiplicity="0-4"/>
    </grouped>
  </avpdefn>
  <application id="16777999" vendor-id="Example" name="Plans" URI="none">
    <command name="Plan-Request" code="16777214" request="true">
      <avp name="Plan" code="3" vendor="32473" multiplicity="1+" index="-1"/>
      <avp name="Session-Id" code="263" vendor="0" multiplicity="1" index="0"/>
      <avp name="Subscriber" code="1" vendor="0" multiplicity="0-1" index="-1"/>
      <avp name="Result-Code" code="268" vendor="0" multiplicity="0" index="-1"/>
    </command>
    <command name="Plan-Answer" code="16777214" request="false"/>
  </application>
</dictionary>
