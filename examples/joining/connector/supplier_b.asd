<?xml version="1.0" encoding="UTF-8"?>
<!-- One half of the connector (Kim and others, tables 8 and 9). -->
<assembly xmlns="urn:cadsift:asd:1" name="supplier_b">
  <part id="plate_b" material="Steel"><geometry file="plates.step" part="plate_110"/></part>
  <part id="plate_d" material="Steel"><geometry file="plates.step" part="plate_20"/></part>
  <occurrence id="plate_b" part="plate_b"/>
  <occurrence id="plate_d" part="plate_d" at="100 0 10"/>

  <feature of="plate_b" name="block" type="block">
    <dimension name="length" value="110"/>
    <dimension name="width" value="40"/>
    <dimension name="height" value="10"/>
    <plane name="top" point="0 0 10" direction="0 0 1"/>
    <line name="e1" point="0 0 10" direction="1 0 0"/>
    <line name="l4" point="100 0 10" direction="0 1 0"/>
    <plane name="bottom" point="0 0 0" direction="0 0 -1"/>
    <line name="e2" point="0 0 0" direction="0 1 0"/>
    <line name="e3" point="0 0 0" direction="1 0 0"/>
  </feature>
  <feature of="plate_b" name="hole" type="hole">
    <dimension name="diameter" value="12.81"/>
    <dimension name="depth" value="10"/>
  </feature>
  <feature of="plate_d" name="block" type="block">
    <dimension name="length" value="20"/>
    <dimension name="width" value="40"/>
    <dimension name="height" value="10"/>
    <plane name="bottom" point="0 0 0" direction="0 0 -1"/>
    <line name="e1" point="0 0 0" direction="1 0 0"/>
    <line name="e2" point="0 0 0" direction="0 1 0"/>
  </feature>
  <association between="plate_b/block plate_b/hole" relation="contains">
    <constraint name="location" value="(50, 20)" tolerance="0.1"/>
  </association>

  <assembly-feature between="plate_b plate_d">
    <bond relationship="against" between="plate_b/block/top plate_d/block/bottom"/>
    <bond relationship="aligned" between="plate_b/block/l4 plate_d/block/e2"/>
    <bond relationship="aligned" between="plate_b/block/e1 plate_d/block/e1"/>
    <joining method="weld" process="GMAW" groove="single fillet" entities="plate_b/block/l4 plate_d/block/e2">
      <constraint name="welding condition"/>
      <constraint name="fixture location"/>
      <constraint name="displacement" tolerance="0.5"/>
    </joining>
  </assembly-feature>
</assembly>
