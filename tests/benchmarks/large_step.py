"""Writes STEP assemblies of any size: a floor of pinned pairs of plates, side by side."""

import math
import random
from dataclasses import dataclass
from typing import TextIO

Point = tuple[float, float, float]

SIDE, PINS, PIN_RADIUS = 100.0, 8, 3.0
PARTS_PER_CELL = 2 + PINS

HEADER = """ISO-10303-21;
HEADER;
FILE_DESCRIPTION((''),'2;1');
FILE_NAME('floor','',(''),(''),'','','');
FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));
ENDSEC;
DATA;
"""


@dataclass(frozen=True)
class Product:
    definition: str
    shape: str


def listed(items: list[str]) -> str:
    return f"({','.join(items)})"


class Writer:
    """Each method writes entities, and returns the reference to the last."""

    def __init__(self, out: TextIO) -> None:
        self.out, self.count = out, 0
        out.write(HEADER)
        units = [
            self.add("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))"),
            self.add("(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))"),
        ]
        self.context = self.add(
            f"(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT({listed(units)})"
            "REPRESENTATION_CONTEXT('',''))"
        )
        self.origin = self.frame((0.0, 0.0, 0.0))

    def add(self, entity: str) -> str:
        self.count += 1
        self.out.write(f"#{self.count}={entity};\n")
        return f"#{self.count}"

    def point(self, at: Point) -> str:
        return self.add(f"CARTESIAN_POINT('',{at})")

    def frame(self, at: Point, axis: Point = (0.0, 0.0, 1.0)) -> str:
        direction = self.add(f"DIRECTION('',{axis})")
        return self.add(f"AXIS2_PLACEMENT_3D('',{self.point(at)},{direction},$)")

    def vertex(self, at: Point) -> str:
        return self.add(f"VERTEX_POINT('',{self.point(at)})")

    def circle(self, x: float, y: float, z: float, radius: float) -> str:
        start = self.vertex((x + radius, y, z))
        curve = self.add(f"CIRCLE('',{self.frame((x, y, z))},{radius})")
        return self.add(f"EDGE_CURVE('',{start},{start},{curve},.T.)")

    def line(self, start: tuple[Point, str], end: tuple[Point, str]) -> str:
        along = tuple(b - a for a, b in zip(start[0], end[0], strict=True))
        direction = self.add(f"DIRECTION('',{along})")
        vector = self.add(f"VECTOR('',{direction},1.)")
        curve = self.add(f"LINE('',{self.point(start[0])},{vector})")
        return self.add(f"EDGE_CURVE('',{start[1]},{end[1]},{curve},.T.)")

    def loop(self, edges: list[tuple[str, bool]]) -> str:
        used = [self.add(f"ORIENTED_EDGE('',*,*,{e},.{'FT'[forward]}.)") for e, forward in edges]
        loop = self.add(f"EDGE_LOOP('',{listed(used)})")
        return self.add(f"FACE_BOUND('',{loop},.T.)")

    def face(self, surface: str, loops: list[str], outward: bool = True) -> str:
        return self.add(f"ADVANCED_FACE('',{listed(loops)},{self.add(surface)},.{'FT'[outward]}.)")

    def flat(self, at: Point, normal: Point, loops: list[str]) -> str:
        return self.face(f"PLANE('',{self.frame(at, normal)})", loops)

    def wall(self, at: Point, radius: float, convex: bool) -> tuple[str, str, str]:
        """A cylinder from z = 0 up to `at`, and the loops that it leaves below and above."""
        x, y, height = at
        low, high = (self.circle(x, y, z, radius) for z in (0.0, height))
        surface = f"CYLINDRICAL_SURFACE('',{self.frame((x, y, 0.0))},{radius})"
        loops = [self.loop([(low, convex)]), self.loop([(high, not convex)])]
        wall = self.face(surface, loops, convex)
        return wall, self.loop([(low, not convex)]), self.loop([(high, convex)])

    def solid(self, name: str, faces: list[str], ends: list[list[str]], height: float) -> Product:
        bottom = self.flat((0.0, 0.0, 0.0), (0.0, 0.0, -1.0), ends[0])
        top = self.flat((0.0, 0.0, height), (0.0, 0.0, 1.0), ends[1])
        shell = self.add(f"CLOSED_SHELL('',{listed([*faces, bottom, top])})")
        return self.product(name, [self.add(f"MANIFOLD_SOLID_BREP('',{shell})")])

    def product(self, name: str, items: list[str]) -> Product:
        product = self.add(f"PRODUCT('{name}','{name}','',())")
        formation = self.add(f"PRODUCT_DEFINITION_FORMATION('','',{product})")
        definition = self.add(f"PRODUCT_DEFINITION('','',{formation},$)")
        items = [self.origin, *items]
        shape = self.add(f"SHAPE_REPRESENTATION('',{listed(items)},{self.context})")
        holder = self.add(f"PRODUCT_DEFINITION_SHAPE('','',{definition})")
        self.add(f"SHAPE_DEFINITION_REPRESENTATION({holder},{shape})")
        return Product(definition, shape)

    def place(self, parent: Product, child: Product, at: Point) -> None:
        ends = f"{parent.definition},{child.definition}"
        usage = self.add(f"NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',{ends},$)")
        holder = self.add(f"PRODUCT_DEFINITION_SHAPE('','',{usage})")
        move = self.add(f"ITEM_DEFINED_TRANSFORMATION('','',{self.origin},{self.frame(at)})")
        relation = self.add(
            f"(REPRESENTATION_RELATIONSHIP('','',{child.shape},{parent.shape})"
            f"REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({move})"
            "SHAPE_REPRESENTATION_RELATIONSHIP())"
        )
        self.add(f"CONTEXT_DEPENDENT_SHAPE_REPRESENTATION({relation},{holder})")


def on_circle(radius: float, count: int) -> list[tuple[float, float]]:
    angles = [math.tau * step / count for step in range(count)]
    return [(SIDE / 2 + radius * math.cos(a), SIDE / 2 + radius * math.sin(a)) for a in angles]


def pin(step: Writer, length: float) -> Product:
    wall, below, above = step.wall((0.0, 0.0, length), PIN_RADIUS, convex=True)
    return step.solid("pin", [wall], [[below], [above]], length)


def plate(step: Writer, name: str, height: float, chance: random.Random) -> Product:
    """With holes for the pins, and rings of others whose sizes are its own."""
    square = [(0.0, 0.0), (SIDE, 0.0), (SIDE, SIDE), (0.0, SIDE)]
    normals = [(0.0, -1.0, 0.0), (1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (-1.0, 0.0, 0.0)]
    corners = [[((x, y, z), step.vertex((x, y, z))) for x, y in square] for z in (0.0, height)]
    low, high = ([step.line(ring[n], ring[(n + 1) % 4]) for n in range(4)] for ring in corners)
    posts = [step.line(*ends) for ends in zip(*corners, strict=True)]
    faces = []
    for n, normal in enumerate(normals):
        edges = [(low[n], True), (posts[(n + 1) % 4], True), (high[n], False), (posts[n], False)]
        faces.append(step.flat(corners[0][n][0], normal, [step.loop(edges)]))
    ends = [[step.loop([(e, False) for e in low[::-1]])], [step.loop([(e, True) for e in high])]]
    holes = [(centre, PIN_RADIUS) for centre in on_circle(42.0, PINS)]
    for ring, count in ((30.0, 24), (20.0, 16), (10.0, 8)):
        holes += [(centre, chance.uniform(1.0, 3.0)) for centre in on_circle(ring, count)]
    for (x, y), radius in holes:
        wall, below, above = step.wall((x, y, height), radius, convex=False)
        faces.append(wall)
        ends[0].append(below)
        ends[1].append(above)
    return step.solid(name, faces, ends, height)


def write(out: TextIO, cells: int, distinct_plates: int) -> None:
    """Each cell has `PARTS_PER_CELL` placed parts. A distinct plate takes about 90 kB."""
    step, chance, height = Writer(out), random.Random(1), 8.0
    floor, a_pin = step.product("floor", []), pin(step, 2 * height)
    plates = [plate(step, f"plate {n}", height, chance) for n in range(distinct_plates)]
    for cell in range(cells):
        x, y = (SIDE * n for n in divmod(cell, math.isqrt(cells)))
        for layer in range(2):
            step.place(floor, plates[(2 * cell + layer) % len(plates)], (x, y, layer * height))
        for pin_x, pin_y in on_circle(42.0, PINS):
            step.place(floor, a_pin, (x + pin_x, y + pin_y, 0.0))
    out.write("ENDSEC;\nEND-ISO-10303-21;\n")
