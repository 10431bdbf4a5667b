"""Checks that docs/api.md names every exported function, and no other. Usage: check_api.py"""

import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent.parent
DECLARATION = re.compile(r"^SCONCE_API\s[^(;]*\b(sconce_\w+)\(", re.MULTILINE)
NAME = re.compile(r"\bsconce_\w+")


def compare(headers: str, page: str) -> list[str]:
    """Returns one complaint for each name that only one side has."""
    exported, listed = set(DECLARATION.findall(headers)), set(NAME.findall(page))
    return [*(f"docs/api.md lacks {name}" for name in sorted(exported - listed)),
            *(f"docs/api.md names {name}, which is no exported function"
              for name in sorted(listed - exported))]


def main() -> None:
    if len(compare("SCONCE_API int\nsconce_unlisted(void);", "`sconce_unknown`")) != 2:
        sys.exit("a wrong page passed")
    headers = "".join(path.read_text(encoding="utf-8") for path in ROOT.glob("include/sconce/*.h"))
    complaints = compare(headers, (ROOT / "docs" / "api.md").read_text(encoding="utf-8"))
    if complaints:
        sys.exit("\n".join(complaints))
    print(f"{len(DECLARATION.findall(headers))} functions are listed")


if __name__ == "__main__":
    main()
