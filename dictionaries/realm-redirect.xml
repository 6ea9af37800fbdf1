<?xml version="1.0" encoding="UTF-8"?>
<!-- Realm-based redirection. Its result code is in base. The RFC has no flag rules. -->
<dictionary name="realm-redirect" format="1" spec="RFC 7075">
  <import name="base"/>

  <avp name="Redirect-Realm" code="620" type="DiameterIdentity" may="M" must-not="V"/>
</dictionary>
