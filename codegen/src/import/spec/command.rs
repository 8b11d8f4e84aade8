//! One register, command or buffer.

use super::fields::{Layer, access};
use super::names::Named;
use super::{opcodes::hex, writer::Writer, yaml::Item};
use crate::import::entries::{Block, Entry};
use crate::import::manifest::{Repeat, Space};
use crate::limits;
use crate::model::Access;

/// The length of a buffer that is written, for which a driver needs room on the stack.
const WRITTEN_DATA: usize = 256;

/// Where an entry is written.
pub struct Position<'a> {
    /// The name of the block that it stands in, or nothing.
    pub prefix: &'a str,
    /// That block, if the spec has it too.
    pub block: Option<&'a Block<'a>>,
}

/// A block always states its stride.
pub fn repeat(Repeat { count, stride }: Repeat, is_of_block: bool) -> Item {
    if stride == 1 && !is_of_block {
        return Item::word("repeat", count);
    }
    let stride =
        if stride.unsigned_abs() < 16 { stride.to_string() } else { hex(stride.into(), 1) };
    Item::map("repeat", vec![Item::word("count", count), Item::word("stride", stride)])
}

impl<'a> Writer<'a> {
    /// The entry's command, with its request before it and an alias for each further layer of fields.
    pub fn entry(&mut self, entry: &Entry, position: &Position) -> Vec<Item> {
        let indices: String = entry.copy.iter().map(|index| format!("_{index}")).collect();
        let main = self.command_name(entry, position, &format!("{}{indices}", entry.about.name));
        let [requests, payloads] = [entry.request, entry.payload]
            .map(|layout| layout.map_or(Vec::new(), |layout| self.layers(layout)));
        let further_payloads =
            payloads.iter().skip(1).map(|layer| (layer, requests.first(), Some(layer)));
        let further_requests =
            requests.iter().skip(1).map(|layer| (layer, Some(layer), payloads.first()));

        let mut items = Vec::new();
        let other = self.opcodes.take(entry, &main.full);
        if let Some(other) = &other {
            let note = format!(
                "`{}` has an address of `{other}`, so it is an `alias`, which the simulated chip and \
                 `decode` take for that; if a setting chooses between them, use `banks`",
                entry.about.name
            );
            self.notes.add(entry.about.place, note);
        }
        let mut keys: Vec<_> = Item::doc(&entry.about.description).into_iter().collect();
        keys.extend(self.reach(entry, position, other.is_some()));
        keys.extend(
            requests.first().map(|layer| self.request(entry, position, &main, layer, &mut items)),
        );
        keys.extend(self.content(entry, &main, payloads.first()));
        items.push(self.command(position, &main, keys));

        for (layer, request, payload) in further_payloads.chain(further_requests) {
            let name = self.command_name(
                entry,
                position,
                &format!("{}_{}", main.own, layer.fields[0].about.name),
            );
            for field in &layer.fields {
                let note = format!(
                    "`{}` shares bits with another field, so it goes to `{}`, an `alias` of `{}`",
                    field.about.name, name.full, main.full
                );
                self.notes.add(field.about.place, note);
            }
            let mut keys = vec![Item::text("doc", &format!("Another view of {}.", main.full))];
            keys.extend(self.reach(entry, position, true));
            keys.extend(
                request.map(|layer| self.request(entry, position, &name, layer, &mut items)),
            );
            keys.extend(self.content(entry, &name, payload));
            items.push(self.command(position, &name, keys));
        }
        let first = items.remove(0);
        items.insert(0, self.comments.carry(entry.about.place, first));
        items
    }

    fn command_name(&mut self, entry: &Entry, position: &Position, wanted: &str) -> Named {
        let kind = ["register", "command", "buffer"][entry.space as usize];
        let wanted = (position.prefix, wanted);
        self.names.give(&mut self.command_names, wanted, kind, entry.about, self.notes)
    }

    fn command(&self, position: &Position, name: &Named, keys: Vec<Item>) -> Item {
        Item::map(if position.block.is_some() { &name.own } else { &name.full }, keys)
            .of(name)
            .apart()
    }

    /// The keys that say how it is reached.
    fn reach(&self, entry: &Entry, position: &Position, is_alias: bool) -> Vec<Item> {
        let size = self.opcodes.size(entry.space);
        let number = match position.block {
            Some(block) => hex(entry.address - block.address, 1),
            None => hex(self.opcodes.number(entry.space, entry.address), size),
        };
        let is_usual_size = size == self.opcodes.usual_size();
        let has_address = match entry.space {
            Space::Register => entry.payload.is_some(),
            Space::Command => false,
            Space::Buffer => is_usual_size,
        };
        let mut keys = Vec::new();
        if has_address {
            keys.push(Item::word("address", number));
            keys.extend(access(entry.access));
        } else {
            keys.extend((entry.access != Access::ReadOnly).then(|| Item::word("write", &number)));
            keys.extend((entry.access != Access::WriteOnly).then(|| Item::word("read", &number)));
            keys.extend((!is_usual_size).then(|| Item::word("opcode_size", size)));
        }
        keys.extend(is_alias.then(|| Item::word("alias", true)));
        let is_own = position.block.is_none_or(|block| block.repeats.is_empty());
        keys.extend(entry.repeat.filter(|_| is_own).map(|own| repeat(own, false)));
        keys
    }

    /// The key `request`. The command that it names is added to `items`, unless it is there already.
    fn request(
        &mut self,
        entry: &Entry,
        position: &Position,
        asker: &Named,
        layer: &Layer<'a>,
        items: &mut Vec<Item>,
    ) -> Item {
        if let Some((holder, _)) = self.holders.get(&layer.key) {
            return Item::text("request", holder);
        }
        let name = self.command_name(entry, position, &format!("{}_request", asker.own));
        let keys = self.payload(&name, layer, None, Access::WriteOnly);
        items.push(self.command(position, &name, keys));
        Item::text("request", &name.full)
    }

    fn content(&mut self, entry: &Entry, name: &Named, layer: Option<&Layer<'a>>) -> Vec<Item> {
        match layer {
            Some(layer) => self.payload(name, layer, entry.reset.as_deref(), entry.access),
            None if entry.space == Space::Buffer => {
                let is_written = entry.access != Access::ReadOnly;
                if is_written {
                    let note = format!(
                        "a write to `{}` is taken to have {WRITTEN_DATA} bytes at most",
                        entry.about.name
                    );
                    self.notes.add(entry.about.place, note);
                }
                let most = if is_written { WRITTEN_DATA } else { limits::DATA_BYTES };
                let data = Item::word("data", format_args!("1..={most}"));
                vec![data.beside("a manifest gives no length: put in the chip's")]
            }
            None => Vec::new(),
        }
    }
}
