"""Text or None in place of a number, in every call of every module."""

import inspect
import re
import unittest
from unittest import mock

from support import load, modules

NUMBERS = (int, float, bool, "int | Fields")


def drivers():
    """Each chip's module and driver, on a bus that only counts its calls."""
    for path in sorted(modules().glob("*.py")):
        module = load(path.stem)
        kind = getattr(module, path.stem.title().replace("_", ""), None)
        if hasattr(kind, "write_raw"):
            options = {"mode": module.MODES[0]} if len(getattr(module, "MODES", "")) > 1 else {}
            bus = mock.Mock(["writeto"] if hasattr(kind, "i2c") else ["xfer2"])
            if hasattr(kind, "i2c"):
                yield module, kind.i2c(bus, 0x40, **options), bus
            else:
                pins = {"latch", "output_enable", "data_command"}
                options |= dict.fromkeys(pins & set(inspect.signature(kind.spi).parameters), id)
                yield module, kind.spi(bus, **options), bus


def good_value(module, parameter, number):
    kind = parameter.annotation
    if kind in NUMBERS:
        return number
    if kind.rstrip("_").endswith("Name"):
        table = "_" + kind.rstrip("_").removesuffix("Name").upper() + "VALUES"
        tables = [it for it in vars(module) if it.replace("_", "") == table[1:]]
        return getattr(module, tables[0])[0][0]
    known = {"bytes | bytearray": b"\0", "str": "1", "Any": 0}
    return known.get(kind, getattr(module, "_MAIN_MEMORY", None) if kind == "Memory" else {})


def errors(module, call, name, bad):
    """What the call raises, where its other arguments are all 0 or all 1."""
    parameters = inspect.signature(call).parameters.values()
    for number in 0, 1:
        arguments = {
            it.name: good_value(module, it, number)
            for it in parameters
            if it.kind == it.POSITIONAL_OR_KEYWORD
            and (it.default is it.empty or it.default is None and "None" not in str(it.annotation))
            and not name.startswith(it.name + "_")
        }
        try:
            call(**arguments | {name: bad})
        except (TypeError, ValueError) as error:
            yield f"{type(error).__name__}: {error}"


class Arguments(unittest.TestCase):
    def check_calls(self, module, owner):
        """Returns how many arguments it has tried."""
        count = 0
        for method, call in inspect.getmembers(type(owner), inspect.isroutine):
            if method.startswith("_") or method.endswith(("_cascade", "_panel", "blit")):
                continue
            call = getattr(owner, method)
            parameters = inspect.signature(call).parameters.values()
            for it in parameters:
                # A switch with a default is true or false as in any other Python code.
                is_option = isinstance(it.default, bool) or method in ("i2c", "spi")
                for bad in ("1", None) if it.annotation in NUMBERS and not is_option else ():
                    said = list(errors(module, call, it.name, bad))
                    wanted = rf"TypeError: ({it.name} must be|give exactly one of .*\b{it.name}\b)"
                    # A call that this mode or this memory lacks is refused for that.
                    wanted += "|ModeError|.* cannot be read"
                    is_named = any(re.match(wanted, each) for each in said)
                    self.assertTrue(is_named, (owner, method, it.name, said))
                    count += 1
        return count

    def test_a_driver_names_the_argument_and_sends_nothing(self):
        count = 0
        for module, driver, bus in drivers():
            count += self.check_calls(module, driver)
            self.assertEqual(bus.mock_calls, [], driver)
        self.assertGreater(count, 200)

    def test_a_picture_names_the_argument(self):
        module = load("every_shape")
        board = module.EveryShape(mock.Mock(["writeto"]), mock.Mock(["xfer2"]))
        for owner in board.frames[0], board.number, board.heat, board.color:
            self.assertGreater(self.check_calls(module, owner), 0)
        self.assertFalse(any(any(frame.data) for frame in board.frames))

    def test_a_payload_names_the_field(self):
        count = 0
        for module, _, _ in drivers():
            for kind in getattr(module, "Fields", Arguments).__subclasses__():
                for name, annotation in kind.__dict__.get("__annotations__", {}).items():
                    if annotation in NUMBERS or annotation.startswith(("tuple", "Callable")):
                        for bad in "1", None:
                            wanted = f"{name}(.0.)? must be|no field {name} to set"
                            with self.assertRaisesRegex((TypeError, ValueError), wanted):
                                kind(**{name: bad})
                            count += 1
        self.assertGreater(count, 1000)
