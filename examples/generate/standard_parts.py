"""Catalogue parts, modelled along Z with the seating face at z = 0.

A thread is plain: the screw has its major diameter and the hole its minor one, so they overlap.
"""

from dataclasses import dataclass
from functools import cache

from build123d import Circle, Pos, Rectangle, RegularPolygon, Shape, Solid

from model import BLACK_STEEL, PLATED_STEEL, STAINLESS, STEEL, Assembly, Part
from shapes import Span, X, along, block, circle_of, prism, rod, rounded_bar, tube, turned


@dataclass(frozen=True)
class Thread:
    """A metric size, with the dimensions of the hardware that goes with it."""

    diameter: int
    pitch: float
    clearance: float
    across_flats: float
    head_height: float
    nut_height: float
    washer_diameter: float
    washer_thickness: float

    @property
    def minor_diameter(self) -> float:
        return round(self.diameter - 1.0825 * self.pitch, 3)

    def tapped_hole(self, depth: float) -> Shape:
        return rod(self.minor_diameter, (-depth, 0))


M5 = Thread(5, 0.8, 5.3, 8, 3.5, 4.7, 10, 1)
M6 = Thread(6, 1, 6.4, 10, 4, 5.2, 12, 1.6)
M8 = Thread(8, 1.25, 8.4, 13, 5.3, 6.8, 16, 1.6)
M10 = Thread(10, 1.5, 10.5, 16, 6.4, 8.4, 20, 2)

# Shaft diameter: groove diameter, thickness, greatest radial width.
CIRCLIP_SIZES = {8: (7.6, 0.8, 1.5), 12: (11.5, 1.0, 1.8), 20: (19.0, 1.2, 2.6)}


def hexagon(across_flats: float, z: Span) -> Shape:
    return prism(RegularPolygon(across_flats / 2, 6, major_radius=False), z)


def _chamfered_hexagon(across_flats: float, height: float, *, both_ends: bool) -> Shape:
    face, beyond_corners = 0.95 * across_flats, 1.2 * across_flats
    drop = (beyond_corners - face) / 2 * 0.577  # a 30 degree chamfer
    foot = [(face, 0.0), (beyond_corners, drop)] if both_ends else [(beyond_corners, 0.0)]
    envelope = turned((0, 0), *foot, (beyond_corners, height - drop), (face, height), (0, height))
    return hexagon(across_flats, (0, height)) & envelope


def _shank(thread: Thread, length: float) -> Shape:
    major, chamfer = thread.diameter, thread.pitch / 2
    tip = major - 2 * chamfer
    return turned((0, 0), (major, 0), (major, chamfer - length), (tip, -length), (0, -length))


@cache
def hex_bolt(thread: Thread, length: int) -> Part:
    head = _chamfered_hexagon(thread.across_flats, thread.head_height, both_ends=False)
    name = f"Hex bolt ISO 4017 M{thread.diameter}x{length}"
    return Part(name, head + _shank(thread, length), PLATED_STEEL, "bolt")


@cache
def cap_screw(thread: Thread, length: int) -> Part:
    size = thread.diameter
    head_diameter, key = {5: (8.5, 4), 6: (10, 5)}[size]
    head = rod(head_diameter, (0, size)) - hexagon(key, (size / 2, size))
    name = f"Socket head cap screw ISO 4762 M{size}x{length}"
    return Part(name, head + _shank(thread, length), BLACK_STEEL, "bolt")


@cache
def hex_nut(thread: Thread) -> Part:
    blank = _chamfered_hexagon(thread.across_flats, thread.nut_height, both_ends=True)
    shape = blank - rod(thread.minor_diameter, (0, thread.nut_height))
    return Part(f"Hex nut ISO 4032 M{thread.diameter}", shape, PLATED_STEEL, "nut")


@cache
def washer(thread: Thread) -> Part:
    shape = tube(thread.clearance, thread.washer_diameter, (0, thread.washer_thickness))
    return Part(f"Washer ISO 7089 {thread.diameter}", shape, STAINLESS, "washer")


@cache
def bolt_set(thread: Thread, length: int, grip: float) -> Assembly:
    """A bolt, two washers and a nut that clamp whatever lies between z = 0 and z = -grip."""
    thickness = thread.washer_thickness
    bolted = Assembly(f"Fastener set M{thread.diameter}")
    bolted.place(hex_bolt(thread, length), Pos(Z=thickness))
    bolted.place(washer(thread), Pos(), Pos(Z=-grip - thickness))
    bolted.place(hex_nut(thread), Pos(Z=-grip - thickness - thread.nut_height))
    return bolted


@cache
def circlip(shaft_diameter: int) -> Part:
    groove, thickness, width = CIRCLIP_SIZES[shaft_diameter]
    lug_x, lug_y = groove / 2 + 0.9 * width, 0.95 * width
    # The outside is off centre, so the ring tapers towards its lugs.
    ring = Pos(X=-0.2 * width) * Circle(groove / 2 + 0.8 * width)
    ring += Pos(X=groove / 2) * Rectangle(3.2 * width, 3.2 * width)
    ring -= Circle(groove / 2)
    ring -= Pos(X=groove / 2) * Rectangle(groove, 0.6 * width)
    ring -= [Pos(lug_x, y) * Circle(0.38 * width) for y in (-lug_y, lug_y)]
    name = f"Circlip DIN 471 {shaft_diameter}x{thickness:g}"
    return Part(name, prism(ring, (0, thickness)), BLACK_STEEL, "circlip")


def circlip_groove(shaft_diameter: int) -> Shape:
    groove, thickness, _ = CIRCLIP_SIZES[shaft_diameter]
    return tube(groove, shaft_diameter + 1, (0, thickness))


@cache
def clevis_pin(diameter: int, grip: float) -> Part:
    """The head is below z = 0 and the groove for a circlip starts at z = grip."""
    shape = rod(diameter + 5, (-3, 0)) + rod(diameter, (0, grip + 3))
    shape -= Pos(Z=grip) * circlip_groove(diameter)
    return Part(f"Clevis pin {diameter}x{grip + 3:g}", shape, STEEL, "pin")


@cache
def dowel_pin(diameter: int, length: int) -> Part:
    end, chamfer = diameter - 0.6, 0.5
    outline = [(end, 0.0), (diameter, chamfer), (diameter, length - chamfer), (end, length)]
    shape = turned((0, 0), *outline, (0, length))
    return Part(f"Dowel pin ISO 8734 {diameter}x{length}", shape, STEEL, "pin")


@cache
def rivet(diameter: int, grip: float) -> Part:
    """As set: a round head above z = 0 and a flattened one below z = -grip."""
    radius, height = 0.95 * diameter, 0.6 * diameter
    head = (Pos(Z=height - radius) * Solid.make_sphere(radius)) & rod(3 * diameter, (0, diameter))
    shape = head + rod(diameter, (-grip, 0)) + rod(1.5 * diameter, (-grip - diameter / 2, -grip))
    name = f"Round head rivet DIN 660 {diameter}x{grip + 1.5 * diameter:g}"
    return Part(name, shape, BLACK_STEEL, "rivet")


@cache
def parallel_key(shaft_diameter: int, length: int) -> Part:
    """In its place on a shaft along Z, centred on z = 0. Its shape also cuts the key seat."""
    width, height, depth = _key_section(shaft_diameter)
    floor = shaft_diameter / 2 - depth
    shape = along(X) * rounded_bar(length, width, (floor, floor + height))
    return Part(f"Parallel key DIN 6885 {width}x{height}x{length}", shape, BLACK_STEEL, "key")


def keyed_bore(shaft_diameter: int, z: Span) -> Shape:
    """A hub's bore. The key drives on its flanks and clears the roof of the keyway."""
    width, height, depth = _key_section(shaft_diameter)
    roof = shaft_diameter / 2 - depth + height + 0.3
    return rod(shaft_diameter, z) + block((0, roof), (-width / 2, width / 2), z)


def _key_section(shaft_diameter: int) -> tuple[int, int, float]:
    """Width, height and depth in the shaft."""
    return {16: (5, 5, 3.0), 20: (6, 6, 3.5), 25: (8, 7, 4.0)}[shaft_diameter]


@cache
def bearing_6204() -> Assembly:
    """20 x 47 x 14, from z = 0 up, as rings and balls."""
    ball_diameter, pitch_diameter = 8, 33.5
    # A raceway is a little wider than its ball, which touches each ring at one point.
    groove_radius = 0.52 * ball_diameter
    offset = groove_radius - ball_diameter / 2
    inner_groove = Pos(Z=7) * Solid.make_torus(pitch_diameter / 2 + offset, groove_radius)
    outer_groove = Pos(Z=7) * Solid.make_torus(pitch_diameter / 2 - offset, groove_radius)
    inner = turned((20, 1), (22, 0), (28.5, 0), (28.5, 14), (22, 14), (20, 13))
    outer = turned((38.5, 0), (45, 0), (47, 1), (47, 13), (45, 14), (38.5, 14))

    bearing = Assembly("Ball bearing 6204", "bearing")
    bearing.place(Part("Inner ring", inner - inner_groove, STEEL))
    # The outer ring stands for the whole.
    bearing.place(Part("Outer ring", outer - outer_groove, STEEL, "bearing"))
    ball = Part("Ball", Solid.make_sphere(ball_diameter / 2), STAINLESS, "rolling element")
    bearing.place(ball, *(Pos(Z=7) * at for at in circle_of(8, pitch_diameter)))
    return bearing


@cache
def bearing_6001() -> Part:
    """12 x 28 x 8, from z = 0 up, as one solid with sunken shields, the way catalogues ship it."""
    shape = turned(
        (12, 0.3), (12.6, 0), (27.4, 0), (28, 0.3), (28, 7.7), (27.4, 8), (12.6, 8), (12, 7.7)
    )
    shape -= [tube(17, 24, (0, 0.5)), tube(17, 24, (7.5, 8))]
    return Part("Ball bearing 6001-2Z", shape, STEEL, "bearing")
