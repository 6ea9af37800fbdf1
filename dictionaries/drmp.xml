<?xml version="1.0" encoding="UTF-8"?>
<!-- Diameter Routing Message Priority; 0 is the highest. The M bit is left to the application. -->
<dictionary name="drmp" format="1" spec="RFC 7944">
  <import name="base"/>

  <avp name="DRMP" code="301" type="Enumerated" may="M" must-not="V">
    <value name="PRIORITY_0" code="0"/>
    <value name="PRIORITY_1" code="1"/>
    <value name="PRIORITY_2" code="2"/>
    <value name="PRIORITY_3" code="3"/>
    <value name="PRIORITY_4" code="4"/>
    <value name="PRIORITY_5" code="5"/>
    <value name="PRIORITY_6" code="6"/>
    <value name="PRIORITY_7" code="7"/>
    <value name="PRIORITY_8" code="8"/>
    <value name="PRIORITY_9" code="9"/>
    <value name="PRIORITY_10" code="10"/>
    <value name="PRIORITY_11" code="11"/>
    <value name="PRIORITY_12" code="12"/>
    <value name="PRIORITY_13" code="13"/>
    <value name="PRIORITY_14" code="14"/>
    <value name="PRIORITY_15" code="15"/>
  </avp>
</dictionary>
