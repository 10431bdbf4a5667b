#!/usr/bin/python3
"""Paint the gallery's textures, and lay out the lights of parts/arm.xml. Needs NumPy and Pillow."""
import colorsys
import math
import random
from pathlib import Path
from typing import Any, Callable

import numpy as np
from PIL import Image, ImageDraw, ImageFont  # type: ignore[import]

HERE = Path(__file__).parent
Array = np.ndarray[Any, Any]
SIZE = 256
Y, X = np.mgrid[0:SIZE, 0:SIZE] / SIZE
LABELS = ["vertex diffuse", "vertex ADS", "Phong", "Blinn-Phong",
          "Goknar", "glTF", "linear", "OpenGL",
          "constant", "1 / d", "1 / d²", "1 / (1 + d + d²)"]


def noise(seed: int, across: float, down: float) -> Array:
    """Tileable noise with a deviation of 1, and about so many features each way."""
    waves = np.fft.fftfreq(SIZE, 1 / SIZE)
    weight = 1 / (1 + (waves[None, :] / across) ** 2 + (waves[:, None] / down) ** 2)
    white = np.random.default_rng(seed).normal(size=(SIZE, SIZE))
    field: Array = np.fft.ifft2(np.fft.fft2(white) * weight).real
    field /= field.std()
    return field


def courses(seed: int, columns: int, rows: int) -> tuple[Array, Array]:
    """Staggered blocks: each pixel's distance from a joint, and its block's tone from -1 to 1."""
    row = (Y * rows).astype(int)
    along = (X * columns + row % 2 / 2) % columns
    edge = np.minimum((0.5 - abs(along % 1 - 0.5)) / columns,
                      (0.5 - abs(Y * rows % 1 - 0.5)) / rows)
    tones = np.random.default_rng(seed).uniform(-1, 1, (rows, columns))
    return edge * SIZE, tones[row, along.astype(int)]


def save_map(name: str, colors: Array) -> None:
    image = Image.fromarray(np.uint8(np.clip(colors, 0, 1) * 255 + 0.5))
    image.save(HERE / "textures" / name, quality=88, subsampling=0, optimize=True)


def save_normals(name: str, height: Array) -> None:
    """`height` is in pixels. Green points to the top of the image."""
    right, down = ((np.roll(height, -1, axis) - np.roll(height, 1, axis)) / 2 for axis in (1, 0))
    normal = np.dstack([-right, down, np.ones_like(height)])
    save_map(name, 0.5 + 0.5 * normal / np.linalg.norm(normal, axis=2, keepdims=True))


def bricks() -> None:
    edge, tone = courses(1, 4, 12)
    face = np.clip((edge - 1 + 0.35 * noise(2, 20, 20)) / 1.6, 0, 1)
    shade = 1 + 0.16 * tone + 0.05 * noise(3, 14, 14)
    clay = shade[..., None] * np.array([0.66, 0.42, 0.33])
    mask = np.clip(2 * face, 0, 1)[..., None]
    save_map("bricks.jpg", clay * mask + np.array([0.56, 0.52, 0.47]) * (1 - mask))
    save_normals("bricks-normal.jpg", 1.8 * face + 0.3 * noise(4, 14, 14))


def planks() -> None:
    edge, tone = courses(5, 1, 8)
    face, grain = np.clip(edge / 1.5, 0, 1), noise(6, 1.5, 60)
    shade = (1 + 0.13 * tone + 0.06 * grain) * (0.35 + 0.65 * face)
    save_map("planks.jpg", shade[..., None] * np.array([0.62, 0.45, 0.29]))
    save_normals("planks-normal.jpg", face + 0.06 * grain)


def masonry() -> None:
    edge, tone = courses(7, 4, 8)
    face = np.clip((edge - 0.5 + 0.6 * noise(8, 8, 8)) / 2.5, 0, 1)
    bevel = face - np.roll(face, 3, 0)
    shade = (0.62 + 0.08 * tone + 0.025 * noise(9, 8, 8)) * (0.5 + 0.5 * face) + 0.1 * bevel
    save_map("masonry.jpg", shade[..., None] * np.array([0.95, 0.97, 1]))


def labels() -> None:
    image = Image.new("LA", (384, 48 * len(LABELS)), (255, 0))
    font = ImageFont.truetype("DejaVuSans.ttf", 32)
    for row, label in enumerate(LABELS):
        ImageDraw.Draw(image).text((192, 48 * row + 24), label, (255, 255), font, anchor="mm")
    image.save(HERE / "textures" / "labels.png", optimize=True)


# Sprites are drawn 512 pixels wide and then shrunk, which gives them soft edges.
def ledge(pen: ImageDraw.ImageDraw) -> None:
    for x in range(10, 500, 62):
        depth = 150 - abs(x - 226) * 0.35 + random.uniform(-12, 12)
        grey = random.randint(125, 165)
        pen.rounded_rectangle((x, 22, x + 60, depth), 18, (grey, grey - 8, grey - 12), "#3a3540", 4)
    pen.rounded_rectangle((2, 8, 510, 36), 14, "#86c06a")
    for x in range(8, 486, 20):
        pen.ellipse((x, 16, x + 26, random.uniform(42, 58)), "#86c06a")


def mushroom(pen: ImageDraw.ImageDraw) -> None:
    for x, top, radius in ((190, 40, 170), (400, 290, 95)):
        pen.rounded_rectangle((x - radius / 5, top + 60, x + radius / 5, 540), 30, "#cfc8bb")
        pen.chord((x - radius, top, x + radius, top + 1.7 * radius), 172, 368, "#e2e2e2")
        for right, down, size in ((-0.5, 0.6, 0.14), (0, 0.3, 0.17), (0.52, 0.62, 0.13)):
            u, v, r = x + right * radius, top + down * radius, size * radius
            pen.ellipse((u - r, v - r, u + r, v + r), "#989098")


def crystal(pen: ImageDraw.ImageDraw) -> None:
    for x, lean, top, half in ((170, -110, 220, 52), (340, 110, 170, 56), (255, 0, 10, 72)):
        tip, shoulder = (x + lean, top), x + 0.75 * lean
        for side, color in ((-half, "#ffffff"), (half, "#aab0c0")):
            pen.polygon([(x, 512), (x + 0.7 * side, 512), (shoulder + side, top + 100), tip], color)


def vine(pen: ImageDraw.ImageDraw) -> None:
    for x, length in ((110, 900), (270, 1400), (410, 640)):
        stem = [(x + 26 * math.sin(y / 110 + x), y) for y in range(0, length, 20)]
        pen.line(stem, "#3f7a48", 14)
        for i, (u, v) in enumerate(stem[2::3]):
            side = 76 if i % 2 else -76
            pen.ellipse((min(u, u + side), v, max(u, u + side), v + 52), "#6ab068")


def lantern(pen: ImageDraw.ImageDraw) -> None:
    pen.line((256, 0, 256, 1100), "#26222a", 18)
    pen.rounded_rectangle((130, 1130, 382, 1470), 70, "#ffffff", "#26222a", 22)
    pen.polygon([(256, 1020), (420, 1170), (92, 1170)], "#26222a")
    pen.rounded_rectangle((150, 1440, 362, 1500), 20, "#26222a")


def wanderer(pen: ImageDraw.ImageDraw) -> None:
    for x in (190, 270):
        pen.rounded_rectangle((x, 420, x + 48, 512), 16, "#30283a")
    pen.polygon([(250, 150), (380, 450), (110, 450)], "#d8483e")
    pen.polygon([(90, 20), (290, 62), (170, 200)], "#e8584a")
    pen.ellipse((145, 55, 365, 275), "#e8584a")
    pen.ellipse((215, 110, 360, 245), "#ffe2c0")
    for x in (272, 322):
        pen.ellipse((x, 155, x + 20, 190), "#30283a")


def save_sprite(draw: Callable[[ImageDraw.ImageDraw], None], height: int, shrink: int) -> None:
    image = Image.new("RGBA", (512, height))
    draw(ImageDraw.Draw(image))
    image.reduce(shrink).save(HERE / "textures" / f"{draw.__name__}.png", optimize=True)


def arm(count: int) -> None:
    """A spiral of beads from the middle of a disc to its rim, each with its own colour and pace."""
    lines = ["<!-- Written by generate.py. fireflies.xml repeats it. -->", '<scene version="1">']
    for i in range(count):
        share = (i + 0.5) / count
        radius = 13 * share ** 0.6
        hue = 0.12 - 0.62 * share + random.uniform(-0.06, 0.06)
        color = colorsys.hsv_to_rgb(hue % 1, 0.92, 1)
        rgb, glow = (" ".join(f"{c * gain + lift:.2f}" for c in color)
                     for gain, lift in ((1, 0), (3, 0.5)))
        turn = 0.618 * i * math.tau / 20  # so that the twenty copies leave no gaps
        x, y, z = radius * math.cos(turn), random.uniform(0.16, 0.3), radius * math.sin(turn)
        lines += [
            f'  <material name="{i}" model="unlit" diffuse="{glow}"/>',
            f'  <group mobility="dynamic" position="{x:.2f} {y:.2f} {z:.2f}">'
            f'<orbit period="{radius * random.uniform(7, 12) * (-1) ** i:.0f}"/>',
            f'    <light type="point" color="{rgb}" intensity="0.11" range="0.9"/>',
            f'    <object shape="sphere" segments="8" scale="0.07" material="{i}"/></group>']
    (HERE / "parts" / "arm.xml").write_text("\n".join(lines + ["</scene>\n"]))


def save_hdr(name: str, colors: Array) -> None:
    """Radiance's format, with plain rows."""
    exponent = np.frexp(colors.max(axis=2, keepdims=True))[1]
    pixels = np.dstack([np.ldexp(colors, 8 - exponent), exponent + 128]).astype(np.uint8)
    header = f"#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y {len(colors)} +X {len(colors[0])}\n"
    (HERE / "textures" / name).write_bytes(header.encode() + pixels.tobytes())


def evening() -> None:
    """Clouds over hills, and a low sun in the direction that sky.xml's light comes from."""
    down, around = (np.mgrid[0:SIZE, 0:2 * SIZE] + 0.5) / SIZE * np.pi
    x, y, z = -np.sin(down) * np.cos(around), np.cos(down), -np.sin(down) * np.sin(around)
    sun = np.array([-0.75, 0.36, 0.55])
    sunward = ((np.dstack([x, y, z]) @ sun) / np.linalg.norm(sun))[..., None]
    haze = np.exp(-5 * abs(y))[..., None]
    colors = np.array([0.1, 0.24, 0.62]) * (1 - haze) + np.array([1.0, 0.72, 0.5]) * haze
    colors += np.array([1.6, 0.9, 0.4]) * np.exp(9 * (sunward - 1))

    on_ceiling = [(axis / (abs(y) + 0.25) * SIZE / 9).astype(int) % SIZE for axis in (x, z)]
    cloud = np.clip(noise(30, 3, 3)[on_ceiling[0], on_ceiling[1]] - 0.3, 0, 1)[..., None]
    colors += (np.array([1.25, 1.05, 0.95]) * (1.2 + 0.6 * sunward) - colors) * cloud * (1 - haze)
    colors += np.array([260, 200, 130]) * np.exp(3000 * (sunward - 1))

    ridge = 0.04 + 0.025 * np.sin(5 * around) + 0.02 * np.sin(12 * around + 1)
    land = np.clip((ridge - y) * 80, 0, 1)[..., None]
    ground = np.array([0.09, 0.08, 0.06]) + np.array([0.12, 0.12, 0.16]) * haze**2
    save_hdr("evening.hdr", colors * (1 - land) + ground * land)


def main() -> None:
    random.seed(1)
    for paint in (bricks, planks, masonry, labels, evening):
        paint()
    for sprite in ((ledge, 160, 2), (mushroom, 512, 4), (crystal, 512, 4), (vine, 1536, 6),
                   (lantern, 1536, 6), (wanderer, 512, 4)):
        save_sprite(*sprite)
    arm(50)


if __name__ == "__main__":
    main()
