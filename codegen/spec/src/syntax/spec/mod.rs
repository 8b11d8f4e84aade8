//! The spec as written. The doc comments here become `schema.json` and `docs/spec-keys.md`.

mod board;
mod bus;
mod command;
mod display;
mod field;
mod formula;
mod pin;
mod rule;
mod sequence;
mod simulation;
mod space;

use serde::de::IgnoredAny;

pub use self::board::*;
pub use self::{
    bus::*, command::*, display::*, field::*, formula::*, pin::*, rule::*, sequence::*,
    simulation::*, space::*,
};
use super::keys::keys;
pub use super::keys::{Described, Number, Settings, Text};
use super::{At, Key, List, Map, Short};
use crate::model::{ByteOrder, Duration, Name, UndefinedValues};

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
        /// Files to start from, relative to this one. Maps are merged, and notes and errata are appended. For any other key, the value in this file replaces the included value.
        #[serde(rename = "include")]
        _include: List<Text>,
        /// A place to define YAML anchors. It is not read otherwise.
        #[serde(rename = "anchors")]
        #[schemars(with = "serde_json::Value")]
        _anchors: IgnoredAny,
        /// Bytes in an opcode, sent big-endian: 1 by default, at most 4, or 0 for a shift register. A shift register's
        /// `display` has no opcodes, and shows the bits of the register as a picture.
        opcode_size: Number,
        /// The byte order of each command that does not give its own. The default is `big`.
        byte_order: Key<ByteOrder>,
        /// A transfer continues from one register's `address` to the next, so registers may overlap. A bus's `burst_bit` implies it.
        auto_increment: At<Short<AutoIncrement>>,
        /// The field that chooses between banks of registers.
        banks: At<Banks>,
        /// The array of bytes in a flash memory or an EEPROM.
        storage: At<Storage>,
        /// How long after power-on the first transfer may start, as in `1 ms`. `init` starts with this wait, unless its
        /// first step already waits as long.
        power_on_wait: Key<Duration>,
        /// The chip keeps its settings while the board is off, so `decode` never assumes that they have their reset values.
        battery_backed: Key<bool>,
        /// What the chip does with a write in which a field has an undefined value: it is `stored`, the default, or `ignored`. `ignored` also means that the chip ignores an unknown opcode.
        undefined_values: Key<UndefinedValues>,
        /// A command that does nothing, for a chip whose commands can span transfers. After an error, the driver sends it to complete any command that was cut off.
        filler: Text,
        /// The parts of the family, each with its bus.
        parts: At<Map<Name, Part>>,
        /// The pins and packages, for the reference page.
        pinout: Pinout,
        /// Named values that several fields share.
        enums: Map<Name, Enum>,
        /// The commands or registers.
        commands: Map<Name, Command>,
        /// Groups of commands with a common start address, repeat or bank.
        blocks: Map<Name, Block>,
        /// The modes in which RAM is laid out differently.
        modes: Map<Name, Mode>,
        /// Sequences that the driver carries out before it changes the mode. They only send constant payloads. Without
        /// such a sequence, the driver can still end two kinds of setting by itself, if their reset value is allowed.
        /// One is a setting that a rule forbids in the new mode. That rule must test only the mode and the setting's
        /// command. If it tests other fields of that command too, the command must be `remembered`. The other is the
        /// only condition of a rule that freezes RAM which the change has to fill.
        before_changing_mode: List<Text>,
        /// Settings to hold while the mode changes, as `command.field: value`. Afterwards, the driver restores the values that it last wrote.
        while_changing_mode: At<Settings>,
        /// The fields that choose a page of RAM.
        pages: At<Pages>,
        /// The `command.field` that holds the number of the last line that is scanned.
        last_scanned_line: Text,
        /// The fields that count frames, each as `command.field: {}`. For an enum, list `value: frames` for each value. Each field gets conversions to and from milliseconds.
        counts_frames: Map<String, Map<String, Number>>,
        /// RAMs, and read-only results that have the layout of a RAM.
        memories: Map<Name, Memory>,
        /// Arithmetic on fields. A sequence can give a formula, send it, wait for it or read that many bytes.
        formulas: Map<Name, Short<Formula>>,
        /// Series of steps. Each becomes a call of the driver.
        sequences: Map<Name, Sequence>,
        /// Restrictions on settings and their order. The simulated chip, `decode` and `check` warn when a rule is broken.
        rules: Map<Name, Rule>,
        /// The settings that make chips share a clock. The driver gains `init_cascade`.
        cascade: At<Cascade>,
        /// Which pins of the `pinout` drive each cell of the `display` memory, for the reference page.
        cell_pins: List<At<CellPins>>,
        /// The conditions for a cell of the `display` memory to light.
        lit: At<Lit>,
        /// What the chip does by itself as time passes, for the simulated chip.
        simulation: Simulation,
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
