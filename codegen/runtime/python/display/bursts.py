"""RAM that has its address in each transfer."""


class Driver:
    def _bursts(
        self, ram: _Ram, changes: bytes, start: int, end: int, is_read: bool
    ) -> "Iterator[tuple[bytes, int, int]]":
        """Gets the chip ready for each transfer, and gives its header, start and end."""
        is_spi = self._bus.address is None
        opcode = (ram.read if is_read else ram.write) ^ (ram.spi_flips if is_spi else 0)
        # A new transfer costs its header, and on I2C the chip's address.
        bridge = ram.header + (not is_spi)
        most = 1 if ram.reach == "byte" else self._limit - (ram.dummy if is_read else ram.header)
        run = ram.run if ram.reach == "run" else 0xFFFF
        if ram.reach == "whole":
            changes = b"\1" * end
        parts = [(start, end)]
        if self._wraps_anywhere(ram):
            # Whatever a line that is not scanned does to the others is then written over.
            tops = range((end - 1) // ram.line * ram.line, start - ram.line, -ram.line)
            parts = [(max(top, start), min(top + ram.line, end)) for top in tops]
        # if RamInBanks
        first, count, size = ram.banks
        # if BankPages
        first += self._page if ram.paged else 0
        # end
        # Starting with the bank that is selected spares selecting it.
        selected = self._bank - first if 0 <= self._bank - first < count else 0
        for turn in range(max(count, 1)):
            number = (selected + turn) % max(count, 1)
            base = number * size
            for start, end in parts:
                start, end = max(start, base), min(end, base + size)
                for low, high in _runs(changes, start, end, bridge, most, run):
                    # if PointerSetup
                    if ram.needs_setup and not (is_read and ram.undoes_setup):
                        self._restore_pointer()
                    # end
                    if count:
                        self._select_bank(first + number)
                    address = low + low // ram.run * ram.gap - base
                    yield _bytes(opcode + address, ram.header), low, high
        # else
        for start, end in parts:
            for low, high in _runs(changes, start, end, bridge, most, run):
                # if PointerSetup
                if ram.needs_setup and not (is_read and ram.undoes_setup):
                    self._restore_pointer()
                # end
                yield _bytes(opcode + low + low // ram.run * ram.gap, ram.header), low, high
        # end

    def _send_bytes(self, ram: _Ram, data: bytes, changes: bytes, start: int, end: int) -> None:
        for header, low, high in self._bursts(ram, changes, start, end, False):
            self._write(header, data[low:high])

    def read_frame(self, memory: "Memory" = _MAIN_MEMORY) -> "Frame":
        """Reads a memory into a new frame. Lines that are not scanned stay blank."""
        ram = self._readable(memory)
        self._reach_ram()
        return self._receive_frame(ram)

    def read_memory(self, memory: "Memory", address: int, length: int) -> bytes:
        """Reads bytes from an address onwards, and skips addresses with no cell."""
        ram = self._readable(memory)
        length = _whole(length, 0, 0xFFFF, "length")
        start = self._start_of(ram, address, length)
        self._reach_ram()
        return bytes(self._receive_bytes(ram, start, start + length)[start : start + length])

    def _readable(self, memory: str) -> _Ram:
        ram = _ram(memory, self._mode)
        if ram.read == _UNKNOWN:
            raise ValueError("the memory %r cannot be read" % memory)
        self._check_readable()
        if ram.reach == "whole":
            self._check_length(ram.dummy + ram.length)
        return ram

    def _receive_frame(self, ram: _Ram) -> "Frame":
        frame = Frame(ram)
        frame.data = self._receive_bytes(ram, 0, self._reachable(ram))
        return frame

    def _receive_bytes(self, ram: _Ram, start: int, end: int) -> bytearray:
        # if PointerSetup
        if ram.undoes_setup:
            self._pointer_is_set = False
        # end
        data = bytearray(ram.length)
        for header, low, high in self._bursts(ram, b"\1" * end, start, end, True):
            data[low:high] = self._read(header, b"", ram.dummy + high - low)[ram.dummy :]
        return data
