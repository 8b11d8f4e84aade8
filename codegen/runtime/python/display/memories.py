"""The calls that move RAM. All reach the page that was last selected."""


def _runs(
    changes: bytes, start: int, end: int, bridge: int, most: int = 0xFFFF, run: int = 0xFFFF
) -> "Iterator[tuple[int, int]]":
    """The start and the end of each burst that covers the bytes of `changes` which are not 0.

    A burst goes on across `bridge` unchanged bytes. It has at most `most`, within one `run`.
    """
    too_far = bytes(bridge + 1)
    while True:
        rest = changes[start:end].lstrip(b"\0")
        if not rest:
            return
        start = end - len(rest)
        rest = rest[: min(most, run - start % run)]
        cut = rest.find(too_far)
        stop = start + (len(rest.rstrip(b"\0")) if cut < 0 else cut)
        yield start, stop
        start = stop


class Driver:
    def frame(self, memory: "Memory" = _MAIN_MEMORY, neutral: bool = False) -> "Frame":
        """Returns a blank frame for a memory.

        With neutral, the frame has the values with which that memory does not change the picture.
        """
        frame = Frame(_ram(memory, self._mode))
        if neutral:
            pattern = frame._ram.neutral
            if not pattern:
                raise ValueError("the memory %r has no neutral contents" % memory)
            frame.data[:] = pattern * (len(frame.data) // len(pattern))
        return frame

    def flush(self, frame: "Frame", whole: bool = False) -> None:
        """Sends a frame to the chip.

        The driver sends only what differs from the last flush to that page, so you can clear
        the frame and draw it again. Set whole to send all of the frame. A line that the chip
        does not scan is left out, and is sent by the first flush after the chip scans it.
        """
        ram = self._ram_of(frame)
        self._reach_ram()
        place, count = self._place_of(ram), self._reachable(ram)
        data = bytes(frame.data[:count])
        held = b"" if whole else self._flushed.get(place, b"")
        if not held.startswith(data):
            self._begin_writing(ram)
            # If this is cut off, nobody knows what the chip holds.
            self._flushed.pop(place, None)
            known = min(len(held), count)
            changes = _bytes(_number(held[:known]) ^ _number(data[:known]), known)
            self._send_bytes(ram, data, changes + b"\1" * (count - known), 0, count)
            # Where the pointer may wrap anywhere, nobody knows which lines get through.
            if not self._wraps_anywhere(ram):
                self._flushed[place] = data + held[count:]
        # if RamSteps
        self._after_ram_write()
        # end

    @classmethod
    def flush_panel(cls, chips: "Sequence[Self]", panel: "Panel", whole: bool = False) -> None:
        """Flushes each frame of a panel to the chip with the same index."""
        if len(chips) != len(panel.frames):
            raise ValueError("there must be %d chips, not %d" % (len(panel.frames), len(chips)))
        for index, chip in enumerate(chips):
            chip._ram_of(panel.frames[index])
        for index, chip in enumerate(chips):
            chip.flush(panel.frames[index], whole)

    def fill_memory(self, memory: "Memory", value: "int | Fields") -> None:
        """Sets every cell of a memory to one value, in the lines that the chip scans."""
        frame = self.frame(memory)
        frame.fill(value)
        self._write_bytes(frame._ram, bytes(frame.data), 0, len(frame.data))

    def write_memory(self, memory: "Memory", address: int, data: "bytes | bytearray") -> None:
        """Writes bytes to a memory from an address onwards, and skips addresses with no cell."""
        ram, data = _ram(memory, self._mode), _data(data)
        start = self._start_of(ram, address, len(data))
        self._write_bytes(ram, bytes(start) + data, start, start + len(data))

    # if Refresh
    def refresh(self, *frames: "Frame") -> None:
        """Sends the settings and these frames again, without blanking the panel.

        Call it regularly if electrostatic discharge or a brown-out can reset the chip.
        # if UserMemories|UserPages
        It raises NotRememberedError if you have written a memory or a page that is not in these
        frames. For pages, flush your frames between begin_refresh and finish_refresh.
        # end
        """
        for frame in frames:
            self._ram_of(frame)
        # if RefreshesPicture
        if not any(frame._ram.name == _MAIN_MEMORY for frame in frames):
            raise NotRememberedError("give the frame that holds the picture")
        # end
        # if UserMemories
        if self._user_memories - {frame._ram.name for frame in frames}:
            raise NotRememberedError("give a frame for each memory that you have written")
        # end
        # if UserPages
        if self._page or self._has_user_pages:
            raise NotRememberedError("flush each page between begin_refresh and finish_refresh")
        # end
        self._begin_refresh()
        for frame in frames:
            self.flush(frame)
        self._finish_refresh()

    # end
    def _ram_of(self, frame: "Frame") -> _Ram:
        """Returns a frame's memory, or refuses a frame that cannot be flushed."""
        _check_frame(frame)
        return self._writable(frame._ram)

    def _writable(self, ram: _Ram) -> _Ram:
        if self._mode not in ram.modes:
            raise ModeError("the frame is for another mode")
        if ram.write == _UNKNOWN:
            raise ValueError("the memory %r cannot be written" % ram.name)
        if ram.reach == "whole":
            self._check_length(ram.header + ram.length)
        return ram

    def _begin_writing(self, ram: _Ram) -> None:
        # if RamSteps
        self._before_ram_write(ram.name)
        # end
        # if UserMemories
        self._user_memories.add(ram.name)
        # end
        # if UserPages
        if ram.paged and self._page:
            self._has_user_pages = True
        # end
        return

    def _write_bytes(self, ram: _Ram, data: bytes, start: int, end: int) -> None:
        self._writable(ram)
        self._reach_ram()
        self._begin_writing(ram)
        self._overwrite(ram, data, start, end)
        # if RamSteps
        self._after_ram_write()
        # end

    def _overwrite(self, ram: _Ram, data: bytes, start: int = 0, end: int = 0xFFFF) -> None:
        self._flushed.pop(self._place_of(ram), None)
        end = min(end, self._reachable(ram))
        self._send_bytes(ram, data, bytes(start) + b"\1" * (end - start), start, end)

    def _place_of(self, ram: _Ram) -> "tuple[str, int]":
        return ram.name, self._page if ram.paged else 0

    def _wraps_anywhere(self, ram: _Ram) -> bool:
        return ram.line > 0 and self._last_line == _UNKNOWN

    def _reachable(self, ram: _Ram) -> int:
        """How many bytes the pointer reaches before it wraps."""
        return min(ram.line * (self._last_line + 1) or ram.length, ram.length)

    def _start_of(self, ram: _Ram, address: int, count: int) -> int:
        runs, within = divmod(_whole(address, 0, 0xFFFF, "address"), ram.run + ram.gap)
        start = runs * ram.run + within
        room = self._reachable(ram) - start
        if within >= ram.run or room <= 0:
            raise ValueError("the address %d holds no cell that is scanned" % address)
        if count > room or (ram.reach == "whole" and (start or count < room)):
            raise ValueError("the memory cannot move %d bytes at address %d" % (count, address))
        return start

    def _unsplit(self, memory: str, lead: int) -> int:
        """The length of the transfer that moves a whole memory."""
        ram = _find_ram(memory, self._mode)
        return lead + ram.length if ram else 0

    def _fill(self, memory: str, value: int, first: int = 0) -> None:
        """Goes from the last page down to the page `first`, which then stays selected."""
        ram = _find_ram(memory, self._mode)
        if ram is None:
            return
        frame = Frame(ram)
        frame.fill(value)
        # if Pages
        for page in range(self.pages - 1 if ram.paged else 0, first - 1, -1):
            if ram.paged:
                self._send_page(page)
            self._overwrite(ram, bytes(frame.data))
        # else
        self._overwrite(ram, bytes(frame.data))
        # end

    def _refill(self, memory: str, value: int, first: int) -> None:
        """Fills every page, and keeps the page that the user has selected."""
        page = self._page
        try:
            self._fill(memory, value, first)
        finally:
            self._page = page
            # if BankPages
            # else
            self._page_is_selected = False
            # end

    def _load(self, memory: str) -> None:
        ram = _find_ram(memory, self._mode)
        if ram:
            self._overwrite(ram, ram.neutral)
