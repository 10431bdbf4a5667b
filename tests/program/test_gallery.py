"""The sample scenes and the examples."""
import json

import numpy as np

from harness import BUILD, ROOT, SCENES, Picture, ProgramTest, difference

SMALL = ("--size", "128x72")


class Gallery(ProgramTest):
    def test_every_scene_draws_cleanly_and_is_in_the_manual(self) -> None:
        manual = (ROOT / "docs" / "gallery.md").read_text()
        scenes = sorted(SCENES.glob("*.xml"))
        self.assertGreaterEqual(len(scenes), 10)
        for scene in scenes:
            with self.subTest(scene.name):
                self.assertIn(scene.name, manual)
                picture = self.render(scene, *SMALL)
                self.assertGreater(len(np.unique(picture.reshape(-1, 3), axis=0)), 300)
                if json.loads(self.output("info", scene, "--json"))["animated"]:
                    later = self.render(scene, *SMALL, "--time", "1")
                    self.assertGreater(difference(picture, later), 0.01)

    def test_the_built_in_scene_is_the_orrery(self) -> None:
        self.assertEqual(difference(self.render(*SMALL),
                                    self.render(SCENES / "orrery.xml", *SMALL)), 0)

    def test_the_lights_are_as_many_as_promised(self) -> None:
        for name, lights in {"static-lights": [4, 0], "dynamic-lights": [0, 3], "sprites": [14, 2],
                             "fireflies": [0, 1000]}.items():
            info = json.loads(self.output("info", SCENES / f"{name}.xml", "--json"))
            self.assertEqual([info["static_lights"], info["dynamic_lights"]], lights, name)

    def test_the_day_reddens_and_then_darkens(self) -> None:
        def mean_color(time: str) -> Picture:
            return self.render(SCENES / "day.xml", *SMALL, "--time", time).mean(axis=(0, 1))

        noon, dusk, night = mean_color("4"), mean_color("9.5"), mean_color("16")
        self.assertGreater(dusk[0] / dusk[1], noon[0] / noon[1])
        self.assertLess(night.sum(), noon.sum() / 2)


class Examples(ProgramTest):
    def test_headless_is_short_and_saves_its_picture(self) -> None:
        self.assertLess((ROOT / "samples/examples/headless.c").read_text().count("\n"), 40)
        self.run_program(BUILD / "examples" / "headless")
        picture = self.read("headless.png")
        self.assertGreater((picture[..., 0] > picture[..., 2] + 50).mean(), 0.05)

    def test_moving_lights_moves_them(self) -> None:
        self.run_program(BUILD / "examples" / "moving_lights", SCENES / "parts" / "shapes.xml")
        frames = [self.read(f"moving-{i}.png") for i in range(8)]
        for before, after in zip(frames, frames[1:]):
            self.assertGreater(difference(before, after), 0.1)
