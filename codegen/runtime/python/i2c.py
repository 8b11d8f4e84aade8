"""The I2C buses of MicroPython, CircuitPython and Linux."""


class _I2c(_Bus):
    address: int

    def __init__(self, bus: "Any", address: int) -> None:
        self.bus, self.address = bus, address
        if hasattr(bus, "i2c_rdwr"):
            self.move, self.limit = self.on_linux, 8192
        elif hasattr(bus, "try_lock"):
            self.move = self.on_busio
        elif hasattr(bus, "writeto"):
            # On the RP2040, a longer transfer would time out at 100 kHz.
            self.move, self.limit = self.on_machine, 512
        else:
            raise TypeError("expected a machine.I2C, busio.I2C or smbus2.SMBus, not %r" % (bus,))

    def transfer(self, data: bytes, count: int = 0) -> bytes:
        address, reply = self.address, bytearray(count)
        # if AddressBits
        if data:
            address, data = address | data[0] << _ADDRESS_SHIFT & _ADDRESS_MASK, data[1:]
        # end
        try:
            self.move(address, data, reply)
        except OSError:
            if self.trace:
                self.log("# failed: i2c %02X" % address, ("w", data))
            raise
        if self.trace:
            self.log("i2c %02X" % address, ("w", data), ("r", reply))
        return bytes(reply)

    def on_linux(self, address: int, data: bytes, reply: bytearray) -> None:
        message = __import__("smbus2").i2c_msg
        messages = [message.write(address, data)] if data or not reply else []
        if reply:
            messages.append(message.read(address, len(reply)))
        self.bus.i2c_rdwr(*messages)
        if reply:
            reply[:] = bytes(messages[-1])

    def on_busio(self, address: int, data: bytes, reply: bytearray) -> None:
        _lock(self.bus)
        try:
            if not reply:
                self.bus.writeto(address, data)
            elif data:
                self.bus.writeto_then_readfrom(address, data, reply)
            else:
                self.bus.readfrom_into(address, reply)
        finally:
            self.bus.unlock()

    def on_machine(self, address: int, data: bytes, reply: bytearray) -> None:
        bus = self.bus
        # Only this call makes a repeated start on the ESP32. Elsewhere it can hide a failure.
        if reply and 0 < len(data) <= 4 and (sys.platform, type(bus).__name__) == ("esp32", "I2C"):
            bus.readfrom_mem_into(address, _number(data), reply, addrsize=8 * len(data))
            return
        # A byte that is not acknowledged shows only in the count.
        if (data or not reply) and bus.writeto(address, data, not reply) != len(data):
            raise OSError(5)
        if reply:
            bus.readfrom_into(address, reply)
