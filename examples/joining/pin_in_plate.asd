<?xml version="1.0" encoding="UTF-8"?>
<!-- A pin is welded into a plate (Kim and others, tables 2 and 3). The bonds let it
     turn, but it is stated to be meant as fixed. -->
<assembly xmlns="urn:cadsift:asd:1" name="pin_in_plate">
  <part id="pin" material="Aluminum 6061-T6" category="custom"/>
  <part id="plate" material="Aluminum 6061-T6"/>
  <occurrence id="pin_a" part="pin" at="30 20 0"/>
  <occurrence id="plate_b" part="plate"/>

  <feature of="pin_a" name="cylinder" type="cylinder">
    <dimension name="radius" value="5"/>
    <dimension name="height" value="30"/>
    <line name="C1" point="0 0 0" direction="0 0 1"/>
    <circle name="E1" point="0 0 0" direction="0 0 1" radius="5"/>
  </feature>
  <feature of="plate_b" name="block" type="block">
    <dimension name="length" value="60"/>
    <dimension name="width" value="40"/>
    <dimension name="height" value="10"/>
  </feature>
  <feature of="plate_b" name="hole" type="hole">
    <dimension name="radius" value="5"/>
    <dimension name="depth" value="10"/>
    <line name="C2" point="30 20 0" direction="0 0 1"/>
    <circle name="E2" point="30 20 0" direction="0 0 1" radius="5"/>
  </feature>
  <association between="plate_b/block plate_b/hole" relation="contains">
    <constraint name="location" value="(30, 20)"/>
  </association>

  <assembly-feature between="pin_a plate_b">
    <designed-freedom/>
    <bond relationship="aligned" between="pin_a/cylinder/C1 plate_b/hole/C2">
      <constraint name="fit" value="R1 &lt;= R2"/>
    </bond>
    <bond relationship="aligned" between="pin_a/cylinder/E1 plate_b/hole/E2">
      <constraint name="fit" value="R1 &lt;= R2"/>
    </bond>
    <joining method="weld" process="GMAW" groove="single fillet" entities="pin_a/cylinder/E1 plate_b/hole/E2">
      <constraint name="welding condition"/>
      <constraint name="fixture location"/>
    </joining>
    <constraint name="position" tolerance="0.1"/>
  </assembly-feature>
</assembly>
