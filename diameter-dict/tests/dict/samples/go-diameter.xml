<?xml version="1.0" encoding="UTF-8"?>
<diameter>
  <application id="16777999" type="auth" name="Plans">
    <vendor id="32473" name="Example"/>
    <command code="16777214" short="PL" name="Plan">
      <request>
        <rule avp="Origin-Host" required="true" max="1"/>
        <rule avp="Session-Id" required="true" max="1"/>
        <rule avp="Plan" required="true" min="2" max="3"/>
        <rule avp="Route-Record" required="False"/>
      </request>
      <answer>
        <rule avp="Result-Code" required="true" max="1"/>
      </answer>
    </command>
    <avp name="Plan-Name" code="1" must="V" may="P" must-not="M" may-encrypt="-" vendor-id="32473">
      <data type="UTF8String"/>
    </avp>
    <avp name="Plan-Tier" code="2" must="V,M" vendor-id="32473">
      <data type="Enumerated">
        <item code="0" name="BASIC"/>
        <item code="1" name="GOLD"/>
      </data>
    </avp>
    <avp name="Plan" code="3" must="M,V" vendor-id="32473">
      <data type="Grouped">
        <rule avp="Plan-Name" required="true" max="1"/>
        <rule avp="Plan-Tier" required="false" max="1"/>
      </data>
    </avp>
    <avp name="Plan-Gateway" code="4" must="V" vendor-id="32473"><data type="IPv4"/></avp>
  </application>
</diameter>
