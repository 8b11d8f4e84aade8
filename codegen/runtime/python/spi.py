"""The SPI buses of MicroPython, CircuitPython and Linux, and their pins."""


def _output(pin: "Any", level: bool) -> "Callable[[bool], object]":
    """Makes a pin an output at a level, and gives the function that sets it."""
    if hasattr(pin, "switch_to_output"):
        pin.switch_to_output(value=level)
    elif hasattr(pin, "OUT"):
        pin.init(pin.OUT, value=level)
    elif not callable(pin) and not hasattr(pin, "value"):
        raise TypeError("expected a pin or a function that sets one, not %r" % (pin,))
    drive = pin if callable(pin) else lambda level: setattr(pin, "value", level)
    drive(level)
    return drive


# Slow enough for jumper wires.
_SPI_DEFAULT_HZ = min(1_000_000, _SPI_MOST_HZ)


class _Spi(_Bus):
    # if PacedSpi
    is_paced = True
    # end
    # if Status
    status: "int | None" = None
    # end
    # if DataPin
    data_command: "Callable[[bool], object]"
    # end
    # How a line of the trace starts.
    # if LsbFirst
    label = "spi bit_order=reversed"
    # else
    label = "spi"
    # end

    def __init__(self, bus: "Any", select: "Any", baudrate: int) -> None:
        self.bus, self.baudrate = bus, _whole(baudrate, 1, _SPI_MOST_HZ, "baudrate")
        self.is_linux = hasattr(bus, "xfer2")
        # With spidev and Blinka, each call is slow, and the kernel may drive a chip select for it.
        is_blinka = hasattr(bus, "try_lock") and sys.implementation.name != "circuitpython"
        self.is_on_computer = self.is_linux or is_blinka
        if self.is_linux:
            # The kernel takes 4,096 bytes, with the request that comes before a reply.
            self.limit, bus.mode = 4080, _SPI_MODE
        elif not hasattr(bus, "write_readinto"):
            raise TypeError("expected a machine.SPI, busio.SPI or spidev.SpiDev, not %r" % (bus,))
        # if Commands
        elif select is None:
            raise ValueError("this bus needs a select pin")
        # end
        self.select = None if select is None else _output(select, True)

    def transfer(self, data: bytes, count: int = 0) -> bytes:
        """Writes and then reads, within one period of chip select."""
        # if Status
        self.status = None
        # end
        baudrate = min(self.baudrate, _SPI_MOST_READ_HZ) if count else self.baudrate
        # if PacedSpi
        if self.is_paced and self.is_on_computer:
            # The bytes go out without a pause, so half a period has to be the gap.
            baudrate = min(baudrate, _SPI_MOST_UNPACED_HZ)
        # end
        polarity, phase = _SPI_MODE >> 1, _SPI_MODE & 1
        if self.is_linux:
            self.bus.mode = _SPI_MODE
            back = self.selected(self.on_linux, data, count, baudrate)
        elif hasattr(self.bus, "try_lock"):
            _lock(self.bus)
            try:
                self.bus.configure(baudrate=baudrate, polarity=polarity, phase=phase)
                back = self.selected(self.on_controller, data, count, baudrate)
            finally:
                self.bus.unlock()
        else:
            self.bus.init(baudrate=baudrate, polarity=polarity, phase=phase)
            back = self.selected(self.on_controller, data, count, baudrate)
        reply = bytes(back[-count:]) if count else b""
        # if Status
        self.status = back[0] if data else None
        if self.trace:
            self.log(self.label, ("w", data), ("back", data and back[:1]), ("r", reply))
        # else
        if self.trace:
            # if SpiWords
            self.log(self.label, ("w", data), ("back", reply))
            # else
            self.log(self.label, ("w", data), ("r", reply))
            # end
        # end
        return reply

    def selected(self, move: "Any", data: bytes, count: int, baudrate: int) -> "Any":
        if not self.select:
            return move(data, count, baudrate)
        if not self.is_on_computer:
            # On some boards the clock goes to its idle level only during a transfer. A chip that
            # is already selected would take that edge for a bit.
            self.bus.write(b"\xff")
        self.select(False)
        try:
            return move(data, count, baudrate)
        finally:
            self.select(True)

    def on_linux(self, data: bytes, count: int, baudrate: int) -> "Any":
        # if SpiWords
        # else
        data += _SPI_FILL * count
        # end
        return self.bus.xfer2(list(data), baudrate, _SPI_HOLD_US)

    def on_controller(self, data: bytes, count: int, _: int) -> bytearray:
        # if SpiWords
        back = bytearray(count)
        if count:
            self.bus.write_readinto(data, back)
        else:
            self.bus.write(data)
        # else
        back, sent = bytearray(), 0
        # if Status
        if data:
            back, sent = bytearray(1), 1
            self.bus.write_readinto(data[:1], back)
        # end
        # if PacedSpi
        step = 1 if self.is_paced and not self.is_on_computer else len(data) + count + 1
        for at in range(sent, len(data), step):
            if at:
                _sleep_us(_SPI_GAP_US)
            self.bus.write(data[at : at + step])
        for _ in range(0, count, step):
            _sleep_us(_SPI_GAP_US)
            back += self.receive(min(step, count))
        # else
        if data[sent:]:
            self.bus.write(data[sent:])
        if count:
            back += self.receive(count)
        # end
        # end
        if _SPI_HOLD_US:
            _sleep_us(_SPI_HOLD_US)
        return back

    def receive(self, count: int) -> bytearray:
        reply = bytearray(count)
        if hasattr(self.bus, "try_lock"):
            self.bus.readinto(reply, write_value=_SPI_FILL[0])
        else:
            self.bus.readinto(reply, _SPI_FILL[0])
        return reply

    # if DataPin
    def marked(self, is_data: bool, data: bytes) -> None:
        self.data_command(is_data)
        self.label = "%s dc=%d" % (_Spi.label, is_data)
        self.transfer(data)

    # end
