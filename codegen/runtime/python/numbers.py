"""Numbers and bytes. A payload is one number, whose highest byte is sent first."""


def _bytes(number: int, count: int) -> bytes:
    return number.to_bytes(count, "big")


def _number(data: "bytes | bytearray") -> int:
    return int.from_bytes(data, "big")


def _data(data: "bytes | bytearray", name: str = "data") -> bytes:
    try:
        # Without `iter`, a number would become so many zeros.
        return bytes(iter(data))
    except TypeError:
        raise TypeError("%s must be bytes, not %r" % (name, data)) from None


def _whole(value: "Any", least: int, most: int, name: str) -> int:
    error: "type[Exception]" = ValueError
    try:
        if least <= value <= most and value == int(value):
            return int(value)
    except TypeError:
        error = TypeError
    raise error("%s must be a whole number from %d to %d, not %r" % (name, least, most, value))


def _check_number(value: "Any", name: str) -> None:
    # A test of the type would refuse the numbers of NumPy.
    try:
        abs(value)
    except TypeError:
        raise TypeError("%s must be a number, not %r" % (name, value)) from None


def _integer(value: "Any", name: str) -> int:
    _check_number(value, name)
    if value % 1:
        raise ValueError("%s must be a whole number, not %r" % (name, value))
    return int(value)


def _nearest(dividend: int, divisor: int) -> int:
    """Divides by a positive number, with halves away from zero."""
    size = (abs(dividend) + divisor // 2) // divisor
    return -size if dividend < 0 else size


def _quotient(dividend: int, divisor: int) -> int:
    """Rounds towards zero, as formulas do."""
    size = abs(dividend) // abs(divisor)
    return -size if (dividend < 0) != (divisor < 0) else size


def _remainder(dividend: int, divisor: int, limits: "tuple[int, int] | None" = None) -> int:
    quotient = _quotient(dividend, divisor)
    return dividend - divisor * (_within(quotient, limits) if limits else quotient)


def _root(square: int) -> int:
    """Rounds down, by Newton's method. MicroPython has no isqrt."""
    root, lower = square, (square + 1) // 2
    while lower < root:
        root, lower = lower, (lower + square // lower) // 2
    return root


def _recalled(payload: "int | None", name: str) -> int:
    if payload is None:
        raise NotRememberedError("the driver does not know %s: write it, or call init" % name)
    return payload


def _attempt(cleanup: "Callable[[], None]") -> None:
    """The caller must get the error that made the cleanup necessary, and not one of its own."""
    try:
        cleanup()
    except Exception:
        return


def _within(value: int, limits: "tuple[int, int]") -> int:
    """A formula fails where it would overflow in Rust and C."""
    if not limits[0] <= value <= limits[1]:
        raise OverflowError("a value does not fit the formula's bits")
    return value


def _reversed_bits(data: bytes) -> bytes:
    """The bus sends the most significant bit first, and the chip takes the least first."""
    nibbles = b"\x00\x08\x04\x0c\x02\x0a\x06\x0e\x01\x09\x05\x0d\x03\x0b\x07\x0f"
    return bytes(nibbles[byte & 0x0F] << 4 | nibbles[byte >> 4] for byte in data)


def _chunks(address: int, length: int, boundary: int, most: int) -> "Iterator[tuple[int, int]]":
    """The start and the end of each transfer to or from the storage."""
    start = 0
    while start < length:
        end = min(length, start + most, start + boundary - (address + start) % boundary)
        yield start, end
        start = end


def _joined(opcode: bytes, payload: bytes, shift: int) -> "tuple[bytes, bytes]":
    """Moves the first byte of an address into the opcode."""
    return bytes([opcode[0] | payload[0] << shift]), payload[1:]
