"""Usage: same_pictures.py SCONCE OTHER_SCONCE

Fails unless two builds of the program draw the same gallery, under validation.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from PIL import Image  # type: ignore[import]

SCENES = Path(__file__).resolve().parents[2] / "samples" / "scenes"
OPTIONS = ["--size", "320x180", "--time", "1.3", "--validate", "--no-cache"]

# Another compiler or C library rounds differently, which can move an edge across a sample.
LEVELS = 3
MOST_DIFFERENT = 0.002


def different_share(programs: list[str], scene: Path) -> float:
    pictures = []
    for program in programs:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "picture.png"
            subprocess.run([program, "render", str(scene), "-o", str(path), *OPTIONS], check=True)
            with Image.open(path) as image:
                pictures.append(np.asarray(image.convert("RGB")).astype(int))
    return float((abs(pictures[0] - pictures[1]).max(axis=2) > LEVELS).mean())


def main(programs: list[str]) -> None:
    shares = {scene.name: different_share(programs, scene)
              for scene in sorted(SCENES.glob("*.xml"))}
    for name, share in shares.items():
        print(f"{name}: {share:.3%} of the pixels differ")
    if not shares or max(shares.values()) > MOST_DIFFERENT:
        sys.exit("the two programs draw different pictures")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(sys.argv[1:])
