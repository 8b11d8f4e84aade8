//! Transfers that run on from one register to the next.

use super::known::{Maybe, all};
use super::{Byte, Machine, Meaning, opcodes::Target, views::Stretch};
use crate::model::{Bus, Direction, Model, Writes, ones};
use crate::wording::hex;

/// Where a transfer starts.
#[derive(Clone, Copy)]
pub struct Start {
    pub bus: Bus,
    pub address: u32,
    pub has_burst_bit: bool,
    pub direction: Direction,
}

impl Machine {
    /// Whether the pointer steps from one address to the next.
    pub(super) fn steps(&self, model: &Model, start: Start) -> Maybe {
        let Some(increment) = &model.auto_increment else { return Some(false) };
        let can_step = start.direction == Direction::Read || increment.writes == Writes::Steps;
        all([Some(can_step && start.has_burst_bit), self.goes_ahead(&increment.when)])
    }

    /// Tells of a transfer of several addresses, for which the pointer does not or may not step.
    fn tell_of_standstill(&mut self, model: &Model, start: Start, count: usize, steps: Maybe) {
        let Some(increment) = &model.auto_increment else { return };
        let reason = match (steps, self.first_with(steps, &increment.when)) {
            (None, Some([path, value])) => {
                return self.notes.push(format!(
                    "{path} is not known. A burst is shown as if it were {value}, \
                     but the registers that it may reach are not known after it"
                ));
            }
            _ if start.direction == Direction::Write && increment.writes != Writes::Steps => {
                "a write takes one address".to_owned()
            }
            (_, Some([path, value])) => format!("{path} is not {value}"),
            (_, None) => "the address lacks the burst bit".to_owned(),
        };
        let at = hex(start.address, model.opcode_size);
        self.warnings.push(format!("the pointer stays at {at} for all {count} bytes, as {reason}"));
    }

    /// The data or the memory that a transfer of `count` bytes runs on into, with its opcode and
    /// with the bytes that come before it.
    pub(super) fn runs_into(
        &self,
        start: Start,
        count: usize,
    ) -> Option<(usize, Vec<Byte>, Target)> {
        let (model, unit) = (self.model(), self.model().bytes_at_address());
        if self.steps(model, start) == Some(false) {
            return None;
        }
        (1..count.div_ceil(unit)).find_map(|step| {
            let address = start.address.checked_add(step as u32)?;
            let opcode = model.framing(start.bus).opcode(address, start.direction, true);
            if self.views_at(address).is_some()
                || address > ones(8 * model.opcode_size as u32) as u32
            {
                return None;
            }
            let opcode: Vec<_> = model.opcode_bytes(opcode).into_iter().map(Some).collect();
            let target = self.find(start.bus, &opcode, start.direction)?;
            let is_addressed = match target {
                Target::Command(place) => model.commands[place.command].is_register,
                Target::Registers { .. } => false,
                Target::Memory { .. } => true,
            };
            (is_addressed && self.request_len(target) == opcode.len()).then_some((
                step * unit,
                opcode,
                target,
            ))
        })
    }

    pub(super) fn registers_reply(&self, start: Start, count: usize) -> Vec<Byte> {
        let bytes = |Stretch { view, bytes, .. }| match view {
            Some((place, offset)) => {
                self.given(place).skip(offset).take(bytes.len()).map(Some).collect()
            }
            None => vec![None; bytes.len()],
        };
        self.stretches(self.model(), start, &vec![None; count])
            .into_iter()
            .flat_map(bytes)
            .collect()
    }

    /// Writes `bytes`, or takes them as what was read.
    pub(super) fn move_registers(
        &mut self,
        model: &Model,
        start: Start,
        bytes: &[Byte],
    ) -> Meaning {
        let (unit, steps) = (model.bytes_at_address(), self.steps(model, start));
        let moved = if steps == Some(true) { (bytes.len() / unit) as u32 } else { 0 };
        let next = start.address.wrapping_add(moved);
        let next = model.framing(start.bus).opcode(next, Direction::Read, start.has_burst_bit);
        match steps {
            Some(_) => self.point_at(model.opcode_bytes(next)),
            None => self.forget_request(),
        }
        if bytes.is_empty() && start.direction == Direction::Write {
            let at = hex(start.address, model.opcode_size);
            self.warnings.push(format!("short payload: nothing is written to {at}"));
        } else if steps != Some(true) && bytes.len() > unit {
            self.tell_of_standstill(model, start, bytes.len(), steps);
        }
        let is_sure = steps.is_some() || bytes.len() <= unit;
        let (mut meanings, mut unmapped) = (Vec::new(), Vec::new());
        for stretch in self.stretches(model, start, bytes) {
            unmapped.extend(self.views_at(stretch.address).is_none().then_some(stretch.address));
            let own = &bytes[stretch.bytes.clone()];
            meanings.extend(self.move_stretch(model, start.direction, &stretch, own, is_sure));
        }
        self.leave_registers(model, start, &unmapped);
        Meaning::Several(meanings)
    }

    /// Tells of a transfer that has run on to these addresses, which have no register.
    fn leave_registers(&mut self, model: &Model, start: Start, unmapped: &[u32]) {
        let Some(&first) = unmapped.first() else { return };
        if self.is_bank_unknown() {
            return self.miss_bank(model, start.direction);
        }
        let at = hex(first, model.opcode_size);
        self.warnings.push(format!("the transfer runs on to {at}, where there is no register"));
        // After the last register, many chips go back to the first.
        let last = self.last_address();
        let beyond = unmapped.iter().filter(|&&address| Some(address) > last).count();
        if start.direction == Direction::Write {
            self.forget_registers(
                model,
                Start { address: 0, ..start },
                beyond * model.bytes_at_address(),
            );
        }
    }

    /// Forgets the registers that a write of `count` bytes may have reached.
    pub(super) fn forget_registers(&mut self, model: &Model, start: Start, count: usize) {
        for Stretch { view, bytes, .. } in self.stretches(model, start, &vec![None; count]) {
            if let Some((place, offset)) = view {
                self.forget_write(model, place, offset..offset + bytes.len());
            }
        }
    }

    /// Unless it `is_sure` that the bytes went to this register, they only make it unknown.
    fn move_stretch(
        &mut self,
        model: &Model,
        direction: Direction,
        stretch: &Stretch,
        bytes: &[Byte],
        is_sure: bool,
    ) -> Option<Meaning> {
        let (place, offset) = stretch.view?;
        let size = model.commands[place.command].payload.size;
        let (mut payload, came) = (vec![None; size], offset..offset + bytes.len());
        payload[came.clone()].copy_from_slice(bytes);
        // Found first, as the write may change the bank.
        let covered = self.covered(model, stretch, direction);
        let unknown = if is_sure { Vec::new() } else { vec![None; size] };
        let (moved, bytes) =
            if is_sure { (&payload, bytes) } else { (&unknown, &unknown[came.clone()]) };
        let is_taken = match direction {
            Direction::Write => self.store(model, place, moved, came.clone()),
            Direction::Read if is_sure => {
                self.learn(model, place, &payload, came.clone());
                Some(true)
            }
            Direction::Read => {
                self.forget_read(place, &payload, came.clone());
                None
            }
        };
        let is_taken = all([is_taken, is_sure.then_some(true)]);
        for (view, at) in covered {
            self.take_effect(model, view, direction, &bytes[at..], is_taken);
        }
        if came.len() < size {
            let happened = all([is_taken, self.acts_on_part(false, came.end == size)]);
            let now: Vec<_> = self.payload(place).into_iter().map(|byte| byte.whole()).collect();
            self.take_effect(model, place, direction, &now, happened);
        }
        Some(Meaning::Register { place, direction, payload, moved: came, is_sure })
    }
}
