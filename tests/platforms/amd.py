"""Every pipeline of the gallery through AMD's shader compiler. None may spill a register."""
import json
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from systems import GALLERY, Failure, amd_compiler, output_of, require_device

FAMILIES = ("polaris10", "navi21")  # the Radeon RX 480 of 2016, and the RX 6800 of 2020
SPILLS = ("Spilled SGPRs", "Spilled VGPRs", "Scratch size")

Stage = dict[str, Any]  # a line of shader_cost's


def compile_gallery(build: Path, family: str) -> list[Stage]:
    environment = amd_compiler(family)
    require_device(build, environment, family)
    lines = output_of([build / "tests" / "shader_cost", *GALLERY], environment).splitlines()
    return [json.loads(line) for line in lines]


def describe_longest(stages: list[Stage], scene: Path, pipeline_set: str) -> str:
    wanted = {"scene": str(scene), "set": pipeline_set, "stage": "fragment"}
    fragments = [stage for stage in stages if wanted.items() <= stage.items()]
    if not fragments:
        raise Failure(f"{scene.name} gave no fragment shader")
    longest = max(fragments, key=lambda stage: int(stage["Instructions"]))
    return f"{longest['Instructions']} / {longest['VGPRs']} / {longest['Subgroups per SIMD']}"


def print_table(compiled: dict[str, list[Stage]]) -> None:
    print("Each scene's longest fragment shader, as instructions / VGPRs / waves:\n")
    headings = [*FAMILIES, *(f"{family}, with reserves" for family in FAMILIES)]
    print(f"| scene | {' | '.join(headings)} |")
    print("|---" * (1 + len(headings)) + "|")
    for scene in GALLERY:
        cells = [describe_longest(compiled[family], scene, pipeline_set)
                 for pipeline_set in ("drawn", "all") for family in FAMILIES]
        print(f"| {scene.stem} | {' | '.join(cells)} |")
    print()


def check(build: Path) -> None:
    with ThreadPoolExecutor() as pool:
        results = pool.map(lambda family: compile_gallery(build, family), FAMILIES)
        compiled = dict(zip(FAMILIES, results))
    print_table(compiled)
    spills = [
        f"{family}, {stage['scene']}, {stage['pipeline']}, {stage['stage']}: {name} {stage[name]}"
        for family, stages in compiled.items()
        for stage in stages
        for name in SPILLS
        if stage[name] > 0
    ]
    if spills:
        raise Failure("\n".join(spills))
    print(f"No spills in {sum(map(len, compiled.values()))} stages.")
