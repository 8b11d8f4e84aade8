//! Whether the rest of a spec fits in its words.

use crate::diagnostic::Fault;
use crate::model::{Access, Bus, ByteOrder, Command, Direction, Model, Row, Word, Words};
use crate::resolve::Resolver;
use crate::syntax::spec::Spec;

impl Resolver<'_> {
    /// Call it once the sequences are known.
    pub(in crate::resolve) fn check_words(&mut self, spec: &Spec) {
        let Some(words) = self.model.words.clone() else { return };
        let mut keys = vec![("banks", spec.banks.span), ("memories", spec.memories.span())];
        let mut place = None;
        for (_, part) in spec.parts.iter() {
            let (i2c, spi) = (&part.i2c, &part.spi);
            place = place.or(i2c.words.span).or(spi.words.span);
            keys.extend([
                ("checksum", i2c.checksum.span),
                ("control_byte", i2c.control_byte.span),
                ("address_bits", i2c.address_bits.span()),
                ("checksum", spi.checksum.span),
                ("chain", spi.chain.span),
                ("prefix", spi.prefix.span),
                ("data_command_pin", spi.data_command_pin.span()),
                ("bit_order", spi.bit_order.span().filter(|_| self.model.is_lsb_first())),
            ]);
            keys.extend(match words.bus {
                Bus::I2c => vec![
                    ("read_bit", i2c.read_bit.span()),
                    ("write_bit", i2c.write_bit.span()),
                    ("burst_bit", i2c.burst_bit.span()),
                ],
                Bus::Spi => vec![
                    ("read_bit", spi.read_bit.span()),
                    ("write_bit", spi.write_bit.span()),
                    ("burst_bit", spi.burst_bit.span()),
                    ("address_shift", spi.address_shift.span()),
                    ("status", spi.status.span()),
                    ("three_wire", spi.three_wire.span()),
                    ("byte_gap", spi.byte_gap.span()),
                ],
            });
        }
        for (key, place) in keys.into_iter().filter_map(|(key, place)| Some((key, place?))) {
            let help = match key {
                "read_bit" | "write_bit" => "remove it, and write that bit as a digit of the words",
                _ => "leave out one of them",
            };
            self.faults.report(place, format!("`{key}` is not supported beside `words`"), help);
        }

        let model = &self.model;
        let commands = model.commands.iter().map(|it| (&it.name, misfit(model, &words, it)));
        let sequences = model.sequences.iter().map(|sequence| {
            let misfit = !sequence.rows().all(|row| row_fits(&words, row));
            let help = "give each row an address and one value that a `write` word can hold";
            (
                &sequence.name,
                misfit.then(|| ("has a row that does not fit in the words", help.to_owned())),
            )
        });
        for (name, misfit) in commands.chain(sequences) {
            if let Some(((problem, help), place)) = misfit.zip(place) {
                let fault = Fault::new(format!("`{name}` {problem}"), help);
                self.faults.add(name.span, fault.beside(place, "the words"));
            }
        }
    }
}

/// The greatest number that a run of bits holds.
fn most(mask: u64) -> u64 {
    mask >> Word::shift(mask)
}

fn row_fits(words: &Words, row: &Row) -> bool {
    words.write.first().zip(words.write.last()).is_some_and(|(first, last)| {
        row.bytes.len() == words.data_len()
            && u64::from(row.opcode) <= most(first.address)
            && Words::number(&row.bytes) <= most(last.data)
    })
}

/// What is wrong with a command, and how to mend it.
fn misfit(model: &Model, words: &Words, command: &Command) -> Option<(&'static str, String)> {
    command.write.or(command.read)?;
    let (payload, unit) = (&command.payload, words.data_len());
    let is_plain = command.data.is_none()
        && command.request.is_none()
        && command.read_wait.is_none()
        && command.busy.is_none()
        && command.own_checksum.is_none()
        && command.dummy == 0
        && !command.in_opcode
        && model.opcode_len(command) == model.opcode_size.max(1);
    if !is_plain {
        let help = "keep it to an `address` and a payload";
        return Some(("is more than a word can carry", help.to_owned()));
    }
    if payload.size != unit * model.addresses(command) {
        let help =
            format!("give it `size: {unit}`, or let `auto_increment` have `word_size: {unit}`");
        return Some(("has another size than the data of a word", help));
    }
    if unit > 1 && payload.byte_order == ByteOrder::Little {
        let help = "leave out `byte_order`, as a word starts with its most significant bit";
        return Some(("has its least significant byte first", help.to_owned()));
    }
    let mut written = payload.mask_of(&[Access::ReadWrite, Access::WriteOnly]);
    payload.fixed.iter().for_each(|fixed| written[fixed.byte] |= fixed.value);
    let ways = [
        (Direction::Write, "write", &words.write, words.write.last(), written),
        (
            Direction::Read,
            "read",
            &words.read,
            words.reply.as_ref(),
            payload.mask_of(&[Access::ReadWrite, Access::ReadOnly]),
        ),
    ];
    ways.into_iter().find_map(|(direction, key, sent, with_data, used)| {
        let [first, last] = [0, command.copies() - 1].map(|copy| command.base(direction, copy));
        let highest = u64::from(first.max(last)?) + model.addresses(command) as u64 - 1;
        let Some((sent, with_data)) = sent.first().zip(with_data) else {
            let help = format!("add `{key}` to the words, or change the command's `access`");
            return Some(("goes in a direction that has no word", help));
        };
        let [address, data] = [sent.address, with_data.data].map(u64::count_ones);
        if highest > most(sent.address) {
            Some((
                "has an address that does not fit in the word",
                format!("keep it to {address} bits"),
            ))
        } else if used.chunks(unit).any(|bits| Words::number(bits) > most(with_data.data)) {
            let help = format!("a {key} carries bits {}:0; give each field its `bits`", data - 1);
            Some(("has bits that do not fit in the word", help))
        } else {
            None
        }
    })
}
