"""The benchmark's large models: rolling hills, as triangles and as points."""
import math
import random
import struct
from collections.abc import Callable, Iterator
from pathlib import Path

SIDE = 708  # squares, of two triangles each
POINTS = 5_000_000


def height(x: float, z: float) -> float:
    return 30 * math.sin(x / 40) * math.cos(z / 55)


def vertices() -> Iterator[tuple[int, float, int]]:
    return ((x, height(x, z), z) for z in range(SIDE + 1) for x in range(SIDE + 1))


def triangles(first: int) -> Iterator[tuple[int, int, int]]:
    for square in range(SIDE * SIDE):
        corner = first + square + square // SIDE
        yield corner, corner + SIDE + 1, corner + 1
        yield corner + 1, corner + SIDE + 1, corner + SIDE + 2


def ply_header(storage: str, count: int, more: str) -> bytes:
    return (
        f"ply\nformat {storage} 1.0\nelement vertex {count}\n"
        f"property float x\nproperty float y\nproperty float z\n{more}end_header\n"
    ).encode()


def mesh_header(storage: str) -> bytes:
    faces = f"element face {2 * SIDE * SIDE}\nproperty list uchar int vertex_indices\n"
    return ply_header(storage, (SIDE + 1) ** 2, faces)


def binary_ply() -> Iterator[bytes]:
    yield mesh_header("binary_little_endian")
    yield from (struct.pack("<3f", *vertex) for vertex in vertices())
    yield from (struct.pack("<B3i", 3, *triangle) for triangle in triangles(0))


def ascii_ply() -> Iterator[bytes]:
    yield mesh_header("ascii")
    yield from (b"%d %.5f %d\n" % vertex for vertex in vertices())
    yield from (b"3 %d %d %d\n" % triangle for triangle in triangles(0))


def obj() -> Iterator[bytes]:
    yield from (b"v %.6f %.6f %.6f\n" % vertex for vertex in vertices())
    yield from (b"f %d %d %d\n" % triangle for triangle in triangles(1))


def cloud() -> Iterator[bytes]:
    """Coloured, and in no order, which is the worst for a driver's caches."""
    colours = "".join(f"property uchar {channel}\n" for channel in ("red", "green", "blue"))
    yield ply_header("binary_little_endian", POINTS, colours)
    rng = random.Random(1)
    for _ in range(POINTS):
        x, z = SIDE * rng.random(), SIDE * rng.random()
        y = height(x, z)
        yield struct.pack("<3f3B", x, y, z, int(128 + 4 * y), 160, int(x / 3))


MESHES: dict[str, Callable[[], Iterator[bytes]]] = {
    "million-binary.ply": binary_ply,
    "million-ascii.ply": ascii_ply,
    "million.obj": obj,
}
CLOUD = "five-million-points.ply"


def write(folder: Path, name: str) -> Path:
    path = folder / name
    if not path.exists():
        with path.open("wb") as file:
            file.writelines(cloud() if name == CLOUD else MESHES[name]())
    return path
