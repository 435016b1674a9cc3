"""The plates that the connector's assembly design models point to."""

from build123d import Pos

from model import ALUMINIUM, Assembly, Part
from shapes import block, rod


def connector_plates() -> Assembly:
    plates = Assembly("Connector plates")
    for row, length in enumerate((110, 50, 20)):
        shape = block((0, length), (0, 40), (0, 10))
        if length == 110:
            shape -= Pos(50, 20) * rod(12.81, (0, 10))
        plates.place(Part(f"plate_{length}", shape, ALUMINIUM), Pos(Y=50 * row))
    return plates
