"""The drivers and layers that are installed here, as environments to run a program in."""
import json
import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
GALLERY = sorted((ROOT / "samples" / "scenes").glob("*.xml"))
CHROMIUM = Path("/usr/lib/chromium")
SYSTEM_DRIVERS = Path("/usr/share/vulkan/icd.d")
SYSTEM_LAYERS = Path("/usr/share/vulkan/explicit_layer.d")

Environment = dict[str, str]


class Failure(Exception):
    """A check did not pass, or could not be run."""


def with_driver(folder: Path, pattern: str) -> Environment:
    manifests = sorted(folder.glob(pattern))
    if not manifests:
        raise Failure(f"there is no driver {folder / pattern}")
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("VK_")}
    return inherited | {"VK_DRIVER_FILES": os.pathsep.join(map(str, manifests))}


def swiftshader() -> Environment:
    return with_driver(CHROMIUM, "vk_swiftshader_icd.json")


def lavapipe_as_gpu(build: Path) -> Environment:
    return with_driver(SYSTEM_DRIVERS, "lvp_icd*.json") | {
        "VK_ADD_LAYER_PATH": str(build / "tests" / "platforms" / "layer"),
        "VK_INSTANCE_LAYERS": "VK_LAYER_SCONCE_alter",
        "SCONCE_ALTERATION": "discrete-gpu",
    }


def amd_compiler(family: str) -> Environment:
    """A Radeon that compiles pipelines and runs nothing."""
    return with_driver(SYSTEM_DRIVERS, "radeon_icd*.json") | {
        "RADV_FORCE_FAMILY": family,
        "MESA_SHADER_CACHE_DISABLE": "true",
    }


def chromium_layers(scratch: Path) -> Path:
    """A folder with a manifest for Chromium's validation layers, which come without one."""
    manifest = json.loads((SYSTEM_LAYERS / "VkLayer_khronos_validation.json").read_text())
    manifest["layer"]["library_path"] = str(CHROMIUM / "libVkLayer_khronos_validation.so")
    folder = scratch / "chromium"
    folder.mkdir()
    (folder / "validation.json").write_text(json.dumps(manifest))
    return folder


def output_of(command: list[str | Path], environment: Environment) -> str:
    done = subprocess.run(command, env=environment, capture_output=True, text=True, timeout=600)
    if done.returncode != 0:
        words = " ".join(map(str, command))
        raise Failure(f"{words} ended with status {done.returncode}:\n{done.stderr}")
    return done.stdout


def require_device(build: Path, environment: Environment, *words: str) -> None:
    """The loader passes over what it cannot load, so a run could be on the wrong device."""
    devices = output_of([build / "sconce", "devices"], environment).splitlines()
    if len(devices) != 1 or not all(word.lower() in devices[0].lower() for word in words):
        raise Failure(f"wanted one device with {words}, and found {devices}")
    print(devices[0])
