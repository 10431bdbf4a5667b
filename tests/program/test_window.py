"""The viewer, in a real window. Its pictures are held against those of `sconce render`."""
import math
import re
import time

import numpy as np
from PIL import Image  # type: ignore[import]

from desktop import WindowTest
from harness import ARM, BALL, BUILD, FAULTY, Picture, difference

FRONT = 'position="0 2 6" target="0 0.5 0"'
ERROR_INK = (255, 110, 100)


def ball_area(picture: Picture) -> int:
    return int((picture[..., 0] > picture[..., 1] + 40).sum())


def shows_error(picture: Picture) -> bool:
    return bool((abs(picture[-60:] - ERROR_INK).max(axis=2) < 30).sum() > 20)


def card_width(picture: Picture) -> int:
    """Of the card at the top left, along its upper margin, against the blue background."""
    covered = picture[:, :, 2] < 100
    return int(covered[covered.any(axis=1).argmax()].sum())


class Mouse(WindowTest):
    def see_from(self, camera: str, scene: str = BALL) -> None:
        self.write("expected.xml", scene.replace(FRONT, camera))
        self.see_render("expected.xml")

    def test_drags_orbit_and_pan_and_the_wheel_zooms(self) -> None:
        self.open("ball.xml")
        self.see_render("ball.xml")
        self.drag(1, 120, 0)  # half of the height is a quarter turn
        self.see_from('position="-6 2 0" target="0 0.5 0"')
        self.xdotool("click", 4)
        self.see_from(f'position="{-6 * 0.88} {0.5 + 1.5 * 0.88} 0" target="0 0.5 0"')
        self.press("c", "camera: above")
        self.see_render("ball.xml", "--camera", "above")
        self.press("c", "camera: front")
        self.drag(2, 60, 0)
        x = -0.25 * 2 * math.hypot(6, 1.5) * math.tan(math.radians(25))
        self.see_from(f'position="{x} 2 6" target="{x} 0.5 0"')
        self.close()

    def test_a_slow_device_draws_coarsely_while_the_camera_moves(self) -> None:
        self.inject("slow-frames")
        self.open("ball.xml", program=FAULTY)
        front = self.see_render("ball.xml")
        quarter_turns = 0

        def turns_coarsely() -> bool:
            nonlocal quarter_turns
            self.drag(1, 120, 0)
            quarter_turns += 1
            time.sleep(0.1)
            shown = self.screen()
            repeated = (shown[:, 1:] == shown[:, :-1]).all(axis=(0, 2))
            return ball_area(shown) > 0 and bool(repeated[120:200].mean() >= 0.45)

        self.wait_until("its pixels are enlarged", turns_coarsely)
        for _ in range(-quarter_turns % 4):
            self.drag(1, 120, 0)
        self.see_picture(front)
        self.wait_until_idle()
        self.close()

    def test_a_double_click_names_an_object_and_orbits_about_that_point(self) -> None:
        scene = BALL.replace('shape="plane" scale="5"', 'name="floor" shape="plane" scale="9"')
        self.write("named.xml", scene.replace(FRONT, 'position="3 2 2" target="3 1 1"'))
        self.open("named.xml", size="321x241")
        self.see_render("named.xml", size="321x241")
        # With no delay, the window manager at times swallows one of the clicks.
        self.xdotool("mousemove", "--window", self.window, 160, 120, "click", "--repeat", 2,
                     "--delay", 20, 1)
        self.hear("object: floor")
        self.drag(1, 241, 0)  # half a turn
        self.write("expected.xml", scene.replace(FRONT, 'position="3 2 -2" target="3 0 0"'))
        self.see_render("expected.xml", size="321x241")
        self.close()

    def test_a_long_frame_does_not_part_a_double_click(self) -> None:
        self.inject("long-frames")
        self.open("ball.xml", program=FAULTY)
        self.see_render("ball.xml")
        self.wait_until_idle()
        # A hand that slips by a pixel turns the camera, so a frame begins between the clicks.
        self.xdotool("mousemove", "--window", self.window, 160, 100, "mousedown", 1,
                     "mousemove_relative", 1, 0, "mouseup", 1, "sleep", 0.1, "click", 1)
        self.hear("object: no name")
        self.close()

    def test_two_clicks_with_a_pause_pick_nothing(self) -> None:
        self.open("ball.xml")
        self.see_render("ball.xml")
        self.wait_until_idle()
        self.xdotool("mousemove", "--window", self.window, 160, 100, "click", 1)
        self.wait_until_idle()
        self.xdotool("click", 1)
        self.close()
        self.assertNotIn("object: ", self.log.read_text())

    def test_an_orbit_turns_about_the_cameras_up_axis(self) -> None:
        self.write("z.xml", BALL.replace(FRONT, 'position="0 6 2" up="0 0 1"'))
        self.open("z.xml")
        self.drag(1, 120, 0)
        self.see_from('position="6 0 2" up="0 0 1"')
        self.close()

    def test_a_dropped_file_opens_unless_it_is_broken(self) -> None:
        self.write("other é.xml", BALL.replace("0.8 0 0", "0 0.8 0"))
        self.write("broken.xml", "<scene")
        self.open("ball.xml")
        for name, message in (("broken.xml", "broken.xml:1: "), ("other é.xml", "opened: other")):
            self.run_program(BUILD / "tests" / "drop_file", self.window,
                             (self.folder / name).as_uri())
            self.hear(message)
        self.see_render("other é.xml")
        self.wait_until("the title follows", lambda: self.title().startswith("other"))
        self.close()

    def test_a_dropped_hdr_becomes_the_sky_unless_it_is_broken(self) -> None:
        (self.folder / "blue.HDR").write_bytes(b"#?RADIANCE\n\n-Y 1 +X 1\n\x20\x40\xff\x80")
        self.write("broken.hdr", "#?RADIANCE\n")
        self.write("under-sky.xml",
                   BALL.replace("</scene>", '<environment map="blue.HDR"/></scene>'))
        self.open("ball.xml")
        for name, message in (("blue.HDR", "sky: blue.HDR"), ("broken.hdr", "cut short")):
            self.run_program(BUILD / "tests" / "drop_file", self.window,
                             (self.folder / name).as_uri())
            self.hear(message)
        self.xdotool("key", "r")
        self.see_render("under-sky.xml")
        self.close()


class Keys(WindowTest):
    def test_switching_between_authored_and_phong_materials(self) -> None:
        model = str(ARM)
        self.open(model, "--paused")
        self.see_render(model)
        self.xdotool("key", "7")
        self.see_render(model, "--materials", "phong")
        self.close()

    def test_flying(self) -> None:
        self.open("ball.xml")
        area = ball_area(self.see_render("ball.xml"))
        self.xdotool("keydown", "s")
        self.see("a smaller ball", lambda shown: ball_area(shown) < 0.7 * area)
        self.xdotool("keyup", "s")
        self.wait_until_idle()
        self.close()

    def test_framing(self) -> None:
        self.write("framed.xml", re.sub("<camera.*", "", BALL))
        self.open("framed.xml")
        framed = self.see_render("framed.xml")
        self.drag(2, 60, 30)
        self.see("a panned scene", lambda shown: difference(shown, framed) > 0.1)
        self.xdotool("key", "f")
        self.see_picture(framed)
        self.close()

    def test_each_switch_shows_what_render_would(self) -> None:
        # The floor of ball.xml has no material, and must follow the keys too.
        styled = BALL.replace('<object shape="plane"',
                              '<material name="floor"/><object shape="plane" material="floor"')
        self.open("ball.xml")
        for key, message, attribute in (
            ("1", "per pixel", ""), ("1", "per vertex", 'shading="vertex"'), ("1", "as in", ""),
            ("2", "Blinn-Phong", ""), ("2", "Phong", 'model="phong"'),
            ("2", "Lambert", 'model="lambert"'), ("2", "as in", ""),
        ):
            self.press(key, f": {message}")
            self.write("styled.xml", styled.replace("<material", f"<material {attribute}"))
            self.see_render("styled.xml")
        for key, message, options in (
            ("3", "shadows: off", "--no-shadows"), ("3", "shadows: on", ""),
            ("4", "path: buffer", ""), ("4", "path: loop", ""), ("4", "path: auto", ""),
            ("6", "normals", "--show normals"), ("6", "light-count", "--show light-count"),
            ("6", "lit", ""),
        ):
            self.press(key, message)
            self.see_render("ball.xml", *options.split())
        self.close()

    def test_a_marker_stands_on_its_light(self) -> None:
        self.open("ball.xml")
        self.press("5", "markers: on")
        self.see("a yellow marker", lambda shown: (shown == (255, 255, 0)).all(axis=2).sum() > 40)
        marker = np.argwhere((self.screen() == (255, 255, 0)).all(axis=2)).mean(axis=0)
        self.write("bead.xml", BALL.replace("</scene>", """
            <material name="bead" model="unlit" diffuse="1 1 0"/>
            <object shape="sphere" material="bead" position="2 2.5 1" scale="0.2"/></scene>"""))
        with_bead = self.render("bead.xml", "--size", "320x240")
        bead = np.argwhere((with_bead == (255, 255, 0)).all(axis=2))
        self.assertLess(abs(marker - bead.mean(axis=0)).max(), 1)
        self.press("5", "markers: off")
        self.see_render("ball.xml")
        self.close()

    def test_the_animation_plays_and_pauses(self) -> None:
        self.open("moving.xml", "--paused", "--time", "1")
        start = self.see_render("moving.xml", "--time", "1")
        self.press("space", "playing")
        self.see("a later moment", lambda shown: difference(shown, start) > 0.01)
        self.press("space", "paused")
        self.wait_until_idle()
        self.press("p", "saved: sconce-001.png")
        self.see_picture(self.read("sconce-001.png"))
        self.close()

    def test_scrubbing_and_stepping_through_the_clips(self) -> None:
        def see_clip(clip: str, time: float) -> None:
            self.see_render(str(ARM), "--animation", clip, "--time", str(time))

        self.open(str(ARM), "--paused")
        self.xdotool("key", "shift+Right", "shift+Right", "Left", "Left", "Left")
        see_clip("bend", 0.9)
        self.press("n", "clip: 1")
        self.xdotool("keydown", "ctrl")
        self.drag(1, 30, 0)
        self.xdotool("keyup", "ctrl")
        see_clip("1", 0.5)  # which moves the camera
        self.press("r", "reloaded")
        self.xdotool("key", "shift+Left", "Right", "Right", "Right")
        see_clip("1", 0.1)
        self.press("n", "clip: none")
        see_clip("none", 0)
        self.press("n", "clip: bend")
        self.press("space", "playing")
        self.xdotool("key", "Right")
        self.wait_until_idle()
        self.close()

    def test_a_screenshot_replaces_no_file_and_has_no_overlay(self) -> None:
        self.write("sconce-001.png", "old")
        self.open("ball.xml", overlay="full")
        self.press("p", "saved: sconce-002.png")
        self.assertEqual(difference(self.read("sconce-002.png"),
                                    self.render("ball.xml", "--size", "320x240")), 0)
        self.assertEqual((self.folder / "sconce-001.png").read_text(), "old")
        self.close()

    def test_the_validation_switch_keeps_the_scene_and_the_camera(self) -> None:
        self.open("ball.xml")
        self.press("c", "camera: above")
        for state in ("off", "on"):
            self.press("v", f"validation: {state}")
            self.press("3", "shadows: off")  # the old device's picture would stay on the screen
            self.see_render("ball.xml", "--camera", "above", "--no-shadows")
            self.press("3", "shadows: on")
            self.see_render("ball.xml", "--camera", "above")
        self.close()

    def test_the_validation_switch_reaches_the_layers(self) -> None:
        self.inject("leak")  # reported by each device that validates
        self.open("ball.xml", program=FAULTY)
        counts = []
        for state in ("off", "on", "off"):
            self.press("v", f"validation: {state}")
            counts.append(self.log.read_text().count("error: "))
        self.assertEqual(counts, [1, 1, 2])
        self.see("the count of errors", shows_error)
        self.close(status=3)

    def test_missing_layers_leave_the_viewer_running(self) -> None:
        self.environment.update(SCONCE_VALIDATE="0", VK_LAYER_PATH=str(self.folder))
        self.open("ball.xml")
        self.press("v", "vulkan-validationlayers")
        self.see("the ball and the error", lambda shown: shows_error(shown)
                 and ball_area(shown[:150]) > 500)
        self.close()


class Reloading(WindowTest):
    def break_and_mend(self, name: str, broken: str, message: str, mended: str) -> None:
        good = self.see_render("ball.xml")
        self.write(name, broken)
        self.hear(message)
        self.see("the error over the last good picture",
                 lambda shown: shows_error(shown) and difference(shown[:120], good[:120]) == 0)
        self.write(name, mended)
        self.assertGreater(difference(good, self.see_render("ball.xml")), 0.01)

    def test_a_scene(self) -> None:
        self.open("ball.xml")
        self.break_and_mend("ball.xml", BALL.replace("0.8 0 0", "red"), "ball.xml:4: ",
                            BALL.replace("0.8 0 0", "0 0.8 0").replace("0 2 6", "1 2 6"))
        self.close()

    def test_a_hook_and_a_texture(self) -> None:
        hook = "void sconce_surface(inout Surface surface) {\n    surface.emission.g = %s;\n}\n"
        self.write("hook.glsl", hook % "0.0")
        Image.new("RGB", (2, 2), "white").save(self.folder / "map.png")
        self.write("ball.xml",
                   BALL.replace('shininess="8"', 'shader="hook.glsl" diffuse-map="map.png"'))
        self.open("ball.xml")
        self.break_and_mend("hook.glsl", hook % "oops", "hook.glsl:2: ", hook % "0.5")
        before = self.screen()
        Image.new("RGB", (2, 2), "grey").save(self.folder / "draft.png")
        (self.folder / "draft.png").rename(self.folder / "map.png")
        self.assertGreater(difference(before, self.see_render("ball.xml")), 0.01)
        self.close()

    def test_it_keeps_a_moved_camera_and_waits_for_a_missing_file(self) -> None:
        self.open("ball.xml")
        self.drag(1, 120, 0)
        edited = BALL.replace("</scene>", '<object src="part.xml"/></scene>')
        self.write("ball.xml", edited)
        self.hear("part.xml")
        self.write("part.xml", '<scene version="1"><object shape="box" position="0 1 2"/></scene>')
        self.write("expected.xml", edited.replace("0 2 6", "-6 2 0"))
        self.see_render("expected.xml")
        self.close()


class Window(WindowTest):
    def test_resizing(self) -> None:
        self.open("ball.xml")
        for width, height in ((401, 203), (40, 300), (320, 240)):
            self.xdotool("windowsize", self.window, 90, 70, "windowsize", self.window, width,
                         height)
            self.see_render("ball.xml", size=f"{width}x{height}")
        self.close()

    def test_it_rests_while_minimised_and_comes_back(self) -> None:
        self.open("moving.xml")
        self.xdotool("windowminimize", "--sync", self.window)
        self.wait_until_idle()
        self.write("moving.xml", BALL)
        self.hear("reloaded")
        self.xdotool("windowactivate", "--sync", self.window)
        self.see_render("ball.xml")
        self.close()

    def test_the_overlay_steps_through_its_sizes_and_lets_the_viewer_idle(self) -> None:
        self.open("ball.xml", size="640x480", overlay="")
        plain = self.render("ball.xml", "--size", "640x480")
        self.see("the figures", lambda shown: 0.02 < difference(shown, plain) < 0.15)
        self.press("h", "overlay: full")
        self.see("the keys", lambda shown: 0.25 < difference(shown, plain) < 0.6)
        self.wait_until_idle()
        self.press("h", "overlay: off")
        self.see_picture(plain)
        self.close()

    def test_high_dpi_doubles_the_window_and_the_text(self) -> None:
        self.write("sky.xml", '<scene version="1" background="0 0 1">'
                              '<camera position="0 0 1" size="480 160"/></scene>')
        widths = []
        for scale in (1, 2):
            self.run_program("xprop", "-root", "-f", "RESOURCE_MANAGER", "8s", "-set",
                             "RESOURCE_MANAGER", f"Xft.dpi: {96 * scale}")
            self.open("sky.xml", size="", overlay="brief")
            self.see("a card on blue", lambda shown: shown[0, 0, 2] == 255
                     and card_width(shown) > 100)
            self.assertEqual(self.screen().shape, (160 * scale, 480 * scale, 3))
            widths.append(card_width(self.screen()))
            self.close()
        self.assertAlmostEqual(widths[1] / widths[0], 2, delta=0.15)

    def test_frames_closes_the_window(self) -> None:
        self.output("view", "--frames", "3", "--size", "64x48")
        self.output("view", "ball.xml", "--frames", "3", "--msaa", "1")

    def test_a_lost_device_is_replaced_but_not_for_ever(self) -> None:
        self.run_program(FAULTY, "view", "ball.xml", status=1, SCONCE_FAULT="device-lost")
        self.inject("device-lost-once")
        self.open("ball.xml", program=FAULTY)
        self.hear("lost the device")
        self.see_render("ball.xml")
        self.close()
