//! Mechanisms that a driver cannot combine.

use super::{Resolver, first_that_holds};
use crate::diagnostic::{Fault, Span};
use crate::model::{Bus, Command, Model};
use crate::syntax::spec::Spec;

/// What makes a command more than an opcode that is always the same, with a payload.
pub(super) fn special_feature(model: &Model, command: &Command) -> Option<&'static str> {
    special_feature_but_bank(model, command).or(command.bank.map(|_| "a bank"))
}

pub(super) fn special_feature_but_bank(model: &Model, command: &Command) -> Option<&'static str> {
    first_that_holds([
        (command.repeat.is_some(), "`repeat`"),
        (command.data.is_some(), "`data`"),
        (command.request.is_some(), "a `request`"),
        (command.has_steps || command.read_wait.is_some(), "a wait or steps"),
        (command.is_bare, "no opcode"),
        (command.is_alias, "`alias`"),
        (command.opcode_size != model.opcode_size, "an `opcode_size` of its own"),
    ])
}

impl Resolver<'_> {
    pub(super) fn refuse_unsupported(&mut self, spec: &Spec) {
        self.check_bare_commands();
        self.check_tracked_commands();
        self.check_own_checksums();
        self.check_words(spec);
        self.check_acknowledges();
        self.check_address_bits(spec);
        self.check_dummies_before_data();
        for (_, part) in spec.parts.iter() {
            if let Some(place) = part.spi.span {
                self.check_on_spi(place, part.spi.checksum.span.is_some());
            }
            part.spi.address_shift.span().inspect(|&place| self.check_shifted_addresses(place));
            part.spi.dummy.span().inspect(|&place| self.check_dummy_of_bus(place));
            if part.spi.chain.span.is_some() || self.model.is_shift_register() {
                self.forbid(
                    "in a chain",
                    &[("checksum", part.spi.checksum.span), ("status", part.spi.status.span())],
                );
            } else if self.model.buses.spi.as_ref().is_some_and(|spi| spi.three_wire) {
                self.forbid("with one data pin", &[("status", part.spi.status.span())]);
            }
            if !spec.memories.is_empty() {
                self.forbid(
                    "beside `memories`",
                    &[("checksum", part.i2c.checksum.span), ("checksum", part.spi.checksum.span)],
                );
            }
        }
        if self.model.is_shift_register() || self.model.buses.chain().is_some() {
            self.check_in_chain();
        }
    }

    /// Nothing else can be told from a write with no opcode, and no two reads without a request.
    fn check_bare_commands(&mut self) {
        let (commands, mut first_read) = (&self.model.commands, None);
        let starts_bare = |command: &Command| {
            command.is_bare && (command.write.is_some() || command.request.is_some())
        };
        let bare = commands.iter().find(|command| starts_bare(command));
        let mut first_write = None;
        for command in commands.iter().filter(|command| command.write.or(command.read).is_some()) {
            let earlier = |seen: &mut Option<Span>, is_used: bool| {
                if is_used { seen.replace(command.name.span) } else { None }
            };
            let rival = match command.is_bare {
                true => earlier(&mut first_write, command.write.is_some())
                    .or(earlier(&mut first_read, command.read.is_some())),
                false => bare.map(|bare| bare.name.span),
            };
            if let Some(rival) = rival {
                let message =
                    format!("`{}` cannot be told from a command with no opcode", command.name);
                let help = "a chip has one read with no request, and beside a write with no opcode, no opcodes";
                self.faults.add(
                    command.name.span,
                    Fault::new(message, help).beside(rival, "that command"),
                );
            }
        }
        if let Some((bare, memory)) = bare.zip(self.model.memories.first()) {
            let message = format!("`{}` cannot be told from a command with no opcode", memory.name);
            let fault = Fault::new(message, "give that command an opcode");
            self.faults.add(memory.name.span, fault.beside(bare.name.span, "that command"));
        }
    }

    /// The driver sends these by itself, wherever it needs to.
    fn check_tracked_commands(&mut self) {
        let model = &self.model;
        // Where pages are banks, the driver never sends the one that is shown.
        let shown = model.page_shown.filter(|_| model.page_select.is_some());
        let fields = [model.page_select, shown, model.last_scanned_line];
        let tracked =
            fields.into_iter().flatten().map(|field| field.command).chain(model.mode_command);
        for command in tracked.map(|id| &model.commands[id]) {
            if let Some(feature) = special_feature(model, command) {
                let message = format!(
                    "`{}` sets the mode, a page or the scanned lines, and has {feature}",
                    command.name
                );
                self.faults.report(
                    command.name.span,
                    message,
                    "keep it to an opcode and a payload",
                );
            }
        }
    }

    /// Data is read straight into the caller's buffer, so its dummy bytes go out with the request.
    fn check_dummies_before_data(&mut self) {
        let buses = &self.model.buses;
        if buses.i2c.is_none() && buses.spi.as_ref().is_none_or(|spi| !spi.three_wire) {
            return;
        }
        for command in
            self.model.commands.iter().filter(|each| each.data.is_some() && each.dummy > 0)
        {
            let message = format!("`{}` has dummy bytes before its data", command.name);
            let help = "only SPI with two data pins can pass over them; count them as data";
            self.faults.report(command.name.span, message, help);
        }
    }

    /// A driver sends a bus's dummy bytes right after the opcode.
    fn check_dummy_of_bus(&mut self, place: Span) {
        let model = &self.model;
        let Some(spi) = model.buses.spi.as_ref().filter(|spi| spi.dummy > 0) else { return };
        let obstacles = [
            (spi.three_wire, "`three_wire`"),
            (spi.is_lsb_first, "`lsb_first`"),
            (spi.chain.is_some() || model.is_shift_register(), "a chain"),
            (spi.framing.address_bits.is_some(), "`address_bits`"),
            (Bus::ALL.into_iter().any(|bus| model.has_checksums(bus)), "a checksum"),
            (model.words.is_some(), "`words`"),
            (model.has_channels() || !model.memories.is_empty(), "a display"),
        ];
        if let Some(obstacle) = first_that_holds(obstacles) {
            let message = format!("dummy bytes of a bus are not supported beside {obstacle}");
            return self.faults.report(place, message, "give each command its own `dummy`");
        }
        for command in model.commands.iter().filter(|command| command.read.is_some()) {
            if command.is_bare || command.request.is_some() || command.dummy > 0 {
                let message = format!("a read of `{}` is more than an opcode", command.name);
                let help = "give each command its own `dummy`, and the bus none";
                let fault = Fault::new(message, help).beside(place, "the dummy bytes of the bus");
                self.faults.add(command.name.span, fault);
            }
        }
    }

    fn check_on_spi(&mut self, place: Span, has_checksum: bool) {
        for command in &self.model.commands {
            let (message, help) = if command.read_wait.is_some() {
                (
                    "on SPI, a reply cannot follow in a transfer of its own",
                    "write the request as a command, and wait after that",
                )
            } else if has_checksum && command.request.is_some() {
                (
                    "on SPI, a checksum cannot cover a request",
                    "add the checksum in an interface of your own",
                )
            } else {
                continue;
            };
            self.faults.add(command.name.span, Fault::new(message, help).beside(place, "the bus"));
        }
    }

    fn check_in_chain(&mut self) {
        let help = "a chip in a chain takes only plain words; leave out this or the chain";
        for command in &self.model.commands {
            let other = (command.is_remembered)
                .then_some("`remembered`")
                .or(self.model.is_stepped(command).then_some("auto-increment"));
            if let Some(feature) = special_feature(&self.model, command).or(other) {
                self.faults.report(
                    command.name.span,
                    format!("`{}` has {feature}", command.name),
                    help,
                );
            }
        }
        for id in self.model.held_parameters() {
            let name = &self.model.commands[id].name;
            self.faults.report(
                name.span,
                format!("a formula takes `{name}` from an earlier call"),
                help,
            );
        }

        for sequence in self.model.sequences.iter().filter(|it| it.rows().next().is_some()) {
            self.faults.report(
                sequence.name.span,
                format!("`{}` has a table", sequence.name),
                help,
            );
        }
    }
}
