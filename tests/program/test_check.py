"""`sconce check` passes on a sound driver, and fails on each fault that a layer plants under it."""
import json
from typing import Any

from harness import BUILD, SCONCE, ProgramTest, difference

# A fault of tests/platforms/layer/driver_faults.c, and scenes that must and must not show it.
FAULTS = {
    "fragment-constants": ({"baked-lights", "phong-aces"}, {"uniform-lights", "light-loop"}),
    "vertex-constants": ({"per-vertex"}, {"baked-lights"}),
    "no-first-instance": ({"textures"}, set()),
    "no-depth-test": ({"blending"}, {"textures"}),
    "no-blending": ({"blending"}, {"masking"}),
    "lost-sample": ({"msaa"}, {"blending"}),
    "lost-vertex": ({"thin-points-lines", "wide-points-lines"}, {"blending"}),
    "no-filtering": ({"textures", "maps"}, {"masking"}),
    "no-mipmaps": ({"textures"}, {"maps"}),
    "empty-shadow-maps": ({"directional-shadows", "point-shadows", "spot-shadows", "soft-shadows",
                           "cascades", "per-vertex-shadows", "edited-lights", "masking"},
                          {"baked-lights"}),
}


class Check(ProgramTest):
    def check_with_fault(self, fault: str, *arguments: str) -> dict[str, Any]:
        done = self.run_program(SCONCE, "check", "--json", *arguments, status=1,
                                VK_ADD_LAYER_PATH=str(BUILD / "tests" / "platforms" / "layer"),
                                VK_INSTANCE_LAYERS="VK_LAYER_SCONCE_alter",
                                SCONCE_ALTERATION=fault, SCONCE_VALIDATE="0")
        self.assertRegex(done.stderr, r"^\d+ of \d+ scenes failed the check\n$")
        return dict(json.loads(done.stdout))

    def test_it_passes_and_names_the_device(self) -> None:
        report = self.output("check", "--device", "0")
        device = json.loads(self.output("devices", "--json"))[0]
        for fact in (device["name"], device["vulkan"], self.output("--version").split()[1]):
            self.assertIn(fact, report)
        self.assertRegex(report, r"(?m)^driver +(?!unnamed)\w")
        self.assertRegex(report, r"(?m)^failed +0$")
        self.assertRegex(report, r"(?m)^ok +clustered-lights +0 of \d{5} wrong; worst at")

    def test_each_fault_fails_the_scenes_that_it_touches(self) -> None:
        for fault, (touched, untouched) in FAULTS.items():
            with self.subTest(fault):
                scenes = self.check_with_fault(fault)["scenes"]
                self.assertEqual([scene for scene in scenes if "error" in scene], [])
                self.assertLessEqual(touched, {each["name"] for each in scenes
                                               if not each["passed"]})
                self.assertLessEqual(untouched, {each["name"] for each in scenes if each["passed"]})

    def test_the_worst_pixel_is_the_one_in_the_saved_pictures(self) -> None:
        report = self.check_with_fault("no-blending", "-o", "pictures")
        self.assertEqual(report["passed"] + report["failed"], len(report["scenes"]))
        worst = next(scene for scene in report["scenes"] if scene["name"] == "blending")["worst"]
        drawn = self.read("pictures/blending.png")
        expected = self.read("pictures/blending-expected.png")
        self.assertGreater(difference(drawn, expected), 0.1)
        self.assertEqual(list(drawn[worst["y"], worst["x"]]), worst["drawn"])
        self.assertEqual(list(expected[worst["y"], worst["x"]]), worst["expected"])

    def test_what_it_cannot_use_is_refused(self) -> None:
        self.assertIn('"ball.xml"', self.refusal("check", "ball.xml", status=2))
        self.assertIn("abacus", self.refusal("check", "--device", "abacus"))
        self.assertIn("ball.xml", self.refusal("check", "--json", "-o", "ball.xml"))
