#!/usr/bin/env python3
"""Write the benchmark scenes into a folder."""
import argparse
import random
import subprocess
from collections.abc import Callable
from pathlib import Path
from xml.sax.saxutils import quoteattr

FIGURE = Path(__file__).resolve().parents[2] / "samples" / "scenes" / "lamplighter.py"
MATERIALS = [
    '<material name="floor" diffuse="0.7" specular="0.4" shininess="32"/>',
    '<material name="red" diffuse="0.8 0.3 0.2" specular="0.5" shininess="48"/>',
    '<material name="blue" diffuse="0.2 0.4 0.8" specular="0.3" shininess="20"/>',
]
PBR_MATERIALS = [
    '<material name="floor" model="pbr" diffuse="0.7" roughness="0.49"/>',
    '<material name="red" model="pbr" diffuse="0.8 0.3 0.2" roughness="0.45"/>',
    '<material name="blue" model="pbr" diffuse="0.2 0.4 0.8" roughness="0.55" metallic="1"/>',
]
FROM_ABOVE, FROM_THE_STREET = (
    'position="0 18 20" target="0 0 0"',
    'position="0.5 1.7 20" target="9 2 0"',
)


def raw(lines: list[str], version: int = 1) -> str:
    """In the colours that the peers work in."""
    return document(
        lines, f'version="{version}" background="0 0 0" ambient="0.03" color-space="raw"'
    )


def document(lines: list[str], attributes: str = 'version="1" ambient="0.05"') -> str:
    return f"<scene {attributes}>\n" + "".join(f"  {line}\n" for line in lines) + "</scene>\n"


def floor(materials: list[str] = MATERIALS, view: str = FROM_ABOVE) -> list[str]:
    return [
        f'<camera {view} fov="50" near="0.5" far="200" size="1280 720"/>',
        *materials,
        '<object shape="plane" material="floor" scale="180"/>',
    ]


def numbers(*values: float) -> str:
    return " ".join(f"{v:.4g}" for v in values)


def spheres(material: Callable[[int], str] = lambda i: "red" if i % 2 else "blue") -> list[str]:
    places = [(x, z) for z in range(-3, 3) for x in range(-3, 4)]
    return [
        f'<object shape="sphere" segments="20" material="{material(i)}" '
        f'position="{x * 5} 1.5 {z * 5}" scale="3"/>'
        for i, (x, z) in enumerate(places)
    ]


def boxes(rng: random.Random, count: int) -> list[str]:
    return [
        f'<object shape="box" material="{rng.choice(["red", "blue"])}" '
        f'position="{numbers(rng.uniform(-80, 80), rng.uniform(0.3, 3), rng.uniform(-80, 80))}" '
        f'rotation="0 {rng.randrange(90)} 0" scale="0.6"/>'
        for _ in range(count)
    ]


def varnished(rng: random.Random) -> list[str]:
    """The spheres in twelve materials, with shininesses as exporters write them."""
    lines = floor([line.replace('shininess="32"', 'shininess="96.078"') for line in MATERIALS])
    for i in range(12):
        diffuse = numbers(*(rng.uniform(0.2, 0.8) for _ in range(3)))
        lines.append(
            f'<material name="m{i}" diffuse="{diffuse}" specular="0.4" '
            f'shininess="{rng.uniform(10, 300):.3f}"/>'
        )
    return lines + spheres(lambda i: f"m{i % 12}")


def town(rng: random.Random) -> list[str]:
    """Houses that hide each other, in no useful order."""
    plots = [(x, z) for x in range(-10, 11) for z in range(-14, 4) if x]
    rng.shuffle(plots)
    return floor(view=FROM_THE_STREET) + [
        f'<object shape="box" material="{rng.choice(["red", "blue"])}" '
        f'position="{x * 5} 2 {z * 5}" rotation="0 {rng.randrange(20)} 0" scale="4"/>'
        for x, z in plots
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
        orbit = f'<orbit center="{numbers(x + 1.5, y, z)}" axis="0 1 0"'
        orbit += f' period="{rng.uniform(2, 6):.3g}"/>'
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


def cathedral(rng: random.Random, model: Path, count: int, extra: str) -> list[str]:
    """The camera and the lights are placed for the nave of sibenik.obj."""
    lines = [
        '<camera position="-17 -12 0" target="0 -9 0" fov="60"/>',
        f"<object src={quoteattr(str(model.resolve()))}/>",
    ]
    for _ in range(count):
        place = numbers(rng.uniform(-18, 18), rng.uniform(-13, -4), rng.uniform(-5, 5))
        color = numbers(*(rng.random() for _ in range(3)))
        lines.append(f'<light position="{place}" color="{color}" intensity="8" {extra}/>')
    return lines


def recipes(seed: int, model: Path | None) -> dict[str, Callable[[], str]]:
    def rng() -> random.Random:
        return random.Random(seed)

    def lights(count: int, reach: float, mobility: str) -> list[str]:
        return point_lights(rng(), count, reach, mobility)

    scenes: dict[str, Callable[[], str]] = {
        "static-4": lambda: raw(floor() + spheres() + stage()),
        "static-16": lambda: raw(floor() + spheres() + lights(16, 0, "static")),
        "dynamic-16": lambda: raw(floor() + spheres() + lights(16, 0, "dynamic")),
        "varnish-16": lambda: raw(varnished(rng()) + lights(16, 0, "static")),
        "town-16": lambda: raw(town(rng()) + lights(16, 0, "static")),
        "static-256": lambda: raw(floor() + spheres() + lights(256, 4, "static")),
        "dynamic-256": lambda: raw(floor() + spheres() + lights(256, 4, "dynamic")),
        "pbr-256": lambda: raw(floor(PBR_MATERIALS) + spheres() + lights(256, 4, "dynamic"), 2),
        "dynamic-4096": lambda: raw(floor() + spheres() + lights(4096, 2, "dynamic")),
        "shadows-4": lambda: raw(floor() + spheres() + stage(' shadows="true"')),
        "objects-10k": lambda: raw(floor() + boxes(rng(), 10_000) + stage()),
        "still-100k": lambda: document(far_field(rng(), mover=False)),
        "mover-100k": lambda: document(far_field(rng(), mover=True)),
        "nested-100": lambda: document(nested()),
        "figures-1000": lambda: raw(MATERIALS + figures(rng(), 1000)),
        "figures-10000": lambda: raw(MATERIALS + figures(rng(), 10_000)),
        "lights-1638": lambda: raw(MATERIALS + crowd("lights", 1638)),
        "lights-16380": lambda: raw(MATERIALS + crowd("lights", 16_380)),
        "objects-10000": lambda: raw(MATERIALS + crowd("objects", 10_000)),
        "objects-100000": lambda: raw(MATERIALS + crowd("objects", 100_000)),
    }
    if model:
        nave = model
        scenes["cathedral-128"] = lambda: document(cathedral(rng(), nave, 128, 'range="5"'))
        scenes["cathedral-shadows"] = lambda: document(
            cathedral(rng(), nave, 8, 'range="14" shadows="true"')
        )
    return scenes


def write(folder: Path, name: str, seed: int, model: Path | None) -> None:
    if name.startswith("figures"):
        subprocess.run([FIGURE, "--sticks", folder / "sticks.glb"], check=True)
    (folder / f"{name}.xml").write_text(recipes(seed, model)[name]())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("seed", type=int, nargs="?", default=1)
    parser.add_argument("--model", type=Path, help="sibenik.obj, for the cathedral's scenes")
    options = parser.parse_args()
    options.folder.mkdir(parents=True, exist_ok=True)
    for name in recipes(options.seed, options.model):
        write(options.folder, name, options.seed, options.model)


if __name__ == "__main__":
    main()
