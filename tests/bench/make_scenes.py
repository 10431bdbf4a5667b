#!/usr/bin/env python3
"""Write the benchmark scenes into a folder: make_scenes.py DIR [SEED]."""
import random
import subprocess
import sys
from pathlib import Path

FIGURE = Path(__file__).resolve().parents[2] / "samples" / "scenes" / "lamplighter.py"
HEAD = """<scene version="1" background="0 0 0" ambient="0.03" color-space="raw">
  <material name="floor" diffuse="0.7" specular="0.4" shininess="32"/>
  <material name="red" diffuse="0.8 0.3 0.2" specular="0.5" shininess="48"/>
  <material name="blue" diffuse="0.2 0.4 0.8" specular="0.3" shininess="20"/>
"""
PBR_HEAD = """<scene version="2" background="0 0 0" ambient="0.03" color-space="raw">
  <material name="floor" model="pbr" diffuse="0.7" roughness="0.49"/>
  <material name="red" model="pbr" diffuse="0.8 0.3 0.2" roughness="0.45"/>
  <material name="blue" model="pbr" diffuse="0.2 0.4 0.8" roughness="0.55" metallic="1"/>
"""
VIEW = [
    '<camera position="0 18 20" target="0 0 0" fov="50" near="0.5" far="200" size="1280 720"/>',
    '<object shape="plane" material="floor" scale="180"/>',
]


def numbers(*values: float) -> str:
    return " ".join(f"{v:.4g}" for v in values)


def spheres() -> list[str]:
    return [
        f'<object shape="sphere" segments="20" material="{"red" if (x + z) % 2 else "blue"}" '
        f'position="{x * 5} 1.5 {z * 5}" scale="3"/>'
        for z in range(-3, 3)
        for x in range(-3, 4)
    ]


def boxes(rng: random.Random, count: int) -> list[str]:
    return [
        f'<object shape="box" material="{rng.choice(["red", "blue"])}" '
        f'position="{numbers(rng.uniform(-80, 80), rng.uniform(0.3, 3), rng.uniform(-80, 80))}" '
        f'rotation="0 {rng.randrange(90)} 0" scale="0.6"/>'
        for _ in range(count)
    ]


def point_lights(
    rng: random.Random, count: int, reach: float, mobility: str, extra: str = ""
) -> list[str]:
    lights = []
    for _ in range(count):
        x, y, z = (
            rng.uniform(-28, 28),
            rng.uniform(1, 4) if reach else rng.uniform(5, 9),
            rng.uniform(-24, 14),
        )
        color = numbers(*(rng.uniform(0.1, 1) for _ in range(3)))
        power = (
            f'intensity="{reach * reach / 12:.4g}" range="{reach:g}"'
            if reach
            else f'intensity="{320 / count:.4g}"'
        )
        tag = f'<light type="point" mobility="{mobility}" position="{numbers(x, y, z)}"'
        tag += f' color="{color}" {power}{extra}'
        orbit = f'<orbit center="{numbers(x + 1.5, y, z)}" period="{rng.uniform(2, 6):.3g}"/>'
        lights.append(f"{tag}>{orbit}</light>" if mobility == "dynamic" else f"{tag}/>")
    return lights


def stage(extra: str = "") -> list[str]:
    return [
        f'<light type="point" position="-7.5 7.5 7.5" intensity="30"{extra}/>',
        f'<light type="point" position="7.5 10 -7.5" intensity="30"{extra}/>',
        f'<light type="directional" direction="0.5 -0.6 -0.4" intensity="0.3"{extra}/>',
        f'<light type="spot" position="15 15 15" direction="-1 -1 -1" intensity="300" '
        f'inner-angle="14" outer-angle="20"{extra}/>',
    ]


def crowd(kind: str, count: int) -> list[str]:
    """Moving lights or objects, over a floor that grows with them and is all in view."""
    rng, half = random.Random(1), count**0.5 / 2
    lines = [
        f'<camera position="0 {2 * half:g} {2 * half:g}"/>',
        f'<object shape="plane" material="floor" scale="{2 * half:g}"/>',
    ]
    tag, extra = (
        ("light", 'type="point" range="2" intensity="0.3"')
        if kind == "lights"
        else ("object", 'shape="box" material="red" scale="0.4"')
    )
    for _ in range(count):
        x, y, z = rng.uniform(-half, half), rng.uniform(0.5, 2), rng.uniform(-half, half)
        lines.append(
            f'<{tag} {extra} mobility="dynamic" position="{numbers(x, y, z)}">'
            f'<orbit center="{numbers(x + 1, y, z)}" period="3"/></{tag}>'
        )
    return lines + (stage() if kind == "objects" else [])


def far_field(rng: random.Random, mover: bool) -> list[str]:
    """100,000 boxes, of which under a hundred are in view."""
    places = (numbers(rng.uniform(-300, 300), 0.5, rng.uniform(-300, 300)) for _ in range(100_000))
    moving = '<object shape="box" mobility="dynamic" position="1 1 0"><orbit period="3"/></object>'
    return [
        '<camera position="0 6 6" size="160 90"/>',
        '<object shape="plane" scale="700"/>',
        '<light position="0 5 0" intensity="20" range="12" shadows="true" '
        'shadow-resolution="256"/>',
        *(f'<object shape="box" position="{place}" scale="0.4"/>' for place in places),
        *([moving] if mover else []),
    ]


def nested() -> list[str]:
    """A thousand boxes at the end of a chain of a hundred turning groups."""
    return [
        '<camera position="0 6 6" size="160 90"/>',
        '<light position="0 5 0"/>',
        *['<group mobility="dynamic"><orbit period="9"/>'] * 100,
        *['<object shape="box" scale="0.01"/>'] * 1000,
        *["</group>"] * 100,
    ]


def figures(rng: random.Random, count: int) -> list[str]:
    """Copies of a figure of 24 joints, all in view, each at its own moment of a walk."""
    half = count**0.5 / 2
    lines = [
        f'<camera position="0 {3 * half:g} {3 * half:g}" size="160 90"/>',
        '<light type="directional" direction="0.5 -0.6 -0.4"/>',
    ]
    for _ in range(count):
        place = numbers(rng.uniform(-half, half), 0, rng.uniform(-half, half))
        lines.append(
            f'<object src="sticks.glb" position="{place}" rotation="0 {rng.randrange(360)} 0" '
            f'animation="walk" animation-offset="{rng.random():.4f}"/>'
        )
    return lines


def write(folder: Path, name: str, lines: list[str]) -> None:
    body = "".join(f"  {line}\n" for line in lines)
    head = PBR_HEAD if name.startswith("pbr") else HEAD
    (folder / f"{name}.xml").write_text(f"{head}{body}</scene>\n")


def write_all(folder: Path, seed: int) -> None:
    def rng() -> random.Random:
        return random.Random(seed)

    scenes = {
        "static-4": spheres() + stage(),
        "static-16": spheres() + point_lights(rng(), 16, 0, "static"),
        "dynamic-16": spheres() + point_lights(rng(), 16, 0, "dynamic"),
        "static-256": spheres() + point_lights(rng(), 256, 4, "static"),
        "dynamic-256": spheres() + point_lights(rng(), 256, 4, "dynamic"),
        "pbr-256": spheres() + point_lights(rng(), 256, 4, "dynamic"),
        "dynamic-4096": spheres() + point_lights(rng(), 4096, 2, "dynamic"),
        "shadows-4": spheres() + stage(' shadows="true"'),
        "objects-10k": boxes(rng(), 10_000) + stage(),
    }
    folder.mkdir(parents=True, exist_ok=True)
    for name, lines in scenes.items():
        write(folder, name, VIEW + lines)

    write(folder, "still-100k", far_field(rng(), mover=False))
    write(folder, "mover-100k", far_field(rng(), mover=True))
    write(folder, "nested-100", nested())
    subprocess.run([FIGURE, "--sticks", folder / "sticks.glb"], check=True)
    for count in 1000, 10_000:
        write(folder, f"figures-{count}", figures(rng(), count))


if __name__ == "__main__":
    write_all(Path(sys.argv[1]), int(sys.argv[2]) if len(sys.argv) > 2 else 1)
