<dictionary name="acme" format="1">
  <import name="credit-control"/>
  <vendor name="Acme" id="32473"/>
  <avp name="Acme-Plan" code="1" vendor="Acme" type="UTF8String" must="V M"/>
  <extend name="Credit-Control-Request"><ccf>[ Acme-Plan ]</ccf></extend>
</dictionary>
