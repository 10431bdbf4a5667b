"""select_cases.py MODULE: runs a unittest module of the working folder.

SCONCE_CASES selects cases as in select_cases.c, by their Class.method names. unittest's own -k
would pass when nothing matches.
"""
import fnmatch
import importlib
import os
import sys
import unittest
import warnings
from collections.abc import Iterator


def flatten(suite: unittest.TestSuite) -> Iterator[unittest.TestCase]:
    for test in suite:
        if isinstance(test, unittest.TestSuite):
            yield from flatten(test)
        else:
            yield test


def select(suite: unittest.TestSuite, patterns: str) -> unittest.TestSuite:
    cases = {case.id().partition(".")[2]: case for case in flatten(suite)}
    selected: set[str] = set()
    for pattern in patterns.split(","):
        names = [name for name in cases if pattern and fnmatch.fnmatchcase(name, f"*{pattern}*")]
        if not names:
            sys.exit("\n  ".join([f'No case matches "{pattern}". The cases are:', *cases]))
        selected.update(names)
    print(f"Selected {len(selected)} of {len(cases)} cases", flush=True)  # for ./dev
    return unittest.TestSuite(case for name, case in cases.items() if name in selected)


def main(module: str) -> int:
    sys.path.insert(0, os.getcwd())
    suite = unittest.defaultTestLoader.loadTestsFromModule(importlib.import_module(module))
    if "SCONCE_CASES" in os.environ:
        suite = select(suite, os.environ["SCONCE_CASES"])
    warnings.simplefilter("default")  # as unittest.main does
    result = unittest.TextTestRunner(verbosity=2).run(suite)
    return 0 if result.wasSuccessful() and suite.countTestCases() else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
