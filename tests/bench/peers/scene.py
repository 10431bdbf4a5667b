"""Read a benchmark scene into plain data, with one set of meshes for every peer."""
import math
import xml.etree.ElementTree as ET
from pathlib import Path
from typing import Any

Data = dict[str, Any]


def vector(node: ET.Element, name: str, default: str = "0") -> list[float]:
    values = [float(v) for v in node.get(name, default).replace(",", " ").split()]
    return values * 3 if len(values) == 1 else values


def unit(v: list[float]) -> list[float]:
    return [c / math.hypot(*v) for c in v]


def mesh(shape: str, segments: int) -> Data:
    """Six numbers a vertex (position, normal), and counter-clockwise triangles."""
    vertices: list[float] = []
    indices: list[int] = []
    if shape == "sphere":
        rings = segments // 2
        for ring in range(rings + 1):
            for step in range(segments + 1):
                down, around = math.pi * ring / rings, math.tau * step / segments
                normal = [
                    math.sin(down) * math.sin(around),
                    math.cos(down),
                    math.sin(down) * math.cos(around),
                ]
                vertices += [c / 2 for c in normal] + normal
                if ring < rings and step < segments:
                    a = ring * (segments + 1) + step
                    b = a + segments + 1
                    indices += [a, b, a + 1] * (ring > 0) + [a + 1, b, b + 1] * (ring < rings - 1)
    elif shape in ("plane", "box"):
        for axis, sign in (
            [(1, 1)] if shape == "plane" else [(a, s) for a in range(3) for s in (1, -1)]
        ):
            indices += [len(vertices) // 6 + i for i in (0, 1, 2, 0, 2, 3)]
            for u, v in (-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5):
                corner = [sign / 2 if shape == "box" else 0, u * sign, v]
                vertices += [corner[(i - axis) % 3] for i in range(3)] + [
                    sign * (i == axis) for i in range(3)
                ]
    else:
        raise ValueError(f"unsupported shape: {shape}")
    return {"vertices": vertices, "indices": indices}


def light(node: ET.Element) -> Data:
    """`color` includes the intensity. `speed` is in radians a second about +Y; 0 for no orbit."""
    orbit = node.find("orbit")
    if orbit is not None and (
        vector(orbit, "axis", "0 1 0") != [0, 1, 0] or node.get("type") != "point"
    ):
        raise ValueError("only point lights may orbit, and only about +Y")
    return {
        "type": node.attrib["type"],
        "dynamic": node.get("mobility") == "dynamic",
        "position": vector(node, "position"),
        "direction": unit(vector(node, "direction", "0 -1 0")),
        "color": [c * float(node.get("intensity", 1)) for c in vector(node, "color", "1")],
        "range": float(node.get("range", 0)),
        "inner": math.radians(float(node.get("inner-angle", 0))),
        "outer": math.radians(float(node.get("outer-angle", 45))),
        "shadows": node.get("shadows") == "true",
        "center": [0, 0, 0] if orbit is None else vector(orbit, "center"),
        "speed": 0 if orbit is None else math.tau / float(orbit.attrib["period"]),
    }


def material(node: ET.Element) -> Data:
    """A Phong material gets the roughness whose highlight is as wide."""
    is_pbr, shininess = node.get("model") == "pbr", float(node.get("shininess", 32))
    return {
        "pbr": is_pbr,
        "diffuse": vector(node, "diffuse", "0.8"),
        "specular": vector(node, "specular"),
        "shininess": shininess,
        "metallic": float(node.get("metallic", 0)),
        "roughness": float(node.get("roughness", 0.5)) if is_pbr else (2 / (shininess + 2)) ** 0.25,
    }


def load(path: Path) -> Data:
    root = ET.parse(path).getroot()
    camera = root.findall("camera")[0]
    names = [m.get("name") for m in root.findall("material")]
    shapes: dict[tuple[str, int], int] = {}
    objects = []
    for node in root.findall("object"):
        pitch, yaw, roll = vector(node, "rotation")
        if pitch or roll:
            raise ValueError("only rotations about Y are supported")
        objects.append(
            {
                "mesh": shapes.setdefault(
                    (node.attrib["shape"], int(node.get("segments", 48))), len(shapes)
                ),
                "material": names.index(node.get("material")),
                "position": vector(node, "position"),
                "yaw": math.radians(yaw),
                "scale": float(node.get("scale", 1)),
            }
        )
    return {
        "background": vector(root, "background"),
        "ambient": vector(root, "ambient"),
        "camera": {k: vector(camera, k) for k in ("position", "target")}
        | {k: float(camera.attrib[k]) for k in ("fov", "near", "far")},
        "materials": [material(node) for node in root.findall("material")],
        "meshes": [mesh(*shape) for shape in shapes],
        "objects": objects,
        "lights": [light(node) for node in root.findall("light")],
    }
