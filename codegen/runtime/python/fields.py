"""Payloads, whose fields are descriptors.

A field has a code in the payload's bits. The code stands for a number, which the driver works
with, and the number for a value, which the user sees.
"""


class _Attribute:
    """An attribute of a payload. `get` and `set` work on the payload's bits."""

    def __get__(self, fields: "Fields | None", _: "Any" = None) -> "Any":
        return self if fields is None else self.get(fields._bits)

    def __set__(self, fields: "Fields", value: "Any") -> None:
        fields._bits = self.set(fields._bits, value, "the value")

    def get(self, bits: int) -> "Any":
        raise NotImplementedError

    def set(self, bits: int, value: "Any", name: str) -> int:
        """Returns the bits with another value. An error calls that value `name`."""
        raise AttributeError("this field can only be read")

    def parts(self) -> "Sequence[_Field]":
        """The fields that `set` changes."""
        return ()


class _Field(_Attribute):
    """A whole number. Each of its masks is one run of bits, from the most significant."""

    least = 0
    most: "int | None" = None
    signed = False
    saturates = False
    read_only = False

    def __init__(self, *masks: int, **facts: "Any") -> None:
        self.masks = masks
        for name, fact in facts.items():
            setattr(self, name, fact)

    def get(self, bits: int) -> "Any":
        return self.value(self.number(bits))

    def set(self, bits: int, value: "Any", name: str) -> int:
        return self.put(bits, self.parse(value, name))

    def parts(self) -> "Sequence[_Field]":
        return (self,)

    def code(self, bits: int) -> int:
        code = 0
        for mask in self.masks:
            low = mask & -mask
            code = code * (mask // low + 1) + (bits & mask) // low
        return code

    def put(self, bits: int, number: int) -> int:
        for mask in reversed(self.masks):
            low = mask & -mask
            number, part = divmod(number, mask // low + 1)
            bits = bits & ~mask | part * low
        return bits

    def limits(self) -> "tuple[int, int]":
        return self.least, self.code(-1) if self.most is None else self.most

    def decode(self, code: int) -> int:
        ones = self.code(-1)
        return code - ones - 1 if self.signed and code > ones >> 1 else code

    def number(self, bits: int) -> int:
        least, most = self.limits()
        number = self.decode(self.code(bits))
        if number < least or (number > most and not self.saturates):
            raise BadReplyError("the code %d is undefined" % self.code(bits))
        return min(number, most)

    def value(self, number: int) -> "Any":
        return number

    def parse(self, value: "Any", name: str) -> int:
        least, most = self.limits()
        return _whole(value, least, most, name)


class _Flag(_Field):
    def value(self, number: int) -> bool:
        return number != 0


class _Bcd(_Field):
    def decode(self, code: int) -> int:
        digits = "%x" % code
        return int(digits) if digits.isdigit() else -1

    def put(self, bits: int, number: int) -> int:
        return super().put(bits, int("%d" % abs(number), 16))


class _SignMagnitude(_Field):
    def decode(self, code: int) -> int:
        size = code & self.code(-1) >> 1
        return size if size == code else -size

    def put(self, bits: int, number: int) -> int:
        sign = (self.code(-1) + 1) >> 1
        return super().put(bits, sign - number if number < 0 else number)


class _Choice(_Field):
    """Named values. Each is a name, its code, and any bits that may be 0 or 1."""

    values: "tuple[Any, ...]"
    is_open = False

    def number(self, bits: int) -> int:
        code = self.code(bits)
        for value in self.values:
            if code & ~sum(value[2:]) == value[1]:
                return self.parse(value[0], "")
        if self.is_open:
            return code
        raise BadReplyError("the code %d is undefined" % code)

    def value(self, number: int) -> "Any":
        for value in self.values:
            if value[1] == number:
                return value[0]
        return number

    def parse(self, value: "Any", name: str) -> int:
        for each in self.values:
            if each[0] == value:
                return int(each[1])
        if self.is_open and not isinstance(value, str):
            return super().parse(value, name)
        names = ", ".join(sorted({repr(each[0]) for each in self.values}))
        raise ValueError("%s must be one of %s, not %r" % (name, names, value))


class _Unit(_Attribute):
    """A field in its unit. The terms are those of (offset + step * number) / divisor."""

    def __init__(self, field: "_Field", terms: "tuple[int, int, int]", rounded: bool = False):
        self.field, self.terms, self.rounded = field, terms, rounded

    def get(self, bits: int) -> float:
        return self.value(self.field.number(bits))

    def set(self, bits: int, value: float, name: str) -> int:
        _check_number(value, name)
        offset, step, divisor = self.terms
        least, most = self.field.limits()
        low, high = sorted((self.value(least), self.value(most)))
        is_exact = divisor == 1 and not self.rounded
        span = (value * divisor - offset) * (1 if step > 0 else -1)
        margin = 0 if is_exact or self.rounded else abs(step) / divisor / 2
        if not (low <= value <= high or low - margin < value < high + margin):
            raise ValueError("%s must be from %r to %r, not %r" % (name, low, high, value))
        if is_exact and span % step:
            wanted = "from %d to %d in steps of %d" % (low, high, abs(step))
            raise ValueError("%s must be %s, not %r" % (name, wanted, value))
        # Floats may have single precision, so a whole number does not become one.
        number = _nearest(int(2 * span), 2 * abs(step))
        return self.field.put(bits, max(least, min(number, most)))

    def parts(self) -> "Sequence[_Field]":
        return (self.field,)

    def value(self, number: int) -> float:
        offset, step, divisor = self.terms
        total = offset + step * number
        return _nearest(total, divisor) if self.rounded or divisor == 1 else total / divisor


class _SelectedUnit(_Attribute):
    """A field in its unit, where the value of another field selects the terms."""

    def __init__(self, field: "_Field", terms: "dict[Any, Any]", rounded: bool = False):
        self.field, self.terms, self.rounded = field, terms, rounded

    def get(self, bits: int) -> "Any":
        return lambda setting: self.under(setting).get(bits)

    def set(self, bits: int, value: "Any", name: str) -> int:
        if not isinstance(value, (tuple, list)) or len(value) != 2:
            raise TypeError("%s must be a pair of a number and a setting, not %r" % (name, value))
        return self.under(value[1]).set(bits, value[0], name)

    def parts(self) -> "Sequence[_Field]":
        return (self.field,)

    def under(self, setting: "Any") -> _Unit:
        if setting not in self.terms:
            raise ValueError("the setting must be one of %r, not %r" % (list(self.terms), setting))
        return _Unit(self.field, self.terms[setting], self.rounded)


class _Array(_Attribute):
    """Several fields of one kind as a tuple."""

    def __init__(self, *elements: "_Field") -> None:
        self.elements = elements

    def get(self, bits: int) -> "Any":
        return tuple(each.get(bits) for each in self.elements)

    def set(self, bits: int, value: "Any", name: str) -> int:
        wanted = "%s must be %d values, not %r" % (name, len(self.elements), value)
        try:
            if len(value) != len(self.elements):
                raise ValueError(wanted)
        except TypeError:
            raise TypeError(wanted) from None
        for index, each in enumerate(self.elements):
            bits = each.set(bits, value[index], "%s[%d]" % (name, index))
        return bits

    def parts(self) -> "Sequence[_Field]":
        return self.elements


class _Member(_Attribute):
    """The payload of another command within a reply."""

    def __init__(self, kind: "type[Fields]", shift: int) -> None:
        self.kind, self.shift = kind, shift

    def get(self, bits: int) -> "Fields":
        return self.kind._of(bits >> self.shift & (1 << 8 * self.kind._SIZE) - 1)


# The default of an argument that can also be given in a unit, and of each argument after it.
_OMITTED: "Any" = None


# To a type checker, a field is its value.
_field: "Any" = _Field


_flag: "Any" = _Flag


_bcd: "Any" = _Bcd


_sign_magnitude: "Any" = _SignMagnitude


_choice: "Any" = _Choice


_unit: "Any" = _Unit


_selected_unit: "Any" = _SelectedUnit


_array: "Any" = _Array


_member: "Any" = _Member


class Fields:
    """A payload, which holds the values of a command's fields.

    Make one with a keyword for each field to set. The other fields get their reset values.
    """

    _SIZE = 1
    _INITIAL = 0
    # The bits that must have one value, and those of them that are 1.
    _FIXED = (0, 0)
    _NAMES = ""

    def __init__(self, **values: "Any") -> None:
        self._bits = self._changed(self._INITIAL, values)

    def __repr__(self) -> str:
        parts = []
        for name in self._NAMES.split():
            try:
                parts.append("%s=%r" % (name, getattr(self, name)))
            except BadReplyError:
                parts.append(name + "=<undefined>")
        return "%s(%s)" % (type(self).__name__, ", ".join(parts))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, type(self)) and other._bits == self._bits

    @classmethod
    def from_bytes(cls, data: "bytes | bytearray") -> "Self":
        """Makes a payload from its bytes, which are in the order that the bus has them."""
        data = _data(data)
        if len(data) != cls._SIZE:
            raise ValueError("data must have %d bytes, not %d" % (cls._SIZE, len(data)))
        return cls._of(_number(data))

    def to_bytes(self) -> bytes:
        """Returns the bytes of this payload, in the order that the bus has them."""
        return _bytes(self._bits, self._SIZE)

    @classmethod
    def _of(cls, bits: int) -> "Self":
        fields = cls()
        fields._bits = bits
        return fields

    @classmethod
    def _changed(cls, bits: int, values: "Any") -> int:
        """Returns the bits with new values for some fields, which are given by name."""
        names: "dict[_Field, str]" = {}
        for name in values:
            attribute: "Any" = getattr(cls, name, None)
            parts = attribute.parts() if isinstance(attribute, _Attribute) else ()
            if not parts or parts[0].read_only:
                raise TypeError("%s has no field %s to set" % (cls.__name__, name))
            # MicroPython keeps no order of keywords, so the last one cannot win.
            for part in parts:
                if names.setdefault(part, name) != name:
                    raise TypeError("give %s or %s, but not both" % (names[part], name))
            bits = attribute.set(bits, values[name], name)
        return bits

    @classmethod
    def _given(cls, given: "Any", name: str, default: "int | None" = None) -> int:
        """Returns the bits of an argument that is a payload, or a dict of some fields."""
        if isinstance(given, cls):
            return given._bits
        if isinstance(given, dict):
            return cls._changed(cls._INITIAL if default is None else default, given)
        if given is None and default is not None:
            return default
        raise TypeError(
            "%s must be a %s or a dict, not %r. Give each value with the name of its field: %s"
            % (name, cls.__name__, given, ", ".join(cls._NAMES.split()))
        )

    @classmethod
    def _to_write(cls, fields: "Any", values: "Any") -> int:
        return cls._changed(cls._given(fields, "fields", cls._INITIAL), values)

    @classmethod
    def _one_of(cls, *ways: "tuple[str, Any, str]") -> int:
        """Returns the number of a field that a call takes either as its code or in a unit.

        Each way is the call's keyword, what the user gave for it, and the attribute to set.
        """
        given = [way for way in ways if way[1] is not None]
        if len(given) != 1:
            raise TypeError("give exactly one of " + ", ".join(way[0] for way in ways))
        keyword, value, name = given[0]
        attribute = cls._at(name)
        return attribute.parts()[0].number(attribute.set(0, value, keyword))

    @classmethod
    def _defined(cls, bits: int, error: "type[Exception]" = ValueError) -> int:
        """Refuses a payload in which a field has no value."""
        for name in cls._NAMES.split():
            try:
                value = getattr(cls._of(bits), name)
            except BadReplyError as cause:
                raise error("%s: %s" % (name, cause)) from None
            if isinstance(value, Fields):
                value._defined(value._bits, error)
        return bits & ~cls._FIXED[0] | cls._FIXED[1]

    @classmethod
    def _with(cls, _bits: int, **numbers: int) -> int:
        """Returns the bits with new numbers in some fields. The numbers are checked already."""
        for name, number in numbers.items():
            _bits = cls._at(name).put(_bits, number)
        return _bits

    @classmethod
    def _at(cls, name: str) -> "_Field":
        field: "_Field" = getattr(cls, name)
        return field
