<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="urn:cadsift:asd:1" name="connector">
  <part id="plate_a" material="Aluminum 6061-T6" category="custom" origin="inferred" sheet-metal="false" rotational="false" thin="false">
    <geometry file="connector/plates.step" part="plate_110"/>
    <measures volume="42711.19623067629" area="11944.676020319086" centre="54.9394391191218 20.000000000000004 4.999999999999999" size="110 40 10"/>
  </part>
  <part id="plate_c" material="Aluminum 6061-T6" category="custom" origin="inferred" sheet-metal="false" rotational="false" thin="false">
    <geometry file="connector/plates.step" part="plate_50"/>
    <measures volume="20000" area="5800" centre="25 20 5" size="50 40 10"/>
  </part>
  <part id="plate_b" material="Steel" category="custom" origin="inferred" sheet-metal="false" rotational="false" thin="false">
    <geometry file="connector/plates.step" part="plate_110"/>
    <measures volume="42711.19623067629" area="11944.676020319086" centre="54.9394391191218 20.000000000000004 4.999999999999999" size="110 40 10"/>
  </part>
  <part id="plate_d" material="Steel" category="custom" origin="inferred" sheet-metal="false" rotational="false" thin="false">
    <geometry file="connector/plates.step" part="plate_20"/>
    <measures volume="8000.000000000001" area="2800" centre="10.000000000000002 20.000000000000004 5.000000000000001" size="20 40 10"/>
  </part>
  <part id="rivet-5.66x20" name="rivet 5.66x20" category="standard" type="rivet" size="5.66x20"/>
  <sub-assembly id="supplier_a" name="supplier_a" product="0"/>
  <sub-assembly id="supplier_b" name="supplier_b" product="1" at="90 0 10"/>
  <occurrence id="a.plate_a" part="plate_a" parent="supplier_a"/>
  <occurrence id="a.plate_c" part="plate_c" parent="supplier_a" link="a.plate_a" at="-20 0 10"/>
  <occurrence id="b.plate_b" part="plate_b" parent="supplier_b" at="90 0 10"/>
  <occurrence id="b.plate_d" part="plate_d" parent="supplier_b" link="b.plate_b" at="190 0 20"/>
  <occurrence id="rivet-1" part="rivet-5.66x20" at="100 10 0" axes="0 1 0 -1 0 0 0 0 1"/>
  <occurrence id="rivet-2" part="rivet-5.66x20" at="100 30 0" axes="0 1 0 -1 0 0 0 0 1"/>
  <feature of="a.plate_a" name="block" type="block">
    <dimension name="height" value="10"/>
    <dimension name="length" value="110"/>
    <dimension name="width" value="40"/>
    <plane name="top" point="0 0 10" direction="0 0 1"/>
    <line name="e1" point="0 0 10" direction="1 0 0"/>
    <line name="l2" point="30 0 10" direction="0 1 0"/>
    <line name="l1" point="90 0 10" direction="0 1 0"/>
  </feature>
  <feature of="a.plate_a" name="hole" type="hole">
    <dimension name="depth" value="10"/>
    <dimension name="diameter" value="12.81"/>
  </feature>
  <feature of="a.plate_c" name="block" type="block">
    <dimension name="height" value="10"/>
    <dimension name="length" value="50"/>
    <dimension name="width" value="40"/>
    <plane name="bottom" point="0 0 0" direction="0 0 -1"/>
    <line name="e1" point="0 0 0" direction="1 0 0"/>
    <line name="e2" point="50 0 0" direction="0 1 0"/>
  </feature>
  <feature of="b.plate_b" name="block" type="block">
    <dimension name="height" value="10"/>
    <dimension name="length" value="110"/>
    <dimension name="width" value="40"/>
    <plane name="top" point="0 0 10" direction="0 0 1"/>
    <line name="e1" point="0 0 10" direction="1 0 0"/>
    <line name="l4" point="100 0 10" direction="0 1 0"/>
    <plane name="bottom" point="0 0 0" direction="0 0 -1"/>
    <line name="e2" point="0 0 0" direction="0 1 0"/>
    <line name="e3" point="0 0 0" direction="1 0 0"/>
  </feature>
  <feature of="b.plate_b" name="hole" type="hole">
    <dimension name="depth" value="10"/>
    <dimension name="diameter" value="12.81"/>
  </feature>
  <feature of="b.plate_d" name="block" type="block">
    <dimension name="height" value="10"/>
    <dimension name="length" value="20"/>
    <dimension name="width" value="40"/>
    <plane name="bottom" point="0 0 0" direction="0 0 -1"/>
    <line name="e1" point="0 0 0" direction="1 0 0"/>
    <line name="e2" point="0 0 0" direction="0 1 0"/>
  </feature>
  <feature of="rivet-1" name="body" type="rivet">
    <dimension name="diameter" value="5.66"/>
    <dimension name="grip" value="20"/>
  </feature>
  <feature of="rivet-2" name="body" type="rivet">
    <dimension name="diameter" value="5.66"/>
    <dimension name="grip" value="20"/>
  </feature>
  <association between="a.plate_a/block a.plate_a/hole" relation="contains">
    <constraint name="location" value="(50, 20)" tolerance="0.1"/>
  </association>
  <association between="b.plate_b/block b.plate_b/hole" relation="contains">
    <constraint name="location" value="(50, 20)" tolerance="0.1"/>
  </association>
  <assembly-feature between="a.plate_a a.plate_c">
    <bond relationship="against" between="a.plate_a/block/top a.plate_c/block/bottom"/>
    <bond relationship="aligned" between="a.plate_a/block/l2 a.plate_c/block/e2"/>
    <bond relationship="aligned" between="a.plate_a/block/e1 a.plate_c/block/e1"/>
    <joining method="weld" process="GMAW" groove="single fillet" entities="a.plate_a/block/l2 a.plate_c/block/e2">
      <constraint name="welding condition"/>
      <constraint name="fixture location"/>
      <constraint name="displacement" tolerance="0.5"/>
    </joining>
  </assembly-feature>
  <assembly-feature between="b.plate_b b.plate_d">
    <bond relationship="against" between="b.plate_b/block/top b.plate_d/block/bottom"/>
    <bond relationship="aligned" between="b.plate_b/block/l4 b.plate_d/block/e2"/>
    <bond relationship="aligned" between="b.plate_b/block/e1 b.plate_d/block/e1"/>
    <joining method="weld" process="GMAW" groove="single fillet" entities="b.plate_b/block/l4 b.plate_d/block/e2">
      <constraint name="welding condition"/>
      <constraint name="fixture location"/>
      <constraint name="displacement" tolerance="0.5"/>
    </joining>
  </assembly-feature>
  <assembly-feature between="a.plate_a b.plate_b">
    <bond relationship="against" between="a.plate_a/block/top b.plate_b/block/bottom"/>
    <bond relationship="aligned" between="a.plate_a/block/l1 b.plate_b/block/e2"/>
    <bond relationship="aligned" between="a.plate_a/block/e1 b.plate_b/block/e3"/>
    <joining method="rivet" process="button rivet" entities="a.plate_a/block/top b.plate_b/block/bottom">
      <fastener point="100 10 0" direction="0 0 1" occurrence="rivet-1" diameter="5.66" grip="20"/>
      <fastener point="100 30 0" direction="0 0 1" occurrence="rivet-2" diameter="5.66" grip="20"/>
      <constraint name="location of rivets" tolerance="0.1"/>
      <constraint name="fixture location"/>
    </joining>
  </assembly-feature>
  <contact between="a.plate_a a.plate_c" types="mate align" origin="inferred">
    <freedom>
      <translation direction="1 0 0"/>
      <translation direction="0 -1 0"/>
      <rotation point="5 20 10" direction="0 0 -1"/>
    </freedom>
  </contact>
  <contact between="b.plate_b b.plate_d" types="mate align" origin="inferred">
    <freedom>
      <translation direction="1 0 0"/>
      <translation direction="0 -1 0"/>
      <rotation point="200 20 20" direction="0 0 -1"/>
    </freedom>
  </contact>
</assembly>
