"""The driver of a chip that takes opcodes. The methods here join those of its own calls."""


class Driver:
    def __init__(
        self,
        bus: "Any",
        # if SeveralModes
        mode: "Mode",
        # end
    ) -> None:
        self._bus = bus
        self._limit: int = bus.limit
        # if SeveralModes
        self._mode = _mode_number(mode)
        # else
        self._mode = 0
        # end
        # if Frames
        # For each memory and page, the bytes that a flush has left there.
        self._flushed: "dict[tuple[str, int], bytes]" = {}
        # end
        # if UserMemories
        # The memories that the user has written since they were filled.
        self._user_memories: "set[str]" = set()
        # end

    def __repr__(self) -> str:
        address = self._bus.address
        place = "on SPI" if address is None else "at I2C address 0x%02X" % address
        # if SeveralModes
        place += " in mode " + self.mode
        # end
        return "<%s %s>" % (type(self).__name__, place)

    # if I2c
    @classmethod
    def i2c(
        cls,
        bus: "Any",
        address: "int | str | None" = None,
        # if SeveralModes
        *,
        mode: "Mode",
        # end
    ) -> "Self":
        """Makes a driver on a machine.I2C, a busio.I2C or an smbus2.SMBus. Nothing is sent yet.

        The address is a number of 7 bits, or a name from ADDRESSES. The default is the first
        address in ADDRESSES.
        """
        address = _DEFAULT_ADDRESS if address is None else address
        if isinstance(address, str) and address in ADDRESSES:
            address = ADDRESSES[address]
        if not isinstance(address, int):
            raise ValueError("address must be a number or a name in ADDRESSES, not %r" % (address,))
        link = _I2c(bus, _whole(address, 0, 0x7F, "address"))
        # if AddressBits
        if address & _ADDRESS_MASK:
            raise ValueError("the bits 0x%02X of the address must be 0" % _ADDRESS_MASK)
        # end
        # if Broadcast
        # All chips would answer together.
        link.can_read = address != BROADCAST_ADDRESS
        # end
        # if SeveralModes
        return cls(link, mode)
        # else
        return cls(link)
        # end

    # end
    # if Spi|AnyBus
    @classmethod
    def spi(
        cls,
        bus: "Any",
        select: "Any" = None,
        # if DataPin
        data_command: "Any" = None,
        # end
        *,
        # if SeveralModes
        mode: "Mode",
        # end
        baudrate: int = _SPI_DEFAULT_HZ,
        # if WriteOnlySpi|AnyBus
        write_only: bool = False,
        # end
        # if PacedSpi
        faster_than_datasheet: bool = False,
        # end
        # if DaisyChain
        chips: int = 1,
        chip: int = 0,
        # end
    ) -> "Self":
        """Makes a driver on a machine.SPI, a busio.SPI or a spidev.SpiDev. Nothing is sent yet.

        select is the chip-select pin, which spidev does not need. The driver sets the SPI mode
        of the bus. Its clock is never faster than baudrate.
        # if WriteOnlySpi|AnyBus
        Set write_only if MISO is not wired. Calls that read then raise WriteOnlyError.
        # end
        # if PacedSpi
        The driver keeps the datasheet's gap between bytes. On Linux it slows the clock for that.
        faster_than_datasheet leaves the gap out, so the chip may lose data.
        # end
        # if DaisyChain
        In a daisy chain, make one driver for each chip. chips is the length of the chain, and
        chip is the place of this driver's chip. Chip 0 is nearest to the controller.
        # end
        """
        link = _Spi(bus, select, baudrate)
        # if DataPin
        link.data_command = _output(data_command, False)
        # end
        # if WriteOnlySpi|AnyBus
        link.can_read = not write_only
        # end
        # if SpiReads|AnyBus
        # else
        link.can_read = False
        # end
        # if PacedSpi
        link.is_paced = not faster_than_datasheet
        # end
        # if SeveralModes
        driver = cls(link, mode)
        # else
        driver = cls(link)
        # end
        # if DaisyChain
        driver._chips = _whole(chips, 1, 255, "chips")
        driver._chip = _whole(chip, 0, chips - 1, "chip")
        # end
        return driver

    # end
    @property
    def transfer_limit(self) -> int:
        """The most bytes in one write or one reply. The driver splits longer transfers of RAM."""
        return self._limit

    @transfer_limit.setter
    def transfer_limit(self, count: int) -> None:
        self._limit = _whole(count, 8, 0xFFFF, "transfer_limit")

    def write_raw(self, data: "bytes | bytearray") -> None:
        """Sends any bytes as they are, with no check.

        Afterwards, the driver treats everything that those bytes may have changed as unknown.
        """
        data = _data(data)
        self._before_raw_write(data)
        self._put(data)

    def read_raw(self, request: "bytes | bytearray", length: int) -> bytes:
        """Sends any bytes as a request, and returns a reply of this length. Nothing is checked."""
        return self._get(_data(request, "request"), _whole(length, 0, 1 << 29, "length"))

    # if Status
    @property
    def last_status(self) -> "_BusStatus | None":
        """The status that the chip sent during the opcode of the last SPI transfer."""
        status = getattr(self._bus, "status", None)
        return None if status is None else _BusStatus._of(status)

    # end
    def _check_length(self, length: int) -> None:
        if length > self._limit:
            raise TooLongError("the call needs a transfer_limit of %d bytes" % length)

    def _check_readable(self) -> None:
        if not self._bus.can_read:
            raise WriteOnlyError("the chip cannot answer on this wiring")

    def _try_read_settings(self) -> None:
        """If the settings cannot be read, they stay unknown and the call continues."""
        try:
            self._read_settings()
        except (WriteOnlyError, TooLongError, BadReplyError):
            pass

    def _until_acknowledged(self, every: int, tries: int, read: "Callable[[], bytes]") -> bytes:
        while True:
            try:
                return read()
            except OSError as error:
                if self._bus.address is None or not _is_nack(error):
                    raise
            tries -= 1
            if not tries:
                raise NotReadyError("the chip does not acknowledge")
            self._bus.wait(every)

    @classmethod
    def _check_cascade(cls, chips: "Sequence[Self]") -> None:
        if not chips:
            raise ValueError("a cascade needs a chip")
        if any(chip._mode != chips[0]._mode for chip in chips):
            raise ModeError("the chips of a cascade must be in one mode")
