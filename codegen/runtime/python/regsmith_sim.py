"""Buses to the simulated chip or board of `regsmith sim`, for tests on a computer.

Give a driver one of these buses in place of a real one:

    with Simulator("tmp117") as sim:
        sensor = Tmp117.i2c(sim.i2c())
        sim.ask("set temperature.value 25.5")

The driver's waits return at once, and move the simulator's clock.
"""

from __future__ import annotations

import errno
import json
import os
import shutil
import subprocess
import sysconfig
import weakref
from collections.abc import Sequence
from typing import Any

# The first words of the lines that a trace has.
_TRAFFIC = ("i2c", "spi", "bits", "pin", "wait")


class SimulatorError(Exception):
    """The simulator does not run, or it has refused a line."""


class Simulator:
    """One run of `regsmith sim`, which starts at power-on.

    `spec` is the name or the file of a chip or a board. `address` puts the chip at an I2C address,
    and `chain` plays a chain of that many chips. Set the environment variable REGSMITH to the
    command if it is not on the path.

    `trace` is a list of the transfers and waits so far, as lines for `regsmith decode`.
    """

    def __init__(
        self, spec: str | os.PathLike[str], *, address: int | None = None, chain: int | None = None
    ) -> None:
        command = [_find_command(), "sim", "--msb-first"]
        command += [] if address is None else ["--address", f"{address:02X}"]
        command += [] if chain is None else ["--chain", str(chain)]
        pipe = subprocess.PIPE
        self._process = subprocess.Popen(
            [*command, "--", spec], stdin=pipe, stdout=pipe, encoding="utf-8"
        )
        self._stop = weakref.finalize(self, self._process.communicate)
        self.trace: list[str] = []
        # A spec with a fault fails here, and not at the first transfer.
        self._talk("# Are you there?")

    def __enter__(self) -> Simulator:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """Ends the simulator. Without this call, it ends with your program."""
        self._stop()

    def i2c(self) -> I2c:
        """Returns the I2C bus."""
        return I2c(self)

    def spi(self, chip_select: int = 0) -> Spi:
        """Returns the SPI bus of a chip select. The driver needs no select pin on this bus."""
        return Spi(self, chip_select)

    def ask(self, line: str) -> Any:
        """Sends any line that `regsmith sim` takes, and returns the answer.

        The answer to a question, such as "lit_cells" or "warnings", is a Python value. Any other
        answer is text, such as "ok". A line that the simulator refuses raises SimulatorError.
        """
        answer = self._talk(line)
        if answer in ("ok", "failed") or answer.lower().startswith(_TRAFFIC):
            return answer
        return json.loads(answer)

    def _talk(self, line: str) -> str:
        if "\n" in line or "\r" in line:
            raise SimulatorError(f"{line!r} is more than one line")
        requests, answers = self._process.stdin, self._process.stdout
        assert requests and answers
        try:
            print(line, file=requests, flush=True)
            answer = answers.readline().strip()
        except (OSError, ValueError):
            answer = ""
        if not answer:
            self.close()
            raise SimulatorError("regsmith sim has ended. If it failed, it has printed why.")
        if answer.startswith("error:"):
            raise SimulatorError(f"{line!r}: {answer}")
        if answer.lower().startswith(_TRAFFIC):
            self.trace.append(answer)
        return answer


class _Bus:
    def __init__(self, simulator: Simulator) -> None:
        self._simulator = simulator

    def wait_us(self, microseconds: int) -> None:
        """Moves the simulator's clock. A driver calls this in place of sleeping."""
        self._simulator._talk(f"wait {microseconds} us")

    def _transfer(self, start: str, data: Sequence[int], reply_word: str, count: int) -> bytes:
        """Sends data, and returns `count` bytes. In the line, they follow `reply_word`."""
        wanted = f" {reply_word}" + " ??" * count if count else ""
        answer = self._simulator._talk(f"{start} w {bytes(data).hex(' ')}{wanted}")
        if answer == "failed":
            raise OSError(errno.ETIMEDOUT, "the simulator was told to fail this transfer")
        words = answer.split()
        if "nack" in words:
            raise OSError(errno.ENODEV, f"no acknowledge: {answer}")
        first = words.index(reply_word) + 1 if count else 0
        return bytes.fromhex("".join(words[first : first + count]))


class I2c(_Bus):
    """An I2C bus with the calls of a busio.I2C."""

    def try_lock(self) -> bool:
        return True

    def unlock(self) -> None:
        pass

    def writeto(self, address: int, data: Sequence[int]) -> None:
        self.writeto_then_readfrom(address, data, bytearray())

    def readfrom_into(self, address: int, reply: bytearray) -> None:
        self.writeto_then_readfrom(address, b"", reply)

    def writeto_then_readfrom(self, address: int, data: Sequence[int], reply: bytearray) -> None:
        reply[:] = self._transfer(f"i2c {address:02X}", data, "r", len(reply))


class Spi(_Bus):
    """An SPI bus with the xfer2 of a spidev.SpiDev.

    The methods data_command, latch and output_enable are pins to give to a driver.
    """

    def __init__(self, simulator: Simulator, chip_select: int) -> None:
        super().__init__(simulator)
        self._start, self._data_command = f"spi cs={chip_select}", ""

    def xfer2(self, data: Sequence[int], speed_hz: int = 0, delay_us: int = 0) -> list[int]:
        return list(self._transfer(self._start + self._data_command, data, "back", len(data)))

    def data_command(self, level: bool) -> None:
        self._data_command = f" dc={level:d}"

    def latch(self, level: bool) -> None:
        self._simulator._talk(f"pin latch={level:d}")

    def output_enable(self, level: bool) -> None:
        self._simulator._talk(f"pin output_enable={level:d}")


def _find_command() -> str:
    # pip puts the command beside Python's other scripts, which may not be on the path.
    path = os.pathsep.join([*os.get_exec_path(), sysconfig.get_path("scripts")])
    wanted = os.environ.get("REGSMITH") or "regsmith"
    command = shutil.which(wanted, path=path)
    if command is None:
        raise SimulatorError(f"there is no command {wanted}. Set REGSMITH to the path of regsmith.")
    return command
