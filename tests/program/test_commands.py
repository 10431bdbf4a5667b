"""Every command that needs no window."""
import json
import os
import pty
import re
import subprocess
from pathlib import Path

import numpy as np
from PIL import Image

from harness import BALL, FAULTY, ROOT, SCONCE, TIMEOUT, ProgramTest, difference

NO_DRIVER = {"VK_ICD_FILENAMES": "/nonexistent.json", "VK_DRIVER_FILES": "/nonexistent.json"}


class Usage(ProgramTest):
    def test_wrong_usage_is_status_2_and_says_what_is_wrong(self) -> None:
        render = "render ball.xml -o out.png "
        for line, named in {
            "": "command", "paint": "paint", "ball.xml": "sconce view ball.xml",
            "info a b": '"b"', "devices a": '"a"', "info --bogus": "--bogus",
            "info --size 8x8": "--size", "info --json=1": "--json", "render ball.xml": "-o",
            "render ball.xml -o out.JPG": "PNG", "render ball.xml -o ./ball.xml": "itself",
            "bench --frames 0": "--frames", "bench --frames -1": "--frames",
            "shader --glsl 330": "450|460",
            **{render + wrong: wrong.split()[0] for wrong in (
                "--size", "--size 8", "--size 0x8", "--size 8x", "--size 8x8x8", "--size 16385x1",
                "--size 99999999999999999999x1", "--msaa 3", "--msaa 0", "--time nan",
                "--time 1,5", "--lights all", "--sequence 3:2", "--fps 0", "--fps 24")},
            render + "--sequence 0:2": "####",
        }.items():
            with self.subTest(line):
                self.assertIn(named, self.refusal(*line.split(), status=2))
        self.assertEqual(sorted(os.listdir(self.folder)), ["ball.xml", "moving.xml"])

    def test_help_is_by_command_and_the_manual_has_every_option(self) -> None:
        self.assertIn("--sequence", self.output("render", "--help"))
        self.assertNotIn("--sequence", self.output("info", "-h"))
        options = set(re.findall(r"--[a-z-]+", self.output("--help")))
        manual = (ROOT / "docs" / "program.md").read_text()
        self.assertEqual(options, set(re.findall(r"(?<=`)--[a-z-]+", manual)))

    def test_version(self) -> None:
        self.assertRegex(self.output("--version"), r"^sconce \d+\.\d+\.\d+\n$")

    def test_a_file_may_look_like_an_option(self) -> None:
        self.write("-x.xml", BALL)
        self.assertEqual(self.output("info", "--", "-x.xml"), self.output("info", "ball.xml"))


class Failures(ProgramTest):
    def test_a_failure_is_status_1_and_leaves_the_output_alone(self) -> None:
        self.write("bad.xml", BALL.replace('scale="5"', 'scale="five"'))
        self.write("hook.xml", BALL.replace('shininess="8"', 'shader="bad.glsl"'))
        self.write("bad.glsl", "void sconce_surface(inout Surface surface) {\n    oops;\n}\n")
        self.write("out.png", "old")
        for line, message in {"bad.xml": r"^bad\.xml:5: ", "none.xml": r"^none\.xml: ",
                              "hook.xml": r"bad\.glsl:2: ", "ball.xml --camera side": "side",
                              "ball.xml --camera 2": '"2"', "--device abacus": "abacus"}.items():
            with self.subTest(line):
                self.assertRegex(self.refusal("render", "-o", "out.png", *line.split()), message)
                self.assertEqual((self.folder / "out.png").read_text(), "old")

    def test_a_full_disk_is_a_failure_and_loses_nothing(self) -> None:
        self.write("out.png", "old")
        done = self.run_program(FAULTY, "render", "ball.xml", "-o", "out.png", "--no-cache",
                                status=1, SCONCE_FAULT="full-disk",
                                MESA_SHADER_CACHE_DISABLE="true")
        self.assertIn("cannot write", done.stderr)
        for line in ("shader ball.xml -o .", "info >/dev/full"):
            done = self.run_program("sh", "-c", f'ulimit -f 1; exec "$0" --no-cache {line}', SCONCE,
                                    status=1)
            self.assertIn("cannot write", done.stderr)
        self.assertEqual((self.folder / "out.png").read_text(), "old")
        self.assertEqual(sorted(os.listdir(self.folder)), ["ball.xml", "moving.xml", "out.png"])

    def test_a_validation_error_at_the_very_end_is_status_3(self) -> None:
        self.write("out.png", "old")
        del self.environment["SCONCE_VALIDATE"]
        self.inject("leak")
        render = (FAULTY, "render", "ball.xml", "-o", "out.png")
        self.assertIn("VUID-vkDestroyDevice",
                      self.run_program(*render, "--validate", status=3).stderr)
        self.run_program(*render, status=3, SCONCE_VALIDATE="1")
        self.assertEqual((self.folder / "out.png").read_text(), "old")
        self.run_program(*render)

    def test_what_is_missing_is_named(self) -> None:
        for line in ("devices", "render ball.xml -o out.png"):
            self.assertIn("mesa-vulkan-drivers", self.refusal(*line.split(), status=1, **NO_DRIVER))
        self.assertIn("sconce render", self.refusal("view"))

    def test_a_warning_keeps_the_file_and_line_in_front(self) -> None:
        self.write("typo.xml", BALL.replace("specular", "speculer"))
        self.assertRegex(self.run_program(SCONCE, "info", "typo.xml").stderr,
                         r"^typo\.xml:4: warning: (?!warning).*specular")


class Names(ProgramTest):
    def test_names_stay_text_in_json_and_tables(self) -> None:
        self.write("names.xml", BALL.replace("front", r"a&quot;\&#10;&#x9b;%s&#x202e;é𝄞z"))
        info = json.loads(self.output("info", "names.xml", "--json"))
        self.assertEqual(info["camera_names"], ['a"\\\n\x9b%s\u202eé𝄞z', "above"])
        self.assertIn(r'a"\\x0a\u009b%s\u202eé𝄞z, above', self.output("info", "names.xml"))

    def test_names_stay_text_in_messages(self) -> None:
        name = os.fsdecode(b"\x1b[2J\n%n\xff\xc0\xaf\xe2\x82")
        message = self.refusal("bench", "--camera", name)
        self.assertIn(r'"\x1b[2J\x0a%n\xff\xc0\xaf\xe2\x82"', message)
        self.assertEqual(message.count("\n"), 1)

    def test_names_do_not_reach_output_paths(self) -> None:
        self.write("names.xml", BALL.replace('"ball"', '"../escape"'))
        self.output("shader", "names.xml", "-o", "out")
        self.assertEqual(list(self.folder.rglob("*escape*")), [])
        self.run_program(SCONCE, "render", "ball.xml", "--sequence", "7:7", "-o", "#%s%n-##.png")
        self.assertTrue((self.folder / "#%s%n-07.png").exists())


class WithoutDevice(ProgramTest):
    def setUp(self) -> None:
        super().setUp()
        self.environment.update(NO_DRIVER)

    def test_info_counts(self) -> None:
        info = json.loads(self.output("info", "moving.xml", "--json"))
        expected = {"objects": 3, "triangles": 2 + 48 + 12, "materials": 1, "static_lights": 2,
                    "dynamic_lights": 1, "animated": True, "bounds_max": [2.5, 2, 2.5]}
        self.assertEqual({name: info[name] for name in expected}, expected)

    def test_shader_writes_what_it_prints_with_spirv_and_constants(self) -> None:
        self.output("shader", "ball.xml", "-o", "a/b")
        folder, printed = self.folder / "a" / "b", self.output("shader", "ball.xml")
        self.assertEqual({file.suffix for file in folder.iterdir()},
                         {".vert", ".frag", ".spv", ".json"})
        for source in [*folder.glob("*.vert"), *folder.glob("*.frag")]:
            self.assertIn(source.read_text(), printed)
            self.assertEqual(Path(f"{source}.spv").read_bytes()[:8], b"\3\2\x23\7\0\3\1\0")
        constants = json.loads((folder / "constants.json").read_text())
        self.assertIn(2.5, [constant["value"] for constant in constants])  # the point light's Y
        for constant in constants:
            self.assertRegex((folder / constant["shader"]).read_text(),
                             rf"constant_id = {constant['id']}\).* {constant['name']}\b")

    def test_shader_options(self) -> None:
        self.assertIn("#version 460", self.output("shader", "ball.xml", "--glsl", "460"))
        self.output("shader", "ball.xml", "--vulkan", "1.0", "--lights", "loop", "-o", ".")
        self.assertEqual({file.read_bytes()[4:8] for file in self.folder.glob("*.spv")},
                         {b"\0\0\1\0"})
        constants = json.loads((self.folder / "constants.json").read_text())
        self.assertNotIn(2.5, [constant["value"] for constant in constants])


class Rendering(ProgramTest):
    def test_shader_for_a_device_has_its_samples_and_the_constants_that_it_runs(self) -> None:
        self.assertNotIn("CENTROID centroid", self.output("shader", "ball.xml"))
        self.assertNotIn("CENTROID centroid", self.output("shader", "ball.xml", "--msaa", "1"))
        self.assertIn("CENTROID centroid", self.output("shader", "ball.xml", "--device", "0"))
        for options, is_generic in (([], True), (["--device", "0"], False)):
            self.output("shader", "ball.xml", "-o", ".", *options)
            constants = json.loads((self.folder / "constants.json").read_text())
            self.assertEqual({each["value"] for each in constants if each["name"] == "any_spot"},
                             {is_generic})

    def test_a_clear_background_and_the_pictures_of_depths_and_objects(self) -> None:
        self.write("cards.xml", """<scene version="1" background="0 0 1">
          <camera position="0 0 4" projection="orthographic" height="4" size="8 4"/>
          <material name="red" model="unlit" diffuse="0.5 0 0"/>
          <material name="glass" model="unlit" diffuse="0 0.5 0" opacity="0.6"/>
          <object shape="quad" material="red" position="-3 1 1" scale="2"/>
          <object shape="quad" material="glass" position="3 1 -1" scale="2"/>
        </scene>""")
        self.output("render", "cards.xml", "-o", "out.png", "--transparent", "--validate",
                    "--depth", "depth.pfm", "--objects", "objects.png")
        with Image.open(self.folder / "out.png") as image:
            colors = np.asarray(image.convert("RGBA")).astype(int)
        np.testing.assert_allclose(colors[0, [0, 4, 7]],
                                   [[188, 0, 0, 255], [0, 0, 0, 0], [0, 188, 0, 153]], atol=2)
        self.assertEqual(self.read("objects.png")[0, [0, 4, 7], 0].tolist(), [1, 0, 2])
        header, stored = b"Pf\n8 4\n-1\n", (self.folder / "depth.pfm").read_bytes()
        self.assertTrue(stored.startswith(header))
        depths = np.frombuffer(stored[len(header):], "<f4").reshape(4, 8)[::-1]
        np.testing.assert_allclose(depths[0, [0, 4, 7]], [3, np.inf, 5], atol=1e-4)

    def test_the_picture_is_of_the_scene(self) -> None:
        picture = self.render("ball.xml")
        self.assertEqual(picture.shape, (64, 96, 3))
        self.assertEqual(list(picture[0, 0]), [0, 0, 124])
        self.assertGreater(picture[30, 44, 0], picture[30, 44, 2] + 50)

    def test_cameras_and_sizes(self) -> None:
        above = self.render("ball.xml", "--camera", "above")
        self.assertEqual(above.shape, (40, 48, 3))
        self.assertEqual(difference(above, self.render("ball.xml", "--camera=1")), 0)
        self.assertEqual(self.render("--size", "33x17").shape, (17, 33, 3))

    def test_a_scene_with_no_camera_is_framed(self) -> None:
        self.write("far.xml", '<scene version="1" ambient="1">'
                              '<object shape="box" position="900 0 0"/></scene>')
        seen = self.render("far.xml", "--size", "40x90").any(axis=2)
        self.assertGreater(seen.any(axis=0).mean(), 0.7)
        self.assertFalse(seen[:, [0, -1]].any())

    def test_options_change_the_picture_but_light_paths_do_not(self) -> None:
        plain = self.render("moving.xml")
        for line in ("--time 1", "--msaa 1", "--no-shadows", "--show normals"):
            self.assertGreater(difference(plain, self.render("moving.xml", *line.split())), 0.005,
                               line)
        for line in ("--lights buffer", "--lights loop", "--max-baked 1"):
            self.assertEqual(difference(plain, self.render("moving.xml", *line.split())), 0, line)

    def test_a_frame_depends_only_on_its_number(self) -> None:
        for name, frames in (("all", "0:5"), ("part", "3:5"), ("part", "2:2"), ("part", "0:1")):
            done = self.run_program(SCONCE, "render", "moving.xml", "--sequence", frames,
                                    "--fps", "2", "-o", f"{name}-###.png")
        self.assertEqual(done.stderr, "part-000.png (1 of 2)\npart-001.png (2 of 2)\n")
        whole, parts = ([(self.folder / f"{name}-00{i}.png").read_bytes() for i in range(6)]
                        for name in ("all", "part"))
        self.assertEqual(whole, parts)
        self.assertEqual(len(set(whole)), 6)
        self.assertEqual(difference(self.read("all-003.png"),
                                    self.render("moving.xml", "--time", "1.5")), 0)

    def test_a_listed_device_can_be_chosen(self) -> None:
        device = json.loads(self.output("devices", "--json"))[-1]
        self.assertIn(f"{device['index']}  {device['name']}", self.output("devices"))
        for selector in (str(device["index"]), device["name"][:6]):
            result = json.loads(self.output("bench", "ball.xml", "--frames=1", "--json", "--device",
                                            selector))
            self.assertEqual(result["device"], device["name"])


class Benchmark(ProgramTest):
    def bench(self, *arguments: str, **variables: str) -> dict[str, float]:
        return dict(json.loads(self.output("bench", "--frames", "5", "--json", *arguments,
                                           **variables)))

    def test_the_figures_agree_with_the_scene_and_each_other(self) -> None:
        still, moving = self.bench("ball.xml"), self.bench("moving.xml", "--lights", "buffer")
        counts = ("frames", "baked_lights", "buffered_lights", "draw_calls", "late_shadow_passes")
        self.assertEqual([still[name] for name in counts], [5, 2, 0, 2, 0])
        self.assertEqual([moving[name] for name in counts[:3]], [5, 0, 3])
        self.assertGreater(moving["late_shadow_passes"], 0)
        self.assertEqual(moving["late_compiles"], 0)
        self.assertLessEqual(still["frame_ms"], still["frame_max_ms"])
        for name in ("frame_ms", "cpu_ms", "first_frame_ms", "peak_memory_mb", "pipelines_built"):
            self.assertGreater(still[name], 0, name)

    def test_the_camera_turns_about_its_target(self) -> None:
        self.write("behind.xml", """<scene ambient="1">
          <camera position="20 0 5" target="20 0 0" size="32 32"/>
          <object shape="box" position="20 0 0"/><object shape="box" position="20 0 9"/></scene>""")
        seen = [self.bench("behind.xml", "--turn", turn)["drawn_objects"]
                for turn in ("0", "18", "36", "-36", "72")]
        self.assertEqual(seen, [1, 1, 2, 2, 1])

    def test_the_cache_is_where_xdg_says_unless_refused(self) -> None:
        cache = self.folder / "cache" / "sconce"
        self.environment["XDG_CACHE_HOME"] = str(cache.parent)
        self.bench("ball.xml", "--no-cache")
        self.assertFalse(cache.exists())
        self.assertGreater(self.bench("ball.xml")["spirv_compiles"], 0)
        self.assertTrue(any(cache.iterdir()))
        self.assertEqual(self.bench("ball.xml")["spirv_compiles"], 0)
        self.assertGreater(self.bench("ball.xml", "--no-cache")["spirv_compiles"], 0)
        del self.environment["XDG_CACHE_HOME"]
        self.bench("ball.xml", HOME=str(self.folder))
        self.assertTrue(any((self.folder / ".cache" / "sconce").iterdir()))


class Progress(ProgramTest):
    def on_terminal(self, *command: str | Path) -> str:
        ours, theirs = pty.openpty()
        with open(ours, "rb", buffering=0) as screen, open(theirs, "wb", buffering=0) as terminal:
            subprocess.run(command, cwd=self.folder, env=self.environment, check=True,
                           stdout=subprocess.DEVNULL, stderr=terminal, timeout=TIMEOUT)
            terminal.write(b"$")
            shown = b""
            while not shown.endswith(b"$"):
                shown += screen.read(4096)
        return shown[:-1].decode()

    def test_a_slow_load_shows_progress_on_a_terminal_only(self) -> None:
        self.inject("slow-load")
        self.assertRegex(self.on_terminal(FAULTY, "info", "ball.xml"),
                         r"\d+% ball\.xml.*\r\x1b\[K$")
        self.assertEqual(self.run_program(FAULTY, "info", "ball.xml").stderr, "")

    def test_a_sequence_shows_progress_in_place(self) -> None:
        shown = self.on_terminal(SCONCE, "render", "ball.xml", "--sequence", "1:2", "-o", "#.png")
        self.assertRegex(shown, r" 50% 1\.png.*100% 2\.png")
