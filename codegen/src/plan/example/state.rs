//! What a driver and its chip hold in an example. A command reads as it was last written, or with
//! its initial value.

use std::collections::HashMap;

use super::{Given, Line};
use crate::model::{Bus, FixedBits, Model, Operand, Origin, Setting, ones};
use crate::plan::{Call, Count, Flag, Overlay, Plan, Send, Slot, Source, Update, Value, known};

#[derive(Clone)]
pub struct Player<'a> {
    pub model: &'a Model,
    pub plan: &'a Plan,
    pub bus: Bus,
    pub mode: usize,
    /// Since the last reset.
    pub written: HashMap<usize, Vec<u8>>,
    /// The payloads that calls were given for their formulas.
    pub parameters: HashMap<usize, Vec<u8>>,
    pub flags: Vec<Flag>,
    pub full_slots: Vec<Slot>,
    pub bank: Option<u8>,
    pub last_line: Option<u8>,
    pub lines: Vec<Line>,
    pub actions_left: usize,
    pub is_refused: bool,
}

/// What belongs to one call.
pub struct Scope<'a> {
    pub call: &'a Call,
    pub arguments: Vec<Given>,
    pub data: &'a [u8],
    pub kept: HashMap<usize, Vec<u8>>,
}

impl Scope<'_> {
    pub fn number(&self, operand: Operand) -> u64 {
        match operand {
            Operand::Constant(number) => number,
            Operand::Argument(id) => match self.arguments[id] {
                Given::Number(number) => number,
                Given::Payload(_) => 0,
            },
        }
    }
}

impl<'a> Player<'a> {
    pub fn new(model: &'a Model, plan: &'a Plan, bus: Bus, mode: usize) -> Self {
        let (written, full_slots, bank, last_line, lines, actions_left) = Default::default();
        Self {
            model,
            plan,
            bus,
            mode,
            written,
            parameters: HashMap::new(),
            flags: Vec::from_iter(plan.first_flag()),
            full_slots,
            bank,
            last_line,
            lines,
            actions_left,
            is_refused: false,
        }
    }

    /// Follows what decides which transfers a later call makes.
    pub fn update(&mut self, updates: &[Update], payload: &[u8]) {
        let model = self.model;
        let known = |count| match count {
            Count::Constant(number) => Some(number),
            Count::Field(id) => Some(model.field(id).bits(payload) as u8),
            Count::Unknown => None,
        };
        for update in updates {
            match *update {
                Update::Set(flag) => self.flags.push(flag),
                Update::Clear(flag) => self.flags.retain(|&it| it != flag),
                Update::ModeIs(mode) => {
                    self.flags.extend((mode == self.mode).then_some(Flag::ModeIsSet))
                }
                Update::BankIs(count) => self.bank = known(count),
                Update::LastLineIs(count) => self.last_line = known(count),
                Update::Save(slot) | Update::SaveKept(slot) | Update::SaveReset(slot) => {
                    self.full_slots.push(slot)
                }
                Update::Empty(slot) => self.full_slots.retain(|&it| it != slot),
                Update::IfAnySet(ref fields, ref then)
                    if fields.iter().any(|&id| model.field(id).bits(payload) != 0) =>
                {
                    self.update(then, payload);
                }
                Update::IfAnyEmpty(ref slots, ref then)
                    if !slots.iter().all(|slot| self.full_slots.contains(slot)) =>
                {
                    self.update(then, payload);
                }
                Update::IfSet(flag, ref then) if self.flags.contains(&flag) => {
                    self.update(then, payload);
                }
                _ => {}
            }
        }
    }

    pub fn initial_with(&self, command: usize, settings: &[Setting]) -> Vec<u8> {
        Send::new(command, Origin::Initial, settings).constant_payload(self.model)
    }

    pub fn present(&self, command: usize) -> Vec<u8> {
        let payload = &self.model.commands[command].payload;
        let mut bytes = self.written.get(&command).unwrap_or(&payload.initial).clone();
        payload.no_op_bits.iter().for_each(|bits| bits.force(&mut bytes));
        bytes
    }

    /// The bits of a value, if the driver knows them.
    pub fn value(&self, Value { field: id, source }: Value, scope: &Scope) -> Option<u64> {
        let (field, command) = (self.model.field(id), id.command);
        let start = match source {
            Source::Constant(bits) => return Some(bits),
            Source::Argument { argument, shift } => {
                return Some(
                    scope.number(Operand::Argument(argument)) >> shift & ones(field.width),
                );
            }
            Source::Known if !self.full_slots.contains(&known(command)) => return None,
            Source::Known => Origin::Present,
            Source::Kept => Origin::Kept,
            Source::Configured => Origin::Caller,
            Source::Payload(argument) => Origin::Argument(argument),
        };
        Some(field.bits(&self.payload(&Send::new(command, start, &[]), scope)))
    }

    pub fn payload(&self, send: &Send, scope: &Scope) -> Vec<u8> {
        let (model, command) = (self.model, send.command);
        let mut defaults = scope.call.config.iter().flat_map(|config| &config.defaults);
        let mut bytes = match send.start {
            Origin::Caller => {
                defaults.find(|it| it.command == command).map(|it| it.constant_payload(model))
            }
            Origin::Mode => Some(model.modes[self.mode].payload.clone()),
            Origin::Kept => scope.kept.get(&command).cloned(),
            Origin::Present => Some(self.present(command)),
            Origin::Argument(id) => match &scope.arguments[id] {
                Given::Payload(settings) => Some(self.initial_with(command, settings)),
                Given::Number(_) => None,
            },
            Origin::Initial => None,
        }
        .unwrap_or_else(|| self.initial_with(command, &[]));
        if let Some(Overlay { from, mask }) = &send.overlay {
            let other = self.payload(&Send::new(command, *from, &[]), scope);
            FixedBits::list(mask, &other).iter().for_each(|bits| bits.force(&mut bytes));
        }
        send.changed_bits(model).iter().for_each(|bits| bits.force(&mut bytes));
        for given in &send.assignments {
            let (field, number) =
                (model.field(given.field), scope.number(Operand::Argument(given.argument)));
            field.set_bits(&mut bytes, number >> given.shift & ones(field.width));
        }
        bytes
    }
}
