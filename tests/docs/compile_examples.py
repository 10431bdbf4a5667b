"""Compiles every block of C in README.md and docs/. Usage: compile_examples.py COMPILER [OPTION...]

A block with an #include stands alone. Any other is a fragment: the body of a function that returns
an int, with the headers and the variables of context.h in sight.
"""

import re
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
OPTIONS = ["-std=c11", "-Wall", "-Wextra", "-Wpedantic", "-Werror", "-Wno-unused-variable",
           "-Wno-unused-but-set-variable", "-fsyntax-only", f"-I{ROOT}/include", f"-I{HERE}"]
BLOCK = re.compile(r"^ *```c\n(.*?)^ *```$", re.MULTILINE | re.DOTALL)


def compile_block(compiler: list[str], page: str, line: int, code: str) -> str:
    """Returns the compiler's complaints, which point into the page."""
    source = f'#line {line} "{page}"\n{code}'
    if "#include" not in code:
        source = f'#include "context.h"\nint main(void) {{\n{source}}}\n'
    run = subprocess.run([*compiler, *OPTIONS, "-x", "c", "-"], input=source, text=True,
                         capture_output=True, check=False)
    return run.stderr or f"{page}:{line}: the compiler failed\n" if run.returncode else ""


def main(compiler: list[str]) -> None:
    if not compile_block(compiler, "wrong", 1, "sconce_no_such_call(scene);\n"):
        sys.exit("a wrong example compiled")
    results = []
    for page in [*ROOT.glob("README.md"), *sorted(ROOT.glob("docs/*.md"))]:
        text = page.read_text(encoding="utf-8")
        for block in BLOCK.finditer(text):
            line = text.count("\n", 0, block.start(1)) + 1
            results.append(compile_block(compiler, str(page), line, block[1]))
    if any(results) or not results:
        sys.exit("".join(results) or "no example was found")
    print(f"{len(results)} examples compile")


if __name__ == "__main__":
    main(sys.argv[1:])
