"""A machine vise: a sliding jaw driven by a lead screw."""

from build123d import Pos, Solid

from model import BLACK_STEEL, BLUE_IRON, STAINLESS, STEEL, Assembly, Part
from shapes import MINUS_X, MINUS_Z, X, Y, along, block, rod, rounded_bar, tube, turned
from standard_parts import M5, M6, cap_screw, dowel_pin, hex_bolt

BED_TOP, SCREW_HEIGHT = 24, 42
FIXED_FACE, MOVING_FACE, MOVING_BACK = 26, 76, 112
PLATE_SCREWS = [Pos(0, y) for y in (-22, 22)]
KEEPER_BOLTS = [along(MINUS_Z, (x, 0, 12)) for x in (85, 103)]
FIXED_PLATE = along(X, (FIXED_FACE, 0, 50))
MOVING_PLATE = along(MINUS_X, (MOVING_FACE, 0, 50))
SCREW_AXIS = along(X, (MOVING_BACK, 0, SCREW_HEIGHT))
# The pin crosses the groove in the screw's tip, so that the screw can pull the jaw back.
RETAINING_PIN = along(Y, (MOVING_BACK - 8, -20, SCREW_HEIGHT + 5))


def _body() -> Part:
    shape = block((0, 180), (-35, 35), (0, BED_TOP))
    shape += block((0, FIXED_FACE), (-35, 35), (BED_TOP, 62))
    shape += block((154, 180), (-16, 16), (BED_TOP, SCREW_HEIGHT))
    shape += SCREW_AXIS * rod(32, (42, 68))
    shape += block((72, 108), (-58, 58), (0, 10))
    shape -= [Pos(90, y) * rounded_bar(22, 11, (0, 10)) for y in (-47, 47)]
    shape -= block((30, 150), (-20, 20), (0, 12))
    shape -= block((34, 146), (-9, 9), (12, BED_TOP))
    shape -= SCREW_AXIS * rod(13.835, (42, 68))  # tapped M16
    shape -= [FIXED_PLATE * at * M5.tapped_hole(12) for at in PLATE_SCREWS]
    return Part("Body", shape, BLUE_IRON)


def _moving_jaw() -> Part:
    shape = block((MOVING_FACE, MOVING_FACE + 18), (-35, 35), (BED_TOP, 62))
    shape += block((MOVING_FACE, MOVING_BACK), (-20, 20), (BED_TOP, 54))
    shape += block((MOVING_FACE, MOVING_BACK), (-9, 9), (12, BED_TOP))
    shape -= [SCREW_AXIS * rod(10, (-16, 0)), RETAINING_PIN * rod(3, (0, 40))]
    shape -= [MOVING_PLATE * at * M5.tapped_hole(12) for at in PLATE_SCREWS]
    shape -= [at * M6.tapped_hole(15) for at in KEEPER_BOLTS]
    return Part("Moving jaw", shape, BLUE_IRON)


def _jaw_plate() -> Part:
    shape = block((-12, 12), (-35, 35), (0, 9))
    shape -= [at * (rod(M5.clearance, (0, 3)) + rod(10, (3, 9))) for at in PLATE_SCREWS]
    return Part("Jaw plate", shape, STEEL)


def vise() -> Assembly:
    body, jaw, plate = _body(), _moving_jaw(), _jaw_plate()
    keeper = block((MOVING_FACE, MOVING_BACK), (-16, 16), (8, 12))
    keeper -= [at * rod(M6.clearance, (0, 4)) for at in KEEPER_BOLTS]

    carriage = Assembly("Carriage")
    carriage.place(jaw)
    carriage.place(Part("Keeper plate", keeper, STEEL))
    carriage.place(hex_bolt(M6, 16), *(at * Pos(Z=4) for at in KEEPER_BOLTS))
    carriage.place(dowel_pin(3, 40), RETAINING_PIN)

    machine = Assembly("Vise")
    for owner, seat in ((machine, FIXED_PLATE), (carriage, MOVING_PLATE)):
        owner.place(plate, seat)
        owner.place(cap_screw(M5, 12), *(seat * at * Pos(Z=3) for at in PLATE_SCREWS))

    handle_axis = along(Y, (0, 0, 124))
    spindle = turned(
        (0, -14), (10, -14), (10, 0), (16, 0), (16, 112), (24, 112), (24, 134), (20, 136), (0, 136)
    )
    spindle -= [tube(7, 11, (-9.5, -6.5)), handle_axis * rod(8, (-13, 13))]
    screw = Part("Lead screw", spindle, STAINLESS)
    bar = rod(8, (-45, 75)) + [Pos(Z=z) * Solid.make_sphere(7) for z in (-45, 75)]
    handle = Part("Handle", bar, BLACK_STEEL)

    machine.place(body)
    machine.place(carriage)
    machine.place(screw, SCREW_AXIS)
    machine.place(handle, SCREW_AXIS * handle_axis)
    machine.join("slider", body, jaw)
    machine.join("screw", body, screw)
    machine.join("pin", jaw, screw)
    machine.join("cylindrical", screw, handle)
    return machine
