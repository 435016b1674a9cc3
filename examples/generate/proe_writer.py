"""Pro/ENGINEER signatures and their three files: .sig, .dot and .jot. Inches and pounds."""

from collections import Counter
from dataclasses import dataclass, field
from itertools import combinations
from math import acos, degrees, hypot
from pathlib import Path
from typing import Literal, get_args

# In the order in which a .sig file counts them.
JointType = Literal[
    "Pin",
    "U-joint",
    "Gimbal",
    "Cylindrical",
    "Slider",
    "Planar",
    "Ball",
    "Weld",
    "Bearing",
    "Cam-follower",
    "Slot-follower",
    "Gear-pair",
]
MateType = Literal["Mate", "Align", "Insert", "Tangent"]
Form = Literal["prismatic", "rotational", "sheet"]
Direction = tuple[float, float, float]

FASTENER_TYPES = {"bolt", "nut", "washer", "rivet", "circlip", "pin"}


@dataclass(frozen=True)
class PartFile:
    stem: str
    material: str
    pounds: float
    form: Form = "prismatic"
    standard_type: str | None = None
    owner: str | None = None  # the assembly's designer, unless given


@dataclass(frozen=True, eq=False)
class Placed:
    file: PartFile


@dataclass(frozen=True)
class Joint:
    type: JointType
    links: tuple[Placed, Placed]
    axis: Direction | None


@dataclass
class Signature:
    name: str
    designer: str
    box: tuple[float, float, float]
    standard: str = "ANSI"
    parts: list[Placed] = field(default_factory=list)
    mates: list[tuple[Placed, Placed, MateType]] = field(default_factory=list)
    joints: list[Joint] = field(default_factory=list)

    def add(self, file: PartFile, on: Placed | None = None, *mates: MateType) -> Placed:
        """Place a part, held to the part `on` by these mates."""
        placed = Placed(file)
        self.parts.append(placed)
        if on:
            self.mate(on, placed, *mates)
        return placed

    def mate(self, a: Placed, b: Placed, *mates: MateType) -> None:
        self.mates += [(a, b, mate) for mate in mates]

    def join(self, kind: JointType, a: Placed, b: Placed, axis: Direction | None = None) -> None:
        self.joints.append(Joint(kind, (a, b), axis))
        self.mate(a, b, "Insert")


def _names(signature: Signature) -> dict[Placed, str]:
    """A repeated part is numbered, because a .dot label must be unique."""
    totals = Counter(part.file.stem for part in signature.parts)
    seen: Counter[str] = Counter()
    names = {}
    for part in signature.parts:
        stem = part.file.stem
        seen[stem] += 1
        names[part] = stem if totals[stem] == 1 else f"{stem}_{seen[stem]}"
    return names


def _path(signature: Signature, file: PartFile) -> str:
    folder = "standard" if file.standard_type else signature.name
    return f"C:\\Designs\\{folder}\\{file.stem}.prt"


def _sig_lines(signature: Signature, names: dict[Placed, str]) -> list[str]:
    files = [part.file for part in signature.parts]
    joints = Counter(joint.type for joint in signature.joints)
    forms = Counter(file.form for file in files)
    lines = [f"{size:.3f}" for size in (*signature.box, hypot(*signature.box))]
    lines.append(f"{len(files)} {sum(file.standard_type in FASTENER_TYPES for file in files)}")
    lines += [str(joints[kind]) for kind in get_args(JointType)]
    lines.append("0")  # usages: no example is part of another
    lines += [f"{100 * count / len(files):.0f}" for count in (forms["rotational"], forms["sheet"])]
    lines += [signature.standard, signature.designer]
    for part, name in names.items():
        file = part.file
        category = "Standard" if file.standard_type else "Custom"
        owner = "StandardsGroup" if file.standard_type else file.owner or signature.designer
        number = file.stem.upper().replace("_", "-")
        lines.append(
            f"{category} {name} {_path(signature, file)} {file.material} {owner} "
            f"{file.stem}.prt {number} {file.pounds:g}"
        )
    return lines


def _dot_lines(signature: Signature, labels: dict[Placed, str]) -> list[str]:
    nodes = []
    for part, label in labels.items():
        standard_type = part.file.standard_type
        kind = f"Standard {standard_type}" if standard_type else "Custom inhouse"
        nodes.append(f"{label} ; // {_path(signature, part.file)} {kind}")
    edges = [f"{labels[a]} -- {labels[b]} [label= {mate} ];" for a, b, mate in signature.mates]
    return ["graph", "{", "//node", *nodes, "//end node", "//edge", *edges, "//end edge", "}"]


def _relation(a: Direction | None, b: Direction | None) -> tuple[str, int]:
    """The angle field is zero unless the relation is Angle."""
    if a is None or b is None:
        return "NoRelation", 0
    cosine = sum(p * q for p, q in zip(a, b, strict=True)) / (hypot(*a) * hypot(*b))
    angle = round(degrees(acos(max(-1, min(1, cosine)))))
    if angle in (0, 180):
        return "Parallel", 0
    return ("Perpendicular", 0) if angle == 90 else ("Angle", angle)


def _jot_lines(signature: Signature, labels: dict[Placed, str]) -> list[str]:
    lines = []
    for link, label in labels.items():
        for a, b in combinations([joint for joint in signature.joints if link in joint.links], 2):
            relation, angle = _relation(a.axis, b.axis)
            lines.append(f"{a.type} -- {relation} -- {b.type} - {angle} // {label}")
    return lines


def write_signature(signature: Signature, folder: Path) -> None:
    names = _names(signature)
    labels = {part: name.upper() for part, name in names.items()}
    for suffix, lines in (
        ("sig", _sig_lines(signature, names)),
        ("dot", _dot_lines(signature, labels)),
        ("jot", _jot_lines(signature, labels)),
    ):
        text = "".join(f"{line}\n" for line in lines)
        (folder / f"{signature.name}.{suffix}").write_text(text, encoding="ascii", newline="\n")
