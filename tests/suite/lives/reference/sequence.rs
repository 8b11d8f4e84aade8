//! What the steps of a sequence should do.

use std::collections::BTreeMap;

use regsmith::model::{
    Access, ArgumentKind, Data, Destination, Direction, Duration, FieldId, Operand, Origin, Send,
    Sequence, Setting, Step,
};

use super::{Reference, checks::passes, display};
use crate::lives::board::inject;

#[derive(Clone)]
pub enum Value {
    /// A field's bits, an index or an address.
    Number(u64),
    Payload(Vec<u8>),
}

#[derive(Clone, Default)]
pub struct Arguments {
    pub values: Vec<Value>,
    pub data: Vec<u8>,
    /// By command, the payloads that are not left at their default.
    pub config: BTreeMap<usize, Vec<u8>>,
    /// In a cascade, whether this chip leads.
    pub leads: Option<bool>,
    /// By name, the replies so far, each with the command whose type it has.
    pub replies: BTreeMap<String, (usize, Vec<u8>)>,
    /// The end of the caller's buffer, where a formula has said that less is read.
    pub unread: Vec<u8>,
}

impl Arguments {
    fn value(&self, operand: Operand) -> Value {
        match operand {
            Operand::Constant(number) => Value::Number(number),
            Operand::Argument(place) => self.values[place].clone(),
        }
    }

    pub(super) fn number(&self, operand: Operand) -> u64 {
        let Value::Number(number) = self.value(operand) else { panic!("it is a payload") };
        number
    }
}

/// The payloads that a sequence has read first, by command.
pub(super) type Kept = BTreeMap<usize, Vec<u8>>;

impl Reference<'_> {
    pub fn run(&mut self, sequence: &Sequence, arguments: &Arguments) {
        let model = self.model;
        if !self.cast.offers(sequence, self.wiring, self.wishes.mode) {
            self.is_bad = true;
            return;
        }
        if sequence.is_init() {
            // What was pending may be dropped, and the chip may have lost power.
            let selecting = self.cast.places.field_bits(model, model.mode_fields());
            self.wishes.open.add(&self.pending().without(&selecting));
            self.wishes.unknown.extend(0..model.commands.len());
        }
        self.finishes_pending |= !sequence.keeps.is_empty();
        let cascade =
            model.cascade.iter().find(|_| arguments.leads.is_none() && !sequence.is_init());
        let led = cascade.filter(|it| it.leaders().any(|role| self.has(role)));
        let is_told = led
            .is_some_and(|it| self.has(&it.clock_on) && !self.wishes.unknown.contains(&it.command));
        self.pieces(sequence, arguments).iter().for_each(|piece| self.steps(sequence, piece));
        self.stops_followers = led.is_some_and(|it| !self.has(&it.clock_on));
        if self.stops_followers && is_told {
            self.error = Some("Conflict");
        }
        self.got.extend(std::mem::take(&mut self.data).into_iter().map(i128::from));
        self.restore_mode();
        self.wishes.open.add(&display::steering(self.cast));
        if sequence.is_init() {
            self.wishes.is_changing_mode = false;
            self.wishes.has_unwritten_ram = !self.has_filled_all();
            let fills = |id| {
                let mut steps = sequence.steps.iter();
                steps.any(|step| matches!(*step, Step::Fill { memory, .. } if memory == id))
            };
            self.wishes.is_inherited &= !self.cast.written_memories(self.wishes.mode).all(fills);
        }
    }

    fn has(&self, settings: &[Setting]) -> bool {
        settings.iter().all(|it| self.bits(it.field).is_some_and(|bits| self.model.means(it, bits)))
    }

    /// A write to the storage takes all its steps for each page.
    fn pieces(&mut self, sequence: &Sequence, arguments: &Arguments) -> Vec<Arguments> {
        let (model, length) = (self.model, arguments.data.len());
        let moved =
            sequence.data(model).map(|(id, direction)| (model.commands[id].data, direction));
        let is_cut = sequence.computes().any(|it| it.destination == Destination::Length);
        if let Some((Some(Data::Bytes { least, most }), _)) = moved.filter(|_| !is_cut) {
            self.is_bad |= !(least..=most).contains(&length);
        }
        let place = sequence.arguments.iter().position(|it| it.kind == ArgumentKind::Address);
        let Some((place, storage)) = place.zip(model.storage) else {
            return vec![arguments.clone()];
        };
        let start = arguments.number(Operand::Argument(place));
        self.is_bad |= start + length.max(1) as u64 > storage.size.into();
        let Some(page) =
            storage.page.filter(|_| moved == Some((Some(Data::Storage), Direction::Write)))
        else {
            return vec![arguments.clone()];
        };
        let bytes: Vec<_> = (start..).zip(&arguments.data).collect();
        let pieces = bytes.chunk_by(|_, next| next.0 % u64::from(page) != 0).map(|bytes| {
            let mut piece =
                Arguments { data: bytes.iter().map(|it| *it.1).collect(), ..arguments.clone() };
            piece.values[place] = Value::Number(bytes[0].0);
            piece
        });
        pieces.collect()
    }

    /// It goes on after an error, to find all that the call may refuse or touch.
    pub(super) fn steps(&mut self, sequence: &Sequence, arguments: &Arguments) {
        let mut kept: Kept =
            sequence.keeps.iter().map(|&id| (id, self.present(id, 0, false))).collect();
        let open = self.wishes.open.clone();
        sequence.on_failure.iter().for_each(|run| self.note_cleanup(run.sequence));
        self.put_back.add(&self.cast.places.bits(sequence.keeps.iter().copied()));
        let mut arguments = arguments.clone();
        sequence.steps.iter().for_each(|step| self.step(step, &mut arguments, &mut kept));
        self.hold_parameters(sequence, &arguments);
        for &id in &sequence.keeps {
            self.write_back(id, 0, &kept[&id], &[]);
            let own = self.cast.places.of(id)[0].bytes.clone();
            self.wishes.open.0[own.clone()].copy_from_slice(&open.0[own]);
        }
    }

    fn note_cleanup(&mut self, id: usize) {
        let sequence = &self.model.sequences[id];
        self.sent_on_failure.extend(sequence.sends().map(|send| send.command));
        let steps = sequence.steps.iter();
        let runs = steps.filter_map(|it| if let Step::Run(run) = it { Some(run) } else { None });
        runs.chain(&sequence.on_failure).for_each(|run| self.note_cleanup(run.sequence));
    }

    fn step(&mut self, step: &Step, arguments: &mut Arguments, kept: &mut Kept) {
        match step {
            Step::Send(send) => self.send(send, arguments, kept),
            Step::Wait(time) => self.wait(*time),
            Step::Acknowledge(_) => self.takes_time = true,
            Step::Fill { memory, value, optional } => {
                self.restore_mode();
                self.fill(*memory, *value, *optional);
            }
            Step::Preserve(preserve) => {
                drop(kept.insert(preserve.command, self.preserve(preserve)))
            }
            Step::Release { .. } => {}
            Step::ReadCommand(read) => {
                let reply = self.read(read, arguments);
                if passes(&read.invalid_if, &reply, &[]) {
                    self.fail("InvalidReading");
                }
                match read.result {
                    Some(id) => {
                        if read.is_result {
                            self.give(id, &reply);
                        }
                        arguments.replies.insert(read.name.to_string(), (id, reply));
                    }
                    None => {
                        self.data.extend([reply, std::mem::take(&mut arguments.unread)].concat())
                    }
                }
            }
            Step::Compute(compute) => self.compute(compute, arguments),
            Step::ReadMemory(memory) => {
                // A test covers only the cells that another memory enables.
                let covers =
                    self.model.memories[*memory].test.as_ref().and_then(|test| test.covers);
                self.is_bad |= covers.is_some_and(|id| {
                    self.model.memories[id].layout_in(self.wishes.mode).is_none()
                });
                self.restore_mode();
            }
            Step::Reset(read) => drop(self.read(read, arguments)),
            Step::Check(check) => self.check(check, arguments),
            Step::Run(run) => {
                let values =
                    run.arguments.iter().map(|&operand| arguments.value(operand)).collect();
                self.steps(
                    &self.model.sequences[run.sequence],
                    &Arguments { values, ..Arguments::default() },
                );
            }
            Step::Table(rows) => {
                let bus = self.wiring.bus();
                rows.iter().for_each(|row| {
                    drop(self.chip.inject_transfer(bus, &self.model.row_bytes(bus, row), 0))
                });
                self.wishes.unknown.extend(0..self.model.commands.len());
                self.look();
            }
        }
    }

    pub(super) fn wait(&mut self, time: Duration) {
        (self.waited, self.takes_time) = (self.waited + time.nanos, true);
        if time.nanos > 0 {
            inject(&self.chip, &self.on_wait);
            self.look();
        }
    }

    /// A step's payload, and the bits of it that the step gives.
    pub(super) fn payload(
        &mut self,
        send: &Send,
        copy: usize,
        arguments: &Arguments,
        kept: &Kept,
    ) -> [Vec<u8>; 2] {
        let (model, id) = (self.model, send.command);
        let (command, mode) = (&model.commands[id], &model.modes[self.wishes.mode]);
        let configured = arguments.config.get(&id).filter(|_| send.origin == Origin::Caller);
        let mut payload = match send.origin {
            Origin::Initial | Origin::Caller => {
                configured.unwrap_or(&command.payload.initial).clone()
            }
            Origin::Mode => mode.payload.clone(),
            Origin::Kept => kept[&id].clone(),
            Origin::Present => self.present(id, copy, command.is_remembered),
            Origin::Argument(place) => match &arguments.values[place] {
                Value::Payload(payload) => payload.clone(),
                Value::Number(_) => panic!("it is a number"),
            },
        };
        let mut mask = vec![0; payload.len()];
        let selecting =
            mode.when.iter().filter(|it| it.field.command == id && send.origin == Origin::Caller);
        let mut settings: Vec<_> =
            send.with.iter().filter(|_| configured.is_none()).chain(selecting).copied().collect();
        if let Some(kept) =
            kept.get(&id).filter(|_| send.origin == Origin::Caller && !send.takes_kept_bits)
        {
            // The fields that the step does not name stay as they were read, unless the caller has set one.
            let is_named = |field| send.with.iter().any(|it| it.field.field == field);
            let fields = command.payload.fields.iter().enumerate();
            let (named, others): (Vec<_>, Vec<_>) =
                fields.filter(|it| it.1.access != Access::ReadOnly).partition(|it| is_named(it.0));
            if !others.is_empty()
                && others
                    .iter()
                    .all(|(_, it)| it.bits(&payload) == it.bits(&command.payload.initial))
            {
                let given = named.iter().map(|&(field, it)| Setting {
                    field: FieldId { command: id, field },
                    bits: it.bits(&payload),
                });
                settings.splice(..0, given.collect::<Vec<_>>());
                payload = kept.clone();
            }
        }
        let mut set = |payload: &mut [u8], &Setting { field, bits }: &Setting| {
            model.field(field).set_bits(payload, bits);
            model.field(field).set_bits(&mut mask, u64::MAX);
        };
        settings.iter().for_each(|setting| set(&mut payload, setting));
        for assignment in &send.assignments {
            let bits = arguments.number(Operand::Argument(assignment.argument)) >> assignment.shift;
            set(&mut payload, &Setting { field: assignment.field, bits });
        }
        if let Some((cascade, leads)) =
            model.cascade.as_ref().filter(|it| it.command == id).zip(arguments.leads)
        {
            let holds = |it: &Setting| model.means(it, model.field(it.field).bits(&payload));
            let mut others = cascade.other_leaders.iter().filter(|_| send.origin == Origin::Caller);
            let leader = others
                .find(|it| it.when.iter().all(holds))
                .map_or(&cascade.leader, |it| &it.leader);
            if leads { leader } else { &cascade.follower }
                .iter()
                .for_each(|it| set(&mut payload, it));
        }
        [payload, mask]
    }

    fn send(&mut self, send: &Send, arguments: &Arguments, kept: &Kept) {
        let (id, index) = (send.command, send.index.map(|index| arguments.number(index)));
        let copy = self.copy(id, index);
        let [payload, mask] = self.payload(send, copy, arguments, kept);
        if self.model.mode_command == Some(id) {
            self.put(&self.model.modes[self.wishes.mode].with);
        }
        match send.origin {
            _ if send.takes_kept_bits => {
                // A step names only fields, and a payload has all the bits that are not kept.
                let of_command = &self.model.commands[id].payload;
                let own: Vec<_> = match send.origin {
                    Origin::Initial => of_command.mask_of(&[Access::ReadWrite, Access::WriteOnly]),
                    _ => of_command.kept.iter().map(|kept| !kept).collect(),
                };
                let merge = |at: usize| payload[at] & own[at] | kept[&id][at] & !own[at];
                self.write_back(id, copy, &Vec::from_iter((0..own.len()).map(merge)), &own);
            }
            Origin::Present | Origin::Kept => self.write_back(id, copy, &payload, &mask),
            _ if self.model.commands[id].data.is_some() => {
                self.write(id, copy, &payload, &arguments.data);
                if self.model.commands[id].data == Some(Data::Storage) {
                    // The address of the last chunk depends on the transfer limit.
                    self.wishes.open.add(&self.cast.places.bits([id]));
                }
            }
            _ => self.write(id, copy, &payload, &[]),
        }
    }
}
