"""Writes the mesh of one of our own result files as a deck for CalculiX, so that both solve the same cells."""
import base64
import struct
from pathlib import Path
from xml.etree import ElementTree


def arrays_of(path: Path) -> dict[str, tuple]:
    found = {}
    for array in ElementTree.parse(path).iter("DataArray"):
        if array.get("Name") in ("points", "connectivity"):
            data = base64.b64decode(array.text)[8:]
            code = "d" if array.get("type") == "Float64" else "i"
            found[array.get("Name")] = struct.unpack(f"{len(data) // struct.calcsize(code)}{code}", data)
    return found


def mesh_cards(result: Path, axis: int) -> str:
    """With the sets LOW and HIGH at the two ends of an axis."""
    arrays = arrays_of(result)
    points = [arrays["points"][i:i + 3] for i in range(0, len(arrays["points"]), 3)]
    lines = ["*NODE", *(f"{n + 1}, {x:.12g}, {y:.12g}, {z:.12g}" for n, (x, y, z) in enumerate(points)),
             "*ELEMENT, TYPE=C3D10, ELSET=BODY"]
    for number, first in enumerate(range(0, len(arrays["connectivity"]), 10)):
        nodes = arrays["connectivity"][first:first + 10]
        a, b, c = ([points[nodes[k]][i] - points[nodes[0]][i] for i in range(3)] for k in (1, 2, 3))
        if sum(a[i] * (b[i - 2] * c[i - 1] - b[i - 1] * c[i - 2]) for i in range(3)) < 0:
            nodes = [nodes[k] for k in (0, 2, 1, 3, 6, 5, 4, 7, 9, 8)]
        lines.append(", ".join(str(n + 1) for n in (number, *nodes)))
    for name, end in (("LOW", min), ("HIGH", max)):
        level = end(point[axis] for point in points)
        lines += [f"*NSET, NSET={name}", *(str(n + 1) for n, point in enumerate(points) if abs(point[axis] - level) < 1e-9)]
    return "\n".join(lines) + "\n"


PRESSED_BLOCK = """*MATERIAL, NAME=RUBBER
*HYPERELASTIC, NEO HOOKE
0.5, 0.1
*SOLID SECTION, ELSET=BODY, MATERIAL=RUBBER
*STEP, NLGEOM
*STATIC, DIRECT
0.1, 1
*BOUNDARY
LOW, 1, 3
HIGH, 1, 1, 0.2
HIGH, 2, 2
HIGH, 3, 3, -0.2
*NODE PRINT, NSET=HIGH, TOTALS=ONLY
RF
*END STEP
"""

# CalculiX has neither the power law nor a mixed tetrahedron, so it gets the elastic cube with the same K/G.
CUBE_MODES = """*MATERIAL, NAME=RUBBER
*ELASTIC
1499875, 0.499875
*DENSITY
1100
*SOLID SECTION, ELSET=BODY, MATERIAL=RUBBER
*BOUNDARY
LOW, 1, 3
*STEP
*FREQUENCY
10
*END STEP
"""
