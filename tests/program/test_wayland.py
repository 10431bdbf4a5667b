"""The viewer under Wayland. It needs weston and GLFW 3.4, so `./dev debian13` runs it."""
import subprocess

from desktop import WindowTest
from harness import SCONCE


class Wayland(WindowTest):
    def start_weston(self, *options: str) -> None:
        self.start("weston", "--no-config", "--renderer=pixman", "--socket=weston", *options,
                   stdout=subprocess.DEVNULL)
        self.wait_until("weston listens", (self.folder / "weston").exists)
        self.environment["WAYLAND_DISPLAY"] = "weston"

    def start_weston_in_window(self, *options: str) -> None:
        """Its X window is the screen and the keyboard."""
        self.start_weston("--backend=x11", "--width=320", "--height=240", *options)
        self.wait_until("weston has the focus", lambda: self.title().startswith("Weston"))
        self.window = self.xdotool("getactivewindow").strip()
        # Weston draws the pointer into the picture, so it goes to the edge.
        self.xdotool("mousemove", "--window", self.window, 319, 239)

    def open_full_screen(self, *options: str) -> None:
        self.start_weston_in_window("--shell=kiosk", *options)
        with self.log.open("ab") as log:
            self.viewer = self.start("env", "-u", "DISPLAY", SCONCE, "view", "ball.xml",
                                     "--overlay", "off", stderr=log)

    def test_it_follows_the_compositors_size_and_takes_keys(self) -> None:
        self.open_full_screen()
        self.see_render("ball.xml")
        self.press("c", "camera: above")
        self.see_render("ball.xml", "--camera", "above")
        self.wait_until_idle()
        self.close()

    def test_a_scaled_screen_gets_every_pixel(self) -> None:
        self.open_full_screen("--scale=2")
        self.see_render("ball.xml", size="640x480")
        self.close()

    def test_it_draws_on_a_desktop(self) -> None:
        self.start_weston_in_window()
        del self.environment["DISPLAY"]
        self.output("view", "--frames", "5", "--size", "160x90")

    def test_with_no_seat_it_takes_x11_or_says_why_not(self) -> None:
        self.start_weston("--backend=headless")
        self.output("view", "ball.xml", "--frames", "3")
        del self.environment["DISPLAY"]
        self.assertIn("no seat", self.refusal("view", "ball.xml", "--frames", "3"))
