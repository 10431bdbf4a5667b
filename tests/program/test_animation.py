"""Animated models, held to still twins whose vertices are worked out by hand."""
import json
import os
import unittest

from harness import ARM, ROOT, SCENES, SCONCE, Picture, ProgramTest, difference

needs_assimp = unittest.skipIf(os.environ.get("SCONCE_ASSIMP") == "0", "built without Assimp")
MODELS = ROOT / "tests" / "import" / "models"

REST = [(-0.25, 0), (0.25, 0), (-0.25, 1), (0.25, 1), (-0.25, 2), (0.25, 2)]
# After a second of "bend" the elbow has made a quarter turn, and the middle is twice as wide.
BENT = REST[:2] + [(-0.25, 0.75), (0.25, 1.25), (-1, 0.75), (-1, 1.25)]
BENT_WITH_NO_MORPH = REST[:2] + [(-0.125, 0.875), (0.125, 1.125)] + BENT[4:]
BENT_WITH_HALF_A_TIP = BENT[:5] + [(-1.25, 1.25)]

STAGE = """<scene version="2" ambient="0.1">
  <camera position="0.5 1.5 4" target="-0.3 1 0" near="1" far="9" size="160 160"/>
  <material name="clay" diffuse="0.9 0.4 0.1" double-sided="true"/>
  <object shape="quad" position="0 1 -0.5" scale="5"/>
  <light type="directional" direction="1 -0.3 -1" shadows="true"/>
  <object material="clay" {}/>
</scene>"""


class Poses(ProgramTest):
    def staged(self, attributes: str, *options: str) -> Picture:
        self.write("stage.xml", STAGE.format(attributes))
        return self.render("stage.xml", "--msaa", "1", *options)

    def twin(self, points: list[tuple[float, float]]) -> Picture:
        vertices = "".join(f"v {x} {y} 0\n" for x, y in points)
        self.write("twin.obj", vertices + "f 1 2 4\nf 1 4 3\nf 3 4 6\nf 3 6 5\n")
        return self.staged('src="twin.obj"')

    def check(self, model: object, points: list[tuple[float, float]]) -> None:
        rest, bent = self.twin(REST), self.twin(points)
        self.assertGreater(difference(rest, bent), 0.05)
        self.assertLess(difference(self.staged(f'src="{model}"', "--time", "1"), rest), 0.002)
        played = self.staged(f'src="{model}" animation="bend"', "--time", "3")
        self.assertLess(difference(played, bent), 0.002)

    def test_gltf(self) -> None:
        unlit = json.loads(ARM.read_text())
        del unlit["nodes"][3]["extensions"]
        self.write("arm.gltf", json.dumps(unlit))
        self.check("arm.gltf", BENT)

    @needs_assimp
    def test_collada(self) -> None:
        self.check(MODELS / "arm.dae", BENT_WITH_NO_MORPH)

    @needs_assimp
    def test_fbx(self) -> None:
        self.environment["LSAN_OPTIONS"] = "detect_leaks=0"  # Assimp 5.2 loses a morph's keys
        self.check(MODELS / "arm.fbx", BENT_WITH_HALF_A_TIP)


class Options(ProgramTest):
    def at(self, time: str, *options: str) -> Picture:
        return self.render(ARM, "--size", "96x96", "--time", time, *options)

    def test_a_model_plays_its_first_clip_unless_told_otherwise(self) -> None:
        rest, bent = self.at("0"), self.at("1")
        self.assertGreater(difference(rest, bent), 0.05)
        self.assertEqual(difference(self.at("1", "--animation", "bend"), bent), 0)
        self.assertLess(difference(self.at("1", "--animation", "none"), rest), 0.002)
        self.assertIn('did you mean "bend"', self.refusal("info", str(ARM), "--animation", "bent"))

    def test_a_model_whose_first_clip_is_broken_stands_still_with_a_warning(self) -> None:
        model = json.loads(ARM.read_text())
        model["animations"][0]["channels"][0]["sampler"] = 9
        self.write("broken.gltf", json.dumps(model))
        done = self.run_program(SCONCE, "render", "broken.gltf", "--size", "96x96", "--time", "1",
                                "-o", "still.png")
        self.assertIn('warning: the clip "bend" is left out', done.stderr)
        self.assertEqual(difference(self.read("still.png"), self.at("1", "--animation", "none")), 0)
        for clip in "bend", "0":
            self.assertIn("sampler", self.refusal("info", "broken.gltf", "--animation", clip))

    def test_a_camera_follows_its_clip_through_a_sequence(self) -> None:
        self.run_program(SCONCE, "render", ARM, "--size", "96x96", "--animation", "1",
                         "--sequence", "0:2", "--fps", "4", "-o", "#.png")
        middles = [(self.read(f"{i}.png")[48, :, 0] > 100).nonzero()[0].mean() for i in range(3)]
        self.assertGreater(middles[0], middles[1] + 5)
        self.assertGreater(middles[1], middles[2] + 5)
        self.assertEqual(difference(self.read("2.png"), self.at("0.5", "--animation", "1")), 0)

    def test_info_lists_the_clips(self) -> None:
        info = json.loads(self.output("info", ARM, "--json"))
        fields = "clips", "clip_names", "clip_seconds", "skins", "animated"
        self.assertEqual([info[name] for name in fields], [2, ["bend", "1"], [2, 2], 1, True])
        self.assertRegex(self.output("info", ARM), r"clip_names +bend, 1\n")

    def test_a_crowd_is_one_draw_and_compiles_nothing(self) -> None:
        copies = "".join(f'<object src="{SCENES}/parts/lamplighter.glb" position="{i} 0 0" '
                         f'animation="walk" animation-offset="{i / 7}"/>' for i in range(7))
        self.write("crowd.xml", f'<scene ambient="1">{copies}</scene>')
        run = json.loads(self.output("bench", "crowd.xml", "--size", "64x32", "--frames", "5",
                                     "--json"))
        fields = "drawn_objects", "draw_calls", "late_compiles"
        self.assertEqual([run[name] for name in fields], [7, 1, 0])
