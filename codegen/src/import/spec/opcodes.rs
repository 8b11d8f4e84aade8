//! A manifest's three spaces of addresses, as the one space of opcodes that a bus has.

use std::collections::HashMap;

use crate::import::entries::{Entries, Entry};
use crate::import::manifest::{Manifest, Space};
use crate::import::notes::Notes;
use crate::model::{Access, Direction};

const SPACES: [Space; 3] = [Space::Register, Space::Command, Space::Buffer];
const MOST_BYTES: usize = 4;

pub struct Opcodes {
    /// The bytes in an address of each space that is used, and whether it has a sign.
    types: [Option<(usize, bool)>; 3],
    /// By size, number and direction: the name of the command that has it.
    taken: HashMap<(usize, i128, Direction), String>,
}

fn addresses(entry: &Entry) -> impl Iterator<Item = i128> {
    let (count, stride) = entry.repeat.map_or((1, 0), |repeat| (repeat.count, repeat.stride));
    let first = entry.address;
    (0..count as i128).map(move |copy| first + copy * i128::from(stride))
}

impl Opcodes {
    pub fn new(manifest: &Manifest, entries: &Entries, notes: &mut Notes) -> Self {
        let types = SPACES.map(|space| {
            let own = entries.all.iter().filter(|entry| entry.space == space);
            let highest = own.flat_map(addresses).map(i128::unsigned_abs).max()?;
            let needed = (highest.max(1).ilog2() as usize / 8 + 1).min(MOST_BYTES);
            let Some(stated) = manifest.address_types[space as usize] else {
                return Some((needed, false));
            };
            // Rust has no type of three bytes, so four may stand for three.
            let is_three = stated.bytes > 3 && needed == 3 && !stated.is_signed;
            let size = if is_three { 3 } else { stated.bytes.min(MOST_BYTES) };
            if size > 1 {
                let note = format!(
                    "these addresses are taken to be sent as {size} bytes, the high one first"
                );
                notes.add(stated.place, note);
            }
            Some((size, stated.is_signed))
        });
        Self { types, taken: HashMap::new() }
    }

    /// That of the registers, if there are any.
    pub fn usual_size(&self) -> usize {
        self.types.iter().flatten().next().map_or(1, |(size, _)| *size)
    }

    pub fn size(&self, space: Space) -> usize {
        self.types[space as usize].map_or(1, |(size, _)| size)
    }

    /// An address as it is sent. A negative one is in two's complement.
    pub fn number(&self, space: Space, address: i128) -> i128 {
        match self.types[space as usize] {
            Some((size, true)) if (-1 << (8 * size - 1)..0).contains(&address) => {
                address + (1 << (8 * size))
            }
            _ => address,
        }
    }

    /// Gives an entry's opcodes to the command `name`, unless another has one of them. That is then named.
    pub fn take(&mut self, entry: &Entry, name: &str) -> Option<String> {
        let ways = match entry.access {
            Access::ReadWrite => &[Direction::Write, Direction::Read][..],
            Access::ReadOnly => &[Direction::Read],
            Access::WriteOnly => &[Direction::Write],
        };
        let size = self.size(entry.space);
        let numbers = addresses(entry).map(|address| self.number(entry.space, address));
        let keys: Vec<_> =
            numbers.flat_map(|number| ways.iter().map(move |&way| (size, number, way))).collect();
        let other = keys.iter().find_map(|key| self.taken.get(key)).cloned();
        if other.is_none() {
            self.taken.extend(keys.into_iter().map(|key| (key, name.to_owned())));
        }
        other
    }
}

pub fn hex(number: i128, bytes: usize) -> String {
    format!("{}0x{:02$X}", if number < 0 { "-" } else { "" }, number.unsigned_abs(), 2 * bytes)
}
