"""Runs the built programs in a scratch folder, with no display and under validation."""
import os
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

import numpy as np
from PIL import Image  # type: ignore[import]

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("SCONCE_BUILD", ROOT / "build"))
SCONCE = BUILD / "sconce"
FAULTY = BUILD / "tests" / "faulty_sconce"
SCENES = ROOT / "samples" / "scenes"
ARM = ROOT / "tests" / "fuzz" / "inputs" / "gltf" / "arm.gltf"  # a skin, morphs and two clips
# Shared by the tests, so that each shader is compiled once. A test of the cache makes its own.
CACHE = BUILD / "tests" / "cache"
DRIVER_CACHE = os.environ.get("XDG_CACHE_HOME") or str(Path.home() / ".cache")  # as for other tests
TIMEOUT = 120  # seconds; only a failing test waits so long

Picture = np.ndarray[Any, Any]

# A red ball on a grey floor against blue, with a second camera above it.
BALL = """<scene version="1" background="0 0 0.2" ambient="0.1">
  <camera name="front" position="0 2 6" target="0 0.5 0" size="96 64"/>
  <camera name="above" position="1 9 3" size="48 40"/>
  <material name="ball" diffuse="0.8 0 0" specular="0.6" shininess="8"/>
  <object shape="plane" scale="5"/>
  <object shape="sphere" segments="8" material="ball" position="0 1 0" scale="2"/>
  <light type="directional" direction="1 -1 -0.6" shadows="true"/>
  <light type="point" position="2 2.5 1" color="1 1 0" intensity="1.25"/>
</scene>
"""
MOVING_BALL = BALL.replace("</scene>", """
  <object shape="box" mobility="dynamic" position="-2 1 0"><orbit period="4"/></object>
  <light type="point" mobility="dynamic" position="0 1 2" range="3" shadows="true"
         shadow-resolution="128"><orbit period="3"/></light>
</scene>""")


def pixels(image: Image.Image) -> Picture:
    return np.asarray(image.convert("RGB")).astype(int)


def difference(a: Picture, b: Picture) -> float:
    """The share of pixels that differ by more than rounding."""
    return float((abs(a - b).max(axis=2) > 3).mean()) if a.shape == b.shape else 1


class ProgramTest(unittest.TestCase):
    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        self.environment = {name: value for name, value in os.environ.items()
                            if name not in ("DISPLAY", "WAYLAND_DISPLAY")}
        self.environment.update(XDG_CACHE_HOME=str(CACHE), MESA_SHADER_CACHE_DIR=DRIVER_CACHE,
                                SCONCE_VALIDATE="1", XDG_RUNTIME_DIR=str(self.folder))
        self.write("ball.xml", BALL)
        self.write("moving.xml", MOVING_BALL)

    def inject(self, fault: str) -> None:
        """Chooses what goes wrong in FAULTY."""
        self.environment["SCONCE_FAULT"] = fault
        if fault == "leak":
            self.environment["LSAN_OPTIONS"] = "detect_leaks=0"

    def write(self, name: str, content: str) -> None:
        (self.folder / name).write_text(content)

    def read(self, name: str) -> Picture:
        with Image.open(self.folder / name) as image:
            return pixels(image)

    def run_program(self, *command: str | Path, status: int = 0,
                    **variables: str) -> "subprocess.CompletedProcess[str]":
        done = subprocess.run(command, cwd=self.folder, env=self.environment | variables,
                              capture_output=True, text=True, timeout=TIMEOUT)
        self.assertEqual(done.returncode, status, f"{command}\n{done.stderr}")
        return done

    def output(self, *arguments: str | Path, **variables: str) -> str:
        """Of a run that must succeed without a message."""
        done = self.run_program(SCONCE, *arguments, status=0, **variables)
        self.assertEqual(done.stderr, "")
        return done.stdout

    def refusal(self, *arguments: str, status: int = 1, **variables: str) -> str:
        done = self.run_program(SCONCE, *arguments, status=status, **variables)
        self.assertEqual(done.stdout, "")
        return done.stderr

    def render(self, *arguments: str | Path) -> Picture:
        self.output("render", *arguments, "-o", "rendered.png")
        return self.read("rendered.png")
