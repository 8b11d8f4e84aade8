//! The chips of a board: each can show a picture, and can be reached.

use std::sync::Arc;

use super::{Resolver, check_unique, fade, leds::Cells};
use crate::diagnostic::{Fault, suggest};
use crate::model::board::{Chip, Group, Link, Shape};
use crate::model::{Bus, Model, Name};
use crate::resolve::part::seven_bit_address;
use crate::resolve::value::find;
use crate::syntax::{At, spec};
use crate::{limits, names};

type Written = At<spec::BoardChip>;

impl Resolver<'_> {
    /// `None` if some chip is at fault.
    pub fn chips(&mut self, board: &At<spec::Board>, models: &[Option<Arc<Model>>]) -> Option<()> {
        if board.chips.is_empty() {
            let help = "add one, as in `chips: { front: { spec: my_chip.yaml } }`";
            let place = board.chips.span.unwrap_or(board.place());
            return self.faults.refuse(place, "the board has no chips", help);
        }
        // A chip that leads must not join the chips that stand alone.
        let leaders: Vec<_> =
            board.chips.iter().map(|(_, it)| Name::new(it.follows.text())).collect();
        let mut is_whole = true;
        for ((key, written), model) in board.chips.iter().zip(models) {
            let entry = key.name(self.faults).zip(model.as_ref()).and_then(|(name, model)| {
                let leads = leaders.iter().any(|leader| leader.snake == name.snake);
                self.entry(name, written, model, leads, is_whole)
            });
            is_whole &= entry.is_some();
        }
        check_unique(self.board.chips.iter().map(|chip| &chip.name), self.faults);
        self.name_groups();
        self.cells = self.board.groups.iter().map(Cells::of).collect();
        is_whole.then_some(())
    }

    fn entry(
        &mut self,
        name: Name,
        written: &Written,
        model: &Arc<Model>,
        leads: bool,
        has_earlier: bool,
    ) -> Option<()> {
        let mode = self.mode(written, model);
        let address = self.address(written, model);
        let settings = self.settings(&written.settings, model);
        let (mode, address) = (mode?, address?);
        self.check_spec(written, model, mode)?;
        let count = self.chain_length(written, model)?;
        let link = match count {
            Some(_) => Link::Chain,
            None if model.is_shift_register() => Link::Chain,
            None if leads || written.follows.is_given() => Link::Cascade,
            None => Link::Separate,
        };
        let bus = if address.is_some() { Bus::I2c } else { Bus::Spi };
        let is_alike = |group: &Group| {
            Arc::ptr_eq(&group.model, model)
                && (group.mode, group.bus, group.link) == (mode, bus, link)
        };
        let joined = if written.follows.is_given() {
            // Its leader may be one that was at fault.
            has_earlier.then_some(())?;
            let leader = self.leader(written, model)?;
            let chip = &self.board.chips[leader];
            if !is_alike(&self.board.groups[chip.group]) || chip.settings != settings {
                let fault = Fault::new(
                    format!("`{name}` is not like the chip that it follows"),
                    "give both the same `spec`, `mode`, `settings` and kind of bus, and no `chain`",
                );
                self.faults
                    .add(written.follows.place(), fault.beside(chip.name.span, "its leader"));
                return None;
            }
            Some(chip.group)
        } else {
            self.board.groups.iter().position(|group| link == Link::Separate && is_alike(group))
        };
        let group = joined.unwrap_or_else(|| {
            let (name, model, chips) = (name.clone(), model.clone(), Vec::new());
            let group =
                Group { name, model, mode, bus, link, chips, is_buffered: false, fade: None };
            self.board.groups.push(group);
            self.board.groups.len() - 1
        });
        if written.fades.is_set(self.faults) {
            let found = fade::of(model, mode, link);
            let found = found.map_err(|fault| self.faults.add(written.fades.place(), fault));
            self.board.groups[group].fade = found.ok();
        }
        let numbered = |number| Name { span: name.span, ..Name::new(&format!("{name}{number}")) };
        for name in count.map_or_else(|| vec![name.clone()], |it| (0..it).map(numbered).collect()) {
            if self.board.chips.len() == limits::BOARD_CHIPS {
                let help = format!("keep to {}", limits::BOARD_CHIPS);
                return self.faults.refuse(name.span, "too many chips", help);
            }
            self.board.groups[group].chips.push(self.board.chips.len());
            self.board.chips.push(Chip { name, group, address, settings: settings.clone() });
        }
        Some(())
    }

    fn check_spec(&mut self, written: &Written, model: &Model, mode: usize) -> Option<()> {
        let display = model.display().map(|id| &model.memories[id]);
        let is_drawn = display.is_some_and(|memory| {
            memory.layout_in(mode).is_some()
                && memory.cell.is_none()
                && (memory.write.is_some() || model.is_shift_register())
        });
        let init = model.sequences.iter().find(|sequence| sequence.is_init());
        let starts = init.is_some_and(|init| {
            init.arguments.is_empty() && init.data(model).is_none() && !init.has_result()
        });
        let mut others = self.board.groups.iter().map(|group| &*group.model);
        let (fault, help) = if !is_drawn {
            (
                "has no display to draw on",
                "use a chip with a writable memory `display` of plain cells",
            )
        } else if !starts && !model.is_shift_register() {
            ("cannot be started", "give its spec a sequence `init` that takes and returns nothing")
        } else if model.name.snake == self.board.name.snake {
            ("is the name of both the board and its chip", "change `board`")
        } else if others.any(|it| it.name.snake == model.name.snake && !std::ptr::eq(it, model)) {
            ("is the name of two different specs", "change the `name` in one of them")
        } else if let Some(name) = names::c::shared_with_board(model, &self.board.name) {
            let message = format!("the board and `{}` would both have `{name}` in C", model.name);
            return self.faults.refuse(self.board.name.span, message, "change `board`");
        } else {
            return Some(());
        };
        self.faults.refuse(written.spec.place(), format!("`{}` {fault}", model.name), help)
    }

    fn mode(&mut self, written: &Written, model: &Model) -> Option<usize> {
        let modes = model.modes.iter().map(|mode| &mode.name);
        match (written.mode.span(), model.mode_command) {
            (None, _) if model.modes.len() == 1 => Some(0),
            (None, _) => {
                let help = suggest("", modes.map(|name| name.snake.as_str()));
                self.faults.refuse(written.place(), "`mode` is missing", help)
            }
            (Some(place), None) => {
                self.faults.refuse(place, format!("`{}` has no modes", model.name), "remove it")
            }
            (Some(place), Some(_)) => {
                let found = find(&written.mode.read(self.faults)?, "mode", modes);
                found.map_err(|fault| self.faults.add(place, fault)).ok()
            }
        }
    }

    /// The inner `None` is SPI.
    fn address(&mut self, written: &Written, model: &Model) -> Option<Option<u8>> {
        let (key, chip) = (&written.address, &model.name);
        let bus = match (written.bus.read(self.faults), &model.buses.i2c, &model.buses.spi) {
            (Some(bus), ..) => bus,
            (None, ..) if written.bus.is_given() => return None,
            (None, ..) if key.is_given() => Bus::I2c,
            (None, None, _) => Bus::Spi,
            (None, _, None) => Bus::I2c,
            _ => {
                let message = format!("`{chip}` can be on I2C or on SPI");
                return self.faults.refuse(
                    written.place(),
                    message,
                    "add `address`, or `bus: spi`",
                );
            }
        };
        let place = key.span().or(written.bus.span()).unwrap_or(written.place());
        let (message, help) = match (bus, &model.buses.i2c) {
            (Bus::Spi, _) if key.is_given() => ("a chip on SPI has no address".into(), "remove it"),
            (Bus::Spi, _) if model.buses.spi.is_some() => return Some(None),
            (Bus::Spi, _) => (format!("`{chip}` has no SPI"), "give it an `address` instead"),
            (Bus::I2c, None) => (format!("`{chip}` has no I2C"), "remove this"),
            (Bus::I2c, Some(i2c)) => return self.i2c_address(written, &i2c.addresses).map(Some),
        };
        self.faults.refuse(place, message, help)
    }

    fn i2c_address(&mut self, written: &Written, known: &[(Name, u8)]) -> Option<u8> {
        let listed: Vec<_> =
            known.iter().map(|(name, it)| format!("{name} (0x{it:02X})")).collect();
        let choices = match known {
            [] => "give its 7-bit address, as in `address: 0x20`".to_owned(),
            _ => format!("use one of: {}", listed.join(", ")),
        };
        let place = written.address.span().unwrap_or(written.place());
        let address = match (written.address.is_given(), known) {
            (false, [(_, only)]) => *only,
            (false, _) => return self.faults.refuse(place, "`address` is missing", choices),
            (true, _) => {
                let text = written.address.read(self.faults)?;
                let found = match find(&text, "address", known.iter().map(|(name, _)| name)) {
                    Ok(index) => Ok(known[index].1),
                    Err(_) if text.starts_with(|c: char| c.is_ascii_digit()) => {
                        seven_bit_address(&text)
                    }
                    Err(fault) => Err(Fault::new(fault.message, choices.clone())),
                };
                found.map_err(|fault| self.faults.add(place, fault)).ok()?
            }
        };
        if !known.is_empty() && known.iter().all(|(_, it)| *it != address) {
            let message = format!("the chip cannot have the address 0x{address:02X}");
            return self.faults.refuse(place, message, choices);
        }
        if let Some(other) = self.board.chips.iter().find(|chip| chip.address == Some(address)) {
            let fault = Fault::new(format!("two chips have the address 0x{address:02X}"), choices);
            self.faults.add(place, fault.beside(other.name.span, "the other one"));
        }
        Some(address)
    }

    /// The inner `None` is a chip by itself.
    fn chain_length(&mut self, written: &Written, model: &Model) -> Option<Option<usize>> {
        let Some(place) = written.chain.span() else { return Some(None) };
        let can_chain = model.is_shift_register() || model.buses.chain_idle().is_some();
        if !can_chain || written.address.is_given() {
            let message = format!("`{}` cannot be chained here", model.name);
            let help = "list each chip by itself; only SPI with `chain` in the spec can be chained";
            return self.faults.refuse(place, message, help);
        }
        if model.mode_command.is_some() {
            let message =
                format!("`{}` has modes, which a board cannot follow in a chain", model.name);
            return self.faults.refuse(
                place,
                message,
                "drive the chain with the chip's own driver",
            );
        }
        written.chain.within(1..=limits::BOARD_CHIPS, self.faults).map(Some)
    }

    fn leader(&mut self, written: &Written, model: &Model) -> Option<usize> {
        let place = written.follows.place();
        if model.cascade.is_none() {
            let message = format!("`{}` cannot share a clock", model.name);
            return self.faults.refuse(place, message, "remove `follows`");
        }
        let names = self.board.chips.iter().map(|chip| &chip.name);
        let found = find(&written.follows.read(self.faults)?, "earlier chip", names);
        found.map_err(|fault| self.faults.add(place, fault)).ok()
    }

    /// A group has the name of its entry, unless it is made of several.
    fn name_groups(&mut self) {
        let is_only = self.board.groups.len() == 1;
        let several = |group: &&mut Group| group.link != Link::Chain && group.chips.len() > 1;
        for group in self.board.groups.iter_mut().filter(several) {
            group.name = if is_only { Name::new("chips") } else { group.name.join("group") };
        }
        check_unique(self.board.groups.iter().map(|group| &group.name), self.faults);
    }

    /// A matrix is mostly cleared and redrawn, so its chips are buffered unless the file says not.
    pub fn buffer_matrices(&mut self, board: &spec::Board) {
        for element in self.board.face.iter().filter(|it| matches!(it.shape, Shape::Matrix(_))) {
            self.board.groups[element.group].is_buffered = true;
        }
        for (key, written) in board.chips.iter() {
            let chip = self.board.chips.iter().find(|chip| chip.name.span == key.place());
            if let Some((chip, is_buffered)) = chip.zip(written.buffered.read(self.faults)) {
                self.board.groups[chip.group].is_buffered = is_buffered;
            }
        }
    }
}
