//! What a transfer meant, in words.

use std::fmt::Write;

use crate::model::{Command, Layout, Model};
use crate::sim::machine::{Burst, Byte, Machine, Meaning, known_bits};

/// One line, or for a block one more for each of its payloads.
pub fn meaning(chip: &Machine, meaning: &Meaning) -> Vec<String> {
    let model = chip.model();
    match meaning {
        Meaning::Nothing => Vec::new(),
        Meaning::Write(id, _) if model.buses.chain_idle() == Some(*id) => Vec::new(),
        Meaning::Write(id, payload) => vec![fields(model, &model.commands[*id], payload)],
        Meaning::Read(id, reply) => {
            let command = &model.commands[*id];
            let members = command.members.iter().filter_map(|member| {
                let command = &model.commands[member.command];
                let payload = reply.get(member.offset..member.offset + command.payload.size)?;
                payload
                    .iter()
                    .any(Option::is_some)
                    .then(|| format!("  {}", fields(model, command, payload)))
            });
            [format!("read {}", fields(model, command, reply))].into_iter().chain(members).collect()
        }
        Meaning::Burst(burst) => vec![self::burst(chip, burst)],
    }
}

fn fields(model: &Model, command: &Command, payload: &[Byte]) -> String {
    let mut text = command.name.snake.clone();
    for (index, field) in command.payload.fields.iter().enumerate().filter(|_| !payload.is_empty())
    {
        let value = known_bits(field, payload).map(|bits| field.describe(bits, &model.enums));
        let _ = write!(
            text,
            "{} {} = {}",
            if index == 0 { ":" } else { "," },
            field.name,
            value.as_deref().unwrap_or("?")
        );
    }
    text
}

fn burst(chip: &Machine, burst: &Burst) -> String {
    let mut text = format!(
        "{}{}",
        if burst.is_read { "read " } else { "" },
        chip.model().memories[burst.memory].name
    );
    if let Some(page) = burst.page {
        let _ = write!(text, " page {page}");
    }
    let _ = write!(text, ": {} {}", burst.count, if burst.count == 1 { "byte" } else { "bytes" });
    if let Some(((first, last), layout)) = burst.reached.zip(chip.layout(burst.memory)) {
        let (first, last) = (cells_in(layout, first).next(), cells_in(layout, last).next_back());
        let _ = match first.zip(last) {
            Some(((x, y), last)) if (x, y) == last => write!(text, ", cell ({x}, {y})"),
            Some(((x0, y0), (x1, y1))) => write!(text, ", cells ({x0}, {y0}) to ({x1}, {y1})"),
            None => Ok(()),
        };
    }
    text
}

/// The cells in one of the bytes that hold cells, in the order of their offsets.
fn cells_in(layout: &Layout, index: u32) -> impl DoubleEndedIterator<Item = (u32, u32)> {
    let start = 8 * layout.packing.address(index);
    (start..start + 8).filter_map(|offset| layout.grid.cell_starting_at(offset))
}
