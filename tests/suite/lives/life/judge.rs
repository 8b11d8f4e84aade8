//! Holds the outcome of a call against its [`Reference`].

use regsmith::model::{FieldId, Layout, Rule, Transfer};

use super::Life;
use crate::lives::reference::{Reference, readings};
use crate::lives::settings::{Bits, Settings};
use crate::lives::{Outcome, Wiring, values::is_reading};

impl Life<'_> {
    /// A call fails only for a reason, and succeeds only where there is none that it must fail for.
    pub(super) fn judge_error(&self, outcome: &Outcome, references: &[(usize, Reference)]) {
        let any = |test: &dyn Fn(&Reference) -> bool| references.iter().any(|(_, it)| test(it));
        let is_due = any(&|reference| reference.error == Some(&*outcome.end));
        let has_reason = match &*outcome.end {
            "ok" => !any(&|reference| reference.error.is_some()),
            "fail" | "drop" => true,
            "TooLong" => any(&|reference| reference.wishes.limit < self.cast.ample_limit()),
            "OutOfStep" => self.is_out_of_step(),
            "NotRemembered" => any(&|reference| reference.may_not_remember),
            "Conflict" | "OutOfRange" | "WrongMode" => {
                any(&|it| it.is_odd || self.may_conflict(it))
            }
            // A rule on the chip's own flag is tested again after a wait.
            "Unexpected" => any(&|it| it.takes_time && self.may_conflict(it)),
            "BadReply" | "InvalidReading" => any(&|reference| reference.is_odd),
            _ => false,
        };
        self.firmware.check(is_due || has_reason, || {
            let due = references.iter().find_map(|(_, reference)| reference.error);
            format!("the call ends `{}`, and not `{}`", outcome.end, due.unwrap_or("ok"))
        });
    }

    /// Whether the chip objects to the call, or may do so for all that is known of it.
    fn may_conflict(&self, reference: &Reference) -> bool {
        let model = self.model;
        let is_unsure = |field: FieldId| {
            let bits = self.cast.places.field_bits(model, [field]);
            let is_unset = self.cast.places.of(field.command)[0]
                .bytes
                .clone()
                .any(|at| reference.before[at].is_none());
            is_unset || bits.meets(&reference.pending()) || bits.meets(&self.open_bits())
        };
        let rules =
            model.rules.iter().filter(|rule| reference.sent.iter().any(|&id| rule.concerns(id)));
        let conditions = reference.sent.iter().flat_map(|&id| &model.commands[id].only_when);
        let conditions = conditions.chain(model.auto_increment.iter().flat_map(|it| &it.when));
        reference.changes_kept_cells
            || reference.stops_followers
            || is_objected_to(reference)
            || rules.clone().any(|rule| self.may_seem_newly_broken(rule, reference))
            || rules.flat_map(Rule::fields).chain(conditions.map(|it| it.field)).any(is_unsure)
    }

    /// The chip warns only of a rule that was kept before. A driver that cannot tell that, or has
    /// no setting to look at, refuses any write after which the rule is broken.
    fn may_seem_newly_broken(&self, rule: &Rule, reference: &Reference) -> bool {
        let is_blind = |id: FieldId| {
            reference.unknown_midway.contains(&id.command)
                && !self.cast.can_learn(id, self.firmware.wiring, reference.wishes.limit)
        };
        let is_given = |id: FieldId| {
            reference.sent.contains(&id.command) || self.model.mode_fields().contains(&id)
        };
        self.is_broken(rule, &reference.wishes.settings)
            && (rule.fields().any(is_blind) || rule.fields().all(is_given))
    }

    pub(super) fn is_broken(&self, rule: &Rule, settings: &Settings) -> bool {
        let bits = |id: FieldId| {
            let bytes = &settings[self.cast.places.of(id.command)[0].bytes.clone()];
            Some(self.model.field(id).bits(&bytes.iter().copied().collect::<Option<Vec<_>>>()?))
        };
        !rule.breaches(self.model, [&|_| None, &bits], &|_| false).is_empty()
    }

    fn open_bits(&self) -> Bits {
        let mut open = self.wishes[0].open.clone();
        open.add(&self.wishes[1].open);
        open
    }

    /// The chip has nothing against any transfer, and each is within the limit.
    pub(super) fn judge_traffic(&self, board: usize, outcome: &Outcome, reference: &Reference) {
        let (model, before) = (self.model, &self.wishes[board]);
        let is_unknown = |id: FieldId| {
            let unknown = [&before.unknown, &reference.unknown_midway, &reference.wishes.unknown];
            unknown.iter().any(|it| it.contains(&id.command))
        };
        // A driver sends as asked where it neither knows a setting nor can read it without harm.
        let is_blind = |id: FieldId| {
            let is_reading = is_reading(&model.commands[id.command], model.field(id));
            let can_read = self.cast.can_learn(id, self.firmware.wiring, before.limit);
            !can_read && (is_unknown(id) || is_reading)
        };
        // Without a reset, a driver that does not know that the panel is lit changes the mode under it.
        let stays_lit = before.is_changing_mode && !reference.loses_mode;
        // A raw write can break a rule. The driver then restores that state after a pause.
        let was_broken = |rule: &Rule| self.is_broken(rule, &reference.before);
        // A change of mode fills RAM, and does not expect a setting that the old mode forbids.
        let is_unexpected = |rule: &Rule| {
            before.is_changing_mode
                && !rule.kept_cells.is_empty()
                && rule.when.iter().any(|it| before.against_rules.contains(&it.field.command))
        };
        let is_excused = |warning: &String| {
            let is_of = |rule: &&Rule| {
                rule.prose.doc.iter().any(|why| warning.ends_with(&why.replace('\n', " ")))
            };
            let ignored = model
                .commands
                .iter()
                .filter(|it| warning.starts_with(&format!("the chip ignores {}:", it.name)));
            let increment =
                model.auto_increment.iter().filter(|_| warning.starts_with("the pointer stays"));
            let conditions =
                ignored.flat_map(|it| &it.only_when).chain(increment.flat_map(|it| &it.when));
            // A pause must not stop a shared clock, so it also rests on the role in a cascade.
            let pauses = model.rules.iter().filter(is_of).any(|rule| !rule.pause.is_empty());
            let role = model.cascade.iter().filter(|_| pauses).flat_map(|it| &it.leader);
            let mut tested = model
                .rules
                .iter()
                .filter(is_of)
                .flat_map(Rule::fields)
                .chain(conditions.map(|it| it.field))
                .chain(role.map(|it| it.field));
            let scan = model.last_scanned_line.filter(|&field| is_unknown(field));
            // A driver cannot know whether its user has written RAM, but only whether it could have.
            let can_be_written = |&id: &usize| {
                let memory = &model.memories[id];
                let length = |it: &Layout| model.header_len(memory) + it.packing.len as usize;
                memory.transfer != Transfer::Whole
                    || memory
                        .layout_in(reference.wishes.mode)
                        .is_none_or(|it| length(it) <= before.limit)
            };
            let mut used = model.rules.iter().filter(is_of).flat_map(|rule| &rule.used_memories);
            is_unsimulated(warning)
                || (reference.wishes.has_unwritten_ram && used.any(can_be_written))
                || tested.any(is_blind)
                || model.rules.iter().filter(is_of).any(|it| was_broken(it) || is_unexpected(it))
                || (scan.is_some() && warning.contains("past the scanned lines"))
                || (is_of_unwritten_ram(warning)
                    && (reference.wishes.has_unwritten_ram
                        || before.has_unwritten_ram && (!outcome.is_ok() || stays_lit)))
        };
        let warnings = &outcome.warnings[board];
        self.firmware
            .check(warnings.iter().all(is_excused), || format!("the chip warns {warnings:?}"));
        // In a daisy chain the limit is for one chip's word.
        let words = if self.firmware.wiring == Wiring::DaisyChain { Wiring::DAISIES } else { 1 };
        self.firmware.check(outcome.longest[board].div_ceil(words) <= before.limit, || {
            "a transfer is over the limit".to_owned()
        });
    }

    pub(super) fn judge_success(
        &mut self,
        board: usize,
        outcome: &Outcome,
        mut reference: Reference,
    ) {
        let (places, chip) = (&self.cast.places, &self.firmware.board(board).chip());
        // Pending work may wait, unless the call rests on it or writes the same command.
        let waits = if reference.finishes_pending { places.bits([]) } else { reference.pending() };
        let waits = waits.without(&places.bits(reference.sent.iter().copied()));
        self.compare(board, &reference, &reference.wishes.settings, &reference.wishes.open, &waits);
        if !reference.has_unknown_reply && reference.pending().is_empty() {
            let (got, due) =
                (&outcome.got[..reference.got.len().min(outcome.got.len())], &reference.got);
            self.firmware.check(got == due, || format!("the call gives {got:?}, not {due:?}"));
        }
        let (waited, due) = (outcome.waited, reference.waited.div_ceil(1000));
        self.firmware.check(waited >= due, || format!("the call waits {waited} µs, not {due}"));
        self.compare_data(chip, &reference);

        reference.wishes.open = reference.wishes.open.without(&readings(self.cast));
        reference.wishes.is_changing_mode &= !reference.finishes_pending;
        let wishes = &reference.wishes;
        let is_in_mode = chip.mode().as_ref() == Some(&self.model.modes[wishes.mode].name.snake);
        if is_in_mode
            && !wishes.is_changing_mode
            && (reference.finishes_pending || self.random.u8(..4) == 0)
        {
            let other = self.random.u8(..self.model.modes[wishes.mode].pages);
            let wrong = wishes.complaint_about_ram(self.model, self.firmware.board(board), other);
            self.firmware.check(wrong.is_none(), || wrong.unwrap());
        }
        self.wishes[board] = reference.wishes;
    }

    /// The call has written nothing of its own. It may have read, and finished pending work.
    pub(super) fn judge_refusal(&self, board: usize, reference: &Reference) {
        let unplayed = self.reference(board, &self.wishes[board]);
        let mut open = readings(self.cast);
        open.add(&unplayed.wishes.open);
        self.compare(board, reference, &reference.before, &open, &reference.pending());
    }

    /// The chip holds what is `due`, but for `open` bits. Those that may `wait` can be as they were.
    fn compare(
        &self,
        board: usize,
        reference: &Reference,
        due: &Settings,
        open: &Bits,
        wait: &Bits,
    ) {
        let held = self.cast.places.read(&self.firmware.board(board).chip());
        let unmoved = wait.clone().without(&Bits::differing(&held, &reference.found));
        let wrong = Bits::differing(&held, due).without(open).without(&unmoved);
        // What a latch is sent with means nothing. The cells show whether it was sent.
        let wrong = wrong.without(&self.cast.places.bits(self.model.ram_latch()));
        // These follow the chip's timers, which a write of the driver's own can start again.
        let simulated = self.model.simulation.fields.iter().map(|(field, _)| *field);
        let wrong = wrong.without(&self.cast.places.field_bits(self.model, simulated));
        for place in self.cast.places.all() {
            let (name, bytes) = (&place.name, place.bytes.clone());
            let is_right = bytes.clone().all(|at| wrong.0[at] == 0 || due[at].is_none());
            self.firmware.check(is_right, || {
                format!("{name} holds {:02X?}, not {:02X?}", &held[bytes.clone()], &due[bytes])
            });
        }
    }
}

/// Whether the chip would warn of the call, if that were sent as it stands.
pub(super) fn is_objected_to(reference: &Reference) -> bool {
    reference.warnings().iter().any(|it| !is_unsimulated(it) && !is_of_unwritten_ram(it))
}

pub(super) fn is_unsimulated(warning: &str) -> bool {
    warning.ends_with("which is not simulated")
}

pub(super) fn is_of_unwritten_ram(warning: &str) -> bool {
    warning.ends_with("that were never written")
}
