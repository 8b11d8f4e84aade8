"""LEDs that light together."""


class Icon(_Leds):
    """An icon to turn on or off."""

    # if BoardFades
    _fades: "list[Any] | None" = None

    # end
    def __repr__(self) -> str:
        return "<Icon of %d LEDs>" % len(self._leds)

    def on(self) -> None:
        """Turns it on at full brightness."""
        self.set(True)

    def off(self) -> None:
        """Turns it off."""
        self.set(False)

    def set(self, on: bool) -> None:
        """Turns it on or off."""
        _check_number(on, "on")
        self._show(_FULL if on else 0)

    def level(self, level: int) -> None:
        """Lights it at a level from 0 to 255. Only 0 is dark."""
        self._show(_PLAIN[_level(level)])

    def _show(self, cell: int, fade: int = 0) -> None:
        for led in self._leds:
            self._set(led, cell)
            # if BoardFades
            if self._fades:
                self._set(led, fade, self._fades)
            # end


# if BoardFades
class FadingIcon(Icon):
    """An icon that its chip can also fade and blink. Its reference page lists the speeds."""

    def __init__(
        self,
        frames: "list[Any]",
        leds: "Sequence[int]",
        fades: "list[Any]",
        cells: "tuple[Any, ...]",
    ) -> None:
        super().__init__(frames, leds)
        self._fades = fades
        self._speed, self._breathe, self._blink = cells

    def breathe(self, speed: str) -> None:
        """Makes the chip fade it in and out, until your next call on this icon."""
        self._show(_FULL, self._speed.put(self._breathe, self._speed.parse(speed, "speed")))

    def blink(self, speed: str) -> None:
        """Makes the chip blink it, until your next call on this icon."""
        self._show(_FULL, self._speed.put(self._blink, self._speed.parse(speed, "speed")))


# end
