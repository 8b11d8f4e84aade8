//! Commands, and the blocks that reply with other commands' payloads.

use super::{Resolver, bits::Owner, opcodes_unique::Direction, prose};
use crate::limits;
use crate::model::{ByteOrder, Command, Member, Name, Payload};
use crate::syntax::{Map, spec};

/// With an opcode and an address, a reply's overhead stays below the least transfer limit.
pub const MOST_DUMMY_BYTES: usize = 4;

impl Resolver<'_> {
    pub(super) fn commands(&mut self, written: &Map<Name, spec::Command>) {
        let mut blocks = Vec::new();
        for (key, command) in written.iter() {
            let Some(name) = key.name(self.faults) else { continue };
            let id = self.model.commands.len();
            self.command_ids.entry(name.snake.clone()).or_insert(id);
            let resolved = self.command(id, name, command);
            self.model.commands.push(resolved);
            if !command.reply.is_empty() {
                blocks.push((id, command));
            }
        }
        let block_ids: Vec<_> = blocks.iter().map(|(id, _)| *id).collect();
        for (id, block) in blocks {
            self.block(id, block, &block_ids);
        }
    }

    fn command(&mut self, id: usize, name: Name, written: &spec::Command) -> Command {
        let in_opcode = written.in_opcode.is_set(self.faults);
        let mut payload = self.command_payload(id, &name, written, in_opcode);
        let field_bits = if in_opcode { big_endian(&payload.field_mask()) } else { 0 };
        let write = self.opcode(&written.write, Direction::Write, field_bits);
        let read = self.opcode(&written.read, Direction::Read, 0);
        if in_opcode {
            self.fit_in_opcode(written, write.unwrap_or(0), &mut payload);
        }
        if !written.read.is_given() {
            self.forbid("without `read`", &[("dummy", written.dummy.span())]);
        } else if written.fields.is_empty() && written.reply.is_empty() {
            self.faults.report(
                written.read.place(),
                "there is nothing to read",
                "add `fields` or `reply`",
            );
        }
        if !written.write.is_given() {
            let keys = [("resets", written.resets.span()), ("in_opcode", written.in_opcode.span())];
            self.forbid("without `write`", &keys);
        }
        Command {
            name,
            prose: prose(written, self.faults),
            write: if self.model.is_shift_register() { Some(0) } else { write },
            read,
            dummy: written.dummy.within(0..=MOST_DUMMY_BYTES, self.faults).unwrap_or(0),
            in_opcode,
            resets: written.resets.is_set(self.faults),
            payload,
            members: Vec::new(),
            read_back: read.map(|_| Member { command: id, offset: 0 }),
        }
    }

    fn command_payload(
        &mut self,
        id: usize,
        name: &Name,
        written: &spec::Command,
        in_opcode: bool,
    ) -> Payload {
        let size = written.size.within(0..=limits::PAYLOAD_BYTES, self.faults);
        let byte_order = written.byte_order.read(self.faults).unwrap_or_default();
        let has_fixed_bits = !(written.must_be_zero.is_empty() && written.must_be_one.is_empty());
        if written.fields.is_empty() && !has_fixed_bits {
            let size = written.size.span().filter(|_| size != Some(0));
            let keys = [
                ("size", size),
                ("reset", written.reset.span()),
                ("in_opcode", written.in_opcode.span()),
            ];
            for (key, place) in keys.into_iter().filter_map(|(key, span)| Some((key, span?))) {
                let help =
                    "add the fields, or remove this key: a command without fields has no payload";
                self.faults.report(place, format!("`{key}` has no meaning without `fields`"), help);
            }
            return Payload::default();
        }
        let (size, byte_order, how_to_grow) = if in_opcode {
            (self.model.opcode_size, ByteOrder::Big, "")
        } else {
            if size == Some(0) {
                let help = "raise it, or add `in_opcode: true` if the fields lie in the opcode";
                self.faults.report(
                    written.size.place(),
                    "a payload of 0 bytes cannot have fields",
                    help,
                );
            }
            // After a faulty size, the largest keeps the fields from being blamed as well.
            let unstated = if written.size.is_given() { limits::PAYLOAD_BYTES } else { 1 };
            (size.unwrap_or(unstated), byte_order, ", or raise `size`")
        };
        let owner =
            Owner { name, command: Some(id), bits: 8 * size.max(1), byte_order, how_to_grow };
        let fixed = [(&*written.must_be_zero, 0x00), (&*written.must_be_one, 0xFF)];
        let mut payload = self.payload(&owner, &written.fields, &fixed);
        payload.reset = self.reset_value(&written.reset, &payload);
        if let Some(reset) = &payload.reset {
            payload.initial.clone_from(reset);
        }
        payload
    }

    /// The opcode's own bits may be written in the reset value, but are no part of the payload.
    fn fit_in_opcode(&mut self, written: &spec::Command, opcode: u32, payload: &mut Payload) {
        let first = |runs: &[crate::syntax::Key<_>]| runs.first().and_then(|run| run.span());
        let keys = [
            ("read", written.read.span()),
            ("size", written.size.span()),
            ("byte_order", written.byte_order.span()),
            ("must_be_zero", first(&written.must_be_zero)),
            ("must_be_one", first(&written.must_be_one)),
        ];
        self.forbid("beside `in_opcode`", &keys);
        let mask = payload.field_mask();
        if opcode & big_endian(&mask) != 0 {
            let help = "write the opcode with the fields' bits at 0";
            self.faults.report(
                written.write.place(),
                "this opcode has bits set where its fields lie",
                help,
            );
        }
        let beside_fields = big_endian(&payload.initial) & !big_endian(&mask);
        if beside_fields != 0 && beside_fields != opcode {
            let help = "give the fields' bits, with or without the opcode";
            self.faults.report(written.reset.place(), "this reset value has stray bits", help);
        }
        for bytes in payload.reset.iter_mut().chain([&mut payload.initial]) {
            bytes.iter_mut().zip(&mask).for_each(|(byte, mask)| *byte &= mask);
        }
    }

    fn block(&mut self, id: usize, written: &spec::Command, blocks: &[usize]) {
        let fields = written.fields.first().and_then(|(name, _)| name.span());
        self.forbid("beside `reply`", &[("write", written.write.span()), ("fields", fields)]);
        if !written.read.is_given() {
            self.faults.report(
                written.reply[0].place(),
                "this reply cannot be read",
                "add a `read` opcode",
            );
        }
        let (mut members, mut size) = (Vec::new(), 0);
        for key in written.reply.iter() {
            let Some(command) = self.command_named(key) else { continue };
            let member = &mut self.model.commands[command];
            if blocks.contains(&command) || member.payload.size == 0 || member.in_opcode {
                let message = format!("`{}` has no payload of its own to reply with", member.name);
                self.faults.report(
                    key.place(),
                    message,
                    "list only commands with `fields` after their opcode",
                );
            } else if members.iter().any(|earlier: &Member| earlier.command == command) {
                self.faults.report(
                    key.place(),
                    format!("`{}` is listed twice", member.name),
                    "list it once",
                );
            } else if size + member.payload.size > limits::PAYLOAD_BYTES {
                let help = format!("keep it to {} bytes", limits::PAYLOAD_BYTES);
                self.faults.report(key.place(), "this reply is too long", help);
                break;
            } else {
                member.read_back.get_or_insert(Member { command: id, offset: size });
                members.push(Member { command, offset: size });
                size += member.payload.size;
            }
        }
        let block = &mut self.model.commands[id];
        if fields.is_none() {
            block.payload = Payload { size, initial: vec![0; size], ..Payload::default() };
            block.members = members;
        }
    }
}

fn big_endian(bytes: &[u8]) -> u32 {
    bytes.iter().fold(0, |value, &byte| (value << 8) | u32::from(byte))
}
