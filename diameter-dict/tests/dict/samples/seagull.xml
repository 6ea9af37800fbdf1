<!-- The declaration comes after a comment. -->
<?xml version="1.0" encoding="ISO-8859-1"?>
<protocol name="diameter-v1" type="binary" padding="4">
  <types><typedef name="Counter" type="number64" size="8" unit="octet"> </typedef></types>
  <dictionary>
    <avp>
      <define name="Session-Id" type="OctetString">
        <setfield name="avp-code" value="263"/>
        <setfield name="flags" value="64"/>
      </define>
      <define name="Plan-Octets" type="Counter">
        <setfield name="avp-code" value="5"/>
        <setfield name="flags" value="0xc0"/>
        <setfield name="Vendor-ID" value="32473"/>
      </define>
      <define name="Plan" type="Grouped">
        <setfield name="avp-code" value="3"/>
        <setfield name="flags" value="128"/>
        <setfield name="Vendor-ID" value="32473"/>
      </define>
    </avp>
    <command session-id="Session-Id">
      <define name="CER">
        <setfield name="flags" value="128"/>
        <setfield name="cmd-code" value="257"/>
      </define>
      <define name="PLR">
        <setfield name="flags" value="192"/>
        <setfield name="cmd-code" value="16777214"/>
        <setfield name="application-id" value="16777999"/>
      </define>
      <define name="PLA">
        <setfield name="flags" value="64"/>
        <setfield name="cmd-code" value="16777214"/>
        <setfield name="application-id" value="16777999"/>
      </define>
    </command>
  </dictionary>
</protocol>
