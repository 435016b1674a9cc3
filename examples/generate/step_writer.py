"""Write an assembly as STEP AP214, with one product for each distinct part or sub-assembly."""

import re
from pathlib import Path

from OCP.APIHeaderSection import APIHeaderSection_MakeHeader
from OCP.BRepBuilderAPI import BRepBuilderAPI_Transform
from OCP.IFSelect import IFSelect_ReturnStatus
from OCP.Interface import Interface_Static
from OCP.Message import Message, Message_Gravity
from OCP.STEPCAFControl import STEPCAFControl_Writer
from OCP.TCollection import TCollection_ExtendedString, TCollection_HAsciiString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label
from OCP.TDocStd import TDocStd_Document
from OCP.TopLoc import TopLoc_Location
from OCP.XCAFDoc import XCAFDoc_DocumentTool

from model import Assembly, Part

AUTHOR = "cadsift examples"
# Fixed, so that a file changes only when its design does.
TIME_STAMP = "2026-01-01T00:00:00"


class _Document:
    def __init__(self, root: Assembly) -> None:
        self.document = TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
        XCAFDoc_DocumentTool.SetLengthUnit_s(self.document, 0.001)
        self._shapes = XCAFDoc_DocumentTool.ShapeTool_s(self.document.Main())
        self._labels: dict[Part | Assembly, TDF_Label] = {}
        self._product(root)
        self._shapes.UpdateAssemblies()

    def _product(self, item: Part | Assembly) -> TDF_Label:
        if item not in self._labels:
            label = self._part(item) if isinstance(item, Part) else self._assembly(item)
            TDataStd_Name.Set_s(label, TCollection_ExtendedString(item.name))
            self._labels[item] = label
        return self._labels[item]

    def _assembly(self, assembly: Assembly) -> TDF_Label:
        label = self._shapes.NewShape()
        for number, (child, location) in enumerate(assembly.children, start=1):
            instance = self._shapes.AddComponent(label, self._product(child), location.wrapped)
            TDataStd_Name.Set_s(instance, TCollection_ExtendedString(f"{child.name}:{number}"))
        return label

    def _part(self, part: Part) -> TDF_Label:
        # A solid that carries a location would be written as an assembly of one, so bake it in.
        solid = part.shape.solid().wrapped
        baked = BRepBuilderAPI_Transform(
            solid.Located(TopLoc_Location()), solid.Location().Transformation(), True
        )
        label = self._shapes.AddShape(baked.Shape(), False)
        material = part.material
        XCAFDoc_DocumentTool.MaterialTool_s(self.document.Main()).SetMaterial(
            label,
            TCollection_HAsciiString(material.name),
            TCollection_HAsciiString(material.name),
            material.grams_per_cm3,
            TCollection_HAsciiString("density"),
            TCollection_HAsciiString("POSITIVE_RATIO_MEASURE"),
        )
        return label


def _with_colours(text: str, parts: list[Part]) -> str:
    """Append each solid's colour. Open CASCADE would order them differently on every run."""
    solids = re.findall(
        r"ADVANCED_BREP_SHAPE_REPRESENTATION\('',\s*\(#\d+,\s*(#\d+)\s*\),\s*(#\d+)\s*\)", text
    )
    number = max(int(found) for found in re.findall(r"^#(\d+) =", text, re.MULTILINE))
    lines = []
    for part, (solid, context) in zip(parts, solids, strict=True):
        red, green, blue = part.material.colour
        # Each entity refers to the one before it.
        for entity in (
            f"COLOUR_RGB('',{red:.2f},{green:.2f},{blue:.2f})",
            "FILL_AREA_STYLE_COLOUR('',@)",
            "FILL_AREA_STYLE('',(@))",
            "SURFACE_STYLE_FILL_AREA(@)",
            "SURFACE_SIDE_STYLE('',(@))",
            "SURFACE_STYLE_USAGE(.BOTH.,@)",
            "PRESENTATION_STYLE_ASSIGNMENT((@))",
            f"STYLED_ITEM('color',(@),{solid})",
            f"MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',(@),{context})",
        ):
            lines.append(f"#{number + 1} = {entity.replace('@', f'#{number}')};\n")
            number += 1
    data, end, trailer = text.rpartition("ENDSEC;")
    return data + "".join(lines) + end + trailer


def _with_density_unit(text: str) -> str:
    """Open CASCADE means g/cm3 but writes the exponents 3 and 2."""
    exponents = {"3.": "1.", "2.": "-3."}
    return re.sub(
        r"(DERIVED_UNIT_ELEMENT\(#\d+,)([32]\.)\)",
        lambda match: f"{match[1]}{exponents[match[2]]})",
        text,
    )


def write_step(assembly: Assembly, path: Path) -> None:
    for printer in Message.DefaultMessenger_s().Printers():
        printer.SetTraceLevel(Message_Gravity.Message_Fail)
    writer = STEPCAFControl_Writer()
    # Curves in parameter space repeat the 3D edges and make a file much larger.
    Interface_Static.SetIVal_s("write.surfacecurve.mode", 0)
    source = _Document(assembly)
    if not writer.Transfer(source.document):
        raise RuntimeError(f"cannot translate {assembly.name} to STEP")

    header = APIHeaderSection_MakeHeader(writer.Writer().Model())
    header.SetName(TCollection_HAsciiString(path.name))
    header.SetDescriptionValue(1, TCollection_HAsciiString(assembly.name))
    header.SetTimeStamp(TCollection_HAsciiString(TIME_STAMP))
    header.SetAuthorValue(1, TCollection_HAsciiString(AUTHOR))
    header.SetOrganizationValue(1, TCollection_HAsciiString("cadsift"))
    header.SetOriginatingSystem(TCollection_HAsciiString("build123d"))
    if writer.Write(str(path)) != IFSelect_ReturnStatus.IFSelect_RetDone:
        raise OSError(f"cannot write {path}")

    parts = list(dict.fromkeys(part for part, _ in assembly.placed_parts()))
    text = _with_colours(_with_density_unit(path.read_text(encoding="ascii")), parts)
    path.write_text(text, encoding="ascii", newline="\n")
