<!-- Names and grammars that could trip a generator. The tests compile what it makes of them. -->
<dictionary name="type" format="1" spec="*/ &#10;```&#10;panic!()&#10;``` [link] &lt;b> https://example.net &#x202e;">
  <avp name="3GPP-IMSI" code="1" vendor="32473" type="OctetString" as="tbcd"/>
  <avp name="Type" code="2" vendor="32473" type="Enumerated">
    <value name="5G" code="0"/>
    <value name="Same-Number" code="0"/>
    <value name="same number" code="-2147483648"/>
    <value name="&quot;); } fn evil() { /* `" code="1"/>
    <value name="???" code="2"/>
    <value name="self" code="3"/>
  </avp>
  <avp name="TYPE" code="3" vendor="32473" type="Enumerated"/>
  <avp name="Self" code="4" vendor="32473" type="Unsigned64">
    <bit name="top" number="63"/>
    <bit name="highest" number="63"/>
  </avp>
  <avp name="Option" code="5" vendor="32473" type="Float32"/>
  <avp name="Header" code="6" vendor="32473" type="Time"/>
  <avp name="Other" code="7" vendor="32473" type="Address"/>
  <avp name="Session-Id" code="8" vendor="32473" type="Integer64"/>
  <avp name="User-Name" code="9" vendor="32473" type="Unsigned32"/>
  <avp name="Box-Avp-Builder" code="10" vendor="32473" type="IPFilterRule"/>
  <avp name="```名前" code="11" vendor="32473" type="DiameterURI"/>
  <avp name="A-V-P-S" code="12" vendor="32473" type="OctetString" as="plmn-id"/>
  <avp name="New" code="13" vendor="32473" type="OctetString" as="ip-address" rust-name="Fresh"/>
  <avp name="Box" code="14" vendor="32473" type="Grouped">
    <ccf><![CDATA[
      2*2 < 3GPP-IMSI >
      { Type } [ TYPE ] [ Self ] [ Option ] [ Header ] [ Other ]
      [ Session-Id ] [ IETF:Session-Id ] [ User-Name ] [ IETF:User-Name ]
      [ Box-Avp-Builder ] [ ```名前 ] [ A-V-P-S ] [ New ] * [ Box ] [ Build ]
    ]]></ccf>
  </avp>
  <avp name="Build" code="15" vendor="32473" type="Grouped">
    <ccf><![CDATA[ 1*2 { AVP } 0*0 [ Type ] < Class > ]]></ccf>
  </avp>

  <application name="crate" id="1001" kind="auth" m-bit-mismatch="ignore">
    <command short="Vec"><ccf><![CDATA[ <Type> ::= < Diameter Header: 1, REQ > [ Build ] ]]></ccf></command>
    <override name="Class" must-not="M"/>
  </application>
  <application name="rt" id="1002" kind="auth">
    <command short="Vec"><ccf><![CDATA[ <Type> ::= < Diameter Header: 1, ERR > { Build } ]]></ccf></command>
  </application>

  <extend name="Result-Code"><value name="DIAMETER_TRY_LATER" code="4999"/></extend>
  <extend name="Vendor-Id"><value name="Example" code="32473"/></extend>
  <extend name="Disconnect-Cause"><value name="BORED" code="9"/></extend>
</dictionary>
