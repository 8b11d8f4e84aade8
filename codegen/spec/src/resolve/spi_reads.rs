//! SPI has no bit of its own for the direction, so only the opcode tells a read from a write.
//!
//! A read that starts as a write does would overwrite a register with filler bytes. Such a spec still
//! opens, but the driver gets no call that makes this read.

use std::collections::BTreeSet;

use super::Resolver;
use super::opcodes_unique::{Use, clashes, stretch};
use crate::diagnostic::{Fault, Span};
use crate::model::{Bus, Command, Direction, Framing, Input, Model, Origin, Run, Sequence, Step};
use crate::syntax::spec::{self, Spec};

/// What has a read that is a write.
#[derive(Default)]
pub struct ReadsThatWrite {
    commands: BTreeSet<usize>,
    memories: BTreeSet<usize>,
}

/// Whether `read_bit: 7` or the like can only have been meant as the number of a bit.
pub fn is_bit_number(model: &Model, read_bit: &spec::Number, write_bit: &spec::Number) -> bool {
    let is_number = |bit: usize| bit.count_ones() > 1 && bit < 8 * model.opcode_size;
    !write_bit.is_given() && read_bit.text().parse().is_ok_and(is_number)
}

impl Resolver<'_> {
    pub(super) fn check_reads(&mut self, spec: &Spec) -> ReadsThatWrite {
        let mut found = ReadsThatWrite::default();
        if !self.faults.is_empty() {
            return found;
        }
        if let Some(spi) = spec
            .parts
            .iter()
            .map(|(_, part)| &part.spi)
            .find(|spi| spi.span.is_some() && spi.words.span.is_none())
        {
            self.unmarked_registers(spi, spi.place(), &mut found);
            self.shared_opcodes(&mut found);
        }
        self.literal_reads(&mut found);
        found
    }

    fn unmarked_registers(&mut self, spi: &spec::Spi, place: Span, found: &mut ReadsThatWrite) {
        let Framing { read_bit, write_bit, .. } = self.model.framing(Bus::Spi);
        let is_read = |command: &Command| command.is_register && command.read.is_some();
        let has_both = self.model.commands.iter().any(|it| is_read(it) && it.write.is_some());
        let (place, cause, help) = if is_bit_number(&self.model, &spi.read_bit, &spi.write_bit) {
            let help = format!(
                "`read_bit` is a mask, so for bit {read_bit} write 0x{:02X}",
                1_u32 << read_bit
            );
            (spi.read_bit.place(), "this changes the address of a read, which stays a write", help)
        } else if read_bit == write_bit && has_both {
            let help =
                "add the bit that the datasheet gives, as in `read_bit: 0x80` or `write_bit: 0x80`";
            (place, "nothing tells a read from a write", help.to_owned())
        } else {
            return;
        };
        let ids = self.model.commands.iter().enumerate().filter(|(_, it)| is_read(it));
        found.commands.extend(ids.map(|(id, _)| id));
        let message = format!("{cause}, so no call reads a register on SPI");
        self.faults.warn(place, Fault::new(message, help));
    }

    fn shared_opcodes(&mut self, found: &mut ReadsThatWrite) {
        let (model, marks) = (&self.model, self.model.framing(Bus::Spi));
        let command = |taken: &Use| taken.command.map(|id| &model.commands[id]);
        let has_value = |taken: &Use| {
            command(taken).is_none_or(|it| !it.payload.fields.is_empty() || it.data.is_some())
        };
        let going = |direction| self.opcodes.iter().filter(move |it| it.direction == direction);
        let (mut writes, mut told): (Vec<_>, _) =
            (going(Direction::Write).collect(), BTreeSet::new());
        writes.sort_by_key(|taken| !has_value(taken));
        // The direction can lie in a request.
        let reads = going(Direction::Read).filter(|taken| {
            taken.command.is_none_or(|id| {
                model.commands[id].request.is_none() && !found.commands.contains(&id)
            })
        });
        for (read, write) in clashes(model, Bus::Spi, writes.into_iter().chain(reads), self.faults)
        {
            if read.direction == write.direction || !told.insert(read.place) {
                continue;
            }
            let (name, is_certain) = match (command(read), read.memory) {
                (Some(it), _) => {
                    let is_marked = it.is_register && marks.read_bit != marks.write_bit;
                    (&it.name, has_value(write) && it.dummy == 0 && !is_marked)
                }
                (None, Some(id)) => {
                    let memory = &model.memories[id];
                    (&memory.name, memory.read == memory.write && memory.dummy == 0)
                }
                (None, None) => continue,
            };
            let ranges = [(write, "to write"), (read, "to read")];
            let ranges = ranges
                .iter()
                .filter_map(|(it, way)| Some(format!("{} {way}", stretch(model, it)?)));
            let help = match ranges.collect::<Vec<_>>().join(", and ") {
                _ if is_certain => {
                    "give the read its own opcode, with the bit that marks a read".to_owned()
                }
                ranges if ranges.is_empty() => {
                    "check both opcodes; the simulated chip and `decode` take it for the write"
                        .to_owned()
                }
                ranges => format!("check both opcodes: {ranges}"),
            };
            let message = match is_certain {
                true => format!("on SPI this read is a write, so no call reads `{name}` there"),
                false => format!("on SPI a read of `{name}` cannot be told from a write"),
            };
            self.faults
                .warn(read.place, Fault::new(message, help).beside(write.place, "the write"));
            found.commands.extend(read.command.filter(|_| is_certain));
            found.memories.extend(read.memory.filter(|_| is_certain));
        }
    }

    /// A `read` opcode is sent as it stands, so it needs the bus's `read_bit` in it.
    fn literal_reads(&mut self, found: &mut ReadsThatWrite) {
        let model = &self.model;
        for (id, (command, entry)) in model.commands.iter().zip(&self.entries).enumerate() {
            let is_literal = !command.is_register && !command.is_bare;
            let is_comparable = is_literal && command.opcode_size == model.opcode_size;
            let Some(opcode) =
                command.read.filter(|_| is_comparable && !found.commands.contains(&id))
            else {
                continue;
            };
            let (spi, i2c) = (model.framing(Bus::Spi), model.framing(Bus::I2c));
            let message = if spi.read_bit != 0 && spi.write_bit == 0 && opcode & spi.read_bit == 0 {
                found.commands.insert(id);
                format!(
                    "without `read_bit` this is a write, so no call reads `{}` on SPI",
                    command.name
                )
            } else if [spi, i2c].iter().any(|bus| opcode & bus.read_bit != bus.read_bit) {
                "this opcode is sent without the bus's `read_bit`".to_owned()
            } else {
                continue;
            };
            let help = "for a register, write `address` with `access: read_only`";
            self.faults.warn(entry.written.read.place(), Fault::new(message, help));
        }
    }
}

impl ReadsThatWrite {
    /// Takes the calls that would make these reads out of a model that has no faults.
    pub fn leave_out(&self, model: &mut Model) {
        if self.commands.is_empty() && self.memories.is_empty() {
            return;
        }
        if let (Some(_), Some(spi)) = (&model.buses.i2c, &mut model.buses.spi) {
            // The calls are right on I2C, and are the same for both buses.
            spi.is_write_only = true;
            return;
        }
        for command in &mut model.commands {
            command.read_back.take_if(|source| self.commands.contains(&source.command));
            command.latch.take_if(|latch| self.commands.contains(latch));
        }
        self.memories.iter().for_each(|&id| model.memories[id].read = None);

        let mut new_ids = Vec::new();
        for mut sequence in std::mem::take(&mut model.sequences) {
            let stays = self.keeps(model, &mut sequence, &new_ids);
            new_ids.push(stays.then_some(model.sequences.len()));
            model.sequences.extend(stays.then_some(sequence));
        }
        let renumber =
            |ids: &mut Vec<usize>| *ids = ids.iter().filter_map(|&id| new_ids[id]).collect();
        model.cascade.take_if(|cascade| new_ids[cascade.sequences[0]].is_none());
        model.cascade.iter_mut().for_each(|cascade| renumber(&mut cascade.sequences));
        renumber(&mut model.before_changing_mode);
    }

    /// Whether a sequence stays. Those that it runs get their `new_ids`.
    fn keeps(&self, model: &Model, sequence: &mut Sequence, new_ids: &[Option<usize>]) -> bool {
        let can_read_back = |id: usize| model.commands[id].read_back.is_some();
        let renumber =
            |run: &mut Run| new_ids[run.sequence].inspect(|&id| run.sequence = id).is_some();
        sequence.keeps.iter().copied().all(can_read_back)
            && sequence.on_failure.as_mut().is_none_or(renumber)
            && sequence.steps.iter_mut().all(|step| match step {
                Step::Send(send) if send.origin == Origin::Present => {
                    can_read_back(send.command) || model.commands[send.command].is_remembered
                }
                Step::ReadCommand(read) | Step::Reset(read) => {
                    !self.commands.contains(&read.command)
                }
                Step::Check(check) => {
                    check.with_alternatives().all(|it| !self.commands.contains(&it.read.command))
                }
                Step::Compute(compute) => compute.inputs.iter().all(|(id, input)| {
                    !matches!(input, Input::Constant) || can_read_back(id.command)
                }),
                Step::Preserve(preserve) => can_read_back(preserve.command),
                Step::ReadMemory(memory) => !self.memories.contains(memory),
                Step::Run(run) => renumber(run),
                _ => true,
            })
    }
}
