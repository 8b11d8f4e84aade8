"""What can go wrong in a driver, besides a ValueError and the OSError of a bus."""


class ModeError(ValueError):
    """The call, the payload or the frame does not work in the driver's mode."""


class TooLongError(ValueError):
    """A transfer that cannot be split is longer than the transfer limit."""


class ChipError(RuntimeError):
    """The call cannot continue, because of the chip's state or its reply."""


class WriteOnlyError(ChipError):
    """The call has to read, and the chip cannot answer on this wiring."""


class BadReplyError(ChipError):
    """A reply is impossible, or has a value that the datasheet does not define."""


class ChecksumError(ChipError):
    """A reply has a wrong checksum or parity. The call can be made again."""


class NotReadyError(ChipError):
    """The chip did not get ready within the time limit."""


class WrongIdentityError(ChipError):
    """The chip that answers is not the kind of chip that this driver is for."""


class UnexpectedReplyError(ChipError):
    """The call cannot continue, because a reply is not the expected one."""


class InvalidReadingError(ChipError):
    """The chip has no valid reading, for example before its first measurement."""


class OutOfStepError(ChipError):
    """A command was not sent completely. All commands fail until you call init again."""


class ConflictError(ChipError):
    """The call would break one of the chip's rules with the current settings."""


class NotRememberedError(ChipError):
    """The driver does not know a setting that the call needs. Write that setting, or call init."""
