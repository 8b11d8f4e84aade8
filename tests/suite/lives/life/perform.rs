//! Makes a call under faults, and follows the user's wishes through its failures.

use std::rc::Rc;

use regsmith::model::Rule;

use super::{Life, judge::is_objected_to};
use crate::lives::firmware::Fault;
use crate::lives::reference::Reference;
use crate::lives::settings::Bits;
use crate::lives::{Flavor, Outcome, wishes::Wishes};

pub struct Call<'a> {
    pub name: String,
    /// The driver's mode from this call on.
    pub mode: usize,
    pub numbers: Vec<u64>,
    /// Plays the call on the reference for a board.
    pub play: &'a dyn Fn(&mut Reference, usize),
    /// The user tries again until no fault strikes.
    pub persists: bool,
}

impl<'a> Life<'a> {
    /// Makes a call in the driver's mode. Gives its outcome if it succeeded.
    pub(super) fn call(
        &mut self,
        name: &str,
        numbers: Vec<u64>,
        play: impl Fn(&mut Reference),
    ) -> Option<Outcome> {
        let (name, mode) = (name.to_owned(), self.mode());
        self.perform(&Call {
            name,
            mode,
            numbers,
            play: &|reference, _| play(reference),
            persists: false,
        })
    }

    pub(super) fn perform(&mut self, call: &Call) -> Option<Outcome> {
        let boards = if call.name.starts_with("cascade_") { vec![0, 1] } else { vec![self.board] };
        let numbers = [&[call.mode as u64], &call.numbers[..]].concat();
        let is_new_mode = boards.iter().any(|&board| self.wishes[board].mode != call.mode);
        let mut wishes = self.wishes.clone();
        for &board in boards.iter().filter(|&&board| self.wishes[board].mode != call.mode) {
            let mut change = self.reference(board, &wishes[board]);
            change.change_mode(call.mode);
            wishes[board] = change.wishes;
        }
        loop {
            let play = |&board: &usize| {
                let mut reference = self.reference(board, &wishes[board]);
                (call.play)(&mut reference, board);
                reference.restore_mode();
                (board, reference)
            };
            let references: Vec<_> = boards.iter().map(play).collect();
            if references.iter().any(|(_, reference)| reference.is_bad) {
                // In Rust the mode would have changed before the call.
                let can_make = |flavor: Flavor| flavor.is_c() || !is_new_mode;
                self.firmware.refuse(&call.name, boards[0], &numbers, can_make);
                return None;
            }
            // Where a rule refuses `init` in another mode, Rust has changed its mode and C has not.
            let may_be_refused =
                |(_, it): &(_, Reference)| is_objected_to(it) || it.changes_kept_cells;
            if is_new_mode && references.iter().any(may_be_refused) {
                return None;
            }
            self.wishes = wishes;
            let (fault, was_amid_command) =
                (self.fault(), [0, 1].map(|it| self.may_be_amid_command(it)));
            let outcome = self.firmware.call(&call.name, boards[0], &numbers, fault);
            // Other calls rest on the mode, so a call that has lost it halfway is always made again.
            let is_bound = call.persists || references.iter().any(|it| it.1.loses_mode);
            let is_retried = outcome.struck.is_some()
                && !self.is_out_of_step()
                && (is_bound || self.random.bool());
            self.judge_error(&outcome, &references);
            for (board, reference) in references {
                if !was_amid_command[board] {
                    self.judge_traffic(board, &outcome, &reference);
                }
                match &*outcome.end {
                    "ok" => self.judge_success(board, &outcome, reference),
                    "Conflict" | "OutOfStep" | "TooLong" | "NotRemembered" => {
                        self.judge_refusal(board, &reference)
                    }
                    _ => self.after_failure(board, &reference, is_retried),
                }
            }
            if !is_retried {
                self.tally.count(&call.name, &outcome);
                return outcome.is_ok().then_some(outcome);
            }
            wishes = self.wishes.clone();
        }
    }

    pub(super) fn reference(&self, board: usize, wishes: &Wishes) -> Reference<'a> {
        Reference::new(self.cast, self.firmware.wiring, self.firmware.board(board), wishes)
    }

    fn fault(&mut self) -> Option<Fault> {
        let within = self.random.choice([1, 2, 4, 12, 120]).unwrap();
        let has_bus = self.model.buses.framing(self.firmware.wiring.bus()).is_some();
        let drops = self.firmware.is_all(|flavor| flavor == Flavor::Asynch)
            && has_bus
            && self.random.bool();
        let fault = Fault { after: self.random.usize(..within), cut: self.random.usize(..), drops };
        (self.random.u8(..3) == 0).then_some(fault)
    }

    pub(super) fn may_be_amid_command(&self, board: usize) -> bool {
        let has_two_words = self.model.words.as_ref().is_some_and(|it| it.write.len() > 1);
        (self.model.commands_span_transfers() || has_two_words)
            && self.firmware.all[0].has_failed[board]
    }

    /// Without a filler, nothing but a power cut surely ends a command that was cut off.
    pub(super) fn is_out_of_step(&self) -> bool {
        self.model.filler.is_none()
            && self.model.words.is_none()
            && self.may_be_amid_command(self.board)
            && self.model.commands.iter().any(|it| !it.in_opcode && it.payload.size > 0)
    }

    /// What the call was to change may hold anything now. All else must still come right. A call
    /// that is made again must also put right what it only changes on its way.
    fn after_failure(&mut self, board: usize, reference: &Reference, is_retried: bool) {
        let (places, wishes) = (&self.cast.places, &mut self.wishes[board]);
        let held = places.read(&self.firmware.board(board).chip());
        let mut open = Bits::differing(&reference.before, &reference.wishes.settings);
        let touched = reference.touched.clone().without(&reference.put_back);
        for (at, open) in open.0.iter_mut().enumerate() {
            // A payload that was cut off is lost to all.
            *open |= match held[at] {
                None => !reference.put_back.0[at],
                Some(_) if is_retried => 0,
                Some(_) => touched.0[at],
            };
        }
        wishes.settings = reference.before.clone();
        wishes.open.add(&open);
        wishes.open.add(&places.bits(reference.sent_on_failure.iter().copied()));
        wishes.unknown.extend(&reference.sent_on_failure);
        wishes.open.add(&reference.wishes.open);
        wishes.unknown.extend(reference.sent.iter().chain(&reference.wishes.unknown));
        // The driver's own writes may have failed too.
        let pauses = self
            .model
            .rules
            .iter()
            .filter(|rule| reference.sent.iter().any(|&id| rule.concerns(id)));
        wishes.unknown.extend(pauses.flat_map(Rule::fields).map(|field| field.command));
        let pending = reference.pending();
        wishes
            .unknown
            .extend((0..self.model.commands.len()).filter(|&id| pending.meets(&places.bits([id]))));
        wishes.ram.retain(|place, cells| {
            reference.wishes.ram.get(place).is_some_and(|it| Rc::ptr_eq(it, cells))
        });
        wishes.has_unwritten_ram |= reference.wishes.has_unwritten_ram;
        let selects =
            self.model.page_select.is_some_and(|field| reference.sent.contains(&field.command));
        let fills = reference
            .wishes
            .ram
            .iter()
            .filter(|(place, _)| !wishes.ram.contains_key(place))
            .count()
            > 1;
        if selects || wishes.page != reference.wishes.page || (fills && self.model.has_pages()) {
            wishes.page = None;
        }
    }
}
