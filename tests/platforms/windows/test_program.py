"""The Windows program under Wine. `run` starts this, with tests/program in the module path."""
import json
import os
from pathlib import Path

import numpy as np
from PIL import Image  # type: ignore[import]

import test_commands
from desktop import WindowTest
from harness import BALL, ProgramTest, difference

DRIVE_C = Path(os.environ["WINEPREFIX"]) / "drive_c"
TEXTURED = """<scene version="1" ambient="1">
  <camera position="0 0 2" size="32 32"/>
  <material name="wall" diffuse="1" diffuse-map="{texture}"/>
  <object src="{model}" material="wall"/>
</scene>"""
SQUARE = "v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nvt 0 0\nf 1/1 2/1 3/1 4/1\n"


def windows_path(path: Path) -> str:
    """Wine's drive Z: is the root."""
    return "Z:" + str(path).replace("/", "\\")


class WineTest(ProgramTest):
    def setUp(self) -> None:
        super().setUp()
        self.environment["DISPLAY"] = os.environ["DISPLAY"]  # Wine's Vulkan needs one


class Usage(WineTest, test_commands.Usage):
    pass


class Rendering(WineTest, test_commands.Rendering):
    pass


class Paths(WineTest):
    def make_scene(self, folder: Path, texture: str, model: str) -> None:
        (folder / "modèles").mkdir(parents=True)
        (folder / "modèles" / "carré.obj").write_text(SQUARE)
        Image.new("RGB", (2, 2), (0, 255, 0)).save(folder / "modèles" / "żółć.png")
        (folder / "scène.xml").write_text(TEXTURED.format(texture=texture, model=model))

    def check_green(self, scene: str, output: str, written: Path) -> None:
        self.output("render", scene, "-o", output)
        with Image.open(written) as image:
            self.assertEqual(np.asarray(image)[16, 16, :3].tolist(), [0, 255, 0])

    def test_a_drive_backslashes_and_accents(self) -> None:
        folder = self.folder / "Scènes d'été 光"
        self.make_scene(folder, "modèles\\żółć.png", "modèles/carré.obj")
        self.check_green(windows_path(folder / "scène.xml"), windows_path(folder / "résultat.png"),
                         folder / "résultat.png")

    def test_a_scene_names_files_on_another_drive(self) -> None:
        link = DRIVE_C / self.folder.name
        link.symlink_to(self.folder / "elsewhere")
        self.addCleanup(link.unlink)
        models = f"C:\\{link.name}\\modèles"
        self.make_scene(self.folder / "elsewhere", f"{models}\\żółć.png", f"{models}\\carré.obj")
        (self.folder / "elsewhere" / "scène.xml").rename(self.folder / "scène.xml")
        self.check_green("scène.xml", "out.png", self.folder / "out.png")

    def test_a_path_of_more_than_260_characters(self) -> None:
        folder = self.folder.joinpath(*["a long name for a folder" * 3] * 4)
        self.make_scene(folder, "modèles/żółć.png", "modèles/carré.obj")
        self.check_green(windows_path(folder / "scène.xml"), windows_path(folder / "out.png"),
                         folder / "out.png")

    def test_a_missing_file_is_named_as_it_was_given(self) -> None:
        self.assertIn("C:\\pas là\\é.xml: cannot open", self.refusal("info", "C:\\pas là\\é.xml"))

    def test_the_scene_is_not_replaced_under_another_spelling(self) -> None:
        same = windows_path(self.folder / "BALL.XML")
        self.assertIn("itself", self.refusal("render", "ball.xml", "-o", same, status=2))

    def test_the_folders_for_shaders_are_made(self) -> None:
        folder = self.folder / "à" / "b"
        self.output("shader", "ball.xml", "-o", windows_path(folder))
        self.assertTrue(json.loads((folder / "constants.json").read_text()))


class System(WineTest):
    def test_the_check_of_the_device_passes(self) -> None:
        self.output("check")

    def test_the_cache_is_used_and_the_clocks_run(self) -> None:
        def bench(*options: str) -> dict[str, float]:
            figures: dict[str, float] = json.loads(
                self.output("bench", "ball.xml", "--frames", "3", "--json", *options))
            return figures

        self.assertGreater(bench("--no-cache")["spirv_compiles"], 0)
        bench()
        cached = bench()
        self.assertEqual(cached["spirv_compiles"], 0)
        self.assertTrue(list(DRIVE_C.glob("users/*/AppData/Local/sconce/sconce-*.cache")))
        self.assertTrue(0 < cached["frame_ms"] < cached["first_frame_ms"] < 120000)
        self.assertTrue(10 < cached["peak_memory_mb"] < 10000)


class Window(WindowTest):
    def test_it_shows_the_scene_and_follows_the_user_and_the_file(self) -> None:
        self.write("é.xml", BALL)
        self.open(windows_path(self.folder / "é.xml"))
        self.assertEqual(self.title(), "é.xml - Sconce")
        first = self.see_render("é.xml")
        self.press("c", "camera: above")
        self.see_render("é.xml", "--camera", "above")
        self.press("c", "camera: front")
        self.write("é.xml", BALL.replace("0.8 0 0", "0 0.8 0"))
        self.hear("reloaded: é.xml")
        self.assertGreater(difference(self.see_render("é.xml"), first), 0.01)
        self.press("p", "saved: sconce-001.png")
        self.see_picture(self.read("sconce-001.png"))
        self.xdotool("windowsize", self.window, 400, 200)
        self.see_render("é.xml", size="400x200")
        self.close()
