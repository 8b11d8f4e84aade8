//! What is known of each byte of the registers, and how it came to be so.

use std::sync::Arc;

use super::known::PartialByte;
use super::register_map::{Group, RegisterMap};

/// What last changed a byte.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Cause {
    /// Something that the traffic does not show.
    #[default]
    Unseen,
    PowerOn,
    /// A test has cut the power and brought it back.
    PowerCut,
    Reset,
    Write,
    /// The chip itself, or a write to another register.
    Effect,
}

/// One byte. It is dated by [`State::position`].
#[derive(Clone, Copy, Default)]
pub struct Record {
    pub bits: PartialByte,
    pub cause: Cause,
    pub changed_at: usize,
    /// The last read, unless a write or a reset came after it.
    pub read_at: Option<usize>,
}

/// A reset of a whole group of bytes, or the loss of all that was known of them.
#[derive(Clone, Copy)]
struct Wipe {
    epoch: u64,
    cause: Cause,
    at: usize,
}

/// A wipe only starts a new epoch, in which older records do not count. So it takes no longer for a
/// chip with many registers.
#[derive(Clone)]
pub struct State {
    map: Arc<RegisterMap>,
    /// Each with the epoch in which it was made.
    records: Vec<(u64, Record)>,
    /// The last one of each group.
    wipes: [Wipe; Group::ALL.len()],
    epoch: u64,
    has_changed: bool,
    /// The line of the trace, or the number of the transfer on a simulated bus.
    pub position: usize,
}

impl State {
    pub fn at_power_on(map: Arc<RegisterMap>) -> Self {
        let records = vec![(0, Record::default()); map.bytes.len()];
        let wipes = Group::ALL.map(|_| Wipe { epoch: 1, cause: Cause::PowerOn, at: 0 });
        Self { map, records, wipes, epoch: 1, has_changed: false, position: 0 }
    }

    pub fn record(&self, index: usize) -> Record {
        let (behaviour, (epoch, record)) = (&self.map.bytes[index], &self.records[index]);
        let wipe = &self.wipes[behaviour.group as usize];
        if *epoch >= wipe.epoch {
            return *record;
        }
        let bits = behaviour.reset.filter(|_| wipe.cause != Cause::Unseen).into();
        Record { bits, cause: wipe.cause, changed_at: wipe.at, read_at: None }
    }

    pub fn bits(&self, index: usize) -> PartialByte {
        self.record(index).bits
    }

    /// A write, or with another cause a change that no transfer carries.
    pub fn change(&mut self, index: usize, bits: PartialByte, cause: Cause) {
        let old = self.record(index);
        if cause == Cause::Effect && old.bits == bits {
            return;
        }
        let read_at = old.read_at.filter(|_| cause == Cause::Effect);
        self.put(index, old, Record { bits, cause, changed_at: self.position, read_at });
    }

    /// A read that leaves `bits`. It has not `shown` the byte if the reply was not recorded.
    pub fn read(&mut self, index: usize, bits: PartialByte, is_shown: bool) {
        let old = self.record(index);
        let cause = if old.bits.contradicts(bits) { Cause::Unseen } else { old.cause };
        self.put(
            index,
            old,
            Record { bits, cause, read_at: is_shown.then_some(self.position), ..old },
        );
    }

    fn put(&mut self, index: usize, old: Record, new: Record) {
        self.has_changed |= old.bits != new.bits;
        self.records[index] = (self.epoch, new);
    }

    /// Gives the groups their reset values, or with [`Cause::Unseen`] makes them unknown.
    pub fn wipe(&mut self, groups: &[Group], cause: Cause) {
        (self.epoch, self.has_changed) = (self.epoch + 1, true);
        for &group in groups {
            self.wipes[group as usize] = Wipe { epoch: self.epoch, cause, at: self.position };
        }
    }

    /// Whether any bit may have changed since the last call.
    pub fn take_has_changed(&mut self) -> bool {
        std::mem::take(&mut self.has_changed)
    }
}
