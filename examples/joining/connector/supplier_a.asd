<?xml version="1.0" encoding="UTF-8"?>
<!-- One half of the connector (Kim and others, tables 8 and 9). -->
<assembly xmlns="urn:cadsift:asd:1" name="supplier_a">
  <part id="plate_a" material="Aluminum 6061-T6"><geometry file="plates.step" part="plate_110"/></part>
  <part id="plate_c" material="Aluminum 6061-T6"><geometry file="plates.step" part="plate_50"/></part>
  <occurrence id="plate_a" part="plate_a"/>
  <occurrence id="plate_c" part="plate_c" at="-20 0 10"/>

  <feature of="plate_a" name="block" type="block">
    <dimension name="length" value="110"/>
    <dimension name="width" value="40"/>
    <dimension name="height" value="10"/>
    <plane name="top" point="0 0 10" direction="0 0 1"/>
    <line name="e1" point="0 0 10" direction="1 0 0"/>
    <line name="l2" point="30 0 10" direction="0 1 0"/>
    <line name="l1" point="90 0 10" direction="0 1 0"/>
  </feature>
  <feature of="plate_a" name="hole" type="hole">
    <dimension name="diameter" value="12.81"/>
    <dimension name="depth" value="10"/>
  </feature>
  <feature of="plate_c" name="block" type="block">
    <dimension name="length" value="50"/>
    <dimension name="width" value="40"/>
    <dimension name="height" value="10"/>
    <plane name="bottom" point="0 0 0" direction="0 0 -1"/>
    <line name="e1" point="0 0 0" direction="1 0 0"/>
    <line name="e2" point="50 0 0" direction="0 1 0"/>
  </feature>
  <association between="plate_a/block plate_a/hole" relation="contains">
    <constraint name="location" value="(50, 20)" tolerance="0.1"/>
  </association>

  <assembly-feature between="plate_a plate_c">
    <bond relationship="against" between="plate_a/block/top plate_c/block/bottom"/>
    <bond relationship="aligned" between="plate_a/block/l2 plate_c/block/e2"/>
    <bond relationship="aligned" between="plate_a/block/e1 plate_c/block/e1"/>
    <joining method="weld" process="GMAW" groove="single fillet" entities="plate_a/block/l2 plate_c/block/e2">
      <constraint name="welding condition"/>
      <constraint name="fixture location"/>
      <constraint name="displacement" tolerance="0.5"/>
    </joining>
  </assembly-feature>
</assembly>
