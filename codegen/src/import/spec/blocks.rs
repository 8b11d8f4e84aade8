//! Puts each entry under `commands` or `blocks`, in the manifest's order.
//!
//! A spec's blocks come after its commands, so only the plain blocks that end a manifest stay
//! blocks. The commands of any other stand in its place, with the same names and addresses.

use super::command::{Position, repeat};
use super::names::{Named, Scope};
use super::{opcodes::hex, writer::Writer, yaml::Item};
use crate::import::entries::Entry;
use crate::limits;

/// What a command adds to a spec at the least, apart from its description.
const COMMAND_BYTES: usize = 32;

impl Writer<'_> {
    /// `None` if the spec would be too large.
    pub fn commands_and_blocks(&mut self) -> Option<(Vec<Item>, Vec<Item>)> {
        let (entries, names) = (self.entries, self.block_names());
        let groups: Vec<_> = entries.all.chunk_by(|one, next| one.block == next.block).collect();
        let can_stay = |group: &&&[Entry]| {
            group[0].block.map(|id| &entries.blocks[id]).is_some_and(|block| {
                block.is_plain
                    && block.address >= 0
                    && group.iter().all(|it| it.address >= block.address)
            })
        };
        let first_to_stay = groups.len() - groups.iter().rev().take_while(can_stay).count();

        let (mut commands, mut blocks, mut bytes) = (Vec::new(), Vec::new(), 0);
        let mut is_introduced = vec![false; names.len()];
        for (index, group) in groups.into_iter().enumerate() {
            let id = group[0].block;
            let kept = id.filter(|_| index >= first_to_stay);
            let position = Position {
                prefix: id.map_or("", |id| &names[id].full),
                block: kept.map(|id| &entries.blocks[id]),
            };
            let mut items = Vec::new();
            for entry in group {
                let own = self.entry(entry, &position);
                bytes += own.len() * (COMMAND_BYTES + entry.about.description.len());
                if bytes > limits::SPEC_BYTES {
                    let help = format!("a spec has {} MiB at most", limits::SPEC_BYTES >> 20);
                    return self.faults.refuse(
                        entry.about.place,
                        "the spec grows too large here",
                        help,
                    );
                }
                items.extend(own);
            }
            if let Some(id) = kept {
                let block = &entries.blocks[id];
                let address = hex(block.address, self.opcodes.usual_size());
                let mut keys = vec![Item::word("address", address)];
                keys.extend(block.repeats.first().map(|own| repeat(*own, true)));
                keys.push(Item::table("commands", items));
                let item = Item::table(&names[id].full, keys).of(&names[id]).apart();
                blocks.push(self.introduce(id, "", item));
                continue;
            }
            let mut items = items.into_iter();
            let Some(mut first) = items.next() else { continue };
            for id in std::iter::successors(id, |&id| entries.blocks[id].outer) {
                if !std::mem::replace(&mut is_introduced[id], true) {
                    first = self.introduce(id, &format!("The block {}.", names[id].full), first);
                }
            }
            commands.extend([first].into_iter().chain(items));
        }
        Some((commands, blocks))
    }

    fn block_names(&mut self) -> Vec<Named> {
        let (mut scope, mut names) = (Scope::default(), Vec::<Named>::new());
        for block in &self.entries.blocks {
            let outer =
                block.outer.map_or(String::new(), |outer| format!("{}_", names[outer].full));
            let name = self.name(&mut scope, &(outer + &block.about.name), "block", block.about);
            let description = match block.about.description.is_empty() {
                true => "",
                false => ", and its description is kept as a comment",
            };
            let note = format!(
                "the names in `{}` start with `{}_`{description}",
                block.about.name, name.full
            );
            self.notes.add(block.about.place, note);
            names.push(name);
        }
        names
    }

    /// Puts what the manifest says of a block above the `first` thing of it.
    fn introduce(&mut self, id: usize, title: &str, mut first: Item) -> Item {
        let about = self.entries.blocks[id].about;
        let text = format!("{title} {}", about.description);
        let carried = self.comments.carry(about.place, Item::word("", "").below(text.trim()));
        first.above.splice(0..0, carried.above.into_iter().chain(carried.beside));
        first
    }
}
