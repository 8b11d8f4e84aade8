"""The Python drivers as their users meet them. The property test of calls is in tests/suite/lives.

cargo build -p regsmith && target/xtask/python/bin/python -m unittest discover tests/python
"""

import contextlib
import io
import itertools
import json
import re
import sys
import tempfile
import unittest
from pathlib import Path
from unittest import mock

import support
from PIL import Image, ImageOps
from support import REGSMITH, ROOT, SCRATCH, load, micropython, run

I2C_BUSES = [support.MachineI2c, lambda sim: sim.i2c(), support.SMBus]
# From the example in Bosch's datasheet, which comes to 25.08 degrees.
BME280_EXAMPLE = [
    "calibration.t1 27504",
    "calibration.t2 26435",
    "calibration.t3 -1000",
    "calibration.p1 36477",
    "sample.temperature 519888",
    "sample.pressure 415148",
    "sample.humidity 30000",
]
UNITS = """
format: 1
name: units
parts: { units: { i2c: { addresses: { only: 0x10 } } } }
commands:
  trim: { address: 1, value: { signed: true, scale: { step: 1/2, unit: V } } }
  clock: { address: 2, value: { bits: 0, values: { slow: 0, fast: 1 } } }
  speed:
    address: 3
    value: { scale: { unit: Hz, by: clock.value, steps: { slow: 1, fast: 2 } } }
  queue: { write: 0x40, data: 1..=4 }
sequences:
  tune:
    takes: { trim: trim.value, speed: speed.value, speed_hz: clock.value }
    steps:
      - { send: trim, with: { value: $trim } }
      - { send: speed, with: { value: $speed } }
      - { send: clock, with: { value: $speed_hz } }
      - send: queue
"""


class Case(unittest.TestCase):
    def sim(self, spec):
        return self.enterContext(load("regsmith_sim").Simulator(spec))

    def on_every_bus(self, name, **options):
        kind = getattr(load(name), name.capitalize())
        for bus in I2C_BUSES:
            sim = self.sim(name)
            yield sim, kind.i2c(bus(sim), **options)
        for bus, pin in [(support.MachineSpi, None), (support.BusioSpi, support.DigitalInOut)]:
            sim = self.sim(name)
            spi = bus(sim)
            # The simulator takes a reply as a whole, and not a byte at a time.
            whole = options | {"faster_than_datasheet": True}
            yield sim, kind.spi(spi, pin(spi) if pin else spi, **whole)
        sim = self.sim(name)
        yield sim, kind.spi(sim.spi(), **options)

    def ht16d33(self):
        sim = self.sim("ht16d33")
        leds = load("ht16d33").Ht16d33.i2c(sim.i2c(), 0x64, mode="gray_16x16")
        leds.init()
        return sim, leds


class Buses(Case):
    def test_each_one_draws_and_reads(self):
        for sim, leds in self.on_every_bus("ht16d33", mode="gray_16x16"):
            leds.init(current={"level_ma": 12})
            frame = leds.frame()
            frame.set(3, 7, 255)
            leds.flush(frame)
            self.assertEqual(sim.ask("lit_cells"), [[3, 7]], leds)
            self.assertEqual(repr(leds.read_current()), "Current(level=3, level_ma=12)")
            self.assertEqual(leds.read_frame().marked(), [(3, 7)])
            self.assertEqual(sim.ask("warnings"), [])

    def test_a_failure_is_raised_and_the_call_can_be_made_again(self):
        for sim, leds in self.on_every_bus("ht16d33", mode="gray_16x16"):
            sim.ask("fail_after 3")
            self.assertRaises(OSError, leds.init)
            leds.init()
            self.assertTrue(leds.read_system_control().display)

    def test_a_byte_that_machine_only_counts_as_refused_is_a_failure(self):
        bus = mock.Mock(["writeto", "readfrom_into"], **{"writeto.return_value": 0})
        sensor = load("tmp117").Tmp117.i2c(bus)
        self.assertRaises(OSError, sensor.write_raw, b"\x01\x02")
        self.assertRaises(OSError, sensor.read_raw, b"\x01", 2)
        bus.readfrom_into.assert_not_called()

    def test_busio_is_locked_for_each_transfer_and_unlocked_after_a_failure(self):
        bus = mock.Mock(["try_lock", "unlock", "writeto"], **{"writeto.side_effect": OSError})
        bus.try_lock.side_effect = [False, True]
        self.assertRaises(OSError, load("tmp117").Tmp117.i2c(bus).write_raw, b"\x01")
        self.assertEqual([it[0] for it in bus.mock_calls], [*["try_lock"] * 2, "writeto", "unlock"])

    def test_the_esp32_gets_its_repeated_start(self):
        bus = type("I2C", (), {"writeto": None, "readfrom_mem_into": mock.Mock()})()
        with mock.patch("sys.platform", "esp32"):
            load("tmp117").Tmp117.i2c(bus, 0x48).read_raw(b"\x01\x02", 3)
        bus.readfrom_mem_into.assert_called_once_with(0x48, 0x102, bytearray(3), addrsize=16)

    def test_circuitpython_never_waits_too_briefly(self):
        board = mock.Mock()
        with (
            mock.patch.dict(sys.modules, microcontroller=board),
            mock.patch.object(sys.implementation, "name", "circuitpython"),
            mock.patch("time.sleep") as sleep,
        ):
            for micros in (400, 1400):
                load("tmp117")._sleep_us(micros)
        board.delay_us.assert_called_once_with(400)
        sleep.assert_called_once_with(0.003)

    def test_spi_has_the_chips_mode_and_reads_more_slowly(self):
        spi = support.MachineSpi(self.sim("ht16d33"))
        leds = load("ht16d33").Ht16d33.spi(spi, spi, mode="gray_16x16", baudrate=4_000_000)
        leds.init()
        self.assertEqual(spi.settings, {"baudrate": 4_000_000, "polarity": 1, "phase": 1})
        leds.read_function_flag()
        self.assertEqual(spi.settings["baudrate"], 1_400_000)

    def test_the_clock_starts_at_1_mhz_or_at_the_chips_limit(self):
        for name, wanted in [("max7219", 1_000_000), ("ht1621", 125_000)]:
            spi = mock.Mock(["xfer2"])
            getattr(load(name), name.capitalize()).spi(spi).write_raw(b"\0\0")
            self.assertEqual(spi.xfer2.call_args.args[1], wanted)

    def test_a_spec_without_a_bus_gets_spi(self):
        spi, kind = mock.Mock(["xfer2"], **{"xfer2.return_value": [0, 7]}), load("bare").Bare
        self.assertEqual(kind.spi(spi).read_raw(b"\x81", 1), b"\x07")
        spi.xfer2.assert_called_once_with([0x81, 0], 1_000_000, 0)
        self.assertRaises(RuntimeError, kind.spi(spi, write_only=True).read_raw, b"\x81", 1)
        self.assertFalse(hasattr(kind, "i2c"))

    def test_a_controller_settles_its_clock_and_keeps_the_gap_and_the_hold_time(self):
        def events(**options):
            wires = mock.Mock(["init", "write", "readinto", "write_readinto", "select", "sleep"])
            with mock.patch.object(load("ht16d33"), "_sleep_us", wires.sleep):
                kind = load("ht16d33").Ht16d33
                leds = kind.spi(wires, lambda it: wires.select(it), mode="gray_16x16", **options)
                wires.reset_mock()
                leds.write_raw(b"\x35\x03")
                reply = iter(b"ok")

                def readinto(buffer, _):
                    buffer[:] = itertools.islice(reply, len(buffer))

                wires.readinto.side_effect = readinto
                self.assertEqual(leds.read_raw(b"\x81\x00", 2), b"ok")
            told = [(name, it[0]) for name, it, _ in wires.mock_calls if name != "init"]
            return " ".join(f"{name}={it.hex() if hasattr(it, 'hex') else it}" for name, it in told)

        self.assertEqual(
            events(),
            "write=ff select=False write=35 sleep=2 write=03 sleep=4 select=True "
            "write=ff select=False write=81 sleep=2 write=00 sleep=2 readinto=6f sleep=2 "
            "readinto=6b sleep=4 select=True",
        )
        self.assertEqual(
            events(faster_than_datasheet=True),
            "write=ff select=False write=3503 sleep=4 select=True "
            "write=ff select=False write=8100 sleep=2 readinto=6f6b sleep=4 select=True",
        )

    def test_busio_pauses_in_circuitpython_and_has_a_slow_clock_in_blinka(self):
        for python, hertz, writes in [
            ("circuitpython", 1_000_000, [b"\xff", b"\x35", b"\x03"]),
            ("cpython", 250_000, [b"\x35\x03"]),
        ]:
            spi = mock.Mock(["try_lock", "unlock", "configure", "write", "write_readinto"])
            with mock.patch.object(sys.implementation, "name", python):
                leds = load("ht16d31").Ht16d31.spi(spi, lambda level: None, mode="gray")
            leds.write_raw(b"\x35\x03")
            spi.configure.assert_called_once_with(baudrate=hertz, polarity=1, phase=1)
            self.assertEqual([it.args[0] for it in spi.write.call_args_list], writes)

    def test_spidev_keeps_the_gap_by_a_slow_clock_also_on_a_board(self):
        for options, hertz in [({}, 250_000), ({"faster_than_datasheet": True}, 600_000)]:
            spi = mock.Mock(["xfer2"])
            load("unicorn_hat_mini").UnicornHatMini(spi, spi, baudrate=600_000, **options).init()
            self.assertEqual({it.args[1:] for it in spi.xfer2.call_args_list}, {(hertz, 2)})

    def test_chips_with_other_modes_can_share_a_spidev(self):
        spi = mock.Mock(["xfer2"])
        leds = load("ht16d31").Ht16d31.spi(spi, mode="gray")
        load("max7219").Max7219.spi(spi)
        leds.write_raw(b"\x35\x03")
        self.assertEqual(spi.mode, 3)

    def test_an_interrupt_in_the_last_wait_leaves_a_finished_write_alone(self):
        sim = self.sim("mlx90614")
        bus = sim.i2c()
        bus.wait_us = mock.Mock(side_effect=[None, KeyboardInterrupt, None, None])
        sensor = load("mlx90614").Mlx90614.i2c(bus, 0x5A)
        self.assertRaises(KeyboardInterrupt, sensor.write_bus_address, {"value": 0x21})
        self.assertIn("w 2E 21 00", sim.trace[-1])


class Values(Case):
    def test_a_bad_one_is_refused_before_anything_is_sent(self):
        sim, leds = self.ht16d33()
        sent, frame = len(sim.trace), leds.frame()
        for message, call in [
            ("duty must be .* from 0 to 255, not 256", lambda: leds.write_brightness(duty=256)),
            ("from 0 to 255, not 1.5", lambda: leds.modify_brightness(duty=1.5)),
            ("not nan", lambda: leds.write_brightness(duty_percent=float("nan"))),
            (
                "level_ma must be from 3 to 48 in steps of 3, not 10",
                lambda: leds.write_current(level_ma=10),
            ),
            ("one of 'left', 'right', not 'up'", lambda: leds.start_scrolling("up", 1)),
            ("page must be .* from 0 to 1", lambda: leds.write_picture_page(page=2)),
            ("from 3 to 48, not 51", lambda: leds.init(current={"level_ma": 51})),
            ("mode must be", lambda: leds.set_mode("grey")),
            ("x must be .* 0 to 15, not -1", lambda: frame.set(-1, 0, 1)),
            ("cannot be written", lambda: leds.flush(leds.frame("open"))),
            ("must be from about", lambda: leds.scrolling_interval_from_ms(9999)),
        ]:
            self.assertRaisesRegex(ValueError, message, call)
        self.assertRaisesRegex(TypeError, "no field dutty", leds.write_brightness, dutty=1)
        self.assertRaises(TypeError, leds.write_raw, 5)
        self.assertEqual(len(sim.trace), sent)

    def test_what_could_mean_two_things_or_nothing_is_refused(self):
        sim, leds = self.ht16d33()
        other = load("ht16d31").Ht16d31.i2c(sim.i2c(), mode="gray").frame()
        sent = len(sim.trace)
        for message, call in [
            ("level or level_ma, but not both", lambda: leds.write_current(level=1, level_ma=9)),
            ("a Brightness .* not 128.* field: duty, duty_p", lambda: leds.write_brightness(128)),
            ("current must be a Current or a dict, not 12", lambda: leds.init(current=12)),
            ("pages must be .* not None", lambda: leds.start_movie(0, None, 1, "times_1", 0)),
            ("frame must come from", lambda: leds.flush(other)),
            ("frame must come from", lambda: leds.refresh(None)),
        ]:
            self.assertRaisesRegex(TypeError, message, call)
        self.assertEqual(len(sim.trace), sent)

    def test_micropython_names_the_argument_too(self):
        script = """
from ht16d33 import Brightness, Current
for values in {"duty": "9"}, {"duty_percent": None}, {"duty": 1, "duty_percent": 2}:
    try:
        Brightness(**values)
    except TypeError as error:
        print(str(error).replace("duty_percent or duty", "duty or duty_percent"))
"""
        self.assertEqual(
            micropython(script),
            "duty must be a whole number from 0 to 255, not '9'\n"
            "duty_percent must be a number, not None\n"
            "give duty or duty_percent, but not both\n",
        )

    def test_units_lead_to_the_nearest_code_and_back(self):
        script = """
from ht16d33 import Brightness
from tmp117 import HighLimit, Temperature
print(Brightness(duty_percent=50).duty, Brightness(duty_percent=100.1).duty)
print(HighLimit(value_deg_c=-25.5).to_bytes().hex(), HighLimit(value_milli_deg_c=-4).value)
reading = Temperature.from_bytes(b"\\xf3\\x40")
print(reading, reading.value_milli_deg_c)
"""
        wanted = "128 255\nf340 -1\nTemperature(value=-3264, value_deg_c=-25.5) -25500\n"
        self.assertEqual(micropython(script), wanted)
        self.assertEqual(run(sys.executable, "-Bc", script, cwd=support.modules()), wanted)

    def test_a_sequence_takes_a_field_in_its_unit(self):
        sim, leds = self.ht16d33()
        leds.start_scrolling("left", interval_frames=96)
        self.assertEqual(sim.ask("field scrolling.interval"), 2)
        leds.start_movie(0, {"length_pages": 2}, page_time_frames=80, loops="times_1", last_page=0)
        self.assertEqual(sim.ask("field movie_delay.delay"), 9)
        sim = self.sim("ina226")
        load("ina226").Ina226.i2c(support.SMBus(sim)).init(shunt_uohm=2000)
        # 0.00512 V / (2 mOhm * 1.25 mA)
        self.assertEqual(sim.ask("field calibration.value"), 2048)

    def test_a_sequence_takes_each_argument_in_exactly_one_way(self):
        sim, leds = self.ht16d33()
        sent, scroll = len(sim.trace), leds.start_scrolling
        for error, message, call in [
            (TypeError, "one of interval, interval_frames", lambda: scroll("left")),
            (TypeError, "exactly one", lambda: scroll("left", 0, interval_frames=32)),
            (
                ValueError,
                "loops must be .* not None",
                lambda: leds.start_movie(0, {}, 1, last_page=0),
            ),
            (
                ValueError,
                "interval_frames must .* of 32",
                lambda: scroll("left", interval_frames=40),
            ),
            (ValueError, "interval must .* 0 to 31, not 32", lambda: scroll("left", 32)),
        ]:
            self.assertRaisesRegex(error, message, call)
        self.assertEqual(len(sim.trace), sent)

    def test_a_sequence_takes_every_kind_of_unit(self):
        script = """
from units import Units
class Bus:
    def writeto(self, address, data, stop): return print(data.hex(), end=" ") or len(data)
chip = Units.i2c(Bus())
chip.tune(-3, 5, "fast", b"a")
chip.tune(trim_v=-1.4, speed_hz_=(10, "fast"), speed_hz="fast", data=b"a")
chip.tune(trim_milli_v=-1500, speed=5, speed_hz="fast", data=b"a")
try:
    chip.tune(0, 0, "slow")
except TypeError as error:
    print(error)
"""
        wanted = "01fd 0305 0201 4061 " * 3 + "data must be bytes, not None\n"
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "units.yaml").write_text(UNITS)
            run(REGSMITH, "gen", "units.yaml", "--only", "python", "--out", "out", cwd=folder)
            for python in (sys.executable, support.MICROPYTHON / "micropython"):
                self.assertEqual(run(python, "-c", script, cwd=f"{folder}/out/python"), wanted)

    def test_times_are_those_of_the_mode(self):
        _, leds = self.ht16d33()
        # A frame lasts 1,813 us, and the steps are 32 frames.
        self.assertEqual(leds.scrolling_interval_to_ms(1), 116)
        self.assertEqual(leds.scrolling_interval_from_ms(120), 1)
        self.assertEqual(leds.global_fade_time_from_ms(1000), "frames_512")
        self.assertEqual(leds.global_fade_time_to_ms("frames_512"), 928)


class Pictures(Case):
    def test_a_picture_that_is_drawn_again_costs_nothing(self):
        sim, leds = self.ht16d33()
        frame = leds.frame()
        for x, wanted in [(3, None), (3, []), (5, ["i2c 64 w 80 73 00 00 FF"])]:
            sim.trace.clear()
            frame.fill(0)
            frame.set(x, 7, 255)
            leds.flush(frame)
            self.assertTrue(wanted is None or sim.trace == wanted, sim.trace)

    def test_a_refresh_needs_the_picture(self):
        sim, leds = self.ht16d33()
        sent, refused = len(sim.trace), load("ht16d33").NotRememberedError
        self.assertRaises(refused, leds.refresh)
        self.assertRaises(refused, leds.refresh, leds.frame("fade"))
        self.assertEqual(len(sim.trace), sent)

    def test_a_pillow_image(self):
        frame, image = self.ht16d33()[1].frame(), Image.new("RGBA", (16, 16), (255, 255, 255, 0))
        image.putpixel((3, 7), (128, 128, 128, 255))
        frame.image(image)
        self.assertEqual((frame.marked(), frame.get(3, 7)), ([(3, 7)], 128))
        self.assertRaisesRegex(ValueError, "16 x 16", frame.image, Image.new("L", (8, 8)))

    def test_a_framebuf(self):
        script = """
import framebuf
from ht16d35 import Ht16d35
class Bus: writeto = None
frame = Ht16d35.i2c(Bus(), mode="gray").frame()
for kind, bits, color in ("MONO_VLSB", 1, 1), ("GS4_HMSB", 4, 5), ("RGB565", 16, 0xFFFF):
    buffer = framebuf.FrameBuffer(bytearray(448), 28, 8, getattr(framebuf, kind))
    buffer.pixel(27, 2, color)
    frame.blit(buffer, bits)
    print(frame.marked(), frame.get(27, 2))
"""
        self.assertEqual(micropython(script), "[(27, 2)] 63\n[(27, 2)] 21\n[(27, 2)] 63\n")


class Panels(Case):
    def panel(self, *arguments, memory="display", **options):
        leds = load("ht16d33").Ht16d33.i2c(mock.Mock(["writeto"]), mode="gray_16x16")
        frames = [leds.frame(memory), leds.frame(memory)]
        return load("ht16d33").Panel(frames, *arguments, **options)

    def test_a_picture_is_mirrored_and_turned_as_by_pillow(self):
        def wiring(x, y):
            return x // 3, x % 3, y

        for rotation, mirrored in itertools.product((0, 90, 180, 270), (False, True)):
            panel = self.panel(6, 4, wiring, rotation=rotation, mirrored=mirrored)
            image = Image.frombytes("L", (panel.width, panel.height), bytes(range(1, 25)))
            panel.image(image)
            panel.set(1, 0, 99)
            image.putpixel((1, 0), 99)
            board = (ImageOps.mirror(image) if mirrored else image).rotate(-rotation, expand=True)
            leds = [wiring(x, y) for y in range(4) for x in range(6)]
            self.assertEqual(
                bytes(panel.frames[at].get(x, y) for at, x, y in leds), board.tobytes()
            )

    def test_each_chip_gets_its_frame_or_none_does(self):
        (left, first), (right, second) = self.ht16d33(), self.ht16d33()
        panel = self.panel(3, 1, lambda x, y: [(0, 3, 7), None, (1, 5, 2)][x])
        panel.fill(255)
        other = type(first).i2c(right.i2c(), mode="gray_12x12")
        sent = len(left.trace)
        self.assertRaisesRegex(ValueError, "2 chips, not 1", first.flush_panel, [first], panel)
        self.assertRaisesRegex(ValueError, "another mode", first.flush_panel, [first, other], panel)
        self.assertEqual(len(left.trace), sent)
        first.flush_panel([first, second], panel)
        self.assertEqual([left.ask("lit_cells"), right.ask("lit_cells")], [[[3, 7]], [[5, 2]]])

    def test_colours_and_what_is_refused(self):
        def rgb(x, y):
            return [(x, 0, 0), (x, 1, 0), (1 - x, 2, 0)]

        panel, fades = self.panel(2, 1, rgb), self.panel(2, 1, rgb, memory="fade")
        panel.fill(9)
        self.assertEqual(panel.frames[1].data[:4], bytes([9, 9, 9, 0]))
        panel.image(Image.frombytes("RGB", (2, 1), bytes([1, 2, 3, 4, 5, 6])))
        mixed = [panel.frames[0], fades.frames[0]]
        for message, call in [
            ("x must be .* 0 to 1, not 2", lambda: panel.set(2, 0, 0)),
            ("0 to 255, not 256", lambda: panel.fill((0, 0, 256))),
            ("one value for each LED", lambda: panel.set(0, 0, (0, 0))),
            ("must be 2 x 1", lambda: panel.image(Image.new("L", (1, 2)))),
            ("are not levels", lambda: fades.image(Image.new("L", (2, 1)))),
            ("not 45", lambda: self.panel(2, 1, rgb, rotation=45)),
            ("same kind of cell", lambda: type(panel)(mixed, 2, 1, rgb)),
            (r"wiring\(2, 0\).* frame must be .* not 2", lambda: self.panel(3, 1, rgb)),
            (
                r"wiring\(16, 0\).* x must be .* not 16",
                lambda: self.panel(17, 1, lambda x, y: (0, x, y)),
            ),
            (r"gives no \(frame, x, y\)", lambda: self.panel(1, 1, lambda x, y: (x, y))),
            ("or three", lambda: self.panel(2, 1, lambda x, y: rgb(x, y) if x else (0, 0, 0))),
        ]:
            self.assertRaisesRegex(ValueError, message, call)
        self.assertEqual([list(it.data[:3]) for it in panel.frames], [[1, 2, 6], [4, 5, 3]])

    def test_a_framebuf(self):
        script = """
import framebuf
from ht16d35 import Ht16d35, Panel
class Bus: writeto = None
frame = Ht16d35.i2c(Bus(), mode="gray").frame()
panel = Panel([frame], 9, 8, lambda x, y: [(0, 3 * x + at, y) for at in range(3)], rotation=90)
buffer = framebuf.FrameBuffer(bytearray(144), 8, 9, framebuf.RGB565)
buffer.pixel(2, 0, 0xF81F)
panel.blit(buffer, 16)
panel.set(0, 8, (0, 1, 0))
print(panel, frame.marked(), frame.get(24, 2))
"""
        self.assertEqual(micropython(script), "<Panel of 8 x 9> [(1, 0), (24, 2), (26, 2)] 63\n")


class Boards(Case):
    def test_the_unicorn_hat_shows_what_its_makers_library_does(self):
        drawn = json.loads(run(sys.executable, "-B", "tests/python/unicorn_hat_mini.py", "2"))
        theirs, ours = self.sim("unicorn_hat_mini"), self.sim("unicorn_hat_mini")
        for line in drawn["trace"].splitlines():
            theirs.ask(line)
        hat = load("unicorn_hat_mini").UnicornHatMini(ours.spi(0), ours.spi(1))
        hat.init()
        # The library lets the lowest levels go dark, and we do not.
        levels = [it * (it > 3) for line in drawn["picture"] for pixel in line for it in pixel]
        hat.matrix.image(Image.frombytes("RGB", (17, 7), bytes(levels)))
        hat.flush()
        self.assertEqual(ours.ask("face"), theirs.ask("face"))
        self.assertEqual(ours.ask("warnings"), [])
        before = [bytes(frame.data) for frame in hat.frames]
        for x, y, color in [(-1, 0, 9), (17, 0, 9), (0, 0, (1, 2, 256)), (0, 0, (1, -2, 3))]:
            self.assertRaises(ValueError, hat.matrix.set, x, y, color)
        self.assertEqual([frame.data for frame in hat.frames], before)

    def test_a_board_of_two_specs_with_every_shape(self):
        sim = self.sim(ROOT / "tests/boards/every_shape.yaml")
        board = load("every_shape").EveryShape(sim.i2c(), sim.spi())
        board.init()
        board.number.number(-4)
        board.word.text("H.I")
        board.heat.blink("seconds_1")
        board.power.on()
        board.color.set(3, 1, (255, 0, 255))
        board.gray.fill(255)
        board.ticker.text(14, 0, "T")
        for bad in ["100", "1.5", "\N{EURO SIGN}"]:
            self.assertRaises(ValueError, board.number.text, bad)
        board.flush()
        face = sim.ask("face")
        self.assertEqual((face["number"], face["word"]), ("-4", "H.I"))
        self.assertEqual((face["heat"], face["power"]), (255, 255))
        self.assertEqual(face["color"][1][3], [63, 0, 35])
        self.assertEqual(face["gray"][0], [63, 63])
        self.assertEqual(face["ticker"][0], [0] * 14 + [1, 1])
        self.assertEqual(sim.ask("chip front field brightness.duty"), 8)
        self.assertEqual(sim.ask("warnings"), [])
        sim.ask("power_cycle")
        board.refresh()
        self.assertEqual(sim.ask("face"), face)

    def test_a_wrong_colour_is_told_what_a_colour_is(self):
        script = """
from every_shape import EveryShape
class Bus: writeto = None
class Spi: xfer2 = None
board = EveryShape(Bus(), Spi())
for matrix in board.color, board.gray:
    for color in "red", 0xFF0000, None, (1, 2), (1, 2, 256), (1, "2", 3):
        for call in (lambda it: matrix.set(0, 0, it)), matrix.fill:
            try:
                call(color)
            except ValueError as error:
                print(error)
print(any(any(frame.data) for frame in board.frames))
"""
        rgb = ", or a tuple of three for red, green and blue, such as (255, 0, 0)"
        wanted = "".join(
            f"a colour must be a whole number from 0 to 255{hint}, not {color!r}\n" * 2
            for hint in (rgb, "")
            for color in ("red", 0xFF0000, None, (1, 2), (1, 2, 256), (1, "2", 3))
        )
        self.assertEqual(micropython(script), wanted + "False\n")
        self.assertEqual(
            run(sys.executable, "-Bc", script, cwd=support.modules()), wanted + "False\n"
        )

    def test_numbers_are_rounded_and_aligned(self):
        sim = self.sim(ROOT / "examples/boards/oven.yaml")
        oven = load("oven").Oven(support.MachineI2c(sim))
        oven.init()
        for arguments, shown in [
            ((21.46, 1), " 21.5"),
            ((-0.05, 2), "-0.05"),
            ((-0.004, 1), "  0.0"),
            ((-7, 0, "zeros"), "-007"),
            ((12, 0, "center"), " 12 "),
        ]:
            oven.time.number(*arguments)
            oven.flush()
            self.assertEqual(sim.ask("face time"), shown)

    def test_micropython_sends_the_same(self):
        script = """
from every_shape import EveryShape
class I2c:
    def writeto(self, address, data, stop): return print(address, data.hex()) or len(data)
class Spi:
    def xfer2(self, data, speed, hold): print(data)
board = EveryShape(I2c(), Spi())
board.init()
board.number.number(7.5)
board.word.text("9\\xb0")
board.heat.breathe("seconds_2")
board.color.fill((9, 99, 199))
board.gray.set(0, 0, True)
board.ticker.marquee("Hi there", 20)
board.flush()
"""
        sent = run(sys.executable, "-Bc", script, cwd=support.modules())
        self.assertEqual(micropython(script), sent)


class Examples(Case):
    def test_the_check_of_a_chip_passes_and_its_trace_decodes(self):
        sys.path.insert(0, str(ROOT / "examples/python"))
        check, trace = load("check_chip").check, SCRATCH / "check.trace"
        for name, mode in [("ht16d31", "gray"), ("ht16d33", "gray_12x12"), ("ht16d35", "gray")]:
            for _, leds in self.on_every_bus(name, mode=mode):
                with contextlib.redirect_stdout(io.StringIO()):
                    self.assertEqual(check(leds, trace, 0), [])
                self.assertIn("with 0 warnings", run(REGSMITH, "decode", name, trace, "--strict"))

    def test_what_is_recorded_on_other_wiring_decodes(self):
        def on_spi(name, *pins, **options):
            bus = mock.Mock(["xfer2"], xfer2=lambda data, *_: [0x0E] * len(data))
            return getattr(load(name), name.capitalize()).spi(bus, *pins, **options)

        def pin(level):
            pass

        for name, driver, call, wanted in [
            (
                "ssd1306",
                on_spi("ssd1306", None, pin, mode=load("ssd1306").MODES[0]),
                lambda it: it.init(),
                "contrast",
            ),
            ("nrf24l01", on_spi("nrf24l01"), lambda it: it.write_raw(b"\x25\x4c"), "76"),
            ("tm1638", on_spi("tm1638"), lambda it: it.init(), "control"),
            ("ht16d595", on_spi("ht16d595", pin), lambda it: it.write_raw(b"\x81"), "81"),
        ]:
            with open(SCRATCH / "other.trace", "w") as trace:
                driver.record(trace)
                call(driver)
            self.assertIn(wanted, run(REGSMITH, "decode", name, trace.name, "--strict"))

    def test_the_check_notices_a_chip_that_loses_a_setting(self):
        sys.path.insert(0, str(ROOT / "examples/python"))
        _, leds = self.ht16d33()
        leds.modify_movie_delay = lambda **values: None
        with contextlib.redirect_stdout(io.StringIO()):
            faults = load("check_chip").check(leds, SCRATCH / "lossy.trace", 0)
        self.assertEqual([fault.split()[0] for fault in faults], ["movie_delay"])

    def test_the_guide(self):
        support.modules()
        sims = {name: self.sim(name) for name in ("ht16d33", "unicorn_hat_mini", "bme280")}
        spidev = mock.Mock(SpiDev=lambda _, select: sims["unicorn_hat_mini"].spi(select))
        names = {"bus": support.SMBus(sims["ht16d33"]), "other_bus": support.SMBus(sims["bme280"])}
        sims["second"] = self.sim("ht16d33")
        names["second_bus"] = support.SMBus(sims["second"])
        for setting in BME280_EXAMPLE:
            sims["bme280"].ask(f"inject_field {setting}")
        blocks = re.findall(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(), re.S)
        self.assertGreater(len(blocks), 4)
        with mock.patch.dict(sys.modules, spidev=spidev), contextlib.chdir(SCRATCH):
            for block in blocks:
                with contextlib.redirect_stdout(io.StringIO()):
                    exec(block, names)
        self.assertEqual(names["reading"].temperature_deg_c, 25.08)
        self.assertEqual([sim.ask("warnings") for sim in sims.values()], [[]] * 4)
