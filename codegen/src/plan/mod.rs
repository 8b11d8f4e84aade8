//! [`Plan`]: what a driver is, as plain data that names no language.
//!
//! Every order, check and byte is decided here, once. The emitters only spell the result.

mod access;
mod board;
mod call;
mod cascade;
mod checks;
mod command;
mod condition;
mod describe;
mod display;
mod example;
mod features;
mod filler;
mod follow;
mod formula;
mod keeps;
mod kept_bits;
mod route;
mod rules;
mod send;
mod sequence;
mod state;
mod transfer;

use std::collections::BTreeSet;

pub use self::{
    board::*,
    call::*,
    command::*,
    condition::*,
    display::{Coordinate, PointerByte, Pointing, Replay, Wiring, first_slot, slot_count},
    example::*,
    features::Feature,
    filler::Filler,
    formula::{Calculation, Function, Local, Reply},
    route::{Checksums, Route},
    rules::Tested,
    send::{Overlay, Send},
    state::*,
    transfer::*,
};
use crate::model::{Bus, Model, Origin};

#[derive(Debug, Default)]
pub struct Plan {
    /// The parts of the runtime that the chip needs.
    pub features: BTreeSet<Feature>,
    /// What the driver keeps track of.
    pub state: Vec<Fact>,
    /// What a raw write does to that.
    pub raw_write: Vec<Update>,
    /// What it does when the driver turns to another chip of a chain, and when `init` starts.
    pub other_chip: Vec<Update>,
    /// What it does when the user chooses another mode.
    pub other_mode: Vec<Update>,
    /// What a read that resets the chip does to it. A write has its own updates.
    pub resetting_read: OnReset,
    /// What the chips of a daisy chain get while another is addressed.
    pub idle_word: Option<Vec<u8>>,
    /// Whether an SPI transfer that was cut off is ended before the next. A chain would take that
    /// for a latch, and the next transfer pushes it out anyway.
    pub ends_cut_transfers: bool,
    pub filler: Option<Filler>,
    pub checksums: Option<Checksums>,
    /// For each command, whether a program has any reason to build its payload.
    pub is_built: Vec<bool>,
    /// For each command, how it is written.
    pub writes: Vec<Option<Write>>,
    /// For each command, how its payload is fetched.
    pub reads: Vec<Option<Read>>,
    /// The fields that the rules test.
    pub tested: Tested,
    /// What a refresh sends, if the chip has one.
    pub replay: Option<Replay>,
    /// Those that work out formulas.
    pub functions: Vec<Function>,
    /// The driver's own routines, and then what it offers its user.
    pub calls: Vec<Call>,
}

impl Plan {
    pub fn new(model: &Model) -> Self {
        let mut plan = Self { features: features::needed(model), ..Self::default() };
        plan.features.extend(display::features(model));
        plan.is_built = built_payloads(model);
        display::follow_frames(model, &mut plan);
        if model.is_shift_register() {
            return plan;
        }
        plan.ends_cut_transfers = plan.has(Feature::Spi) && model.buses.chain().is_none();
        let commands = 0..model.commands.len();
        plan.writes = commands.clone().map(|id| Write::new(model, id)).collect();
        plan.reads = commands.map(|id| Read::new(model, id)).collect();
        plan.idle_word = model.buses.chain_idle().and_then(|idle| {
            plan.bytes(model, idle, Bus::Spi, 0, &model.commands[idle].payload.initial)
        });
        if model.commands_span_transfers() {
            filler::follow(model, &mut plan);
        }
        if plan.has(Feature::OpenWords) {
            filler::follow_words(&mut plan);
        }
        follow::bank(model, &mut plan);
        follow::remembered_commands(model, &mut plan);
        display::follow(model, &mut plan);
        display::follow_mode_change(model, &mut plan);
        display::follow_replay(model, &mut plan);
        keeps::follow(model, &mut plan);
        kept_bits::follow(model, &mut plan);
        formula::follow(model, &mut plan);

        plan.tested = rules::Tested::new(model);
        let followed = rules::followed_commands(model, &plan);
        rules::follow(model, &mut plan, &followed);

        let doc = "Finishes what an earlier call has left pending.";
        let pending = keeps::restore_all(model).chain(display::change_if_due(model)).collect();
        plan.calls.extend(rules::read_settings(model, &plan, &followed));
        plan.calls.extend(display::change_mode(model, &plan));
        plan.calls.push(Call::routine(Routine::FinishPending, doc, pending));
        plan.calls.extend(display::routines(model, &plan));
        plan.calls.extend(kept_bits::restore(model));
        let first = plan.calls.len();
        for each in &model.sequences {
            let mut call = sequence::call(model, &plan, each, &plan.calls[first..]);
            call.actions.splice(0..0, rules::of_lone_leader(model, &plan, each));
            plan.calls.push(call);
        }
        plan.calls.extend(cascade::calls(model, &plan, &plan.calls[first..]));
        plan.calls.extend(display::take_over(model, &plan));
        for call in &mut plan.calls {
            display::complete(model, plan.replay.as_ref(), &mut call.actions);
        }
        plan.calls.extend(display::refresh_calls(model, &plan));
        plan.skip_idle_routines();
        plan.checksums = plan.find_checksums(model);
        plan.features.extend(features::of_transfers(model, &plan));
        plan.features.extend(display::features_of_calls(model, &plan.calls));
        plan
    }

    pub fn has(&self, feature: Feature) -> bool {
        self.features.contains(&feature)
    }

    /// Whether a driver that sends opcodes has anything of the display side.
    pub fn has_display(&self) -> bool {
        self.has(Feature::Display)
    }

    pub fn keeps(&self, fact: Fact) -> bool {
        self.state.contains(&fact)
    }

    pub fn write(&self, command: usize) -> Option<&Write> {
        self.writes.get(command)?.as_ref()
    }

    pub fn read(&self, command: usize) -> Option<&Read> {
        self.reads.get(command)?.as_ref()
    }

    /// The transfer that writes a payload to a copy of a command, without checksums.
    pub fn bytes(
        &self,
        model: &Model,
        command: usize,
        bus: Bus,
        copy: usize,
        payload: &[u8],
    ) -> Option<Vec<u8>> {
        let opcode = self.write(command)?.route.bytes(bus, copy);
        Some(model.commands[command].after_opcode(opcode, payload))
    }

    /// The commands whose payload some call takes from the chip, or from memory, to write it back.
    pub fn written_back(&self, model: &Model) -> impl Iterator<Item = usize> {
        let in_calls = self.actions().filter_map(|action| match action {
            Action::Keep { command } | Action::KeepCopy { command, .. } => Some(*command),
            Action::Send(send) if send.start == Origin::Present => {
                Some(send.command).filter(|&id| !model.commands[id].is_remembered)
            }
            _ => None,
        });
        (0..model.commands.len()).filter(|&id| self.can_modify(model, id)).chain(in_calls)
    }

    fn write_routes(&self) -> impl Iterator<Item = &Route> {
        self.writes.iter().flatten().map(|write| &write.route)
    }

    fn read_routes(&self) -> impl Iterator<Item = &Route> {
        let fetches = self.actions().filter_map(|action| Some(&action.fetch()?.route));
        self.reads.iter().flatten().map(|read| &read.route).chain(fetches)
    }

    /// The commands that the user or some call writes.
    pub fn sent_commands(&self, model: &Model) -> BTreeSet<usize> {
        let in_calls = self.actions().filter_map(|action| match action {
            Action::Send(send) => Some(send.command),
            _ => None,
        });
        let public =
            (0..self.writes.len()).filter(|&id| self.write(id).is_some_and(|it| it.is_public));
        public.chain(in_calls).chain(model.banks.and_then(|banks| banks.unlock)).collect()
    }

    /// Whether any transfer goes to a bank.
    pub fn selects_banks(&self, model: &Model) -> bool {
        let sent = self.sent_commands(model).into_iter().filter_map(|id| self.write(id));
        sent.map(|write| &write.route).chain(self.read_routes()).any(|route| route.bank.is_some())
            || self.has(Feature::BankedRam)
    }

    /// Whether a routine has anything to do on this chip.
    pub fn is_busy(&self, routine: Routine) -> bool {
        let mut routines = self.calls.iter().take_while(|call| !call.is_public());
        routines.any(|call| call.kind == Kind::Routine(routine) && !call.actions.is_empty())
    }

    /// Each configuration, with the call that it is named for.
    pub fn configs(&self) -> impl Iterator<Item = (&Call, &Config)> {
        let sequences = self.calls.iter().filter(|call| call.kind == Kind::Sequence);
        sequences.filter_map(|call| Some((call, call.config.as_ref()?)))
    }

    /// Every action of every call, those inside others too.
    pub fn actions(&self) -> impl Iterator<Item = &Action> {
        self.calls.iter().flat_map(Call::all_actions)
    }

    fn find_checksums(&self, model: &Model) -> Option<Checksums> {
        let kinds = route::checksum_kinds(model);
        kinds.iter().flatten().flatten().next()?;
        let writes = self.writes.iter().flatten().map(|write| write.transferred);
        let reads = self.reads.iter().flatten().map(|read| read.transferred);
        let others = self.actions().filter_map(|action| checks::length(model, action));
        // A request's opcode passes through the same buffer.
        let opcodes = model.commands.iter().map(|command| command.opcode_size + 1);
        let lengths = writes.chain(reads).chain(others).chain(opcodes);
        let longest = lengths.fold(model.opcode_size + 1, usize::max);
        Some(Checksums { kinds, longest })
    }

    fn write_mut(&mut self, command: usize) -> &mut Write {
        self.writes[command].as_mut().expect("a command that is followed can be written")
    }

    /// Adds updates to all that can reset the chip.
    fn on_reset(&mut self, model: &Model, before: &[Update], after: &[Update]) {
        // A read selects its bank by itself, and leaves that unknown if it fails.
        let is_bank = |update: &Update| matches!(update, Update::BankIs(_));
        let (bank, others): (Vec<_>, Vec<_>) = before.iter().cloned().partition(is_bank);
        self.resetting_read.before.extend(others);
        self.resetting_read.after.extend(bank.iter().chain(after).cloned());
        for (id, write) in self.writes.iter_mut().enumerate() {
            write.iter_mut().for_each(|write| write.on_reset(model, id, [before, after]));
        }
    }

    /// A routine that has nothing to do on this chip is not run.
    fn skip_idle_routines(&mut self) {
        let mut busy = Vec::new();
        for call in &mut self.calls {
            keep_runs_of(&busy, &mut call.actions);
            if let Kind::Routine(routine) = call.kind {
                busy.extend((!call.actions.is_empty()).then_some(routine));
            }
        }
    }
}

fn keep_runs_of(routines: &[Routine], actions: &mut Vec<Action>) {
    actions.retain_mut(|action| match action {
        Action::Run(routine) => routines.contains(routine),
        Action::EachChip(_, inner) | Action::EachChunk(_, inner) => {
            keep_runs_of(routines, inner);
            !inner.is_empty()
        }
        _ => true,
    });
}
