"""Pro/E signatures without joints: wands, circuit boards, rocket motors and flanges.

Each function's defaults give an assembly that its query finds; a near miss changes one thing.
"""

from dataclasses import replace

from proe_writer import PartFile, Signature

Box = tuple[float, float, float]

SCREW = PartFile("screw_4_40", "Steel", 0.002, "rotational", "bolt")
BOLT = PartFile("hex_bolt_5_8", "Steel", 0.33, "rotational", "bolt")
NUT = PartFile("hex_nut_5_8", "Steel", 0.07, "rotational", "nut")
BERYLLIUM_LINER = PartFile("liner", "Beryllium", 2100, "rotational")


def _wand(
    name: str, *, box: Box = (7.2, 4.8, 2.4), buttons: int = 2, sensor_on_block: bool = True
) -> Signature:
    wand = Signature(name, "VirtualRealityLab", box)
    body = wand.add(PartFile("wand_body", "ABS", 0.31))
    casing = wand.add(PartFile("battery_casing", "ABS", 0.06), body, "Mate", "Align")
    block = wand.add(PartFile("mounting_block", "Aluminum", 0.08), body, "Mate", "Align")
    sensor = PartFile("inertial_sensor", "ABS", 0.04)
    wand.add(sensor, block if sensor_on_block else body, "Mate", "Align")
    for _ in range(buttons):
        wand.add(PartFile("push_button", "Nylon", 0.01, "rotational", "switch"), body, "Insert")
    # Without the block in the chain the casing clips on, since a screw would make a chain too.
    if sensor_on_block:
        for _ in range(2):
            wand.mate(body, wand.add(SCREW, casing, "Mate", "Insert"), "Insert")
    return wand


def _board(
    name: str, *, box: Box = (4.0, 2.5, 0.8), on_main_board: int = 17, on_daughter_board: int = 0
) -> Signature:
    """The counts leave out the oscillator and the boards themselves."""
    components = [
        PartFile("microcontroller", "Epoxy", 0.012),
        PartFile("voltage_regulator", "Epoxy", 0.004),
        PartFile("motor_driver", "Epoxy", 0.006),
        PartFile("power_connector", "Nylon", 0.008),
        *[PartFile("servo_header", "Nylon", 0.002)] * 4,
        *[PartFile("capacitor", "Aluminum", 0.002, "rotational")] * 4,
        *[PartFile("resistor", "Ceramic", 0.001, "rotational")] * 20,
    ]
    board = Signature(name, "RoboticsLab", box, "IPC")
    main = board.add(PartFile("main_board", "FR4", 0.045))
    board.add(PartFile("oscillator", "Quartz", 0.003), main, "Mate", "Align")
    for component in components[:on_main_board]:
        board.add(component, main, "Mate", "Align")
    if on_daughter_board:
        daughter = board.add(PartFile("daughter_board", "FR4", 0.015), main, "Mate", "Align")
        for component in components[on_main_board : on_main_board + on_daughter_board]:
            board.add(component, daughter, "Mate", "Align")
    return board


def _rocket_motor(
    name: str, *, box: Box = (315, 172, 150), liner: PartFile = BERYLLIUM_LINER, vanes: int = 0
) -> Signature:
    def turned(stem: str, material: str, pounds: float) -> PartFile:
        return PartFile(stem, material, pounds, "rotational")

    motor = Signature(name, "PropulsionTeam", box, "MIL")
    case = motor.add(turned("motor_case", "Steel", 14000))
    lining = motor.add(liner, case, "Insert", "Mate")
    motor.add(turned("propellant_grain", "Propellant", 160000), lining, "Insert", "Mate")
    dome = motor.add(turned("forward_dome", "Titanium", 1900), case, "Mate", "Align")
    motor.add(turned("igniter", "Steel", 320), dome, "Insert", "Mate")
    nozzle = motor.add(turned("nozzle", "Phenolic", 5200), case, "Mate", "Align")
    motor.add(turned("throat_insert", "Graphite", 640), nozzle, "Insert", "Mate")
    for _ in range(vanes):
        motor.add(PartFile("jet_vane", "Tungsten", 85), nozzle, "Insert")
    return motor


def _flange(
    name: str,
    *,
    first: str = "weld_neck_flange",
    bolts: int = 4,
    gasket: bool = False,
    nuts: bool = True,
) -> Signature:
    joint = Signature(name, "PipingTeam", (6.0, 6.0, 3.9), "ASME")
    flange = joint.add(PartFile(first, "Steel", 6, "rotational"))
    seat = flange
    if gasket:
        seat = joint.add(PartFile("ring_gasket", "Graphite", 0.05, "rotational"), flange, "Mate")
    cover_file = PartFile("blind_cover" if nuts else "tapped_cover", "Steel", 5, "rotational")
    cover = joint.add(cover_file, seat, "Mate", "Align")
    for _ in range(bolts):
        bolt = joint.add(BOLT, flange, "Insert", "Mate")
        joint.mate(cover, bolt, "Insert")
        if nuts:
            joint.mate(cover, joint.add(NUT, bolt, "Insert"), "Mate")
    return joint


def products() -> list[Signature]:
    return [
        _wand("wand"),
        _wand("wand_long", box=(11.5, 4.8, 2.4)),
        _wand("wand_four_buttons", buttons=4),
        _wand("wand_sensor_on_body", sensor_on_block=False),
        _board("controller_board"),
        _board("controller_board_compact", box=(3.2, 2.0, 0.6), on_main_board=13),
        _board("controller_board_stacked", on_main_board=11, on_daughter_board=6),
        _board("controller_board_crowded", on_main_board=28),
        _board("controller_board_wide", box=(6.3, 3.9, 0.8)),
        _rocket_motor("rocket_motor"),
        _rocket_motor("rocket_motor_vaned", box=(324, 172, 150), vanes=4),
        _rocket_motor(
            "rocket_motor_steel_liner", liner=PartFile("liner", "Steel", 8900, "rotational")
        ),
        _rocket_motor(
            "rocket_motor_borrowed_liner", liner=replace(BERYLLIUM_LINER, owner="MaterialsLab")
        ),
        _rocket_motor("rocket_motor_short", box=(260, 172, 150)),
        _flange("flange_four_bolts"),
        _flange("flange_eight_bolts", bolts=8),
        _flange("flange_slip_on", first="slip_on_flange"),
        _flange("flange_gasketed", gasket=True),
        _flange("flange_tapped", nuts=False),
    ]
