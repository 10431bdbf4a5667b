"""Uses a shared Sconce through ctypes, with no default typed out. Usage: from_python.py PREFIX"""

import ctypes as c
import re
import sys
from pathlib import Path


class Vec3(c.Structure):
    _fields_ = [("x", c.c_float), ("y", c.c_float), ("z", c.c_float)]


class ObjectStart(c.Structure):
    """A descriptor may stop after the last field that its user needs."""
    _fields_ = [("struct_size", c.c_size_t), ("name", c.c_char_p), ("mesh", c.c_uint64)]


class Hit(c.Structure):
    _fields_ = [("struct_size", c.c_size_t), ("object", c.c_uint64), ("triangle", c.c_uint32),
                ("distance", c.c_float), ("point", Vec3), ("normal", Vec3), ("weights", Vec3)]


def filled(sconce, name, struct):
    desc = struct()
    result = getattr(sconce, f"sconce_fill_{name}")(c.byref(desc), c.c_size_t(c.sizeof(desc)))
    assert result == 0 and desc.struct_size == c.sizeof(desc), name
    return desc


def main(prefix):
    sconce = c.CDLL(str(prefix / "lib/libsconce.so"))
    headers = "".join(path.read_text() for path in (prefix / "include/sconce").glob("*.h"))
    names = re.findall(r"static inline \w+\s+sconce_(\w+)_defaults\(", headers)
    names.remove("map_transform")  # a part of a material, with no size of its own
    missing = [name for name in names if not hasattr(sconce, f"sconce_fill_{name}")]
    assert names and not missing, f"no exported function fills {missing}"

    sconce.sconce_scene_create.restype = c.c_void_p
    sconce.sconce_scene_add_shape.restype = sconce.sconce_scene_add_object.restype = c.c_uint64
    scene = c.c_void_p(sconce.sconce_scene_create())
    box = filled(sconce, "object", ObjectStart)
    box.mesh = sconce.sconce_scene_add_shape(scene, 2, 0)
    added = sconce.sconce_scene_add_object(scene, c.byref(box))
    hit = filled(sconce, "hit", Hit)
    assert sconce.sconce_scene_pick_ray(scene, Vec3(0, 0, 3), Vec3(0, 0, -1), c.byref(hit)) == 0
    assert added and hit.object == added and hit.distance == 2.5

    class HostStart(c.Structure):
        _fields_ = [("struct_size", c.c_size_t), ("handles", c.c_void_p * 4),
                    ("api_version", c.c_uint32)]
    assert filled(sconce, "host", HostStart).api_version == 1 << 22 | 1 << 12
    sconce.sconce_scene_destroy(scene)


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
