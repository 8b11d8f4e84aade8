"""Keeping the chip in the driver's mode, and choosing a page."""


def _mode_number(mode: str) -> int:
    if mode not in MODES:
        raise ValueError("the mode must be one of %r, not %r" % (MODES, mode))
    return MODES.index(mode)


class Driver:
    # if Modes
    @property
    def mode(self) -> "Mode":
        """The driver's mode."""
        return MODES[self._mode]

    def set_mode(self, mode: "Mode", apply: bool = True) -> None:
        """Changes the chip's mode.

        After a change, the RAM and the selected page are as init leaves them. An effect that the
        new mode lacks is stopped. All other settings stay.

        With apply=False, nothing is sent now. The first call that needs the mode then changes it.
        """
        number = _mode_number(mode)
        if number != self._mode:
            self._mode = number
            self._leave_mode()
        if apply:
            self._mode_is_set = False
            self._finish_pending()
            self._restore_mode()

    # end
    # if Pages
    @property
    def pages(self) -> int:
        """The number of pages in the driver's mode."""
        return _PAGES[self._mode]

    def select_page(self, page: int) -> None:
        """Selects the page for later reads, writes and flushes of RAM. The first page is 0.

        This does not change the page that is shown.
        """
        self._choose_page(_whole(page, 0, self.pages - 1, "page"))

    # end
    def _frame_us(self, lines: int, most: int) -> int:
        return _FRAME_US[self._mode] * _whole(lines, 1, most, "lines") // most

    def _frames_in(self, ms: float, lines: int, most: int, reach: "tuple[int, int]") -> int:
        """The nearest count of frames, which must be within the reach of a field."""
        _check_number(ms, "ms")
        micros = self._frame_us(lines, most)
        frames = (ms * 1000 + micros // 2) // micros if micros else -1
        if not reach[0] <= frames <= reach[1]:
            limits = tuple(_nearest(count * micros, 1000) for count in reach)
            raise ValueError("ms must be from about %d to %d, not %r" % (limits + (ms,)))
        return int(frames)
