<?xml version="1.0" encoding="UTF-8"?>
<!-- The AVPs of NASREQ, which other applications share. -->
<dictionary name="nasreq-avps" format="1" spec="RFC 7155">
  <import name="base"/>

  <avp name="Filter-Id" code="11" type="UTF8String" must="M" must-not="V"/>
</dictionary>
