//! The spec as written. The doc comments here become `schema.json` and `docs/spec-keys.md`.

use std::ops::RangeInclusive;

use num_rational::Ratio;
use schemars::{JsonSchema, Schema};
use serde::{Deserialize, de::IgnoredAny};

use super::{
    At, Key, List, Map, Short,
    literal::{Size, Wide},
};
use crate::model::{
    Access, Axis, BitOrder, BitRange, ByteOrder, Duration, Frequency, Gaps, Level, Name, Pattern,
    Transfer, UndefinedValues, Wrap,
};

pub type Text = Key<String>;
pub type Number = Key<i128>;
/// Field values by `command.field`.
pub type Settings = Map<String, Text>;

/// The three keys that describe an item to people.
pub trait Described {
    fn prose(&self) -> (&Text, &[Text], &[Text]);
}

fn allow_merge_key(schema: &mut Schema) {
    if let Some(properties) = schema.get_mut("properties").and_then(|value| value.as_object_mut()) {
        properties.insert("<<".to_owned(), true.into());
    }
}

/// Declares a group of keys, all of which may be left out. `described` adds [`Described`].
macro_rules! keys {
    ($(#[$meta:meta])* described struct $name:ident { $($body:tt)* }) => {
        keys! {
            $(#[$meta])*
            struct $name {
                /// What it is or does, as plain text. Each line is a paragraph.
                doc: Text,
                /// Restrictions and advice that go with it.
                notes: List<Text>,
                /// Where the source is wrong or silent, and what this spec assumes.
                errata: List<Text>,
                $($body)*
            }
        }

        impl Described for $name {
            fn prose(&self) -> (&Text, &[Text], &[Text]) {
                (&self.doc, &self.notes, &self.errata)
            }
        }
    };
    ($(#[$meta:meta])* struct $name:ident { $($(#[$key_meta:meta])* $key:ident: $type:ty,)* }) => {
        $(#[$meta])*
        #[derive(Default, Deserialize, JsonSchema)]
        #[serde(default, deny_unknown_fields)]
        #[schemars(transform = allow_merge_key)]
        pub struct $name {
            $($(#[$key_meta])* pub $key: $type,)*
        }
    };
}

keys! {
    /// A regsmith description of one chip, or of a family that shares its commands.
    described struct Spec {
        /// The version of the spec language. It is 1.
        format: Number,
        /// Names the crate, the header and the page, and prefixes every C name.
        name: Key<Name>,
        /// The document and revision that the facts come from.
        source: Text,
        /// Key ratings for the reference page, as `name: value`.
        ratings: Map<String, Text>,
        /// What goes in the generated Cargo.toml.
        package: Package,
        /// Files to start from, relative to this one. Maps combine, notes and errata add up, and other keys here win.
        #[serde(rename = "include")]
        _include: List<Text>,
        /// A place to define YAML anchors. It is not read otherwise.
        #[serde(rename = "anchors")]
        #[schemars(with = "serde_json::Value")]
        _anchors: IgnoredAny,
        /// Bytes in an opcode, sent big-endian: 1 by default, at most 4, or 0 for a shift register.
        opcode_size: Number,
        /// How long after power-on the first transfer may start, as in `1 ms`.
        power_on_wait: Key<Duration>,
        /// What becomes of a write with a value that its field lacks: it is `stored`, the default, or `ignored`.
        undefined_values: Key<UndefinedValues>,
        /// The parts of the family, each with its bus.
        parts: At<Map<Name, Part>>,
        /// Named values that several fields share.
        enums: Map<Name, Enum>,
        /// The commands or registers.
        commands: Map<Name, Command>,
        /// The modes in which RAM is laid out differently.
        modes: Map<Name, Mode>,
        /// The fields that choose a page of RAM.
        pages: At<Pages>,
        /// The `command.field` that holds the number of the last line that is scanned.
        last_scanned_line: Text,
        /// RAMs, and read-outs that are shaped like one.
        memories: Map<Name, Memory>,
        /// Series of steps. Each becomes a call of the driver.
        sequences: Map<Name, Sequence>,
        /// The settings that make chips share a clock. The driver gains `init_cascade`.
        cascade: At<Cascade>,
        /// What has to hold for a cell of the `display` memory to light.
        lit: At<Lit>,
    }
}

keys! {
    /// Metadata of the generated crate.
    struct Package {
        /// The crate's version. The default is 0.1.0.
        version: Text,
        /// The crate's licence, as an SPDX expression.
        license: Text,
        /// The URL of the crate's repository.
        repository: Text,
    }
}

keys! {
    /// One orderable part.
    described struct Part {
        /// The part has an I2C interface.
        i2c: At<I2c>,
        /// The part has an SPI interface, most significant bit first.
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
        /// The fastest clock, as in `400 kHz`.
        max_clock: Key<Frequency>,
    }
}

keys! {
    /// An SPI interface.
    struct Spi {
        /// The SPI mode, from 0 to 3. The default is 0.
        mode: Number,
        /// The fastest clock, as in `4 MHz`.
        max_clock: Key<Frequency>,
        /// One pin carries the data both ways.
        three_wire: Key<bool>,
        /// How long chip select stays active after the last clock.
        select_hold: Key<Duration>,
        /// The pause between bytes. The driver gains a paced interface.
        byte_gap: Key<Duration>,
        /// Chips can be chained, each shifting its word on to the next.
        chain: At<Chain>,
    }
}

keys! {
    /// A chain of chips on one SPI bus.
    struct Chain {
        /// For chips with opcodes: the command that the other chips are sent while one is addressed.
        idle: Text,
        /// For a shift register: the shortest high pulse on its latch pin.
        latch_pulse: Key<Duration>,
        /// For a shift register: the level, `low` or `high`, of the pin that turns its outputs on.
        output_enable: Key<Level>,
    }
}

keys! {
    /// Named values that several fields share.
    struct Enum {
        /// What the values mean.
        doc: Text,
        /// The values, as `name: code`.
        values: Map<Name, Short<Value>>,
    }
}

keys! {
    /// One named value. A lone code stands for `{ code: ... }`.
    struct Value {
        /// Its bits. An `x`, as in `0b1x`, is either bit. With a list, all are read as this value and the first is written.
        code: List<Key<Pattern>>,
        /// What it means.
        doc: Text,
        /// Other names for the same value.
        aliases: List<Key<Name>>,
    }
}

keys! {
    /// A command or register: an opcode, and the payload that follows it.
    described struct Command {
        /// The opcode that writes it.
        write: Number,
        /// The opcode that reads it.
        read: Number,
        /// Bytes in the payload. The default is 1, or none without fields.
        size: Number,
        /// Which byte of the payload goes first: the most significant (`big`, the default) or the least (`little`).
        byte_order: Key<ByteOrder>,
        /// The payload after a reset, as one number.
        reset: Key<Wide>,
        /// Bytes to discard at the start of a reply, at most 4.
        dummy: Number,
        /// The fields lie in the write opcode itself, and no payload follows.
        in_opcode: Key<bool>,
        /// Bits that must be written as 0.
        must_be_zero: List<Key<BitRange>>,
        /// Bits that must be written as 1.
        must_be_one: List<Key<BitRange>>,
        /// Sending it returns every command to its reset value.
        resets: Key<bool>,
        /// The fields of the payload.
        fields: Map<Name, Field>,
        /// In place of fields: the commands whose payloads make up the reply, in order.
        reply: List<Text>,
    }
}

keys! {
    /// Some bits of a payload or of a cell. One bit is a bool, and more are a number or an enum.
    described struct Field {
        /// A bit, a run such as `7:4`, or a list of runs from the most significant to the least.
        bits: At<List<Key<BitRange>>>,
        /// The datasheet's name for it.
        symbol: Text,
        /// Named values, as `name: code`.
        values: At<Map<Name, Short<Value>>>,
        /// The entry of `enums` that names its values.
        r#enum: Text,
        /// The codes that are allowed, as in `0..=20`.
        range: Key<RangeInclusive<i128>>,
        /// It is a two's complement number.
        signed: Key<bool>,
        /// The chip takes any code above `range` as the top of the range.
        saturates: Key<bool>,
        /// What a code stands for: offset + step × code, in a unit.
        scale: At<Scale>,
        /// `read_only` marks a field that writes do not change.
        access: Key<Access>,
        /// The chip returns it to 0 by itself.
        self_clearing: Key<bool>,
        /// Writing a 1 to it returns every command to its reset value.
        resets: Key<bool>,
        /// It must be less than the number of pages in the mode.
        page: Key<bool>,
    }
}

keys! {
    /// A linear scale: offset + step × code.
    struct Scale {
        /// What one code adds, as in `3`, `-6.25` or `1/128`. The default is 1.
        step: Key<Ratio<i128>>,
        /// What code 0 stands for. The default is 0.
        offset: Key<Ratio<i128>>,
        /// The unit, as in `mA`. It also names the conversions.
        unit: Text,
    }
}

keys! {
    /// A mode of the chip.
    described struct Mode {
        /// The values that select it, as `command.field: value`. All modes use one command.
        when: Settings,
        /// How many pages of RAM it has. The default is as many as `pages.select` can name.
        pages: Number,
        /// How long one scan of the display takes.
        frame_time: Key<Duration>,
    }
}

keys! {
    /// The fields that choose a page of RAM.
    struct Pages {
        /// The `command.field` that chooses the page to read and write.
        select: Text,
        /// The `command.field` that chooses the page to show. The default is to show page 0.
        shown: Text,
    }
}

keys! {
    /// A RAM: grids of cells behind a pair of opcodes.
    described struct Memory {
        /// The opcode that writes it.
        write: Number,
        /// The opcode that reads it.
        read: Number,
        /// Bytes to discard at the start of a reply, at most 4.
        dummy: Number,
        /// Bytes in the address after the opcode: 1 by default, at most 2. With 0 the address is added to the opcode.
        address_size: Number,
        /// What one transfer may carry: any run of bytes (`burst`, the default), only the `whole` memory, or a `single_byte`.
        transfer: Key<Transfer>,
        /// There is one for each page.
        paged: Key<bool>,
        /// The fields of a cell, if it is more than a number.
        cell: At<Cell>,
        /// It holds the result of a test of the LEDs.
        test: At<Test>,
        /// Where the cells are, in each mode that has this memory.
        layouts: List<At<Layout>>,
    }
}

keys! {
    /// A cell with fields.
    struct Cell {
        /// Bits in a cell, at most 8.
        bits: Number,
        /// The fields, whose bits count from the cell's lowest.
        fields: Map<Name, Field>,
    }
}

keys! {
    /// A test of the LEDs, for the simulated chip.
    struct Test {
        /// The `command.field` that runs the test when it is set.
        started_by: Text,
        /// A memory whose non-zero cells are the only ones tested.
        covers: Text,
    }
}

keys! {
    /// A grid. The cell at x, y starts x × step.x + y × step.y bits into the memory.
    struct Layout {
        /// The modes that it holds in. The default is all of them.
        modes: List<Text>,
        /// Width and height in cells, as in `16x8`.
        size: Key<Size>,
        /// Bits in a cell, at most 8. The default is 1, or what `cell` says.
        cell_bits: Number,
        /// The distance between neighbouring cells, in bits.
        step: At<Steps>,
        /// Whether bits count from bit 0 of each byte (`lsb_first`, the default) or from bit 7 (`msb_first`).
        bit_order: Key<BitOrder>,
        /// What the address pointer does at addresses that hold no cell: they are `skipped`, or it is `unknown`, the default, and a burst ends there.
        gaps: Key<Gaps>,
        /// When the address pointer returns to 0: `at_end`, the default, `after_scanned_lines`, or `unknown`.
        wrap: Key<Wrap>,
        /// Another memory that is the same RAM as this.
        shares: Text,
    }
}

keys! {
    /// The distance between neighbouring cells, in bits.
    struct Steps {
        /// Along a line. The default is the size of a cell.
        x: Number,
        /// From line to line. The default is the width times `x`.
        y: Number,
    }
}

keys! {
    /// A series of steps that becomes one call of the driver.
    described struct Sequence {
        /// Commands that are read first and written back last. Steps that send one start from what was read.
        keeps: List<Text>,
        /// The steps, each with one of `send`, `wait`, `fill` and `read`.
        steps: List<At<Step>>,
    }
}

keys! {
    /// One step of a sequence.
    struct Step {
        /// A command to write. Fields are at their reset value, or select the driver's mode.
        send: Text,
        /// For `send`: field values, as `field: value`.
        with: At<Settings>,
        /// For `send`: the caller may give another payload.
        r#override: Key<bool>,
        /// A time to wait, as in `1 ms`.
        wait: Key<Duration>,
        /// A memory to fill on every page, in the modes that have it.
        fill: Text,
        /// For `fill`: the value of every cell. The default is 0.
        value: Number,
        /// For `fill`: leave the step out if the memory moves whole and passes the transfer limit.
        optional: Key<bool>,
        /// As the last step: a command or memory to read and return.
        read: Text,
    }
}

keys! {
    /// The settings that make chips share a clock.
    struct Cascade {
        /// What the chip that gives the clock is sent, as `command.field: value`.
        leader: Settings,
        /// What the other chips are sent, in the same command.
        follower: Settings,
    }
}

keys! {
    /// When a cell lights, beyond having a value other than 0 in `display`.
    struct Lit {
        /// The conditions, all of which must hold.
        needs: List<At<Need>>,
        /// Features that change the picture but are not simulated, as `command.field: name`. Each is on while its field is not 0.
        not_simulated: Map<String, Text>,
    }
}

keys! {
    /// One condition for a cell to light.
    struct Need {
        /// The `command.field` that is tested.
        field: Text,
        /// The memory whose cell at the same place is tested.
        memory: Text,
        /// It must have this value.
        is: Text,
        /// It must not have this value.
        is_not: Text,
        /// The field's bit with the number of the cell's `x` or `y` must be set.
        has_bit: Key<Axis>,
        /// The condition counts only under these settings, as `command.field: value`.
        when: Settings,
        /// What to tell the user when it does not hold.
        r#else: Text,
    }
}
