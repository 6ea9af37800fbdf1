<!-- Every shape of grammar and every data type, for the property tests. -->
<dictionary name="torture" format="1">
  <vendor name="Example" id="32473"/>
  <vendor name="Other" id="99999"/>

  <avp name="Octets" code="1" vendor="Example" type="OctetString" must="V M"/>
  <avp name="Small" code="2" vendor="Example" type="Integer32" must="V" must-not="M"/>
  <avp name="Large" code="3" vendor="Example" type="Integer64" must="V"/>
  <avp name="Count" code="4" vendor="Example" type="Unsigned32" must="V M" echo="true"/>
  <avp name="Total" code="5" vendor="Example" type="Unsigned64" must="V M"/>
  <avp name="Single" code="6" vendor="Example" type="Float32" must="V"/>
  <avp name="Double" code="7" vendor="Example" type="Float64" must="V"/>
  <avp name="Where" code="8" vendor="Example" type="Address" must="V M"/>
  <avp name="When" code="9" vendor="Example" type="Time" must="V M"/>
  <avp name="Note" code="10" vendor="Example" type="UTF8String" must="V"/>
  <avp name="Who" code="11" vendor="Example" type="DiameterIdentity" must="V M"/>
  <avp name="Link" code="12" vendor="Example" type="DiameterURI" must="V M"/>
  <avp name="Filter" code="13" vendor="Example" type="IPFilterRule" must="V M"/>
  <avp name="Meter" code="14" vendor="Example" type="QoSFilterRule" must="V M"/>
  <avp name="Tier" code="15" vendor="Example" type="Enumerated" must="V M">
    <value name="NONE" code="-1"/>
    <value name="BASIC" code="0"/>
    <value name="GOLD" code="1"/>
  </avp>
  <avp name="Mood" code="16" vendor="Example" type="Enumerated" must="V">
    <value name="CALM" code="2"/>
  </avp>
  <avp name="Unlisted" code="17" vendor="Example" type="Enumerated" must="V M"/>
  <avp name="Level" code="18" vendor="Example" type="Unsigned32" must="V M">
    <value name="LOW" code="1"/>
  </avp>
  <avp name="Cause" code="90" vendor="Example" type="Integer32" must="V M">
    <value name="FINE" code="-1"/>
  </avp>
  <avp name="Mask" code="19" vendor="Example" type="Unsigned32" must="V M">
    <bit name="FIRST" number="0"/>
    <bit name="THIRD" number="2"/>
  </avp>
  <avp name="Wide-Mask" code="20" vendor="Example" type="Unsigned64" must="V">
    <bit name="TOP" number="63"/>
  </avp>
  <avp name="Number" code="21" vendor="Example" type="OctetString" as="tbcd" must="V"/>
  <avp name="Network" code="22" vendor="Example" type="OctetString" as="plmn-id" must="V"/>
  <avp name="Bare-Ip" code="23" vendor="Example" type="OctetString" as="ip-address" must="V"/>
  <avp name="Twin" code="4" vendor="Other" type="UTF8String" must="V M"/>
  <avp name="Stray" code="24" vendor="Example" type="Unsigned32" must="V M"/>

  <avp name="Every-Type" code="100" vendor="Example" type="Grouped" must="V M">
    <ccf><![CDATA[
      [ Octets ] [ Small ] [ Large ] [ Count ] [ Total ] [ Single ] [ Double ] [ Where ] [ When ]
      [ Note ] [ Who ] [ Link ] [ Filter ] [ Meter ] [ Tier ] [ Mood ] [ Unlisted ] [ Level ] [ Cause ]
      [ Mask ] [ Wide-Mask ] [ Number ] [ Network ] [ Bare-Ip ] [ Twin ] * [ AVP ]
    ]]></ccf>
  </avp>
  <avp name="Closed" code="101" vendor="Example" type="Grouped" must="V M">
    <ccf>{ Tier } 0*2 [ Note ]</ccf>
  </avp>
  <avp name="Tree" code="102" vendor="Example" type="Grouped" must="V">
    <ccf>[ Tier ] * [ Tree ] [ Closed ] * [ AVP ]</ccf>
  </avp>
  <avp name="Framed" code="103" vendor="Example" type="Grouped" must="V M">
    <ccf><![CDATA[
      < Count > 0*1 < Small > 1*2 < Note > [ Mood ] 0*0 [ Total ] * [ AVP ] 0*2 < When > < Who >
    ]]></ccf>
  </avp>
  <avp name="Bag" code="104" vendor="Example" type="Grouped" must="V M">
    <ccf>[ Mask ] 1*2 { AVP }</ccf>
  </avp>
  <avp name="Anything" code="105" vendor="Example" type="Grouped" must="V M"/>
  <avp name="Plain" code="106" vendor="Example" type="Grouped" must="V M">
    <ccf><![CDATA[ < Count > < Note > { Tier } 2*3 { Level } 0*0 [ Small ] * [ AVP ] ]]></ccf>
  </avp>

  <application name="Torture" id="16777999" kind="auth" vendor="Example">
    <!-- The typed reader judges this command by itself, wherever it can. -->
    <command short="WDR">
      <ccf><![CDATA[
        <Wide-Request> ::= < Diameter Header: 16777214, REQ, PXY >
          < Session-Id > { Origin-Host } { Origin-Realm } { Count } [ Auth-Application-Id ]
          1*3 { Closed } [ Every-Type ] [ Tree ] [ Plain ] [ Anything ] 0*0 [ Octets ]
          [ Vendor-Specific-Application-Id ] * [ Proxy-Info ] * [ AVP ]
      ]]></ccf>
    </command>
    <command short="WDA">
      <ccf><![CDATA[
        <Wide-Answer> ::= < Diameter Header: 16777214, PXY >
          < Session-Id > [ Result-Code ] [ Experimental-Result ] { Origin-Host } { Origin-Realm }
          { Count } * [ Every-Type ] [ Plain ] [ Failed-AVP ] * [ AVP ]
      ]]></ccf>
    </command>
    <command short="FXR">
      <ccf><![CDATA[
        <Fixed-Request> ::= < Diameter Header: 16777213, REQ >
          < Total > 0*1 < Tier > { Origin-Host } * [ Framed ] [ Bag ] 0*3 [ AVP ] < Count > 0*1 < Note >
      ]]></ccf>
    </command>
    <command short="FXA">
      <ccf><![CDATA[
        <Fixed-Answer> ::= < Diameter Header: 16777213 >
          { Result-Code } { Origin-Host } { Origin-Realm } [ Framed ] < Count >
      ]]></ccf>
    </command>
    <experimental-result name="DIAMETER_ERROR_TOO_WIDE" code="5999" vendor="Example"/>
  </application>

  <application name="Narrow" id="16777998" kind="auth" vendor="Example" m-bit-mismatch="ignore">
    <command short="WDR">
      <ccf><![CDATA[
        <Wide-Request> ::= < Diameter Header: 16777214, REQ, PXY >
          < Session-Id > { Origin-Host } [ Auth-Application-Id ] { Tree } [ Mood ] * [ AVP ]
      ]]></ccf>
    </command>
    <command short="WDA">
      <ccf><![CDATA[
        <Wide-Answer> ::= < Diameter Header: 16777214, PXY >
          < Session-Id > { Result-Code } { Origin-Host } { Origin-Realm } * [ AVP ]
      ]]></ccf>
    </command>
    <override name="Tier" must-not="M"/>
    <override name="Closed"><ccf>{ Tier } { Count } * [ AVP ]</ccf></override>
  </application>

  <extend name="Accounting-Request"><ccf>[ Closed ]</ccf></extend>
</dictionary>
