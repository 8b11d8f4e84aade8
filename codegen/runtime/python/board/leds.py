"""The LEDs of a board, as cells of its chips' frames."""


class _Leds:
    """An LED is a number: x in the lowest bits, then y, then its frame. None is not fitted."""

    def __init__(self, frames: "list[Any]", leds: "Sequence[int | None]") -> None:
        self._frames, self._leds = frames, leds

    def _set(self, led: "int | None", cell: int, frames: "list[Any] | None" = None) -> None:
        if led is not None:
            frame, x, y = _spot(led)
            if frames:
                frames[frame].set(x, y, cell)
            else:
                self._frames[frame].set(x, y, _narrowed(cell, self._frames[frame].most))


def _spot(led: int) -> "tuple[int, int, int]":
    line, x = divmod(led, 1 << _X_BITS)
    return line >> _Y_BITS, x, line % (1 << _Y_BITS)


def _narrowed(cell: int, most: int) -> int:
    """A cell of the board's finest chip, for a chip with fewer bits. Only 0 stays dark."""
    return cell // ((_FULL + 1) // (most + 1)) or min(cell, 1)


def _linear(shift: int) -> bytes:
    return bytes(level >> shift or min(level, 1) for level in range(256))


def _level(level: float) -> int:
    return 255 if level is True else _whole(level, 0, 255, "level")


def _text(text: str) -> str:
    if not isinstance(text, str):
        raise TypeError("text must be a str, not %r" % (text,))
    return text


def _place_in_font(character: str) -> int:
    """A font has printable ASCII, and then the degree sign."""
    if character == "\xb0":
        return 95
    if not " " <= character <= "~":
        raise ValueError("the font has no %r" % character)
    return ord(character) - 32


def _link(link: "Any") -> "tuple[Any, ...]":
    return link if isinstance(link, tuple) else (link,)
