"""Pro/E signatures that move: parallel platforms, walking robots and shafts in bearings."""

from math import cos, radians, sin

from proe_writer import Direction, JointType, PartFile, Signature

ALONG: Direction = (1, 0, 0)
ACROSS: Direction = (0, 1, 0)
UP: Direction = (0, 0, 1)

BEARING = PartFile("ball_bearing_6204", "Steel", 0.23, "rotational", "bearing")
CIRCLIP = PartFile("circlip_20", "Steel", 0.003, "sheet", "circlip")
SHAFT = PartFile("shaft", "Steel", 1.1, "rotational")
PULLEY = PartFile("pulley", "Aluminum", 0.4, "rotational")


def _leg_direction(leg: int, legs: int) -> Direction:
    """Neighbouring legs lean opposite ways, from a 12 inch radius up to an 8 inch one."""
    foot = radians(360 * leg / legs)
    head = foot + radians(20 if leg % 2 else -20)
    return 8 * cos(head) - 12 * cos(foot), 8 * sin(head) - 12 * sin(foot), 16


def _platform(name: str, chain: tuple[JointType, JointType, JointType], legs: int = 6) -> Signature:
    """`chain` is the joints of one leg, from the base up."""
    machine = Signature(name, "SimulatorTeam", (26, 26, 19), "ISO")
    base = machine.add(PartFile("base", "Steel", 58))
    top = machine.add(PartFile("platform", "Aluminum", 11))
    for leg in range(legs):
        cylinder = machine.add(PartFile("leg_cylinder", "Aluminum", 1.6, "rotational"))
        piston = machine.add(PartFile("leg_piston", "Steel", 1.2, "rotational"))
        links = [(base, cylinder), (cylinder, piston), (piston, top)]
        for kind, (a, b) in zip(chain, links, strict=True):
            machine.join(kind, a, b, None if kind == "Ball" else _leg_direction(leg, legs))
    return machine


def _walker(
    name: str,
    box: tuple[float, float, float],
    leg: list[tuple[str, Direction | None]],
    *,
    legs: int = 4,
    servos: bool = True,
) -> Signature:
    """`leg` is each segment with the axis of the pin above it, or None for a ball joint."""
    robot = Signature(name, "RoboticsLab", box, "ISO")
    body = robot.add(PartFile("body", "Aluminum", 0.9, "sheet"))
    for _ in range(legs):
        above = body
        for stem, axis in leg:
            segment = robot.add(PartFile(stem, "ABS", 0.08))
            robot.join("Pin" if axis else "Ball", above, segment, axis)
            if servos:
                servo = PartFile("servo_motor", "Nylon", 0.1, standard_type="actuator")
                robot.add(servo, above, "Mate", "Align")
            above = segment
    return robot


def _spindle(name: str, *, bearings: int = 2, floating: bool = False) -> Signature:
    machine = Signature(name, "DrivetrainTeam", (3.5 + 2 * bearings, 4.7, 3.4), "ISO")
    housing = machine.add(PartFile("housing", "Iron", 6.2))
    shaft = machine.add(SHAFT, housing, "Align")
    for index in range(bearings):
        bearing = machine.add(BEARING, shaft, "Insert", "Mate")
        machine.mate(housing, bearing, "Insert")
        # A floating bearing has no face against the housing, so the shaft is free to grow.
        if index == 0 or not floating:
            machine.mate(housing, bearing, "Mate")
        machine.mate(bearing, machine.add(CIRCLIP, shaft, "Insert"), "Mate")
    machine.add(PULLEY, shaft, "Insert", "Mate")
    return machine


def _idlers(name: str) -> Signature:
    """Two bearings, but each on a shaft of its own."""
    machine = Signature(name, "DrivetrainTeam", (8.0, 3.2, 3.0), "ISO")
    bracket = machine.add(PartFile("bracket", "Steel", 1.4, "sheet"))
    for _ in range(2):
        stub = machine.add(PartFile("stub_shaft", "Steel", 0.3, "rotational"), bracket, "Insert")
        bearing = machine.add(BEARING, stub, "Insert", "Mate")
        machine.mate(bearing, machine.add(CIRCLIP, stub, "Insert"), "Mate")
        machine.add(PULLEY, bearing, "Insert", "Mate")
    return machine


def mechanisms() -> list[Signature]:
    return [
        _platform("stewart_platform", ("Ball", "Slider", "Ball")),
        _platform("stewart_platform_u_joints", ("U-joint", "Slider", "Ball")),
        _platform("stewart_platform_no_balls", ("U-joint", "Cylindrical", "U-joint")),
        _platform("tripod_platform", ("Ball", "Slider", "Ball"), legs=3),
        _walker("robot_lizard", (18, 11, 3.5), [("shoulder", UP), ("shin", ALONG)]),
        _walker(
            "robot_elephant", (14, 12, 8), [("hip", ALONG), ("thigh", ACROSS), ("shin", ACROSS)]
        ),
        _walker("robot_three_legs", (12, 11, 9), [("thigh", ACROSS), ("shin", ACROSS)], legs=3),
        _walker("robot_ball_hips", (14, 10, 8), [("thigh", None), ("shin", ACROSS)]),
        _walker("robot_toy", (5, 3, 2.5), [("leg", ACROSS)], servos=False),
        _spindle("spindle_floating_bearing", floating=True),
        _spindle("spindle_fixed_bearings"),
        _spindle("spindle_three_bearings", bearings=3, floating=True),
        _idlers("idler_pair"),
    ]
