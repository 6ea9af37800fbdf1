<dictionary name="misspelt" format="1">
  <avp name="Peer" code="9001" type="Grouped">
    <ccf>Peer ::= &lt; AVP Header: 9001 &gt; { Orign-Host }</ccf>
  </avp>
</dictionary>
