"""Assemblies of bent sheet: a riveted bracket and a swivel caster."""

from build123d import Axis, Pos, RectangleRounded, Rot, Shape

from model import ALUMINIUM, BRASS, NYLON, PLATED_STEEL, RED_ALUMINIUM, STEEL, Assembly, Part
from shapes import MINUS_Y, MINUS_Z, Y, along, block, prism, rod, tube, turned
from standard_parts import circlip, clevis_pin, rivet


def _bent_angle(leg: float, length: float, thickness: float) -> Shape:
    """Runs along X with its heel on the X axis. The inner bend radius equals the thickness."""

    def quadrant(inset: float, radius: float) -> Shape:
        shape = block((-length / 2, length / 2), (inset, leg), (inset, leg))
        heel = shape.edges().filter_by(Axis.X).sort_by(lambda edge: edge.center().length)[0]
        return shape.fillet(radius, [heel])

    return quadrant(0, 2 * thickness) - quadrant(thickness, thickness)


def riveted_bracket() -> Assembly:
    """A lug stands between two angles on a base sheet, all 2 mm thick."""
    stations = (-30, -10, 10, 30)
    foot_rivets = [Pos(x, y, 2) for y in (-17, 17) for x in stations]
    web_rivets = [along(Y, (x, 3, 16)) for x in stations]
    foot_holes = [at * rod(4, (-4, 0)) for at in foot_rivets]
    web_holes = [at * rod(4, (-6, 0)) for at in web_rivets]

    base = prism(RectangleRounded(120, 70, 6), (-2, 0)) - foot_holes
    base -= [Pos(x, y) * rod(6.6, (-2, 0)) for x in (-51, 51) for y in (-25, 25)]
    angle = Pos(Y=1) * _bent_angle(26, 80, 2) - foot_holes - web_holes
    eye = along(Y, (0, 0, 58))
    lug = block((-40, 40), (-1, 1), (0, 76))
    lug = lug.chamfer(28, None, lug.edges().filter_by(Axis.Y).group_by(Axis.Z)[-1])
    lug -= [eye * rod(16, (-1, 1)), *web_holes]

    machine = Assembly("Riveted bracket")
    machine.place(Part("Base sheet", base, ALUMINIUM))
    machine.place(Part("Angle", angle, RED_ALUMINIUM), Pos(), Rot(Z=180))
    machine.place(Part("Lug", lug, ALUMINIUM))
    machine.place(rivet(4, 4), *foot_rivets)
    machine.place(rivet(4, 6), *web_rivets)
    return machine


def _fork(trail: float, drop: float) -> Part:
    """A 3 mm channel, top face at z = 0, with legs that sweep back to the axle."""

    def channel(half_width: float, top: float, radius: float) -> Shape:
        shape = block((-24, trail + 14), (-half_width, half_width), (-drop - 12, top))
        return shape.fillet(radius, shape.edges().filter_by(Axis.X).group_by(Axis.Z)[-1])

    shape = channel(21, 0, 6) - channel(18, -3, 3)
    shape -= Pos(-24, 0, -14) * Rot(Y=-38) * block((-60, 0), (-22, 22), (-100, 0))
    shape -= [rod(12, (-3, 0)), along(Y, (trail, 0, -drop)) * rod(12, (-21, 21))]
    return Part("Fork", shape, PLATED_STEEL)


def swivel_caster() -> Assembly:
    trail, drop = 28, 54
    axle = along(MINUS_Y, (trail, 21, -drop))
    half = [(12, 18), (24, 18), (28, 5), (62, 5), (66, 13), (76, 13), (80, 10)]
    wheel = Part("Wheel", turned(*half, *((d, -z) for d, z in reversed(half))), NYLON)
    fork = _fork(trail, drop)

    swivel = Assembly("Fork and wheel")
    swivel.place(fork)
    swivel.place(wheel, axle * Pos(Z=21))
    swivel.place(clevis_pin(12, 42), axle)
    swivel.place(circlip(12), axle * Pos(Z=42))
    swivel.join("pin", fork, wheel)

    sheet = prism(RectangleRounded(84, 66, 8), (2.5, 5.5)) - rod(12, (2.5, 5.5))
    sheet -= [Pos(x, y) * rod(8.4, (2.5, 5.5)) for x in (-32, 32) for y in (-23, 23)]
    plate = Part("Top plate", sheet, STEEL)
    kingpin = along(MINUS_Z, (0, 0, 5.5))

    machine = Assembly("Swivel caster")
    machine.place(plate)
    machine.place(Part("Thrust washer", tube(12, 28, (0, 2.5)), BRASS, "washer"))
    machine.place(swivel, Rot(Z=25))
    machine.place(clevis_pin(12, 8.5), kingpin)
    machine.place(circlip(12), kingpin * Pos(Z=8.5))
    machine.join("pin", plate, fork)
    return machine
