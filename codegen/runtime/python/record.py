"""Recording what a driver does on its bus."""


class Driver:
    def record(self, file: "Any") -> None:
        """Writes each later transfer and wait to a text file, for `regsmith decode`.

        Give None to stop the recording.
        """
        self._bus.trace = file
