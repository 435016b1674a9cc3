"""A pair of spur gears between two side plates."""

from math import acos, cos, pi, radians, sin, tan

from build123d import Edge, Face, Pos, Rot, Wire

from model import ALUMINIUM, BLUE_IRON, BRASS, STEEL, Assembly, Part
from shapes import MINUS_X, MINUS_Z, X, along, block, prism, rod
from standard_parts import M5, bearing_6001, cap_screw, keyed_bore, parallel_key

MODULE, PRESSURE_ANGLE, BACKLASH = 2, radians(20), 0.2
PINION_TEETH, WHEEL_TEETH = 17, 23
CENTRE_DISTANCE = MODULE * (PINION_TEETH + WHEEL_TEETH) / 2


def _outline(teeth: int) -> Wire:
    """A tooth points along X. Each flank is one arc fitted to the involute, for a small file."""
    pitch = MODULE * teeth / 2
    base, root, tip = pitch * cos(PRESSURE_ANGLE), pitch - 1.25 * MODULE, pitch + MODULE

    def involute(radius: float) -> float:
        pressure = acos(min(1, base / radius))
        return tan(pressure) - pressure

    def point(radius: float, angle: float) -> tuple[float, float]:
        return radius * cos(angle), radius * sin(angle)

    half_at_base = (pi * MODULE - BACKLASH) / (4 * pitch) + involute(pitch)
    step, edges = 2 * pi / teeth, []
    for tooth in range(teeth):
        middle = tooth * step
        rising, falling = (
            [point(r, middle + side * (half_at_base - involute(r))) for r in (root, pitch, tip)]
            for side in (-1, 1)
        )
        next_root = point(root, middle + step - half_at_base + involute(root))
        arcs = [
            rising,
            [rising[-1], point(tip, middle), falling[-1]],
            falling[::-1],
            [falling[0], point(root, middle + step / 2), next_root],
        ]
        edges += [Edge.make_three_point_arc(*arc) for arc in arcs]
    return Wire(edges)


def _take_up_backlash(pinion: Wire, wheel: Wire) -> float:
    """The wheel's angle, in degrees, at which one pair of flanks touches."""
    tip_radius = MODULE * (WHEEL_TEETH / 2 + 1)
    angle = 0.0
    # No point moves further than the gap in one step, so the teeth never cross.
    while (gap := pinion.distance_to(Pos(X=CENTRE_DISTANCE) * Rot(Z=angle) * wheel)) > 1e-6:
        angle += gap / tip_radius * 180 / pi
    return angle


def _gear(name: str, outline: Wire) -> Part:
    shape = prism(Face(outline), (0, 16)) + rod(26, (16, 22))
    return Part(name, shape - keyed_bore(16, (0, 22)), BRASS, "gear")


def gear_pair() -> Assembly:
    # In this frame X is up, the shafts run along Z and the wheel is above the pinion.
    frame = along(X, (0, 0, 36))
    pinion_outline, wheel_outline = _outline(PINION_TEETH), _outline(WHEEL_TEETH)
    wheel_angle = _take_up_backlash(pinion_outline, wheel_outline)
    wheel_at = frame * Pos(X=CENTRE_DISTANCE) * Rot(Z=wheel_angle)

    plate_shape = block((-26, CENTRE_DISTANCE), (-22, 22), (0, 10))
    plate_shape += Pos(X=CENTRE_DISTANCE) * rod(44, (0, 10))
    for x in (0, CENTRE_DISTANCE):
        plate_shape -= Pos(X=x) * (rod(28, (0, 8)) + rod(25, (8, 10)))
    plate_shape -= [along(MINUS_X, (-26, y, 5)) * M5.tapped_hole(14) for y in (-15, 15)]
    plate = Part("Side plate", plate_shape, ALUMINIUM)

    screws = [along(MINUS_Z, (x, y, 6)) for x in (-5, 45) for y in (-15, 15)]
    base = block((-22, 62), (-36, 36), (0, 10))
    base -= [at * (rod(M5.clearance, (-4, 0)) + rod(10, (0, 6))) for at in screws]

    machine = Assembly("Gear pair")
    machine.place(Part("Base", base, BLUE_IRON))
    machine.place(plate, along(MINUS_X, (0, 0, 36)), frame * Pos(Z=40))
    machine.place(cap_screw(M5, 16), *screws)

    key, key_at = parallel_key(16, 16), Pos(Z=20)
    gears = []
    for role, teeth, outline, at, ends in (
        ("Input", PINION_TEETH, pinion_outline, frame, (-35, 48)),
        ("Output", WHEEL_TEETH, wheel_outline, wheel_at, (-8, 75)),
    ):
        steps = rod(12, ends) + rod(16, (0, 40)) + rod(21, (4, 9))
        shaft = Part(f"{role} shaft", steps - key_at * key.shape, STEEL)
        gear = _gear(f"Spur gear m{MODULE} z{teeth}", outline)
        rotor = Assembly(f"{role} rotor")
        rotor.place(shaft)
        rotor.place(key, key_at)
        rotor.place(gear, Pos(Z=9))
        rotor.place(bearing_6001(), Pos(Z=-8), Pos(Z=40))
        machine.place(rotor, at)
        machine.join("bearing", plate, shaft)
        machine.join("bearing", plate, shaft)
        gears.append(gear)
    machine.join("gear-pair", *gears)
    return machine
