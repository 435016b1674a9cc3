"""Assemblies held by a bolt circle. Nothing in them moves, so they have no joints."""

from build123d import Pos, Shape

from model import BLUE_IRON, GREEN_IRON, RUBBER, STEEL, Assembly, Part
from shapes import MINUS_X, X, along, circle_of, rod, tube, turned
from standard_parts import M8, M10, bolt_set, keyed_bore, parallel_key

COUPLING_BOLTS = circle_of(6, 80, first_angle=30)


def _coupling_half() -> Shape:
    shape = turned((0, 0), (104, 0), (104, 12), (52, 12), (46, 15), (46, 42), (0, 42))
    shape -= keyed_bore(25, (0, 42))
    return shape - [at * rod(M8.clearance, (0, 12)) for at in COUPLING_BOLTS]


def flanged_coupling() -> Assembly:
    driving, driven = along(X), along(MINUS_X)
    key, key_at = parallel_key(25, 28), Pos(Z=23)
    shaft = rod(25, (4, 42)) + rod(32, (42, 100)) - key_at * key.shape
    # The spigot centres the halves. It stops short of the recess's floor, so the faces close.
    spigot_half = _coupling_half() + tube(40, 56, (-3, 0))
    recess_half = _coupling_half() - rod(56, (0, 4))

    machine = Assembly("Flanged shaft coupling")
    machine.place(Part("Driving hub", spigot_half, BLUE_IRON), driving)
    machine.place(Part("Driven hub", recess_half, GREEN_IRON), driven)
    machine.place(Part("Shaft", shaft, STEEL), driving, driven)
    machine.place(key, driving * key_at, driven * key_at)
    machine.place(bolt_set(M8, 40, 24), *(driving * at * Pos(Z=12) for at in COUPLING_BOLTS))
    return machine


def bolted_flange() -> Assembly:
    holes = circle_of(8, 110, first_angle=22.5)
    raised_face = [(52, 0), (88, 0), (88, 2)]
    neck = [(80, 16), (60, 38), (60, 70), (52, 70)]
    flange = turned(*raised_face, (140, 2), (140, 16), *neck)
    flange -= [at * rod(M10.clearance, (2, 16)) for at in holes]

    machine = Assembly("Bolted pipe flange")
    sides = along(X, (1, 0, 0)), along(MINUS_X, (-1, 0, 0))
    machine.place(Part("Weld neck flange", flange, STEEL), *sides)
    machine.place(Part("Gasket", tube(54, 88, (-1, 1)), RUBBER), along(X))
    machine.place(bolt_set(M10, 50, 34), *(along(X) * at * Pos(Z=17) for at in holes))
    return machine
