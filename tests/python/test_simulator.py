"""The shipped buses to `regsmith sim`. test_drivers.py uses them for everything else."""

import os
import sys
import time
import unittest
from unittest import mock

from support import REGSMITH, SCRATCH, load, modules, run


class Simulator(unittest.TestCase):
    def sim(self, *spec, **options):
        return self.enterContext(load("regsmith_sim").Simulator(*spec, **options))

    def test_a_wait_moves_the_clock_and_does_not_sleep(self):
        sim = self.sim("sht4x")
        sensor = load("sht4x").Sht4x.i2c(sim.i2c())
        with mock.patch.object(time, "sleep", side_effect=AssertionError):
            sensor.init()
            sensor.measure()
        self.assertTrue(any(line.startswith("wait") for line in sim.trace), sim.trace)
        self.assertEqual(sim.ask("warnings"), [])

    def test_the_chip_is_at_its_address_only(self):
        sim, kind = self.sim("tmp117", address=0x49), load("tmp117").Tmp117
        self.assertEqual(sim.ask("set temperature.value 25.5"), "ok")
        self.assertEqual(kind.i2c(sim.i2c(), 0x49).read_temperature().value_deg_c, 25.5)
        self.assertRaisesRegex(OSError, "no acknowledge", kind.i2c(sim.i2c(), 0x48).init)

    def test_the_pins_reach_the_chips(self):
        sim = self.sim("ht16d595", chain=2)
        spi = sim.spi()
        chain = load("ht16d595").Ht16d595.spi(spi, spi.latch, spi.output_enable, chips=2)
        frame = chain.frame()
        frame.set(5, 1, 1)
        chain.flush(frame)
        self.assertEqual(sim.ask("lit_cells"), [])
        chain.enable_outputs()
        self.assertEqual(sim.ask("lit_cells"), [[5, 1]])

    def test_spi_with_a_data_pin_or_another_bit_order_draws_and_its_trace_decodes(self):
        for name in "ssd1306", "tm1638", "ht1621":
            sim, module = self.sim(name), load(name)
            spi = sim.spi()
            options = (
                {"mode": module.MODES[0], "data_command": spi.data_command}
                if name == "ssd1306"
                else {}
            )
            display = getattr(module, name.capitalize()).spi(spi, **options)
            display.init()
            frame = display.frame()
            frame.set(5, 1, 1)
            display.flush(frame)
            self.assertEqual([sim.ask("lit_cells"), sim.ask("warnings")], [[[5, 1]], []], name)
            (SCRATCH / "sim.trace").write_text("\n".join(sim.trace))
            run(REGSMITH, "decode", name, SCRATCH / "sim.trace", "--strict")

    def test_what_goes_wrong_is_raised(self):
        sim, error = self.sim("tmp117"), load("regsmith_sim").SimulatorError
        self.assertRaisesRegex(error, "'warning': error: .*warnings", sim.ask, "warning")
        self.assertRaisesRegex(error, "more than one line", sim.ask, "warnings\nnotes")
        self.assertEqual(sim.ask("warnings"), [])
        sim.close()
        self.assertRaisesRegex(error, "has ended", sim.ask, "warnings")
        with mock.patch.dict(os.environ, REGSMITH=str(SCRATCH / "missing")):
            self.assertRaisesRegex(error, "no command .*missing", self.sim, "tmp117")

    def test_a_program_needs_no_close_and_is_told_of_a_bad_spec(self):
        script = """
import os
from regsmith_sim import Simulator, SimulatorError
os.dup2(1, 2)
sim = Simulator("tmp117")
try:
    Simulator("tmp171")
except SimulatorError as error:
    print(error)
"""
        said = run(sys.executable, "-B", "-Xdev", "-c", script, cwd=modules())
        self.assertRegex(said, r"(?s)tmp171.*regsmith sim has ended[^\n]*\n$")
