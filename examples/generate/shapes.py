"""Solids and placements given by their limits, so that touching faces share a number.

Lengths are millimetres. Round things are modelled along Z.
"""

from build123d import (
    Axis,
    Face,
    Location,
    Plane,
    Pos,
    Rot,
    Shape,
    SlotOverall,
    Solid,
    Wire,
    extrude,
    revolve,
)

Span = tuple[float, float]
Triple = tuple[float, float, float]

X: Triple = (1, 0, 0)
Y: Triple = (0, 1, 0)
MINUS_X: Triple = (-1, 0, 0)
MINUS_Y: Triple = (0, -1, 0)
MINUS_Z: Triple = (0, 0, -1)


def along(direction: Triple, origin: Triple = (0, 0, 0)) -> Location:
    """Point a shape's Z in `direction`. Laid level, its X points up."""
    x_direction = X if direction[2] else (0, 0, 1)
    return Plane(origin, x_dir=x_direction, z_dir=direction).location


def circle_of(count: int, diameter: float, first_angle: float = 0) -> list[Location]:
    angles = [first_angle + 360 * index / count for index in range(count)]
    return [Rot(Z=angle) * Pos(X=diameter / 2) for angle in angles]


def block(x: Span, y: Span, z: Span) -> Shape:
    return Pos(x[0], y[0], z[0]) * Solid.make_box(x[1] - x[0], y[1] - y[0], z[1] - z[0])


def rod(diameter: float, z: Span) -> Shape:
    return Pos(Z=z[0]) * Solid.make_cylinder(diameter / 2, z[1] - z[0])


def tube(bore: float, diameter: float, z: Span) -> Shape:
    return rod(diameter, z) - rod(bore, z)


def turned(*outline: tuple[float, float]) -> Shape:
    """Revolve a closed outline of (diameter, z) corners, as read off a lathe drawing."""
    corners = [(diameter / 2, 0, z) for diameter, z in outline]
    return revolve(Face(Wire.make_polygon(corners)), Axis.Z)


def prism(profile: Shape, z: Span) -> Shape:
    return Pos(Z=z[0]) * extrude(profile, z[1] - z[0], dir=(0, 0, 1))


def rounded_bar(length: float, width: float, z: Span) -> Shape:
    """A bar along X, centred, with half-round ends."""
    return prism(SlotOverall(length, width), z)
