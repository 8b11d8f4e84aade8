"""The module of every spec and board under ruff, mypy, mpy-cross and pip."""

import shutil
import sys
import tempfile
import unittest
from pathlib import Path

from support import MICROPYTHON, ROOT, SCRATCH, micropython, modules, run

HOLTEK = "from ht16d33 import Ht16d33; import ht16d31, ht16d35, ht16d595"


def tool(name, *arguments):
    return run(sys.executable, "-m", name, *arguments)


class Modules(unittest.TestCase):
    def test_ruff_and_mypy_pass(self):
        files = [*modules().glob("*.py"), *(ROOT / "examples/python").glob("*.py")]
        tool("ruff", "check", "--no-cache", "--config", "tests/python/ruff.toml", *files)
        tool("mypy", "--strict", "--cache-dir", SCRATCH / "mypy", *files)

    def test_mypy_finds_a_wrong_call(self):
        program = modules().parent / "wrong.py"
        program.write_text(
            f"{HOLTEK}\n"
            "leds = Ht16d33.i2c(None, mode='grey')  # type: ignore[arg-type]\n"
            "leds.write_brightness(dutty=1)  # type: ignore[call-arg]\n"
            "leds.read_status().current.level_mv  # type: ignore[attr-defined]\n"
            "leds.start_scrolling('left', interval_frames='1')  # type: ignore[arg-type]\n"
            "leds.start_scrolling(leds.read_scrolling().direction, 1)\n"
        )
        # In strict mode, a comment that hides no error is one itself.
        options = ["--strict", "--cache-dir", SCRATCH / "mypy", program]
        run(sys.executable, "-m", "mypy", *options, cwd=modules())

    def test_each_compiles_and_imports_in_micropython(self):
        with tempfile.TemporaryDirectory() as folder:
            for path in set(modules().glob("*.py")) - {modules() / "regsmith_sim.py"}:
                run(MICROPYTHON / "mpy-cross", "-o", f"{folder}/{path.stem}.mpy", path)
                micropython(f"import sys; sys.path[:] = [{folder!r}]; import {path.stem}")

    def test_pip_installs_from_the_folder_and_from_git(self):
        with tempfile.TemporaryDirectory() as folder:
            # pip builds in the folder that it is given.
            copy = shutil.copytree(ROOT / "generated/python", Path(folder, "copy"))
            url = f"git+{ROOT.as_uri()}#subdirectory=generated/python"
            for number, source in enumerate([copy, url]):
                tool("pip", "install", "--quiet", "--target", f"{folder}/{number}", source)
                run(sys.executable, "-Bc", f"{HOLTEK}, regsmith_sim", cwd=f"{folder}/{number}")
