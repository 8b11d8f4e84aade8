//! [`Model`]: a spec once it is resolved and checked. Plain, immutable and valid by construction.
//!
//! Items refer to each other by their index in the device's lists.

mod bus;
mod command;
mod field;
mod lit;
mod memory;
mod name;
mod sequence;

pub use self::{bus::*, command::*, field::*, lit::*, memory::*, name::*, sequence::*};

/// A chip, or a family of parts with the same commands, read from a spec and checked.
#[derive(Debug)]
pub struct Model {
    pub name: Name,
    pub prose: Prose,
    pub source: Option<String>,
    pub ratings: Vec<(String, String)>,
    pub package: Package,
    pub opcode_size: usize,
    pub power_on_wait: Option<Duration>,
    pub undefined_values: UndefinedValues,
    pub parts: Vec<Part>,
    pub buses: Buses,
    pub enums: Vec<Enum>,
    pub commands: Vec<Command>,
    /// Never empty: a spec without modes has one that nothing selects.
    pub modes: Vec<Mode>,
    /// The command that selects the mode, if the spec has modes.
    pub mode_command: Option<usize>,
    pub page_select: Option<FieldId>,
    pub page_shown: Option<FieldId>,
    pub last_scanned_line: Option<FieldId>,
    pub memories: Vec<Memory>,
    pub sequences: Vec<Sequence>,
    pub cascade: Option<Cascade>,
    pub lit: Lit,
}

impl Model {
    pub fn field(&self, id: FieldId) -> &Field {
        &self.commands[id.command].payload.fields[id.field]
    }

    /// `command.field`, as a spec writes it.
    pub fn field_path(&self, id: FieldId) -> String {
        format!("{}.{}", self.commands[id.command].name, self.field(id).name)
    }

    /// A device without opcodes, whose one command is shifted in and latched.
    pub fn is_shift_register(&self) -> bool {
        self.opcode_size == 0
    }

    pub fn memory_named(&self, name: &str) -> Option<usize> {
        self.memories.iter().position(|memory| memory.name.snake == name)
    }

    /// The memory that holds the picture.
    pub fn display(&self) -> Option<usize> {
        self.memory_named("display")
    }

    /// The cells that have fields.
    pub fn cells(&self) -> impl Iterator<Item = &Cell> {
        self.memories.iter().filter_map(|memory| memory.cell.as_ref())
    }

    /// What C calls a memory's grid in one mode.
    pub fn grid_name(&self, mode: usize, memory: &Memory) -> Name {
        match self.mode_command {
            Some(_) => memory.name.within(&self.modes[mode].name),
            None => memory.name.clone(),
        }
    }

    /// The opcode and address of a transfer to address 0 of a memory, as one number.
    pub fn header(&self, memory: &Memory, opcode: Option<u32>) -> u32 {
        opcode.unwrap_or(0) << (8 * memory.address_size)
    }

    pub fn header_len(&self, memory: &Memory) -> usize {
        self.opcode_size + memory.address_size
    }

    /// Where a memory's slots start in a driver's record of what it has flushed.
    pub fn first_slot(&self, memory: usize) -> u8 {
        // Two pages that alternate are the common case.
        let slots = |memory: &Memory| 1 + usize::from(memory.paged);
        (self.memories[..memory].iter().map(slots).sum::<usize>() % 8) as u8
    }

    /// The most bytes that any memory has on one page.
    pub fn longest_ram(&self) -> u32 {
        let layouts = self.memories.iter().flat_map(|memory| &memory.layouts);
        layouts.map(|layout| layout.packing.len).max().unwrap_or(0)
    }

    /// Whether callers may write it. A reset would change the mode behind the driver's back.
    pub fn is_open_to_callers(&self, command: &Command) -> bool {
        command.write.is_some() && !(command.resets && self.mode_command.is_some())
    }

    /// The fields whose values tell the modes apart.
    pub fn mode_fields(&self) -> Vec<FieldId> {
        let mut fields: Vec<_> =
            self.modes.iter().flat_map(|mode| &mode.when).map(|setting| setting.field).collect();
        fields.sort_by_key(|id| id.field);
        fields.dedup();
        fields
    }

    /// The page after a reset. 255 is a driver's mark for one that it does not know.
    pub fn reset_page(&self) -> u64 {
        self.page_select.and_then(|id| self.reset_bits(id)).unwrap_or(u8::MAX.into())
    }

    /// The last line that is scanned after a reset. Without a reset value, the safest is 0.
    pub fn reset_last_line(&self) -> u64 {
        self.last_scanned_line.and_then(|id| self.reset_bits(id)).unwrap_or(0)
    }

    pub fn opcode_bytes(&self, opcode: u32) -> Vec<u8> {
        opcode.to_be_bytes()[4 - self.opcode_size..].to_vec()
    }

    /// The whole transfer that writes `payload` to a command.
    pub fn transfer(&self, command: &Command, payload: &[u8]) -> Vec<u8> {
        let mut bytes = self.opcode_bytes(command.write.unwrap_or(0));
        if command.in_opcode {
            bytes.iter_mut().zip(payload).for_each(|(byte, fields)| *byte |= fields);
        } else {
            bytes.extend(payload);
        }
        bytes
    }

    /// The mode that a reset leaves the chip in, if the spec tells.
    pub fn reset_mode(&self) -> Option<usize> {
        let Some(command) = self.mode_command else { return Some(0) };
        let reset = self.commands[command].payload.reset.as_ref()?;
        let holds = |setting: &Setting| self.means(setting, self.field(setting.field).bits(reset));
        self.modes.iter().position(|mode| mode.when.iter().all(holds))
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
#[derive(Debug, Default)]
pub struct Prose {
    pub doc: Option<String>,
    pub notes: Vec<String>,
    pub errata: Vec<String>,
}

#[derive(Debug)]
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

#[derive(Debug)]
pub struct Mode {
    pub name: Name,
    pub prose: Prose,
    pub when: Vec<Setting>,
    /// The payload of the mode command that selects it.
    pub payload: Vec<u8>,
    pub pages: u8,
    pub frame_time: Option<Duration>,
}
