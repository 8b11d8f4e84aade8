"""Pixels as a board has them, mapped to the cells of its chips."""


class Panel:
    """One picture made of the frames of several chips. The board has width x height pixels.

    wiring(x, y) is your function. It returns the LED of a pixel as (frame, x, y), where frame is an
    index into frames. For an RGB pixel it returns three LEDs, and for a pixel with no LED, None.
    The picture is first mirrored from left to right, and then turned clockwise by the rotation.
    """

    def __init__(
        self,
        frames: "Sequence[Frame]",
        width: int,
        height: int,
        wiring: "Callable[[int, int], Any]",
        *,
        rotation: "Literal[0, 90, 180, 270]" = 0,
        mirrored: bool = False,
    ) -> None:
        if rotation not in (0, 90, 180, 270):
            raise ValueError("the rotation must be 0, 90, 180 or 270, not %r" % (rotation,))
        if len({(frame.most, frame._ram.cell) for frame in frames}) != 1:
            raise ValueError("a panel needs one or more frames, all with the same kind of cell")
        self.frames, self._wiring = tuple(frames), wiring
        self._rotation, self._mirrored = rotation, mirrored
        width, height = _whole(width, 1, 0xFFFF, "width"), _whole(height, 1, 0xFFFF, "height")
        self.width, self.height = (height, width) if rotation % 180 else (width, height)
        # With the wiring checked here, no drawing stops halfway.
        counts = {self._count_leds(x, y) for y in range(height) for x in range(width)} - {0}
        if counts not in ({1}, {3}):
            raise ValueError("the wiring must give one LED for each pixel, or three for each")
        # As in Pillow, there is a letter for each LED of a pixel.
        self._bands = "RGB" if 3 in counts else "L"

    def __repr__(self) -> str:
        return "<Panel of %d x %d>" % (self.width, self.height)

    def _leds(self, x: int, y: int) -> "Sequence[Any]":
        leds = self._wiring(x, y)
        if leds is None:
            return ()
        return (leds,) if isinstance(leds[0], int) else leds

    def _count_leds(self, x: int, y: int) -> int:
        try:
            leds = self._leds(x, y)
            for index, column, line in leds:
                _whole(index, 0, len(self.frames) - 1, "the frame")
                self.frames[index].get(column, line)
        except (TypeError, ValueError) as error:
            raise ValueError("wiring(%d, %d) gives no (frame, x, y): %s" % (x, y, error)) from error
        return len(leds)

    def _draw(self, x: int, y: int, cells: "Sequence[int]") -> None:
        width, height = self.width, self.height
        x = width - 1 - x if self._mirrored else x
        for _ in range(self._rotation // 90):
            x, y, width, height = height - 1 - y, x, height, width
        for at, (index, column, line) in enumerate(self._leds(x, y)):
            self.frames[index].set(column, line, cells[at])

    def set(self, x: int, y: int, value: "int | Fields | tuple[int | Fields, ...]") -> None:
        """Sets one pixel to a value, or to three for RGB. A pixel that has no LED is ignored."""
        x, y = _whole(x, 0, self.width - 1, "x"), _whole(y, 0, self.height - 1, "y")
        cells = value if isinstance(value, (tuple, list)) else [value] * len(self._bands)
        if len(cells) != len(self._bands):
            raise ValueError("%r is not one value for each LED of a pixel" % (value,))
        self._draw(x, y, [self.frames[0]._ram.cell_bits(cell) for cell in cells])

    def fill(self, value: "int | Fields | tuple[int | Fields, ...]") -> None:
        """Sets every pixel to one value."""
        for y in range(self.height):
            for x in range(self.width):
                self.set(x, y, value)

    def image(self, image: "Any") -> None:
        """Copies a Pillow image of the panel's size. White is the greatest value."""
        self._set_levels(_levels_of_image(image, self.width, self.height, self._bands))

    def blit(self, buffer: "Any", bits: int) -> None:
        """Copies a framebuf.FrameBuffer. bits is the size of its pixels, such as 16 for RGB565."""
        self._set_levels(_levels_of_buffer(buffer, self.width, self.height, self._bands, bits))

    def _set_levels(self, levels: "bytes | bytearray") -> None:
        cells = self.frames[0]._cells_of(levels)
        for y in range(self.height):
            for x in range(self.width):
                self._draw(x, y, [next(cells) for _ in self._bands])
