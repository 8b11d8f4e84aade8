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
        /// The chip resets on the I2C general call reset, which is the byte 06h sent to address 0.
        general_call_reset: Key<bool>,
        /// The fastest clock, as in `400 kHz`.
        max_clock: Key<Frequency>,
        /// Bits that are set in a register's `address` to read it, and cleared to write it.
        read_bit: Number,
        /// Bits that are set in a register's `address` to write it, and cleared to read it.
        write_bit: Number,
        /// Bits that are set in a register's `address` when a transfer covers more than one address.
        burst_bit: Number,
        /// Bits of the 7-bit address that carry the first byte of each transfer, which is the top of a register's or the storage's address.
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
        /// Bits that are set in a register's `address` to read it, and cleared to write it.
        read_bit: Number,
        /// Bits that are set in a register's `address` to write it, and cleared to read it.
        write_bit: Number,
        /// Bits that are set in a register's `address` when a transfer covers more than one address.
        burst_bit: Number,
        /// How many bits a register's `address` is shifted to the left in the opcode, before the read, write and burst bits are set.
        address_shift: Number,
        /// Bits of the opcode that carry the first byte of the address, in each command with `data: storage`.
        address_bits: Number,
        /// A CRC that goes with what is written and read.
        checksum: At<Checksum>,
        /// How a register's address and its value are packed into words, where they are not whole bytes one after the other.
        words: At<Words>,
        /// Dummy bytes before each reply on this bus, at most 4. The driver sends them as 0 after the opcode.
        dummy: Number,
        /// The command whose one byte comes back during every opcode.
        status: Text,
        /// Which bit of each byte goes first: `msb_first`, the default, or `lsb_first`.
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
    /// The bits of each word from the first to be sent, as in `p 1 a14`. Digits are fixed bits, `a` is the address, `d` the data, `x` a bit without meaning, and `p` or `o` an even or odd parity bit. A number after a letter counts its bits.
    struct Words {
        /// The word that writes a register. On SPI it can be two words.
        write: List<Text>,
        /// The word that reads a register. On SPI it can be two words, and the reply then comes during the second.
        read: List<Text>,
        /// The word that comes back: on SPI during the last word of `read`, and on I2C after it.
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
    /// The first bits of each SPI transfer. Drivers pad a transfer to whole bytes.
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
