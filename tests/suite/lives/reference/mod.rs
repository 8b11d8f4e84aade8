//! What a call should do: its writes and reads as the spec has them, played on a copy of the
//! simulated chip. Nothing here knows what a driver does to bring that about.

mod checks;
mod display;
mod formula;
mod sequence;

use std::collections::BTreeSet;

use regsmith::model::{Direction, FieldId, Member, Model, Setting};
use regsmith::sim::Chip;

pub use self::sequence::{Arguments, Value};
use super::board::Board;
use super::settings::{Bits, Settings};
use super::values::{is_defined, is_reading};
use super::{Cast, Wiring, wishes::Wishes};

pub struct Reference<'a> {
    cast: &'a Cast,
    model: &'a Model,
    wiring: Wiring,
    pub chip: Chip,
    on_wait: Vec<(String, i128)>,
    /// Those of the user, once the call has succeeded.
    pub wishes: Wishes,
    /// What the chip really held before the call, and what it should have held.
    pub found: Settings,
    pub before: Settings,
    /// The commands that the call writes.
    pub sent: BTreeSet<usize>,
    /// Those that it may write only if it fails.
    pub sent_on_failure: BTreeSet<usize>,
    /// The commands that are unknown at one of its transfers, though a later one may tell them.
    pub unknown_midway: BTreeSet<usize>,
    /// The bits that it only borrows, and must put back even after a failure.
    pub put_back: Bits,
    /// The bits that it writes or changes on its way.
    pub touched: Bits,
    pub got: Vec<i128>,
    /// The data that it reads, which it gives after all else.
    data: Vec<u8>,
    /// What it gives cannot be foreseen.
    pub has_unknown_reply: bool,
    /// In nanoseconds.
    pub waited: u64,
    /// It waits for the chip or polls it, so that readings may change on its way.
    pub takes_time: bool,
    /// Its arguments must be refused.
    pub is_bad: bool,
    /// The first reason that it cannot succeed, as the name of an error.
    pub error: Option<&'static str>,
    /// It meets a value that is not defined, which a driver may turn down.
    pub is_odd: bool,
    /// It changes a command that the driver may not remember.
    pub may_not_remember: bool,
    /// It must first finish whatever is pending.
    pub finishes_pending: bool,
    /// It writes RAM that a rule keeps.
    pub changes_kept_cells: bool,
    /// It resets the chip or changes its mode, and then selects the mode again.
    pub loses_mode: bool,
    /// It leaves the clock of a cascade's leader off, and is not made on the followers too.
    pub stops_followers: bool,
    known_warnings: usize,
}

impl<'a> Reference<'a> {
    pub fn new(cast: &'a Cast, wiring: Wiring, board: &Board, wishes: &Wishes) -> Self {
        let (model, chip) = (cast.model(), board.chip().fork());
        let found = cast.places.read(&chip);
        let mut wishes = wishes.clone();
        wishes.open.add(&display::left_to_the_driver(cast, wiring, &wishes));
        let mut unwished = readings(cast);
        unwished.add(&wishes.open);
        wishes.settings = unwished.choose(&found, &wishes.settings);
        for place in cast.places.all() {
            let wished = &wishes.settings[place.bytes.clone()];
            if *wished != found[place.bytes.clone()] {
                chip.inject_payload(&place.name, wished).unwrap();
            }
        }
        let mut reference = Self {
            cast,
            model,
            wiring,
            known_warnings: chip.warnings().len(),
            chip,
            on_wait: board.on_wait.clone(),
            wishes,
            found,
            before: Vec::new(),
            sent: BTreeSet::new(),
            sent_on_failure: BTreeSet::new(),
            unknown_midway: BTreeSet::new(),
            put_back: cast.places.bits([]),
            loses_mode: false,
            touched: cast.places.bits([]),
            got: Vec::new(),
            data: Vec::new(),
            has_unknown_reply: false,
            waited: 0,
            takes_time: false,
            is_bad: false,
            error: None,
            is_odd: false,
            may_not_remember: false,
            finishes_pending: false,
            changes_kept_cells: false,
            stops_followers: false,
        };
        reference.restore_mode();
        reference.before = cast.places.read(&reference.chip);
        reference.wishes.settings = reference.before.clone();
        reference.follow_scan();
        reference
    }

    /// The bits that the driver has yet to put right.
    pub fn pending(&self) -> Bits {
        Bits::differing(&self.found, &self.before)
    }

    /// What the chip has against the call, if it is sent as it stands.
    pub fn warnings(&self) -> Vec<String> {
        self.chip.warnings().split_off(self.known_warnings)
    }

    pub fn bits(&self, id: FieldId) -> Option<u64> {
        let bytes = &self.wishes.settings[self.cast.places.of(id.command)[0].bytes.clone()];
        Some(self.model.field(id).bits(&bytes.iter().copied().collect::<Option<Vec<_>>>()?))
    }

    fn fail(&mut self, error: &'static str) {
        self.error.get_or_insert(error);
    }

    /// Takes note of what has become of the chip.
    fn look(&mut self) {
        let now = self.cast.places.read(&self.chip);
        self.touched.add(&Bits::differing(&self.wishes.settings, &now));
        self.wishes.settings = now;
        self.follow_scan();
    }

    /// Gives fields their values, with no transfer.
    fn put(&mut self, settings: &[Setting]) {
        for &Setting { field, bits } in settings {
            self.chip
                .inject_field(&self.model.field_path(field), self.model.field(field).number(bits))
                .unwrap();
        }
        let fields = self.cast.places.field_bits(self.model, settings.iter().map(|it| it.field));
        self.wishes.open = self.wishes.open.clone().without(&fields);
        self.look();
    }

    /// The copy that has an index. A bad index stands for the first.
    pub fn copy(&mut self, id: usize, index: Option<u64>) -> usize {
        let Some((repeat, index)) = self.model.commands[id].repeat.zip(index) else { return 0 };
        let copy = (index as usize).checked_sub(repeat.first).filter(|&copy| copy < repeat.count);
        self.is_bad |= copy.is_none();
        copy.unwrap_or(0)
    }

    /// Selects a command's bank, and gives its opcode.
    fn reach(&mut self, id: usize, copy: usize, direction: Direction) -> Vec<u8> {
        let (model, command) = (self.model, &self.model.commands[id]);
        if let Some((banks, bank)) = model.banks.zip(command.bank) {
            let code = model.field(banks.select).number(bank);
            self.chip.inject_field(&model.field_path(banks.select), code).unwrap();
        }
        model.opcode_bytes_of(
            command,
            model.opcode(self.wiring.bus(), command, direction, copy).unwrap(),
        )
    }

    /// Writes a payload that is all the caller's.
    pub fn write(&mut self, id: usize, copy: usize, payload: &[u8], data: &[u8]) {
        self.is_bad |= !self.suits_mode(id, payload);
        self.unknown_midway.extend(&self.wishes.unknown);
        if !self.is_in_doubt(id) {
            self.wishes.unknown.remove(&id);
        }
        self.store(id, copy, payload, data, &vec![u8::MAX; payload.len()]);
    }

    /// Whether the driver cannot tell if the chip takes a write. It reads only at the start of a call.
    fn is_in_doubt(&self, id: usize) -> bool {
        let (model, command) = (self.model, &self.model.commands[id]);
        let is_first = self.sent.is_empty() && !self.takes_time;
        let needs = command.only_when.iter().chain(model.stepping_needs(command));
        needs.map(|need| need.field).any(|field| {
            let is_unknown = self.wishes.unknown.contains(&field.command)
                || is_reading(&model.commands[field.command], model.field(field));
            is_unknown && !(is_first && self.cast.can_learn(field, self.wiring, self.wishes.limit))
        })
    }

    /// Writes a payload of which only the bits of `mask` are the caller's.
    pub fn write_back(&mut self, id: usize, copy: usize, payload: &[u8], mask: &[u8]) {
        if !is_defined(self.model, &self.model.commands[id], payload)
            || !self.suits_mode(id, payload)
        {
            self.is_odd = true;
            self.fail("OutOfRange");
        }
        self.store(id, copy, payload, &[], mask);
    }

    /// A payload without the bits that a word has no room for. No field has those.
    fn carried(&self, payload: &[u8]) -> Vec<u8> {
        let Some(words) = self.model.words_on(self.wiring.bus()) else { return payload.to_vec() };
        let mask = words.write.last().unwrap().data_in(u64::MAX).to_be_bytes();
        let masks = mask[8 - words.data_len()..].iter().cycle();
        payload.iter().zip(masks).map(|(byte, mask)| byte & mask).collect()
    }

    fn store(&mut self, id: usize, copy: usize, payload: &[u8], data: &[u8], mask: &[u8]) {
        let (model, places, command) = (self.model, &self.cast.places, &self.model.commands[id]);
        if let Some(key) = model.banks.filter(|it| it.select.command == id).and_then(|it| it.unlock)
        {
            self.write(key, 0, &model.commands[key].payload.initial, &[]);
        }
        let (carried, is_in_doubt) = (self.carried(payload), self.is_in_doubt(id));
        self.unknown_midway.extend(&self.wishes.unknown);
        self.wishes.unknown.extend(is_in_doubt.then_some(id));
        let request = command.after_opcode(self.reach(id, copy, Direction::Write), &carried);
        self.chip.inject_transfer(self.wiring.bus(), &[&request, data].concat(), 0);
        self.sent.insert(id);
        self.wishes.against_rules.remove(&id);

        let own = places.of(id)[copy].bytes.clone();
        self.touched.0[own.clone()].fill(u8::MAX);
        let open = &mut self.wishes.open.0[own];
        open.iter_mut().zip(mask).for_each(|(open, mask)| *open &= !mask);
        let is_sure = open.iter().all(|&open| open == 0);
        let before = self.wishes.settings.clone();
        self.look();
        // By its effects, or as another view of the same bytes.
        let others = Bits::differing(&before, &self.wishes.settings).without(&places.bits([id]));
        let effects = command.on_write.iter().map(|effect| effect.field);
        let disturbed =
            (0..model.commands.len()).filter(|&other| others.meets(&places.bits([other])));
        self.wishes.unknown.extend(disturbed.chain(effects.clone().map(|field| field.command)));
        if !is_sure {
            self.wishes.open.add(&places.field_bits(model, effects));
        }
        self.follow_page(id);
        self.wishes.ram.retain(|(memory, _), _| !model.memories[*memory].stale_after.contains(&id));
        self.loses_mode |=
            command.on_write.iter().any(|it| model.mode_command == Some(it.field.command));
        // The user's own write can select a mode whose RAM was never set up.
        self.wishes.has_unwritten_ram |= !command.on_write.is_empty() && !self.is_in_mode();
        let fields = command.payload.fields.iter();
        if command.resets
            || fields.filter(|field| field.resets).any(|field| field.bits(payload) != 0)
        {
            self.follow_reset();
            self.wishes.unknown.extend((0..model.commands.len()).filter(|_| is_in_doubt));
        }
    }

    /// The reply to a command, or its part of the block that holds it.
    pub fn fetch(
        &mut self,
        id: usize,
        copy: usize,
        request: &[u8],
        data: Option<usize>,
    ) -> Vec<u8> {
        let command = &self.model.commands[id];
        let from = command.read_back.unwrap_or(Member { command: id, offset: 0 });
        let source = &self.model.commands[from.command];
        let request = [&self.reach(from.command, copy, Direction::Read), request].concat();
        let length = source.dummy + data.unwrap_or(source.payload.size);
        let reply = self.chip.inject_transfer(self.wiring.bus(), &request, length);
        self.unknown_midway.extend(&self.wishes.unknown);
        self.look();
        if source.read_resets() {
            self.follow_reset();
        }
        let own = &reply[source.dummy + from.offset..][..data.unwrap_or(command.payload.size)];
        // After a failure, the driver gives the payload that it has saved.
        let may_be_saved =
            command.keeps_bits() && self.wishes.open.meets(&self.cast.places.bits([id]));
        self.has_unknown_reply |= own.contains(&None) || may_be_saved;
        own.iter().map(|byte| byte.unwrap_or(0)).collect()
    }

    /// The caller gets a payload's fields.
    pub fn give(&mut self, id: usize, payload: &[u8]) {
        let command = &self.model.commands[id];
        command.members.iter().for_each(|it| self.give(it.command, &payload[it.offset..]));
        for field in &command.payload.fields {
            match field.canonical(field.bits(payload), &self.model.enums) {
                Some(bits) => self.got.push(field.number(bits)),
                None => self.fail("BadReply"),
            }
        }
    }

    /// What a change starts from: the present payload, with nothing set that clears or starts anything.
    pub fn present(&mut self, id: usize, copy: usize, is_recalled: bool) -> Vec<u8> {
        let command = &self.model.commands[id];
        let mut payload = if is_recalled {
            self.may_not_remember |= self.wishes.unknown.contains(&id);
            let held = &self.wishes.settings[self.cast.places.of(id)[copy].bytes.clone()];
            held.iter()
                .zip(&command.payload.initial)
                .map(|(held, initial)| held.unwrap_or(*initial))
                .collect()
        } else {
            self.fetch(command.latch.unwrap_or(id), copy, &[], None)
        };
        self.is_odd |= !is_defined(self.model, command, &payload);
        command
            .payload
            .no_op_bits
            .iter()
            .chain(&command.payload.fixed)
            .for_each(|it| it.force(&mut payload));
        payload
    }
}

/// The bits that the chip changes by itself, which no wish is about.
pub fn readings(cast: &Cast) -> Bits {
    let (model, commands) = (cast.model(), cast.model().commands.iter().enumerate());
    let mut bits =
        cast.places.bits(commands.clone().filter(|(_, it)| it.write.is_none()).map(|it| it.0));
    let fields = commands.flat_map(|(command, it)| {
        let fields = it.payload.fields.iter().enumerate();
        let readings = fields.filter(|(_, field)| is_reading(it, field) && !field.is_volatile);
        readings.map(move |(field, _)| FieldId { command, field })
    });
    bits.add(&cast.places.field_bits(model, fields));
    bits
}
