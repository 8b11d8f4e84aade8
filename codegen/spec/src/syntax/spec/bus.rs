//! The keys of parts and their buses.

use crate::model::{BitOrder, Direction, Duration, Frequency, Level, Name, PinHigh};
use crate::syntax::keys::{Number, Text, keys};
use crate::syntax::{At, Key, List, Map, literal::keywords};

keys! {
    /// One orderable part.
    described struct Part {
        /// The part has an I2C interface.
        i2c: At<I2c>,
        /// The part has an SPI interface.
        spi: At<Spi>,
    }
}

keys! {
    /// An I2C interface.
    struct I2c {
        /// The 7-bit addresses, each named for the strapping that selects it.
        addresses: Map<Name, Number>,
        /// A 7-bit address that all chips answer, for writes only.
        broadcast: Number,
        /// The chip resets on the I2C general call reset, which is the byte 06h sent to address 0. The simulated chip
        /// and `decode` follow it. Drivers do not send it, because it resets other chips on the bus too.
        general_call_reset: Key<bool>,
        /// The fastest clock, as in `400 kHz`.
        max_clock: Key<Frequency>,
        /// Bits that are set in a register's `address` to read it, and cleared to write it.
        read_bit: Number,
        /// Bits that are set in a register's `address` to write it, and cleared to read it.
        write_bit: Number,
        /// Bits that are set in a register's `address` when a transfer covers more than one address. The driver always
        /// sets them for a register with `data`, and for a memory with `address_size: 0`. This key also turns on
        /// `auto_increment`.
        burst_bit: Number,
        /// A mask of the bits of the 7-bit address that carry the top of a register's or the storage's address. Write
        /// each address in full. The driver puts the first byte of each transfer into these bits, and does not send it
        /// as data. Raw calls do the same. With `opcode_size: 2`, `address_bits: 0x03` and the I2C address 0x40, the
        /// driver reaches register 0x2F8 by sending F8 to 0x42. With opcodes of one byte, the I2C address alone selects
        /// the command, as in a VEML6070.
        address_bits: Number,
        /// A CRC that goes with what is written and read.
        checksum: At<Checksum>,
        /// How a register's address and its value are packed into words, where they are not whole bytes one after the other.
        words: At<Words>,
        /// A byte in front of each transfer that marks it as commands or as display data.
        control_byte: At<ControlByte>,
    }
}

keys! {
    /// An SPI interface.
    struct Spi {
        /// The SPI mode, from 0 to 3. The default is 0.
        mode: Number,
        /// The fastest clock, as in `4 MHz`.
        max_clock: Key<Frequency>,
        /// The fastest clock for a transfer that reads, if it is slower.
        max_read_clock: Key<Frequency>,
        /// One pin carries the data both ways.
        three_wire: Key<bool>,
        /// How long chip select stays active after the last clock.
        select_hold: Key<Duration>,
        /// The least time between two bytes. Drivers pause for it, or use a clock so slow that half a period lasts as long.
        byte_gap: Key<Duration>,
        /// Chips can be chained, each shifting its word on to the next.
        chain: At<Chain>,
        /// Bits that are set in a register's `address` to read it, and cleared to write it. If the chip would certainly
        /// take a read for a write, the driver has no call for that read. If the chip also has I2C, the driver keeps
        /// the call, but does not read on SPI. Some chips take an instruction and then an address, such as `03 0E` to
        /// read register 0x0E. For those, write `opcode_size: 2`, `read_bit: 0x0300` and `write_bit: 0x0200`.
        read_bit: Number,
        /// Bits that are set in a register's `address` to write it, and cleared to read it.
        write_bit: Number,
        /// Bits that are set in a register's `address` when a transfer covers more than one address. The driver always
        /// sets them for a register with `data`, and for a memory with `address_size: 0`. This key also turns on
        /// `auto_increment`.
        burst_bit: Number,
        /// How many bits a register's `address` is shifted to the left in the opcode, before the read, write and burst
        /// bits are set. You can then write each address as the datasheet's map does. An ADXL355 has `address_shift: 1`
        /// and `read_bit: 0x01`.
        address_shift: Number,
        /// Bits of the opcode that carry the first byte of the address, in each command with `data: storage`. A 25AA040
        /// has `address_bits: 0x08` and an address of 2 bytes.
        address_bits: Number,
        /// A CRC that goes with what is written and read.
        checksum: At<Checksum>,
        /// How a register's address and its value are packed into words, where they are not whole bytes one after the other.
        words: At<Words>,
        /// Dummy bytes before each reply on this bus, at most 4. Use it for a chip that has them only on SPI, such as
        /// the BMP388, because a command's own `dummy` applies to both buses. The driver sends them as 0 after the
        /// opcode of each read, except in a raw call.
        dummy: Number,
        /// The command whose one byte comes back during every opcode. The driver's `last_status` returns the latest
        /// one.
        status: Text,
        /// Which bit of each byte goes first: `msb_first`, the default, or `lsb_first`. With `lsb_first`, the driver
        /// reverses the bits of each byte. So leave your SPI controller set to the most significant bit first.
        bit_order: Key<BitOrder>,
        /// A pin that is low for commands. It is high for a display's `ram`, or for all `payloads` and data after an opcode.
        data_command_pin: Key<PinHigh>,
        /// Some bits in front of each transfer that mark it as commands or as display data.
        prefix: At<Prefix>,
    }
}

keys! {
    /// A chain of chips on one SPI bus.
    struct Chain {
        /// For chips with opcodes: the command that the driver sends to the other chips while it addresses one chip.
        idle: Text,
        /// For a shift register: the shortest high pulse on its latch pin.
        latch_pulse: Key<Duration>,
        /// For a shift register: the level that turns its outputs on: `low` or `active_low`, `high` or `active_high`.
        output_enable: Key<Level>,
    }
}

keys! {
    /// A CRC of 8 bits, most significant bit first.
    struct Checksum {
        /// Its polynomial without the top term, as in `0x31`.
        polynomial: Number,
        /// The value that it starts from. The default is 0.
        init: Number,
        /// A CRC follows each group of this many bytes after the opcode, and covers only that group. By default, one CRC ends each transfer and covers all of it, including the I2C addresses, like the SMBus PEC. For a command's own checksum, the default is the size of its payload.
        every: Number,
        /// It goes only with `writes` or only with `replies`. The default is both.
        only: Key<Direction>,
    }
}

keys! {
    /// The bits of each word from the first to be sent, as in `p 1 a14`. Digits are fixed bits, `a` is the address, `d`
    /// the data, `x` a bit without meaning, and `p` or `o` an even or odd parity bit. A number after a letter counts
    /// its bits. Only one bus of a spec can have words, and the other bus sends plain addresses and data. For example,
    /// an audio codec has `write: a7 d9` on I2C, and a port expander has `write: 0100 000 0 a8 d8` on SPI. With
    /// `auto_increment`, the driver sends separate words for each address of a longer register.
    struct Words {
        /// The word that writes a register. On SPI it can be two words. If a write of two words fails, the chip may
        /// still be waiting for its data. So the driver sends the second word of `read` before its next transfer, and
        /// a new driver also sends it before its first transfer.
        write: List<Text>,
        /// The word that reads a register. On SPI it can be two words, and the reply then comes during the second.
        read: List<Text>,
        /// The word that comes back: on SPI during the last word of `read`, and on I2C after it. So on SPI, a bus in C
        /// needs the `exchange` callback. If a reply has a wrong parity, address or fixed bit, the call fails with
        /// `Checksum`.
        reply: Text,
    }
}

keys! {
    /// The first byte of each I2C transfer. Commands can then share a transfer, or span several.
    struct ControlByte {
        /// The value of the control byte before commands.
        commands: Number,
        /// The value of the control byte before data.
        data: Number,
        /// Bits that make the control byte apply to one byte only. Another control byte follows that byte.
        single: Number,
    }
}

keys! {
    /// The first bits of each SPI transfer. Drivers pad a transfer to whole bytes. The chip ignores the padding, so any
    /// SPI controller works. On one LCD driver, a command is the bits `100`, an opcode and one spare bit. A write of RAM is
    /// the bits `101`, a start address, and then 4 bits of data for each address.
    struct Prefix {
        /// How many there are, at most 7.
        bits: Number,
        /// The value of the prefix before commands.
        commands: Number,
        /// The value of the prefix before a memory's address and data.
        data: Number,
        /// Bits without meaning after each opcode. The default is 0.
        spare_bits: Number,
    }
}

keywords! {
    PinHigh { "ram" => Ram, "payloads" => Payloads }
    Direction { "writes" => Write, "replies" => Read }
}
