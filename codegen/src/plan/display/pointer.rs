//! The commands that put a memory's pointer somewhere.

use crate::model::{FieldId, Model, Moves};

/// They go in one transfer, and those of the line are left out where it is known.
#[derive(Debug)]
pub struct Pointing {
    pub line: Vec<PointerByte>,
    pub column: Vec<PointerByte>,
    /// The bytes in a line of RAM. A memory without lines is one long line.
    pub columns: u32,
    /// The most lines that a layout has.
    pub lines: u32,
    /// After the last column that was set, the pointer goes to the first of the next line.
    pub has_window: bool,
    /// The one that the commands need.
    pub bank: Option<u64>,
}

#[derive(Debug)]
pub struct PointerByte {
    pub constant: u8,
    /// Each adds `(coordinate >> from & mask) << to`.
    pub parts: Vec<PointerPart>,
}

#[derive(Debug)]
pub struct PointerPart {
    pub coordinate: Coordinate,
    pub from: u32,
    pub mask: u8,
    pub to: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Coordinate {
    Line,
    Column,
    LastColumn,
}

impl Coordinate {
    pub fn name(self) -> &'static str {
        match self {
            Self::Line => "line",
            Self::Column => "column",
            Self::LastColumn => "last_column",
        }
    }
}

/// What a field is given.
enum Source {
    /// The bits from this one up.
    Of(Coordinate, u32),
    Constant(u64),
}

impl Pointing {
    /// The most unchanged bytes that a burst runs across.
    pub const WIDEST_BRIDGE: u32 = 7;

    pub fn new(model: &Model) -> Option<Self> {
        let (id, way) = model.pointed().filter(|(_, way)| !way.column.is_empty())?;
        let memory = &model.memories[id];
        let ends = memory.layouts.iter().map(|layout| layout.corner.0 + layout.last_address() + 1);
        let columns = memory.columns.or(ends.max())?;
        let lines = memory.layouts.iter().map(|it| it.packing.len.div_ceil(it.packing.run));
        let has_window = way.last_column.is_some() && way.moves == Moves::Across;
        let greatest = |id| (id, Source::Constant(model.count_of(&[id]) - 1));
        let last_column = way.last_column.map(|id| match has_window {
            true => (id, Source::Of(Coordinate::LastColumn, 0)),
            false => (id, Source::Constant(u64::from(columns) - 1)),
        });
        let fields = way.column.iter().chain(&way.line).chain(&way.last_column);
        let bank = fields.chain(&way.last_line).find_map(|id| model.commands[id.command].bank);
        Some(Self {
            bank,
            line: commands(
                model,
                parts(model, &way.line, Coordinate::Line).chain(way.last_line.map(greatest)),
            ),
            column: commands(
                model,
                parts(model, &way.column, Coordinate::Column).chain(last_column),
            ),
            columns,
            lines: lines.max()?,
            has_window,
        })
    }
}

fn parts(
    model: &Model,
    fields: &[FieldId],
    coordinate: Coordinate,
) -> impl Iterator<Item = (FieldId, Source)> {
    let below = move |at: usize| fields[at + 1..].iter().map(|&id| model.field(id).width).sum();
    fields.iter().enumerate().map(move |(at, &id)| (id, Source::Of(coordinate, below(at))))
}

/// The bytes of each command that has one of these fields.
fn commands(model: &Model, fields: impl Iterator<Item = (FieldId, Source)>) -> Vec<PointerByte> {
    let fields: Vec<_> = fields.collect();
    let (mut bytes, mut done) = (Vec::new(), Vec::new());
    for id in fields.iter().map(|(field, _)| field.command) {
        if done.contains(&id) {
            continue;
        }
        done.push(id);
        let (command, own) =
            (&model.commands[id], fields.iter().filter(|(field, _)| field.command == id));
        let mut payload = command.payload.initial.clone();
        for (field, source) in own.clone() {
            let bits = if let Source::Constant(bits) = *source { bits } else { 0 };
            model.field(*field).set_bits(&mut payload, bits);
        }
        let transfer = model.transfer(command, &payload);
        let start = bytes.len() + transfer.len() - payload.len();
        bytes.extend(
            transfer.into_iter().map(|constant| PointerByte { constant, parts: Vec::new() }),
        );
        for (field, source) in own {
            let Source::Of(coordinate, below) = *source else { continue };
            for piece in &model.field(*field).pieces {
                let (from, mask, to) = (below + piece.value_shift, piece.low_mask(), piece.shift);
                bytes[start + piece.byte].parts.push(PointerPart { coordinate, from, mask, to });
            }
        }
    }
    bytes
}
