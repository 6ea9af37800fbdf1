<dictionary name="shop" format="1">
  <import file="plans.xml"/>
</dictionary>
