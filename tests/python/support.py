"""The generated modules, and stand-ins for each platform's buses on top of the simulator's."""

import ctypes
import os
import subprocess
import sys
from functools import cache
from pathlib import Path

import smbus2

ROOT = Path(__file__).resolve().parents[2]
REGSMITH = ROOT / "target/debug/regsmith"
MICROPYTHON = ROOT / "target/xtask/micropython/bin"
SCRATCH = ROOT / "target/xtask/python-modules"
SPECS = ["spec", "spec/catalog", "spec/boards", "examples/boards", "tests/boards", "tests/specs"]

os.environ["REGSMITH"] = str(REGSMITH)


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, **{"cwd": ROOT} | options)
    assert done.returncode == 0, f"{command}\n{done.stdout}{done.stderr}"
    return done.stdout


@cache
def modules():
    """The folder with the module of every spec and board. They can then be imported."""
    specs = [path for folder in SPECS for path in sorted((ROOT / folder).glob("*.yaml"))]
    run(REGSMITH, "gen", *specs, "--only", "python", "--prune", "--out", SCRATCH)
    sys.path.insert(0, str(SCRATCH / "python"))
    return SCRATCH / "python"


def load(name):
    modules()
    return __import__(name)


def micropython(script, *options):
    return run(MICROPYTHON / "micropython", *options, "-c", script, cwd=modules())


class MachineI2c:
    def __init__(self, sim):
        self.bus, self.request = sim.i2c(), b""
        self.wait_us = self.bus.wait_us

    def writeto(self, address, data, stop=True):
        self.request = b"" if stop else data
        if stop:
            self.bus.writeto(address, data)
        return len(data)

    def readfrom_into(self, address, reply):
        self.bus.writeto_then_readfrom(address, self.request, reply)


class SMBus(smbus2.SMBus):
    """The real messages, without the kernel."""

    def __init__(self, sim):
        super().__init__()
        self.bus = sim.i2c()
        self.wait_us = self.bus.wait_us

    def i2c_rdwr(self, *messages):
        data = b"".join(bytes(it) for it in messages if not it.flags)
        reply = bytearray(sum(it.len for it in messages if it.flags))
        self.bus.writeto_then_readfrom(messages[0].addr, data, reply)
        ctypes.memmove(messages[-1].buf, bytes(reply), len(reply))


class MachineSpi:
    """It is its own select pin too."""

    OUT = 1

    def __init__(self, sim):
        self.bus, self.level, self.request, self.settings = sim.spi(), None, b"", None
        self.wait_us = self.bus.wait_us

    def init(self, *pin_mode, **settings):
        self.settings = self.settings if pin_mode else settings

    def __call__(self, level):
        self.level, request, self.request = level, self.request, b""
        if level and request:
            self.bus.xfer2(request)

    def write(self, data):
        assert self.settings
        self.request += b"" if self.level else data

    def readinto(self, reply, write_value):
        request, self.request = self.request, b""
        reply[:] = self.bus.xfer2(request + bytes([write_value]) * len(reply))[len(request) :]

    write_readinto = None


class BusioSpi(MachineSpi):
    is_locked = False

    def try_lock(self):
        assert not self.is_locked
        self.is_locked = True
        return True

    def unlock(self):
        self.is_locked = False

    def configure(self, **settings):
        assert self.is_locked
        self.settings = settings


class DigitalInOut:
    def __init__(self, spi):
        self.spi = spi

    def switch_to_output(self, value):
        self.value = value

    value = property(None, lambda self, level: self.spi(level))
