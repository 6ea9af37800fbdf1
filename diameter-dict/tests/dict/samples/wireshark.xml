<?xml version="1.0" encoding="UTF-8"?>
<?avp-proto key="Plan" value="data" ?>
<!DOCTYPE dictionary SYSTEM "dictionary.dtd" [
  <!-- No file is included -- yet. -->
]>
<dictionary>
  <base uri="https://example.net/?a=1&b=2">
    <command name="Device-Watchdog" code="280" vendor-id="None"/>
    <command name="Plan Audit" code="16777215" vendor-id="None"/>
    <typedefn type-name="Label" type-parent="UTF8String"/>
    <typedefn type-name="Title" type-parent="Label"/>
    <typedefn type-name="IPAddress" type-parent="OctetString"/>
    <avp name="Result-Code" code="268" mandatory="must">
      <type type-name="Enumerated"/>
      <enum name="DIAMETER_SUCCESS" code="2001"/>
      <enum name="PLAN_EXPIRED" code="4999"/>
    </avp>
  </base>
  <application id="16777999" name="Plans" uri="none">
    <command name="Plan" code="16777214" vendor-id="Example"/>
  </application>
  <vendor vendor-id="Example" code="32473" name="Example">
    <avp name="Plan-Name" code="1" vendor-id="Example" mandatory="mustnot" vendor-bit="must">
      <type type-name="Title"/>
    </avp>
    <avp name="Plan-Tier" code="2" vendor-id="Example" mandatory="must" vendor-bit="must">
      <type type-name="Enumerated"/>
      <enum name="Basic & free" code="0"/>
      <enum name="Unused" code="1"/>
      <enum name="Unused" code="2"/>
    </avp>
    <avp name="Plan" code="3" vendor-id="Example" vendor-bit="must">
      <grouped>
        <gavp name="Plan-Name"/>
        <gavp name="Plan-Tier"/>
      </grouped>
    </avp>
    <avp name="Plan-Gateway" code="255" vendor-id="Example"><type type-name="IPAddress"/></avp>
    <avp name="Plan-Server" code="256" vendor-id="Example"><type type-name="IPAddress"/></avp>
  </vendor>
</dictionary>
