"""What the buses have in common."""


def _sleep_us(micros: int) -> None:
    if hasattr(time, "sleep_us"):
        time.sleep_us(micros)
    elif sys.implementation.name != "circuitpython":
        time.sleep(micros / 1e6)
    elif micros < 1000:
        __import__("microcontroller").delay_us(micros)
    else:
        # It would round to the nearest millisecond, and may start late in one.
        time.sleep((micros + 1999) // 1000 / 1000)


def _lock(bus: "Any") -> None:
    while not bus.try_lock():
        time.sleep(0)


def _is_nack(error: OSError) -> bool:
    """EIO, ENXIO, ENODEV and EREMOTEIO are what the platforms give for a missing acknowledge."""
    return bool(error.args) and error.args[0] in (5, 6, 19, 121)


class _Bus:
    bus: "Any"
    # None on SPI.
    address: "int | None" = None
    can_read = True
    limit = 0xFFFF
    trace: "Any" = None

    def wait(self, micros: int) -> None:
        # A simulated bus has its own clock.
        getattr(self.bus, "wait_us", _sleep_us)(micros)
        if self.trace:
            self.trace.write("wait %d us\n" % micros)

    def log(self, start: str, *parts: "Any") -> None:
        """Each part is a word of the trace's layout and its bytes."""
        for word, data in parts:
            if data:
                start += " " + word + "".join(" %02X" % byte for byte in data)
        self.trace.write(start + "\n")
