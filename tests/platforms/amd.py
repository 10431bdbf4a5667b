"""Pipelines through AMD's shader compiler. None may spill a register, or hold a dead look-up."""
import json
import tempfile
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from systems import GALLERY, Failure, amd_compiler, output_of, require_device

FAMILIES = ("polaris10", "navi21")  # the Radeon RX 480 of 2016, and the RX 6800 of 2020
SPILLS = ("Spilled SGPRs", "Spilled VGPRs", "Scratch size")

Stage = dict[str, Any]  # a line of shader_cost's


def compile_scenes(build: Path, family: str, scenes: Sequence[Path]) -> list[Stage]:
    environment = amd_compiler(family)
    require_device(build, environment, family)
    lines = output_of([build / "tests" / "shader_cost", *scenes], environment).splitlines()
    return [json.loads(line) for line in lines]


def find_longest(stages: list[Stage], scene: Path, pipeline_set: str) -> Stage:
    wanted = {"scene": str(scene), "set": pipeline_set, "stage": "fragment"}
    fragments = [stage for stage in stages if wanted.items() <= stage.items()]
    if not fragments:
        raise Failure(f"{scene.name} gave no fragment shader")
    return max(fragments, key=lambda stage: int(stage["Instructions"]))


def describe_longest(stages: list[Stage], scene: Path, pipeline_set: str) -> str:
    longest = find_longest(stages, scene, pipeline_set)
    return f"{longest['Instructions']} / {longest['VGPRs']} / {longest['Subgroups per SIMD']}"


def print_table(compiled: dict[str, list[Stage]]) -> None:
    print("Each scene's longest fragment shader, as instructions / VGPRs / waves:\n")
    headings = [*FAMILIES, *(f"{family}, with fallbacks" for family in FAMILIES)]
    print(f"| scene | {' | '.join(headings)} |")
    print("|---" * (1 + len(headings)) + "|")
    for scene in GALLERY:
        cells = [describe_longest(compiled[family], scene, pipeline_set)
                 for pipeline_set in ("drawn", "all") for family in FAMILIES]
        print(f"| {scene.stem} | {' | '.join(cells)} |")
    print()


def count_shadow_instructions(build: Path, mobility: str) -> int:
    """What its shadow adds to the shader of a single lamp."""
    with tempfile.TemporaryDirectory() as folder:
        scenes = [Path(folder, f"{shadows}.xml") for shadows in ("true", "false")]
        for scene in scenes:
            scene.write_text('<scene version="1"><object shape="box"/><light type="point" '
                             f'position="1 2 3" mobility="{mobility}" shadows="{scene.stem}"/>'
                             "</scene>")
        stages = compile_scenes(build, FAMILIES[-1], scenes)
    shadowed, plain = (find_longest(stages, scene, "drawn")["Instructions"] for scene in scenes)
    return int(shadowed - plain)


def require_one_look_up(build: Path) -> None:
    baked, buffered = (count_shadow_instructions(build, kind) for kind in ("static", "dynamic"))
    if not 0 < buffered < 1.5 * baked:
        raise Failure(f"a dynamic lamp's shadow takes {buffered} instructions and a static one's "
                      f"{baked}, but each should be one look-up")


def check(build: Path) -> None:
    with ThreadPoolExecutor() as pool:
        results = pool.map(lambda family: compile_scenes(build, family, GALLERY), FAMILIES)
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
    require_one_look_up(build)
