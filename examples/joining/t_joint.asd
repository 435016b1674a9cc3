<?xml version="1.0" encoding="UTF-8"?>
<!-- Plate a stands on plate b (Kim and others, table 1). The two bonds let it
     slide along l1, and the weld does not: the pair is over-constrained. -->
<assembly xmlns="urn:cadsift:asd:1" name="t_joint">
  <part id="plate" material="Aluminum 6061-T6"/>
  <occurrence id="plate_a" part="plate" at="0 25 10" axes="1 0 0  0 0 1  0 -1 0"/>
  <occurrence id="plate_b" part="plate"/>

  <feature of="plate_a" name="block" type="block">
    <dimension name="length" value="100"/>
    <dimension name="width" value="40"/>
    <dimension name="height" value="10"/>
    <plane name="fa1" point="0 0 0" direction="0 -1 0"/>
    <line name="e1" point="0 0 0" direction="1 0 0"/>
    <line name="e2" point="0 0 10" direction="1 0 0"/>
  </feature>
  <feature of="plate_b" name="block" type="block">
    <dimension name="length" value="100"/>
    <dimension name="width" value="40"/>
    <dimension name="height" value="10"/>
    <plane name="fb1" point="0 0 10" direction="0 0 1"/>
    <line name="l1" point="0 25 10" direction="1 0 0"/>
  </feature>

  <assembly-feature between="plate_a plate_b">
    <bond relationship="against" between="plate_a/block/fa1 plate_b/block/fb1"/>
    <bond relationship="aligned" between="plate_a/block/e1 plate_b/block/l1"/>
    <joining method="weld" process="gas metal arc welding" groove="double fillet"
             entities="plate_a/block/e1 plate_b/block/l1 plate_a/block/e2 plate_b/block/fb1">
      <constraint name="fixtures" value="p1 to p8"/>
    </joining>
    <constraint name="position" tolerance="0.1"/>
  </assembly-feature>
</assembly>
