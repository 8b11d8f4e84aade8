"""Text and numbers on a row of digits."""


class Digits(_Leds):
    """A row of digits. Each call replaces the whole row. A call that fails draws nothing.

    `align` is "left", "center" or "right". For a number, "zeros" fills the row with leading zeros.
    """

    def __init__(
        self,
        frames: "list[Any]",
        leds: "Sequence[int | None]",
        segments: int,
        font: "Sequence[int]",
    ) -> None:
        super().__init__(frames, leds)
        self._segments, self._font, self._lit = segments, font, _FULL
        self.count = len(leds) // (segments + 1)

    def __repr__(self) -> str:
        return "<Digits: %d of %d segments>" % (self.count, self._segments)

    def set_level(self, level: int) -> None:
        """Sets the brightness of what you draw later, from 0 to 255. It starts at 255."""
        self._lit = _PLAIN[_level(level)]

    def number(self, value: float, places: int = 0, align: str = "right") -> None:
        """Shows a number. places is the count of digits after the point."""
        places = _whole(places, 0, self.count - 1, "places")
        _check_number(value, "value")
        if not abs(value) < 10**self.count:
            raise ValueError("%r does not fit on %d digits" % (value, self.count))
        scaled = _nearest(int(value * 2 * 10**places), 2)
        sign, digits = "-" * (scaled < 0), str(abs(scaled))
        least = max(places + 1, self.count - len(sign) if align == "zeros" else 0)
        digits = "0" * (least - len(digits)) + digits
        if places:
            digits = digits[:-places] + "." + digits[-places:]
        self.text(sign + digits, align)

    def text(self, text: str, align: str = "left") -> None:
        """Shows text. A full stop lights the point of the digit before it."""
        point = 1 << self._segments
        patterns: "list[int]" = []
        for character in _text(text):
            if character == "." and patterns and not patterns[-1] & point:
                patterns[-1] |= point
                continue
            patterns.append(point if character == "." else self._font[_place_in_font(character)])
            if not patterns[-1] and character != " ":
                raise ValueError("a digit cannot show %r" % character)
        self.segments(patterns, align)

    def segments(self, patterns: "Sequence[int]", align: str = "left") -> None:
        """Shows shapes of your own. Bit 0 is segment a, and the point follows the last segment."""
        size, spare = self._segments + 1, self.count - len(patterns)
        first = {"left": 0, "center": spare // 2, "right": spare, "zeros": spare}.get(align)
        if first is None:
            raise ValueError("align must be left, center, right or zeros, not %r" % align)
        if spare < 0:
            raise ValueError("it needs %d digits, and there are %d" % (len(patterns), self.count))
        row = [0] * first + [_whole(it, 0, (1 << size) - 1, "a pattern") for it in patterns]
        row += [0] * (spare - first)
        lit = [row[at // size] >> at % size & 1 for at in range(len(self._leds))]
        # Without one of its segments, a digit would read as another.
        if any(lit[at] and led is None for at, led in enumerate(self._leds)):
            raise ValueError("a digit has no LED for its decimal point or for a segment")
        for at, led in enumerate(self._leds):
            self._set(led, self._lit * lit[at])

    def clear(self) -> None:
        """Turns the whole row off."""
        self.segments(())
