//! Finds what an opcode reaches.

use std::collections::HashMap;

use super::Byte;
use crate::model::{Model, Pattern};

#[derive(Clone, Copy)]
pub enum Target {
    Command(usize),
    Memory(usize),
}

pub struct Opcodes {
    size: usize,
    /// By opcode, and whether it reads.
    exact: HashMap<(u32, bool), Target>,
    /// The writes whose fields lie in the opcode.
    with_fields: Vec<(Pattern, Target)>,
}

impl Opcodes {
    /// The commands, and `others` by opcode and whether it reads.
    pub fn new(model: &Model, others: Vec<((u32, bool), Target)>) -> Self {
        let (mut exact, mut with_fields) = (HashMap::new(), Vec::new());
        for (id, command) in model.commands.iter().enumerate() {
            let target = Target::Command(id);
            exact.extend(command.read.map(|opcode| ((opcode, true), target)));
            exact.extend(command.write.map(|opcode| ((opcode, false), target)));
            if let Some(opcode) = command.write.filter(|_| command.in_opcode) {
                let either = command
                    .payload
                    .field_mask()
                    .iter()
                    .fold(0, |bits, &byte| (bits << 8) | u64::from(byte));
                with_fields.push((Pattern { code: opcode.into(), either }, target));
            }
        }
        exact.extend(others);
        Self { size: model.opcode_size, exact, with_fields }
    }

    pub fn find(&self, transfer: &[Byte], reads: bool) -> Option<Target> {
        let opcode = number(transfer, self.size)?;
        let by_pattern = || {
            self.with_fields.iter().find(|(pattern, _)| !reads && pattern.matches(opcode.into()))
        };
        self.exact
            .get(&(opcode, reads))
            .copied()
            .or_else(|| by_pattern().map(|(_, target)| *target))
    }
}

/// The first `size` bytes as a big-endian number, if they are all there and known.
pub fn number(bytes: &[Byte], size: usize) -> Option<u32> {
    bytes.get(..size)?.iter().try_fold(0, |number, byte| Some((number << 8) | u32::from((*byte)?)))
}
