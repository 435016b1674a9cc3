"""Write designs.toml: what each STEP file holds according to the kernel that made it."""

from collections import Counter
from pathlib import Path

from build123d import Compound

from model import Assembly

PREAMBLE = """\
# Written by generate/generate.py; do not edit. Sizes are measured by build123d, along the file's
# axes. Volume and area are those of one piece. Types and joints are the design's intent: the STEP
# files do not state them. A joint's `a` and `b` each name one part of a rigid group.
"""


def _array(key: str, entries: list[str]) -> str:
    rows = "".join(f"  {{ {entry} }},\n" for entry in entries)
    return f"{key} = [\n{rows}]\n" if entries else f"{key} = []\n"


def _table(stem: str, assembly: Assembly) -> str:
    placed, nested = assembly.placed_parts(), assembly.sub_assemblies()
    size = Compound([at * part.shape for part, at in placed]).bounding_box().size
    parts = [
        f'name = "{part.name}", count = {count}, type = "{part.type}", '
        f'material = "{part.material.name}", '
        f"volume_mm3 = {part.shape.volume:.2f}, area_mm2 = {part.shape.area:.2f}"
        for part, count in Counter(part for part, _ in placed).items()
    ]
    sub_assemblies = [
        f'name = "{sub.name}", count = {count}, type = "{sub.type}"'
        for sub, count in Counter(nested).items()
    ]
    joints = [
        f'type = "{joint.type}", a = "{joint.a.name}", b = "{joint.b.name}"'
        for owner in (assembly, *nested)
        for joint in owner.joints
    ]
    return (
        f"[{stem}]\n"
        f'file = "step/{stem}.step"\n'
        f'name = "{assembly.name}"\n'
        f"placed_parts = {len(placed)}\n"
        f"size_mm = [{size.X:.3f}, {size.Y:.3f}, {size.Z:.3f}]\n"
        + _array("parts", parts)
        + _array("sub_assemblies", sub_assemblies)
        + _array("joints", joints)
    )


def write_designs(assemblies: dict[str, Assembly], path: Path) -> None:
    tables = [_table(stem, assembly) for stem, assembly in assemblies.items()]
    path.write_text("\n".join([PREAMBLE, *tables]), encoding="utf-8", newline="\n")
