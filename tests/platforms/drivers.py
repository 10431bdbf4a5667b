"""Runs Sconce on the other drivers, layers and shader compilers that need no GPU."""
import argparse
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import amd
import best_practices
from systems import (Environment, Failure, chromium_layers, lavapipe_as_gpu, require_device,
                     swiftshader)

PICTURE_LABELS = "^(render|embed|pictures)$"
# Long runs that count bytes and compiles.
LEFT_OUT = "^(soak|stalls|embed_(shadow_memory|sharing))$"


def run_picture_tests(build: Path, environment: Environment) -> None:
    check = [str(build / "sconce"), "check", "--validate", "--no-cache"]
    tests = ["ctest", "--test-dir", str(build), "--output-on-failure", "--no-tests=error",
             "--parallel", str(os.cpu_count()), "-L", PICTURE_LABELS, "-E", LEFT_OUT]
    statuses = [subprocess.run(command, env=environment).returncode for command in (check, tests)]
    if any(statuses):
        raise Failure("a picture is wrong")


def check_swiftshader(build: Path) -> None:
    """Under Chromium's validation layers, which all the other runs of these tests lack."""
    environment = swiftshader()
    require_device(build, environment, "SwiftShader")
    with tempfile.TemporaryDirectory() as scratch:
        environment["VK_LAYER_PATH"] = str(chromium_layers(Path(scratch)))
        run_picture_tests(build, environment)


def check_gpu_tuning(build: Path) -> None:
    environment = lavapipe_as_gpu(build)
    require_device(build, environment, "llvmpipe", "discrete GPU")
    run_picture_tests(build, environment)


PARTS: dict[str, Callable[[Path], None]] = {
    "swiftshader": check_swiftshader,
    "gpu-tuning": check_gpu_tuning,
    "amd": amd.check,
    "best-practices": best_practices.check,
}


def run_part(name: str, build: Path) -> bool:
    print(f"\n== {name}")
    start = time.monotonic()
    try:
        PARTS[name](build)
    except Failure as failure:
        print(f"{name} failed: {failure}")
        return False
    print(f"{name} passed in {time.monotonic() - start:.0f} s")
    return True


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="a folder in which everything has been built")
    parser.add_argument("parts", nargs="*", help=f"of {', '.join(PARTS)}; all by default")
    arguments = parser.parse_args()
    for name in arguments.parts:
        if name not in PARTS:
            parser.error(f"there is no part {name}: choose from {', '.join(PARTS)}")
    build = arguments.build.resolve()
    failed = [name for name in arguments.parts or PARTS if not run_part(name, build)]
    print(f"\ndrivers: {', '.join(failed)} failed" if failed else "\ndrivers: all passed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
