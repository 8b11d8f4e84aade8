//! [`Model`]: a spec once it is resolved and checked. Plain, immutable and valid by construction.
//!
//! Items refer to each other by their index in the device's lists.

mod bits;
pub mod board;
mod bus;
mod channels;
mod command;
mod conversion;
mod display;
mod field;
mod formula;
mod framing;
mod name;
mod payload;
mod pin;
mod quantity;
mod reference;
mod rule;
mod scale;
mod sequence;
mod simulation;
mod space;
mod step;
mod values;
mod words;

pub use self::{
    bits::*, bus::*, channels::*, command::*, conversion::*, display::*, field::*, formula::*,
    framing::*, name::*, payload::*, pin::*, quantity::*, reference::*, rule::*, scale::*,
    sequence::*, simulation::*, space::*, step::*, values::*, words::*,
};

/// A chip, or a family of parts with the same commands, read from a spec and checked.
#[derive(Debug, Default)]
pub struct Model {
    pub name: Name,
    pub prose: Prose,
    pub source: Option<String>,
    pub ratings: Vec<(String, String)>,
    pub package: Package,
    pub opcode_size: usize,
    pub power_on_wait: Option<Duration>,
    /// It keeps its settings while the board is off.
    pub is_battery_backed: bool,
    pub undefined_values: UndefinedValues,
    pub parts: Vec<Part>,
    pub buses: Buses,
    pub words: Option<Words>,
    /// The command of one byte that does nothing, where commands span transfers.
    pub filler: Option<usize>,
    pub pinout: Pinout,
    pub enums: Vec<Enum>,
    pub commands: Vec<Command>,
    pub auto_increment: Option<AutoIncrement>,
    pub banks: Option<Banks>,
    pub storage: Option<Storage>,
    /// Never empty: a spec without modes has one that nothing selects.
    pub modes: Vec<Mode>,
    /// The command that selects the mode, if the spec has modes.
    pub mode_command: Option<usize>,
    /// What one other command holds while the mode changes.
    pub while_changing_mode: Vec<Setting>,
    /// Sequences of constant writes, which a driver makes first.
    pub before_changing_mode: Vec<usize>,
    pub page_select: Option<FieldId>,
    pub page_shown: Option<FieldId>,
    pub last_scanned_line: Option<FieldId>,
    pub memories: Vec<Memory>,
    pub formulas: Vec<Formula>,
    pub sequences: Vec<Sequence>,
    pub rules: Vec<Rule>,
    pub cascade: Option<Cascade>,
    pub cell_pins: Vec<CellPins>,
    pub frame_counts: Vec<FrameCount>,
    pub lit: Lit,
    pub simulation: Simulation,
}

impl Model {
    /// The command that holds other settings while the mode changes.
    pub fn paused_command(&self) -> Option<usize> {
        Some(self.while_changing_mode.first()?.field.command)
    }

    pub fn field(&self, id: FieldId) -> &Field {
        &self.commands[id.command].payload.fields[id.field]
    }

    /// `command.field`, as a spec writes it.
    pub fn field_path(&self, id: FieldId) -> String {
        format!("{}.{}", self.commands[id.command].name, self.field(id).name)
    }

    /// Whether a driver has to keep a gap between bytes on SPI.
    pub fn is_paced(&self) -> bool {
        let spi = self.buses.spi.as_ref().filter(|_| !self.is_shift_register());
        spi.is_some_and(|spi| spi.byte_gap.nanos > 0)
    }

    /// A device without opcodes, whose one command is shifted in and latched.
    pub fn is_shift_register(&self) -> bool {
        self.opcode_size == 0
    }

    pub fn opcode_bytes(&self, opcode: u32) -> Vec<u8> {
        opcode.to_be_bytes()[4 - self.opcode_size..].to_vec()
    }

    /// The whole transfer that writes `payload` to a command, before a bus frames it.
    pub fn transfer(&self, command: &Command, payload: &[u8]) -> Vec<u8> {
        command.after_opcode(self.opcode_bytes_of(command, command.write.unwrap_or(0)), payload)
    }

    /// Whether a field that holds `bits` has the value of `setting`.
    pub fn means(&self, setting: &Setting, bits: u64) -> bool {
        self.field(setting.field).canonical(bits, &self.enums) == Some(setting.bits)
    }

    /// The field's bits after a reset, if the spec tells.
    pub fn reset_bits(&self, id: FieldId) -> Option<u64> {
        self.commands[id.command].payload.reset.as_ref().map(|reset| self.field(id).bits(reset))
    }
}

/// What an item says to people. Each line of a text is a paragraph.
#[derive(Clone, Debug, Default)]
pub struct Prose {
    pub doc: Option<String>,
    pub notes: Vec<String>,
    pub errata: Vec<String>,
    /// Where the source describes it.
    pub section: Option<String>,
}

#[derive(Debug, Default)]
pub struct Package {
    pub version: String,
    pub license: Option<String>,
    pub repository: Option<String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum UndefinedValues {
    #[default]
    Stored,
    Ignored,
}
