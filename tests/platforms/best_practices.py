"""The gallery under the validation layers' best-practices checks, with those of every vendor.

It runs on the system's layers and on Chromium's, which are far newer. Any message fails it, a
validation error too, unless docs/debugging.md explains its id.
"""
import re
import shlex
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from systems import (GALLERY, ROOT, SYSTEM_LAYERS, Environment, Failure, chromium_layers,
                     lavapipe_as_gpu, output_of, require_device)

MANUAL = ROOT / "docs" / "debugging.md"
MESSAGE = re.compile(r"Validation [A-Za-z ]+: \[ (\S+) \].*\n.*")

LOGGING = {
    "debug_action": "VK_DBG_LAYER_ACTION_LOG_MSG",
    "log_filename": "stdout",
    "report_flags": "error,warn,perf",
}
# The names of the settings changed between the two versions.
SYSTEM_SETTINGS = LOGGING | {
    "enables": "VK_VALIDATION_FEATURE_ENABLE_BEST_PRACTICES_EXT,"
               "VALIDATION_CHECK_ENABLE_VENDOR_SPECIFIC_ALL",
}
CHROMIUM_SETTINGS = LOGGING | {
    "validate_sync": "true",
    "validate_best_practices": "true",
    "validate_best_practices_amd": "true",
    "validate_best_practices_arm": "true",
    "validate_best_practices_img": "true",
    "validate_best_practices_nvidia": "true",
}


def explained_ids() -> list[str]:
    """The ends of ids, since their beginnings differ between versions of the layers."""
    section = MANUAL.read_text().partition("\n## Best practices\n")[2].partition("\n## ")[0]
    first_cells = re.findall(r"(?m)^\|([^|]*)\|", section)
    return re.findall(r"`([\w-]+)`", " ".join(first_cells))


def run_gallery(build: Path, environment: Environment, scratch: Path) -> str:
    """In a window, where the layers can tell frames apart; and one picture that is read back."""
    sconce, small = build / "sconce", "--size=160x90"
    commands: list[list[str | Path]] = [[sconce, "render", small, "-o", scratch / "out.png"]]
    commands += [[sconce, "view", scene, small, "--frames=3"] for scene in GALLERY]
    script = " && ".join(shlex.join(map(str, command)) for command in commands)
    server = "-screen 0 320x240x24 -noreset"
    return output_of(["xvfb-run", "-a", "-s", server, "sh", "-c", script], environment)


def collect_messages(build: Path, chromium: bool) -> dict[str, str]:
    """An example of each id."""
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        layers = chromium_layers(scratch) if chromium else SYSTEM_LAYERS
        settings = CHROMIUM_SETTINGS if chromium else SYSTEM_SETTINGS
        lines = [f"khronos_validation.{name} = {value}\n" for name, value in settings.items()]
        (scratch / "vk_layer_settings.txt").write_text("".join(lines))

        environment = lavapipe_as_gpu(build)
        environment["VK_LAYER_PATH"] = f"{layers}:{environment.pop('VK_ADD_LAYER_PATH')}"
        require_device(build, environment, "discrete GPU")
        environment["VK_INSTANCE_LAYERS"] += ":VK_LAYER_KHRONOS_validation"
        environment.update(VK_LAYER_SETTINGS_PATH=folder, XDG_CACHE_HOME=folder,
                           XDG_RUNTIME_DIR=folder, SCONCE_VALIDATE="0")
        environment.pop("WAYLAND_DISPLAY", None)
        output = run_gallery(build, environment, scratch)
    if "[NVIDIA]" not in output:  # which always has advice on memory priorities
        raise Failure(f"the layers in {layers} did not run the vendors' checks")
    return {match[1]: match[0] for match in MESSAGE.finditer(output)}


def check(build: Path) -> None:
    with ThreadPoolExecutor() as pool:
        system, chromium = pool.map(lambda newest: collect_messages(build, newest), (False, True))
    messages = system | chromium
    explained = explained_ids()
    for ending in explained:
        seen = any(name.endswith(f"-{ending}") for name in messages)
        print(f"{'explained' if seen else 'explained, and not seen'}: {ending}")
    endings = tuple(f"-{ending}" for ending in explained)
    unexplained = [text for name, text in messages.items() if not name.endswith(endings)]
    if unexplained:
        raise Failure(f"{MANUAL.name} does not explain these:\n\n" + "\n\n".join(unexplained))
