<?xml version="1.0" encoding="UTF-8"?>
<!-- The integrator's joint: two button rivets through the two long plates. -->
<joint-description xmlns="urn:cadsift:asd:1" name="connector">
  <model id="a"/>
  <model id="b" at="90 0 10"/>

  <assembly-feature between="a.plate_a b.plate_b">
    <bond relationship="against" between="a.plate_a/block/top b.plate_b/block/bottom"/>
    <bond relationship="aligned" between="a.plate_a/block/l1 b.plate_b/block/e2"/>
    <bond relationship="aligned" between="a.plate_a/block/e1 b.plate_b/block/e3"/>
    <joining method="rivet" process="button rivet" entities="a.plate_a/block/top b.plate_b/block/bottom">
      <fastener point="100 10 0" direction="0 0 1" diameter="5.66" grip="20"/>
      <fastener point="100 30 0" direction="0 0 1" diameter="5.66" grip="20"/>
      <constraint name="location of rivets" tolerance="0.1"/>
      <constraint name="fixture location"/>
    </joining>
  </assembly-feature>
</joint-description>
