"""A private X server with a window manager, and a viewer on it to drive with xdotool."""
import os
import re
import subprocess
import time
from pathlib import Path
from typing import Any, Callable

from PIL import ImageGrab  # type: ignore[import]

from harness import SCONCE, TIMEOUT, Picture, ProgramTest, difference, pixels


class WindowTest(ProgramTest):
    def setUp(self) -> None:
        super().setUp()
        self.log = self.folder / "messages"
        self.log.touch()
        self.heard = 0
        self.viewer: subprocess.Popen[bytes] | None = None
        ours, theirs = os.pipe()
        self.start("Xvfb", "-displayfd", str(theirs), "-screen", "0", "1100x900x24", "-nolisten",
                   "tcp", "-noreset", "-nocursor", pass_fds=[theirs])
        os.close(theirs)
        with open(ours) as announcement:
            self.environment["DISPLAY"] = f":{int(announcement.readline())}"
        self.start("openbox", "--sm-disable", stdout=subprocess.DEVNULL)
        self.wait_until("the window manager answers",
                        lambda: self.ask("set_num_desktops", "3", "get_num_desktops") == "3")

    def start(self, *command: str | Path, **options: Any) -> "subprocess.Popen[bytes]":
        options.setdefault("stderr", subprocess.DEVNULL)
        process = subprocess.Popen(command, cwd=self.folder, env=self.environment, **options)
        self.addCleanup(process.wait)
        self.addCleanup(process.terminate)
        return process

    def wait_until(self, what: str, condition: Callable[[], object]) -> None:
        deadline = time.monotonic() + TIMEOUT
        while not condition():
            if time.monotonic() > deadline or (self.viewer and self.viewer.poll() is not None):
                self.fail(f"never came true: {what}\n{self.log.read_text()}")
            time.sleep(0.05)

    def xdotool(self, *words: object) -> str:
        return self.run_program("xdotool", *map(str, words)).stdout

    def open(self, *arguments: str, size: str = "320x240", overlay: str = "off",
             program: Path = SCONCE) -> None:
        with self.log.open("ab") as log:
            self.viewer = self.start(program, "view", *arguments,
                                     *(["--overlay", overlay] if overlay else []),
                                     *(["--size", size] if size else []), stderr=log)
        self.wait_until("the window has the focus", lambda: self.title().endswith("Sconce"))
        self.window = self.xdotool("getactivewindow").strip()

    def ask(self, *words: str) -> str:
        """What xdotool answers; nothing when there is no answer yet."""
        return subprocess.run(["xdotool", *words], text=True, env=self.environment,
                              capture_output=True).stdout.strip()

    def title(self) -> str:
        return self.ask("getactivewindow", "getwindowname")

    def close(self, status: int = 0) -> None:
        assert self.viewer
        self.xdotool("key", "Escape")
        self.assertEqual(self.viewer.wait(TIMEOUT), status, self.log.read_text())
        self.viewer = None
        if status == 0:
            self.assertNotRegex(self.log.read_text(), r"(?m)^(warning|error): ")

    def hear(self, message: str) -> None:
        """Waits for a message after the last one heard."""
        self.wait_until(f"it says {message}", lambda: message in self.log.read_text()[self.heard:])
        self.heard = self.log.read_text().index(message, self.heard) + len(message)

    def press(self, key: str, message: str) -> None:
        self.xdotool("key", key)
        self.hear(message)

    def drag(self, button: int, right: int, down: int) -> None:
        self.xdotool("mousemove", "--window", self.window, 100, 100, "mousedown", button,
                     "mousemove_relative", "--", right, down, "mouseup", button)

    def screen(self) -> Picture:
        report = self.run_program("xwininfo", "-id", self.window).stdout
        x, y, width, height = map(int, re.findall(r"(?:Absolute.*|Width|Height): +(-?\d+)", report))
        return pixels(ImageGrab.grab((x, y, x + width, y + height),
                                     xdisplay=self.environment["DISPLAY"]))

    def see(self, what: str, condition: Callable[[Picture], object]) -> None:
        self.wait_until(f"the window shows {what}", lambda: condition(self.screen()))

    def see_picture(self, picture: Picture) -> None:
        self.see("the expected picture", lambda shown: difference(shown, picture) < 0.001)

    def see_render(self, *arguments: str, size: str = "320x240") -> Picture:
        """Waits until the window shows what `sconce render` makes of the same arguments."""
        picture = self.render(*arguments, "--size", size)
        self.see_picture(picture)
        return picture

    def wait_until_idle(self) -> None:
        """For a second in which the viewer takes no more than a fiftieth of a processor."""
        def ticks() -> int:
            assert self.viewer
            fields = Path(f"/proc/{self.viewer.pid}/stat").read_text().rpartition(")")[2].split()
            return int(fields[11]) + int(fields[12])

        def rests() -> bool:
            before = ticks()
            time.sleep(1)
            return ticks() - before <= os.sysconf("SC_CLK_TCK") / 50

        self.wait_until("it idles", rests)
