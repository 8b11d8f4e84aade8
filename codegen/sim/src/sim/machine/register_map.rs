//! The bytes of all commands in one row, in which registers that overlap share theirs.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::ops::Range;

use super::{Byte, Place, known::PartialByte};
use crate::model::{Access, Clearing, Command, Direction, Field, Model};

/// Bytes that are reset or forgotten together.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Group {
    /// Only the chip changes it, and the spec does not say when.
    #[default]
    Reading,
    /// It cannot be written, but a reset or another command changes it.
    Status,
    Setting,
    BankedSetting,
}

impl Group {
    pub const ALL: [Self; 4] = [Self::Reading, Self::Status, Self::Setting, Self::BankedSetting];
}

/// How one byte behaves. Each `u8` but the last is a mask of bits.
#[derive(Clone, Copy, Default)]
pub struct Behaviour {
    pub read_only: u8,
    pub cleared_by_one: u8,
    pub cleared_by_zero: u8,
    pub cleared_by_read: u8,
    pub self_clearing: u8,
    /// A read can differ from what was last written or read.
    pub volatile: u8,
    pub is_writable: bool,
    /// An `on_write` or an `on_read` changes its command.
    pub has_effect: bool,
    pub group: Group,
    pub reset: Byte,
    /// What a chip on a bus has until it is told otherwise.
    pub initial: u8,
    /// The bits that are in a field of some view.
    named: u8,
}

impl Behaviour {
    /// The byte after `sent` is written over `old`.
    pub fn write(self, old: PartialByte, sent: Byte) -> PartialByte {
        let Some(sent) = sent else { return PartialByte::UNKNOWN.with(self.read_only, old) };
        let cleared = self.cleared_by_one & sent | self.cleared_by_zero & !sent;
        let flags = (self.cleared_by_one | self.cleared_by_zero) & !cleared;
        PartialByte::from(sent & !(self.self_clearing | cleared)).with(self.read_only | flags, old)
    }
}

pub struct RegisterMap {
    /// By command, and then by copy.
    ranges: Vec<Vec<Range<usize>>>,
    pub bytes: Vec<Behaviour>,
}

/// A bank, whether only writes reach the byte, and its distance from address 0.
type Key = (Option<u64>, bool, u64);

impl RegisterMap {
    pub fn new(model: &Model) -> Self {
        let extents = |command| {
            (0..Command::copies(command)).filter_map(move |copy| model.extent(command, copy))
        };
        let two_way =
            model.commands.iter().filter(|command| command.write.and(command.read).is_some());
        let two_way: HashSet<_> = two_way
            .flat_map(|command| extents(command).flatten().map(|at| (command.bank, at)))
            .collect();
        let keys = |command: &Command, extent: Range<u64>| {
            let bank = command.bank;
            let is_apart =
                command.read.is_none() && !extent.clone().any(|at| two_way.contains(&(bank, at)));
            extent.map(move |at| (bank, is_apart, at))
        };
        let all = model
            .commands
            .iter()
            .flat_map(|command| extents(command).flat_map(move |extent| keys(command, extent)));
        let mut shared: BTreeMap<Key, usize> = all.map(|key| (key, 0)).collect();
        shared.values_mut().zip(0..).for_each(|(index, next)| *index = next);

        let mut map = Self { ranges: Vec::new(), bytes: vec![Behaviour::default(); shared.len()] };
        let hosts = hosts(model);
        // An alias may be longer than the command whose bytes it shares.
        let mut room = BTreeMap::new();
        for (alias, host) in &hosts {
            let size = room.entry(*host).or_insert(0);
            *size = model.commands[alias.command].payload.size.max(*size);
        }
        for (id, command) in model.commands.iter().enumerate() {
            let mut ranges = Vec::new();
            for place in (0..command.copies()).map(|copy| Place { command: id, copy }) {
                if hosts.contains_key(&place) {
                    ranges.push(0..0);
                    continue;
                }
                let extent = model.extent(command, place.copy);
                let first = extent.and_then(|extent| keys(command, extent).next());
                let start = first.map_or(map.bytes.len(), |key| shared[&key]);
                let range = start..start + command.payload.size;
                let end = range.end.max(start + room.get(&place).unwrap_or(&0));
                map.bytes.resize(map.bytes.len().max(end), Behaviour::default());
                describe(command, place.copy, &mut map.bytes[range.clone()]);
                ranges.push(range);
            }
            map.ranges.push(ranges);
        }
        for (alias, host) in hosts {
            let (command, host) = (&model.commands[alias.command], map.of(host));
            let range = host.start..host.start + command.payload.size;
            if range.end > host.end {
                let mut own = map.bytes[range.clone()].to_vec();
                describe(command, alias.copy, &mut own);
                map.bytes[host.end..range.end].copy_from_slice(&own[host.len()..]);
            }
            map.ranges[alias.command][alias.copy] = range;
        }
        map.sort_into_groups(model);
        map
    }

    fn sort_into_groups(&mut self, model: &Model) {
        let effects = model.commands.iter().flat_map(|it| it.on_write.iter().chain(&it.on_read));
        let changed: HashSet<_> = effects.map(|effect| effect.field.command).collect();
        for place in Place::all(model) {
            let (command, range) = (&model.commands[place.command], self.of(place));
            let has_effect = changed.contains(&place.command);
            let is_identity = command.payload.fields.iter().any(|it| !it.identity.is_empty());
            for byte in &mut self.bytes[range] {
                byte.has_effect |= has_effect;
                byte.volatile |= if byte.is_writable { 0 } else { 0xFF };
                byte.group = match byte.is_writable {
                    true if command.bank.is_some() => Group::BankedSetting,
                    true => Group::Setting,
                    false if has_effect || (byte.reset.is_some() && !is_identity) => Group::Status,
                    false => byte.group,
                };
            }
        }
    }

    pub fn of(&self, place: Place) -> Range<usize> {
        self.ranges[place.command][place.copy].clone()
    }
}

/// For each copy of an alias, the command with its opcode, whose bytes it shares.
fn hosts(model: &Model) -> BTreeMap<Place, Place> {
    let command = |place: &Place| &model.commands[place.command];
    let opcodes = |place: Place| {
        let (own, ways) = (command(&place), [Direction::Read, Direction::Write].into_iter());
        ways.filter_map(move |way| {
            Some((own.bank, own.opcode_size, way, own.base(way, place.copy)?))
        })
    };
    let (aliases, rest): (Vec<_>, Vec<_>) =
        Place::all(model).partition(|place| command(place).is_alias);
    let taken: HashMap<_, _> =
        rest.into_iter().flat_map(|place| opcodes(place).map(move |key| (key, place))).collect();
    let host_of = |alias: Place| {
        let host = opcodes(alias).find_map(|key| taken.get(&key))?;
        // Past the end of a register that the pointer steps through lies the next one.
        let is_longer = command(&alias).payload.size > command(host).payload.size;
        (!is_longer || !model.is_stepped(command(host))).then_some((alias, *host))
    };
    aliases.into_iter().filter_map(host_of).collect()
}

fn describe(command: &Command, copy: usize, bytes: &mut [Behaviour]) {
    // A view that is only read says nothing of what writes do, nor does a block of its members.
    let is_written = command.write.is_some();
    if command.is_block() {
        return;
    }
    let named = command.payload.field_mask();
    for (at, byte) in bytes.iter_mut().enumerate() {
        byte.is_writable |= is_written;
        byte.reset = byte.reset.or(command.payload.reset_of(copy).map(|reset| reset[at]));
        // A bit that is fixed only in this view keeps the value that an earlier view's field gives it.
        let initial = command.payload.initial[at] & (named[at] | !byte.named);
        byte.initial = byte.reset.unwrap_or(byte.initial | initial);
        byte.named |= named[at];
    }
    for field in &command.payload.fields {
        for piece in &field.pieces {
            let byte = &mut bytes[piece.byte];
            let masks = [
                (&mut byte.read_only, is_written && field.access == Access::ReadOnly),
                (&mut byte.cleared_by_one, field.clearing == Some(Clearing::WrittenOne)),
                (&mut byte.cleared_by_zero, field.clearing == Some(Clearing::WrittenZero)),
                (&mut byte.cleared_by_read, field.clearing == Some(Clearing::Read)),
                (&mut byte.self_clearing, field.self_clearing),
                (&mut byte.volatile, is_volatile(field)),
            ];
            masks
                .into_iter()
                .filter(|(_, applies)| *applies)
                .for_each(|(mask, _)| *mask |= piece.mask());
        }
    }
    // Only drivers leave these bits alone. The chip stores them as it does any others.
    bytes.iter_mut().zip(&command.payload.kept).for_each(|(byte, kept)| byte.read_only &= !kept);
    // A flag starts clear, whatever must be written to leave it alone.
    bytes
        .iter_mut()
        .filter(|byte| byte.reset.is_none())
        .for_each(|byte| byte.initial &= !byte.cleared_by_zero);
}

fn is_volatile(field: &Field) -> bool {
    field.is_volatile
        || field.self_clearing
        || field.clearing.is_some()
        || field.access != Access::ReadWrite
}
