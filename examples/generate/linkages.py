"""Links on pins and balls: a hinge, a four-bar linkage and a tie rod."""

from cmath import phase, rect
from math import acos, degrees, radians

from build123d import Location, Pos, Rot, Shape, Solid

from model import ALUMINIUM, BLACK_STEEL, BLUE_IRON, BRASS, RED_ALUMINIUM, STEEL, Assembly, Part
from shapes import MINUS_X, MINUS_Z, Span, X, along, block, rod, rounded_bar, turned
from standard_parts import M8, circlip, clevis_pin, hex_nut, hexagon

KNUCKLES: list[Span] = [(16 * index, 16 * index + 16) for index in range(5)]


def _leaf(name: str, knuckles: list[Span], side: int) -> Part:
    """Reaches along X, on the side of the pin where Y has the sign of `side`."""
    y = (2, 5) if side > 0 else (-5, -2)
    shape = block((7, 42), y, (0, 80))
    for z in knuckles:
        shape += rod(12, z) + block((0, 7), y, z)
    shape -= rod(6, (0, 80))
    countersunk = turned((0, 2), (8.5, 2), (4.5, 4), (4.5, 5), (0, 5))
    holes = [(30, 12), (22, 40), (30, 68)]
    shape -= [along((0, side, 0), (x, 0, z)) * countersunk for x, z in holes]
    return Part(name, shape, BRASS)


def hinge() -> Assembly:
    frame_leaf = _leaf("Frame leaf", KNUCKLES[0::2], side=-1)
    door_leaf = _leaf("Door leaf", KNUCKLES[1::2], side=1)
    pin = turned((0, 0), (5, 0), (6, 1), (6, 80), (10, 80), (10, 82), (7, 84), (0, 84))

    machine = Assembly("Butt hinge")
    machine.place(frame_leaf)
    machine.place(door_leaf, Rot(Z=120))
    machine.place(Part("Hinge pin", pin, STEEL, "pin"))
    machine.join("pin", frame_leaf, door_leaf)
    return machine


def _link(length: float, width: float, z: Span, bosses: Span | None = None) -> Shape:
    """Bored at the origin and at `length` along X."""
    shape = Pos(X=length / 2) * rounded_bar(length + width, width, z)
    if bosses:
        shape += [Pos(X=x) * rod(14, bosses) for x in (0, length)]
    return shape - [Pos(X=x) * rod(8, (-5, 20)) for x in (0, length)]


def _pointing(start: complex, end: complex) -> Location:
    return Pos(start.real, start.imag) * Rot(Z=degrees(phase(end - start)))


def four_bar_linkage() -> Assembly:
    """A crank-rocker. The bosses lift each link over the pins, so the crank can turn fully."""
    ground_length, crank_length, coupler_length, rocker_length = 120, 40, 110, 80
    crank_pivot, rocker_pivot = 0j, complex(ground_length)
    crank_tip = rect(crank_length, radians(65))
    diagonal = rocker_pivot - crank_tip
    cosine = (coupler_length**2 + abs(diagonal) ** 2 - rocker_length**2) / (
        2 * coupler_length * abs(diagonal)
    )
    rocker_tip = crank_tip + rect(coupler_length, phase(diagonal) + acos(cosine))

    ground = Part("Ground link", _link(ground_length, 28, (-5, 0), bosses=(0, 5)), BLUE_IRON)
    crank = Part("Crank", _link(crank_length, 18, (5, 10)), RED_ALUMINIUM)
    coupler = Part("Coupler", _link(coupler_length, 18, (15, 20), bosses=(10, 15)), BRASS)
    rocker = Part("Rocker", _link(rocker_length, 18, (5, 10)), ALUMINIUM)

    machine = Assembly("Four-bar linkage")
    machine.place(ground)
    machine.place(crank, _pointing(crank_pivot, crank_tip))
    machine.place(coupler, _pointing(crank_tip, rocker_tip))
    machine.place(rocker, _pointing(rocker_pivot, rocker_tip))
    for a, b, centre, top in (
        (ground, crank, crank_pivot, 10),
        (crank, coupler, crank_tip, 20),
        (coupler, rocker, rocker_tip, 20),
        (rocker, ground, rocker_pivot, 10),
    ):
        seat = along(MINUS_Z, (centre.real, centre.imag, top))
        machine.place(clevis_pin(8, 15), seat)
        machine.place(circlip(8), seat * Pos(Z=15))
        machine.join("pin", a, b)
    return machine


def tie_rod() -> Assembly:
    """One ball joint, as a sub-assembly, screwed to each end of a rod and locked by a nut."""
    ball = Solid.make_sphere(6.5)
    stud_shape = ball + rod(6, (0, 12)) + hexagon(11, (12, 16)) + rod(8, (16, 30))
    stud = Part("Ball stud", stud_shape, BLACK_STEEL)
    # The rim closes over the ball's equator, which holds the ball in.
    cup = rod(20, (-10, 3)) + along(X, (0, 0, -3)) * rod(11, (0, 32))
    cup -= [ball, along(X, (32, 0, -3)) * M8.tapped_hole(18)]
    socket = Part("Socket", cup, BRASS)
    end = Assembly("Ball joint M8")
    end.place(socket)
    end.place(stud)
    end.join("ball", socket, stud)

    machine = Assembly("Tie rod")
    bar = rod(8, (18, 162)) + hexagon(11, (78, 102))
    machine.place(Part("Adjusting rod", bar, STEEL), along(X, (0, 0, -3)))
    machine.place(end, Pos(), Pos(X=180) * Rot(Z=180))
    machine.place(hex_nut(M8), along(X, (32, 0, -3)), along(MINUS_X, (148, 0, -3)))
    return machine
