<?xml version="1.0" encoding="UTF-8"?>
<!-- Traffic classification and QoS AVPs. The RFC has no flag rules, so the default of RFC 3588
     §4.1 holds: M set, V clear. An Enumerated without values takes its numbers from an IANA
     registry of IP, TCP or ICMP. -->
<dictionary name="qos" format="1" spec="RFC 5777">
  <import name="base"/>

  <avp name="QoS-Resources" code="508" type="Grouped" must="M" must-not="V">
    <ccf><![CDATA[
      QoS-Resources ::= < AVP Header: 508 >
        1* { Filter-Rule }
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Filter-Rule" code="509" type="Grouped" must="M" must-not="V">
    <ccf><![CDATA[
      Filter-Rule ::= < AVP Header: 509 >
           [ Filter-Rule-Precedence ]
           [ Classifier ]
         * [ Time-Of-Day-Condition ]
           [ Treatment-Action ]
           [ QoS-Semantics ]
           [ QoS-Profile-Template ]
           [ QoS-Parameters ]
           [ Excess-Treatment ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Filter-Rule-Precedence" code="510" type="Unsigned32" must="M" must-not="V"/>
  <avp name="Classifier" code="511" type="Grouped" must="M" must-not="V">
    <ccf><![CDATA[
      Classifier ::= < AVP Header: 511 >
           { Classifier-ID }
           [ Protocol ]
           [ Direction ]
         * [ From-Spec ]
         * [ To-Spec ]
         * [ Diffserv-Code-Point ]
           [ Fragmentation-Flag ]
         * [ IP-Option ]
         * [ TCP-Option ]
           [ TCP-Flags ]
         * [ ICMP-Type ]
         * [ ETH-Option ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Classifier-ID" code="512" type="OctetString" must="M" must-not="V"/>
  <avp name="Protocol" code="513" type="Enumerated" must="M" must-not="V"/>
  <avp name="Direction" code="514" type="Enumerated" must="M" must-not="V">
    <value name="IN" code="0"/>
    <value name="OUT" code="1"/>
    <value name="BOTH" code="2"/>
  </avp>
  <avp name="From-Spec" code="515" type="Grouped" must="M" must-not="V">
    <ccf><![CDATA[
      From-Spec ::= < AVP Header: 515 >
         * [ IP-Address ]
         * [ IP-Address-Range ]
         * [ IP-Address-Mask ]
         * [ MAC-Address ]
         * [ MAC-Address-Mask ]
         * [ EUI64-Address ]
         * [ EUI64-Address-Mask ]
         * [ Port ]
         * [ Port-Range ]
           [ Negated ]
           [ Use-Assigned-Address ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="To-Spec" code="516" type="Grouped" must="M" must-not="V">
    <ccf><![CDATA[
      To-Spec ::= < AVP Header: 516 >
         * [ IP-Address ]
         * [ IP-Address-Range ]
         * [ IP-Address-Mask ]
         * [ MAC-Address ]
         * [ MAC-Address-Mask ]
         * [ EUI64-Address ]
         * [ EUI64-Address-Mask ]
         * [ Port ]
         * [ Port-Range ]
           [ Negated ]
           [ Use-Assigned-Address ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Negated" code="517" type="Enumerated" must="M" must-not="V">
    <value name="FALSE" code="0"/>
    <value name="TRUE" code="1"/>
  </avp>
  <avp name="IP-Address" code="518" type="Address" must="M" must-not="V"/>
  <avp name="IP-Address-Range" code="519" type="Grouped" must="M" must-not="V">
    <ccf><![CDATA[
      IP-Address-Range ::= < AVP Header: 519 >
           [ IP-Address-Start ]
           [ IP-Address-End ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="IP-Address-Start" code="520" type="Address" must="M" must-not="V"/>
  <avp name="IP-Address-End" code="521" type="Address" must="M" must-not="V"/>
  <avp name="IP-Address-Mask" code="522" type="Grouped" must="M" must-not="V">
    <ccf><![CDATA[
      IP-Address-Mask ::= < AVP Header: 522 >
           { IP-Address }
           { IP-Bit-Mask-Width }
         * [ AVP ]
    ]]></ccf>
  </avp>
  <!-- Named as in its definition and in the grammar of IP-Address-Mask; the heading of §4.1.7.7
       and the table of §10.1 say IP-Mask-Bit-Mask-Width. -->
  <avp name="IP-Bit-Mask-Width" code="523" type="Unsigned32" must="M" must-not="V"/>
  <avp name="MAC-Address" code="524" type="OctetString" must="M" must-not="V"/>
  <avp name="MAC-Address-Mask" code="525" type="Grouped" must="M" must-not="V">
    <ccf><![CDATA[
      MAC-Address-Mask ::= < AVP Header: 525 >
           { MAC-Address }
           { MAC-Address-Mask-Pattern }
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="MAC-Address-Mask-Pattern" code="526" type="OctetString" must="M" must-not="V"/>
  <avp name="EUI64-Address" code="527" type="OctetString" must="M" must-not="V"/>
  <avp name="EUI64-Address-Mask" code="528" type="Grouped" must="M" must-not="V">
    <ccf><![CDATA[
      EUI64-Address-Mask ::= < AVP Header: 528 >
           { EUI64-Address }
           { EUI64-Address-Mask-Pattern }
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="EUI64-Address-Mask-Pattern" code="529" type="OctetString" must="M" must-not="V"/>
  <avp name="Port" code="530" type="Integer32" must="M" must-not="V"/>
  <avp name="Port-Range" code="531" type="Grouped" must="M" must-not="V">
    <ccf><![CDATA[
      Port-Range ::= < AVP Header: 531 >
           [ Port-Start ]
           [ Port-End ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Port-Start" code="532" type="Integer32" must="M" must-not="V"/>
  <avp name="Port-End" code="533" type="Integer32" must="M" must-not="V"/>
  <avp name="Use-Assigned-Address" code="534" type="Enumerated" must="M" must-not="V">
    <value name="FALSE" code="0"/>
    <value name="TRUE" code="1"/>
  </avp>
  <avp name="Diffserv-Code-Point" code="535" type="Enumerated" must="M" must-not="V"/>
  <avp name="Fragmentation-Flag" code="536" type="Enumerated" must="M" must-not="V">
    <value name="DONT_FRAGMENT" code="0"/>
    <value name="MORE_FRAGMENTS" code="1"/>
  </avp>
  <avp name="IP-Option" code="537" type="Grouped" must="M" must-not="V">
    <ccf><![CDATA[
      IP-Option ::= < AVP Header: 537 >
           { IP-Option-Type }
         * [ IP-Option-Value ]
           [ Negated ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="IP-Option-Type" code="538" type="Enumerated" must="M" must-not="V"/>
  <avp name="IP-Option-Value" code="539" type="OctetString" must="M" must-not="V"/>
  <avp name="TCP-Option" code="540" type="Grouped" must="M" must-not="V">
    <ccf><![CDATA[
      TCP-Option ::= < AVP Header: 540 >
           { TCP-Option-Type }
         * [ TCP-Option-Value ]
           [ Negated ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="TCP-Option-Type" code="541" type="Enumerated" must="M" must-not="V"/>
  <avp name="TCP-Option-Value" code="542" type="OctetString" must="M" must-not="V"/>
  <avp name="TCP-Flags" code="543" type="Grouped" must="M" must-not="V">
    <ccf><![CDATA[
      TCP-Flags ::= < AVP Header: 543 >
           { TCP-Flag-Type }
           [ Negated ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <!-- The upper 16 bits are laid out as octets 12 and 13 of a TCP header (RFC 3168). -->
  <avp name="TCP-Flag-Type" code="544" type="Unsigned32" must="M" must-not="V">
    <bit name="FIN" number="16"/>
    <bit name="SYN" number="17"/>
    <bit name="RST" number="18"/>
    <bit name="PSH" number="19"/>
    <bit name="ACK" number="20"/>
    <bit name="URG" number="21"/>
    <bit name="ECE" number="22"/>
    <bit name="CWR" number="23"/>
  </avp>
  <avp name="ICMP-Type" code="545" type="Grouped" must="M" must-not="V">
    <ccf><![CDATA[
      ICMP-Type ::= < AVP Header: 545 >
           { ICMP-Type-Number }
         * [ ICMP-Code ]
           [ Negated ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="ICMP-Type-Number" code="546" type="Enumerated" must="M" must-not="V"/>
  <avp name="ICMP-Code" code="547" type="Enumerated" must="M" must-not="V"/>
  <avp name="ETH-Option" code="548" type="Grouped" must="M" must-not="V">
    <ccf><![CDATA[
      ETH-Option ::= < AVP Header: 548 >
           { ETH-Proto-Type }
         * [ VLAN-ID-Range ]
         * [ User-Priority-Range ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="ETH-Proto-Type" code="549" type="Grouped" must="M" must-not="V">
    <ccf><![CDATA[
      ETH-Proto-Type ::= < AVP Header: 549 >
         * [ ETH-Ether-Type ]
         * [ ETH-SAP ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="ETH-Ether-Type" code="550" type="OctetString" must="M" must-not="V"/>
  <avp name="ETH-SAP" code="551" type="OctetString" must="M" must-not="V"/>
  <avp name="VLAN-ID-Range" code="552" type="Grouped" must="M" must-not="V">
    <ccf><![CDATA[
      VLAN-ID-Range ::= < AVP Header: 552 >
           [ S-VID-Start ]
           [ S-VID-End ]
           [ C-VID-Start ]
           [ C-VID-End ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="S-VID-Start" code="553" type="Unsigned32" must="M" must-not="V"/>
  <avp name="S-VID-End" code="554" type="Unsigned32" must="M" must-not="V"/>
  <avp name="C-VID-Start" code="555" type="Unsigned32" must="M" must-not="V"/>
  <avp name="C-VID-End" code="556" type="Unsigned32" must="M" must-not="V"/>
  <avp name="User-Priority-Range" code="557" type="Grouped" must="M" must-not="V">
    <ccf><![CDATA[
      User-Priority-Range ::= < AVP Header: 557 >
         * [ Low-User-Priority ]
         * [ High-User-Priority ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Low-User-Priority" code="558" type="Unsigned32" must="M" must-not="V"/>
  <avp name="High-User-Priority" code="559" type="Unsigned32" must="M" must-not="V"/>
  <avp name="Time-Of-Day-Condition" code="560" type="Grouped" must="M" must-not="V">
    <ccf><![CDATA[
      Time-Of-Day-Condition ::= < AVP Header: 560 >
           [ Time-Of-Day-Start ]
           [ Time-Of-Day-End ]
           [ Day-Of-Week-Mask ]
           [ Day-Of-Month-Mask ]
           [ Month-Of-Year-Mask ]
           [ Absolute-Start-Time ]
           [ Absolute-End-Time ]
           [ Timezone-Flag ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Time-Of-Day-Start" code="561" type="Unsigned32" must="M" must-not="V"/>
  <avp name="Time-Of-Day-End" code="562" type="Unsigned32" must="M" must-not="V"/>
  <avp name="Day-Of-Week-Mask" code="563" type="Unsigned32" must="M" must-not="V">
    <bit name="SUNDAY" number="0"/>
    <bit name="MONDAY" number="1"/>
    <bit name="TUESDAY" number="2"/>
    <bit name="WEDNESDAY" number="3"/>
    <bit name="THURSDAY" number="4"/>
    <bit name="FRIDAY" number="5"/>
    <bit name="SATURDAY" number="6"/>
  </avp>
  <avp name="Day-Of-Month-Mask" code="564" type="Unsigned32" must="M" must-not="V">
    <bit name="DAY_1" number="0"/>
    <bit name="DAY_2" number="1"/>
    <bit name="DAY_3" number="2"/>
    <bit name="DAY_4" number="3"/>
    <bit name="DAY_5" number="4"/>
    <bit name="DAY_6" number="5"/>
    <bit name="DAY_7" number="6"/>
    <bit name="DAY_8" number="7"/>
    <bit name="DAY_9" number="8"/>
    <bit name="DAY_10" number="9"/>
    <bit name="DAY_11" number="10"/>
    <bit name="DAY_12" number="11"/>
    <bit name="DAY_13" number="12"/>
    <bit name="DAY_14" number="13"/>
    <bit name="DAY_15" number="14"/>
    <bit name="DAY_16" number="15"/>
    <bit name="DAY_17" number="16"/>
    <bit name="DAY_18" number="17"/>
    <bit name="DAY_19" number="18"/>
    <bit name="DAY_20" number="19"/>
    <bit name="DAY_21" number="20"/>
    <bit name="DAY_22" number="21"/>
    <bit name="DAY_23" number="22"/>
    <bit name="DAY_24" number="23"/>
    <bit name="DAY_25" number="24"/>
    <bit name="DAY_26" number="25"/>
    <bit name="DAY_27" number="26"/>
    <bit name="DAY_28" number="27"/>
    <bit name="DAY_29" number="28"/>
    <bit name="DAY_30" number="29"/>
    <bit name="DAY_31" number="30"/>
  </avp>
  <avp name="Month-Of-Year-Mask" code="565" type="Unsigned32" must="M" must-not="V">
    <bit name="JANUARY" number="0"/>
    <bit name="FEBRUARY" number="1"/>
    <bit name="MARCH" number="2"/>
    <bit name="APRIL" number="3"/>
    <bit name="MAY" number="4"/>
    <bit name="JUNE" number="5"/>
    <bit name="JULY" number="6"/>
    <bit name="AUGUST" number="7"/>
    <bit name="SEPTEMBER" number="8"/>
    <bit name="OCTOBER" number="9"/>
    <bit name="NOVEMBER" number="10"/>
    <bit name="DECEMBER" number="11"/>
  </avp>
  <avp name="Absolute-Start-Time" code="566" type="Time" must="M" must-not="V"/>
  <avp name="Absolute-Start-Fractional-Seconds" code="567" type="Unsigned32" must="M" must-not="V"/>
  <avp name="Absolute-End-Time" code="568" type="Time" must="M" must-not="V"/>
  <avp name="Absolute-End-Fractional-Seconds" code="569" type="Unsigned32" must="M" must-not="V"/>
  <avp name="Timezone-Flag" code="570" type="Enumerated" must="M" must-not="V">
    <value name="UTC" code="0"/>
    <value name="LOCAL" code="1"/>
    <value name="OFFSET" code="2"/>
  </avp>
  <avp name="Timezone-Offset" code="571" type="Integer32" must="M" must-not="V"/>
  <!-- Enumerated, as §5.1 defines it; the table of §10.1 says Grouped. -->
  <avp name="Treatment-Action" code="572" type="Enumerated" must="M" must-not="V">
    <value name="DROP" code="0"/>
    <value name="SHAPE" code="1"/>
    <value name="MARK" code="2"/>
    <value name="PERMIT" code="3"/>
  </avp>
  <avp name="QoS-Profile-Id" code="573" type="Unsigned32" must="M" must-not="V"/>
  <avp name="QoS-Profile-Template" code="574" type="Grouped" must="M" must-not="V">
    <ccf><![CDATA[
      QoS-Profile-Template ::= < AVP Header: 574 >
           { Vendor-Id }
           { QoS-Profile-Id }
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="QoS-Semantics" code="575" type="Enumerated" must="M" must-not="V">
    <value name="QOS_DESIRED" code="0"/>
    <value name="QOS_AVAILABLE" code="1"/>
    <value name="QOS_DELIVERED" code="2"/>
    <value name="MINIMUM_QOS" code="3"/>
    <value name="QOS_AUTHORIZED" code="4"/>
  </avp>
  <avp name="QoS-Parameters" code="576" type="Grouped" must="M" must-not="V">
    <ccf><![CDATA[
      QoS-Parameters ::= < AVP Header: 576 >
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Excess-Treatment" code="577" type="Grouped" must="M" must-not="V">
    <ccf><![CDATA[
      Excess-Treatment ::= < AVP Header: 577 >
           { Treatment-Action }
           [ QoS-Profile-Template ]
           [ QoS-Parameters ]
         * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="QoS-Capability" code="578" type="Grouped" must="M" must-not="V">
    <ccf><![CDATA[
      QoS-Capability ::= < AVP Header: 578 >
        1* { QoS-Profile-Template }
         * [ AVP ]
    ]]></ccf>
  </avp>
</dictionary>
