#!/usr/bin/python3
"""Model, rig and animate the gallery's lamplighter, and write him as a binary glTF. Needs NumPy.

He faces +Z, and is bound with his limbs straight down and no joint turned.
"""
import argparse
import json
import math
import struct
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

Array = np.ndarray[Any, Any]
Point = Sequence[float]
Weigh = Callable[[Array], dict[str, float]]  # the joints that move a vertex at this place

SIDES = {"left": 1, "right": -1}
JOINTS: dict[str, tuple[str, Point]] = {  # the parent, and the place in the world
    "hips": ("", (0, 0.46, 0)),
    "spine": ("hips", (0, 0.56, 0)),
    "chest": ("spine", (0, 0.68, 0)),
    "neck": ("chest", (0, 0.80, 0)),
    "head": ("neck", (0, 0.85, 0)),
    "hat": ("head", (0, 1.15, -0.02)),
    "hat-tip": ("hat", (0, 1.30, -0.04)),
}
for side, sign in SIDES.items():
    JOINTS |= {
        f"{side}-shoulder": ("chest", (0.07 * sign, 0.76, 0)),
        f"{side}-arm": (f"{side}-shoulder", (0.17 * sign, 0.75, 0)),
        f"{side}-forearm": (f"{side}-arm", (0.21 * sign, 0.59, 0)),
        f"{side}-hand": (f"{side}-forearm", (0.23 * sign, 0.45, 0)),
        f"{side}-thigh": ("hips", (0.085 * sign, 0.45, 0)),
        f"{side}-shin": (f"{side}-thigh", (0.085 * sign, 0.26, 0)),
        f"{side}-foot": (f"{side}-shin", (0.085 * sign, 0.07, 0)),
        f"{side}-toe": (f"{side}-foot", (0.085 * sign, 0.03, 0.08)),
    }
JOINTS["lantern"] = ("right-hand", (-0.23, 0.41, 0))
NAMES = list(JOINTS)

COAT, HAT, TROUSERS = (0.05, 0.2, 0.26), (0.55, 0.05, 0.03), (0.25, 0.17, 0.09)
SKIN, NOSE, HAIR = (0.85, 0.5, 0.35), (0.85, 0.36, 0.27), (0.85, 0.83, 0.78)
LEATHER, BRASS, IRON = (0.07, 0.035, 0.02), (0.8, 0.55, 0.15), (0.03, 0.028, 0.025)


def place(joint: str) -> Array:
    return np.array(JOINTS[joint][1] if joint else (0, 0, 0), float)


def ease(value: float, low: float, high: float) -> float:
    share = min(max((value - low) / (high - low), 0), 1)
    return share * share * (3 - 2 * share)


def rigid(joint: str) -> Weigh:
    return lambda _: {joint: 1}


def chain(*joints: str, reach: float = 0.05) -> Weigh:
    """Each joint takes over from the one before it, within `reach` of its own height."""
    upward = math.copysign(reach, place(joints[-1])[1] - place(joints[0])[1])

    def weigh(point: Array) -> dict[str, float]:
        weights = {joints[0]: 1.0}
        for joint in joints[1:]:
            share = ease(point[1], place(joint)[1] - upward, place(joint)[1] + upward)
            weights = {name: weight * (1 - share) for name, weight in weights.items()}
            weights[joint] = share
        return weights
    return weigh


def weigh_coat(point: Array) -> dict[str, float]:
    """Its skirts follow the legs."""
    legs, left = 0.7 * ease(point[1], 0.48, 0.28), ease(point[0], -0.12, 0.12)
    body = chain("hips", "spine", "chest", reach=0.08)(point)
    return {name: weight * (1 - legs) for name, weight in body.items()} | {
        "left-thigh": legs * left, "right-thigh": legs * (1 - left)}


@dataclass
class Mesh:
    positions: list[Array] = field(default_factory=list)
    colors: list[Point] = field(default_factory=list)
    weights: list[dict[str, float]] = field(default_factory=list)
    triangles: list[Point] = field(default_factory=list)
    blink: dict[int, Array] = field(default_factory=dict)  # how far each vertex of the eyes moves

    def add_vertex(self, point: Array, color: Point, weigh: Weigh) -> None:
        self.positions.append(point)
        self.colors.append(color)
        self.weights.append(weigh(point))

    def lathe(self, rings: Sequence[Point], color: Point, weigh: Weigh, *, at: Point = (0, 0, 0),
              depth: float = 1, sides: int = 16, rounding: int = 2, folds: float = 0) -> None:
        """Joins level rings, each (x, y, z, radius), from the lowest up."""
        profile = np.array(rings, float)
        for _ in range(rounding):  # Chaikin's corner cutting
            cuts = np.stack([3 * profile[:-1] + profile[1:], profile[:-1] + 3 * profile[1:]], 1)
            profile = np.vstack([profile[:1], cuts.reshape(-1, 4) / 4, profile[-1:]])
        first = len(self.positions)
        for ring in profile:
            for step in range(sides):
                angle = math.tau * step / sides
                radius = ring[3] * (1 + folds * (-1) ** step)
                spoke = np.array([math.sin(angle), 0, depth * math.cos(angle)])
                self.add_vertex(at + ring[:3] + radius * spoke, color, weigh)
        for low in range(first, len(self.positions) - sides, sides):
            for step in range(sides):
                a, b = low + step, low + (step + 1) % sides
                self.triangles += [(a, b, b + sides), (a, b + sides, a + sides)]

    def egg(self, at: Point, radii: Point, color: Point, weigh: Weigh, sides: int = 12) -> None:
        angles = np.linspace(0, math.pi, sides * 2 // 3 + 1)
        rings = [(0, -radii[1] * math.cos(a), 0, radii[0] * math.sin(a)) for a in angles]
        self.lathe(rings, color, weigh, at=at, depth=radii[2] / radii[0], sides=sides, rounding=0)

    def normals(self) -> Array:
        """Vertices in one place, as at a lathe's poles, share theirs."""
        positions, triangles = np.array(self.positions), np.array(self.triangles)
        places = np.unique(positions.round(6) + 0.0, axis=0, return_inverse=True)[1].ravel()
        a, b, c = positions[triangles.T]
        sums = np.zeros_like(positions)
        for corners in triangles.T:
            np.add.at(sums, places[corners], np.cross(b - a, c - a))
        normals: Array = sums[places] / np.linalg.norm(sums[places], axis=1, keepdims=True)
        return normals


def upright(*rings: tuple[float, float]) -> list[Point]:
    return [(0, height, 0, radius) for height, radius in rings]


def add_body(mesh: Mesh) -> None:
    mesh.lathe(upright((0.33, 0), (0.29, 0.22), (0.3, 0.235), (0.47, 0.18), (0.58, 0.2),
                       (0.72, 0.175), (0.8, 0.13), (0.83, 0)),
               COAT, weigh_coat, depth=0.85, sides=24)
    mesh.lathe(upright((0.465, 0.18), (0.47, 0.198), (0.52, 0.198), (0.525, 0.18)),
               LEATHER, weigh_coat, depth=0.85, sides=24, rounding=1)
    mesh.egg((0, 0.495, 0.168), (0.042, 0.036, 0.012), BRASS, weigh_coat)


def add_head(mesh: Mesh) -> None:
    head = rigid("head")
    mesh.egg((0, 0.93, 0), (0.135, 0.135, 0.13), SKIN, head, sides=20)
    mesh.egg((0, 0.925, 0.14), (0.038, 0.033, 0.04), NOSE, head)
    mesh.egg((0, 0.92, -0.04), (0.14, 0.11, 0.115), HAIR, head, sides=16)
    mesh.lathe([(0, 0.57, 0.21, 0), (0, 0.67, 0.18, 0.06), (0, 0.79, 0.11, 0.135),
                (0, 0.89, 0.05, 0.145), (0, 0.91, 0.04, 0.09)],
               HAIR, chain("chest", "head", reach=0.16), depth=0.72, sides=28, folds=0.035)
    mesh.lathe([(0, 1.01, 0, 0), (0, 0.995, -0.005, 0.15), (0, 1.0, -0.005, 0.19),
                (0, 1.03, -0.005, 0.145), (0, 1.15, -0.02, 0.1), (0, 1.3, -0.04, 0.05),
                (0, 1.43, -0.06, 0.006)],
               HAT, chain("head", "hat", "hat-tip", reach=0.08), sides=20)
    mesh.egg((0, 1.44, -0.06), (0.028, 0.028, 0.028), BRASS, rigid("hat-tip"))
    for sign in SIDES.values():
        mesh.egg((0.135 * sign, 0.94, 0.01), (0.022, 0.036, 0.026), NOSE, head, sides=9)
        mesh.egg((0.045 * sign, 0.892, 0.135), (0.052, 0.02, 0.028), HAIR, head)
        first, eye = len(mesh.positions), (0.05 * sign, 0.962, 0.116)
        mesh.egg(eye, (0.014, 0.019, 0.01), IRON, head, sides=9)
        for vertex in range(first, len(mesh.positions)):
            mesh.blink[vertex] = (mesh.positions[vertex] - eye) * (0.2, -0.85, 0)


def add_limbs(mesh: Mesh, side: str) -> None:
    sign = SIDES[side]
    arm = chain(f"{side}-shoulder", f"{side}-arm", f"{side}-forearm")
    sleeve = [(0.23, 0.47, 0), (0.23, 0.45, 0.065), (0.21, 0.59, 0.05), (0.175, 0.74, 0.066),
              (0.14, 0.8, 0.04), (0.12, 0.8, 0)]
    mesh.lathe([(x * sign, y, 0, radius) for x, y, radius in sleeve], COAT, arm, sides=12)
    hand = rigid(f"{side}-hand")
    mesh.egg((0.23 * sign, 0.425, 0), (0.038, 0.05, 0.045), SKIN, hand)
    mesh.egg((0.215 * sign, 0.435, 0.04), (0.016, 0.026, 0.018), SKIN, hand, sides=9)

    leg, x = chain(f"{side}-thigh", f"{side}-shin", f"{side}-foot", reach=0.04), 0.085 * sign
    mesh.lathe(upright((0.14, 0.04), (0.2, 0.064), (0.27, 0.058), (0.44, 0.07)),
               TROUSERS, leg, at=(x, 0, 0), sides=12)
    mesh.lathe(upright((0.02, 0.056), (0.09, 0.048), (0.17, 0.066), (0.18, 0.04)),
               LEATHER, leg, at=(x, 0, 0), sides=12)

    def weigh_boot(point: Array) -> dict[str, float]:
        toe = ease(point[2], 0.04, 0.12)
        return {f"{side}-foot": 1 - toe, f"{side}-toe": toe}
    mesh.lathe([(0, 0, 0.04, 0), (0, 0, 0.04, 0.064), (0, 0.06, 0.045, 0.064), (0, 0.09, 0.02, 0)],
               LEATHER, weigh_boot, at=(x, 0, 0), depth=1.8, sides=14)


def add_lantern(mesh: Mesh) -> None:
    """An open cage. Its flame belongs 0.18 below the joint."""
    lantern, top = rigid("lantern"), place("lantern")
    roof = upright((-0.115, 0), (-0.115, 0.066), (-0.105, 0.066), (-0.065, 0.014), (-0.06, 0.005),
                   (0, 0.005))
    base = upright((-0.275, 0), (-0.275, 0.03), (-0.262, 0.042), (-0.255, 0.042), (-0.255, 0))
    for rings in roof, base:
        mesh.lathe(rings, BRASS, lantern, at=tuple(top), sides=12, rounding=1)
    for bar in range(6):
        angle = math.tau * (bar + 0.5) / 6
        x, z = math.sin(angle), math.cos(angle)
        curve = (-0.26, 0.036), (-0.19, 0.085), (-0.11, 0.058)
        mesh.lathe([(x * out, y, z * out, 0.004) for y, out in curve], IRON, lantern,
                   at=tuple(top), sides=5)


def lamplighter() -> Mesh:
    mesh = Mesh()
    add_body(mesh)
    add_head(mesh)
    for side in SIDES:
        add_limbs(mesh, side)
    add_lantern(mesh)
    return mesh


def stick_figure() -> Mesh:
    """A triangle for each bone: a crowd of these costs the host as much, and the device little."""
    mesh = Mesh()
    for joint, (parent, _) in list(JOINTS.items())[1:]:
        first = len(mesh.positions)
        for across in -0.04, 0.04:
            mesh.add_vertex(place(parent) + (across, 0, across), COAT, rigid(parent))
        mesh.add_vertex(place(joint), HAT, rigid(joint))
        mesh.triangles.append((first, first + 1, first + 2))
    return mesh


def multiply(a: Array, b: Array) -> Array:
    vector = a[3] * b[:3] + b[3] * a[:3] + np.cross(a[:3], b[:3])
    return np.append(vector, a[3] * b[3] - a[:3] @ b[:3])


def turn(x: float = 0, y: float = 0, z: float = 0) -> Array:
    """A quaternion, of degrees about Z, then X, then Y."""
    result = np.array([0.0, 0, 0, 1])
    for axis, degrees in (1, y), (0, x), (2, z):
        half = math.radians(degrees) / 2
        result = multiply(result, np.append(np.eye(3)[axis] * math.sin(half), math.cos(half)))
    return result


@dataclass
class Pose:
    turns: dict[str, Array]
    hips: float  # their height
    blink: float

    def plant(self, side: str, ahead: float, lift: float = 0, tilt: float = 0) -> None:
        """Bends a leg so that its ankle is `ahead` of the hips, and `lift` above where it rests."""
        bone = place("left-thigh")[1] - place("left-shin")[1]
        drop = 2 * bone + self.hips - place("hips")[1] - lift
        lean = math.degrees(math.atan2(ahead, drop))
        bend = math.degrees(math.acos(min(math.hypot(ahead, drop) / (2 * bone), 1)))
        self.turns |= {f"{side}-thigh": turn(-lean - bend), f"{side}-shin": turn(2 * bend),
                       f"{side}-foot": turn(lean - bend + tilt), f"{side}-toe": turn(-max(tilt, 0))}

    def hang_lantern(self, swing: Array) -> None:
        """Undoes the turns of all that carries it."""
        joint = JOINTS["lantern"][0]
        carried = turn()
        while joint:
            carried = multiply(self.turns.get(joint, turn()), carried)
            joint = JOINTS[joint][0]
        self.turns["lantern"] = multiply(carried * (-1, -1, -1, 1), swing)


def wave(phase: float) -> float:
    return math.sin(math.tau * phase)


def pulse(phase: float, start: float, end: float, ramp: float) -> float:
    return ease(phase, start, start + ramp) * ease(phase, end, end - ramp)


def walk(phase: float) -> Pose:
    """Two steps on the spot, for one who is carried forward by half a unit meanwhile."""
    sway, bob = wave(phase + 0.25), wave(2 * phase - 0.35)
    pose = Pose(hips=0.432 + 0.012 * bob, blink=0, turns={
        "spine": turn(5, 3 * sway, -2 * wave(phase)), "chest": turn(0, 4 * sway),
        "neck": turn(-4, -5 * sway), "head": turn(-5 + 1.5 * bob),
        "hat": turn(-14 + 4 * wave(2 * phase + 0.4), 0, 4 * wave(phase - 0.1)),
        "hat-tip": turn(-32 + 9 * wave(2 * phase + 0.25), 0, 8 * wave(phase - 0.2)),
        "left-shoulder": turn(0, 4 * sway), "left-arm": turn(28 * sway, 0, 12),
        "left-forearm": turn(-28 + 12 * wave(phase + 0.15)), "left-hand": turn(-8),
        "right-shoulder": turn(0, 8, -6), "right-arm": turn(-92 + 2 * bob, -14),
        "right-forearm": turn(-26 + 3 * wave(2 * phase + 0.5)), "right-hand": turn(20)})
    stance, stride = 0.6, 0.3
    for side, start in ("left", 0), ("right", 0.5):
        step = (phase + start) % 1
        if step < stance:
            heel = ease(step, 0.4, stance)
            pose.plant(side, stride * (0.5 - step / stance), 0.035 * heel, 28 * heel)
        else:
            swing = (step - stance) / (1 - stance)
            heel = ease(swing, 0.7, 0)
            pose.plant(side, stride * (ease(swing, 0, 1) - 0.5),
                       0.035 * heel + 0.045 * wave(swing / 2), 28 * heel - 14 * wave(swing / 2))
    pose.hang_lantern(turn(9 * wave(phase), 14 * sway, 5 * sway))
    return pose


def search(phase: float) -> Pose:
    """He lifts the lantern, and peers to each side."""
    lift, look = pulse(phase, 0.02, 0.98, 0.2), wave(phase) * pulse(phase, 0, 1, 0.25)
    blink = sum(pulse(phase, start, start + 0.05, 0.02) for start in (0.1, 0.5, 0.58))
    pose = Pose(hips=0.452 - 0.02 * lift, blink=blink, turns={
        "spine": turn(7 * lift, 16 * look), "chest": turn(wave(3 * phase), 16 * look),
        "neck": turn(-8 * lift, 10 * look), "head": turn(-6 * lift, 14 * look, -6 * look),
        "hat": turn(-12, 0, 10 * wave(phase - 0.1)),
        "hat-tip": turn(-34, 0, 18 * wave(phase - 0.2)),
        "left-arm": turn(12 * lift, 0, 12 + 16 * lift), "left-forearm": turn(-20 - 35 * lift),
        "right-shoulder": turn(0, 8, -14 * lift), "right-arm": turn(-60 - 52 * lift, -24),
        "right-forearm": turn(-42 + 14 * lift), "right-hand": turn(15 + 20 * lift)})
    pose.plant("left", 0.06)
    pose.plant("right", -0.05)
    pose.hang_lantern(turn(5 * wave(4 * phase), 40 * look, 7 * wave(3 * phase)))
    return pose


class Gltf:
    """The arrays of a file, and the JSON that describes them."""
    COMPONENTS = {"u1": 5121, "<u2": 5123, "<f4": 5126}
    TYPES = {1: "SCALAR", 3: "VEC3", 4: "VEC4", 16: "MAT4"}

    def __init__(self) -> None:
        self.binary = b""
        self.views: list[dict[str, Any]] = []
        self.accessors: list[dict[str, Any]] = []

    def view(self, values: Any, kind: str) -> int:
        data = np.asarray(values).astype(kind).tobytes()
        self.views.append({"buffer": 0, "byteOffset": len(self.binary), "byteLength": len(data)})
        self.binary += data + bytes(-len(data) % 4)
        return len(self.views) - 1

    def accessor(self, values: Any, kind: str = "<f4", sparse: bool = False, **more: Any) -> int:
        rows = np.asarray(values).astype(kind).reshape(len(values), -1)
        if sparse:
            moved = np.flatnonzero(rows.any(axis=1))
            more["sparse"] = {
                "count": len(moved), "values": {"bufferView": self.view(rows[moved], kind)},
                "indices": {"bufferView": self.view(moved, "<u2"),
                            "componentType": self.COMPONENTS["<u2"]}}
        else:
            more["bufferView"] = self.view(rows, kind)
        self.accessors.append({
            "componentType": self.COMPONENTS[kind], "type": self.TYPES[rows.shape[1]],
            "count": len(rows), "min": rows.min(0).tolist(), "max": rows.max(0).tolist(), **more})
        return len(self.accessors) - 1

    def save(self, path: Path, document: dict[str, Any]) -> None:
        document |= {"accessors": self.accessors, "bufferViews": self.views,
                     "buffers": [{"byteLength": len(self.binary)}]}
        text = json.dumps(document, separators=(",", ":")).encode()
        text += b" " * (-len(text) % 4)
        chunks = b"".join(struct.pack("<I4s", len(data), kind) + data
                          for kind, data in ((b"JSON", text), (b"BIN\0", self.binary)))
        path.write_bytes(struct.pack("<4sII", b"glTF", 2, 12 + len(chunks)) + chunks)


def write_mesh(gltf: Gltf, mesh: Mesh) -> dict[str, Any]:
    table = np.array([[weights.get(name, 0) for name in NAMES] for weights in mesh.weights])
    joints = np.argsort(-table, axis=1, kind="stable")[:, :4]
    weights = np.take_along_axis(table, joints, axis=1)
    weights = (255 * weights / weights.sum(axis=1, keepdims=True)).round()
    weights[:, 0] += 255 - weights.sum(axis=1)
    colors = (255 * np.array([(*color, 1) for color in mesh.colors])).round()
    primitive: dict[str, Any] = {
        "material": 0, "indices": gltf.accessor(np.ravel(mesh.triangles), "<u2"),
        "attributes": {"POSITION": gltf.accessor(mesh.positions),
                       "NORMAL": gltf.accessor(mesh.normals()),
                       "COLOR_0": gltf.accessor(colors, "u1", normalized=True),
                       "JOINTS_0": gltf.accessor(joints * (weights > 0), "u1"),
                       "WEIGHTS_0": gltf.accessor(weights, "u1", normalized=True)}}
    if not mesh.blink:
        return {"primitives": [primitive]}
    blink = [mesh.blink.get(vertex, np.zeros(3)) for vertex in range(len(mesh.positions))]
    primitive["targets"] = [{"POSITION": gltf.accessor(blink, sparse=True)}]
    return {"primitives": [primitive], "extras": {"targetNames": ["blink"]}}


def write_clip(gltf: Gltf, act: Callable[[float], Pose], seconds: float,
               blinks: bool) -> dict[str, Any]:
    phases = np.linspace(0, 1, round(24 * seconds) + 1)
    times, poses = gltf.accessor(phases * seconds), [act(phase) for phase in phases]
    tracks: list[tuple[int, str, Any]] = [
        (NAMES.index(name), "rotation", [pose.turns[name] for pose in poses])
        for name in poses[0].turns]
    tracks.append((0, "translation", [(0, pose.hips, 0) for pose in poses]))
    if blinks:
        tracks.append((len(NAMES), "weights", [pose.blink for pose in poses]))
    return {"name": act.__name__,
            "samplers": [{"input": times, "output": gltf.accessor(keys)} for _, _, keys in tracks],
            "channels": [{"sampler": i, "target": {"node": node, "path": path}}
                         for i, (node, path, _) in enumerate(tracks)]}


def write_joint(name: str) -> dict[str, Any]:
    node = {"name": name, "translation": (place(name) - place(JOINTS[name][0])).round(6).tolist()}
    children = [i for i, other in enumerate(NAMES) if JOINTS[other][0] == name]
    return node | {"children": children} if children else node


def write(path: Path, mesh: Mesh) -> None:
    gltf = Gltf()
    unbind = [[*np.eye(4)[:3].ravel(), *-place(name), 1] for name in NAMES]
    gltf.save(path, {
        "asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0, len(NAMES)]}],
        "nodes": [*map(write_joint, NAMES), {"name": "lamplighter", "mesh": 0, "skin": 0}],
        "skins": [{"joints": list(range(len(NAMES))),
                   "inverseBindMatrices": gltf.accessor(unbind)}],
        "materials": [{"pbrMetallicRoughness": {"metallicFactor": 0, "roughnessFactor": 0.7}}],
        "meshes": [write_mesh(gltf, mesh)],
        "animations": [write_clip(gltf, walk, 1, blinks=False),
                       write_clip(gltf, search, 6, blinks=bool(mesh.blink))]})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("output", type=Path, nargs="?",
                        default=Path(__file__).parent / "parts" / "lamplighter.glb")
    parser.add_argument("--sticks", action="store_true", help="the same rig, with few triangles")
    options = parser.parse_args()
    write(options.output, stick_figure() if options.sticks else lamplighter())


if __name__ == "__main__":
    main()
