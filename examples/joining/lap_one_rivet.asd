<?xml version="1.0" encoding="UTF-8"?>
<!-- A lap joint that is designed to be fixed (Kim and others, table 4).
     It still turns about one rivet (tables 5 and 6). -->
<assembly xmlns="urn:cadsift:asd:1" name="lap_one_rivet">
  <part id="light_plate" material="Aluminum 6061-T6"/>
  <part id="heavy_plate" material="Steel"/>
  <occurrence id="plate_a" part="light_plate"/>
  <occurrence id="plate_b" part="heavy_plate" at="90 0 10"/>

  <feature of="plate_a" name="block" type="block">
    <dimension name="length" value="110"/>
    <dimension name="width" value="40"/>
    <dimension name="height" value="10"/>
    <plane name="fa1" point="0 0 10" direction="0 0 1"/>
    <line name="l1" point="90 0 10" direction="0 1 0"/>
    <line name="ea1" point="0 0 10" direction="1 0 0"/>
  </feature>
  <feature of="plate_b" name="block" type="block">
    <dimension name="length" value="110"/>
    <dimension name="width" value="40"/>
    <dimension name="height" value="10"/>
    <plane name="fb1" point="0 0 0" direction="0 0 -1"/>
    <line name="eb1" point="0 0 0" direction="0 1 0"/>
    <line name="eb2" point="0 0 0" direction="1 0 0"/>
  </feature>

  <assembly-feature between="plate_a plate_b">
    <bond relationship="against" between="plate_a/block/fa1 plate_b/block/fb1"/>
    <bond relationship="aligned" between="plate_a/block/l1 plate_b/block/eb1"/>
    <bond relationship="aligned" between="plate_a/block/ea1 plate_b/block/eb2"/>
    <joining method="rivet" process="button rivet" entities="plate_a/block/fa1 plate_b/block/fb1">
      <fastener point="100 10 0" direction="0 0 1" diameter="5.66" grip="20"/>
    </joining>
  </assembly-feature>
</assembly>
