//! The tables from which the driver's shared code learns the memories.

use serde::Serialize;

use crate::emit::c::Writer;
use crate::emit::c::syntax::{Defines, braces, hex, unsigned};
use crate::model::{BitOrder, Layout, Memory, Mode, Reach, storage_bits};
use crate::plan::{Piece, Wiring, first_slot};

/// The bytes that a frame has before its cells.
const FRAME_ROOM: u32 = 7;

#[derive(Serialize)]
pub struct View {
    frame_sizes: String,
    header_type: String,
    small_type: &'static str,
    has_banks: bool,
    has_setup: bool,
    has_folds: bool,
    has_corners: bool,
    rams: Vec<String>,
    builds: Vec<Build>,
    checked_cells: Vec<CheckedCell>,
}

/// One way to compile the driver: for a single mode, or for all.
#[derive(Serialize)]
struct Build {
    /// The preprocessor line that chooses it.
    opening: Option<String>,
    only: Option<String>,
    has_gaps: u8,
    layouts: Vec<String>,
    layout_ids: Vec<String>,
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
    let (step_x, step_y) =
        (step(packing.grid.step_x, grid.width), step(packing.grid.step_y, grid.height));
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
        let layouts = model.memories.iter().flat_map(|memory| &memory.layouts);
        let is_small = layouts.flat_map(small_members).all(|member| member <= u8::MAX.into());
        let longest_header =
            model.memories.iter().map(|memory| model.header_len(memory)).max().unwrap_or(0);
        // A prefix and an address have up to 12 bits.
        let longest_header = if model.prefix().is_some() { 2 } else { longest_header };
        let checked_cell = |memory: &Memory| {
            let cell = memory.cell.as_ref()?;
            let is_partial = cell.payload.fields.iter().any(|field| !field.is_total(&model.enums));
            is_partial.then(|| CheckedCell {
                memory: memory.name.upper.clone(),
                stem: self.lower(&cell.name),
            })
        };
        View {
            frame_sizes: self.frame_sizes(),
            header_type: format!("uint{}_t", storage_bits(8 * longest_header as u32)),
            small_type: if is_small { "uint8_t" } else { "uint16_t" },
            has_banks: self.plan.has(Piece::RamInBanks),
            has_setup: self.plan.has(Piece::SetupOfOneRam),
            has_folds: self.plan.has(Piece::Folds),
            has_corners: self.plan.has(Piece::Pointer),
            rams: (0..model.memories.len()).map(|id| self.ram_row(id)).collect(),
            builds: self.builds(),
            checked_cells: model.memories.iter().filter_map(checked_cell).collect(),
        }
    }

    fn frame_sizes(&self) -> String {
        let mut sizes = Defines::default();
        for memory in &self.model.memories {
            for Layout { modes, packing, .. } in &memory.layouts {
                let size = unsigned(FRAME_ROOM + packing.len + packing.len.div_ceil(8));
                for &mode in modes {
                    sizes.add(
                        format!("{}_FRAME_SIZE", self.upper(&self.model.grid_name(mode, memory))),
                        &size,
                    );
                }
            }
        }
        sizes.finish()
    }

    fn ram_row(&self, id: usize) -> String {
        let (model, memory) = (self.model, &self.model.memories[id]);
        let Wiring { write, header_len, banks, bank_len, needs_setup, undoes_setup } =
            Wiring::new(model, id);
        let headers =
            [write, model.header(memory, memory.read)].map(|header| hex(header, header_len.max(1)));
        let counts =
            [header_len as u64, memory.dummy as u64, first_slot(model, id).into()].map(unsigned);
        let flags = [memory.write.is_some(), memory.read.is_some(), memory.paged]
            .map(|flag| flag.to_string());
        let mut row = [&headers[..], &counts, &flags].concat();
        if self.plan.has(Piece::RamInBanks) {
            row.extend([banks.start, banks.end - banks.start, bank_len.into()].map(unsigned));
        }
        if self.plan.has(Piece::SetupOfOneRam) {
            row.extend([needs_setup, undoes_setup].map(|flag| flag.to_string()));
        }
        format!("{}, /* {} */", braces(row), memory.name)
    }

    fn builds(&self) -> Vec<Build> {
        let model = self.model;
        let all: Vec<_> = (0..model.modes.len()).collect();
        if all.len() == 1 {
            return (!model.memories.is_empty()).then(|| self.build(&all)).into_iter().collect();
        }
        let single = |(id, mode): (usize, &Mode)| {
            let (directive, name) = (if id == 0 { "#if" } else { "#elif" }, &mode.name.upper);
            let opening =
                Some(format!("{directive} defined({})", self.constant(&format!("ONLY_{name}"))));
            Build { opening, only: Some(name.clone()), ..self.build(&[id]) }
        };
        let any = Build { opening: Some("#else".to_owned()), ..self.build(&all) };
        model.modes.iter().enumerate().map(single).chain([any]).collect()
    }

    fn build(&self, modes: &[usize]) -> Build {
        let model = self.model;
        let mut build = Build {
            opening: None,
            only: None,
            has_gaps: 0,
            layouts: Vec::new(),
            layout_ids: Vec::new(),
        };
        let mut ids = vec![vec!["NO_LAYOUT".to_owned(); model.memories.len()]; modes.len()];
        for (id, memory) in model.memories.iter().enumerate() {
            for layout in memory
                .layouts
                .iter()
                .filter(|layout| modes.iter().any(|mode| layout.modes.contains(mode)))
            {
                for (row, _) in
                    ids.iter_mut().zip(modes).filter(|(_, mode)| layout.modes.contains(mode))
                {
                    row[id] = unsigned(build.layouts.len() as u64);
                }
                build.has_gaps |= u8::from(layout.has_gaps());
                build.layouts.push(self.layout_row(id, layout));
            }
        }
        // C has no empty arrays.
        build.layouts.extend(build.layouts.is_empty().then(|| "{0}".to_owned()));
        let row = |(row, &mode): (Vec<_>, &usize)| {
            format!("{}, /* {} */", braces(row), model.modes[mode].name)
        };
        Build { layout_ids: ids.into_iter().zip(modes).map(row).collect(), ..build }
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
        let mut rest = vec![
            (layout.grid.bit_order == BitOrder::MsbFirst).to_string(),
            hex(packing.spread, 1),
            reach.to_owned(),
            self.constant(&format!("MEMORY_{}", memory.name.upper)),
        ];
        if self.plan.has(Piece::Folds) {
            let (tile, (x, y)) = (packing.grid.whole_tile(), layout.grid.reversed);
            let narrow_step_y = if tile.height == 1 { 0 } else { tile.narrow_step_y };
            rest.extend(
                [tile.width, tile.height, tile.step, narrow_step_y]
                    .map(|number| number.to_string()),
            );
            rest.extend([x, y].map(|flag| flag.to_string()));
        }
        if self.plan.has(Piece::Pointer) {
            rest.extend([layout.corner.0, layout.corner.1].map(|number| number.to_string()));
        }
        format!("{},", braces(numbers.map(|number| number.to_string()).chain(rest)))
    }
}
