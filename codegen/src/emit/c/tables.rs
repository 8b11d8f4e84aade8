//! The tables from which the driver's shared code learns the memories.

use serde::Serialize;

use super::Writer;
use super::syntax::{Defines, braces, hex, unsigned};
use crate::model::{BitOrder, Layout, Reach, storage_bits};

/// The bytes that a frame has before its cells.
const FRAME_ROOM: u32 = 4;

#[derive(Default, Serialize)]
pub struct View {
    frame_sizes: String,
    header_type: String,
    small_type: &'static str,
    rams: Vec<String>,
    layouts: Vec<String>,
    layout_ids: Vec<String>,
    checked_cells: Vec<CheckedCell>,
}

/// A cell whose bits can spell something undefined.
#[derive(Serialize)]
struct CheckedCell {
    memory: String,
    stem: String,
}

/// The members that are as narrow as the device allows.
fn small_members(layout: &Layout) -> [u32; 6] {
    let Layout { grid, packing, .. } = layout;
    // An axis with one cell never steps.
    let step = |step, count| if count == 1 { 0 } else { step };
    let (step_x, step_y) = (step(packing.step_x, grid.width), step(packing.step_y, grid.height));
    [
        packing.stride - packing.run,
        layout.scanned_line_bytes(),
        grid.width,
        grid.height,
        step_x,
        step_y,
    ]
}

impl Writer<'_> {
    pub(super) fn tables(&self) -> View {
        let model = self.model;
        let mut view = View::default();
        let mut sizes = Defines::default();
        let mut ids = vec![vec!["NO_LAYOUT".to_owned(); model.memories.len()]; model.modes.len()];
        for (id, memory) in model.memories.iter().enumerate().filter(|_| !model.is_shift_register())
        {
            let header_len = model.header_len(memory);
            let headers = [memory.write, memory.read]
                .map(|opcode| hex(model.header(memory, opcode), header_len));
            let counts =
                [header_len as u64, memory.dummy as u64, model.first_slot(id).into()].map(unsigned);
            let flags = [memory.write.is_some(), memory.read.is_some(), memory.paged]
                .map(|flag| flag.to_string());
            view.rams.push(format!(
                "{}, /* {} */",
                braces(headers.into_iter().chain(counts).chain(flags)),
                memory.name
            ));
            for layout in &memory.layouts {
                for &mode in &layout.modes {
                    ids[mode][id] = unsigned(view.layouts.len() as u64);
                    let size = FRAME_ROOM + layout.packing.len + layout.packing.len.div_ceil(8);
                    sizes.add(
                        format!("{}_FRAME_SIZE", self.upper(&model.grid_name(mode, memory))),
                        unsigned(size),
                    );
                }
                view.layouts.push(self.layout_row(id, layout));
            }
            let checked = memory.cell.iter().filter(|cell| {
                cell.payload.fields.iter().any(|field| !field.is_total(&model.enums))
            });
            view.checked_cells.extend(checked.map(|cell| CheckedCell {
                memory: memory.name.upper.clone(),
                stem: self.lower(&cell.name),
            }));
        }
        let layouts = model.memories.iter().flat_map(|memory| &memory.layouts);
        let is_small = layouts.flat_map(small_members).all(|member| member <= u8::MAX.into());
        let longest_header =
            model.memories.iter().map(|memory| model.header_len(memory)).max().unwrap_or(0);
        View {
            frame_sizes: sizes.finish(),
            header_type: format!("uint{}_t", storage_bits(8 * longest_header as u32)),
            small_type: if is_small { "uint8_t" } else { "uint16_t" },
            layout_ids: ids
                .into_iter()
                .zip(&model.modes)
                .map(|(row, mode)| format!("{}, /* {} */", braces(row), mode.name))
                .collect(),
            ..view
        }
    }

    fn layout_row(&self, id: usize, layout: &Layout) -> String {
        let (memory, packing) = (&self.model.memories[id], layout.packing);
        let reach = match memory.reach(layout) {
            Reach::OneByte => "ONE_BYTE",
            Reach::OneRun => "ONE_RUN",
            Reach::AcrossGaps => "ACROSS_GAPS",
            Reach::Whole => "WHOLE",
        };
        let numbers = [packing.len, packing.run]
            .into_iter()
            .chain(small_members(layout))
            .chain([layout.grid.cell_bits]);
        let rest = [
            (layout.grid.bit_order == BitOrder::MsbFirst).to_string(),
            hex(packing.spread, 1),
            reach.to_owned(),
            self.constant(&format!("MEMORY_{}", memory.name.upper)),
        ];
        format!("{},", braces(numbers.map(|number| number.to_string()).chain(rest)))
    }
}
