"""The driver of a chain of latched shift registers."""


class Driver:
    def __init__(self, bus: "_Spi", latch: "Any", chips: int, output_enable: "Any") -> None:
        self._bus, self._chips = bus, _whole(chips, 1, 0xFFFF, "chips")
        self._latch = _output(latch, False)
        self._enable = None if output_enable is None else _output(output_enable, not _ENABLE_LEVEL)
        # What the chain is known to show.
        self._shown: "bytes | None" = None

    def __repr__(self) -> str:
        return "<%s chain of %d>" % (type(self).__name__, self._chips)

    @classmethod
    def spi(
        cls,
        bus: "Any",
        latch: "Any",
        output_enable: "Any" = None,
        *,
        chips: int = 1,
        baudrate: int = _SPI_DEFAULT_HZ,
    ) -> "Self":
        """Makes a driver on a machine.SPI, a busio.SPI or a spidev.SpiDev. Nothing is sent yet.

        chips is the length of the chain. The chips have no chip select, so they take in all
        bytes on that bus. If you give output_enable, the outputs are off until you call
        enable_outputs.
        """
        return cls(_Spi(bus, None, baudrate), latch, chips, output_enable)

    def enable_outputs(self, on: bool = True) -> None:
        """Turns all outputs on or off. They are random until the first write."""
        if self._enable is None:
            raise ValueError("the driver has no output-enable pin")
        _check_number(on, "on")
        self._enable(bool(on) == _ENABLE_LEVEL)

    def write(self, words: "Sequence[_ChainWord]") -> None:
        """Sets the outputs of every chip. The first word is for the chip nearest the controller."""
        if len(words) != self._chips:
            raise ValueError("there must be %d words, not %d" % (self._chips, len(words)))
        bits = [_ChainWord._defined(_ChainWord._given(word, "a word")) for word in words]
        self.write_raw(b"".join(_bytes(word, _ChainWord._SIZE) for word in reversed(bits)))

    def write_raw(self, data: "bytes | bytearray") -> None:
        """Shifts in any bytes, and latches them. The first byte goes to the farthest chip."""
        data, self._shown = _data(data), None
        # While the latch is high, the outputs would show the bits going past.
        self._set_latch(False)
        for start in range(0, len(data), self._bus.limit):
            self._bus.transfer(data[start : start + self._bus.limit])
        self._set_latch(True)
        _sleep_us(_LATCH_PULSE_US)
        self._set_latch(False)

    def _set_latch(self, level: bool) -> None:
        self._latch(level)
        if self._bus.trace:
            self._bus.log("pin latch=%d" % level)

    # if ChainFrames
    def frame(self) -> "Frame":
        """Returns a blank picture of the chain. The chip nearest the controller is at the top."""
        return Frame(_ram("display", 0), self._chips)

    def flush(self, frame: "Frame", whole: bool = False) -> None:
        """Shows a frame. If the chain shows it already, nothing is sent unless you set whole."""
        _check_frame(frame)
        data = bytes(frame.data)
        if len(data) != self._chips * _ChainWord._SIZE:
            raise ValueError("the frame is for a chain of another length")
        if whole or data != self._shown:
            self.write_raw(data)
            self._shown = data

    def refresh(self, frame: "Frame") -> None:
        """Sends a frame even if it has not changed, for a chain that may have lost it."""
        self.flush(frame, True)

    def _blank(self) -> None:
        self.flush(self.frame(), True)
        if self._enable:
            self.enable_outputs()

    # end
