"""A memory in one mode, and a picture of it."""


class _Ram:
    """The bytes that hold cells: `length` of them, in runs of `run` with `gap` between."""

    name: str
    modes: "tuple[int, ...]"
    length: int
    run: int
    gap = 0
    width: int
    height: int
    bits: int
    # The bits from a cell to its neighbours in a frame.
    steps: "tuple[int, int]"
    msb_first = False
    # A cell times this is a byte full of such cells.
    spread = 1
    cell: "type[Fields] | None" = None
    neutral = b""
    # if Folds
    reversed = (False, False)
    # A tile's width and height, the bits to the next, and a line's step in a narrower one.
    tile = (0xFFFF, 0xFFFF, 0, 0)
    # end
    # if Frames
    # The opcode and address of a transfer to address 0 as one number, and its bytes.
    write = read = _UNKNOWN
    header = dummy = spi_flips = 0
    paged = False
    # How far one transfer may go: "byte", "run", "gaps", or always "whole".
    reach = "run"
    # The bytes in a line, if the pointer wraps after the scanned lines.
    line = 0
    # end
    # if RamInBanks
    # The first bank, their count and the bytes in each.
    banks = (0, 0, 0)
    # end
    # if PointerSetup
    needs_setup = undoes_setup = False
    # end
    # if Pointer
    corner = (0, 0)
    # end

    def having(self, **facts: "Any") -> "_Ram":
        for name, fact in facts.items():
            setattr(self, name, fact)
        return self

    def place(self, x: int, y: int) -> "tuple[int, int]":
        """The index of the byte with a cell's lowest bit, and the place of that bit."""
        step_x, step_y = self.steps
        # if Folds
        x = self.width - 1 - x if self.reversed[0] else x
        y = self.height - 1 - y if self.reversed[1] else y
        width, height, step, narrow_step = self.tile
        if step and self.width - x // width * width < width:
            step_y = narrow_step
        offset = (x // width + y // height) * step + x % width * step_x + y % height * step_y
        # else
        offset = x * step_x + y * step_y
        # end
        if self.msb_first:
            offset = (offset + self.bits - 1) ^ 7
        return offset >> 3, offset & 7

    def cell_bits(self, value: "Any") -> int:
        if self.cell and isinstance(value, self.cell):
            value = value._bits
        bits = _whole(value, 0, (1 << self.bits) - 1, "value")
        return self.cell._defined(bits) if self.cell else bits


def _ram(memory: str, mode: int) -> _Ram:
    ram = _find_ram(memory, mode)
    if ram is None:
        raise ModeError("there is no memory %r in this mode" % (memory,))
    return ram


def _check_frame(frame: "Frame") -> None:
    # The frame of another chip's module may look the same, but its bytes mean something else.
    if not isinstance(frame, Frame):
        raise TypeError("frame must come from the frame method of this chip, not %r" % (frame,))


class Frame:
    """A picture of one page of a memory. Get it from a driver's frame, draw on it, and flush it.

    A cell is a number from 0 to `most`. If the memory's cells have fields, a cell is a payload.
    `data` has the bytes of all cells, in the order in which they are sent.
    """

    def __init__(self, ram: _Ram, chips: int = 1) -> None:
        self._ram = ram
        self.width, self.height = ram.width, ram.height * chips
        self.most = (1 << ram.bits) - 1
        self.data = bytearray(ram.length * chips)
        # if ChainFrames
        self._fix_bits()
        # end

    def __repr__(self) -> str:
        return "<Frame of %s, %d x %d>" % (self._ram.name, self.width, self.height)

    def _place(self, x: int, y: int) -> "tuple[int, int]":
        # The first test only saves time.
        if not (type(x) is type(y) is int and 0 <= x < self.width and 0 <= y < self.height):
            x, y = _whole(x, 0, self.width - 1, "x"), _whole(y, 0, self.height - 1, "y")
        # if ChainFrames
        chip, y = divmod(y, self._ram.height)
        index, shift = self._ram.place(x, y)
        return len(self.data) - (chip + 1) * self._ram.length + index, shift
        # else
        return self._ram.place(x, y)
        # end

    def get(self, x: int, y: int) -> "Any":
        """Returns the value of a cell."""
        index, shift = self._place(x, y)
        bits = self.data[index]
        # if WideCells
        for step in range(1, (shift + self._ram.bits + 7) // 8):
            bits |= self.data[index - step if self._ram.msb_first else index + step] << 8 * step
        # end
        bits = bits >> shift & self.most
        return self._ram.cell._of(bits) if self._ram.cell else bits

    def set(self, x: int, y: int, value: "int | Fields") -> None:
        """Changes one cell."""
        index, shift = self._place(x, y)
        bits, mask = self._ram.cell_bits(value) << shift, self.most << shift
        # if WideCells
        while mask:
            self.data[index] = self.data[index] & ~mask | bits & 0xFF
            bits, mask = bits >> 8, mask >> 8
            index += -1 if self._ram.msb_first else 1
        # else
        self.data[index] = self.data[index] & ~mask | bits
        # end
        # if ChainFrames
        self._fix_bits()
        # end

    # if ChainFrames
    def _fix_bits(self) -> None:
        """The bits of a word that must be 0 or 1 stay so, whatever is drawn there."""
        for first, mask, ones in _FIXED_BITS:
            for index in range(first, len(self.data), self._ram.length):
                self.data[index] = self.data[index] & ~mask | ones

    # end
    def fill(self, value: "int | Fields") -> None:
        """Sets every cell to one value."""
        # if WideCells|ChainFrames
        for y in range(self.height):
            for x in range(self.width):
                self.set(x, y, value)
        # else
        byte = self._ram.cell_bits(value) * self._ram.spread & 0xFF
        self.data[:] = bytes([byte]) * len(self.data)
        # end

    def marked(self) -> "list[tuple[int, int]]":
        """Returns (x, y) for each cell that is not 0, such as the faults that a test found."""
        places = ((x, y) for y in range(self.height) for x in range(self.width))
        return [place for place in places if self._ram.cell_bits(self.get(*place))]

    def image(self, image: "Any") -> None:
        """Copies a Pillow image of the frame's size. White is the greatest value."""
        self._set_levels(_levels_of_image(image, self.width, self.height, "L"))

    def blit(self, buffer: "Any", bits: int) -> None:
        """Copies a framebuf.FrameBuffer. bits is the size of one pixel in that buffer."""
        self._set_levels(_levels_of_buffer(buffer, self.width, self.height, "L", bits))

    def _set_levels(self, levels: "bytes | bytearray") -> None:
        for index, cell in enumerate(self._cells_of(levels)):
            self.set(index % self.width, index // self.width, cell)

    def _cells_of(self, levels: "bytes | bytearray") -> "Iterator[int]":
        if self._ram.cell:
            raise ValueError("the cells of %r are not levels of brightness" % self)
        return ((level * self.most + 127) // 255 for level in levels)
