"""Pixels and text on a matrix."""


class Matrix(_Leds):
    """A matrix to draw on. Its top left pixel is at 0, 0.

    A colour is a level from 0 to 255. On an RGB matrix, it can also be a tuple of three levels
    for red, green and blue.
    """

    def __init__(
        self,
        frames: "list[Any]",
        leds: "Sequence[Any]",
        lines: "Sequence[int]",
        width: int,
        tables: "Sequence[Sequence[int]]",
    ) -> None:
        # Where all lines are wired alike, `leds` is one line, and each line adds its number.
        super().__init__(frames, [led + line for line in lines for led in leds] or leds)
        self._tables = tables
        self.width, self.height = width, len(self._leds) // len(tables) // width
        self._bytes = [[self._bytes_at(x, y) for x in range(width)] for y in range(self.height)]

    def __repr__(self) -> str:
        return "<Matrix of %d x %d>" % (self.width, self.height)

    def _pixel(self, x: int, y: int) -> "Sequence[int | None]":
        start = (y * self.width + x) * len(self._tables)
        return self._leds[start : start + len(self._tables)]

    def _bytes_at(self, x: int, y: int) -> "Any":
        """A frame's data and three indexes, if the pixel's colours are whole bytes there."""
        spots = [_spot(led) for led in self._pixel(x, y) if led is not None]
        if len(spots) < 3 or any(spot[0] != spots[0][0] for spot in spots):
            return None
        frame = self._frames[spots[0][0]]
        if frame.most != _FULL or frame._ram.spread != 1 or hasattr(frame, "_fix_bits"):
            return None
        return (frame.data,) + tuple(frame._place(x, y)[0] for _, x, y in spots)

    def set(self, x: int, y: int, color: "Any") -> None:
        """Changes one pixel. A pixel that has no LED is ignored, without an error."""
        # This is most of a program's time. Any unusual or wrong call continues below.
        try:
            data, at_red, at_green, at_blue = self._bytes[y][x]
            red, green, blue = color
            if x | y | red | green | blue >= 0:
                data[at_red], data[at_green], data[at_blue] = _RED[red], _GREEN[green], _BLUE[blue]
                return
        except (IndexError, TypeError, ValueError):
            pass
        x, y = _whole(x, 0, self.width - 1, "x"), _whole(y, 0, self.height - 1, "y")
        levels = self._levels(color)
        for at, led in enumerate(self._pixel(x, y)):
            self._set(led, self._tables[at][levels[at]])

    def _levels(self, color: "Any") -> bytes:
        count = len(self._tables)
        levels = [color] * count if isinstance(color, (bool, int, float)) else color
        try:
            if len(levels) == count:
                return bytes(_level(level) for level in levels)
        except (TypeError, ValueError):
            pass
        wanted = "a whole number from 0 to 255"
        if count == 3:
            wanted += ", or a tuple of three for red, green and blue, such as (255, 0, 0)"
        raise ValueError("a colour must be %s, not %r" % (wanted, color))

    def fill(self, color: "Any") -> None:
        """Gives every pixel one colour."""
        self._set_levels(self._levels(color) * (self.width * self.height))

    def off(self) -> None:
        """Turns every pixel off."""
        self.fill(0)

    def image(self, image: "Any") -> None:
        """Copies a Pillow image of the matrix's size."""
        mode = "RGB" if len(self._tables) == 3 else "L"
        self._set_levels(_levels_of_image(image, self.width, self.height, mode))

    def blit(self, buffer: "Any", bits: int) -> None:
        """Copies a framebuf.FrameBuffer. bits is the size of its pixels, such as 16 for RGB565."""
        mode = "RGB" if len(self._tables) == 3 else "L"
        self._set_levels(_levels_of_buffer(buffer, self.width, self.height, mode, bits))

    def _set_levels(self, levels: "bytes | bytearray") -> None:
        size, at = len(self._tables), 0
        for y, line in enumerate(self._bytes):
            for x, place in enumerate(line):
                if place:
                    data, red, green, blue = place
                    data[red] = _RED[levels[at]]
                    data[green] = _GREEN[levels[at + 1]]
                    data[blue] = _BLUE[levels[at + 2]]
                else:
                    self.set(x, y, levels[at : at + size])
                at += size

    def text_width(self, text: str) -> int:
        """Returns the width of a text in pixels."""
        return max(len(_columns(text)) - 1, 0)

    def text(self, x: int, y: int, text: str, color: "Any" = 255) -> None:
        """Draws text on top of the picture. x and y are the top left corner of the text.

        The text is 7 pixels high. Any part that is outside the matrix is left out.
        """
        x, y, color = _integer(x, "x"), _integer(y, "y"), self._levels(color)
        columns = _columns(text)
        for at in range(max(x, 0), min(x + len(columns), self.width)):
            for line in range(max(y, 0), min(y + 7, self.height)):
                if columns[at - x] >> (line - y) & 1:
                    self.set(at, line, color)

    def marquee(self, text: str, step: int, color: "Any" = 255) -> None:
        """Replaces the picture by one step of a text that scrolls in from the right.

        Add 1 to step to move the text by one pixel. When the text has gone, it starts again.
        """
        step, color = _integer(step, "step"), self._levels(color)
        x = self.width - step % (self.text_width(text) + self.width)
        self.off()
        self.text(x, max(self.height - 7, 0) // 2, text, color)


def _columns(text: str) -> bytes:
    """Each character is followed by an empty column. A space has two more."""
    places = (5 * _place_in_font(character) for character in _text(text))
    return b"".join((_MATRIX_FONT[at : at + 5].rstrip(b"\0") or bytes(2)) + b"\0" for at in places)
